(** The cover: a large sofa's final angle is beyond all that the lemmas cover. *)

From Coq Require Import Reals QArith Qreals Lra Psatz List Bool.
From Sofa Require Import Shapes Problem ShapeFacts Area Window ProblemCheck ProblemCheckProof Whole Fraction
  ClaimCheck Placements Measuring FinalAngle Turn Covering.
Open Scope R_scope.

Definition proved (l : summary) : Prop := proper (fst l) /\ bounds_throughout (fst l) (Q2R (snd l)).

Lemma zero_angle_pythagorean : pythagorean zero_angle.
Proof. now apply valid_triple_pythagorean. Qed.

Lemma complement_pythagorean t : pythagorean t -> pythagorean (complement t).
Proof. unfold pythagorean. simpl. lia. Qed.

Lemma starts_pythagorean r P s : proper P -> In s (starts r P) -> pythagorean s.
Proof.
  intros HP. unfold starts. rewrite !in_app_iff. intros [H | [H | H]].
  - destruct (butterfly_present P); [| easy]. destruct H as [<- | []]. now apply final_min_pythagorean.
  - destruct r; try now apply (mirrored_inside P HP).
    apply in_map_iff in H as (t & <- & H). now apply complement_pythagorean, (mirrored_inside P HP).
  - now apply (plain_inside P HP).
Qed.

Lemma starts_within_bend r P (s : triple) : proper P -> In s (starts r P) -> sine s <= sine (bend P).
Proof.
  intros HP Hin. pose proof (quadrant_sine_le_1 _ (pythagorean_quadrant _ (starts_pythagorean r P s HP Hin))).
  unfold starts in Hin. rewrite !in_app_iff in Hin. destruct Hin as [Hin | [Hin | Hin]].
  - destruct (butterfly_present P); [| easy]. destruct Hin as [<- | []], HP. lra.
  - rewrite (mirrored_right_angle P HP); [assumption |]. intros E. rewrite E in Hin. now destruct r.
  - destruct (plain_inside P HP s Hin). lra.
Qed.

Section Cover.
  Context {W : Whole}.
  Variables (r : rule) (b : triple) (w T : fraction).

  Lemma needs_no_lemma_spec s : needs_no_lemma b w T s = true -> value w <= value T * cos_phi b s.
  Proof. intros H%value_leb. now autorewrite with real in H. Qed.

  (** Rule 1, and a first start that needs no lemma, let the lemma of the turn apply. *)
  Lemma cover_area lemmas covered : covered_up_to r b w T lemmas = Some covered ->
    must_turn b (value w) (value T).
  Proof.
    unfold covered_up_to. destruct (_ && _) eqn:E; [intros _ | easy].
    apply andb_true_iff in E as [H%value_ltb H'%needs_no_lemma_spec]. autorewrite with real in H.
    unfold must_turn, cos_phi in *. simpl in *. lra.
  Qed.

  Lemma covers_all_area lemmas : covers_all r b w T lemmas = true -> must_turn b (value w) (value T).
  Proof.
    unfold covers_all. destruct covered_up_to eqn:E; [intros _; exact (cover_area _ _ E) | easy].
  Qed.

  Variables (K : region) (beta : angle).
  Hypotheses (Hb : pythagorean b) (Hw : 1 <= value w) (HK : shape K) (Hlarge : large K (value T)).
  Hypotheses (Hfinal : final_angle r b (value w) (value T) K beta) (Hfinishes : finishes b (value w) beta).

  Let Hbend := pythagorean_quadrant b Hb.

  Lemma beyond_free_start (s : triple) : 0 < value T -> pythagorean s -> needs_no_lemma b w T s = true ->
    sine s < sine beta.
  Proof.
    intros HT%Rlt_le Hs%pythagorean_quadrant Hfree%needs_no_lemma_spec.
    exact (beyond_free_angle _ _ _ _ _ _ _ Hbend HT Hfinal Hs Hfree).
  Qed.

  Lemma can_finish_spec (covered : triple) : 0 < value T -> pythagorean covered -> sine covered < sine beta ->
    can_finish b w T covered = true -> sine b <= sine beta.
  Proof.
    intros HT Hcovered%pythagorean_quadrant Hbeyond Hwide. apply Hfinishes.
    destruct Hfinal as [Hbeta Hle Hnear _ _ _].
    apply orb_true_iff in Hwide as [H%value_leb | H%value_leb]; autorewrite with real in H.
    - apply (Rle_trans _ _ _ H), Rmult_le_compat_l; [lra |]. apply (phi_ordered b covered beta); auto. lra.
    - destruct (phi_quadrant b beta Hbend Hbeta Hle) as (Hs & Hc & Hunit). cbn [sine cosine] in Hs, Hc, Hunit.
      revert Hnear Hs Hc Hunit. generalize (cos_phi b beta), (sin_phi b beta). clear - H HT Hw.
      intros s c Hnear Hs Hc Hunit.
      assert (Hsquare : (value T * s)² <= (value w)²) by (apply Rsqr_incr_1; nra).
      apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr (value w))) in Hsquare.
      apply (f_equal (Rmult (value w * value T)²)) in Hunit.
      apply Rsqr_incr_0_var; [| apply Rmult_le_pos; lra].
      apply (Rmult_le_reg_l (value T * value T)); [now apply Rmult_lt_0_compat | unfold Rsqr in *; lra].
  Qed.

  Lemma beyond_lemma (covered : triple) l : 0 < value T -> pythagorean covered -> sine covered < sine beta ->
    proved l -> joins r b w T covered l = true -> sine (final_max (fst l)) < sine beta.
  Proof.
    destruct l as [P bound]. unfold proved, joins. cbn [fst snd].
    rewrite !andb_true_iff, orb_true_iff, forallb_forall.
    intros HT Hcovered Hbeyond [HP Hbounds] [[[[Hbound%value_leb Ebend] Eexit%value_eqb] Hkind] Hstarts].
    rewrite value_of_Q in Hbound, Eexit. pose proof (bend_pythagorean P HP).
    apply angle_eqb_spec, quadrant_eq in Ebend; auto using pythagorean_quadrant.
    apply Rnot_le_lt. intros Hend. apply (large_not_area_le K _ Hlarge).
    apply (area_weaken _ (Q2R bound)); [| exact Hbound].
    apply (Hbounds K HK), (covered_sofa_fits r (value T) K P beta HP);
      [unfold exit; now rewrite Ebend, Eexit |].
    split; [intros ->; now destruct (mirrored P) | | exact Hend].
    intros s Hin. destruct Hstarts as [Hwide | Hstarts].
    { apply (Rle_trans _ _ _ (starts_within_bend r P s HP Hin)). rewrite Ebend.
      now apply (can_finish_spec covered). }
    pose proof (starts_pythagorean r P s HP Hin) as Hs. specialize (Hstarts s Hin).
    destruct (angle_leb s covered) eqn:E.
    - apply angle_leb_spec in E; auto. lra.
    - left. now apply beyond_free_start.
  Qed.

  Theorem beyond_cover lemmas (covered : triple) : Forall proved lemmas ->
    covered_up_to r b w T lemmas = Some covered -> pythagorean covered /\ sine covered < sine beta.
  Proof.
    intros Hproved Hcover.
    pose proof (must_turn_positive _ _ _ (proj1 Hbend) Hw (cover_area _ _ Hcover)) as HT.
    unfold covered_up_to in Hcover. destruct (_ && _) eqn:E; [| easy]. apply andb_true_iff in E as [_ Hzero].
    apply (beyond_free_start _ HT zero_angle_pythagorean) in Hzero.
    revert Hzero Hcover. generalize zero_angle zero_angle_pythagorean.
    induction Hproved as [| l rest Hl _ IH]; intros sofar Hsofar Hbeyond; cbn [cover_from].
    - now intros [= <-].
    - destruct (joins r b w T sofar l) eqn:Hjoins; [| easy].
      destruct (angle_leb sofar _); apply IH; auto.
      + apply final_max_pythagorean, Hl.
      + now apply (beyond_lemma sofar).
  Qed.

  Corollary no_sofa_left lemmas : Forall proved lemmas -> covers_all r b w T lemmas = true -> False.
  Proof.
    unfold covers_all. intros Hproved. destruct (covered_up_to r b w T lemmas) as [covered |] eqn:E; [| easy].
    destruct (beyond_cover _ _ Hproved E) as [Hcovered Hbeyond]. rewrite angle_leb_spec by assumption.
    pose proof (final_at_most_bend _ _ _ _ _ _ Hfinal). lra.
  Qed.
End Cover.
