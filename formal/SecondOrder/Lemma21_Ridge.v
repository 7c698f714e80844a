(** Lemmas 21 and T6: the hallways between two neighbours keep a shape above a parabola through their
    corners. *)
From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Sofa Require Import Shapes ShapeFacts Area Points Normals Lemma20_Convexity.
Local Open Scope R_scope.

(** The algebra of step 2. The normals u1, u2, v1, v2 come in this order, at the angles d, b - d and d
    from each other, and each name stands for the support in its direction. The inner walls of u1 and v1
    meet at C1, and those of u2 and v2 at C2. The arms have the widths wu and wv. *)
Lemma corners_turn wu wv sb cb sd cd u1 u2 v1 v2 u2_at_C1 u1_at_C2 :
  let narrow := sb * cd - cb * sd in
  cb * cb = 1 - sb * sb -> cd * cd = 1 - sd * sd -> 0 < narrow -> 0 < sb -> 0 <= sd ->
  u2 * sb <= u1 * narrow + v1 * sd -> v1 * sb <= u2 * sd + v2 * narrow ->
  u2_at_C1 * sb = (u1 - wu) * narrow + (v1 - wv) * sd ->
  u1_at_C2 * sb = (u2 - wu) * (sb * cd + cb * sd) - (v2 - wv) * sd ->
  - 2 * wu * (1 - cd) - Rmax 0 (narrow - sb) / (sb * narrow) * (u1 * narrow + v1 * sd - u2 * sb)
    <= (u1 - wu) + (u2 - wu) - u2_at_C1 - u1_at_C2.
Proof.
  intros narrow b_unit d_unit ? ? ? A_nonnegative B_nonnegative at_C1 at_C2.
  set (J := _ - u1_at_C2). set (A := u1 * narrow + v1 * sd - u2 * sb). set (B := u2 * sd + v2 * narrow - v1 * sb).
  assert (identity : (J + 2 * wu * (1 - cd)) * (sb * narrow) = (sb - narrow) * A + B * sd).
  { transitivity (((u1 + u2 - 2 * wu * cd) * sb - u2_at_C1 * sb - u1_at_C2 * sb) * narrow);
      [unfold J; ring |].
    rewrite at_C1, at_C2. unfold A, B, narrow. ring [b_unit d_unit]. }
  pose proof (Rmax_r 0 (narrow - sb)). set (most := Rmax _ _) in *.
  assert (0 <= (most + sb - narrow) * A) by (apply Rmult_le_pos; unfold A; lra).
  assert (0 <= B * sd) by (apply Rmult_le_pos; unfold B; lra).
  assert (positive : 0 < sb * narrow) by (apply Rmult_lt_0_compat; lra).
  assert (most / (sb * narrow) * A * (sb * narrow) = most * A) by (field; lra).
  apply Rmult_le_reg_r with (1 := positive). lra.
Qed.

Lemma depth_of_parabola K X1 X2 Y1 Y2 D : solid K ->
  (forall s, 0 <= s <= 1 -> forall y, K ((1 - s) * X1 + s * X2) y -> (1 - s) * Y1 + s * Y2 - s * (1 - s) * D
    <= y) ->
  X2 <= X1 -> depth_ge K X2 X1 ((X1 - X2) * ((Y1 + Y2) / 2 - D / 6)).
Proof.
  intros HK above [ordered | ->]; [| eapply depth_weaken; [now apply depth_point | lra]].
  set (s x := (X1 - x) / (X1 - X2)). split; [lra |].
  set (parabola x := (1 - s x) * Y1 + s x * Y2 - s x * (1 - s x) * D).
  set (F x := (X2 - X1) * (s x * Y1 + s x ^ 2 / 2 * (Y2 - Y1 - D) + s x ^ 3 / 3 * D)).
  exists parabola, (F X1 - F X2). split; [| split].
  - apply (is_RInt_derive F parabola); intros x _.
    + unfold F, parabola, s. auto_derive; [easy | field; lra].
    + apply (ex_derive_continuous parabola). unfold parabola, s. now auto_derive.
  - apply Req_le. unfold F, s. field. lra.
  - intros x y between inside. apply above.
    + split; [apply Rdiv_le_0_compat | apply Rle_div_l]; lra.
    + replace (_ + _) with x by (unfold s; field; lra). easy.
Qed.

Section Ridge.
  Variables (K : region) (b : angle) (w : R) (a0 a1 a2 a3 : angle).
  Hypotheses (HK : solid K) (Hb : on_circle b) (Hw : 1 <= w) (H0 : quadrant a0) (H1 : upright b a1)
    (H2 : upright b a2) (H3 : quadrant a3).
  Hypotheses (rise01 : sine a0 < sine a1) (rise12 : sine a1 < sine a2) (rise23 : sine a2 < sine a3).
  Hypothesis fits_between : fits_blends K b w a1 a2.

  Let Q1 : quadrant a1 := proj1 H1.
  Let Q2 : quadrant a2 := proj1 H2.
  Local Notation r := (extent K b).
  Local Notation X := (corner_x K b w).
  Local Notation Y := (corner_y K b w).
  Local Notation cd := (cos_between a1 a2).
  Local Notation sd := (sin_between a1 a2).

  Lemma bend_positive : 0 < sine b.
  Proof. exact (upright_bend b a1 H1). Qed.

  Lemma narrowed_positive : 0 < narrowed b a1 a2.
  Proof.
    replace (narrowed b a1 a2) with (cos_phi b a2 * cosine a1 + sin_phi b a2 * sine a1)
      by (unfold narrowed, cos_phi, sin_phi, cos_between, sin_between; ring).
    apply Rplus_lt_0_compat; apply Rmult_lt_0_compat; (apply H1 || apply H2).
  Qed.

  Lemma crosswise_nonnegative which : 0 <= crosswise K b which a1 a2.
  Proof.
    pose proof narrowed_positive. pose proof (sin_between_positive a1 a2 Q1 Q2 rise12).
    destruct which; apply Rge_le, Rge_minus, Rle_ge, extent_mix; try easy; try lra; intros; unfold along; cbn;
      unfold narrowed, cos_phi, sin_phi, cos_between, sin_between;
      ring [(cosine_squared b Hb) (cosine_squared a1 Q1) (cosine_squared a2 Q2)].
  Qed.

  Lemma excess_nonnegative which : 0 <= full_excess K b w which a0 a1 a2 a3.
  Proof.
    assert (0 <= overshoot b a1 a2 * crosswise K b which a1 a2).
    { apply Rmult_le_pos, crosswise_nonnegative.
      apply Rdiv_le_0_compat, Rmult_lt_0_compat; auto using Rmax_l, bend_positive, narrowed_positive. }
    unfold full_excess, excess. pose proof (cos_between_range a1 a2 Q1 Q2).
    pose proof (arm_positive w which Hw).
    assert (0 <= arm w which * (1 - cd)) by (apply Rmult_le_pos; lra).
    assert (0 <= kappa K b which a0 a1 a2 / sin_between a0 a1).
    { apply Rdiv_le_0_compat; [apply kappa_nonnegative | apply sin_between_positive]; easy || lra. }
    assert (0 <= kappa K b which a1 a2 a3 / sin_between a2 a3).
    { apply Rdiv_le_0_compat; [apply kappa_nonnegative | apply sin_between_positive]; easy || lra. }
    lra.
  Qed.

  (** Step 1: where one wall touches K, the other is near. *)
  Lemma near_second_wall which : exists x y, K x y /\ along b which a1 x y = r which a1 /\
    r which a2 - along b which a2 x y <= kappa K b which a0 a1 a2 / sin_between a0 a1.
  Proof.
    destruct (extent_attained K b HK which a1) as (x & y & inside & greatest). exists x, y. repeat split; try easy.
    apply Rle_div_r; [now apply sin_between_positive |]. rewrite (lemma_20 _ _ _ _ _ _ _ _ greatest).
    pose proof (extent_ge K b HK which a0 x y inside). pose proof (sin_between_positive a1 a2 Q1 Q2 rise12). nra.
  Qed.

  Lemma near_first_wall which : exists x y, K x y /\ along b which a2 x y = r which a2 /\
    r which a1 - along b which a1 x y <= kappa K b which a1 a2 a3 / sin_between a2 a3.
  Proof.
    destruct (extent_attained K b HK which a2) as (x & y & inside & greatest). exists x, y. repeat split; try easy.
    apply Rle_div_r; [now apply sin_between_positive |]. rewrite (lemma_20 _ _ _ _ _ _ _ _ greatest).
    pose proof (extent_ge K b HK which a3 x y inside). pose proof (sin_between_positive a1 a2 Q1 Q2 rise12). nra.
  Qed.

  (** Step 2: J is at least -2 (1 - cos Delta) times the arm's width, less N A or N B. *)
  Lemma corner_gap which :
    - 2 * arm w which * (1 - cd) - overshoot b a1 a2 * crosswise K b which a1 a2
    <= (r which a1 - arm w which) + (r which a2 - arm w which)
      - along b which a2 (X a1) (Y a1) - along b which a1 (X a2) (Y a2).
  Proof.
    pose proof (cosine_squared b Hb) as b_unit. pose proof (between_unit a1 a2 Q1 Q2) as d_unit.
    pose proof (cosine_squared a1 Q1) as unit1. pose proof (cosine_squared a2 Q2) as unit2.
    pose proof (sin_between_positive a1 a2 Q1 Q2 rise12) as apart.
    pose proof narrowed_positive as narrow. pose proof bend_positive. pose proof (Q1 : on_circle a1).
    pose proof (Q2 : on_circle a2).
    pose proof (crosswise_nonnegative RightHand) as A. pose proof (crosswise_nonnegative LeftHand) as B.
    unfold crosswise, narrowed in A, B, narrow. destruct which.
    - enough (- 2 * arm w LeftHand * (1 - cd) - overshoot b a1 a2 * crosswise K b LeftHand a1 a2
              <= (r LeftHand a2 - arm w LeftHand) + (r LeftHand a1 - arm w LeftHand)
                 - along b LeftHand a1 (X a2) (Y a2) - along b LeftHand a2 (X a1) (Y a1)) by lra.
      apply (corners_turn _ (arm w RightHand) (sine b) (cosine b) sd cd _ _ (r RightHand a2)
        (r RightHand a1));
        try easy; try lra; rewrite <- !along_corner by easy;
        unfold along; cbn; unfold cos_phi, sin_phi, cos_between, sin_between; ring [b_unit unit1 unit2].
    - apply (corners_turn _ (arm w LeftHand) (sine b) (cosine b) sd cd _ _ (r LeftHand a1) (r LeftHand a2));
        try easy; try lra; rewrite <- !along_corner by easy;
        unfold along; cbn; unfold cos_phi, sin_phi, cos_between, sin_between; ring [b_unit unit1 unit2].
  Qed.

  Section Mixed.
    Variable s : R.
    Hypothesis share : 0 <= s <= 1.

    Definition mix (quantity : angle -> R) : R := (1 - s) * quantity a1 + s * quantity a2.
    Definition mixed_normal which x y : R := mix (fun a => along b which a x y).

    (** The mixed normals are rho times those of a hallway in between. *)
    Lemma hallway_in_between : exists a rho, in_hallway K b w a /\ 0 < rho <= 1 - s * (1 - s) * (1 - cd) /\
      forall which x y, mixed_normal which x y = rho * along b which a x y.
    Proof.
      set (square := mix sine * mix sine + mix cosine * mix cosine).
      assert (square_is : square = 1 - 2 * s * (1 - s) * (1 - cd)).
      { unfold square, mix, cos_between. ring [(cosine_squared a1 Q1) (cosine_squared a2 Q2)]. }
      assert (0 < mix sine) by (unfold mix; destruct (proj2 H1) as [? _], (proj2 H2) as [? _]; nra).
      assert (0 <= mix cosine) by (unfold mix; destruct Q1 as (_ & ? & _), Q2 as (_ & ? & _); nra).
      assert (positive : 0 < square) by (unfold square; nra).
      pose proof (sqrt_lt_R0 _ positive) as rho_positive. pose proof (sqrt_sqrt _ (Rlt_le _ _ positive)) as rho_squared.
      set (rho := sqrt square) in *. clearbody rho.
      exists (blend ((1 - s) / rho) a1 (s / rho) a2), rho. repeat split; try easy.
      - apply fits_between; try (apply Rdiv_le_0_compat; lra). unfold on_circle. cbn.
        transitivity (square / (rho * rho)); [unfold square, mix | rewrite rho_squared]; field; lra.
      - pose proof (Rle_0_sqr (1 - rho)). unfold Rsqr in *. lra.
      - intros [|] x y; unfold mixed_normal, along; cbn; unfold cos_phi, sin_phi, mix; cbn; field; lra.
    Qed.

    (** Every point of K is nearly as far along one of the mixed normals as Z is. *)
    Lemma nearly_beyond_Z x y : K x y -> exists which,
      mixed_normal which (mix X) (mix Y) - s * (1 - s) * full_excess K b w which a0 a1 a2 a3
        <= mixed_normal which x y.
    Proof.
      intros inside. destruct hallway_in_between as (a & rho & fit & short & scaled).
      destruct (outside_corner K b HK w a x y fit inside) as [which outside]. exists which.
      pose proof (Rmult_le_compat_l _ _ _ (Rlt_le _ _ (arm_positive w which Hw)) (proj2 short)) as narrowed.
      assert (beyond : forall x' y', K x' y' ->
        mixed_normal which x' y' - arm w which * rho <= mixed_normal which x y).
      { intros x' y' ?%(extent_ge K b HK which a). rewrite !scaled. clear narrowed. nra. }
      destruct (near_second_wall which) as (x1 & y1 & beyond1%beyond & on1 & near1).
      destruct (near_first_wall which) as (x2 & y2 & beyond2%beyond & on2 & near2).
      pose proof (corner_gap which) as gap. set (J := _ - along b which a1 (X a2) (Y a2)) in gap.
      assert (at_Z : mixed_normal which (mix X) (mix Y) = mix (r which) - arm w which - s * (1 - s) * J).
      { unfold J, mix. replace (r which a1) with (r which a1 - arm w which + arm w which) by ring.
        replace (r which a2) with (r which a2 - arm w which + arm w which) by ring.
        rewrite <- !along_corner by (apply Q1 || apply Q2 || apply bend_positive).
        unfold mixed_normal, mix, along. ring. }
      rewrite at_Z. unfold full_excess, excess. set (here := mixed_normal which x y) in *.
      unfold mixed_normal, mix in beyond1, beyond2 |- *.
      rewrite on1 in beyond1. rewrite on2 in beyond2.
      assert (weight : 0 <= s * (1 - s)) by nra.
      apply (Rmult_le_compat_l _ _ _ weight) in gap, near1, near2.
      apply (Rmult_le_compat_l (1 - s)) in beyond1; [| lra]. apply (Rmult_le_compat_l s) in beyond2; lra.
    Qed.

    Theorem above_parabola y : K (mix X) y -> mix Y - s * (1 - s) * full_sag K b w a0 a1 a2 a3 <= y.
    Proof.
      intros [which nearly]%nearly_beyond_Z. assert (weight : 0 <= s * (1 - s)) by nra.
      set (least which := match which with LeftHand => cosine a2 | RightHand => sin_phi b a1 end).
      assert (least_positive : forall which, 0 < least which).
      { intros [|]; [apply H2 | apply H1]. }
      set (drop which := s * (1 - s) * (full_excess K b w which a0 a1 a2 a3 / least which)).
      assert (drop_nonnegative : forall which, 0 <= drop which).
      { intros. apply Rmult_le_pos, Rdiv_le_0_compat; auto using excess_nonnegative. }
      assert (steep : least which <= mix (normal_y b which)).
      { pose proof (cosine_le a1 a2 Q1 Q2 ltac:(lra)). pose proof (sin_phi_le b a1 a2 Hb H1 H2 ltac:(lra)).
        destruct which; unfold mix; cbn; nra. }
      assert (enough_drop : mix Y - y <= drop which).
      { specialize (least_positive which). specialize (drop_nonnegative which).
        assert ((mix Y - y) * mix (normal_y b which) <= drop which * least which); [| nra].
        replace (drop which * least which) with (s * (1 - s) * full_excess K b w which a0 a1 a2 a3)
          by (unfold drop; field; lra).
        revert nearly. generalize (mix X), (mix Y). unfold mixed_normal, mix, along. intros. lra. }
      pose proof (drop_nonnegative LeftHand). pose proof (drop_nonnegative RightHand).
      destruct which; unfold full_sag, drop, least in *; lra.
    Qed.
  End Mixed.

  Local Notation mean_height := ((Y a1 + Y a2) / 2 - full_sag K b w a0 a1 a2 a3 / 6).

  Theorem lemma_T6 : X a2 <= X a1 -> depth_ge K (X a2) (X a1) ((X a1 - X a2) * mean_height).
  Proof. exact (depth_of_parabola K _ _ _ _ _ HK above_parabola). Qed.

  Theorem lemma_T6_rising : X a1 <= X a2 -> depth_ge K (X a1) (X a2) ((X a2 - X a1) * mean_height).
  Proof.
    rewrite (Rplus_comm (Y a1)). apply (depth_of_parabola K _ _ _ _ _ HK). intros s share y inside.
    eapply Rle_trans; [| apply (above_parabola (1 - s)); [lra |]]; unfold mix; [lra |].
    apply (region_at K _ _ _ _ inside); ring.
  Qed.
End Ridge.

(** Up to a right angle N is 0. *)
Theorem lemma_21 K b w a0 a1 a2 a3 : shape K -> quadrant b -> 1 <= w ->
  quadrant a0 -> turning b a1 -> turning b a2 -> quadrant a3 ->
  sine a0 < sine a1 -> sine a1 < sine a2 -> sine a2 < sine a3 ->
  (forall a, quadrant a -> sine a1 <= sine a <= sine a2 -> in_hallway K b w a) ->
  let (X, Y) := (corner_x K b w, corner_y K b w) in
  X a2 <= X a1 -> depth_ge K (X a2) (X a1) ((X a1 - X a2) * ((Y a1 + Y a2) / 2 - sag K b w a0 a1 a2 a3 / 6)).
Proof.
  intros HK Hb Hw H0 H1 H2 H3 ? rising ? fit. pose proof (proj1 H1) as Q1. pose proof (proj1 H2) as Q2.
  pose proof (sin_between_positive a1 a2 Q1 Q2 rising) as apart.
  replace (sag K b w a0 a1 a2 a3) with (full_sag K b w a0 a1 a2 a3).
  - apply lemma_T6; auto using shape_solid, quadrant_on_circle, turning_upright. intros k1 k2 ? ? unit.
    assert (Q : quadrant (blend k1 a1 k2 a2)).
    { repeat split; [| | exact unit]; apply Rplus_le_le_0_compat; apply Rmult_le_pos;
        easy || apply Q1 || apply Q2. }
    apply (fit _ Q). split; apply sine_le_by_between; try easy.
    + replace (sin_between _ _) with (k2 * sin_between a1 a2) by (unfold sin_between; cbn; ring).
      apply Rmult_le_pos; lra.
    + replace (sin_between _ _) with (k1 * sin_between a1 a2) by (unfold sin_between; cbn; ring).
      apply Rmult_le_pos; lra.
  - unfold full_sag, sag, full_excess, overshoot, narrowed. rewrite Rmax_left; [unfold Rdiv; ring |].
    pose proof (cos_between_range a1 a2 Q1 Q2) as range. clear - range apart Hb. destruct Hb as (? & ? & _).
    nra.
Qed.
