(** The two lines with one normal, a wall and an inner line, and how they lie against any region. *)

From Coq Require Import Reals ZArith List Bool Lra.
From Sofa Require Import Shapes ShapeFacts Points Whole Fraction Terms Form Obstacles Normals
  Lemma20_Convexity.
From Sofa Require Import Unknowns Lines EntriesProof.
Local Open Scope R_scope.

Section Lines.
  Context {W : Whole} {U : Unknowns}.

  Definition line_at (z : valuation) (l : leaf_line) : line :=
    {| slope := value (slope_of l); height := eval z (height_of l) |}.

  (** A line that is not raised, as the shape has it. *)
  Definition own_line : leaf_line -> line := line_at own_values.
  Definition steady (l : leaf_line) : Prop := forall z, measures z -> line_at z l = own_line l.

  Lemma eval_crossing z l l' : eval z (crossing_form l l') = crossing (line_at z l) (line_at z l').
  Proof.
    unfold crossing_form, crossing, Rdiv. cbn [line_at slope height]. autorewrite with real. unfold Rdiv.
    ring.
  Qed.

  (** What Lemmas 16 and 17 need of a line that is raised on the floor of K. *)
  Definition raisable (K : region) (l : leaf_line) : Prop :=
    let (e, secant) := (own_line l, value (secant_of l)) in
    let stays_within low high := low * secant <= height e /\ forall x y, K x y ->
      y - slope e * x <= high * secant in
    0 < secant /\ stays_within (- size_limit) size_limit /\ (role_of l = Edge -> stays_within 0 1).

  Section Parallels.
    Context {K : region} {n : normal} {nx ny : R} {variable : N}.
    Local Notation r := (support K nx ny).

    (** The normal n points upwards, and the variable is the support of K in its direction. *)
    Record leans_on : Prop := {
      leaning_solid : solid K;
      leaning_normal : points_to n nx ny;
      leaning_upwards : 0 < ny <= 1;
      leaning_support : forall z, measures z -> coordinate z variable = r
    }.
    Hypothesis leans : leans_on.
    Let HK := leaning_solid leans.
    Let upwards := leaning_upwards leans.

    Lemma secant_is : value (over (norm n) (upward n)) = / ny.
    Proof. destruct (leaning_normal leans) as [? _ y]. rewrite value_over, y. field. lra. Qed.

    Lemma wall_line_is z :
      measures z -> line_at z (wall_line n variable) = {| slope := nx / ny; height := (ny - r) / ny |}.
    Proof.
      intros measured. destruct (leaning_normal leans) as [? x y]. unfold line_at.
      cbn [wall_line slope_of height_of].
      autorewrite with real. rewrite (leaning_support leans), x, y by easy. f_equal; field; lra.
    Qed.

    Lemma inner_line_is z role_for width : measures z ->
      line_at z (inner_line role_for n variable width)
      = {| slope := - nx / ny; height := (r - value width) / ny |}.
    Proof.
      intros measured. destruct (leaning_normal leans) as [? x y]. unfold line_at.
      cbn [inner_line slope_of height_of].
      autorewrite with real. rewrite (leaning_support leans), x, y by easy. f_equal; field; lra.
    Qed.

    Lemma wall_steady : steady (wall_line n variable).
    Proof. intros z measured. unfold own_line. now rewrite !wall_line_is. Qed.

    Lemma inner_steady role_for width : steady (inner_line role_for n variable width).
    Proof. intros z measured. unfold own_line. now rewrite !inner_line_is. Qed.

    Lemma wall_depth x y : (y - own_line (wall_line n variable) x) * ny = r - (nx * x + ny * (1 - y)).
    Proof. unfold own_line. rewrite wall_line_is by easy. unfold depth. cbn [slope height]. field. lra. Qed.

    Lemma inner_depth role_for width x y :
      (y - own_line (inner_line role_for n variable width) x) * ny = nx * x + ny * y - (r - value width).
    Proof. unfold own_line. rewrite inner_line_is by easy. unfold depth. cbn [slope height]. field. lra. Qed.

    Lemma inner_obstacle role_for width x y :
      r - value width <= nx * x + ny * y -> own_line (inner_line role_for n variable width) x <= y.
    Proof. pose proof (inner_depth role_for width x y). nra. Qed.

    Lemma inner_thickness role_for width :
      has_thickness K (own_line (inner_line role_for n variable width))
        (value (width * over (norm n) (upward n))).
    Proof.
      rewrite value_mul, secant_is. assert (value width * / ny * ny = value width) by (field; lra). split.
      - intros x y ?%(solid_ge K nx ny _ _ HK). pose proof (inner_depth role_for width x y). nra.
      - destruct (solid_attained K nx ny HK) as (x & y & inside & touch). exists x.
        pose proof (inner_depth role_for width x y). now replace (_ + _) with y by nra.
    Qed.

    (** The floor of L is the ceiling of K. *)
    Section Wall.
      Variable L : region.
      Hypothesis opposite : forall x y, L x y <-> K x (1 - y).

      Lemma wall_touches x y : K x y -> nx * x + ny * y = r -> L x (own_line (wall_line n variable) x).
      Proof.
        intros inside touch. apply opposite. pose proof (wall_depth x (1 - y)) as on_wall.
        replace (1 - (1 - y)) with y in on_wall by ring. now replace (1 - _) with y by nra.
      Qed.

      Lemma is_wall : wall L (own_line (wall_line n variable)).
      Proof.
        split.
        - intros x y inside%opposite%(solid_ge K nx ny _ _ HK). pose proof (wall_depth x y). nra.
        - destruct (solid_attained K nx ny HK) as (x & y & inside & touch). exists x.
          now apply wall_touches with y.
      Qed.

      Lemma wall_raisable D : (forall x y, K x y -> - D <= nx * x + ny * y <= D) -> D + 1 <= size_limit ->
        raisable L (wall_line n variable).
      Proof.
        intros near small. unfold raisable, own_line. rewrite wall_line_is by easy.
        cbn [wall_line secant_of role_of slope height]. rewrite secant_is.
        pose proof (Rinv_0_lt_compat ny (proj1 upwards)) as positive.
        split; [exact positive | split; [split | discriminate]].
        - destruct (solid_attained K nx ny HK) as (x & y & ?%near & <-). apply Rmult_le_compat_r; lra.
        - intros x y ?%opposite%near. replace (y - _) with ((ny * y - nx * x) * / ny) by (field; lra).
          apply Rmult_le_compat_r; lra.
      Qed.
    End Wall.

    Lemma inner_raisable role_for width D : (forall x y, K x y -> - D <= nx * x + ny * y <= D) ->
      D <= size_limit -> D + value width <= size_limit ->
      (role_of (inner_line role_for n variable width) = Edge -> r = 1 /\ value width = 1) ->
      raisable K (inner_line role_for n variable width).
    Proof.
      intros near ? ? edge. unfold raisable, own_line. rewrite inner_line_is by easy.
      cbn [inner_line secant_of slope height]. rewrite secant_is.
      pose proof (Rinv_0_lt_compat ny (proj1 upwards)) as positive.
      assert (range : - D <= r <= D) by (destruct (solid_attained K nx ny HK) as (x & y & ? & <-); auto).
      split; [exact positive | split; [| intros [? ?]%edge]];
        (split; [| intros x y ?%(solid_ge K nx ny _ _ HK);
        replace (y - _) with ((nx * x + ny * y) * / ny) by (field; lra)]); apply Rmult_le_compat_r; lra.
    Qed.
  End Parallels.

  (** ** The lines of a hallway *)

  Context {K : region} {b : angle} {w : R} {h : entry} {a : angle}.
  Hypotheses (HK : solid K) (Hb : on_circle b) (shown : shows K b w h a).

  Lemma hallway_leans which : on_circle a -> 0 < normal_y b which a ->
    @leans_on K (normal_on h which) (normal_x b which a) (normal_y b which a) (variable_on h which).
  Proof.
    intros Ha upwards. split; [easy | apply shown | | intros; now apply shown].
    pose proof (normal_unit b which a Hb Ha). nra.
  Qed.

  Hypothesis Ha : upright b a.
  Let leans which := hallway_leans which (proj1 Ha) (upright_normal b which a Ha).

  Lemma tail_through_corner which : own_line (hallway_tail h which) (corner_x K b w a) = corner_y K b w a.
  Proof.
    pose proof (inner_depth (leans which) (fun t => Tail t (number_of h) which) (arm_on h which)
      (corner_x K b w a) (corner_y K b w a)) as on_line.
    pose proof (along_corner K b w which a (proj1 Ha) (upright_bend b a Ha)) as at_corner.
    unfold along, extent in at_corner. rewrite at_corner, (shown_arm shown) in on_line.
    pose proof (upright_normal b which a Ha). unfold hallway_tail. nra.
  Qed.

  Lemma tails_fall : slope (own_line (hallway_tail h RightHand))
    <= slope (own_line (hallway_tail h LeftHand)).
  Proof.
    unfold own_line, hallway_tail. rewrite !(inner_line_is (leans _)) by easy. cbn [slope normal_x normal_y].
    pose proof Ha as (_ & ? & ?%Rinv_0_lt_compat & ? & ?%Rinv_0_lt_compat). unfold Rdiv. nra.
  Qed.

  Lemma tail_obstacle which x : in_hallway K b w a -> on_hand which x (corner_x K b w a) ->
    obstacle K (own_line (hallway_tail h which)) x.
  Proof.
    intros fit beside y inside. apply (inner_obstacle (leans which)). rewrite (shown_arm shown).
    now apply (beyond_inner_wall K b HK).
  Qed.

  Lemma tail_steady which : steady (hallway_tail h which).
  Proof. apply (inner_steady (leans which)). Qed.
End Lines.

Arguments leans_on {W U} K n nx ny variable.
