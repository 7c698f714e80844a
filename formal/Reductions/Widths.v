(** "The widths" of docs/theorems.md: a motion may be scaled, and it may be reflected and run backwards. *)

From Coq Require Import Reals Lra Psatz.
From Sofa Require Import Statement Continuity Plane OuterMeasure AffineMaps Measuring Motions.
Open Scope R_scope.

(** ** Similar sets *)

Definition scales (k : R) (g : point -> point) : Prop :=
  0 < k /\ forall p q, distance (g p) (g q) = k * distance p q.

Definition inverses (g g' : point -> point) : Prop := (forall p, g (g' p) = p) /\ forall p, g' (g p) = p.

Lemma inverse_scales k g g' : scales k g -> inverses g g' -> scales (/ k) g'.
Proof.
  intros [Hk Hg] [Hright _]. split; [now apply Rinv_0_lt_compat |]. intros p q.
  specialize (Hg (g' p) (g' q)). rewrite !Hright in Hg. rewrite Hg. field. lra.
Qed.

Lemma closed_preimage k g S : scales k g -> closed S -> closed (fun p => S (g p)).
Proof.
  intros [Hk Hg] HS p Hp. apply HS. intros eps Heps.
  destruct (Hp (eps / k)) as (q & Hq & Hnear); [now apply Rdiv_lt_0_compat |].
  exists (g q). split; [exact Hq |]. rewrite Hg, Rmult_comm. now apply Rcomplements.Rlt_div_r.
Qed.

Lemma sofa_preimage k g g' S : scales k g -> inverses g g' -> sofa S -> sofa (fun p => S (g p)).
Proof.
  intros Hg Hinverse ([p Hp] & Hclosed & Hconnected). pose proof (inverse_scales k g g' Hg Hinverse) as Hg'.
  destruct Hinverse as [Hright Hleft]. split; [exists (g' p); now rewrite Hright |].
  split; [now apply (closed_preimage k) |]. intros A B HA HB Hcover (a & ? & ?) (b & ? & ?).
  destruct (Hconnected (fun p => A (g' p)) (fun p => B (g' p))) as (both & Hboth).
  - now apply (closed_preimage (/ k)).
  - now apply (closed_preimage (/ k)).
  - intros q Hq. apply Hcover. now rewrite Hright.
  - exists (g a). now rewrite Hleft.
  - exists (g b). now rewrite Hleft.
  - exists (g' both). now rewrite Hright.
Qed.

Lemma in_time_by f g : continuity g -> (forall t, 0 <= t <= 1 -> f t = g t) -> continuous_in_time f.
Proof.
  intros Hg%continuity_in_time E t eps Ht Heps. destruct (Hg t eps Ht Heps) as (delta & Hdelta & Hnear).
  exists delta. split; [exact Hdelta |]. intros t' Ht'. rewrite !E by assumption. now apply Hnear.
Qed.

(** ** Scaling *)

Definition magnify (k : R) (p : point) : point := (k * fst p, k * snd p).
Definition magnified (k : R) (S : set) : set := fun p => S (magnify (/ k) p).

Lemma magnify_scales k : 0 < k -> scales k (magnify k).
Proof.
  intros Hk. split; [exact Hk |]. intros p q. unfold distance.
  rewrite <- (sqrt_Rsqr k) at 5 by lra. rewrite <- sqrt_mult_alt by apply Rle_0_sqr.
  f_equal. unfold Rsqr. simpl. ring.
Qed.

Lemma magnify_inverses k : 0 < k -> inverses (magnify (/ k)) (magnify k).
Proof. intros Hk. split; intros [x y]; unfold magnify; simpl; f_equal; field; lra. Qed.

Lemma magnified_sofa k S : 0 < k -> sofa S -> sofa (magnified k S).
Proof.
  intros Hk. apply (sofa_preimage (/ k) (magnify (/ k)) (magnify k) S); [| now apply magnify_inverses].
  now apply magnify_scales, Rinv_0_lt_compat.
Qed.

Lemma magnified_area k S T : 0 < k -> area_at_most (magnified k S) (k * k * T) <-> area_at_most S T.
Proof.
  assert (Hshrink : forall c (A B : set) T, 0 < c -> (forall p, A p -> B (magnify c p)) ->
                    area_at_most B (c * c * T) -> area_at_most A T).
  { intros c A B T' Hc Hsub H. apply (affine_preimage A B c 0 0 c 0 0); [nra | |].
    - intros [x y] Hin%Hsub. replace (affine _ _ _ _ _ _ _) with (magnify c (x, y)); [exact Hin |].
      unfold magnify. simpl. f_equal; ring.
    - now rewrite Rmult_0_l, Rminus_0_r, Rabs_pos_eq by nra. }
  intros Hk. split; intros H.
  - apply (Hshrink k _ (magnified k S)); auto. intros p. unfold magnified.
    now rewrite (proj1 (magnify_inverses k Hk)).
  - apply (Hshrink (/ k) _ S); auto using Rinv_0_lt_compat. now replace (_ * _ * _) with T by (field; lra).
Qed.

Lemma magnified_area_at_least k S T : 0 < k -> area_at_least S T -> area_at_least (magnified k S) (k * k * T).
Proof.
  rewrite !area_at_least_iff. intros Hk Harea T'. replace T' with (k * k * (T' / (k * k))) by (field; lra).
  intros H%(magnified_area _ _ _ Hk)%Harea. apply Rmult_le_compat_l; [apply Rle_0_sqr | exact H].
Qed.

Definition magnified_motion (k : R) (m : R -> point -> point) : R -> point -> point :=
  fun t p => magnify k (m t (magnify (/ k) p)).

Lemma carries_magnified k m (S A0 A A1 S' B0 B B1 : set) : 0 < k -> carries m S A0 A A1 ->
  (forall p, S' p -> magnified k S p) -> (forall p, A0 p -> B0 (magnify k p)) ->
  (forall p, A p -> B (magnify k p)) -> (forall p, A1 p -> B1 (magnify k p)) ->
  carries (magnified_motion k m) S' B0 B B1.
Proof.
  intros Hk [(Hstart & Hrigid & Hcontinuous) Hin] HS H0 H H1. destruct (magnify_inverses k Hk) as [_ Hback].
  unfold magnified_motion. split; [split; [| split] |].
  - intros p. now rewrite Hstart.
  - intros t Ht p q. rewrite (proj2 (magnify_scales k Hk)), (Hrigid t Ht).
    rewrite (proj2 (magnify_scales _ (Rinv_0_lt_compat k Hk))). field. lra.
  - assert (Htimes : forall f, continuous_in_time f -> continuous_in_time (fun t => k * f t)).
    { intros f Hf%continuity_clamped. apply (in_time_by _ (fun t => k * f (clamp t))); [continuous |].
      intros t Ht. now rewrite clamp_inside. }
    intros p. split; apply Htimes, Hcontinuous.
  - intros p (Hfirst%H0 & Hstay & Hlast)%HS%Hin. rewrite Hback in Hfirst. auto.
Qed.

Lemma turns_by_magnified k m omega : 0 < k -> motion m -> turns_by m omega ->
  turns_by (magnified_motion k m) omega.
Proof.
  intros Hk (_ & Hrigid & _) (theta & ? & ? & ? & Hturn). exists theta. repeat (split; [assumption |]).
  intros t Ht. destruct (isometry_affine _ (Hrigid t Ht)) as (_ & _ & _ & E).
  unfold magnified_motion, magnify. cbn [fst snd]. rewrite (E (/ k * 1)), (E (/ k * 0)), (Hturn t Ht).
  cbn [fst snd]. f_equal; field; lra.
Qed.

Lemma carries_round_magnified k b w1 w2 m (S S' : set) : 0 < k -> (forall p, S' p -> magnified k S p) ->
  carries_round b w1 w2 m S -> carries_round b (k * w1) (k * w2) (magnified_motion k m) S'.
Proof.
  intros Hk HS Hm.
  assert (Hbefore : forall p, arm_before b w1 w2 p -> arm_before b (k * w1) (k * w2) (magnify k p))
    by (clear - Hk; intros [x y]; simpl; intros; repeat split; nra).
  assert (Hafter : forall p, arm_after b w1 w2 p -> arm_after b (k * w1) (k * w2) (magnify k p))
    by (clear - Hk; intros [x y]; simpl; intros; repeat split; nra).
  apply (carries_magnified k m _ _ _ _ _ _ _ _ Hk Hm); auto. intros p [|]; auto.
Qed.

Theorem gets_round_magnified k b w1 w2 (S S' : set) : 0 < k -> (forall p, S' p -> magnified k S p) ->
  gets_round b w1 w2 S -> gets_round b (k * w1) (k * w2) S'.
Proof. intros Hk HS [m Hm]. eexists. now apply (carries_round_magnified k b w1 w2 m S). Qed.

Theorem turns_both_ways_magnified k w S : 0 < k ->
  turns_both_ways w S -> turns_both_ways (k * w) (magnified k S).
Proof.
  intros Hk [Hright Hleft]. split; [revert Hright | revert Hleft]; apply gets_round_magnified; auto.
  intros [x y]. unfold magnified, magnify. simpl.
  now replace (/ k * (k * w - y)) with (w - / k * y) by (field; lra).
Qed.

Theorem passes_z_magnified k w D S : 0 < k -> passes_z w D S -> passes_z (k * w) D (magnified k S).
Proof.
  intros Hk [m Hm].
  assert (Hparts : forall p, (z_first w p -> z_first (k * w) (magnify k p)) /\
    (z_middle w D p -> z_middle (k * w) D (magnify k p)) /\ (z_last w D p -> z_last (k * w) D (magnify k p))).
  { clear - Hk. intros [x y]. simpl. split; [| split]; intros; repeat split; nra. }
  eexists. apply (carries_magnified k m _ _ _ _ _ _ _ _ Hk Hm); intros p; specialize (Hparts p); tauto.
Qed.

(** ** Running backwards *)

Lemma isometry_inverse g : isometry g -> exists g', isometry g' /\ inverses g g'.
Proof.
  intros Hg. destruct (isometry_determinant g Hg) as (p & q & r & s & c & d & Hdet & E).
  assert (p * s - q * r <> 0) by (intros E0; rewrite E0, Rabs_R0 in Hdet; lra).
  set (g' (z : point) := ((s * (fst z - c) - q * (snd z - d)) / (p * s - q * r),
                          (p * (snd z - d) - r * (fst z - c)) / (p * s - q * r))).
  assert (Hinverse : inverses g g') by (split; intros [x y]; rewrite E; unfold g'; simpl; f_equal; now field).
  exists g'. split; [| exact Hinverse]. intros z z'. now rewrite <- Hg, !(proj1 Hinverse).
Qed.

(** The reflection that swaps the two arms. *)
Definition swap_arms (b : R) : point -> point := affine (- cos b) (sin b) (sin b) (cos b) 0 0.

Lemma swap_isometry b : isometry (swap_arms b).
Proof. apply orthonormal_isometry. pose proof (unit_circle b). unfold orthonormal. lra. Qed.

Lemma swap_twice b p : swap_arms b (swap_arms b p) = p.
Proof.
  assert (E : cos b * cos b = 1 - sin b * sin b) by (pose proof (unit_circle b); lra).
  destruct p. simpl. f_equal; ring [E].
Qed.

Lemma swapped_arms b w1 w2 p : (arm_before b w1 w2 p -> arm_after b w2 w1 (swap_arms b p)) /\
  (arm_after b w1 w2 p -> arm_before b w2 w1 (swap_arms b p)).
Proof.
  destruct p as [x y]. pose proof (f_equal (Rmult y) (unit_circle b)). simpl. split; intros; lra.
Qed.

Lemma motion_backwards b m back : motion m -> isometry back -> inverses (m 1) back ->
  motion (fun t p => swap_arms b (m (1 - t) (back (swap_arms b p)))).
Proof.
  intros (_ & Hrigid & Hcontinuous) Hback [Hright _]. split; [| split].
  - intros p. now rewrite Rminus_0_r, Hright, swap_twice.
  - intros t Ht p q. now rewrite swap_isometry, (Hrigid (1 - t)), Hback, swap_isometry by lra.
  - intros p. generalize (back (swap_arms b p)). clear p. intros p.
    assert (Hreversed : forall f, continuous_in_time f -> continuity (fun t => f (clamp (1 - t)))).
    { intros f Hf%continuity_clamped.
      apply (continuity_comp (fun t => 1 - t) (fun t => f (clamp t))); continuous. }
    destruct (Hcontinuous p) as [Hx%Hreversed Hy%Hreversed].
    set (X t := fst (m (clamp (1 - t)) p)) in Hx. set (Y t := snd (m (clamp (1 - t)) p)) in Hy.
    split; [apply (in_time_by _ (fun t => - cos b * X t + sin b * Y t + 0))
           | apply (in_time_by _ (fun t => sin b * X t + cos b * Y t + 0))]; try solve [continuous];
      intros t Ht; unfold X, Y; rewrite clamp_inside by lra; now destruct (m (1 - t) p).
Qed.

Theorem gets_round_backwards b w1 w2 S : sofa S -> gets_round b w1 w2 S ->
  exists S', sofa S' /\ gets_round b w2 w1 S' /\ forall T, area_at_most S' T <-> area_at_most S T.
Proof.
  intros HS [m [Hm Hin]]. pose proof Hm as (Hstart & Hrigid & _). specialize (Hrigid 1 ltac:(lra)).
  destruct (isometry_inverse _ Hrigid) as (back & Hback & Hinverse). pose proof Hinverse as [Hright Hleft].
  exists (fun p => S (back (swap_arms b p))). split; [| split].
  - apply (sofa_preimage 1 (fun p => back (swap_arms b p)) (fun p => swap_arms b (m 1 p)) S);
      [| | exact HS].
    + split; [lra |]. intros p q. now rewrite Hback, swap_isometry, Rmult_1_l.
    + split; intros p; [now rewrite swap_twice | now rewrite Hright, swap_twice].
  - eexists. split; [exact (motion_backwards b m back Hm Hback Hinverse) |].
    intros p (Hfirst & Hstay & Hlast)%Hin. split; [| split].
    + rewrite Hright in Hlast. rewrite <- (swap_twice b p). now apply swapped_arms.
    + intros t Ht. destruct (Hstay (1 - t)); [lra | right | left]; now apply swapped_arms.
    + rewrite Rminus_diag_eq, Hstart by reflexivity. now apply swapped_arms.
  - intros T. rewrite <- (isometry_keeps_upper_bounds (fun p => swap_arms b (m 1 p)) S T)
      by (intros p q; now rewrite swap_isometry, Hrigid).
    split; intros H; apply (area_at_most_subset _ _ _ _ H); try lra.
    + intros q (p & Hp & ->). now rewrite swap_twice, Hleft.
    + intros p Hp. eexists. split; [exact Hp |]. now rewrite Hright, swap_twice.
Qed.
