(** The forms of Ridges.v are the terms of Lemma 21 and the speeds of Lemma 22. *)
From Coq Require Import Reals ZArith List Bool Lra Lia.
From Sofa Require Import Shapes Problem Area Points Whole Fraction Terms Form Lookup Normals.
From Sofa Require Import Lemma20_Convexity Lemma21_Ridge.
From Sofa Require Import LeafSyntax Lines Marks Ridges Standing StandingFacts PointsProof MarksProof.
Import ListNotations.
Local Open Scope R_scope.

Section Ridges.
  Context {W : Whole} {S : Standing}.
  Local Notation b := (bend the_problem).
  Local Notation w := (exit the_problem).
  Local Notation lines := (catalogue_of the_problem).

  Lemma apart_is h h' : sound_entry h -> sound_entry h' -> value (apart h h') = sin_between (angle_at h) (angle_at h').
  Proof.
    intros sound sound'.
    exact (turn_sine_is _ _ _ _ _ (entry_normal h sound LeftHand) (entry_normal h' sound' LeftHand)).
  Qed.

  Lemma apart_rises h h' :
    sound_entry h -> sound_entry h' -> (0 <? apart h h')%Fr = true -> sine (angle_at h) < sine (angle_at h').
  Proof.
    intros sound sound' positive%value_ltb. rewrite value_0, apart_is in positive by easy. apply Rnot_le_lt.
    intros falling%sin_between_nonnegative; try now apply entry_turning. unfold sin_between in *. lra.
  Qed.

  Variable side : bool.
  Local Notation K := (seen_from side).

  Definition of_family (h : entry) : Prop := sound_entry h /\ side_of h = side.

  Lemma entry_on_family i h : entry_on lines side i = Some h -> of_family h.
  Proof. now intros ?%entry_on_sound. Qed.

  Lemma all_rise_sound h0 h1 h2 h3 :
    of_family h0 -> of_family h1 -> of_family h2 -> of_family h3 -> all_rise h0 h1 h2 h3 = true ->
    sine (angle_at h0) < sine (angle_at h1) /\ sine (angle_at h1) < sine (angle_at h2) /\
      sine (angle_at h2) < sine (angle_at h3).
  Proof. intros [] [] [] [] [[? ?]%both ?]%both. auto using apart_rises. Qed.

  Section Forms.
    Variable z : valuation.
    Hypothesis measured : measures z.

    Lemma eval_support h c which :
      of_family h -> eval z (support_times c h which) = value c * extent K b which (angle_at h).
    Proof. intros [sound <-]. now apply eval_support_times. Qed.

    Lemma eval_kappa (over_first : bool) which h0 h1 h2 : of_family h0 -> of_family h1 -> of_family h2 ->
      let apart := if over_first then sin_between (angle_at h0) (angle_at h1) else sin_between (angle_at h1)
        (angle_at h2) in
      0 < apart ->
      eval z (kappa_form over_first which h0 h1 h2) = kappa K b which (angle_at h0) (angle_at h1) (angle_at h2) / apart.
    Proof.
      intros F0 F1 F2. unfold kappa_form, kappa. rewrite eval_times, eval_sub, eval_add, !eval_support by easy.
      assert (cross : forall h h', of_family h -> of_family h' ->
        real (across (left_normal h) * upward (left_normal h') - upward (left_normal h) * across (left_normal h'))
        = sin_between (angle_at h) (angle_at h') * real (norm (left_normal h)) * real (norm (left_normal h'))).
      { intros h h' [sound _] [sound' _].
        destruct (entry_normal h sound LeftHand) as [_ x y], (entry_normal h' sound' LeftHand) as [_ x' y'].
        cbn [normal_on normal_x normal_y] in *. autorewrite with real. rewrite x, y, x', y'. unfold sin_between. ring. }
      assert (norms : forall h, of_family h -> real (norm (left_normal h)) <> 0).
      { intros h [sound _]. apply Rgt_not_eq, (entry_normal h sound LeftHand). }
      destruct over_first; cbv zeta; intros ?%Rgt_not_eq;
        rewrite value_over, !value_of_whole, real_1, !real_mul, !cross by easy; field; auto.
    Qed.

    Lemma eval_sag h0 h1 h2 h3 :
      of_family h0 -> of_family h1 -> of_family h2 -> of_family h3 -> all_rise h0 h1 h2 h3 = true ->
      eval z (sag_form h0 h1 h2 h3) = sag K b w (angle_at h0) (angle_at h1) (angle_at h2) (angle_at h3).
    Proof.
      intros F0 F1 F2 F3 [[first%value_ltb _]%both last%value_ltb]%both.
      rewrite value_0, apart_is in first, last by (apply F0 || apply F1 || apply F2 || apply F3).
      pose proof (entry_normal h1 (proj1 F1)) as N1. pose proof (entry_normal h2 (proj1 F2)) as N2.
      unfold sag_form, excess_form, sag, excess. rewrite !eval_add, !eval_times, !eval_add, !eval_kappa by easy.
      autorewrite with real.
      rewrite (turn_cosine_is (left_normal h1) (left_normal h2) _ _ (N1 LeftHand) (N2 LeftHand)).
      rewrite !(entry_arm h1 (proj1 F1)).
      rewrite (unit_y_is (right_normal h1) _ _ (N1 RightHand)), (unit_y_is (left_normal h2) _ _ (N2 LeftHand)).
      unfold Rdiv, normal_y, arm. ring.
    Qed.

    Lemma eval_walls which h h' : of_family h -> of_family h' ->
      eval z (walls_x_form which h h') = walls_x K b which (angle_at h) (angle_at h') /\
      eval z (walls_y_form which h h') = walls_y K b which (angle_at h) (angle_at h').
    Proof.
      intros F F'. pose proof (entry_normal h (proj1 F) which) as N.
      pose proof (entry_normal h' (proj1 F') which) as N'.
      unfold walls_x_form, walls_y_form, walls_x, walls_y.
      rewrite !eval_times, !eval_sub, !eval_support, value_div, value_1 by easy.
      rewrite (apart_is _ _ (proj1 F) (proj1 F')), (unit_x_is _ _ _ N), (unit_x_is _ _ _ N'), (unit_y_is _ _ _ N),
        (unit_y_is _ _ _ N').
      unfold Rdiv. split; ring.
    Qed.

    Theorem eval_speed h0 h1 h2 h3 h : of_family h0 -> of_family h1 -> of_family h2 -> of_family h3 -> of_family h ->
      eval z (speed_form h0 h1 h2 h3 h)
        = speed K b w (angle_at h0) (angle_at h1) (angle_at h2) (angle_at h3) (angle_at h).
    Proof.
      intros F0 F1 F2 F3 [sound _]. pose proof (entry_normal h sound LeftHand) as left.
      pose proof (entry_normal h sound RightHand) as right.
      destruct (eval_walls LeftHand h0 h1 F0 F1) as [Qx Qy], (eval_walls RightHand h2 h3 F2 F3) as [Px Py].
      cbn [normal_on] in left, right. unfold speed_form. autorewrite with real.
      rewrite Px, Py, Qx, Qy, (unit_x_is _ _ _ left), (unit_y_is _ _ _ left), (unit_x_is _ _ _ right),
        (unit_y_is _ _ _ right), (entry_arm h sound).
      unfold speed, heading_x, heading_y, drag, arm, normal_x, normal_y. ring.
    Qed.
  End Forms.

  (** ** A ridge *)

  Variables (z : valuation) (m : marks).
  Hypotheses (measured : measures z) (marks_sound : sound_marks m) (smooth : is_smooth_shape = true).

  Lemma corner_at_sound j h :
    corner_at lines m side j = Some h -> of_family h /\ mark_place m j = corner_x K b w (angle_at h).
  Proof.
    unfold corner_at, mark_place. destruct (mark m j); try easy. intros (sound & <- & same)%entry_on_sound.
    split; [easy |]. rewrite <- same. now apply place_corner.
  Qed.

  Lemma ridge_product_sound h0 h1 h2 h3 :
    of_family h0 -> of_family h1 -> of_family h2 -> of_family h3 -> all_rise h0 h1 h2 h3 = true ->
    let (X1, X2) := (corner_x K b w (angle_at h1), corner_x K b w (angle_at h2)) in
    X2 <= X1 -> depth_ge K X2 X1 (- eval_products z [ridge_product lines h0 h1 h2 h3]).
  Proof.
    intros F0 F1 F2 F3 rise ordered. destruct (all_rise_sound _ _ _ _ F0 F1 F2 F3 rise) as (? & ? & ?).
    pose proof (eval_sag z measured _ _ _ _ F0 F1 F2 F3 rise) as sag_is.
    destruct F0 as [S0 _], F1 as [S1 side1], F2 as [S2 side2], F3 as [S3 _]. eapply depth_weaken.
    - apply (lemma_21 K b w (angle_at h0) (angle_at h1) (angle_at h2) (angle_at h3)); try easy;
        try (now apply entry_turning);
        [apply seen_shape | apply bend_quadrant | apply exit_at_least_1, the_problem_proper |].
      intros a. rewrite <- side1. apply (fits_between_halls smooth (hall_of h1) (hall_of h2)); auto using entry_listed.
      unfold side_of in *. congruence.
    - destruct (eval_corner z h1 measured S1) as [X1 Y1], (eval_corner z h2 measured S2) as [X2 Y2].
      cbn [eval_products ridge_product]. autorewrite with real. rewrite X1, Y1, X2, Y2, sag_is, side1, side2. lra.
  Qed.

  Lemma ridge_from_sound right_neighbour pieces : of_family right_neighbour -> forall j h3 h2 terms,
    of_family h3 -> corner_at lines m side j = Some h2 ->
      ridge_from lines m side pieces j h3 h2 right_neighbour = Some terms ->
    depth_ge K (mark_place m j) (mark_place m (j + N.of_nat pieces)) (- eval_products z terms).
  Proof.
    intros Fright.
    induction pieces as [| more IH]; intros j h3 h2 terms F3 [F2 at_h2]%corner_at_sound; cbn [ridge_from].
    { intros [= <-]. rewrite N.add_0_r. cbn [eval_products]. rewrite Ropp_0. apply depth_empty.
      now intros x y ?%seen_within. }
    destruct (corner_at _ _ _ (N.succ j)) as [h1 |] eqn:next_corner; [| easy].
    destruct (match more with O => _ | _ => _ end) as [h0 |] eqn:after; [| easy].
    destruct (all_rise h0 h1 h2 h3) eqn:rise; [| easy].
    destruct (ridge_from _ _ _ more _ _ _ _) as [rest |] eqn:others; [| easy].
    intros same. assert (terms = [ridge_product lines h0 h1 h2 h3] ++ rest) as -> by (cbn [app]; congruence).
    assert (F0 : of_family h0) by (destruct more; [now injection after as <- | now apply corner_at_sound in after]).
    rewrite eval_products_app, Ropp_plus_distr. replace (j + _)%N with (N.succ j + N.of_nat more)%N by lia.
    apply depth_join with (2 := IH _ _ _ _ F2 next_corner others). apply corner_at_sound in next_corner as [F1 at_h1].
    pose proof (mark_places_rise m marks_sound _ _ (N.le_succ_diag_r j)) as ordered. rewrite at_h2, at_h1 in *.
    now apply ridge_product_sound.
  Qed.

  Theorem ridge_products_sound start finish before after terms :
    ridge_products lines m side start finish before after = Some terms ->
    depth_ge K (position_place m start) (position_place m finish) (- eval_products z terms).
  Proof.
    unfold ridge_products. intros [at_marks rest]%needed. revert rest.
    apply both in at_marks as [[[->%(is_at_sound m) ->%(is_at_sound m)]%both ?%N.ltb_lt]%both _].
    destruct (entry_on _ _ before) eqn:left; [| easy]. destruct (entry_on _ _ after) eqn:right; [| easy].
    destruct (corner_at _ _ _ _) eqn:first; [| easy]. intros pieces%ridge_from_sound; eauto using entry_on_family.
    now replace (_ + _)%N with (at_mark finish) in pieces by lia.
  Qed.
End Ridges.
