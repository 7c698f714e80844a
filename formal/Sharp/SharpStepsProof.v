(** Theorem E for a bend above 90 degrees: a step that passes proves its report, and the steps prove their
    lemma. *)

From Coq Require Import Reals ZArith QArith Qreals List Bool Lra.
From Sofa Require Import Motions.
From Sofa Require StandingFacts.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheck ProblemCheckProof Points Whole Fraction
  Trigonometry Reader.
From Sofa Require Import Terms Form Lookup Normals Lemma22_Block Unknowns Lines Ridges Steps Facts
  EntriesProof LedgerProof.
From Sofa Require Import SharpProblem Smooth Posing LemmaT7_ReverseBlock LemmaT10_Trail Views Trails
  SharpLeaf SharpSteps ReadSharpStep.
From Sofa Require Import ViewsProof TrailsProof ViewLinesProof SharpLeafProof TiltedTreesProof.
Import ListNotations.
Local Open Scope R_scope.

(** 90 degrees less the angle. *)
Definition from_square (a : angle) : angle := {| sine := cosine a; cosine := sine a |}.

Lemma from_square_quadrant a : quadrant a -> quadrant (from_square a).
Proof. unfold quadrant. cbn. lra. Qed.

Definition posed_naming (S : Posed) : naming := {|
  end_place which := match which with LeftHand => - rightmost | RightHand => rightmost end;
  corner_place left a :=
    corner_x (seen left) (bend its_problem) 1 (if goes_back its_problem then from_square a else a);
  foot_place h := meeting_place (is_mirrored h) (rotation h);
  trail_place l h :=
    let left := is_mirrored h in
    corner_along (seen left) (bend its_problem) (seen_angle left (rotation l)) (seen_angle left (rotation h))
|}.

Section OneStep.
  Context {W : Whole} {S : Posed}.
  Variable context : step_context.
  Local Notation P := its_problem.
  Local Notation views := (views_of its_tilt its_problem).
  Local Notation is_small := (small its_body (Q2R (context_bound context))).
  Local Notation names := (posed_naming S).

  Lemma views_are left : views left = view_of P its_tilt (which_view left).
  Proof. unfold views_of, which_view. now destruct left, (goes_back P). Qed.

  (** ** Names *)

  Lemma sorting_angle_is left h : stands_upright left h ->
    let t := sorting_angle (view_of P its_tilt left) h in
    angle_of t = (if goes_back P then from_square (angle_in left h) else angle_in left h) /\ quadrant t.
  Proof.
    intros [[? x y]%listed_shows%shown_left [Ha _]] t.
    assert (same : angle_of t = if goes_back P then from_square (angle_in left h) else angle_in left h).
    { revert x y. unfold t, sorting_angle. generalize (angle_in left h). cbn [is_back view_of].
      unfold real in *. intros a x y.
      destruct (goes_back P); apply angle_eq; cbn; rewrite ?opp_IZR, ?x, ?y; field; lra. }
    split; [easy |]. rewrite same. destruct (goes_back P); auto using from_square_quadrant.
  Qed.

  Lemma name_in_sound left p name : name_in (view_of P its_tilt left) p = Some name ->
    named_place names name = view_places left p /\ well_named name.
  Proof.
    intros [_ rest]%needed. revert rest. destruct p as [| | i | i which]; try (now intros [= <-]).
    - destruct (upright_at _ i) as [h |] eqn:found; [| easy].
      apply upright_at_sound in found as [[same acute]%sorting_angle_is ->]. revert same acute.
      generalize (sorting_angle (view_of P its_tilt left) h). intros t same acute [= <-].
      split; [| now intros ? [= <-]].
      cbn [named_place corner_place posed_naming is_mirrored rotation]. rewrite same.
      now destruct (goes_back P), (angle_in left h).
    - rewrite entry_at_is. cbn [view_places]. destruct (nth_error _ _); [| easy]. now intros [= <-].
  Qed.

  Lemma name_view_order_sound o name : name_view_order views o = Some name ->
    (meets_named names name <-> meets_in_view o) /\ well_named (fst name) /\ well_named (snd name).
  Proof.
    unfold name_view_order, meets_named, meets_in_view, meets_order. rewrite views_are.
    destruct (trail_of _ _) as [t |] eqn:found.
    { apply trail_listed in found as (_ & low & high). intros [= <-]. now destruct low, high. }
    destruct (name_in _ (fst (snd o))) eqn:low; [| easy].
    destruct (name_in _ (snd (snd o))) eqn:high; [| easy].
    intros [= <-]. now apply name_in_sound in low as [<- ?], high as [<- ?].
  Qed.

  (** ** Arguments *)

  Lemma passes_sound orders further l : Forall meets_in_view orders ->
    (forall z, measures z -> Forall (fun c => 0 <= eval z c) further) ->
    passes context P views (sharp_reach P) orders further l = true -> is_small.
  Proof. intros met. rewrite <- value_of_Q. exact (check_sharp_leaf_sound _ views_are orders met _ _ _). Qed.

  Lemma one_or_reversed orders o : Forall meets_in_view orders ->
    meets_in_view o \/ Forall meets_in_view (orders ++ [reversed o]).
  Proof.
    intros met. destruct o as [half [p q]], (either_order (which_view half) p q); [now left | right].
    apply Forall_app. auto.
  Qed.

  Lemma cases_sound c : forall orders, Forall meets_in_view orders ->
    check_cases context P views (sharp_reach P) orders c = true -> is_small.
  Proof.
    induction c as [l | o first IHfirst second IHsecond]; intros orders met; cbn [check_cases];
      [now apply passes_sound |].
    destruct (name_view_order _ o); [| easy]. intros [if_so if_not]%both.
    destruct (one_or_reversed orders o met); [| eauto]. apply IHfirst in if_so; [easy |]. apply Forall_app.
    auto.
  Qed.

  Lemma sharp_argument_sound orders proof : Forall meets_in_view orders ->
    check_sharp_argument context its_tilt P views (sharp_reach P) orders proof = true -> is_small.
  Proof. destruct proof; [apply (check_tilted_tree_sound _ views_are) | apply cases_sound]. Qed.

  (** ** Blocks *)

  Section Block.
    Variables (left : bool) (h0 h1 h2 h3 : entry).
    Hypotheses (U0 : stands_upright left h0) (U1 : stands_upright left h1) (U2 : stands_upright left h2)
      (U3 : stands_upright left h3).
    Local Notation V := (view_of P its_tilt left).
    Local Notation a := (angle_in left).
    Local Notation b := (bend P).
    Let F0 := listed_shows left (proj1 U0).
    Let F1 := listed_shows left (proj1 U1).
    Let F2 := listed_shows left (proj1 U2).
    Let F3 := listed_shows left (proj1 U3).

    Definition slow (h : entry) : R :=
      if goes_back P
      then speed (seen left) b 1 (a h2) (a h3) (a h0) (a h1) (a h)
           + drag b 1 (a h) * (sin_between (a h1) (a h2) * sin_between (a h1) (a h2))
      else - speed (seen left) b 1 (a h0) (a h1) (a h2) (a h3) (a h).

    Lemma slowness_sound orders h l : Forall meets_in_view orders -> stands_upright left h ->
      passes context P views (sharp_reach P) orders [slowness V h0 h1 h2 h3 h] l = true -> is_small \/
        slow h <= 0.
    Proof.
      intros met [F%listed_shows _] passed.
      destruct (Rle_or_lt (slow h) 0) as [| too_slow]; [now right | left].
      refine (passes_sound _ _ _ met _ passed). intros z measured. constructor; [| constructor].
      unfold slowness, slow in *. cbn [is_back view_of]. destruct (goes_back P); autorewrite with real.
      - rewrite (eval_speed z measured F2 F3 F0 F1 F), (apart_is F1 F2), (unit_x_is (shown_left F)),
          (unit_x_is (shown_right F)).
        unfold drag in too_slow. lra.
      - rewrite (eval_speed z measured F0 F1 F2 F3 F). lra.
    Qed.

    Lemma block_sorts : all_rise h0 h1 h2 h3 = true -> (if negb (is_back V) then true else has_room h1 h2)
      = true ->
      slow h1 <= 0 -> slow h2 <= 0 ->
      has_outcome names (if is_back V then BlockProved left (sorting_angle V h2) (sorting_angle V h1)
                         else BlockProved left (sorting_angle V h1) (sorting_angle V h2)).
    Proof.
      intros (rise01 & rise12 & rise23)%(four_rise left _ _ _ _ U0 U1 U2 U3).
      destruct (sorting_angle_is left h1 U1) as [same1 acute1], (sorting_angle_is left h2 U2)
        as [same2 acute2].
      revert same1 same2 acute1 acute2. generalize (sorting_angle V h1), (sorting_angle V h2). intros t1 t2.
      unfold slow. cbn [is_back view_of]. destruct (proj2 U0) as [Q0 _], (proj2 U3) as [Q3 _].
      destruct (goes_back P) eqn:back; intros same1 same2 acute1 acute2 room V1 V2; do 2 (split; [easy |]);
        cbn [corner_place posed_naming]; rewrite back, same1, same2 in *.
      - apply both in room as [left_room%value_leb right_room%value_leb].
        autorewrite with real in left_room, right_room.
        rewrite (apart_is F1 F2), (aligned_is F1 F2) in left_room, right_room.
        rewrite (unit_x_is (shown_left F2)), (unit_y_is (shown_left F2)), Ropp_involutive in left_room.
        rewrite (unit_x_is (shown_right F1)), (unit_y_is (shown_right F1)) in right_room.
        intros c c' Q Q' [from rising] to.
        apply (lemma_T7 _ b _ _ _ _ (seen_solid left) bend_on_circle Q0 (proj2 U1)
          (proj2 U2) Q3 rise01 rise12 rise23
          V1 V2 left_room right_room); auto using from_square_quadrant; [split |].
        + exact (cosine_le _ _ Q' acute1 to).
        + exact (cosine_le _ _ Q Q' rising).
        + exact (cosine_le _ _ acute2 Q from).
      - apply (lemma_22 _ b 1 _ _ _ _ (seen_solid left) bend_on_circle (Rle_refl 1) Q0 (proj2 U1)
          (proj2 U2) Q3); easy || lra.
    Qed.
  End Block.

  Lemma sharp_purpose_sound orders p result : Forall meets_in_view orders ->
    check_sharp_purpose context its_tilt P views (sharp_reach P) orders p = Some result -> is_small \/
      has_outcome names result.
  Proof.
    intros met. destruct p as [proof | fact proof | left i0 i1 i2 i3 first second]; cbn [check_sharp_purpose].
    - intros [passed _]%needed. left. now apply sharp_argument_sound in passed.
    - destruct (name_view_order _ fact) eqn:named; [| easy]. intros [passed [= <-]]%needed.
      destruct (one_or_reversed orders fact met); [right; now apply (name_view_order_sound _ _ named) | left].
      now apply sharp_argument_sound in passed.
    - rewrite (views_are left).
      destruct (upright_at _ i0) as [h0 |] eqn:U0; [| easy].
      destruct (upright_at _ i1) as [h1 |] eqn:U1; [| easy].
      destruct (upright_at _ i2) as [h2 |] eqn:U2; [| easy].
      destruct (upright_at _ i3) as [h3 |] eqn:U3; [| easy].
      apply upright_at_sound in U0 as [U0 _], U1 as [U1 _], U2 as [U2 _], U3 as [U3 _].
      intros [[rise room]%both [[V1 V2]%both [= <-]]%needed]%needed.
      apply slowness_sound in V1 as [| V1], V2 as [| V2]; auto. right.
      exact (block_sorts _ _ _ _ _ U0 U1 U2 U3 rise room V1 V2).
  Qed.
End OneStep.

(** A step has only some of the lemma's hallways, and perhaps no butterfly. *)
Lemma posed_for_step P tilt K is_last angles : let P' := sharp_step_problem P is_last angles in
  incl angles (plain P) -> posed P tilt K -> posed P' tilt K.
Proof.
  intros P' among [? fit strip ?]. split; [easy | intros s t ? ?; apply fit; auto | | easy].
  unfold P', sharp_step_problem. destruct (is_last || goes_back P) eqn:keeps; [exact strip |].
  apply orb_false_elim in keeps as [_ [_ turn]%forward_turn]. intros present%Z.ltb_lt. exfalso.
  change (0 < sine_from (bend P) (turn_of P))%Z in present. rewrite turn in present.
  unfold sine_from in present. Lia.lia.
Qed.

Theorem check_sharp_step_sound {W : Whole} (S : Posed) floor bound s r :
  check_sharp_step (context_of true its_problem floor bound) its_tilt s = Some r ->
  report_holds (posed_naming S) (small its_body (Q2R bound)) r.
Proof.
  unfold check_sharp_step. set (context := context_of _ _ _ _). set (P' := sharp_step_problem _ _ _).
  intros [[HP%valid_sharp_problem_sound among]%both rest]%needed. revert rest.
  destruct (map_all _ _) as [names |] eqn:naming; [| easy]. apply map_all_spec in naming.
  destruct (check_sharp_purpose _ _ _ _ _ _ _) as [result |] eqn:passed; [| easy]. intros [= <-].
  assert (HK : posed P' its_tilt its_body).
  { apply posed_for_step; [| exact body_posed]. intros t own.
    apply (StandingFacts.in_halls its_problem (Build_hall false t)).
    apply (StandingFacts.in_halls P' (Build_hall false t)), (proj1 (forallb_forall _ _) among) in own.
    now apply existsb_exists in own as (h' & [? _]%under_index & ->%hall_eqb_sound). }
  pose (S' := Build_Posed P' its_tilt its_body HP tilt_unit tilt_suits HK).
  pose proof (@name_view_order_sound W S') as names_sound. split; cbn [assumed concluded].
  - clear passed. induction naming as [| o name ? ? named%names_sound]; constructor; easy.
  - intros met. refine (@sharp_purpose_sound W S' context _ _ _ _ passed). clear passed.
    induction naming as [| o name ? ? [same _]%names_sound]; [constructor |].
    apply Forall_cons_iff in met as [?%same ?]. auto.
Qed.

Lemma valid_tilt_sound back tilt : valid_tilt back tilt = true -> unit_triple tilt /\ suits_way back tilt.
Proof.
  intros [right%valid_triple_pythagorean sides]%both. pose proof (pythagorean_unit _ right) as unit.
  split; [easy |]. split; [apply unit |]. destruct back.
  - apply Z.eqb_eq in sides. assert (flat : cosine tilt = 0) by (cbn; rewrite sides; lra).
    destruct (pythagorean_quadrant _ right) as (? & _ & circle). rewrite flat in circle. split; [nra | easy].
  - apply both in sides as [?%Z.ltb_lt%IZR_lt ?%Z.ltb_lt%IZR_lt].
    pose proof (Rinv_0_lt_compat _ (long_side _ unit)).
    cbn. unfold Rdiv. nra.
Qed.

Theorem check_sharp_steps_sound {W : Whole} {piece} (bytes_of : piece -> bytes) P floor bound pieces :
  sharp_problem P -> check_sharp_steps bytes_of P floor bound pieces = true -> bounds_smooth P (Q2R bound).
Proof.
  intros HP. unfold check_sharp_steps.
  destruct (match hd_error pieces with Some _ => _ | None => _ end) as [[[? tilt] ?] |]; [| easy].
  intros [[unit suits]%valid_tilt_sound passed]%andb_prop K (L & HL & transfer)%(can_pose P tilt K HP suits).
  apply transfer.
  pose (S := Build_Posed P tilt L HP unit suits HL).
  refine (reports_prove (posed_naming S) _ _ pieces _ _ (empty_ledger_holds _) passed).
  intros p r _. unfold check_sharp_piece. destruct (read_all _ _); [apply (check_sharp_step_sound S) | easy].
Qed.
