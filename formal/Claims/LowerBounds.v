(** From a checked polygon to the lower bound on each course. *)

From Coq Require Import Reals QArith Lra Psatz List Bool.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheck ProblemCheckProof Whole Fraction Statement Claim
  ClaimCheck Placements Motions Turn ExactBend SofaCheck Bands Moves SofaCheckProof Cover Degrees
  Standard UpperBounds.
Open Scope R_scope.

(** The sofa is a band, slid back until it ends at x = 0. *)
Definition parked (K : region) (right_end : R) : set := set_of (fun x y => K (x + right_end) y).

Section Parked.
  Variables (K : region) (x0 x1 A : R).
  Hypothesis Hband : band K x0 x1 A.

  Lemma parked_sofa T : T <= A -> sofa (parked K x1) /\ area_at_least (parked K x1) T.
  Proof.
    intros HT. eapply band_is_sofa; [apply (band_image K _ x0 x1 A 1 (- x1)); [lra | | exact Hband] | lra].
    intros x y. split; intros H; apply (region_at K _ _ _ _ H); lra.
  Qed.

  Lemma band_in_strip x y : K x y -> 0 <= y <= 1.
  Proof. now intros H%(band_in_box _ _ _ _ _ _ Hband). Qed.

  Lemma mirror_in_strip x y : mirror K x y -> 0 <= y <= 1.
  Proof. intros H%band_in_strip. lra. Qed.

  Lemma parked_left x y : parked K x1 (x, y) -> x <= 0.
  Proof. intros H%(band_in_box _ _ _ _ _ _ Hband). lra. Qed.
End Parked.

Lemma motion_of_rounds b w (K : region) (S : set) dx : 0 < b <= PI / 2 -> 1 <= w ->
  (forall x y, S (x, y) -> x <= 0) -> (forall x y, S (x, y) -> K (x + dx) y) ->
  rounds (angle_at b) w K -> gets_round b 1 w S.
Proof.
  intros Hb Hw Hleft Hsub Hrounds.
  apply (motion_of_travels (angle_at b) w (corridor w) (second_arm w));
    auto using describes_before, describes_corner, describes_after.
  - apply quadrant_at. lra.
  - apply sin_gt_0; lra.
  - unfold first_arm, corridor. tauto.
  - apply (travels_shifted _ _ _ _ K _ (- dx)); [| exact Hrounds]. intros x y H%Hsub.
    apply (region_at K _ _ _ _ H); lra.
Qed.

Lemma round_lower_bound b w K x0 x1 A T : 0 < b <= PI / 2 -> 1 <= w -> band K x0 x1 A -> T <= A ->
  rounds (angle_at b) w K -> exists S, sofa S /\ area_at_least S T /\ forall D, D >= 7 -> gets_round b 1 w S.
Proof.
  intros Hb Hw Hband HT Hrounds. exists (parked K x1). destruct (parked_sofa K x0 x1 A Hband T HT).
  do 2 (split; [assumption |]). intros _ _. apply (motion_of_rounds b w K _ x1); eauto using parked_left.
Qed.

Section LowerBounds.
  Context {W : Whole}.
  Variables (w at_least : fraction) (data : Polygon.sofa_data).
  Hypothesis Hw : 1 <= value w.

  Let checked b Hb both_ways z area longest :=
    check_sofa_spec b w both_ways z area longest data Hb (Rle_trans _ _ _ Rle_0_1 Hw).

  Lemma bend_lower_bound (b : triple) bend : pythagorean b -> 0 < bend <= PI / 2 -> angle_of b = angle_at bend ->
    check_sofa b w false false at_least None data = true ->
    exists S, sofa S /\ area_at_least S (value at_least) /\ forall D, D >= 7 -> gets_round bend 1 (value w) S.
  Proof.
    intros Hb Hbend E (K & x0 & x1 & A & Hband & Harea & _ & Hturn & _)%(checked _ Hb).
    rewrite E in Hturn. apply (round_lower_bound bend _ K x0 x1 A); auto.
    exact (theorem_S K (band_in_strip _ _ _ _ Hband) _ _ _ Hw Hturn).
  Qed.

  Lemma exact_bend_lower_bound b degrees : pythagorean b -> stands_for b (of_Q degrees) = true ->
    check_sofa b w false false (at_least * kappa w) (Some (diameter w - 1)%Fr) data = true ->
    lower_bound (Exact_bend b degrees) 1 (value w) (value at_least).
  Proof.
    intros Hb [Hdegrees Hclose]%(stands_for_spec _ _ Hb)
      (K & x0 & x1 & A & Hband & Harea & Hlength & Hturn & _)%(checked _ Hb).
    specialize (Hlength _ eq_refl). rewrite value_mul, value_kappa in Harea. autorewrite with real in Hlength.
    pose proof (diameter_range w) as HL. set (L := value (diameter w)) in *.
    destruct (shrink_facts L) as (Hk & _ & Hkappa); [lra |].
    eapply (round_lower_bound (radians degrees) _ (scale (shrink L) K));
      [now apply degrees_range | exact Hw | ..].
    - apply (band_image K _ x0 x1 A (shrink L) 0); [exact Hk | | exact Hband].
      intros x y. now rewrite Rminus_0_r.
    - apply (Rmult_le_compat_l _ _ _ (band_area_nonnegative _ _ _ _ Hband)) in Hkappa.
      apply (Rmult_le_reg_r (1 + 7e-11 * L)); lra.
    - apply (nearby_bends L _ b); auto;
        [lra | | exact (theorem_S K (band_in_strip _ _ _ _ Hband) _ _ _ Hw Hturn)].
      apply (short_has_radius L K x0); [lra |]. intros x y H%(band_in_box _ _ _ _ _ _ Hband). lra.
  Qed.

  Lemma ambidextrous_lower_bound : value w = 1 ->
    check_lower Ambidextrous w at_least data = true -> lower_bound Ambidextrous 1 (value w) (value at_least).
  Proof.
    intros E (K & x0 & x1 & A & Hband & Harea & _ & Hright & Hleft)%(checked _ right_angle_pythagorean).
    rewrite E, right_angle_at in Hright, Hleft.
    exists (parked K x1). destruct (parked_sofa K x0 x1 A Hband _ Harea).
    do 2 (split; [assumption |]). intros D _. split.
    - apply (motion_of_rounds _ _ K _ x1 right_angle_range (Rle_refl 1)); eauto using parked_left.
      exact (theorem_S K (band_in_strip _ _ _ _ Hband) _ _ _ (Rle_refl 1) Hright).
    - apply (motion_of_rounds _ _ (mirror K) _ x1 right_angle_range (Rle_refl 1)); eauto using parked_left.
      exact (theorem_S _ (mirror_in_strip _ _ _ _ Hband) _ _ _ (Rle_refl 1) (Hleft eq_refl)).
  Qed.

  Lemma z_lower_bound : value w = 1 ->
    check_lower Z_corridor w at_least data = true -> lower_bound Z_corridor 1 (value w) (value at_least).
  Proof.
    intros E (K & x0 & x1 & A & Hband & Harea & _ & Hright & Hleft)%(checked _ right_angle_pythagorean).
    rewrite E, right_angle_at, right_angle_square in Hright, Hleft.
    exists (parked K x1). destruct (parked_sofa K x0 x1 A Hband _ Harea). do 2 (split; [assumption |]). intros D HD.
    destruct (theorem_Z (mirror K) (mirror_in_strip _ _ _ _ Hband) D) as [path Hjourney]; [lra | auto | |].
    { revert Hright. apply makes_turn_subset. intros x y Hin. apply (region_at K _ _ _ _ Hin); lra. }
    apply (motion_of_travels square 1 (reflected (zigzag D)) (reflected (last_arm D)));
      eauto using describes_z_first, describes_z, describes_z_last, parked_left, Rlt_0_1, Rle_refl.
    - unfold quadrant. simpl. lra.
    - intros f h ?. left. unfold first_arm in *. lra.
    - apply (travels_shifted _ _ _ _ K _ (- x1)); [intros x y Hin; apply (region_at K _ _ _ _ Hin); lra |].
      eexists. revert Hjourney. apply journey_reflected; [| easy ..].
      intros x y Hin. apply (region_at K _ _ _ _ Hin); lra.
  Qed.

  Theorem check_lower_sound c : valid_course c = true -> suits c (value w) ->
    check_lower c w at_least data = true -> lower_bound c 1 (value w) (value at_least).
  Proof.
    unfold check_lower. destruct (is_obtuse (bend_of c)) eqn:Hacute; [easy |].
    destruct c as [| | | b | b degrees | |]; try discriminate; unfold lower_bound;
      cbn [valid_course bend_of degrees_of follows] in *;
      unfold valid_slant, valid_acute, radians_of, is_obtuse in *; rewrite ?Hacute, ?andb_true_iff.
    - intros _ _. exact (bend_lower_bound _ _ right_angle_pythagorean right_angle_range right_angle_at).
    - intros _ [_ Hequal]. now apply ambidextrous_lower_bound, Hequal.
    - intros _ [_ Hequal]. now apply z_lower_bound, Hequal.
    - intros [[(Hb & Hbend & E)%bend_radians _] _] _. exact (bend_lower_bound b _ Hb Hbend E).
    - intros [[[Hb _]%valid_bend_spec _] Hstands] _. now apply exact_bend_lower_bound.
  Qed.
End LowerBounds.
