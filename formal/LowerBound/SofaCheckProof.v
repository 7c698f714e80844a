(** Lemma S1, and that a polygon which passes the checker makes its turns. *)

From Coq Require Import Reals ZArith Lra Psatz List Bool.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheckProof Whole Fraction Placements Motions Polygon
  SofaCheck Bands Moves Slabs.
Import ListNotations.
Open Scope R_scope.

Lemma least_of_list {A} (key : A -> R) (l : list A) :
  l = [] \/ exists a, In a l /\ forall a', In a' l -> key a <= key a'.
Proof.
  induction l as [| a l [-> | (least & Hin & Hleast)]]; [now left | right ..].
  - exists a. split; [now left | intros ? [<- | []]; lra].
  - destruct (Rle_dec (key a) (key least)); [exists a | exists least];
      (split; [simpl; auto | intros ? [<- | ?%Hleast]; lra]).
Qed.

Definition placement_at (s : station) : placement :=
  {| turn := triple_at s; corner_u := IZR (station_u s) / grid; corner_v := IZR (station_v s) / grid |}.

Lemma station_hypotenuse s : (0 < station_q s)%Z -> 0 < IZR (hypotenuse (triple_at s)).
Proof. intros H. apply IZR_lt. simpl. nia. Qed.

Lemma station_on_circle s : (0 < station_q s)%Z -> on_circle (triple_at s).
Proof.
  intros H%station_hypotenuse. unfold on_circle. cbn -[Z.mul] in *.
  rewrite ?plus_IZR, ?minus_IZR, ?mult_IZR in *. field. lra.
Qed.

Section SofaCheckProof.
  Context {W : Whole}.

  Lemma S1 points : clear_of_corner points = true -> exists lambda mu, (0 <= lambda /\ 0 <= mu /\ 0 < lambda + mu) /\
    forall p, In p points -> 0 <= lambda * real (fst p) + mu * real (snd p).
  Proof.
    unfold clear_of_corner. rewrite forallb_forall. intros Hrules.
    assert (Hbehind : forall p, In p (filter (fun p => (fst p <? 0)%W) points) <-> In p points /\ real (fst p) < 0).
    { intros p. now rewrite filter_In, real_ltb, real_0. }
    assert (Hpair : forall p, In p points -> real (fst p) < 0 -> 0 <= real (snd p) /\
      forall q, In q points -> real (snd q) < 0 -> real (fst p) * real (snd q) <= real (fst q) * real (snd p)).
    { intros [f h] H%Hrules Hf. rewrite <- real_0 in *. apply real_ltb in Hf. cbn [fst snd] in *.
      rewrite Hf, andb_true_iff, real_leb, forallb_forall in H. split; [apply H |].
      intros [f' h'] Hin Hh%real_ltb. rewrite <- !real_mul. apply real_leb, (proj2 H (f', h')). now apply filter_In. }
    destruct (least_of_list (fun p => real (snd p) / - real (fst p)) (filter (fun p => (fst p <? 0)%W) points))
      as [E | (p & [Hin Hf]%Hbehind & Hleast)].
    - exists 1, 0. split; [lra |]. intros p Hin. apply Rnot_lt_le. intros Hf.
      rewrite E in Hbehind. apply (Hbehind p). split; [exact Hin | lra].
    - destruct (Hpair p Hin Hf) as [Hh Hothers]. exists (real (snd p)), (- real (fst p)). split; [lra |]. intros q Hq.
      destruct (Rlt_dec (real (snd q)) 0) as [Hlow | Hhigh]; [specialize (Hothers q Hq Hlow); lra |].
      destruct (Rlt_dec (real (fst q)) 0) as [Hleft | Hright]; [| clear - Hf Hh Hhigh Hright; nra].
      specialize (Hleast q (proj2 (Hbehind q) (conj Hq Hleft))).
      apply (Rmult_le_compat_r (- real (fst p) * - real (fst q))) in Hleast; [| clear - Hf Hleft; nra].
      field_simplify in Hleast; lra.
  Qed.

  Variables (b : triple) (exit : fraction) (z : bool).
  Hypotheses (Hb : pythagorean b) (Hexit : 0 <= value exit).

  Section Station.
    Variable s : station.
    Hypothesis Hs : (0 < station_q s)%Z.
    Let w := walls_of b s.
    Let k := real (factor w).

    Lemma walls_spec : 0 < k /\ real (h_x w) = - k * sine (turn (placement_at s)) /\
      real (h_y w) = k * cosine (turn (placement_at s)) /\ forall x y,
      real (fst (image w x y)) = k * grid * wall_f b (placement_at s) (real x / grid) (real y / grid) /\
      real (snd (image w x y)) = k * grid * wall_h (placement_at s) (real x / grid) (real y / grid).
    Proof.
      pose proof (station_hypotenuse s Hs). pose proof (hypotenuse_positive b Hb).
      unfold k, w, walls_of, placement_at, grid. destruct (triple_at s). coordinates.
      repeat split; autorewrite with real; [nra | field; lra ..].
    Qed.

    Lemma corner_is_clear m lambda mu x y :
      clear_of_walls z (in_units w (exit * m)) (in_units w m) (in_units w (of_whole shortest_z * m))
        [image w x y] = true ->
      0 <= lambda * real (fst (image w x y)) + mu * real (snd (image w x y)) ->
      clear (value exit) z (value m) lambda mu (wall_f b (placement_at s) (real x / grid) (real y / grid))
        (wall_h (placement_at s) (real x / grid) (real y / grid)).
    Proof.
      destruct walls_spec as (Hk & _ & _ & Himage). destruct (Himage x y) as [Ef Eh].
      assert (Hunits : forall l, real (in_units w l) <= value l * (k * grid)).
      { intros l. eapply Rle_trans; [apply ffloor_spec |]. autorewrite with real. now rewrite real_width; right. }
      pose proof (Hunits m) as Hmost. pose proof (Hunits (of_whole shortest_z * m)%Fr) as Hleast.
      pose proof (Hunits (exit * m)%Fr) as Hwidest. rewrite value_mul in Hwidest.
      rewrite value_mul, value_of_whole in Hleast. unfold shortest_z at 2 in Hleast. rewrite real_of_Z in Hleast.
      destruct (image w x y) as [f h]. cbn [clear_of_walls forallb fst snd] in *.
      rewrite !andb_true_iff, !real_leb. intros [[[Hf Hh] Hfar] _] Hcorner.
      assert (Hscale : forall p q, k * grid * p <= k * grid * q -> p <= q)
        by (intros p q; apply Rmult_le_reg_l; unfold grid; lra).
      do 2 (split; [apply Hscale; lra |]). split; [apply Hscale; rewrite Ef, Eh in Hcorner; lra |].
      intros ->. rewrite real_leb, real_opp, real_min in Hfar.
      pose proof (Rmin_l (real f) (real h)). pose proof (Rmin_r (real f) (real h)). split; apply Hscale; lra.
    Qed.

    Lemma slab_is_clear m lambda mu t :
      clear_of_walls z (in_units w (exit * m)) (in_units w m) (in_units w (of_whole shortest_z * m))
        (corners w t) = true ->
      (forall p, In p (corners w t) -> 0 <= lambda * real (fst p) + mu * real (snd p)) ->
      forall x y, slab t x y ->
      clear (value exit) z (value m) lambda mu (wall_f b (placement_at s) x y) (wall_h (placement_at s) x y).
    Proof.
      intros Hwalls Hweights.
      set (good x y :=
        clear (value exit) z (value m) lambda mu (wall_f b (placement_at s) x y)
          (wall_h (placement_at s) x y)).
      assert (Hcorner : forall x y, In (image w x y) (corners w t) -> good (real x / grid) (real y / grid)).
      { intros x y Hin. apply corner_is_clear; [| auto]. unfold clear_of_walls in *.
        rewrite forallb_forall in *. intros p [<- | []]. now apply Hwalls. }
      assert (Hconvex : convex good).
      { intros r x y x' y' Hr H H'.
        apply (region_at (clear _ _ _ _ _) _ _ _ _ (clear_convex _ _ _ _ _ r _ _ _ _ Hr H H'));
          unfold wall_f, wall_h, f_at, h_at, mix; ring. }
      destruct t as [l r]. intros x y (along & Halong & Hx & (up & Hup & ->)%between_is_mix).
      replace x with (mix up x x) by (unfold mix; ring). rewrite Hx.
      apply (Hconvex up); [exact Hup | |]; apply Hconvex; try exact Halong; apply Hcorner; cbn [corners In]; auto.
    Qed.
  End Station.

  Lemma margin_spec s0 s1 : (0 < station_q s0)%Z -> (0 < station_q s1)%Z ->
    value (margin (walls_of b s0) (walls_of b s1)) = step_margin (placement_at s0) (placement_at s1).
  Proof.
    intros (? & Ex0 & Ey0 & _)%walls_spec (? & Ex1 & Ey1 & _)%walls_spec. unfold margin, step_margin.
    autorewrite with real. rewrite Ex0, Ey0, Ex1, Ey1. field. nra.
  Qed.

  Variable columns : list (column whole).

  Lemma valid_step_moves s0 s1 : let covers := covers_of (neighbours columns) in
    (0 < station_q s0)%Z -> (0 < station_q s1)%Z -> forallb well_nested covers = true ->
    valid_step exit z covers (walls_of b s0) (walls_of b s1) = true ->
    moves (lies_in b (near_corner (value exit) z) (polygon columns)) (placement_at s0) (placement_at s1).
  Proof.
    intros covers H0 H1 Hnested [Hm%value_ltb Hpasses]%andb_true_iff. rewrite value_0, margin_spec in Hm by assumption.
    apply S2; [exact Hexit | now apply station_on_circle .. | exact Hm |].
    intros x y (t & Htest & Hslab)%(covers_spec _ _ _ _ Hnested Hpasses). unfold trapezoid_test in Htest.
    destruct (_ && _) eqn:Hwalls; [| easy]. apply andb_true_iff in Hwalls as [Hwalls0 Hwalls1].
    apply S1 in Htest as (lambda & mu & Hweights & Hcorner). exists lambda, mu. split; [exact Hweights |].
    rewrite <- margin_spec by assumption. split; apply slab_is_clear with t; auto using in_or_app.
  Qed.

  Lemma valid_steps_move d rest : let covers := covers_of (neighbours columns) in
    forallb well_nested covers = true -> forall s0 s1,
    forallb (fun s => 0 <? station_q s)%Z (s0 :: s1 :: rest) = true ->
    forallb (fun '(w0, w1) => valid_step exit z covers w0 w1)
      (neighbours (map (walls_of b) (s0 :: s1 :: rest))) = true ->
    (0 < station_q (last (s0 :: s1 :: rest) d))%Z /\
    moves (lies_in b (near_corner (value exit) z) (polygon columns)) (placement_at s0)
      (placement_at (last (s0 :: s1 :: rest) d)).
  Proof.
    intros covers Hnested.
    induction rest as [| s2 rest IH]; intros s0 s1 [H0%Z.ltb_lt Hrest]%andb_true_iff [Hstep Hsteps]%andb_true_iff;
      pose proof Hrest as [H1%Z.ltb_lt _]%andb_true_iff; apply (valid_step_moves s0 s1 H0 H1 Hnested) in Hstep.
    - now split.
    - destruct (IH s1 s2 Hrest Hsteps) as [Hlast Hmoves]. split; [exact Hlast |].
      exact (moves_join _ _ _ _ Hstep Hmoves).
  Qed.

  Theorem valid_turn_spec stations : valid_turn b exit z columns stations = true ->
    makes_turn b (value exit) z (polygon columns).
  Proof.
    destruct stations as [| s0 [| s1 rest]]; [easy .. |]. unfold valid_turn, same_direction.
    rewrite !andb_true_iff, !Z.eqb_eq. intros [[[[[[Hq Ep] Ev] [Esine Ecosine]] Eu] Hnested] Hsteps].
    destruct (valid_steps_move s0 rest Hnested s0 s1 Hq Hsteps) as [Hlast%station_hypotenuse Hmoves].
    set (final := last _ s0) in *. exists (placement_at s0), (placement_at final). split; [| split; [| split]].
    - apply andb_true_iff in Hq as [Hq%Z.ltb_lt%IZR_lt _]. unfold unturned. cbn -[Z.mul].
      rewrite Ep, Ev, plus_IZR, minus_IZR, !mult_IZR. unfold grid. repeat split; field; lra.
    - pose proof (hypotenuse_positive b Hb) as Hscale.
      apply (f_equal IZR) in Esine, Ecosine. rewrite !mult_IZR in Esine, Ecosine.
      clear - Hscale Hlast Esine Ecosine. cbn [turn placement_at]. destruct (triple_at final).
      apply angle_eq; simpl in *; field_simplify_eq; lra.
    - simpl. rewrite Eu. unfold grid. lra.
    - exact Hmoves.
  Qed.
End SofaCheckProof.

Theorem check_sofa_spec {W : Whole} b exit both_ways z area longest data :
  pythagorean b -> 0 <= value exit ->
  check_sofa b exit both_ways z area longest data = true ->
  exists K x0 x1 A, band K x0 x1 A /\ value area <= A /\ (forall l, longest = Some l -> x1 - x0 <= value l) /\
    makes_turn b (value exit) z K /\ (both_ways = true -> makes_turn b (value exit) z (mirror K)).
Proof.
  intros Hb Hexit. unfold check_sofa. rewrite !andb_true_iff, Nat.leb_le, value_leb.
  intros [[[[Hcount Hvalid] Harea] Hlength] Hturns].
  destruct (polygon_band _ Hcount Hvalid) as (K & x0 & x1 & Hband & E & Hsub).
  exists K, x0, x1. eexists. split; [exact Hband |]. split; [exact Harea |]. split.
  { intros l ->. rewrite E. now apply value_leb. }
  destruct (turns data) as [| one [| two []]], both_ways; try discriminate.
  - split; [| easy]. now apply (makes_turn_subset _ _ _ _ _ Hsub), (valid_turn_spec b exit z Hb Hexit _ one).
  - apply andb_true_iff in Hturns as [Hone%valid_turn_spec Htwo%valid_turn_spec]; auto.
    split; [revert Hone | intros _; revert Htwo]; apply makes_turn_subset; [exact Hsub |].
    intros x y H. now apply polygon_mirror, Hsub.
Qed.
