(** Lemma T7: two speeds show that the corner never moves left over a range of angles. *)

From Coq Require Import Reals Lra.
From Sofa Require Import Shapes ShapeFacts Points Normals Lemma20_Convexity Lemma22_Block.
Local Open Scope R_scope.

(** A support that grows at least as a sine does, times a cosine that falls more slowly. *)
Lemma outgrows p p' s s' c c' : 0 <= p' -> 0 <= c -> 0 < s' -> p * s' <= p' * s -> s * c <= s' * c' ->
  p * c <= p' * c'.
Proof.
  intros Hp Hc Hs convex%(Rmult_le_compat_l _ _ _ Hc) slow%(Rmult_le_compat_l _ _ _ Hp).
  apply Rmult_le_reg_r with (1 := Hs). lra.
Qed.

Section Block.
  Variables (K : region) (b a0 a1 a2 a3 : angle).
  Hypotheses (HK : solid K) (Hb : on_circle b) (H0 : quadrant a0) (H1 : upright b a1) (H2 : upright b a2)
    (H3 : quadrant a3).
  Hypotheses (rise01 : sine a0 < sine a1) (rise12 : sine a1 < sine a2) (rise23 : sine a2 < sine a3).

  (** P and Q are those of Lemma 22 for the hallways in this order. The V of Lemma T7 is - V - g sin^2
      sigma. *)
  Local Notation V := (speed K b 1 a2 a3 a0 a1).
  Local Notation g := (drag b 1).
  Local Notation cs := (cos_between a1 a2).
  Local Notation ss := (sin_between a1 a2).
  Hypotheses (V1 : V a1 + g a1 * (ss * ss) <= 0) (V2 : V a2 + g a2 * (ss * ss) <= 0).
  Hypotheses (left_room : sine a2 * ss <= cosine a2 * cs)
    (right_room : cos_phi b a1 * ss <= sin_phi b a1 * cs).

  Let Q1 : quadrant a1 := proj1 H1.
  Let Q2 : quadrant a2 := proj1 H2.

  (** Step 1. *)
  Lemma slow_throughout a : quadrant a -> sine a1 <= sine a <= sine a2 -> V a <= g a * (cs - 1).
  Proof.
    intros Ha between. pose proof (between_unit a1 a2 Q1 Q2) as unit.
    assert (term : forall c s k, upright b c -> V c + g c * (ss * ss) <= 0 -> 0 <= s -> 0 <= k <= 1 ->
      s * (V c * k + g c * (k - cs)) <= s * (g c * (cs * cs - cs))).
    { intros c s k positive%(drag_positive b 1 c (Rle_refl 1)) slow ? share.
      apply Rmult_le_compat_l; [easy |].
      replace (ss * ss) with (1 - cs * cs) in slow by lra.
      pose proof (Rmult_le_pos _ _ (Rlt_le _ _ positive) (Rle_0_sqr cs)) as square. unfold Rsqr in square.
      revert slow square share. generalize (V c), (g c), cs. clear. intros. nra. }
    apply Rmult_le_reg_r with (ss * cs).
    { apply Rmult_lt_0_compat; [now apply sin_between_positive | apply cos_between_positive;
        easy || apply H1 || apply H2]. }
    rewrite (speed_between K b 1 a2 a3 a0 a1 a1 a a2).
    eapply Rle_trans; [apply Rplus_le_compat; apply term |];
      try easy; try (now apply sin_between_nonnegative); try now apply cos_between_range.
    apply Req_le. generalize cs. intros. unfold drag, cos_phi, sin_between. ring.
  Qed.

  Section Pair.
    Variables a a' : angle.
    Hypotheses (Q : quadrant a) (Q' : quadrant a').
    Hypotheses (from : sine a1 <= sine a) (rising : sine a < sine a') (to : sine a' <= sine a2).
    Let T : upright b a.
    Proof. apply (upright_between b a1 a a2); easy || lra. Qed.
    Let T' : upright b a'.
    Proof. apply (upright_between b a1 a' a2); easy || lra. Qed.

    (** Step 2. *)
    Local Notation leaning := (leaning K b 1 a2 a3 a0 a1).

    Lemma leaning_rises : leaning a <= leaning a'.
    Proof.
      pose proof (leaning_change K b 1 a2 a3 a0 a1 a a' Q Q') as identity. cbv zeta in identity.
      assert (positive : 0 < cos_between a a') by (apply cos_between_positive; easy || apply T || apply T').
      assert (near : cs <= cos_between a a' <= 1).
      { pose proof (outer_angles_farthest a1 a' a2 Q1 Q' Q2).
        pose proof (outer_angles_farthest a1 a a' Q1 Q Q').
        pose proof (cos_between_range a a' Q Q'). lra. }
      assert (slow : V a + V a' <= (g a + g a') * (cs - 1)).
      { pose proof (slow_throughout a Q). pose proof (slow_throughout a' Q'). lra. }
      pose proof (Rplus_lt_0_compat _ _ (drag_positive b 1 a (Rle_refl 1) T)
        (drag_positive b 1 a' (Rle_refl 1) T')) as drags.
      pose proof (sin_between_positive a a' Q Q' rising) as apart.
      revert identity positive near slow drags apart.
      generalize (leaning a), (leaning a'), (V a + V a'), (g a + g a'), (cos_between a a'),
        (sin_between a a'), cs.
      clear. intros X X' speeds drags c s whole identity ? ? slow ? ?.
      assert (bound : speeds <= drags * (c - 1)) by (clear identity; nra).
      apply (Rmult_le_compat_l (1 + c)) in bound; [| lra].
      assert (0 <= drags * (c * (1 - c))) by (repeat apply Rmult_le_pos; lra).
      assert (0 <= s * - ((1 + c) * speeds + (1 - c) * drags)) by (apply Rmult_le_pos; lra).
      apply Rmult_le_reg_r with (2 * c * (1 + c)); [apply Rmult_lt_0_compat |]; lra.
    Qed.

    (** Step 3. *)
    Let hat which c c' d :=
      extent K b which d - along b which d (walls_x K b which c c') (walls_y K b which c c').

    Lemma right_part_rises : hat RightHand a0 a1 a * cosine a <= hat RightHand a0 a1 a' * cosine a'.
    Proof.
      pose proof (sin_between_positive a0 a1 H0 Q1 rise01) as apart.
      destruct (on_both_walls K b RightHand a0 a1 Hb ltac:(lra)) as [on0 on1].
      pose proof (convex_about K b HK RightHand (walls_x K b RightHand a0 a1) (walls_y K b RightHand a0 a1))
        as convex.
      cbv beta zeta in convex.
      apply (outgrows _ _ (sin_between a1 a) (sin_between a1 a'));
        [| apply Q | apply sin_between_positive; easy || lra | |].
      - specialize (convex a0 a1 a' H0 Q1 Q' ltac:(lra)). rewrite on0, on1 in convex.
        apply Rmult_le_reg_r with (1 := apart). unfold hat. lra.
      - specialize (convex a1 a a' Q1 Q Q' ltac:(lra)). rewrite on1 in convex. unfold hat. lra.
      - clear convex on0 on1. apply Rminus_le.
        replace (_ - _) with
          (- (sin_between a a' * (cosine a * cos_between a1 a' - sine a * sin_between a1 a')))
          by (unfold sin_between, cos_between; ring [(cosine_squared a Q) (cosine_squared a' Q')]).
        pose proof (outer_angles_farthest a1 a' a2 Q1 Q' Q2 ltac:(lra)).
        assert (cosine a2 * cs <= cosine a * cos_between a1 a').
        { apply Rmult_le_compat; [apply Q2 | now apply cos_between_range | apply cosine_le;
            easy || lra | lra]. }
        assert (sine a * sin_between a1 a' <= sine a2 * ss).
        { apply Rmult_le_compat; [apply Q | apply sin_between_nonnegative; easy || lra | lra ..]. }
        apply Rge_le, Ropp_0_le_ge_contravar, Rmult_le_pos;
          [apply sin_between_nonnegative; easy || lra | lra].
    Qed.

    Lemma left_part_falls : hat LeftHand a2 a3 a' * sin_phi b a' <= hat LeftHand a2 a3 a * sin_phi b a.
    Proof.
      pose proof (sin_between_positive a2 a3 Q2 H3 rise23) as apart.
      destruct (on_both_walls K b LeftHand a2 a3 Hb ltac:(lra)) as [on2 on3].
      pose proof (convex_about K b HK LeftHand (walls_x K b LeftHand a2 a3) (walls_y K b LeftHand a2 a3))
        as convex.
      cbv beta zeta in convex.
      apply (outgrows _ _ (sin_between a' a2) (sin_between a a2));
        [| apply Rlt_le, T' | apply sin_between_positive; easy || lra | |].
      - specialize (convex a a2 a3 Q Q2 H3 ltac:(lra)). rewrite on2, on3 in convex.
        apply Rmult_le_reg_r with (1 := apart). unfold hat. lra.
      - specialize (convex a a' a2 Q Q' Q2 ltac:(lra)). rewrite on2 in convex. unfold hat. lra.
      - clear convex on2 on3. apply Rminus_le.
        replace (_ - _) with
          (- (sin_between a a' * (sin_phi b a' * cos_between a a2 - cos_phi b a' * sin_between a a2)))
          by (unfold sin_between, cos_between, sin_phi, cos_phi;
            ring [(cosine_squared a Q) (cosine_squared a' Q')]).
        pose proof (outer_angles_farthest a1 a a2 Q1 Q Q2 ltac:(lra)).
        pose proof (sin_phi_le b a1 a' Hb H1 T' ltac:(lra)) as steeper.
        assert (sin_phi b a1 * cs <= sin_phi b a' * cos_between a a2).
        { apply Rmult_le_compat; [apply Rlt_le, H1 | now apply cos_between_range | lra ..]. }
        assert (cos_phi b a' * sin_between a a2 <= cos_phi b a1 * ss).
        { apply Rmult_le_compat; [apply Rlt_le, T' | apply sin_between_nonnegative; easy || lra | | lra].
          pose proof (phi_unit b a1 Hb Q1). pose proof (phi_unit b a' Hb Q').
          pose proof (Rsqr_incr_1 _ _ steeper ltac:(apply Rlt_le, H1) ltac:(apply Rlt_le, T')).
          apply Rsqr_incr_0_var; [unfold Rsqr in *; lra | apply Rlt_le, H1]. }
        apply Rge_le, Ropp_0_le_ge_contravar, Rmult_le_pos;
          [apply sin_between_nonnegative; easy || lra | lra].
    Qed.

    Lemma corner_rises : corner_x K b 1 a <= corner_x K b 1 a'.
    Proof.
      assert (true_corner : forall c, corner_x K b 1 c =
        (leaning c + hat RightHand a0 a1 c * cosine c - hat LeftHand a2 a3 c * sin_phi b c) / sine b).
      { intros c. unfold corner_x, Normals.leaning, hat, extent, max_f, max_h, Rdiv. cbn. ring. }
      rewrite !true_corner. apply Rmult_le_compat_r; [apply Rlt_le, Rinv_0_lt_compat, (upright_bend b a T) |].
      pose proof leaning_rises. pose proof right_part_rises. pose proof left_part_falls. lra.
    Qed.
  End Pair.

  Theorem lemma_T7 a a' : quadrant a -> quadrant a' -> sine a1 <= sine a <= sine a' -> sine a' <= sine a2 ->
    corner_x K b 1 a <= corner_x K b 1 a'.
  Proof.
    intros Ha Ha' [? [rising | same]] ?; [now apply corner_rises |].
    rewrite (same_sine a a' Ha Ha' same). apply Rle_refl.
  Qed.
End Block.
