(** The area of Statement.v, bounded by slices in any direction. *)

From Coq Require Import Reals Lra Psatz.
From Coquelicot Require Import Coquelicot.
From Sofa Require Import Shapes ShapeFacts Area Statement Continuity Plane Placements.
From Sofa Require Import OuterMeasure AffineMaps Graphs.
Open Scope R_scope.

Lemma continuity_integrable (f : R -> R) a b : continuity f -> exists I : R, is_RInt f a b I.
Proof. intros H. apply (ex_RInt_continuous f). intros x _. apply continuity_pt_filterlim, H. Qed.

Lemma large_of_set S T : ~ area_at_most S T -> large (region_of S) T.
Proof. intros Hlarge H. apply Hlarge, (area_at_most_subset _ _ _ _ H); [now intros [x y] | lra]. Qed.

(** (p, q) and (r, s) are perpendicular unit vectors. *)
Definition orthonormal (p q r s : R) : Prop := p * p + r * r = 1 /\ q * q + s * s = 1 /\ p * q + r * s = 0.

Lemma orthonormal_isometry p q r s c d : orthonormal p q r s -> isometry (affine p q r s c d).
Proof.
  intros (E1 & E2 & E3). apply isometry_squares. intros [x y] [x' y']. unfold square_distance. simpl.
  apply (f_equal (Rmult ((x - x') * (x - x')))) in E1. apply (f_equal (Rmult ((y - y') * (y - y')))) in E2.
  apply (f_equal (Rmult ((x - x') * (y - y')))) in E3. lra.
Qed.

Lemma large_copy (K L : region) p q r s c d T : orthonormal p q r s ->
  (forall x y, K x y -> L (p * x + q * y + c) (r * x + s * y + d)) -> large K T -> large L T.
Proof.
  intros Hg%(orthonormal_isometry _ _ _ _ c d) Hsub Hlarge H.
  apply Hlarge, (isometry_keeps_upper_bounds _ _ _ Hg), (area_at_most_subset _ _ _ _ H); [| lra].
  intros z ([x y] & Hin & ->). now apply Hsub.
Qed.

Lemma large_not_area_le K T : large K T -> ~ area_le K T.
Proof.
  intros Hlarge (a & b & f & g & If & Ig & Hab & Hf & Hg & HT & Hfg & Hin).
  apply Hlarge, (area_at_most_subset _ _ _ _ (area_at_most_between a b Hab f g If Ig Hf Hg Hfg));
    [| exact HT].
  intros [x y]. apply Hin.
Qed.

Lemma large_weaken K T T' : large K T -> T' <= T -> large K T'.
Proof. intros Hlarge Hle H. now apply Hlarge, (area_at_most_subset _ _ _ _ H). Qed.

Lemma large_mirror K T : large K T -> large (mirror K) T.
Proof.
  apply (large_copy _ _ 1 0 0 (-1) 0 1); [unfold orthonormal; lra |].
  intros x y H. apply (region_at K _ _ _ _ H); lra.
Qed.

Lemma large_scale K k T : 0 < k -> large K T -> large (scale k K) (T * (k * k)).
Proof.
  intros Hk Hlarge H. apply Hlarge, (affine_preimage _ (set_of (scale k K)) k 0 0 k 0 0); [nra | |].
  - intros [x y] Hin. apply (region_at K _ _ _ _ Hin); field; lra.
  - apply (area_at_most_subset _ _ _ _ H); [easy |]. rewrite Rabs_pos_eq; nra.
Qed.

(** Every bound on an area in the reductions is this one. In turned coordinates, a set lies in a strip
    of width 1, and each slice across it lies in an interval of length w/|k|. *)
Lemma slices_are_long K T w p q r s c k (g : R -> R) :
  0 < w -> large K T -> orthonormal p q r s -> continuity g ->
  (forall x y, K x y -> c <= p * x + q * y <= c + 1 /\
     g (p * x + q * y) <= k * (r * x + s * y) <= g (p * x + q * y) + w) ->
  T * Rabs k < w.
Proof.
  intros Hw Hlarge Hortho Hg Hin.
  destruct (Req_dec k 0) as [-> | Hk%Rabs_pos_lt]; [rewrite Rabs_R0; lra |].
  assert (exists r' s', orthonormal p q r' s' /\ forall x y, k * (r * x + s * y) = Rabs k * (r' * x + s' * y))
    as (r' & s' & Hortho' & E).
  { unfold Rabs, orthonormal in *. destruct Rcase_abs; [exists (- r), (- s) | exists r, s];
      (split; [lra | intros; lra]). }
  apply Rnot_le_lt. intros HT.
  set (band X Y := c <= X <= c + 1 /\ g X <= Y <= g X + w).
  apply (large_not_area_le (fun X Y => band X (Rabs k * Y)) T).
  { apply (large_copy K _ p q r' s' 0 0); auto. intros x y H%Hin. now rewrite !Rplus_0_r, <- E. }
  apply (area_weaken _ (w / (1 * Rabs k))); [| apply Rle_div_l; lra].
  apply (area_preimage band _ 1 0 (Rabs k) 0); [lra | exact Hk | intros x y; now rewrite !Rplus_0_r, Rmult_1_l |].
  destruct (continuity_integrable g c (c + 1) Hg) as [I HI].
  exists c, (c + 1). do 4 eexists. split; [lra |]. split; [exact HI |].
  split; [exact (integral_affine _ _ _ _ 1 w HI) |]. unfold band. simpl. repeat split; intros; lra.
Qed.

(** K lies in a strip of width w that leans by the angle d. *)
Definition leans (K : region) (w d : R) : Prop :=
  exists c, forall x y, K x y -> c <= h_at (angle_at d) x y <= c + w.

Lemma unit_circle d : sin d * sin d + cos d * cos d = 1.
Proof. apply sin2_cos2. Qed.

Lemma shape_leans K : shape K -> leans K 1 0.
Proof. intros HK. exists 0. intros x y H%(in_strip K HK). unfold h_at. simpl. rewrite sin_0, cos_0. lra. Qed.

(** Strips of the widths 1 and w at an angle e meet in area w/|sin e|. *)
Lemma two_strips K T w d d' : 0 < w -> large K T -> leans K 1 d -> leans K w d' ->
  T * Rabs (sin (d - d')) < w.
Proof.
  intros Hw Hlarge [c Hc] [c' Hc']. pose proof (unit_circle d) as Hunit.
  apply (slices_are_long K T w (- sin d) (cos d) (cos d) (sin d) c _ (fun X => c' - cos (d - d') * X)
    Hw Hlarge);
    [unfold orthonormal; lra | continuous |].
  intros x y H. split; [exact (Hc x y H) |]. specialize (Hc' x y H).
  rewrite <- (Rmult_1_r (h_at _ _ _)), <- Hunit in Hc' at 1 2.
  rewrite sin_minus, cos_minus. unfold h_at in Hc'. simpl in Hc'. lra.
Qed.

(** The same for horizontal slices of a shape. *)
Lemma rows_are_long K T w k (g : R -> R) : 0 < w -> shape K -> large K T -> continuity g ->
  (forall x y, K x y -> g y <= k * x <= g y + w) -> T * Rabs k < w.
Proof.
  intros Hw HK Hlarge Hg Hin.
  apply (slices_are_long K T w 0 1 1 0 0 k g Hw Hlarge); [unfold orthonormal; lra | exact Hg |].
  intros x y H. replace (0 * x + 1 * y) with y by ring.
  pose proof (in_strip K HK x y H). apply Hin in H. lra.
Qed.
