(** Lemma 16: a shape that meets a leaf's orders has an area of at most Phi, and meets its conditions. So a leaf
    that passes bounds that area. *)
From Coq Require Import Reals ZArith List Bool Lra.
From Sofa Require Import Shapes Problem ShapeFacts Area Points Whole Fraction Trigonometry LengthBound.
From Sofa Require Import Terms Form Cells CellsProof Lookup.
From Sofa Require Import LeafSyntax Lines Marks Chains Ridges Leaf.
From Sofa Require Import Standing StandingFacts Lemma17_Reach PointsProof MarksProof IntegralsProof.
From Sofa Require Import Lemma11_Feet Lemma20_Convexity ChainsProof StretchesProof RidgesProof.
Import ListNotations.
Local Open Scope R_scope.

Section Bound.
  Context {W : Whole} {S : Standing}.
  Local Notation lines := (catalogue_of the_problem).

  Section Side.
    Variables (m : marks) (side : bool).
    Hypotheses (marks_sound : sound_marks m) (starts_left : mark_place m 0 = - half_length).

    Lemma stretch_bound_sound start finish course next part last :
      proper_position start -> proper_position finish ->
        position_place m start <= position_place m finish <= half_length ->
      stretch_bound is_smooth_shape lines m is_slid side start finish course next = Some (part, last) ->
      achievable next last (accounts_for (seen_from side) (position_place m start)
        (position_place m finish) part).
    Proof.
      intros ? ? [ordered ?]. destruct course as [i | links | before after]; cbn [stretch_bound].
      - destruct (entry_on lines side i) as [h |] eqn:found; [| easy].
        apply entry_on_sound in found as (sound & _ & <-).
        intros [= <- <-]. apply achieved. intros z measured.
        rewrite <- !(eval_position m (place_form lines) z) in * by (intros; now apply eval_place).
        apply (corner_bound_sound z _ _ _ (seen_shape _) bend_quadrant (entry_shows h sound)); try easy.
        + now apply turning_upright, entry_turning; [apply bend_quadrant |].
        + now apply fits_hall, entry_listed.
        + apply cosecant_is.
      - now apply chain_bound_sound.
      - destruct is_smooth_shape eqn:smooth; [| easy].
        destruct (ridge_products _ _ _ _ _ _ _) as [terms |] eqn:ridge; [| easy].
        intros [= <- <-]. apply achieved. intros z measured. split; [apply admissible_products |].
        now apply family_ridge_sound with before after.
    Qed.
  End Side.

  Lemma always_holds_sound p q : always_holds p q = true -> place_of p <= place_of q.
  Proof.
    destruct p as [| | i | i [|]], q as [| | j | j [|]]; try easy; intros _;
      apply lemma_11_ends || apply lemma_11_feet.
  Qed.

  Lemma side_bound_sound known side layout next part last : sound_orders known ->
    side_bound is_smooth_shape lines known is_slid side layout next = Some (part, last) ->
    achievable next last (accounts_for (seen_from side) (- half_length) half_length part).
  Proof.
    intros sound. unfold side_bound. destruct (checked_marks _ _ _) as [m |] eqn:checked; [| easy].
    apply checked_marks_sound in checked as [checked first];
      [| easy | intros p q _ _; apply always_holds_sound].
    assert (starts_left : mark_place m 0 = - half_length) by (unfold mark_place; rewrite first;
      apply place_left_end).
    rewrite <- starts_left, <- place_at_mark.
    apply (stretches_bound_sound _ (seen_shape side) m checked _
      (stretch_bound_sound m side checked starts_left)).
    apply mark_proper.
  Qed.

  Variables (orders : list order) (further : list form).
  Hypothesis meets_orders : Forall (meets the_shape the_problem) orders.
  Hypothesis meets_further : forall z, measures z -> Forall (fun c => 0 <= eval z c) further.
  Hypothesis slid_if_allowed : is_slid = may_slide orders.

  Lemma opening_admissible z : measures z -> admissible z (opening lines orders further).
  Proof.
    intros measured. split; [| constructor]. apply Forall_app. split; [| auto]. apply Forall_map.
    revert meets_orders. apply Forall_impl. intros [p q]. rewrite eval_sub, !eval_place by easy.
    unfold meets, place_of, standing_places.
    cbn [fst snd]. lra.
  Qed.

  Theorem lemma_16 l b : leaf_bound is_smooth_shape lines the_problem orders further l = Some b ->
    exists z, within size_limit z /\ admissible z b /\ area_le the_shape (eval_products z (products b)).
  Proof.
    unfold leaf_bound. rewrite <- slid_if_allowed. pose proof (known_from_sound orders meets_orders) as known.
    destruct (side_bound _ _ _ _ on_floor _ _) as [[floor next] |] eqn:floor_is; [| easy].
    destruct (side_bound _ _ _ _ on_ceiling _ _) as [[ceiling last] |] eqn:ceiling_is; [| easy]. intros [= <-].
    apply side_bound_sound in floor_is, ceiling_is; try easy.
    destruct (lemma_17 _ _ (achieve_both _ _ _ _ _ _ floor_is ceiling_is (fun z _ below above => conj below above)))
      as (z & measured & small & [? below] & [? above]).
    exists z. split; [easy |]. split; [auto using admissible_join, opening_admissible |].
    apply (area_weaken _ _ _ (area_by_depths _ _ _ _ _ the_shape_spans below above)).
    cbn [join opening products app eval_products]. unfold right_end_form, left_end_form. autorewrite with real.
    rewrite measured_half_length by easy. lra.
  Qed.

  Theorem standing_leaf_sound target l : 2 * half_length <= value (length_bound the_problem) ->
    check_leaf is_smooth_shape lines the_problem target orders further l = true -> area_le the_shape (value target).
  Proof.
    intros short. unfold check_leaf. destruct (leaf_bound _ _ _ _ _ _) as [b |] eqn:bounded; [| easy]. intros passes.
    destruct (lemma_16 l b bounded) as (z & small & allowed & area). apply (area_weaken _ _ _ area).
    apply (check_cells_sound z _ _ _ _ _ _ passes); [| easy]. intros i. apply (Rle_trans _ _ _ (small i)).
    pose proof (fceil_spec (half * length_bound the_problem)) as rounded_up.
    pose proof (fceil_spec (fexit the_problem)) as exit_rounded_up. unfold reach_of.
    cbn [size_limit standing_unknowns].
    autorewrite with real in *. lra.
  Qed.
End Bound.
