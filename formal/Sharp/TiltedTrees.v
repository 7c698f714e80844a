(** A tree of chords within a forward step: an order of a half, as a side condition. Definitions only. *)

From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Problem Points Whole Fraction Trigonometry Lookup Lines.
From Sofa Require Import Tree Toolkit SideConditions TreeCheck SharpProblem Views Trails.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Section Trees.
  Context {W : Whole}.
  Variables (P : problem) (tilt : triple) (views : bool -> view).

  Definition corner_height (i : N) : affine fraction := Build_affine f0 f0 [(S (2 * N.to_nat i), f1)].

  Definition tilted_position (left : bool) (p : point) : option (affine fraction) :=
    let from i x y :=
      let? _ := nth_error (plain P) (N.to_nat i) in
      Some (add_multiple (add_multiple (fixed_at 0) (if left then - fcos tilt else fcos tilt)
        (position_of P x))
              (- fsin tilt) y) in
    match p with
    | Corner i => from i p (corner_height i)
    | Foot i RightHand => from i (Foot i (hand_in left RightHand)) (Build_affine f0 f1 [])
    | _ => None
    end.

  (** The corner of h along the normal of the wall that is the right one of l in the half. *)
  Definition trail_position (left : bool) (l h : entry) : affine fraction :=
    let n := normal_of (bend P) (rotation (hall_of l)) (hand_in left RightHand) in
    add_multiple (add_multiple (fixed_at 0) (unit_x n) (position_of P (Corner (number_of h))))
      (unit_y n) (corner_height (number_of h)).

  Definition tilted_condition (o : view_order) : option (affine fraction) :=
    match trail_of (views (fst o)) (snd o) with
    | Some t =>
      let position := trail_position (fst o) (leader t) in
      Some (difference (position (high_corner t)) (position (low_corner t)))
    | None =>
      let? low := tilted_position (fst o) (fst (snd o)) in
      let? high := tilted_position (fst o) (snd (snd o)) in
      Some (difference high low)
    end.

  Definition check_tilted_tree (floor bound : Q) (orders : list view_order) (t : tree) : bool :=
    allows_trees P &&& negb (has_strip P) &&&
    match map_all tilted_condition orders with Some given => check_tree_given P floor bound given t | None =>
      false end.
End Trees.
