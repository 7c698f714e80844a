(** From passages to the motions of Statement.v: Theorems S and Z of docs/lower-bounds.md, and Theorem F of
    docs/fit-proof.md. *)

From Coq Require Import Reals Lra Psatz.
From Sofa Require Import Shapes ShapeFacts Statement Contents Claim Continuity Lifting Plane Placements
  Motions Widths StepCheck Convex Moves Passages.
Open Scope R_scope.

(** A clockwise turn by a, and then a shift. *)
Definition rigid (a : angle) (dx dy x y : R) : point :=
  (cosine a * x + sine a * y + dx, - sine a * x + cosine a * y + dy).

Definition copy_of (K : region) (S : set) : Prop :=
  exists a dx dy, on_circle a /\ forall q, S q <-> exists x y, K x y /\ q = rigid a dx dy x y.

Definition copy_at (b : angle) (p : placement) (K : region) : set :=
  fun q => exists x y, K x y /\ q = placed b p (x, y).

Lemma copy_at_is_copy b p K : on_circle (turn p) -> copy_of K (copy_at b p K).
Proof.
  intros H. now exists (turn p), (- ((corner_u p - cosine b * corner_v p) / sine b)), (- corner_v p).
Qed.

Lemma rigid_isometry a dx dy : on_circle a -> isometry (fun '(x, y) => rigid a dx dy x y).
Proof.
  intros E. apply isometry_squares. intros [x y] [x' y'].
  rewrite <- Rmult_1_r, <- E. unfold square_distance. simpl. ring.
Qed.

Lemma placed_isometry b p : on_circle (turn p) -> isometry (placed b p).
Proof. exact (rigid_isometry (turn p) _ _). Qed.

Lemma motion_along b (C0 C C1 : part) A0 A A1 K (S : set) path : 0 < sine b ->
  describes b C0 A0 -> describes b C A -> describes b C1 A1 -> is_path path ->
  (forall q, S q -> copy_at b (path 0) K q) ->
  lies_in b C0 K (path 0) -> (forall t, 0 <= t <= 1 -> lies_in b C K (path t)) -> lies_in b C1 K (path 1) ->
  exists m, carries m S A0 A A1 /\ forall theta, angle_along path theta -> turns_by m (theta 1).
Proof.
  intros Hb H0 H H1 [Hs Hc Hu Hv Hunit] Hsub Hstart Hstay Hend.
  destruct (isometry_inverse (placed b (path 0))) as (back & Hback & Hright & Hleft);
    [apply placed_isometry, Hunit; lra |].
  exists (fun t q => placed b (path t) (back q)). split; [split; [split; [| split] |] |].
  - exact Hright.
  - intros t Ht p q. now rewrite placed_isometry by auto.
  - intros q. destruct (back q). split; apply continuity_in_time; unfold placed; coordinates; continuous.
  - intros q (x & y & Hin & ->)%Hsub. rewrite Hleft. split; [| split; [intros t Ht |]].
    + apply (described b C0); auto.
    + apply (described b C); auto. now apply Hstay.
    + apply (described b C1); auto.
  - intros theta (Htheta & Hzero & Hturn). exists theta. repeat (split; [auto using continuity_in_time |]).
    intros t Ht. generalize (Hright (1, 0)), (Hright (0, 0)).
    destruct (back (1, 0)) as [x y], (back (0, 0)) as [x' y'].
    unfold placed, wall_h, h_at. rewrite (Hturn t Ht), (Hturn 0), Hzero by lra. simpl. rewrite sin_0, cos_0.
    intros [= ? ?] [= ? ?]. replace x with (x' + 1) by lra. replace y with y' by lra. f_equal; ring.
Qed.

(** ** One corner *)

Lemma round_along b w K (S : set) path : 0 < b < PI -> is_path path ->
  (forall q, S q -> copy_at (angle_at b) (path 0) K q) ->
  lies_in (angle_at b) (side First) K (path 0) -> lies_in (angle_at b) (side Second) K (path 1) ->
  (forall t, 0 <= t <= 1 -> lies_in (angle_at b) (corridor w) K (path t)) ->
  exists m, carries_round b 1 w m S /\ forall theta, angle_along path theta -> turns_by m (theta 1).
Proof.
  intros Hb Hpath Hsub Hstart Hend Hstay.
  apply (motion_along (angle_at b) (first_arm w) (corridor w) (second_arm w) _ _ _ K);
    auto using describes_before, describes_corner, describes_after; [now apply sin_gt_0 | ..]; intros x y H.
  - generalize (Hstart x y H), (Hstay 0 ltac:(lra) x y H). unfold side, corridor, first_arm. lra.
  - generalize (Hend x y H), (Hstay 1 ltac:(lra) x y H). unfold side, corridor, second_arm. lra.
Qed.

Theorem round_by_passage b w z allowed K a0 a1 : 0 < b < PI ->
  passage (angle_at b) w z allowed K First Second a0 a1 -> exists S, copy_of K S /\ gets_round b 1 w S.
Proof.
  intros Hb (p & q & _ & _ & Hp & Hq & path & Hpath & <- & <- & Hstay).
  exists (copy_at (angle_at b) (path 0) K). split; [apply copy_at_is_copy, Hpath; lra |].
  destruct (round_along b w K (copy_at (angle_at b) (path 0) K) path) as (m & Hm & _); auto; [| now exists m].
  intros t Ht x y H. now apply Hstay.
Qed.

Definition no_half_turn (a : angle) : Prop := cosine a <> -1.

(** From 90 degrees up, or from 0 down. *)
Definition ends_way (v : way) (a : angle) : Prop :=
  match v with Forward => 0 < sine a /\ cosine a <= 0 | Reverse => sine a <= 0 end.

Theorem way_by_passage v b w z K a1 : PI / 2 <= b < PI -> ends_way v a1 ->
  passage (angle_at b) w z no_half_turn K First Second (angle_at 0) a1 ->
  exists S, copy_of K S /\ gets_round_by v b 1 w S.
Proof.
  intros Hb Hway (p & q & E0 & <- & Hp & Hq & path & Hpath & <- & <- & Hstay). pose proof PI_RGT_0.
  exists (copy_at (angle_at b) (path 0) K). split; [apply copy_at_is_copy, Hpath; lra |].
  destruct (round_along b w K (copy_at (angle_at b) (path 0) K) path) as (m & Hm & Hturns); auto; [lra | |].
  { intros t Ht x y Hin. now apply Hstay. }
  destruct Hpath as [Hs Hc _ _ Hunit], (continuous_angle _ _ Hc Hs Hunit) as (theta & Htheta & Hzero & Hlift);
    [rewrite E0; apply cos_0 | rewrite E0; apply sin_0 |].
  exists m, (theta 1). split; [exact Hm |]. split.
  { apply Hturns. repeat (split; [assumption |]). intros t []%Hlift. now apply angle_eq. }
  assert (Hnever : forall t, 0 <= t <= 1 -> theta t <> - PI /\ theta t <> PI).
  { intros t Ht. destruct (Hstay t Ht) as [_ Hcos], (Hlift t Ht) as [E _].
    split; intros Ehalf; apply Hcos; now rewrite E, Ehalf, ?cos_neg, cos_PI. }
  assert (- PI < theta 1) by (apply stays_above; [exact Htheta | lra | apply Hnever | lra]).
  assert (theta 1 < PI) by (apply stays_below; [exact Htheta | lra | apply Hnever | lra]).
  destruct (Hlift 1) as [Ec Es]; [lra |]. unfold ends_way in Hway. rewrite Ec, Es in Hway.
  pose proof (sin_gt_0 (theta 1)). pose proof (cos_gt_0 (theta 1)).
  pose proof (sin_ge_0 (- theta 1)) as Hbackwards. rewrite sin_neg in Hbackwards. destruct v; lra.
Qed.

(** ** Both turns *)

Definition negated (a : angle) : angle := {| sine := - sine a; cosine := cosine a |}.

(** A placement of the mirror image, as one of the set itself at a corner to the left. *)
Definition to_left (p : placement) : placement :=
  {| turn := negated (turn p); corner_u := corner_u p; corner_v := -1 - corner_v p |}.

Lemma to_left_spec (C C' : part) (K L : region) p : (forall x y, L x y -> K x (- y)) ->
  (forall f h, C f h -> C' f (1 - h)) -> lies_in square C K p -> lies_in square C' L (to_left p).
Proof. intros Hsub HC Hin x y H%Hsub%Hin%HC. apply (region_at C' _ _ _ _ H); coordinates; ring. Qed.

Lemma to_left_on_circle p : on_circle (turn p) -> on_circle (turn (to_left p)).
Proof. unfold on_circle. simpl. lra. Qed.

Lemma lies_in_both b (C C' both : part) K p : lies_in b C K p -> lies_in b C' K p ->
  (forall f h, C f h -> C' f h -> both f h) -> lies_in b both K p.
Proof. intros H H' Hboth x y Hin. auto. Qed.

Lemma lies_in_first_arm b w z K p : lies_in b (side First) K p -> lies_in b (near_corner w z) K p ->
  lies_in b (first_arm w) K p.
Proof.
  intros H H'. apply (lies_in_both _ _ _ _ _ _ H H'). unfold side, near_corner, corridor, first_arm. tauto.
Qed.

Theorem both_ways_by_passages z allowed K a0 a1 a2 : passage square 1 z allowed K First Second a0 a1 ->
  passage square 1 z allowed (flip K) First Second (negated a0) a2 ->
  exists S, copy_of K S /\ turns_both_ways 1 S.
Proof.
  intros (p & q & <- & _ & Hp & Hq & Hright) (p' & q' & E & _ & Hp' & Hq' & Hleft).
  destruct (moves_ends _ _ _ Hright) as ([[Hin _] Hunit] & _), (moves_ends _ _ _ Hleft) as ([[Hin' _] _] & _).
  assert (Hround : forall K (S : set) p q, lies_in square (side First) K p ->
    lies_in square (side Second) K q ->
    moves (lies_in square (corridor 1) K) p q -> (forall r, S r -> copy_at square p K r) ->
    gets_round (PI / 2) 1 1 S).
  { clear. rewrite <- right_angle_square. intros K S p q Hp Hq (path & Hpath & <- & <- & Hstay) Hsub.
    destruct (round_along (PI / 2) 1 K S path) as (m & Hm & _); auto;
      [pose proof PI_RGT_0; lra | now exists m]. }
  assert (Hstart : lies_in square (first_arm 1) (flip K) (to_left p)).
  { apply (to_left_spec (first_arm 1) _ K); [easy | unfold first_arm; intros; lra |].
    now apply (lies_in_first_arm _ _ z). }
  exists (copy_at square p K). split; [now apply copy_at_is_copy |]. split.
  - apply (Hround K _ p q); auto. revert Hright. apply moves_weaken. intros r [H _] x y ?. now apply H.
  - apply (Hround (flip K) _ (to_left p) q'); [intros x y H; now apply Hstart | exact Hq' | |].
    + apply (moves_join _ _ p'); [| revert Hleft; apply moves_weaken; intros r [H _] x y ?; now apply H].
      apply (moves_weaken (lies_in square (first_arm 1) (flip K))).
      * intros r H x y ?%H. unfold first_arm, corridor in *. tauto.
      * apply slide; auto using first_arm_convex, to_left_on_circle. now apply (lies_in_first_arm _ _ z).
    + intros [x' y'] (x & y & H & [= -> Ey]). exists x, (- y).
      split; [unfold flip; now rewrite Ropp_involutive |].
      unfold placed. coordinates. f_equal; lra.
Qed.

(** ** The Z-shaped corridor *)

Definition swapped (a : angle) : angle := {| sine := cosine a; cosine := sine a |}.

(** Passages of the mirror image at the first corner and of K at the second, in turn. *)
Inductive z_route (K : region) (from : arm) (a0 : angle) : Prop :=
| Z_route a1 a2 to : passage square 1 true any_angle (flip K) from Second a0 a1 ->
    passage square 1 true any_angle K First to (swapped a1) a2 ->
    (to = First -> z_route K Second (swapped a2)) -> z_route K from a0.

Section Zigzag.
  Variables (K : region) (D : R).
  Hypothesis HD : 7 <= D.

  Let middle : part := fun x y => 0 <= x <= 1 /\ 0 <= y <= D + 1.
  Let inside := lies_in square (reflected (zigzag D)) K.

  Definition at_second_corner (p : placement) : placement :=
    {| turn := negated (swapped (turn p)); corner_u := -1 - corner_v p; corner_v := corner_u p - D |}.

  Lemma second_corner_spec (C C' : part) p : (forall f h, C f h -> C' (1 - h) (D + f)) ->
    lies_in square C K p -> lies_in square C' K (at_second_corner p).
  Proof. intros HC Hin x y H%Hin%HC. apply (region_at C' _ _ _ _ H); coordinates; ring. Qed.

  Local Ltac by_parts :=
    unfold reflected, zigzag, first_arm, middle_arm, last_arm, middle, side, near_corner, corridor;
    intros f h; assert (Hz := eq_refl true); intros; intuition lra.

  Lemma round_first_corner p q :
    moves (fun r => lies_in square (near_corner 1 true) (flip K) r /\ any_angle (turn r)) p q ->
    moves inside (to_left p) (to_left q).
  Proof.
    apply moves_map.
    - intros path [? ? ? ? Hunit]. split; [simpl; continuous .. | auto using to_left_on_circle].
    - intros r _ [H _]. revert H.
      apply to_left_spec; [intros x y; unfold flip; now rewrite Ropp_involutive |].
      by_parts.
  Qed.

  Lemma round_second_corner p q :
    moves (fun r => lies_in square (near_corner 1 true) K r /\ any_angle (turn r)) p q ->
    moves inside (at_second_corner p) (at_second_corner q).
  Proof.
    apply moves_map.
    - intros path [? ? ? ? Hunit]. split; simpl; continuous. intros t E%Hunit. unfold on_circle in *. simpl.
      lra.
    - intros r _ [H _]. revert H. apply second_corner_spec. by_parts.
  Qed.

  (** Along the middle arm, from one corner to the other and back. *)
  Lemma along_the_middle p q : on_circle (turn p) -> turn q = swapped (turn p) ->
    lies_in square (side Second) (flip K) p -> lies_in square (near_corner 1 true) (flip K) p ->
    lies_in square (side First) K q -> lies_in square (near_corner 1 true) K q ->
    moves inside (to_left p) (at_second_corner q) /\ moves inside (at_second_corner q) (to_left p).
  Proof.
    intros Hunit%to_left_on_circle E Hp Hp' Hq Hq'.
    assert (Hfirst : lies_in square middle K (to_left p)).
    { apply (to_left_spec (fun f h => middle f (1 - h)) _ (flip K));
        [intros x y; unfold flip; now rewrite Ropp_involutive | easy |].
      apply (lies_in_both _ _ _ _ _ _ Hp Hp'). by_parts. }
    assert (Hsecond : lies_in square middle K (at_second_corner q)).
    { apply (second_corner_spec (fun f h => middle (1 - h) (D + f))); [easy |].
      apply (lies_in_both _ _ _ _ _ _ Hq Hq'). by_parts. }
    assert (Eturn : turn (at_second_corner q) = turn (to_left p)) by (simpl; now rewrite E).
    assert (Hconvex : convex middle).
    { unfold convex, middle. intros. repeat split; (apply mix_at_most || apply mix_at_least); lra. }
    assert (Hinside : forall r, lies_in square middle K r -> inside r).
    { intros r H. apply (lies_in_both _ _ _ _ _ _ H H). by_parts. }
    split; apply (moves_weaken _ _ _ _ Hinside), slide; auto. now rewrite Eturn.
  Qed.

  Lemma to_last_arm p : lies_in square (side Second) K p -> lies_in square (near_corner 1 true) K p ->
    lies_in square (reflected (last_arm D)) K (at_second_corner p).
  Proof.
    intros H H'. apply (second_corner_spec (fun f h => reflected (last_arm D) (1 - h) (D + f))); [easy |].
    apply (lies_in_both _ _ _ _ _ _ H H'). by_parts.
  Qed.
End Zigzag.

Lemma z_route_moves K from a0 : z_route K from a0 ->
  exists p, turn p = a0 /\ on_circle (turn p) /\ lies_in square (side from) (flip K) p /\
  lies_in square (near_corner 1 true) (flip K) p /\ forall D, 7 <= D ->
  exists q, lies_in square (reflected (last_arm D)) K q /\
  moves (lies_in square (reflected (zigzag D)) K) (to_left p) q.
Proof.
  induction 1 as [from a0 a1 a2 to (p & q & <- & <- & Hp & Hq & Hfirst)
    (p' & q' & E & <- & Hp' & Hq' & Hsecond) _ IH].
  destruct (moves_ends _ _ _ Hfirst) as ([[? _] ?] & [? _] & ?).
  destruct (moves_ends _ _ _ Hsecond) as ([[? _] _] & [? _] & _).
  exists p. repeat (split; [auto |]). intros D HD.
  assert (Hboth : moves (lies_in square (reflected (zigzag D)) K) (to_left p) (at_second_corner D q')).
  { apply (moves_join _ _ (to_left q)); [now apply round_first_corner |].
    apply (moves_join _ _ (at_second_corner D p'));
      [now apply along_the_middle | now apply round_second_corner]. }
  destruct to; [| exists (at_second_corner D q'); auto using to_last_arm].
  destruct (IH eq_refl) as (next & Enext & ? & ? & ? & (final & Hfinal & Hrest)%(fun H => H D HD)).
  exists final. split; [exact Hfinal |].
  apply (moves_join _ _ _ _ Hboth), (moves_join _ _ (to_left next)); [| easy].
  apply along_the_middle; auto. rewrite Enext. now apply angle_eq.
Qed.

Theorem z_by_passages K a0 : z_route K First a0 -> exists S, copy_of K S /\ forall D, D >= 7 ->
  passes_z 1 D S.
Proof.
  intros (p & _ & Hunit & Hp & Hnear & Hmoves)%z_route_moves. exists (copy_at square (to_left p) K).
  split; [now apply copy_at_is_copy, to_left_on_circle |].
  intros D (q & Hq & path & Hpath & E & <- & Hstay)%Rge_le%Hmoves.
  destruct (motion_along square _ _ _ _ _ _ K (copy_at square (to_left p) K) path Rlt_0_1 describes_z_first
              (describes_z D) (describes_z_last D)) as (m & Hm & _); rewrite ?E; auto; [| now exists m].
  apply (to_left_spec (first_arm 1) _ (flip K)); [intros x y; unfold flip; now rewrite Ropp_involutive | |].
  - unfold first_arm. intros. lra.
  - now apply (lies_in_first_arm _ _ true).
Qed.
