(** What an order of a view says, trail or not, and why the tails that rest on trails are obstacles. *)

From Coq Require Import Reals ZArith List Bool FMapPositive Lra.
From Sofa Require Import Shapes Problem Points Whole Fraction Terms Form Lookup Normals Unknowns Lines Ridges
  EntriesProof.
From Sofa Require Import SharpProblem LemmaT10_Trail Views Trails ViewsProof.
Import ListNotations.
Local Open Scope R_scope.

Lemma succ_pos_injective i j : N.succ_pos i = N.succ_pos j -> i = j.
Proof. intros same%(f_equal Pos.pred_N). now rewrite !N.pos_pred_succ in same. Qed.

Section OneView.
  Context {W : Whole} {S : Posed}.
  Variable left : bool.
  Local Notation b := (bend its_problem).
  Local Notation V := (view_of its_problem its_tilt left).
  Local Notation K := (seen left).
  Local Notation a := (angle_in left).

  (** ** Orders *)

  Definition meets_order (o : order) : Prop :=
    match trail_of V o with
    | Some t =>
      corner_along K b (a (leader t)) (a (low_corner t))
      <= corner_along K b (a (leader t)) (a (high_corner t))
    | None => view_places left (fst o) <= view_places left (snd o)
    end.

  Lemma trail_listed o t : trail_of V o = Some t ->
    listed left (leader t) /\ listed left (low_corner t) /\ listed left (high_corner t).
  Proof.
    destruct o as [[| | i |] [| | j |]]; try easy. cbn [trail_of].
    destruct (entry_at _ i) as [p |] eqn:low; [| easy]. destruct (entry_at _ j) as [q |] eqn:high; [| easy].
    apply entry_listed in low as [? _], high as [? _].
    destruct (follows V p q), (follows V q p); now intros [= <-].
  Qed.

  Lemma follows_later {f l} : listed left f -> listed left l -> follows V f l = true ->
    0 < sin_between (a l) (a f).
  Proof.
    intros F%listed_shows L%listed_shows [_ later%value_ltb]%both.
    now rewrite value_0, (apart_is L F) in later.
  Qed.

  (** A trail has the same leader either way round. *)
  Lemma trail_reversed p q : trail_of V (q, p)
    = option_map (fun t => Build_trail (leader t) (high_corner t) (low_corner t)) (trail_of V (p, q)).
  Proof.
    destruct p as [| | i |], q as [| | j |]; try easy. cbn [trail_of].
    destruct (entry_at _ i) as [p |] eqn:low, (entry_at _ j) as [q |] eqn:high; try easy.
    apply entry_listed in low as [low _], high as [high _].
    destruct (follows V p q) eqn:one, (follows V q p) eqn:other; try easy.
    apply follows_later in one, other; try easy. unfold sin_between in *. lra.
  Qed.

  Lemma either_order p q : meets_order (p, q) \/ meets_order (q, p).
  Proof.
    unfold meets_order. rewrite (trail_reversed p q).
    destruct (trail_of V (p, q)); cbn [option_map leader low_corner high_corner fst snd]; lra.
  Qed.

  Lemma eval_trail z l h : measures z -> listed left l -> listed left h ->
    eval z (trail_form V l h) = corner_along K b (a l) (a h).
  Proof.
    intros measured L%listed_shows F%listed_shows. unfold trail_form, inner_support. autorewrite with real.
    rewrite cosecant_is, !(eval_support z measured F), !(shown_arm F), value_1,
      (turn_sine_is (shown_right L) (shown_left F)), (turn_sine_is (shown_right L) (shown_right F)).
    unfold corner_along, along, corner_x, corner_y, extent, max_f, max_h, normal_x, normal_y, arm, Rdiv. ring.
  Qed.

  Theorem order_form_sound z o : measures z -> meets_order o -> 0 <= eval z (order_form V o).
  Proof.
    intros measured. unfold meets_order, order_form. destruct (trail_of V o) as [t |] eqn:found.
    - apply trail_listed in found as (? & ? & ?). rewrite eval_sub, !eval_trail by easy. lra.
    - rewrite eval_sub, !eval_point by easy. lra.
  Qed.

  (** ** Tails *)

  (** The slice at x is on or above the right inner line of hallway i. *)
  Definition clears (i : N) (x : R) : Prop := forall h y, entry_at (hallways V) i = Some h -> K x y ->
    extent K b RightHand (a h) - 1 <= along b RightHand (a h) x y.

  Definition sound_leads (leads : index (N * N)) : Prop :=
    forall i lead x, In lead (under (N.succ_pos i) leads) -> clears (snd lead) x -> clears i x.

  Lemma lead_in_sound o i j x : meets_order o -> In (i, j) (lead_in V o) -> clears j x -> clears i x.
  Proof.
    unfold meets_order. destruct o as [[| | i' |] [| | j' |]]; try easy. cbn [trail_of lead_in].
    destruct (entry_at _ i') as [f |] eqn:low; [| easy]. destruct (entry_at _ j') as [l |] eqn:high; [| easy].
    destruct (follows V f l) eqn:later; [| easy]. destruct (_ <? _)%Fr eqn:near; [| easy].
    intros behind [[= -> ->] | []] above h y found inside. replace h with f by congruence.
    specialize (above l y high inside). apply entry_listed in low as [F _], high as [L _].
    apply value_ltb in near. rewrite value_0,
      (turn_sine_is (shown_right (listed_shows left L)) (shown_left (listed_shows left F))) in near.
    apply (lemma_T10 K b (a l) (a f) x y (seen_solid left) bend_on_circle bend_sine
      (seen_on_circle _ _ (listed_unit _ _ L)) (seen_on_circle _ _ (listed_unit _ _ F)) (listed_fits _ F)
      (follows_later F L later)); [unfold widened; lra | assumption ..].
  Qed.

  Lemma leads_from_sound orders : Forall meets_order orders -> sound_leads (leads_from V orders).
  Proof.
    rewrite Forall_forall.
    intros met i [i' j] x [(o & ?%met & ?)%in_flat_map <-%succ_pos_injective]%under_index.
    now apply (lead_in_sound o).
  Qed.

  Theorem standing_tails_sound beside leads chain x : sound_leads leads ->
    (forall l thickness i, In l chain -> role_of l = Tail thickness i RightHand -> beside i = true ->
       clears i x) ->
    forall i, is_among (standing_tails beside leads chain) i = true -> clears i x.
  Proof.
    intros led. unfold standing_tails. induction chain as [| l chain IH] using rev_ind; intros placed i.
    { unfold is_among, lookup. cbn [fold_left]. now rewrite PositiveMap.gempty. }
    rewrite fold_left_app. cbn [fold_left]. set (tails := fold_left _ chain _) in *.
    assert (earlier : forall j, is_among tails j = true -> clears j x) by eauto with datatypes.
    destruct (role_of l) as [| | | thickness j [|]] eqn:role; auto.
    destruct (if beside j then _ else _) eqn:stands; [| auto].
    destruct (N.eq_dec i j) as [-> | other].
    - apply either in stands as [? | (lead & ? & ?)%existsb_exists]; eauto with datatypes.
    - unfold is_among, lookup. rewrite PositiveMap.gso by auto using succ_pos_injective. apply earlier.
  Qed.
End OneView.

Definition meets_in_view {W : Whole} {S : Posed} (o : view_order) : Prop :=
  meets_order (which_view (fst o)) (snd o).
