(** Branching on the depths of the raised edges, and the test in each cell (docs/second-order.md, "Cells").
    Definitions only. *)
From Coq Require Import ZArith Reals List.
From Sofa Require Import Whole Fraction Terms Form Elimination.
Import ListNotations.

Section Cells.
  Context {W : Whole}.

  (** What a leaf, or a part of one, says of the shapes that meet its orders. *)
  Record bound := {
    products : list (form * form);  (** Their sum is Phi. *)
    conditions : list form;
    edges : list form               (** The depths of the raised edges. *)
  }.

  Definition admissible (z : valuation) (b : bound) : Prop :=
    Forall (fun c => 0 <= eval z c)%R (conditions b) /\ Forall (fun s => 0 <= eval z s <= 1)%R (edges b).

  Inductive cells :=
  | SplitSum (cut : fraction) (lower upper : cells)
  | SplitDepth (edge : nat) (cut : fraction) (lower upper : cells)
  | Cell (shift secant_weight : fraction) (weights : list fraction).

  (** A range for the values of a form. *)
  Record range := { ranged : form; low : fraction; high : fraction }.

  Definition up_to (cut : fraction) (r : range) := {| ranged := ranged r; low := low r; high := cut |}.
  Definition from (cut : fraction) (r : range) := {| ranged := ranged r; low := cut; high := high r |}.

  Fixpoint narrow (edge : nat) (by_cut : range -> range) (depths : list range) : list range :=
    match depths, edge with
    | [], _ => []
    | r :: rest, O => by_cut r :: rest
    | r :: rest, S later => r :: narrow later by_cut rest
    end.

  (** How far a depth is from the least and from the most that it can be in a cell. *)
  Definition above_low (r : range) : form := ranged r - constant (low r).
  Definition below_high (sum r : range) : form := constant (fmin (high r) (high sum)) - ranged r.

  Definition faces (sum : range) (depths : list range) : list form :=
    above_low sum :: flat_map (fun r => [above_low r; below_high sum r]) depths.

  Definition secants (weight : fraction) (sum : range) (depths : list range) : list (form * form) :=
    if (0 <? weight)%Fr then map (fun r => (weight * above_low r, below_high sum r)%A) depths else [].

  Section OneLeaf.
    (** [rows] lists the rows in the order of elimination. *)
    Variables (reach : whole) (row_of : N -> N) (rows : list N).

    Fixpoint subtract_products (products : list (form * form)) (e : estimate) : estimate :=
      match products with
      | [] => e
      | (f, g) :: rest => subtract_products rest (subtract (round row_of f) (round row_of g) e)
      end.

    Fixpoint subtract_weighted (weights : list fraction) (conditions : list rounded) (e : estimate) : estimate :=
      match weights, conditions with
      | weight :: weights, condition :: conditions =>
        subtract_weighted weights conditions
          (if (0 <? num weight)%W then subtract (round row_of (constant weight)) condition e else e)
      | _, _ => e
      end.

    (** T - Phi, and the leaf's own conditions. All its cells share them. *)
    Variables (slack : estimate) (shared : list rounded).

    (** If every cell passes, what is left of the budget. *)
    Fixpoint test_cells (tree : cells) (sum : range) (depths : list range) (budget : N) : option N :=
      match tree with
      | SplitSum cut lower upper =>
        match test_cells lower (up_to cut sum) depths budget with
        | Some budget => test_cells upper (from cut sum) depths budget
        | None => None
        end
      | SplitDepth edge cut lower upper =>
        match test_cells lower sum (narrow edge (up_to cut) depths) budget with
        | Some budget => test_cells upper sum (narrow edge (from cut) depths) budget
        | None => None
        end
      | Cell shift secant_weight weights =>
        let Q := subtract_weighted weights (shared ++ map (round row_of) (faces sum depths))
                   (subtract_products (secants secant_weight sum depths) slack) in
        test reach (in_units (in_units (num shift)) / den shift) rows Q budget
      end.
  End OneLeaf.

  Definition first_cell_sum (edges : list form) : range :=
    {| ranged := form_sum edges; low := 0; high := fold_right (fun _ count => 1 + count)%Fr 0%Fr edges |}.
  Definition first_cell_depth (edge : form) : range := {| ranged := edge; low := 0; high := 1 |}.

  (** Whether Phi is at most the target wherever the variables are admissible and within the reach. *)
  Definition check_cells (reach : whole) (target : fraction) (b : bound)
      (order : list N) (tree : cells) (budget : N) : bool :=
    let row_of := rows_of order in
    let slack := subtract_products row_of ((constant (- target), constant 1) :: products b) zero_estimate in
    match test_cells reach row_of (map row_of order) slack (map (round row_of) (conditions b))
            tree (first_cell_sum (edges b)) (map first_cell_depth (edges b)) budget with
    | Some _ => true
    | None => false
    end.
End Cells.
