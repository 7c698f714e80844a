(** Fractions of whole numbers. Only [freduce] takes a gcd, so the other operations let their numbers grow. *)
From Coq Require Import ZArith Reals Lia Lra.
From Sofa Require Import Numbers.Whole.
Local Open Scope R_scope.

Section Fractions.
  Context {W : Whole}.

  Record fraction := { num : whole; den : whole; den_positive : 0 < real den }.

  Definition value (a : fraction) : R := real (num a) / real (den a).

  Lemma one_positive : 0 < real 1.
  Proof. rewrite real_1. lra. Qed.
  Lemma dens_positive a b : 0 < real (den a * den b).
  Proof. rewrite real_mul. apply Rmult_lt_0_compat; apply den_positive. Qed.
  Lemma at_least_one_positive d : 0 < real (wmax 1 d).
  Proof. rewrite real_max, real_1. pose proof (Rmax_l 1 (real d)). lra. Qed.

  Definition of_whole (n : whole) := {| num := n; den := 1; den_positive := one_positive |}.
  Definition f0 := of_whole 0.
  Definition f1 := of_whole 1.

  (** [n / d], which is 0 if [d] is, as it is for Coq's reals. *)
  Definition over (n d : whole) : fraction :=
    if (0 <? d)%W then {| num := n; den_positive := at_least_one_positive d |}
    else if (d <? 0)%W then {| num := - n; den_positive := at_least_one_positive (- d) |}
    else f0.

  Definition fadd a b := {| num := num a * den b + num b * den a; den_positive := dens_positive a b |}.
  Definition fsub a b := {| num := num a * den b - num b * den a; den_positive := dens_positive a b |}.
  Definition fmul a b := {| num := num a * num b; den_positive := dens_positive a b |}.
  Definition fopp a := {| num := - num a; den_positive := den_positive a |}.
  Definition fdiv a b := over (num a * den b) (den a * num b).
  Definition freduce a := let g := wgcd (num a) (den a) in over (num a / g) (den a / g).
  Definition fleb a b := (num a * den b <=? num b * den a)%W.
  Definition fltb a b := (num a * den b <? num b * den a)%W.
  Definition feqb a b := (num a * den b =? num b * den a)%W.
  Definition fmin a b := if fleb a b then a else b.
  Definition fmax a b := if fleb a b then b else a.
  Definition ffloor a : whole := num a / den a.
  Definition fceil a : whole := - ffloor (fopp a).

  Lemma den_nonzero a : real (den a) <> 0.
  Proof. apply Rgt_not_eq, den_positive. Qed.
  Lemma num_value a : real (num a) = value a * real (den a).
  Proof. unfold value. field. apply den_nonzero. Qed.

  Lemma value_of_whole n : value (of_whole n) = real n.
  Proof. unfold value; cbn. rewrite real_1. field. Qed.
  Lemma value_0 : value f0 = 0.
  Proof. unfold f0. now rewrite value_of_whole, real_0. Qed.
  Lemma value_1 : value f1 = 1.
  Proof. unfold f1. now rewrite value_of_whole, real_1. Qed.

  Lemma value_over n d : value (over n d) = real n / real d.
  Proof.
    assert (unchanged : forall e, 0 < real e -> real (wmax 1 e) = real e).
    { unfold real. intros e positive%lt_IZR. autorewrite with val. f_equal. lia. }
    unfold over. destruct (wltb_spec 0 d) as [sign | sign]; [| destruct (wltb_spec d 0) as [sign' | sign']];
      rewrite real_0 in *.
    - unfold value; cbn. now rewrite unchanged.
    - unfold value; cbn. rewrite unchanged; rewrite !real_opp; [field |]; lra.
    - replace (real d) with 0 by lra. unfold Rdiv. now rewrite value_0, Rinv_0, Rmult_0_r.
  Qed.

  Local Ltac by_field := unfold value; cbn; autorewrite with real; field; auto using den_nonzero.
  Lemma value_add a b : value (fadd a b) = value a + value b.
  Proof. by_field. Qed.
  Lemma value_sub a b : value (fsub a b) = value a - value b.
  Proof. by_field. Qed.
  Lemma value_mul a b : value (fmul a b) = value a * value b.
  Proof. by_field. Qed.
  Lemma value_opp a : value (fopp a) = - value a.
  Proof. by_field. Qed.
  Lemma value_div a b : value (fdiv a b) = value a / value b.
  Proof. unfold fdiv. rewrite value_over, !real_mul. unfold value, Rdiv. rewrite !Rinv_mult, Rinv_inv. ring. Qed.

  Lemma value_reduce a : value (freduce a) = value a.
  Proof.
    unfold freduce. rewrite value_over. pose proof (den_nonzero a) as nonzero. unfold value, real in *.
    autorewrite with val.
    destruct (Z.gcd_divide_l (val (num a)) (val (den a))) as [n num_is].
    destruct (Z.gcd_divide_r (val (num a)) (val (den a))) as [d den_is].
    set (g := Z.gcd _ _) in *. clearbody g. rewrite num_is, den_is, !mult_IZR in *.
    apply Rmult_neq_0_reg in nonzero as [d_nonzero g_nonzero].
    rewrite !Z.div_mul by congruence. now field.
  Qed.

  Lemma cross_multiplied a b : exists scale, 0 < scale /\
    real (num a * den b) = value a * scale /\ real (num b * den a) = value b * scale.
  Proof.
    exists (real (den a * den b)). split; [apply dens_positive |]. rewrite !real_mul, !num_value. split; ring.
  Qed.
  Lemma value_leb a b : fleb a b = true <-> value a <= value b.
  Proof. unfold fleb. rewrite real_leb. destruct (cross_multiplied a b) as (s & ? & -> & ->). split; nra. Qed.
  Lemma value_ltb a b : fltb a b = true <-> value a < value b.
  Proof. unfold fltb. rewrite real_ltb. destruct (cross_multiplied a b) as (s & ? & -> & ->). split; nra. Qed.
  Lemma value_eqb a b : feqb a b = true <-> value a = value b.
  Proof. unfold feqb. rewrite real_eqb. destruct (cross_multiplied a b) as (s & ? & -> & ->). split; nra. Qed.

  Lemma fleb_spec a b : BoolSpec (value a <= value b) (value b < value a) (fleb a b).
  Proof.
    destruct (fleb a b) eqn:test; constructor; [now apply value_leb |].
    apply Rnot_le_lt. now rewrite <- value_leb, test.
  Qed.
  Lemma value_min a b : value (fmin a b) = Rmin (value a) (value b).
  Proof. unfold fmin. destruct (fleb_spec a b); [rewrite Rmin_left | rewrite Rmin_right]; lra. Qed.
  Lemma value_max a b : value (fmax a b) = Rmax (value a) (value b).
  Proof. unfold fmax. destruct (fleb_spec a b); [rewrite Rmax_right | rewrite Rmax_left]; lra. Qed.

  Lemma ffloor_spec a : real (ffloor a) <= value a < real (ffloor a) + 1.
  Proof.
    pose proof (real_div (num a) _ (den_positive a)) as rounding. pose proof (den_positive a).
    rewrite num_value in rounding. unfold ffloor. nra.
  Qed.
  Lemma fceil_spec a : real (fceil a) - 1 < value a <= real (fceil a).
  Proof. pose proof (ffloor_spec (fopp a)) as rounding. unfold fceil. rewrite real_opp, value_opp in *. lra. Qed.
End Fractions.

Declare Scope fraction_scope.
Delimit Scope fraction_scope with Fr.
Bind Scope fraction_scope with fraction.
Notation "0" := f0 : fraction_scope.
Notation "1" := f1 : fraction_scope.
Infix "+" := fadd : fraction_scope.
Infix "-" := fsub : fraction_scope.
Infix "*" := fmul : fraction_scope.
Infix "/" := fdiv : fraction_scope.
Notation "- a" := (fopp a) : fraction_scope.
Infix "=?" := feqb (at level 70) : fraction_scope.
Infix "<=?" := fleb (at level 70) : fraction_scope.
Infix "<?" := fltb (at level 70) : fraction_scope.

#[export] Hint Rewrite @value_0 @value_1 @value_of_whole @value_over @value_add @value_sub @value_mul @value_opp
  @value_div @value_reduce @value_min @value_max : real.
