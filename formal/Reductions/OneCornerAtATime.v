(** Lemmas Z1 to Z3 of docs/z-corridor.md: a large sofa takes the two corners one at a time. *)

From Coq Require Import Reals Lra Psatz Classical.
From Sofa Require Import Shapes ShapeFacts Window Continuity Placements Measuring Motions Bounded Turn.
Open Scope R_scope.

(** K lies in the second corner's hallway, which is the first's turned half round. *)
Definition in_second_hallway (K : region) (a : angle) : Prop :=
  exists u v, forall x y, K x y -> hallway square 1 a u v (- x) (- y).

Lemma second_is_mirrored K a : in_second_hallway K a ->
  in_hallway (mirror K) square 1 {| sine := cosine a; cosine := sine a |}.
Proof. intros (u & v & Hin). exists (v + cosine a), (u + sine a). intros x y H%Hin. coordinates. lra. Qed.

Definition half_root : R := sin (PI / 4).

Lemma half_root_facts : cos (PI / 4) = half_root /\ half_root * half_root = 1 / 2 /\ 0.7 < half_root < 0.71.
Proof.
  assert (E : cos (PI / 4) = half_root) by (symmetry; apply sin_cos_PI4).
  pose proof (unit_circle (PI / 4)) as Hunit. rewrite E in Hunit. fold half_root in Hunit.
  assert (0 < half_root) by (pose proof PI_RGT_0; apply sin_gt_0; lra). repeat split; nra.
Qed.

Lemma within_45_degrees r : - (PI / 4) <= r <= PI / 4 -> - half_root <= sin r <= half_root /\ half_root <= cos r.
Proof.
  intros Hr. destruct half_root_facts as (_ & Hsquare & Hsize). pose proof PI_RGT_0.
  assert (Hsin : - half_root <= sin r <= half_root)
    by (unfold half_root; rewrite <- sin_neg; split; apply sin_incr_1; lra).
  split; [exact Hsin |]. apply Rsqr_incr_0_var; [| apply cos_ge_0; lra].
  pose proof (unit_circle r) as Hunit. unfold Rsqr. clear - Hsin Hsquare Hunit. nra.
Qed.

Section ZigzagJourney.
  Variables (D T : R) (K : region) (path : R -> placement) (theta : R -> R).
  Hypotheses (HD : 7 <= D) (HT : 1 <= T * half_root) (HK : shape K) (Hlarge : large K T).
  Hypothesis Hjourney : journey square 1 (zigzag D) (last_arm D) K path.
  Hypothesis Hangle : angle_along path theta.

  Let f t := wall_f square (path t).
  Let h t := wall_h (path t).

  Let turn_at t : 0 <= t <= 1 -> turn (path t) = angle_at (theta t).
  Proof. apply Hangle. Qed.

  Let in_corridor t x y : 0 <= t <= 1 -> K x y -> zigzag D (f t x y) (h t x y).
  Proof. intros Ht. now apply (stays_inside _ _ _ _ _ _ Hjourney). Qed.

  Let h_continuous x y : continuity (fun t => h t x y).
  Proof. destruct Hjourney as [[]]. unfold h. coordinates. continuous. Qed.

  Let h_at_start x y : h 0 x y = y.
  Proof. destruct Hjourney as [_ (Es & Ec & Ev)]. unfold h. coordinates. rewrite Es, Ec, Ev. ring. Qed.

  Let h_at_end x y : K x y -> h 1 x y <= -6.
  Proof. intros H%(ends_inside _ _ _ _ _ _ Hjourney). unfold h, last_arm in *. lra. Qed.

  Let h_skips_no_value t level x1 y1 x2 y2 : K x1 y1 -> K x2 y2 -> h t x1 y1 <= level <= h t x2 y2 ->
    exists x y, K x y /\ h t x y = level.
  Proof.
    unfold h, wall_h, h_at. intros H1 H2 Hlevel.
    destruct (skips_no_value K HK (- sine (turn (path t))) (cosine (turn (path t))) (level + corner_v (path t))
                _ _ _ _ H1 H2) as (x & y & H & E); [lra |].
    exists x, y. split; [exact H | lra].
  Qed.

  (** ** The three parts of the corridor *)

  Lemma first_hallway_holds t : 0 <= t <= 1 -> (forall x y, K x y -> -6 < h t x y) ->
    in_hallway K square 1 (angle_at (theta t)).
  Proof.
    intros Ht Hhigh. rewrite <- turn_at by exact Ht. apply lies_in_hallway. intros x y H.
    specialize (Hhigh x y H). apply (in_corridor t) in H; [| exact Ht].
    unfold f, h, zigzag, first_arm, middle_arm, last_arm, corridor in *. lra.
  Qed.

  Lemma second_hallway_holds t : 0 <= t <= 1 -> (forall x y, K x y -> h t x y < 0) ->
    in_second_hallway K (angle_at (theta t)).
  Proof.
    intros Ht Hlow. rewrite <- turn_at by exact Ht.
    exists (- corner_u (path t) - 1), (- corner_v (path t) + D - 1). intros x y H.
    specialize (Hlow x y H). apply (in_corridor t) in H; [| exact Ht].
    unfold f, h in *. coordinates. lra.
  Qed.

  Lemma between_corners t x y : 0 <= t <= 1 -> K x y -> -6 < h t x y < 0 -> 0 <= f t x y <= 1.
  Proof. intros Ht H%(in_corridor t _ _ Ht). unfold zigzag, first_arm, middle_arm, last_arm in H. lra. Qed.

  Lemma middle_strip_holds t : 0 <= t <= 1 -> (forall x y, K x y -> -6 < h t x y < 0) ->
    leans K 1 (theta t - PI / 2).
  Proof.
    intros Ht Hmiddle. apply (second_strip_leans _ _ _ (path t)); [auto |].
    rewrite right_angle_square. intros x y H. apply between_corners; auto.
  Qed.

  (** ** Lemma Z1 *)

  Lemma never_diagonal t : 0 <= t <= 1 -> sin (theta t) = - cos (theta t) -> Rabs (cos (theta t)) <> half_root.
  Proof.
    intros Ht E Hroot. enough (Hlt : T * Rabs (cos (theta t)) < 1) by (rewrite Hroot in Hlt; lra).
    apply (rows_are_long K T 1 _ (fun y => Rmax (corner_v (path t) - cos (theta t) * y - D)
      (Rmin (corner_u (path t) + cos (theta t) * y) (corner_v (path t) - cos (theta t) * y)))
      Rlt_0_1 HK Hlarge);
      [continuous |].
    intros x y H%(in_corridor t _ _ Ht). unfold f, h in H. coordinates. rewrite (turn_at t Ht) in H.
    simpl in H. rewrite E in H. clear - H HD. unfold Rmin. destruct Rle_dec; extrema; lra.
  Qed.

  Lemma Z1 t : 0 <= t <= 1 -> - (PI / 4) < theta t < PI - PI / 4.
  Proof.
    destruct Hangle as (Htheta & H0 & _), half_root_facts as (Ecos & _ & Hsize). pose proof PI_RGT_0.
    intros Ht. split; [apply stays_above | apply stays_below]; try (assumption || lra);
      intros s Hs E; apply (never_diagonal s Hs); rewrite E.
    - rewrite sin_neg, cos_neg. now rewrite Ecos.
    - rewrite cos_neg, Ecos. apply Rabs_pos_eq. lra.
    - rewrite sin_PI_x, cos_minus, cos_PI, sin_PI, Ecos. fold half_root. ring.
    - rewrite cos_minus, cos_PI, sin_PI, Ecos. split_Rabs; lra.
  Qed.

  (** ** Lemma Z2 *)

  Lemma middle_is_short t x y x' y' : 0 <= t <= 1 -> theta t <= PI / 4 -> K x y -> K x' y' ->
    -6 < h t x y -> h t x' y' < 0 -> h t x' y' - h t x y < 5 / 2.
  Proof.
    intros Ht Hsmall H H' Hlow Hhigh. apply Rnot_le_lt. intros Hlong.
    destruct (within_45_degrees (theta t)) as [Hs Hc]; [pose proof (Z1 t Ht); lra |].
    destruct half_root_facts as (_ & _ & Hsize).
    assert (Hf : -1 <= f t x' y' - f t x y <= 1).
    { pose proof (between_corners t x y Ht H). pose proof (between_corners t x' y' Ht H'). lra. }
    assert (E : y' - y = (f t x' y' - f t x y) * sin (theta t) + (h t x' y' - h t x y) * cos (theta t)).
    { unfold f, h. coordinates. rewrite (turn_at t Ht). simpl.
      rewrite <- (Rmult_1_r (y' - y)), <- (unit_circle (theta t)) at 1. ring. }
    assert (- half_root <= (f t x' y' - f t x y) * sin (theta t)) by (clear - Hf Hs; nra).
    assert (5 / 2 * half_root <= (h t x' y' - h t x y) * cos (theta t)) by (apply Rmult_le_compat; lra).
    pose proof (in_strip K HK _ _ H). pose proof (in_strip K HK _ _ H'). lra.
  Qed.

  (** If the sofa never turned so far, it would at some time lie across the middle arm. *)
  Lemma reaches_45_degrees : exists t, 0 <= t <= 1 /\ theta t = PI / 4.
  Proof.
    apply NNPP. intros Hnever. pose proof PI_RGT_0. destruct Hangle as (Htheta & Hzero & _).
    destruct (has_maximum K HK 0 0) as (x0 & y0 & H0 & _).
    destruct (intermediate _ 0 1 (-3) (h_continuous x0 y0)) as (t & Ht & E); [lra | |].
    { pose proof (h_at_end _ _ H0). pose proof (in_strip K HK _ _ H0). rewrite h_at_start. lra. }
    assert (Hsmall : theta t <= PI / 4) by (left; apply stays_below; eauto; lra).
    assert (Hleans : leans K 1 (theta t - PI / 2)).
    { apply (middle_strip_holds t Ht). intros x y Hin. split; apply Rnot_le_lt; intros Hfar.
      - destruct (h_skips_no_value t (-11 / 2) _ _ _ _ Hin H0) as (x' & y' & H' & E'); [lra |].
        pose proof (middle_is_short t _ _ _ _ Ht Hsmall H' H0). lra.
      - destruct (h_skips_no_value t (-1 / 2) _ _ _ _ H0 Hin) as (x' & y' & H' & E'); [lra |].
        pose proof (middle_is_short t _ _ _ _ Ht Hsmall H0 H'). lra. }
    pose proof (two_strips K T 1 _ _ Rlt_0_1 Hlarge (shape_leans K HK) Hleans) as Hthin.
    replace (0 - (theta t - PI / 2)) with (PI / 2 - theta t) in Hthin by ring. rewrite sin_shift in Hthin.
    destruct (within_45_degrees (theta t)) as [_ Hc]; [pose proof (Z1 t Ht); lra |].
    destruct half_root_facts as (_ & _ & Hsize). rewrite Rabs_pos_eq in Hthin by lra.
    clear - Hthin Hc Hsize HT. assert (0 < T) by nra. nra.
  Qed.

  Lemma Z2 x y x' y' : K x y -> K x' y' -> x' - x < 5.
  Proof.
    intros H H'. destruct reaches_45_degrees as (t & Ht & E), half_root_facts as (Ecos & Hsquare & Hsize).
    set (a := {| sine := half_root; cosine := half_root |}).
    assert (Ea : angle_at (theta t) = a) by (rewrite E; now apply angle_eq).
    assert (Hwindow : forall L y y', shape L -> in_hallway L square 1 a -> L x y -> L x' y' -> x' - x < 5).
    { intros L z z' HL Hfits Hin Hin'. apply Rle_lt_trans with (hallway_window square 1 a).
      - apply (length_in_hallway L) with z z'; auto; try apply acute_upright; unfold quadrant; simpl; lra.
      - unfold hallway_window. coordinates.
        replace (half_root * _) with (1 / 2) by lra. lra. }
    destruct (classic (exists x1 y1, K x1 y1 /\ h t x1 y1 <= -5)) as [(x1 & y1 & H1 & Hlow) | Hhigh].
    - apply (Hwindow (mirror K) (1 - y) (1 - y'));
        [now apply shape_mirror | | apply (region_at K _ _ _ _ H); lra | apply (region_at K _ _ _ _ H'); lra].
      apply (second_is_mirrored K a). rewrite <- Ea. apply (second_hallway_holds t Ht).
      intros x2 y2 H2. apply Rnot_le_lt. intros Hfar.
      destruct (h_skips_no_value t (-5) _ _ _ _ H1 H2) as (x3 & y3 & H3 & E3); [lra |].
      destruct (h_skips_no_value t (-1) _ _ _ _ H1 H2) as (x4 & y4 & H4 & E4); [lra |].
      pose proof (middle_is_short t _ _ _ _ Ht (Req_le _ _ E) H3 H4). lra.
    - apply (Hwindow K y y'); auto. rewrite <- Ea. apply (first_hallway_holds t Ht).
      intros x1 y1 H1. apply Rnot_le_lt. intros Hlow. apply Hhigh. exists x1, y1. split; [exact H1 | lra].
  Qed.

  (** ** Lemma Z3. The centre of the sofa's bounding box tells which corner it is at. *)

  Lemma has_centre : exists xc, forall t x y, 0 <= t <= 1 -> K x y -> -3 < h t x y - h t xc (1 / 2) < 3.
  Proof.
    destruct (shape_spans K HK) as (a & b & Hab & Hspan). exists ((a + b) / 2). intros t x y Ht H.
    destruct (proj1 (Hspan a)) as [ya Ha]; [lra |]. destruct (proj1 (Hspan b)) as [yb Hb]; [lra |].
    pose proof (Z2 _ _ _ _ Ha Hb). assert (a <= x <= b) by (apply Hspan; eauto).
    assert (Hx : - (5 / 2) < x - (a + b) / 2 < 5 / 2) by lra. pose proof (in_strip K HK _ _ H) as Hy.
    pose proof (SIN_bound (theta t)) as Hs. pose proof (COS_bound (theta t)) as Hc.
    assert (- (5 / 2) < sin (theta t) * (x - (a + b) / 2) < 5 / 2)
      by (clear - Hx Hs; revert Hx; generalize (x - (a + b) / 2); intros d ?; destruct (Rle_dec 0 d); nra).
    assert (- (1 / 2) <= cos (theta t) * (y - 1 / 2) <= 1 / 2) by (clear - Hy Hc; nra).
    unfold h. coordinates. rewrite (turn_at t Ht). simpl. lra.
  Qed.

  Lemma Z3 : exists t1 t2, 0 <= t1 <= 1 /\ 0 <= t2 <= 1 /\
    (forall t, 0 <= t <= t1 -> in_hallway K square 1 (angle_at (theta t))) /\
    (forall t, t2 <= t <= 1 -> in_second_hallway K (angle_at (theta t))) /\
    leans K 1 (theta t1 - PI / 2) /\ leans K 1 (theta t2 - PI / 2).
  Proof.
    destruct has_centre as [xc Hnear].
    assert (Hend : h 1 xc (1 / 2) < -3).
    { destruct (has_maximum K HK 0 0) as (x & y & H & _).
      pose proof (h_at_end _ _ H). specialize (Hnear 1 x y ltac:(lra) H). lra. }
    destruct (first_time _ (-3) (h_continuous xc (1 / 2))) as (t1 & Ht1 & E1 & Hbefore); [rewrite h_at_start; lra |].
    destruct (last_time _ (-3) (h_continuous xc (1 / 2))) as (t2 & Ht2 & E2 & Hafter); [rewrite h_at_start; lra |].
    exists t1, t2. do 2 (split; [assumption |]). repeat split.
    - intros t Ht. apply first_hallway_holds; [lra |]. intros x y H%(Hnear t); [| lra]. apply Hbefore in Ht. lra.
    - intros t Ht. apply second_hallway_holds; [lra |]. intros x y H%(Hnear t); [| lra]. apply Hafter in Ht. lra.
    - apply middle_strip_holds; [exact Ht1 |]. intros x y H%(Hnear t1); lra.
    - apply middle_strip_holds; [exact Ht2 |]. intros x y H%(Hnear t2); lra.
  Qed.

  Lemma last_strip_holds : leans K 1 (theta 1).
  Proof.
    exists (corner_v (path 1) - D). rewrite <- turn_at by lra.
    intros x y H%(ends_inside _ _ _ _ _ _ Hjourney). unfold last_arm, wall_h in H. lra.
  Qed.
End ZigzagJourney.
