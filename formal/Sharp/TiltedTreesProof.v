(** An order of a half means the same in the unit frame, so a tree within a forward step bounds the area. *)

From Coq Require Import Reals ZArith QArith Qreals List Bool Lra.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheckProof Points Whole Fraction Trigonometry.
From Sofa Require Import Lookup Normals Lines SharpProblem Smooth Frames Posing Views ViewsProof.
From Sofa Require Import Toolkit UnitFrame UnitFrameProof SideConditions Lemma6_Support TreeProof TiltedTrees.
Import ListNotations.
Local Open Scope R_scope.

Section Trees.
  Context {W : Whole} {S : Posed}.
  Local Notation P := its_problem.
  Local Notation L := its_body.
  Hypothesis forward : goes_back P = false.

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
      rewrite <- same, !amount_add_multiple, amount_fixed, (amount_position _ _ _ Hplaced), signed_cosine;
      assert (among : nth_error (halls P) (N.to_nat i) = Some (Build_hall false t))
        by (unfold halls; rewrite (none_mirrored _ problem_sharp), app_nil_r; now apply map_nth_error);
      cbn [place]; rewrite among; unfold amount, affine_at;
        cbn [constant per_width terms sum_terms fold_right];
      autorewrite with real; pose proof (Listed left i t found) as known.
    - destruct (hall_coordinates L P centre (2 * N.to_nat i) (Build_hall false t)) as [_ height].
      { apply numbered_spec. now exists (N.to_nat i). }
      change (1 + ?n)%nat with (Datatypes.S n) in height. destruct (corner_seen left _ known) as [X _].
      unfold angle_in in X. cbn [hall_of view_entry rotation] in X. rewrite height, X, way. unfold corner_of.
      rewrite (sharp_exit _ problem_sharp). cbn [is_mirrored rotation facing signed is_reverse].
      unfold view_x, flip. destruct left; ring.
    - destruct (edge_sine left _ RightHand forward known) as (sine_is & Hs & Hc). unfold meeting_place.
      unfold angle_in in sine_is. cbn [hall_of view_entry rotation] in sine_is, Hs, Hc.
      rewrite sine_is, seen_extent.
      unfold seen_angle. destruct (normal_viewed its_tilt left _ bend_on_circle RightHand
        (signed (problem_way P) t)) as [_ ->].
      unfold edge_y. rewrite forward, way.
      unfold foot_of, left_foot, right_foot, max_f, max_h, extent, view_x, view_y, flip.
      destruct left; cbn [hand_in normal_x normal_y is_mirrored rotation facing signed is_reverse]; field;
        lra.
  Qed.
End Trees.

Theorem check_tilted_tree_sound {W : Whole} {S : Posed} floor bound orders t : Forall meets_in_view orders ->
  check_tilted_tree its_problem its_tilt floor bound orders t = true -> small its_body (Q2R bound).
Proof.
  intros met [[allowed no_strip%negb_true_iff]%both rest]%both.
  destruct (map_all _ _) as [given |] eqn:conditions; [| easy].
  pose proof (trees_forward _ allowed) as forward. destruct (if_forward forward) as (_ & HL & _).
  apply small_by_graphs, (check_tree_given_sound _ _ _ _ _ _ (sharp_upright _ problem_sharp allowed) rest HL).
  { apply (range_fits _ problem_sharp allowed _ (posed_fits _ _ _ body_posed)).
    intros present%(butterfly_is_strip _ problem_sharp allowed). congruence. }
  intros centre c Hplaced. apply map_all_spec in conditions. clear rest.
  induction conditions as [| o first ? ? found]; [easy |]. apply Forall_cons_iff in met as [meets others].
  intros [-> | ?]; [| auto].
  unfold tilted_condition in found. destruct (tilted_position _ _ _ (fst (snd o))) eqn:low; [| easy].
  destruct (tilted_position _ _ _ (snd (snd o))) eqn:high; [| easy]. injection found as <-.
  rewrite amount_difference, (amount_tilted forward _ _ _ _ Hplaced low),
    (amount_tilted forward _ _ _ _ Hplaced high).
  unfold meets_in_view in meets. rewrite which_view_is in meets by now intros _.
  apply (Rmult_le_compat_l _ _ _ (Rlt_le _ _ (width_positive _ _ _ Hplaced))) in meets. lra.
Qed.
