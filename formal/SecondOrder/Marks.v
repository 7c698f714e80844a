(** The marks of a side, and positions among them (docs/second-order.md, "The bound"). Definitions only. *)
From Coq Require Import ZArith List Bool.
From Sofa Require Import Points Whole Fraction Form Lookup LeafSyntax.
Import ListNotations.
Local Open Scope lazy_bool_scope.

(** ** Orders *)

Definition point_key (p : point) : positive :=
  match p with
  | LeftEnd => 1
  | RightEnd => 2
  | Corner i => (N.succ_pos i)~0~0
  | Foot i LeftHand => (N.succ_pos i)~0~1
  | Foot i RightHand => (N.succ_pos i)~1~0
  end.

Record known_orders := { by_low : index order; by_high : index order }.

Definition known_from (orders : list order) : known_orders :=
  {| by_low := index_by (fun o => point_key (fst o)) orders; by_high := index_by (fun o => point_key (snd o)) orders |}.

(** A point, and those that an order puts after it, or before it. *)
Definition at_or_after (known : known_orders) (p : point) : list point :=
  p :: map snd (under (point_key p) (by_low known)).
Definition at_or_before (known : known_orders) (p : point) : list point :=
  p :: map fst (under (point_key p) (by_high known)).

(** The orders of Lemma 11. *)
Definition always_holds (p q : point) : bool :=
  match p, q with
  | LeftEnd, (RightEnd | Foot _ LeftHand) | Foot _ RightHand, RightEnd => true
  | _, _ => false
  end.

Fixpoint in_order (known : known_orders) (points : list point) : bool :=
  match points with
  | p :: (q :: _) as rest =>
    (always_holds p q ||| existsb (fun r => point_key r =? point_key q)%positive (at_or_after known p))
      &&& in_order known rest
  | _ => true
  end.

(** ** Marks *)

(** The marks by their numbers, and the numbers by their marks. *)
Record marks := { marked : table point; last_mark : N; numbers : index (N * point); orders_known : known_orders }.

Definition numbers_of (m : marks) (p : point) : list N := map fst (under (point_key p) (numbers m)).

Definition all_marks (first : point) (inner : list point) : list point := first :: inner ++ [RightEnd].

Definition marks_of (known : known_orders) (first : point) (inner : list point) : marks := {|
  marked := tabulate (fun _ p => p) (all_marks first inner);
  last_mark := N.of_nat (S (length inner));
  numbers := index_by (fun '(_, p) => point_key p) (numbered_from 0 (all_marks first inner));
  orders_known := known |}.

(** The marks must be distinct, and in order. *)
Definition checked_marks (known : known_orders) (first : point) (inner : list point) : option marks :=
  let m := marks_of known first inner in
  need forallb (fun p => match numbers_of m p with [_] => true | _ => false end) (all_marks first inner) in
  need in_order known (all_marks first inner) in
  Some m.

(** Past the last mark stands the right end again, so that the marks' places rise throughout. *)
Definition mark (m : marks) (j : N) : point := match lookup (marked m) j with Some p => p | None => RightEnd end.

Fixpoint count_from (first : N) (count : nat) : list N :=
  match count with O => [] | S more => first :: count_from (N.succ first) more end.

(** ** Positions *)

Section Positions.
  Context {W : Whole}.
  Variables (form_of : point -> form) (m : marks).

  Definition position_of (j : N) : position := {| at_mark := j; onward := 0 |}.

  Definition is_position (p : position) : bool := (0 <=? onward p)%Fr &&& (onward p <=? 1)%Fr.

  Definition no_later (p q : position) : bool :=
    (at_mark p <? at_mark q)%N ||| ((at_mark p =? at_mark q)%N &&& (onward p <=? onward q)%Fr).

  Definition is_at (j : N) (p : position) : bool := (at_mark p =? j)%N &&& (onward p =? 0)%Fr.

  Definition position_form (p : position) : form :=
    let here := form_of (mark m (at_mark p)) in
    if (onward p =? 0)%Fr then here
    else (1 - onward p) * here + onward p * form_of (mark m (N.succ (at_mark p))).

  (** The marks from one position to another, both included. *)
  Definition marks_between (start finish : position) : list point :=
    map (mark m) (filter (fun j => no_later start (position_of j) &&& no_later (position_of j) finish)
                    (count_from (at_mark start) (S (N.to_nat (at_mark finish - at_mark start))))).

  (** Whether a stretch that ends, or starts, at a position is known to lie on that hand of a point. *)
  Definition ends_before (finish : position) (p : point) : bool :=
    existsb (fun j => no_later finish (position_of j)) (flat_map (numbers_of m) (at_or_before (orders_known m) p)).
  Definition starts_after (start : position) (p : point) : bool :=
    existsb (fun j => no_later (position_of j) start) (flat_map (numbers_of m) (at_or_after (orders_known m) p)).
End Positions.
