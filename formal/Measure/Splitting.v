(** The areas of disjoint sets add up, if the sets are cut out by lines. *)

From Coq Require Import Reals Lra Lia Classical.
From Sofa Require Import Statement Continuity OuterMeasure AffineMaps.
Open Scope R_scope.

(** Caratheodory's condition: H cuts any set in two whose areas add up to no more than the whole. *)
Definition splits (H : set) : Prop :=
  forall S T T', area_at_most S T -> T < T' ->
  exists A, area_at_most (fun p => S p /\ H p) A /\ area_at_most (fun p => S p /\ ~ H p) (T' - A).

Lemma splits_same (H H' : set) : splits H -> (forall p, H p <-> H' p) -> splits H'.
Proof.
  intros Hsplits E S T T' HS HT. destruct (Hsplits S T T' HS HT) as (A & Hin & Hout). exists A.
  split; [apply (area_at_most_subset _ _ _ _ Hin) | apply (area_at_most_subset _ _ _ _ Hout)]; try lra;
    intros p; now rewrite E.
Qed.

Lemma splits_complement (H : set) : splits H -> splits (fun p => ~ H p).
Proof.
  intros Hsplits S T T' HS HT. destruct (Hsplits S T T' HS HT) as (A & Hin & Hout). exists (T' - A).
  split; [exact Hout |]. apply (area_at_most_subset _ _ _ _ Hin); [intros p; tauto | lra].
Qed.

Lemma splits_intersection (H H' : set) : splits H -> splits H' -> splits (fun p => H p /\ H' p).
Proof.
  intros Hsplits Hsplits' S T T' HS HT. destruct (Hsplits S T ((T + T') / 2) HS) as (A & Hin & Hout); [lra |].
  destruct (Hsplits' _ A (A + (T' - T) / 2) Hin) as (A' & Hin' & Hout'); [lra |]. exists A'. split.
  - apply (area_at_most_subset _ _ _ _ Hin'); [intros p; tauto | lra].
  - apply (area_at_most_subset _ _ _ _ (area_at_most_union _ _ _ _ Hout Hout')); [intros p; tauto | lra].
Qed.

Lemma coverable_at_most S A : coverable S A -> area_at_most S A.
Proof.
  intros (r & Hcover & Hsum) A' HA. exists r. split; [exact Hcover |]. intros n. specialize (Hsum n). lra.
Qed.

Lemma splits_lower_half : splits (fun p => snd p < 0).
Proof.
  intros S T T' HS HT. destruct (HS T' HT) as (r & Hcover & Hsum).
  set (piece (side : R -> R -> R) n :=
         Build_rectangle (x_min (r n)) (x_max (r n)) (side (y_min (r n)) 0) (side (y_max (r n)) 0)).
  set (total side := sum_f_R0 (fun i => rectangle_area (piece side i))).
  assert (Hgrows : forall side m n, (m <= n)%nat -> total side m <= total side n).
  { intros side m n. apply sum_grows. intros i. apply rectangle_area_nonnegative. }
  assert (Hboth : forall m n, total Rmin m <= T' - total Rmax n).
  { intros m n. generalize (Hsum (m + n)%nat), (Hgrows Rmin m (m + n)%nat), (Hgrows Rmax n (m + n)%nat).
    rewrite (sum_eq _ (fun i => rectangle_area (piece Rmin i) + rectangle_area (piece Rmax i))), sum_plus.
    - intros Hall Hlower Hupper. specialize (Hlower ltac:(lia)). specialize (Hupper ltac:(lia)).
      unfold total in *. lra.
    - intros i _. unfold rectangle_area. simpl. rewrite <- Rmult_plus_distr_l. f_equal.
      clear. extrema; split_Rabs; lra. }
  destruct (completeness (fun v => exists n, v = total Rmin n)) as (A & Hupper & Hleast).
  { exists (T' - total Rmax O). now intros v [n ->]. }
  { now exists (total Rmin O), O. }
  exists A. split; apply coverable_at_most; [exists (piece Rmin) | exists (piece Rmax)]; split.
  1, 3: intros [x y] [[n H]%Hcover Hy]; exists n; simpl in *; clear - H Hy; extrema; lra.
  - intros n. apply Hupper. now exists n.
  - intros n. enough (A <= T' - total Rmax n) by (unfold total in *; lra). apply Hleast. now intros v [m ->].
Qed.

(** A half-plane is the lower one, seen through a map that keeps areas. *)
Lemma splits_half_plane p q r s d : p * s - q * r = 1 -> splits (fun z => r * fst z + s * snd z + d < 0).
Proof.
  intros Hdet S T T' HS%(affine_magnifies p q r s 0 d) HT. rewrite Hdet, Rabs_R1, Rmult_1_l in HS.
  destruct (splits_lower_half _ T T' HS HT) as (A & Hin & Hout). exists A.
  split; [revert Hin | revert Hout]; intros H; (eapply (affine_preimage _ _ p q r s 0 d);
    [lra | | rewrite Hdet, Rabs_R1, Rmult_1_l; exact H]); intros [x y] [? ?];
    (split; [now exists (x, y) | assumption]).
Qed.

(** S has an area of at least A, which it adds to that of any set that it does not meet. *)
Definition solid (S : set) (A : R) : Prop := splits S /\ area_at_least S A.

Lemma solid_empty (S : set) : (forall p, ~ S p) -> solid S 0.
Proof.
  intros Hnone. split; [| apply area_at_least_iff, area_at_most_nonnegative].
  apply (splits_same _ _ (splits_intersection _ _ splits_lower_half (splits_complement _ splits_lower_half))).
  intros p. specialize (Hnone p). tauto.
Qed.

Theorem solid_union (S U both : set) A B : solid S A -> solid U B -> (forall p, S p -> ~ U p) ->
  (forall p, S p \/ U p <-> both p) -> solid both (A + B).
Proof.
  intros [HS HA] [HU HB] Hapart E. split.
  - apply (splits_same _ _ (splits_complement _ (splits_intersection _ _ (splits_complement _ HS)
                                                   (splits_complement _ HU)))).
    intros p. rewrite <- E. tauto.
  - rewrite area_at_least_iff in *. intros T HT. apply le_epsilon. intros eps Heps.
    destruct (HS both T (T + eps) HT) as (A' & Hin & Hout); [lra |].
    enough (A <= A' /\ B <= T + eps - A') by lra.
    split; [apply HA, (area_at_most_subset _ _ _ _ Hin) | apply HB, (area_at_most_subset _ _ _ _ Hout)];
      try lra; intros p; specialize (Hapart p); rewrite <- E; tauto.
Qed.
