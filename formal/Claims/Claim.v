(** The claims of certificates, and what each says in the words of Statement.v and Outline.v. *)

From Coq Require Import Reals QArith List.
Require Import Sofa.Contents Sofa.Statement Sofa.Outline.
Open Scope R_scope.

Inductive course :=
| One_corner
| Ambidextrous
| Z_corridor
| Bend (b : triple)
| Exact_bend (b : triple) (degrees : Q) (* The triple is only a means to the proof. *)
| Bend_by (b : triple) (v : way)
| Exact_bend_by (b : triple) (degrees : Q) (v : way).

(** A claim names no width, or one for the whole corridor, or one for each arm. *)
Inductive widths := Unit_width | Width (w : Q) | Two_widths (first second : Q).

Definition first_width (w : widths) : Q :=
  match w with Unit_width => 1%Q | Width w | Two_widths w _ => w end.
Definition second_width (w : widths) : Q :=
  match w with Unit_width => 1%Q | Width w | Two_widths _ w => w end.

Inductive claim :=
| Area (c : course) (w : widths) (area : Q)
| At_least (c : course) (w : widths) (at_least : Q)
| Enclosure (c : course) (w : widths) (at_least area : Q)
| Rotation (degrees area : Q)
| Fit (c : course) (w : widths) (is_mirrored : bool) (outline : list (Q * Q)) (at_least at_most : Q).

Definition radians (degrees : Q) : R := Q2R degrees * PI / 180.

(** The angle of a triple. It is above 90 degrees if the adjacent side is negative. *)
Definition radians_of (b : triple) : R :=
  let acute := asin (IZR (opposite b) / IZR (hypotenuse b)) in
  if (adjacent b <? 0)%Z then PI - acute else acute.

(** S gets round the bend b by a motion that turns it clockwise, in all, by more than b - 90 degrees if it is
    of the forward way, and by no more if it is of the reverse way. *)
Definition gets_round_by (v : way) (b w1 w2 : R) (S : set) : Prop :=
  exists m omega, carries_round b w1 w2 m S /\ turns_by m omega /\
  match v with Forward => omega > b - PI / 2 | Reverse => omega <= b - PI / 2 end.

(** Claims on the Z-shaped corridor are for every real D >= 7. The other courses ignore D.
    Only one corner has a second width. *)
Definition follows (c : course) (w1 w2 D : R) (S : set) : Prop :=
  match c with
  | One_corner => gets_round (PI / 2) w1 w2 S
  | Ambidextrous => turns_both_ways w1 S
  | Z_corridor => passes_z w1 D S
  | Bend b => gets_round (radians_of b) w1 w2 S
  | Exact_bend _ degrees => gets_round (radians degrees) w1 w2 S
  | Bend_by b v => gets_round_by v (radians_of b) w1 w2 S
  | Exact_bend_by _ degrees v => gets_round_by v (radians degrees) w1 w2 S
  end.

Definition upper_bound (c : course) (w1 w2 T : R) : Prop :=
  forall D S, D >= 7 -> sofa S -> follows c w1 w2 D S -> area_at_most S T.

(** One sofa serves for every D. *)
Definition lower_bound (c : course) (w1 w2 T : R) : Prop :=
  exists S, sofa S /\ area_at_least S T /\ forall D, D >= 7 -> follows c w1 w2 D S.

(** Every motion that takes a sofa of area above T round the right angle turns it clockwise, in all,
    by at least [least] radians. *)
Definition rotation_bound (least T : R) : Prop :=
  forall S m, sofa S -> carries_round (PI / 2) 1 1 m S ->
  area_at_most S T \/ exists omega, turns_by m omega /\ omega >= least.

(** The polygon gets through a mirrored corridor just when its mirror image gets through the usual one. *)
Definition figure (is_mirrored : bool) (outline : list (Q * Q)) : set :=
  let P := polygon (map (fun '(x, y) => (Q2R x, Q2R y)) outline) in
  if is_mirrored then mirror_image P else P.

Definition fits_up_to (c : course) (w1 w2 : R) (P : set) (scale : R) : Prop :=
  forall k, 0 < k <= scale -> exists S, is_copy k P S /\ forall D, D >= 7 -> follows c w1 w2 D S.

(** In the Z-shaped corridor, this speaks only of a copy that is too small to meet both corners at once. *)
Definition stuck_from (c : course) (w1 w2 : R) (P : set) (scale : R) : Prop :=
  forall k D S, k >= scale -> D >= 7 -> is_copy k P S ->
  (c = Z_corridor -> in_open_disc ((D - 1) * w1) S) -> ~ follows c w1 w2 D S.

Definition holds (c : claim) : Prop :=
  match c with
  | Area c w area => upper_bound c (Q2R (first_width w)) (Q2R (second_width w)) (Q2R area)
  | At_least c w at_least => lower_bound c (Q2R (first_width w)) (Q2R (second_width w)) (Q2R at_least)
  | Enclosure c w at_least area =>
    lower_bound c (Q2R (first_width w)) (Q2R (second_width w)) (Q2R at_least) /\
    upper_bound c (Q2R (first_width w)) (Q2R (second_width w)) (Q2R area)
  | Rotation degrees area => rotation_bound (radians degrees) (Q2R area)
  | Fit c w is_mirrored outline at_least at_most =>
    fits_up_to c (Q2R (first_width w)) (Q2R (second_width w)) (figure is_mirrored outline) (Q2R at_least) /\
    stuck_from c (Q2R (first_width w)) (Q2R (second_width w)) (figure is_mirrored outline) (Q2R at_most)
  end.
