(** Lemma 17: no variable exceeds l + w + 2 in size. *)
From Coq Require Import Reals ZArith List Lra Lia.
From Sofa Require Import Shapes Problem ShapeFacts Points Terms Lines Standing StandingFacts.
Local Open Scope R_scope.

Section Reach.
  Context {S : Standing}.
  Local Notation b := (bend the_problem).

  Lemma own_values_small i : Rabs (own_values i) <= size_limit.
  Proof.
    assert (supports : forall j which, - (half_length + 1) <= support_value j which <= half_length + 1).
    { intros. unfold support_value. destruct (nth_error _ _) as [h |] eqn:found.
      - apply extent_small, (inside_turning b), (hall_inside _ _ the_problem_proper), (nth_error_In _ _ found).
      - apply (extent_small false), pythagorean_quadrant, final_max_pythagorean, the_problem_proper. }
    pose proof half_length_nonnegative. pose proof size_limit_ge.
    apply Rabs_le. destruct i as [| [k | k |]]; cbn [own_values standing_unknowns standing_values]; try lra.
    - specialize (supports (Pos.pred_N k) RightHand). lra.
    - specialize (supports (Pos.pred_N k) LeftHand). lra.
  Qed.

  Theorem lemma_17 last claim : achievable (variable_count the_problem) last claim ->
    exists z, measures z /\ within size_limit z /\ claim z.
  Proof.
    pose proof half_length_nonnegative. pose proof size_limit_ge.
    apply (achieved_within last claim own_values_small); [lra |].
    cbn [own_count standing_unknowns]. rewrite variable_count_is. lia.
  Qed.
End Reach.
