(** A tree of chords within a forward step: an order of a half, as a side condition. Definitions only. *)

From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Problem Points Whole Fraction Trigonometry Lookup Lines.
From Sofa Require Import Tree Toolkit SideConditions TreeCheck SharpProblem.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Section Trees.
  Context {W : Whole}.
  Variables (P : problem) (tilt : triple).

  Definition tilted_position (left : bool) (p : point) : option (affine fraction) :=
    let from i x y :=
      let? _ := nth_error (plain P) (N.to_nat i) in
      Some (add_multiple (add_multiple (fixed_at 0) (if left then - fcos tilt else fcos tilt)
        (position_of P x))
              (- fsin tilt) y) in
    match p with
    | Corner i => from i p (Build_affine f0 f0 [(S (2 * N.to_nat i), f1)])
    | Foot i RightHand => from i (Foot i (hand_in left RightHand)) (Build_affine f0 f1 [])
    | _ => None
    end.

  Definition tilted_condition (o : bool * order) : option (affine fraction) :=
    let? low := tilted_position (fst o) (fst (snd o)) in
    let? high := tilted_position (fst o) (snd (snd o)) in
    Some (difference high low).

  Definition check_tilted_tree (floor bound : Q) (orders : list (bool * order)) (t : tree) : bool :=
    allows_trees P &&& negb (has_strip P) &&&
    match map_all tilted_condition orders with Some given => check_tree_given P floor bound given t | None =>
      false end.
End Trees.
