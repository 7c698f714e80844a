(** The points of a shape and their orders (docs/second-order.md, "Points and facts"). Definitions only. *)
From Coq Require Import Reals ZArith List.
From Sofa Require Import Shapes Problem.
Open Scope R_scope.

(** A hallway of a problem. *)
Record hall := { is_mirrored : bool; rotation : triple }.

(** Hallways count from 0, plain before mirrored. *)
Definition halls (P : problem) : list hall :=
  map (Build_hall false) (plain P) ++ map (Build_hall true) (mirrored P).

(** A mirrored hallway looks at the shape's reflection. *)
Definition facing (reflected : bool) (K : region) : region := if reflected then mirror K else K.

Definition left_end (K : region) : R := - support K (-1) 0.
Definition right_end (K : region) : R := support K 1 0.

(** The p and q of the docs: where the outer walls touch K. *)
Definition max_f (K : region) (b a : angle) : R := support K (cos_phi b a) (sin_phi b a).
Definition max_h (K : region) (a : angle) : R := support K (- sine a) (cosine a).

Definition corner_x (K : region) (b : angle) (w : R) (a : angle) : R :=
  ((max_f K b a - w) * cosine a - (max_h K a - 1) * sin_phi b a) / sine b.
Definition corner_y (K : region) (b : angle) (w : R) (a : angle) : R :=
  ((max_f K b a - w) * sine a + (max_h K a - 1) * cos_phi b a) / sine b.

(** Where a wall crosses the ceiling. *)
Definition left_foot (K : region) (a : angle) : R := (cosine a - max_h K a) / sine a.
Definition right_foot (K : region) (b a : angle) : R := (max_f K b a - sin_phi b a) / cos_phi b a.

Inductive hand := LeftHand | RightHand.

Inductive point := LeftEnd | RightEnd | Corner (i : N) | Foot (i : N) (which : hand).

(** The point that has this number in a certificate. *)
Definition point_of (number : N) : point :=
  match number with
  | 0 => LeftEnd
  | 1 => RightEnd
  | _ => let (i, kind) := N.div_eucl (number - 2) 3 in
         match kind with 0 => Corner i | 1 => Foot i LeftHand | _ => Foot i RightHand end
  end%N.

Definition corner_of (K : region) (b : angle) (w : R) (h : hall) : R :=
  corner_x (facing (is_mirrored h) K) b w (rotation h).
Definition foot_of (K : region) (b : angle) (h : hall) (which : hand) : R :=
  match which with
  | LeftHand => left_foot (facing (is_mirrored h) K) (rotation h)
  | RightHand => right_foot (facing (is_mirrored h) K) b (rotation h)
  end.

(** The points of a hallway that does not exist stand at the left end. *)
Definition place (K : region) (P : problem) (p : point) : R :=
  match p with
  | LeftEnd => left_end K
  | RightEnd => right_end K
  | Corner i =>
    match nth_error (halls P) (N.to_nat i) with
    | Some h => corner_of K (bend P) (exit P) h
    | None => left_end K
    end
  | Foot i which =>
    match nth_error (halls P) (N.to_nat i) with Some h => foot_of K (bend P) h which | None => left_end K end
  end.

Definition order : Type := point * point.

Definition meets (K : region) (P : problem) (o : order) : Prop := place K P (fst o) <= place K P (snd o).
