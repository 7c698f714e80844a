(** The moving sofa problem. This file uses nothing but Coq's real numbers.
    The theorems of records/Records.v are stated in its words. *)

From Coq Require Import Reals.
Open Scope R_scope.

Definition point : Type := R * R.
Definition set : Type := point -> Prop.

Definition distance (p q : point) : R := sqrt ((fst p - fst q)² + (snd p - snd q)²).

(** ** Sofas *)

Definition closed (S : set) : Prop :=
  forall p, (forall eps, eps > 0 -> exists q, S q /\ distance p q < eps) -> S p.

(** If two closed sets cover S and both meet it, they meet each other in S. *)
Definition connected (S : set) : Prop :=
  forall A B, closed A -> closed B -> (forall p, S p -> A p \/ B p) ->
  (exists p, S p /\ A p) -> (exists p, S p /\ B p) -> exists p, S p /\ A p /\ B p.

Definition sofa (S : set) : Prop := (exists p, S p) /\ closed S /\ connected S.

(** ** Motions. Time runs from 0 to 1, and at time t the point p is at [m t p]. *)

Definition isometry (g : point -> point) : Prop := forall p q, distance (g p) (g q) = distance p q.

Definition continuous_in_time (f : R -> R) : Prop :=
  forall t eps, 0 <= t <= 1 -> eps > 0 -> exists delta, delta > 0 /\
  forall t', 0 <= t' <= 1 -> Rabs (t' - t) < delta -> Rabs (f t' - f t) < eps.

Definition motion (m : R -> point -> point) : Prop :=
  (forall p, m 0 p = p) /\
  (forall t, 0 <= t <= 1 -> isometry (m t)) /\
  (forall p, continuous_in_time (fun t => fst (m t p)) /\ continuous_in_time (fun t => snd (m t p))).

(** The motion m takes S from where it stands, in the first arm of a corridor, to the last arm,
    and keeps it inside. *)
Definition carries (m : R -> point -> point) (S first corridor last : set) : Prop :=
  motion m /\
  forall p, S p -> first p /\ (forall t, 0 <= t <= 1 -> corridor (m t p)) /\ last (m 1 p).

(** The net clockwise angle, in radians, by which a motion turns the plane. *)
Definition turns_by (m : R -> point -> point) (omega : R) : Prop :=
  exists theta, continuous_in_time theta /\ theta 0 = 0 /\ theta 1 = omega /\
  forall t, 0 <= t <= 1 ->
    m t (1, 0) = (fst (m t (0, 0)) + cos (theta t), snd (m t (0, 0)) - sin (theta t)).

(** ** One corner. The first arm has width w1, the second has width w2, and the inner corner is at (0, 0).
    For 0 < b < PI the corridor turns right by b radians, so its arms meet at the angle PI - b.
    For b = PI / 2 they are (-oo, w2] x [0, w1] and [0, w2] x (-oo, w1]. *)

Definition arm_before (b w1 w2 : R) : set := fun '(x, y) => 0 <= y <= w1 /\ x * sin b + y * cos b <= w2.
Definition arm_after (b w1 w2 : R) : set := fun '(x, y) => 0 <= x * sin b + y * cos b <= w2 /\ y <= w1.

Definition carries_round (b w1 w2 : R) (m : R -> point -> point) (S : set) : Prop :=
  carries m S (arm_before b w1 w2) (fun p => arm_before b w1 w2 p \/ arm_after b w1 w2 p) (arm_after b w1 w2).

Definition gets_round (b w1 w2 : R) (S : set) : Prop := exists m, carries_round b w1 w2 m S.

(** From one starting position in a corridor of width w, S can turn right, and it can turn left: that is,
    its mirror image in the line y = w/2 can turn right. *)
Definition turns_both_ways (w : R) (S : set) : Prop :=
  gets_round (PI / 2) w w S /\ gets_round (PI / 2) w w (fun '(x, y) => S (x, w - y)).

(** ** The Z-shaped corridor of width w: a left turn, then a right turn. The last arm is D widths above
    the first. *)

Definition z_first (w : R) : set := fun '(x, y) => x <= w /\ 0 <= y <= w.
Definition z_middle (w D : R) : set := fun '(x, y) => 0 <= x <= w /\ 0 <= y <= D * w + w.
Definition z_last (w D : R) : set := fun '(x, y) => 0 <= x /\ D * w <= y <= D * w + w.

Definition passes_z (w D : R) (S : set) : Prop :=
  exists m, carries m S (z_first w) (fun p => z_first w p \/ z_middle w D p \/ z_last w D p) (z_last w D).

(** ** Area is Lebesgue's outer measure: the infimum of the total areas of countably many rectangles
    that cover a set. A sofa is closed, and so measurable, and this is its Lebesgue measure. *)

Record rectangle := { x_min : R; x_max : R; y_min : R; y_max : R }.

Definition in_rectangle (r : rectangle) : set :=
  fun '(x, y) => x_min r <= x <= x_max r /\ y_min r <= y <= y_max r.

Definition rectangle_area (r : rectangle) : R := Rabs (x_max r - x_min r) * Rabs (y_max r - y_min r).

(** A sequence of rectangles covers S, and the sum of the areas of r 0 to r n never exceeds A. *)
Definition coverable (S : set) (A : R) : Prop :=
  exists r : nat -> rectangle,
    (forall p, S p -> exists n, in_rectangle (r n) p) /\
    (forall n, sum_f_R0 (fun i => rectangle_area (r i)) n <= A).

Definition area_at_most (S : set) (T : R) : Prop := forall A, A > T -> coverable S A.
Definition area_at_least (S : set) (T : R) : Prop := forall A, coverable S A -> A >= T.
