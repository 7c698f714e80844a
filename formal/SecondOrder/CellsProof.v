(** Each shape is in a cell that is not split, and there Phi is at most T - Q. *)
From Coq Require Import ZArith Reals List Lra.
From Sofa Require Import Whole Fraction Terms Form Elimination Lemma18_Test Cells.
Import ListNotations.
Local Open Scope R_scope.

Section Cells.
  Context {W : Whole}.
  Variable z : valuation.

  (** ** Cells and their splits *)

  Definition in_range (r : range) : Prop := value (low r) <= eval z (ranged r) <= value (high r).

  (** No depth exceeds the sum of them all. *)
  Definition in_cell (sum : range) (depths : list range) : Prop :=
    in_range sum /\ Forall (fun r => in_range r /\ eval z (ranged r) <= eval z (ranged sum)) depths.

  Lemma in_first_cell edges : Forall (fun s => 0 <= eval z s <= 1) edges ->
    in_cell (first_cell_sum edges) (map first_cell_depth edges).
  Proof.
    unfold in_cell, in_range, first_cell_sum, form_sum. cbn [ranged low high].
    induction 1 as [| s rest depth _ [sum others]]; cbn [map fold_right]; autorewrite with real in *.
    - split; [lra | constructor].
    - split; [lra | constructor].
      + cbn [first_cell_depth ranged low high]. autorewrite with real. lra.
      + revert others. apply Forall_impl. intros r. lra.
  Qed.

  Lemma split_range cut r : in_range r -> in_range (up_to cut r) \/ in_range (from cut r).
  Proof. unfold in_range. cbn [up_to from ranged low high]. lra. Qed.

  Lemma split_sum cut sum depths :
    in_cell sum depths -> in_cell (up_to cut sum) depths \/ in_cell (from cut sum) depths.
  Proof. intros [[? | ?]%(split_range cut) ?]; [left | right]; now split. Qed.

  Lemma split_depth cut sum depths : in_cell sum depths -> forall edge,
    in_cell sum (narrow edge (up_to cut) depths) \/ in_cell sum (narrow edge (from cut) depths).
  Proof.
    intros [in_sum in_depths]. unfold in_cell.
    induction in_depths as [| r rest [inside part] others IH]; intros [| later]; cbn [narrow]; auto.
    - destruct (split_range cut r inside); [left | right]; auto.
    - destruct (IH later) as [[_ ?] | [_ ?]]; [left | right]; auto.
  Qed.

  Lemma margins_nonnegative sum depths : in_cell sum depths ->
    Forall (fun r => 0 <= eval z (above_low r) /\ 0 <= eval z (below_high sum r)) depths.
  Proof.
    intros [in_sum in_depths]. revert in_depths. apply Forall_impl. intros r.
    unfold in_range, above_low, below_high in *. autorewrite with real. apply Rmin_case; lra.
  Qed.

  Lemma faces_nonnegative sum depths : in_cell sum depths -> Forall (fun c => 0 <= eval z c) (faces sum depths).
  Proof.
    intros inside. constructor.
    - destruct inside as [[? _] _]. unfold above_low. autorewrite with real. lra.
    - apply Forall_flat_map. generalize (margins_nonnegative _ _ inside). apply Forall_impl. intros r []. auto.
  Qed.

  Lemma secants_nonnegative weight sum depths : in_cell sum depths -> 0 <= eval_products z (secants weight sum depths).
  Proof.
    intros margins%margins_nonnegative. unfold secants. destruct (0 <? weight)%Fr eqn:positive; [| cbn; lra].
    apply value_ltb in positive. rewrite value_0 in positive.
    induction margins as [| r rest [above below] _ IH]; cbn [map eval_products]; [lra |].
    rewrite eval_times. pose proof (Rmult_le_pos _ _ above below). nra.
  Qed.

  (** ** The test in each *)

  Section Renamed.
    Variables (reach : whole) (row_of : N -> N) (by_row : valuation).
    Hypothesis bounded : within (real reach) by_row.
    Hypothesis renamed : forall i, coordinate by_row (row_of i) = coordinate z i.

    Let rounding := round_sound reach by_row bounded row_of z renamed.

    Definition rounds_nonnegative (c : rounded) : Prop := exists x, 0 <= x /\ rounds reach by_row c x.

    Lemma round_conditions conditions :
      Forall (fun c => 0 <= eval z c) conditions -> Forall rounds_nonnegative (map (round row_of) conditions).
    Proof. rewrite Forall_map. apply Forall_impl. intros c ?. now exists (eval z c). Qed.

    Lemma subtract_products_sound products : forall e q, estimates reach by_row e q ->
      estimates reach by_row (subtract_products row_of products e) (q - eval_products z products).
    Proof.
      induction products as [| [f g] rest IH]; intros e q before; cbn [subtract_products eval_products].
      - now rewrite Rminus_0_r.
      - eapply estimates_weaken; [apply IH, subtract_sound; eauto | lra].
    Qed.

    Lemma subtract_weighted_sound conditions q : Forall rounds_nonnegative conditions -> forall weights e,
      estimates reach by_row e q -> estimates reach by_row (subtract_weighted row_of weights conditions e) q.
    Proof.
      induction 1 as [| c rest (x & nonnegative & rounded) _ IH]; intros [| weight weights] e before; try easy.
      apply IH. destruct (wltb_spec 0 (num weight)) as [positive | _]; [| easy].
      eapply estimates_weaken; [apply subtract_sound; eauto |].
      rewrite real_0, num_value in positive. rewrite eval_constant. pose proof (den_positive weight).
      assert (0 < value weight) by nra. nra.
    Qed.

    Lemma test_cells_sound rows slack shared q :
      estimates reach by_row slack q -> Forall rounds_nonnegative shared ->
      forall tree sum depths budget budget', in_cell sum depths ->
      test_cells reach row_of rows slack shared tree sum depths budget = Some budget' -> 0 <= q.
    Proof.
      intros estimated nonnegative.
      induction tree as [cut lower IHlower upper IHupper | edge cut lower IHlower upper IHupper | shift weight weights];
        intros sum depths budget budget' inside; cbn [test_cells].
      - destruct (test_cells _ _ _ _ _ lower _ _ _) eqn:lower_passes; [| easy].
        destruct (split_sum cut _ _ inside); eauto.
      - destruct (test_cells _ _ _ _ _ lower _ _ _) eqn:lower_passes; [| easy].
        destruct (split_depth cut _ _ inside edge); eauto.
      - intros passes. apply (lemma_18 _ _ bounded _ _ _ _ _ _ passes), subtract_weighted_sound.
        + apply Forall_app. auto using round_conditions, faces_nonnegative.
        + eapply estimates_weaken; [apply subtract_products_sound, estimated |].
          pose proof (secants_nonnegative weight _ _ inside). lra.
    Qed.
  End Renamed.

  Theorem check_cells_sound reach target b order tree budget : check_cells reach target b order tree budget = true ->
    within (real reach) z -> admissible z b -> eval_products z (products b) <= value target.
  Proof.
    unfold check_cells. destruct (test_cells _ _ _ _ _ _ _ _ _) eqn:passes; [| easy].
    intros _ (by_row & bounded & renamed)%(renamed_valuation order) [nonnegative depths].
    eapply (test_cells_sound _ _ _ bounded renamed) in passes.
    2: apply subtract_products_sound, zero_estimate_sound; assumption.
    2: now apply round_conditions.
    2: now apply in_first_cell.
    cbn [eval_products] in passes. autorewrite with real in passes. lra.
  Qed.
End Cells.
