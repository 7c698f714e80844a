(** Lemma 3: a hallway or a butterfly bounds a shape's length. *)

From Coq Require Import Reals Lra Psatz.
From Coquelicot Require Import Coquelicot.
From Sofa Require Import Shapes ShapeFacts.
Open Scope R_scope.

(** csc a + cot a + w csc (b - a) + cot (b - a). *)
Definition hallway_window (b : angle) (w : R) (a : angle) : R :=
  (sine b + w * sine a + cos_phi b a) / (sine a * cos_phi b a).

(** tan psi2 + w sec psi2. *)
Definition butterfly_window (b : angle) (w : R) (a2 : angle) : R := (sin_phi b a2 + w) / cos_phi b a2.

Section Hallway.
  Variables (K : region) (b : angle) (w : R) (a : angle).
  Hypotheses (HK : shape K) (Hupright : upright b a) (Hw : 1 <= w) (Hfits : in_hallway K b w a).

  Let u := support K (cos_phi b a) (sin_phi b a) - w.
  Let v := support K (- sine a) (cosine a) - 1.

  (** The corner is not above the strip, or it would cut the shape in two. *)
  Lemma corner_below_ceiling : u * sine a + v * cos_phi b a <= sine b.
  Proof.
    pose proof (normalised K b w a HK Hfits) as Hin. fold u v in Hin.
    pose proof Hupright as (Ha & Hs & _ & HC & _). pose proof (upright_bend b a Hupright) as Hb.
    destruct (support_attained K (cos_phi b a) (sin_phi b a) HK) as (x1 & y1 & H1 & E1).
    destruct (support_attained K (- sine a) (cosine a) HK) as (x2 & y2 & H2 & E2).
    destruct (skips_no_value K HK (cos_phi b a + w * sine a) (sin_phi b a - w * cosine a) (u - w * v)
                _ _ _ _ H2 H1) as (x & y & H & Hdiagonal).
    { apply Hin in H1 as (_ & Hh1 & _), H2 as (Hf2 & _). apply (Rmult_le_compat_l w) in Hh1; [| lra].
      apply (f_equal (Rmult w)) in E2. unfold f_at, h_at, u, v in *. lra. }
    assert (u <= f_at b a x y /\ v <= h_at a x y) as [Hf Hh].
    { assert (E : f_at b a x y - u = w * (h_at a x y - v)) by (unfold f_at, h_at; lra).
      apply Hin in H as (_ & _ & H). clear - E H Hw. destruct H; split; nra. }
    pose proof (y_from_normals b a x y Ha) as Ey. pose proof (in_strip K HK x y H) as Hy.
    clear - Hf Hh Ey Hy HC Hs Hb. nra.
  Qed.

  Lemma length_in_hallway x1 y1 x2 y2 : K x1 y1 -> K x2 y2 -> x2 - x1 <= hallway_window b w a.
  Proof.
    intros H1 H2. pose proof Hupright as (_ & Hs & Hc & HC & HS).
    assert (Hright : cos_phi b a * x2 <= u + w).
    { pose proof (support_ge K (cos_phi b a) (sin_phi b a) _ _ HK H2).
      pose proof (in_strip K HK _ _ H2). unfold u. nra. }
    assert (Hleft : - sine a * x1 <= v + 1).
    { pose proof (support_ge K (- sine a) (cosine a) _ _ HK H1).
      pose proof (in_strip K HK _ _ H1). unfold v. nra. }
    pose proof corner_below_ceiling as Hcorner. apply Rle_div_r; [nra |].
    apply (Rmult_le_compat_l (sine a)) in Hright; [| lra].
    apply (Rmult_le_compat_l (cos_phi b a)) in Hleft; lra.
  Qed.
End Hallway.

Lemma phi_quadrant b a : quadrant b -> quadrant a -> sine a <= sine b ->
  quadrant {| sine := cos_phi b a; cosine := sin_phi b a |}.
Proof.
  intros Hb Ha Hle. pose proof (cosine_le a b Ha Hb Hle). split; [| split; [| exact (phi_unit b a Hb Ha)]];
    destruct Hb as (? & ? & _), Ha as (? & ? & _); unfold cos_phi, sin_phi; simpl; nra.
Qed.

Lemma cos_phi_falls b a1 a2 : quadrant b -> quadrant a1 -> quadrant a2 -> sine a1 <= sine a2 ->
  cos_phi b a2 <= cos_phi b a1.
Proof. intros (? & ? & _) H1 H2 Hle. pose proof (cosine_le a1 a2 H1 H2 Hle). unfold cos_phi. nra. Qed.

Lemma phi_ordered b a1 a2 : quadrant b -> quadrant a1 -> quadrant a2 -> sine a1 <= sine a2 <= sine b ->
  cos_phi b a2 <= cos_phi b a1 /\ sin_phi b a1 <= sin_phi b a2.
Proof.
  intros Hb H1 H2 [Hle Hbend]. pose proof (cos_phi_falls b a1 a2 Hb H1 H2 Hle) as HC. split; [exact HC |].
  exact (cosine_le _ _ (phi_quadrant b a2 Hb H2 Hbend) (phi_quadrant b a1 Hb H1 ltac:(lra)) HC).
Qed.

(** 0 < psi1 <= psi2 < 90 degrees. *)
Definition sloping (b a1 a2 : angle) : Prop :=
  (0 < cos_phi b a1 /\ 0 < sin_phi b a1) /\ (0 < cos_phi b a2 /\ 0 < sin_phi b a2) /\
  cos_phi b a2 <= cos_phi b a1 /\ sin_phi b a1 <= sin_phi b a2.

Section Butterfly.
  Variables (b : angle) (w : R) (a1 a2 : angle).
  Hypothesis Hsloping : sloping b a1 a2.
  Hypothesis Hw : 1 <= w.

  (** -tan psi2 <= x <= w sec psi2. *)
  Lemma within_butterfly x y : 0 <= y <= 1 -> butterfly b w a1 a2 x y ->
    - sin_phi b a2 <= cos_phi b a2 * x <= w.
  Proof.
    destruct Hsloping as ((HC1 & HS1) & (HC2 & HS2) & HC & HS).
    unfold butterfly, f_at. clear - Hw HC HS HC1 HS1 HC2 HS2. intros Hy [Hupper Hlower].
    assert (0 <= sin_phi b a1 * y <= sin_phi b a1) by nra.
    assert (0 <= sin_phi b a2 * y <= sin_phi b a2) by nra.
    destruct (Rle_dec 0 x).
    - assert (0 <= cos_phi b a2 * x <= cos_phi b a1 * x) by (clear Hupper Hlower; nra). lra.
    - assert (cos_phi b a1 * x <= cos_phi b a2 * x <= 0) by (clear Hupper Hlower; nra). lra.
  Qed.

  Lemma length_in_butterfly K x1 y1 x2 y2 : shape K -> in_butterfly K b w a1 a2 ->
    K x1 y1 -> K x2 y2 -> x2 - x1 <= butterfly_window b w a2.
  Proof.
    intros HK [centre Hin] K1 K2.
    pose proof (within_butterfly _ _ (in_strip K HK _ _ K1) (Hin _ _ K1)).
    pose proof (within_butterfly _ _ (in_strip K HK _ _ K2) (Hin _ _ K2)).
    destruct Hsloping as (_ & [? _] & _). apply Rle_div_r; lra.
  Qed.
End Butterfly.
