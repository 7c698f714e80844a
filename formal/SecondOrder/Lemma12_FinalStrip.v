(** Lemma 12: a shape that lies in the butterfly lies in a strip along its last arm. *)
From Coq Require Import Reals Lra.
From Sofa Require Import Shapes ShapeFacts Normals Lemma20_Convexity.
Local Open Scope R_scope.

Section FinalStrip.
  Variables (b : angle) (w : R) (a1 a2 : angle).
  Hypotheses (Hb : quadrant b) (Hw : 1 <= w) (H1 : turning b a1) (H2 : turning b a2).
  Hypothesis rising : sine a1 <= sine a2.

  Local Notation w' := (strip_width b w a1 a2).

  Lemma strip_width_ge : w <= w' /\ sin_between a1 a2 + w * cos_phi b a2 <= w' * cos_phi b a1.
  Proof.
    split; [apply Rmax_l |]. destruct H1 as [Q1 inside]. pose proof (acute b a1 Hb Q1 inside).
    apply Rcomplements.Rle_div_l; [lra | apply Rmax_r].
  Qed.

  Lemma strip_width_le : w' <= w + 1.
  Proof.
    destruct H1 as [Q1 inside1], H2 as [Q2 inside2], (acute b a1 Hb Q1 inside1) as (_ & C1 & _).
    destruct (outer_angles_farthest a1 a2 b Q1 Q2 Hb ltac:(lra)) as (_ & _ & first_term & second_term).
    change (sin_between ?a b) with (cos_phi b a) in *. apply Rmax_lub; [lra |].
    apply Rcomplements.Rle_div_l; [lra |]. apply (Rmult_le_compat_l w) in second_term; lra.
  Qed.

  Theorem lemma_12 x y : 0 <= y <= 1 -> butterfly b w a1 a2 x y -> 0 <= f_at b a2 x y <= w'.
  Proof.
    intros in_strip [under over]. pose proof strip_width_ge.
    destruct H1 as [Q1 inside1], H2 as [Q2 inside2].
    destruct (acute b a1 Hb Q1 inside1) as (_ & C1 & _), (acute b a2 Hb Q2 inside2) as (_ & C2 & _).
    pose proof (sin_between_nonnegative a1 a2 Q1 Q2 rising).
    assert (identity : f_at b a2 x y * cos_phi b a1 = f_at b a1 x y * cos_phi b a2 + y * sin_between a1 a2).
    { unfold f_at, cos_phi, sin_phi, sin_between. ring [(cosine_squared b Hb)]. }
    split; [destruct over | destruct under]; try lra; apply Rmult_le_reg_r with (1 := C1); rewrite identity;
      nra.
  Qed.
End FinalStrip.
