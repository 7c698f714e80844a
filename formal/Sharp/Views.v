(** The lines and the points of one view, as forms (docs/sharp-corners.md, "Views"). Definitions only. *)

From Coq Require Import ZArith List Bool.
From Sofa Require Import Problem Points Whole Fraction Trigonometry Form Lookup LeafSyntax Lines Ridges
  SharpProblem.
Local Open Scope lazy_bool_scope.

Definition final_variable (P : problem) : N := support_variable (N.of_nat (length (plain P))) LeftHand.
Definition own_variables (P : problem) : N :=
  if has_strip P then N.succ (final_variable P) else final_variable P.

Definition signed_triple (v : way) (t : triple) : triple :=
  if is_reverse v then {| opposite := - opposite t; adjacent := adjacent t; hypotenuse := hypotenuse t |}
    else t.

(** An order, with whether it is of the left half. *)
Definition view_order : Type := bool * order.

Section Views.
  Context {W : Whole}.

  (** The reverse view is a right half with a tilt of 90 degrees, but for its edges. *)
  Record view := {
    is_back : bool;
    is_left : bool;
    hallways : catalogue;
    edge_normal : normal;
    final_wall : option (normal * N);
    final_width : fraction
  }.

  Section Making.
    Variables (P : problem) (tilt : triple) (left : bool).

    Definition turned_normal (n : normal) : normal :=
      let '(s, c, h) := (of_Z (opposite tilt), of_Z (adjacent tilt), of_Z (hypotenuse tilt)) in
      let x := if left then (- across n)%W else across n in
      {| across := x * c - upward n * s; upward := x * s + upward n * c; norm := norm n * h |}.

    Definition view_normal (t : triple) (which : hand) : normal :=
      turned_normal (normal_of (bend P) (signed_triple (problem_way P) t) which).

    Definition view_entry (i : N) (t : triple) : entry := {|
      number_of := i; hall_of := {| is_mirrored := left; rotation := t |}; right_arm := 1; swapped := left;
      left_normal := view_normal t (hand_in left LeftHand);
      right_normal := view_normal t (hand_in left RightHand) |}.

    Definition view_of : view := {|
      is_back := goes_back P;
      is_left := left;
      hallways := {|
        entries_of := tabulate view_entry (plain P); bend_cosecant := 1 / fsin (bend P);
        strip_lines := None |};
      edge_normal := if goes_back P then Build_normal 0 1 1 else turned_normal (Build_normal 0 1 1);
      final_wall := need has_strip P in Some (view_normal (final_max P) RightHand, final_variable P);
      final_width :=
        strip_width_of 1 (normal_of (turn_of P) (final_min P) RightHand)
          (normal_of (turn_of P) (final_max P) RightHand)
    |}.
  End Making.

  Variable V : view.
  Local Notation entry_at := (entry_at (hallways V)).

  Definition faces_up (n : normal) : bool := (0 <? upward n)%W.
  Definition is_upright (h : entry) : bool := faces_up (left_normal h) &&& faces_up (right_normal h).
  Definition overhangs (h : entry) : bool := negb (is_back V) &&& negb (faces_up (left_normal h)).
  Definition upright_at (i : N) : option entry := let? h := entry_at i in need is_upright h in Some h.

  (** ** Lines *)

  (** The normal of a line of the ceiling, whichever way it faces, and the variable that is its support. *)
  Definition wall_named (name : line_name) : option (normal * N) :=
    match name with
    | TheEdge => Some (edge_normal V, 0%N)
    | TheFinalStrip => final_wall V
    | OfHallway i which => let? h := entry_at i in Some (normal_on h which, variable_on h which)
    end.

  Definition as_edge_line (l : leaf_line) : leaf_line :=
    {| role_of := Edge; slope_of := slope_of l; height_of := height_of l; secant_of := secant_of l |}.

  Definition line_of (side : bool) (k : link) : option leaf_line :=
    let? (n, support) := wall_named (linked k) in
    need faces_up n in
    match linked k, side with
    | TheEdge, true => need negb (is_raised k) in Some (as_edge_line (wall_line n support))
    | _, true => Some (wall_line n support)
    | TheEdge, false => need negb (is_back V) in Some (inner_line (fun _ => Edge) n support 1)
    | TheFinalStrip, false => Some (inner_line Strip n support (final_width V))
    | OfHallway i which, false =>
      let? h := entry_at i in need is_upright h ||| overhangs h in Some (hallway_tail h which)
    end.

  (** The point from which on a hallway's inner line is an obstacle: its corner, or else its heel. *)
  Definition tail_point (i : N) : point :=
    match upright_at i with Some _ => Corner i | None => Foot i LeftHand end.

  (** The kappa of a triple of walls. *)
  Definition walls_condition (names : line_name * line_name * line_name) : option form :=
    let? (n0, s0) := wall_named (fst (fst names)) in
    let? (n1, s1) := wall_named (snd (fst names)) in
    let? (n2, s2) := wall_named (snd names) in
    need (0 <? turn_sine n2 n1)%Fr &&& (0 <? turn_sine n1 n0)%Fr &&& (0 <? turn_sine n2 n0)%Fr in
    Some (monomial (turn_sine n2 n1) s0 + monomial (turn_sine n1 n0) s2 - monomial (turn_sine n2 n0) s1)%A.

  (** ** Points. A hallway's left foot stands for its heel *)

  Definition has_point (p : point) : bool :=
    match p with
    | LeftEnd => is_back V
    | RightEnd => true
    | Corner i => match upright_at i with Some _ => true | None => false end
    | Foot i LeftHand => match entry_at i with Some h => overhangs h | None => false end
    | Foot i RightHand =>
      match entry_at i with Some h => negb (is_back V) &&& faces_up (right_normal h) | None => false end
    end.

  Definition slack_form : form := monomial 1 half_length_variable.
  Definition end_form : form := if is_back V then half * (constant 1 - slack_form) else right_end_form.

  Definition heel_margin : fraction := over 1 (of_Z 1048576).

  (** Where the right wall meets y = 1, and a little right of where the left inner line meets y = 0. *)
  Definition meeting_form (h : entry) (which : hand) : form :=
    let (n, cosine) := (normal_on h which, unit_y (edge_normal V)) in
    let over_sine f := ((1 / turn_sine n (edge_normal V)) * f)%A in
    match which with
    | RightHand => over_sine (support_times cosine h which - constant (unit_y n))%A
    | LeftHand => (constant heel_margin + over_sine (support_times cosine h which - constant cosine))%A
    end.

  Definition point_form (p : point) : form :=
    match p with
    | LeftEnd => 0 - end_form
    | RightEnd => end_form
    | Corner i => match entry_at i with Some h => corner_x_form (hallways V) h | None => end_form end
    | Foot i which => match entry_at i with Some h => meeting_form h which | None => end_form end
    end.

  (** ** Lemma T6 *)

  Definition full_sag_form (h0 h1 h2 h3 : entry) : form :=
    let (narrow, sine) :=
      (turn_sine (right_normal h2) (left_normal h1), (1 / bend_cosecant (hallways V))%Fr) in
    let N := freduce (fmax 0 (narrow - sine) / (sine * narrow)) in
    let A := (support_times narrow h1 RightHand + support_times (apart h1 h2) h1 LeftHand
      - support_times sine h2 RightHand)%A in
    let B := (support_times narrow h2 LeftHand + support_times (apart h1 h2) h2 RightHand
      - support_times sine h1 LeftHand)%A in
    sag_form h0 h1 h2 h3 + N * ((1 / unit_y (right_normal h1)) * A + (1 / unit_y (left_normal h2)) * B).

  (** The hallways are given from right to left. *)
  Definition view_piece (h0 h1 h2 h3 : entry) : option (form * form) :=
    if is_back V
    then need all_rise h3 h2 h1 h0 in Some (ridge_product (hallways V) h1 h2 (full_sag_form h3 h2 h1 h0))
    else need all_rise h0 h1 h2 h3 in Some (ridge_product (hallways V) h1 h2 (full_sag_form h0 h1 h2 h3)).

  (** ** Blocks *)

  (** The two conditions of Lemma T7 on its angles. *)
  Definition has_room (h1 h2 : entry) : bool :=
    let (s, c) := (apart h1 h2, turn_cosine (left_normal h1) (left_normal h2)) in
    (- unit_x (left_normal h2) * s <=? unit_y (left_normal h2) * c)%Fr &&&
    (unit_x (right_normal h1) * s <=? unit_y (right_normal h1) * c)%Fr.

  (** Minus the V of Lemma 22, or of Lemma T7. *)
  Definition slowness (h0 h1 h2 h3 h : entry) : form :=
    if is_back V
    then speed_form h2 h3 h0 h1 h
         + constant ((unit_x (right_normal h) - unit_x (left_normal h)) * (apart h1 h2 * apart h1 h2))
    else 0 - speed_form h0 h1 h2 h3 h.
End Views.
