(** The final theorems, and the two functions that formal/verify runs.
    What it is to be sound is said first, before any file is loaded that a referee does not read. *)

From Coq Require Import Reals QArith.
Require Import Sofa.Contents Sofa.Claims.Claim.

(** A checker is given the bytes of each piece, a claim, its lemmas, and perhaps the piece of a sofa. *)
Definition checker (piece : Type) : Type :=
  (piece -> list Z) -> claim -> list (lemma piece) -> option piece -> bool.

Definition sound {piece} (accepts : checker piece) : Prop :=
  forall bytes_of c lemmas sofa, accepts bytes_of c lemmas sofa = true -> holds c.

(** Only for a claim of the kind [bound], G <= T, must Problem.v and its Shapes.v be read too. *)
Require Sofa.Shapes.Problem.

Definition bound_checker (piece : Type) : Type := (piece -> list Z) -> lemma piece -> bool.

Definition sound_on_bounds {piece} (accepts : bound_checker piece) : Prop :=
  forall bytes_of l, accepts bytes_of l = true ->
  Sofa.Shapes.Problem.bounds (lemma_problem l) (Q2R (lemma_bound l)).

(** This loads the checker and its proof. It imports no name and no notation. *)
Require Sofa.Certificate.CertificateProof.

Definition accepts piece : checker piece := @Certificate.check_certificate Whole.whole_Z piece.
Definition accepts_bound piece : bound_checker piece := @Certificate.check_bound Whole.whole_Z piece.

Theorem accepts_is_sound piece : @sound piece (accepts piece).
Proof. exact (@CertificateProof.check_certificate_sound Whole.whole_Z piece). Qed.

Theorem accepts_bound_is_sound piece : @sound_on_bounds piece (accepts_bound piece).
Proof. exact (@CertificateProof.check_bound_sound Whole.whole_Z piece). Qed.
