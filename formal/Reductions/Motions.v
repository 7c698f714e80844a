(** The motions of Statement.v are the paths of placements. *)

From Coq Require Import Reals Lra Psatz.
From Sofa Require Import Shapes ShapeFacts Statement Continuity Lifting Plane Placements Measuring.
Open Scope R_scope.

Lemma angle_eq a a' : sine a = sine a' -> cosine a = cosine a' -> a = a'.
Proof. destruct a, a'. simpl. congruence. Qed.

Lemma placement_eq p q : sine (turn p) = sine (turn q) -> cosine (turn p) = cosine (turn q) ->
  corner_u p = corner_u q -> corner_v p = corner_v q -> p = q.
Proof. destruct p as [[]], q as [[]]. simpl. congruence. Qed.

Lemma right_angle_square : angle_at (PI / 2) = square.
Proof. apply angle_eq; [apply sin_PI2 | apply cos_PI2]. Qed.

(** Unfolds to polynomials in the sines and cosines. *)
Ltac coordinates :=
  unfold zigzag, first_arm, second_arm, middle_arm, last_arm, corridor, hallway,
    wall_f, wall_h, f_at, h_at, cos_phi, sin_phi in *; simpl in *.

(** ** Time *)

Definition clamp (t : R) : R := Rmax 0 (Rmin t 1).

Lemma clamp_inside t : 0 <= t <= 1 -> clamp t = t.
Proof. intros. unfold clamp. now rewrite Rmin_left, Rmax_right. Qed.

Lemma continuity_clamped f : continuous_in_time f -> continuity (fun t => f (clamp t)).
Proof.
  assert (Hrange : forall t, 0 <= clamp t <= 1)
    by (intros t; unfold clamp, Rmin; destruct Rle_dec; extrema; lra).
  intros H. apply continuity_near. intros t eps Heps.
  destruct (H (clamp t) eps (Hrange t) Heps) as (delta & Hdelta & Hnear).
  exists delta. split; [exact Hdelta |]. intros t' Ht'%Rabs_def2. apply Hnear; [apply Hrange |].
  apply Rabs_def1; unfold clamp, Rmin; do 2 destruct (Rle_dec _ 1); extrema; lra.
Qed.

Lemma continuity_in_time f : continuity f -> continuous_in_time f.
Proof.
  rewrite continuity_near. intros H t eps _ (delta & Hdelta & Hnear)%(H t). eauto.
Qed.

Lemma path_has_angle path : is_path path -> unturned (path 0) -> exists theta, angle_along path theta.
Proof.
  intros [Hs Hc _ _ Hunit] (Hs0 & Hc0 & _).
  destruct (continuous_angle _ _ Hc Hs Hunit Hc0 Hs0) as (theta & Htheta & H0 & Hlift).
  exists theta. repeat (split; [assumption |]). intros t []%Hlift. now apply angle_eq.
Qed.

(** ** From a motion to a path *)

Section FromMotion.
  Variables (b : angle) (m : R -> point -> point).
  Hypotheses (Hb : 0 < sine b) (Hm : motion m).

  Let X p t := fst (m (clamp t) p).
  Let Y p t := snd (m (clamp t) p).
  Let determinant t :=
    (X (1, 0) t - X (0, 0) t) * (Y (0, 1) t - Y (0, 0) t) - (Y (1, 0) t - Y (0, 0) t) * (X (0, 1) t - X (0, 0) t).

  Let X_continuous p : continuity (X p).
  Proof. apply (continuity_clamped (fun t => fst (m t p))), Hm. Qed.
  Let Y_continuous p : continuity (Y p).
  Proof. apply (continuity_clamped (fun t => snd (m t p))), Hm. Qed.

  (** The determinant is 1 or -1, so it stays 1. *)
  Lemma keeps_orientation t : 0 <= t <= 1 -> determinant t = 1.
  Proof.
    destruct Hm as (Hstart & Hrigid & _).
    assert (Hsquare : forall t, 0 <= t <= 1 -> determinant t * determinant t = 1).
    { intros s Hs. destruct (isometry_affine _ (Hrigid s Hs)) as (E1 & E2 & E3 & _).
      unfold determinant, X, Y. rewrite clamp_inside by exact Hs.
      assert (Hlagrange : forall p q r u, (p * u - q * r) * (p * u - q * r) =
        (p * p + q * q) * (r * r + u * u) - (p * r + q * u) * (p * r + q * u)) by (intros; ring).
      rewrite Hlagrange, E1, E2, E3. ring. }
    intros Ht. enough (0 < determinant t) by (specialize (Hsquare t Ht); nra).
    apply stays_above; [| | | exact Ht].
    - unfold determinant. continuous; auto.
    - unfold determinant, X, Y. rewrite clamp_inside, !Hstart by lra. simpl. lra.
    - intros s E%Hsquare E0. rewrite E0 in E. lra.
  Qed.

  Theorem path_of_motion : exists path, is_path path /\ path 0 = at_rest /\
    forall t p, 0 <= t <= 1 -> m t p = placed b (path t) p.
  Proof.
    destruct Hm as (Hstart & Hrigid & _).
    exists (fun t => {| turn := {| sine := Y (0, 0) t - Y (1, 0) t; cosine := X (1, 0) t - X (0, 0) t |};
                        corner_u := - sine b * X (0, 0) t - cosine b * Y (0, 0) t;
                        corner_v := - Y (0, 0) t |}).
    split; [| split].
    - split; simpl; continuous; auto. intros t Ht.
      destruct (isometry_affine _ (Hrigid t Ht)) as (E & _).
      unfold on_circle, X, Y. simpl. rewrite clamp_inside; lra.
    - unfold X, Y. rewrite clamp_inside, !Hstart by lra. apply placement_eq; simpl; lra.
    - intros t [x y] Ht. pose proof (keeps_orientation t Ht) as Hdet.
      destruct (isometry_affine _ (Hrigid t Ht)) as (E1 & E2 & _ & ->).
      unfold placed, determinant, X, Y in *. rewrite clamp_inside in * by exact Ht. coordinates.
      destruct (m t (0, 0)) as [x0 y0], (m t (1, 0)) as [x1 y1], (m t (0, 1)) as [x2 y2]. simpl in *.
      destruct (two_squares_zero (x2 - x0 + (y1 - y0)) (y2 - y0 - (x1 - x0))); [lra |].
      replace x2 with (x0 - (y1 - y0)) by lra. replace y2 with (y0 + (x1 - x0)) by lra.
      f_equal; field; lra.
  Qed.
End FromMotion.

Lemma placed_at_rest b p : placed b at_rest p = p.
Proof. destruct p. unfold placed. coordinates. f_equal; lra. Qed.

(** ** Corridors *)

(** A set of Statement.v, as a part of the corridor. *)
Definition describes (b : angle) (C : part) (A : set) : Prop :=
  forall x y, A (x, y) <-> C (x * sine b + y * cosine b) y.

Lemma described b C A p x y : 0 < sine b -> describes b C A ->
  A (placed b p (x, y)) <-> C (wall_f b p x y) (wall_h p x y).
Proof.
  intros Hb H. unfold placed. rewrite (H _ _).
  replace (_ * sine b + _) with (wall_f b p x y) by (coordinates; field; lra). reflexivity.
Qed.

Section Corridor.
  Variables (b : angle) (w : R) (C last : part) (A0 A A1 : set).
  Hypotheses (Hb : 0 < sine b) (H0 : describes b (first_arm w) A0) (H : describes b C A)
    (H1 : describes b last A1).

  Lemma journey_of_motion m S : carries m S A0 A A1 ->
    exists path, journey b w C last (region_of S) path /\ forall t p, 0 <= t <= 1 ->
      m t p = placed b (path t) p.
  Proof.
    intros [Hm Hin]. destruct (path_of_motion b m Hb Hm) as (path & Hpath & Hrest & E).
    exists path. split; [| exact E]. split; [exact Hpath | now rewrite Hrest | | |].
    - intros x y Hp%Hin. apply (described b _ A0); auto. now rewrite Hrest, placed_at_rest.
    - intros t Ht x y Hp%Hin. apply (described b _ A); auto. rewrite <- E by exact Ht. now apply Hp.
    - intros x y Hp%Hin. apply (described b _ A1); auto. rewrite <- E by lra. apply Hp.
  Qed.
End Corridor.

Lemma describes_before b w : describes (angle_at b) (first_arm w) (arm_before b 1 w).
Proof. easy. Qed.

Lemma describes_after b w : describes (angle_at b) (second_arm w) (arm_after b 1 w).
Proof. easy. Qed.

Lemma describes_corner b w :
  describes (angle_at b) (corridor w) (fun p => arm_before b 1 w p \/ arm_after b 1 w p).
Proof. intros x y. coordinates. lra. Qed.

Definition reflected (C : part) : part := fun f h => C f (1 - h).

Lemma describes_z_first : describes square (first_arm 1) (z_first 1).
Proof. intros x y. coordinates. lra. Qed.

Lemma describes_z_last D : describes square (reflected (last_arm D)) (z_last 1 D).
Proof. intros x y. unfold reflected. coordinates. lra. Qed.

Lemma describes_z D :
  describes square (reflected (zigzag D)) (fun p => z_first 1 p \/ z_middle 1 D p \/ z_last 1 D p).
Proof. intros x y. unfold reflected. coordinates. lra. Qed.

(** ** Reflecting a journey round a right angle *)

Definition reflect (p : placement) : placement :=
  {| turn := {| sine := - sine (turn p); cosine := cosine (turn p) |};
     corner_u := corner_u p - sine (turn p); corner_v := cosine (turn p) - 1 - corner_v p |}.

Lemma reflect_at_rest : reflect at_rest = at_rest.
Proof. apply placement_eq; simpl; lra. Qed.

Lemma journey_reflected (C last C' last' : part) (K K' : region) path :
  (forall x y, K' x y -> K x (1 - y)) ->
  (forall f h, C f (1 - h) -> C' f h) -> (forall f h, last f (1 - h) -> last' f h) ->
  journey square 1 C last K path -> journey square 1 C' last' K' (fun t => reflect (path t)).
Proof.
  intros HK HC Hlast [[Hs Hc Hu Hv Hunit] H0 Hstart Hstay Hend].
  assert (Hreflect : forall B B' : part, (forall f h, B f (1 - h) -> B' f h) ->
                     forall p, lies_in square B K p -> lies_in square B' K' (reflect p)).
  { intros B B' HB p Hin x y H%HK%Hin. apply HB, (region_at B _ _ _ _ H); coordinates; ring. }
  split; eauto.
  - split; simpl; continuous. intros t E%Hunit. unfold on_circle in *. simpl. lra.
  - unfold unturned in *. simpl. lra.
  - apply (Hreflect (first_arm 1)); [coordinates; intros; lra | exact Hstart].
Qed.
