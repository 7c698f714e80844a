(** The claims of certificates, and what each says in the words of Statement.v. *)

From Coq Require Import Reals QArith.
Require Import Sofa.Contents Sofa.Statement.
Open Scope R_scope.

Inductive course :=
| One_corner
| Ambidextrous
| Z_corridor
| Bend (b : triple) (* The angle below 90 degrees whose sine is opposite b / hypotenuse b, two integers. *)
| Exact_bend (b : triple) (degrees : Q). (* The triple is only a means to the proof. *)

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
| Rotation (degrees area : Q).

Definition radians (degrees : Q) : R := Q2R degrees * PI / 180.

(** Claims on the Z-shaped corridor are for every real D >= 7. The other courses ignore D.
    Only one corner has a second width. *)
Definition follows (c : course) (w1 w2 D : R) (S : set) : Prop :=
  match c with
  | One_corner => gets_round (PI / 2) w1 w2 S
  | Ambidextrous => turns_both_ways w1 S
  | Z_corridor => passes_z w1 D S
  | Bend b => gets_round (asin (IZR (opposite b) / IZR (hypotenuse b))) w1 w2 S
  | Exact_bend _ degrees => gets_round (radians degrees) w1 w2 S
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

Definition holds (c : claim) : Prop :=
  match c with
  | Area c w area => upper_bound c (Q2R (first_width w)) (Q2R (second_width w)) (Q2R area)
  | At_least c w at_least => lower_bound c (Q2R (first_width w)) (Q2R (second_width w)) (Q2R at_least)
  | Enclosure c w at_least area =>
    lower_bound c (Q2R (first_width w)) (Q2R (second_width w)) (Q2R at_least) /\
    upper_bound c (Q2R (first_width w)) (Q2R (second_width w)) (Q2R area)
  | Rotation degrees area => rotation_bound (radians degrees) (Q2R area)
  end.
