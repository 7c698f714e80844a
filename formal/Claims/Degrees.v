(** Comparing a triple with a number of degrees. *)

From Coq Require Import Reals QArith Lra Psatz Bool.
From Sofa Require Import Shapes Problem ShapeFacts Whole Fraction Claim ClaimCheck Pi Placements Motions Turn
  ExactBend Cover.
Open Scope R_scope.

Lemma triple_radians t : pythagorean t -> 0 <= asin (sine t) <= PI / 2 /\ angle_at (asin (sine t)) = t.
Proof.
  intros Ht%pythagorean_quadrant. pose proof PI_RGT_0.
  destruct (radians_below t (PI / 2) Ht) as (r & Hr & ->); try lra.
  - rewrite sin_PI2. now apply quadrant_sine_le_1.
  - simpl. rewrite asin_sin by lra. auto.
Qed.

Section Degrees.
  Context {W : Whole}.

  Lemma value_cosine_term x i : value (cosine_term x i) = cos_term (value x) i.
  Proof.
    unfold cos_term. induction i as [| i IH]; cbn [cosine_term]; autorewrite with real; [simpl; lra |].
    replace (2 * S i)%nat with (S (S (2 * i))) by lia.
    rewrite IH, mult_IZR, <- !INR_IZR_INZ, !fact_simpl, !mult_INR. cbn [pow]. field.
    auto using INR_fact_neq_0, not_0_INR.
  Qed.

  Lemma value_cosine_series x n : value (cosine_series x n) = cos_approx (value x) n.
  Proof.
    induction n as [| n IH]; [exact (value_cosine_term x 0) |].
    cbn [cosine_series]. now rewrite value_add, IH, value_cosine_term.
  Qed.

  Lemma reaches_spec (t : triple) degrees r : 0 <= r <= PI / 2 -> cosine t = cos r -> -90 <= value degrees <= 90 ->
    reaches t degrees = true -> value degrees * PI / 180 <= r.
  Proof.
    intros Hr E Hd H%value_leb. rewrite value_cosine_series in H. unfold above_pi in H.
    autorewrite with real in H. rewrite E in H. pose proof pi_bounds as Hpi.
    set (size := Rmax _ _) in H.
    assert (Hsize : 0 <= size <= 90 /\ value degrees <= size) by (unfold size, Rmax; destruct Rle_dec; lra).
    set (x := size * _ * _) in H.
    assert (Hx : 0 <= x <= 2 /\ value degrees * PI / 180 <= x) by (unfold x; clear - Hsize Hpi; nra).
    apply (Rle_trans _ x); [apply Hx |]. apply cos_decr_0; try lra.
    apply (Rle_trans _ _ _ H), (pre_cos_bound x 7); lra.
  Qed.

  Lemma stands_for_spec b degrees : pythagorean b -> stands_for b (of_Q degrees) = true ->
    10 <= Q2R degrees < 90 /\ close b (angle_at (radians degrees)).
  Proof.
    intros [Hr E]%triple_radians. set (r := asin _) in *. clearbody r. unfold stands_for.
    destruct (_ && _ && _) eqn:Hrange; [| easy]. rewrite !andb_true_iff, value_leb, value_ltb in *.
    autorewrite with real in Hrange. intros [Hbelow Habove]. split; [lra |].
    apply (reaches_spec _ _ r) in Hbelow; [| lra | now rewrite <- E | unfold tolerance; autorewrite with real; lra].
    apply (reaches_spec _ _ (PI / 2 - r)) in Habove;
      [| lra | rewrite cos_shift; exact (eq_sym (f_equal sine E)) | unfold tolerance; autorewrite with real; lra].
    unfold tolerance in *. autorewrite with real in Hbelow, Habove.
    rewrite <- E. apply close_radians. unfold radians. lra.
  Qed.

  Lemma diameter_range w : 50 <= value (diameter w) <= 100.
  Proof. unfold diameter. destruct (w =? 1)%Fr; rewrite value_ratio; lra. Qed.

  Lemma value_kappa w : value (kappa w) = 1 + 7e-11 * value (diameter w).
  Proof. unfold kappa. autorewrite with real. lra. Qed.

  Lemma is_large_spec b degrees w T : pythagorean b -> stands_for b (of_Q degrees) = true ->
    1 <= value w <= 4 -> is_large b (of_Q degrees) w T = true ->
    confines (angle_at (radians degrees)) (value w) (value T) (value (diameter w)).
  Proof.
    intros Hb [Hdegrees Hclose%close_sines]%(stands_for_spec _ _ Hb) Hw. unfold is_large, diameter.
    destruct (w =? 1)%Fr eqn:E; intros HT%value_leb; autorewrite with real in *; rewrite Rcomplements.Rdiv_1.
    - apply value_eqb in E. rewrite E, value_1. apply equal_arms_confine; lra.
    - assert (Hsine : 1 / 6 <= sine (angle_at (radians degrees))) by (apply bend_sine; lra).
      apply wide_exit_confines; auto.
      + apply quadrant_at. pose proof PI_RGT_0 as Hpi. unfold radians. clear - Hpi Hdegrees. nra.
      + destruct (pythagorean_quadrant b Hb) as [Hs _].
        assert (HT0 : 0 <= value T) by (clear - HT Hs Hw; nra).
        assert (Hnear : sine b <= 101 / 100 * sine (angle_at (radians degrees)))
          by (unfold eta in Hclose; lra).
        apply (Rmult_le_compat_l _ _ _ HT0) in Hnear. lra.
  Qed.
End Degrees.
