(** A polygon that passes the checker is a sofa, and makes its turns. *)

From Coq Require Import Reals ZArith Lra Psatz List Bool.
From Sofa Require Import Shapes Problem ShapeFacts Statement Claim Whole Fraction Placements Motions Polygon
  StepCheck SofaCheck Moves Slabs Passages Routes StepCheckProof Parts.
Import ListNotations.
Open Scope R_scope.

(** The sine and the cosine of a station's angle, by a positive factor. *)
Lemma station_angle s : station_q s <> 0%Z -> let (p, q) := (IZR (station_p s), IZR (station_q s)) in
  exists k, 0 < k /\ sine (triple_at s) = k * (2 * p * q) /\ cosine (triple_at s) = k * (2 * q * q) - 1.
Proof.
  intros Hq. assert (H : 0 < IZR (hypotenuse (triple_at s))) by (apply IZR_lt; simpl; nia).
  exists (/ IZR (hypotenuse (triple_at s))). split; [now apply Rinv_0_lt_compat |]. cbn -[Z.mul] in *.
  rewrite ?plus_IZR, ?minus_IZR, ?mult_IZR in *. split; field; lra.
Qed.

Lemma within_half_turn_spec s s' a : within_half_turn s s' = true -> on_circle a ->
  between (triple_at s) (triple_at s') a -> no_half_turn a.
Proof.
  intros [Hq%Z.ltb_lt Hdot%Z.ltb_lt%IZR_lt]%andb_true_iff Hunit Hbetween E. unfold on_circle, between in *.
  destruct (station_angle s) as (k & Hk & Es & Ec), (station_angle s') as (k' & Hk' & Es' & Ec'); try lia.
  replace (sine a) with 0 in Hbetween by (rewrite E in Hunit; clear - Hunit; nra).
  rewrite E, Es, Ec, Es', Ec' in Hbetween. apply IZR_lt in Hq. rewrite ?plus_IZR, ?mult_IZR in *.
  pose proof (Rmult_lt_0_compat _ _ (Rmult_lt_0_compat _ _ Hk Hk') (Rmult_lt_0_compat _ _ Hq Hdot)). lra.
Qed.

Lemma ends_by_spec v s : ends_by (Some v) s = true -> ends_way v (triple_at s).
Proof.
  destruct v; intros [Hq%Z.ltb_lt Hp%Z.leb_le]%andb_true_iff;
    assert (Hpositive : 0 < / IZR (hypotenuse (triple_at s))) by (apply Rinv_0_lt_compat, IZR_lt; simpl; nia);
    cbn [ends_way angle_of sine cosine]; unfold Rdiv.
  - assert (Hs : 0 < IZR (opposite (triple_at s))) by (apply IZR_lt; cbn -[Z.mul]; nia).
    assert (Hc : IZR (adjacent (triple_at s)) <= 0) by (apply IZR_le; cbn -[Z.mul]; nia). split; nra.
  - assert (Hs : IZR (opposite (triple_at s)) <= 0) by (apply IZR_le; cbn -[Z.mul]; nia). nra.
Qed.

Lemma zero_angle_at s : station_p s = 0%Z -> on_circle (triple_at s) -> angle_of (triple_at s) = angle_at 0.
Proof.
  unfold on_circle, triple_at. intros ->.
  cbn [double_angle angle_of sine cosine opposite adjacent hypotenuse].
  rewrite !Z.mul_0_l, Z.sub_0_r, Z.add_0_l. intros Hunit.
  apply angle_eq; simpl; rewrite ?sin_0, ?cos_0; [lra |].
  rewrite Z.sub_0_r. apply Rinv_r. intros E. rewrite E in Hunit. lra.
Qed.

(** What rules 3 and 4 give. A turn of a plain piece ends with the angle b. *)
Definition makes_turn (b : angle) (w : R) (z general : bool) (v : option way) (K : region) : Prop :=
  exists a, (general = false -> a = b) /\ (forall the_way, v = Some the_way -> ends_way the_way a) /\
  passage b w z no_half_turn (scale 1 K) First Second (angle_at 0) a.

Section SofaCheckProof.
  Context {W : Whole}.

  Lemma valid_turn_spec e general v slabs (K : region) turn :
    0 < IZR (hypotenuse (its_bend e)) -> 0 <= value (its_exit e) -> value (size e) = 1 ->
    (forall x y, K x y -> union slabs x y) -> valid_turn e general v slabs turn = true ->
    makes_turn (its_bend e) (value (its_exit e)) (is_z e) general v K.
  Proof.
    intros Hb Hexit Esize Hsub. unfold valid_turn. rewrite !andb_true_iff, Z.eqb_eq, forallb_forall.
    intros [[[[[[Ep _] Hplain] Hway] Hsteps] Hcovers%(covers_spec _ K Hsub)] Hpassage].
    apply (valid_passage_spec e _ K Hb Hexit ltac:(lra) Hcovers no_half_turn) in Hpassage.
    2: { intros s s' a H%Hsteps. now apply within_half_turn_spec. }
    exists (triple_at (last_station turn)). split; [| split].
    - intros ->. now apply andb_true_iff in Hplain as [?%same_angle_spec _].
    - intros the_way ->. now apply ends_by_spec.
    - rewrite Esize in Hpassage.
      replace (angle_at 0) with (angle_of (triple_at (first_station turn))); [exact Hpassage |].
      destruct Hpassage as (p & q & E & _ & _ & _ & ([_ Hunit] & _)%moves_ends). rewrite E in Hunit.
      now apply zero_angle_at.
  Qed.

  Theorem check_sofa_spec b exit both_ways z v area longest data : 0 < IZR (hypotenuse b) ->
    0 <= value exit ->
    check_sofa b exit both_ways z v area longest data = true ->
    exists K, sofa (set_of K) /\ area_at_least (set_of K) (value area) /\
    (forall l, longest = Some l -> exists x0, forall x y, K x y -> x0 <= x <= x0 + value l /\ 0 <= y <= 1) /\
    makes_turn b (value exit) z (negb both_ways) v K /\
    (both_ways = true -> makes_turn b (value exit) z false v (mirror K)).
  Proof.
    intros Hb Hexit. unfold check_sofa. rewrite !andb_true_iff, value_leb.
    intros [[[(Hsofa & Harea & x0 & Hbox)%valid_parts_sofa Hlarge] Hlength] Hturns].
    set (slabs := flat_map _ _) in *. exists (union slabs). split; [exact Hsofa |].
    split; [now apply (OuterMeasure.area_at_least_superset _ _ _ _ Harea) |]. split.
    { intros l ->. rewrite value_leb, value_over, real_width in Hlength. exists x0. intros x y ?%Hbox. lra. }
    set (e := {| its_bend := b |}) in Hturns.
    pose proof (fun general slabs K turn => valid_turn_spec e general v slabs K turn Hb Hexit value_1)
      as Hturn.
    destruct (turns data) as [| one [| two []]], both_ways; try discriminate.
    - split; [| easy]. destruct (Hturn _ _ _ _ (fun x y H => H) Hturns) as (a & _ & ?). now exists a.
    - rewrite !andb_true_iff in Hturns. destruct Hturns as [[_ Hone] Htwo].
      split; [revert Hone | intros _; revert Htwo]; apply Hturn; [easy |].
      intros x y H. apply union_mirror. rewrite real_width.
      apply (region_at (union slabs) _ _ _ _ H); unfold grid; lra.
  Qed.
End SofaCheckProof.
