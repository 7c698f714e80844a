(** The lines of Lines.v are those of the shape, and each plays its role. *)
From Coq Require Import Reals ZArith List Bool Lra.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheck ProblemCheckProof Points Whole Fraction Trigonometry.
From Sofa Require Import Terms Form Lookup Obstacles Normals Lemma20_Convexity Lemma12_FinalStrip.
From Sofa Require Import LeafSyntax Lines Standing StandingFacts Lemma11_Feet.
From Sofa Require Import EntriesProof ParallelsProof PointsProof.
Local Open Scope R_scope.

Section Lines.
  Context {W : Whole} {S : Standing}.
  Local Notation b := (bend the_problem).
  Local Notation w := (exit the_problem).
  Local Notation lines := (catalogue_of the_problem).

  Definition plays (K : region) (e : line) (r : role) : Prop :=
    match r with
    | Edge => e = {| slope := 0; height := 0 |}
    | Wall => wall K e
    | Strip thickness => has_thickness K e (value thickness) /\ forall x, obstacle K e x
    | Tail thickness i which => has_thickness K e (value thickness) /\
      forall x, on_hand which x (place_of (Corner i)) -> obstacle K e x
    end.

  Record sound_line (side : bool) (l : leaf_line) : Prop := {
    line_steady : forall z, measures z -> line_at z l = own_line l;
    line_raisable : raisable (seen_from side) l;
    line_plays : plays (seen_from side) (own_line l) (role_of l)
  }.

  Lemma edge_sound side : sound_line side edge_line.
  Proof.
    assert (flat : forall z, line_at z edge_line = {| slope := 0; height := 0 |}).
    { intros z. unfold line_at. cbn [edge_line slope_of height_of]. now autorewrite with real. }
    pose proof half_length_nonnegative. pose proof size_limit_ge.
    split; unfold raisable, own_line; intros; rewrite !flat; try easy.
    cbn [edge_line secant_of slope height]. rewrite value_1. repeat split; try intros x y ?%seen_within; lra.
  Qed.

  (** ** The two lines with one normal: the wall, and an inner line at some distance from it *)

  Section Parallels.
    Context {side : bool} {n : normal} {which : hand} {a : angle} {variable : N}.
    Local Notation K := (seen_from side).
    Hypotheses (Ha : quadrant a) (leans : leans_on K n (normal_x b which a) (normal_y b which a) variable).
    Let near x y := along_small side which a x y Ha.

    Lemma wall_line_sound : sound_line (negb side) (wall_line n variable).
    Proof.
      split; [exact (wall_steady leans) | | exact (is_wall leans _ (facing_opposite side the_shape))].
      apply (wall_raisable leans _ (facing_opposite side the_shape) _ near). pose proof size_limit_ge. lra.
    Qed.

    Lemma inner_line_sound role_for width : let l := inner_line role_for n variable width in
      role_of l <> Edge -> value width <= w + 1 -> plays K (own_line l) (role_of l) -> sound_line side l.
    Proof.
      intros l no_edge narrow role. split; [apply (inner_steady leans) | | exact role].
      apply (inner_raisable leans _ _ _ near);
        [pose proof size_limit_ge | cbn [size_limit standing_unknowns] | easy];
        lra.
    Qed.
  End Parallels.

  (** ** The lines of a hallway *)

  Section Hallway.
    Variable h : entry.
    Hypothesis sound : sound_entry h.
    Local Notation K := (seen_from (side_of h)).
    Let Ha := turning_upright _ _ bend_quadrant (entry_turning h sound).
    Let leans which := hallway_leans (seen_shape _) bend_quadrant (entry_shows h sound) which
      (proj1 Ha) (upright_normal b which _ Ha).

    Lemma hallway_wall_sound which : sound_line (negb (side_of h)) (hallway_wall h which).
    Proof. exact (wall_line_sound (proj1 Ha) (leans which)). Qed.

    (** Lemma 11. *)
    Lemma hallway_wall_touches which : exists x, seen_from (negb (side_of h)) x (own_line (hallway_wall h which) x) /\
      on_hand which x (place_of (Foot (number_of h) which)).
    Proof.
      destruct (extent_attained K b (seen_shape _) which (angle_at h)) as (x & y & inside & touch). exists x. split.
      - exact (wall_touches (leans which) _ (facing_opposite _ the_shape) x y inside touch).
      - rewrite place_foot by easy. exact (touch_beside_foot _ which x y (entry_listed h sound) inside touch).
    Qed.

    Lemma hallway_tail_sound which : sound_line (side_of h) (hallway_tail h which).
    Proof.
      apply (inner_line_sound (proj1 Ha) (leans which)); [discriminate | | split].
      - rewrite (entry_arm h sound). pose proof (exit_at_least_1 _ the_problem_proper).
        destruct which; cbn [arm]; lra.
      - apply (inner_thickness (leans which)).
      - rewrite place_corner by easy. intros x.
        apply (tail_obstacle (seen_shape _) bend_quadrant (entry_shows h sound) Ha), fits_hall, entry_listed,
          sound.
    Qed.
  End Hallway.

  (** ** All lines *)

  Lemma final_strip_sound side : butterfly_present the_problem = true -> sound_line side (final_strip the_problem side).
  Proof.
    intros present. pose proof (proj1 (butterfly_present_spec _ the_problem_proper) present) as butterfly.
    destruct (final_inside _ the_problem_proper butterfly) as [first last].
    pose proof (normal_of_sound _ RightHand (proj1 first)) as Hfirst.
    pose proof (normal_of_sound _ RightHand (proj1 last)) as Hn.
    apply inside_turning in first, last.
    assert (leans : leans_on (seen_from false) (normal_of b (final_max the_problem) RightHand)
      (normal_x b RightHand (final_max the_problem)) (normal_y b RightHand (final_max the_problem))
      (strip_variable the_problem)).
    { split; [apply shape_solid, seen_shape | exact Hn | | intros; now apply measured_strip].
      split; [exact (normal_y_positive b _ _ bend_quadrant last) |].
      pose proof (normal_unit b RightHand _ bend_quadrant (proj1 last)). nra. }
    unfold final_strip. destruct side; [exact (wall_line_sound (proj1 last) leans) |].
    pose proof (strip_width_is (w := fexit the_problem) bend_quadrant Hfirst Hn) as width_is.
    rewrite value_exit in width_is. apply (inner_line_sound (proj1 last) leans); [discriminate | | split].
    - rewrite width_is. apply strip_width_le; auto using bend_quadrant, exit_at_least_1, the_problem_proper.
      apply final_ordered, the_problem_proper.
    - apply (inner_thickness leans).
    - intros x y inside. apply (inner_obstacle leans). rewrite width_is.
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
