(** Shapes, hallways and area: the words of docs/mathematics.md. Definitions only. *)

From Coq Require Import Reals.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

(** A set of points (x, y). *)
Definition region := R -> R -> Prop.

(** ** Shapes *)

(** All that the lemmas use of a compact connected set in the strip: a linear function
    has a maximum on it, and skips no value. *)
Record shape (K : region) : Prop := {
  in_strip : forall x y, K x y -> 0 <= y <= 1;
  has_maximum : forall a b, exists x y, K x y /\
    forall x' y', K x' y' -> a * x' + b * y' <= a * x + b * y;
  skips_no_value : forall a b t x1 y1 x2 y2, K x1 y1 -> K x2 y2 ->
    a * x1 + b * y1 <= t <= a * x2 + b * y2 -> exists x y, K x y /\ a * x + b * y = t
}.

(** The maximum of a x + b y on a shape. *)
Definition support (K : region) (a b : R) : R :=
  real (Lub_Rbar (fun t => exists x y, K x y /\ t = a * x + b * y)).

(** K reaches from x = a to x = b, with no empty slice. *)
Definition spans (K : region) (a b : R) : Prop :=
  forall x, a <= x <= b <-> exists y, K x y.

Definition mirror (K : region) : region := fun x y => K x (1 - y).
Definition reverse (K : region) : region := fun x y => K (- x) y.
Definition shift (dx dy : R) (K : region) : region := fun x y => K (x - dx) (y - dy).
Definition scale (k : R) (K : region) : region := fun x y => K (x / k) (y / k).

(** ** Area *)

(** K lies between the graphs of two integrable functions that enclose at most T. *)
Definition area_le (K : region) (T : R) : Prop :=
  exists (a b : R) (f g : R -> R) (If Ig : R),
    a <= b /\ is_RInt f a b If /\ is_RInt g a b Ig /\ Ig - If <= T /\
    (forall x, a <= x <= b -> f x <= g x) /\
    (forall x y, K x y -> a <= x <= b /\ f x <= y <= g x).

(** From a to b, the integral of K's depth on the floor is at least I: an obstacle has such
    an integral. The depth on the ceiling is that of [mirror K]. *)
Definition depth_ge (K : region) (a b I : R) : Prop :=
  a <= b /\ exists (e : R -> R) (Ie : R),
    is_RInt e a b Ie /\ I <= Ie /\ forall x y, a <= x <= b -> K x y -> e x <= y.

(** ** Hallways *)

Record angle := { sine : R; cosine : R }.

Definition on_circle (a : angle) : Prop := sine a * sine a + cosine a * cosine a = 1.

(** An angle from 0 to 90 degrees. Such angles are ordered by their sines. *)
Definition quadrant (a : angle) : Prop :=
  0 <= sine a /\ 0 <= cosine a /\ sine a * sine a + cosine a * cosine a = 1.

(** For the bend b and the rotation a, phi = a + 90 degrees - b. *)
Definition cos_phi (b a : angle) : R := sine b * cosine a - cosine b * sine a.
Definition sin_phi (b a : angle) : R := cosine b * cosine a + sine b * sine a.

Definition f_at (b a : angle) (x y : R) : R := cos_phi b a * x + sin_phi b a * y.
Definition h_at (a : angle) (x y : R) : R := - sine a * x + cosine a * y.

(** The first arm has width 1, and the second the exit width w. *)
Definition hallway (b : angle) (w : R) (a : angle) (u v : R) : region := fun x y =>
  f_at b a x y <= u + w /\ h_at a x y <= v + 1 /\ (u <= f_at b a x y \/ v <= h_at a x y).

(** K lies in a mirrored hallway if [mirror K] lies in a plain one. *)
Definition in_hallway (K : region) (b : angle) (w : R) (a : angle) : Prop :=
  exists u v, forall x y, K x y -> hallway b w a u v x y.

Definition butterfly (b : angle) (w : R) (a1 a2 : angle) : region := fun x y =>
  (f_at b a1 x y <= w \/ f_at b a2 x y <= w) /\ (0 <= f_at b a1 x y \/ 0 <= f_at b a2 x y).

(** The butterfly may stand anywhere along the strip. *)
Definition in_butterfly (K : region) (b : angle) (w : R) (a1 a2 : angle) : Prop :=
  exists centre, forall x y, K x y -> butterfly b w a1 a2 (x - centre) y.
