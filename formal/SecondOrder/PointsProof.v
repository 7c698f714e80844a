(** The normals and the points of Lines.v are those of the shape. *)
From Coq Require Import Reals ZArith List Bool Lra.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheckProof Points Whole Fraction Trigonometry.
From Sofa Require Import Terms Form Lookup Normals Lemma20_Convexity.
From Sofa Require Import LeafSyntax Lines EntriesProof Standing StandingFacts Lemma11_Feet.
Local Open Scope R_scope.

Section Points.
  Context {W : Whole} {S : Standing}.
  Local Notation b := (bend the_problem).
  Local Notation w := (exit the_problem).
  Local Notation lines := (catalogue_of the_problem).

  (** ** Normals *)

  Lemma normal_of_sound t which : pythagorean t -> is_normal b (normal_of b t which) which t.
  Proof.
    intros Ht%pythagorean_unit. apply normal_of_is; [apply (proper_upright _ the_problem_proper) | easy].
  Qed.

  (** ** Entries *)

  Definition angle_at (h : entry) : angle := rotation (hall_of h).

  Record sound_entry (h : entry) : Prop := {
    entry_found : nth_error (halls the_problem) (N.to_nat (number_of h)) = Some (hall_of h);
    entry_normal : forall which, is_normal b (normal_on h which) which (angle_at h);
    entry_arm : forall which, value (arm_on h which) = arm w which;
    entry_unswapped : swapped h = false
  }.

  Lemma entry_listed h : sound_entry h -> In (hall_of h) (halls the_problem).
  Proof. intros [found _ _ _]. exact (nth_error_In _ _ found). Qed.

  Lemma entry_turning h : sound_entry h -> turning b (angle_at h).
  Proof. intros sound. now apply inside_turning, (hall_inside _ _ the_problem_proper), entry_listed. Qed.

  Lemma entry_at_sound i h : entry_at lines i = Some h -> sound_entry h /\ number_of h = i.
  Proof.
    unfold entry_at. cbn [entries_of catalogue_of]. rewrite lookup_tabulate.
    destruct (nth_error _ _) as [listed |] eqn:found; [| easy]. intros [= <-]. split; [split |]; try easy.
    - apply nth_error_In, (hall_inside _ _ the_problem_proper) in found as [? _].
      intros [|]; [apply (normal_of_sound _ LeftHand) | apply (normal_of_sound _ RightHand)]; easy.
    - intros [|]; [apply value_1 | apply value_exit].
  Qed.

  Lemma entry_on_sound side i h :
    entry_on lines side i = Some h -> sound_entry h /\ number_of h = i /\ side_of h = side.
  Proof.
    unfold entry_on. destruct (entry_at lines i) eqn:found; [| easy]. destruct (eqb _ side) eqn:same; [| easy].
    intros [= ->]. apply eqb_prop in same. now destruct (entry_at_sound _ _ found).
  Qed.

  Lemma place_corner h :
    sound_entry h -> place_of (Corner (number_of h)) = corner_x (seen_from (side_of h)) b w (angle_at h).
  Proof. intros [found _ _ _]. unfold place_of, standing_places, place. now rewrite found. Qed.

  Lemma place_foot h which :
    sound_entry h -> place_of (Foot (number_of h) which) = foot_of the_shape b (hall_of h) which.
  Proof. intros [found _ _ _]. unfold place_of, standing_places, place. now rewrite found. Qed.

  Lemma entry_shows h : sound_entry h -> shows (seen_from (side_of h)) b w h (angle_at h).
  Proof.
    intros sound. split; try apply sound. intros z which measured. unfold variable_on.
    rewrite (entry_unswapped h sound). now apply measured_support, sound.
  Qed.

  Lemma cosecant_is : value (bend_cosecant lines) = 1 / sine b.
  Proof. cbn [bend_cosecant catalogue_of]. now autorewrite with real. Qed.

  (** ** Points *)

  Section OneHallway.
    Variables (z : valuation) (h : entry).
    Hypotheses (measured : measures z) (sound : sound_entry h).

    Lemma eval_foot which : eval z (foot_form h which) = foot_of the_shape b (hall_of h) which.
    Proof.
      destruct (entry_normal h sound which) as [? x y], (entry_turning h sound) as [Ha inside].
      destruct (acute _ _ bend_quadrant Ha inside) as (_ & ? & _).
      unfold foot_form. rewrite eval_sub, (eval_support z measured (entry_shows h sound)).
      autorewrite with real. rewrite x, y.
      destruct which; unfold foot_of, left_foot, right_foot, max_f, max_h, extent, seen_from, side_of, angle_at,
        normal_x, normal_y in *;
        field; lra.
    Qed.
  End OneHallway.

  Lemma eval_place z p : measures z -> eval z (place_form lines p) = place_of p.
  Proof.
    intros measured.
    assert (left : eval z left_end_form = place_of LeftEnd).
    { unfold left_end_form. autorewrite with real. rewrite measured_half_length, place_left_end by easy. ring. }
    assert (missing : forall i, entry_at lines i = None -> nth_error (halls the_problem) (N.to_nat i) = None).
    { intros i. unfold entry_at. cbn [entries_of catalogue_of]. rewrite lookup_tabulate. now destruct (nth_error _ _). }
    destruct p as [| | i | i which]; cbn [place_form]; [easy | | |].
    - unfold right_end_form. autorewrite with real. rewrite measured_half_length by easy. apply Rmult_1_l.
    - destruct (entry_at lines i) as [h |] eqn:found;
        [| unfold place_of, standing_places, place; now rewrite missing].
      apply entry_at_sound in found as [sound <-]. rewrite place_corner by easy.
      apply (eval_corner z measured lines cosecant_is (entry_shows h sound)).
    - destruct (entry_at lines i) as [h |] eqn:found;
        [| unfold place_of, standing_places, place; now rewrite missing].
      apply entry_at_sound in found as [sound <-]. rewrite place_foot by easy. now apply eval_foot.
  Qed.
End Points.
