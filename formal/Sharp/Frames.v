(** A region in a turned frame, perhaps after its reflection in x = 0 (docs/sharp-corners.md, "Views"). *)

From Coq Require Import Reals Lra.
From Sofa Require Import Measuring Motions.
From Sofa Require Import Shapes ShapeFacts Points Normals Lemma20_Convexity Lines Smooth.
Local Open Scope R_scope.

(** Only the corner lies on both inner lines. *)
Lemma corner_unique K b w a x y : on_circle a -> 0 < sine b ->
  (forall which, along b which a x y = extent K b which a - arm w which) ->
  corner_x K b w a = x /\ corner_y K b w a = y.
Proof.
  intros Ha ? on_both. unfold corner_x, corner_y.
  change (max_f K b a - w) with (extent K b RightHand a - arm w RightHand).
  change (max_h K a - 1) with (extent K b LeftHand a - arm w LeftHand). rewrite <- !on_both.
  unfold along, normal_x, normal_y, cos_phi, sin_phi. split; field [(cosine_squared a Ha)]; lra.
Qed.

Section Frame.
  Variables (tilt : angle) (left : bool).

  Definition flip (x : R) : R := if left then - x else x.
  Definition view_x (x y : R) : R := flip x * cosine tilt - y * sine tilt.
  Definition view_y (x y : R) : R := flip x * sine tilt + y * cosine tilt.
  Definition viewed (K : region) : region := fun X Y => exists x y, K x y /\ X = view_x x y /\ Y = view_y x y.

  (** The angle alpha' of the hallway a. *)
  Definition view_angle (b a : angle) : angle :=
    let (s, c) := if left then (cos_phi b a, sin_phi b a) else (sine a, cosine a) in
    {| sine := s * cosine tilt + c * sine tilt; cosine := c * cosine tilt - s * sine tilt |}.

  Lemma in_viewed (K : region) x y : K x y -> viewed K (view_x x y) (view_y x y).
  Proof. now exists x, y. Qed.

  Lemma solid_viewed K : solid K -> solid (viewed K).
  Proof.
    intros HK. apply (solid_image K _ (flip (cosine tilt)) (- sine tilt) 0 (flip (sine tilt))
      (cosine tilt) 0 HK).
    - intros x y inside. exists x, y. unfold view_x, view_y, flip. destruct left; repeat split; easy || ring.
    - intros X Y (x & y & inside & -> & ->). exists x, y. unfold view_x, view_y, flip.
      destruct left; repeat split; easy || ring.
  Qed.

  Lemma support_viewed K u v u' v' :
    solid K -> (forall x y, u * view_x x y + v * view_y x y = u' * x + v' * y) ->
    support (viewed K) u v = support K u' v'.
  Proof.
    intros HK same. destruct (solid_attained K u' v' HK) as (x & y & inside & attained).
    rewrite (support_is _ u v _ _ (in_viewed K x y inside)), same; [easy |].
    intros X Y (x' & y' & other & -> & ->). rewrite !same, attained. now apply solid_ge.
  Qed.

  Hypothesis Htilt : on_circle tilt.

  Lemma dot_viewed u v x y : view_x u v * view_x x y + view_y u v * view_y x y = u * x + v * y.
  Proof. unfold view_x, view_y, flip. destruct left; ring [(cosine_squared tilt Htilt)]. Qed.

  Lemma height_viewed x y : - sine tilt * view_x x y + cosine tilt * view_y x y = y.
  Proof. unfold view_x, view_y. ring [(cosine_squared tilt Htilt)]. Qed.

  Lemma level_viewed x y : view_x x y * cosine tilt + view_y x y * sine tilt = flip x.
  Proof. unfold view_x, view_y. ring [(cosine_squared tilt Htilt)]. Qed.

  (** K lies within this distance of the origin. *)
  Definition near_origin (D : R) (K : region) : Prop :=
    forall u v x y, u * u + v * v = 1 -> K x y -> u * x + v * y <= D.

  Lemma near_viewed D K : near_origin D K -> near_origin D (viewed K).
  Proof.
    intros near u v X Y unit (x & y & inside & -> & ->).
    eapply Rle_trans, (near (flip (u * cosine tilt + v * sine tilt)) (v * cosine tilt - u * sine tilt) x y),
      inside.
    - unfold view_x, view_y, flip. destruct left; lra.
    - rewrite <- unit. unfold flip. destruct left; ring [(cosine_squared tilt Htilt)].
  Qed.

  Lemma small_viewed (K L : region) T : (forall x y, K x y -> L (view_x x y) (view_y x y)) -> small L T ->
    small K T.
  Proof.
    intros inside. apply (small_copy K L (flip (cosine tilt)) (- sine tilt) (flip (sine tilt))
      (cosine tilt) 0 0).
    - unfold orthonormal, flip, on_circle in *. destruct left; lra.
    - intros x y H%inside. apply (region_at L _ _ _ _ H); unfold view_x, view_y, flip; destruct left; ring.
  Qed.

  Variable b : angle.
  Hypothesis Hb : on_circle b.

  Lemma normal_viewed which a : let (u, v) :=
    (normal_x b (hand_in left which) a, normal_y b (hand_in left which) a) in
    normal_x b which (view_angle b a) = view_x u v /\ normal_y b which (view_angle b a) = view_y u v.
  Proof.
    unfold view_angle, view_x, view_y, flip. destruct left, which; cbn; unfold cos_phi, sin_phi; cbn;
      split; ring [(cosine_squared b Hb)].
  Qed.

  Lemma along_viewed which a x y :
    along b which (view_angle b a) (view_x x y) (view_y x y) = along b (hand_in left which) a x y.
  Proof. unfold along. destruct (normal_viewed which a) as [-> ->]. apply dot_viewed. Qed.

  Lemma extent_viewed K which a : solid K -> extent (viewed K) b which (view_angle b a)
    = extent K b (hand_in left which) a.
  Proof. intros HK. exact (support_viewed K _ _ _ _ HK (along_viewed which a)). Qed.

  Lemma view_angle_on_circle a : on_circle (view_angle b a) <-> on_circle a.
  Proof.
    unfold on_circle. replace (sine (view_angle b a) * _ + _) with (sine a * sine a + cosine a * cosine a);
      [easy |].
    unfold view_angle, cos_phi, sin_phi.
    destruct left; cbn; ring [(cosine_squared b Hb) (cosine_squared tilt Htilt)].
  Qed.

  Lemma in_hallway_viewed K a : in_hallway K b 1 a -> in_hallway (viewed K) b 1 (view_angle b a).
  Proof.
    intros (u & v & inside). exists (if left then v else u), (if left then u else v).
    intros X Y (x & y & H%inside & -> & ->). unfold hallway in *.
    pose proof (along_viewed LeftHand a x y) as on_left.
    pose proof (along_viewed RightHand a x y) as on_right.
    revert on_left on_right. generalize (view_angle b a), (view_x x y), (view_y x y).
    unfold along, f_at, h_at in *. destruct left; cbn; intros; lra.
  Qed.

  Lemma fits_blends_viewed K a a' :
    fits_blends K b 1 a a' -> fits_blends (viewed K) b 1 (view_angle b a) (view_angle b a').
  Proof.
    intros fit k k' ? ?. replace (blend _ _ _ _) with (view_angle b (blend k a k' a')).
    - intros ?%(proj1 (view_angle_on_circle _)). now apply in_hallway_viewed, fit.
    - unfold view_angle, cos_phi, sin_phi. destruct left; apply angle_eq; cbn; ring.
  Qed.

  Lemma corner_viewed K a : solid K -> on_circle a -> 0 < sine b ->
    corner_x (viewed K) b 1 (view_angle b a) = view_x (corner_x K b 1 a) (corner_y K b 1 a) /\
    corner_y (viewed K) b 1 (view_angle b a) = view_y (corner_x K b 1 a) (corner_y K b 1 a).
  Proof.
    intros HK Ha ?. apply corner_unique; [now apply view_angle_on_circle | easy |]. intros which.
    rewrite along_viewed, extent_viewed, along_corner by easy. now destruct left, which.
  Qed.
End Frame.

(** Above 90 degrees, a hallway whose walls both face upwards is upright. *)
Lemma upright_by_normals b a : 0 < sine b -> cosine b < 0 -> on_circle a -> 0 < cosine a -> 0 < sin_phi b a ->
  upright b a.
Proof.
  unfold upright, quadrant, on_circle, cos_phi, sin_phi. intros ? ? unit ? ?.
  assert (0 < sine a) by (clear unit; nra). repeat split; try lra. clear unit. nra.
Qed.
