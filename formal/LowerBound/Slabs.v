(** Trapezoids as sets of points, and the covers that hold them. *)

From Coq Require Import Reals Lra Psatz List Bool.
From Sofa Require Import Shapes Whole Continuity Polygon StepCheck Convex.
Import ListNotations.
Open Scope R_scope.

Definition grid : R := 1099511627776.

Lemma neighbours_cons {A} (a b : A) l : neighbours (a :: b :: l) = (a, b) :: neighbours (b :: l).
Proof. reflexivity. Qed.

Lemma in_neighbours {A} (a b : A) l : In (a, b) (neighbours l) -> In a l /\ In b l.
Proof.
  intros H. split; [exact (in_combine_l _ _ _ _ H) |]. apply in_combine_r in H. destruct l; simpl; auto.
Qed.

Section Slabs.
  Context {W : Whole}.

  Definition x_of (c : column whole) : R := real (column_x c) / grid.
  Definition floor_of (c : column whole) : R := real (column_floor c) / grid.
  Definition ceiling_of (c : column whole) : R := real (column_ceiling c) / grid.

  Definition slab (t : trapezoid) : region := fun x y =>
    let (l, r) := t in exists s, 0 <= s <= 1 /\ x = mix s (x_of l) (x_of r) /\
      mix s (floor_of l) (floor_of r) <= y <= mix s (ceiling_of l) (ceiling_of r).

  Definition union (slabs : list trapezoid) : region := fun x y => exists t, In t slabs /\ slab t x y.

  Lemma real_width : real width = grid.
  Proof. apply real_of_Z. Qed.

  Lemma union_mirror height slabs x y :
    union slabs x (real height / grid - y) -> union (map (mirror_trapezoid height) slabs) x y.
  Proof.
    intros ([l r] & Hin & s & Hs & Hx & Hy). exists (mirror_trapezoid height (l, r)).
    split; [now apply in_map |].
    exists s. repeat (split; [assumption |]). unfold floor_of, ceiling_of, mix in *. simpl.
    rewrite !real_sub. unfold grid in *. lra.
  Qed.

  Lemma slab_in_convex (C : region) l r : convex C ->
    C (x_of l) (floor_of l) -> C (x_of l) (ceiling_of l) -> C (x_of r) (floor_of r) ->
      C (x_of r) (ceiling_of r) ->
    forall x y, slab (l, r) x y -> C x y.
  Proof.
    intros HC ? ? ? ? x y (along & Halong & Hx & (up & Hup & ->)%between_is_mix).
    replace x with (mix up x x) by (unfold mix; ring). rewrite Hx. apply (HC up); auto.
  Qed.

  Lemma span_spec side columns : 0 <= real (span side columns) / grid /\
    exists least, forall c, In c columns ->
    least <= real (side c) / grid <= least + real (span side columns) / grid.
  Proof.
    assert (Hfold : forall l least most,
      let least' := real (fold_left (fun least c => wmin least (side c)) l least) in
      let most' := real (fold_left (fun most c => wmax most (side c)) l most) in
      (least' <= real least /\ real most <= most') /\ forall c, In c l -> least' <= real (side c) <= most').
    { induction l as [| c l IH]; intros least most; simpl; [split; [lra | easy] |].
      destruct (IH (wmin least (side c)) (wmax most (side c))) as [Hends Hrest].
      rewrite real_min, real_max in Hends. split; [| intros ? [<- | ?]; [| now auto]]; extrema; lra. }
    unfold span, grid. destruct columns as [| first rest]; [rewrite real_0; split; [lra | now exists 0] |].
    destruct (Hfold (first :: rest) (side first) (side first)) as [Hends Hall]. rewrite real_sub.
    set (least := real (fold_left (fun least c => wmin _ _) _ _)) in *. split; [lra |].
    exists (least / 1099511627776). intros c Hc%Hall. lra.
  Qed.

  (** ** Covers *)

  Lemma holds_column_spec l r c : holds_column (l, r) c = true ->
    exists s, 0 <= s <= 1 /\ x_of c = mix s (x_of l) (x_of r) /\
      mix s (floor_of l) (floor_of r) <= floor_of c /\ ceiling_of c <= mix s (ceiling_of l) (ceiling_of r).
  Proof.
    unfold holds_column, above_chord. rewrite !andb_true_iff, !real_leb, real_ltb. autorewrite with real.
    intros [[[[Hlt Hleft] Hright] Hfloor] Hceiling].
    destruct (between_is_mix _ _ _ (conj Hleft Hright)) as (s & Hs & E). exists s. split; [exact Hs |].
    unfold x_of, floor_of, ceiling_of, grid. rewrite E in *. unfold mix in *. split; [lra |].
    split; apply (Rmult_le_reg_r (real (column_x r) - real (column_x l))); lra.
  Qed.

  Lemma holds_cover_spec t c x y : holds_cover t c = true -> slab (hull c) x y -> slab t x y.
  Proof.
    unfold holds_cover. destruct t as [l r], (hull c) as [l' r'].
    intros [(s1 & Hs1 & E1 & F1 & C1)%holds_column_spec
      (s2 & Hs2 & E2 & F2 & C2)%holds_column_spec]%andb_true_iff
      (s & Hs & -> & Hy). cbn [fst snd] in *.
    exists (mix s s1 s2). split; [split; [apply mix_at_least | apply mix_at_most]; lra |].
    pose proof (mix_le s _ _ _ _ Hs F1 F2). pose proof (mix_le s _ _ _ _ Hs C1 C2).
    rewrite E1, E2. unfold mix in *. lra.
  Qed.

  Fixpoint slabs_of (c : cover) : list trapezoid :=
    match c with Slab t => [t] | Run _ l r => slabs_of l ++ slabs_of r end.

  Lemma join_pairs_slabs : forall covers, flat_map slabs_of (join_pairs covers) = flat_map slabs_of covers.
  Proof.
    fix IH 1. intros [| c [| c' rest]]; [reflexivity .. |]. cbn [join_pairs flat_map slabs_of].
    now rewrite IH, app_assoc.
  Qed.

  Lemma covers_of_slabs slabs : flat_map slabs_of (covers_of slabs) = slabs.
  Proof.
    unfold covers_of. generalize 18%nat. induction n as [| n IH]; simpl; [| now rewrite join_pairs_slabs].
    induction slabs; simpl; congruence.
  Qed.

  Lemma hull_holds c t x y : well_nested c = true -> In t (slabs_of c) -> slab t x y -> slab (hull c) x y.
  Proof.
    induction c as [t' | t' l IHl r IHr]; cbn [well_nested slabs_of hull]; [now intros _ [-> | []] |].
    rewrite !andb_true_iff, in_app_iff. intros [[[? ?] ?] ?] [? | ?] ?; eauto using holds_cover_spec.
  Qed.

  Lemma halves_spec l r m x y : is_midway l r m = true -> slab (l, r) x y ->
    slab (l, m) x y \/ slab (m, r) x y.
  Proof.
    unfold is_midway. rewrite !andb_true_iff, !real_eqb, !real_add.
    intros [[Ex Efloor] Eceiling] (s & Hs & H).
    unfold slab. replace (x_of m) with ((x_of l + x_of r) / 2) by (unfold x_of, grid; lra).
    replace (floor_of m) with ((floor_of l + floor_of r) / 2) by (unfold floor_of, grid; lra).
    replace (ceiling_of m) with ((ceiling_of l + ceiling_of r) / 2) by (unfold ceiling_of, grid; lra).
    destruct (Rle_dec s (1 / 2)); [left; exists (2 * s) | right; exists (2 * s - 1)]; unfold mix in *; lra.
  Qed.

  Lemma slab_passes_spec test halvings x y : forall t, slab_passes test halvings t = true -> slab t x y ->
    exists tested, test tested = true /\ slab tested x y.
  Proof.
    induction halvings as [| fewer IH]; intros [l r]; cbn [slab_passes]; destruct (test (l, r)) eqn:?; eauto;
      try easy.
    destruct (is_midway _ _ _) eqn:Hmidway; [| easy]. destruct (slab_passes _ _ _) eqn:?; [| easy].
    intros ? [? | ?]%(halves_spec _ _ _ _ _ Hmidway); eauto.
  Qed.

  Lemma passes_spec test halvings c t x y : well_nested c = true -> passes test halvings c = true ->
    In t (slabs_of c) -> slab t x y -> exists tested, test tested = true /\ slab tested x y.
  Proof.
    induction c as [t' | t' l IHl r IHr]; intros Hnested Hpasses Hin Hslab;
      pose proof (hull_holds _ _ _ _ Hnested Hin Hslab); cbn [passes well_nested slabs_of hull] in *;
      [now apply (slab_passes_spec test halvings x y t') |].
    destruct (test t') eqn:?; [eauto |]. destruct (passes test halvings l); [| easy].
    rewrite !andb_true_iff, in_app_iff in *. tauto.
  Qed.

  (** If the covers pass a test, each point of K lies in a trapezoid that has passed it. *)
  Definition covered_by (covers : list cover) (K : region) : Prop :=
    forall test halvings x y, forallb (passes test halvings) covers = true -> K x y ->
    exists tested, test tested = true /\ slab tested x y.

  Theorem covers_spec slabs (K : region) : (forall x y, K x y -> union slabs x y) ->
    forallb well_nested (covers_of slabs) = true -> covered_by (covers_of slabs) K.
  Proof.
    intros Hsub Hnested test halvings x y Hpasses (t & Hin & Hslab)%Hsub. rewrite forallb_forall in *.
    rewrite <- covers_of_slabs in Hin. apply in_flat_map in Hin as (c & Hc & Hin).
    exact (passes_spec test halvings c t x y (Hnested c Hc) (Hpasses c Hc) Hin Hslab).
  Qed.
End Slabs.
