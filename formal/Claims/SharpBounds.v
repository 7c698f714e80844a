(** From the cover of the two ways to the upper bound on a bend above 90 degrees. *)

From Coq Require Import Reals QArith Qreals Lra Psatz List Bool.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheckProof Whole Fraction Statement Claim ClaimCheck
  Placements Measuring Motions Bounded ExactBend Cover Degrees Course UpperBounds Smooth Ways SharpCoverProof.
Import ListNotations.
Open Scope R_scope.

Lemma rounds_by_a_way b S : 0 < b < PI -> gets_round b 1 1 S ->
  exists v omega, rounds_turning b (region_of S) omega /\ of_way v b omega.
Proof.
  intros Hb [m Hcarries]. destruct (journey_round b 1 m S Hb Hcarries) as (path & Hjourney & _).
  destruct (path_has_angle path) as [theta Hangle]; try apply Hjourney.
  exists (if Rle_dec (theta 1) (b - PI / 2) then Reverse else Forward), (theta 1).
  split; [now exists path, theta | destruct (Rle_dec _ _); simpl; lra].
Qed.

Lemma rounds_by_its_way v b S : 0 < b < PI -> gets_round_by v b 1 1 S ->
  exists omega, rounds_turning b (region_of S) omega /\ of_way v b omega.
Proof.
  intros Hb (m & omega & Hcarries & (theta & Htheta%continuity_clamped & Hzero & Hend & Hturn) & Hway).
  destruct (journey_round b 1 m S Hb Hcarries) as (path & Hjourney & Hplaced).
  exists omega. split; [| exact Hway]. exists path, (fun t => theta (clamp t)). split; [exact Hjourney |].
  split; [split; [exact Htheta | split] |]; try (now rewrite clamp_inside by lra).
  intros t Ht. rewrite clamp_inside by exact Ht. specialize (Hturn t Ht).
  rewrite !Hplaced in Hturn by exact Ht.
  injection Hturn as Ec Es. unfold wall_h, h_at in Es. apply angle_eq; simpl; lra.
Qed.

Lemma obtuse_radians b : valid_angle b = true -> is_obtuse b = true -> exists r, PI / 2 < r < PI /\
  angle_of b = angle_at r.
Proof.
  intros [Hunit Hsine _]%valid_angle_open Hcosine%(obtuse_cosine _ Hunit).
  destruct (upper_radians b (triple_on_circle _ Hunit)) as (r & Hr & E); [lra |]. exists r.
  split; [| exact E].
  rewrite E in Hsine, Hcosine. simpl in Hsine, Hcosine. pose proof (cos_ge_0 r). pose proof PI_RGT_0.
  assert (r <> PI) by (intros ->; rewrite sin_PI in Hsine; lra). lra.
Qed.

Section SharpBounds.
  Context {W : Whole}.
  Variables (lemmas : list summary) (b : triple) (T : fraction) (ways : list way) (v : way)
    (K : region) (bend omega : R).
  Hypotheses (Hproved : Forall sharp_proved lemmas) (Hcover : covers_ways b T ways lemmas = true)
    (Hlisted : In v ways).
  Hypotheses (Hobtuse : is_obtuse b = true) (HK : shape K).
  Hypotheses (Hrounds : rounds_turning bend K omega) (Hway : of_way v bend omega).

  Let Hvalid : valid_angle b = true.
  Proof. pose proof Hcover as H. unfold covers_ways in H. rewrite !andb_true_iff in H. tauto. Qed.

  Theorem sharp_bend_bound : 0 < bend < PI -> angle_of b = angle_at bend -> ~ large K (value T).
  Proof.
    intros Hbend E. destruct (obtuse_radians b Hvalid Hobtuse) as (r & Hr & E').
    assert (bend = r) by (apply cos_inj; [lra | lra | exact (f_equal cosine (eq_trans (eq_sym E) E'))]).
    apply (covers_ways_sound b T ways lemmas v bend K omega); auto. lra.
  Qed.

  Theorem exact_sharp_bend_bound : PI / 2 < bend <= 171 * PI / 180 -> close b (angle_at bend) ->
    ~ large K (value T * (1 + 7e-11 * 50)).
  Proof.
    intros Hbend Hclose%close_symmetric Hlarge. destruct (obtuse_radians b Hvalid Hobtuse) as (r & Hr & E).
    rewrite E in Hclose.
    pose proof (covers_ways_area _ _ _ _ Hcover) as HT.
    destruct (shrink_facts 50) as (Hk & _ & Hkappa); [lra |].
    assert (Hrounds' : rounds_turning r (scale (shrink 50) K) omega).
    { pose proof Hrounds as (path & theta & Hjourney & (? & ? & Hturn) & ?).
      destruct (nearby_journey 50 1 _ _ K path ltac:(lra) (Rle_refl 1) Hclose
        (lemma_T3 _ _ _ Hbend HK Hrounds) Hjourney)
        as (path' & Hjourney' & Hsame).
      exists path', theta. split; [easy |]. repeat split; try easy. intros t Ht. rewrite Hsame. auto. }
    assert (Hlarge' : large (scale (shrink 50) K) (value T)).
    { eapply large_weaken; [apply large_scale, Hlarge; lra |].
      apply (Rmult_le_compat_l (value T)) in Hkappa; lra. }
    pose proof (shape_shrunk _ K Hk HK) as HK'.
    apply (covers_ways_sound b T ways lemmas v r _ omega Hproved Hcover Hlisted Hr E HK' Hrounds');
      [| exact Hlarge'].
    apply (way_kept v bend r (value T) (scale (shrink 50) K)); auto; lra.
  Qed.
End SharpBounds.

Lemma obtuse_degrees {W : Whole} c degrees : valid_course c = true -> is_obtuse (bend_of c) = true ->
  degrees_of c = Some degrees -> PI / 2 < course_radians c <= 171 * PI / 180.
Proof.
  intros Hcourse Hobtuse E.
  assert (valid_slant (bend_of c) (Some degrees) = true /\ course_radians c = radians degrees) as [H ->].
  { destruct c; try discriminate; injection E as ->; [| apply andb_prop in Hcourse]; easy. }
  unfold valid_slant in H. rewrite Hobtuse in H.
  apply andb_prop in H as [[[Hb _]%valid_bend_spec _]%andb_prop [H _]%(stands_for_spec _ _ Hb)].
  rewrite Q2R_minus in H. replace (Q2R 180) with 180 in H by (unfold Q2R; simpl; lra).
  pose proof PI_RGT_0 as Hpi. unfold radians. clear - H Hpi. nra.
Qed.

Theorem check_sharp_upper_sound {W : Whole} lemmas c w area : Forall sharp_proved lemmas ->
  is_obtuse (bend_of c) = true -> valid_course c = true ->
  check_upper c w area lemmas = true -> upper_bound c 1 (value w) (value area).
Proof.
  intros Hproved Hobtuse Hcourse. unfold check_upper. rewrite Hobtuse.
  intros [Hequal Hcover]%andb_prop D S _ HS.
  pose proof (proj1 (value_eqb _ _) Hequal) as Ew. rewrite value_1 in Ew. rewrite Ew.
  destruct (valid_course_spec c Hcourse) as [[_ _ Hrange _ Hbend] _].
  rewrite follows_one_corner by now destruct c.
  intros Hfollows. set (ways := match way_of c with Some v => [v] | None => _ end) in Hcover.
  assert (exists v omega, In v ways /\ rounds_turning (course_radians c) (region_of S) omega /\
    of_way v (course_radians c) omega)
    as (v & omega & Hlisted & Hrounds & Hway).
  { unfold ways. destruct (way_of c) as [v |].
    - destruct (rounds_by_its_way v _ S Hrange Hfollows) as [omega H]. exists v, omega. simpl. auto.
    - destruct (rounds_by_a_way _ S Hrange Hfollows) as (v & omega & H). exists v, omega.
      destruct v; simpl; auto. }
  assert (HK : shape (region_of S)).
  { destruct Hrounds as (path & _ & Hjourney & _).
    apply (rounding_sofa_is_shape _ 1 S Hrange (Rle_refl 1) HS). now exists path. }
  apply by_contradiction. pose proof (obtuse_degrees c) as Hdegrees. destruct (degrees_of c) as [degrees |].
  - replace (value area) with (value (area / kappa w) * (1 + 7e-11 * 50)).
    + eapply exact_sharp_bend_bound; eauto.
    + rewrite value_div, value_kappa. unfold diameter. rewrite Hequal, value_ratio. field.
  - eapply sharp_bend_bound; eauto.
Qed.
