(** The check of a second-order leaf (docs/second-order.md, "The bound"). Definitions only. *)
From Coq Require Import ZArith List Bool.
From Sofa Require Import Problem Points Whole Fraction Trigonometry LengthBound Form Cells Lookup.
From Sofa Require Import LeafSyntax Lines Marks Chains Ridges.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Definition is_foot (p : point) : bool := match p with Foot _ _ => true | _ => false end.

(** Only a foot moves sideways when the shape slides up. *)
Definition may_slide (orders : list order) : bool := forallb (fun '(p, q) => negb (is_foot p || is_foot q)) orders.

Section Stretches.
  Context {W : Whole}.
  Variables (m : marks) (stretch_bound : position -> position -> course_of_stretch -> N ->
    option (bound * N)).

  Fixpoint stretches_bound (start : position) (stretches : list (position * course_of_stretch)) (next : N) :
    option (bound * N) :=
    match stretches with
    | [] => need is_at (last_mark m) start in Some (nothing, next)
    | (finish, course) :: later =>
      need is_position finish &&& no_later start finish &&& no_later finish (position_of (last_mark m)) in
      let? (first, next) := stretch_bound start finish course next in
      let? (rest, last) := stretches_bound finish later next in
      Some (join first rest, last)
    end.
End Stretches.

Section Leaf.
  Context {W : Whole}.

  (** [smooth] says whether the lemma's method is [ridge]. *)
  Variables (smooth : bool) (lines : catalogue).

  Section Side.
    Variables (m : marks) (slid side : bool).

    Definition stretch_bound (start finish : position) (course : course_of_stretch) (next : N) : option (bound * N) :=
      match course with
      | AlongCorner i =>
        let? h := entry_on lines side i in
        let place := position_form (place_form lines) m in
        Some (corner_bound lines h (place start) (place finish), next)
      | AlongChain links => chain_bound lines m slid side start finish links next
      | AlongRidge before after =>
        need smooth in
        let? terms := ridge_products (entry_on lines side) (ridge_piece lines) m start finish before after in
        Some (only_products terms, next)
      end.
  End Side.

  Definition side_bound (known : known_orders) (slid side : bool) (layout : side_layout) (next : N) :
    option (bound * N) :=
    let? m := checked_marks known LeftEnd (inner_marks layout) in
    stretches_bound m (stretch_bound m slid side) (position_of 0) (stretches layout) next.

  (** The strip between the shape's ends, and the conditions that the step supplies. *)
  Definition opening (orders : list order) (further : list form) : bound := {|
    products := [(right_end_form - left_end_form, constant 1)%A];
    conditions := map (fun '(p, q) => place_form lines q - place_form lines p)%A orders ++ further;
    edges := [] |}.

  Definition leaf_bound (P : problem) (orders : list order) (further : list form) (l : leaf) : option bound :=
    let (known, slid) := (known_from orders, may_slide orders) in
    let? (floor, next) := side_bound known slid on_floor (floor_layout l) (variable_count P) in
    let? (ceiling, _) := side_bound known slid on_ceiling (ceiling_layout l) next in
    Some (join (opening orders further) (join floor ceiling)).

  (** Lemma 17. *)
  Definition reach_of (P : problem) : whole := fceil (half * length_bound P) + fceil (fexit P) + of_Z 2.

  (** How many entries a leaf's eliminations may update in all. *)
  Definition most_updates : N := if smooth then 268435456 else 33554432.

  (** Whether no shape that meets the orders and the further conditions has an area above the target. *)
  Definition check_leaf (P : problem) (target : fraction)
      (orders : list order) (further : list form) (l : leaf) : bool :=
    match leaf_bound P orders further l with
    | Some b => check_cells (reach_of P) target b (elimination_order l) (leaf_cells l) most_updates
    | None => false
    end.
End Leaf.
