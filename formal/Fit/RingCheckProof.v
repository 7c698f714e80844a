(** Lemma F2 of docs/fit-proof.md: a ring that passes the checker is one for every larger copy. *)

From Coq Require Import Reals ZArith Lra Psatz List Bool.
From Sofa Require Import Shapes Problem ShapeFacts Whole Fraction Outline Lookup ClaimCheck Placements Polygon
  StepCheck Convex Slabs FitPiece RingCheck Ring Stuck.
Open Scope R_scope.

Lemma is_unit_spec t : is_unit t = true -> on_circle t.
Proof.
  intros [H%Z.ltb_lt%IZR_lt E%Z.eqb_eq%(f_equal IZR)]%andb_true_iff. rewrite plus_IZR, !mult_IZR in E.
  unfold on_circle. simpl. field_simplify_eq; lra.
Qed.

Definition is_linear (normal : R -> R -> R) : Prop := exists p q, forall x y, normal x y = p * x + q * y.

Lemma normals_are_linear b c a : is_linear (normal_f b c a) /\ is_linear (normal_h b c a).
Proof.
  split; [exists (normal_f b c a 1 0), (normal_f b c a 0 1)
    | exists (normal_h b c a 1 0), (normal_h b c a 0 1)];
    intros x y; destruct c; simpl; unfold f_at, h_at; ring.
Qed.

Section RingCheckProof.
  Context {W : Whole}.
  Variables (r : rule) (b : triple) (exit size : fraction) (slabs : list trapezoid) (K : region) (k : R).
  Hypotheses (Hexit : 0 <= value exit) (Hk : 0 < value size <= k).
  Hypothesis Hedges : forall from to s, In (from, to) slabs -> 0 <= s <= 1 ->
    K (mix s (x_of from) (x_of to)) (mix s (floor_of from) (floor_of to)).

  Let numbered := tabulate (fun _ t => t) slabs.
  Let at_scale (x : fraction) := k * (value x / grid).

  Lemma point_on_spec edge share x y : point_on numbered edge share = Some (x, y) ->
    scale k K (at_scale x) (at_scale y).
  Proof.
    unfold point_on, numbered. rewrite lookup_tabulate.
    destruct (nth_error _ _) as [[from to] |] eqn:Hin; [apply nth_error_In in Hin | easy]. cbn [option_map].
    intros [[H0%value_leb H1%value_leb]%andb_true_iff [= <- <-]]%needed. rewrite value_0, value_1 in *.
    apply (region_at K _ _ _ _ (Hedges _ _ _ Hin (conj H0 H1))); unfold at_scale, mix, x_of, floor_of, grid;
      destruct (Z.eqb_spec share 0) as [-> |]; autorewrite with real; field; lra.
  Qed.

  Lemma beyond_spec normal (real_normal : R -> R -> R) gap vertex point : is_linear real_normal ->
    0 <= value gap ->
    (forall x y, value (normal x y) = real_normal (value x) (value y)) ->
    beyond size numbered normal gap vertex point = true ->
    exists x y x' y', point_on numbered vertex 0 = Some (x, y) /\ point = Some (x', y') /\
    value gap < real_normal (at_scale x) (at_scale y) - real_normal (at_scale x') (at_scale y').
  Proof.
    intros (p & q & Hlinear) Hgap E. unfold beyond.
    destruct (point_on _ _ _) as [[x y] |]; [| easy]. destruct point as [[x' y'] |]; [| easy].
    rewrite value_ltb, !value_mul, E, !value_sub, value_of_whole, real_width. intros H. exists x, y, x', y'.
    do 2 (split; [reflexivity |]). rewrite !Hlinear in *. unfold at_scale, grid in *.
    assert (Hlarger : forall c d, 0 <= c < value size * d -> c < k * d).
    { clear - Hk. intros c d H. assert (0 < d) by nra. nra. }
    specialize (Hlarger _ _ (conj (Rmult_le_pos _ 1099511627776 Hgap ltac:(lra)) H)). lra.
  Qed.

  Lemma value_normals c t x y : value (corner_f b c t x y) = normal_f b c t (value x) (value y) /\
    value (corner_h b c t x y) = normal_h b c t (value x) (value y).
  Proof.
    assert (Eh : value (along_h t x y) = h_at t (value x) (value y)).
    { unfold along_h, h_at. rewrite value_sub, !value_mul, value_sine_of, value_cosine_of. ring. }
    assert (Ef : value (along_f b t x y) = f_at b t (value x) (value y)).
    { unfold along_f. rewrite !value_add, !value_mul, value_add, !value_mul, Eh, !value_sine_of,
        !value_cosine_of.
      unfold f_at, h_at, cos_phi, sin_phi. ring. }
    destruct c; cbn [corner_f corner_h normal_f normal_h]; now rewrite ?value_opp, ?Ef, ?Eh.
  Qed.

  Let beyond_f c (t : triple) vertex point :=
    beyond_spec _ _ exit vertex point (proj1 (normals_are_linear b c t))
    Hexit (fun x y => proj1 (value_normals c t x y)).
  Let beyond_h c (t : triple) vertex point :=
    beyond_spec _ _ f1 vertex point (proj2 (normals_are_linear b c t))
    (Rle_trans _ _ _ Rle_0_1 (Req_le _ _ (eq_sym value_1))) (fun x y => proj2 (value_normals c t x y)).

  Lemma valid_mark_spec second before this : valid_mark r b exit size numbered second before this = true ->
    at_corner b (value exit) (scale k K) (corner_of r second) (range_angle this) ->
    is_reached r second before = is_reached r second this.
  Proof.
    unfold valid_mark. destruct (blocked_by _) as [block |]; [| now intros ?%eqb_prop].
    intros [(xa & ya & x & y & HA & HZ & Hf)%beyond_f
      (xb & yb & x' & y' & HB & HZ' & Hh)%beyond_h]%andb_true_iff
      (u & v & Hin).
    rewrite HZ in HZ'. injection HZ' as <- <-. apply point_on_spec, Hin in HA, HB, HZ. rewrite value_1 in Hh.
    unfold corridor in *. exfalso. lra.
  Qed.

  Lemma valid_pair_spec across this next a : valid_pair r b exit size numbered across this next = true ->
    (exists lambda mu, 0 <= lambda /\ 0 <= mu /\ 1 <= lambda + mu /\
       sine a = lambda * sine (range_angle this) + mu * sine (range_angle next) /\
       cosine a = lambda * cosine (range_angle this) + mu * cosine (range_angle next)) ->
    in_strip_of b (value exit) (scale k K) across a -> needs_pair r across this = false.
  Proof.
    unfold valid_pair. destruct (pair_of _ _) as [[high low] |]; [| now intros ?%negb_true_iff].
    intros [Hthis Hnext]%andb_true_iff (lambda & mu & Hlambda & Hmu & Hsum & Es & Ec) [u Hin]. exfalso.
    assert (Hweighted : forall gap d d', 0 <= gap -> gap < d -> gap < d' -> gap < lambda * d + mu * d').
    { clear - Hlambda Hmu Hsum. intros gap d d' ? ? ?. destruct (Rle_dec d d'); nra. }
    destruct across; [apply (beyond_h Right_turn) in Hthis, Hnext
      | apply (beyond_f Right_turn) in Hthis, Hnext];
      destruct Hthis as (x & y & x' & y' & Hhigh & Hlow & Hthis), Hnext
        as (? & ? & ? & ? & Ehigh & Elow & Hnext);
      rewrite Hhigh in Ehigh; rewrite Hlow in Elow; injection Ehigh as <- <-; injection Elow as <- <-;
      apply point_on_spec, Hin in Hhigh, Hlow; rewrite ?value_1 in *;
      [pose proof (Hweighted _ _ _ Rle_0_1 Hthis Hnext) as H | pose proof (Hweighted _ _ _ Hexit Hthis Hnext)
        as H];
      clear - H Hhigh Hlow Es Ec; unfold normal_f, normal_h, f_at, h_at, cos_phi, sin_phi in *;
      rewrite Es, Ec in *; lra.
  Qed.

  Theorem valid_ring_spec ring : valid_ring r b exit size numbered ring = true ->
    has_ring r b (value exit) (scale k K) ring.
  Proof.
    intros [Hsome Hranges]%andb_true_iff. rewrite forallb_forall in Hranges.
    pose proof (fun this next => Hranges (this, next)) as Hrange. unfold valid_range in Hrange.
    assert (Hround : forall this next, In (this, next) (edges ring) ->
                     on_circle (range_angle this) /\ 0 < cross (range_angle this) (range_angle next)).
    { intros this next H%Hrange.
      rewrite !andb_true_iff, value_ltb, !value_mul, !value_sine_of, !value_cosine_of in H.
      split; [now apply is_unit_spec | unfold cross; lra]. }
    split; [now intros -> | exact Hround | |].
    - intros second this next H%Hrange. rewrite !andb_true_iff in H. apply valid_mark_spec.
      now destruct second.
    - intros across this next a Hin Ha Hholds.
      destruct (range_ends ring range_angle Hround _ _ Hin) as (? & ? & ?). apply Hrange in Hin.
      rewrite !andb_true_iff in Hin.
      apply (valid_pair_spec _ _ next); [now destruct across | now apply in_range_weights].
  Qed.
End RingCheckProof.
