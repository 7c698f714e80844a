(** Lemma T10: a tail that overhangs may rest on that of an earlier hallway. *)

From Coq Require Import Reals Lra.
From Sofa Require Import Shapes ShapeFacts Points Normals Lemma20_Convexity.
Local Open Scope R_scope.

(** sin (b + Delta), for the leader l and the follower f. *)
Definition widened (b l f : angle) : R := cos_phi b l * cosine f + sin_phi b l * sine f.

(** The function of the right wall of l, at the corner of a. *)
Definition corner_along (K : region) (b l a : angle) : R :=
  along b RightHand l (corner_x K b 1 a) (corner_y K b 1 a).

Lemma trail_identity b l f x y : on_circle b -> on_circle f ->
  along b RightHand l x y * sine b
  = along b RightHand f x y * widened b l f - along b LeftHand f x y * sin_between l f.
Proof.
  intros Hb Hf. unfold along, widened, sin_between, normal_x, normal_y, cos_phi, sin_phi.
  ring [(cosine_squared b Hb) (cosine_squared f Hf)].
Qed.

(** A point of K that is on or above the right inner line of l is so for f too. *)
Theorem lemma_T10 K b l f x y : solid K -> on_circle b -> 0 < sine b -> on_circle l -> on_circle f ->
  in_hallway K b 1 f -> 0 < sin_between l f -> 0 < widened b l f ->
  corner_along K b l f <= corner_along K b l l -> K x y ->
  extent K b RightHand l - 1 <= along b RightHand l x y ->
  extent K b RightHand f - 1 <= along b RightHand f x y.
Proof.
  intros HK Hb Hs Hl Hf fit later near behind inside above.
  destruct (outside_corner K b HK 1 f x y fit inside) as [[|] beyond]; [| easy].
  unfold corner_along in behind. rewrite (along_corner K b 1 RightHand l Hl Hs) in behind.
  pose proof (Rmult_le_compat_r _ _ _ (Rlt_le _ _ Hs) (Rle_trans _ _ _ behind above)) as ahead.
  rewrite !(trail_identity b l f), !along_corner in ahead by easy.
  apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ later)) in beyond.
  apply Rmult_le_reg_r with (1 := near). cbn [arm] in *. lra.
Qed.
