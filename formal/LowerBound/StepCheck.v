(** The test of a step, which is rule 4 of docs/lower-bounds.md, and of a list of steps. It serves a sofa's
    slabs and a polygon's edges alike, for an edge is a trapezoid of no height. *)

From Coq Require Import ZArith List Bool.
From Sofa Require Import Whole Fraction Ratios Contents Polygon.
Import ListNotations.

Definition neighbours {A} (l : list A) : list (A * A) := combine l (tl l).

(** The angle t with tan (t/2) = p/q. *)
Definition double_angle (p q : Z) : triple :=
  {| opposite := 2 * p * q; adjacent := q * q - p * p; hypotenuse := p * p + q * q |}%Z.

Definition triple_at (s : station) : triple := double_angle (station_p s) (station_q s).

Definition unmoved : station := {| station_p := 0; station_q := 1; station_u := 0; station_v := 0 |}.
Definition first_station (stations : list station) : station := hd unmoved stations.
Definition last_station (stations : list station) : station := last stations unmoved.

Inductive arm := First | Second.

Section StepCheck.
  Context {W : Whole}.
  Local Open Scope whole_scope.

  Definition width : whole := of_Z 1099511627776.
  Definition shortest_z : whole := of_Z 7.

  Definition same_angle (s t : triple) : bool :=
    ((sine_of s =? sine_of t) && (cosine_of s =? cosine_of t))%Fr.

  Definition trapezoid : Type := column whole * column whole.

  (** The mirror image by y -> height - y. *)
  Definition mirror_trapezoid (height : whole) (t : trapezoid) : trapezoid :=
    let mirror c := {| column_x := column_x c; column_floor := height - column_ceiling c;
                       column_ceiling := height - column_floor c |} in
    (mirror (fst t), mirror (snd t)).

  (** The greatest value of [side] on the columns, less the least. *)
  Definition span (side : column whole -> whole) (columns : list (column whole)) : whole :=
    match columns with
    | [] => 0
    | first :: _ =>
      fold_left (fun most c => wmax most (side c)) columns (side first) -
      fold_left (fun least c => wmin least (side c)) columns (side first)
    end.

  (** ** Covers: trapezoids that hold runs of slabs *)

  Inductive cover := Slab (t : trapezoid) | Run (t : trapezoid) (left right : cover).

  Definition hull (c : cover) : trapezoid := match c with Slab t | Run t _ _ => t end.

  (** How far c is above the chord from l to r, times that chord's run. *)
  Definition above_chord (side : column whole -> whole) (l r c : column whole) : whole :=
    (side c - side l) * (column_x r - column_x l) - (side r - side l) * (column_x c - column_x l).

  Definition holds_column (t : trapezoid) (c : column whole) : bool :=
    let (l, r) := t in
    (column_x l <? column_x r) && (column_x l <=? column_x c) && (column_x c <=? column_x r) &&
    (0 <=? above_chord column_floor l r c) && (above_chord column_ceiling l r c <=? 0).

  (** Nothing is proved of this construction: [well_nested] checks its result. *)
  Definition around (t t' : trapezoid) : trapezoid :=
    let others := [snd t; fst t'; snd t'] in
    let l := fold_left (fun l c => if column_x c <? column_x l then c else l) others (fst t) in
    let far := fold_left (fun r c => if column_x r <? column_x c then c else r) others (fst t) in
    let r := {| column_x := wmax (column_x far) (column_x l + 1); column_floor := column_floor far;
                column_ceiling := column_ceiling far |} in
    let excess beyond :=
      - (fold_left (fun least c => wmin least (- beyond c))
          (fst t :: others) 0 / (column_x r - column_x l)) in
    let drop := excess (fun c => - above_chord column_floor l r c) in
    let rise := excess (above_chord column_ceiling l r) in
    let widen c := {| column_x := column_x c; column_floor := column_floor c - drop;
                      column_ceiling := column_ceiling c + rise |} in
    (widen l, widen r).

  Fixpoint join_pairs (covers : list cover) : list cover :=
    match covers with
    | c :: c' :: rest => Run (around (hull c) (hull c')) c c' :: join_pairs rest
    | _ => covers
    end.

  Definition covers_of (slabs : list trapezoid) : list cover := Nat.iter 18 join_pairs (map Slab slabs).

  Definition holds_cover (t : trapezoid) (c : cover) : bool :=
    holds_column t (fst (hull c)) && holds_column t (snd (hull c)).

  Fixpoint well_nested (c : cover) : bool :=
    match c with
    | Slab _ => true
    | Run t l r => holds_cover t l && holds_cover t r && well_nested l && well_nested r
    end.

  Definition midway (l r : column whole) : column whole :=
    let mean side := wshiftr (side l + side r) 1 in
    {| column_x := mean column_x; column_floor := mean column_floor; column_ceiling := mean column_ceiling |}.

  Definition is_midway (l r m : column whole) : bool :=
    let is_mean side := side m + side m =? side l + side r in
    is_mean column_x && is_mean column_floor && is_mean column_ceiling.

  (** A slab that fails is halved, so many times at most. *)
  Fixpoint slab_passes (test : trapezoid -> bool) (halvings : nat) (t : trapezoid) : bool :=
    if test t then true else
    match halvings with
    | O => false
    | S fewer =>
      let (l, r) := t in
      let m := midway l r in
      if is_midway l r m then if slab_passes test fewer (l, m) then slab_passes test fewer (m, r) else false
      else false
    end.

  Fixpoint passes (test : trapezoid -> bool) (halvings : nat) (c : cover) : bool :=
    match c with
    | Slab t => slab_passes test halvings t
    | Run t l r => if test t then true else if passes test halvings l then passes test halvings r else false
    end.

  (** ** Rule 4 *)

  (** The first arm has the width 1. The slabs are enlarged [size] times, and a station's u and v count in
      units of [offset_unit] times 2^-40. [is_z] asks for (d). *)
  Record setting := {
    its_bend : triple; its_exit : fraction; is_z : bool; size : fraction; offset_unit : fraction;
      halvings : nat
  }.

  (** The functions F and H of a placement, times [factor] to make them whole. *)
  Record walls := {
    factor : whole; f_x : whole; f_y : whole; f_0 : whole; h_x : whole; h_y : whole; h_0 : whole
  }.

  Definition walls_of (e : setting) (at_ : station) : walls :=
    let (b, t) := (its_bend e, triple_at at_) in
    let '(sb, cb, rb) := (of_Z (opposite b), of_Z (adjacent b), of_Z (hypotenuse b)) in
    let '(s, c, k) := (of_Z (opposite t), of_Z (adjacent t), of_Z (hypotenuse t) * rb * den (size e)) in
    let per_point := num (size e) * den (offset_unit e) in
    let per_offset := k * num (offset_unit e) in
    {| factor := k * den (offset_unit e);
       f_x := (sb * c - cb * s) * per_point; f_y := (cb * c + sb * s) * per_point;
       f_0 := of_Z (station_u at_) * per_offset;
       h_x := - s * rb * per_point; h_y := c * rb * per_point; h_0 := of_Z (station_v at_) * per_offset |}.

  Definition image (w : walls) (x y : whole) : whole * whole :=
    (f_x w * x + f_y w * y - f_0 w, h_x w * x + h_y w * y - h_0 w).

  Definition corners (w : walls) (t : trapezoid) : list (whole * whole) :=
    let (l, r) := t in
    [image w (column_x l) (column_floor l); image w (column_x l) (column_ceiling l);
     image w (column_x r) (column_floor r); image w (column_x r) (column_ceiling r)].

  Definition in_units (w : walls) (length : fraction) : whole :=
    ffloor (length * of_whole (factor w * width))%Fr.

  (** (a) and (d), with the margin m. *)
  Definition clear_of_walls (e : setting) (m : fraction) (w : walls) : whole * whole -> bool :=
    let most_f := in_units w (its_exit e * m) in
    let most_h := in_units w m in
    let least := - in_units w (of_whole shortest_z * m) in
    fun '(f, h) => (f <=? most_f) && (h <=? most_h) && (if is_z e then least <=? wmin f h else true).

  (** (b) and (c). *)
  Definition clear_of_corner (points : list (whole * whole)) : bool :=
    let behind_h := filter (fun '(_, h) => h <? 0) points in
    forallb (fun '(f, h) =>
      if f <? 0 then (0 <=? h) && forallb (fun '(f', h') => f * h' <=? f' * h) behind_h else true) points.

  (** m = (1 + cos (t1 - t0))/2. *)
  Definition margin (t0 t1 : triple) : fraction :=
    ((1 + sine_of t0 * sine_of t1 + cosine_of t0 * cosine_of t1) * ratio 1 2)%Fr.

  Definition valid_step (e : setting) (covers : list cover) (s0 s1 : station) : bool :=
    let m := margin (triple_at s0) (triple_at s1) in
    let walls0 := walls_of e s0 in let clear0 := clear_of_walls e m walls0 in
    let walls1 := walls_of e s1 in let clear1 := clear_of_walls e m walls1 in
    let test t :=
      let p0 := corners walls0 t in
      if forallb clear0 p0
      then let p1 := corners walls1 t in if forallb clear1 p1 then clear_of_corner (p0 ++ p1) else false
      else false in
    (0 <? m)%Fr && forallb (passes test (halvings e)) covers.

  (** ** A passage: steps from one arm to the same or the other *)

  Definition in_arm (e : setting) (covers : list cover) (a : arm) (s : station) : bool :=
    let w := walls_of e s in
    let inside (p : whole * whole) := 0 <=? match a with First => snd p | Second => fst p end in
    forallb (passes (fun t => forallb inside (corners w t)) 0) covers.

  Definition valid_passage (e : setting) (covers : list cover) (from to : arm) (stations : list station)
      : bool :=
    match stations with
    | _ :: _ :: _ =>
      forallb (fun s => 0 <? hypotenuse (triple_at s))%Z stations &&
      in_arm e covers from (first_station stations) && in_arm e covers to (last_station stations) &&
      forallb (fun '(s0, s1) => valid_step e covers s0 s1) (neighbours stations)
    | _ => false
    end.
End StepCheck.
