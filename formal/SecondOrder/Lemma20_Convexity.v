(** The angles between normals, and Lemma 20: supports are convex. *)
From Coq Require Import Reals Lra.
From Sofa Require Import Shapes ShapeFacts Points Normals.
Local Open Scope R_scope.

(** ** Angles *)

(** The form in which [ring] can use that an angle's vector has length 1. *)
Lemma cosine_squared a : quadrant a -> cosine a * cosine a = 1 - sine a * sine a.
Proof. unfold quadrant. lra. Qed.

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

Lemma sin_phi_le b a a' : quadrant b -> turning b a -> turning b a' -> sine a <= sine a' -> sin_phi b a <= sin_phi b a'.
Proof. intros Hb [Ha ?] [Ha' ?] ?. apply (outer_angles_farthest a a' b); easy || lra. Qed.

Lemma normal_y_positive b which a : quadrant b -> turning b a -> 0 < normal_y b which a.
Proof. intros Hb [Ha inside]. destruct which; apply (acute b a Hb Ha inside). Qed.

Lemma normal_unit b which a : quadrant b -> quadrant a ->
  normal_x b which a * normal_x b which a + normal_y b which a * normal_y b which a = 1.
Proof. intros Hb Ha. destruct which; [cbn; unfold quadrant in *; lra | now apply phi_unit]. Qed.

Lemma arm_positive w which : 1 <= w -> 0 < arm w which.
Proof. destruct which; cbn; lra. Qed.

(** ** Supports *)

Lemma along_three b which a0 a1 a2 x y :
  along b which a1 x y * sin_between a0 a2
    = along b which a0 x y * sin_between a1 a2 + along b which a2 x y * sin_between a0 a1.
Proof. destruct which; unfold along, sin_between; cbn; unfold cos_phi, sin_phi; ring. Qed.

Section Supports.
  Variables (K : region) (b : angle).
  Hypothesis HK : shape K.

  Lemma extent_ge which a x y : K x y -> along b which a x y <= extent K b which a.
  Proof. now apply support_ge. Qed.

  Lemma extent_attained which a : exists x y, K x y /\ along b which a x y = extent K b which a.
  Proof. now apply support_attained. Qed.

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
  Lemma along_corner w which a : quadrant a -> 0 < sine b ->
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
End Supports.
