(** The table of obstacles in docs/mathematics.md is right: no obstacle covers a point of the shape, and walls touch it. *)
From Coq Require Import Reals ZArith List Bool Lra Lia Psatz.
From Sofa Require Import Shapes Problem ShapeFacts Area Window ProblemCheck ProblemCheckProof Points.
From Sofa Require Import Whole Fraction Trigonometry LengthBound Tree Toolkit UnitFrame.
Import ListNotations.
Local Open Scope R_scope.

Lemma span_positive : 0 < span.
Proof. now apply IZR_lt. Qed.

Lemma kink_straight m past : kink m m past = m * past.
Proof. apply Rmin_left, Rle_refl. Qed.

Lemma kink_scaled l r k past : 0 < k -> kink l r (k * past) = k * kink l r past.
Proof. intros. unfold kink, Rmin. do 2 destruct (Rle_dec _ _); nra. Qed.

Lemma quotient_le n d y : 0 < d -> n <= y * d -> n / d <= y.
Proof. intros. apply (Rmult_le_reg_r d); [assumption |]. now replace (n / d * d) with n by (field; lra). Qed.

Lemma le_quotient n d y : 0 < d -> y * d <= n -> y <= n / d.
Proof. intros. apply (Rmult_le_reg_r d); [assumption |]. now replace (n / d * d) with n by (field; lra). Qed.

Lemma numbered_spec i h l : forall first,
  In (i, h) (numbered_from first l) <-> exists k, i = (first + 2 * k)%nat /\ nth_error l k = Some h.
Proof.
  induction l as [| g l IH]; intros first; cbn [numbered_from In].
  - split; [easy | now intros ([|] & _ & ?)].
  - rewrite IH. split.
    + intros [[= <- <-] | (k & -> & found)]; [exists O | exists (S k)]; split; auto; lia.
    + intros ([| k] & -> & found); [left; injection found as ->; f_equal | right; exists k; split]; auto; lia.
Qed.

Lemma numbered_listed P i h : In (i, h) (numbered P) -> In h (halls P).
Proof. now intros (k & _ & found%nth_error_In)%numbered_spec. Qed.

Lemma shape_facing K reflected : shape K -> shape (facing reflected K).
Proof. destruct reflected; cbn; auto using shape_mirror. Qed.

Lemma facing_opposite K a b x y : a <> b -> facing a K x y -> facing b K x (1 - y).
Proof. destruct a, b; try easy. intros _. apply in_mirror. Qed.

(** What is known of one hallway of a problem that K fits. *)
Record hall_facts (K : region) (b : angle) (w : R) (a : angle) : Prop := {
  hall_shape : shape K;
  hall_holds : in_hallway K b w a;
  hall_acute : 0 < sine a /\ 0 < cosine a /\ 0 < sin_phi b a /\ 0 < cos_phi b a;
  hall_bend : sine b = sin_phi b a * sine a + cos_phi b a * cosine a
}.

Lemma facts_of_hall K P h : upright_problem P -> shape K -> fits K P -> In h (halls P) ->
  pythagorean (rotation h) /\ hall_facts (facing (is_mirrored h) K) (bend P) (exit P) (rotation h).
Proof.
  intros HP HK Hfits listed.
  assert (In (rotation h) (plain P ++ mirrored P) /\
    in_hallway (facing (is_mirrored h) K) (bend P) (exit P) (rotation h))
    as [(Ht & Ha & acute)%(hallways_upright P HP) holds].
  { apply in_app_or in listed as [(t & <- & ?)%in_map_iff | (t & <- & ?)%in_map_iff]; cbn [rotation is_mirrored facing];
      auto using in_or_app, fits_plain, fits_mirrored. }
  split; [exact Ht | split]; [now apply shape_facing | exact holds | tauto | symmetry; now apply sine_of_bend].
Qed.

(** The corner is where f = p - w and h = q - 1. *)
Lemma corner_equations K b w a : hall_facts K b w a ->
  max_f K b a = f_at b a (corner_x K b w a) (corner_y K b w a) + w /\
  max_h K a = h_at a (corner_x K b w a) (corner_y K b w a) + 1.
Proof. intros [_ _ acute bend_is]. unfold f_at, h_at, corner_x, corner_y. rewrite bend_is. split; field; nra. Qed.

Section Values.
  Context {W : Whole}.

  Lemma value_tan t : pythagorean t -> value (ftan t) = sine t / cosine t.
  Proof.
    intros positive%hypotenuse_positive. unfold ftan. autorewrite with real. cbn. unfold Rdiv.
    rewrite Rinv_mult, Rinv_inv. generalize (/ IZR (adjacent t)). intro. field. lra.
  Qed.

  Lemma value_cot_phi b t : value (fcot_phi b t) = cos_phi b t / sin_phi b t.
  Proof. unfold fcot_phi. now autorewrite with real. Qed.

  Lemma final_angles P :
    upright_problem P -> butterfly_present P = true -> sloping (bend P) (final_min P) (final_max P).
  Proof. intros HP present%(butterfly_present_spec P HP). now apply butterfly_sloping. Qed.

  Lemma apex_equations P : upright_problem P -> butterfly_present P = true ->
    f_at (bend P) (final_min P) (value (fst (apex P))) (value (snd (apex P))) = exit P /\
    f_at (bend P) (final_max P) (value (fst (apex P))) (value (snd (apex P))) = exit P.
  Proof.
    intros HP present. destruct (final_angles P HP present) as (acute1 & acute2 & _).
    pose proof (triple_on_circle _ (bend_unit P HP)) as Hb.
    pose proof (phi_unit _ _ Hb (triple_on_circle _ (final_min_unit P HP))) as unit1.
    pose proof (phi_unit _ _ Hb (triple_on_circle _ (final_max_unit P HP))) as unit2.
    unfold apex, f_at. cbn [fst snd]. autorewrite with real. set (divisor := 1 + _ + _).
    assert (0 < divisor) by (unfold divisor; clear - acute1 acute2; nra).
    apply (f_equal (Rmult (exit P))) in unit1, unit2. split; (field_simplify_eq; [unfold divisor |]; lra).
  Qed.
End Values.

Section Frame.
  Context {W : Whole} (K : region) (P : problem) (centre : R) (Hplaced : placed K P centre).

  Let HP := placed_upright _ _ _ Hplaced.
  Let HK := placed_shape _ _ _ Hplaced.
  Let Hfits := placed_fits _ _ _ Hplaced.
  Let F := frame K P centre.
  Let sigma := width F.

  Lemma width_positive : 0 < sigma.
  Proof. apply Rdiv_lt_0_compat; [apply span_positive | apply Hplaced]. Qed.

  Lemma width_spans : sigma * length_of K = span.
  Proof. pose proof (placed_long _ _ _ Hplaced). cbn. field. lra. Qed.

  Lemma on_side ceiling X Y : side_of F ceiling X Y <->
    exists x y, facing ceiling K x y /\ X = sigma * (x - left_end K) /\ Y = sigma * y.
  Proof.
    destruct ceiling; [| reflexivity].
    split; intros (x & y & Kxy & HX & HY); exists x, (1 - y); (split; [| split; [exact HX | cbn in *; lra]]).
    - now apply in_mirror.
    - exact Kxy.
  Qed.

  Lemma frame_well_framed : well_framed F.
  Proof.
    pose proof width_positive as positive. split.
    - intros X. rewrite <- width_spans. unfold length_of. split.
      + intros between. destruct (proj1 (spans_ends K HK (left_end K + X / sigma))) as [y Kxy].
        { pose proof (le_quotient X sigma 0). pose proof (quotient_le X sigma (right_end K - left_end K)). lra. }
        exists (sigma * y). apply (on_side false). exists (left_end K + X / sigma), y. repeat split; [exact Kxy | field; lra].
      + intros [Y (x & y & ?%(between_ends K _ _ HK) & -> & _)%(proj1 (on_side false _ _))]. nra.
    - intros X Y (x & y & ?%(in_strip K HK) & _ & ->)%(proj1 (on_side false _ _)). fold sigma. nra.
  Qed.

  Lemma area_from_frame T : area_le (body F) (T * (sigma * sigma)) -> area_le K T.
  Proof.
    pose proof width_positive as positive. intros framed_area.
    replace T with (T * (sigma * sigma) / (sigma * sigma)) by (field; lra).
    apply (area_preimage (body F) K sigma (- sigma * left_end K) sigma 0); auto.
    intros x y Kxy. apply (on_side false). exists x, y. repeat split; [exact Kxy | ring ..].
  Qed.

  (** ** Coordinates *)

  Lemma hall_coordinates i h : In (i, h) (numbered P) ->
    coordinate F i = sigma * (corner_of K (bend P) (exit P) h - left_end K) /\
    coordinate F (1 + i) = sigma * corner_y (facing (is_mirrored h) K) (bend P) (exit P) (rotation h).
  Proof.
    intros (k & -> & (before & after & halls_are & <-)%nth_error_split)%numbered_spec.
    unfold sigma, F, frame, unscaled_coordinates. cbn [coordinate width]. rewrite halls_are, flat_map_app, <- app_assoc.
    replace (0 + 2 * length before)%nat
      with (length (flat_map (corner_coordinates K (bend P) (exit P)) before) + 0)%nat
      by (clear halls_are; induction before; cbn in *; lia).
    now rewrite (Nat.add_comm 1), <- Nat.add_assoc, !app_nth2_plus.
  Qed.

  Lemma later_coordinates j : coordinate F (butterfly_index P + j) =
    sigma * nth j ((if butterfly_present P then [centre + value (fst (apex P)) - left_end K; 0] else []) ++ [1]) 0.
  Proof.
    replace (butterfly_index P) with (length (flat_map (corner_coordinates K (bend P) (exit P)) (halls P)))
      by (unfold butterfly_index; induction (halls P); cbn in *; lia).
    unfold sigma, F, frame, unscaled_coordinates. cbn [coordinate width]. now rewrite app_nth2_plus.
  Qed.

  Lemma width_coordinate : coordinate F (index_of_width P) = sigma.
  Proof. unfold index_of_width. rewrite later_coordinates. destruct (butterfly_present P); apply Rmult_1_r. Qed.

  (** ** Obstacles *)

  Lemma edge_stands ceiling : stands F ceiling strip_edge.
  Proof.
    intros X Y (x & y & ?%(in_strip _ (shape_facing K ceiling HK)) & _ & ->)%on_side.
    unfold depth, strip_edge, straight. cbn [lift offset left_slope right_slope]. rewrite kink_straight, value_0.
    pose proof width_positive. nra.
  Qed.

  Section Hallway.
    Variables (i : nat) (h : hall).
    Hypothesis listed : In (i, h) (numbered P).

    Let b := bend P.
    Local Notation w := (exit P).
    Let t := rotation h.
    Let L := facing (is_mirrored h) K.
    Let Ht : pythagorean t := proj1 (facts_of_hall K P h HP HK Hfits (numbered_listed _ _ _ listed)).
    Let facts : hall_facts L b w t := proj2 (facts_of_hall K P h HP HK Hfits (numbered_listed _ _ _ listed)).

    Lemma hall_depth lift offset left right x :
      depth value F (Build_obstacle i lift offset left right) (sigma * (x - left_end K)) =
      sigma * (value lift * corner_y L b w t + value offset
        + kink (value left) (value right) (x - corner_x L b w t)).
    Proof.
      unfold depth. cbn [anchor Toolkit.lift Toolkit.offset left_slope right_slope].
      destruct (hall_coordinates i h listed) as [-> ->]. unfold corner_of. fold sigma b t L.
      replace (_ - sigma * _) with (sigma * (x - corner_x L b w t)) by ring.
      rewrite kink_scaled by apply width_positive. ring.
    Qed.

    Lemma corner_stands : stands F (is_mirrored h) (inner_corner b t i).
    Proof.
      intros X Y (x & y & Lxy & -> & ->)%on_side. unfold inner_corner. rewrite hall_depth.
      apply Rmult_le_compat_l; [apply Rlt_le, width_positive |].
      rewrite value_opp, value_tan, value_cot_phi, value_0, value_1 by exact Ht.
      destruct (corner_equations _ _ _ _ facts) as [p_is q_is], facts as [HL holds acute _].
      destruct (normalised L b w t HL holds x y Lxy) as (_ & _ & past_corner).
      fold (max_f L b t) (max_h L t) in past_corner. rewrite p_is, q_is in past_corner. unfold f_at, h_at in past_corner.
      enough (kink (sine t / cosine t) (- (cos_phi b t / sin_phi b t)) (x - corner_x L b w t)
        <= y - corner_y L b w t) by lra.
      destruct past_corner; (eapply Rle_trans; [| shelve]); [apply Rmin_r | apply Rmin_l]. Unshelve.
      - pose proof (quotient_le (- cos_phi b t * (x - corner_x L b w t)) (sin_phi b t)
          (y - corner_y L b w t)). lra.
      - pose proof (quotient_le (sine t * (x - corner_x L b w t)) (cosine t) (y - corner_y L b w t)). lra.
    Qed.

    (** A wall's depth is 1 minus the height of a line that supports the shape. *)
    Lemma wall_depth which : exists nx ny, 0 < ny /\ forall x,
      depth value F (outer_wall b (fexit P) t i which) (sigma * (x - left_end K))
        = sigma * (1 - (support L nx ny - nx * x) / ny).
    Proof.
      destruct (corner_equations _ _ _ _ facts) as [p_is q_is], facts as [_ _ acute _].
      unfold max_f, max_h, f_at, h_at in p_is, q_is.
      destruct which; [exists (- sine t), (cosine t) | exists (cos_phi b t), (sin_phi b t)]; (split; [tauto |]);
        intros x; unfold outer_wall, straight; rewrite hall_depth, kink_straight; autorewrite with real.
      - rewrite value_tan, q_is by exact Ht. field. lra.
      - rewrite value_cot_phi, p_is. field. lra.
    Qed.

    Lemma wall_stands ceiling which : is_mirrored h <> ceiling ->
      stands F ceiling (outer_wall b (fexit P) t i which).
    Proof.
      intros other X Y (x & y & Kxy & -> & ->)%on_side. destruct (wall_depth which) as (nx & ny & upward & ->).
      apply Rmult_le_compat_l; [apply Rlt_le, width_positive |].
      apply (facing_opposite K _ (is_mirrored h)), (support_ge L nx ny) in Kxy; [| apply facts | congruence].
      pose proof (le_quotient (support L nx ny - nx * x) ny (1 - y)). lra.
    Qed.

    Lemma wall_touches ceiling which : is_mirrored h <> ceiling ->
      touches F ceiling (outer_wall b (fexit P) t i which).
    Proof.
      intros other. destruct (wall_depth which) as (nx & ny & upward & depth_is).
      destruct (support_attained L nx ny (hall_shape _ _ _ _ facts)) as (x & y & Lxy & attained).
      exists (sigma * (x - left_end K)). apply on_side. exists x, (1 - y).
      repeat split; [exact (facing_opposite _ _ _ _ _ other Lxy) |]. rewrite depth_is, <- attained. field. lra.
    Qed.

    Lemma foot_position which : let wall := outer_wall b (fexit P) t i which in
      sigma * (foot_of K b h which - left_end K) =
      coordinate F i + (coordinate F (1 + i) - value (offset wall) * sigma) / value (left_slope wall).
    Proof.
      destruct (corner_equations _ _ _ _ facts) as [p_is q_is], facts as [_ _ acute _].
      destruct (hall_coordinates i h listed) as [-> ->]. unfold foot_of, corner_of, left_foot, right_foot. fold b t L.
      destruct which; cbn [outer_wall straight offset left_slope]; autorewrite with real.
      - rewrite value_tan, q_is by exact Ht. unfold h_at. field. lra.
      - rewrite value_cot_phi, p_is. unfold f_at. field. lra.
    Qed.
  End Hallway.

  Lemma butterfly_stands ceiling : butterfly_present P = true -> stands F ceiling (butterfly_obstacle P ceiling).
  Proof.
    intros present X Y (x & y & Kxy & -> & ->)%on_side.
    destruct (final_angles P HP present) as ((C1 & S1) & (C2 & S2) & C_falls & S_rises).
    destruct (apex_equations P HP present) as [on_first on_last].
    pose proof (later_coordinates 0) as position. rewrite Nat.add_0_r, present in position. cbn [app nth] in position.
    unfold butterfly_obstacle. set (p := value (fst (apex P))) in *. set (q := value (snd (apex P))) in *.
    assert (past : sigma * (x - left_end K) - coordinate F (butterfly_index P) = sigma * (x - centre - p))
      by (rewrite position; ring).
    pose proof width_positive as positive.
    destruct ceiling; unfold depth, straight; cbn [anchor lift offset left_slope right_slope];
      rewrite past, kink_scaled by exact positive; autorewrite with real; rewrite !value_cot_phi; fold p q sigma;
      rewrite Rmult_0_l, Rplus_0_l, (Rmult_comm _ sigma), <- Rmult_plus_distr_l; (apply Rmult_le_compat_l; [lra |]).
    - assert (under_line : forall a : angle, 0 < sin_phi (bend P) a -> f_at (bend P) a p q = exit P ->
        f_at (bend P) a (x - centre) (1 - y) <= exit P ->
        cos_phi (bend P) a / sin_phi (bend P) a * (x - centre - p) <= y - 1 + q).
      { unfold f_at. intros a ? ? ?.
        pose proof (quotient_le (cos_phi (bend P) a * (x - centre - p)) (sin_phi (bend P) a) (y - 1 + q)). lra. }
      destruct (placed_butterfly _ _ _ Hplaced present _ _ Kxy) as [[under | under] _]; apply under_line in under; auto;
        unfold kink, Rmin; destruct (Rle_dec _ _); lra.
    - rewrite kink_straight. pose proof (in_strip K HK _ _ Kxy) as [above_floor _].
      assert (above_last : 0 <= f_at (bend P) (final_max P) (x - centre) y).
      { destruct (placed_butterfly _ _ _ Hplaced present _ _ Kxy) as [_ [above |]]; [| assumption].
        unfold f_at in *. clear - above above_floor C1 S1 C2 S2 C_falls S_rises. destruct (Rle_dec 0 (x - centre)); nra. }
      unfold f_at in above_last.
      pose proof (quotient_le (- cos_phi (bend P) (final_max P) * (x - centre)) (sin_phi (bend P) (final_max P)) y). lra.
  Qed.

  Theorem obstacles_stand ceiling o : In o (obstacles_of P ceiling) -> stands F ceiling o.
  Proof.
    intros [<- | [([i h] & listed & among)%in_flat_map | last]%in_app_or]; [apply edge_stands | |].
    - destruct (eqb_spec (is_mirrored h) ceiling) as [<- | other].
      + destruct among as [<- | []]. now apply corner_stands.
      + apply in_map_iff in among as (which & <- & _). now apply wall_stands.
    - destruct (butterfly_present P) eqn:present; [destruct last as [<- | []] | easy]. now apply butterfly_stands.
  Qed.

  Theorem walls_support ceiling o : In o (walls_of P ceiling) ->
    right_slope o = left_slope o /\ stands F ceiling o /\ touches F ceiling o.
  Proof.
    intros ([i h] & listed & among)%in_flat_map. destruct (eqb_spec (is_mirrored h) ceiling) as [| other]; [easy |].
    apply in_map_iff in among as (which & <- & _). split; [now destruct which | auto using wall_stands, wall_touches].
  Qed.
End Frame.
