(** From a checked polygon to the lower bound on each course. *)

From Coq Require Import Reals QArith Lra Psatz List Bool.
From Sofa Require Import Shapes Problem ShapeFacts Whole Fraction Statement Claim ClaimCheck OuterMeasure
  AffineMaps Placements Motions Widths ExactBend StepCheck Passages Routes SofaCheckProof Degrees Course
  Standard.
Open Scope R_scope.

Lemma copy_is_sofa k K S A : 0 < k -> sofa (set_of K) -> area_at_least (set_of K) A ->
  copy_of (scale k K) S ->
  sofa S /\ area_at_least S (k * k * A).
Proof.
  intros Hk Hsofa Harea (a & dx & dy & Hg%(rigid_isometry a dx dy) & HS).
  set (g := fun '(x, y) => rigid a dx dy x y) in Hg.
  assert (E : forall q, S q <-> OuterMeasure.image g (magnified k (set_of K)) q).
  { intros q. rewrite HS. unfold OuterMeasure.image, magnified, scale, Rdiv. simpl.
    split; [intros (x & y & H & ->); exists (x, y) | intros ([x y] & H & ->); exists x, y];
      (split; [apply (region_at K _ _ _ _ H); simpl; ring | reflexivity]). }
  split.
  - destruct (isometry_inverse g Hg) as (back & Hback & Hright & Hleft).
    apply (Convex.sofa_same (fun q => magnified k (set_of K) (back q))).
    + intros q. rewrite E. split; [now exists (back q) | intros (p & ? & ->); now rewrite Hleft].
    + apply (sofa_preimage 1 back g); [| now split | now apply magnified_sofa].
      split; [lra |]. intros p q. now rewrite Hback, Rmult_1_l.
  - eapply area_at_least_superset; [| apply E | apply Rle_refl].
    now apply isometry_keeps_lower_bounds, magnified_area_at_least.
Qed.

Lemma lower_bound_of_copy c w k K A T : 0 < k -> sofa (set_of K) -> area_at_least (set_of K) A ->
  T <= k * k * A ->
  (exists S, copy_of (scale k K) S /\ forall D, D >= 7 -> follows c 1 w D S) -> lower_bound c 1 w T.
Proof.
  intros Hk Hsofa Harea HT (S & [? HS]%(copy_is_sofa k K S A Hk Hsofa Harea) & ?). exists S.
  repeat (split; [try assumption |]); [now apply (area_at_least_superset _ _ _ _ HS) | assumption].
Qed.

Lemma one_corner_by_passage c w K a : rule_of c = One_turn -> 0 < course_radians c < PI ->
  (way_of c <> None -> PI / 2 <= course_radians c) -> (forall v, way_of c = Some v -> ends_way v a) ->
  passage (angle_at (course_radians c)) w false no_half_turn K First Second (angle_at 0) a ->
  exists S, copy_of K S /\ forall D, D >= 7 -> follows c 1 w D S.
Proof.
  intros Hone Hbend Hobtuse Hway Hpassage. pose proof (fun D S => follows_one_corner c 1 w D S Hone) as E.
  destruct (way_of c) as [v |].
  - apply (way_by_passage v) in Hpassage as (S & ? & ?); [| split; [now apply Hobtuse | lra] | auto].
    exists S. split; [assumption |]. intros D _. now rewrite E.
  - apply round_by_passage in Hpassage as (S & ? & ?); [| exact Hbend].
    exists S. split; [assumption |]. intros D _. now rewrite E.
Qed.

(** The turn of the mirror image in y = 1/2, as one of that in y = 0. *)
Lemma turns_of_both z v K : makes_turn right_angle 1 z false v K ->
  makes_turn right_angle 1 z false v (mirror K) ->
  passage square 1 z any_angle (scale 1 K) First Second (angle_at 0) square /\
  passage square 1 z any_angle (flip (scale 1 K)) First Second (angle_at 0) square.
Proof.
  unfold makes_turn. replace (angle_of right_angle) with square by (apply angle_eq; simpl; lra).
  intros (a & ->%(fun H => H eq_refl) & _ & Hright%passage_any)
    (a' & ->%(fun H => H eq_refl) & _ & Hleft%passage_any).
  split; [exact Hright |]. revert Hleft. apply (F1 1 _ _ _ _ _ Rle_0_1 1 1); [lra |].
  intros x y H. apply (region_at K _ _ _ _ H); lra.
Qed.

Section LowerBounds.
  Context {W : Whole}.

  Theorem check_lower_sound c w at_least data : valid_course c = true -> suits c (value w) ->
    check_lower c w at_least data = true -> lower_bound c 1 (value w) (value at_least).
  Proof.
    intros [[Hb _ Hbend _ Etriple] Hobtuse]%valid_course_spec [[Hw _] Hequal]
      (K & Hsofa & Harea & Hlength & Hturn & Hmirror)%check_sofa_spec; [| exact Hb | lra].
    destruct (rule_of c) eqn:Hrule.
    2, 3: destruct c; try discriminate; rewrite Hequal in * by reflexivity;
      destruct (turns_of_both _ _ K Hturn (Hmirror eq_refl)) as [Hright Hleft];
      apply (lower_bound_of_copy _ _ 1 K _ _ Rlt_0_1 Hsofa Harea); [simpl; lra |].
    - destruct Hturn as (a & _ & Hway & Hpassage). destruct (degrees_of c).
      2: { apply (lower_bound_of_copy _ _ 1 K _ _ Rlt_0_1 Hsofa Harea); [lra |].
           apply (one_corner_by_passage _ _ _ a); auto. now rewrite <- Etriple. }
      destruct (Hlength _ eq_refl) as [x0 Hbox]. rewrite value_sub, value_1 in Hbox.
      rewrite value_mul, value_kappa in Harea. pose proof (diameter_range w) as HL.
      set (L := value (diameter w)) in *. destruct (shrink_facts L) as ([Hk _] & E & Hkappa); [lra |].
      assert (Hsome : area_at_least (set_of K) (Rmax 0 (value at_least * (1 + 7e-11 * L)))).
      { apply Rmax_case; [apply area_at_least_iff, area_at_most_nonnegative | exact Harea]. }
      apply (lower_bound_of_copy _ _ (shrink L) K _ _ Hk Hsofa Hsome).
      + pose proof (Rmax_r 0 (value at_least * (1 + 7e-11 * L))).
        apply (Rmult_le_compat_l _ _ _ (Rmax_l 0 (value at_least * (1 + 7e-11 * L)))) in Hkappa.
        apply (Rmult_le_reg_r (1 + 7e-11 * L)); lra.
      + apply (one_corner_by_passage _ _ _ a); auto. revert Hpassage.
        apply passage_nearby with (L := L) (radius := L); auto; try lra; [| clear - HL Hw; nra].
        apply (short_has_radius L K x0); [lra |]. intros x y ?%Hbox. lra.
    - destruct (both_ways_by_passages _ _ _ _ _ square Hright) as (S & ? & ?); [| now exists S].
      replace (negated _) with (angle_at 0) by (apply angle_eq; simpl; rewrite ?sin_0; lra). exact Hleft.
    - apply (z_by_passages _ (angle_at 0)), (Z_route _ _ _ square square Second Hleft); [| easy].
      replace (swapped _) with (angle_at 0) by (apply angle_eq; simpl; auto using sin_0, cos_0). exact Hright.
  Qed.
End LowerBounds.
