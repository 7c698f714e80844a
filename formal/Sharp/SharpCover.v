(** The cover of a claim with a bend above 90 degrees (docs/sharp-corners.md, "The cover"). Definitions
    only. *)

From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Whole Fraction Problem ProblemCheck Trigonometry SharpProblem.
Import ListNotations.

Definition start_of (P : problem) : triple :=
  if has_strip P then final_min P
  else fold_left (fun s t => if no_more s t then t else s) (plain P) (hd (final_min P) (plain P)).

Definition same_way (v v' : way) : bool := eqb (is_reverse v) (is_reverse v').

Section Cover.
  Context {W : Whole}.
  Variables (b : triple) (T : fraction).
  Local Open Scope fraction_scope.

  (** Rule 3, given the ends of the earlier lemmas. The start is tested, so that nothing need be proved of
      finding it. *)
  Definition continues (v : way) (ends : list triple) (P : problem) : bool :=
    let s := start_of P in
    valid_angle s && forallb (fun t => no_more t s) (plain P) &&
    ((1 <=? T * fcos_phi (full_turn v b) s) || existsb (no_more s) ends).

  (** Rule 4. *)
  Definition is_complete (v : way) (ends : list triple) : bool :=
    existsb (no_more (full_turn v b)) ends ||
    is_reverse v && ((1 + 1) * (1 - fcos b) <? T * fsin b * (T * fsin b)).

  Fixpoint covers_way (v : way) (ends : list triple) (problems : list problem) : bool :=
    match problems with
    | [] => is_complete v ends
    | P :: later =>
      if same_way (problem_way P) v then continues v ends P && covers_way v (final_max P :: ends) later
      else covers_way v ends later
    end.

  (** Rule 2. *)
  Definition belongs (ways : list way) (l : problem * Q) : bool :=
    let P := fst l in
    (of_Q (snd l) <=? T) && no_more (bend P) b && no_more b (bend P) &&
      existsb (same_way (problem_way P)) ways.

  Definition covers_ways (ways : list way) (lemmas : list (problem * Q)) : bool :=
    valid_angle b && (of_Q (1001 # 1000) <=? T) && forallb (belongs ways) lemmas &&
    forallb (fun v => covers_way v [] (map fst lemmas)) ways.
End Cover.
