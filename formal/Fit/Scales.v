(** The route and the ring give a claim's two halves, where the first arm has the width 1. *)

From Coq Require Import Reals ZArith Lra Psatz List Bool.
From Sofa Require Import Shapes Problem ShapeFacts Statement Outline Claim Whole Fraction ClaimCheck
  Placements Motions ExactBend Course Polygon StepCheck Convex Slabs Passages Routes StepCheckProof Enclosed
  FitPiece RingCheck FitCheck Stuck RingCheckProof.
Import ListNotations.
Open Scope R_scope.

Lemma negative_angle t : angle_of (negative t) = negated t.
Proof. apply angle_eq; simpl; rewrite ?opp_IZR; lra. Qed.

Section Route.
  Context {W : Whole}.
  Variables (e : setting) (k : R).
  Hypotheses (Hb : 0 < IZR (hypotenuse (its_bend e))) (Hsine : 0 < sine (its_bend e))
    (Hexit : 0 <= value (its_exit e)) (Hk : 0 < k <= value (size e)).

  (** Every passage of these covers is one of K. *)
  Definition carried_by (covers : list cover) (K : region) : Prop :=
    forall from to stations, valid_passage e covers from to stations = true ->
    passage (its_bend e) (value (its_exit e)) (is_z e) any_angle K from to (first_angle stations)
      (last_angle stations).

  Lemma covers_carry slabs (E K L : region) : (forall x y, E x y -> union slabs x y) -> surrounds E K ->
    (forall x y, L x y -> scale k K x y) -> forallb well_nested (covers_of slabs) = true ->
    carried_by (covers_of slabs) L.
  Proof.
    intros HE HK HL Hcovers%(covers_spec _ E HE) from to stations Hpassage.
    assert (Hsize : 0 < value (size e)) by lra.
    apply passage_smaller with (k := value (size e)) (k' := k) (K := K); auto.
    apply passage_enclosed with (E := scale (value (size e)) E); auto using surrounds_scale.
    now apply (valid_passage_spec e _ E Hb Hexit Hsize Hcovers).
  Qed.

  Lemma mirrored_covers_carry slabs K : surrounds (union slabs) K ->
    forallb well_nested (covers_of (map (mirror_trapezoid 0%W) slabs)) = true ->
    carried_by (covers_of (map (mirror_trapezoid 0%W) slabs)) (flip (scale k K)).
  Proof.
    intros HK%surrounds_flip.
    apply (covers_carry _ (flip (union slabs)) (flip K)); [| exact HK |]; intros x y H.
    - apply union_mirror. apply (region_at (union slabs) _ _ _ _ H); rewrite ?real_0; unfold grid; lra.
    - apply (region_at K _ _ _ _ H); lra.
  Qed.
End Route.

Lemma valid_z_route_spec {W : Whole} e covers mirrored K : angle_of (its_bend e) = square ->
  value (its_exit e) = 1 ->
  is_z e = true -> carried_by e covers K -> carried_by e mirrored (flip K) ->
  forall route from start, valid_z_route e covers mirrored from start route = true -> z_route K from start.
Proof.
  unfold carried_by. intros -> -> -> Hsecond Hfirst. fix IH 1.
  intros [| one [| two rest]] from start; [discriminate .. |]. specialize (IH rest). cbn [valid_z_route].
  rewrite !andb_true_iff. intros [[[<-%same_angle_spec Hone%Hfirst] E%same_angle_spec] Hrest].
  change (angle_of (complement ?t)) with (swapped t) in E. destruct rest.
  - apply Hsecond in Hrest. rewrite E in Hrest. now apply (Z_route _ _ _ _ _ _ Hone Hrest).
  - apply andb_true_iff in Hrest as [Htwo%Hsecond Hrest%IH]. rewrite E in Htwo.
    exact (Z_route _ _ _ _ _ _ Hone Htwo (fun _ => Hrest)).
Qed.

Section Scales.
  Context {W : Whole}.
  Variables (c : course) (exit unit at_least at_most : fraction) (columns : list (column whole)) (K : region).
  Hypotheses (Hcourse : valid_course c = true) (Hway : way_of c = None) (Hunit : 0 < value unit <= value exit)
    (Hequal : has_two_corners (rule_of c) = true -> value exit = 1).
  Hypothesis Hsurrounds : surrounds (union (edges columns)) K.
  Hypothesis Hflat : forall v, In v columns -> ceiling_of v = floor_of v.
  Hypothesis Hedges : forall from to s, In (from, to) (edges columns) -> 0 <= s <= 1 ->
    K (mix s (x_of from) (x_of to)) (mix s (floor_of from) (floor_of to)).

  Let b := bend_of c.
  Let bend := angle_at (course_radians c).
  Let w := value exit.
  Let sigma := value (allowance c unit at_most columns).
  Let diameter := real (span column_x columns) / grid + real (span column_floor columns) / grid.

  Lemma polygon_radius : 0 <= diameter /\ has_radius diameter K.
  Proof.
    destruct (span_spec column_x columns) as (Hwide & x0 & Hx), (span_spec column_floor columns)
      as (Hhigh & y0 & Hy).
    unfold diameter. set (wide := real (span column_x _) / grid) in *.
    set (high := real (span column_floor _) / grid) in *.
    split; [lra |]. exists x0, y0. intros x y H.
    assert (Hbox : forall x y, union (edges columns) x y -> x0 <= x <= x0 + wide /\ y0 <= y <= y0 + high).
    { intros ? ? ([l r] & [Hl Hr]%in_edges & s & Hs & -> & Hheight). rewrite !Hflat in Hheight by assumption.
      rewrite <- (Rle_antisym _ _ (proj1 Hheight) (proj2 Hheight)).
      repeat split; (apply mix_at_least || apply mix_at_most);
        (exact Hs || (now apply Hx) || (now apply Hy)). }
    destruct (Hsurrounds x y 1 1 H) as (s & ? & ?%Hbox); [lra |].
    destruct (Hsurrounds x y (-1) (-1) H) as (s' & ? & ?%Hbox); [lra |].
    assert ((x - x0) * (x - x0) <= wide * wide /\ (y - y0) * (y - y0) <= high * high)
      by (split; apply Rmult_le_compat; lra).
    pose proof (Rmult_le_pos _ _ Hwide Hhigh). lra.
  Qed.

  (** A passage at the triple gives one at the bend, and the other way round, for a copy sigma times
      smaller. *)
  Lemma either_bend : 0 < value at_most -> 1 <= sigma /\ forall (b1 b2 : angle) k k' a0 a1,
    b1 = b /\ b2 = bend \/ b1 = bend /\ b2 = b -> k <= value at_most -> 0 < k' -> sigma * k' <= k ->
    passage b1 w false any_angle (scale k K) First Second a0 a1 ->
    passage b2 w false any_angle (scale k' K) First Second a0 a1.
  Proof.
    intros Hmost. destruct (valid_course_spec c Hcourse) as [[_ _ _ _ E] _]. fold b bend in E.
    assert (Hw : 0 <= w) by (unfold w; lra). unfold sigma, allowance. destruct (degrees_of c).
    2: { rewrite value_1, E. split; [lra |]. intros b1 b2 k k' a0 a1 [[-> ->] | [-> ->]] ? ? ?;
         apply passage_smaller with (k' := k'); auto; lra. }
    destruct polygon_radius as [Hdiameter Hradius]. set (quotient := (at_most * _ / unit)%Fr).
    assert (Equotient : value quotient = value at_most * diameter / value unit).
    { unfold quotient, diameter. rewrite value_div, value_mul, value_over, real_add, real_width. unfold grid.
      field. lra. }
    destruct (fceil_spec quotient) as [_ HL].
    rewrite value_add, value_mul, value_1, value_ratio, value_of_whole.
    set (L := real (fceil quotient)) in *. rewrite Equotient, Rcomplements.Rle_div_l in HL by lra.
    assert (HL0 : 0 <= L) by (clear - HL Hmost Hdiameter Hunit; nra). split; [lra |].
    intros b1 b2 k k' a0 a1 Hbends Hk Hk' Hsmaller.
    apply passage_nearby with (L := L) (radius := diameter); auto.
    - destruct Hbends as [[-> ->] | [-> ->]]; auto using close_symmetric.
    - unfold w. clear - HL HL0 Hk Hdiameter Hunit. nra.
    - unfold eta. clear - Hsmaller HL0 Hk'. nra.
  Qed.

  Lemma right_angles : has_two_corners (rule_of c) = true -> angle_of b = square /\ value exit = 1.
  Proof.
    intros H. split; [| now apply Hequal]. unfold b.
    destruct c; try discriminate H; apply angle_eq; simpl; lra.
  Qed.

  Variable data : fit_data.
  Hypotheses (Hmost : 0 < value at_most)
    (Hcheck : check_scales c exit unit at_least at_most columns data = true).

  Theorem theorem_F k : 0 < k <= value at_least ->
    exists S, copy_of (scale k K) S /\ forall D, D >= 7 -> follows c 1 w D S.
  Proof.
    intros Hk. destruct (either_bend Hmost) as [Hsigma Htransfer].
    destruct (valid_course_spec c Hcourse) as [[Hb Hsine Hbend _ _] _].
    revert Hcheck. unfold check_scales. destruct (_ && _) eqn:Hscales; [| intros [=]].
    rewrite !andb_true_iff, value_leb, value_mul in Hscales. destruct Hscales as [[_ Hscales] _].
    fold sigma in Hscales.
    unfold valid_route. set (e := {| its_bend := bend_of c |}). intros [Hnested Hroute]%andb_true_iff.
    assert (Esize : value (size e) = sigma * value at_least) by (simpl; now rewrite value_reduce, value_mul).
    assert (Hexit : 0 <= value exit) by lra.
    assert (Hsmall : 0 < k <= value (size e) /\ 0 < sigma * k <= value (size e))
      by (clear - Esize Hsigma Hk; nra).
    pose proof (fun k Hk => covers_carry e k Hb Hsine Hexit Hk _ _ K _ (fun _ _ H => H) Hsurrounds
                              (fun _ _ H => H) Hnested) as Hcarried.
    pose proof (mirrored_covers_carry e k Hb Hsine Hexit (proj1 Hsmall) _ K Hsurrounds) as Hmirrored.
    pose proof right_angles as Hright. clear Hnested.
    destruct (rule_of c) eqn:Hrule; [| destruct (Hright eq_refl) as [Esquare Eexit] ..].
    - destruct (route data) as [| one []]; try discriminate Hroute.
      apply (Hcarried _ (proj2 Hsmall)), (Htransfer _ bend _ k) in Hroute; [| now left | lra ..].
      apply round_by_passage in Hroute as (S & ? & ?); [| exact Hbend].
      exists S. split; [assumption |]. intros D _. rewrite follows_one_corner, Hway; assumption.
    - destruct (route data) as [| one [| two []]]; try discriminate Hroute. rewrite !andb_true_iff in Hroute.
      destruct Hroute as [Hflipped%Hmirrored
        [[E%same_angle_spec Hone%(Hcarried _ (proj1 Hsmall))] Htwo%Hflipped]].
      cbn [e its_bend its_exit is_z] in Hone, Htwo. fold b in Hone, Htwo.
      rewrite Esquare, Eexit in Hone, Htwo.
      rewrite E, negative_angle in Htwo.
      destruct (both_ways_by_passages _ _ _ _ _ _ Hone Htwo) as (S & HS & Hturns).
      exists S. clear - HS Hturns Hrule. now destruct c.
    - destruct (route data) as [| one rest]; [discriminate Hroute |].
      apply andb_true_iff in Hroute as [Hflipped%Hmirrored Hroute].
      apply (valid_z_route_spec e _ _ _ Esquare Eexit eq_refl (Hcarried _ (proj1 Hsmall)) Hflipped),
        z_by_passages
        in Hroute.
      clear - Hroute Hrule. now destruct c.
  Qed.

  Theorem theorem_G k D S : value at_most <= k -> copy_of (scale k K) S ->
    (c = Z_corridor -> in_open_disc ((D - 1) * 1) S) -> ~ follows c 1 w D S.
  Proof.
    intros Hk HS Hdisc. destruct (either_bend Hmost) as [Hsigma Htransfer].
    destruct (valid_course_spec c Hcourse) as [[_ _ Hbend _ _] _].
    revert Hcheck. unfold check_scales. destruct (_ && _) eqn:Hring; [intros _ | intros [=]].
    apply andb_true_iff in Hring as [_ Hring]. set (size := freduce _) in Hring.
    assert (Esize : sigma * value size = value at_most)
      by (unfold size; rewrite value_reduce, value_div; fold sigma; field; lra).
    assert (Hsize : 0 < value size <= value at_most) by (clear - Esize Hsigma Hmost; split; nra).
    assert (Hexit : 0 <= value exit) by lra.
    pose proof (fun k Hk => valid_ring_spec _ _ _ _ _ K k Hexit Hk Hedges _ Hring) as Hrings.
    clear Hring. pose proof right_angles as Hright. fold b in Hrings. destruct (rule_of c) eqn:Hrule.
    2, 3: specialize (Hrings k ltac:(lra)); destruct (Hright eq_refl) as [Esquare Eexit];
      rewrite Esquare, Eexit in Hrings; destruct c; try discriminate Hrule.
    - rewrite follows_one_corner, Hway by exact Hrule. destruct HS as (a & dx & dy & Ha & HS).
      intros [a1 Hpassage]%(passage_of_motion _ _ a dx dy (scale k K)); auto;
        [| intros x y ?; apply HS; eauto].
      apply (stuck_at_one_corner _ _ _ _ a a1 (Hrings (value size) ltac:(lra))).
      apply (Htransfer bend _ (value at_most)); auto; try lra.
      revert Hpassage. apply passage_smaller with (k' := value at_most); auto.
    - exact (stuck_at_either_turn _ _ _ Hrings HS).
    - exact (stuck_in_z _ _ _ _ Hrings HS (Hdisc eq_refl)).
  Qed.
End Scales.
