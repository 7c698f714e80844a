(** What the checker accepts is true, with any kind of whole numbers. Soundness.v states it for a referee. *)
From Coq Require Import Reals QArith Qreals List Bool.
From Sofa Require Import Whole Problem ShapeFacts ProblemCheckProof Reader FastLemmaProof TheoremsDE_Steps.
From Sofa Require Import Claim Polygon ClaimProof Certificate.

Section Soundness.
  Context {W : Whole} {piece : Type} (bytes_of : piece -> bytes).

  Lemma accepted_proper l : check_lemma bytes_of l = true -> proper (lemma_problem l).
  Proof.
    unfold check_lemma, well_formed. destruct (ProblemCheck.valid_problem _) eqn:valid; [| easy].
    intros _. now apply valid_problem_proper.
  Qed.

  Theorem check_bound_sound l : check_bound bytes_of l = true -> bounds (lemma_problem l) (Q2R (lemma_bound l)).
  Proof.
    generalize (accepted_proper l). unfold check_bound, check_lemma.
    destruct (well_formed l), (lemma_method l); try easy; intros is_proper accepted.
    - exact (check_fast_sound _ _ _ _ _ (is_proper accepted) accepted).
    - exact (theorem_D _ _ _ _ _ accepted).
  Qed.

  Lemma check_lemma_sound l : check_lemma bytes_of l = true -> proved (summary_of l).
  Proof.
    intros accepted. split; [now apply accepted_proper |]. pose proof (check_bound_sound l) as unless_ridge.
    unfold check_bound in unless_ridge. destruct (lemma_method l) eqn:method; [now apply bounds_weaken, unless_ridge .. |].
    unfold check_lemma in accepted. rewrite method in accepted. destruct (well_formed l); [| easy].
    exact (theorem_E _ _ _ _ _ _ accepted).
  Qed.

  Theorem check_certificate_sound c lemmas sofa : check_certificate bytes_of c lemmas sofa = true -> holds c.
  Proof.
    unfold check_certificate. destruct (claim_follows _ _ _ _) eqn:follows; [rewrite forallb_forall; intros accepted | easy].
    assert (all_proved : Forall proved (map summary_of lemmas)).
    { apply Forall_map, Forall_forall. auto using check_lemma_sound. }
    unfold claim_follows in follows. destruct sofa; [destruct (read_all read_sofa _); [| easy] |];
      exact (check_claim_sound _ _ _ follows all_proved).
  Qed.
End Soundness.
