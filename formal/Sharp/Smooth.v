(** What a lemma with a bend above 90 degrees says, and what the rules for its problem give the proofs.
    [cos_phi a' a] is sin (a' - a), and [sin_phi a' a] is cos (a' - a). *)

From Coq Require Import Reals ZArith List Bool Lra Lia Classical.
From Sofa Require Import Statement OuterMeasure Placements Measuring Motions.
From Sofa Require Import Shapes Problem ShapeFacts Window ProblemCheck ProblemCheckProof Points.
From Sofa Require Import Normals Lemma20_Convexity SharpProblem.
Local Open Scope R_scope.

(** ** Area, in the words of Statement.v *)

Definition small (K : region) (T : R) : Prop := area_at_most (set_of K) T.

Lemma small_by_graphs K T : area_le K T -> small K T.
Proof. intros H. apply NNPP. intros Hlarge. exact (large_not_area_le K T Hlarge H). Qed.

Lemma small_copy (K L : region) p q r s c d T : orthonormal p q r s ->
  (forall x y, K x y -> L (p * x + q * y + c) (r * x + s * y + d)) -> small L T -> small K T.
Proof.
  intros turned inside H. apply NNPP. intros Hlarge.
  exact (large_copy K L _ _ _ _ _ _ T turned inside Hlarge H).
Qed.

Lemma small_part (K L : region) T T' : small L T -> (forall x y, K x y -> L x y) -> T <= T' -> small K T'.
Proof. intros H inside. apply (area_at_most_subset _ _ _ _ H). intros [x y]. apply inside. Qed.

Lemma small_union K L T T' : small K T -> small L T' -> small (fun x y => K x y \/ L x y) (T + T').
Proof.
  intros H H'. apply (area_at_most_subset _ _ _ _ (area_at_most_union _ _ _ _ H H'));
    [now intros [x y] | lra].
Qed.

(** ** Smooth shapes *)

(** The rotation of a way's hallway of the angle a. *)
Definition signed (v : way) (a : angle) : angle :=
  if is_reverse v then {| sine := - sine a; cosine := cosine a |} else a.

Definition full_angle (v : way) (b : angle) : angle :=
  if is_reverse v then {| sine := sine b; cosine := - cosine b |} else b.

(** 90 degrees less what is left of the full turn. With this for its angle, a final strip is one of a right
    angle. *)
Definition psi (full a : angle) : angle := {| sine := sin_phi full a; cosine := cos_phi full a |}.
Definition first_psi (P : problem) : angle := psi (turn_of P) (final_min P).
Definition last_psi (P : problem) : angle := psi (turn_of P) (final_max P).

Definition fits_range (P : problem) (K : region) : Prop := forall s t :
  triple, In s (plain P) -> In t (plain P) ->
  fits_blends K (bend P) 1 (signed (problem_way P) s) (signed (problem_way P) t).

Record smooth_shape (P : problem) (K : region) : Prop := {
  smooth_is_shape : shape K;
  smooth_fits : fits_range P K;
  smooth_in_butterfly :
    has_strip P = true -> in_butterfly (facing (goes_back P) K) square 1 (first_psi P) (last_psi P)
}.

Definition bounds_smooth (P : problem) (T : R) : Prop := forall K, smooth_shape P K -> small K T.

(** ** Angles *)

Lemma signed_on_circle v a : on_circle a -> on_circle (signed v a).
Proof. destruct v; unfold on_circle; cbn; lra. Qed.

Lemma full_turn_is v b : angle_of (full_turn v b) = full_angle v b.
Proof. destruct v; [easy |]. apply angle_eq; cbn; rewrite ?opp_IZR; lra. Qed.

Lemma full_turn_unit v b : unit_triple b -> unit_triple (full_turn v b).
Proof.
  intros [? unit]. split; [now destruct v |]. rewrite full_turn_is. revert unit. generalize (angle_of b).
  destruct v; unfold on_circle; cbn; intros; lra.
Qed.

Lemma fits_first_blend K b w a a' : on_circle a -> fits_blends K b w a a' -> in_hallway K b w a.
Proof.
  assert (same : blend 1 a 0 a' = a) by (apply angle_eq; cbn; ring).
  intros Ha fit. rewrite <- same. apply fit; rewrite ?same; easy || lra.
Qed.

(** Angles between 0 and 180 degrees are ordered. *)
Lemma angles_ordered a a' a'' : 0 < sine a -> 0 < sine a' -> 0 < sine a'' -> 0 <= cos_phi a' a ->
  (0 <= cos_phi a'' a' -> 0 <= cos_phi a'' a) /\ (0 < cos_phi a'' a' -> 0 < cos_phi a'' a).
Proof.
  assert (mix : cos_phi a'' a * sine a' = cos_phi a'' a' * sine a + cos_phi a' a * sine a'')
    by (unfold cos_phi; ring).
  revert mix. generalize (cos_phi a'' a), (cos_phi a'' a'), (cos_phi a' a). split; nra.
Qed.

Lemma cos_phi_swap a a' : cos_phi a a' = - cos_phi a' a.
Proof. unfold cos_phi. ring. Qed.

Lemma psi_between full a a' : on_circle full -> sin_between (psi full a) (psi full a') = cos_phi a' a.
Proof. intros unit. unfold sin_between, psi, cos_phi, sin_phi. cbn. ring [(cosine_squared full unit)]. Qed.

Lemma psi_quadrant full a : on_circle full -> on_circle a -> 0 <= cos_phi full a -> 0 <= sin_phi full a ->
  quadrant (psi full a).
Proof. intros Hfull Ha. pose proof (phi_unit full a Hfull Ha). unfold quadrant. cbn. lra. Qed.

Lemma f_at_psi v b a x y :
  f_at b (signed v a) x y = f_at square (psi (full_angle v b) a) x (if is_reverse v then - y else y).
Proof. destruct v; unfold f_at, psi, cos_phi, sin_phi; cbn; ring. Qed.

(** ** The tests on triples *)

Record open_angle (t : triple) : Prop := {
  open_unit :> unit_triple t;
  open_sine : 0 < sine t;
  open_pythagorean : is_obtuse t = false -> pythagorean t
}.

Lemma valid_angle_open t : valid_angle t = true -> open_angle t.
Proof.
  intros [valid%valid_triple_pythagorean positive%Z.ltb_lt%IZR_lt]%andb_prop.
  assert (unit : unit_triple t).
  { apply pythagorean_unit in valid. destruct (is_obtuse t); [| easy].
    apply (full_turn_unit Reverse) in valid. destruct t. unfold full_turn, supplement in valid. cbn in valid.
    now rewrite Z.opp_involutive in valid. }
  split; [easy | apply Rdiv_lt_0_compat; [easy | apply unit] | intros acute; now rewrite acute in valid].
Qed.

Lemma obtuse_cosine t : unit_triple t -> is_obtuse t = true -> cosine t < 0.
Proof. intros [?%Rinv_0_lt_compat _] ?%Z.ltb_lt%IZR_lt. cbn. unfold Rdiv. nra. Qed.

Lemma no_more_sound s t : unit_triple s -> unit_triple t -> no_more s t = true -> 0 <= cos_phi t s.
Proof.
  intros Hs Ht test. unfold no_more in test.
  rewrite negb_true_iff, <- not_true_iff_false, Z.ltb_lt, sine_from_positive, cos_phi_swap in test by easy.
  lra.
Qed.

Lemma well_acute_sound s t : unit_triple s -> unit_triple t -> well_acute s t = true -> 0 < sin_phi t s.
Proof.
  intros [Hs _] [Ht _] test%Z.leb_le%IZR_le. rewrite !mult_IZR in test.
  change (IZR (2 ^ 10)) with 1024 in test.
  pose proof (Rmult_lt_0_compat _ _ Hs Ht) as long.
  replace (sin_phi t s) with (IZR (cosine_from s t) / (IZR (hypotenuse s) * IZR (hypotenuse t))).
  - apply Rdiv_lt_0_compat; lra.
  - unfold cosine_from, sin_phi. rewrite plus_IZR, !mult_IZR. cbn. field. lra.
Qed.

Record sharp_problem (P : problem) : Prop := {
  sharp_bend : open_angle (bend P);
  bend_obtuse : cosine (bend P) < 0;
  sharp_exit : exit P = 1;
  none_mirrored : mirrored P = nil;
  some_plain : plain P <> nil;
  plain_open : forall t, In t (plain P) -> open_angle t /\ 0 < cos_phi (turn_of P) t;
  first_open : open_angle (final_min P);
  last_open : open_angle (final_max P);
  strip_angles : has_strip P = true ->
    turning square (first_psi P) /\ turning square (last_psi P) /\ sine (first_psi P) <= sine (last_psi P)
}.

Theorem valid_sharp_problem_sound P : valid_sharp_problem P = true -> sharp_problem P.
Proof.
  unfold valid_sharp_problem, valid_end. rewrite !andb_true_iff, forallb_forall.
  intros [[[[[[[[[[[[obtuse Hb%valid_angle_open] _] arms%equal_arms_spec] none] _] some] each] _]
    [[first%valid_angle_open early] _]] [[last%valid_angle_open _] _]] ordered] acute].
  pose proof (full_turn_unit (problem_way P) _ Hb : unit_triple (turn_of P)) as full.
  split; try easy; [exact (obtuse_cosine _ Hb obtuse) | now destruct (mirrored P) | now destruct (plain P) |
    |].
  - intros t [[[[Ht%valid_angle_open short%Z.ltb_lt]%andb_prop _]%andb_prop _]%andb_prop _]%each%andb_prop.
    split; [easy | exact (proj1 (sine_from_positive _ _ Ht full) short)].
  - intros present. rewrite present in acute. apply (well_acute_sound _ _ first full) in acute.
    apply Z.ltb_lt, (sine_from_positive _ _ last full) in present.
    apply (no_more_sound _ _ first full) in early.
    apply (no_more_sound _ _ first last) in ordered.
    rewrite <- (psi_between (turn_of P)) in ordered by apply full.
    pose proof (triple_on_circle _ full) as unit.
    assert (0 < cos_phi (turn_of P) (final_min P) /\ 0 < sin_phi (turn_of P) (final_max P)) as [? ?].
    { unfold sin_between in ordered. cbn [psi sine cosine] in ordered. clear - ordered early present acute.
      pose proof (Rmult_lt_0_compat _ _ present acute).
      destruct early as [| flat]; [split | rewrite <- flat in *]; nra. }
    assert (turns : forall a, on_circle a -> 0 < cos_phi (turn_of P) a -> 0 < sin_phi (turn_of P) a ->
      turning square (psi (turn_of P) a)).
    { clear - unit. intros a Ha ? ?. split; [apply psi_quadrant; easy || lra |].
      pose proof (phi_unit _ a unit Ha). cbn [psi sine square]. nra. }
    pose proof (turns _ (triple_on_circle _ first) ltac:(easy) acute) as T1.
    pose proof (turns _ (triple_on_circle _ last) present ltac:(easy)) as T2.
    do 2 (split; [assumption |]). exact (sine_le_by_between _ _ (proj1 T1) (proj1 T2) ordered).
Qed.

(** ** Problems that trees may bound *)

Section Trees.
  Variable P : problem.
  Hypothesis HP : sharp_problem P.

  Lemma forward_turn : goes_back P = false -> problem_way P = Forward /\ turn_of P = bend P.
  Proof. unfold goes_back, turn_of. now destruct (problem_way P). Qed.

  Lemma plain_upright t : goes_back P = false -> In t (plain P) -> well_upright (bend P) t = true ->
    pythagorean t /\ upright (bend P) t.
  Proof.
    intros [_ turn]%forward_turn [Ht short]%(plain_open P HP) [steep%Z.leb_le acute]%andb_prop.
    rewrite turn in short.
    apply (well_acute_sound _ _ Ht (sharp_bend P HP)) in acute. pose proof (long_side _ Ht) as long.
    assert (positive : (0 < adjacent t)%Z) by (apply lt_IZR in long; lia).
    assert (right : pythagorean t) by (apply (open_pythagorean _ Ht), Z.ltb_ge; lia).
    split; [easy |]. split; [now apply pythagorean_quadrant |]. split; [apply Ht |]. split; [| easy].
    apply Rdiv_lt_0_compat; [now apply IZR_lt | easy].
  Qed.

  Hypothesis allowed : allows_trees P = true.

  Lemma trees_forward : goes_back P = false.
  Proof. now apply andb_prop in allowed as [?%negb_true_iff _]. Qed.

  Lemma butterfly_is_strip : has_butterfly P -> has_strip P = true.
  Proof.
    intros present. unfold has_strip. destruct (forward_turn trees_forward) as [_ ->].
    apply Z.ltb_lt, sine_from_positive; [apply (last_open P HP) | apply (sharp_bend P HP) | easy].
  Qed.

  Theorem sharp_upright : upright_problem P.
  Proof.
    split; [apply (sharp_bend P HP) | rewrite (sharp_exit P HP); lra | exact (some_plain P HP) | |
      apply (first_open P HP) | apply (last_open P HP) |].
    - rewrite (none_mirrored P HP), app_nil_r. intros t listed. apply (plain_upright t trees_forward listed).
      apply andb_prop in allowed as [_ each]. now apply (proj1 (forallb_forall _ _) each).
    - intros ([Q1 T1] & [Q2 T2] & rising)%butterfly_is_strip%(strip_angles P HP).
      pose proof (cosine_le _ _ Q1 Q2 rising) as falling. destruct Q2 as (_ & C2 & unit).
      unfold first_psi, last_psi in *. destruct (forward_turn trees_forward) as [_ turn]. rewrite turn in *.
      cbn [psi sine cosine square] in *.
      assert (0 < cos_phi (bend P) (final_max P)) by (clear - C2 unit T2; nra). unfold sloping. lra.
  Qed.

  Lemma range_fits K :
    fits_range P K -> (has_butterfly P -> in_butterfly K (bend P) 1 (final_min P) (final_max P)) ->
    fits K P.
  Proof.
    intros fit butterfly. split; rewrite (sharp_exit P HP); [| now rewrite (none_mirrored P HP) | easy].
    intros t listed. specialize (fit t t listed listed). rewrite (proj1 (forward_turn trees_forward)) in fit.
    apply (fits_first_blend K _ _ t t), fit. apply (plain_open P HP t listed).
  Qed.

  Theorem bounds_by_trees T : bounds P T -> bounds_smooth P T.
  Proof.
    intros bound K [HK fit butterfly]. apply small_by_graphs, (bound K HK), (range_fits K fit).
    intros [centre inside]%butterfly_is_strip%butterfly. exists centre. rewrite trees_forward in inside.
    intros x y Kxy%inside. unfold first_psi, last_psi in Kxy.
    destruct (forward_turn trees_forward) as [_ turn].
    rewrite turn in Kxy. unfold Shapes.butterfly in *.
    pose proof (f_at_psi Forward (bend P)) as same. cbn [signed full_angle is_reverse] in same.
    now rewrite !same.
  Qed.
End Trees.
