(** A passage takes a set from an arm of one corner to an arm. What else has one then: a smaller copy
    (Lemma F1), what the set encloses, and a smaller copy at a nearby bend. *)

From Coq Require Import Reals Lra Psatz.
From Sofa Require Import Shapes ShapeFacts Continuity Placements Motions ExactBend StepCheck Convex Moves.
Open Scope R_scope.

Definition side (a : arm) : part := fun f h => 0 <= match a with First => h | Second => f end.

(** K goes from the angle a0 to a1, by angles that are allowed. *)
Definition passage (b : angle) (w : R) (z : bool) (allowed : angle -> Prop) (K : region) (from to : arm)
    (a0 a1 : angle) : Prop :=
  exists p q, turn p = a0 /\ turn q = a1 /\ lies_in b (side from) K p /\ lies_in b (side to) K q /\
  moves (fun r => lies_in b (near_corner w z) K r /\ allowed (turn r)) p q.

Definition any_angle (a : angle) : Prop := True.

Lemma passage_any b w z allowed K from to a0 a1 :
  passage b w z allowed K from to a0 a1 -> passage b w z any_angle K from to a0 a1.
Proof.
  intros (p & q & ? & ? & ? & ? & H). exists p, q. repeat (split; [assumption |]).
  revert H. apply moves_weaken. now intros r [].
Qed.

Definition flip (K : region) : region := fun x y => K x (- y).

(** Every ray from a point of K meets E. *)
Definition surrounds (E K : region) : Prop :=
  forall x y dx dy, K x y -> ~ (dx = 0 /\ dy = 0) -> exists s, 0 <= s /\ E (x + s * dx) (y + s * dy).

Lemma surrounds_flip E K : surrounds E K -> surrounds (flip E) (flip K).
Proof.
  intros H x y dx dy Hin Hd. destruct (H x (- y) dx (- dy) Hin) as (s & Hs & HE); [lra |].
  exists s. split; [exact Hs |]. apply (region_at E _ _ _ _ HE); ring.
Qed.

Lemma surrounds_scale k E K : 0 < k -> surrounds E K -> surrounds (scale k E) (scale k K).
Proof.
  intros Hk H x y dx dy Hin Hd. destruct (H _ _ dx dy Hin Hd) as (s & Hs & HE).
  exists (k * s). split; [nra |]. apply (region_at E _ _ _ _ HE); field; lra.
Qed.

(** From a point of K, F and H may rise together, or fall together, until they are those of a point of E. *)
Lemma surrounded_walls b (C : part) E K p x y d : 0 < sine b -> on_circle (turn p) -> surrounds E K ->
  lies_in b C E p -> K x y -> d <> 0 ->
  exists s, 0 <= s /\ C (wall_f b p x y + s * d) (wall_h p x y + s * d).
Proof.
  intros Hb Hunit HE Hin H Hd. set (along := d * (1 - cosine b) / sine b).
  set (dx := along * cosine (turn p) - d * sine (turn p)).
  set (dy := along * sine (turn p) + d * cosine (turn p)).
  assert (Eh : h_at (turn p) dx dy = d).
  { rewrite <- Rmult_1_r, <- Hunit. unfold h_at, dx, dy. ring. }
  assert (Ef : f_at b (turn p) dx dy = d).
  { rewrite <- Rmult_1_r, <- Hunit. unfold f_at, cos_phi, sin_phi, dx, dy, along. field. lra. }
  clearbody dx dy. destruct (HE x y dx dy H) as (s & Hs & HC%Hin).
  { intros [-> ->]. unfold h_at in Eh. lra. }
  exists s. split; [exact Hs |].
  apply (region_at C _ _ _ _ HC); [rewrite <- Ef | rewrite <- Eh]; unfold wall_f, wall_h, f_at, h_at; ring.
Qed.

Section Passages.
  Variables (w : R) (allowed : angle -> Prop) (from to : arm) (a0 a1 : angle).
  Hypothesis Hw : 0 <= w.

  Lemma passage_map g b b' z (K L : region) : keeps_paths g -> (forall p, turn (g p) = turn p) ->
    (forall C p, C = near_corner w z \/ (exists a, C = side a) -> on_circle (turn p) ->
       lies_in b C K p -> lies_in b' C L (g p)) ->
    passage b w z allowed K from to a0 a1 -> passage b' w z allowed L from to a0 a1.
  Proof.
    intros Hg Hturn Hkept (p & q & Ep & Eq & Hp & Hq & Hmoves).
    destruct (moves_ends _ _ _ Hmoves) as ([_ ?] & _ & ?). exists (g p), (g q). rewrite !Hturn.
    do 4 (split; [eauto |]). revert Hmoves. apply moves_map; [exact Hg |]. intros r ? []. rewrite Hturn. auto.
  Qed.

  (** L is K, moved down by dy and shrunk. *)
  Theorem F1 k dy b z (K L : region) : 0 < k <= 1 -> (forall x y, L x y -> K (x / k) (y / k + dy)) ->
    passage b w z allowed K from to a0 a1 -> passage b w z allowed L from to a0 a1.
  Proof.
    intros Hk Hsub.
    apply (passage_map (fun p => {| turn := turn p; corner_u := k * (corner_u p - f_at b (turn p) 0 dy);
                                    corner_v := k * (corner_v p - h_at (turn p) 0 dy) |})); [| easy |].
    { intros path []. split; auto; coordinates; continuous. }
    intros C p HC _ Hin x y H%Hsub%Hin.
    assert (Hshrinks : forall f h, C f h -> C (k * f) (k * h)).
    { clear - Hk Hw HC. intros f h.
      assert (Hless : forall v c, 0 <= c -> v <= c -> k * v <= c) by (intros; nra).
      assert (Hmore : forall v c, c <= 0 -> c <= v -> c <= k * v) by (intros; nra).
      pose proof (Hless f w). pose proof (Hless h 1). pose proof (Hmore f 0). pose proof (Hmore h 0).
      pose proof (Hmore f (-7)). pose proof (Hmore h (-7)).
      destruct HC as [-> | [[] ->]]; unfold side; [| lra ..].
      intros [Hcorridor Hz]. split; [unfold corridor in *; lra | intros ?%Hz; lra]. }
    apply (region_at C _ _ _ _ (Hshrinks _ _ H)); unfold wall_f, wall_h, f_at, h_at; simpl; field; lra.
  Qed.

  Lemma passage_smaller k k' b z (K L : region) : 0 < k' <= k -> (forall x y, L x y -> scale k' K x y) ->
    passage b w z allowed (scale k K) from to a0 a1 -> passage b w z allowed L from to a0 a1.
  Proof.
    intros Hk Hsub. apply (F1 (k' / k) 0).
    - split; [apply Rdiv_lt_0_compat | apply Rcomplements.Rle_div_l]; lra.
    - intros x y H%Hsub. apply (region_at K _ _ _ _ H); field; lra.
  Qed.

  Theorem passage_enclosed b z E K : 0 < sine b -> surrounds E K ->
    passage b w z allowed E from to a0 a1 -> passage b w z allowed K from to a0 a1.
  Proof.
    intros Hb HE. apply (passage_map (fun p => p)); [exact (fun _ H => H) | easy |].
    intros C p HC Hunit Hin x y H.
    destruct (surrounded_walls b C E K p x y 1) as (s & Hs & Hup); auto; try lra.
    destruct (surrounded_walls b C E K p x y (-1)) as (s' & Hs' & Hdown); auto; try lra.
    destruct HC as [-> | [[] ->]]; unfold side in *; [| lra ..].
    destruct Hup as [Hup _], Hdown as [Hdown Hz]. split; [unfold corridor in *; lra | intros ?%Hz; lra].
  Qed.

  Theorem passage_nearby L radius k k' b b' K : close b b' -> has_radius radius K -> 0 <= radius -> 0 <= L ->
    k * radius <= L * w -> 0 < k' -> (1 + 2 * eta L) * k' <= k ->
    passage b w false allowed (scale k K) from to a0 a1 ->
      passage b' w false allowed (scale k' K) from to a0 a1.
  Proof.
    intros Hclose (xc & yc & Hnear) Hradius HL Hshort Hk' Hsmaller Hpassage.
    destruct (shrink_range L HL) as [Hshrink E].
    assert (Hk : 0 < k) by (unfold eta in Hsmaller; clear - Hsmaller HL Hk'; nra).
    destruct (nearby_placements L w b b' (scale k K)) as (adjusted & Hsame & Hpaths & Hkept); auto.
    { apply (has_radius_weaken (k * radius)); [split; [apply Rmult_le_pos |]; lra |].
      exists (k * xc), (k * yc). intros x y H%Hnear. apply (Rmult_le_compat_l _ _ _ (Rle_0_sqr k)) in H.
      unfold Rsqr in H. field_simplify in H; lra. }
    apply (passage_smaller (shrink L * k) k' _ _ K); [| easy |].
    { apply (Rmult_le_compat_l (shrink L)) in Hsmaller; [| lra]. rewrite <- Rmult_assoc, E in Hsmaller. lra. }
    revert Hpassage. apply (passage_map adjusted); [exact Hpaths | apply Hsame |].
    intros C p HC Hunit Hin x y H. apply (Hkept C p Hunit); [| exact Hin |].
    - destruct HC as [-> | [[] ->]]; unfold no_worse, near_corner, corridor, side; intuition discriminate.
    - apply (region_at K _ _ _ _ H); field; lra.
  Qed.
End Passages.
