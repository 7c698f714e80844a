(** A problem's variables, lines and points, as forms (docs/second-order.md, "Lines"). Definitions only. *)
From Coq Require Import ZArith List Bool.
From Sofa Require Import Problem ProblemCheck Points Whole Fraction Trigonometry Form Lookup LeafSyntax.

(** ** Variables *)

Definition half_length_variable : N := 1.

Definition hand_in (mirror : bool) (which : hand) : hand :=
  if mirror then match which with LeftHand => RightHand | RightHand => LeftHand end else which.

(** 2 + 2i on the left hand, and 3 + 2i on the right. *)
Definition support_variable (i : N) (which : hand) : N :=
  Npos match which with LeftHand => (N.succ_pos i)~0 | RightHand => (N.succ_pos i)~1 end.

Definition strip_variable (P : problem) : N := support_variable (N.of_nat (length (halls P))) LeftHand.

(** The raised lines' variables are numbered from here. *)
Definition variable_count (P : problem) : N :=
  if butterfly_present P then N.succ (strip_variable P) else strip_variable P.

Section Lines.
  Context {W : Whole}.

  (** ** Normals *)

  (** A vector of whole numbers, with its length. *)
  Record normal := { across : whole; upward : whole; norm : whole }.

  Definition normal_of (b t : triple) (which : hand) : normal :=
    let '(s, c, h) := (of_Z (opposite t), of_Z (adjacent t), of_Z (hypotenuse t)) in
    match which with
    | LeftHand => {| across := - s; upward := c; norm := h |}
    | RightHand =>
      let '(sb, cb, hb) := (of_Z (opposite b), of_Z (adjacent b), of_Z (hypotenuse b)) in
      {| across := sb * c - cb * s; upward := cb * c + sb * s; norm := hb * h |}
    end.

  Definition unit_x (n : normal) : fraction := over (across n) (norm n).
  Definition unit_y (n : normal) : fraction := over (upward n) (norm n).

  (** The sine and the cosine of the angle from n to n'. *)
  Definition turn_sine (n n' : normal) : fraction :=
    over (across n * upward n' - upward n * across n') (norm n * norm n').
  Definition turn_cosine (n n' : normal) : fraction :=
    over (across n * across n' + upward n * upward n') (norm n * norm n').

  (** ** Lines *)

  (** Inner lines have a thickness. That of a hallway is an obstacle only on its own hand of the corner. *)
  Inductive role := Edge | Wall | Strip (thickness : fraction) | Tail (thickness : fraction) (i : N) (which : hand).

  Record leaf_line := { role_of : role; slope_of : fraction; height_of : form; secant_of : fraction }.

  Definition edge_line := {| role_of := Edge; slope_of := 0; height_of := 0; secant_of := 1 |}.

  Definition wall_line (n : normal) (support : N) : leaf_line :=
    let secant := over (norm n) (upward n) in
    {| role_of := Wall; slope_of := over (across n) (upward n); secant_of := secant;
       height_of := constant 1 - monomial secant support |}.

  Definition inner_line (role_for : fraction -> role) (n : normal) (support : N) (width : fraction) : leaf_line :=
    let secant := over (norm n) (upward n) in
    {| role_of := role_for (width * secant)%Fr; slope_of := over (- across n) (upward n); secant_of := secant;
       height_of := secant * (monomial 1 support - constant width) |}.

  Definition crossing_form (l l' : leaf_line) : form := (1 / (slope_of l' - slope_of l)) * (height_of l - height_of l').

  (** ** A problem's hallways *)

  (** Seen in a mirror, a hallway is [swapped]: each wall has the variable of the other hand. *)
  Record entry := {
    number_of : N; hall_of : hall; left_normal : normal; right_normal : normal; right_arm : fraction;
    swapped : bool }.

  Definition entry_of (b : triple) (w : fraction) (i : N) (h : hall) : entry :=
    {| number_of := i; hall_of := h; right_arm := w; swapped := false;
       left_normal := normal_of b (rotation h) LeftHand; right_normal := normal_of b (rotation h) RightHand |}.

  (** The side of its corner. *)
  Definition side_of (h : entry) : bool := is_mirrored (hall_of h).
  Definition normal_on (h : entry) (which : hand) : normal :=
    match which with LeftHand => left_normal h | RightHand => right_normal h end.
  Definition arm_on (h : entry) (which : hand) : fraction :=
    match which with LeftHand => 1 | RightHand => right_arm h end.

  Definition variable_on (h : entry) (which : hand) : N :=
    support_variable (number_of h) (hand_in (swapped h) which).

  (** c times the hallway's support. *)
  Definition support_times (c : fraction) (h : entry) (which : hand) : form :=
    monomial c (variable_on h which).

  Definition hallway_wall (h : entry) (which : hand) : leaf_line :=
    wall_line (normal_on h which) (variable_on h which).
  Definition hallway_tail (h : entry) (which : hand) : leaf_line :=
    inner_line (fun thickness => Tail thickness (number_of h) which) (normal_on h which)
      (variable_on h which) (arm_on h which).

  (** The w' of Lemma 12, from the normals of the least and the greatest final angle. *)
  Definition strip_width_of (w : fraction) (first last : normal) : fraction :=
    freduce (fmax w ((turn_sine first last + w * unit_x last) / unit_x first)).

  Definition final_strip (P : problem) (side : bool) : leaf_line :=
    let '(first, last) := (normal_of (bend P) (final_min P) RightHand, normal_of (bend P) (final_max P) RightHand) in
    if side then wall_line last (strip_variable P)
    else inner_line Strip last (strip_variable P) (strip_width_of (fexit P) first last).

  (** All that a leaf looks up in its problem. *)
  Record catalogue := {
    entries_of : table entry;
    bend_cosecant : fraction;
    strip_lines : option (leaf_line * leaf_line)  (** On the floor and on the ceiling. *)
  }.

  Definition catalogue_of (P : problem) : catalogue := {|
    entries_of := tabulate (entry_of (bend P) (fexit P)) (halls P);
    bend_cosecant := 1 / fsin (bend P);
    strip_lines := need butterfly_present P in Some (final_strip P on_floor, final_strip P on_ceiling) |}.

  Variable lines : catalogue.

  Definition entry_at (i : N) : option entry := lookup (entries_of lines) i.

  Definition entry_on (side : bool) (i : N) : option entry :=
    let? h := entry_at i in need eqb (side_of h) side in Some h.

  Definition line_named (side : bool) (name : line_name) : option leaf_line :=
    match name with
    | TheEdge => Some edge_line
    | TheFinalStrip => let? (inner, wall) := strip_lines lines in Some (if side then wall else inner)
    | OfHallway i which =>
      let? h := entry_at i in Some (if eqb (side_of h) side then hallway_tail h which else hallway_wall h which)
    end.

  (** ** Points *)

  Definition inner_support (h : entry) (which : hand) : form :=
    support_times 1 h which - constant (arm_on h which).

  (** Equation (1). *)
  Definition corner_x_form (h : entry) : form := bend_cosecant lines *
    (unit_y (left_normal h) * inner_support h RightHand - unit_y (right_normal h) * inner_support h LeftHand).
  Definition corner_y_form (h : entry) : form := bend_cosecant lines *
    (unit_x (right_normal h) * inner_support h LeftHand - unit_x (left_normal h) * inner_support h RightHand).

  Definition foot_form (h : entry) (which : hand) : form :=
    let n := normal_on h which in
    support_times (over (norm n) (across n)) h which - constant (over (upward n) (across n)).

  Definition left_end_form : form := monomial (- (1)) half_length_variable.
  Definition right_end_form : form := monomial 1 half_length_variable.

  Definition place_form (p : point) : form :=
    match p with
    | LeftEnd => left_end_form
    | RightEnd => right_end_form
    | Corner i => match entry_at i with Some h => corner_x_form h | None => left_end_form end
    | Foot i which => match entry_at i with Some h => foot_form h which | None => left_end_form end
    end.
End Lines.
