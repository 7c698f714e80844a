(** An affine map multiplies areas by its determinant, so an isometry keeps them.
    Every such map is made of swaps of the axes and of maps that keep each vertical line. *)

From Coq Require Import Reals Lra Psatz List.
From Sofa Require Import Statement Plane OuterMeasure.
Import ListNotations.
Open Scope R_scope.

Lemma swap_magnifies : magnifies (fun '(x, y) => (y, x)) 1.
Proof.
  apply magnifies_by_rectangles; [lra |]. intros [a b c d] eps Heps. exists [Build_rectangle c d a b]. split.
  - intros [x y] H. eexists. split; [now left |]. simpl in *. lra.
  - simpl. unfold rectangle_area. simpl. lra.
Qed.

Section Vertical.
  Variables m l e : R.
  Let g : point -> point := fun '(x, y) => (x, m * x + l * y + e).

  (** The image of a rectangle of width w is a parallelogram, which lies in this rectangle. *)
  Let around (a w c d : R) : rectangle :=
    let middle := m * (a + w / 2) + l * (c + d) / 2 + e in
    let reach := (Rabs m * w + Rabs l * Rabs (d - c)) / 2 in
    Build_rectangle a (a + w) (middle - reach) (middle + reach).

  Lemma columns_cover a w c d n : 0 <= w ->
    {columns | (forall x y, a <= x <= a + INR (S n) * w -> c <= y <= d -> in_some columns (g (x, y))) /\
               total_area columns = INR (S n) * w * (Rabs m * w + Rabs l * Rabs (d - c))}.
  Proof.
    intros Hw.
    assert (Hin : forall a x y, a <= x <= a + w -> c <= y <= d -> in_rectangle (around a w c d) (g (x, y))).
    { clear a. intros a x y Hx Hy. simpl. rewrite (Rabs_pos_eq (d - c)) by lra. split_Rabs; nra. }
    assert (Harea : forall a, rectangle_area (around a w c d) = w * (Rabs m * w + Rabs l * Rabs (d - c))).
    { intros a'. pose proof (Rabs_pos m). pose proof (Rabs_pos l). pose proof (Rabs_pos (d - c)).
      unfold around. rewrite rectangle_area_ordered; nra. }
    induction n as [| n (columns & Hcover & Htotal)].
    - exists [around a w c d]. split; [| simpl; rewrite Harea; lra].
      intros x y Hx Hy. eexists. split; [now left | apply Hin; simpl in Hx; lra].
    - exists (around (a + INR (S n) * w) w c d :: columns). rewrite (S_INR (S n)). split.
      + intros x y Hx Hy. destruct (Rle_dec x (a + INR (S n) * w)).
        * destruct (Hcover x y) as (column & ? & ?); [lra .. |]. exists column.
          split; [now right | assumption].
        * eexists. split; [now left | apply Hin; lra].
      + cbn [total_area fold_right]. fold total_area. rewrite Harea, Htotal. ring.
  Qed.

  Lemma vertical_magnifies : magnifies g (Rabs l).
  Proof.
    apply magnifies_by_rectangles; [apply Rabs_pos |]. intros [a b c d] eps Heps.
    unfold rectangle_area. cbn [x_min x_max y_min y_max]. set (width := Rabs (b - a)).
    assert ({n | Rabs m * width * width / eps < INR (S n)}) as [n Hn].
    { set (t := _ / eps). exists (Z.to_nat (up t)). rewrite S_INR, INR_IZR_INZ.
      assert (IZR (up t) <= IZR (Z.of_nat (Z.to_nat (up t)))) by (apply IZR_le; lia).
      destruct (archimed t). lra. }
    assert (Hcount : 0 < INR (S n)) by (apply lt_0_INR; lia).
    destruct (columns_cover a (width / INR (S n)) c d n) as (columns & Hcover & Htotal).
    { apply Rmult_le_pos; [apply Rabs_pos | now apply Rlt_le, Rinv_0_lt_compat]. }
    replace (INR (S n) * (width / INR (S n))) with width in * by (field; lra).
    exists columns. split.
    - intros [x y] [Hx Hy]. apply Hcover; [| exact Hy]. simpl in Hx. unfold width. split_Rabs; lra.
    - rewrite Htotal. enough (Rabs m * width * width / INR (S n) <= eps) by lra.
      apply (Rmult_le_reg_r (INR (S n) / eps)); [now apply Rdiv_lt_0_compat |].
      apply Rle_trans with (Rabs m * width * width / eps); [right | apply Rle_trans with (INR (S n));
        [| right]];
        try field; lra.
  Qed.
End Vertical.

Definition affine (p q r s c d : R) : point -> point := fun '(x, y) => (p * x + q * y + c, r * x + s * y + d).

Theorem affine_magnifies p q r s c d : magnifies (affine p q r s c d) (Rabs (p * s - q * r)).
Proof.
  assert (Hturn : forall m l e, magnifies (fun '(x, y) => (y, m * y + l * x + e)) (Rabs l)).
  { intros m l e. apply (magnifies_compose _ _ _ _ _ _ swap_magnifies (vertical_magnifies m l e));
      [now intros [x y] | ring]. }
  destruct (Req_dec p 0) as [-> | Hp].
  - eapply (magnifies_compose (fun '(x, y) => (r * x + s * y + d, q * y + c)) _ _ (Rabs q * Rabs r) _ _ _
              swap_magnifies).
    + intros [x y]. simpl. f_equal. ring.
    + rewrite <- Rabs_mult, <- Rabs_Ropp, Rmult_1_l. f_equal. ring.
  - apply (magnifies_compose _ (fun '(y, x) => (x, r / p * x + (s - q * r / p) * y + (d - r * c / p))) _ _ _ _
             (Hturn q p c) (Hturn _ _ _)).
    + intros [x y]. simpl. f_equal; now field.
    + rewrite <- Rabs_mult. f_equal. now field.
  Unshelve. apply (magnifies_compose _ _ _ _ _ _ (Hturn s r d) (Hturn 0 q c)); [| reflexivity].
  intros [x y]. f_equal; ring.
Qed.

(** If an affine map that flattens nothing takes S into U, the area of U bounds that of S. *)
Theorem affine_preimage (S U : set) p q r s c d T : p * s - q * r <> 0 ->
  (forall z, S z -> U (affine p q r s c d z)) -> area_at_most U (Rabs (p * s - q * r) * T) ->
    area_at_most S T.
Proof.
  set (det := p * s - q * r). intros Hdet Hsub H.
  apply (affine_magnifies (s / det) (- q / det) (- r / det) (p / det) ((q * d - s * c) / det)
           ((r * c - p * d) / det)) in H.
  apply (area_at_most_subset _ _ _ _ H).
  - intros [x y] Hin%Hsub. eexists. split; [exact Hin |]. simpl. unfold det in *. f_equal; now field.
  - rewrite <- Rmult_assoc, <- Rabs_mult. replace (_ * det) with 1 by (unfold det in *; now field).
    rewrite Rabs_R1. lra.
Qed.

Lemma isometry_determinant g : isometry g ->
  exists p q r s c d, Rabs (p * s - q * r) = 1 /\ forall z, g z = affine p q r s c d z.
Proof.
  intros (E1 & E2 & E3 & Hg)%isometry_affine. revert E1 E2 E3 Hg.
  generalize (fst (g (1, 0)) - fst (g (0, 0))) as p, (fst (g (0, 1)) - fst (g (0, 0))) as q,
    (snd (g (1, 0)) - snd (g (0, 0))) as r, (snd (g (0, 1)) - snd (g (0, 0))) as s.
  generalize (fst (g (0, 0))) as c, (snd (g (0, 0))) as d. intros c d p q r s E1 E2 E3 Hg.
  exists p, q, r, s, c, d. split; [| intros [x y]; rewrite Hg; simpl; f_equal; ring].
  rewrite <- Rabs_R1. apply Rsqr_eq_abs_0.
  transitivity ((p * p + r * r) * (q * q + s * s) - (p * q + r * s)²);
    [| rewrite E1, E2, E3]; unfold Rsqr; ring.
Qed.

Theorem isometry_keeps_upper_bounds g S T : isometry g -> area_at_most (image g S) T <-> area_at_most S T.
Proof.
  intros (p & q & r & s & c & d & Hdet & Hg)%isometry_determinant. split; intros H.
  - apply (affine_preimage S (image g S) p q r s c d); [split_Rabs; lra | | now rewrite Hdet, Rmult_1_l].
    intros z Hz. now exists z.
  - apply (affine_magnifies p q r s c d) in H. apply (area_at_most_subset _ _ _ _ H); [| rewrite Hdet; lra].
    intros z' (z & Hz & ->). now exists z.
Qed.

Theorem isometry_keeps_lower_bounds g S T : isometry g -> area_at_least (image g S) T <-> area_at_least S T.
Proof.
  intros Hg. rewrite !area_at_least_iff.
  split; intros H T' H'; now apply H, (isometry_keeps_upper_bounds g S T' Hg).
Qed.
