(** Lemma 5: the coordinates of a shape that is longer than the floor lie in the root box. *)
From Coq Require Import Reals ZArith List Lra Psatz.
From Sofa Require Import Shapes Problem ShapeFacts Window ProblemCheck ProblemCheckProof Points.
From Sofa Require Import Whole Fraction Trigonometry LengthBound Tree Toolkit UnitFrame UnitFrameProof RootBox.
Import ListNotations.
Local Open Scope R_scope.

(** Where the outer walls touch a shape that reaches from l to r. *)
Lemma walls_between K b w a l r : hall_facts K b w a -> l <= r -> spans K l r ->
  cos_phi b a * r <= max_f K b a <= cos_phi b a * r + sin_phi b a /\
  - sine a * l <= max_h K a <= - sine a * l + cosine a.
Proof.
  intros [HK _ acute _] ordered reach. unfold max_f, max_h.
  assert (within : forall x y, K x y -> l <= x <= r /\ 0 <= y <= 1).
  { intros x y Kxy. split; [apply reach; eauto | now apply (in_strip K HK x)]. }
  repeat split.
  - destruct (proj1 (reach r)) as [y Kxy]; [lra |].
    eapply Rle_trans; [| exact (support_ge _ _ _ _ _ HK Kxy)]. apply within in Kxy. nra.
  - destruct (support_attained K (cos_phi b a) (sin_phi b a) HK) as (x & y & ?%within & <-). nra.
  - destruct (proj1 (reach l)) as [y Kxy]; [lra |].
    eapply Rle_trans; [| exact (support_ge _ _ _ _ _ HK Kxy)]. apply within in Kxy. nra.
  - destruct (support_attained K (- sine a) (cosine a) HK) as (x & y & ?%within & <-). nra.
Qed.

Section RootBox.
  Context {W : Whole} (K : region) (P : problem) (centre : R) (Hplaced : placed K P centre).

  Let HP := placed_upright _ _ _ Hplaced.
  Let HK := placed_shape _ _ _ Hplaced.
  Let long := placed_long _ _ _ Hplaced.
  Let L := length_of K.

  Definition holds_scaled (r : interval) (unscaled : R) : Prop := value (fst r) <= unscaled / L <= value (snd r).

  Section Ranges.
    Variable widths : interval.
    Hypothesis holds_width : holds_scaled widths 1.

    Lemma least_of_le base factor v : value base * L + value factor <= v -> value (least_of widths base factor) <= v / L.
    Proof.
      intros bound. apply Rle_trans with (value base + 1 / L * value factor).
      - unfold least_of, holds_scaled in *. pose proof (value_ltb factor 0) as sign. rewrite value_0 in sign.
        destruct (factor <? 0)%Fr; autorewrite with real.
        + assert (value factor < 0) by tauto. nra.
        + assert (~ value factor < 0) by now rewrite <- sign. nra.
      - apply le_quotient; [exact long |]. eapply Rle_trans; [right | exact bound]. field. apply Rgt_not_eq, long.
    Qed.

    Lemma most_of_ge base factor v : v <= value base * L + value factor -> v / L <= value (most_of widths base factor).
    Proof.
      intros bound. apply Rle_trans with (value base + 1 / L * value factor).
      - apply quotient_le; [exact long |]. eapply Rle_trans; [exact bound | right]. field. apply Rgt_not_eq, long.
      - unfold most_of, holds_scaled in *. pose proof (value_ltb factor 0) as sign. rewrite value_0 in sign.
        destruct (factor <? 0)%Fr; autorewrite with real.
        + assert (value factor < 0) by tauto. nra.
        + assert (~ value factor < 0) by now rewrite <- sign. nra.
    Qed.

    Lemma holds_divided (b : triple) base least most v : 0 < sine b ->
      value base * L + value least <= v * sine b <= value base * L + value most ->
      holds_scaled (least_of widths base least / fsin b, most_of widths base most / fsin b)%Fr v.
    Proof.
      intros positive [low%least_of_le high%most_of_ge]. split; cbn [fst snd]; rewrite value_div, value_sin;
        [apply quotient_le | apply le_quotient]; lra.
    Qed.

    Lemma corner_in_ranges h : In h (halls P) ->
      Forall2 holds_scaled (corner_ranges widths (bend P) (fexit P) h)
        (corner_coordinates K (bend P) (exit P) h).
    Proof.
      intros [_ facts]%(facts_of_hall K P h HP HK (placed_fits _ _ _ Hplaced)).
      assert (reach : spans (facing (is_mirrored h) K) (left_end K) (right_end K)).
      { destruct (is_mirrored h); [apply spans_mirror |]; now apply spans_ends. }
      apply (walls_between _ _ _ _ _ _ facts) in reach as [p_range q_range];
        [| pose proof long; unfold length_of in *; lra].
      destruct facts as [_ _ (s & c & S & C) bend_is].
      assert (positive : 0 < sine (bend P)) by (clear - s c S C bend_is; nra).
      assert (cancel : forall n, n / sine (bend P) * sine (bend P) = n) by (intro; field; lra).
      repeat apply Forall2_cons; [| | constructor]; (apply holds_divided; [exact positive |]); autorewrite with real;
        unfold corner_of, corner_x, corner_y, L, length_of.
      - rewrite Rmult_minus_distr_r, cancel, bend_is. clear - p_range q_range c S. nra.
      - rewrite cancel, bend_is. clear - p_range q_range s C. nra.
    Qed.

    Lemma butterfly_in_ranges : butterfly_present P = true ->
      Forall2 holds_scaled (butterfly_ranges widths P) [centre + value (fst (apex P)) - left_end K; 0].
    Proof.
      intros present. destruct (final_angles P HP present) as (_ & [C _] & _).
      assert (window : forall x y, K x y ->
        - sin_phi (bend P) (final_max P) <= cos_phi (bend P) (final_max P) * (x - centre) <= exit P).
      { intros x y Kxy. apply within_butterfly with (final_min P) y;
          auto using final_angles, wide_exit.
        - now apply (in_strip K HK x).
        - now apply (placed_butterfly _ _ _ Hplaced). }
      destruct (left_end_attained K HK) as [y1 at_left%window], (right_end_attained K HK) as [y2 at_right%window].
      repeat apply Forall2_cons; [split | split | constructor]; cbn [fst snd];
        [apply least_of_le | apply most_of_ge | ..]; autorewrite with real; unfold L, length_of; [| | lra ..].
      - pose proof (le_quotient (exit P) _ (right_end K - centre) C). lra.
      - pose proof (le_quotient (sin_phi (bend P) (final_max P)) _ (centre - left_end K) C). lra.
    Qed.
  End Ranges.

  Lemma rounded_outward ranges unscaled : Forall2 holds_scaled ranges unscaled ->
    in_box (fun i => span / L * nth i unscaled 0) (map round_outward ranges).
  Proof.
    induction 1 as [| r v ranges unscaled held _ IH]; intros [| i]; [| | | apply IH];
      cbn [range map nth round_outward fst snd]; autorewrite with real; [lra .. |].
    pose proof (ffloor_spec (fst r * of_whole (of_Z 1024))). pose proof (fceil_spec (snd r * of_whole (of_Z 1024))).
    autorewrite with real in *. unfold holds_scaled, span, grid in *. lra.
  Qed.

  Theorem in_root_box longest floor : 0 < value floor <= L -> L <= value longest ->
    in_box (coordinate (frame K P centre)) (root_box P longest floor).
  Proof.
    intros above_floor below_longest. unfold root_box. set (widths := (_, _)).
    assert (holds_width : holds_scaled widths 1).
    { split; cbn [widths fst snd]; autorewrite with real; [| eapply Rle_trans; [| apply Rmax_r]];
        unfold Rdiv; rewrite !Rmult_1_l; apply Rinv_le_contravar; lra. }
    apply rounded_outward. repeat apply Forall2_app.
    - generalize (corner_in_ranges widths holds_width).
      induction (halls P) as [| h rest IH]; intros each; [constructor | apply Forall2_app; auto with datatypes].
    - destruct (butterfly_present P) eqn:present; [now apply butterfly_in_ranges | constructor].
    - now constructor.
  Qed.
End RootBox.
