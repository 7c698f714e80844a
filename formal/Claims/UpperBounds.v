(** From a cover to the upper bound on each course, and to the rotation. *)

From Coq Require Import Reals QArith Lra Psatz List Bool Classical.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheck ProblemCheckProof Whole Fraction Statement Claim
  ClaimCheck Continuity Placements Measuring Motions Bounded FinalAngle Turn OneCornerAtATime AllAngles Covering
  ExactBend Cover Degrees Standard.
Open Scope R_scope.

Lemma right_angle_at : angle_of right_angle = angle_at (PI / 2).
Proof. rewrite right_angle_square. apply angle_eq; simpl; lra. Qed.

Lemma right_angle_range : 0 < PI / 2 <= PI / 2.
Proof. pose proof PI_RGT_0. lra. Qed.

Lemma bend_radians b : valid_bend b = true ->
  pythagorean b /\ 0 < asin (sine b) <= PI / 2 /\ angle_of b = angle_at (asin (sine b)).
Proof.
  intros [Hb Hpositive]%valid_bend_spec. destruct (triple_radians b Hb) as [[[Hr | Hzero] Hright] E]; [auto |].
  rewrite <- E, <- Hzero in Hpositive. simpl in Hpositive. rewrite sin_0 in Hpositive. lra.
Qed.

Lemma degrees_range degrees : 10 <= Q2R degrees < 90 -> 0 < radians degrees <= PI / 2.
Proof. pose proof PI_RGT_0. unfold radians. nra. Qed.

Lemma up_to_half_turn {b} : 0 < b <= PI / 2 -> 0 < b < PI.
Proof. lra. Qed.

Lemma journey_round b w m S : 0 < b < PI -> carries_round b 1 w m S ->
  exists path, journey (angle_at b) w (corridor w) (second_arm w) (region_of S) path /\
  forall t p, 0 <= t <= 1 -> m t p = placed (angle_at b) (path t) p.
Proof.
  intros Hb. apply journey_of_motion; auto using describes_before, describes_corner, describes_after.
  apply sin_gt_0; lra.
Qed.

Lemma rounds_of_motion b w S : 0 < b <= PI / 2 -> gets_round b 1 w S -> rounds (angle_at b) w (region_of S).
Proof.
  intros Hb%up_to_half_turn [m H]. destruct (journey_round b w m S Hb H) as (path & Hjourney & _).
  now exists path.
Qed.

Lemma by_contradiction S T : (large (region_of S) T -> False) -> area_at_most S T.
Proof. intros H. apply NNPP. auto using large_of_set. Qed.

Section UpperBounds.
  Context {W : Whole}.
  Variable lemmas : list summary.
  Hypothesis Hproved : Forall proved lemmas.

  Lemma covered_turn r (b : triple) bend w T K : 0 < bend <= PI / 2 -> angle_of b = angle_at bend ->
    1 <= value w -> covers_all r b w T lemmas = true -> shape K -> large K (value T) ->
      rounds b (value w) K ->
    exists beta, final_angle One_turn b (value w) (value T) K beta /\ finishes b (value w) beta.
  Proof. intros Hbend E Hw Harea%covers_all_area HK Hlarge. rewrite E in *. now apply has_final_angle. Qed.

  Lemma no_large_shape_rounds b w T K : valid_bend b = true -> 1 <= value w ->
    covers_all One_turn b w T lemmas = true -> shape K -> large K (value T) -> rounds b (value w) K -> False.
  Proof.
    intros (Hb & Hbend & E)%bend_radians Hw Hcover HK Hlarge Hrounds.
    destruct (covered_turn _ b _ w T K Hbend E Hw Hcover HK Hlarge Hrounds) as (beta & Hfinal & Hfinishes).
    now apply (no_sofa_left One_turn b w T K beta Hb Hw HK Hlarge Hfinal Hfinishes lemmas).
  Qed.

  Theorem bend_bound b bend w T S : valid_bend b = true -> 0 < bend <= PI / 2 -> angle_of b = angle_at bend ->
    1 <= value w -> covers_all One_turn b w T lemmas = true ->
    sofa S -> gets_round bend 1 (value w) S -> area_at_most S (value T).
  Proof.
    intros Hb Hbend E Hw Hcover HS Hrounds%(rounds_of_motion _ _ _ Hbend).
    apply by_contradiction. intros Hlarge.
    apply (no_large_shape_rounds b w T (region_of S)); auto; [| now rewrite E].
    now apply (rounding_sofa_is_shape bend (value w) S (up_to_half_turn Hbend)).
  Qed.

  Theorem exact_bend_bound b degrees w T S : valid_bend b = true -> stands_for b (of_Q degrees) = true ->
    1 <= value w <= 4 -> is_large b (of_Q degrees) w T = true -> covers_all One_turn b w T lemmas = true ->
    sofa S -> gets_round (radians degrees) 1 (value w) S -> area_at_most S (value T * value (kappa w)).
  Proof.
    intros Hb Hstands Hw Hconfines Hcover HS Hrounds. destruct (valid_bend_spec b Hb) as [Htriple Hsine].
    apply (is_large_spec _ _ _ _ Htriple Hstands Hw) in Hconfines. destruct Hw as [Hw _].
    apply (stands_for_spec _ _ Htriple) in Hstands as [Hbend%degrees_range Hclose].
    apply (rounds_of_motion _ _ _ Hbend) in Hrounds.
    pose proof (rounding_sofa_is_shape _ _ S (up_to_half_turn Hbend) Hw HS Hrounds) as HK.
    pose proof (must_turn_positive _ _ _ (Rlt_le _ _ Hsine) Hw (covers_all_area _ _ _ _ _ Hcover)) as HT.
    rewrite value_kappa. pose proof (diameter_range w) as HL. set (L := value (diameter w)) in *.
    destruct (shrink_facts L) as (Hk & _ & Hkappa); [lra |]. apply by_contradiction. intros Hlarge.
    apply (no_large_shape_rounds b w T (scale (shrink L) (region_of S))); auto using shape_shrunk.
    - eapply large_weaken; [apply large_scale, Hlarge; lra |].
      apply (Rmult_le_compat_l (value T)) in Hkappa; lra.
    - apply (nearby_bends L _ (angle_at (radians degrees))); auto using close_symmetric; [lra |].
      apply (the_diameter (radians degrees) (value w) (value T)); auto; [lra |].
      apply (large_weaken _ _ _ Hlarge). clear - HT HL. nra.
  Qed.

  Lemma none_left_with_equal_arms r w T K beta : value w = 1 -> covers_all r right_angle w T lemmas = true ->
    shape K -> large K (value T) -> final_angle r right_angle (value w) (value T) K beta -> False.
  Proof.
    intros E Hcover HK Hlarge Hfinal.
    apply (no_sofa_left r right_angle w T K beta right_angle_pythagorean) with lemmas; auto; [lra |].
    rewrite E. apply equal_arms_finish; [apply pythagorean_quadrant, right_angle_pythagorean | apply Hfinal].
  Qed.

  Theorem ambidextrous_bound w T S : value w = 1 -> covers_all Both_turns right_angle w T lemmas = true ->
    sofa S -> turns_both_ways 1 S -> area_at_most S (value T).
  Proof.
    intros E Hcover HS [Hright Hleft]. assert (Hw : 1 <= value w) by lra.
    apply (rounds_of_motion _ _ _ right_angle_range) in Hright, Hleft.
    pose proof (rounding_sofa_is_shape _ _ S (up_to_half_turn right_angle_range) (Rle_refl 1) HS Hright)
      as HK.
    apply by_contradiction. intros Hlarge.
    pose proof (shape_mirror _ HK) as HK'. pose proof (large_mirror _ _ Hlarge) as Hlarge'.
    pose proof (fun K => covered_turn _ _ _ w T K right_angle_range right_angle_at Hw Hcover) as Hturn.
    destruct (Hturn _ HK Hlarge) as (beta & Hbeta & _); [now rewrite E, right_angle_at |].
    destruct (Hturn _ HK' Hlarge') as (beta' & Hbeta' & _); [rewrite E, right_angle_at; exact Hleft |].
    destruct (both_final_angles _ _ _ _ _ _ Hbeta Hbeta') as [Hfinal | Hfinal].
    - exact (none_left_with_equal_arms _ _ _ _ _ E Hcover HK Hlarge Hfinal).
    - exact (none_left_with_equal_arms _ _ _ _ _ E Hcover HK' Hlarge' Hfinal).
  Qed.

  Theorem z_bound w T D S : value w = 1 -> covers_all Zigzag right_angle w T lemmas = true ->
    D >= 7 -> sofa S -> passes_z 1 D S -> area_at_most S (value T).
  Proof.
    intros E Hcover HD HS [m Hcarries]. apply by_contradiction. intros Hlarge.
    destruct (journey_of_motion square 1 _ _ _ _ _ Rlt_0_1 describes_z_first (describes_z D)
                (describes_z_last D) m S Hcarries) as (path & Hjourney & _).
    assert (HK : shape (region_of S)) by (apply (passing_sofa_is_shape D); [lra | exact HS | now exists path]).
    destruct (Z4 D (value T) (mirror (region_of S))) as (L & beta & HL & HLlarge & Hfinal);
      auto using shape_mirror, large_mirror; [lra | | |].
    - pose proof (covers_all_area _ _ _ _ _ Hcover) as Harea.
      rewrite E, right_angle_at, right_angle_square in Harea. destruct Harea as [Hsquare HT].
      destruct half_root_facts as (_ & Ehalf & Hsize). simpl in Hsquare, HT.
      apply Rsqr_incr_0_var; [| apply Rmult_le_pos; lra]. rewrite Rsqr_mult. unfold Rsqr. rewrite Ehalf. lra.
    - eexists. revert Hjourney. apply journey_reflected; [easy | |];
        intros f h; unfold reflected; now replace (1 - (1 - h)) with h by ring.
    - apply (none_left_with_equal_arms _ _ _ _ beta E Hcover HL HLlarge).
      now rewrite E, right_angle_at, right_angle_square.
  Qed.

  Theorem check_upper_sound c w area : is_obtuse (bend_of c) = false -> valid_course c = true ->
    suits c (value w) ->
    check_upper c w area lemmas = true -> upper_bound c 1 (value w) (value area).
  Proof.
    intros Hacute Hcourse [Hw Hequal] Hcover D S HD HS Hfollows.
    unfold check_upper in Hcover. rewrite Hacute in Hcover.
    destruct c as [| | | b | b degrees | |]; cbn [valid_course bend_of degrees_of follows] in *;
      unfold valid_slant, valid_acute, radians_of, is_obtuse in *; rewrite ?Hacute in *; try discriminate;
      rewrite ?andb_true_iff in *.
    - now apply (bend_bound right_angle _ w _ _ eq_refl right_angle_range right_angle_at).
    - now apply (ambidextrous_bound w); [apply Hequal | ..].
    - now apply (z_bound w _ D); [apply Hequal | ..].
    - destruct Hcourse as [[Hb _] _], (bend_radians b Hb) as (_ & Hbend & E).
      now apply (bend_bound b _ w _ _ Hb Hbend E).
    - destruct Hcourse as [[Hb _] Hstands], Hcover as [Hlarge Hcover].
      replace (value area) with (value (area / kappa w) * value (kappa w)).
      + now apply (exact_bend_bound b degrees).
      + rewrite value_div. field. rewrite value_kappa. pose proof (diameter_range w). lra.
  Qed.

  Theorem check_rotation_sound degrees area : check_rotation (of_Q degrees) (of_Q area) lemmas = true ->
    rotation_bound (radians degrees) (Q2R area).
  Proof.
    unfold check_rotation. destruct (_ && _) eqn:Hrange; [| easy].
    destruct covered_up_to as [covered |] eqn:Hcover; [| easy].
    rewrite !andb_true_iff, !value_ltb, value_0, value_ratio in Hrange. intros Hreaches S m HS Hcarries.
    rewrite <- value_of_Q. destruct (classic (area_at_most S (value (of_Q area)))) as [| Hlarge%large_of_set];
      [now left | right].
    destruct (journey_round _ _ m S (up_to_half_turn right_angle_range) Hcarries)
      as (path & Hjourney & Hplaced).
    destruct (path_has_angle path) as [theta Hangle]; try apply Hjourney.
    exists (theta 1). split.
    - destruct Hangle as (Htheta & Hzero & Hturn). exists theta.
      repeat (split; [auto using continuity_in_time |]). intros t Ht. rewrite !Hplaced by exact Ht.
      unfold placed. coordinates. rewrite (Hturn t Ht). simpl. f_equal; ring.
    - pose proof (Rle_refl 1) as Hw.
      pose proof (rounding_sofa_is_shape _ _ S (up_to_half_turn right_angle_range) Hw HS
        (ex_intro _ path Hjourney)) as HK.
      pose proof (cover_area _ _ _ _ _ _ Hcover) as Harea. rewrite right_angle_at, value_1 in Harea.
      pose proof (ends_forwards _ _ _ _ _ _ right_angle_range Hw HK Hlarge Harea Hjourney Hangle)
        as Hforwards.
      pose proof (the_turn _ _ _ _ _ _ right_angle_range Hw HK Hlarge Harea Hjourney Hangle) as Hfinal.
      rewrite <- right_angle_at in Hfinal.
      destruct (beyond_cover One_turn right_angle 1 (of_Q area) (region_of S)
                  (angle_at (Rmin (theta 1) (PI / 2))) right_angle_pythagorean) with lemmas covered
        as [[Hr E]%triple_radians Hbeyond]; rewrite ?value_1; auto.
      { apply equal_arms_finish; [apply pythagorean_quadrant, right_angle_pythagorean | apply Hfinal]. }
      set (r := asin _) in *. clearbody r.
      apply (reaches_spec _ _ r) in Hreaches; [| exact Hr | now rewrite <- E | lra].
      rewrite <- E in Hbeyond. apply sin_increasing_0 in Hbeyond; try (extrema; lra).
      rewrite value_of_Q in Hreaches. unfold radians. extrema; lra.
  Qed.
End UpperBounds.
