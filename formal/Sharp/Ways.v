(** Lemmas T1 to T3 of docs/sharp-corners.md: the two ways round a bend above 90 degrees. *)

From Coq Require Import Reals Lra Psatz.
From Sofa Require Import Contents Shapes ShapeFacts Window Continuity Pi Placements Measuring Motions Bounded.
From Sofa Require Import Turn ExactBend SharpProblem Smooth.
Open Scope R_scope.

Definition of_way (v : way) (b omega : R) : Prop :=
  match v with Forward => omega > b - PI / 2 | Reverse => omega <= b - PI / 2 end.

(** K gets round the bend b with equal arms, and turns by omega in all. *)
Definition rounds_turning (b : R) (K : region) (omega : R) : Prop := exists path theta,
  journey (angle_at b) 1 (corridor 1) (second_arm 1) K path /\ angle_along path theta /\ theta 1 = omega.

Section Turning.
  Variables (b omega : R) (K : region).
  Hypothesis Hrounds : rounds_turning b K omega.

  Lemma passes_angle r : 0 <= r <= omega \/ omega <= r <= 0 -> in_hallway K (angle_at b) 1 (angle_at r).
  Proof.
    destruct Hrounds as (path & theta & Hjourney & (Htheta & Hzero & Hturn) & <-). intros Hr.
    destruct (intermediate theta 0 1 r Htheta) as (t & Ht & <-); [lra | lra |].
    rewrite <- (Hturn t Ht). now apply lies_in_hallway, Hjourney.
  Qed.

  Lemma ends_in_strip : exists t, forall x y, K x y -> t <= f_at (angle_at b) (angle_at omega) x y <= t + 1.
  Proof.
    destruct Hrounds as (path & theta & Hjourney & (_ & _ & Hturn) & <-).
    exists (corner_u (path 1)). rewrite <- Hturn by lra.
    intros x y Hin%(ends_inside _ _ _ _ _ _ Hjourney). unfold second_arm, wall_f in Hin. lra.
  Qed.

  Lemma ends_near_half_turn T : shape K -> large K T -> T * Rabs (sin (b - omega)) < 1.
  Proof.
    destruct Hrounds as (path & theta & Hjourney & Hangle & <-). intros HK Hlarge.
    exact (ends_near_bend b 1 T K path theta (Rle_refl 1) HK Hlarge Hjourney Hangle).
  Qed.
End Turning.

(** What Lemma T1 says of a sofa of area above T, and of its final angle. *)
Record final_turn (v : way) (b : angle) (T : R) (K : region) (beta : angle) : Prop := {
  beta_on_circle : on_circle beta;
  beta_near_full : 0 <= cos_phi (full_angle v b) beta /\ 0 <= sin_phi (full_angle v b) beta;
  beta_beyond : forall s, on_circle s -> 0 < sine s -> 1 <= T * cos_phi (full_angle v b) s ->
    0 < sine beta /\ 0 < cos_phi beta s;
  beta_hallways : 0 < sine beta -> forall a, on_circle a -> 0 <= sine a -> 0 <= cos_phi beta a ->
    in_hallway K b 1 (signed v a);
  beta_strip : 0 < cos_phi (full_angle v b) beta ->
    exists t, forall x y, K x y -> t <= f_at b (signed v beta) x y <= t + 1
}.

Lemma upper_radians a : on_circle a -> 0 <= sine a -> exists r, 0 <= r <= PI /\ a = angle_at r.
Proof.
  unfold on_circle. intros Ha Hs. pose proof PI_RGT_0.
  destruct (intermediate cos 0 PI (cosine a) continuity_cos) as (r & Hr & E);
    [lra | rewrite cos_0, cos_PI; right; nra |].
  exists r. split; [exact Hr |]. apply angle_eq; [| easy]. pose proof (unit_circle r) as Hunit.
  rewrite E in Hunit.
  apply Rsqr_inj; [easy | apply sin_ge_0; lra | unfold Rsqr; simpl; lra].
Qed.

Theorem lemma_T1 v b T K omega : PI / 2 < b < PI -> 0 < T -> shape K -> large K T ->
  rounds_turning b K omega -> of_way v b omega -> exists beta, final_turn v (angle_at b) T K beta.
Proof.
  intros Hb HT HK Hlarge Hrounds Hway. pose proof (ends_near_half_turn _ _ _ Hrounds T HK Hlarge) as Hnear.
  set (sign r := if is_reverse v then - r else r). set (full := if is_reverse v then PI - b else b).
  assert (Esigned : forall r, signed v (angle_at r) = angle_at (sign r)).
  { intros r. unfold sign. destruct v; apply angle_eq; simpl; auto using sin_neg, cos_neg. }
  assert (Efull : full_angle v (angle_at b) = angle_at full).
  { unfold full. destruct v; apply angle_eq; simpl; rewrite ?sin_PI_x, ?Rtrigo_facts.cos_pi_minus; easy. }
  assert (Eleft : sin (b - omega) = sin (full - sign omega)).
  { unfold full, sign. destruct v; simpl; [easy |]. rewrite <- sin_PI_x. f_equal. ring. }
  assert (Hfull : 0 < full < PI /\ full - sign omega <= PI / 2) by (unfold full, sign; destruct v; simpl in
    *; lra).
  assert (Hsign : sign (sign omega) = omega /\
    forall r, 0 <= r <= sign omega -> 0 <= sign r <= omega \/ omega <= sign r <= 0)
    by (unfold sign; destruct v; simpl; split; intros; lra).
  clear Hway. clearbody full sign. set (beta := Rmin (sign omega) full).
  assert (Hbeta : beta <= full /\ beta <= sign omega /\ full - beta <= PI / 2 /\
    (beta = full \/ beta = sign omega))
    by (unfold beta; extrema; lra).
  clearbody beta. exists (angle_at beta).
  assert (Esin : forall r r', cos_phi (angle_at r) (angle_at r') = sin (r - r')) by (intros; apply normal_at).
  split; rewrite ?Efull, ?Esin, ?(proj2 (normal_at _ _)).
  - apply unit_circle.
  - split; [apply sin_ge_0 | apply cos_ge_0]; lra.
  - intros s Hs Hsine. destruct (upper_radians s Hs) as (r & Hr & ->); [lra |]. rewrite !Esin. intros Hfree.
    assert (Hshort : r < full).
    { apply Rnot_le_lt. intros Hle. assert (0 <= sin (r - full)) as Hs' by (apply sin_ge_0; lra).
      replace (full - r) with (- (r - full)) in Hfree by ring. rewrite sin_neg in Hfree. clear - Hfree Hs' HT.
      nra. }
    enough (r < beta) by (split; apply sin_gt_0; lra). apply Rnot_le_lt. intros Hle.
    assert (Hmore : sin (full - r) <= Rabs (sin (b - omega))).
    { eapply Rle_trans, Rle_abs. rewrite Eleft. apply sin_incr_1; lra. }
    apply (Rmult_le_compat_l T) in Hmore; lra.
  - simpl. intros Hsine a Ha Hupper. destruct (upper_radians a Ha Hupper) as (r & Hr & ->).
    rewrite Esin, Esigned.
    intros Hbefore. apply (passes_angle _ _ _ Hrounds), Hsign.
    assert (0 < beta).
    { apply Rnot_le_lt. intros Hle. pose proof (sin_ge_0 (- beta)) as Hneg. rewrite sin_neg in Hneg. lra. }
    pose proof (sin_lt_0_var (beta - r)). lra.
  - intros Hshort. destruct Hbeta as (_ & _ & _ & [-> | ->]);
      [rewrite Rminus_diag_eq, sin_0 in Hshort; lra |].
    rewrite Esigned, (proj1 Hsign). exact (ends_in_strip _ _ _ Hrounds).
Qed.

(** Half of 180 degrees less the bend. *)
Lemma half_supplement b : let tau := (PI - b) / 2 in
  sin (b + tau) = sin tau /\ sin b = 2 * sin tau * cos tau /\ cos b = 1 - 2 * cos tau * cos tau.
Proof.
  intros tau. replace b with (PI - 2 * tau) by (unfold tau; field). clearbody tau.
  replace (PI - 2 * tau + tau) with (PI - tau) by ring.
  rewrite !sin_PI_x, Rtrigo_facts.cos_pi_minus, sin_2a, cos_2a_cos. lra.
Qed.

Theorem lemma_T2 b T K beta : PI / 2 < b < PI -> 0 < T -> shape K -> large K T ->
  final_turn Reverse (angle_at b) T K beta -> T * sin b * (T * sin b) <= 2 - 2 * cos b.
Proof.
  intros Hb HT HK Hlarge Hfinal. destruct (half_supplement b) as (Etau & Esin & Ecos).
  assert (Htau : 0 < (PI - b) / 2 < PI / 2) by lra. set (tau := (PI - b) / 2) in *. clearbody tau.
  assert (Hs : 0 < sin tau) by (apply sin_gt_0; lra). destruct (Rle_dec 1 (T * sin tau)) as [Hlong | Hshort].
  - destruct (beta_beyond _ _ _ _ _ Hfinal (angle_at tau) (unit_circle tau) Hs) as [Hsine Hbeyond].
    { rewrite <- Etau, sin_plus in Hlong. unfold cos_phi. simpl. lra. }
    destruct (no_backward_hallway b 1 T K tau); try (assumption || lra).
    replace (angle_at (- tau)) with (signed Reverse (angle_at tau))
      by (apply angle_eq; simpl; auto using sin_neg, cos_neg).
    apply (beta_hallways _ _ _ _ _ Hfinal Hsine); [apply unit_circle | simpl; lra | lra].
  - assert (Hsquare : T * sin tau * (T * sin tau) <= 1 * 1).
    { pose proof (Rmult_lt_0_compat _ _ HT Hs). apply Rmult_le_compat; lra. }
    apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr (cos tau))) in Hsquare. rewrite Esin, Ecos.
    unfold Rsqr in Hsquare. lra.
Qed.

Theorem lemma_T3 b K omega : PI / 2 < b <= 171 * PI / 180 -> shape K -> rounds_turning b K omega ->
  has_radius 50 K.
Proof.
  intros Hb HK Hrounds. pose proof pi_bounds as Hpi.
  enough (Hlength : forall x y x' y', K x y -> K x' y' -> x' - x <= 40).
  { destruct (has_maximum K HK 0 0) as (x0 & y0 & H0 & _). apply (short_has_radius 50 K x0); [lra |].
    intros x y H.
    pose proof (Hlength _ _ _ _ H H0). pose proof (Hlength _ _ _ _ H0 H). pose proof (in_strip K HK _ _ H).
    lra. }
  intros x y x' y' H H'. pose proof (in_strip K HK _ _ H) as Hy. pose proof (in_strip K HK _ _ H') as Hy'.
  set (tau := (PI - b) / 2).
  assert (Hsteep : forall r, tau <= r <= PI - tau -> 0.06 <= sin r).
  { intros r Hr. pose proof (sine_above_cubic 0.07 ltac:(lra)). apply Rle_trans with (sin 0.07); [lra |].
    unfold tau in Hr. destruct (Rle_dec r (PI / 2)); [| rewrite <- (sin_PI_x r)]; apply sin_incr_1; lra. }
  assert (Hacross : forall r, tau <= r <= PI - tau -> sin r * (x' - x) + cos r * (y' - y) <= 1 ->
    x' - x <= 40).
  { intros r Hr%Hsteep Hstrip. pose proof (COS_bound r) as Hcos.
    assert (Hrise : -1 <= cos r * (y' - y)) by (clear - Hy Hy' Hcos; nra). clear - Hr Hstrip Hrise. nra. }
  destruct (Rle_dec (b / 2) omega) as [Hforward | ?]; [| destruct (Rle_dec omega (- tau)) as [Hreverse | ?]].
  - assert (Hs : 0.5 <= sin (b / 2)).
    { pose proof (sine_above_cubic 0.6 ltac:(lra)).
      apply Rle_trans with (sin 0.6); [| apply sin_incr_1]; lra. }
    assert (Hc : 0 < cos (b / 2)) by (apply cos_gt_0; lra).
    destruct (normal_at b (b / 2)) as [E E']. replace (b - b / 2) with (b / 2) in E, E' by field.
    eapply Rle_trans; [apply (length_in_hallway K (angle_at b) 1 (angle_at (b / 2))) with y y'; auto |].
    + split; [apply quadrant_at; lra |]. rewrite E, E'. simpl. lra.
    + lra.
    + apply (passes_angle _ _ _ Hrounds). lra.
    + unfold hallway_window. rewrite E. simpl. pose proof (SIN_bound b) as Hsin. clear - Hs Hsin.
      apply Rcomplements.Rle_div_l; nra.
  - destruct (passes_angle _ _ _ Hrounds (- tau)) as (u & v & Hin); [unfold tau in *; lra |].
    apply Hin in H as (_ & _ & Hcorner), H' as (Hf & Hh & _). unfold f_at, h_at in *.
    destruct (normal_at b (- tau)) as [E E']. rewrite E, E' in *. simpl in Hh, Hcorner.
    rewrite sin_neg, cos_neg in *.
    destruct Hcorner; [apply (Hacross (b - - tau)) | apply (Hacross tau)]; unfold tau in *; lra.
  - destruct (ends_in_strip _ _ _ Hrounds) as [t Hin]. apply Hin in H, H'. unfold f_at in H, H'.
    destruct (normal_at b omega) as [E E']. rewrite E, E' in *.
    apply (Hacross (b - omega)); unfold tau in *; lra.
Qed.

(** A nearby bend could change the way only of a sofa whose area is below 1.001. *)
Lemma way_kept v b b' T K omega : 0 < b < PI -> 0 < b' < PI -> close (angle_at b) (angle_at b') ->
  1.001 <= T ->
  shape K -> large K T -> rounds_turning b' K omega -> of_way v b omega -> of_way v b' omega.
Proof.
  intros Hb Hb' Hclose HT HK Hlarge Hrounds.
  pose proof (ends_near_half_turn _ _ _ Hrounds T HK Hlarge) as Hnear.
  assert (Hcos : 0.9999 <= cos (b' - b)).
  { pose proof (unit_circle b). pose proof (unit_circle b'). rewrite cos_minus. unfold close, eta in Hclose.
    simpl in Hclose. lra. }
  assert (Hfar : cos (b' - omega - PI / 2) < cos (b' - b)).
  { rewrite <- cos_neg, Ropp_minus_distr, cos_shift. pose proof (Rle_abs (sin (b' - omega))) as Habs.
    clear - Habs Hnear HT Hcos. nra. }
  assert (~ 0 <= b' - omega - PI / 2 <= b' - b)
    by (intros ?; pose proof (cos_decr_1 (b' - omega - PI / 2) (b' - b)); lra).
  assert (~ b' - b <= b' - omega - PI / 2 <= 0).
  { intros ?. pose proof (cos_decr_1 (- (b' - omega - PI / 2)) (- (b' - b))) as Hle. rewrite !cos_neg in Hle.
    lra. }
  destruct v; simpl; lra.
Qed.
