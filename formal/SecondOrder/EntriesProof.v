(** The forms that Lines.v and Ridges.v make of a hallway are the quantities of Normals.v, for any region. *)

From Coq Require Import Reals ZArith List Bool Lra.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheckProof Points Whole Fraction.
From Sofa Require Import Terms Form Lookup Normals Lemma20_Convexity Unknowns Lines Ridges.
Local Open Scope R_scope.

Section Normals.
  Context {W : Whole}.

  Record points_to (n : normal) (x y : R) : Prop := {
    norm_positive : 0 < real (norm n);
    across_is : real (across n) = x * real (norm n);
    upward_is : real (upward n) = y * real (norm n)
  }.
  Definition is_normal (b : angle) (n : normal) (which : hand) (a : angle) : Prop :=
    points_to n (normal_x b which a) (normal_y b which a).

  Lemma normal_of_is (b t : triple) which : unit_triple b -> unit_triple t ->
    is_normal b (normal_of b t which) which t.
  Proof.
    intros [? _] [? _].
    destruct which; split; cbn; unfold cos_phi, sin_phi; cbn; autorewrite with real; nra || (field; lra).
  Qed.

  Lemma unit_x_is {n x y} : points_to n x y -> value (unit_x n) = x.
  Proof. intros [? across _]. unfold unit_x. rewrite value_over, across. field. lra. Qed.

  Lemma unit_y_is {n x y} : points_to n x y -> value (unit_y n) = y.
  Proof. intros [? _ upward]. unfold unit_y. rewrite value_over, upward. field. lra. Qed.

  Lemma turn_sine_is {n n' x y x' y'} :
    points_to n x y -> points_to n' x' y' -> value (turn_sine n n') = x * y' - y * x'.
  Proof.
    intros [? Ex Ey] [? Ex' Ey']. unfold turn_sine. autorewrite with real. rewrite Ex, Ey, Ex', Ey'. field.
    lra.
  Qed.

  Lemma turn_cosine_is {n n' x y x' y'} :
    points_to n x y -> points_to n' x' y' -> value (turn_cosine n n') = x * x' + y * y'.
  Proof.
    intros [? Ex Ey] [? Ex' Ey']. unfold turn_cosine. autorewrite with real. rewrite Ex, Ey, Ex', Ey'. field.
    lra.
  Qed.

  Lemma strip_width_is {b w first last a1 a2} :
    on_circle b -> is_normal b first RightHand a1 -> is_normal b last RightHand a2 ->
    value (strip_width_of w first last) = strip_width b (value w) a1 a2.
  Proof.
    intros Hb N1 N2. unfold strip_width_of, strip_width. autorewrite with real.
    rewrite (turn_sine_is N1 N2), (unit_x_is N1), (unit_x_is N2). do 3 f_equal.
    unfold normal_x, normal_y, sin_between, cos_phi, sin_phi. ring [(cosine_squared b Hb)].
  Qed.
End Normals.

(** The entry h stands for the hallway of the angle a, leaning on K. *)
Record shows {W : Whole} {U : Unknowns} (K : region) (b : angle) (w : R) (h : entry) (a : angle) : Prop := {
  shown_normal : forall which, is_normal b (normal_on h which) which a;
  shown_arm : forall which, value (arm_on h which) = arm w which;
  shown_support : forall z which, measures z -> coordinate z (variable_on h which) = extent K b which a
}.
Arguments shown_normal {W U K b w h a}.
Arguments shown_arm {W U K b w h a}.
Arguments shown_support {W U K b w h a}.

Section Entries.
  Context {W : Whole} {U : Unknowns} {K : region} {b : angle} {w : R}.
  Local Notation shows := (shows K b w).

  Lemma shown_left {h a} : shows h a -> points_to (left_normal h) (- sine a) (cosine a).
  Proof. intros F. exact (shown_normal F LeftHand). Qed.

  Lemma shown_right {h a} : shows h a -> points_to (right_normal h) (cos_phi b a) (sin_phi b a).
  Proof. intros F. exact (shown_normal F RightHand). Qed.

  Lemma apart_is {h h' a a'} : shows h a -> shows h' a' -> value (apart h h') = sin_between a a'.
  Proof.
    intros F F'. unfold apart, sin_between. rewrite (turn_sine_is (shown_left F) (shown_left F')). ring.
  Qed.

  Lemma aligned_is {h h' a a'} :
    shows h a -> shows h' a' -> value (turn_cosine (left_normal h) (left_normal h')) = cos_between a a'.
  Proof. intros F F'. unfold cos_between. rewrite (turn_cosine_is (shown_left F) (shown_left F')). ring. Qed.

  Lemma apart_rises {h h' a a'} : shows h a -> shows h' a' -> quadrant a -> quadrant a' ->
    (0 <? apart h h')%Fr = true -> sine a < sine a'.
  Proof.
    intros F F' ? ? positive%value_ltb. rewrite value_0, (apart_is F F') in positive. apply Rnot_le_lt.
    intros falling%sin_between_nonnegative; try easy. unfold sin_between in *. lra.
  Qed.

  Variable z : valuation.
  Hypothesis measured : measures z.

  Lemma eval_support {h a} : shows h a ->
    forall c which, eval z (support_times c h which) = value c * extent K b which a.
  Proof. intros F c which. unfold support_times. now rewrite eval_monomial, (shown_support F). Qed.

  Lemma eval_corner lines : value (bend_cosecant lines) = 1 / sine b -> forall {h a}, shows h a ->
    eval z (corner_x_form lines h) = corner_x K b w a /\ eval z (corner_y_form lines h) = corner_y K b w a.
  Proof.
    intros cosecant h a F. unfold corner_x_form, corner_y_form, inner_support. autorewrite with real.
    rewrite cosecant, !(eval_support F), !(shown_arm F), value_1, (unit_x_is (shown_left F)),
      (unit_y_is (shown_left F)), (unit_x_is (shown_right F)), (unit_y_is (shown_right F)).
    unfold corner_x, corner_y, extent, max_f, max_h, normal_x, normal_y, arm, Rdiv. split; ring.
  Qed.

  Lemma eval_ridge_product lines {h1 h2 a1 a2} D : value (bend_cosecant lines) = 1 / sine b ->
    shows h1 a1 -> shows h2 a2 ->
    - eval_products z (ridge_product lines h1 h2 D :: nil)
    = (corner_x K b w a1 - corner_x K b w a2) * ((corner_y K b w a1 + corner_y K b w a2) / 2 - eval z D / 6).
  Proof.
    intros cosecant F1 F2.
    destruct (eval_corner lines cosecant F1) as [X1 Y1], (eval_corner lines cosecant F2) as [X2 Y2].
    cbn [eval_products ridge_product]. autorewrite with real. rewrite X1, Y1, X2, Y2. field.
  Qed.

  Lemma eval_kappa {h0 h1 h2 a0 a1 a2} : shows h0 a0 -> shows h1 a1 -> shows h2 a2 ->
    forall (over_first : bool) which, let apart :=
      if over_first then sin_between a0 a1 else sin_between a1 a2 in
    0 < apart -> eval z (kappa_form over_first which h0 h1 h2) = kappa K b which a0 a1 a2 / apart.
  Proof.
    intros F0 F1 F2 over_first which. unfold kappa_form, kappa.
    rewrite eval_times, eval_sub, eval_add, (eval_support F0), (eval_support F1), (eval_support F2).
    assert (cross : forall h h' a a', shows h a -> shows h' a' ->
      real (across (left_normal h) * upward (left_normal h') - upward (left_normal h) * across
        (left_normal h'))
      = sin_between a a' * real (norm (left_normal h)) * real (norm (left_normal h'))).
    { intros h h' a a' [_ x y]%shown_left [_ x' y']%shown_left.
      autorewrite with real. rewrite x, y, x', y'. unfold sin_between. ring. }
    assert (norms : forall h a, shows h a -> real (norm (left_normal h)) <> 0).
    { intros h a [? _ _]%shown_left. lra. }
    destruct over_first; cbv zeta; intros ?%Rgt_not_eq;
      rewrite value_over, !value_of_whole, real_1, !real_mul, (cross _ _ _ _ F0 F1), (cross _ _ _ _ F1 F2),
        (cross _ _ _ _ F0 F2); field; repeat split; eauto.
  Qed.

  Lemma eval_walls {h h' a a'} which : shows h a -> shows h' a' ->
    eval z (walls_x_form which h h') = walls_x K b which a a' /\
    eval z (walls_y_form which h h') = walls_y K b which a a'.
  Proof.
    intros F F'. pose proof (shown_normal F which) as N. pose proof (shown_normal F' which) as N'.
    unfold walls_x_form, walls_y_form, walls_x, walls_y.
    rewrite !eval_times, !eval_sub, !(eval_support F), !(eval_support F'), value_div, value_1,
      (apart_is F F').
    rewrite (unit_x_is N), (unit_x_is N'), (unit_y_is N), (unit_y_is N'). unfold Rdiv. split; ring.
  Qed.

  Context {h0 h1 h2 h3 : entry} {a0 a1 a2 a3 : angle}.
  Hypotheses (F0 : shows h0 a0) (F1 : shows h1 a1) (F2 : shows h2 a2) (F3 : shows h3 a3).

  Lemma eval_sag : all_rise h0 h1 h2 h3 = true -> eval z (sag_form h0 h1 h2 h3) = sag K b w a0 a1 a2 a3.
  Proof.
    intros [[first%value_ltb _]%both last%value_ltb]%both.
    rewrite value_0, (apart_is F0 F1) in first. rewrite value_0, (apart_is F2 F3) in last.
    unfold sag_form, excess_form, sag, excess.
    rewrite !eval_add, !eval_times, !eval_add, !(eval_kappa F0 F1 F2), !(eval_kappa F1 F2 F3) by easy.
    autorewrite with real.
    rewrite (aligned_is F1 F2), !(shown_arm F1), (unit_y_is (shown_right F1)), (unit_y_is (shown_left F2)).
    unfold Rdiv, arm. ring.
  Qed.

  Theorem eval_speed {h a} : shows h a -> eval z (speed_form h0 h1 h2 h3 h) = speed K b w a0 a1 a2 a3 a.
  Proof.
    intros F. destruct (eval_walls LeftHand F0 F1) as [Qx Qy], (eval_walls RightHand F2 F3) as [Px Py].
    unfold speed_form. autorewrite with real.
    rewrite Px, Py, Qx, Qy, (unit_x_is (shown_left F)), (unit_y_is (shown_left F)),
      (unit_x_is (shown_right F)),
      (unit_y_is (shown_right F)), (shown_arm F).
    unfold speed, heading_x, heading_y, drag, arm. ring.
  Qed.
End Entries.
