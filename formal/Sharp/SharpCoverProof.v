(** No sofa of area above T gets round by a way that the lemmas cover. *)

From Coq Require Import Reals QArith Qreals Lra Psatz List Bool.
From Sofa Require Import Whole Fraction Placements Motions Covering.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheck ProblemCheckProof Points Trigonometry.
From Sofa Require Import Normals Lemma20_Convexity SharpProblem Smooth Ways SharpCover.
Open Scope R_scope.

Definition sharp_proved (l : problem * Q) : Prop :=
  sharp_problem (fst l) /\ bounds_smooth (fst l) (Q2R (snd l)).

Lemma same_angle a a' : on_circle a -> on_circle a' -> 0 < sine a -> 0 < sine a' -> cos_phi a' a = 0 ->
  a = a'.
Proof.
  unfold cos_phi. intros Ha Ha' ? ? level.
  assert (same : sine a = sine a').
  { apply Rsqr_inj; try lra. apply Rminus_diag_uniq.
    transitivity ((sine a * cosine a')² - (sine a' * cosine a)²);
      [| replace (sine a' * _) with (sine a * cosine a') by lra];
      unfold Rsqr; ring [(cosine_squared a Ha) (cosine_squared a' Ha')]. }
  apply angle_eq; [easy |]. rewrite same in level. apply (Rmult_eq_reg_l (sine a')); lra.
Qed.

Section OneProblem.
  Variables (P : problem) (T : R) (K : region) (beta : angle).
  Local Notation v := (problem_way P).
  Hypotheses (HP : sharp_problem P) (Hfinal : final_turn v (bend P) T K beta) (Hsine : 0 < sine beta).

  Lemma passed_fits : (forall t : triple, In t (plain P) -> 0 <= cos_phi beta t) -> fits_range P K.
  Proof.
    intros passed s t Hs Ht k1 k2 positive1 positive2.
    pose proof (Rlt_le _ _ (open_sine _ (proj1 (plain_open P HP s Hs)))) as sine1.
    pose proof (Rlt_le _ _ (open_sine _ (proj1 (plain_open P HP t Ht)))) as sine2.
    apply passed in Hs, Ht. revert Hs Ht sine1 sine2. generalize (angle_of s), (angle_of t).
    intros a1 a2 ? ? ? ?.
    replace (blend _ _ _ _) with (signed v (blend k1 a1 k2 a2)) by (destruct v; apply angle_eq; cbn; ring).
    intros unit. apply (beta_hallways _ _ _ _ _ Hfinal Hsine).
    - revert unit. generalize (blend k1 a1 k2 a2). destruct v; unfold on_circle; cbn; intros; lra.
    - apply Rplus_le_le_0_compat; now apply Rmult_le_pos.
    - replace (cos_phi _ _) with (k1 * cos_phi beta a1 + k2 * cos_phi beta a2) by (unfold cos_phi; cbn; ring).
      apply Rplus_le_le_0_compat; now apply Rmult_le_pos.
  Qed.

  Lemma stopped_in_butterfly : has_strip P = true -> 0 <= cos_phi beta (final_min P) ->
    0 <= cos_phi (final_max P) beta ->
    in_butterfly (facing (goes_back P) K) square 1 (first_psi P) (last_psi P).
  Proof.
    intros present after before. destruct (strip_angles P HP present) as ([Q1 _] & [Q2 _] & _).
    pose proof (full_turn_unit v _ (sharp_bend P HP)) as full. pose proof (triple_on_circle _ full) as unit.
    apply Z.ltb_lt, (sine_from_positive _ _ (last_open P HP) full) in present.
    unfold first_psi, last_psi, turn_of in *. rewrite full_turn_is in *.
    apply (angles_ordered beta) in present; try easy;
      [| apply (last_open P HP) | destruct v; apply (open_sine _ (sharp_bend P HP))].
    destruct Hfinal as [Hbeta [? ?] _ _ strip], (strip present) as [t inside].
    set (full_ := full_angle v (bend P)) in *.
    assert (Q : quadrant (psi full_ beta)) by now apply psi_quadrant.
    exists ((t + if goes_back P then sin_phi full_ beta else 0) / cos_phi full_ beta). intros x y Kxy.
    apply (strip_in_butterfly _ _ _ (psi full_ beta)); try easy; [lra | |].
    - split; apply sine_le_by_between; try easy; now rewrite psi_between.
    - assert (at_right : forall c y', f_at square (psi full_ beta) (x - c / cos_phi full_ beta) y'
        = cos_phi full_ beta * x + sin_phi full_ beta * y' - c).
      { intros. unfold f_at, psi. revert present. generalize (cos_phi full_ beta), (sin_phi full_ beta).
        unfold cos_phi, sin_phi. cbn. intros. field. lra. }
      rewrite at_right. unfold goes_back in *. clear - inside Kxy.
      destruct v; apply inside in Kxy; revert Kxy; unfold full_; generalize (angle_of (bend P));
        unfold f_at, cos_phi, sin_phi; cbn; intros; lra.
  Qed.
End OneProblem.

Section Cover.
  Context {W : Whole}.
  Variables (b : triple) (T : fraction) (v : way) (K : region) (beta : angle).
  Hypotheses (Hb : open_angle b) (HK : shape K) (Hlarge : large K (value T)).
  Hypothesis Hfinal : final_turn v b (value T) K beta.

  Definition is_passed (t : triple) : Prop := open_angle t /\ 0 < sine beta /\ 0 < cos_phi beta t.

  Lemma passed_earlier s t : open_angle s -> is_passed t -> no_more s t = true -> is_passed s.
  Proof.
    intros Hs (Ht & ? & passed) before%(no_more_sound _ _ Hs Ht). do 2 (split; [easy |]).
    now apply (angles_ordered s t beta (open_sine _ Hs) (open_sine _ Ht)).
  Qed.

  Lemma end_passed ways ends l : sharp_proved l -> belongs b T ways l = true -> problem_way (fst l) = v ->
    Forall is_passed ends -> continues b T v ends (fst l) = true -> is_passed (final_max (fst l)).
  Proof.
    destruct l as [P bound]. unfold belongs, continues. cbn [fst snd].
    rewrite !andb_true_iff, orb_true_iff, forallb_forall, Forall_forall.
    intros [HP bounded] [[[within%value_leb up] down] _] way passed
      [[Hs%valid_angle_open greatest] justified].
    cbn [fst snd] in HP, bounded. rewrite value_of_Q in within. pose proof (sharp_bend P HP) as HPb.
    apply (no_more_sound _ _ HPb Hb) in up. apply (no_more_sound _ _ Hb HPb) in down.
    rewrite cos_phi_swap in down.
    assert (final : final_turn (problem_way P) (bend P) (value T) K beta).
    { rewrite way, (same_angle (bend P) b); [easy | apply HPb | apply Hb | apply HPb | apply Hb | lra]. }
    assert (start : is_passed (start_of P)).
    { destruct justified as [free%value_leb | (t & ?%passed & ?)%existsb_exists];
        [| now apply (passed_earlier _ t)].
      autorewrite with real in free. rewrite full_turn_is in free. split; [easy |].
      apply (beta_beyond _ _ _ _ _ Hfinal); [apply Hs | apply Hs | easy]. }
    pose proof start as (_ & Hsine & after). split; [exact (last_open P HP) |]. split; [easy |].
    apply Rnot_le_lt. intros before. rewrite cos_phi_swap in before.
    apply Hlarge, (small_part K K (Q2R bound)); [apply bounded; split | easy ..]; [easy | |].
    - apply (passed_fits P _ K beta HP final Hsine). intros t listed.
      apply Rlt_le, (passed_earlier t (start_of P)); auto. now apply (plain_open P HP).
    - intros present. unfold start_of in after. rewrite present in after.
      apply (stopped_in_butterfly P _ K beta HP final Hsine present); lra.
  Qed.

  Lemma covers_way_sound ways lemmas : Forall sharp_proved lemmas -> forallb (belongs b T ways) lemmas
    = true ->
    forall ends, Forall is_passed ends -> covers_way b T v ends (map fst lemmas) = true ->
    v = Reverse /\ 2 - 2 * cosine b < value T * sine b * (value T * sine b).
  Proof.
    induction 1 as [| l later Hl _ IH]; cbn [forallb map covers_way].
    - intros _ ends passed [(t & listed & reached)%existsb_exists | [back wide%value_ltb]%andb_prop]%orb_prop.
      + exfalso. apply (proj1 (Forall_forall _ _) passed) in listed as (Ht & Hsine & beyond).
        apply (no_more_sound _ _ (full_turn_unit v b Hb) Ht) in reached. rewrite full_turn_is in reached.
        apply (angles_ordered (full_angle v b)) in beyond; try easy;
          [| destruct v; apply (open_sine _ Hb) | apply Ht].
        rewrite cos_phi_swap in beyond. destruct (beta_near_full _ _ _ _ _ Hfinal). lra.
      + autorewrite with real in wide. split; [now destruct v | lra].
    - intros [own others]%andb_prop ends passed. destruct (same_way _ v) eqn:same; [| now apply IH].
      intros [first rest]%andb_prop. apply (IH others) in rest; [easy |]. constructor; [| easy].
      apply (end_passed ways ends); try easy. now destruct (problem_way (fst l)), v.
  Qed.
End Cover.

Lemma covers_ways_area {W : Whole} b T ways lemmas : covers_ways b T ways lemmas = true -> 1.001 <= value T.
Proof.
  intros [[[_ H%value_leb]%andb_prop _]%andb_prop _]%andb_prop. rewrite value_of_Q in H. unfold Q2R in H.
  simpl in H. lra.
Qed.

Theorem covers_ways_sound {W : Whole} (b : triple) T ways lemmas v radians K omega :
  Forall sharp_proved lemmas -> covers_ways b T ways lemmas = true -> In v ways ->
  PI / 2 < radians < PI -> angle_of b = angle_at radians ->
  shape K -> rounds_turning radians K omega -> of_way v radians omega -> ~ large K (value T).
Proof.
  intros proved covered listed range same HK rounds way Hlarge.
  assert (HT : 0 < value T) by (apply covers_ways_area in covered; lra).
  apply andb_prop in covered as [[[Hb%valid_angle_open _]%andb_prop all_belong]%andb_prop each].
  apply (proj1 (forallb_forall _ _) each) in listed.
  destruct (lemma_T1 v _ _ K omega range HT HK Hlarge rounds way) as [beta final].
  destruct (covers_way_sound b T v K beta Hb HK Hlarge ltac:(now rewrite same) ways lemmas proved all_belong _
    (Forall_nil _) listed) as [-> wide].
  rewrite same in wide. pose proof (lemma_T2 _ _ K beta range HT HK Hlarge final). simpl in wide. lra.
Qed.
