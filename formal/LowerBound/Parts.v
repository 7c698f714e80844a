(** Rules 1 and 2 of docs/lower-bounds.md: the slabs of valid parts make a sofa, and their areas add up. *)

From Coq Require Import Reals Lra Psatz List Bool.
From Sofa Require Import Shapes Area Statement Whole Fraction Continuity Plane OuterMeasure Graphs Splitting
  Placements Polygon StepCheck SofaCheck Convex Slabs.
Import ListNotations.
Open Scope R_scope.

(** ** Between two lines *)

Section Lines.
  Variables a b f0 f1 g0 g1 : R.
  Let f x := f0 + f1 * x.
  Let g x := g0 + g1 * x.
  Hypotheses (Hab : a <= b) (Hfg : forall x, a <= x <= b -> f x <= g x).

  Lemma between_lines_sofa : sofa (between_graphs f g a b).
  Proof.
    split; [exists (a, f a); specialize (Hfg a); simpl; lra |]. split.
    - intros [x y] Hnear.
      assert (Hlimit : forall p q c, (forall x y, between_graphs f g a b (x, y) -> p * x + q * y <= c) ->
                       p * x + q * y <= c).
      { intros p q c H. apply (closed_superset _ _ (x, y) (closed_half_plane p q c)) in Hnear;
          [exact Hnear |].
        intros []. apply H. }
      generalize (Hlimit (-1) 0 (- a)), (Hlimit 1 0 b), (Hlimit f1 (-1) (- f0)), (Hlimit (- g1) 1 g0).
      simpl. unfold f, g. intros H1 H2 H3 H4.
      lapply H1; [lapply H2; [lapply H3; [lapply H4 |] |] |]; intros; lra.
    - apply (convex_connected (fun x y => a <= x <= b /\ f x <= y <= g x)).
      intros s x y x' y' Hs [? Hy] [? Hy'].
      split; [split; [apply mix_at_least | apply mix_at_most]; lra |].
      pose proof (mix_le s _ _ _ _ Hs (proj1 Hy) (proj1 Hy')).
      pose proof (mix_le s _ _ _ _ Hs (proj2 Hy) (proj2 Hy')).
      unfold f, g, mix in *. lra.
  Qed.

  Lemma between_lines_solid : solid (fun '(x, y) => a <= x < b /\ f x <= y < g x)
    ((b - a) * (g a - f a + g b - f b) / 2).
  Proof.
    split.
    - pose proof (fun c => splits_half_plane 0 (-1) 1 0 (- c) ltac:(lra)) as Hleft.
      pose proof (fun c m => splits_half_plane 1 0 (- m) 1 (- c) ltac:(lra)) as Hbelow.
      apply (splits_same _ _ (splits_intersection _ _
        (splits_intersection _ _ (splits_complement _ (Hleft a)) (Hleft b))
        (splits_intersection _ _ (splits_complement _ (Hbelow f0 f1)) (Hbelow g0 g1)))).
      intros [x y]. unfold f, g. simpl. lra.
    - pose proof (integral_line f0 f1 a b) as Hf. pose proof (integral_line g0 g1 a b) as Hg.
      pose proof (area_at_most_between a b Hab g g _ _ Hg Hg (fun x _ => Rle_refl _)) as Htop.
      pose proof (area_at_most_rectangle b b _ _ (Rle_refl b) (Hfg b ltac:(lra))) as Hend.
      eapply area_at_least_superset; [| exact (fun _ H => H) |].
      + apply (area_at_least_remainder _ _ _ _ _ (area_at_least_between a b Hab f g _ _ Hf Hg Hfg)
                 (area_at_most_union _ _ _ _ Htop Hend)).
        intros [x y]. simpl. destruct (Req_dec x b) as [-> |]; lra.
      + unfold f, g. lra.
  Qed.
End Lines.

Lemma in_either {A} (P : A -> Prop) l l' :
  (exists a, In a l /\ P a) \/ (exists a, In a l' /\ P a) <-> exists a, In a (l ++ l') /\ P a.
Proof. rewrite <- !Exists_exists. symmetry. apply Exists_app. Qed.

Section Parts.
  Context {W : Whole}.

  (** ** One slab *)

  Definition upright (c : column whole) : Prop := 0 <= floor_of c <= ceiling_of c /\ ceiling_of c <= 1.
  Definition proper_slab (t : trapezoid) : Prop :=
    x_of (fst t) < x_of (snd t) /\ upright (fst t) /\ upright (snd t).

  (** A slab without its top and its right side. No two of these meet. *)
  Definition cell (t : trapezoid) : set := fun '(x, y) =>
    let (l, r) := t in exists s, 0 <= s < 1 /\ x = mix s (x_of l) (x_of r) /\
      mix s (floor_of l) (floor_of r) <= y < mix s (ceiling_of l) (ceiling_of r).

  Definition cells (slabs : list trapezoid) : set := fun p => exists t, In t slabs /\ cell t p.

  Definition slab_area (t : trapezoid) : R :=
    let (l, r) := t in (x_of r - x_of l) * (ceiling_of l - floor_of l + ceiling_of r - floor_of r) / 2.

  Lemma line_through a b p q : a < b -> exists c m, forall s, c + m * mix s a b = mix s p q.
  Proof.
    intros H. exists (p - (q - p) / (b - a) * a), ((q - p) / (b - a)). intros s. unfold mix. field. lra.
  Qed.

  Lemma proper_slab_spec t : proper_slab t -> sofa (set_of (slab t)) /\ solid (cell t) (slab_area t).
  Proof.
    destruct t as [l r]. intros (Hlt & [Hl _] & [Hr _]). cbn [fst snd] in *.
    destruct (line_through _ _ (floor_of l) (floor_of r) Hlt) as (f0 & f1 & Ef).
    destruct (line_through _ _ (ceiling_of l) (ceiling_of r) Hlt) as (g0 & g1 & Eg).
    assert (Hrange : forall s, (x_of l <= mix s (x_of l) (x_of r) <-> 0 <= s) /\
                               (x_of r <= mix s (x_of l) (x_of r) <-> 1 <= s) /\
                               (mix s (x_of l) (x_of r) <= x_of r <-> s <= 1))
      by (clear - Hlt; intros s; unfold mix; repeat split; nra).
    assert (Hfg : forall x, x_of l <= x <= x_of r -> f0 + f1 * x <= g0 + g1 * x).
    { intros x (s & Hs & ->)%between_is_mix. rewrite Ef, Eg. apply mix_le; lra. }
    assert (Hshare : forall x, exists s, x = mix s (x_of l) (x_of r)).
    { intros x. exists ((x - x_of l) / (x_of r - x_of l)). unfold mix. field. lra. }
    split.
    - generalize (between_lines_sofa _ _ _ _ _ _ (Rlt_le _ _ Hlt) Hfg). apply sofa_same. intros [x y]. simpl.
      split.
      + destruct (Hshare x) as [s ->]. rewrite Ef, Eg. exists s. specialize (Hrange s). lra.
      + intros (s & Hs & -> & Hy). rewrite Ef, Eg. specialize (Hrange s). lra.
    - destruct (between_lines_solid _ _ _ _ _ _ (Rlt_le _ _ Hlt) Hfg) as [Hsplits Harea].
      assert (E : forall p, (let '(x, y) := p in x_of l <= x < x_of r /\ f0 + f1 * x <= y < g0 + g1 * x) <->
                            cell (l, r) p).
      { intros [x y]. simpl. split.
        - destruct (Hshare x) as [s ->]. rewrite Ef, Eg. exists s. specialize (Hrange s). lra.
        - intros (s & Hs & -> & Hy). rewrite Ef, Eg. specialize (Hrange s). lra. }
      split; [exact (splits_same _ _ Hsplits E) |]. apply (area_at_least_superset _ _ _ _ Harea); [apply E |].
      generalize (Ef 0), (Ef 1), (Eg 0), (Eg 1). unfold mix, slab_area. intros. right. do 2 f_equal. lra.
  Qed.

  Lemma cell_range t x y : x_of (fst t) < x_of (snd t) -> cell t (x, y) -> x_of (fst t) <= x < x_of (snd t).
  Proof. destruct t as [l r]. intros Hlt (s & Hs & -> & _). unfold mix. simpl in *. nra. Qed.

  Lemma slab_ends l r y : (floor_of l <= y <= ceiling_of l -> slab (l, r) (x_of l) y) /\
    (floor_of r <= y <= ceiling_of r -> slab (l, r) (x_of r) y).
  Proof. split; [exists 0 | exists 1]; unfold mix; lra. Qed.

  (** ** One part *)

  (** Proper slabs from left to right, none of which starts before x. *)
  Fixpoint in_order (x : R) (slabs : list trapezoid) : Prop :=
    match slabs with
    | [] => True
    | t :: rest => x <= x_of (fst t) /\ proper_slab t /\ in_order (x_of (snd t)) rest
    end.

  Lemma cells_cons t rest p : cell t p \/ cells rest p <-> cells (t :: rest) p.
  Proof. unfold cells. simpl. split; [intros [? | (? & ? & ?)] | intros (? & [-> | ?] & ?)]; eauto. Qed.

  Lemma in_order_cells slabs x y : forall least, in_order least slabs -> cells slabs (x, y) -> least <= x.
  Proof.
    induction slabs as [| t rest IH]; [now intros ? _ [? []] |].
    intros least (? & [Hlt _] & Hrest) [?%(cell_range _ _ _ Hlt) | ?%(IH _ Hrest)]%cells_cons; lra.
  Qed.

  Lemma polygon_area_app slabs others :
    value (polygon_area (slabs ++ others)) = value (polygon_area slabs) + value (polygon_area others).
  Proof.
    unfold polygon_area. rewrite !value_over, <- Rdiv_plus_distr. f_equal. unfold twice_area.
    induction slabs as [| [l r] rest IH]; cbn [fold_right app]; [rewrite real_0 | rewrite !real_add, IH];
      ring.
  Qed.

  Lemma no_cells : solid (cells []) (value (polygon_area [])).
  Proof.
    unfold polygon_area. rewrite value_over. simpl twice_area. rewrite real_0. unfold Rdiv. rewrite Rmult_0_l.
    apply solid_empty. now intros p [? []].
  Qed.

  Lemma in_order_solid slabs : forall least, in_order least slabs ->
    solid (cells slabs) (value (polygon_area slabs)).
  Proof.
    induction slabs as [| t rest IH]; [intros; apply no_cells |]. intros least (_ & Ht & Hrest).
    change (polygon_area (t :: rest)) with (polygon_area ([t] ++ rest)).
    rewrite polygon_area_app. replace (value (polygon_area [t])) with (slab_area t).
    - apply (solid_union (cell t) (cells rest)); [now apply proper_slab_spec | eauto | | apply cells_cons].
      intros [x y] ?%(cell_range _ _ _ (proj1 Ht)) ?%(in_order_cells _ _ _ _ Hrest). lra.
    - destruct t. unfold polygon_area, twice_area, slab_area. cbn [fold_right]. autorewrite with real.
      rewrite real_width. unfold x_of, floor_of, ceiling_of, grid. field.
  Qed.

  Lemma valid_column_spec c : valid_column c = true -> upright c.
  Proof.
    unfold valid_column. rewrite !andb_true_iff, !real_leb, real_ltb, real_0, real_width.
    unfold upright, floor_of, ceiling_of, grid. lra.
  Qed.

  Lemma union_app slabs others x y : union slabs x y \/ union others x y <-> union (slabs ++ others) x y.
  Proof. apply in_either. Qed.

  (** These slabs make a sofa, which holds these columns. *)
  Definition joined (slabs : list trapezoid) (columns : list (column whole)) : Prop :=
    sofa (set_of (union slabs)) /\
    forall c, In c columns -> upright c /\ forall y, floor_of c <= y <= ceiling_of c ->
      union slabs (x_of c) y.

  Lemma joined_app slabs columns others columns' c c' : joined slabs columns -> joined others columns' ->
    In c columns -> In c' columns' -> x_of c = x_of c' -> floor_of c <= ceiling_of c' ->
      floor_of c' <= ceiling_of c ->
    joined (slabs ++ others) (columns ++ columns').
  Proof.
    intros [HS Hholds] [HU Hholds'] [[Hc _] Hin]%Hholds [[Hc' _] Hin']%Hholds' E ? ?. split.
    - apply (sofa_union _ _ _ (x_of c, Rmax (floor_of c) (floor_of c')) HS HU);
        [apply Hin | rewrite E; apply Hin' | intros []; apply union_app]; extrema; lra.
    - intros column [[? ?]%Hholds | [? ?]%Hholds']%in_app_or; (split; [assumption |]); intros;
        apply union_app; auto.
  Qed.

  Lemma valid_part_spec columns : valid_part columns = true ->
    joined (neighbours columns) columns /\ exists least, in_order least (neighbours columns).
  Proof.
    unfold valid_part. destruct columns as [| l [| r rest]]; [easy .. |]. rewrite !andb_true_iff.
    intros [[_ Hcolumns] Hrising].
    enough (joined (neighbours (l :: r :: rest)) (l :: r :: rest) /\
      in_order (x_of l) (neighbours (l :: r :: rest)))
      by intuition eauto.
    assert (Hone : forall l r, upright l -> upright r -> (column_x l <? column_x r)%W = true ->
                   proper_slab (l, r) /\ joined [(l, r)] [l; r]).
    { clear. intros l r Hl Hr Hlt%real_ltb.
      assert (Hproper : proper_slab (l, r)) by (split; [unfold x_of, grid; simpl; lra | auto]).
      split; [exact Hproper |]. split.
      - generalize (proj1 (proper_slab_spec _ Hproper)). apply sofa_same. intros [x y].
        split; [exists (l, r); split; [now left | assumption] | now intros (t & [<- | []] & ?)].
      - intros c [<- | [<- | []]]; (split; [assumption |]); intros y Hy; exists (l, r);
          (split; [now left | now apply slab_ends]). }
    revert l r Hcolumns Hrising. induction rest as [| next rest IH];
      intros l r [Hl%valid_column_spec Hcolumns]%andb_true_iff [Hlt Hrising]%andb_true_iff;
      pose proof Hcolumns as [Hr%valid_column_spec _]%andb_true_iff;
        destruct (Hone l r Hl Hr Hlt) as [Hproper Hfirst].
    - split; [exact Hfirst |]. split; [apply Rle_refl | now split].
    - destruct (IH r next Hcolumns Hrising) as [Hrest Horder]. split; [| split; [apply Rle_refl | now split]].
      destruct (joined_app _ _ _ _ r r Hfirst Hrest) as [Hsofa Hholds]; simpl; auto; try apply Hr.
      split; [exact Hsofa |]. intros c Hc. apply Hholds. simpl in *. tauto.
  Qed.

  (** ** Several parts *)

  Lemma is_under_spec t t' p : x_of (fst t) < x_of (snd t) -> is_under t t' = true ->
    (x_of (snd t) = x_of (snd t')) /\ (cell t p -> ~ cell t' p).
  Proof.
    destruct t as [l r], t' as [l' r'], p as [x y]. unfold is_under, cell, x_of, floor_of, ceiling_of.
    cbn [fst snd].
    rewrite !andb_true_iff, !real_eqb, !real_leb. intros Hlt [[<- Hl] [<- Hr]]. split; [reflexivity |].
    intros (s & Hs & -> & Hy) (s' & _ & E & Hy'). unfold grid in *.
    replace s' with s in Hy' by (clear - E Hlt; unfold mix in E; nra).
    pose proof (mix_le s _ _ _ _ ltac:(lra) Hl Hr). unfold mix in *. lra.
  Qed.

  Lemma apart_spec x y slabs : forall others least least', in_order least slabs -> in_order least' others ->
    apart slabs others = true -> cells slabs (x, y) -> ~ cells others (x, y).
  Proof.
    induction slabs as [| t rest IH]; [now intros ? ? ? _ _ _ [? []] |].
    induction others as [| t' rest' IH']; [now intros ? ? _ _ _ _ [? []] |].
    intros least least' Horder Horder' Hapart Hin Hin'.
    pose proof Horder as (_ & [Hlt _] & Hrest). pose proof Horder' as (_ & [Hlt' _] & Hrest').
    pose proof (cell_range t x y Hlt) as Hcell. pose proof (in_order_cells _ x y _ Hrest) as Hlater.
    pose proof (cell_range t' x y Hlt') as Hcell'. pose proof (in_order_cells _ x y _ Hrest') as Hlater'.
    assert (x_of (fst t) <= x) by (apply cells_cons in Hin as [?%Hcell | ?%Hlater]; lra).
    assert (x_of (fst t') <= x) by (apply cells_cons in Hin' as [?%Hcell' | ?%Hlater']; lra).
    cbn [apart] in Hapart. destruct (wleb_spec (column_x (snd t)) (column_x (fst t'))) as [Hbefore | _].
    { apply cells_cons in Hin as [?%Hcell | Hin]; [unfold x_of, grid in *; lra |].
      exact (IH _ _ _ Hrest Horder' Hapart Hin Hin'). }
    destruct (wleb_spec (column_x (snd t')) (column_x (fst t))) as [Hafter | _].
    { apply cells_cons in Hin' as [?%Hcell' | Hin']; [unfold x_of, grid in *; lra |].
      exact (IH' _ _ Horder Hrest' Hapart Hin Hin'). }
    destruct (_ || _) eqn:Hstacked; [| easy].
    assert (x_of (snd t) = x_of (snd t') /\ ~ (cell t (x, y) /\ cell t' (x, y))) as [E Hdisjoint].
    { apply orb_true_iff in Hstacked
        as [[]%(is_under_spec _ _ (x, y) Hlt) | []%(is_under_spec _ _ (x, y) Hlt')];
        split; auto; tauto. }
    apply cells_cons in Hin as [Hin | Hin], Hin' as [Hin' | Hin']; [tauto | ..].
    - apply Hcell in Hin. apply Hlater' in Hin'. lra.
    - apply Hlater in Hin. apply Hcell' in Hin'. lra.
    - exact (IH _ _ _ Hrest Hrest' Hapart Hin Hin').
  Qed.

  Lemma touch_spec columns : forall others, touch columns others = true ->
    exists c c', In c columns /\ In c' others /\ share_a_point c c' = true.
  Proof.
    induction columns as [| c rest IH]; [easy |]. induction others as [| c' rest' IH']; [easy |]. cbn [touch].
    destruct (share_a_point c c') eqn:Hshare; [exists c, c'; simpl; auto |].
    destruct (_ <? _)%W; [intros (d & d' & ? & ? & ?)%IH | intros (d & d' & ? & ? & ?)%IH'];
      exists d, d'; simpl in *; auto.
  Qed.

  Lemma valid_parts_spec parts : valid_parts parts = true ->
    let slabs := flat_map neighbours parts in
    joined slabs (concat parts) /\ solid (cells slabs) (value (polygon_area slabs)) /\
    forall part, In part parts -> exists least, in_order least (neighbours part).
  Proof.
    induction parts as [| part earlier IH]; [easy |]. cbn [valid_parts flat_map concat].
    rewrite !andb_true_iff, forallb_forall.
    intros [[[Hjoined [least Horder]]%valid_part_spec Hapart] Hearlier].
    pose proof (in_order_solid _ _ Horder) as Hsolid. destruct earlier as [| second rest].
    { simpl. rewrite !app_nil_r. do 2 (split; [assumption |]). intros ? [<- | []]. eauto. }
    apply andb_true_iff in Hearlier as [Htouch (Hjoined' & Hsolid' & Horders)%IH]. clear IH.
    split; [| split; [| intros ? [<- | ?]; eauto]].
    - apply existsb_exists in Htouch as (other & Hother & (c & c' & Hc & Hc' & Hshare)%touch_spec).
      unfold share_a_point in Hshare. rewrite !andb_true_iff, real_eqb, !real_leb in Hshare.
      apply (joined_app _ _ _ _ c c'); auto;
        [apply in_concat; eauto | unfold x_of, floor_of, ceiling_of, grid; lra ..].
    - rewrite polygon_area_app. apply (solid_union _ _ _ _ _ Hsolid Hsolid').
      + intros [x y] Hin (t & (other & Hother & Ht)%in_flat_map & Hcell).
        destruct (Horders _ Hother) as [least' Horder'].
        apply (apart_spec x y _ _ _ _ Horder Horder' (Hapart _ Hother) Hin). now exists t.
      + intros p. apply in_either.
  Qed.

  Theorem valid_parts_sofa parts : valid_parts parts = true ->
    let K := union (flat_map neighbours parts) in
    sofa (set_of K) /\ area_at_least (set_of K) (value (polygon_area (flat_map neighbours parts))) /\
    exists x0, forall x y, K x y -> x0 <= x <= x0 + real (span column_x (concat parts)) / grid /\ 0 <= y <= 1.
  Proof.
    intros ([Hsofa Hcolumns] & [_ Harea] & _)%valid_parts_spec K. split; [exact Hsofa |]. split.
    - apply (area_at_least_superset _ _ _ _ Harea); [| apply Rle_refl].
      intros [x y] ([l r] & Hin & s & ?). exists (l, r). split; [exact Hin |]. exists s. lra.
    - destruct (span_spec column_x (concat parts)) as (_ & x0 & Hspan). exists x0.
      intros x y ([l r] & (part & Hpart & [Hl Hr]%in_neighbours)%in_flat_map & s & Hs & -> & Hy).
      assert (Hin : forall c, In c part -> In c (concat parts)) by (intros; apply in_concat; eauto).
      apply Hin in Hl, Hr. destruct (Hcolumns l Hl) as [[] _], (Hcolumns r Hr) as [[] _].
      apply Hspan in Hl, Hr. split; [split; [apply mix_at_least | apply mix_at_most]; unfold x_of; lra |].
      pose proof (mix_at_least s (floor_of l) (floor_of r) 0).
      pose proof (mix_at_most s (ceiling_of l) (ceiling_of r) 1).
      lra.
  Qed.
End Parts.
