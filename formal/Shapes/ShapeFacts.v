(** Supports and spans of shapes, their images, and Lemma 2. *)

From Coq Require Import Reals Lra Psatz ZArith List.
From Coquelicot Require Import Coquelicot.
From Sofa Require Import Shapes Problem.
Open Scope R_scope.

(** A shape that may have left the strip. *)
Record solid (K : region) : Prop := {
  solid_maximum : forall a b, exists x y, K x y /\ forall x' y', K x' y' -> a * x' + b * y' <= a * x + b * y;
  solid_unbroken : forall a b t x1 y1 x2 y2, K x1 y1 -> K x2 y2 ->
    a * x1 + b * y1 <= t <= a * x2 + b * y2 -> exists x y, K x y /\ a * x + b * y = t
}.

Lemma shape_solid K : shape K -> solid K.
Proof. now intros []. Qed.
Coercion shape_solid : shape >-> solid.

(** ** Supports *)

Lemma support_is (K : region) a b x y :
  K x y -> (forall x' y', K x' y' -> a * x' + b * y' <= a * x + b * y) ->
  support K a b = a * x + b * y.
Proof.
  intros Hin Hmax. unfold support.
  rewrite (is_lub_Rbar_unique _ (a * x + b * y)); [reflexivity | split].
  - intros t (x' & y' & H & ->). now apply Hmax.
  - intros m Hm. apply Hm. now exists x, y.
Qed.

Lemma solid_attained K a b : solid K -> exists x y, K x y /\ a * x + b * y = support K a b.
Proof.
  intros HK. destruct (solid_maximum K HK a b) as (x & y & Hin & Hmax).
  exists x, y. now rewrite (support_is K a b x y).
Qed.

Lemma solid_ge K a b x y : solid K -> K x y -> a * x + b * y <= support K a b.
Proof.
  intros HK H. destruct (solid_maximum K HK a b) as (x0 & y0 & Hin & Hmax).
  rewrite (support_is K a b x0 y0); auto.
Qed.

Definition support_attained K a b (HK : shape K) := solid_attained K a b HK.
Definition support_ge K a b x y (HK : shape K) := solid_ge K a b x y HK.

Lemma shape_spans K : shape K -> exists a b, a <= b /\ spans K a b.
Proof.
  intros HK.
  destruct (has_maximum K HK (-1) 0) as (a & ya & Ha & Hleft).
  destruct (has_maximum K HK 1 0) as (b & yb & Hb & Hright).
  exists a, b. split; [specialize (Hright _ _ Ha); lra |]. intros x. split.
  - intros Hx.
    destruct (skips_no_value K HK 1 0 x _ _ _ _ Ha Hb) as (x' & y & Hin & E); [lra |].
    exists y. now replace x with x' by lra.
  - intros [y H]. specialize (Hleft _ _ H). specialize (Hright _ _ H). lra.
Qed.

(** ** Images *)

Lemma region_at (K : region) x y x' y' : K x y -> x = x' -> y = y' -> K x' y'.
Proof. now intros H <- <-. Qed.

(** The affine image of a solid is a solid. *)
Lemma solid_image (K L : region) p q r p' q' r' :
  solid K ->
  (forall x y, K x y -> L (p * x + q * y + r) (p' * x + q' * y + r')) ->
  (forall X Y, L X Y -> exists x y, K x y /\ X = p * x + q * y + r /\ Y = p' * x + q' * y + r') ->
  solid L.
Proof.
  intros HK Hto Hfrom. split.
  - intros a b.
    destruct (solid_maximum K HK (a * p + b * p') (a * q + b * q')) as (x & y & Hin & Hmax).
    do 2 eexists. split; [exact (Hto _ _ Hin) |].
    intros X Y H. destruct (Hfrom _ _ H) as (x' & y' & H' & -> & ->).
    specialize (Hmax _ _ H'). lra.
  - intros a b t X1 Y1 X2 Y2 H1 H2 Ht.
    destruct (Hfrom _ _ H1) as (x1 & y1 & H1' & -> & ->).
    destruct (Hfrom _ _ H2) as (x2 & y2 & H2' & -> & ->).
    destruct (solid_unbroken K HK (a * p + b * p') (a * q + b * q') (t - a * r - b * r')
                _ _ _ _ H1' H2') as (x & y & Hin & E); [lra |].
    do 2 eexists. split; [exact (Hto _ _ Hin) | lra].
Qed.

Lemma shape_image (K L : region) p q r p' q' r' :
  shape K ->
  (forall x y, K x y -> L (p * x + q * y + r) (p' * x + q' * y + r')) ->
  (forall X Y, L X Y -> exists x y, K x y /\ X = p * x + q * y + r /\ Y = p' * x + q' * y + r') ->
  (forall X Y, L X Y -> 0 <= Y <= 1) ->
  shape L.
Proof. intros HK Hto Hfrom Hstrip. now destruct (solid_image K L _ _ _ _ _ _ HK Hto Hfrom). Qed.

Lemma solid_mirror K : solid K -> solid (mirror K).
Proof.
  intros HK. apply (solid_image K _ 1 0 0 0 (-1) 1 HK); unfold mirror; intros x y H.
  - apply (region_at K _ _ _ _ H); lra.
  - exists x, (1 - y). repeat split; [exact H | lra | lra].
Qed.

Lemma solid_shift K dx dy : solid K -> solid (shift dx dy K).
Proof.
  intros HK. apply (solid_image K _ 1 0 dx 0 1 dy HK); unfold shift; intros x y H.
  - apply (region_at K _ _ _ _ H); lra.
  - exists (x - dx), (y - dy). repeat split; [exact H | lra | lra].
Qed.

Lemma shape_mirror K : shape K -> shape (mirror K).
Proof.
  intros HK. destruct (solid_mirror K HK). split; [| easy ..]. intros x y H%(in_strip K HK). lra.
Qed.

Lemma shape_reverse K : shape K -> shape (reverse K).
Proof.
  intros HK. apply (shape_image K _ (-1) 0 0 0 1 0 HK); unfold reverse; intros x y H.
  - apply (region_at K _ _ _ _ H); lra.
  - exists (- x), y. repeat split; [exact H | lra | lra].
  - exact (in_strip K HK _ _ H).
Qed.

Lemma shape_slide K dx dy :
  shape K -> (forall x y, K x y -> 0 <= y + dy <= 1) -> shape (shift dx dy K).
Proof.
  intros HK Hstrip. destruct (solid_shift K dx dy HK). split; [| easy ..]. intros x y H%Hstrip. lra.
Qed.

Lemma shape_shift K dx : shape K -> shape (shift dx 0 K).
Proof. intros HK. apply shape_slide; [exact HK |]. intros x y H%(in_strip K HK). lra. Qed.

Lemma spans_mirror K a b : spans K a b -> spans (mirror K) a b.
Proof.
  intros H x. rewrite (H x). unfold mirror. split; intros [y Hy]; exists (1 - y); [| exact Hy].
  apply (region_at K _ _ _ _ Hy); lra.
Qed.

Lemma spans_shift K a b dx dy : spans K a b -> spans (shift dx dy K) (a + dx) (b + dx).
Proof.
  intros H x. unfold shift. split.
  - intros Hx. destruct (proj1 (H (x - dx))) as [y Hy]; [lra |].
    exists (y + dy). apply (region_at K _ _ _ _ Hy); lra.
  - intros [y Hy]. enough (a <= x - dx <= b) by lra. apply H. eauto.
Qed.

(** ** Angles *)

Lemma pythagorean_quadrant t : pythagorean t -> quadrant t.
Proof.
  intros (Ha%IZR_le & Hb%IZR_le & Hc%IZR_lt & E%(f_equal IZR)).
  rewrite plus_IZR, !mult_IZR in E. unfold quadrant; simpl. repeat split.
  - now apply Rdiv_le_0_compat.
  - now apply Rdiv_le_0_compat.
  - field_simplify_eq; lra.
Qed.

Lemma quadrant_on_circle a : quadrant a -> on_circle a.
Proof. now intros (_ & _ & ?). Qed.
Coercion quadrant_on_circle : quadrant >-> on_circle.

(** The form in which [ring] can use that an angle's vector has length 1. *)
Lemma cosine_squared a : on_circle a -> cosine a * cosine a = 1 - sine a * sine a.
Proof. unfold on_circle. lra. Qed.

Lemma quadrant_sine_le_1 a : quadrant a -> sine a <= 1.
Proof. intros (? & ? & ?). nra. Qed.

Lemma quadrant_cosine_le_1 a : quadrant a -> cosine a <= 1.
Proof. intros (? & ? & ?). nra. Qed.

Lemma cosine_le a a' : quadrant a -> quadrant a' -> sine a <= sine a' -> cosine a' <= cosine a.
Proof.
  intros (? & ? & ?) (? & ? & ?) ?.
  assert (sine a * sine a <= sine a' * sine a') by nra. apply Rsqr_incr_0_var; unfold Rsqr; lra.
Qed.

Lemma cosine_lt a a' : quadrant a -> quadrant a' -> sine a < sine a' -> cosine a' < cosine a.
Proof.
  intros (? & ? & ?) (? & ? & ?) ?.
  assert (sine a * sine a < sine a' * sine a') by nra. apply Rsqr_incrst_0; unfold Rsqr; lra.
Qed.

Lemma phi_unit b a : on_circle b -> on_circle a ->
  cos_phi b a * cos_phi b a + sin_phi b a * sin_phi b a = 1.
Proof.
  unfold on_circle. intros Eb Ea. rewrite <- (Rmult_1_r 1), <- Eb at 1. rewrite <- Ea.
  unfold cos_phi, sin_phi. ring.
Qed.

Lemma sine_of_bend b a : quadrant a -> sin_phi b a * sine a + cos_phi b a * cosine a = sine b.
Proof.
  intros (_ & _ & Ea). rewrite <- (Rmult_1_r (sine b)), <- Ea. unfold cos_phi, sin_phi. ring.
Qed.

(** Strictly between 0 and the bend, both a and phi are acute. *)
Lemma acute b a : quadrant b -> quadrant a -> 0 < sine a < sine b ->
  0 < cosine a /\ 0 < cos_phi b a /\ 0 < sin_phi b a.
Proof.
  intros Hb Ha H. pose proof (cosine_lt a b Ha Hb (proj2 H)).
  destruct Hb as (? & ? & _). unfold cos_phi, sin_phi. repeat split; nra.
Qed.

(** Both a and b - a are acute, so the hallway's wedge lies straight under its corner. *)
Definition upright (b a : angle) : Prop :=
  quadrant a /\ 0 < sine a /\ 0 < cosine a /\ 0 < cos_phi b a /\ 0 < sin_phi b a.

Lemma acute_upright b a : quadrant b -> quadrant a -> 0 < sine a < sine b -> upright b a.
Proof. intros Hb Ha H. pose proof (acute b a Hb Ha H). unfold upright. tauto. Qed.

Lemma upright_bend b a : upright b a -> 0 < sine b.
Proof. intros (Ha & ? & ? & ? & ?). rewrite <- (sine_of_bend b a Ha). nra. Qed.

(** Equation (1). *)
Lemma x_from_normals b a x y : quadrant a ->
  x * sine b = f_at b a x y * cosine a - h_at a x y * sin_phi b a.
Proof. intros Ha. rewrite <- (sine_of_bend b a Ha). unfold f_at, h_at. ring. Qed.

Lemma y_from_normals b a x y : quadrant a ->
  y * sine b = f_at b a x y * sine a + h_at a x y * cos_phi b a.
Proof. intros Ha. rewrite <- (sine_of_bend b a Ha). unfold f_at, h_at. ring. Qed.

(** ** Hallways *)

(** Lemma 2: the outer walls may be taken to touch the shape. *)
Lemma normalised K b w a : solid K -> in_hallway K b w a ->
  forall x y, K x y ->
  hallway b w a (support K (cos_phi b a) (sin_phi b a) - w) (support K (- sine a) (cosine a) - 1) x y.
Proof.
  intros HK (u & v & Hin) x y H.
  destruct (solid_attained K (cos_phi b a) (sin_phi b a) HK) as (x1 & y1 & H1%Hin & E1).
  destruct (solid_attained K (- sine a) (cosine a) HK) as (x2 & y2 & H2%Hin & E2).
  pose proof (solid_ge K (cos_phi b a) (sin_phi b a) x y HK H).
  pose proof (solid_ge K (- sine a) (cosine a) x y HK H).
  apply Hin in H. unfold hallway, f_at, h_at in *. lra.
Qed.

(** A translate of a part of K lies in a hallway if K does. *)
Lemma in_hallway_moved (K L : region) b w a dx dy :
  (forall x y, L x y -> K (x - dx) (y - dy)) -> in_hallway K b w a -> in_hallway L b w a.
Proof.
  intros Hsub (u & v & Hin). exists (u + f_at b a dx dy), (v + h_at a dx dy).
  intros x y H%Hsub%Hin. unfold hallway, f_at, h_at in *. lra.
Qed.

Lemma in_hallway_shift K b w a dx dy : in_hallway K b w a -> in_hallway (shift dx dy K) b w a.
Proof. now apply (in_hallway_moved _ _ _ _ _ dx dy). Qed.

Lemma in_hallway_mirror_shift K b w a dx dy :
  in_hallway (mirror K) b w a -> in_hallway (mirror (shift dx dy K)) b w a.
Proof.
  apply (in_hallway_moved _ _ _ _ _ dx (- dy)). intros x y H. apply (region_at K _ _ _ _ H); lra.
Qed.

Lemma fits_shift K P dx : fits K P -> fits (shift dx 0 K) P.
Proof.
  intros [Hplain Hmirrored Hbutterfly]. split.
  - auto using in_hallway_shift.
  - auto using in_hallway_mirror_shift.
  - intros [centre Hin]%Hbutterfly. exists (centre + dx). intros x y H%Hin.
    apply (region_at _ _ _ _ _ H); lra.
Qed.

Lemma fits_throughout_shift K P dx : fits_throughout K P -> fits_throughout (shift dx 0 K) P.
Proof.
  intros (Hfits & Hplain & Hmirrored). split; [now apply fits_shift |].
  split; intros t1 t2 a H1 H2 Ha Hs.
  - apply in_hallway_shift, (Hplain t1 t2); assumption.
  - apply in_hallway_mirror_shift, (Hmirrored t1 t2); assumption.
Qed.

Lemma bounds_weaken P T : bounds P T -> bounds_throughout P T.
Proof. intros H K HK [Hfits _]. now apply H. Qed.
