(** A valid problem is proper. *)

From Coq Require Import Reals Lra ZArith QArith Qreals List Bool Lia Permutation.
From Coquelicot Require Import Rcomplements.
From Sofa Require Import Shapes Problem ShapeFacts Window ProblemCheck.
Open Scope R_scope.

Lemma valid_triple_pythagorean t : valid_triple t = true -> pythagorean t.
Proof.
  unfold valid_triple, pythagorean.
  rewrite !andb_true_iff, !Z.leb_le, Z.ltb_lt, Z.eqb_eq. tauto.
Qed.

Lemma right_angle_pythagorean : pythagorean right_angle.
Proof. now apply valid_triple_pythagorean. Qed.

Lemma sine_right_angle : sine right_angle = 1.
Proof. simpl. lra. Qed.

Lemma hypotenuse_positive t : pythagorean t -> 0 < IZR (hypotenuse t).
Proof. intros H. apply IZR_lt, H. Qed.

(** The triple of an angle of any size. *)
Record unit_triple (t : triple) : Prop := { long_side : 0 < IZR (hypotenuse t); triple_on_circle :
  on_circle t }.

Lemma pythagorean_unit t : pythagorean t -> unit_triple t.
Proof. intros Ht. split; [now apply hypotenuse_positive | now apply pythagorean_quadrant]. Qed.

Lemma sine_from_is s t : unit_triple s -> unit_triple t ->
  IZR (sine_from s t) = cos_phi t s * (IZR (hypotenuse t) * IZR (hypotenuse s)).
Proof. intros [? _] [? _]. unfold sine_from, cos_phi. rewrite minus_IZR, !mult_IZR. simpl. field. lra. Qed.

Lemma sine_from_positive s t : unit_triple s -> unit_triple t -> (0 < sine_from s t)%Z <-> 0 < cos_phi t s.
Proof.
  intros Hs Ht. pose proof (sine_from_is s t Hs Ht) as E.
  pose proof (Rmult_lt_0_compat _ _ (long_side t Ht) (long_side s Hs)) as Hlong.
  split; [intros H%IZR_lt | intros H; apply lt_IZR]; nra.
Qed.

Section Comparison.
  Variables s t : triple.
  Hypotheses (Hs : pythagorean s) (Ht : pythagorean t).

  Lemma angle_leb_spec : angle_leb s t = true <-> sine s <= sine t.
  Proof.
    apply hypotenuse_positive in Hs, Ht. unfold angle_leb; simpl.
    rewrite Z.leb_le, Rle_div_l by lra.
    replace (_ / _ * _) with (IZR (opposite t) * IZR (hypotenuse s) / IZR (hypotenuse t))
      by (field; lra).
    rewrite <- Rle_div_r, <- !mult_IZR by lra. split; [apply IZR_le | apply le_IZR].
  Qed.
End Comparison.

Lemma angle_ltb_spec s t : pythagorean s -> pythagorean t ->
  angle_ltb s t = true <-> sine s < sine t.
Proof.
  intros Hs Ht. unfold angle_ltb.
  rewrite negb_true_iff, <- not_true_iff_false, angle_leb_spec by assumption. lra.
Qed.

Lemma angle_eqb_spec s t : pythagorean s -> pythagorean t ->
  angle_eqb s t = true <-> sine s = sine t.
Proof. intros Hs Ht. unfold angle_eqb. rewrite andb_true_iff, !angle_leb_spec by assumption. lra. Qed.

Lemma sine_positive t m : pythagorean t -> (hypotenuse t <= m * opposite t)%Z -> 0 < sine t.
Proof.
  intros (Ha & _ & Hc & _) H. simpl. apply Rdiv_lt_0_compat; apply IZR_lt; [| exact Hc].
  destruct (Z.eq_dec (opposite t) 0) as [E |]; [rewrite E in H |]; lia.
Qed.

Lemma valid_bend_spec b : valid_bend b = true -> pythagorean b /\ 0 < sine b.
Proof.
  intros [Hb%valid_triple_pythagorean H%Z.leb_le]%andb_true_iff. eauto using sine_positive.
Qed.

Lemma well_inside_spec m b t : pythagorean b -> well_inside m b t = true -> inside b t.
Proof.
  unfold well_inside. rewrite !andb_true_iff.
  intros Hb [[[Ht%valid_triple_pythagorean Hlt] H%Z.leb_le] _].
  split; [exact Ht |]. split; [eauto using sine_positive | now apply angle_ltb_spec].
Qed.

Lemma valid_final_spec m b t : pythagorean b -> 0 < sine b -> valid_final m b t = true ->
  pythagorean t /\ 0 < sine t <= sine b.
Proof.
  intros Hb Hpos [H | [Ht%valid_triple_pythagorean H]%andb_true_iff]%orb_true_iff.
  - destruct (well_inside_spec m b t Hb H). split; [assumption | lra].
  - apply angle_eqb_spec in H; auto. split; [assumption | lra].
Qed.

Lemma valid_exit_spec w : valid_exit w = true -> 1 <= Q2R w.
Proof. intros [H%Qle_bool_iff%Qle_Rle _]%andb_true_iff. now rewrite RMicromega.Q2R_1 in H. Qed.

Lemma equal_arms_spec P : equal_arms P = true -> exit P = 1.
Proof. intros H%Qeq_bool_iff%Qeq_eqR. now rewrite RMicromega.Q2R_1 in H. Qed.

Theorem valid_problem_proper P : valid_problem P = true -> proper P.
Proof.
  unfold valid_problem. rewrite !andb_true_iff, !forallb_forall.
  intros [[[[[[[[[[[[[Hb Hpos]%valid_bend_spec Hexit%valid_exit_spec] _] Hsome] Hright] Hplain] Hmirrored]
    _] _] Hmin] Hmax] _] Hordered].
  apply valid_final_spec in Hmin as [Hmin ?], Hmax as [Hmax ?]; auto.
  apply angle_leb_spec in Hordered; auto.
  split; eauto using well_inside_spec; try lra.
  - now destruct (plain P).
  - destruct (mirrored P); [easy |]. intros _. rewrite <- sine_right_angle.
    apply andb_true_iff in Hright as [Hright _].
    apply angle_eqb_spec; auto using right_angle_pythagorean.
Qed.

Lemma has_butterfly_sines P : proper P -> has_butterfly P <-> sine (final_max P) < sine (bend P).
Proof.
  intros HP. pose proof (pythagorean_quadrant _ (bend_pythagorean P HP)) as Hb.
  pose proof (pythagorean_quadrant _ (final_max_pythagorean P HP)) as Ha. split.
  - intros H. apply Rnot_le_lt. intros Hle. pose proof (cosine_le _ _ Hb Ha Hle).
    unfold has_butterfly, cos_phi in H. destruct Hb as (? & ? & _). nra.
  - intros H. apply acute; auto. pose proof (final_ordered P HP). lra.
Qed.

(** All that trees of chords use of a problem. Its bend may be above 90 degrees. *)
Record upright_problem (P : problem) : Prop := {
  bend_unit : unit_triple (bend P);
  wide_exit : 1 <= exit P;
  has_hallway : plain P <> nil;
  hallways_upright : forall t, In t (plain P ++ mirrored P) -> pythagorean t /\ upright (bend P) t;
  final_min_unit : unit_triple (final_min P);
  final_max_unit : unit_triple (final_max P);
  butterfly_sloping : has_butterfly P -> sloping (bend P) (final_min P) (final_max P)
}.

Lemma proper_upright P : proper P -> upright_problem P.
Proof.
  intros HP. pose proof (pythagorean_quadrant _ (bend_pythagorean P HP)) as Hb.
  split; auto using pythagorean_unit, bend_pythagorean, exit_at_least_1, plain_nonempty,
    final_min_pythagorean,
    final_max_pythagorean.
  - intros t listed. assert (inside (bend P) t) as [? ?].
    { apply in_app_or in listed as [|]; auto using plain_inside, mirrored_inside. }
    auto using acute_upright, pythagorean_quadrant.
  - intros present%(has_butterfly_sines P HP). pose proof (final_ordered P HP).
    split; [| split]; [apply acute | apply acute | apply phi_ordered];
      auto using pythagorean_quadrant, final_min_pythagorean, final_max_pythagorean; lra.
Qed.
Coercion proper_upright : proper >-> upright_problem.

Lemma butterfly_present_spec P : upright_problem P -> butterfly_present P = true <-> has_butterfly P.
Proof. intros HP. unfold butterfly_present. rewrite Z.ltb_lt. apply sine_from_positive; apply HP. Qed.

Lemma rising_head l : forall s, Forall pythagorean (s :: l) -> rising (s :: l) = true ->
  forall t : triple, In t l -> sine s < sine t.
Proof.
  induction l as [| s' l IH]; [easy |]. intros s Hall [Hlt Hrest]%andb_true_iff t Hin.
  inversion_clear Hall as [| ? ? Hs Hall']. apply angle_ltb_spec in Hlt; [| easy | now inversion Hall'].
  destruct Hin as [<- | Hin]; [exact Hlt |]. specialize (IH s' Hall' Hrest t Hin). lra.
Qed.

Lemma distinct_angles_spec l : Forall pythagorean l -> distinct_angles l = true ->
  NoDup (map (fun t : triple => sine t) l).
Proof.
  unfold distinct_angles. rewrite (AngleSort.Permuted_sort l) at 1 3.
  induction (AngleSort.sort l) as [| s rest IH]; intros Hall H; constructor.
  - intros (t & E & Hin)%in_map_iff. pose proof (rising_head rest s Hall H t Hin). lra.
  - apply IH; [now inversion Hall |]. destruct rest; [reflexivity |]. now apply andb_true_iff in H.
Qed.

Theorem valid_problem_distinct P : valid_problem P = true ->
  NoDup (map (fun t : triple => sine t) (plain P)) /\
  NoDup (map (fun t : triple => sine t) (mirrored P)).
Proof.
  intros H. pose proof (valid_problem_proper P H) as HP.
  unfold valid_problem in H. rewrite !andb_true_iff in H.
  split; (apply distinct_angles_spec; [apply Forall_forall | tauto]); intros t Hin.
  - now apply (plain_inside P HP).
  - now apply (mirrored_inside P HP).
Qed.
