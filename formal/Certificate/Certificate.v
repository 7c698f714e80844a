(** The checker of a whole certificate. *)
From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Whole Problem ProblemCheck Reader FastLemma Facts Claim Polygon ClaimCheck.

Section Certificate.
  Context {W : Whole} {piece : Type} (bytes_of : piece -> bytes).

  Definition well_formed (l : lemma piece) : bool :=
    valid_problem (lemma_problem l) && Qle_bool (1 # 2) (lemma_floor l) && Qle_bool (lemma_floor l) (lemma_bound l).

  Definition check_lemma (l : lemma piece) : bool :=
    if well_formed l then
      match lemma_method l with
      | Fast => check_fast bytes_of
      | Second_order => check_steps bytes_of false
      | Ridge => check_steps bytes_of true
      end (lemma_problem l) (lemma_floor l) (lemma_bound l) (lemma_pieces l)
    else false.

  (** A claim of the kind [bound]. *)
  Definition check_bound (l : lemma piece) : bool :=
    match lemma_method l with Ridge => false | _ => check_lemma l end.

  Definition summary_of (l : lemma piece) : summary := (lemma_problem l, lemma_bound l).

  (** Whether the claim follows from the lemmas, were they true, and the sofa. *)
  Definition claim_follows (c : claim) (lemmas : list (lemma piece)) (sofa : option piece) : bool :=
    match sofa with
    | None => check_claim c (map summary_of lemmas) None
    | Some p =>
      match read_all read_sofa (bytes_of p) with
      | Some data => check_claim c (map summary_of lemmas) (Some data)
      | None => false
      end
    end.

  Definition check_certificate (c : claim) (lemmas : list (lemma piece)) (sofa : option piece) : bool :=
    if claim_follows c lemmas sofa then forallb check_lemma lemmas else false.
End Certificate.
