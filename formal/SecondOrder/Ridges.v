(** The terms of a ridge, and the speeds of a block, as forms (docs/ridge.md). Definitions only. *)
From Coq Require Import ZArith List Bool.
From Sofa Require Import Points Whole Fraction Form Lookup LeafSyntax Lines Marks.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Section Ridges.
  Context {W : Whole}.

  (** The sine of the angle from h to h'. *)
  Definition apart (h h' : entry) : fraction := turn_sine (left_normal h) (left_normal h').

  Definition all_rise (h0 h1 h2 h3 : entry) : bool :=
    (0 <? apart h0 h1)%Fr &&& (0 <? apart h1 h2)%Fr &&& (0 <? apart h2 h3)%Fr.

  (** ** Lemma 21 *)

  (** kappa (0, 1, 2) over sin (alpha1 - alpha0), or over sin (alpha2 - alpha1). The hypotenuses cancel, which
      keeps the numbers short. *)
  Definition kappa_form (over_first : bool) (which : hand) (h0 h1 h2 : entry) : form :=
    let '(n0, n1, n2) := (left_normal h0, left_normal h1, left_normal h2) in
    let cross n n' := (across n * upward n' - upward n * across n')%W in
    let term c h := support_times (of_whole c) h which in
    over 1 (if over_first then cross n0 n1 * norm n2 else cross n1 n2 * norm n0)%W *
      (term (cross n1 n2 * norm n0)%W h0 + term (cross n0 n1 * norm n2)%W h2 - term (cross n0 n2 * norm n1)%W h1).

  Definition excess_form (which : hand) (h0 h1 h2 h3 : entry) : form :=
    constant (arm_on h1 which * (1 - turn_cosine (left_normal h1) (left_normal h2)))
    + kappa_form true which h0 h1 h2 + kappa_form false which h1 h2 h3.

  Definition sag_form (h0 h1 h2 h3 : entry) : form :=
    (1 / unit_y (right_normal h1)) * excess_form RightHand h0 h1 h2 h3
    + (1 / unit_y (left_normal h2)) * excess_form LeftHand h0 h1 h2 h3.

  (** Minus the term of the piece between the corners of h2 and h1. *)
  Definition ridge_product (lines : catalogue) (h1 h2 : entry) (sag : form) : form * form :=
    (corner_x_form lines h2 - corner_x_form lines h1,
     half * (corner_y_form lines h1 + corner_y_form lines h2 - over 1 (of_Z 3) * sag))%A.

  Definition ridge_piece (lines : catalogue) (h0 h1 h2 h3 : entry) : option (form * form) :=
    need all_rise h0 h1 h2 h3 in Some (ridge_product lines h1 h2 (sag_form h0 h1 h2 h3)).

  Section OneRidge.
    (** The hallways that a ridge may name, and the product for four of them, from right to left. *)
    Variables (allowed : N -> option entry) (piece : entry -> entry -> entry -> entry ->
      option (form * form)).
    Variable m : marks.

    Definition corner_at (j : N) : option entry :=
      match mark m j with Corner i => allowed i | _ => None end.

    (** The pieces from the mark j on. That is the corner of h2, and h3 comes before it. *)
    Fixpoint ridge_from (pieces : nat) (j : N) (h3 h2 right_neighbour : entry) : option (list (form * form)) :=
      match pieces with
      | O => Some []
      | S more =>
        let? h1 := corner_at (N.succ j) in
        let? h0 := match more with O => Some right_neighbour | _ => corner_at (N.succ (N.succ j)) end in
        let? product := piece h0 h1 h2 h3 in
        let? rest := ridge_from more (N.succ j) h2 h1 right_neighbour in
        Some (product :: rest)
      end.

    Definition ridge_products (start finish : position) (left_neighbour right_neighbour : N) :
      option (list (form * form)) :=
      let (first, last) := (at_mark start, at_mark finish) in
      need is_at first start &&& is_at last finish &&& (first <? last)%N &&& (last <=? last_mark m)%N in
      let? before := allowed left_neighbour in
      let? after := allowed right_neighbour in
      let? h := corner_at first in
      ridge_from (N.to_nat (last - first)) first before h after.
  End OneRidge.

  (** ** Lemma 22 *)

  Definition walls_x_form (which : hand) (h h' : entry) : form := (1 / apart h h') *
    (support_times (unit_y (normal_on h' which)) h which - support_times (unit_y (normal_on h which)) h' which).
  Definition walls_y_form (which : hand) (h h' : entry) : form := (1 / apart h h') *
    (support_times (unit_x (normal_on h which)) h' which - support_times (unit_x (normal_on h' which)) h which).

  Definition speed_form (h0 h1 h2 h3 h : entry) : form :=
    let '(s, c) := (- unit_x (left_normal h), unit_y (left_normal h))%Fr in
    let '(c', s') := (unit_x (right_normal h), unit_y (right_normal h)) in
    (c * s' + s * c') * (walls_x_form RightHand h2 h3 - walls_x_form LeftHand h0 h1)
    + (s * s' - c * c') * (walls_y_form RightHand h2 h3 - walls_y_form LeftHand h0 h1)
    - constant (arm_on h RightHand * s + c').
End Ridges.
