(** A fit that passes the checker holds, for the polygon and the widths of its header. *)

From Coq Require Import Reals QArith Lra Psatz List Bool.
From Sofa Require Import Shapes ShapeFacts Statement Outline Claim Whole Fraction ClaimCheck Placements Widths
  Standard Polygon StepCheck Convex Slabs Passages Routes Enclosed FitCheck Scales.
Open Scope R_scope.

(** ** The width of the first arm *)

Lemma is_copy_magnified times k P S : 0 < times -> is_copy k P S -> is_copy (times * k) P (magnified times S).
Proof.
  intros Htimes (a & dx & dy & HS). exists a, (times * dx), (times * dy). intros [u v].
  unfold magnified, magnify. rewrite HS. simpl.
  split; intros (x & y & H & [= Eu Ev]); exists x, y; (split; [exact H |]).
  - apply (f_equal (Rmult times)) in Eu, Ev. rewrite <- Rmult_assoc, Rinv_r in Eu, Ev by lra. f_equal; lra.
  - rewrite Eu, Ev. f_equal; field; lra.
Qed.

Lemma fits_magnified times c w P most : 0 < times ->
  fits_up_to c 1 w P (most / times) -> fits_up_to c (times * 1) (times * w) P most.
Proof.
  intros Htimes H k Hk. pose proof (Rinv_0_lt_compat _ Htimes) as Hinverse.
  destruct (H (k / times)) as (S & HS & Hfollows); [clear - Hk Hinverse; nra |].
  exists (magnified times S). split; [| auto using follows_magnified].
  replace k with (times * (k / times)) by (field; lra). now apply is_copy_magnified.
Qed.

Lemma stuck_magnified times c w P least : 0 < times ->
  stuck_from c 1 w P (least / times) -> stuck_from c (times * 1) (times * w) P least.
Proof.
  intros Htimes H k D S Hk HD HS Hdisc Hfollows. pose proof (Rinv_0_lt_compat _ Htimes) as Hinverse.
  apply (follows_magnified _ _ _ _ _ _ Hinverse) in Hfollows.
  rewrite <- !Rmult_assoc, Rinv_l, !Rmult_1_l in Hfollows by lra. revert Hfollows.
  apply (H (/ times * k)); [clear - Hk Hinverse; nra | exact HD | now apply is_copy_magnified |].
  intros [centre Hnear]%Hdisc. exists (magnify (/ times) centre). intros p Hp%Hnear. rewrite Rinv_inv in Hp.
  rewrite <- (proj1 (magnify_inverses times Htimes) p), (proj2 (magnify_scales _ Hinverse)).
  apply (Rlt_le_trans _ _ _ (Rmult_lt_compat_l _ _ _ Hinverse Hp)). right. field. lra.
Qed.

(** ** The outline *)

Section Figure.
  Context {W : Whole}.
  Variables (is_mirrored : bool) (outline : list (Q * Q)) (times : whole) (origin : Q * Q).

  Let offset := offsets is_mirrored times origin.
  Hypothesis Htimes : 0 < real times.
  Hypothesis Hwhole : forallb (fun v => let p :=
    offset v in is_whole (fst p) && is_whole (snd p)) outline = true.

  Let columns := map (fun v => vertex_column (offset v)) outline.
  Let vertices := map (fun '(x, y) => (Q2R x, Q2R y)) outline.
  Let g := grid / real times.
  Let sign := if is_mirrored then -1 else 1.
  Let back x y : point := (g * x + Q2R (fst origin), sign * (g * y) + Q2R (snd origin)).

  (** The figure in the checker's coordinates. *)
  Definition checked_figure : region :=
    drawn (figure is_mirrored outline) g (Q2R (fst origin)) (sign * Q2R (snd origin)).

  Lemma checked_figure_iff x y : checked_figure x y <-> polygon vertices (back x y).
  Proof.
    unfold checked_figure, drawn, figure, back, sign. fold vertices.
    destruct is_mirrored; cbn [mirror_image]; split; intros H;
      apply (region_at (region_of (polygon vertices)) _ _ _ _ H); ring.
  Qed.

  Lemma vertices_are_columns : vertices = map (fun v => back (x_of v) (floor_of v)) columns.
  Proof.
    unfold vertices, columns. rewrite map_map. apply map_ext_in. rewrite forallb_forall in Hwhole.
    intros [x y] [Ex%value_eqb Ey%value_eqb]%Hwhole%andb_true_iff. rewrite value_of_whole in Ex, Ey.
    unfold back, x_of, floor_of. cbn [vertex_column column_x column_floor]. rewrite Ex, Ey.
    unfold offset, offsets, sign, g, grid. cbn [fst snd].
    destruct is_mirrored; rewrite ?value_opp, !value_mul, !value_sub, !value_of_Q, value_of_whole; f_equal;
      field; lra.
  Qed.

  Lemma columns_are_flat v : In v columns -> ceiling_of v = floor_of v.
  Proof. now intros (? & <- & _)%in_map_iff. Qed.

  Lemma figure_holds_edges from to s : In (from, to) (edges columns) -> 0 <= s <= 1 ->
    checked_figure (mix s (x_of from) (x_of to)) (mix s (floor_of from) (floor_of to)).
  Proof.
    intros Hin Hs. apply checked_figure_iff, polygon_holds_edges.
    exists (back (x_of from) (floor_of from)), (back (x_of to) (floor_of to)), s.
    split; [| split; [exact Hs |]].
    - rewrite vertices_are_columns, edges_map. apply in_map_iff. now exists (from, to).
    - unfold back, mix. simpl. f_equal; ring.
  Qed.

  Lemma edges_surround_figure : surrounds (union (edges columns)) checked_figure.
  Proof.
    assert (Hg : 0 < g) by (apply Rdiv_lt_0_compat; unfold grid; lra).
    assert (Hsign : sign = 1 \/ sign = -1) by (unfold sign; destruct is_mirrored; auto).
    intros x y dx dy H%checked_figure_iff Hd.
    destruct (ray_meets_edge _ _ _ (g * dx) (sign * (g * dy)) H)
      as (far & Hfar & a & a' & s & Hin & Hs & [= Ex Ey]).
    { intros [? ?]. apply Hd.
      split; apply (Rmult_eq_reg_l g); destruct Hsign as [E | E]; rewrite ?E in *; lra. }
    rewrite vertices_are_columns, edges_map in Hin. apply in_map_iff in Hin as ([from to] & [= <- <-] & Hin).
    exists far. split; [exact Hfar |]. exists (from, to). split; [exact Hin |]. exists s. split; [exact Hs |].
    rewrite !columns_are_flat by apply (in_edges _ _ _ Hin). unfold mix. simpl in Ex, Ey.
    split; [apply (Rmult_eq_reg_l g); lra |].
    split; apply (Rmult_le_reg_l g); destruct Hsign as [E | E]; rewrite ?E in Ey; lra.
  Qed.
End Figure.

Theorem check_fit_sound {W : Whole} c given is_mirrored outline at_least at_most data :
  check_fit c given is_mirrored outline at_least at_most data = true ->
  holds (Fit c given is_mirrored outline at_least at_most).
Proof.
  unfold check_fit. destruct (_ && _) eqn:Hvalid; [| intros [=]].
  rewrite !andb_true_iff, real_ltb, real_0 in Hvalid.
  destruct Hvalid as [[[[Hcourse Hwidths] Htimes] Hway] Hwhole].
  assert (Hnone : way_of c = None) by (clear - Hway; now destruct (way_of c)). clear Hway.
  set (times := fineness outline) in *. set (origin := hd _ outline) in *. clearbody times origin.
  set (exit := freduce (of_Q (second_width given) / _)). set (unit := freduce (unit_of given / _)).
  set (least := freduce (of_Q at_least * _ / _)). set (most := freduce (of_Q at_most * _ / _)). intros Hcheck.
  cbn [holds]. set (w1 := Q2R (first_width given)). set (w2 := Q2R (second_width given)).
  set (g := grid / real times).
  assert (Hg : 0 < g) by (apply Rdiv_lt_0_compat; unfold grid; lra).
  assert (value exit = w2 / w1 /\ value unit = value (unit_of given) / w1 /\
          value least = Q2R at_least / w1 * g /\ value most = Q2R at_most / w1 * g)
            as (Eexit & Eunit & Eleast & Emost).
  { unfold exit, unit, least, most, g, w1, w2.
    rewrite !value_reduce, !value_div, !value_mul, !value_of_Q, value_over, real_width. lra. }
  destruct (widths_spec c given Hwidths) as (HU & [[Hw _] Hequal] & Hsides). fold w1 w2 in Hsides.
  assert (Hnarrow : value (unit_of given) <= w1 /\ value (unit_of given) <= w2).
  { apply (Rmult_le_compat_l _ _ _ (Rlt_le _ _ HU)) in Hw. clear - Hw Hsides. intuition lra. }
  assert (Hw1 : 0 < w1) by lra. pose proof (Rinv_0_lt_compat _ Hw1) as Hinverse.
  assert (Hunit : 0 < value unit <= value exit) by (rewrite Eunit, Eexit; clear - HU Hnarrow Hinverse; nra).
  assert (Hone : has_two_corners (rule_of c) = true -> value exit = 1).
  { intros Hrule. assert (Hexit : takes_exit c = false) by (clear - Hrule; now destruct c).
    rewrite (Hequal Hexit) in Hsides.
    rewrite Eexit. replace w2 with w1 by (clear - Hsides; intuition lra). field. lra. }
  pose proof (edges_surround_figure _ _ _ _ Htimes Hwhole) as Hsurrounds.
  pose proof (figure_holds_edges _ _ _ _ Htimes Hwhole) as Hedges.
  pose proof (columns_are_flat is_mirrored outline times origin) as Hflat.
  assert (Hmost : 0 < value most).
  { revert Hcheck. unfold check_scales. destruct (_ && _) eqn:H; [intros _ | intros [=]].
    rewrite !andb_true_iff, value_ltb, value_0 in H. apply H. }
  replace w2 with (w1 * value exit) by (rewrite Eexit; field; lra). rewrite <- (Rmult_1_r w1) at 1 3.
  split; [apply fits_magnified | apply stuck_magnified]; try exact Hw1.
  - intros k Hk. destruct (theorem_F c exit unit least most _ _ Hcourse Hnone Hunit Hone Hsurrounds Hflat data
      Hmost
                             Hcheck (k * g)) as (S & HS%is_copy_iff & ?); eauto; try lra.
    rewrite Eleast. clear - Hk Hg. nra.
  - intros k D S Hk _ HS. assert (Hlarger : value most <= k * g) by (rewrite Emost; clear - Hk Hg; nra).
    apply (theorem_G c exit unit least most _ _ Hcourse Hnone Hunit Hone Hsurrounds Hflat Hedges data Hmost
      Hcheck
             (k * g) D S Hlarger), is_copy_iff; auto. clear - Hlarger Hmost Hg. nra.
Qed.
