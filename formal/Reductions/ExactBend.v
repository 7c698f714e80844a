(** "The exact bend" of docs/theorems.md: the lemmas of nearby bends and of the diameter. *)

From Coq Require Import Reals Lra Psatz.
From Sofa Require Import Shapes ShapeFacts Window ClaimCheck Continuity Pi Placements Measuring Motions Bounded
  FinalAngle Turn.
Open Scope R_scope.

(** L is the greatest diameter allowed. *)
Definition eta (L : R) : R := 1.746e-11 * L.
Definition shrink (L : R) : R := 1 / (1 + 2 * eta L).

Lemma shrink_range L : 0 <= L -> 0 < shrink L <= 1 /\ shrink L * (1 + 2 * eta L) = 1.
Proof.
  intros HL. assert (Heta : 0 <= eta L) by (unfold eta; lra).
  assert (E : shrink L * (1 + 2 * eta L) = 1) by (unfold shrink; field; lra).
  split; [clear - E Heta; split; nra | exact E].
Qed.

Lemma shrink_facts L : 0 <= L <= 100 ->
  0 < shrink L <= 1 /\ shrink L * (1 + 2 * eta L) = 1 /\ 1 <= (1 + 7e-11 * L) * (shrink L * shrink L).
Proof.
  intros HL. destruct (shrink_range L) as [Hk E]; [lra |]. do 2 (split; [assumption |]).
  assert (Hsquare : (1 + 2 * eta L)² <= 1 + 7e-11 * L) by (clear - HL; unfold Rsqr, eta; nra).
  apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr (shrink L))) in Hsquare. rewrite <- Rsqr_mult, E in Hsquare.
  unfold Rsqr in Hsquare. lra.
Qed.

(** The chord between two bends is at most that of 10^-9 degrees. *)
Definition close (b b' : angle) : Prop :=
  (sine b' - sine b) * (sine b' - sine b) + (cosine b' - cosine b) * (cosine b' - cosine b)
  <= eta 1 * eta 1.

Definition has_radius (L : R) (K : region) : Prop :=
  exists xc yc, forall x y, K x y -> (x - xc) * (x - xc) + (y - yc) * (y - yc) <= L * L.

Lemma close_symmetric b b' : close b b' -> close b' b.
Proof. unfold close. lra. Qed.

Lemma close_sines b b' : close b b' -> sine b - sine b' <= eta 1.
Proof.
  intros H. pose proof (Rle_0_sqr (cosine b' - cosine b)).
  apply Rsqr_incr_0_var; unfold close, Rsqr, eta in *; lra.
Qed.

Lemma close_radians r r' : - (1e-9 * PI / 180) <= r' - r <= 1e-9 * PI / 180 -> close (angle_at r) (angle_at r').
Proof.
  intros Hnear. pose proof pi_bounds as Hpi. assert (Hd : - eta 1 <= r' - r <= eta 1) by (unfold eta; lra).
  pose proof (cosine_above_parabola (r' - r) ltac:(lra)) as Hcos. rewrite cos_minus in Hcos.
  assert (0 <= (eta 1 - (r' - r)) * (eta 1 + (r' - r))) by (apply Rmult_le_pos; lra).
  pose proof (unit_circle r). pose proof (unit_circle r'). unfold close. simpl. lra.
Qed.

Lemma walls_nearly_agree b b' a dx dy L : 0 <= L -> close b b' -> on_circle a -> dx * dx + dy * dy <= L * L ->
  - eta L <= f_at b' a dx dy - f_at b a dx dy <= eta L.
Proof.
  unfold close, on_circle. intros HL Hclose Ha Hd.
  set (e := f_at b' a dx dy - f_at b a dx dy).
  set (other := (sine b' - sine b) * h_at a dx dy - (cosine b' - cosine b) * f_at square a dx dy).
  assert (Hsquares : e * e + other * other <= eta 1 * eta 1 * (L * L)).
  { eapply Rle_trans, Rmult_le_compat; [| | | exact Hclose | exact Hd];
      try (apply Rplus_le_le_0_compat; apply Rle_0_sqr).
    right. rewrite <- Rmult_1_r, <- Ha. unfold e, other. coordinates. ring. }
  pose proof (Rle_0_sqr other). assert (Hsquare : e² <= (eta L)²) by (unfold Rsqr, eta in *; lra).
  apply Rsqr_le_abs_0 in Hsquare. clear - Hsquare HL. unfold eta in *. split_Rabs; lra.
Qed.

(** The corridor and its arms are defined by these four inequalities alone. *)
Definition no_worse (w f h f' h' : R) : Prop :=
  (f <= w -> f' <= w) /\ (0 <= f -> 0 <= f') /\ (h <= 1 -> h' <= 1) /\ (0 <= h -> 0 <= h').

Lemma shrunk_no_worse L w f h error : 0 <= L -> - eta (L * w) <= error <= eta (L * w) ->
  no_worse w f h (shrink L * (f + error + eta (L * w))) (shrink L * h).
Proof.
  intros [Hk E]%shrink_range Herror. split; [| clear E; repeat split; intros; nra].
  intros Hf. apply Rle_trans with (shrink L * (w * (1 + 2 * eta L))).
  - apply Rmult_le_compat_l; unfold eta in *; lra.
  - apply (f_equal (Rmult w)) in E. lra.
Qed.

Lemma has_radius_weaken L L' K : 0 <= L <= L' -> has_radius L K -> has_radius L' K.
Proof.
  intros HL (xc & yc & H). exists xc, yc. intros x y Hin%H. apply (Rle_trans _ _ _ Hin), Rmult_le_compat; lra.
Qed.

(** Each placement for the bend b gives one of the smaller copy for b', with the same turn. *)
Lemma nearby_placements L w b b' K : 0 <= L -> 0 <= w -> close b b' -> has_radius (L * w) K ->
  exists adjusted : placement -> placement,
  (forall p, turn (adjusted p) = turn p /\ corner_v (adjusted p) = shrink L * corner_v p) /\
  (forall path, is_path path -> is_path (fun t => adjusted (path t))) /\
  forall (C : part) p, on_circle (turn p) -> (forall f h f' h', no_worse w f h f' h' -> C f h -> C f' h') ->
    lies_in b C K p -> lies_in b' C (scale (shrink L) K) (adjusted p).
Proof.
  intros HL Hw Hclose (xc & yc & Hnear). destruct (shrink_range L HL) as [Hk _].
  exists (fun p => {| turn := turn p; corner_v := shrink L * corner_v p;
    corner_u := shrink L * (f_at b' (turn p) xc yc - f_at b (turn p) xc yc + corner_u p - eta (L * w)) |}).
  split; [easy |]. split.
  - intros path [Hs Hc Hu Hv Hunit]. split; auto; coordinates; continuous.
  - intros C p Hunit HC Hin x y H. eapply HC, Hin, H.
    pose proof (walls_nearly_agree b b' _ _ _ _ (Rmult_le_pos _ _ HL Hw) Hclose Hunit (Hnear _ _ H))
      as Hagree.
    apply (region_at (no_worse _ _ _) _ _ _ _ (shrunk_no_worse L w _ _ _ HL Hagree));
      unfold wall_f, wall_h, f_at, h_at; simpl; field; lra.
Qed.

Lemma nearby_journey L w b b' K path : 0 <= L -> 1 <= w -> close b b' -> has_radius L K ->
  journey b w (corridor w) (second_arm w) K path -> exists path',
  journey b' w (corridor w) (second_arm w) (scale (shrink L) K) path' /\ forall t, turn (path' t)
    = turn (path t).
Proof.
  intros HL Hw Hclose Hradius [Hpath H0 Hstart Hstay Hend].
  destruct (nearby_placements L w b b' K) as (adjusted & Hsame & Hpaths & Hkept); auto; [lra | |].
  { apply (has_radius_weaken L); [nra | exact Hradius]. }
  pose proof (stays_on_circle _ Hpath) as Hunit. exists (fun t => adjusted (path t)).
  split; [split | intros t; apply Hsame].
  - auto.
  - destruct H0 as (? & ? & E). unfold unturned. destruct (Hsame (path 0)) as [-> ->]. rewrite E. lra.
  - apply Hkept; [apply Hunit; lra | unfold no_worse, first_arm; tauto | exact Hstart].
  - intros t Ht. apply Hkept; [auto | unfold no_worse, corridor; tauto | now apply Hstay].
  - apply Hkept; [apply Hunit; lra | unfold no_worse, second_arm; tauto | exact Hend].
Qed.

Theorem nearby_bends L w b b' K : 0 <= L <= 100 -> 1 <= w -> close b b' -> has_radius L K ->
  rounds b w K -> rounds b' w (scale (shrink L) K).
Proof.
  intros [HL _] Hw Hclose Hradius [path Hjourney].
  destruct (nearby_journey L w b b' K path HL Hw Hclose Hradius Hjourney) as (path' & H & _).
  now exists path'.
Qed.

Lemma short_has_radius L (K : region) x0 : 2 <= L ->
  (forall x y, K x y -> - (L - 1 / 2) <= x - x0 <= L - 1 / 2 /\ 0 <= y <= 1) -> has_radius L K.
Proof. intros HL H. exists x0, 0. intros x y [? ?]%H. nra. Qed.

Lemma shape_shrunk k K : 0 < k <= 1 -> shape K -> shape (scale k K).
Proof.
  intros Hk HK. apply (shape_image K _ k 0 0 0 k 0 HK); unfold scale; intros x y H.
  - apply (region_at K _ _ _ _ H); field; lra.
  - do 2 eexists. split; [exact H | split; field; lra].
  - apply (in_strip K HK) in H. replace y with (k * (y / k)) by (field; lra). nra.
Qed.

(** ** The diameter *)

(** A sofa of area above T turns past an angle whose window is short. *)
Definition confines (b : angle) (w T L : R) : Prop :=
  must_turn b w T /\ exists a, quadrant a /\ 0 < sine a < sine b /\ w <= T * cos_phi b a /\
    hallway_window b w a <= L - 1 / 2.

Lemma half_bend_sine degrees : 10 <= degrees <= 90 ->
  degrees / 128 <= sin (degrees * PI / 180 / 2) /\ 0.081 <= sin (degrees * PI / 180 / 2).
Proof.
  intros Hd. pose proof pi_bounds as Hpi. set (x := degrees * PI / 180 / 2).
  assert (Hx : degrees * 3.14 / 360 <= x <= 0.7875) by (unfold x; nra).
  pose proof (sine_above_cubic x ltac:(lra)) as Hsin. clearbody x.
  assert (Hcube : forall c, x <= c -> x * x * x <= c * c * x).
  { intros c Hc. apply Rmult_le_compat_r, Rmult_le_compat; lra. }
  pose proof (Hcube 0.7875). pose proof (Hcube 0.1). split; lra.
Qed.

Lemma bend_sine degrees : 10 <= degrees <= 90 -> 1 / 6 <= sin (degrees * PI / 180).
Proof.
  intros Hd. pose proof pi_bounds as Hpi. pose proof (sine_above_cubic 0.17 ltac:(lra)).
  apply Rle_trans with (sin 0.17); [lra | apply sin_incr_1; clear - Hd Hpi; nra].
Qed.

Lemma equal_arms_confine degrees T : 10 <= degrees <= 90 -> 128 <= T * degrees ->
  confines (angle_at (degrees * PI / 180)) 1 T 50.
Proof.
  intros Hd HT. destruct (half_bend_sine degrees Hd) as [Hsin Hsin'].
  pose proof PI_RGT_0 as Hpi. set (b := degrees * PI / 180) in *.
  assert (Hb : 0 < b <= PI / 2) by (unfold b; clear - Hd Hpi; nra). clearbody b.
  assert (HT0 : 0 < T) by (clear - HT Hd; nra).
  assert (Hcosecant : 1 <= T * sin (b / 2)) by (apply (Rmult_le_compat_l T) in Hsin; lra).
  assert (Esine : sin b = 2 * sin (b / 2) * cos (b / 2)) by (rewrite <- sin_2a; f_equal; field).
  assert (Ecosine : cos b = 2 * cos (b / 2) * cos (b / 2) - 1) by (rewrite <- cos_2a_cos; f_equal; field).
  assert (Hcos : 0 <= cos b /\ 0 <= cos (b / 2)) by (split; apply cos_ge_0; lra). split.
  - assert (Hwide : 2 * cos (b / 2) <= T * sin b) by (rewrite Esine; clear - Hcosecant Hcos; nra).
    unfold must_turn. simpl. revert Hwide. generalize (T * sin b). clear - Ecosine Hcos. intros s Hwide.
    assert (2 + 2 * cos b <= s * s) by nra. split; nra.
  - exists (angle_at (b / 2)). unfold hallway_window. rewrite (proj1 (normal_at _ _)).
    replace (b - b / 2) with (b / 2) by field. split; [apply quadrant_at; lra |]. simpl.
    split; [split; [lra | apply sin_increasing_1; lra] |]. split; [exact Hcosecant |]. rewrite Esine.
    replace (_ / (sin _ * _)) with ((2 * cos (b / 2) + 2) / sin (b / 2)) by (field; lra).
    apply Rcomplements.Rle_div_l; [lra |]. pose proof (COS_bound (b / 2)). lra.
Qed.

(** The angle a has sin (b - a) = 4/5 sin b. *)
Lemma wide_exit_confines b w T : quadrant b -> 1 / 6 <= sine b -> 1 <= w <= 4 -> w + 1 <= T * sine b ->
  confines b w T 100.
Proof.
  destruct b as [s c]. unfold confines, must_turn, quadrant, hallway_window. simpl.
  intros (_ & Hc & Hunit) Hs Hw HT. split; [revert HT; generalize (T * s); clear - Hw Hc; split; nra |].
  assert (Ec : c * c = 1 - s * s) by lra.
  assert (exists g, 0 <= g /\ g * g = 1 - 16 / 25 * (s * s)) as (g & Hg & Eg).
  { eexists. split; [apply sqrt_pos | apply sqrt_sqrt]. clear - Ec. nra. }
  assert (Hd : 1 / 5 <= g - 4 / 5 * c < 1).
  { assert (c <= 1) by (clear - Ec; nra). assert (g < 1) by (clear - Eg Hs; nra).
    enough (1 / 5 + 4 / 5 * c <= g) by lra. apply Rsqr_incr_0_var; unfold Rsqr; lra. }
  exists {| sine := s * (g - 4 / 5 * c); cosine := c * g + 4 / 5 * (s * s) |}.
  replace (cos_phi _ _) with (4 / 5 * s) by (unfold cos_phi; simpl; field [Ec]). simpl.
  assert (Hsine : 0 < s * (g - 4 / 5 * c) < s) by (clear - Hd Hs; nra). split; [| split; [| split]].
  - split; [lra |]. split; [clear - Hc Hg; nra |].
    transitivity ((s * s + c * c) * (g * g + 16 / 25 * (s * s))); [field | rewrite Hunit; lra].
  - exact Hsine.
  - lra.
  - apply Rcomplements.Rle_div_l; [apply Rmult_lt_0_compat; lra |]. revert Hd. generalize (g - 4 / 5 * c).
    clear - Hs Hw. intros d Hd. assert (Hshort : 9 / 5 + w * d <= 79 * (s * d)) by nra.
    apply (Rmult_le_compat_l s) in Hshort; [| lra].
    assert (0 <= s * (s * d)) by (repeat apply Rmult_le_pos; lra). lra.
Qed.

Theorem the_diameter b w T L K : 0 < b <= PI / 2 -> 1 <= w -> 2 <= L -> confines (angle_at b) w T L ->
  shape K -> large K T -> rounds (angle_at b) w K -> has_radius L K.
Proof.
  intros Hb Hw HL (Hmust & a & Ha & Hinside & Hfree & Hwindow) HK Hlarge Hrounds.
  destruct (has_final_angle b w T K) as (beta & Hfinal & _); auto.
  assert (Hbend : quadrant (angle_at b)) by (apply quadrant_at; lra).
  pose proof (must_turn_positive _ w T (proj1 Hbend) Hw Hmust) as HT%Rlt_le.
  pose proof (beyond_free_angle _ _ _ _ _ _ a Hbend HT Hfinal Ha Hfree) as Hpassed%Rlt_le.
  apply (final_plain _ _ _ _ _ _ Hfinal a Ha) in Hpassed.
  assert (Hlength : forall x y x' y', K x y -> K x' y' -> x' - x <= L - 1 / 2).
  { intros x y x' y' H H'. eapply Rle_trans, Hwindow.
    apply (length_in_hallway K) with y y'; auto using acute_upright. }
  destruct (has_maximum K HK 0 0) as (x0 & y0 & H0 & _). apply (short_has_radius L K x0 HL). intros x y H.
  pose proof (Hlength _ _ _ _ H H0). pose proof (Hlength _ _ _ _ H0 H).
  pose proof (in_strip K HK _ _ H). lra.
Qed.
