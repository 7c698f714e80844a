(** A sofa that gets through is bounded, and so is a shape ("Sofas" in docs/theorems.md). *)

From Coq Require Import Reals Lra Psatz Classical.
From Sofa Require Import Shapes Statement Continuity Plane Placements Motions.
Open Scope R_scope.

Lemma normal_at b theta :
  cos_phi (angle_at b) (angle_at theta) = sin (b - theta) /\ sin_phi (angle_at b) (angle_at theta) = cos (b - theta).
Proof. now rewrite sin_minus, cos_minus. Qed.

Lemma far_left_escapes k l c B : k <> 0 ->
  exists x0, forall x y, x < x0 -> 0 <= y <= 1 -> ~ - B <= k * x + l * y - c <= B.
Proof.
  intros Hk. set (M := B + Rabs l + Rabs c). exists (- M / Rabs k). intros x y Hx Hy Hin.
  apply Rabs_pos_lt in Hk. assert (Rabs k * x < - M) by (apply (Rmult_lt_compat_l (Rabs k)) in Hx;
    [now replace (- M) with (Rabs k * (- M / Rabs k)) by (field; lra) | exact Hk]).
  assert (- Rabs l <= l * y <= Rabs l) by (clear - Hy; split_Rabs; nra).
  clear Hx. unfold M in *. split_Rabs; lra.
Qed.

Section Bounded.
  Variables (b w B : R) (C last : part) (S : set).
  Hypothesis Hb : 0 < b < PI.
  Hypothesis in_two_bands : forall f h, C f h -> - B <= f <= B \/ - B <= h <= B.
  Hypothesis last_ahead : forall f h, last f h -> 0 <= f.
  Variable path : R -> placement.
  Hypothesis Hjourney : journey (angle_at b) w C last (region_of S) path.

  Let sine_positive : 0 < sin b.
  Proof. apply sin_gt_0; lra. Qed.

  Lemma starts_in_strip x y : S (x, y) -> 0 <= y <= 1.
  Proof.
    destruct Hjourney as [_ (Es & Ec & Ev) Hstart _ _]. intros H%Hstart. coordinates.
    rewrite Es, Ec, Ev in H. lra.
  Qed.

  Lemma bounded_right : exists x1, forall x y, S (x, y) -> x <= x1.
  Proof.
    destruct Hjourney as [_ (Es & Ec & _) Hstart _ _]. exists ((corner_u (path 0) + w + 1) / sin b).
    intros x y H. pose proof (starts_in_strip x y H). apply Hstart in H. coordinates. rewrite Es, Ec in H.
    assert (-1 <= cos b * y) by (pose proof (COS_bound b); clear H; nra).
    apply (Rmult_le_reg_l (sin b)); [exact sine_positive |]. field_simplify; lra.
  Qed.

  (** A set that runs off to the left cannot turn, and so never reaches the last arm. *)
  Lemma bounded_left : exists x0, forall x y, S (x, y) -> x0 <= x.
  Proof.
    apply NNPP. intros Hunbounded.
    assert (Hfar : forall x0, exists x y, S (x, y) /\ x < x0).
    { intros x0. apply NNPP. intros Hnone. apply Hunbounded. exists x0. intros x y H. apply Rnot_lt_le. eauto 6. }
    destruct Hjourney as [Hpath Hunturned _ Hstay Hend].
    destruct (path_has_angle path Hpath Hunturned) as (theta & Htheta & H0 & Hturn).
    assert (Hstuck : forall t, 0 <= t <= 1 -> sin (theta t) <> 0 -> ~ sin (b - theta t) <> 0).
    { intros t Ht Hh Hf.
      destruct (far_left_escapes _ (cos (b - theta t)) (corner_u (path t)) B Hf) as [x1 Ef].
      destruct (far_left_escapes (- sin (theta t)) (cos (theta t)) (corner_v (path t)) B) as [x2 Eh]; [lra |].
      destruct (Hfar (Rmin x1 x2)) as (x & y & H & [Hx1 Hx2]%Rmin_Rgt_l).
      pose proof (starts_in_strip x y H) as Hy. apply (Hstay t Ht), in_two_bands in H.
      unfold wall_f, wall_h, f_at in H. rewrite (Hturn t Ht) in H. destruct (normal_at b (theta t)) as [E E'].
      rewrite E, E' in H. destruct H; [apply (Ef x y) | apply (Eh x y)]; assumption. }
    assert (Hbelow : theta 1 < b / 2).
    { apply stays_below; try (assumption || lra). intros t Ht E.
      apply (Hstuck t Ht); rewrite E; apply Rgt_not_eq, sin_gt_0; lra. }
    assert (Habove : - ((PI - b) / 2) < theta 1).
    { apply stays_above; try (assumption || lra). intros t Ht E. apply (Hstuck t Ht); rewrite E.
      - apply Rlt_not_eq, sin_lt_0_var; lra.
      - apply Rgt_not_eq, sin_gt_0; lra. }
    assert (Hk : 0 < sin (b - theta 1)) by (apply sin_gt_0; lra).
    destruct (Hfar ((corner_u (path 1) - 1) / sin (b - theta 1))) as (x & y & H & Hx).
    pose proof (starts_in_strip x y H) as Hy. apply Hend, last_ahead in H.
    unfold wall_f, f_at in H. rewrite Hturn in H by lra. destruct (normal_at b (theta 1)) as [E E'].
    rewrite E, E' in H. pose proof (COS_bound (b - theta 1)) as Hcos.
    assert (cos (b - theta 1) * y <= 1) by (clear - Hy Hcos; nra).
    apply (Rmult_lt_compat_l _ _ _ Hk) in Hx. field_simplify in Hx; lra.
  Qed.

  Theorem sofa_is_shape : sofa S -> shape (region_of S).
  Proof.
    intros (Hsome & Hclosed & Hconnected). split.
    - exact starts_in_strip.
    - intros p q. destruct bounded_left as [x0 Hleft], bounded_right as [x1 Hright].
      destruct (compact_has_maximum S (Rabs x0 + Rabs x1 + 1) p q Hsome Hclosed) as ([x y] & Hin & Hmax).
      + intros [x y] H. pose proof (starts_in_strip x y H).
        specialize (Hleft x y H). specialize (Hright x y H). simpl. split_Rabs; lra.
      + exists x, y. split; [exact Hin |]. intros x' y'. apply (Hmax (x', y')).
    - intros p q t x1 y1 x2 y2 H1 H2 Ht.
      destruct (connected_skips_no_value S p q t _ _ Hconnected H1 H2 Ht) as ([x y] & H). now exists x, y.
  Qed.
End Bounded.

Corollary rounding_sofa_is_shape b w S : 0 < b < PI -> 1 <= w -> sofa S ->
  rounds (angle_at b) w (region_of S) -> shape (region_of S).
Proof.
  intros Hb Hw HS [path H]. apply (sofa_is_shape b w w (corridor w) (second_arm w) S Hb) with path; auto;
    intros f h; coordinates; lra.
Qed.

Corollary passing_sofa_is_shape D S : 1 <= D -> sofa S ->
  travels square 1 (reflected (zigzag D)) (reflected (last_arm D)) (region_of S) -> shape (region_of S).
Proof.
  intros HD HS [path H]. rewrite <- right_angle_square in H. pose proof PI_RGT_0.
  apply (sofa_is_shape (PI / 2) 1 (D + 1) (reflected (zigzag D)) (reflected (last_arm D)) S) with path;
    auto; [lra | |]; intros f h; unfold reflected; coordinates; lra.
Qed.
