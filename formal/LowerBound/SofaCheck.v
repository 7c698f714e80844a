(** The rules of docs/lower-bounds.md, by their numbers there. *)

From Coq Require Import ZArith List Bool.
From Sofa Require Import Whole Fraction Problem Polygon.
Import ListNotations.

Definition neighbours {A} (l : list A) : list (A * A) := combine l (tl l).

(** The sine and cosine of a station's angle, which may be obtuse. *)
Definition triple_at (s : station) : triple :=
  let (p, q) := (station_p s, station_q s) in
  {| opposite := 2 * p * q; adjacent := q * q - p * p; hypotenuse := p * p + q * q |}%Z.

Section SofaCheck.
  Context {W : Whole}.
  Local Open Scope whole_scope.

  Definition width : whole := of_Z 1099511627776.
  Definition shortest_z : whole := of_Z 7.

  Definition whole_column (c : column Z) : column whole :=
    {| column_x := of_Z (column_x c); column_floor := of_Z (column_floor c);
       column_ceiling := of_Z (column_ceiling c) |}.

  Definition mirror_column (c : column whole) : column whole :=
    {| column_x := column_x c; column_floor := width - column_ceiling c;
       column_ceiling := width - column_floor c |}.

  Definition trapezoid : Type := column whole * column whole.

  (** ** Rules 1 and 2 *)

  Definition valid_column (c : column whole) : bool :=
    (0 <=? column_floor c) && (column_floor c <? column_ceiling c) && (column_ceiling c <=? width).

  Definition valid_polygon (columns : list (column whole)) : bool :=
    forallb valid_column columns && forallb (fun '(l, r) => column_x l <? column_x r) (neighbours columns).

  Definition twice_area (slabs : list trapezoid) : whole :=
    fold_right (fun '(l, r) sum => sum + (column_x r - column_x l) *
      (column_ceiling l - column_floor l + column_ceiling r - column_floor r)) 0 slabs.

  Definition polygon_area (columns : list (column whole)) : fraction :=
    over (twice_area (neighbours columns)) ((width + width) * width).

  Definition polygon_length (columns : list (column whole)) : fraction :=
    match columns with
    | [] => f0
    | first :: _ => over (column_x (last columns first) - column_x first) width
    end.

  (** ** Covers: trapezoids that hold runs of slabs *)

  Inductive cover := Slab (t : trapezoid) | Run (t : trapezoid) (left right : cover).

  Definition outline (c : cover) : trapezoid := match c with Slab t | Run t _ _ => t end.

  (** How far c is above the chord from l to r, times that chord's run. *)
  Definition above_chord (side : column whole -> whole) (l r c : column whole) : whole :=
    (side c - side l) * (column_x r - column_x l) - (side r - side l) * (column_x c - column_x l).

  Definition holds_column (t : trapezoid) (c : column whole) : bool :=
    let (l, r) := t in
    (column_x l <? column_x r) && (column_x l <=? column_x c) && (column_x c <=? column_x r) &&
    (0 <=? above_chord column_floor l r c) && (above_chord column_ceiling l r c <=? 0).

  (** Nothing is proved of this construction: [well_nested] checks its result. *)
  Definition join (left right : cover) : cover :=
    let '((l, m), (m', r)) := (outline left, outline right) in
    let excess e := wmax 0 e / (column_x r - column_x l) + 1 in
    let drop := excess (- wmin (above_chord column_floor l r m) (above_chord column_floor l r m')) in
    let rise := excess (wmax (above_chord column_ceiling l r m) (above_chord column_ceiling l r m')) in
    let widen c := {| column_x := column_x c; column_floor := column_floor c - drop;
                      column_ceiling := column_ceiling c + rise |} in
    Run (widen l, widen r) left right.

  Fixpoint join_pairs (covers : list cover) : list cover :=
    match covers with c :: c' :: rest => join c c' :: join_pairs rest | _ => covers end.

  Definition covers_of (slabs : list trapezoid) : list cover := Nat.iter 17 join_pairs (map Slab slabs).

  Definition holds_cover (t : trapezoid) (c : cover) : bool :=
    holds_column t (fst (outline c)) && holds_column t (snd (outline c)).

  Fixpoint well_nested (c : cover) : bool :=
    match c with
    | Slab _ => true
    | Run t l r => holds_cover t l && holds_cover t r && well_nested l && well_nested r
    end.

  Fixpoint passes (test : trapezoid -> bool) (c : cover) : bool :=
    match c with
    | Slab t => test t
    | Run t l r => if test t then true else if passes test l then passes test r else false
    end.

  (** ** Rule 4 *)

  (** The functions F and H of a placement, times [factor] to make them whole. *)
  Record walls := {
    factor : whole; f_x : whole; f_y : whole; f_0 : whole; h_x : whole; h_y : whole; h_0 : whole
  }.

  Definition walls_of (b : triple) (at_ : station) : walls :=
    let t := triple_at at_ in
    let '(sb, cb, rb) := (of_Z (opposite b), of_Z (adjacent b), of_Z (hypotenuse b)) in
    let '(s, c, k) := (of_Z (opposite t), of_Z (adjacent t), of_Z (hypotenuse t) * rb) in
    {| factor := k;
       f_x := sb * c - cb * s; f_y := cb * c + sb * s; f_0 := of_Z (station_u at_) * k;
       h_x := - s * rb; h_y := c * rb; h_0 := of_Z (station_v at_) * k |}.

  Definition image (w : walls) (x y : whole) : whole * whole :=
    (f_x w * x + f_y w * y - f_0 w, h_x w * x + h_y w * y - h_0 w).

  Definition corners (w : walls) (t : trapezoid) : list (whole * whole) :=
    let (l, r) := t in
    [image w (column_x l) (column_floor l); image w (column_x l) (column_ceiling l);
     image w (column_x r) (column_floor r); image w (column_x r) (column_ceiling r)].

  (** (a) and (d). *)
  Definition clear_of_walls (z : bool) (most_f most_h least : whole) (points : list (whole * whole))
      : bool :=
    forallb (fun '(f, h) =>
      (f <=? most_f) && (h <=? most_h) && (if z then - least <=? wmin f h else true)) points.

  (** (b) and (c). *)
  Definition clear_of_corner (points : list (whole * whole)) : bool :=
    let behind_h := filter (fun '(_, h) => h <? 0) points in
    forallb (fun '(f, h) =>
      if f <? 0 then (0 <=? h) && forallb (fun '(f', h') => f * h' <=? f' * h) behind_h else true) points.

  (** m = (1 + cos (t1 - t0))/2. *)
  Definition margin (w0 w1 : walls) : fraction :=
    let both := factor w0 * factor w1 in
    over (both + h_x w0 * h_x w1 + h_y w0 * h_y w1) (both + both).

  Definition in_units (w : walls) (length : fraction) : whole :=
    ffloor (length * of_whole (factor w * width))%Fr.

  Definition trapezoid_test (exit : fraction) (z : bool) (w0 w1 : walls) : trapezoid -> bool :=
    let m := margin w0 w1 in
    let far := (of_whole shortest_z * m)%Fr in
    let clear0 := clear_of_walls z (in_units w0 (exit * m)) (in_units w0 m) (in_units w0 far) in
    let clear1 := clear_of_walls z (in_units w1 (exit * m)) (in_units w1 m) (in_units w1 far) in
    fun t => let (p0, p1) := (corners w0 t, corners w1 t) in
      if clear0 p0 && clear1 p1 then clear_of_corner (p0 ++ p1) else false.

  Definition valid_step (exit : fraction) (z : bool) (covers : list cover) (w0 w1 : walls) : bool :=
    (0 <? margin w0 w1)%Fr && forallb (passes (trapezoid_test exit z w0 w1)) covers.

  (** ** Rules 3 and 4 for a turn *)

  Definition same_direction (s t : triple) : bool :=
    ((opposite s * hypotenuse t =? opposite t * hypotenuse s) &&
     (adjacent s * hypotenuse t =? adjacent t * hypotenuse s))%Z.

  Definition valid_turn (b : triple) (exit : fraction) (z : bool) (columns : list (column whole))
      (turn : list station) : bool :=
    match turn with
    | start :: _ :: _ =>
      let finish := last turn start in
      let covers := covers_of (neighbours columns) in
      forallb (fun s => 0 <? station_q s)%Z turn &&
      (station_p start =? 0)%Z && (station_v start =? 0)%Z &&
      same_direction (triple_at finish) b && (station_u finish =? 0)%Z &&
      forallb well_nested covers &&
      forallb (fun '(w0, w1) => valid_step exit z covers w0 w1) (neighbours (map (walls_of b) turn))
    | _ => false
    end.

  (** ** Rule 5, and all of them. [z] asks for (d). *)

  Definition check_sofa (b : triple) (exit : fraction) (both_ways z : bool) (area : fraction)
      (longest : option fraction) (data : sofa_data) : bool :=
    let columns := map whole_column (columns data) in
    (2 <=? length columns)%nat && valid_polygon columns && (area <=? polygon_area columns)%Fr &&
    match longest with Some l => (polygon_length columns <=? l)%Fr | None => true end &&
    match turns data, both_ways with
    | [turn], false => valid_turn b exit z columns turn
    | [turn; other], true =>
      valid_turn b exit z columns turn && valid_turn b exit z (map mirror_column columns) other
    | _, _ => false
    end.
End SofaCheck.
