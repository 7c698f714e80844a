(** Affine functions of a leaf's variables, exactly: whole coefficients over one denominator. *)
From Coq Require Import ZArith Reals List Lra.
From Sofa Require Import Whole Fraction Terms.
Import ListNotations.
Local Open Scope R_scope.

Section Forms.
  Context {W : Whole}.

  Record form := { numerators : terms; denominator : whole; denominator_positive : 0 < real denominator }.

  Definition eval (z : valuation) (f : form) : R := dot z (numerators f) / real (denominator f).

  Lemma product_positive {a b} : 0 < real a -> 0 < real b -> 0 < real (a * b).
  Proof. rewrite real_mul. apply Rmult_lt_0_compat. Qed.

  Definition zero_form := {| numerators := []; denominator_positive := one_positive |}.

  (** c times the variable i. *)
  Definition monomial (c : fraction) (i : N) :=
    {| numerators := [(i, num c)]; denominator_positive := den_positive c |}.

  Definition constant (c : fraction) := monomial c 0.

  Definition form_times (c : fraction) (f : form) := {|
    numerators := times_terms (num c) (numerators f);
    denominator_positive := product_positive (den_positive c) (denominator_positive f) |}.

  Definition form_add (f g : form) := {|
    numerators := add_terms (times_terms (denominator g) (numerators f)) (times_terms (denominator f) (numerators g));
    denominator_positive := product_positive (denominator_positive f) (denominator_positive g) |}.

  Definition form_sub (f g : form) := {|
    numerators := add_terms (times_terms (denominator g) (numerators f)) (times_terms (- denominator f) (numerators g));
    denominator_positive := product_positive (denominator_positive f) (denominator_positive g) |}.

  Definition form_sum (fs : list form) := fold_right form_add zero_form fs.

  Definition half : fraction := over 1 (1 + 1).

  Lemma denominator_nonzero f : real (denominator f) <> 0.
  Proof. apply Rgt_not_eq, denominator_positive. Qed.

  Local Ltac by_field :=
    unfold eval, value; cbn; autorewrite with real; field; auto using denominator_nonzero, den_nonzero.

  Lemma eval_zero z : eval z zero_form = 0.
  Proof. by_field. Qed.
  Lemma eval_monomial z c i : eval z (monomial c i) = value c * coordinate z i.
  Proof. by_field. Qed.
  Lemma eval_constant z c : eval z (constant c) = value c.
  Proof. by_field. Qed.
  Lemma eval_times z c f : eval z (form_times c f) = value c * eval z f.
  Proof. by_field. Qed.
  Lemma eval_add z f g : eval z (form_add f g) = eval z f + eval z g.
  Proof. by_field. Qed.
  Lemma eval_sub z f g : eval z (form_sub f g) = eval z f - eval z g.
  Proof. by_field. Qed.
  Lemma value_half : value half = / 2.
  Proof. unfold half. autorewrite with real. field. Qed.

  (** A quadratic function, as a sum of products. *)
  Fixpoint eval_products (z : valuation) (products : list (form * form)) : R :=
    match products with
    | [] => 0
    | (f, g) :: rest => eval z f * eval z g + eval_products z rest
    end.

  Lemma eval_products_app z a b : eval_products z (a ++ b) = eval_products z a + eval_products z b.
  Proof. induction a as [| [f g] a IH]; cbn; [| rewrite IH]; ring. Qed.
End Forms.

Declare Scope form_scope.
Delimit Scope form_scope with A.
Bind Scope form_scope with form.
Notation "0" := zero_form : form_scope.
Infix "+" := form_add : form_scope.
Infix "-" := form_sub : form_scope.
Notation "c * f" := (form_times c%Fr f) : form_scope.

#[export] Hint Rewrite @eval_zero @eval_monomial @eval_constant @eval_times @eval_add @eval_sub @value_half
  @eval_products_app : real.
