(** Lemma T8: a shape lies in two halves and a triangle. *)

From Coq Require Import Reals Lra.
From Sofa Require Import Measuring.
From Sofa Require Import Shapes ShapeFacts Area Points Normals Lemma20_Convexity Smooth Frames.
Local Open Scope R_scope.

Definition right_of (X : R) (K : region) : region := fun x y => K x y /\ X <= x.

Lemma area_right_of (K : region) a b I J : (forall x, a <= x <= b -> exists y, K x y) ->
  (forall x y, K x y -> x <= b) ->
  depth_ge K a b I -> depth_ge (mirror K) a b J -> area_le (right_of a K) (b - a - I - J).
Proof.
  assert (part : forall L I, depth_ge L a b I -> depth_ge (right_of a L) a b I).
  { intros L I' (? & e & Ie & ? & ? & below). split; [easy |]. exists e, Ie. do 2 (split; [easy |]).
    intros x y ? [? _]. now apply below. }
  intros slices ends floor%part ceiling%part. apply area_by_depths; [| exact floor | exact ceiling].
  intros x. split; [| intros (y & ?%ends & ?); lra]. intros between. destruct (slices x between) as [y ?].
  now exists y.
Qed.

Lemma slices_between K x1 y1 x2 y2 x : solid K -> K x1 y1 -> K x2 y2 -> x1 <= x <= x2 -> exists y, K x y.
Proof.
  intros HK first last ?.
  destruct (solid_unbroken K HK 1 0 x _ _ _ _ first last) as (x' & y & ? & ?); [lra |].
  exists y. now replace x with x' by lra.
Qed.

(** If the left wall is the steeper, K touches it left of the corner. *)
Lemma reaches_corner K b a : solid K -> upright b a -> cosine a <= sin_phi b a ->
  exists x y, K x y /\ x <= corner_x K b 1 a.
Proof.
  intros HK Ha steeper. pose proof (upright_bend b a Ha) as Hb.
  destruct (extent_attained K b HK LeftHand a) as (x & y & inside & touch). exists x, y. split; [easy |].
  apply Rcomplements.Rle_div_r; [easy |]. rewrite (x_from_normals b a x y (proj1 Ha)).
  change (h_at a x y = max_h K a) in touch. rewrite touch.
  pose proof (extent_ge K b HK RightHand a x y inside : f_at b a x y <= max_f K b a) as within.
  apply (Rmult_le_compat_l (cosine a)) in within; [lra | apply Ha].
Qed.

Lemma small_triangle X Y m : 0 < m ->
  small (fun x y => y <= 1 /\ - m * (y - Y) <= x - X <= m * (y - Y)) (m * ((1 - Y) * (1 - Y))).
Proof.
  intros ?. set (tall := Rabs (1 - Y)). pose proof (Rle_abs (1 - Y) : _ <= tall).
  pose proof (Rabs_pos _ : 0 <= tall).
  apply (small_copy _ (fun u v => 0 <= u <= tall /\ 0 + - m * u <= v <= 0 + m * u) 0 1 1 0 (- Y) (- X));
    [unfold orthonormal; lra | intros x y [? ?]; split; [split; [nra |] |]; lra |].
  apply small_by_graphs. exists 0, tall. do 4 eexists. split; [easy |].
  split; [apply (integral_line 0 (- m)) |]. split; [apply (integral_line 0 m) |]. split; [| split; [| easy]].
  - fold (1 - Y)². rewrite Rsqr_abs. fold tall. unfold Rsqr. lra.
  - intros. simpl. nra.
Qed.

Theorem lemma_T8 (K : region) tilt X Y (areas : bool -> R) : on_circle tilt -> 0 < sine tilt ->
  0 < cosine tilt ->
  (forall x y, K x y -> y <= 1) ->
  (forall left, area_le (right_of (view_x tilt left X Y) (viewed tilt left K)) (areas left)) ->
  small K (sine tilt / cosine tilt * ((1 - Y) * (1 - Y)) + (areas false + areas true)).
Proof.
  intros unit Hs Hc below halves.
  assert (half : forall left, small (fun x y => K x y /\ view_x tilt left X Y <= view_x tilt left x y)
    (areas left)).
  { intros left. apply (small_viewed tilt left unit _ _ _) with (2 := small_by_graphs _ _ (halves left)).
    intros x y [? ?]. split; [now apply in_viewed | easy]. }
  apply (small_part _ _ _ _ (small_union _ _ _ _ (small_triangle X Y _ (Rdiv_lt_0_compat _ _ Hs Hc))
    (small_union _ _ _ _ (half false) (half true)))); [| apply Rle_refl].
  intros x y inside. destruct (Rle_dec (view_x tilt false X Y) (view_x tilt false x y)) as [| first];
    [tauto |].
  destruct (Rle_dec (view_x tilt true X Y) (view_x tilt true x y)) as [| second]; [tauto |]. left.
  unfold view_x, flip in first, second.
  assert (sine tilt / cosine tilt * (y - Y) * cosine tilt = sine tilt * (y - Y)) by (field; lra).
  split; [eauto | split; apply Rmult_le_reg_r with (1 := Hc); lra].
Qed.
