(** Lemma Z4 of docs/z-corridor.md: the final angle of a sofa in the Z-shaped corridor. *)

From Coq Require Import Reals Lra Psatz.
From Sofa Require Import Shapes ShapeFacts ClaimCheck Continuity Placements Measuring Motions FinalAngle Turn
  OneCornerAtATime.
Open Scope R_scope.

(** K, in axes turned by d and raised by c. *)
Definition turned (K : region) (d c : R) : region := fun X Y =>
  exists x y, K x y /\ X = cos d * x + sin d * y + 0 /\ Y = - sin d * x + cos d * y + - c.

Section Turned.
  Variables (K : region) (d c : R).

  Lemma turned_large T : large K T -> large (turned K d c) T.
  Proof.
    apply (large_copy _ _ (cos d) (sin d) (- sin d) (cos d) 0 (- c)).
    - pose proof (unit_circle d). unfold orthonormal. lra.
    - intros x y H. now exists x, y.
  Qed.

  Lemma turned_shape : shape K -> (forall x y, K x y -> c <= h_at (angle_at d) x y <= c + 1) -> shape (turned K d c).
  Proof.
    intros HK Hstrip. apply (shape_image K _ (cos d) (sin d) 0 (- sin d) (cos d) (- c) HK).
    - intros x y H. now exists x, y.
    - easy.
    - intros X Y (x & y & H%Hstrip & _ & ->). coordinates. lra.
  Qed.

  Lemma turned_first r : in_hallway K square 1 (angle_at (d + r)) ->
    in_hallway (turned K d c) square 1 (angle_at r).
  Proof.
    intros (u & v & Hin). exists (u - c * sin r), (v - c * cos r).
    intros X Y (x & y & H%Hin & -> & ->). coordinates. rewrite sin_plus, cos_plus in H. lra.
  Qed.

  Lemma turned_second r : in_second_hallway K (angle_at (d + r)) -> in_second_hallway (turned K d c) (angle_at r).
  Proof.
    intros (u & v & Hin). exists (u + c * sin r), (v + c * cos r).
    intros X Y (x & y & H%Hin & -> & ->). coordinates. rewrite sin_plus, cos_plus in H. lra.
  Qed.

  Lemma turned_strip r : leans K 1 (d + r - PI / 2) ->
    exists t, forall X Y, turned K d c X Y -> t <= f_at square (angle_at r) X Y <= t + 1.
  Proof.
    intros [t Hin]. exists (t - c * sin r). intros X Y (x & y & H%Hin & -> & ->). coordinates.
    rewrite sin_minus, cos_minus, sin_PI2, cos_PI2, sin_plus, cos_plus in H. lra.
  Qed.
End Turned.

(** From the strips that lean least and most, and both hallways at all the angles between. *)
Lemma final_angle_of_spells K T least most : shape K -> large K T -> 0 <= most - least <= PI / 2 ->
  leans K 1 least -> leans K 1 most ->
  (forall r, most <= r <= PI / 2 + least ->
    in_hallway K square 1 (angle_at r) /\ in_second_hallway K (angle_at r)) ->
  exists L beta, shape L /\ large L T /\ final_angle Zigzag square 1 T L beta.
Proof.
  intros HK Hlarge Hspread Hleast Hmost Hspells.
  pose proof (two_strips K T 1 _ _ Rlt_0_1 Hlarge Hmost Hleast) as Hthin.
  pose proof PI_RGT_0. rewrite Rabs_pos_eq in Hthin by (apply sin_ge_0; lra). destruct Hmost as [c Hstrip].
  exists (turned K most c), (angle_at (PI / 2 - (most - least))).
  split; [now apply turned_shape |]. split; [now apply turned_large |]. split.
  - apply quadrant_at. lra.
  - apply SIN_bound.
  - coordinates. rewrite cos_shift. lra.
  - intros a Ha Hle. destruct (radians_below a (PI / 2 - (most - least)) Ha) as (r & Hr & ->);
      [lra | exact Hle | lra |].
    apply turned_first, Hspells. lra.
  - intros [s k] Ha Hle.
    destruct (radians_below {| sine := k; cosine := s |} (PI / 2 - (most - least))) as (r & Hr & E);
      [unfold quadrant in *; simpl in *; lra | lra | exact Hle | lra |].
    apply (second_is_mirrored _ {| sine := k; cosine := s |}). rewrite E. apply turned_second, Hspells. lra.
  - intros _. apply turned_strip. now replace (most + _ - _) with least by ring.
Qed.

Lemma leans_little K T d : shape K -> large K T -> 1 <= T * half_root -> leans K 1 d ->
  - (PI - PI / 4) <= d <= PI - PI / 4 -> - (PI / 4) <= d <= PI / 4.
Proof.
  intros HK Hlarge HT Hleans Hd. pose proof PI_RGT_0.
  assert (Hsmall : Rabs (sin d) < half_root).
  { pose proof (two_strips K T 1 _ _ Rlt_0_1 Hlarge Hleans (shape_leans K HK)) as Hthin.
    rewrite Rminus_0_r in Hthin.
    destruct half_root_facts as (_ & _ & Hsize). clear - Hthin HT Hsize. assert (0 < T) by nra. nra. }
  assert (Hbig : forall r, PI / 4 <= r <= PI - PI / 4 -> half_root <= sin r).
  { intros r Hr. destruct (Rle_dec r (PI / 2)); [| rewrite <- sin_PI_x]; apply sin_incr_1; lra. }
  apply Rabs_def2 in Hsmall. pose proof (Hbig d) as Hplus. pose proof (Hbig (- d)) as Hminus.
  rewrite sin_neg in Hminus. lra.
Qed.

Theorem Z4 D T K : 7 <= D -> 1 <= T * half_root -> shape K -> large K T ->
  travels square 1 (zigzag D) (last_arm D) K ->
  exists L beta, shape L /\ large L T /\ final_angle Zigzag square 1 T L beta.
Proof.
  intros HD HT HK Hlarge [path Hjourney]. pose proof PI_RGT_0.
  destruct (path_has_angle path) as [theta Hangle]; try apply Hjourney.
  pose proof (Z1 D T K path theta HD HT HK Hlarge Hjourney Hangle) as Hrange.
  destruct (Z3 D T K path theta) as (t1 & t2 & Ht1 & Ht2 & Hfirst & Hsecond & Hd1 & Hd2); auto.
  assert (Hd3 : leans K 1 (theta 1)) by now apply (last_strip_holds D K path).
  pose proof (shape_leans K HK) as Hd0. destruct Hangle as (Htheta & Hzero & _).
  set (least := Rmin (Rmin 0 (theta t1 - PI / 2)) (Rmin (theta t2 - PI / 2) (theta 1))).
  set (most := Rmax (Rmax 0 (theta t1 - PI / 2)) (Rmax (theta t2 - PI / 2) (theta 1))).
  set (upright d := leans K 1 d /\ - (PI / 4) <= d <= PI / 4).
  assert (upright least /\ upright most) as [[Hleast ?] [Hmost ?]].
  { pose proof (Hrange t1 Ht1). pose proof (Hrange t2 Ht2). pose proof (Hrange 1 ltac:(lra)).
    split; [unfold least; repeat apply Rmin_case | unfold most; repeat apply Rmax_case];
      (split; [| apply (leans_little K T)]; (assumption || lra)). }
  assert (least <= 0 /\ least <= theta t1 - PI / 2 /\ least <= theta t2 - PI / 2)
    by (unfold least; repeat apply Rmin_case_strong; lra || (intros; extrema; lra)).
  assert (0 <= most /\ theta 1 <= most)
    by (unfold most; repeat apply Rmax_case_strong; lra || (intros; extrema; lra)).
  apply (final_angle_of_spells K T least most); auto; [lra |]. intros r Hr. split.
  - destruct (intermediate theta 0 t1 r Htheta) as (t & Ht & <-); [lra | lra | auto].
  - destruct (intermediate theta t2 1 r Htheta) as (t & Ht & <-); [lra | lra | auto].
Qed.
