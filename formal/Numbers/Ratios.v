(** The numbers of a header as fractions. *)

From Coq Require Import ZArith QArith Reals.
From Sofa Require Import Whole Fraction Shapes Problem.

Section Ratios.
  Context {W : Whole}.

  Definition ratio (n d : Z) : fraction := over (of_Z n) (of_Z d).
  Definition of_Q (q : Q) : fraction := ratio (Qnum q) (Zpos (Qden q)).
  Definition sine_of (t : triple) : fraction := ratio (opposite t) (hypotenuse t).
  Definition cosine_of (t : triple) : fraction := ratio (adjacent t) (hypotenuse t).

  Local Open Scope R_scope.

  Lemma value_ratio n d : value (ratio n d) = IZR n / IZR d.
  Proof. unfold ratio. now autorewrite with real. Qed.
  Lemma value_of_Q q : value (of_Q q) = Q2R q.
  Proof. apply value_ratio. Qed.
  Lemma value_sine_of t : value (sine_of t) = sine t.
  Proof. apply value_ratio. Qed.
  Lemma value_cosine_of t : value (cosine_of t) = cosine t.
  Proof. apply value_ratio. Qed.
End Ratios.

#[export] Hint Rewrite @value_ratio @value_of_Q @value_sine_of @value_cosine_of : real.
