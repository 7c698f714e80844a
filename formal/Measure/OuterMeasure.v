(** What follows from the definition of area alone: subsets, unions, and maps that act on each rectangle.
    We assume no axiom of choice, so unions are finite, and a rectangle's new cover must be constructed. *)

From Coq Require Import Reals Lra Lia List.
From Sofa Require Import Statement.
Import ListNotations.
Open Scope R_scope.

Lemma rectangle_area_nonnegative r : 0 <= rectangle_area r.
Proof. apply Rmult_le_pos; apply Rabs_pos. Qed.

Lemma rectangle_area_ordered a b c d : a <= b -> c <= d ->
  rectangle_area (Build_rectangle a b c d) = (b - a) * (d - c).
Proof. intros. unfold rectangle_area. simpl. rewrite !Rabs_pos_eq; lra. Qed.

Definition no_rectangle : rectangle := Build_rectangle 0 0 0 0.

Lemma no_rectangle_area : rectangle_area no_rectangle = 0.
Proof. unfold no_rectangle. rewrite rectangle_area_ordered; lra. Qed.

(** ** Sums *)

Lemma sum_grows (u : nat -> R) m n : (forall i, 0 <= u i) -> (m <= n)%nat -> sum_f_R0 u m <= sum_f_R0 u n.
Proof. intros Hu. induction 1 as [| n]; simpl; [| specialize (Hu (S n))]; lra. Qed.

(** The n-th term's share of an allowance. All the shares add up to the allowance. *)
Definition share (eps : R) (n : nat) : R := eps * (/ 2) ^ S n.

Lemma share_positive eps n : 0 < eps -> 0 < share eps n.
Proof. intros H. apply Rmult_lt_0_compat, pow_lt; lra. Qed.

Lemma sum_with_shares (u v : nat -> R) k eps n : 0 < eps -> (forall i, u i <= k * v i + share eps i) ->
  sum_f_R0 u n <= k * sum_f_R0 v n + eps.
Proof.
  intros Heps H. pose proof (share_positive eps n Heps) as Hlast.
  enough (sum_f_R0 u n <= k * sum_f_R0 v n + eps - share eps n) by lra. clear Hlast.
  induction n as [| n]; [specialize (H O) | specialize (H (S n))]; unfold share in *; simpl in *; lra.
Qed.

(** ** Covers that come in finite batches *)

Definition total_area : list rectangle -> R := fold_right (fun r rest => rectangle_area r + rest) 0.
Definition in_some (l : list rectangle) : set := fun p => exists r, In r l /\ in_rectangle r p.

Lemma total_area_app l l' : total_area (l ++ l') = total_area l + total_area l'.
Proof. induction l; simpl; lra. Qed.

Lemma total_area_nonnegative l : 0 <= total_area l.
Proof. induction l as [| r]; simpl; [| pose proof (rectangle_area_nonnegative r)]; lra. Qed.

Lemma sum_within_total l : forall n,
  sum_f_R0 (fun i => rectangle_area (nth i l no_rectangle)) n <= total_area l.
Proof.
  induction l as [| r l IH]; intros n.
  - rewrite sum_eq_R0; [apply Rle_refl | intros [|] _; apply no_rectangle_area].
  - destruct n; [pose proof (total_area_nonnegative l) | rewrite decomp_sum by lia; specialize (IH n)];
      simpl; lra.
Qed.

Section Batches.
  Variable batch : nat -> list rectangle.

  (** The batches 0 to n in a row. Each is padded, so that the row has an n-th member. *)
  Fixpoint row (n : nat) : list rectangle :=
    match n with O => [] | S m => row m end ++ no_rectangle :: batch n.

  Lemma row_total n : total_area (row n) = sum_f_R0 (fun i => total_area (batch i)) n.
  Proof. induction n; simpl; rewrite ?total_area_app; simpl; rewrite no_rectangle_area; lra. Qed.

  Lemma row_long n : (n < length (row n))%nat.
  Proof.
    induction n as [| n IH]; simpl; [lia |]. revert IH. generalize (no_rectangle), (batch (S n)), (row n).
    intros r rest l. revert n. induction l as [| ? l IH]; intros [| n]; simpl; try lia.
    - destruct l; simpl; lia.
    - specialize (IH n). lia.
  Qed.

  Lemma row_stays i m n : (m <= n)%nat -> (i < length (row m))%nat ->
    nth i (row n) no_rectangle = nth i (row m) no_rectangle.
  Proof.
    intros Hmn Hi. assert (exists rest, row n = row m ++ rest) as [rest ->]; [| now apply app_nth1].
    induction Hmn as [| n _ [rest E]]; [exists []; now rewrite app_nil_r |].
    simpl. rewrite E, <- app_assoc. eauto.
  Qed.

  Lemma coverable_by_batches (U : set) A : (forall p, U p -> exists n, in_some (batch n) p) ->
    (forall n, sum_f_R0 (fun i => total_area (batch i)) n <= A) -> coverable U A.
  Proof.
    intros Hcover Hsum. exists (fun i => nth i (row i) no_rectangle). split.
    - intros p (n & r & Hr & Hp)%Hcover.
      destruct (In_nth (row n) r no_rectangle) as (i & Hi & <-);
        [destruct n; apply in_or_app; now do 2 right |].
      exists i. destruct (Nat.le_ge_cases i n).
      + now rewrite <- (row_stays i i n) by auto using row_long.
      + now rewrite (row_stays i n i).
    - intros n. eapply Rle_trans; [| apply (Hsum n)]. rewrite <- row_total.
      erewrite sum_eq; [apply sum_within_total |].
      intros i Hi. simpl. now rewrite (row_stays i i n) by auto using row_long.
  Qed.
End Batches.

(** ** Upper bounds *)

Lemma area_at_most_nonnegative S T : area_at_most S T -> 0 <= T.
Proof.
  intros H. apply Rnot_lt_le. intros HT. destruct (H (T / 2)) as (r & _ & Hsum); [lra |].
  specialize (Hsum O). pose proof (rectangle_area_nonnegative (r O)). simpl in Hsum. lra.
Qed.

Lemma area_at_most_subset (S U : set) T T' :
  area_at_most U T -> (forall p, S p -> U p) -> T <= T' -> area_at_most S T'.
Proof. intros H Hsub HT A HA. destruct (H A) as (r & Hcover & Hsum); [lra |]. exists r. auto. Qed.

Lemma area_at_most_limit S T : (forall eps, 0 < eps -> area_at_most S (T + eps)) -> area_at_most S T.
Proof. intros H A HA. apply (H ((A - T) / 2)); lra. Qed.

Lemma area_at_most_rectangle a b c d : a <= b -> c <= d ->
  area_at_most (in_rectangle (Build_rectangle a b c d)) ((b - a) * (d - c)).
Proof.
  intros Hab Hcd A HA. exists (fun i => nth i [Build_rectangle a b c d] no_rectangle).
  split; [now exists O |].
  intros n. eapply Rle_trans; [apply sum_within_total |]. simpl. rewrite rectangle_area_ordered; lra.
Qed.

Theorem area_at_most_union (S U : set) T T' :
  area_at_most S T -> area_at_most U T' -> area_at_most (fun p => S p \/ U p) (T + T').
Proof.
  intros HS HU A HA. set (eps := (A - T - T') / 2).
  destruct (HS (T + eps)) as (r & Hr & Hsum), (HU (T' + eps)) as (r' & Hr' & Hsum'); try (unfold eps; lra).
  apply (coverable_by_batches (fun n => [r n; r' n])).
  - intros p [[n H]%Hr | [n H]%Hr']; exists n; eexists; (split; [| exact H]); simpl; auto.
  - intros n. rewrite (sum_eq _ (fun i => rectangle_area (r i) + rectangle_area (r' i)))
      by (simpl; intros; lra).
    rewrite sum_plus. specialize (Hsum n). specialize (Hsum' n). unfold eps in *. lra.
Qed.

Definition image (g : point -> point) (S : set) : set := fun q => exists p, S p /\ q = g p.

(** g multiplies areas by at most k. *)
Definition magnifies (g : point -> point) (k : R) : Prop :=
  forall S T, area_at_most S T -> area_at_most (image g S) (k * T).

Theorem magnifies_by_rectangles g k : 0 <= k ->
  (forall r eps, 0 < eps ->
     {l | (forall p, in_rectangle r p -> in_some l (g p)) /\ total_area l <= k * rectangle_area r + eps}) ->
  magnifies g k.
Proof.
  intros Hk cover S T HS A HA. set (eps := (A - k * T) / (k + 1)).
  assert (Heps : 0 < eps) by (apply Rdiv_lt_0_compat; lra).
  destruct (HS (T + eps)) as (r & Hr & Hsum); [lra |].
  set (batch n := cover (r n) _ (share_positive eps n Heps)).
  apply (coverable_by_batches (fun n => proj1_sig (batch n))).
  - intros q (p & [n Hp]%Hr & ->). exists n. now apply (proj2_sig (batch n)).
  - intros n. eapply Rle_trans.
    + apply (sum_with_shares _ (fun i => rectangle_area (r i)) k eps n Heps).
      intros i. apply (proj2_sig (batch i)).
    + replace A with (k * (T + eps) + eps) by (unfold eps; field; lra).
      apply Rplus_le_compat_r, Rmult_le_compat_l; auto.
Qed.

Lemma magnifies_compose f g h k l m :
  magnifies f k -> magnifies g l -> (forall p, h p = g (f p)) -> m = l * k -> magnifies h m.
Proof.
  intros Hf Hg E -> S T H%Hf%Hg. apply (area_at_most_subset _ _ _ _ H); [| lra].
  intros q (p & Hp & ->). exists (f p). split; [now exists p | apply E].
Qed.

(** ** Lower bounds *)

Lemma area_at_least_iff S T : area_at_least S T <-> forall T', area_at_most S T' -> T <= T'.
Proof.
  split.
  - intros H T' H'. apply Rnot_lt_le. intros Hlt. enough ((T + T') / 2 >= T) by lra. apply H, H'. lra.
  - intros H A (r & Hcover & Hsum). apply Rle_ge, H. intros A' HA'. exists r. split; [exact Hcover |].
    intros n. specialize (Hsum n). lra.
Qed.

Lemma area_at_least_superset (S U : set) T T' :
  area_at_least S T -> (forall p, S p -> U p) -> T' <= T -> area_at_least U T'.
Proof.
  intros H Hsub HT A (r & Hcover & Hsum). enough (A >= T) by lra. apply H. exists r. auto.
Qed.

(** To bound any figure from below, put it in a rectangle and bound the rest of that from above. *)
Theorem area_at_least_remainder (whole S rest : set) T T' : area_at_least whole T -> area_at_most rest T' ->
  (forall p, whole p -> S p \/ rest p) -> area_at_least S (T - T').
Proof.
  rewrite !area_at_least_iff. intros Hwhole Hrest Hsub A HA. enough (T <= A + T') by lra.
  apply Hwhole, (area_at_most_subset _ _ _ _ (area_at_most_union _ _ _ _ HA Hrest) Hsub), Rle_refl.
Qed.
