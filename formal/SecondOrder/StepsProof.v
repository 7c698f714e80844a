(** A step that passes proves what its report says, of every shape of its lemma. *)
From Coq Require Import Reals ZArith QArith Qreals List Bool Lra.
From Sofa Require Import Shapes Problem ShapeFacts Area ProblemCheck ProblemCheckProof Points Whole.
From Sofa Require Import Fraction Trigonometry LengthBound.
From Sofa Require Import TreeCheck TreeProof Terms Form Lookup Normals Lemma20_Convexity Lemma22_Block.
From Sofa Require Import LeafSyntax Lines Ridges Leaf Steps Standing StandingFacts PointsProof RidgesProof.
From Sofa Require Import EntriesProof Lemma16_Bound Moving LedgerProof.
Import ListNotations.
Local Open Scope R_scope.

(** Up to a right angle, no report names a trail. *)
Definition naming_of (b : angle) (w : R) (K : region) : naming := {|
  end_place which := match which with LeftHand => left_end K | RightHand => right_end K end;
  corner_place side := corner_x (facing side K) b w;
  foot_place := foot_of K b;
  trail_place _ _ := 0 |}.

(** A step has only some of the lemma's hallways, and perhaps no butterfly. *)
Lemma shape_of_step smooth P K is_last angles mirrored_angles :
  let P' := step_problem smooth P is_last angles mirrored_angles in
  incl (halls P') (halls P) -> lemma_shape smooth P K -> lemma_shape smooth P' K.
Proof.
  intros P' among [HK fit throughout].
  assert (in_plain : incl angles (plain P))
    by (intros t ?; now apply (in_halls P (Build_hall false t)), among, in_halls).
  assert (in_mirrored : incl mirrored_angles (mirrored P))
    by (intros t ?; now apply (in_halls P (Build_hall true t)), among, in_halls).
  assert (fit' : fits K P').
  { destruct fit as [? ? butterfly]. split; cbn; auto. unfold has_butterfly.
    cbn [P' step_problem bend final_max].
    destruct (is_last || negb smooth); [exact butterfly | unfold cos_phi; cbn; lra]. }
  split; [easy | easy |]. intros (_ & plain & mirrored)%throughout. split; [easy |].
  split; intros t1 t2 a ? ?; [apply plain | apply mirrored]; auto.
Qed.

Section OneStep.
  Context {W : Whole}.
  Variables (context : step_context) (P : problem) (K : region).
  Local Notation smooth := (is_smooth context).
  Local Notation T := (Q2R (context_bound context)).
  Local Notation lines := (catalogue_of P).
  Local Notation b := (bend P).
  Local Notation w := (exit P).
  Hypotheses (HP : proper P) (HK : lemma_shape smooth P K).

  Let K_shape := lemma_shape_is_shape _ _ _ HK.
  Let Hb := pythagorean_quadrant _ (bend_pythagorean P HP).
  Let standing (slid : bool) := standing_of smooth slid P K HP HK.

  (** ** Leaves *)

  Lemma leaf_sound orders further l : Forall (meets K P) orders ->
    (forall z, @measures (standing (may_slide orders)) z -> Forall (fun c => 0 <= eval z c) further) ->
    leaf_passes context P lines orders further l = true -> area_le K T.
  Proof.
    intros met conditions passes. apply area_of_shift with (centring K) (sliding (may_slide orders) K).
    rewrite <- value_of_Q.
    apply (@standing_leaf_sound W (standing (may_slide orders)) orders further
      (placed_meets P K orders HP K_shape met) conditions eq_refl _ l);
      [| exact passes].
    pose proof (length_bound_spec P K HP K_shape (lemma_shape_fits _ _ _ HK)). unfold half_length.
    cbn [the_shape the_problem standing standing_of].
    destruct (ends_moved _ _ _ _ K_shape (placed_moved (may_slide orders) K)) as [_ ->]. unfold centring. lra.
  Qed.

  Lemma argument_sound orders proof :
    Forall (meets K P) orders -> check_argument context P lines orders proof = true -> area_le K T.
  Proof.
    intros met. destruct proof as [t | l]; cbn [check_argument]; [| now apply leaf_sound].
    intros passes. eapply check_tree_sound; eauto using lemma_shape_fits.
  Qed.

  (** ** Blocks *)

  Section Block.
    Variables (orders : list order) (side : bool) (h0 h1 h2 h3 : entry).
    Let S := standing (may_slide orders).
    Hypothesis met : Forall (meets K P) orders.
    Hypotheses (F0 : @of_family W S side h0) (F1 : @of_family W S side h1) (F2 : @of_family W S side h2)
      (F3 : @of_family W S side h3).
    Hypothesis rise : all_rise h0 h1 h2 h3 = true.

    Let rises := @all_rise_sound W S side _ _ _ _ F0 F1 F2 F3 rise.
    Let turns h (F : @of_family W S side h) : turning b (angle_at h) := @entry_turning W S h (proj1 F).

    Lemma speed_leaf_sound h l : @of_family W S side h ->
      leaf_passes context P lines orders [0 - speed_form h0 h1 h2 h3 h]%A l = true ->
      area_le K T \/
      0 <= speed (facing side K) b w (angle_at h0) (angle_at h1) (angle_at h2) (angle_at h3) (angle_at h).
    Proof.
      intros F passes. edestruct Rle_dec as [fast | slow]; [right; exact fast | left].
      refine (leaf_sound _ _ _ met _ passes). intros z measured. constructor; [| constructor].
      pose proof (@family_shows W S side) as shown.
      rewrite eval_sub, eval_zero.
      rewrite (eval_speed z measured (shown _ F0) (shown _ F1) (shown _ F2) (shown _ F3) (shown _ F)).
      change the_problem with P.
      rewrite (speed_moved _ (@seen_from S side) _ _ (facing_shape side K K_shape)
        (facing_moved side _ _ _ _ (placed_moved (may_slide orders) K)));
        [lra | easy | |]; apply sin_between_positive; try apply turns; try apply rises; easy.
    Qed.

    Lemma block_sound first second :
      leaf_passes context P lines orders [0 - speed_form h0 h1 h2 h3 h1]%A first = true ->
      leaf_passes context P lines orders [0 - speed_form h0 h1 h2 h3 h2]%A second = true ->
      area_le K T \/ sorted_over (naming_of b w K) side (rotation (hall_of h1)) (rotation (hall_of h2)).
    Proof.
      intros [small | V1]%speed_leaf_sound; auto. intros [small | V2]%speed_leaf_sound; auto. right.
      split; [apply (turns h1 F1) |]. split; [apply (turns h2 F2) |].
      apply (lemma_22 _ b w (angle_at h0) _ _ (angle_at h3) (facing_shape side K K_shape) Hb
        (exit_at_least_1 P HP)); try apply (turning_upright _ _ Hb); try apply turns; try apply rises; easy.
    Qed.
  End Block.

  (** ** Names *)

  Lemma name_point_sound p name :
    name_point lines p = Some name -> named_place (naming_of b w K) name = place K P p /\ well_named name.
  Proof.
    destruct p as [| | i | i which]; cbn [name_point]; try (now intros [= <-]);
      (destruct (entry_at lines i) as [h |] eqn:found; [| easy]);
        apply (@entry_at_sound W (standing false)) in found as [sound <-];
      intros [= <-]; cbn [place]; rewrite (@entry_found W (standing false) h sound : nth_error (halls P) _ = _); split;
        try easy.
    intros ? [= <-]. apply (@entry_turning W (standing false) h sound).
  Qed.

  Lemma name_order_sound o name : name_order lines o = Some name ->
    (meets_named (naming_of b w K) name <-> meets K P o) /\ well_named (fst name) /\ well_named (snd name).
  Proof.
    unfold name_order, meets_named, meets. destruct (name_point _ (fst o)) eqn:low; [| easy].
    destruct (name_point _ (snd o)) eqn:high; [| easy].
    intros [= <-]. now apply name_point_sound in low as [<- ?], high as [<- ?].
  Qed.

  Lemma purpose_sound orders p result :
    Forall (meets K P) orders -> check_purpose context P lines orders p = Some result ->
    area_le K T \/ has_outcome (naming_of b w K) result.
  Proof.
    intros met. destruct p as [proof | fact proof | i0 i1 i2 i3 first second]; cbn [check_purpose].
    - destruct (check_argument _ _ _ _ _) eqn:passes; [| easy]. left. now apply argument_sound in passes.
    - destruct (name_order lines fact) eqn:named; [| easy]. destruct (check_argument _ _ _ _ _) eqn:passes; [| easy].
      intros [= <-].
      destruct (Rle_or_lt (place K P (fst fact)) (place K P (snd fact))) as [holds | reverse%Rlt_le].
      + right. now apply (name_order_sound _ _ named).
      + left. apply argument_sound in passes; [easy |]. apply Forall_app. auto.
    - destruct (entry_at lines i1) as [h1 |] eqn:F1; [| easy].
      destruct (entry_on lines _ i0) as [h0 |] eqn:F0; [| easy].
      destruct (entry_on lines _ i2) as [h2 |] eqn:F2; [| easy].
      destruct (entry_on lines _ i3) as [h3 |] eqn:F3; [| easy].
      intros [[_ rise]%both rest]%needed. revert rest.
      destruct (leaf_passes _ _ _ _ _ first) eqn:first_passes; [| easy].
      destruct (leaf_passes _ _ _ _ _ second) eqn:second_passes; [| easy].
      intros [= <-]. apply (@entry_on_family W (standing (may_slide orders))) in F0, F2, F3.
      apply (@entry_at_sound W (standing (may_slide orders))) in F1 as [sound _].
      exact (block_sound orders _ h0 h1 h2 h3 met F0 (conj sound eq_refl) F2 F3 rise _ _ first_passes second_passes).
  Qed.
End OneStep.

Theorem check_step_sound {W : Whole} smooth P floor bound s r K :
  check_step (context_of smooth P floor bound) s = Some r -> lemma_shape smooth P K ->
    report_holds (naming_of (bend P) (exit P) K) (area_le K (Q2R bound)) r.
Proof.
  unfold check_step. set (context := context_of _ _ _ _). set (P' := problem_of_step context s).
  intros [[HP%valid_problem_proper among]%both rest]%needed. revert rest.
  destruct (map_all _ _) as [names |] eqn:naming; [| easy]. apply map_all_spec in naming.
  destruct (check_purpose _ _ _ _ _) as [result |] eqn:passes; [| easy]. intros [= <-] shape_of_lemma.
  assert (HK : lemma_shape smooth P' K).
  { apply shape_of_step; [| easy]. intros h listed. apply (proj1 (forallb_forall _ _) among) in listed.
    now apply existsb_exists in listed as (h' & [? _]%under_index & ->%hall_eqb_sound). }
  pose proof (name_order_sound context P' K HP HK) as names_sound. split; cbn [assumed concluded].
  - clear passes. induction naming as [| o name ? ? named%names_sound]; constructor; easy.
  - intros met. refine (purpose_sound context P' K HP HK _ _ _ _ passes). clear passes.
    induction naming as [| o name ? ? [same _]%names_sound]; [constructor |].
    apply Forall_cons_iff in met as [?%same ?]. auto.
Qed.
