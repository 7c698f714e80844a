(** Theorems D and E: steps that keep the ledger's rules prove their lemma. *)
From Coq Require Import Reals ZArith QArith Qreals List Bool Lra.
From Sofa Require Import Shapes Problem Points Whole Fraction Trigonometry Reader Lookup Normals Steps.
From Sofa Require Import Facts Moving LedgerProof StepsProof.
Import ListNotations.
Local Open Scope R_scope.

Section Theorems.
  Context {W : Whole}.
  Variables (P : problem) (floor bound : Q).

  Lemma check_piece_sound smooth input r K :
    check_piece (context_of smooth P floor bound) input = Some r -> lemma_shape smooth P K ->
      report_holds (naming_of (bend P) (exit P) K) (area_le K (Q2R bound)) r.
  Proof. unfold check_piece. destruct (read_all _ _); [apply check_step_sound | easy]. Qed.

  Lemma steps_prove {piece} (bytes_of : piece -> bytes) smooth pieces K :
    check_steps bytes_of smooth P floor bound pieces = true -> lemma_shape smooth P K -> area_le K (Q2R bound).
  Proof.
    intros passes HK.
    refine (reports_prove (naming_of (bend P) (exit P) K) _ _ pieces _ _ (empty_ledger_holds _) passes).
    intros p r _ checked. exact (check_piece_sound _ _ _ _ checked HK).
  Qed.

  (** A [second-order] lemma says that G <= T. *)
  Theorem theorem_D {piece} (bytes_of : piece -> bytes) pieces :
    check_steps bytes_of false P floor bound pieces = true -> bounds P (Q2R bound).
  Proof. intros passes K ? ?. now apply (steps_prove _ _ _ _ passes). Qed.

  (** A [ridge] lemma, like a [second-order] one, bounds the smooth shapes. *)
  Theorem theorem_E {piece} (bytes_of : piece -> bytes) smooth pieces :
    check_steps bytes_of smooth P floor bound pieces = true -> bounds_throughout P (Q2R bound).
  Proof. intros passes K ? fit. apply (steps_prove _ _ _ _ passes). split; [easy | apply fit | easy]. Qed.

  (** The same, where the pieces have been checked apart. *)
  Theorem theorem_E_in_parts smooth reports :
    Forall (fun r => exists input, check_piece (context_of smooth P floor bound) input = Some r) reports ->
    check_reports Some empty_ledger reports = true -> bounds_throughout P (Q2R bound).
  Proof.
    rewrite Forall_forall. intros checked passes K ? fit.
    refine (reports_prove (naming_of (bend P) (exit P) K) _ _ reports _ _ (empty_ledger_holds _) passes).
    intros r ? [input ?]%checked [= <-]. apply (check_piece_sound smooth input); [easy |].
    split; [easy | apply fit | easy].
  Qed.
End Theorems.
