(** Lemma S2 and Theorems S and Z of docs/lower-bounds.md: from steps to a motion. *)

From Coq Require Import Reals Lra Psatz.
From Sofa Require Import Shapes ShapeFacts Statement Continuity Placements Motions Bands.
Open Scope R_scope.

Definition moves (allowed : placement -> Prop) (p q : placement) : Prop :=
  exists path, is_path path /\ path 0 = p /\ path 1 = q /\ forall t, 0 <= t <= 1 -> allowed (path t).

Lemma moves_ends allowed p q : moves allowed p q ->
  (allowed p /\ on_circle (turn p)) /\ allowed q /\ on_circle (turn q).
Proof. intros (path & [_ _ _ _ Hunit] & <- & <- & H). repeat split; (apply H || apply Hunit); lra. Qed.

Lemma moves_weaken (allowed wider : placement -> Prop) p q :
  (forall p, allowed p -> wider p) -> moves allowed p q -> moves wider p q.
Proof. intros Hsub (path & ? & ? & ? & ?). exists path. auto 6. Qed.

Lemma moves_join allowed p q r : moves allowed p q -> moves allowed q r -> moves allowed p r.
Proof.
  intros (one & [? ? ? ? Hunit1] & <- & <- & Hone) (two & [? ? ? ? Hunit2] & E & <- & Htwo).
  set (path t := if Rle_dec t (1 / 2) then one (2 * t) else two (2 * t - 1)).
  assert (Hglue : forall c : placement -> R, continuity (fun t => c (one t)) -> continuity (fun t => c (two t)) ->
                  continuity (fun t => c (path t))).
  { intros c H1 H2. apply (continuity_ext (glue (fun t => c (one (2 * t))) (fun t => c (two (2 * t - 1))) (1 / 2))).
    - intros t. unfold path. destruct Rle_dec; [now rewrite glue_left |]. rewrite glue_right; [reflexivity | | lra].
      replace (2 * (1 / 2)) with 1 by lra. now rewrite Rminus_diag_eq, E.
    - apply continuity_glue.
      + apply (continuity_comp (fun t => 2 * t) (fun t => c (one t))); continuous.
      + apply (continuity_comp (fun t => 2 * t - 1) (fun t => c (two t))); continuous. }
  exists path. split; [| split; [| split]].
  - split; [apply (Hglue (fun p => sine (turn p))) | apply (Hglue (fun p => cosine (turn p))) | apply Hglue .. |]; auto.
    intros t Ht. unfold path. destruct Rle_dec; [apply Hunit1 | apply Hunit2]; lra.
  - unfold path. destruct Rle_dec; [f_equal |]; lra.
  - unfold path. destruct Rle_dec; [| f_equal]; lra.
  - intros t Ht. unfold path. destruct Rle_dec; [apply Hone | apply Htwo]; lra.
Qed.

(** ** Lemma S2 *)

(** m = (1 + cos (t1 - t0))/2. *)
Definition step_margin (p q : placement) : R :=
  (1 + sine (turn p) * sine (turn q) + cosine (turn p) * cosine (turn q)) / 2.

(** Mixing two placements and dividing by the length rho of the gradients gives a placement. *)
Lemma mixed_moves b (C : part) (K : region) p q : on_circle (turn p) -> on_circle (turn q) -> 0 < step_margin p q ->
  (forall s rho x y, 0 <= s <= 1 -> step_margin p q <= rho <= 1 -> K x y ->
     C (mix s (wall_f b p x y) (wall_f b q x y) / rho) (mix s (wall_h p x y) (wall_h q x y) / rho)) ->
  moves (lies_in b C K) p q.
Proof.
  unfold on_circle. intros Hp Hq Hm Hin. set (m := step_margin p q) in *.
  assert (Hm1 : m <= 1).
  { pose proof (Rle_0_sqr (sine (turn p) - sine (turn q))). pose proof (Rle_0_sqr (cosine (turn p) - cosine (turn q))).
    unfold m, step_margin, Rsqr in *. lra. }
  set (length2 s := 1 - 4 * s * (1 - s) * (1 - m)). set (rho s := sqrt (length2 s)).
  assert (Hlength : forall s, m <= length2 s).
  { intros s. assert (0 <= (2 * s - 1)² * (1 - m)) by (apply Rmult_le_pos; [apply Rle_0_sqr | lra]).
    unfold length2, Rsqr in *. lra. }
  assert (Hrho : forall s, 0 < rho s /\ rho s * rho s = length2 s).
  { intros s. specialize (Hlength s). split; [apply sqrt_lt_R0 | apply sqrt_sqrt]; lra. }
  assert (Hnonzero : forall s, rho s <> 0) by (intros s; apply Rgt_not_eq, Hrho).
  assert (Hcontinuous : continuity rho).
  { intros s. apply (continuity_pt_comp length2 sqrt); [| apply continuity_pt_sqrt; specialize (Hlength s); lra].
    revert s. change (continuity length2). unfold length2. continuous. }
  assert (rho 0 = 1 /\ rho 1 = 1) as [E0 E1].
  { split; (transitivity (sqrt 1); [unfold rho, length2; f_equal; ring | apply sqrt_1]). }
  set (mixed (c : placement -> R) s := mix s (c p) (c q) / rho s).
  exists (fun s => {| turn := {| sine := mixed (fun p => sine (turn p)) s;
                                 cosine := mixed (fun p => cosine (turn p)) s |};
                      corner_u := mixed corner_u s; corner_v := mixed corner_v s |}).
  clearbody rho. unfold mixed. split; [| split; [| split]].
  - split; simpl; unfold mix; continuous; auto. intros s _. unfold on_circle. simpl. field_simplify_eq; [| auto].
    apply (f_equal (Rmult ((1 - s) * (1 - s)))) in Hp. apply (f_equal (Rmult (s * s))) in Hq.
    destruct (Hrho s) as [_ E]. unfold length2, m, step_margin in E. lra.
  - rewrite E0. apply placement_eq; simpl; unfold mix; lra.
  - rewrite E1. apply placement_eq; simpl; unfold mix; lra.
  - intros s Hs x y H. eapply (region_at C);
      [apply (Hin s (rho s) x y Hs); [| exact H] | unfold mix; coordinates; now field ..].
    destruct (Hrho s) as [Hpositive E]. specialize (Hlength s).
    assert (Hshort : length2 s <= 1) by (unfold length2; clear - Hs Hm1; assert (0 <= s * (1 - s)) by nra; nra).
    clear - Hpositive E Hlength Hshort. assert (rho s <= 1) by nra. nra.
Qed.

Definition convex (C : part) : Prop :=
  forall s f h f' h', 0 <= s <= 1 -> C f h -> C f' h' -> C (mix s f f') (mix s h h').

Lemma first_arm_convex w : convex (first_arm w).
Proof. unfold convex, first_arm. intros. repeat split; (apply mix_at_most || apply mix_at_least); lra. Qed.

Lemma middle_arm_convex D : convex (middle_arm D).
Proof. unfold convex, middle_arm. intros. repeat split; (apply mix_at_most || apply mix_at_least); lra. Qed.

Lemma slide b C K p q : convex C -> on_circle (turn p) -> turn q = turn p -> lies_in b C K p -> lies_in b C K q ->
  moves (lies_in b C K) p q.
Proof.
  intros HC Hp E Hinp Hinq. assert (Hm : step_margin p q = 1) by (unfold step_margin, on_circle in *; rewrite E; lra).
  apply mixed_moves; [exact Hp | now rewrite E | lra |]. intros s rho x y Hs Hrho H.
  replace rho with 1 by lra. unfold Rdiv. rewrite Rinv_1, !Rmult_1_r. auto.
Qed.

(** The corridor, and with [z] only its part within 7 of the corner. *)
Definition near_corner (w : R) (z : bool) : part :=
  fun f h => corridor w f h /\ (z = true -> -7 <= f /\ -7 <= h).

(** Rule 4 at one point, with the weights of Lemma S1. *)
Definition clear (w : R) (z : bool) (m lambda mu : R) : part := fun f h =>
  f <= w * m /\ h <= m /\ 0 <= lambda * f + mu * h /\ (z = true -> -7 * m <= f /\ -7 * m <= h).

Lemma clear_convex w z m lambda mu : convex (clear w z m lambda mu).
Proof.
  intros s f h f' h' Hs (? & ? & ? & Hz) (? & ? & ? & Hz'). do 2 (split; [now apply mix_at_most |]). split.
  - replace (_ + _) with (mix s (lambda * f + mu * h) (lambda * f' + mu * h')) by (unfold mix; ring).
    now apply mix_at_least.
  - intros E. split; apply mix_at_least; tauto.
Qed.

Definition step_is_clear (b : angle) (w : R) (z : bool) (p q : placement) : region := fun x y =>
  exists lambda mu, (0 <= lambda /\ 0 <= mu /\ 0 < lambda + mu) /\
    clear w z (step_margin p q) lambda mu (wall_f b p x y) (wall_h p x y) /\
    clear w z (step_margin p q) lambda mu (wall_f b q x y) (wall_h q x y).

Theorem S2 b w z (K : region) p q : 0 <= w -> on_circle (turn p) -> on_circle (turn q) ->
  0 < step_margin p q ->
  (forall x y, K x y -> step_is_clear b w z p q x y) -> moves (lies_in b (near_corner w z) K) p q.
Proof.
  intros Hw Hp Hq Hm Hclear. apply mixed_moves; auto.
  intros s rho x y Hs Hrho (lambda & mu & Hweights & H0 & H1)%Hclear.
  generalize (clear_convex _ _ _ _ _ s _ _ _ _ Hs H0 H1).
  generalize (mix s (wall_f b p x y) (wall_f b q x y)), (mix s (wall_h p x y) (wall_h q x y)).
  intros f h (Hf & Hh & Hcorner & Hz). unfold near_corner, corridor.
  rewrite !Rcomplements.Rle_div_l, <- !Rcomplements.Rle_div_r by lra.
  assert (0 <= f \/ 0 <= h).
  { clear - Hweights Hcorner. destruct (Rle_dec 0 f); [now left | right]. destruct (Req_dec lambda 0); nra. }
  pose proof (Rmult_le_compat_l w _ _ Hw (proj1 Hrho)). split; [lra | intros ?%Hz; lra].
Qed.

(** ** Theorems S and Z *)

(** What rules 3 and 4 give. *)
Definition makes_turn (b : angle) (w : R) (z : bool) (K : region) : Prop :=
  exists p q, unturned p /\ turn q = b /\ corner_u q = 0 /\ moves (lies_in b (near_corner w z) K) p q.

Lemma makes_turn_subset b w z (K L : region) : (forall x y, L x y -> K x y) ->
  makes_turn b w z K -> makes_turn b w z L.
Proof.
  intros Hsub (p & q & ? & ? & ? & H). exists p, q. repeat (split; [assumption |]).
  revert H. apply moves_weaken. intros r Hin x y ?. auto.
Qed.

Lemma travels_by_moves b w C last K p q : unturned p -> lies_in b (first_arm w) K p -> lies_in b last K q ->
  moves (lies_in b C K) p q -> travels b w C last K.
Proof. intros ? ? ? (path & ? & <- & <- & ?). now exists path. Qed.

Lemma height_at_start p x y : unturned p -> wall_h p x y = y.
Proof. intros (Es & Ec & Ev). coordinates. rewrite Es, Ec, Ev. ring. Qed.

Lemma height_at_end b q x y : on_circle (turn q) -> turn q = b -> corner_u q = 0 -> wall_f b q x y = y.
Proof. intros Hunit <- Eu. coordinates. rewrite Eu, <- Rmult_1_r, <- Hunit. ring. Qed.

Section Turns.
  Variable K : region.
  Hypothesis Hstrip : forall x y, K x y -> 0 <= y <= 1.

  Lemma starts_in_first_arm b w z p : unturned p -> lies_in b (near_corner w z) K p ->
    lies_in b (first_arm w) K p.
  Proof. intros Hp Hin x y H. split; [rewrite height_at_start; eauto | now apply Hin]. Qed.

  Theorem theorem_S b w z : 1 <= w -> makes_turn b w z K -> rounds b w K.
  Proof.
    intros Hw (p & q & Hp & Eq & Eu & Hmoves).
    destruct (moves_ends _ _ _ Hmoves) as ([Hinp _] & Hinq & Hunit).
    apply (travels_by_moves _ _ _ _ _ p q Hp); [now apply (starts_in_first_arm b w z) | |].
    - intros x y H. split; [| now apply Hinq]. rewrite height_at_end by assumption. apply Hstrip in H. lra.
    - revert Hmoves. apply moves_weaken. intros r Hin x y H. now apply Hin.
  Qed.

  (** A placement of the mirror image at the first corner, as one of K at the second. *)
  Definition at_second_corner (D : R) (p : placement) : placement :=
    {| turn := {| sine := cosine (turn p); cosine := sine (turn p) |};
       corner_u := cosine (turn p) - 1 - corner_v p; corner_v := D - 1 + sine (turn p) - corner_u p |}.

  Lemma second_corner D p x y :
    wall_f square (at_second_corner D p) x y = 1 - wall_h p x (1 - y) /\
    wall_h (at_second_corner D p) x y = 1 - D - wall_f square p x (1 - y).
  Proof. coordinates. lra. Qed.

  Theorem theorem_Z D : 7 <= D -> makes_turn square 1 true K -> makes_turn square 1 true (mirror K) ->
    travels square 1 (zigzag D) (last_arm D) K.
  Proof.
    intros HD (p & q & Hp & Eq & Eu & Hfirst) (p' & q' & Hp' & Eq' & Eu' & Hsecond).
    destruct (moves_ends _ _ _ Hfirst) as ([Hinp _] & Hinq & Hunit).
    destruct (moves_ends _ _ _ Hsecond) as ([Hinp' _] & Hinq' & Hunit').
    assert (Hmirror : forall x y, K x y -> mirror K x (1 - y)) by (intros x y H; apply (region_at K _ _ _ _ H); lra).
    apply (travels_by_moves _ _ _ _ _ p (at_second_corner D q') Hp);
      [now apply (starts_in_first_arm _ _ true) | |].
    { intros x y H. destruct (second_corner D q' x y) as [-> ->], (Hinq' _ _ (Hmirror _ _ H)) as [Hin _].
      rewrite height_at_end by assumption. apply Hstrip in H. unfold last_arm, corridor in *. lra. }
    apply (moves_join _ _ q); [| apply (moves_join _ _ (at_second_corner D p'))].
    - revert Hfirst. apply moves_weaken. intros r Hin x y [Hcorridor Hnear]%Hin. specialize (Hnear eq_refl).
      unfold zigzag, first_arm, middle_arm, corridor in *. lra.
    - apply (moves_weaken (lies_in square (middle_arm D) K)); [intros r Hin x y H%Hin; right; now left |].
      apply slide; [apply middle_arm_convex | exact Hunit | rewrite Eq; apply angle_eq; apply Hp' | |]; intros x y H.
      + destruct (Hinq _ _ H) as [Hin Hnear]. specialize (Hnear eq_refl).
        rewrite height_at_end by assumption. apply Hstrip in H. unfold middle_arm, corridor in *. lra.
      + destruct (second_corner D p' x y) as [-> ->], (Hinp' _ _ (Hmirror _ _ H)) as [Hin Hnear].
        specialize (Hnear eq_refl). rewrite height_at_start by assumption. apply Hstrip in H.
        unfold middle_arm, corridor in *. lra.
    - destruct Hsecond as (path & [? ? ? ? Hcircle] & <- & <- & Hin). exists (fun t => at_second_corner D (path t)).
      split; [| do 2 (split; [reflexivity |])].
      + split; simpl; continuous. intros t E%Hcircle. unfold on_circle in *. simpl. lra.
      + intros t Ht x y [Hcorridor Hnear]%Hmirror%(Hin t Ht). specialize (Hnear eq_refl).
        destruct (second_corner D (path t) x y) as [-> ->]. unfold zigzag, middle_arm, last_arm, corridor in *. lra.
  Qed.
End Turns.

(** ** Starting from rest *)

Lemma travels_shifted b w C last (K L : region) dx : (forall x y, L x y -> K (x - dx) y) ->
  travels b w C last K -> travels b w C last L.
Proof.
  intros Hsub [path [[? ? ? ? ?] (Es & Ec & Ev) ? ? ?]].
  set (moved p := {| turn := turn p; corner_u := corner_u p + f_at b (turn p) dx 0;
                     corner_v := corner_v p + h_at (turn p) dx 0 |}).
  assert (Hkept : forall B p, lies_in b B K p -> lies_in b B L (moved p)).
  { intros B p Hin x y Hxy%Hsub%Hin. apply (region_at B _ _ _ _ Hxy); unfold moved; coordinates; ring. }
  exists (fun t => moved (path t)). split; auto.
  - split; auto; unfold moved; coordinates; continuous.
  - repeat split; auto. unfold moved. coordinates. rewrite Es, Ev. ring.
Qed.

(** A set to the left of the origin slides along the first arm to where its journey starts. *)
Theorem motion_of_travels b w (C last : part) A0 A A1 (S : set) : quadrant b -> 0 < sine b -> 1 <= w ->
  describes b (first_arm w) A0 -> describes b C A -> describes b last A1 ->
  (forall f h, first_arm w f h -> C f h) ->
  (forall x y, S (x, y) -> x <= 0) -> travels b w C last (region_of S) -> exists m, carries m S A0 A A1.
Proof.
  intros Hb Hsine Hw H0 H H1 Hfirst Hleft [path [Hpath Hunturned Hstart Hstay Hend]].
  assert (Hrest : lies_in b (first_arm w) (region_of S) at_rest).
  { intros x y Hin. pose proof (Hleft x y Hin) as Hx. apply Hstart, proj1 in Hin.
    rewrite height_at_start in Hin by assumption. pose proof (quadrant_cosine_le_1 b Hb) as Hc.
    coordinates. clear - Hx Hin Hc Hsine Hw. nra. }
  assert (moves (lies_in b C (region_of S)) at_rest (path 1)) as (whole & ? & E0 & E1 & ?).
  { apply (moves_join _ _ (path 0)); [| now exists path].
    apply (moves_weaken (lies_in b (first_arm w) (region_of S))); [intros p Hin x y ?; auto |].
    apply slide; auto using first_arm_convex; [unfold on_circle; simpl; lra | apply angle_eq; apply Hunturned]. }
  apply (motion_of_journey b w C last A0 A A1 Hsine H0 H H1 S whole); [| exact E0].
  split; rewrite ?E0, ?E1; easy.
Qed.
