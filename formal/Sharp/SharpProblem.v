(** The rules for a problem with a bend above 90 degrees (docs/sharp-corners.md, "Problems").
    Angles up to 180 degrees are compared by the sine of their difference. Definitions only. *)

From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Problem ProblemCheck.
Local Open Scope Z_scope.

Definition is_obtuse (t : triple) : bool := adjacent t <? 0.

Definition supplement (t : triple) : triple :=
  {| opposite := opposite t; adjacent := - adjacent t; hypotenuse := hypotenuse t |}.

Definition is_reverse (v : way) : bool := match v with Forward => false | Reverse => true end.
Definition goes_back (P : problem) : bool := is_reverse (problem_way P).

(** Omega. *)
Definition full_turn (v : way) (b : triple) : triple := if is_reverse v then supplement b else b.
Definition turn_of (P : problem) : triple := full_turn (problem_way P) (bend P).

(** cos (t - s), times both hypotenuses. *)
Definition cosine_from (s t : triple) : Z := adjacent t * adjacent s + opposite t * opposite s.
Definition no_more (s t : triple) : bool := negb (0 <? sine_from t s).

(** Whether the problem has a butterfly. *)
Definition has_strip (P : problem) : bool := 0 <? sine_from (final_max P) (turn_of P).

(** Strictly between 0 and 180 degrees. *)
Definition valid_angle (t : triple) : bool :=
  valid_triple (if is_obtuse t then supplement t else t) && (0 <? opposite t).

(** sin t and sin (full - t) are at least 1/margin. *)
Definition well_within (margin : Z) (full t : triple) : bool :=
  valid_angle t && (0 <? sine_from t full) && (hypotenuse t <=? margin * opposite t) &&
  (hypotenuse full * hypotenuse t <=? margin * sine_from t full).

Definition valid_end (margin : Z) (full t : triple) : bool :=
  valid_angle t && no_more t full && (no_more full t || well_within margin full t).

(** cos (t - s) is at least 2^-10. *)
Definition well_acute (s t : triple) : bool := hypotenuse s * hypotenuse t <=? 2 ^ 10 * cosine_from s t.

(** 90 degrees less, so that sines are in the order of the angles. *)
Definition quarter_less (t : triple) : triple :=
  {| opposite := - adjacent t; adjacent := opposite t; hypotenuse := hypotenuse t |}.

Definition valid_sharp_problem (P : problem) : bool :=
  let count := Z.of_nat (length (plain P)) in
  let (margin, full) := (margin_for count, turn_of P) in
  is_obtuse (bend P) && valid_angle (bend P) && valid_bend (supplement (bend P)) && equal_arms P &&
  is_empty (mirrored P) && (count <=? 20000) && negb (is_empty (plain P)) &&
  forallb (fun t => well_within margin full t && no_more t (final_min P)) (plain P) &&
  distinct_angles (map quarter_less (plain P)) &&
  valid_end margin full (final_min P) && valid_end margin full (final_max P) &&
  no_more (final_min P) (final_max P) && (negb (has_strip P) || well_acute (final_min P) full).

Definition well_upright (b t : triple) : bool := (hypotenuse t <=? 2 ^ 10 * adjacent t) && well_acute t b.

(** Whether trees of chords may bound it. *)
Definition allows_trees (P : problem) : bool :=
  negb (goes_back P) && forallb (well_upright (bend P)) (plain P).
