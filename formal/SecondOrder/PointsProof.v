(** The normals and the points of Lines.v are those of the shape. *)
From Coq Require Import Reals ZArith List Bool Lra.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheckProof Points Whole Fraction Trigonometry.
From Sofa Require Import Terms Form Lookup Normals Lemma20_Convexity.
From Sofa Require Import LeafSyntax Lines Standing StandingFacts Lemma11_Feet.
Local Open Scope R_scope.

Section Points.
  Context {W : Whole} {S : Standing}.
  Local Notation b := (bend the_problem).
  Local Notation w := (exit the_problem).
  Local Notation lines := (catalogue_of the_problem).

  (** ** Normals *)

  Record is_normal (n : normal) (which : hand) (a : angle) : Prop := {
    norm_positive : 0 < real (norm n);
    across_is : real (across n) = normal_x b which a * real (norm n);
    upward_is : real (upward n) = normal_y b which a * real (norm n)
  }.

  Lemma normal_of_sound t which : pythagorean t -> is_normal (normal_of b t which) which t.
  Proof.
    intros Ht%hypotenuse_positive. pose proof (hypotenuse_positive _ (bend_pythagorean _ the_problem_proper)).
    destruct which; split; cbn; unfold cos_phi, sin_phi; cbn; autorewrite with real; nra || (field; lra).
  Qed.

  Lemma unit_x_is n which a : is_normal n which a -> value (unit_x n) = normal_x b which a.
  Proof. intros [? across _]. unfold unit_x. rewrite value_over, across. field. lra. Qed.
  Lemma unit_y_is n which a : is_normal n which a -> value (unit_y n) = normal_y b which a.
  Proof. intros [? _ upward]. unfold unit_y. rewrite value_over, upward. field. lra. Qed.

  Lemma turn_sine_is n n' which a a' :
    is_normal n which a -> is_normal n' which a' -> value (turn_sine n n') = sin_between a a'.
  Proof.
    intros [? x y] [? x' y']. unfold turn_sine. autorewrite with real. rewrite x, y, x', y'.
    destruct which; unfold normal_x, normal_y, sin_between, cos_phi, sin_phi; field [(cosine_squared _ bend_quadrant)];
      lra.
  Qed.
  Lemma turn_cosine_is n n' a a' :
    is_normal n LeftHand a -> is_normal n' LeftHand a' -> value (turn_cosine n n') = cos_between a a'.
  Proof.
    intros [? x y] [? x' y']. unfold turn_cosine. autorewrite with real. rewrite x, y, x', y'.
    unfold normal_x, normal_y, cos_between. field. lra.
  Qed.

  (** ** Entries *)

  Definition angle_at (h : entry) : angle := rotation (hall_of h).

  Record sound_entry (h : entry) : Prop := {
    entry_found : nth_error (halls the_problem) (N.to_nat (number_of h)) = Some (hall_of h);
    entry_normal : forall which, is_normal (normal_on h which) which (angle_at h);
    entry_arm : forall which, value (arm_on h which) = arm w which
  }.

  Lemma entry_listed h : sound_entry h -> In (hall_of h) (halls the_problem).
  Proof. intros [found _ _]. exact (nth_error_In _ _ found). Qed.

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
  Proof. intros [found _ _]. unfold place_of, place. now rewrite found. Qed.

  Lemma place_foot h which :
    sound_entry h -> place_of (Foot (number_of h) which) = foot_of the_shape b (hall_of h) which.
  Proof. intros [found _ _]. unfold place_of, place. now rewrite found. Qed.

  (** ** Points *)

  Section OneHallway.
    Variables (z : valuation) (h : entry).
    Hypotheses (measured : measures z) (sound : sound_entry h).

    Lemma entry_support which :
      coordinate z (support_variable (number_of h) which) = extent (seen_from (side_of h)) b which (angle_at h).
    Proof. apply measured_support, sound. exact measured. Qed.

    Lemma eval_support_times c which :
      eval z (support_times c h which) = value c * extent (seen_from (side_of h)) b which (angle_at h).
    Proof. unfold support_times. now rewrite eval_monomial, entry_support. Qed.

    Lemma eval_corner :
      eval z (corner_x_form lines h) = corner_x (seen_from (side_of h)) b w (angle_at h) /\
      eval z (corner_y_form lines h) = corner_y (seen_from (side_of h)) b w (angle_at h).
    Proof.
      pose proof (entry_normal h sound LeftHand) as left. pose proof (entry_normal h sound RightHand) as right.
      cbn in left, right.
      unfold corner_x_form, corner_y_form, inner_support. cbn [bend_cosecant catalogue_of]. autorewrite with real.
      rewrite !eval_support_times, !(entry_arm h sound), value_1, (unit_x_is _ _ _ left),
        (unit_y_is _ _ _ left), (unit_x_is _ _ _ right), (unit_y_is _ _ _ right).
      unfold corner_x, corner_y, extent, max_f, max_h, normal_x, normal_y, arm, Rdiv. split; ring.
    Qed.

    Lemma eval_foot which : eval z (foot_form h which) = foot_of the_shape b (hall_of h) which.
    Proof.
      destruct (entry_normal h sound which) as [? x y], (entry_turning h sound) as [Ha inside].
      destruct (acute _ _ bend_quadrant Ha inside) as (_ & ? & _).
      unfold foot_form. rewrite eval_sub, eval_support_times. autorewrite with real. rewrite x, y.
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
    - destruct (entry_at lines i) as [h |] eqn:found; [| unfold place_of, place; now rewrite missing].
      apply entry_at_sound in found as [sound <-]. rewrite place_corner by easy. now apply eval_corner.
    - destruct (entry_at lines i) as [h |] eqn:found; [| unfold place_of, place; now rewrite missing].
      apply entry_at_sound in found as [sound <-]. rewrite place_foot by easy. now apply eval_foot.
  Qed.
End Points.
