(** "What the checker demands" of docs/theorems.md: whether a claim follows from its lemmas and its sofa. *)

From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Whole Fraction Problem ProblemCheck Claim Polygon SofaCheck.
From Sofa Require Export SharpProblem SharpCover Ratios.
Import ListNotations.

(** A lemma's problem and its bound. *)
Definition summary : Type := problem * Q.

(** Which mirrored hallways a sofa fits: by Theorem A, B or C. *)
Inductive rule := One_turn | Both_turns | Zigzag.

Definition rule_of (c : course) : rule :=
  match c with Ambidextrous => Both_turns | Z_corridor => Zigzag | _ => One_turn end.

Definition has_two_corners (r : rule) : bool := match r with One_turn => false | _ => true end.
Definition is_zigzag (r : rule) : bool := match r with Zigzag => true | _ => false end.

Definition bend_of (c : course) : triple :=
  match c with Bend b | Exact_bend b _ | Bend_by b _ | Exact_bend_by b _ _ => b | _ => right_angle end.

Definition degrees_of (c : course) : option Q :=
  match c with Exact_bend _ degrees | Exact_bend_by _ degrees _ => Some degrees | _ => None end.

Definition way_of (c : course) : option way :=
  match c with Bend_by _ v | Exact_bend_by _ _ v => Some v | _ => None end.

(** Whether the two arms may differ in width. *)
Definition takes_exit (c : course) : bool :=
  match c with One_corner | Bend _ | Exact_bend _ _ => true | _ => false end.

Definition zero_angle : triple := {| opposite := 0; adjacent := 1; hypotenuse := 1 |}.

Definition complement (t : triple) : triple :=
  {| opposite := adjacent t; adjacent := opposite t; hypotenuse := hypotenuse t |}.

(** The start of a problem is the greatest of these. *)
Definition starts (r : rule) (P : problem) : list triple :=
  (if butterfly_present P then [final_min P] else []) ++
  match r with Zigzag => map complement (mirrored P) | _ => mirrored P end ++ plain P.

Section ClaimCheck.
  Context {W : Whole}.
  Local Open Scope fraction_scope.

  (** ** The cover, for the bend b and the exit width w *)

  (** Rule 4 (a): T sin (b - s) >= w. *)
  Definition needs_no_lemma (b : triple) (w T : fraction) (s : triple) : bool :=
    w <=? T * (sine_of b * cosine_of s - cosine_of b * sine_of s).

  (** Rules 4 (c) and (d): a sofa that is left can finish its turn in the second arm. *)
  Definition can_finish (b : triple) (w T : fraction) (covered : triple) : bool :=
    (1 <=? w * (cosine_of b * cosine_of covered + sine_of b * sine_of covered)) ||
    (T * T <=? w * w * (T * T - w * w)).

  Definition joins (r : rule) (b : triple) (w T : fraction) (covered : triple) (l : summary) : bool :=
    let (P, bound) := l in
    (of_Q bound <=? T) && angle_eqb (bend P) b && (of_Q (exit_width P) =? w) &&
    match r with One_turn => is_empty (mirrored P) | _ => true end &&
    (can_finish b w T covered ||
     forallb (fun s => if angle_leb s covered then true else needs_no_lemma b w T s) (starts r P)).

  Fixpoint cover_from (r : rule) (b : triple) (w T : fraction) (covered : triple) (lemmas : list summary)
      : option triple :=
    match lemmas with
    | [] => Some covered
    | l :: rest =>
      let finish := final_max (fst l) in
      if joins r b w T covered l
      then cover_from r b w T (if angle_leb covered finish then finish else covered) rest
      else None
    end.

  (** The greatest final angle covered, if the lemmas leave no hole below it.
      The format does not ask for T sin b >= w, but every true bound has it: that much area gets round
      without turning. *)
  Definition covered_up_to (r : rule) (b : triple) (w T : fraction) (lemmas : list summary) : option triple :=
    if (1 + w * w - (w + w) * cosine_of b <? T * sine_of b * (T * sine_of b)) &&
       needs_no_lemma b w T zero_angle
    then cover_from r b w T zero_angle lemmas else None.

  (** ** Degrees *)

  (** (-1)^i x^(2i) / (2i)!, and the sum of those up to the n-th. *)
  Fixpoint cosine_term (x : fraction) (i : nat) : fraction :=
    match i with
    | O => 1
    | S j => - cosine_term x j * x * x * ratio 1 (Z.of_nat (S (2 * j)) * Z.of_nat (S (S (2 * j))))
    end.

  Fixpoint cosine_series (x : fraction) (n : nat) : fraction :=
    match n with O => 1 | S j => cosine_series x j + cosine_term x n end.

  Definition above_pi : fraction := ratio 314159265358979323847 100000000000000000000.

  Definition reaches (t : triple) (degrees : fraction) : bool :=
    cosine_of t <=? cosine_series (freduce (fmax degrees (- degrees) * above_pi * ratio 1 180)) 15.

  Definition few_digits (degrees : fraction) : bool := (den (freduce degrees) <? of_Z (10 ^ 20))%W.

  (** ** The exact bend *)

  Definition tolerance : fraction := ratio 1 1000000000.

  (** L and kappa. *)
  Definition diameter (w : fraction) : fraction := if w =? 1 then ratio 50 1 else ratio 100 1.
  Definition kappa (w : fraction) : fraction := 1 + ratio 7 100000000000 * diameter w.

  Definition is_large (b : triple) (degrees w T : fraction) : bool :=
    if w =? 1 then ratio 128 1 <=? T * degrees else ratio 101 100 * (w + 1) <=? T * sine_of b.

  Definition stands_for (b : triple) (degrees : fraction) : bool :=
    if (ratio 10 1 <=? degrees) && (degrees <? ratio 90 1) && few_digits degrees
    then reaches b (degrees - tolerance) && reaches (complement b) (ratio 90 1 - degrees - tolerance)
    else false.

  (** ** The widths *)

  Definition unit_of (given : widths) : fraction :=
    fmin (of_Q (first_width given)) (of_Q (second_width given)).
  Definition standard_exit (given : widths) : fraction :=
    fmax (of_Q (first_width given)) (of_Q (second_width given)) / unit_of given.
  Definition in_standard (given : widths) (area : Q) : fraction :=
    of_Q area / (unit_of given * unit_of given).

  Definition valid_widths (c : course) (given : widths) : bool :=
    (0 <? unit_of given) && (standard_exit given <=? ratio 4 1) &&
    (takes_exit c || (standard_exit given =? 1)) &&
    match given, rule_of c with Two_widths _ _, (Both_turns | Zigzag) => false | _, _ => true end.

  (** ** Each claim *)

  Definition valid_acute (b : triple) (degrees : option Q) : bool :=
    valid_bend b && angle_ltb b right_angle &&
    match degrees with Some d => stands_for b (of_Q d) | None => true end.

  Definition valid_slant (b : triple) (degrees : option Q) : bool :=
    if is_obtuse b then valid_acute (supplement b) (option_map (Qminus 180) degrees)
    else valid_acute b degrees.

  Definition valid_course (c : course) : bool :=
    match c with
    | Bend b | Exact_bend b _ => valid_slant b (degrees_of c)
    | Bend_by b _ | Exact_bend_by b _ _ => is_obtuse b && valid_slant b (degrees_of c)
    | _ => true
    end.

  Definition covers_all (r : rule) (b : triple) (w T : fraction) (lemmas : list summary) : bool :=
    match covered_up_to r b w T lemmas with Some covered => angle_leb b covered | None => false end.

  Definition check_sharp_upper (c : course) (w area : fraction) (lemmas : list summary) : bool :=
    (w =? 1) &&
    covers_ways (bend_of c) (match degrees_of c with Some _ => area / kappa w | None => area end)
      (match way_of c with Some v => [v] | None => [Forward; Reverse] end) lemmas.

  (** Whether the bends of all the lemmas are above 90 degrees, or of none. *)
  Definition all_sharp (sharp : bool) : list summary -> bool :=
    forallb (fun l => eqb (is_obtuse (bend (fst l))) sharp).

  (** These two are about the standard corridor. *)
  Definition check_upper (c : course) (w area : fraction) (lemmas : list summary) : bool :=
    if is_obtuse (bend_of c) then check_sharp_upper c w area lemmas else
    match c with
    | Exact_bend b degrees =>
      let T := area / kappa w in is_large b (of_Q degrees) w T && covers_all One_turn b w T lemmas
    | _ => covers_all (rule_of c) (bend_of c) w area lemmas
    end.

  Definition check_lower (c : course) (w at_least : fraction) (data : sofa_data) : bool :=
    check_sofa (bend_of c) w (has_two_corners (rule_of c)) (is_zigzag (rule_of c)) (way_of c)
      (match degrees_of c with Some _ => at_least * kappa w | None => at_least end)
      (match degrees_of c with Some _ => Some (diameter w - 1) | None => None end) data.

  (** The comparison with Gerver's area serves only the printed words "and so every largest one". *)
  Definition check_rotation (degrees area : fraction) (lemmas : list summary) : bool :=
    if (0 <? degrees) && (degrees <? ratio 90 1) && few_digits degrees && (area <? ratio 221953166 100000000)
    then match covered_up_to One_turn right_angle 1 area lemmas with
         | Some covered => reaches covered degrees
         | None => false
         end
    else false.

  Definition check_claim (c : claim) (lemmas : list summary) (sofa : option sofa_data) : bool :=
    let valid c given := valid_course c && valid_widths c given in
    let upper c given area :=
      all_sharp (is_obtuse (bend_of c)) lemmas &&
        check_upper c (standard_exit given) (in_standard given area) lemmas in
    let lower c given at_least := check_lower c (standard_exit given) (in_standard given at_least) in
    match c, sofa with
    | Area c given area, None => valid c given && upper c given area
    | At_least c given at_least, Some data => valid c given && is_empty lemmas && lower c given at_least data
    | Enclosure c given at_least area, Some data =>
      valid c given && (of_Q at_least <=? of_Q area) && upper c given area && lower c given at_least data
    | Rotation degrees area, None =>
      all_sharp false lemmas && check_rotation (of_Q degrees) (of_Q area) lemmas
    | _, _ => false
    end.
End ClaimCheck.
