(** The lemma of the standard corridor: its bounds give those of the claim's own corridor. *)

From Coq Require Import Reals QArith Lra Bool.
From Sofa Require Import Whole Fraction Statement OuterMeasure Claim ClaimCheck Widths Cover.
Open Scope R_scope.

Lemma gets_round_by_magnified k v b w1 w2 S : 0 < k ->
  gets_round_by v b w1 w2 S -> gets_round_by v b (k * w1) (k * w2) (magnified k S).
Proof.
  intros Hk (m & omega & Hm & Hturn & Hway). exists (magnified_motion k m), omega.
  split; [now apply (carries_round_magnified k b w1 w2 m S) |]. split; [| exact Hway].
  apply turns_by_magnified; [exact Hk | apply Hm | exact Hturn].
Qed.

Lemma follows_magnified k c w1 w2 D S : 0 < k ->
  follows c w1 w2 D S -> follows c (k * w1) (k * w2) D (magnified k S).
Proof.
  intros Hk. destruct c; cbn [follows];
    auto using turns_both_ways_magnified, passes_z_magnified, gets_round_by_magnified;
    now apply gets_round_magnified.
Qed.

Lemma upper_bound_magnified k c w1 w2 T : 0 < k ->
  upper_bound c w1 w2 T -> upper_bound c (k * w1) (k * w2) (k * k * T).
Proof.
  intros Hk H D S HD HS Hfollows. pose proof (Rinv_0_lt_compat k Hk) as Hk'.
  apply (follows_magnified _ _ _ _ _ _ Hk') in Hfollows.
  rewrite <- !Rmult_assoc, Rinv_l, !Rmult_1_l in Hfollows by lra.
  apply (magnified_area _ _ _ Hk'). replace (_ * _ * _) with T by (field; lra).
  apply (H D); auto using magnified_sofa.
Qed.

Lemma lower_bound_magnified k c w1 w2 T : 0 < k ->
  lower_bound c w1 w2 T -> lower_bound c (k * w1) (k * w2) (k * k * T).
Proof.
  intros Hk (S & HS & Harea & Hfollows). exists (magnified k S).
  split; [now apply magnified_sofa |]. split; [| auto using follows_magnified].
  now apply magnified_area_at_least.
Qed.

Lemma one_corner c : takes_exit c = true ->
  exists b, forall w1 w2 D S, follows c w1 w2 D S <-> gets_round b w1 w2 S.
Proof. destruct c; try discriminate; eexists; intros; cbn [follows]; reflexivity. Qed.

Lemma upper_bound_backwards c w1 w2 T : takes_exit c = true -> upper_bound c w1 w2 T ->
  upper_bound c w2 w1 T.
Proof.
  intros [b Hb]%one_corner H D S HD HS Hrounds%Hb.
  destruct (gets_round_backwards _ _ _ _ HS Hrounds) as (S' & HS' & Hback & Harea).
  now apply Harea, (H D), Hb.
Qed.

Lemma lower_bound_backwards c w1 w2 T : takes_exit c = true -> lower_bound c w1 w2 T ->
  lower_bound c w2 w1 T.
Proof.
  intros [b Hb]%one_corner (S & HS & Hleast & Hrounds). specialize (Hrounds 7 (Rge_refl 7)).
  apply Hb in Hrounds.
  destruct (gets_round_backwards _ _ _ _ HS Hrounds) as (S' & HS' & Hback & Harea).
  exists S'. split; [exact HS' |]. split; [| intros; now apply Hb].
  rewrite area_at_least_iff in *. now intros T' ?%Harea%Hleast.
Qed.

(** The exit width of a course's standard corridor. *)
Definition suits (c : course) (w : R) : Prop := 1 <= w <= 4 /\ (takes_exit c = false -> w = 1).

Section Standard.
  Context {W : Whole}.
  Variables (c : course) (given : widths).
  Hypothesis Hvalid : valid_widths c given = true.

  Let w1 := Q2R (first_width given).
  Let w2 := Q2R (second_width given).
  Let U := value (unit_of given).
  Let w := value (standard_exit given).

  Lemma widths_spec : 0 < U /\ suits c w /\
    (w1 = U * 1 /\ w2 = U * w \/ takes_exit c = true /\ w2 = U * 1 /\ w1 = U * w).
  Proof.
    unfold valid_widths in Hvalid.
    rewrite !andb_true_iff, orb_true_iff, value_ltb, value_leb, value_eqb, value_0, value_1, value_ratio
      in Hvalid.
    destruct Hvalid as [[[HU Hw] Hequal] _]. fold U in HU. fold w in Hw, Hequal.
    assert (EU : U = Rmin w1 w2) by (unfold U, unit_of; now autorewrite with real).
    assert (Ew : U * w = Rmax w1 w2).
    { unfold w, standard_exit. rewrite value_div, value_max, !value_of_Q. fold U w1 w2. field. lra. }
    clearbody U w w1 w2. unfold suits, Rmin, Rmax in *. clear Hvalid.
    split; [exact HU |]. destruct Hequal as [-> | ->], (Rle_dec _ _); try lra.
    - split; [split; [nra | easy] | lra].
    - split; [split; [nra | easy] | right; split; [easy | lra]].
  Qed.

  Theorem from_standard area :
    (upper_bound c 1 w (value (in_standard given area)) -> upper_bound c w1 w2 (Q2R area)) /\
    (lower_bound c 1 w (value (in_standard given area)) -> lower_bound c w1 w2 (Q2R area)).
  Proof.
    destruct widths_spec as (HU & _ & Hwidths).
    replace (Q2R area) with (U * U * value (in_standard given area))
      by (unfold in_standard; rewrite value_div, value_mul, value_of_Q; fold U; field; lra).
    destruct Hwidths as [[-> ->] | (Hone & -> & ->)].
    - split; [now apply upper_bound_magnified | now apply lower_bound_magnified].
    - split; intros H.
      + now apply upper_bound_backwards, upper_bound_magnified.
      + now apply lower_bound_backwards, lower_bound_magnified.
  Qed.
End Standard.
