(** What the lemma of the turn and Lemma Z4 say of a large sofa and its final angle. Definitions only. *)

From Coq Require Import Reals.
From Sofa Require Import Shapes ClaimCheck.
Open Scope R_scope.

(** The angles of the mirrored hallways: none, those up to beta, or those from 90 degrees - beta on. *)
Definition mirrored_angle (r : rule) (beta a : angle) : Prop :=
  match r with
  | One_turn => False
  | Both_turns => sine a <= sine beta
  | Zigzag => cosine a <= sine beta
  end.

(** T is at least T0, and at least the area that gets round without turning. *)
Definition must_turn (b : angle) (w T : R) : Prop :=
  1 + w * w - 2 * w * cosine b <= T * sine b * (T * sine b) /\ w <= T * sine b.

Record final_angle (r : rule) (b : angle) (w T : R) (K : region) (beta : angle) : Prop := {
  final_quadrant : quadrant beta;
  final_at_most_bend : sine beta <= sine b;
  final_near_bend : T * cos_phi b beta < w; (* beta > b - arcsin (w/T) *)
  final_plain : forall a, quadrant a -> sine a <= sine beta -> in_hallway K b w a;
  final_mirrored : forall a, quadrant a -> mirrored_angle r beta a -> in_hallway (mirror K) b w a;
  final_strip : sine beta < sine b -> exists t, forall x y, K x y -> t <= f_at b beta x y <= t + w
}.

(** If the second arm is wide enough to finish the turn in, beta is the bend. *)
Definition finishes (b : angle) (w : R) (beta : angle) : Prop :=
  1 <= w * sin_phi b beta -> sine b <= sine beta.
