(** The lemma of the turn (docs/theorems.md). *)

From Coq Require Import Reals Lra Psatz.
From Sofa Require Import Shapes ShapeFacts Window ClaimCheck Continuity Placements Measuring Motions Bounded
  FinalAngle.
Open Scope R_scope.

(** ** Angles and radians *)

Lemma quadrant_at r : 0 <= r <= PI / 2 -> quadrant (angle_at r).
Proof.
  intros H. pose proof PI_RGT_0.
  repeat split; [apply sin_ge_0; lra | apply cos_ge_0; lra | apply unit_circle].
Qed.

Lemma quadrant_eq a a' : quadrant a -> quadrant a' -> sine a = sine a' -> a = a'.
Proof. intros Ha Ha' E. apply angle_eq; [exact E |]. apply Rle_antisym; apply cosine_le; auto; lra. Qed.

Lemma radians_below a r : quadrant a -> 0 <= r -> sine a <= sin r -> r <= PI / 2 ->
  exists r', 0 <= r' <= r /\ a = angle_at r'.
Proof.
  intros Ha Hr Hle Hright.
  destruct (intermediate sin 0 r (sine a) continuity_sin Hr) as (r' & Hr' & E).
  { left. rewrite sin_0. split; [apply Ha | exact Hle]. }
  exists r'. split; [exact Hr' |]. apply quadrant_eq; auto. apply quadrant_at. lra.
Qed.

(** [cos_phi a' a] is sin (a' - a), and [sin_phi a' a] is cos (a' - a). *)
Lemma difference_nonnegative a a' : quadrant a -> quadrant a' -> sine a <= sine a' -> 0 <= cos_phi a' a.
Proof.
  intros Ha Ha' Hle. pose proof (cosine_le a a' Ha Ha' Hle). destruct Ha' as (? & ? & _). unfold cos_phi. nra.
Qed.

Lemma difference_positive a a' : quadrant a -> quadrant a' -> sine a < sine a' -> 0 < cos_phi a' a.
Proof.
  intros Ha Ha' Hlt. pose proof (cosine_lt a a' Ha Ha' Hlt).
  destruct Ha as (? & _), Ha' as (_ & ? & _). unfold cos_phi. nra.
Qed.

Lemma difference_cosine a a' : quadrant a -> quadrant a' -> sin_phi a' a <= 1.
Proof. intros Ha Ha'. pose proof (phi_unit a' a Ha' Ha). nra. Qed.

Lemma lies_in_hallway b w K p : lies_in b (corridor w) K p -> in_hallway K b w (turn p).
Proof. intros Hin. exists (corner_u p), (corner_v p). intros x y H%Hin. coordinates. lra. Qed.

(** The strip t <= f <= t + w leans by the angle turned less the bend. *)
Lemma second_strip_leans b w (K : region) p theta : turn p = angle_at theta ->
  (forall x y, K x y -> 0 <= wall_f (angle_at b) p x y <= w) -> leans K w (theta - b).
Proof.
  intros E Hin. exists (corner_u p). intros x y H%Hin. coordinates.
  rewrite E in H. rewrite sin_minus, cos_minus. simpl in H. lra.
Qed.

(** ** The turn *)

Lemma must_turn_positive b w T : 0 <= sine b -> 1 <= w -> must_turn b w T -> 0 < T.
Proof. intros Hs Hw [_ HT]. nra. Qed.

(** The angle tau, whose sine is 1/T0. *)
Lemma backward_angle b w T : 0 < b <= PI / 2 -> 1 <= w -> must_turn (angle_at b) w T ->
  exists tau, 0 < tau <= PI / 2 /\ sin (b + tau) = w * sin tau /\ 1 <= T * sin tau.
Proof.
  intros Hb Hw Hmust. pose proof PI_RGT_0. assert (Hs : 0 < sin b) by (apply sin_gt_0; lra).
  pose proof (must_turn_positive (angle_at b) w T (Rlt_le _ _ Hs) Hw Hmust) as HT.
  destruct Hmust as [Hsquare _]. simpl in Hsquare.
  destruct (intermediate (fun t => (w - cos b) * sin t - sin b * cos t) 0 (PI / 2) 0) as (tau & Htau & E).
  { continuous. }
  { lra. }
  { rewrite sin_0, cos_0, sin_PI2, cos_PI2. pose proof (COS_bound b). lra. }
  assert (Hunit : forall r, cos r * cos r = 1 - sin r * sin r) by (intros r; pose proof (unit_circle r); lra).
  assert (Esquare : sin tau * sin tau * (1 + w * w - 2 * w * cos b) = sin b * sin b).
  { transitivity (((w - cos b) * sin tau)² + (sin b * sin tau)²); [unfold Rsqr; ring [(Hunit b)] |].
    replace ((w - cos b) * sin tau) with (sin b * cos tau) by lra. unfold Rsqr. ring [(Hunit tau)]. }
  assert (Hlong : 1 <= T * sin tau).
  { apply Rsqr_incr_0_var; [| apply Rmult_le_pos; [| apply sin_ge_0]; lra].
    apply (Rmult_le_reg_r (sin b * sin b)); [now apply Rmult_lt_0_compat |].
    apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr (sin tau))) in Hsquare. unfold Rsqr in *. lra. }
  exists tau. split; [| split; [rewrite sin_plus; lra | exact Hlong]].
  destruct Htau as [[| <-] ?]; [| rewrite sin_0 in Hlong]; lra.
Qed.

(** At the angle -tau the corridor meets each horizontal line in length T0. *)
Lemma no_backward_hallway b w T K tau : 1 <= w -> 0 < T -> shape K -> large K T ->
  sin (b + tau) = w * sin tau -> 1 <= T * sin tau -> ~ in_hallway K (angle_at b) w (angle_at (- tau)).
Proof.
  intros Hw HT HK Hlarge Etau Hlong (u & v & Hin). enough (Hlt : T * Rabs (w * sin tau) < w).
  { pose proof (Rmult_le_compat_l T _ _ (Rlt_le _ _ HT) (Rle_abs (w * sin tau))).
    apply (Rmult_le_compat_l w) in Hlong; lra. }
  apply (rows_are_long K T w _ (fun y => Rmin (u - cos (b + tau) * y) (w * (v - cos tau * y))));
    [lra | exact HK | exact Hlarge | continuous |].
  intros x y H%Hin. unfold hallway, f_at, h_at in H. destruct (normal_at b (- tau)) as [E1 E2].
  rewrite E1, E2 in H.
  replace (b - - tau) with (b + tau) in H by ring. simpl in H. rewrite Etau, sin_neg, cos_neg in H.
  destruct H as (Hf & Hh & Hcorner). apply (Rmult_le_compat_l w) in Hh; [| lra].
  destruct Hcorner as [Hcorner | Hcorner%(Rmult_le_compat_l w)]; extrema; lra.
Qed.

Lemma ends_near_bend b w T K path theta : 1 <= w -> shape K -> large K T ->
  journey (angle_at b) w (corridor w) (second_arm w) K path -> angle_along path theta ->
  T * Rabs (sin (b - theta 1)) < w.
Proof.
  intros Hw HK Hlarge Hjourney Hangle. replace (b - theta 1) with (0 - (theta 1 - b)) by ring.
  apply (two_strips K); [lra | exact Hlarge | now apply shape_leans |].
  apply (second_strip_leans b w K (path 1)); [apply Hangle; lra |].
  intros x y H%(ends_inside _ _ _ _ _ _ Hjourney). apply H.
Qed.

Section Turn.
  Variables (b w T : R) (K : region) (path : R -> placement) (theta : R -> R).
  Hypotheses (Hb : 0 < b <= PI / 2) (Hw : 1 <= w) (HK : shape K) (Hlarge : large K T).
  Hypothesis Hmust : must_turn (angle_at b) w T.
  Hypothesis Hjourney : journey (angle_at b) w (corridor w) (second_arm w) K path.
  Hypothesis Hangle : angle_along path theta.

  Let T_positive : 0 < T.
  Proof. apply (must_turn_positive (angle_at b) w); auto. apply sin_ge_0; lra. Qed.

  Lemma never_backwards tau t : sin (b + tau) = w * sin tau -> 1 <= T * sin tau -> 0 <= t <= 1 ->
    theta t <> - tau.
  Proof.
    intros Etau Hlong Ht E. apply (no_backward_hallway b w T K tau Hw T_positive HK Hlarge Etau Hlong).
    destruct Hangle as (_ & _ & Hturn). rewrite <- E, <- (Hturn t Ht). now apply lies_in_hallway, Hjourney.
  Qed.

  Let near_bend : T * Rabs (sin (b - theta 1)) < w.
  Proof. now apply (ends_near_bend b w T K path). Qed.

  Lemma ends_forwards : 0 <= theta 1.
  Proof.
    pose proof PI_RGT_0. destruct Hangle as (Htheta & H0 & _).
    destruct (backward_angle b w T Hb Hw Hmust) as (tau & Htau & Etau & Hlong).
    assert (Hlow : - tau < theta 1) by (apply stays_above; auto using never_backwards; lra).
    apply Rnot_lt_le. intros Hnegative. pose proof near_bend as Hnear.
    rewrite Rabs_pos_eq in Hnear by (apply sin_ge_0; lra).
    assert (Hsmall : forall s, w <= T * s -> ~ s <= sin (b - theta 1)).
    { intros s ? ?%(Rmult_le_compat_l T); lra. }
    destruct (Rle_dec (b - theta 1) (PI / 2)).
    - apply (Hsmall _ (proj2 Hmust)), sin_incr_1; lra.
    - apply (Hsmall (sin (b + tau))); [| apply sin_decr_1; lra].
      rewrite Etau. apply (Rmult_le_compat_l w) in Hlong; lra.
  Qed.

  Theorem the_turn : final_angle One_turn (angle_at b) w T K (angle_at (Rmin (theta 1) b)).
  Proof.
    pose proof PI_RGT_0. pose proof ends_forwards. destruct Hangle as (Htheta & Hzero & Hturn).
    assert (Hbeta : 0 <= Rmin (theta 1) b <= b /\ Rmin (theta 1) b <= theta 1) by (extrema; lra).
    split.
    - apply quadrant_at. lra.
    - apply sin_incr_1; lra.
    - rewrite (proj1 (normal_at _ _)). apply Rmin_case.
      + eapply Rle_lt_trans, near_bend. apply Rmult_le_compat_l, Rle_abs. lra.
      + rewrite Rminus_diag_eq, sin_0; lra.
    - intros a Ha Hle. destruct (radians_below a (Rmin (theta 1) b) Ha) as (r & Hr & ->); [lra | exact Hle | lra |].
      destruct (intermediate theta 0 1 r Htheta) as (t & Ht & <-); [lra | lra |].
      rewrite <- (Hturn t Ht). now apply lies_in_hallway, Hjourney.
    - easy.
    - apply Rmin_case; [intros _ | lra]. exists (corner_u (path 1)). rewrite <- Hturn by lra.
      intros x y Hin%(ends_inside _ _ _ _ _ _ Hjourney). unfold second_arm, wall_f in Hin. lra.
  Qed.
End Turn.

(** An angle s with T sin (b - s) >= w needs no lemma. *)
Lemma beyond_free_angle r b w T K beta s : quadrant b -> 0 <= T -> final_angle r b w T K beta ->
  quadrant s -> w <= T * cos_phi b s -> sine s < sine beta.
Proof.
  intros Hb HT [Hbeta _ Hnear _ _ _] Hs Hfree. apply Rnot_le_lt.
  intros ?%(cos_phi_falls b _ _ Hb Hbeta Hs)%(Rmult_le_compat_l _ _ _ HT). lra.
Qed.

(** ** Finishing the turn in the second arm *)

Lemma equal_arms_finish b beta : quadrant b -> quadrant beta -> finishes b 1 beta.
Proof.
  intros (_ & _ & Eb) (_ & _ & Ebeta) H. unfold sin_phi in H.
  pose proof (Rle_0_sqr (cosine b - cosine beta)).
  assert (Hsquare : (sine b - sine beta)² <= 0²) by (unfold Rsqr in *; lra).
  apply Rsqr_incr_0_var in Hsquare; lra.
Qed.

Lemma later_hallway K b w beta a t : shape K -> quadrant b -> quadrant beta -> quadrant a -> 1 <= w ->
  sine beta < sine a <= sine b -> 1 <= w * sin_phi b beta ->
  (forall x y, K x y -> t <= f_at b beta x y <= t + w) -> in_hallway K b w a.
Proof.
  intros HK Hb Hbeta Ha Hw [Hlater Hbend] Hwide Hstrip.
  pose proof (difference_positive beta b Hbeta Hb ltac:(lra)) as Hwhole.
  pose proof (difference_positive beta a Hbeta Ha Hlater) as Hdone.
  pose proof (difference_nonnegative a b Ha Hb Hbend) as Hrest.
  assert (Hunit : forall c, quadrant c -> cosine c * cosine c = 1 - sine c * sine c)
    by (unfold quadrant; intros; lra).
  assert (Hnarrow : w * cos_phi b a + cos_phi a beta <= w * cos_phi b beta).
  { replace (cos_phi b a) with (cos_phi b beta * sin_phi a beta - sin_phi b beta * cos_phi a beta)
      by (unfold cos_phi, sin_phi; ring [(Hunit beta Hbeta)]).
    pose proof (difference_cosine beta a Hbeta Ha) as Hcos.
    apply (Rmult_le_compat_l (w * cos_phi b beta)) in Hcos; [| apply Rmult_le_pos; lra].
    apply (Rmult_le_compat_l (cos_phi a beta)) in Hwide; lra. }
  set (u := t * cos_phi b a / cos_phi b beta).
  assert (Eu : u * cos_phi b beta = t * cos_phi b a) by (unfold u; field; lra). clearbody u.
  exists u, (support K (- sine a) (cosine a)). intros x y H.
  assert (Emix : f_at b a x y * cos_phi b beta = cos_phi b a * f_at b beta x y + cos_phi a beta * y)
    by (unfold f_at, cos_phi, sin_phi; ring [(Hunit b Hb)]).
  pose proof (support_ge K (- sine a) (cosine a) x y HK H).
  destruct (Hstrip x y H) as [?%(Rmult_le_compat_l _ _ _ Hrest) ?%(Rmult_le_compat_l _ _ _ Hrest)].
  apply Rlt_le in Hdone.
  destruct (in_strip K HK x y H) as [?%(Rmult_le_compat_l _ _ _ Hdone) ?%(Rmult_le_compat_l _ _ _ Hdone)].
  split; [| split; [unfold h_at; lra | left]]; apply (Rmult_le_reg_r _ _ _ Hwhole); lra.
Qed.

Lemma finish_turn b w T K beta : shape K -> quadrant b -> 1 <= w -> final_angle One_turn b w T K beta ->
  exists beta', final_angle One_turn b w T K beta' /\ finishes b w beta'.
Proof.
  intros HK Hb Hw Hfinal. destruct (Rle_dec 1 (w * sin_phi b beta)) as [Hwide |]; [| now exists beta].
  destruct Hfinal as [Hbeta _ _ Hplain _ Hstrip]. exists b. split; [split | intros _]; try (easy || lra).
  - unfold cos_phi. lra.
  - intros a Ha Hle. destruct (Rle_dec (sine a) (sine beta)); [now apply Hplain |].
    destruct Hstrip as [t Hin]; [lra |]. apply (later_hallway K b w beta a t); auto. lra.
Qed.

Corollary has_final_angle b w T K : 0 < b <= PI / 2 -> 1 <= w -> shape K -> large K T ->
  must_turn (angle_at b) w T -> rounds (angle_at b) w K ->
  exists beta, final_angle One_turn (angle_at b) w T K beta /\ finishes (angle_at b) w beta.
Proof.
  intros Hb Hw HK Hlarge Hmust [path Hjourney].
  destruct (path_has_angle path) as [theta Hangle]; try apply Hjourney.
  eapply finish_turn; [exact HK | apply quadrant_at; lra | exact Hw |].
  now apply (the_turn b w T K path theta).
Qed.
