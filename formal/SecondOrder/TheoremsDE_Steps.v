(** Theorems D and E: steps that keep the ledger's rules prove their lemma. *)
From Coq Require Import Reals ZArith QArith Qreals List Bool Lra.
From Sofa Require Import Shapes Problem Points Whole Fraction Trigonometry Reader Lookup Normals Steps.
From Sofa Require Import Facts Moving StepsProof.
Import ListNotations.
Local Open Scope R_scope.

Lemma named_eqb_sound p q : named_eqb p q = true -> p = q.
Proof.
  assert (hands : forall a b, hand_eqb a b = true -> a = b) by now intros [|] [|].
  destruct p, q; try easy; cbn [named_eqb].
  - now intros ->%hands.
  - now intros ->%hall_eqb_sound.
  - now intros [->%hall_eqb_sound ->%hands]%both.
Qed.

(** Two ranges on which the corner never moves right, and which share an angle, make one. *)
Lemma sorted_join K b w first middle start last : quadrant middle -> sine start <= sine middle ->
  corners_sorted K b w first middle -> corners_sorted K b w start last -> corners_sorted K b w first last.
Proof.
  intros ? overlap lower upper a a' ? ? ? ?.
  destruct (Rle_dec (sine a') (sine middle)); [now apply lower |].
  destruct (Rle_dec (sine middle) (sine a)); [apply upper; easy || lra |].
  apply Rle_trans with (corner_x K b w middle); [apply upper | apply lower]; easy || lra.
Qed.

Section Ledger.
  Context {W : Whole}.
  Variables (b : angle) (w T : R) (K : region).

  Record ledger_holds (l : ledger) : Prop := {
    facts_met : forall key fact, In fact (under key (proved l)) -> meets_named b w K fact;
    ranges_sorted : forall side least greatest, sorted_range l side = Some (least, greatest) ->
      sorted_over b w K side least greatest
  }.

  Lemma empty_ledger_holds : ledger_holds empty_ledger.
  Proof. split; [intros key fact; cbn [proved empty_ledger]; now rewrite under_empty | now intros [|]]. Qed.

  Lemma no_greater_sound t t' : no_greater t t' = true -> sine t <= sine t'.
  Proof. intros ordered%value_leb. now rewrite !value_sin in ordered. Qed.

  Lemma is_proved_sound l fact : ledger_holds l -> is_proved l fact = true -> meets_named b w K fact.
  Proof.
    intros holds ([p q] & met%(facts_met l holds) & [<-%named_eqb_sound <-%named_eqb_sound]%both)%existsb_exists.
    exact met.
  Qed.

  Lemma is_sorted_sound l fact : ledger_holds l -> well_named (fst fact) -> well_named (snd fact) ->
    is_sorted l fact = true -> meets_named b w K fact.
  Proof.
    destruct fact as [[| h |] [| h' |]]; try easy. intros holds named named'. cbn [is_sorted].
    destruct (sorted_range l _) as [[least greatest] |] eqn:range; [| easy].
    apply (ranges_sorted l holds) in range as (_ & _ & sorted).
    intros [[[family%eqb_prop ?%no_greater_sound]%both falling%value_ltb]%both ?%no_greater_sound]%both.
    rewrite !value_sin in falling.
    unfold meets_named, named_place, corner_of, fst, snd. rewrite family.
    apply sorted; [now apply named' | now apply named | lra | easy].
  Qed.

  Lemma with_fact_holds fact l l' :
    ledger_holds l -> meets_named b w K fact -> with_fact fact l = Some l' -> ledger_holds l'.
  Proof.
    intros holds met. unfold with_fact. destruct (is_proved l fact); [now intros [= <-] |].
    destruct (_ <? _)%N; [| easy].
    intros [= <-]. split; [| exact (ranges_sorted l holds)].
    intros key other [[-> _] | ?]%under_file; eauto using facts_met.
  Qed.

  Lemma extended_sorted l side first last least greatest : ledger_holds l ->
    sorted_over b w K side first last ->
    extended (sorted_range l side) first last = Some (least, greatest) ->
      sorted_over b w K side least greatest.
  Proof.
    intros holds block. unfold extended.
    destruct (sorted_range l side) as [[low high] |] eqn:range; [| now intros [= <- <-]].
    apply (ranges_sorted l holds) in range as (? & ? & old). destruct block as (? & ? & new).
    intros [[?%no_greater_sound ?%no_greater_sound]%both [= <- <-]]%needed.
    destruct (no_greater low first), (no_greater last high); repeat (split; [easy |]); try easy.
    - now apply sorted_join with (3 := old) (4 := new).
    - now apply sorted_join with (3 := new) (4 := old).
  Qed.

  Lemma with_block_holds side first last l l' : ledger_holds l -> sorted_over b w K side first last ->
    with_block side first last l = Some l' -> ledger_holds l'.
  Proof.
    intros holds block. unfold with_block. destruct (extended _ _ _) as [[least greatest] |] eqn:joined; [| easy].
    apply extended_sorted in joined; try easy. intros [= <-]. split; [exact (facts_met l holds) |].
    intros other low high.
    destruct other, side; try apply (ranges_sorted l holds true); try apply (ranges_sorted l holds false);
      now intros [= <- <-].
  Qed.

  Lemma reports_prove {piece} (report_of : piece -> option report) pieces :
    (forall p r, In p pieces -> report_of p = Some r -> report_holds b w T K r) ->
    forall l, ledger_holds l -> check_reports report_of l pieces = true -> area_le K T.
  Proof.
    induction pieces as [| first later IH]; intros all_hold l holds; cbn [check_reports]; [easy |].
    specialize (IH (fun p r listed => all_hold p r (or_intror listed))).
    destruct (report_of first) as [r |] eqn:reported; [| easy].
    destruct (all_hold first r (or_introl eq_refl) reported) as [named follows].
    intros [justified rest]%both. destruct follows as [small | result]; [| easy |].
    { rewrite forallb_forall in justified. rewrite Forall_forall in *. intros fact listed. destruct (named fact listed).
      destruct (either _ _ (justified fact listed)); [now apply (is_sorted_sound l) | now apply (is_proved_sound l)]. }
    destruct (concluded r) as [| fact | side least greatest]; [easy | |].
    - destruct (with_fact fact l) eqn:next; [| easy]. exact (IH _ (with_fact_holds _ _ _ holds result next) rest).
    - destruct (with_block _ _ _ l) eqn:next; [| easy].
      exact (IH _ (with_block_holds _ _ _ _ _ holds result next) rest).
  Qed.
End Ledger.

Section Theorems.
  Context {W : Whole}.
  Variables (P : problem) (floor bound : Q).

  Lemma check_piece_sound smooth input r K :
    check_piece (context_of smooth P floor bound) input = Some r -> lemma_shape smooth P K ->
      report_holds (bend P) (exit P) (Q2R bound) K r.
  Proof. unfold check_piece. destruct (read_all _ _); [apply check_step_sound | easy]. Qed.

  Lemma steps_prove {piece} (bytes_of : piece -> bytes) smooth pieces K :
    check_steps bytes_of smooth P floor bound pieces = true -> lemma_shape smooth P K -> area_le K (Q2R bound).
  Proof.
    intros passes HK.
    refine (reports_prove (bend P) (exit P) _ K _ pieces _ _ (empty_ledger_holds _ _ _) passes).
    intros p r _ checked. exact (check_piece_sound _ _ _ _ checked HK).
  Qed.

  (** A [second-order] lemma says that G <= T. *)
  Theorem theorem_D {piece} (bytes_of : piece -> bytes) pieces :
    check_steps bytes_of false P floor bound pieces = true -> bounds P (Q2R bound).
  Proof. intros passes K ? ?. now apply (steps_prove _ _ _ _ passes). Qed.

  (** A [ridge] lemma, like a [second-order] one, bounds the smooth shapes. *)
  Theorem theorem_E {piece} (bytes_of : piece -> bytes) smooth pieces :
    check_steps bytes_of smooth P floor bound pieces = true -> bounds_throughout P (Q2R bound).
  Proof. intros passes K ? fit. apply (steps_prove _ _ _ _ passes). split; [easy | apply fit | easy]. Qed.

  (** The same, where the pieces have been checked apart. *)
  Theorem theorem_E_in_parts smooth reports :
    Forall (fun r => exists input, check_piece (context_of smooth P floor bound) input = Some r) reports ->
    check_reports Some empty_ledger reports = true -> bounds_throughout P (Q2R bound).
  Proof.
    rewrite Forall_forall. intros checked passes K ? fit.
    refine (reports_prove (bend P) (exit P) _ K _ reports _ _ (empty_ledger_holds _ _ _) passes).
    intros r ? [input ?]%checked [= <-]. apply (check_piece_sound smooth input); [easy |].
    split; [easy | apply fit | easy].
  Qed.
End Theorems.
