(** What holds of a shape as a leaf sees it, and of its variables. *)
From Coq Require Import Reals ZArith Nnat List Lra Lia.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheck ProblemCheckProof Points LengthBound.
From Sofa Require Import Terms Normals Lemma20_Convexity Lines Standing.
Local Open Scope R_scope.

Lemma facing_shape side K : shape K -> shape (facing side K).
Proof. destruct side; [apply shape_mirror | easy]. Qed.

Lemma facing_opposite side K x y : facing (negb side) K x y <-> facing side K x (1 - y).
Proof. destruct side; cbn; unfold mirror; [replace (1 - (1 - y)) with y by ring |]; easy. Qed.

Lemma in_halls P h : In h (halls P) <-> In (rotation h) (if is_mirrored h then mirrored P else plain P).
Proof.
  unfold halls. rewrite in_app_iff, !in_map_iff. split.
  - now intros [(t & <- & ?) | (t & <- & ?)].
  - destruct h as [[|] t]; [right | left]; now exists t.
Qed.

Lemma hall_inside P h : proper P -> In h (halls P) -> inside (bend P) (rotation h).
Proof. intros HP. rewrite in_halls. destruct (is_mirrored h); auto using plain_inside, mirrored_inside. Qed.

Lemma inside_turning b t : inside b t -> turning b t.
Proof. intros [? ?]. split; auto using pythagorean_quadrant. Qed.

Lemma final_inside P : proper P -> has_butterfly P -> inside (bend P) (final_min P) /\ inside (bend P) (final_max P).
Proof.
  intros HP ?%(has_butterfly_sines P HP). pose proof (final_ordered P HP).
  split; split; auto using final_min_pythagorean, final_max_pythagorean; lra.
Qed.

Section Facts.
  Context {S : Standing}.
  Local Notation b := (bend the_problem).

  Lemma bend_quadrant : quadrant b.
  Proof. apply pythagorean_quadrant, bend_pythagorean, the_problem_proper. Qed.

  Lemma seen_shape side : shape (seen_from side).
  Proof. apply facing_shape, the_shape_is_shape. Qed.

  Lemma seen_within side x y : seen_from side x y -> - half_length <= x <= half_length /\ 0 <= y <= 1.
  Proof.
    intros inside. split; [| exact (in_strip _ (seen_shape side) _ _ inside)].
    unfold half_length. rewrite <- centred. destruct side; apply (between_ends _ _ _ the_shape_is_shape inside).
  Qed.

  Lemma the_shape_spans : spans the_shape (- half_length) half_length.
  Proof. unfold half_length. rewrite <- centred. apply spans_ends, the_shape_is_shape. Qed.

  Lemma slice_nonempty side x : - half_length <= x <= half_length -> exists y, seen_from side x y.
  Proof. destruct side; [apply spans_mirror |]; apply the_shape_spans. Qed.

  Lemma half_length_nonnegative : 0 <= half_length.
  Proof. destruct (extent_attained _ b (seen_shape false) LeftHand b) as (x & y & ?%seen_within & _). lra. Qed.

  Lemma size_limit_ge : half_length + 3 <= size_limit.
  Proof. pose proof (exit_at_least_1 _ the_problem_proper). cbn [size_limit standing_unknowns]. lra. Qed.

  Lemma along_small side which a x y :
    quadrant a -> seen_from side x y -> - (half_length + 1) <= along b which a x y <= half_length + 1.
  Proof.
    intros Ha ?%seen_within. pose proof (normal_unit b which a bend_quadrant Ha). unfold along.
    assert (-1 <= normal_x b which a <= 1) by nra. assert (-1 <= normal_y b which a <= 1) by nra. nra.
  Qed.

  Lemma extent_small side which a :
    quadrant a -> - (half_length + 1) <= extent (seen_from side) b which a <= half_length + 1.
  Proof.
    intros Ha. destruct (extent_attained _ b (seen_shape side) which a) as (x & y & ? & <-).
    now apply (along_small side).
  Qed.

  (** ** The variables *)

  Lemma support_variable_is i which :
    support_variable i which = (2 + 2 * i + match which with LeftHand => 0 | RightHand => 1 end)%N.
  Proof. unfold support_variable. pose proof (N.succ_pos_spec i). destruct which; lia. Qed.

  Lemma variable_count_is :
    variable_count the_problem = (2 + 2 * N.of_nat
      (length (halls the_problem)) + if butterfly_present the_problem then 1 else 0)%N.
  Proof. unfold variable_count, strip_variable. rewrite support_variable_is. destruct (butterfly_present _); lia. Qed.

  Section Measured.
    Variable z : valuation.
    Hypothesis measured : measures z.

    Lemma measured_half_length : coordinate z half_length_variable = half_length.
    Proof. apply (measured 1%N). cbn [own_count standing_unknowns]. rewrite variable_count_is. lia. Qed.

    Lemma measured_below i which : (support_variable i which < variable_count the_problem)%N ->
      coordinate z (support_variable i which) = support_value i which.
    Proof. intros own%measured. destruct which; cbn in *; now rewrite own, N.pos_pred_succ. Qed.

    Lemma measured_support i h which : nth_error (halls the_problem) (N.to_nat i) = Some h ->
      coordinate z (support_variable i which) = extent (seen_from (is_mirrored h)) b which (rotation h).
    Proof.
      intros found. rewrite measured_below; [unfold support_value; now rewrite found |].
      assert (N.to_nat i < length (halls the_problem))%nat by (apply nth_error_Some; congruence).
      rewrite support_variable_is, variable_count_is. destruct which; lia.
    Qed.

    Lemma measured_strip : butterfly_present the_problem = true ->
      coordinate z (strip_variable the_problem) = extent the_shape b RightHand (final_max the_problem).
    Proof.
      intros present. unfold strip_variable. rewrite measured_below.
      - unfold support_value. now rewrite Nat2N.id, (proj2 (nth_error_None _ _)).
      - rewrite support_variable_is, variable_count_is, present. lia.
    Qed.
  End Measured.
End Facts.
