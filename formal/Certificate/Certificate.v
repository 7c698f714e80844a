(** The checker of a whole certificate. *)
From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Whole Problem ProblemCheck Reader FastLemma Facts Claim Polygon ClaimCheck.
From Sofa Require Import ReadSharpStep FitPiece FitCheck.

Section Certificate.
  Context {W : Whole} {piece : Type} (bytes_of : piece -> bytes).

  Definition is_sharp (l : lemma piece) : bool := is_obtuse (bend (lemma_problem l)).

  Definition well_formed (l : lemma piece) : bool :=
    let P := lemma_problem l in
    (if is_sharp l then valid_sharp_problem P else valid_problem P && negb (goes_back P)) &&
    Qle_bool (1 # 2) (lemma_floor l) && Qle_bool (lemma_floor l) (lemma_bound l).

  Definition check_lemma (l : lemma piece) : bool :=
    let run check := check (lemma_problem l) (lemma_floor l) (lemma_bound l) (lemma_pieces l) in
    if well_formed l then
      match lemma_method l, is_sharp l with
      | Fast, false => run (check_fast bytes_of)
      | Second_order, false => run (check_steps bytes_of false)
      | Ridge, false => run (check_steps bytes_of true)
      | Fast, true => if allows_trees (lemma_problem l) then run (check_fast bytes_of) else false
      | Second_order, true => false
      | Ridge, true => run (check_sharp_steps bytes_of)
      end
    else false.

  (** A claim of the kind [bound]. *)
  Definition check_bound (l : lemma piece) : bool :=
    match lemma_method l, is_sharp l with Ridge, _ | _, true => false | _, false => check_lemma l end.

  Definition summary_of (l : lemma piece) : summary := (lemma_problem l, lemma_bound l).

  (** Whether the claim follows from the lemmas, were they true, and the piece of its sofa or its fit. *)
  Definition claim_follows (c : claim) (lemmas : list (lemma piece)) (sofa : option piece) : bool :=
    match c, sofa with
    | _, None => check_claim c (map summary_of lemmas) None
    | Fit course given is_mirrored outline at_least at_most, Some p =>
      match read_all (read_fit (has_two_corners (rule_of course))) (bytes_of p), lemmas with
      | Some data, nil => check_fit course given is_mirrored outline at_least at_most data
      | _, _ => false
      end
    | _, Some p =>
      match read_all read_sofa (bytes_of p) with
      | Some data => check_claim c (map summary_of lemmas) (Some data)
      | None => false
      end
    end.

  Definition check_certificate (c : claim) (lemmas : list (lemma piece)) (sofa : option piece) : bool :=
    if claim_follows c lemmas sofa then forallb check_lemma lemmas else false.
End Certificate.
