(** Lemma S2 of docs/lower-bounds.md: from a step to a path of placements. *)

From Coq Require Import Reals Lra Psatz.
From Sofa Require Import Shapes ShapeFacts Statement Continuity Placements Motions Convex.
Open Scope R_scope.

Definition moves (allowed : placement -> Prop) (p q : placement) : Prop :=
  exists path, is_path path /\ path 0 = p /\ path 1 = q /\ forall t, 0 <= t <= 1 -> allowed (path t).

Lemma moves_ends allowed p q : moves allowed p q ->
  (allowed p /\ on_circle (turn p)) /\ allowed q /\ on_circle (turn q).
Proof. intros (path & [_ _ _ _ Hunit] & <- & <- & H). repeat split; (apply H || apply Hunit); lra. Qed.

Lemma moves_weaken (allowed wider : placement -> Prop) p q :
  (forall p, allowed p -> wider p) -> moves allowed p q -> moves wider p q.
Proof. intros Hsub (path & ? & ? & ? & ?). exists path. auto 6. Qed.

Definition keeps_paths (g : placement -> placement) : Prop :=
  forall path, is_path path -> is_path (fun t => g (path t)).

Lemma moves_map g (allowed allowed' : placement -> Prop) p q : keeps_paths g ->
  (forall r, on_circle (turn r) -> allowed r -> allowed' (g r)) ->
  moves allowed p q -> moves allowed' (g p) (g q).
Proof.
  intros Hg Hallowed (path & Hpath & <- & <- & H). exists (fun t => g (path t)).
  pose proof (stays_on_circle _ Hpath). auto 7.
Qed.

Lemma moves_join allowed p q r : moves allowed p q -> moves allowed q r -> moves allowed p r.
Proof.
  intros (one & [? ? ? ? Hunit1] & <- & <- & Hone) (two & [? ? ? ? Hunit2] & E & <- & Htwo).
  set (path t := if Rle_dec t (1 / 2) then one (2 * t) else two (2 * t - 1)).
  assert (Hglue : forall c : placement -> R, continuity (fun t => c (one t)) ->
    continuity (fun t => c (two t)) ->
                  continuity (fun t => c (path t))).
  { intros c H1 H2. apply (continuity_ext (glue (fun t => c (one (2 * t))) (fun t => c (two (2 * t - 1)))
      (1 / 2))).
    - intros t. unfold path. destruct Rle_dec; [now rewrite glue_left |].
      rewrite glue_right; [reflexivity | | lra].
      replace (2 * (1 / 2)) with 1 by lra. now rewrite Rminus_diag_eq, E.
    - apply continuity_glue.
      + apply (continuity_comp (fun t => 2 * t) (fun t => c (one t))); continuous.
      + apply (continuity_comp (fun t => 2 * t - 1) (fun t => c (two t))); continuous. }
  exists path. split; [| split; [| split]].
  - split; [apply (Hglue (fun p => sine (turn p))) | apply (Hglue (fun p => cosine (turn p))) | apply Hglue ..
    |]; auto.
    intros t Ht. unfold path. destruct Rle_dec; [apply Hunit1 | apply Hunit2]; lra.
  - unfold path. destruct Rle_dec; [f_equal |]; lra.
  - unfold path. destruct Rle_dec; [| f_equal]; lra.
  - intros t Ht. unfold path. destruct Rle_dec; [apply Hone | apply Htwo]; lra.
Qed.

(** ** Lemma S2 *)

(** m = (1 + cos (t1 - t0))/2. *)
Definition step_margin (p q : placement) : R :=
  (1 + sine (turn p) * sine (turn q) + cosine (turn p) * cosine (turn q)) / 2.

(** The angle a is no further than a0 and a1 are from the direction halfway between them. *)
Definition between (a0 a1 a : angle) : Prop :=
  1 + sine a0 * sine a1 + cosine a0 * cosine a1 <=
  sine a * (sine a0 + sine a1) + cosine a * (cosine a0 + cosine a1).

(** Mixing two placements and dividing by the length rho of the gradients gives a placement. *)
Lemma mixed_moves b (C : part) (K : region) p q : on_circle (turn p) -> on_circle (turn q) ->
  0 < step_margin p q ->
  (forall s rho x y, 0 <= s <= 1 -> step_margin p q <= rho <= 1 -> K x y ->
     C (mix s (wall_f b p x y) (wall_f b q x y) / rho) (mix s (wall_h p x y) (wall_h q x y) / rho)) ->
  moves (fun r => lies_in b C K r /\ between (turn p) (turn q) (turn r)) p q.
Proof.
  unfold on_circle. intros Hp Hq Hm Hin. set (m := step_margin p q) in *.
  assert (Hm1 : m <= 1).
  { pose proof (Rle_0_sqr (sine (turn p) - sine (turn q))).
    pose proof (Rle_0_sqr (cosine (turn p) - cosine (turn q))).
    unfold m, step_margin, Rsqr in *. lra. }
  set (length2 s := 1 - 4 * s * (1 - s) * (1 - m)). set (rho s := sqrt (length2 s)).
  assert (Hlength : forall s, m <= length2 s).
  { intros s. assert (0 <= (2 * s - 1)² * (1 - m)) by (apply Rmult_le_pos; [apply Rle_0_sqr | lra]).
    unfold length2, Rsqr in *. lra. }
  assert (Hrho : forall s, 0 < rho s /\ rho s * rho s = length2 s).
  { intros s. specialize (Hlength s). split; [apply sqrt_lt_R0 | apply sqrt_sqrt]; lra. }
  assert (Hnonzero : forall s, rho s <> 0) by (intros s; apply Rgt_not_eq, Hrho).
  assert (Hcontinuous : continuity rho).
  { intros s. apply (continuity_pt_comp length2 sqrt);
      [| apply continuity_pt_sqrt; specialize (Hlength s); lra].
    revert s. change (continuity length2). unfold length2. continuous. }
  assert (rho 0 = 1 /\ rho 1 = 1) as [E0 E1].
  { split; (transitivity (sqrt 1); [unfold rho, length2; f_equal; ring | apply sqrt_1]). }
  set (mixed (c : placement -> R) s := mix s (c p) (c q) / rho s).
  exists (fun s => {| turn := {| sine := mixed (fun p => sine (turn p)) s;
                                 cosine := mixed (fun p => cosine (turn p)) s |};
                      corner_u := mixed corner_u s; corner_v := mixed corner_v s |}).
  clearbody rho. unfold mixed. split; [| split; [| split]].
  - split; simpl; unfold mix; continuous; auto. intros s _. unfold on_circle. simpl.
    field_simplify_eq; [| auto].
    apply (f_equal (Rmult ((1 - s) * (1 - s)))) in Hp. apply (f_equal (Rmult (s * s))) in Hq.
    destruct (Hrho s) as [_ E]. unfold length2, m, step_margin in E. lra.
  - rewrite E0. apply placement_eq; simpl; unfold mix; lra.
  - rewrite E1. apply placement_eq; simpl; unfold mix; lra.
  - intros s Hs. assert (Hrange : m <= rho s <= 1).
    { destruct (Hrho s) as [Hpositive E]. specialize (Hlength s).
      assert (Hshort : length2 s <= 1)
        by (unfold length2; clear - Hs Hm1; assert (0 <= s * (1 - s)) by nra; nra).
      clear - Hpositive E Hlength Hshort. assert (rho s <= 1) by nra. nra. }
    split.
    + intros x y H. apply (region_at C _ _ _ _ (Hin s (rho s) x y Hs Hrange H)); unfold mix; coordinates;
        now field.
    + unfold between. simpl. apply Rle_trans with (2 * m / rho s).
      * apply Rle_trans with (2 * m); [unfold m, step_margin; lra |].
        rewrite <- Rcomplements.Rle_div_r; [clear - Hrange Hm; nra | lra].
      * right. apply (f_equal (Rmult (1 - s))) in Hp. apply (f_equal (Rmult s)) in Hq.
        unfold m, step_margin, mix. apply (Rmult_eq_reg_r (rho s)); [| auto].
        field_simplify; [lra | auto ..].
Qed.

Lemma first_arm_convex w : convex (first_arm w).
Proof. unfold convex, first_arm. intros. repeat split; (apply mix_at_most || apply mix_at_least); lra. Qed.

Lemma slide b C K p q : convex C -> on_circle (turn p) -> turn q = turn p -> lies_in b C K p ->
  lies_in b C K q ->
  moves (lies_in b C K) p q.
Proof.
  intros HC Hp E Hinp Hinq.
  assert (Hm : step_margin p q = 1) by (unfold step_margin, on_circle in *; rewrite E; lra).
  eapply moves_weaken; [| apply (mixed_moves b C K)]; [now intros r [] | exact Hp | now rewrite E | lra |].
  intros s rho x y Hs Hrho H.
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
  (forall x y, K x y -> step_is_clear b w z p q x y) ->
  moves (fun r => lies_in b (near_corner w z) K r /\ between (turn p) (turn q) (turn r)) p q.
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
