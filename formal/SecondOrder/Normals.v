(** A hallway's two normals, and the quantities of docs/ridge.md, over the reals. Definitions only. *)
From Coq Require Import Reals.
From Sofa Require Import Shapes Points.
Local Open Scope R_scope.

(** The sine and the cosine of a' - a. *)
Definition sin_between (a a' : angle) : R := sine a' * cosine a - cosine a' * sine a.
Definition cos_between (a a' : angle) : R := cosine a' * cosine a + sine a' * sine a.

(** An angle strictly between 0 and the bend. *)
Definition turning (b a : angle) : Prop := quadrant a /\ 0 < sine a < sine b.

(** The left normal is that of h, and the right one that of f. *)
Definition normal_x (b : angle) (which : hand) (a : angle) : R :=
  match which with LeftHand => - sine a | RightHand => cos_phi b a end.
Definition normal_y (b : angle) (which : hand) (a : angle) : R :=
  match which with LeftHand => cosine a | RightHand => sin_phi b a end.
Definition along (b : angle) (which : hand) (a : angle) (x y : R) : R :=
  normal_x b which a * x + normal_y b which a * y.

(** The distance between a hallway's two walls on one hand, for the exit width w. *)
Definition arm (w : R) (which : hand) : R := match which with LeftHand => 1 | RightHand => w end.

(** x is at or left of a place, or at or right of it. *)
Definition on_hand (which : hand) (x place : R) : Prop :=
  match which with LeftHand => x <= place | RightHand => place <= x end.

(** The w' of Lemma 12. *)
Definition strip_width (b : angle) (w : R) (a1 a2 : angle) : R :=
  Rmax w ((sin_between a1 a2 + w * cos_phi b a2) / cos_phi b a1).

(** K lies in a hallway of each angle from a1 to a2, the shorter way round. *)
Definition blend (k1 : R) (a1 : angle) (k2 : R) (a2 : angle) : angle :=
  {| sine := k1 * sine a1 + k2 * sine a2; cosine := k1 * cosine a1 + k2 * cosine a2 |}.
Definition fits_blends (K : region) (b : angle) (w : R) (a1 a2 : angle) : Prop :=
  forall k1 k2, 0 <= k1 -> 0 <= k2 -> on_circle (blend k1 a1 k2 a2) -> in_hallway K b w (blend k1 a1 k2 a2).

(** sin (b - Delta), and the N of Lemma T6. *)
Definition narrowed (b a1 a2 : angle) : R := sine b * cos_between a1 a2 - cosine b * sin_between a1 a2.
Definition overshoot (b a1 a2 : angle) : R :=
  Rmax 0 (narrowed b a1 a2 - sine b) / (sine b * narrowed b a1 a2).

Section OfAShape.
  Variables (K : region) (b : angle) (w : R).

  (** q on the left hand, and p on the right. *)
  Definition extent (which : hand) (a : angle) : R := support K (normal_x b which a) (normal_y b which a).

  Definition kappa (which : hand) (a0 a1 a2 : angle) : R :=
    extent which a0 * sin_between a1 a2 + extent which a2 * sin_between a0 a1 - extent which a1 * sin_between a0 a2.

  (** The E and the D of Lemma 21. *)
  Definition excess (which : hand) (a0 a1 a2 a3 : angle) : R :=
    arm w which * (1 - cos_between a1 a2)
    + kappa which a0 a1 a2 / sin_between a0 a1 + kappa which a1 a2 a3 / sin_between a2 a3.
  Definition sag (a0 a1 a2 a3 : angle) : R :=
    excess RightHand a0 a1 a2 a3 / sin_phi b a1 + excess LeftHand a0 a1 a2 a3 / cosine a2.

  (** The A and the B of its proof, and its E and D for any bend, by Lemma T6. *)
  Definition crosswise (which : hand) (a1 a2 : angle) : R :=
    match which with
    | RightHand =>
      extent RightHand a1 * narrowed b a1 a2 + extent LeftHand a1 * sin_between a1 a2
        - extent RightHand a2 * sine b
    | LeftHand =>
      extent LeftHand a2 * narrowed b a1 a2 + extent RightHand a2 * sin_between a1 a2
        - extent LeftHand a1 * sine b
    end.
  Definition full_excess (which : hand) (a0 a1 a2 a3 : angle) : R :=
    excess which a0 a1 a2 a3 + overshoot b a1 a2 * crosswise which a1 a2.
  Definition full_sag (a0 a1 a2 a3 : angle) : R :=
    full_excess RightHand a0 a1 a2 a3 / sin_phi b a1 + full_excess LeftHand a0 a1 a2 a3 / cosine a2.

  (** Where the walls of a and a' on one hand cross. *)
  Definition walls_x (which : hand) (a a' : angle) : R :=
    (extent which a * normal_y b which a' - extent which a' * normal_y b which a) / sin_between a a'.
  Definition walls_y (which : hand) (a a' : angle) : R :=
    (extent which a' * normal_x b which a - extent which a * normal_x b which a') / sin_between a a'.

  (** The n, g and V of Lemma 22. *)
  Definition heading_x (a : angle) : R := cosine a * sin_phi b a + sine a * cos_phi b a.
  Definition heading_y (a : angle) : R := sine a * sin_phi b a - cosine a * cos_phi b a.
  Definition drag (a : angle) : R := w * sine a + cos_phi b a.
  Definition speed (a0 a1 a2 a3 a : angle) : R :=
    (walls_x RightHand a2 a3 - walls_x LeftHand a0 a1) * heading_x a
    + (walls_y RightHand a2 a3 - walls_y LeftHand a0 a1) * heading_y a - drag a.

  (** Its X* sin b. *)
  Definition leaning (a0 a1 a2 a3 a : angle) : R :=
    (along b RightHand a (walls_x RightHand a2 a3) (walls_y RightHand a2 a3) - w) * cosine a
    - (along b LeftHand a (walls_x LeftHand a0 a1) (walls_y LeftHand a0 a1) - 1) * sin_phi b a.

  (** The corner never moves right as the angle rises from [first] to [last]. *)
  Definition corners_sorted (first last : angle) : Prop :=
    forall a a', quadrant a -> quadrant a' -> sine first <= sine a <= sine a' -> sine a' <= sine last ->
      corner_x K b w a' <= corner_x K b w a.
End OfAShape.
