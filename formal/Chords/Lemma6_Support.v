(** Lemma 6: every shape meets the support conditions. And an order means the same in the unit frame. *)
From Coq Require Import Reals ZArith List Bool Lra Psatz.
From Sofa Require Import Shapes Problem Points Whole Fraction Toolkit UnitFrame UnitFrameProof SideConditions.
Import ListNotations.
Local Open Scope R_scope.

Section InFrame.
  Context {W : Whole} (S : framed).

  Definition amount (c : affine fraction) : R := affine_at value S span c.

  Lemma amount_fixed x : amount (fixed_at x) = value x * span.
  Proof. unfold amount, affine_at. cbn [fixed_at constant per_width terms sum_terms fold_right]. rewrite value_0. ring. Qed.

  Lemma amount_add_multiple c k d : amount (add_multiple c k d) = amount c + value k * amount d.
  Proof.
    unfold amount, affine_at. cbn [add_multiple constant per_width terms].
    replace (sum_terms _ _ (_ ++ _)) with (sum_terms value S (terms c) + value k * sum_terms value S (terms d));
      [autorewrite with real; ring | unfold sum_terms].
    induction (terms c) as [| [i factor] rest IH]; cbn [app fold_right]; [| rewrite <- IH; ring].
    induction (terms d) as [| [i factor] rest IH]; cbn [map fold_right]; [| rewrite <- IH, value_mul]; ring.
  Qed.

  Lemma amount_difference c d : amount (difference c d) = amount c - amount d.
  Proof. unfold difference. rewrite amount_add_multiple. autorewrite with real. ring. Qed.

  Variable ceiling : bool.
  Hypothesis HS : well_framed S.

  Definition line_below (o : obstacle fraction) : Prop := right_slope o = left_slope o /\ stands S ceiling o.

  Lemma amount_wall o place x : line_below o ->
    amount (wall_at place o) = depth value S o x + value (left_slope o) * (value place * span - x).
  Proof.
    intros [straight _]. unfold amount, affine_at, depth. rewrite straight, kink_straight.
    cbn [wall_at constant per_width terms sum_terms fold_right Nat.add]. autorewrite with real. ring.
  Qed.

  Lemma support_condition_met before wall after : line_below wall -> touches S ceiling wall ->
    (forall o, before = Some o -> line_below o) -> (forall o, after = Some o -> line_below o) ->
    0 <= amount (support_condition before wall after).
  Proof.
    intros Hwall [x touching] Hbefore Hafter.
    assert (in_span : 0 <= x <= span) by (apply (framed_spans S HS); destruct ceiling; eexists; exact touching).
    assert (trivial : 0 <= amount (fixed_at f0)) by (rewrite amount_fixed, value_0; lra).
    assert (lower : forall o, line_below o -> depth value S o x <= depth value S wall x) by (intros o Ho; now apply Ho).
    destruct before as [last |], after as [next |]; unfold support_condition;
      try specialize (Hbefore _ eq_refl); try specialize (Hafter _ eq_refl).
    - destruct (_ && _) eqn:sorted; [rewrite andb_true_iff, !value_ltb in sorted | exact trivial].
      rewrite !amount_add_multiple, !(amount_wall _ _ x) by assumption. autorewrite with real.
      apply lower in Hbefore, Hafter. apply (Rmult_le_reg_r (value (left_slope next) - value (left_slope last))); [lra |].
      apply Rle_trans with
        ((value (left_slope next) - value (left_slope wall)) * (depth value S wall x - depth value S last x) +
         (value (left_slope wall) - value (left_slope last)) * (depth value S wall x - depth value S next x));
        [clear - sorted Hbefore Hafter; nra | right; field; lra].
    - destruct (_ <? _)%Fr eqn:sorted; [apply value_ltb in sorted | exact trivial].
      rewrite amount_difference, !(amount_wall _ _ x), value_1 by assumption. apply lower in Hbefore. nra.
    - destruct (_ <? _)%Fr eqn:sorted; [apply value_ltb in sorted | exact trivial].
      rewrite amount_difference, !(amount_wall _ _ x), value_0 by assumption. apply lower in Hafter. nra.
    - exact trivial.
  Qed.

  Definition wall_or_edge (o : obstacle fraction) : Prop := line_below o /\ (is_edge o = false -> touches S ceiling o).

  Lemma conditions_along_met l : Forall wall_or_edge l -> forall before, (forall o, before = Some o -> line_below o) ->
    forall c, In c (conditions_along before l) -> 0 <= amount c.
  Proof.
    induction 1 as [| wall rest [Hwall touching] Hrest IH]; intros before Hbefore c; [easy |].
    intros [own | later]%in_app_or; [| apply (IH (Some wall)); [now intros o [= <-] | exact later]].
    destruct (is_edge wall); [easy | destruct own as [<- | []]]. apply support_condition_met; auto.
    destruct Hrest as [| next ? [? _]]; [easy | now intros o [= <-]].
  Qed.
End InFrame.

Lemma insert_keeps {W : Whole} (Q : obstacle fraction -> Prop) o l : Q o -> Forall Q l -> Forall Q (insert_by_slope o l).
Proof. intros new. induction 1; cbn [insert_by_slope]; [| destruct (_ <=? _)%Fr]; auto. Qed.

Section OfShape.
  Context {W : Whole} (K : region) (P : problem) (centre : R) (Hplaced : placed K P centre).
  Let F := frame K P centre.

  Theorem support_conditions_met c : In c (support_conditions P) -> 0 <= amount F c.
  Proof.
    intros (ceiling & _ & listed)%in_flat_map. revert c listed.
    apply (conditions_along_met F ceiling (frame_well_framed _ _ _ Hplaced)); [| easy].
    generalize (walls_support _ _ _ Hplaced ceiling). induction (walls_of P ceiling) as [| wall rest IH]; intros each.
    - apply Forall_cons; [| apply Forall_nil]. split; [split; [reflexivity | now apply edge_stands] |].
      unfold is_edge. now rewrite (proj2 (value_eqb _ _)).
    - apply insert_keeps; [| auto with datatypes]. destruct (each wall) as (? & ? & ?); [now left | now repeat split].
  Qed.

  Lemma amount_position p : amount F (position_of P p) = width F * (place K P p - left_end K).
  Proof.
    assert (at_left : amount F (fixed_at f0) = width F * (left_end K - left_end K)) by (rewrite amount_fixed, value_0; ring).
    assert (listed : forall k h, nth_error (halls P) k = Some h -> In ((2 * k)%nat, h) (numbered P)).
    { intros k h found. apply numbered_spec. now exists k. }
    destruct p as [| | i | i which]; cbn [position_of place]; [exact at_left | | |];
      try (destruct (nth_error _ _) as [h |] eqn:found; [apply listed in found | exact at_left]).
    - rewrite amount_fixed, value_1, <- (width_spans _ _ _ Hplaced). apply Rmult_1_l.
    - unfold F. rewrite <- (proj1 (hall_coordinates K P centre _ _ found)).
      unfold amount, affine_at. cbn [constant per_width terms sum_terms fold_right]. autorewrite with real. ring.
    - unfold F. rewrite (foot_position _ _ _ Hplaced _ _ found).
      unfold amount, affine_at. cbn [constant per_width terms sum_terms fold_right]. autorewrite with real.
      change (1 + ?n)%nat with (S n). unfold Rdiv. ring.
  Qed.

  Theorem order_condition_met o : meets K P o -> 0 <= amount F (order_condition P o).
  Proof.
    unfold meets, order_condition. rewrite amount_difference, !amount_position.
    pose proof (width_positive _ _ _ Hplaced) as positive. fold F in positive. nra.
  Qed.
End OfShape.
