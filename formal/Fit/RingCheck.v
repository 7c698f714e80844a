(** The rules for a ring, of docs/fit-proof.md. A flag [second] says which corner is meant. *)

From Coq Require Import ZArith List Bool.
From Sofa Require Import Whole Fraction Contents Outline Lookup Polygon StepCheck ClaimCheck FitPiece.
Import ListNotations.

(** The normals f and h are e and n, or e and -n, or n and -e. *)
Inductive corner := Right_turn | Left_turn | Right_after_left.

Definition corner_of (r : rule) (second : bool) : corner :=
  match r, second with
  | Zigzag, false | Both_turns, true => Left_turn
  | Zigzag, true => Right_after_left
  | _, _ => Right_turn
  end.

Definition mark_of (second : bool) (this : range) : mark :=
  if second then second_mark this else first_mark this.

Definition is_reached (r : rule) (second : bool) (this : range) : bool :=
  match r, second with One_turn, true => false | _, _ => reached (mark_of second this) end.

(** Rule 2. *)
Definition needs_pair (r : rule) (across : arm) (this : range) : bool :=
  let (one, two) := (is_reached r false this, is_reached r true this) in
  match r, across with
  | Zigzag, First => negb one || two
  | Zigzag, Second => xorb one two
  | _, First => negb (one || two)
  | _, Second => one || two
  end.

Definition pair_of (across : arm) (this : range) : option (Z * Z) :=
  match across with First => across_first this | Second => across_second this end.

Definition is_unit (t : triple) : bool :=
  ((0 <? hypotenuse t) &&
    (opposite t * opposite t + adjacent t * adjacent t =? hypotenuse t * hypotenuse t))%Z.

Section RingCheck.
  Context {W : Whole}.
  Local Open Scope fraction_scope.

  (** The first arm has the width 1, and the edges are enlarged [size] times. *)
  Variables (r : rule) (b : triple) (exit size : fraction) (numbered : table trapezoid).

  Definition point_on (edge share : Z) : option (fraction * fraction) :=
    let? (from, to) := lookup numbered (Z.to_N edge) in
    let s := ratio share 1099511627776 in
    let mixed side := if (share =? 0)%Z then of_whole (side from)
                      else of_whole (side from) + s * of_whole (side to - side from) in
    need (0 <=? s) && (s <=? 1) in Some (mixed column_x, mixed column_floor).

  Definition along_h (t : triple) (x y : fraction) : fraction := cosine_of t * y - sine_of t * x.
  Definition along_f (t : triple) (x y : fraction) : fraction :=
    sine_of b * (cosine_of t * x + sine_of t * y) + cosine_of b * along_h t x y.

  Definition corner_f (c : corner) : triple -> fraction -> fraction -> fraction :=
    match c with Right_after_left => along_h | _ => along_f end.
  Definition corner_h (c : corner) (t : triple) (x y : fraction) : fraction :=
    match c with
    | Right_turn => along_h t x y
    | Left_turn => - along_h t x y
    | Right_after_left => - along_f t x y
    end.

  (** The vertex is more than [gap] beyond the point, along the normal. *)
  Definition beyond (normal : fraction -> fraction -> fraction) (gap : fraction) (vertex : Z)
      (point : option (fraction * fraction)) : bool :=
    match point_on vertex 0, point with
    | Some (x, y), Some (x', y') => gap * of_whole width <? size * normal (x - x') (y - y')
    | _, _ => false
    end.

  Definition valid_mark (second : bool) (before this : range) : bool :=
    match blocked_by (mark_of second this) with
    | Some block =>
      let inner := point_on (block_edge block) (block_share block) in
      beyond (corner_f (corner_of r second) (range_angle this)) exit (block_a block) inner &&
      beyond (corner_h (corner_of r second) (range_angle this)) 1 (block_b block) inner
    | None => eqb (is_reached r second before) (is_reached r second this)
    end.

  Definition valid_pair (across : arm) (this next : range) : bool :=
    match pair_of across this with
    | Some (high, low) =>
      let too_far t := match across with
                       | First => beyond (along_h t) 1 high (point_on low 0)
                       | Second => beyond (along_f t) exit high (point_on low 0)
                       end in
      too_far (range_angle this) && too_far (range_angle next)
    | None => negb (needs_pair r across this)
    end.

  Definition valid_range (this next : range) : bool :=
    let (t, t') := (range_angle this, range_angle next) in
    is_unit t && (sine_of t * cosine_of t' <? cosine_of t * sine_of t') &&
    valid_mark false this next && valid_mark true this next &&
    valid_pair First this next && valid_pair Second this next.

  Definition valid_ring (ring : list range) : bool :=
    negb (is_nil ring) && forallb (fun '(this, next) => valid_range this next) (edges ring).
End RingCheck.
