(** Theorems A, B and C: a sofa is a shape of each problem that covers its final angle. *)

From Coq Require Import Reals Lra Psatz List.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheck ProblemCheckProof ClaimCheck Placements Measuring
  FinalAngle Turn.
Open Scope R_scope.

Lemma strip_in_butterfly b w a1 a a2 x y : 0 < w -> quadrant a1 -> quadrant a -> quadrant a2 ->
  sine a1 <= sine a <= sine a2 -> 0 <= f_at b a x y <= w -> butterfly b w a1 a2 x y.
Proof.
  intros Hw H1 Ha H2 [[Hlt | E] Hle] Hf; [| rewrite (quadrant_eq a1 a H1 Ha E); unfold butterfly; lra].
  pose proof (difference_nonnegative a a2 Ha H2 Hle) as Hp. pose proof (difference_positive a1 a H1 Ha Hlt) as Hq.
  assert (Hr : 0 <= cos_phi a2 a1) by (apply difference_nonnegative; auto; lra).
  assert (Htriangle : cos_phi a2 a1 <= cos_phi a2 a + cos_phi a a1).
  { replace (cos_phi a2 a1) with (cos_phi a2 a * sin_phi a a1 + cos_phi a a1 * sin_phi a2 a).
    - pose proof (difference_cosine a1 a H1 Ha). pose proof (difference_cosine a a2 Ha H2). clear Hf Hr. nra.
    - destruct Ha as (_ & _ & E). rewrite <- Rmult_1_r, <- E. unfold cos_phi, sin_phi. ring. }
  assert (Hmix : cos_phi a2 a1 * f_at b a x y = cos_phi a2 a * f_at b a1 x y + cos_phi a a1 * f_at b a2 x y)
    by (unfold f_at, cos_phi, sin_phi; ring).
  assert (Hrange : 0 <= cos_phi a2 a1 * f_at b a x y <= w * cos_phi a2 a1) by (clear - Hf Hr; nra).
  apply (Rmult_le_compat_l w) in Htriangle; [| lra].
  rewrite Hmix in Hrange. clear - Hrange Htriangle Hp Hq. split.
  - destruct (Rle_dec (f_at b a1 x y) w); [now left | right; nra].
  - destruct (Rle_dec 0 (f_at b a1 x y)); [now left | right; nra].
Qed.

Record covers (r : rule) (P : problem) (beta : angle) : Prop := {
  covers_kind : r = One_turn -> mirrored P = nil;
  covers_start : forall s : triple, In s (starts r P) -> sine s <= sine beta;
  covers_end : sine beta <= sine (final_max P)
}.

Theorem covered_sofa_fits r T K P beta : proper P -> final_angle r (bend P) (exit P) T K beta ->
  covers r P beta -> fits_throughout K P.
Proof.
  intros HP [Hbeta _ _ Hplain Hmirrored Hstrip] [Hkind Hstart Hend]. unfold starts in Hstart.
  assert (Hplain_between : fits_between K (bend P) (exit P) (plain P)).
  { intros t1 t2 a _ H2 Ha Hs. apply (Hplain a Ha), (Rle_trans _ (sine t2)), Hstart; [lra |].
    rewrite !in_app_iff. auto. }
  assert (Hmirrored_between : fits_between (mirror K) (bend P) (exit P) (mirrored P)).
  { intros t1 t2 a H1 H2 Ha Hs. apply (Hmirrored a Ha). destruct r; unfold mirrored_angle.
    - now rewrite Hkind in H1.
    - apply (Rle_trans _ (sine t2)), Hstart; [lra |]. rewrite !in_app_iff. auto.
    - apply (Rle_trans _ (sine (complement t1))), Hstart; [| rewrite !in_app_iff; auto using in_map].
      apply (cosine_le t1 a); [| exact Ha | lra]. now apply pythagorean_quadrant, (mirrored_inside P HP). }
  split; [split | now split].
  - intros t Hin. apply (Hplain_between t t); auto; [| lra]. now apply pythagorean_quadrant, (plain_inside P HP).
  - intros t Hin. apply (Hmirrored_between t t); auto; [| lra].
    now apply pythagorean_quadrant, (mirrored_inside P HP).
  - intros Hbutterfly. rewrite (proj2 (butterfly_present_spec P HP) Hbutterfly) in Hstart.
    apply (has_butterfly_sines P HP) in Hbutterfly. destruct HP, Hstrip as [t Hin]; [lra |].
    assert (0 < cos_phi (bend P) beta) by (apply difference_positive; auto using pythagorean_quadrant; lra).
    exists (t / cos_phi (bend P) beta). intros x y Hf%Hin.
    apply (strip_in_butterfly _ _ _ beta); auto using pythagorean_quadrant; [lra | |].
    + split; [apply Hstart; now left | exact Hend].
    + replace (f_at _ _ _ _) with (f_at (bend P) beta x y - t) by (unfold f_at; field; lra). lra.
Qed.

(** Theorem B's case split: the turn that ends sooner is the plain one. *)
Lemma both_final_angles b w T K beta beta' :
  final_angle One_turn b w T K beta -> final_angle One_turn b w T (mirror K) beta' ->
  final_angle Both_turns b w T K beta \/ final_angle Both_turns b w T (mirror K) beta'.
Proof.
  intros [? ? ? Hplain _ ?] [? ? ? Hplain' _ ?].
  destruct (Rle_dec (sine beta) (sine beta')); [left | right]; split; auto; simpl; intros a Ha Hle.
  - apply Hplain'; [exact Ha | lra].
  - apply (in_hallway_moved K _ _ _ _ 0 0); [| apply Hplain; [exact Ha | lra]].
    intros x y Hin. apply (region_at K _ _ _ _ Hin); lra.
Qed.
