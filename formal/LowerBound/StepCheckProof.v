(** Lemma S1, and that steps which pass the checker make a passage. *)

From Coq Require Import Reals ZArith Lra Psatz List Bool.
From Sofa Require Import Shapes Problem ShapeFacts Whole Fraction Ratios Placements Motions Polygon StepCheck
  Convex Moves Slabs Passages.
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

Lemma double_angle_on_circle p q : (0 < hypotenuse (double_angle p q))%Z -> on_circle (double_angle p q).
Proof.
  intros H%IZR_lt. unfold on_circle. cbn -[Z.mul] in *.
  rewrite ?plus_IZR, ?minus_IZR, ?mult_IZR in *. field. lra.
Qed.

Lemma moves_along {A} allowed (at_ : A -> placement) d rest : forall s0 s1,
  (forall s s', In (s, s') (neighbours (s0 :: s1 :: rest)) -> moves allowed (at_ s) (at_ s')) ->
  moves allowed (at_ s0) (at_ (last (s0 :: s1 :: rest) d)).
Proof.
  induction rest as [| s2 rest IH]; intros s0 s1 H; [apply H; now left |].
  apply (moves_join _ _ (at_ s1)); [apply H; now left |]. apply (IH s1 s2). intros s s' ?. apply H. now right.
Qed.

Lemma last_in {A} (d : A) l : forall a, In (last (a :: l) d) (a :: l).
Proof. induction l as [| b l IH]; intros a; [now left | right; apply IH]. Qed.

Section StepCheckProof.
  Context {W : Whole}.

  Lemma same_angle_spec s t : same_angle s t = true -> angle_of s = angle_of t.
  Proof.
    unfold same_angle. rewrite andb_true_iff, !value_eqb, !value_sine_of, !value_cosine_of.
    intros []. now apply angle_eq.
  Qed.

  Lemma S1 points : clear_of_corner points = true ->
    exists lambda mu, (0 <= lambda /\ 0 <= mu /\ 0 < lambda + mu) /\
    forall p, In p points -> 0 <= lambda * real (fst p) + mu * real (snd p).
  Proof.
    unfold clear_of_corner. rewrite forallb_forall. intros Hrules.
    assert (Hbehind : forall p, In p (filter (fun p => (fst p <? 0)%W) points) <->
      In p points /\ real (fst p) < 0).
    { intros p. now rewrite filter_In, real_ltb, real_0. }
    assert (Hpair : forall p, In p points -> real (fst p) < 0 -> 0 <= real (snd p) /\
      forall q, In q points -> real (snd q) < 0 ->
        real (fst p) * real (snd q) <= real (fst q) * real (snd p)).
    { intros [f h] H%Hrules Hf. rewrite <- real_0 in *. apply real_ltb in Hf. cbn [fst snd] in *.
      rewrite Hf, andb_true_iff, real_leb, forallb_forall in H. split; [apply H |].
      intros [f' h'] Hin Hh%real_ltb. rewrite <- !real_mul. apply real_leb, (proj2 H (f', h')).
      now apply filter_In. }
    destruct (least_of_list (fun p => real (snd p) / - real (fst p))
      (filter (fun p => (fst p <? 0)%W) points))
      as [E | (p & [Hin Hf]%Hbehind & Hleast)].
    - exists 1, 0. split; [lra |]. intros p Hin. apply Rnot_lt_le. intros Hf.
      rewrite E in Hbehind. apply (Hbehind p). split; [exact Hin | lra].
    - destruct (Hpair p Hin Hf) as [Hh Hothers]. exists (real (snd p)), (- real (fst p)). split; [lra |].
      intros q Hq.
      destruct (Rlt_dec (real (snd q)) 0) as [Hlow | Hhigh]; [specialize (Hothers q Hq Hlow); lra |].
      destruct (Rlt_dec (real (fst q)) 0) as [Hleft | Hright]; [| clear - Hf Hh Hhigh Hright; nra].
      specialize (Hleast q (proj2 (Hbehind q) (conj Hq Hleft))).
      apply (Rmult_le_compat_r (- real (fst p) * - real (fst q))) in Hleast; [| clear - Hf Hleft; nra].
      field_simplify in Hleast; lra.
  Qed.

  Variables (e : setting) (covers : list cover) (K : region).
  Let b := its_bend e.
  Let exit := value (its_exit e).
  Let k := value (size e).
  Hypotheses (Hb : 0 < IZR (hypotenuse b)) (Hexit : 0 <= exit) (Hk : 0 < k) (Hcovered : covered_by covers K).

  Definition placement_at (s : station) : placement :=
    {| turn := triple_at s; corner_u := value (offset_unit e) * IZR (station_u s) / grid;
       corner_v := value (offset_unit e) * IZR (station_v s) / grid |}.

  Section Station.
    Variable s : station.
    Hypothesis Hs : (0 < hypotenuse (triple_at s))%Z.
    Let w := walls_of e s.
    Let per_width := real (factor w) * grid.

    Lemma walls_spec : 0 < per_width /\ forall x y,
      real (fst (image w x y)) / per_width = wall_f b (placement_at s) (k * (real x / grid))
        (k * (real y / grid)) /\
      real (snd (image w x y)) / per_width = wall_h (placement_at s) (k * (real x / grid))
        (k * (real y / grid)).
    Proof.
      pose proof (IZR_lt _ _ Hs). pose proof (den_positive (size e)).
      pose proof (den_positive (offset_unit e)).
      unfold per_width, w, k, walls_of, placement_at, value, grid. fold b. destruct (triple_at s).
      unfold wall_f, wall_h, f_at, h_at, cos_phi, sin_phi. simpl in *.
      repeat split; autorewrite with real; [repeat apply Rmult_lt_0_compat; lra | field; lra ..].
    Qed.

    Lemma slab_in_part (C : part) t x y : convex C ->
      (forall p, In p (corners w t) -> C (real (fst p) / per_width) (real (snd p) / per_width)) ->
      slab t (x / k) (y / k) -> C (wall_f b (placement_at s) x y) (wall_h (placement_at s) x y).
    Proof.
      intros HC Hcorners Hslab. destruct t as [l r].
      set (good x y := C (wall_f b (placement_at s) (k * x) (k * y))
        (wall_h (placement_at s) (k * x) (k * y))).
      assert (Hcorner : forall x y, In (image w x y) (corners w (l, r)) ->
        good (real x / grid) (real y / grid)).
      { intros x' y' H%Hcorners. unfold good. now destruct (proj2 walls_spec x' y') as [<- <-]. }
      replace x with (k * (x / k)) by (field; lra). replace y with (k * (y / k)) by (field; lra).
      apply (slab_in_convex good l r); [| apply Hcorner; cbn [corners In]; auto .. | exact Hslab].
      intros share ? ? ? ? Hshare H H'.
      apply (region_at C _ _ _ _ (HC share _ _ _ _ Hshare H H')); unfold wall_f, wall_h, f_at, h_at, mix;
        ring.
    Qed.

    Lemma corner_is_clear m lambda mu p : clear_of_walls e m w p = true ->
      0 <= lambda * real (fst p) + mu * real (snd p) ->
      clear exit (is_z e) (value m) lambda mu (real (fst p) / per_width) (real (snd p) / per_width).
    Proof.
      assert (Hunits : forall l, real (in_units w l) <= value l * per_width).
      { intros l. eapply Rle_trans; [apply ffloor_spec |]. autorewrite with real.
        now rewrite real_width; right. }
      pose proof (Hunits m) as Hmost. pose proof (Hunits (of_whole shortest_z * m)%Fr) as Hleast.
      pose proof (Hunits (its_exit e * m)%Fr) as Hwidest. rewrite value_mul in Hwidest. fold exit in Hwidest.
      rewrite value_mul, value_of_whole in Hleast. unfold shortest_z at 2 in Hleast.
      rewrite real_of_Z in Hleast.
      destruct walls_spec as [Hpositive _], p as [f h]. cbn [clear_of_walls fst snd].
      rewrite !andb_true_iff, !real_leb. intros [[Hf Hh] Hfar] Hcorner. unfold clear.
      replace (_ + mu * _) with ((lambda * real f + mu * real h) / per_width) by (field; lra).
      rewrite !Rcomplements.Rle_div_l, <- !Rcomplements.Rle_div_r by exact Hpositive. repeat (split; [lra |]).
      intros E. rewrite E, real_leb, real_opp, real_min in Hfar.
      pose proof (Rmin_l (real f) (real h)). pose proof (Rmin_r (real f) (real h)). lra.
    Qed.

    Lemma in_arm_spec a : in_arm e covers a s = true -> lies_in b (side a) (scale k K) (placement_at s).
    Proof.
      intros Hpasses x y (t & Htest & Hslab)%(Hcovered _ _ _ _ Hpasses). rewrite forallb_forall in Htest.
      apply (slab_in_part _ t); [| | exact Hslab].
      - intros share ? ? ? ? ?. destruct a; now apply mix_at_least.
      - intros p H%Htest%real_leb. rewrite real_0 in H.
        destruct a; (apply Rcomplements.Rdiv_le_0_compat; [exact H | apply walls_spec]).
    Qed.
  End Station.

  Lemma valid_step_moves s0 s1 : (0 < hypotenuse (triple_at s0))%Z -> (0 < hypotenuse (triple_at s1))%Z ->
    valid_step e covers s0 s1 = true ->
    moves (fun r => lies_in b (near_corner exit (is_z e)) (scale k K) r /\
                    between (triple_at s0) (triple_at s1) (turn r)) (placement_at s0) (placement_at s1).
  Proof.
    intros H0 H1 [Hm%value_ltb Hpasses]%andb_true_iff.
    assert (Em : value (margin (triple_at s0) (triple_at s1)) =
      step_margin (placement_at s0) (placement_at s1)).
    { unfold margin, step_margin. cbn [turn placement_at].
      rewrite value_mul, !value_add, !value_mul, !value_sine_of, !value_cosine_of, value_ratio, value_1.
      lra. }
    rewrite value_0, Em in Hm.
    apply (S2 b exit _ _ (placement_at s0) (placement_at s1));
      [exact Hexit | now apply double_angle_on_circle .. | exact Hm |].
    intros x y (t & Htest & Hslab)%(Hcovered _ _ _ _ Hpasses). cbv beta zeta in Htest.
    destruct (forallb _ (corners (walls_of e s0) t)) eqn:Hwalls0; [| easy].
    destruct (forallb _ (corners (walls_of e s1) t)) eqn:Hwalls1; [| easy].
    rewrite forallb_forall in Hwalls0, Hwalls1.
    apply S1 in Htest as (lambda & mu & Hweights & Hcorner). exists lambda, mu. split; [exact Hweights |].
    rewrite <- Em. split; apply slab_in_part with t; auto using clear_convex, corner_is_clear, in_or_app.
  Qed.

  Theorem valid_passage_spec (allowed : angle -> Prop) from to stations :
    (forall s s' a, In (s, s') (neighbours stations) -> on_circle a ->
       between (triple_at s) (triple_at s') a -> allowed a) ->
    valid_passage e covers from to stations = true ->
    passage b exit (is_z e) allowed (scale k K) from to (triple_at (first_station stations))
      (triple_at (last_station stations)).
  Proof.
    destruct stations as [| s0 [| s1 rest]]; [easy .. |]. unfold valid_passage.
    rewrite !andb_true_iff, !forallb_forall. intros Hallowed [[[Hangles Hfrom] Hto] Hsteps].
    exists (placement_at s0), (placement_at (last_station (s0 :: s1 :: rest))). do 2 (split; [reflexivity |]).
    split; [apply in_arm_spec; [apply Z.ltb_lt, Hangles; now left | exact Hfrom] |].
    split; [apply in_arm_spec; [apply Z.ltb_lt, Hangles, last_in | exact Hto] |].
    apply moves_along. intros s s' Hin.
    destruct (in_neighbours _ _ _ Hin) as [Hs%Hangles%Z.ltb_lt Hs'%Hangles%Z.ltb_lt].
    generalize (valid_step_moves s s' Hs Hs' (Hsteps _ Hin)).
    apply (moves_map (fun p => p)); [exact (fun _ H => H) |].
    intros r ? []. eauto.
  Qed.
End StepCheckProof.
