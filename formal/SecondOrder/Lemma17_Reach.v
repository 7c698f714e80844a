(** Lemma 17: no variable exceeds l + w + 2 in size. Raised lines get their values a few at a time, and each
    is small. *)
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
    apply Rabs_le. destruct i as [| [k | k |]]; cbn [own_values]; try lra.
    - specialize (supports (Pos.pred_N k) RightHand). lra.
    - specialize (supports (Pos.pred_N k) LeftHand). lra.
  Qed.

  (** ** Values for raised lines *)

  Lemma achieved next (claim : valuation -> Prop) : (forall z, measures z -> claim z) -> achievable next next claim.
  Proof. intros always. split; [lia |]. exists own_values. auto using own_values_small. Qed.

  Lemma achieve_value next x :
    Rabs x <= size_limit -> achievable next (N.succ next) (fun z => coordinate z next = x).
  Proof. intros small. split; [lia |]. exists (fun _ => x). split; [easy |]. intros z _ chosen. apply chosen. lia. Qed.

  Lemma achieve_both next middle last (first second claim : valuation -> Prop) :
    achievable next middle first -> achievable middle last second ->
    (forall z, measures z -> first z -> second z -> claim z) -> achievable next last claim.
  Proof.
    intros (? & early & ? & makes_first) (? & late & ? & makes_second) combine. split; [lia |].
    exists (fun i => if (i <? middle)%N then early i else late i). split; [intros i; now destruct (i <? middle)%N |].
    intros z measured chosen. apply combine; [easy | apply makes_first | apply makes_second]; try easy;
      intros i ?; rewrite chosen by lia; destruct (N.ltb_spec i middle); easy || lia.
  Qed.

  Lemma achieve_weaker next last (first claim : valuation -> Prop) :
    achievable next last first -> (forall z, measures z -> first z -> claim z) -> achievable next last claim.
  Proof. intros achieves weaker. apply achieve_both with last first (fun _ => True); auto using achieved. Qed.

  Theorem lemma_17 last claim : achievable (variable_count the_problem) last claim ->
    exists z, measures z /\ within size_limit z /\ claim z.
  Proof.
    intros (_ & values & small & makes).
    set (z i := if (i <? variable_count the_problem)%N then own_values i else values i).
    assert (measured : measures z) by (intros i own%N.ltb_lt; unfold z; now rewrite own).
    exists z. repeat split; [easy | | apply makes; [easy |]].
    - pose proof size_limit_ge.
      intros [| i]; cbn [coordinate]; [rewrite Rabs_R1; pose proof half_length_nonnegative; lra |].
      unfold z. destruct (_ <? _)%N; auto using own_values_small.
    - intros i [raised _]. destruct i; [rewrite variable_count_is in raised; lia |].
      apply N.ltb_ge in raised. unfold coordinate, z. now rewrite raised.
  Qed.
End Reach.
