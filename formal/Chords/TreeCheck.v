(** Checking a tree of chord leaves. *)
From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Problem Points Whole Fraction Trigonometry LengthBound.
From Sofa Require Import Tree Toolkit UnitFrame RootBox SideConditions ChordLeaf Rounding.
Import ListNotations.
Local Open Scope whole_scope.

Section TreeCheck.
  Context {W : Whole}.

  Fixpoint halves (B : box) (i : nat) (parts : whole) : option (box * box) :=
    match B, i with
    | [], _ => None
    | (low, high) :: B, O => let cut := low + (high - low) / of_Z 256 * parts in Some ((low, cut) :: B, (cut, high) :: B)
    | r :: B, S i => if* (lower, upper) := halves B i parts in Some (r :: lower, r :: upper)
    end.

  (** Tests every leaf, and adds the boxes of the open nodes to [opened]. *)
  Fixpoint walk (setup : setting) (t : tree) (B : box) (opened : list box) : option (list box) :=
    match t with
    | OpenNode => Some (B :: opened)
    | LeafNode leaf => if check_chord_leaf setup B leaf then Some opened else None
    | SplitNode i parts lower upper =>
      if* (lower_box, upper_box) := halves B i (of_Z parts) in
      if* opened := walk setup lower lower_box opened in
      walk setup upper upper_box opened
    end.

  (** All that the trees of one problem, floor and bound need, before any rounding. *)
  Record forest := { root : box; longest : fraction; exact_tools : toolkit fraction; target : fraction; last_index : nat }.

  Definition forest_of (P : problem) (floor bound : Q) (side_conditions : list (affine fraction)) : forest :=
    let longest := length_bound P in {|
      root := root_box P longest (of_Q floor);
      longest := longest;
      exact_tools := Build_toolkit (obstacles_of P false) (obstacles_of P true) side_conditions;
      target := of_Q bound;
      last_index := index_of_width P
    |}.

  Definition reach_of (B : box) : whole := fold_right (fun '(low, high) => wmax (wmax (- low) high)) whole_span B.

  Definition setting_of (f : forest) (D : whole) : setting :=
    let D := wmax 1 D in
    let reach := reach_of (root f) in
    {| tools := round_toolkit D reach (fceil (over reach whole_span * longest f)) (exact_tools f);
       denominator := D; width_index := last_index f; target_num := num (target f); target_den := den (target f) |}.

  (** Numbers of one word decide all but the closest leaves. A tree that fails with them is tried again with no rounding,
      so that the verdict is that of docs/certificate.md. *)
  Definition quick_setting (f : forest) : setting := setting_of f (of_Z (2 ^ 56)).

  Definition open_boxes (f : forest) (quick : setting) (t : tree) (B : box) : option (list box) :=
    match walk quick t B [] with
    | Some opened => Some opened
    | None => walk (setting_of f (common_denominator (exact_tools f))) t B []
    end.

  Definition fit_for_trees (P : problem) (floor bound : Q) : bool :=
    (length (halls P) <=? 64)%nat && (0 <? of_Q floor)%Fr && (of_Q floor <=? of_Q bound)%Fr.

  (** A whole tree within a step, with a side condition for each of its orders. *)
  Definition check_tree_given (P : problem) (floor bound : Q) (given : list (affine fraction)) (t : tree) :
    bool :=
    if fit_for_trees P floor bound && (length given <=? 128)%nat then
      let f := forest_of P floor bound (support_conditions P ++ given) in
      match open_boxes f (quick_setting f) t (root f) with Some [] => true | _ => false end
    else false.

  Definition check_tree (P : problem) (floor bound : Q) (orders : list order) : tree -> bool :=
    check_tree_given P floor bound (map (order_condition P) orders).
End TreeCheck.
