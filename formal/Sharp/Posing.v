(** How a smooth shape is placed throughout a lemma, and Lemmas T4 and T9: it then lies near the origin. *)

From Coq Require Import Reals List Lra.
From Sofa Require Import Placements Measuring.
From Sofa Require Import Shapes Problem ShapeFacts Window ProblemCheckProof Points.
From Sofa Require Import Normals Lemma20_Convexity Lemma12_FinalStrip Moving SharpProblem Smooth Frames.
Local Open Scope R_scope.

(** The reverse view is turned by 90 degrees. *)
Definition suits_way (back : bool) (tilt : angle) : Prop :=
  on_circle tilt /\ if back then sine tilt = 1 /\ cosine tilt = 0 else 0 < sine tilt < cosine tilt.

Definition in_position (back : bool) (tilt : angle) (K : region) : Prop :=
  if back then support K 1 0 = 1 /\ support K 0 1 = support K 0 (-1) /\ support K 0 1 <= 1 / 2
  else shape K /\ support K 0 1 = 1 /\ support K (- cosine tilt) (- sine tilt)
    = support K (cosine tilt) (- sine tilt).

Definition last_rotation (P : problem) : angle := signed (problem_way P) (final_max P).
Definition last_width (P : problem) : R := strip_width square 1 (first_psi P) (last_psi P).

(** K may have left the butterfly, but all that a leaf uses of it still holds. *)
Record posed (P : problem) (tilt : angle) (K : region) : Prop := {
  posed_solid : solid K;
  posed_fits : fits_range P K;
  posed_strip : has_strip P = true -> forall x y x' y', K x y -> K x' y' ->
    f_at (bend P) (last_rotation P) x' y' - last_width P <= f_at (bend P) (last_rotation P) x y;
  posed_position : in_position (goes_back P) tilt K
}.

Lemma square_quadrant : quadrant square.
Proof. unfold quadrant. cbn. lra. Qed.

Lemma has_position back tilt K : suits_way back tilt -> shape K ->
  exists dx dy, in_position back tilt (shift dx dy K).
Proof.
  intros [_ suits] HK.
  pose proof (fun dx dy => support_moved K (shift dx dy K) dx dy HK (fun x y => iff_refl _)) as moves.
  destruct (support_attained K 0 1 HK) as (x1 & y1 & top%(in_strip K HK) & ?).
  destruct back; unfold in_position.
  - exists (1 - support K 1 0), ((support K 0 (-1) - support K 0 1) / 2). rewrite !moves.
    destruct (support_attained K 0 (-1) HK) as (x0 & y0 & ?%(in_strip K HK) & ?). lra.
  - exists ((support K (- cosine tilt) (- sine tilt) - support K (cosine tilt) (- sine tilt)) /
      (2 * cosine tilt)),
      (1 - support K 0 1).
    rewrite !moves. split; [| split; field; lra]. apply shape_slide; [easy |]. intros x y inside.
    pose proof (in_strip K HK x y inside). pose proof (support_ge K 0 1 x y HK inside). lra.
Qed.

Theorem can_pose P tilt K : sharp_problem P -> suits_way (goes_back P) tilt -> smooth_shape P K ->
  exists L, posed P tilt L /\ forall T, small L T -> small K T.
Proof.
  intros HP suits [HK fit butterfly]. destruct (has_position _ _ K suits HK) as (dx & dy & position).
  exists (shift dx dy K). split; [split |].
  - now apply solid_shift, shape_solid.
  - intros s t ? ? k1 k2 ? ? ?. now apply in_hallway_shift, fit.
  - intros present. destruct (strip_angles P HP present) as (first & last & rising), (butterfly present)
      as [centre inside].
    assert (across : forall x y, K x y ->
      0 <= f_at square (last_psi P) (x - centre) (if goes_back P then 1 - y else y)
      <= last_width P).
    { intros x y Kxy. pose proof (in_strip K HK x y Kxy).
      apply (lemma_12 _ _ _ _ square_quadrant first last rising).
      - destruct (goes_back P); lra.
      - apply inside. destruct (goes_back P); [apply (region_at K _ _ _ _ Kxy); ring | easy]. }
    intros x y x' y' here%across there%across. unfold last_rotation. rewrite !f_at_psi, <- full_turn_is.
    fold (turn_of P) (last_psi P) (goes_back P). unfold f_at in *. destruct (goes_back P); lra.
  - exact position.
  - intros T. apply (small_copy _ _ 1 0 0 1 dx dy); [unfold orthonormal; lra |].
    intros x y inside. apply (region_at K _ _ _ _ inside); ring.
Qed.

(** ** Reach *)

Lemma near_box (K : region) A B : (forall x y, K x y -> - A <= x <= A /\ - B <= y <= B) ->
  near_origin (A + B) K.
Proof.
  intros box u v x y unit [wide tall]%box. assert (Hu : -1 <= u <= 1) by nra.
  assert (Hv : -1 <= v <= 1) by nra.
  apply Rplus_le_compat; [clear - Hu wide | clear - Hv tall]; nra.
Qed.

Lemma forward_near K tilt b a : suits_way false tilt -> in_position false tilt K ->
  upright b a -> in_hallway K b 1 a -> hallway_window b 1 a <= 11 -> near_origin (7 + 1) K.
Proof.
  intros [_ suits] (HK & _ & balanced) Ha fit short. apply near_box. intros x y inside.
  pose proof (in_strip K HK x y inside) as Hy. split; [| lra].
  assert (one_side : forall k, k = 1 \/ k = -1 ->
    support K (k * cosine tilt) (- sine tilt) = support K (- k * cosine tilt) (- sine tilt) -> k * x <= 7).
  { intros k sign same. pose proof (support_ge K (k * cosine tilt) (- sine tilt) x y HK inside) as here.
    destruct (support_attained K (- k * cosine tilt) (- sine tilt) HK) as (x' & y' & other & there).
    pose proof (in_strip K HK x' y' other) as Hy'.
    pose proof (length_in_hallway K b 1 a HK Ha (Rle_refl 1) fit _ _ _ _ inside other).
    pose proof (length_in_hallway K b 1 a HK Ha (Rle_refl 1) fit _ _ _ _ other inside).
    assert (sine tilt * (y - y') <= cosine tilt) by (clear - suits Hy Hy'; nra).
    assert (k * (x + x') <= 1) by (apply Rmult_le_reg_r with (cosine tilt); lra).
    destruct sign as [-> | ->]; lra. }
  pose proof (one_side 1) as right. pose proof (one_side (-1)) as left.
  replace (- -1 * cosine tilt) with (cosine tilt) in left by ring. rewrite Rmult_1_l in right.
  replace (-1 * cosine tilt) with (- cosine tilt) in left by ring.
  replace (- (1) * cosine tilt) with (- cosine tilt) in right by ring. lra.
Qed.

(** Lemma T4, for any hallway whose walls both face right. *)
Lemma reverse_near K tilt b a W : solid K -> in_position true tilt K -> in_hallway K b 1 a -> 0 <= W ->
  (forall which, 0 < normal_x b which a /\ 1 + Rabs (normal_y b which a) <= W * normal_x b which a) ->
  near_origin (W + 1 + 1) K.
Proof.
  intros HK (top & centred & narrow) fit ? slopes.
  assert (thin : forall x y, K x y -> - (1 / 2) <= y <= 1 / 2).
  { intros x y inside. pose proof (solid_ge K 0 1 x y HK inside).
    pose proof (solid_ge K 0 (-1) x y HK inside). lra. }
  apply near_box. intros x y inside. pose proof (thin x y inside) as Hy. split; [| lra].
  pose proof (solid_ge K 1 0 x y HK inside). destruct (solid_attained K 1 0 HK) as (x' & y' & other & ?).
  destruct (outside_corner K b HK 1 a x y fit inside) as [which beyond], (slopes which) as [positive steep].
  pose proof (extent_ge K b HK which a x' y' other) as within. apply thin in other. unfold along in *.
  assert (arm 1 which = 1) by now destruct which.
  assert (normal_y b which a * (y - y') <= Rabs (normal_y b which a)) by (clear - Hy other; split_Rabs; nra).
  enough (x' - x <= W) by lra. apply Rmult_le_reg_r with (1 := positive). lra.
Qed.
