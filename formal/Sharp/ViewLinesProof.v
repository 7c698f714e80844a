(** The lines of a view play their roles, and its triples of walls, ridges and blocks say what they should. *)

From Coq Require Import Reals ZArith List Bool Lra.
From Sofa Require Import Placements.
From Sofa Require Import Shapes Problem ShapeFacts Area ProblemCheckProof Points Whole Fraction.
From Sofa Require Import Terms Form Lookup Obstacles Normals Lemma12_FinalStrip Lemma20_Convexity
  Lemma21_Ridge.
From Sofa Require Import Unknowns LeafSyntax Lines Chains Ridges EntriesProof ParallelsProof RaisingProof.
From Sofa Require Import SharpProblem Smooth Frames Posing Views ViewsProof TrailsProof.
Import ListNotations.
Local Open Scope R_scope.

Section Lines.
  Context {W : Whole} {S : Posed}.
  Variable left : bool.
  Hypothesis exists_view : is_view left.
  Local Notation P := its_problem.
  Local Notation b := (bend its_problem).
  Local Notation V := (view_of its_problem its_tilt left).
  Local Notation K := (seen left).

  (** ** Walls *)

  Definition supporting (n : normal) (nx ny : R) (variable : N) : Prop :=
    points_to n nx ny /\ nx * nx + ny * ny = 1 /\ forall z, measures z -> coordinate z variable
      = support K nx ny.

  Lemma supporting_leans {n nx ny variable} :
    supporting n nx ny variable -> faces_up n = true -> leans_on K n nx ny variable.
  Proof.
    intros (normal & unit & ?) up%(faces_up_is normal). split; [apply seen_solid | easy | nra | easy].
  Qed.

  Lemma edge_supporting : supporting (edge_normal V) edge_x edge_y 0.
  Proof.
    split; [apply edge_points | split; [| intros; now rewrite edge_support]].
    pose proof tilt_on_circle. unfold edge_x, edge_y, on_circle in *. destruct (goes_back P); lra.
  Qed.

  Lemma hallway_supporting {h} which : listed left h ->
    supporting (normal_on h which) (normal_x b which (angle_in left h)) (normal_y b which (angle_in left h))
      (variable_on h which).
  Proof.
    intros known. destruct (listed_shows left known) as [normal _ support]. split; [apply normal | split].
    - apply normal_unit; [apply bend_on_circle | apply seen_on_circle, (listed_unit left), known].
    - intros. now apply support.
  Qed.

  Lemma final_supporting n variable : final_wall V = Some (n, variable) ->
    exists nx ny, supporting n nx ny variable /\
    value (final_width V) <= 2 /\ forall x y, K x y -> support K nx ny - value (final_width V)
      <= nx * x + ny * y.
  Proof.
    cbn [final_wall final_width view_of]. intros [present [= <- <-]]%needed.
    pose proof (open_unit _ (last_open _ problem_sharp)) as last.
    pose proof (open_unit _ (first_open _ problem_sharp)) as first.
    pose proof (full_turn_unit (problem_way P) _ (sharp_bend _ problem_sharp) : unit_triple (turn_of P))
      as full.
    replace (value _) with (last_width P).
    2: { rewrite (strip_width_is (triple_on_circle _ full) (normal_of_is _ _ _ full first)
      (normal_of_is _ _ _ full last)).
      unfold last_width, strip_width, first_psi, last_psi. rewrite value_1, psi_between by apply full.
      do 2 f_equal;
        generalize (angle_of (turn_of P)), (angle_of (final_min P)), (angle_of (final_max P)); intros;
        unfold psi, sin_between, cos_phi; cbn; ring. }
    set (which := hand_in left RightHand).
    assert (twice : hand_in left which = RightHand) by now destruct left.
    exists (normal_x b which (seen_angle left (final_max P))),
      (normal_y b which (seen_angle left (final_max P))).
    unfold supporting. fold (extent K b which (seen_angle left (final_max P))). rewrite seen_extent, twice.
    split; [split; [| split] | split].
    - rewrite <- twice at 1. now apply view_normal_is.
    - apply normal_unit; [apply bend_on_circle | now apply seen_on_circle].
    - intros. now apply measured_final.
    - destruct (strip_angles _ problem_sharp present) as (? & ? & ?).
      apply strip_width_le; auto using square_quadrant, Rle_refl.
    - intros X Y (x & y & inside & -> & ->).
      pose proof (along_viewed _ left tilt_on_circle _ bend_on_circle which (last_rotation P) x y) as same.
      rewrite twice in same. apply Rle_trans with (2 := Req_le _ _ (eq_sym same)).
      destruct (extent_attained _ b body_solid RightHand (signed (problem_way P) (final_max P)))
        as (x' & y' & other & <-).
      exact (posed_strip _ _ _ body_posed present x y x' y' inside other).
  Qed.

  Lemma wall_named_sound name n variable : wall_named V name = Some (n, variable) ->
    exists nx ny, supporting n nx ny variable.
  Proof.
    destruct name as [| | i which]; cbn [wall_named].
    - intros same. assert (n = edge_normal V /\ variable = 0%N) as [-> ->] by (split; congruence).
      eauto using edge_supporting.
    - intros (? & ? & ? & _)%final_supporting. eauto.
    - destruct (entry_at _ i) as [h |] eqn:found; [| easy]. apply entry_listed in found as [known _].
      intros [= <- <-]. eauto using hallway_supporting.
  Qed.

  (** Lemma 20, for any three walls. *)
  Lemma walls_condition_sound names c z : measures z -> walls_condition V names = Some c -> 0 <= eval z c.
  Proof.
    intros measured. unfold walls_condition.
    destruct (wall_named V (fst (fst names))) as [[n0 s0] |] eqn:first; [| easy].
    destruct (wall_named V (snd (fst names))) as [[n1 s1] |] eqn:second; [| easy].
    destruct (wall_named V (snd names)) as [[n2 s2] |] eqn:third; [| easy].
    apply wall_named_sound in first as (x0 & y0 & N0 & _ & S0), second as (x1 & y1 & N1 & _ & S1),
      third as (x2 & y2 & N2 & _ & S2).
    intros [[[late%value_ltb%Rlt_le early%value_ltb%Rlt_le]%both _]%both [= <-]]%needed.
    rewrite value_0 in late, early. autorewrite with real. rewrite S0, S1, S2 by easy.
    destruct (solid_attained K x1 y1 (seen_solid left)) as (x & y & inside & <-).
    pose proof (Rmult_le_compat_l _ _ _ late (solid_ge K x0 y0 x y (seen_solid left) inside)) as within0.
    pose proof (Rmult_le_compat_l _ _ _ early (solid_ge K x2 y2 x y (seen_solid left) inside)) as within2.
    revert within0 within2. rewrite (turn_sine_is N2 N1), (turn_sine_is N1 N0), (turn_sine_is N2 N0). lra.
  Qed.

  (** ** Ridges and blocks *)

  Section Four.
    Variables (z : valuation) (h0 h1 h2 h3 : entry).
    Hypothesis measured : measures z.
    Hypotheses (U0 : stands_upright left h0) (U1 : stands_upright left h1) (U2 : stands_upright left h2)
      (U3 : stands_upright left h3).
    Hypothesis rise : all_rise h0 h1 h2 h3 = true.
    Local Notation a := (angle_in left).
    Let F0 := listed_shows left (proj1 U0).
    Let F1 := listed_shows left (proj1 U1).
    Let F2 := listed_shows left (proj1 U2).
    Let F3 := listed_shows left (proj1 U3).

    Lemma four_rise : sine (a h0) < sine (a h1) /\ sine (a h1) < sine (a h2) /\ sine (a h2) < sine (a h3).
    Proof.
      apply both in rise as [[first second]%both third]. split; [| split].
      - exact (apart_rises F0 F1 (proj1 (proj2 U0)) (proj1 (proj2 U1)) first).
      - exact (apart_rises F1 F2 (proj1 (proj2 U1)) (proj1 (proj2 U2)) second).
      - exact (apart_rises F2 F3 (proj1 (proj2 U2)) (proj1 (proj2 U3)) third).
    Qed.

    Lemma eval_full_sag : eval z (full_sag_form V h0 h1 h2 h3) = full_sag K b 1 (a h0) (a h1) (a h2) (a h3).
    Proof.
      assert (narrow : value (turn_sine (right_normal h2) (left_normal h1)) = narrowed b (a h1) (a h2)).
      { rewrite (turn_sine_is (shown_right F2) (shown_left F1)).
        unfold narrowed, cos_phi, sin_phi, cos_between, sin_between. ring. }
      assert (sine_is : value (1 / bend_cosecant (hallways V)) = sine b).
      { rewrite value_div, cosecant_is, value_1. field. apply Rgt_not_eq, bend_sine. }
      unfold full_sag_form. revert narrow sine_is. generalize (turn_sine (right_normal h2) (left_normal h1)).
      generalize (1 / bend_cosecant (hallways V))%Fr. intros s n narrow sine_is.
      rewrite eval_add, (eval_sag z measured F0 F1 F2 F3 rise). autorewrite with real.
      rewrite !(eval_support z measured F1), !(eval_support z measured F2), narrow, sine_is, (apart_is F1 F2),
        (unit_y_is (shown_right F1)), (unit_y_is (shown_left F2)).
      unfold full_sag, sag, full_excess, overshoot, crosswise, Rdiv. ring.
    Qed.
  End Four.

  Lemma view_piece_sound z h0 h1 h2 h3 product : measures z ->
    stands_upright left h0 -> stands_upright left h1 -> stands_upright left h2 -> stands_upright left h3 ->
    view_piece V h0 h1 h2 h3 = Some product -> let X h := corner_x K b 1 (angle_in left h) in
    X h2 <= X h1 -> depth_ge K (X h2) (X h1) (- eval_products z [product]).
  Proof.
    intros measured U0 U1 U2 U3. unfold view_piece.
    pose proof (fun D => eval_ridge_product z measured _ D (cosecant_is left) (listed_shows left (proj1 U1))
      (listed_shows left (proj1 U2))) as product_is.
    destruct (is_back V); intros [rise same]%needed;
      apply (f_equal (fun o => match o with Some p => p | None => product end)) in same;
      cbv beta iota zeta in same |- *; rewrite <- same, product_is, eval_full_sag by easy.
    - destruct (four_rise h3 h2 h1 h0 U3 U2 U1 U0 rise) as (? & ? & ?).
      rewrite (Rplus_comm (corner_y _ _ _ _)).
      apply lemma_T6_rising; auto using seen_solid, bend_on_circle, Rle_refl;
        try (apply U0 || apply U1 || apply U2 || apply U3).
      apply listed_fit; [apply U2 | apply U1].
    - destruct (four_rise h0 h1 h2 h3 U0 U1 U2 U3 rise) as (? & ? & ?).
      apply lemma_T6; auto using seen_solid, bend_on_circle, Rle_refl;
        try (apply U0 || apply U1 || apply U2 || apply U3).
      apply listed_fit; [apply U1 | apply U2].
  Qed.

  (** ** Lines *)

  Hypothesis near : near_origin (size_limit - 2) its_body.

  Lemma supporting_near {n nx ny variable} : supporting n nx ny variable ->
    forall x y, K x y -> - (size_limit - 2) <= nx * x + ny * y <= size_limit - 2.
  Proof.
    intros (_ & unit & _) x y inside.
    pose proof (fun u v H => near_viewed _ left tilt_on_circle _ _ near u v x y H inside) as within.
    pose proof (within nx ny). pose proof (within (- nx) (- ny)). lra.
  Qed.

  Record in_view (side raised : bool) (l : leaf_line) : Prop := {
    line_behaves : behaves (facing side K) l;
    line_raisable : raised = true -> raisable (facing side K) l;
    line_wall : side = true -> wall (mirror K) (own_line l);
    line_tail : forall thickness i which x, role_of l = Tail thickness i which ->
      on_hand which x (view_places left (tail_point V i)) -> obstacle (facing side K) (own_line l) x;
    line_clears : forall thickness i x, role_of l = Tail thickness i RightHand ->
      obstacle (facing side K) (own_line l) x <-> clears left i x
  }.

  Lemma wall_in_view {n nx ny variable} raised :
    supporting n nx ny variable -> faces_up n = true -> in_view true raised (wall_line n variable).
  Proof.
    intros supports up. pose proof (supporting_leans supports up) as leans.
    pose proof (is_wall leans (mirror K) (fun x y => iff_refl _)) as touches.
    split; [split; [exact (wall_steady leans) | intros _; exact touches | intros _; apply touches] |
      intros _ | auto | discriminate ..].
    apply (wall_raisable leans (mirror K) (fun x y => iff_refl _) _ (supporting_near supports)). lra.
  Qed.

  Lemma inner_in_view {n nx ny variable} raised role_for width : let l :=
    inner_line role_for n variable width in
    supporting n nx ny variable -> faces_up n = true -> value width <= 2 ->
    (let stands x := forall y, K x y -> support K nx ny - value width <= nx * x + ny * y in
     match role_of l with
     | Wall => False
     | Edge => (support K nx ny = 1 /\ value width = 1) /\ forall x, stands x
     | Strip _ => forall x, stands x
     | Tail _ i which => (forall x, on_hand which x (view_places left (tail_point V i)) -> stands x) /\
       (which = RightHand -> forall x, stands x <-> clears left i x)
     end) -> in_view false raised l.
  Proof.
    intros l supports up narrow role. pose proof (supporting_leans supports up) as leans. cbv zeta in role.
    split; [split; [apply (inner_steady leans) | |] | intros _ | discriminate | |].
    - intros same. now rewrite same in role.
    - unfold is_tail. intros no_tail x y inside. apply (inner_obstacle leans).
      destruct (role_of l); try easy; now apply role.
    - apply (inner_raisable leans _ _ _ (supporting_near supports)); try lra. fold l. intros same.
      now rewrite same in role.
    - intros thickness i which x same beside y inside. rewrite same in role. apply (inner_obstacle leans).
      now apply (proj1 role).
    - intros thickness i x same. rewrite same in role. rewrite <- (proj2 role eq_refl).
      split; intros stands y inside%stands; [| now apply (inner_obstacle leans)].
      pose proof (inner_depth leans role_for width x y) as deep. fold l in deep.
      pose proof (leaning_upwards leans) as upwards. clear - inside deep upwards. nra.
  Qed.

  Theorem line_of_sound side k l : line_of V side k = Some l -> in_view side (is_raised k) l.
  Proof.
    unfold line_of. destruct (wall_named V (linked k)) as [[n variable] |] eqn:named; [| easy].
    intros [up rest]%needed. revert rest. destruct side.
    { apply wall_named_sound in named as (nx & ny & supports).
      pose proof (wall_in_view (is_raised k) supports up) as sound.
      destruct (linked k); [| now intros [= <-] ..]. intros [->%negb_true_iff [= <-]]%needed.
      destruct sound as [[? _ ?] _ ? _ _]. split; [split | ..]; easy || auto. }
    destruct (linked k) as [| | i which]; cbn [wall_named] in named.
    - assert (n = edge_normal V /\ variable = 0%N) as [-> ->] by (split; congruence).
      intros [forward%negb_true_iff [= <-]]%needed.
      apply (inner_in_view _ _ _ edge_supporting up); rewrite value_1; [lra |].
      cbn [role_of inner_line]. rewrite edge_support by easy. split; [easy |].
      intros x y ?%(above_floor left _ _ forward). lra.
    - intros [= <-]. apply final_supporting in named as (nx & ny & supports & narrow & across).
      apply (inner_in_view _ _ _ supports up narrow). exact across.
    - destruct (entry_at _ i) as [h |] eqn:found; [| easy]. injection named as <- <-.
      intros [allowed [= <-]]%needed.
      destruct (entry_listed left i h found) as (known & number & among).
      pose proof (shown_arm (listed_shows left known) which) as arm_is.
      apply (inner_in_view _ _ _ (hallway_supporting which known) up); rewrite arm_is;
        [destruct which; cbn; lra |].
      cbn [role_of inner_line]. unfold tail_point. rewrite number. split.
      2: { intros -> x. split; [intros stands h' y same; replace h' with h by congruence; apply stands |].
        intros clear y. now apply clear. }
      intros x beside y inside.
      destruct (upright_at V i) as [h' |] eqn:standing.
      + assert (h' = h) as -> by (unfold upright_at in standing; rewrite found in standing;
          destruct (is_upright h); congruence).
        apply upright_at_sound in standing as [[_ ?] corner]. rewrite corner in beside.
        now apply (beyond_inner_wall K b (seen_solid left)); [| apply listed_fits | |].
      + unfold upright_at in standing. rewrite found in standing. destruct (is_upright h); [easy |].
        cbn [view_places] in beside. rewrite among in beside. destruct which; [| now apply right_of_heel].
        apply both in allowed as [_ down]. cbn [normal_on] in up. now rewrite up in down.
  Qed.
End Lines.
