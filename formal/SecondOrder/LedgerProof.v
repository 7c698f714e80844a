(** What the report of a step says, and why reports that keep the ledger's rules prove their lemma. *)

From Coq Require Import Reals ZArith List Bool Lra.
From Sofa Require Import Shapes Problem Points Whole Fraction Trigonometry Lookup Steps Facts.
Import ListNotations.
Local Open Scope R_scope.

(** Where the points stand that reports name. Each of two families has a corner for every acute angle. *)
Record naming := {
  end_place : hand -> R;
  corner_place : bool -> angle -> R;
  foot_place : hall -> hand -> R;
  trail_place : hall -> hall -> R
}.

Section Reports.
  (** [small] is what the lemma says of the shape. *)
  Variables (places : naming) (small : Prop).

  Definition named_place (p : named_point) : R :=
    match p with
    | NamedEnd which => end_place places which
    | NamedCorner h => corner_place places (is_mirrored h) (rotation h)
    | NamedFoot h which => foot_place places h which
    | NamedInTrail leader h => trail_place places leader h
    end.

  Definition meets_named (fact : named_order) : Prop := named_place (fst fact) <= named_place (snd fact).

  Definition never_right (X : angle -> R) (first last : angle) : Prop :=
    forall a a', quadrant a -> quadrant a' -> sine first <= sine a <= sine a' -> sine a' <= sine last ->
      X a' <= X a.

  Definition sorted_over (side : bool) (first last : triple) : Prop :=
    quadrant first /\ quadrant last /\ never_right (corner_place places side) first last.

  Definition has_outcome (result : outcome) : Prop :=
    match result with
    | LemmaProved => False
    | OrderProved fact => meets_named fact
    | BlockProved side first last => sorted_over side first last
    end.

  Definition well_named (p : named_point) : Prop := forall h, p = NamedCorner h -> quadrant (rotation h).

  Record report_holds (r : report) : Prop := {
    report_well_named : Forall (fun fact => well_named (fst fact) /\ well_named (snd fact)) (assumed r);
    report_follows : Forall meets_named (assumed r) -> small \/ has_outcome (concluded r)
  }.
End Reports.

Lemma hall_eqb_sound h h' : hall_eqb h h' = true -> h = h'.
Proof.
  destruct h as [? []], h' as [? []]. unfold hall_eqb. cbn.
  now intros [[[->%eqb_prop ->%Z.eqb_eq]%both ->%Z.eqb_eq]%both ->%Z.eqb_eq]%both.
Qed.

Lemma named_eqb_sound p q : named_eqb p q = true -> p = q.
Proof.
  assert (hands : forall a b, hand_eqb a b = true -> a = b) by now intros [|] [|].
  destruct p, q; try easy; cbn [named_eqb].
  - now intros ->%hands.
  - now intros ->%hall_eqb_sound.
  - now intros [->%hall_eqb_sound ->%hands]%both.
  - now intros [->%hall_eqb_sound ->%hall_eqb_sound]%both.
Qed.

(** Two ranges on which the corner never moves right, and which share an angle, make one. *)
Lemma sorted_join X first middle start last : quadrant middle -> sine start <= sine middle ->
  never_right X first middle -> never_right X start last -> never_right X first last.
Proof.
  intros ? overlap lower upper a a' ? ? ? ?.
  destruct (Rle_dec (sine a') (sine middle)); [now apply lower |].
  destruct (Rle_dec (sine middle) (sine a)); [apply upper; easy || lra |].
  apply Rle_trans with (X middle); [apply upper | apply lower]; easy || lra.
Qed.

Section Ledger.
  Context {W : Whole}.
  Variables (places : naming) (small : Prop).

  Record ledger_holds (l : ledger) : Prop := {
    facts_met : forall key fact, In fact (under key (proved l)) -> meets_named places fact;
    ranges_sorted : forall side least greatest, sorted_range l side = Some (least, greatest) ->
      sorted_over places side least greatest
  }.

  Lemma empty_ledger_holds : ledger_holds empty_ledger.
  Proof. split; [intros key fact; cbn [proved empty_ledger]; now rewrite under_empty | now intros [|]]. Qed.

  Lemma no_greater_sound t t' : no_greater t t' = true -> sine t <= sine t'.
  Proof. intros ordered%value_leb. now rewrite !value_sin in ordered. Qed.

  Lemma is_proved_sound l fact : ledger_holds l -> is_proved l fact = true -> meets_named places fact.
  Proof.
    intros holds ([p q] & met%(facts_met l holds) &
      [<-%named_eqb_sound <-%named_eqb_sound]%both)%existsb_exists.
    exact met.
  Qed.

  Lemma is_sorted_sound l fact : ledger_holds l -> well_named (fst fact) -> well_named (snd fact) ->
    is_sorted l fact = true -> meets_named places fact.
  Proof.
    destruct fact as [[| h | |] [| h' | |]]; try easy. intros holds named named'. cbn [is_sorted].
    destruct (sorted_range l _) as [[least greatest] |] eqn:range; [| easy].
    apply (ranges_sorted l holds) in range as (_ & _ & sorted).
    intros [[[family%eqb_prop ?%no_greater_sound]%both falling%value_ltb]%both ?%no_greater_sound]%both.
    rewrite !value_sin in falling.
    unfold meets_named, named_place, fst, snd. rewrite family.
    apply sorted; [now apply named' | now apply named | lra | easy].
  Qed.

  Lemma with_fact_holds fact l l' :
    ledger_holds l -> meets_named places fact -> with_fact fact l = Some l' -> ledger_holds l'.
  Proof.
    intros holds met. unfold with_fact. destruct (is_proved l fact); [now intros [= <-] |].
    destruct (_ <? _)%N; [| easy].
    intros [= <-]. split; [| exact (ranges_sorted l holds)].
    intros key other [[-> _] | ?]%under_file; eauto using facts_met.
  Qed.

  Lemma extended_sorted l side first last least greatest : ledger_holds l ->
    sorted_over places side first last ->
    extended (sorted_range l side) first last = Some (least, greatest) ->
      sorted_over places side least greatest.
  Proof.
    intros holds block. unfold extended.
    destruct (sorted_range l side) as [[low high] |] eqn:range; [| now intros [= <- <-]].
    apply (ranges_sorted l holds) in range as (? & ? & old). destruct block as (? & ? & new).
    intros [[?%no_greater_sound ?%no_greater_sound]%both [= <- <-]]%needed.
    destruct (no_greater low first), (no_greater last high); repeat (split; [easy |]); try easy.
    - now apply sorted_join with (3 := old) (4 := new).
    - now apply sorted_join with (3 := new) (4 := old).
  Qed.

  Lemma with_block_holds side first last l l' : ledger_holds l -> sorted_over places side first last ->
    with_block side first last l = Some l' -> ledger_holds l'.
  Proof.
    intros holds block. unfold with_block.
    destruct (extended _ _ _) as [[least greatest] |] eqn:joined; [| easy].
    apply extended_sorted in joined; try easy. intros [= <-]. split; [exact (facts_met l holds) |].
    intros other low high.
    destruct other, side; try apply (ranges_sorted l holds true); try apply (ranges_sorted l holds false);
      now intros [= <- <-].
  Qed.

  Lemma reports_prove {piece} (report_of : piece -> option report) pieces :
    (forall p r, In p pieces -> report_of p = Some r -> report_holds places small r) ->
    forall l, ledger_holds l -> check_reports report_of l pieces = true -> small.
  Proof.
    induction pieces as [| first later IH]; intros all_hold l holds; cbn [check_reports]; [easy |].
    specialize (IH (fun p r listed => all_hold p r (or_intror listed))).
    destruct (report_of first) as [r |] eqn:reported; [| easy].
    destruct (all_hold first r (or_introl eq_refl) reported) as [named follows].
    intros [justified rest]%both. destruct follows as [? | result]; [| easy |].
    { rewrite forallb_forall in justified. rewrite Forall_forall in *. intros fact listed.
      destruct (named fact listed).
      destruct (either _ _ (justified fact listed));
        [now apply (is_sorted_sound l) | now apply (is_proved_sound l)]. }
    destruct (concluded r) as [| fact | side least greatest]; [easy | |].
    - destruct (with_fact fact l) eqn:next; [| easy].
      exact (IH _ (with_fact_holds _ _ _ holds result next) rest).
    - destruct (with_block _ _ _ l) eqn:next; [| easy].
      exact (IH _ (with_block_holds _ _ _ _ _ holds result next) rest).
  Qed.
End Ledger.
