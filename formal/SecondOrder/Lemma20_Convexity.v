(** The angles between normals, and Lemma 20: supports are convex. *)
From Coq Require Import Reals Lra.
From Sofa Require Import Shapes ShapeFacts Points Normals.
Local Open Scope R_scope.

(** ** Angles *)

Lemma same_sine a a' : quadrant a -> quadrant a' -> sine a = sine a' -> a = a'.
Proof.
  intros Ha Ha' same. assert (cosine a = cosine a') by (apply Rle_antisym; apply cosine_le; easy || lra).
  destruct a, a'. cbn in *. congruence.
Qed.

Section TwoAngles.
  Variables a a' : angle.
  Hypotheses (Ha : quadrant a) (Ha' : quadrant a').

  Lemma sin_between_positive : sine a < sine a' -> 0 < sin_between a a'.
  Proof. intros rising. pose proof (cosine_lt a a' Ha Ha' rising). unfold sin_between, quadrant in *. nra. Qed.

  Lemma sin_between_nonnegative : sine a <= sine a' -> 0 <= sin_between a a'.
  Proof. intros rising. pose proof (cosine_le a a' Ha Ha' rising). unfold sin_between, quadrant in *. nra. Qed.

  Lemma between_unit : cos_between a a' * cos_between a a' = 1 - sin_between a a' * sin_between a a'.
  Proof. unfold cos_between, sin_between. ring [(cosine_squared a Ha) (cosine_squared a' Ha')]. Qed.

  Lemma cos_between_range : 0 <= cos_between a a' <= 1.
  Proof. pose proof between_unit. split; [unfold cos_between, quadrant in * |]; nra. Qed.

  Lemma cos_between_positive : 0 < sine a -> 0 < sine a' -> 0 < cos_between a a'.
  Proof. unfold cos_between, quadrant in *. nra. Qed.
End TwoAngles.

Lemma sine_le_by_between a a' : quadrant a -> quadrant a' -> 0 <= sin_between a a' -> sine a <= sine a'.
Proof.
  intros Ha Ha' ?. apply Rnot_lt_le. intros falling%(sin_between_positive a' a Ha' Ha). unfold sin_between in *. lra.
Qed.

(** Of three rising angles, the outer two are the farthest apart. *)
Lemma outer_angles_farthest a0 a1 a2 : quadrant a0 -> quadrant a1 -> quadrant a2 -> sine a0 <= sine a1 <= sine a2 ->
  cos_between a0 a2 <= cos_between a0 a1 /\ cos_between a0 a2 <= cos_between a1 a2 /\
  sin_between a0 a1 <= sin_between a0 a2 /\ sin_between a1 a2 <= sin_between a0 a2.
Proof.
  intros H0 H1 H2 [first second].
  assert (sum : cos_between a0 a2 = cos_between a0 a1 * cos_between a1 a2 - sin_between a0 a1 * sin_between a1 a2).
  { unfold cos_between, sin_between. ring [(cosine_squared a1 H1)]. }
  assert (wider : forall a a', quadrant a -> quadrant a' -> cos_between a0 a2 <= cos_between a a' ->
                  sin_between a a' <= sin_between a0 a2).
  { intros a a' Ha Ha' ?. pose proof (between_unit a a' Ha Ha'). pose proof (between_unit a0 a2 H0 H2).
    pose proof (cos_between_range a0 a2 H0 H2). pose proof (sin_between_nonnegative a0 a2 H0 H2 ltac:(lra)).
    apply Rsqr_incr_0_var; [unfold Rsqr; nra | easy]. }
  pose proof (Rmult_le_pos _ _ (sin_between_nonnegative a0 a1 H0 H1 first)
    (sin_between_nonnegative a1 a2 H1 H2 second)).
  pose proof (cos_between_range a0 a1 H0 H1). pose proof (cos_between_range a1 a2 H1 H2).
  repeat split; try apply wider; try easy; nra.
Qed.

Lemma turning_upright b a : quadrant b -> turning b a -> upright b a.
Proof. intros Hb [Ha inside]. now apply acute_upright. Qed.

Lemma sin_phi_le b a a' :
  on_circle b -> upright b a -> upright b a' -> sine a <= sine a' -> sin_phi b a <= sin_phi b a'.
Proof.
  intros Hb Ha Ha' rising. set (rest c := {| sine := cos_phi b c; cosine := sin_phi b c |}).
  assert (acute : forall c, upright b c -> quadrant (rest c)).
  { intros c (Hc & ?). pose proof (phi_unit b c Hb Hc). unfold quadrant. cbn. lra. }
  apply (cosine_le (rest a') (rest a)), sine_le_by_between; auto.
  replace (sin_between _ _) with (sin_between a a').
  - apply sin_between_nonnegative; [apply Ha | apply Ha' | easy].
  - unfold sin_between, rest, cos_phi, sin_phi. cbn. ring [(cosine_squared b Hb)].
Qed.

Lemma upright_normal b which a : upright b a -> 0 < normal_y b which a.
Proof. intros Ha. destruct which; apply Ha. Qed.

Lemma normal_y_positive b which a : quadrant b -> turning b a -> 0 < normal_y b which a.
Proof. intros Hb [Ha inside]. destruct which; apply (acute b a Hb Ha inside). Qed.

Lemma normal_unit b which a : on_circle b -> on_circle a ->
  normal_x b which a * normal_x b which a + normal_y b which a * normal_y b which a = 1.
Proof. intros Hb Ha. destruct which; [cbn; unfold on_circle in *; lra | now apply phi_unit]. Qed.

Lemma arm_positive w which : 1 <= w -> 0 < arm w which.
Proof. destruct which; cbn; lra. Qed.

(** ** Supports *)

Lemma along_three b which a0 a1 a2 x y :
  along b which a1 x y * sin_between a0 a2
    = along b which a0 x y * sin_between a1 a2 + along b which a2 x y * sin_between a0 a1.
Proof. destruct which; unfold along, sin_between; cbn; unfold cos_phi, sin_phi; ring. Qed.

Section Supports.
  Variables (K : region) (b : angle).
  Hypothesis HK : solid K.

  Lemma extent_ge which a x y : K x y -> along b which a x y <= extent K b which a.
  Proof. now apply solid_ge. Qed.

  Lemma extent_attained which a : exists x y, K x y /\ along b which a x y = extent K b which a.
  Proof. now apply solid_attained. Qed.

  (** For any three normals, of which the middle one is a mix of the others. *)
  Lemma extent_mix which0 which1 which2 a0 a1 a2 k0 k1 k2 : 0 <= k0 -> 0 <= k2 ->
    (forall x y, along b which1 a1 x y * k1 = along b which0 a0 x y * k0 + along b which2 a2 x y * k2) ->
    extent K b which1 a1 * k1 <= extent K b which0 a0 * k0 + extent K b which2 a2 * k2.
  Proof.
    intros ? ? mix. destruct (extent_attained which1 a1) as (x & y & inside & <-). rewrite mix.
    apply Rplus_le_compat; apply Rmult_le_compat_r; auto using extent_ge.
  Qed.

  Theorem lemma_20 which a0 a1 a2 x y : along b which a1 x y = extent K b which a1 ->
    kappa K b which a0 a1 a2 = (extent K b which a0 - along b which a0 x y) * sin_between a1 a2
                               + (extent K b which a2 - along b which a2 x y) * sin_between a0 a1.
  Proof. intros greatest. unfold kappa. rewrite <- greatest, along_three. ring. Qed.

  Lemma kappa_nonnegative which a0 a1 a2 : quadrant a0 -> quadrant a1 -> quadrant a2 -> sine a0 <= sine a1 <= sine a2 ->
    0 <= kappa K b which a0 a1 a2.
  Proof.
    intros H0 H1 H2 [first second]. unfold kappa.
    pose proof (extent_mix which which which a0 a1 a2 _ _ _ (sin_between_nonnegative a1 a2 H1 H2 second)
                  (sin_between_nonnegative a0 a1 H0 H1 first) (along_three b which a0 a1 a2)). lra.
  Qed.

  (** Equation (1), for the corner. *)
  Lemma along_corner w which a : on_circle a -> 0 < sine b ->
    along b which a (corner_x K b w a) (corner_y K b w a) = extent K b which a - arm w which.
  Proof.
    intros Ha ?. unfold along, corner_x, corner_y, extent, max_f, max_h.
    destruct which; cbn [normal_x normal_y arm];
      generalize (support K (cos_phi b a) (sin_phi b a)), (support K (- sine a) (cosine a)); intros p q;
      unfold cos_phi, sin_phi; field [(cosine_squared a Ha)]; lra.
  Qed.

  (** Lemma 2: no point of K is behind both inner walls. *)
  Lemma outside_corner w a x y : in_hallway K b w a -> K x y ->
    exists which, extent K b which a - arm w which <= along b which a x y.
  Proof.
    intros fit inside.
    destruct (normalised K b w a HK fit x y inside) as (_ & _ & [? | ?]);
      [exists RightHand | exists LeftHand]; easy.
  Qed.

  (** On each hand of the corner, that hand's inner wall is the lower. *)
  Lemma beyond_inner_wall w which a x y : upright b a -> in_hallway K b w a -> K x y ->
    on_hand which x (corner_x K b w a) -> extent K b which a - arm w which <= along b which a x y.
  Proof.
    intros Ha fit inside beside. pose proof (upright_bend b a Ha) as Hb. destruct Ha as (Q & ? & ? & ? & ?).
    destruct (outside_corner w a x y fit inside) as [other beyond].
    rewrite <- (along_corner w _ a Q Hb) in beyond. rewrite <- (along_corner w _ a Q Hb).
    destruct which, other; try easy; unfold on_hand, along, normal_x, normal_y in *;
      assert (corner_y K b w a <= y) by nra; nra.
  Qed.

  (** Subtracting a point's own values leaves kappa as it is. *)
  Lemma convex_about which x y c0 c1 c2 :
    quadrant c0 -> quadrant c1 -> quadrant c2 -> sine c0 <= sine c1 <= sine c2 ->
    let hat c := extent K b which c - along b which c x y in
    hat c1 * sin_between c0 c2 <= hat c0 * sin_between c1 c2 + hat c2 * sin_between c0 c1.
  Proof.
    intros C0 C1 C2 between. pose proof (kappa_nonnegative which c0 c1 c2 C0 C1 C2 between).
    pose proof (along_three b which c0 c1 c2 x y). unfold kappa in *. cbn. lra.
  Qed.
End Supports.
