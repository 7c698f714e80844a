(** A chain's part of the bound holds for the shape, with suitable values for its raised lines. *)
From Coq Require Import Reals ZArith List Bool Sorted Lra.
From Sofa Require Import Shapes Problem Area Points Whole Fraction Terms Form Cells Lookup.
From Sofa Require Import Obstacles Normals Lemma14_Chain Lemma15_Touching.
From Sofa Require Import LeafSyntax Lines Marks Chains Standing StandingFacts Lemma17_Reach.
From Sofa Require Import PointsProof LinesProof MarksProof IntegralsProof.
Import ListNotations.
Local Open Scope R_scope.

Lemma sorted_neighbours {A} (R : A -> A -> Prop) before a a' after : Sorted R (before ++ a :: a' :: after) -> R a a'.
Proof. induction before; intros [? head]%Sorted_inv; [now apply HdRel_inv in head | auto]. Qed.

Section Chains.
  Context {W : Whole} {S : Standing}.
  Local Notation lines := (catalogue_of the_problem).

  (** ** Lines of a side *)

  Variable side : bool.
  Local Notation K := (seen_from side).

  Lemma obstacle_everywhere l : sound_line side l -> is_tail l = false -> forall x, obstacle K (own_line l) x.
  Proof.
    intros [_ _ role]. unfold is_tail. destruct (role_of l); try easy; intros _; try apply role.
    intros x y ?%seen_within. rewrite role. unfold depth. cbn. lra.
  Qed.

  Lemma thickness_sound l own :
    sound_line side l -> thickness_of l = Some own -> within_thickness K (own_line l) (value own).
  Proof.
    intros [_ _ role]. unfold thickness_of. destruct (role_of l); try easy; intros [= <-]; try apply role.
    intros x y ?%seen_within. rewrite role, value_1. unfold depth. cbn. lra.
  Qed.

  Lemma is_thinnest_sound beyond l others : sound_line side l -> Forall (sound_line side) others ->
    is_thinnest beyond l others = true ->
    exists own, within_thickness K (own_line l) own /\
      forall l', In l' others -> beyond (slope_of l') (slope_of l) = true /\ thicker K own (own_line l').
  Proof.
    rewrite Forall_forall. intros sound all_sound. unfold is_thinnest.
    destruct (thickness_of l) as [own |] eqn:has; [| easy].
    rewrite forallb_forall. intros thinnest. exists (value own). split; [now apply thickness_sound |].
    intros l' listed. destruct (both _ _ (thinnest l' listed)) as [? thick]. split; [easy |].
    destruct (all_sound l' listed) as [_ _ role]. destruct (role_of l'); try easy; apply value_leb in thick;
      eexists; (split; [exact thick | apply role]).
  Qed.

  (** ** One stretch *)

  Variables (m : marks) (start finish : position).
  Local Notation a := (position_place m start).
  Local Notation b := (position_place m finish).
  Hypotheses (marks_sound : sound_marks m) (start_proper : proper_position start)
    (finish_proper : proper_position finish).
  Hypotheses (ordered : a <= b) (not_past_end : b <= half_length).

  Lemma is_obstacle_sound l x :
    sound_line side l -> is_obstacle m start finish l = true -> a <= x <= b -> obstacle K (own_line l) x.
  Proof.
    intros sound. destruct (is_tail l) eqn:tail; [| intros; now apply obstacle_everywhere].
    destruct sound as [_ _ role]. unfold is_tail, is_obstacle in *.
    destruct (role_of l) as [| | | thickness i [|]]; try easy.
    - intros ?%ends_before_sound ?; try easy. apply role. cbn [on_hand]. lra.
    - intros ?%starts_after_sound ?; try easy. apply role. cbn [on_hand]. lra.
  Qed.

  Lemma at_left_end_sound : at_left_end start = true -> forall x y, K x y -> a <= x.
  Proof. intros at_end x y ?%seen_within. rewrite (is_at_sound m _ _ at_end), first_mark_place by easy. lra. Qed.
  Lemma at_right_end_sound : at_right_end m finish = true -> forall x y, K x y -> x <= b.
  Proof. intros at_end x y ?%seen_within. rewrite (is_at_sound m _ _ at_end), last_mark_place by easy. lra. Qed.

  Lemma footed_wall_sound which p footed :
    In p (marks_between m start finish) -> footed_wall lines side which p = Some footed ->
    wall K (own_line footed) /\ exists x, K x (own_line footed x) /\
      match which with LeftHand => x <= b | RightHand => a <= x end.
  Proof.
    intros between%marks_between_sound found; try easy.
    assert (exists i h, p = Foot i which /\ entry_on lines (negb side) i = Some h /\ footed = hallway_wall h which)
      as (i & h & -> & (sound & <- & opposite)%entry_on_sound & ->).
    { destruct p as [| | | i [|]], which; try easy; cbn [footed_wall] in found;
        (destruct (entry_on _ _ _) as [h |] eqn:named; [| easy]); injection found as <-; eauto. }
    replace side with (negb (side_of h)) by now rewrite opposite, negb_involutive.
    split; [exact (line_plays _ _ (hallway_wall_sound h sound which)) |].
    destruct (hallway_wall_touches h sound which) as (x & touch & beside). exists x.
    split; [easy | destruct which; cbn [on_hand] in beside; lra].
  Qed.

  Section OneChain.
    Variable given : list leaf_line.
    Hypothesis given_sound : Forall (sound_line side) given.
    Hypothesis given_obstacles : forallb (is_obstacle m start finish) given = true.
    Hypothesis given_rising : rising_slopes (map slope_of given) = true.

    Local Notation E := (envelope (map own_line given)).

    Lemma chain_obstacles (e : line) x : In e (map own_line given) -> a <= x <= b -> obstacle K e x.
    Proof.
      intros (l & <- & listed)%in_map_iff.
      apply is_obstacle_sound; [now apply (proj1 (Forall_forall _ _) given_sound) |].
      now apply (proj1 (forallb_forall _ _) given_obstacles).
    Qed.

    Lemma envelope_is_obstacle x : given <> [] -> a <= x <= b -> obstacle K E x.
    Proof. intros some between. apply envelope_obstacle; [now destruct given | auto using chain_obstacles]. Qed.

    Section OneLine.
      Variables (earlier : list leaf_line) (l : leaf_line) (later : list (leaf_line * bool)).
      Hypothesis seen : given = rev earlier ++ l :: map fst later.

      Lemma line_listed : In (own_line l) (map own_line given).
      Proof. rewrite seen. apply in_map, in_elt. Qed.

      Lemma parts_sound :
        Forall (sound_line side) earlier /\ sound_line side l /\ Forall (sound_line side) (map fst later).
      Proof.
        pose proof given_sound as all. rewrite seen in all.
        apply Forall_app in all as [before%Forall_rev after%Forall_cons_iff].
        now rewrite rev_involutive in before.
      Qed.

      Lemma wall_touches_by : role_of l = Wall -> forall footed,
        left_footed lines m side start finish = Some footed /\ value (slope_of l) <= value (slope_of footed) \/
        right_footed lines m side start finish = Some footed /\ value (slope_of footed) <= value (slope_of l) ->
        meets_envelope E a b (own_line l).
      Proof.
        intros is_wall footed. destruct parts_sound as (_ & [_ _ role] & _). rewrite is_wall in role.
        unfold left_footed, right_footed. intros [[found steeper] | [found steeper]].
        - destruct (at_left_end start) eqn:at_end; [| easy]. apply first_some_spec in found as (p & listed & found).
          unfold rev' in listed. rewrite <- rev_alt, <- in_rev in listed.
          destruct (footed_wall_sound _ _ _ listed found) as (footed_wall & x & touch & inside).
          exact (lemma_15_left_foot K _ a b _ chain_obstacles line_listed _ x
            (at_left_end_sound at_end) role footed_wall touch inside steeper).
        - destruct (at_right_end m finish) eqn:at_end; [| easy]. apply first_some_spec in found as (p & listed & found).
          destruct (footed_wall_sound _ _ _ listed found) as (footed_wall & x & touch & inside).
          exact (lemma_15_right_foot K _ a b _ chain_obstacles line_listed _ x
            (at_right_end_sound at_end) role footed_wall touch inside steeper).
      Qed.

      (** Lemma 15. *)
      Lemma touches_by_sound :
        touches_by m is_slid side start finish (left_footed lines m side start finish)
          (right_footed lines m side start finish)
          earlier l later = true ->
        meets_envelope E a b (own_line l).
      Proof.
        destruct parts_sound as (earlier_sound & sound & later_sound). pose proof line_listed as listed.
        assert (whole_side : at_left_end start = true -> at_right_end m finish = true -> wall K (own_line l) ->
                             meets_envelope E a b (own_line l)).
        { intros left right.
          exact (lemma_15_whole_side K _ a b _ chain_obstacles listed (at_left_end_sound left)
            (at_right_end_sound right)). }
        intros [[[alone | first]%either | last]%either | by_role]%either.
        - (* Case 4. *)
          apply both in alone as [none%is_nil_spec none'%is_nil_spec]. apply (lemma_15_alone _ a b _ ordered listed).
          now rewrite seen, none, none'.
        - (* Case 3. *)
          apply both in first as [[none%is_nil_spec at_end]%both (own & thin & others)%is_thinnest_sound]; try easy.
          apply (lemma_15_first K _ a b _ ordered listed own (at_left_end_sound at_end) thin).
          rewrite seen, none. intros e (l' & <- & [<- | [?%value_leb ?]%others])%in_map_iff; auto.
        - (* Case 3, mirrored. *)
          apply both in last as [[none%is_nil_spec at_end]%both (own & thin & others)%is_thinnest_sound]; try easy.
          apply (lemma_15_last K _ a b _ ordered listed own (at_right_end_sound at_end) thin).
          rewrite seen, none.
          intros e (l' & <- & [[?%value_leb ?]%in_rev%others | [<- | []]]%in_app_or)%in_map_iff; auto.
        - pose proof (line_plays _ _ sound) as role. pose proof wall_touches_by as by_foot.
          destruct (role_of l) eqn:role_is; try easy.
          + (* Case 1, for the ceiling's edge. *)
            apply both in by_role as [[left right]%both [slid ceiling]%both]. apply whole_side; try easy. split.
            * apply obstacle_everywhere; [easy | unfold is_tail; now rewrite role_is].
            * destruct (touches_ceiling slid) as [x touch]. exists x. rewrite role, ceiling. unfold depth. cbn.
              unfold mirror.
              now replace (1 - _) with 1 by ring.
          + (* Cases 1 and 2, for a wall. *)
            apply either in by_role as [[[left right]%both | left]%either | right]; [now apply whole_side | |].
            * destruct (left_footed _ _ _ _ _) as [footed |]; [| easy]. apply value_leb in left. eauto.
            * destruct (right_footed _ _ _ _ _) as [footed |]; [| easy]. apply value_leb in right. eauto.
      Qed.

      Lemma wall_conditions_sound z : measures z -> Forall (fun c => 0 <= eval z c) (wall_conditions earlier l later).
      Proof.
        intros measured. destruct parts_sound as (earlier_sound & sound & later_sound).
        pose proof (line_plays _ _ sound) as role.
        pose proof (rising_slopes_sound own_values _ given_rising) as sorted. rewrite seen in sorted.
        unfold wall_conditions. destruct (role_of l); try constructor.
        destruct earlier as [| before ?]; [constructor |]. destruct later as [| [after ?] ?]; [constructor |].
        apply Forall_inv in earlier_sound, later_sound. cbn [fst map rev] in *.
        destruct (is_tail before) eqn:before_tail; [constructor |].
        destruct (is_tail after) eqn:after_tail; constructor; [| constructor].
        rewrite eval_sub, !eval_crossing, !(line_steady side) by easy. apply Rge_le, Rge_minus, Rle_ge.
        apply (wall_between K); auto using obstacle_everywhere.
        - rewrite <- app_assoc, map_app in sorted. exact (sorted_neighbours _ _ _ _ _ sorted).
        - rewrite map_app in sorted. exact (sorted_neighbours _ _ _ _ _ sorted).
      Qed.

      (** A raised line meets the envelope, is no lower than it was, and is within the strip somewhere. *)
      Lemma raise_sound next : achievable next (N.succ next) (fun z =>
        admissible z (raising_bound earlier l later next) /\ meets_envelope E a b (line_at z (raise l next))).
      Proof.
        destruct parts_sound as (_ & [steady (large & gentle & high) role] & _).
        destruct (raising _ _ a b ordered line_listed) as (raised & higher & meeting).
        assert (exists x, - half_length <= x <= half_length /\ raised + slope (own_line l) * x <= 1)
          as (x & inside & low).
        { destruct meeting as (x & between & equal & _).
          pose proof (position_not_left m marks_sound start start_proper).
          exists x. split; [lra |]. destruct (slice_nonempty side x) as [y inside]; [lra |].
          change (depth {| slope := slope (own_line l); height := raised |} x <= 1). rewrite equal.
          apply Rle_trans with y; [apply envelope_is_obstacle; try easy; rewrite seen; now destruct (rev earlier) |].
          now apply seen_within in inside. }
        set (secant := value (secant_of l)) in *.
        assert (scaled : secant * (raised / secant) = raised) by (field; lra).
        apply achieve_weaker with (fun z => coordinate z next = raised / secant).
        { pose proof size_limit_ge. apply achieve_value, Rabs_le.
          split; apply Rmult_le_reg_l with secant; rewrite ?scaled; nra. }
        intros z measured chosen.
        assert (height_is : eval z (monomial (secant_of l) next) = raised) by now rewrite eval_monomial, chosen.
        split; [split |]; cbn [raising_bound conditions edges raise height_of].
        - constructor; [| now apply wall_conditions_sound]. rewrite <- (steady z measured) in higher. rewrite eval_sub.
          cbn in higher. lra.
        - destruct (role_of l); constructor; [| constructor]. rewrite role in higher, low.
          cbn [height slope] in higher, low. lra.
        - unfold line_at. cbn [raise height_of slope_of]. now rewrite height_is.
      Qed.
    End OneLine.

    Lemma lift_sound links : forall earlier next lifted raising last, given = rev earlier ++ map fst links ->
      lift (touches_by m is_slid side start finish (left_footed lines m side start finish)
        (right_footed lines m side start finish))
        earlier links next = Some (lifted, raising, last) ->
      map slope_of lifted = map slope_of (map fst links) /\ products raising = [] /\
      achievable next last (fun z => admissible z raising /\ Forall (meets_envelope E a b) (map (line_at z) lifted)).
    Proof.
      induction links as [| [l raised] later IH]; intros earlier next lifted raising last seen; cbn [lift].
      { intros [= <- <- <-]. repeat (split; [easy |]). apply achieved. repeat constructor. }
      assert (seen_next : given = rev (l :: earlier) ++ map fst later) by (cbn [rev]; now rewrite <- app_assoc).
      destruct raised; [| destruct (touches_by _ _ _ _ _ _ _ earlier l later) eqn:touching; [| easy]];
        (destruct (lift _ _ later _) as [[[others rest] end_] |] eqn:lifts; [| easy]); intros [= <- <- <-];
        destruct (IH _ _ _ _ _ seen_next lifts) as (slopes & none & achieves); cbn [map fst]; rewrite slopes;
          repeat (split; [easy |]).
      - apply (achieve_both _ _ _ _ _ _ (raise_sound earlier l later seen next) achieves).
        intros z _ [] []. split; [now apply admissible_join | now constructor].
      - apply (achieve_weaker _ _ _ _ achieves). intros z measured []. split; [easy | constructor; [| easy]].
        rewrite (line_steady side) by (easy || apply (parts_sound earlier l later seen)).
        now apply (touches_by_sound earlier l later).
    Qed.
  End OneChain.

  Theorem chain_bound_sound links next part last :
    chain_bound lines m is_slid side start finish links next = Some (part, last) ->
      achievable next last (accounts_for side a b part).
  Proof.
    unfold chain_bound. destruct (map_all _ links) as [named |] eqn:naming; [| easy].
    assert (sound : Forall (sound_line side) (map fst named)).
    { apply map_all_spec in naming. induction naming as [| k [l raised] ? ? found]; constructor; [| easy].
      destruct (line_named _ _ _) eqn:line; [| easy]. injection found as <- _. exact (line_named_sound _ _ _ line). }
    destruct (rising_slopes _) eqn:rising; [| easy]. destruct (forallb _ _) eqn:obstacles; [| easy].
    destruct (lift _ _ _ _) as [[[[| first later] raising] end_] |] eqn:lifts; try easy. intros [= <- <-].
    destruct (lift_sound _ sound obstacles rising named [] _ _ _ _ eq_refl lifts) as (slopes & none & achieves).
    apply (achieve_weaker _ _ _ _ achieves). intros z measured [raised_admissible all_meet].
    assert (sorted : Sorted less_steep (map (line_at z) (first :: later)))
      by (apply rising_slopes_sound; now rewrite slopes).
    assert (some : map fst named <> []) by now destruct named.
    destruct (lemma_14 K _ a b (fun x => envelope_is_obstacle _ sound obstacles rising x some) _ _ sorted all_meet)
      as [widths integrals].
    destruct (follow_sound z (position_form lines m finish) later (position_form lines m start) first sorted)
      as (no_edges & conditions_are & products_are). rewrite !eval_position in conditions_are, products_are by easy.
      split.
    - apply admissible_join, admissible_join; [easy | apply admissible_products |]. split; [| now rewrite no_edges].
      apply (Forall_map (eval z) (Rle 0)). now rewrite conditions_are.
    - apply (depth_weaken _ _ _ _ _ integrals). cbn [join only_products products]. rewrite none. cbn [app].
      rewrite eval_entering, eval_position, products_are by easy. now rewrite Ropp_involutive; apply Rle_refl.
  Qed.
End Chains.
