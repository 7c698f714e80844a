(** The polygon of Outline.v holds its edges, and every ray from it meets one. Its copies. *)

From Coq Require Import Reals Lra Psatz List.
From Sofa Require Import Shapes ShapeFacts Statement Outline Plane Placements Measuring Motions Convex Routes.
Import ListNotations.
Open Scope R_scope.

(** ** Edges *)

Lemma edges_map {A B} (f : A -> B) l : edges (map f l) = map (fun '(a, b) => (f a, f b)) (edges l).
Proof.
  unfold edges. rewrite skipn_map, firstn_map, <- map_app. generalize (skipn 1 l ++ firstn 1 l).
  induction l; intros []; simpl; congruence.
Qed.

Lemma in_edges {A} (a b : A) l : In (a, b) (edges l) -> In a l /\ In b l.
Proof.
  intros H. split; [exact (in_combine_l _ _ _ _ H) |]. apply in_combine_r, in_app_or in H.
  destruct l; simpl in *; tauto.
Qed.

Lemma edges_around {A} (a : A) l : In a l -> (exists b, In (a, b) (edges l)) /\ exists b, In (b, a) (edges l).
Proof.
  assert (Hpaired : forall l l' : list A, length l = length l' ->
    (In a l -> exists b, In (a, b) (combine l l')) /\ (In a l' -> exists b, In (b, a) (combine l l'))).
  { clear. induction l as [| x l IH]; intros [| y l'] [=]; [easy |].
    destruct (IH l') as [Hleft Hright]; [easy |].
    simpl. split; [intros [-> | []%Hleft] | intros [-> | []%Hright]]; eauto. }
  destruct l as [| first rest]; [easy |]. intros H. split; apply Hpaired; simpl; auto.
  1, 2: now rewrite app_length, Nat.add_comm.
  apply in_or_app. simpl in *. tauto.
Qed.

(** ** The polygon *)

Lemma polygon_holds_edges vertices p : on_edge vertices p -> polygon vertices p.
Proof. intros H U _ _ Hin. now exists p. Qed.

Lemma distance_above_coordinates p q : Rabs (fst p - fst q) <= distance p q /\
  Rabs (snd p - snd q) <= distance p q.
Proof.
  pose proof (Rle_0_sqr (fst p - fst q)). pose proof (Rle_0_sqr (snd p - snd q)).
  split; rewrite <- sqrt_Rsqr_abs; apply sqrt_le_1_alt; lra.
Qed.

Lemma ray_meets_edge vertices x y dx dy : polygon vertices (x, y) -> ~ (dx = 0 /\ dy = 0) ->
  exists s, 0 <= s /\ on_edge vertices (x + s * dx, y + s * dy).
Proof.
  intros Hin Hd. set (ray u v := exists s, 0 <= s /\ u = x + s * dx /\ v = y + s * dy).
  destruct (Hin (set_of ray)) as ([u v] & (s & Hs & -> & ->) & Hedge); [| | exists 0; lra | eauto].
  - apply convex_connected. intros share ? ? ? ? Hshare (s & Hs & -> & ->) (s' & Hs' & -> & ->).
    exists (mix share s s'). split; [now apply mix_at_least | unfold mix; lra].
  - intros r. assert (Hfar : forall c d, d <> 0 -> exists s, 0 <= s /\ r < Rabs (c + s * d - 0)).
    { clear. intros c d Hd. exists ((Rabs c + Rabs r + 1) / Rabs d).
      pose proof (Rabs_pos c). pose proof (Rabs_pos r). pose proof (Rabs_pos_lt d Hd).
      split; [apply Rcomplements.Rdiv_le_0_compat; lra |].
      assert (Hstep : Rabs ((Rabs c + Rabs r + 1) / Rabs d * d) = Rabs c + Rabs r + 1).
      { rewrite Rabs_mult, Rabs_pos_eq by (apply Rcomplements.Rdiv_le_0_compat; lra). field. lra. }
      revert Hstep. generalize ((Rabs c + Rabs r + 1) / Rabs d * d). clear. intros. split_Rabs; lra. }
    destruct (Req_dec dx 0); [destruct (Hfar y dy) as (s & Hs & Hr) | destruct (Hfar x dx) as (s & Hs & Hr)];
      try tauto; exists (x + s * dx, y + s * dy); (split; [now exists s |]);
      apply (Rlt_le_trans _ _ _ Hr), (distance_above_coordinates (x + s * dx, y + s * dy) (0, 0)).
Qed.

(** ** Copies *)

Lemma angle_on_circle a : on_circle a -> exists r, a = angle_at r.
Proof.
  unfold on_circle. intros E. assert (Hc : -1 <= cosine a <= 1) by (split; nra).
  assert (Es : sin (acos (cosine a)) = Rabs (sine a)).
  { rewrite sin_acos, <- sqrt_Rsqr_abs by exact Hc. f_equal. unfold Rsqr. lra. }
  destruct (Rle_dec 0 (sine a)); [exists (acos (cosine a)) | exists (- acos (cosine a))];
    apply angle_eq; simpl; rewrite ?sin_neg, ?cos_neg, ?Es, ?cos_acos by exact Hc; split_Rabs; lra.
Qed.

(** P, seen from the point (ox, oy) and in units of the length g. *)
Definition drawn (P : set) (g ox oy : R) : region := fun x y => P (g * x + ox, g * y + oy).

Theorem is_copy_iff P g ox oy k S : 0 < g -> 0 < k -> is_copy k P S <->
  copy_of (scale (k * g) (drawn P g ox oy)) S.
Proof.
  intros Hg Hk.
  assert (Hsame : forall r dx dy q,
    (exists x y, P (x, y) /\ q = (k * (x * cos r - y * sin r) + dx, k * (x * sin r + y * cos r) + dy)) <->
    (exists x y, scale (k * g) (drawn P g ox oy) x y /\
       q = rigid (angle_at (- r)) (k * (ox * cos r - oy * sin r) + dx)
         (k * (ox * sin r + oy * cos r) + dy) x y)).
  { intros r dx dy q. unfold rigid, scale, drawn. simpl. rewrite sin_neg, cos_neg.
    split; intros (x & y & H & ->).
    - exists (k * (x - ox)), (k * (y - oy)).
      split; [apply (region_at (region_of P) _ _ _ _ H) | f_equal]; field; lra.
    - do 2 eexists. split; [exact H | f_equal; field; lra]. }
  split.
  - intros (r & dx & dy & HS). do 3 eexists. split; [apply (unit_circle (- r) : on_circle (angle_at _)) |].
    intros q. rewrite HS. apply Hsame.
  - intros (a & dx & dy & [r ->]%angle_on_circle & HS).
    exists (- r), (dx - k * (ox * cos (- r) - oy * sin (- r))), (dy - k * (ox * sin (- r) + oy * cos (- r))).
    intros q. now rewrite HS, Hsame, Ropp_involutive, !Rplus_minus.
Qed.
