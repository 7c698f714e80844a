(** A chain's part of the bound holds for the shape, with suitable values for its raised lines. *)
From Coq Require Import Reals ZArith List Bool Sorted Lra.
From Sofa Require Import Shapes Problem Area Points Whole Fraction Terms Form Cells Lookup.
From Sofa Require Import Obstacles Normals Lemma14_Chain Lemma15_Touching.
From Sofa Require Import LeafSyntax Lines Marks Chains Standing StandingFacts Lemma11_Feet.
From Sofa Require Import ParallelsProof PointsProof LinesProof MarksProof IntegralsProof RaisingProof.
Import ListNotations.
Local Open Scope R_scope.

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
  Hypotheses (starts_left : mark_place m 0 = - half_length) (ordered : a <= b)
    (not_past_end : b <= half_length).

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
  Proof. intros at_end x y ?%seen_within. rewrite (is_at_sound m _ _ at_end), starts_left. lra. Qed.
  Lemma at_right_end_sound : at_right_end m finish = true -> forall x y, K x y -> x <= b.
  Proof. intros at_end x y ?%seen_within. rewrite (is_at_sound m _ _ at_end), last_mark_place by easy.
    change (place_of RightEnd) with half_length. lra. Qed.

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

    Local Notation E := (envelope (map own_line given)).

    Lemma chain_obstacles (e : line) x : In e (map own_line given) -> a <= x <= b -> obstacle K e x.
    Proof.
      intros (l & <- & listed)%in_map_iff.
      apply is_obstacle_sound; [now apply (proj1 (Forall_forall _ _) given_sound) |].
      now apply (proj1 (forallb_forall _ _) given_obstacles).
    Qed.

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
    End OneLine.
  End OneChain.

  Theorem chain_bound_sound links next part last :
    chain_bound lines m is_slid side start finish links next = Some (part, last) ->
      achievable next last (accounts_for K a b part).
  Proof.
    unfold chain_bound. destruct (named_links _ links) as [named |] eqn:naming; [| easy].
    assert (sound : Forall (sound_line side) (map fst named)).
    { apply Forall_map, Forall_forall. intros [l raised] (k & found & _)%(named_links_spec _ _ _ naming).
      exact (line_named_sound _ _ _ found). }
    pose proof (proj1 (Forall_forall _ _) sound) as each. apply lifted_chain_sound; try exact ordered.
    - intros x ?. apply slice_nonempty. pose proof (position_not_left m marks_sound start start_proper). lra.
    - intros z measured. split; apply eval_position; intros; now apply eval_place.
    - intros l good%each. split; [exact (line_steady _ _ good) | | now apply obstacle_everywhere].
      intros is_wall. pose proof (line_plays _ _ good) as role. now rewrite is_wall in role.
    - intros l listed%(in_map fst). now apply line_raisable, each.
    - intros l x ?%each. now apply is_obstacle_sound.
    - intros obstacles earlier l later. now apply touches_by_sound.
  Qed.
End Chains.
