(** The lines of Lines.v are those of the shape, and each plays its role. *)
From Coq Require Import Reals ZArith List Bool Lra.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheck ProblemCheckProof Points Whole Fraction Trigonometry.
From Sofa Require Import Terms Form Lookup Obstacles Normals Lemma20_Convexity Lemma12_FinalStrip.
From Sofa Require Import LeafSyntax Lines Standing StandingFacts Lemma11_Feet PointsProof.
Local Open Scope R_scope.

Section Lines.
  Context {W : Whole} {S : Standing}.
  Local Notation b := (bend the_problem).
  Local Notation w := (exit the_problem).
  Local Notation lines := (catalogue_of the_problem).

  Definition line_at (z : valuation) (l : leaf_line) : line :=
    {| slope := value (slope_of l); height := eval z (height_of l) |}.

  (** A line that is not raised, as the shape has it. *)
  Definition own_line : leaf_line -> line := line_at own_values.

  Lemma eval_crossing z l l' : eval z (crossing_form l l') = crossing (line_at z l) (line_at z l').
  Proof.
    unfold crossing_form, crossing, Rdiv. cbn [line_at slope height]. autorewrite with real. unfold Rdiv. ring.
  Qed.

  Definition plays (K : region) (e : line) (r : role) : Prop :=
    match r with
    | Edge => e = {| slope := 0; height := 0 |}
    | Wall => wall K e
    | Strip thickness => has_thickness K e (value thickness) /\ forall x, obstacle K e x
    | Tail thickness i which => has_thickness K e (value thickness) /\
      forall x, on_hand which x (place_of (Corner i)) -> obstacle K e x
    end.

  (** What Lemma 17 needs of a line that may be raised. *)
  Definition moderate (e : line) (secant : R) : Prop :=
    1 <= secant /\ - secant <= slope e <= secant /\ - size_limit * secant <= height e.

  Record sound_line (side : bool) (l : leaf_line) : Prop := {
    line_steady : forall z, measures z -> line_at z l = own_line l;
    line_moderate : moderate (own_line l) (value (secant_of l));
    line_plays : plays (seen_from side) (own_line l) (role_of l)
  }.

  Lemma edge_sound side : sound_line side edge_line.
  Proof.
    assert (flat : forall z, line_at z edge_line = {| slope := 0; height := 0 |}).
    { intros z. unfold line_at. cbn [edge_line slope_of height_of]. now autorewrite with real. }
    pose proof half_length_nonnegative. pose proof size_limit_ge.
    split; unfold own_line; intros; rewrite !flat; try easy.
    unfold moderate. cbn [edge_line secant_of slope height]. rewrite value_1. lra.
  Qed.

  (** ** The two lines with one normal: the wall, and an inner line at some distance from it *)

  Section Parallels.
    Variables (side : bool) (n : normal) (which : hand) (a : angle) (support : N).
    Local Notation K := (seen_from side).
    Local Notation r := (extent K b which a).
    Local Notation nx := (normal_x b which a).
    Local Notation ny := (normal_y b which a).
    Hypotheses (Hn : is_normal n which a) (Ha : turning b a)
      (Hsupport : forall z, measures z -> coordinate z support = r).

    Let upwards : 0 < ny := normal_y_positive b which a bend_quadrant Ha.

    Lemma secant_is : value (over (norm n) (upward n)) = / ny.
    Proof. destruct Hn as [? _ y]. rewrite value_over, y. field. lra. Qed.

    Lemma moderate_parallel m h :
      (m = nx \/ m = - nx) -> - size_limit <= h -> moderate {| slope := m / ny; height := h / ny |} (/ ny).
    Proof.
      intros along_normal high. pose proof (normal_unit b which a bend_quadrant (proj1 Ha)).
      assert (-1 <= m <= 1) by (destruct along_normal; nra). assert (ny <= 1) by nra.
      pose proof (Rinv_0_lt_compat _ upwards). assert (ny * / ny = 1) by (field; lra).
      unfold moderate, Rdiv. cbn [slope height]. repeat split; nra.
    Qed.

    Lemma wall_line_is z :
      measures z -> line_at z (wall_line n support) = {| slope := nx / ny; height := (ny - r) / ny |}.
    Proof.
      intros measured. destruct Hn as [? x y]. unfold line_at. cbn [wall_line slope_of height_of].
      autorewrite with real.
      rewrite Hsupport, x, y by easy. f_equal; field; lra.
    Qed.

    Lemma inner_line_is z role_for width : measures z ->
      line_at z (inner_line role_for n support width) = {| slope := - nx / ny; height := (r - value width) / ny |}.
    Proof.
      intros measured. destruct Hn as [? x y]. unfold line_at. cbn [inner_line slope_of height_of].
      autorewrite with real.
      rewrite Hsupport, x, y by easy. f_equal; field; lra.
    Qed.

    Lemma wall_depth x y : (y - own_line (wall_line n support) x) * ny = r - along b which a x (1 - y).
    Proof. unfold own_line. rewrite wall_line_is by easy. unfold depth, along. cbn [slope height]. field. lra. Qed.

    Lemma inner_depth role_for width x y :
      (y - own_line (inner_line role_for n support width) x) * ny = along b which a x y - (r - value width).
    Proof. unfold own_line. rewrite inner_line_is by easy. unfold depth, along. cbn [slope height]. field. lra. Qed.

    Lemma wall_touches x y :
      K x y -> along b which a x y = r -> seen_from (negb side) x (own_line (wall_line n support) x).
    Proof.
      intros inside touch. apply facing_opposite. pose proof (wall_depth x (1 - y)) as on_wall.
      replace (1 - (1 - y)) with y in on_wall by ring. now replace (1 - _) with y by nra.
    Qed.

    Lemma wall_line_sound : sound_line (negb side) (wall_line n support).
    Proof.
      split.
      - intros z measured. unfold own_line. now rewrite !wall_line_is.
      - unfold own_line. rewrite wall_line_is by easy. cbn [wall_line secant_of]. rewrite secant_is.
        pose proof (extent_small side which a (proj1 Ha)). pose proof size_limit_ge.
        apply moderate_parallel; lra.
      - split.
        + intros x y inside%facing_opposite. pose proof (wall_depth x y).
          pose proof (extent_ge K b (seen_shape side) which a _ _ inside). nra.
        + destruct (extent_attained K b (seen_shape side) which a) as (x & y & inside & touch). exists x.
          now apply wall_touches with y.
    Qed.

    Lemma inner_thickness role_for width :
      has_thickness K (own_line (inner_line role_for n support width)) (value (width * over (norm n) (upward n))).
    Proof.
      rewrite value_mul, secant_is. assert (value width * / ny * ny = value width) by (field; lra). split.
      - intros x y ?%(extent_ge K b (seen_shape side) which a). pose proof (inner_depth role_for width x y). nra.
      - destruct (extent_attained K b (seen_shape side) which a) as (x & y & inside & touch). exists x.
        pose proof (inner_depth role_for width x y). now replace (_ + _) with y by nra.
    Qed.

    Lemma inner_line_sound role_for width : let l := inner_line role_for n support width in
      value width <= w + 1 -> plays K (own_line l) (role_of l) -> sound_line side l.
    Proof.
      intros l narrow role. unfold l. split; [| | exact role].
      - intros z measured. unfold own_line. now rewrite !inner_line_is.
      - unfold own_line. rewrite inner_line_is by easy. cbn [inner_line secant_of]. rewrite secant_is.
        pose proof (extent_small side which a (proj1 Ha)). apply moderate_parallel; unfold size_limit; lra.
    Qed.

    Lemma inner_obstacle role_for width x y :
      r - value width <= along b which a x y -> own_line (inner_line role_for n support width) x <= y.
    Proof. pose proof (inner_depth role_for width x y). nra. Qed.
  End Parallels.

  (** ** The lines of a hallway *)

  Section Hallway.
    Variable h : entry.
    Hypothesis sound : sound_entry h.
    Local Notation K := (seen_from (side_of h)).
    Local Notation X := (corner_x K b w (angle_at h)).
    Local Notation Y := (corner_y K b w (angle_at h)).

    Let Hn := entry_normal h sound.
    Let Ha := entry_turning h sound.
    Let Hsupport which z (measured : measures z) := entry_support z h measured sound which.

    Lemma hallway_wall_sound which : sound_line (negb (side_of h)) (hallway_wall h which).
    Proof. exact (wall_line_sound _ _ _ _ _ (Hn which) Ha (Hsupport which)). Qed.

    (** Lemma 11. *)
    Lemma hallway_wall_touches which : exists x, seen_from (negb (side_of h)) x (own_line (hallway_wall h which) x) /\
      on_hand which x (place_of (Foot (number_of h) which)).
    Proof.
      destruct (extent_attained K b (seen_shape _) which (angle_at h)) as (x & y & inside & touch). exists x. split.
      - exact (wall_touches _ _ _ _ _ (Hn which) Ha (Hsupport which) x y inside touch).
      - rewrite place_foot by easy. exact (touch_beside_foot _ which x y (entry_listed h sound) inside touch).
    Qed.

    Lemma on_inner_wall which : along b which (angle_at h) X Y = extent K b which (angle_at h) - arm w which.
    Proof. destruct Ha. apply along_corner; easy || lra. Qed.

    Lemma tail_through_corner which : own_line (hallway_tail h which) X = Y.
    Proof.
      pose proof (inner_depth _ _ _ _ _ (Hn which) Ha (Hsupport which) (fun t => Tail t (number_of h) which)
        (arm_on h which) X Y) as on_line.
      rewrite on_inner_wall, (entry_arm h sound) in on_line.
      pose proof (normal_y_positive b which _ bend_quadrant Ha).
      unfold hallway_tail. nra.
    Qed.

    Lemma tails_fall : slope (own_line (hallway_tail h RightHand)) <= slope (own_line (hallway_tail h LeftHand)).
    Proof.
      unfold own_line, hallway_tail. rewrite !(inner_line_is _ _ _ _ _ (Hn _) Ha (Hsupport _)) by easy.
      cbn [slope normal_x normal_y].
      destruct Ha as [Q inside].
      destruct (acute _ _ bend_quadrant Q inside) as (?%Rinv_0_lt_compat & ? & ?%Rinv_0_lt_compat).
      unfold Rdiv. nra.
    Qed.

    (** On each hand of the corner, that hand's inner wall is the lower. *)
    Lemma beyond_inner_wall which x y : K x y -> on_hand which x X ->
      extent K b which (angle_at h) - arm w which <= along b which (angle_at h) x y.
    Proof.
      intros inside beside. destruct Ha as [Q between]. destruct (acute _ _ bend_quadrant Q between) as (? & ? & ?).
      destruct (outside_corner K b (seen_shape _) w (angle_at h) x y (fits_hall _ (entry_listed h sound))
        inside)
        as [other beyond].
      rewrite <- on_inner_wall in *. destruct which, other; try easy; unfold on_hand, along, normal_x, normal_y in *;
        assert (Y <= y) by nra; nra.
    Qed.

    Lemma hallway_tail_sound which : sound_line (side_of h) (hallway_tail h which).
    Proof.
      apply (inner_line_sound _ _ _ _ _ (Hn which) Ha (Hsupport which)); [| split].
      - rewrite (entry_arm h sound). pose proof (exit_at_least_1 _ the_problem_proper).
        destruct which; cbn [arm]; lra.
      - exact (inner_thickness _ _ _ _ _ (Hn which) Ha (Hsupport which) _ _).
      - rewrite place_corner by easy. intros x beside y inside.
        apply (inner_obstacle _ _ _ _ _ (Hn which) Ha (Hsupport which)). rewrite (entry_arm h sound).
        now apply beyond_inner_wall.
    Qed.
  End Hallway.

  (** ** All lines *)

  Lemma final_strip_sound side : butterfly_present the_problem = true -> sound_line side (final_strip the_problem side).
  Proof.
    intros present. pose proof (proj1 (butterfly_present_spec _ the_problem_proper) present) as butterfly.
    destruct (final_inside _ the_problem_proper butterfly) as [first last].
    pose proof (normal_of_sound _ RightHand (proj1 first)) as Hfirst.
    pose proof (normal_of_sound _ RightHand (proj1 last)) as Hn.
    apply inside_turning in first, last. pose proof (fun z measured => measured_strip z measured present) as Hsupport.
    unfold final_strip. destruct side; [exact (wall_line_sound false _ _ _ _ Hn last Hsupport) |].
    set (width := freduce _).
    assert (width_is : value width = strip_width b w (final_min the_problem) (final_max the_problem)).
    { unfold width. autorewrite with real.
      now rewrite (turn_sine_is _ _ _ _ _ Hfirst Hn), (unit_x_is _ _ _ Hn), (unit_x_is _ _ _ Hfirst). }
    apply (inner_line_sound false _ _ _ _ Hn last Hsupport); [| split].
    - rewrite width_is. apply strip_width_le; auto using bend_quadrant, exit_at_least_1, the_problem_proper.
      apply final_ordered, the_problem_proper.
    - exact (inner_thickness false _ _ _ _ Hn last Hsupport _ _).
    - intros x y inside. apply (inner_obstacle false _ _ _ _ Hn last Hsupport). rewrite width_is.
      exact (in_final_strip butterfly x y inside).
  Qed.

  Theorem line_named_sound side name l : line_named lines side name = Some l -> sound_line side l.
  Proof.
    destruct name as [| | i which]; cbn [line_named strip_lines catalogue_of].
    - intros [= <-]. apply edge_sound.
    - destruct (butterfly_present the_problem) eqn:present; [| easy].
      pose proof (final_strip_sound side present) as sound.
      destruct side; intros same; injection same as <-; exact sound.
    - destruct (entry_at lines i) as [h |] eqn:found; [| easy]. apply entry_at_sound in found as [sound _].
      destruct (eqb_spec (side_of h) side) as [<- | other]; intros [= <-]; [now apply hallway_tail_sound |].
      replace side with (negb (side_of h)) by now destruct side, (side_of h). now apply hallway_wall_sound.
  Qed.
End Lines.
