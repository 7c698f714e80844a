(** A shape as a leaf sees it, and the values of its variables. Definitions only. *)
From Coq Require Import Reals ZArith List.
From Sofa Require Import Shapes Problem Points Terms Normals Lines.
From Sofa Require Export Unknowns.
Local Open Scope R_scope.

(** A shape that has been moved sideways until it spans -l <= x <= l, and perhaps slid up. It may have left the
    butterfly, but all that a leaf uses of it still holds. The proofs about leaves are all about one such. *)
Class Standing := {
  the_problem : problem;
  the_shape : region;
  is_smooth_shape : bool;
  is_slid : bool;

  the_problem_proper : proper the_problem;
  the_shape_is_shape : shape the_shape;
  centred : left_end the_shape = - right_end the_shape;
  fits_hall : forall h, In h (halls the_problem) ->
    in_hallway (facing (is_mirrored h) the_shape) (bend the_problem) (exit the_problem) (rotation h);
  fits_between_halls : is_smooth_shape = true -> forall h h' a,
    In h (halls the_problem) -> In h' (halls the_problem) -> is_mirrored h' = is_mirrored h ->
    quadrant a -> sine (rotation h) <= sine a <= sine (rotation h') ->
    in_hallway (facing (is_mirrored h) the_shape) (bend the_problem) (exit the_problem) a;
  in_final_strip : has_butterfly the_problem -> forall x y, the_shape x y ->
    let (b, last) := (bend the_problem, final_max the_problem) in
    extent the_shape b RightHand last - strip_width b (exit the_problem) (final_min the_problem) last
      <= along b RightHand last x y;
  touches_ceiling : is_slid = true -> exists x, the_shape x 1
}.

Section Values.
  Context {S : Standing}.

  Definition half_length : R := right_end the_shape.

  (** The region whose floor is this side of the shape. *)
  Definition seen_from (side : bool) : region := facing side the_shape.

  Definition standing_places : Places := place the_shape the_problem.

  (** Past the hallways' supports comes that of the final strip. *)
  Definition support_value (i : N) (which : hand) : R :=
    match nth_error (halls the_problem) (N.to_nat i) with
    | Some h => extent (seen_from (is_mirrored h)) (bend the_problem) which (rotation h)
    | None => extent the_shape (bend the_problem) RightHand (final_max the_problem)
    end.

  Definition standing_values : valuation := fun variable =>
    match variable with
    | Npos k~0 => support_value (Pos.pred_N k) LeftHand
    | Npos k~1 => support_value (Pos.pred_N k) RightHand
    | _ => half_length
    end.

  (** No variable exceeds the limit in size, by Lemma 17. *)
  Definition standing_unknowns : Unknowns := {|
    own_count := variable_count the_problem; own_values := standing_values;
    size_limit := half_length + exit the_problem + 2 |}.
End Values.

#[export] Existing Instances standing_places standing_unknowns.
Coercion standing_unknowns : Standing >-> Unknowns.
