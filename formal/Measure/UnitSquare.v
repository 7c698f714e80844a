(** A test of Statement.v that needs no certificate: the unit square has the area 1, however it is placed. *)

From Coq Require Import Reals Lra.
From Sofa Require Import Statement OuterMeasure Rectangles AffineMaps.
Open Scope R_scope.

Definition unit_square : set := in_rectangle (Build_rectangle 0 1 0 1).

Theorem unit_square_area g T : isometry g ->
  (area_at_most (image g unit_square) T <-> 1 <= T) /\ (area_at_least (image g unit_square) T <-> T <= 1).
Proof.
  intros Hg. rewrite isometry_keeps_upper_bounds, isometry_keeps_lower_bounds by exact Hg.
  pose proof (area_at_most_rectangle 0 1 0 1 Rle_0_1 Rle_0_1) as Hmost.
  pose proof (area_at_least_rectangle 0 1 0 1 Rle_0_1 Rle_0_1) as Hleast.
  replace ((1 - 0) * (1 - 0)) with 1 in * by ring. repeat split.
  - now apply area_at_least_iff.
  - now apply (area_at_most_subset _ _ _ _ Hmost).
  - intros H. now apply (proj1 (area_at_least_iff _ _) H).
  - now apply (area_at_least_superset _ _ _ _ Hleast).
Qed.
