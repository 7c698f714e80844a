(** The theorems of the certificates in records/, in the words of Statement.v.
    Each module [Of_...] is written from the certificate of that name, and is proved by computation. *)
From Coq Require Import Reals RMicromega.
Require Import Sofa.Statement.
From Sofa.records.build Require Of_z_upper Of_one_corner_upper Of_z_lower.
Open Scope R_scope.

Theorem z_corridor_upper_bound :
  forall D S, D >= 7 -> sofa S -> passes_z 1 D S -> area_at_most S 1.645.
Proof. rewrite <- Q2R_1. exact Of_z_upper.certified. Qed.

Theorem one_corner_upper_bound :
  forall S, sofa S -> gets_round (PI / 2) 1 1 S -> area_at_most S 2.2196.
Proof. rewrite <- Q2R_1. exact (fun S => Of_one_corner_upper.certified 7 S (Rge_refl 7)). Qed.

Theorem z_corridor_lower_bound :
  exists S, sofa S /\ area_at_least S 1.6449 /\ forall D, D >= 7 -> passes_z 1 D S.
Proof. rewrite <- Q2R_1. exact Of_z_lower.certified. Qed.
