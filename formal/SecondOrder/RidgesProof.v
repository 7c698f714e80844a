(** A ridge of one family bounds the depth of its side, by Lemma 21. *)
From Coq Require Import Reals ZArith List Bool Lra Lia.
From Sofa Require Import Shapes Problem ShapeFacts Area Points Whole Fraction Terms Form Lookup Normals.
From Sofa Require Import Lemma20_Convexity Lemma21_Ridge.
From Sofa Require Import LeafSyntax Lines Marks Ridges Standing StandingFacts MarksProof.
From Sofa Require Import EntriesProof PointsProof StretchesProof.
Import ListNotations.
Local Open Scope R_scope.

Section Ridges.
  Context {W : Whole} {S : Standing}.
  Local Notation b := (bend the_problem).
  Local Notation w := (exit the_problem).
  Local Notation lines := (catalogue_of the_problem).

  Variable side : bool.
  Local Notation K := (seen_from side).

  Definition of_family (h : entry) : Prop := sound_entry h /\ side_of h = side.

  Lemma entry_on_family i h : entry_on lines side i = Some h -> of_family h.
  Proof. now intros ?%entry_on_sound. Qed.

  Lemma family_shows {h} : of_family h -> shows K b w h (angle_at h).
  Proof. intros [sound <-]. now apply entry_shows. Qed.

  Lemma all_rise_sound h0 h1 h2 h3 :
    of_family h0 -> of_family h1 -> of_family h2 -> of_family h3 -> all_rise h0 h1 h2 h3 = true ->
    sine (angle_at h0) < sine (angle_at h1) /\ sine (angle_at h1) < sine (angle_at h2) /\
      sine (angle_at h2) < sine (angle_at h3).
  Proof.
    assert (rises : forall h h', of_family h -> of_family h' -> (0 <? apart h h')%Fr = true ->
      sine (angle_at h) < sine (angle_at h')).
    { intros h h' F F'. apply (apart_rises (family_shows F) (family_shows F'));
        apply entry_turning; [apply F | apply F']. }
    intros ? ? ? ? [[? ?]%both ?]%both. auto.
  Qed.

  Theorem family_ridge_sound z m start finish before after terms :
    measures z -> sound_marks m -> is_smooth_shape = true ->
    ridge_products (entry_on lines side) (ridge_piece lines) m start finish before after = Some terms ->
    depth_ge K (position_place m start) (position_place m finish) (- eval_products z terms).
  Proof.
    intros measured marks_sound smooth.
    apply (ridge_products_sound K (seen_shape side) m marks_sound z _ _ of_family
      (fun h => corner_x K b w (angle_at h))).
    { intros i h (sound & <- & same)%entry_on_sound. split; [easy |]. rewrite <- same.
      now apply place_corner. }
    intros h0 h1 h2 h3 product F0 F1 F2 F3 [rise [= <-]]%needed.
    destruct (all_rise_sound _ _ _ _ F0 F1 F2 F3 rise) as (? & ? & ?).
    rewrite (eval_ridge_product z measured lines _ cosecant_is (family_shows F1) (family_shows F2)).
    rewrite (eval_sag z measured (family_shows F0) (family_shows F1) (family_shows F2)
      (family_shows F3) rise).
    destruct F0 as [S0 _], F1 as [S1 side1], F2 as [S2 side2], F3 as [S3 _].
    apply (lemma_21 K b w (angle_at h0) (angle_at h1) (angle_at h2) (angle_at h3)); try easy;
      try (now apply entry_turning);
      [apply seen_shape | apply bend_quadrant | apply exit_at_least_1, the_problem_proper |].
    intros a. rewrite <- side1.
    apply (fits_between_halls smooth (hall_of h1) (hall_of h2)); auto using entry_listed.
    unfold side_of in *. congruence.
  Qed.
End Ridges.
