(** The checker as Coq runs it: on packed pieces, with [BigZ], and one lemma at a time. *)
From Coq Require Import List.
From Sofa Require Import MachineWords Contents Claim Certificate CertificateProof Packed.

Definition accepts : lemma packed -> bool := check_lemma (W := whole_BigZ) unpack.

Theorem claim_holds c lemmas sofa :
  Forall (fun l => accepts l = true) lemmas -> claim_follows (W := whole_BigZ) unpack c lemmas sofa = true -> holds c.
Proof.
  intros accepted follows. apply (check_certificate_sound (W := whole_BigZ) unpack c lemmas sofa).
  unfold check_certificate. rewrite follows. now apply forallb_forall, Forall_forall.
Qed.
