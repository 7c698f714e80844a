(** The pieces of a ridge add up, and so do the stretches of a side, on the floor of any region. *)

From Coq Require Import Reals ZArith List Bool Lra Lia.
From Sofa Require Import Shapes ShapeFacts Area Points Whole Fraction Terms Form Cells Lookup.
From Sofa Require Import LeafSyntax Lines Marks Chains Ridges Leaf Unknowns MarksProof IntegralsProof.
Import ListNotations.
Local Open Scope R_scope.

Section Stretches.
  Context {W : Whole} {U : Unknowns} {S : Places}.
  Variable K : region.
  Hypothesis HK : solid K.
  Variable m : marks.
  Hypothesis marks_sound : sound_marks m.

  Section Ridge.
    Variables (z : valuation) (allowed : N -> option entry).
    Variable piece : entry -> entry -> entry -> entry -> option (form * form).
    Variables (good : entry -> Prop) (X : entry -> R).
    Hypothesis allowed_good : forall i h, allowed i = Some h -> good h /\ place_of (Corner i) = X h.
    Hypothesis piece_sound : forall h0 h1 h2 h3 product, good h0 -> good h1 -> good h2 -> good h3 ->
      piece h0 h1 h2 h3 = Some product -> X h2 <= X h1 ->
        depth_ge K (X h2) (X h1) (- eval_products z [product]).

    Lemma corner_at_sound j h : corner_at allowed m j = Some h -> good h /\ mark_place m j = X h.
    Proof. unfold corner_at, mark_place. destruct (mark m j); try easy. apply allowed_good. Qed.

    Lemma ridge_from_sound right_neighbour pieces : good right_neighbour -> forall j h3 h2 terms,
      good h3 -> corner_at allowed m j = Some h2 ->
      ridge_from allowed piece m pieces j h3 h2 right_neighbour = Some terms ->
      depth_ge K (mark_place m j) (mark_place m (j + N.of_nat pieces)) (- eval_products z terms).
    Proof.
      intros Fright.
      induction pieces as [| more IH]; intros j h3 h2 terms F3 [F2 at_h2]%corner_at_sound; cbn [ridge_from].
      { intros [= <-]. rewrite N.add_0_r. cbn [eval_products]. rewrite Ropp_0. now apply depth_point. }
      destruct (corner_at _ _ (N.succ j)) as [h1 |] eqn:next_corner; [| easy].
      destruct (match more with O => _ | _ => _ end) as [h0 |] eqn:after; [| easy].
      destruct (piece h0 h1 h2 h3) as [product |] eqn:first; [| easy].
      destruct (ridge_from _ _ _ more _ _ _ _) as [rest |] eqn:others; [| easy].
      intros same. assert (terms = [product] ++ rest) as -> by (cbn [app]; congruence).
      assert (F0 : good h0)
        by (destruct more; [now injection after as <- | now apply corner_at_sound in after]).
      rewrite eval_products_app, Ropp_plus_distr. replace (j + _)%N with (N.succ j + N.of_nat more)%N by lia.
      apply depth_join with (2 := IH _ _ _ _ F2 next_corner others).
      apply corner_at_sound in next_corner as [F1 at_h1].
      pose proof (mark_places_rise m marks_sound _ _ (N.le_succ_diag_r j)) as ordered.
      rewrite at_h2, at_h1 in *.
      now apply (piece_sound h0 h1 h2 h3).
    Qed.

    Theorem ridge_products_sound start finish before after terms :
      ridge_products allowed piece m start finish before after = Some terms ->
      depth_ge K (position_place m start) (position_place m finish) (- eval_products z terms).
    Proof.
      unfold ridge_products. intros [at_marks rest]%needed. revert rest.
      apply both in at_marks as [[[->%(is_at_sound m) ->%(is_at_sound m)]%both ?%N.ltb_lt]%both _].
      destruct (allowed before) eqn:left; [| easy]. destruct (allowed after) eqn:right; [| easy].
      apply allowed_good in left, right.
      destruct (corner_at _ _ _) eqn:first; [| easy]. intros pieces%ridge_from_sound; try easy.
      now replace (_ + _)%N with (at_mark finish) in pieces by lia.
    Qed.
  End Ridge.

  Variable one : position -> position -> course_of_stretch -> N -> option (bound * N).
  Hypothesis one_sound : forall start finish course next part last,
    proper_position start -> proper_position finish ->
    position_place m start <= position_place m finish <= place_of RightEnd ->
    one start finish course next = Some (part, last) ->
    achievable next last (accounts_for K (position_place m start) (position_place m finish) part).

  Theorem stretches_bound_sound stretches : forall start next part last, proper_position start ->
    stretches_bound m one start stretches next = Some (part, last) ->
    achievable next last (accounts_for K (position_place m start) (place_of RightEnd) part).
  Proof.
    induction stretches as [| [finish course] later IH]; intros start next part last start_proper;
      cbn [stretches_bound].
    - destruct (is_at _ start) eqn:at_end; [| easy]. intros [= <- <-].
      rewrite (is_at_sound m _ _ at_end), last_mark_place by easy.
      apply achieved. intros z _. split; [apply admissible_products |]. cbn. rewrite Ropp_0.
      now apply depth_point.
    - intros [[[finish_proper%is_position_sound ordered]%both inside]%both rest]%needed. revert rest.
      apply (no_later_sound m) in ordered; try easy. apply (before_mark m) in inside; try easy.
      rewrite last_mark_place in inside by easy.
      destruct (one _ _ _ _) as [[first middle] |] eqn:this; [| easy].
      destruct (stretches_bound _ _ _ later _) as [[rest end_] |] eqn:others; [| easy]. intros [= <- <-].
      apply one_sound in this; try easy.
      apply (achieve_both _ _ _ _ _ _ this (IH _ _ _ _ finish_proper others)).
      intros z _ [? first_depth] [? later_depth]. split; [now apply admissible_join |].
      cbn [join products]. rewrite eval_products_app, Ropp_plus_distr.
      exact (depth_join _ _ _ _ _ _ first_depth later_depth).
  Qed.
End Stretches.
