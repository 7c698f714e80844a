(** Convex sets are connected, and two sofas that meet make one. *)

From Coq Require Import Reals Lra Psatz Classical.
From Sofa Require Import Shapes Statement Continuity Plane Placements.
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

Definition convex (K : region) : Prop :=
  forall s x y x' y', 0 <= s <= 1 -> K x y -> K x' y' -> K (mix s x x') (mix s y y').

Lemma stays_outside (A : set) (x y : R -> R) t : closed A -> continuity x -> continuity y -> ~ A (x t, y t) ->
  exists delta, delta > 0 /\ forall t', t - delta < t' < t + delta -> ~ A (x t', y t').
Proof.
  rewrite closed_by_squares, !continuity_near. intros HA Hx Hy Hout.
  apply NNPP. intros Hnone. apply Hout, HA. intros eps Heps.
  destruct (Hx t eps Heps) as (d1 & ? & Hxnear), (Hy t eps Heps) as (d2 & ? & Hynear).
  apply NNPP. intros Hfar. apply Hnone. exists (Rmin d1 d2). split; [now apply Rmin_pos |].
  intros t' Ht' Hin. apply Hfar. exists (x t', y t'). split; [exact Hin |].
  assert (Rabs (t' - t) < Rmin d1 d2) as [?%Hxnear%Rabs_def2 ?%Hynear%Rabs_def2]%Rmin_Rgt_l
    by (apply Rabs_def1; lra).
  unfold near. simpl. lra.
Qed.

Theorem convex_connected K : convex K -> connected (set_of K).
Proof.
  intros HK A B HA HB Hcover ([x0 y0] & H0 & HA0) ([x1 y1] & H1 & HB1). apply NNPP. intros Hapart.
  set (x t := mix t x0 x1). set (y t := mix t y0 y1).
  assert (continuity x /\ continuity y) as [Hx Hy] by (unfold x, y, mix; split; continuous).
  assert (Hin : forall t, 0 <= t <= 1 -> set_of K (x t, y t)) by (intros t Ht; now apply HK).
  replace (x0, y0) with (x 0, y 0) in HA0 by (unfold x, y, mix; f_equal; ring).
  replace (x1, y1) with (x 1, y 1) in H1, HB1 by (unfold x, y, mix; f_equal; ring). clearbody x y.
  enough (A (x 1, y 1)) by eauto. revert HA0. apply (along_the_interval (fun t => A (x t, y t))).
  intros t Ht%Hin. destruct (classic (A (x t, y t))) as [HAt | Hout].
  - destruct (stays_outside B x y t HB Hx Hy) as (delta & Hdelta & Hnear); [intro; eauto |].
    exists delta. split; [exact Hdelta |]. intros t1 t2 ? ? ? ? _.
    destruct (Hcover (x t2, y t2)); [apply Hin; lra | assumption | now destruct (Hnear t2); [lra |]].
  - destruct (stays_outside A x y t HA Hx Hy Hout) as (delta & Hdelta & Hnear).
    exists delta. split; [exact Hdelta |]. intros t1 t2 ? ? ? ? ?. now destruct (Hnear t1); [lra |].
Qed.

Lemma closed_union (S U : set) : closed S -> closed U -> closed (fun p => S p \/ U p).
Proof.
  intros HS HU p Hnear. apply NNPP. intros [HnotS HnotU]%not_or_and.
  apply HnotS, HS. intros eps Heps. apply NNPP. intros Hfar. apply HnotU, HU. intros eps' Heps'.
  destruct (Hnear (Rmin eps eps')) as (q & Hq & [? ?]%Rmin_Rgt_l); [now apply Rmin_pos |].
  destruct Hq; [exfalso |]; eauto.
Qed.

Lemma connected_union (S U : set) o : connected S -> connected U -> S o -> U o ->
  connected (fun p => S p \/ U p).
Proof.
  intros HS HU HSo HUo A B HA HB Hcover (a & Ha & HAa) (b & Hb & HBb).
  specialize (HS A B HA HB (fun p H => Hcover p (or_introl H))).
  specialize (HU A B HA HB (fun p H => Hcover p (or_intror H))).
  destruct (Hcover o (or_introl HSo)); [destruct Hb | destruct Ha];
    [destruct HS as (p & ? & ?) | destruct HU as (p & ? & ?) | destruct HS as (p & ? & ?)
    | destruct HU as (p & ? & ?)]; eauto.
Qed.

Lemma sofa_same (S U : set) : (forall p, S p <-> U p) -> sofa S -> sofa U.
Proof.
  intros E ([p Hp] & Hclosed & Hconnected). split; [exists p; now apply E |]. split.
  - intros q Hq. apply E, (closed_superset U); [exact Hclosed | apply E | exact Hq].
  - intros A B HA HB Hcover (a & ?%E & ?) (b & ?%E & ?).
    destruct (Hconnected A B HA HB) as (q & ?%E & ?); eauto. intros q ?%E. auto.
Qed.

Theorem sofa_union (S U both : set) o : sofa S -> sofa U -> S o -> U o -> (forall p, S p \/ U p <-> both p) ->
  sofa both.
Proof.
  intros (_ & ? & ?) (_ & ? & ?) ? ? E. apply (sofa_same _ _ E).
  split; [eauto | split; [now apply closed_union | now apply (connected_union _ _ o)]].
Qed.
