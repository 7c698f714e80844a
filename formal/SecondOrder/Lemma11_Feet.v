(** Lemma 11: the orders that every shape meets. *)
From Coq Require Import Reals ZArith List Lra.
From Sofa Require Import Shapes Problem ShapeFacts Points Normals Lemma20_Convexity Standing StandingFacts.
Local Open Scope R_scope.

Section Feet.
  Context {S : Standing}.
  Local Notation b := (bend the_problem).

  (** A wall touches the shape only on its own hand of its foot. *)
  Lemma touch_beside_foot h which x y : In h (halls the_problem) ->
    let K := seen_from (is_mirrored h) in
    K x y -> along b which (rotation h) x y = extent K b which (rotation h) ->
    on_hand which x (foot_of the_shape b h which).
  Proof.
    intros [Ha inside]%(hall_inside _ _ the_problem_proper)%inside_turning K ?%seen_within touch.
    destruct (acute _ _ bend_quadrant Ha inside) as (? & ? & ?).
    assert (foot : foot_of the_shape b h which * normal_x b which (rotation h)
                   = extent K b which (rotation h) - normal_y b which (rotation h)).
    { destruct which; unfold foot_of, left_foot, right_foot, max_f, max_h, extent, K, seen_from, normal_x, normal_y;
        field; lra. }
    rewrite <- touch in foot. destruct which; unfold along, normal_x, normal_y in foot; unfold on_hand; nra.
  Qed.

  Lemma place_left_end : place_of LeftEnd = - half_length.
  Proof. apply centred. Qed.

  Lemma lemma_11_ends : place_of LeftEnd <= place_of RightEnd.
  Proof.
    rewrite place_left_end. pose proof half_length_nonnegative. change (place_of RightEnd) with half_length. lra.
  Qed.

  Lemma lemma_11_feet i :
    place_of LeftEnd <= place_of (Foot i LeftHand) /\ place_of (Foot i RightHand) <= place_of RightEnd.
  Proof.
    pose proof lemma_11_ends as ends. unfold place_of, standing_places, place in *.
    destruct (nth_error _ _) as [h |] eqn:found; [apply nth_error_In in found | lra].
    rewrite centred. fold half_length. split.
    - destruct (extent_attained _ b (seen_shape (is_mirrored h)) LeftHand (rotation h)) as (x & y & inside & touch).
      pose proof (touch_beside_foot h LeftHand x y found inside touch) as beside. cbn [on_hand] in beside.
      apply seen_within in inside. lra.
    - destruct (extent_attained _ b (seen_shape (is_mirrored h)) RightHand (rotation h)) as (x & y & inside & touch).
      pose proof (touch_beside_foot h RightHand x y found inside touch) as beside. cbn [on_hand] in beside.
      apply seen_within in inside. lra.
  Qed.
End Feet.
