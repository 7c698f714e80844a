(** What the checker accepts is true, with any kind of whole numbers. Soundness.v states it for a referee. *)
From Coq Require Import Reals QArith Qreals List Bool.
From Sofa Require Import Whole Problem ShapeFacts ProblemCheckProof Reader FastLemmaProof TheoremsDE_Steps.
From Sofa Require Import Claim Polygon ClaimProof FitCheckProof Certificate.
From Sofa Require Import SharpProblem Smooth SharpStepsProof.

Section Soundness.
  Context {W : Whole} {piece : Type} (bytes_of : piece -> bytes).

  Lemma accepted_problem l : check_lemma bytes_of l = true ->
    if is_sharp l then sharp_problem (lemma_problem l) else proper (lemma_problem l).
  Proof.
    unfold check_lemma. destruct (well_formed l) eqn:valid; [intros _ | easy].
    apply andb_prop in valid as [[valid _]%andb_prop _].
    destruct (is_sharp l); [now apply valid_sharp_problem_sound |].
    apply andb_prop in valid as [valid _]. now apply valid_problem_proper.
  Qed.

  Theorem check_bound_sound l : check_bound bytes_of l = true -> bounds (lemma_problem l) (Q2R (lemma_bound l)).
  Proof.
    generalize (accepted_problem l). unfold check_bound, check_lemma.
    destruct (well_formed l), (lemma_method l), (is_sharp l); try easy; intros is_proper accepted.
    - exact (check_fast_sound _ _ _ _ _ (is_proper accepted) accepted).
    - exact (theorem_D _ _ _ _ _ accepted).
  Qed.

  Lemma check_lemma_sound l : check_lemma bytes_of l = true -> established (summary_of l).
  Proof.
    intros accepted. generalize (accepted_problem l accepted), (check_bound_sound l).
    unfold established, check_bound.
    rewrite accepted. unfold check_lemma in accepted. change (is_obtuse _) with (is_sharp l).
    destruct (well_formed l), (is_sharp l); try easy; intros valid unless_ridge; (split; [exact valid |]);
      destruct (lemma_method l); try easy; try now apply bounds_weaken, unless_ridge.
    - destruct (allows_trees _) eqn:allowed; [| easy].
      exact (bounds_by_trees _ valid allowed _
        (check_fast_sound _ _ _ _ _ (sharp_upright _ valid allowed) accepted)).
    - exact (check_sharp_steps_sound _ _ _ _ _ valid accepted).
    - exact (theorem_E _ _ _ _ _ _ accepted).
  Qed.

  Theorem check_certificate_sound c lemmas sofa : check_certificate bytes_of c lemmas sofa = true -> holds c.
  Proof.
    unfold check_certificate. destruct (claim_follows _ _ _ _) eqn:follows; [rewrite forallb_forall; intros accepted | easy].
    assert (all_proved : Forall established (map summary_of lemmas)).
    { apply Forall_map, Forall_forall. auto using check_lemma_sound. }
    destruct c, sofa; cbn [claim_follows] in follows; try (destruct (read_all _ _); [| discriminate]);
      try exact (check_claim_sound _ _ _ follows all_proved).
    destruct lemmas; [exact (check_fit_sound _ _ _ _ _ _ _ follows) | discriminate].
  Qed.
End Soundness.
