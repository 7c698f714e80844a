(** The set between two continuous graphs is a sofa, with the area that they enclose. *)

From Coq Require Import Reals Lra Psatz Classical.
From Coquelicot Require Import Coquelicot.
From Sofa Require Import Shapes Area Statement Continuity Plane Placements Measuring OuterMeasure Graphs.
Open Scope R_scope.

Definition mix (s p q : R) : R := (1 - s) * p + s * q.

Lemma mix_le s p q p' q' : 0 <= s <= 1 -> p <= p' -> q <= q' -> mix s p q <= mix s p' q'.
Proof. unfold mix. nra. Qed.

Lemma mix_at_most s p q c : 0 <= s <= 1 -> p <= c -> q <= c -> mix s p q <= c.
Proof. unfold mix. nra. Qed.

Lemma mix_at_least s p q c : 0 <= s <= 1 -> c <= p -> c <= q -> c <= mix s p q.
Proof. unfold mix. nra. Qed.

Lemma between_is_mix p q x : p <= x <= q -> exists s, 0 <= s <= 1 /\ x = mix s p q.
Proof.
  intros H. destruct (intermediate (fun s => mix s p q) 0 1 x) as (s & Hs & <-); unfold mix;
    [continuous | lra | lra | eauto].
Qed.

(** K is the part of the strip from x = a to b between two continuous graphs, and has the area A. *)
Definition band (K : region) (a b A : R) : Prop :=
  a <= b /\ exists f g : R -> R, continuity f /\ continuity g /\ is_RInt (fun x => g x - f x) a b A /\
  (forall x, a <= x <= b -> 0 <= f x <= g x /\ g x <= 1) /\
  (forall x y, K x y <-> a <= x <= b /\ f x <= y <= g x).

Lemma band_in_box K a b A x y : band K a b A -> K x y -> a <= x <= b /\ 0 <= y <= 1.
Proof. intros (_ & f & g & _ & _ & _ & Hstrip & HK) [Hx Hy]%HK. specialize (Hstrip x Hx). lra. Qed.

Lemma band_area_nonnegative K a b A : band K a b A -> 0 <= A.
Proof.
  intros (Hab & f & g & _ & _ & HA & Hstrip & _). apply (is_RInt_ge_0 _ _ _ _ Hab HA).
  intros x Hx. specialize (Hstrip x). lra.
Qed.

Lemma band_image (K L : region) a b A k dx : 0 < k <= 1 -> (forall x y, L x y <-> K ((x - dx) / k) (y / k)) ->
  band K a b A -> band L (k * a + dx) (k * b + dx) (k * k * A).
Proof.
  intros Hk HL (Hab & f & g & Hf & Hg & HA & Hstrip & HK). split; [nra |].
  assert (Hrange : forall x, a <= (x - dx) / k <= b <-> k * a + dx <= x <= k * b + dx).
  { intros x. rewrite Rle_div_l, <- Rle_div_r by lra. lra. }
  exists (fun x => k * f ((x - dx) / k)), (fun x => k * g ((x - dx) / k)).
  do 2 (split; [continuous |]). split; [| split].
  - apply (integral_substitute _ _ _ _ (/ k) (- dx / k)), (integral_affine _ _ _ _ k 0) in HA;
      [| apply Rinv_neq_0_compat; lra].
    replace ((a - - dx / k) / / k) with (k * a + dx) in HA by (field; lra).
    replace ((b - - dx / k) / / k) with (k * b + dx) in HA by (field; lra).
    apply (integral_eq _ _ _ _ _ _ HA); [| field; lra].
    intros x. replace (/ k * x + - dx / k) with ((x - dx) / k) by (field; lra). ring.
  - intros x H%Hrange%Hstrip. nra.
  - intros x y. rewrite HL, HK, Hrange, Rle_div_l, <- Rle_div_r by lra. lra.
Qed.

Lemma band_area K a b A T : band K a b A -> T <= A -> area_at_least (set_of K) T.
Proof.
  intros (Hab & f & g & Hf & Hg & HA & Hstrip & HK) HT.
  destruct (continuity_integrable f a b Hf) as [If HIf], (continuity_integrable g a b Hg) as [Ig HIg].
  eapply area_at_least_superset;
    [apply (area_at_least_between a b Hab f g If Ig HIf HIg); now apply Hstrip | |].
  - intros [x y]. apply HK.
  - apply (Rle_trans _ _ _ HT), (is_RInt_le _ _ a b _ _ Hab HA (is_RInt_minus _ _ _ _ _ _ HIg HIf)).
    intros. apply Rle_refl.
Qed.

Lemma band_closed K a b A : band K a b A -> closed (set_of K).
Proof.
  intros (_ & f & g & Hf & Hg & _ & _ & HK) [x y] Hnear.
  assert (Hlimit : forall (u v : R -> R), continuity u -> continuity v ->
                   (forall x y, K x y -> u x + v y <= 0) -> u x + v y <= 0).
  { intros u v Hu Hv H. apply (closed_superset (set_of K) _ (x, y) (closed_sublevel u v 0 Hu Hv)); [| exact Hnear].
    intros [x' y']. apply H. }
  apply HK. repeat split; apply Rminus_le.
  - enough (a - x + 0 <= 0) by lra. apply (Hlimit (fun x => a - x) (fun _ => 0)); continuous. intros ? ? ?%HK. lra.
  - apply (Hlimit (fun x => x) (fun _ => - b)); continuous. intros ? ? ?%HK. lra.
  - apply (Hlimit f (fun y => - y)); continuous. intros ? ? ?%HK. lra.
  - enough (- g x + y <= 0) by lra. apply (Hlimit (fun x => - g x) (fun y => y)); continuous. intros ? ? ?%HK. lra.
Qed.

Lemma stays_outside (A : set) (x y : R -> R) t : closed A -> continuity x -> continuity y -> ~ A (x t, y t) ->
  exists delta, delta > 0 /\ forall t', t - delta < t' < t + delta -> ~ A (x t', y t').
Proof.
  rewrite closed_by_squares, !continuity_near. intros HA Hx Hy Hout.
  apply NNPP. intros Hnone. apply Hout, HA. intros eps Heps.
  destruct (Hx t eps Heps) as (d1 & ? & Hxnear), (Hy t eps Heps) as (d2 & ? & Hynear).
  apply NNPP. intros Hfar. apply Hnone. exists (Rmin d1 d2). split; [now apply Rmin_pos |].
  intros t' Ht' Hin. apply Hfar. exists (x t', y t'). split; [exact Hin |].
  assert (Rabs (t' - t) < Rmin d1 d2) as [?%Hxnear%Rabs_def2 ?%Hynear%Rabs_def2]%Rmin_Rgt_l by (apply Rabs_def1; lra).
  unfold near. simpl. lra.
Qed.

Lemma curves_connect (S : set) :
  (forall p q, S p -> S q -> exists x y : R -> R, continuity x /\ continuity y /\
     (x 0, y 0) = p /\ (x 1, y 1) = q /\ forall t, 0 <= t <= 1 -> S (x t, y t)) ->
  connected S.
Proof.
  intros Hcurve A B HA HB Hcover (p & Hp & HAp) (q & Hq & HBq). apply NNPP. intros Hapart.
  destruct (Hcurve p q Hp Hq) as (x & y & Hx & Hy & <- & <- & Hin).
  enough (A (x 1, y 1)) by eauto. revert HAp. apply (along_the_interval (fun t => A (x t, y t))).
  intros t Ht%Hin. destruct (classic (A (x t, y t))) as [HAt | Hout].
  - destruct (stays_outside B x y t HB Hx Hy) as (delta & Hdelta & Hnear); [intro; eauto |].
    exists delta. split; [exact Hdelta |]. intros t1 t2 ? ? ? ? _.
    destruct (Hcover (x t2, y t2)); [apply Hin; lra | assumption | now destruct (Hnear t2); [lra |]].
  - destruct (stays_outside A x y t HA Hx Hy Hout) as (delta & Hdelta & Hnear).
    exists delta. split; [exact Hdelta |]. intros t1 t2 ? ? ? ? ?. now destruct (Hnear t1); [lra |].
Qed.

Lemma band_connected K a b A : band K a b A -> connected (set_of K).
Proof.
  intros (_ & f & g & Hf & Hg & _ & Hstrip & HK). apply curves_connect. intros [x0 y0] [x1 y1] H0%HK H1%HK.
  exists (fun t => mix t x0 x1), (fun t => Rmax (f (mix t x0 x1)) (Rmin (g (mix t x0 x1)) (mix t y0 y1))).
  do 2 (split; [unfold mix; continuous |]).
  assert (E0 : forall p q, mix 0 p q = p) by (intros; unfold mix; ring).
  assert (E1 : forall p q, mix 1 p q = q) by (intros; unfold mix; ring).
  rewrite !E0, !E1. do 2 (split; [now rewrite Rmin_right, Rmax_right |]).
  intros t Ht. apply HK.
  assert (Hx : a <= mix t x0 x1 <= b) by (split; [apply mix_at_least | apply mix_at_most]; lra).
  split; [exact Hx |]. split; [apply Rmax_l | apply Rmax_lub; [now apply Hstrip | apply Rmin_l]].
Qed.

Theorem band_is_sofa K a b A T : band K a b A -> T <= A -> sofa (set_of K) /\ area_at_least (set_of K) T.
Proof.
  intros H HT. split; [split; [| split] |]; eauto using band_closed, band_connected, band_area.
  destruct H as (Hab & f & g & _ & _ & _ & Hstrip & HK). exists (a, f a). apply HK. specialize (Hstrip a).
  lra.
Qed.
