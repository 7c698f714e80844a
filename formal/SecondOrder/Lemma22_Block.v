(** Lemma 22: two speeds put all the corners of a range of angles in order. *)
From Coq Require Import Reals Lra.
From Sofa Require Import Shapes ShapeFacts Points Normals Lemma20_Convexity.
Local Open Scope R_scope.

Lemma on_both_walls K b which a a' : on_circle b -> sin_between a a' <> 0 ->
  along b which a (walls_x K b which a a') (walls_y K b which a a') = extent K b which a /\
  along b which a' (walls_x K b which a a') (walls_y K b which a a') = extent K b which a'.
Proof.
  intros b_unit%cosine_squared. unfold along, walls_x, walls_y. generalize (extent K b which a), (extent K b which a').
  intros r r'. destruct which; cbn; unfold sin_between, cos_phi, sin_phi; intros; split; now field [b_unit].
Qed.

Lemma upright_between b a1 a a2 : on_circle b -> upright b a1 -> upright b a2 -> quadrant a ->
  sine a1 <= sine a <= sine a2 -> upright b a.
Proof.
  intros Hb H1 H2 Ha [[first | same] second]; [| now rewrite <- (same_sine a1 a (proj1 H1) Ha same)].
  assert (between : forall k l, 0 < k * cosine a1 + l * sine a1 -> 0 < k * cosine a2 + l * sine a2 ->
    0 < k * cosine a + l * sine a).
  { intros k l at1 at2. pose proof (sin_between_positive a1 a2 (proj1 H1) (proj1 H2) ltac:(lra)) as whole.
    apply Rmult_lt_reg_r with (1 := whole).
    pose proof (Rmult_le_pos _ _ (Rlt_le _ _ at1) (sin_between_nonnegative a a2 Ha (proj1 H2) second)).
    pose proof (Rmult_lt_0_compat _ _ at2 (sin_between_positive a1 a (proj1 H1) Ha first)).
    unfold sin_between in *. lra. }
  pose proof (between 1 0). pose proof (between (sine b) (- cosine b)).
  pose proof (between (cosine b) (sine b)).
  destruct H1 as [_ H1], H2 as [_ H2]. split; [exact Ha |]. unfold cos_phi, sin_phi in *. lra.
Qed.

Lemma drag_positive b w a : 1 <= w -> upright b a -> 0 < drag b w a.
Proof. intros ? (_ & ? & _ & ? & _). unfold drag. nra. Qed.

(** The identity of step 1. *)
Lemma speed_between K b w a0 a1 a2 a3 c1 c c2 : let V := speed K b w a0 a1 a2 a3 in
  V c * (sin_between c1 c2 * cos_between c1 c2) =
    sin_between c c2 * (V c1 * cos_between c c2 + drag b w c1 * (cos_between c c2 - cos_between c1 c2))
    + sin_between c1 c * (V c2 * cos_between c1 c + drag b w c2 * (cos_between c1 c - cos_between c1 c2)).
Proof.
  unfold speed, heading_x, heading_y, drag, cos_phi, sin_phi, sin_between, cos_between. cbv zeta. ring.
Qed.

(** The identity of step 2. *)
Lemma leaning_change K b w a0 a1 a2 a3 a a' : on_circle a -> on_circle a' ->
  let V := speed K b w a0 a1 a2 a3 in let c := cos_between a a' in
  (leaning K b w a0 a1 a2 a3 a - leaning K b w a0 a1 a2 a3 a') * (2 * c * (1 + c)) =
    sin_between a a' * ((1 + c) * (V a + V a') + (1 - c) * (drag b w a + drag b w a')).
Proof.
  intros Q Q'. unfold leaning, along, speed, heading_x, heading_y, drag; cbn.
  unfold cos_phi, sin_phi, sin_between, cos_between. ring [(cosine_squared a Q) (cosine_squared a' Q')].
Qed.

Section Block.
  Variables (K : region) (b : angle) (w : R) (a0 a1 a2 a3 : angle).
  Hypotheses (HK : solid K) (Hb : on_circle b) (Hw : 1 <= w) (H0 : quadrant a0) (H1 : upright b a1)
    (H2 : upright b a2) (H3 : quadrant a3).
  Hypotheses (rise01 : sine a0 < sine a1) (rise12 : sine a1 < sine a2) (rise23 : sine a2 < sine a3).

  Local Notation V := (speed K b w a0 a1 a2 a3).
  Hypotheses (V1 : 0 <= V a1) (V2 : 0 <= V a2).

  Let Q1 : quadrant a1 := proj1 H1.
  Let Q2 : quadrant a2 := proj1 H2.

  (** The functions f and h at P and at Q. *)
  Let f_P a := along b RightHand a (walls_x K b RightHand a2 a3) (walls_y K b RightHand a2 a3).
  Let h_Q a := along b LeftHand a (walls_x K b LeftHand a0 a1) (walls_y K b LeftHand a0 a1).

  Definition in_block (a : angle) : Prop := quadrant a /\ sine a1 <= sine a <= sine a2.

  Lemma block_upright a : in_block a -> upright b a.
  Proof. intros []. now apply (upright_between b a1 a a2). Qed.

  (** Step 1. *)
  Lemma speed_throughout a : in_block a -> 0 <= V a.
  Proof.
    intros [Ha between].
    pose proof (speed_between K b w a0 a1 a2 a3 a1 a a2) as identity. cbv zeta in identity.
    apply Rmult_le_reg_r with (sin_between a1 a2 * cos_between a1 a2).
    { apply Rmult_lt_0_compat; [now apply sin_between_positive | apply cos_between_positive;
        [easy | easy | apply H1 | apply H2]]. }
    rewrite identity, Rmult_0_l. pose proof (outer_angles_farthest a1 a a2 Q1 Ha Q2 between).
    pose proof (drag_positive b w a1 Hw H1). pose proof (drag_positive b w a2 Hw H2).
    pose proof (cos_between_range a1 a2 Q1 Q2).
    pose proof (sin_between_nonnegative a1 a Q1 Ha (proj1 between)).
    pose proof (sin_between_nonnegative a a2 Ha Q2 (proj2 between)).
    repeat (apply Rplus_le_le_0_compat; apply Rmult_le_pos; try lra).
  Qed.

  Section Pair.
    Variables a a' : angle.
    Hypotheses (Ha : in_block a) (Ha' : in_block a') (rising : sine a < sine a').

    Let Q : quadrant a := proj1 Ha.
    Let Q' : quadrant a' := proj1 Ha'.

    (** Step 2. *)
    Local Notation leaning := (leaning K b w a0 a1 a2 a3).

    Lemma leaning_falls : leaning a' <= leaning a.
    Proof.
      pose proof (leaning_change K b w a0 a1 a2 a3 a a' Q Q') as identity. cbv zeta in identity.
      pose proof (block_upright a Ha) as T. pose proof (block_upright a' Ha') as T'.
      assert (0 < cos_between a a') by (apply cos_between_positive; [easy | easy | apply T | apply T']).
      enough (0 <= leaning a - leaning a') by lra.
      apply Rmult_le_reg_r with (2 * cos_between a a' * (1 + cos_between a a')); [apply Rmult_lt_0_compat; lra |].
      rewrite identity, Rmult_0_l. pose proof (cos_between_range a a' Q Q').
      pose proof (sin_between_positive a a' Q Q' rising).
      pose proof (speed_throughout a Ha). pose proof (speed_throughout a' Ha').
      pose proof (drag_positive b w a Hw T). pose proof (drag_positive b w a' Hw T').
      apply Rmult_le_pos; [lra |]. apply Rplus_le_le_0_compat; apply Rmult_le_pos; lra.
    Qed.

    (** Step 3. *)
    Let p_hat a := extent K b RightHand a - f_P a.
    Let q_hat a := extent K b LeftHand a - h_Q a.

    Lemma p_hat_falls : 0 <= p_hat a' <= p_hat a.
    Proof.
      pose proof (sin_between_positive a2 a3 Q2 H3 rise23) as apart. pose proof (proj2 Ha). pose proof (proj2 Ha').
      destruct (on_both_walls K b RightHand a2 a3 Hb ltac:(lra)) as [on2 on3].
      assert (nonnegative : forall c, quadrant c -> sine c <= sine a2 -> 0 <= p_hat c).
      { intros c Hc ?. pose proof (convex_about K b HK RightHand (walls_x K b RightHand a2 a3)
          (walls_y K b RightHand a2 a3)
                                     c a2 a3 Hc Q2 H3 ltac:(lra)) as convex.
        cbv beta zeta in convex. rewrite on2, on3 in convex. apply Rmult_le_reg_r with (1 := apart). unfold p_hat, f_P.
        lra. }
      split; [now apply nonnegative |].
      pose proof (convex_about K b HK RightHand (walls_x K b RightHand a2 a3) (walls_y K b RightHand a2 a3)
                    a a' a2 Q Q' Q2 ltac:(lra)) as convex. cbv beta zeta in convex. rewrite on2 in convex.
      apply Rmult_le_reg_r with (sin_between a a2); [apply sin_between_positive; easy || lra |].
      apply Rle_trans with (p_hat a * sin_between a' a2); [unfold p_hat, f_P; lra |].
      apply Rmult_le_compat_l; [now apply nonnegative | apply outer_angles_farthest; easy || lra].
    Qed.

    Lemma q_hat_rises : 0 <= q_hat a <= q_hat a'.
    Proof.
      pose proof (sin_between_positive a0 a1 H0 Q1 rise01) as apart. pose proof (proj2 Ha). pose proof (proj2 Ha').
      destruct (on_both_walls K b LeftHand a0 a1 Hb ltac:(lra)) as [on0 on1].
      assert (nonnegative : forall c, quadrant c -> sine a1 <= sine c -> 0 <= q_hat c).
      { intros c Hc ?. pose proof (convex_about K b HK LeftHand (walls_x K b LeftHand a0 a1)
          (walls_y K b LeftHand a0 a1)
                                     a0 a1 c H0 Q1 Hc ltac:(lra)) as convex.
        cbv beta zeta in convex. rewrite on0, on1 in convex. apply Rmult_le_reg_r with (1 := apart). unfold q_hat, h_Q.
        lra. }
      split; [now apply nonnegative |].
      pose proof (convex_about K b HK LeftHand (walls_x K b LeftHand a0 a1) (walls_y K b LeftHand a0 a1)
                    a1 a a' Q1 Q Q' ltac:(lra)) as convex. cbv beta zeta in convex. rewrite on1 in convex.
      apply Rmult_le_reg_r with (sin_between a1 a'); [apply sin_between_positive; easy || lra |].
      apply Rle_trans with (q_hat a' * sin_between a1 a); [unfold q_hat, h_Q; lra |].
      apply Rmult_le_compat_l; [now apply nonnegative | apply outer_angles_farthest; easy || lra].
    Qed.

    Lemma corner_falls : corner_x K b w a' <= corner_x K b w a.
    Proof.
      assert (true_corner : forall c,
        corner_x K b w c = (leaning c + p_hat c * cosine c - q_hat c * sin_phi b c) / sine b).
      { intros c. unfold corner_x, Normals.leaning, p_hat, q_hat, f_P, h_Q, extent, max_f, max_h, Rdiv. cbn.
        ring. }
      pose proof (block_upright a Ha) as T. pose proof (block_upright a' Ha') as T'.
      rewrite !true_corner. apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat, (upright_bend b a T) |].
      assert (p_hat a' * cosine a' <= p_hat a * cosine a).
      { apply Rmult_le_compat; try apply p_hat_falls; [apply Q' | apply cosine_le; easy || lra]. }
      assert (q_hat a * sin_phi b a <= q_hat a' * sin_phi b a').
      { apply Rmult_le_compat; try apply q_hat_rises;
          [apply Rlt_le, T | apply sin_phi_le; easy || lra]. }
      pose proof leaning_falls. lra.
    Qed.
  End Pair.

  Theorem lemma_22 : corners_sorted K b w a1 a2.
  Proof.
    intros a a' Ha Ha' [? [rising | same]] ?.
    - apply corner_falls; [split | split |]; easy || lra.
    - rewrite (same_sine a a' Ha Ha' same). apply Rle_refl.
  Qed.
End Block.
