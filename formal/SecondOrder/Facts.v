(** The facts that a lemma's steps have proved so far, and the check of the whole lemma (Theorems D and E).
    Definitions only. *)
From Coq Require Import ZArith QArith List Bool FMapPositive.
From Sofa Require Import Problem Points Whole Fraction Trigonometry Reader Lookup Steps ReadStep.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Definition hand_eqb (a b : hand) : bool :=
  match a, b with LeftHand, LeftHand | RightHand, RightHand => true | _, _ => false end.

Definition named_eqb (p q : named_point) : bool :=
  match p, q with
  | NamedEnd a, NamedEnd b => hand_eqb a b
  | NamedCorner h, NamedCorner h' => hall_eqb h h'
  | NamedFoot h a, NamedFoot h' b => hall_eqb h h' &&& hand_eqb a b
  | NamedInTrail l h, NamedInTrail l' h' => hall_eqb l l' &&& hall_eqb h h'
  | _, _ => false
  end.

Definition fact_key (fact : named_order) : positive :=
  let key p := match p with
    | NamedEnd _ => 1%positive
    | NamedCorner h | NamedFoot h _ | NamedInTrail _ h => hall_key h
    end in
  (key (fst fact))~0 + key (snd fact).

(** The orders proved so far, and each family's sorted range as its least and its greatest angle. *)
Record ledger := {
  proved : index named_order;
  fact_count : N;
  plain_range : option (triple * triple);
  mirrored_range : option (triple * triple)
}.

Definition empty_ledger :=
  {| proved := PositiveMap.empty _; fact_count := 0; plain_range := None; mirrored_range := None |}.

Definition sorted_range (l : ledger) (side : bool) := if side then mirrored_range l else plain_range l.

Definition is_proved (l : ledger) (fact : named_order) : bool :=
  existsb (fun '(p, q) => named_eqb (fst fact) p &&& named_eqb (snd fact) q) (under (fact_key fact) (proved l)).

Definition most_facts : N := 65536.

Definition with_fact (fact : named_order) (l : ledger) : option ledger :=
  if is_proved l fact then Some l else
  need (fact_count l <? most_facts)%N in
  Some {| proved := file fact_key fact (proved l); fact_count := N.succ (fact_count l);
          plain_range := plain_range l; mirrored_range := mirrored_range l |}.

Section Ledger.
  Context {W : Whole}.

  Definition no_greater (t t' : triple) : bool := (fsin t <=? fsin t')%Fr.

  (** Whether blocks justify an order. *)
  Definition is_sorted (l : ledger) (fact : named_order) : bool :=
    match fact with
    | (NamedCorner h, NamedCorner h') =>
      match sorted_range l (is_mirrored h) with
      | Some (least, greatest) =>
        eqb (is_mirrored h') (is_mirrored h) &&& no_greater least (rotation h')
        &&& (fsin (rotation h') <? fsin (rotation h))%Fr &&& no_greater (rotation h) greatest
      | None => false
      end
    | _ => false
    end.

  Definition extended (range : option (triple * triple)) (first last : triple) : option (triple * triple) :=
    match range with
    | None => Some (first, last)
    | Some (least, greatest) =>
      need no_greater least last &&& no_greater first greatest in
      Some (if no_greater least first then least else first, if no_greater last greatest then greatest else last)
    end.

  Definition with_block (side : bool) (first last : triple) (l : ledger) : option ledger :=
    let? range := extended (sorted_range l side) first last in
    Some {| proved := proved l; fact_count := fact_count l;
            plain_range := if side then plain_range l else Some range;
            mirrored_range := if side then Some range else mirrored_range l |}.

  (** Asks for the report of one piece at a time, so that no two steps need be in memory together. *)
  Fixpoint check_reports {piece} (report_of : piece -> option report) (l : ledger) (pieces : list piece) : bool :=
    match pieces with
    | [] => false
    | first :: later =>
      match report_of first with
      | None => false
      | Some r =>
        let continue next := match next with Some l => check_reports report_of l later | None => false end in
        forallb (fun fact => is_sorted l fact ||| is_proved l fact) (assumed r) &&&
        match concluded r with
        | LemmaProved => is_nil later
        | OrderProved fact => continue (with_fact fact l)
        | BlockProved side first last => continue (with_block side first last l)
        end
      end
    end.

  Definition check_piece (context : step_context) (input : bytes) : option report :=
    let? s := read_all (read_step context) input in check_step context s.

  (** [smooth] says whether the lemma's method is [ridge], or else [second-order]. *)
  Definition check_steps {piece} (bytes_of : piece -> bytes) (smooth : bool) (P : problem) (floor bound : Q)
    (pieces : list piece) : bool :=
    let context := context_of smooth P floor bound in
    check_reports (fun p => check_piece context (bytes_of p)) empty_ledger pieces.
End Ledger.
