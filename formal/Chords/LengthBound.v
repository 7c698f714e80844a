(** The W of Lemma 5: the length of the shortest window of Lemma 3. *)
From Coq Require Import Reals ZArith List Lra.
From Sofa Require Import Shapes Problem ShapeFacts Window Points ProblemCheck ProblemCheckProof.
From Sofa Require Import Whole Fraction Trigonometry.
Local Open Scope R_scope.

Section LengthBound.
  Context {W : Whole}.

  (** [hallway_window], with the hypotenuses cancelled to keep its numbers small. *)
  Definition window_of (b : triple) (w : fraction) (t : triple) : fraction :=
    let '(s, c, h) := (of_Z (opposite t), of_Z (adjacent t), of_Z (hypotenuse t)) in
    let C := (of_Z (opposite b) * c - of_Z (adjacent b) * s)%W in
    over (((of_Z (opposite b) * h + C) * den w + num w * s * of_Z (hypotenuse b)) * h) (s * C * den w).

  Definition length_bound (P : problem) : fraction :=
    let (b, w) := (bend P, fexit P) in
    let first := window_of b w (hd b (plain P)) in
    let shortest := fold_left (fun best t => fmin best (window_of b w t)) (plain P ++ mirrored P) first in
    if butterfly_present P
    then fmin shortest ((fsin_phi b (final_max P) + w) / fcos_phi b (final_max P))
    else shortest.

  Lemma value_window b w t : unit_triple b -> pythagorean t ->
    value (window_of b w t) = hallway_window b (value w) t.
  Proof.
    intros [Hb _] Ht%hypotenuse_positive. pose proof (den_positive w).
    set (k := IZR (hypotenuse b) * IZR (hypotenuse t) * IZR (hypotenuse t) * real (den w)).
    assert (cancel : forall n d, n * k / (d * k) = n / d).
    { intros. unfold Rdiv. rewrite Rinv_mult. generalize (/ d). intro. unfold k. field. lra. }
    unfold window_of, hallway_window. autorewrite with real. rewrite num_value. symmetry. rewrite <- cancel.
    f_equal; unfold k, cos_phi; cbn; field; lra.
  Qed.
End LengthBound.

Lemma left_end_attained K : shape K -> exists y, K (left_end K) y.
Proof.
  intros HK. destruct (support_attained K (-1) 0 HK) as (x & y & Kxy & attained).
  exists y. unfold left_end. now replace (- _) with x by lra.
Qed.

Lemma right_end_attained K : shape K -> exists y, K (right_end K) y.
Proof.
  intros HK. destruct (support_attained K 1 0 HK) as (x & y & Kxy & attained).
  exists y. unfold right_end. now replace (support _ _ _) with x by lra.
Qed.

Lemma between_ends K x y : shape K -> K x y -> left_end K <= x <= right_end K.
Proof.
  intros HK Kxy. pose proof (support_ge K (-1) 0 x y HK Kxy). pose proof (support_ge K 1 0 x y HK Kxy).
  unfold left_end, right_end. lra.
Qed.

Lemma spans_ends K : shape K -> spans K (left_end K) (right_end K).
Proof.
  intros HK x. split; [intros between | intros [y Kxy]; now apply (between_ends K x y)].
  destruct (left_end_attained K HK) as [y1 at_left], (right_end_attained K HK) as [y2 at_right].
  destruct (skips_no_value K HK 1 0 x _ _ _ _ at_left at_right) as (x' & y & Kxy & same); [lra |].
  exists y. now replace x with x' by lra.
Qed.

Lemma in_mirror (K : region) x y : K x y -> mirror K x (1 - y).
Proof. unfold mirror. now replace (1 - (1 - y)) with y by ring. Qed.

Theorem length_bound_spec {W : Whole} P K :
  upright_problem P -> shape K -> fits K P -> right_end K - left_end K <= value (length_bound P).
Proof.
  intros HP HK Hfits. pose proof (bend_unit P HP) as Hb.
  destruct (left_end_attained K HK) as [y1 at_left], (right_end_attained K HK) as [y2 at_right].
  pose proof (wide_exit P HP). set (length := right_end K - left_end K).
  assert (each : forall t, In t (plain P ++ mirrored P) -> length <= value (window_of (bend P) (fexit P) t)).
  { intros t listed. destruct (hallways_upright P HP t listed).
    rewrite value_window, value_exit by assumption.
    apply in_app_or in listed as [listed | listed].
    - apply (length_in_hallway K) with y1 y2; auto using fits_plain.
    - apply (length_in_hallway (mirror K)) with (1 - y1) (1 - y2);
        auto using fits_mirrored, shape_mirror, in_mirror. }
  unfold length_bound. set (shortest := fold_left _ _ _).
  assert (by_hallways : length <= value shortest).
  { assert (first : length <= value (window_of (bend P) (fexit P) (hd (bend P) (plain P)))).
    { apply each. pose proof (has_hallway P HP). destruct (plain P); [easy | now left]. }
    unfold shortest. clear shortest. revert first each.
    generalize (window_of (bend P) (fexit P) (hd (bend P) (plain P))).
    induction (plain P ++ mirrored P) as [| t rest IH]; intros best first each; [exact first |].
    apply IH; [rewrite value_min; apply Rmin_glb |]; auto with datatypes. }
  destruct (butterfly_present P) eqn:present; [| exact by_hallways].
  apply (butterfly_present_spec P HP) in present. autorewrite with real. apply Rmin_glb; [exact by_hallways |].
  apply (length_in_butterfly (bend P) (exit P) (final_min P) (final_max P)) with K y1 y2;
    auto using butterfly_sloping, fits_butterfly.
Qed.
