(** The sines and cosines of triples, as fractions. *)
From Coq Require Import Reals ZArith QArith Qreals.
From Sofa Require Import Shapes Problem Whole Fraction.
Local Open Scope R_scope.

Section Trigonometry.
  Context {W : Whole}.

  Definition of_Q (q : Q) : fraction := over (of_Z (Qnum q)) (of_Z (Zpos (Qden q))).

  Definition fsin (t : triple) : fraction := over (of_Z (opposite t)) (of_Z (hypotenuse t)).
  Definition fcos (t : triple) : fraction := over (of_Z (adjacent t)) (of_Z (hypotenuse t)).

  Definition fcos_phi (b t : triple) : fraction :=
    over (of_Z (opposite b) * of_Z (adjacent t) - of_Z (adjacent b) * of_Z (opposite t))
         (of_Z (hypotenuse b) * of_Z (hypotenuse t)).
  Definition fsin_phi (b t : triple) : fraction :=
    over (of_Z (adjacent b) * of_Z (adjacent t) + of_Z (opposite b) * of_Z (opposite t))
         (of_Z (hypotenuse b) * of_Z (hypotenuse t)).

  Definition fexit (P : problem) : fraction := freduce (of_Q (exit_width P)).

  Lemma value_of_Q q : value (of_Q q) = Q2R q.
  Proof. unfold of_Q. now autorewrite with real. Qed.
  Lemma value_exit P : value (fexit P) = exit P.
  Proof. unfold fexit. now rewrite value_reduce, value_of_Q. Qed.
  Lemma value_sin t : value (fsin t) = sine t.
  Proof. unfold fsin. now autorewrite with real. Qed.
  Lemma value_cos t : value (fcos t) = cosine t.
  Proof. unfold fcos. now autorewrite with real. Qed.
  Lemma value_cos_phi b t : value (fcos_phi b t) = cos_phi b t.
  Proof. unfold fcos_phi, cos_phi. autorewrite with real. cbn. unfold Rdiv. rewrite Rinv_mult. ring. Qed.
  Lemma value_sin_phi b t : value (fsin_phi b t) = sin_phi b t.
  Proof. unfold fsin_phi, sin_phi. autorewrite with real. cbn. unfold Rdiv. rewrite Rinv_mult. ring. Qed.
End Trigonometry.

#[export] Hint Rewrite @value_of_Q @value_exit @value_sin @value_cos @value_cos_phi @value_sin_phi : real.
