(** An order of a half means the same in the unit frame, so a tree within a forward step bounds the area. *)

From Coq Require Import Reals ZArith QArith Qreals List Bool Lra.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheckProof Points Whole Fraction Trigonometry.
From Sofa Require Import Lookup Normals Lines SharpProblem Smooth Frames Posing Views ViewsProof.
From Sofa Require Import EntriesProof LemmaT10_Trail Trails TrailsProof.
From Sofa Require Import Toolkit UnitFrame UnitFrameProof SideConditions Lemma6_Support TreeProof TiltedTrees.
Import ListNotations.
Local Open Scope R_scope.

Section Trees.
  Context {W : Whole} {S : Posed}.
  Local Notation P := its_problem.
  Local Notation L := its_body.
  Hypothesis forward : goes_back P = false.

  Lemma plain_hall k t : nth_error (plain P) k = Some t -> nth_error (halls P) k = Some (Build_hall false t).
  Proof. unfold halls. rewrite (none_mirrored _ problem_sharp), app_nil_r. apply map_nth_error. Qed.

  Lemma amount_corner centre i t : placed L P centre -> nth_error (plain P) (N.to_nat i) = Some t ->
    let F := frame L P centre in
    amount F (position_of P (Corner i)) = width F * (corner_x L (bend P) 1 t - left_end L) /\
    amount F (corner_height i) = width F * corner_y L (bend P) 1 t.
  Proof.
    intros Hplaced among%plain_hall F. unfold F. rewrite (amount_position _ _ _ Hplaced). cbn [place].
    destruct (hall_coordinates L P centre (2 * N.to_nat i) (Build_hall false t)) as [_ height].
    { apply numbered_spec. now exists (N.to_nat i). }
    change (1 + ?n)%nat with (Datatypes.S n) in height.
    unfold amount, affine_at, corner_height. cbn [constant per_width terms sum_terms fold_right].
    autorewrite with real. rewrite among, height. unfold corner_of. rewrite (sharp_exit _ problem_sharp).
    cbn [is_mirrored rotation facing]. split; ring.
  Qed.

  Lemma amount_trail centre left l h : placed L P centre -> listed left l -> listed left h ->
    amount (frame L P centre) (trail_position P left l h) = width (frame L P centre) *
      (corner_along (seen left) (bend P) (angle_in left l) (angle_in left h)
       - normal_x (bend P) (hand_in left RightHand) (rotation (hall_of l)) * left_end L).
  Proof.
    intros Hplaced unit%listed_unit known. unfold corner_along, trail_position.
    destruct (corner_seen left h known) as [-> ->]. unfold angle_in, seen_angle.
    rewrite (along_viewed _ _ tilt_on_circle _ bend_on_circle), (proj1 (forward_turn P forward)).
    pose proof (normal_of_is (bend P) _ (hand_in left RightHand) (open_unit _ (sharp_bend _ problem_sharp))
      unit) as N.
    destruct known as [i t found], (amount_corner centre i t Hplaced found) as [X Y].
    cbn [number_of hall_of view_entry rotation signed is_reverse].
    rewrite !amount_add_multiple, amount_fixed, X, Y, value_0, (unit_x_is N), (unit_y_is N).
    unfold along. ring.
  Qed.

  Lemma amount_tilted centre left p c : placed L P centre -> tilted_position P its_tilt left p = Some c ->
    amount (frame L P centre) c
      = width (frame L P centre) * (view_places left p - view_x its_tilt left (left_end L) 0).
  Proof.
    intros Hplaced. destruct (forward_turn P forward) as [way _].
    assert (value (if left then - fcos its_tilt else fcos its_tilt) = flip left (cosine its_tilt))
      as signed_cosine
      by (destruct left; now autorewrite with real).
    destruct p as [| | i | i [|]]; try easy; cbn [tilted_position view_places];
      (destruct (nth_error _ _) as [t |] eqn:found; [| easy]);
      intros same; apply (f_equal (fun o => match o with Some c => c | None => c end)) in same;
        cbv beta iota in same;
      rewrite <- same, !amount_add_multiple, amount_fixed, signed_cosine;
      pose proof (Listed left i t found) as known.
    - destruct (amount_corner centre i t Hplaced found) as [-> ->], (corner_seen left _ known) as [X _].
      unfold angle_in in X. cbn [hall_of view_entry rotation] in X. rewrite X, way. autorewrite with real.
      cbn [signed is_reverse]. unfold view_x, flip. destruct left; ring.
    - rewrite (amount_position _ _ _ Hplaced). cbn [place]. rewrite (plain_hall _ _ found).
      unfold amount, affine_at. cbn [constant per_width terms sum_terms fold_right]. autorewrite with real.
      destruct (edge_sine left _ RightHand forward known) as (sine_is & Hs & Hc). unfold meeting_place.
      unfold angle_in in sine_is. cbn [hall_of view_entry rotation] in sine_is, Hs, Hc.
      rewrite sine_is, seen_extent.
      unfold seen_angle. destruct (normal_viewed its_tilt left _ bend_on_circle RightHand
        (signed (problem_way P) t)) as [_ ->].
      unfold edge_y. rewrite forward, way.
      unfold foot_of, left_foot, right_foot, max_f, max_h, extent, view_x, view_y, flip.
      destruct left; cbn [hand_in normal_x normal_y is_mirrored rotation facing signed is_reverse]; field;
        lra.
  Qed.

  Lemma tilted_condition_sound views centre o c :
    (forall left, views left = view_of P its_tilt (which_view left)) -> placed L P centre ->
    meets_in_view o -> tilted_condition P its_tilt views o = Some c -> 0 <= amount (frame L P centre) c.
  Proof.
    intros views_are Hplaced. unfold meets_in_view, meets_order, tilted_condition.
    rewrite views_are, which_view_is by now intros _.
    pose proof (Rlt_le _ _ (width_positive _ _ _ Hplaced)) as wide.
    destruct (trail_of _ _) as [t |] eqn:found; intros meets%(Rmult_le_compat_l _ _ _ wide).
    - apply trail_listed in found as (? & ? & ?). intros [= <-].
      rewrite amount_difference, !amount_trail by easy. lra.
    - destruct (tilted_position _ _ _ (fst (snd o))) eqn:low; [| easy].
      destruct (tilted_position _ _ _ (snd (snd o))) eqn:high; [| easy]. intros [= <-].
      rewrite amount_difference, (amount_tilted _ _ _ _ Hplaced low), (amount_tilted _ _ _ _ Hplaced high).
      lra.
  Qed.
End Trees.

Theorem check_tilted_tree_sound {W : Whole} {S : Posed} views :
  (forall left, views left = view_of its_problem its_tilt (which_view left)) ->
  forall floor bound orders t, Forall meets_in_view orders ->
  check_tilted_tree its_problem its_tilt views floor bound orders t = true -> small its_body (Q2R bound).
Proof.
  intros views_are floor bound orders t met [[allowed no_strip%negb_true_iff]%both rest]%both.
  destruct (map_all _ _) as [given |] eqn:conditions; [| easy].
  pose proof (trees_forward _ allowed) as forward. destruct (if_forward forward) as (_ & HL & _).
  apply small_by_graphs, (check_tree_given_sound _ _ _ _ _ _ (sharp_upright _ problem_sharp allowed) rest HL).
  { apply (range_fits _ problem_sharp allowed _ (posed_fits _ _ _ body_posed)).
    intros present%(butterfly_is_strip _ problem_sharp allowed). congruence. }
  intros centre c Hplaced. apply map_all_spec in conditions. clear rest.
  induction conditions as [| o first ? ? found]; [easy |]. apply Forall_cons_iff in met as [meets others].
  intros [-> | ?]; [| auto]. now apply (tilted_condition_sound forward views centre o).
Qed.
