(** Moving a shape moves all its points alike, and keeps its speeds. So a leaf may centre it, and slide it up. *)
From Coq Require Import Reals ZArith List Lra.
From Sofa Require Import Shapes Problem ShapeFacts Points LengthBound Normals Lemma20_Convexity Lemma12_FinalStrip.
From Sofa Require Import Leaf Standing StandingFacts.
Local Open Scope R_scope.

Definition moved (K L : region) (dx dy : R) : Prop := forall x y, L x y <-> K (x - dx) (y - dy).

Lemma facing_moved side K L dx dy :
  moved K L dx dy -> moved (facing side K) (facing side L) dx (if side then - dy else dy).
Proof.
  intros move x y. destruct side; [| apply move]. cbn. unfold mirror.
  replace (1 - (y - - dy)) with (1 - y - dy) by ring. apply move.
Qed.

Section Moved.
  Variables (K L : region) (dx dy : R).
  Hypotheses (HK : solid K) (move : moved K L dx dy).

  Lemma support_moved u v : support L u v = support K u v + (u * dx + v * dy).
  Proof.
    destruct (solid_attained K u v HK) as (x & y & inside & attained).
    rewrite (support_is L u v (x + dx) (y + dy)); [lra | |].
    - apply move, (region_at _ _ _ _ _ inside); ring.
    - intros x' y' ?%move%(solid_ge K u v _ _ HK). lra.
  Qed.

  Lemma ends_moved : left_end L = left_end K + dx /\ right_end L = right_end K + dx.
  Proof. unfold left_end, right_end. rewrite !support_moved. lra. Qed.

  Lemma corner_moved b w a : turning b a -> corner_x L b w a = corner_x K b w a + dx.
  Proof.
    intros [Ha ?]. unfold corner_x, max_f, max_h. rewrite !support_moved.
    generalize (support K (cos_phi b a) (sin_phi b a)), (support K (- sine a) (cosine a)). intros p q.
    unfold cos_phi, sin_phi. field [(cosine_squared a Ha)]. lra.
  Qed.

  Lemma feet_moved b a : quadrant b -> turning b a -> dy = 0 ->
    left_foot L a = left_foot K a + dx /\ right_foot L b a = right_foot K b a + dx.
  Proof.
    intros Hb [Ha inside] level. pose proof (acute b a Hb Ha inside).
    unfold left_foot, right_foot, max_f, max_h. rewrite !support_moved, level. split; field; lra.
  Qed.

  Lemma walls_moved b which a a' : quadrant b -> 0 < sin_between a a' ->
    walls_x L b which a a' = walls_x K b which a a' + dx /\ walls_y L b which a a' = walls_y K b which a a' + dy.
  Proof.
    intros b_unit%quadrant_on_circle%cosine_squared apart%Rgt_not_eq. unfold walls_x, walls_y, extent.
    rewrite !support_moved.
    generalize (support K (normal_x b which a) (normal_y b which a)),
      (support K (normal_x b which a') (normal_y b which a')).
    intros r r'.
    destruct which; unfold normal_x, normal_y, sin_between, cos_phi, sin_phi in *; split; now field [b_unit].
  Qed.

  Lemma speed_moved b w a0 a1 a2 a3 a : quadrant b -> 0 < sin_between a0 a1 -> 0 < sin_between a2 a3 ->
    speed L b w a0 a1 a2 a3 a = speed K b w a0 a1 a2 a3 a.
  Proof.
    intros Hb first last. unfold speed.
    destruct (walls_moved b LeftHand a0 a1 Hb first) as [-> ->], (walls_moved b RightHand a2 a3 Hb last) as [-> ->].
    ring.
  Qed.
End Moved.

Lemma place_moved P K L dx dy p : proper P -> shape K -> moved K L dx dy -> (is_foot p = true -> dy = 0) ->
  place L P p = place K P p + dx.
Proof.
  intros HP HK move level. destruct (ends_moved K L dx dy HK move) as [left right].
  destruct p as [| | i | i which]; try easy; cbn [place]; (destruct (nth_error _ _) as [h |] eqn:found; [| easy]);
    apply nth_error_In, (hall_inside P h HP), inside_turning in found; apply (facing_moved (is_mirrored h)) in move.
  - exact (corner_moved _ _ _ _ (facing_shape _ _ HK) move _ _ _ found).
  - destruct (feet_moved _ _ _ _ (facing_shape _ _ HK) move _ _ (pythagorean_quadrant _ (bend_pythagorean P HP)) found).
    + rewrite level by easy. destruct (is_mirrored h); ring.
    + now destruct which.
Qed.

(** ** The shapes of which a lemma speaks *)

(** [smooth] says whether the lemma's method is [ridge]. *)
Record lemma_shape (smooth : bool) (P : problem) (K : region) : Prop := {
  lemma_shape_is_shape : shape K;
  lemma_shape_fits : fits K P;
  lemma_shape_smooth : smooth = true -> fits_throughout K P
}.

Section Placing.
  Variables (smooth slid : bool) (P : problem) (K : region).
  Hypotheses (HP : proper P) (HK : lemma_shape smooth P K).

  Definition centring : R := - (left_end K + right_end K) / 2.
  Definition sliding : R := if slid then 1 - support K 0 1 else 0.
  Definition placed : region := shift centring sliding K.

  Let K_shape := lemma_shape_is_shape _ _ _ HK.

  Lemma placed_moved : moved K placed centring sliding.
  Proof. easy. Qed.

  Lemma placed_shape : shape placed.
  Proof.
    apply shape_slide; [easy |]. intros x y inside. pose proof (in_strip K K_shape x y inside). unfold sliding.
    destruct slid; [| lra].
    pose proof (support_ge K 0 1 x y K_shape inside).
    destruct (support_attained K 0 1 K_shape) as (x' & y' & ?%(in_strip K K_shape) & ?). lra.
  Qed.

  Lemma placed_centred : left_end placed = - right_end placed.
  Proof. destruct (ends_moved _ _ _ _ K_shape placed_moved) as [-> ->]. unfold centring. lra. Qed.

  Lemma placed_in_hallway side w a :
    in_hallway (facing side K) (bend P) w a -> in_hallway (facing side placed) (bend P) w a.
  Proof. destruct side; [apply in_hallway_mirror_shift | apply in_hallway_shift]. Qed.

  Lemma placed_fits h : In h (halls P) ->
    in_hallway (facing (is_mirrored h) placed) (bend P) (exit P) (rotation h).
  Proof.
    rewrite in_halls. intros listed. apply placed_in_hallway.
    destruct (is_mirrored h); now apply (lemma_shape_fits _ _ _ HK).
  Qed.

  Lemma placed_fits_between :
    smooth = true -> forall h h' a, In h (halls P) -> In h' (halls P) -> is_mirrored h' = is_mirrored h ->
    quadrant a -> sine (rotation h) <= sine a <= sine (rotation h') ->
      in_hallway (facing (is_mirrored h) placed) (bend P) (exit P) a.
  Proof.
    intros (_ & plain & mirrored)%(lemma_shape_smooth _ _ _ HK) h h' a listed%in_halls listed'%in_halls same ? ?.
    apply placed_in_hallway. rewrite same in listed'. destruct (is_mirrored h); cbn; eauto.
  Qed.

  Lemma placed_in_final_strip : has_butterfly P -> forall x y, placed x y ->
    extent placed (bend P) RightHand (final_max P) - strip_width (bend P) (exit P) (final_min P) (final_max P)
    <= along (bend P) RightHand (final_max P) x y.
  Proof.
    intros butterfly. destruct (final_inside P HP butterfly) as [first%inside_turning last%inside_turning].
    destruct (fits_butterfly K P (lemma_shape_fits _ _ _ HK) butterfly) as [centre in_butterfly].
    pose proof (fun x y (inside : K x y) =>
      lemma_12 _ _ _ _ (pythagorean_quadrant _ (bend_pythagorean P HP)) first last
        (proj2 (final_ordered P HP)) _ _ (in_strip K K_shape x y inside) (in_butterfly x y inside))
          as in_strip.
    destruct (extent_attained placed (bend P) placed_shape RightHand (final_max P))
      as (x' & y' & farthest%in_strip & <-).
    intros x y here%in_strip. unfold along, normal_x, normal_y, f_at in *. lra.
  Qed.

  Lemma placed_touches : slid = true -> exists x, placed x 1.
  Proof.
    intros yes. destruct (support_attained K 0 1 K_shape) as (x & y & inside & top). exists (x + centring).
    unfold placed, shift, sliding. rewrite yes. apply (region_at _ _ _ _ _ inside); lra.
  Qed.

  Definition standing_of : Standing := {|
    the_problem := P; the_shape := placed; is_smooth_shape := smooth; is_slid := slid;
    the_problem_proper := HP; the_shape_is_shape := placed_shape; centred := placed_centred; fits_hall := placed_fits;
    fits_between_halls := placed_fits_between; in_final_strip := placed_in_final_strip;
      touches_ceiling := placed_touches |}.
End Placing.

Lemma placed_meets P K orders : proper P -> shape K ->
  Forall (meets K P) orders -> Forall (meets (placed (may_slide orders) K) P) orders.
Proof.
  rewrite !Forall_forall. intros HP HK met [p q] listed. specialize (met _ listed).
  assert (level : (is_foot p || is_foot q)%bool = true -> sliding (may_slide orders) K = 0).
  { intros foot. unfold sliding. destruct (may_slide orders) eqn:slid; [| easy].
    apply (proj1 (forallb_forall _ _) slid) in listed. now rewrite foot in listed. }
  unfold meets in *. cbn [fst snd] in *.
  rewrite !(place_moved P K _ _ _ _ HP HK (placed_moved (may_slide orders) K)) by auto with bool. lra.
Qed.
