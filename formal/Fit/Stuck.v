(** Theorem G of docs/fit-proof.md: no motion of Statement.v carries a set that has a ring. *)

From Coq Require Import Reals Lra Psatz List Bool Classical.
From Sofa Require Import Shapes Problem ShapeFacts Statement Outline ClaimCheck Continuity Placements Motions
  StepCheck Moves Passages Routes Enclosed FitPiece RingCheck Ring.
Import ListNotations.
Open Scope R_scope.

(** ** The motion of a copy, as a path of placements of the set itself *)

Definition seen_from (b a : angle) (dx dy : R) (p : placement) : placement :=
  {| turn := {| sine := sine (turn p) * cosine a + cosine (turn p) * sine a;
                cosine := cosine (turn p) * cosine a - sine (turn p) * sine a |};
     corner_u := corner_u p - f_at b (turn p) dx dy; corner_v := corner_v p - h_at (turn p) dx dy |}.

Section Seen.
  Variables (b a : angle) (dx dy : R) (K : region) (S : set).
  Hypotheses (Ha : on_circle a) (Hsub : forall x y, K x y -> S (rigid a dx dy x y)).

  Lemma seen_keeps_paths : keeps_paths (seen_from b a dx dy).
  Proof.
    intros path [? ? ? ? Hunit]. unfold seen_from. split; [coordinates; continuous .. |]. intros t E%Hunit.
    unfold on_circle in *. rewrite <- (Rmult_1_r 1), <- E, <- Ha at 1. simpl. ring.
  Qed.

  Lemma seen_lies_in C p : lies_in b C (region_of S) p -> lies_in b C K (seen_from b a dx dy p).
  Proof. intros Hin x y H%Hsub%Hin. apply (region_at C _ _ _ _ H); unfold seen_from; coordinates; ring. Qed.
End Seen.

Lemma passage_of_motion b w a dx dy (K : region) (S : set) : 0 < b < PI -> on_circle a ->
  (forall x y, K x y -> S (rigid a dx dy x y)) -> gets_round b 1 w S ->
  exists a1, passage (angle_at b) w false any_angle K First Second a a1.
Proof.
  intros [Hb Hb'] Ha Hsub [m Hm].
  destruct (journey_of_motion (angle_at b) w _ _ _ _ _ (sin_gt_0 b Hb Hb') (describes_before b w)
              (describes_corner b w) (describes_after b w) m S Hm)
                as (path & [Hpath (Es & Ec & _) H0 Hstay H1] & _).
  set (seen := seen_from (angle_at b) a dx dy).
  pose proof (seen_lies_in (angle_at b) a dx dy K S Hsub) as Hseen.
  exists (turn (seen (path 1))), (seen (path 0)), (seen (path 1)).
  split; [apply angle_eq; simpl; rewrite Es, Ec; ring |]. split; [reflexivity |].
  do 2 (split; [apply Hseen; intros x y H; now (apply H0 + apply H1) |]).
  apply (moves_map seen (lies_in (angle_at b) (corridor w) (region_of S)));
    [now apply seen_keeps_paths | | now exists path].
  intros p _ Hin. split; [| easy]. apply Hseen. intros x y H. split; [now apply Hin | easy].
Qed.

(** ** Rings *)

Definition normal_f (b : angle) (c : corner) (a : angle) : R -> R -> R :=
  match c with Right_after_left => h_at a | _ => f_at b a end.
Definition normal_h (b : angle) (c : corner) (a : angle) (x y : R) : R :=
  match c with Right_turn => h_at a x y | Left_turn => - h_at a x y | Right_after_left => - f_at b a x y end.

Definition at_corner (b : angle) (w : R) (K : region) (c : corner) (a : angle) : Prop :=
  exists u v, forall x y, K x y -> corridor w (normal_f b c a x y - u) (normal_h b c a x y - v).

Definition in_strip_of (b : angle) (w : R) (K : region) (across : arm) (a : angle) : Prop :=
  exists u, forall x y, K x y ->
  match across with First => 0 <= h_at a x y - u <= 1 | Second => 0 <= f_at b a x y - u <= w end.

(** What Lemma F2 makes of the rules. *)
Record has_ring (r : rule) (b : angle) (w : R) (K : region) (ring : list range) : Prop := {
  ring_has_range : ring <> [];
  ring_goes_round : forall this next, In (this, next) (edges ring) ->
    on_circle (range_angle this) /\ 0 < cross (range_angle this) (range_angle next);
  ring_blocks : forall second this next, In (this, next) (edges ring) ->
    at_corner b w K (corner_of r second) (range_angle next) ->
      is_reached r second this = is_reached r second next;
  ring_pairs : forall across this next a, In (this, next) (edges ring) -> on_circle a ->
    in_range (range_angle this) (range_angle next) a -> in_strip_of b w K across a ->
      needs_pair r across this = false
}.

(** K turns round the corner c, from the angle a0. *)
Definition turns_round (b : angle) (w : R) (K : region) (c : corner) (a0 : angle) : Prop :=
  exists a, is_turning a /\ a 0 = a0 /\ (forall t, 0 <= t <= 1 -> at_corner b w K c (a t)) /\
  in_strip_of b w K First (a 0) /\ in_strip_of b w K Second (a 1).

Lemma turns_right b w K a0 a1 : passage b w false any_angle K First Second a0 a1 ->
  turns_round b w K Right_turn a0.
Proof.
  intros (p & q & <- & _ & Hp & Hq & path & [] & <- & <- & Hstay). exists (fun t => turn (path t)).
  do 2 (split; [easy |]). split; [| split].
  - intros t Ht. do 2 eexists. intros x y H. now apply (Hstay t Ht).
  - eexists. intros x y H. split; [now apply Hp | apply (Hstay 0); [lra | exact H]].
  - eexists. intros x y H. split; [now apply Hq | apply (Hstay 1); [lra | exact H]].
Qed.

Lemma turns_left K a0 : turns_round square 1 (flip K) Right_turn (negated a0) ->
  turns_round square 1 K Left_turn a0.
Proof.
  assert (Hflip : forall x y, K x y -> flip K x (- y))
    by (intros x y; unfold flip; now rewrite Ropp_involutive).
  intros (a & (Hs & Hc & Hunit) & E & Hstay & [v Hfirst] & [u Hsecond]). exists (fun t => negated (a t)).
  split; [| split; [| split; [| split]]].
  - split; [| split]; simpl; continuous. intros t H%Hunit. unfold on_circle in *. simpl. lra.
  - rewrite E. apply angle_eq; simpl; lra.
  - intros t (u' & v' & Hin)%Hstay. exists u', v'. intros x y H%Hflip%Hin.
    apply (region_at _ _ _ _ _ H); simpl; coordinates; ring.
  - exists (-1 - v). intros x y H%Hflip%Hfirst. coordinates. lra.
  - exists u. intros x y H%Hflip%Hsecond. coordinates. lra.
Qed.

Section TheoremG.
  Variables (r : rule) (b : angle) (w : R) (K : region) (ring : list range).
  Hypotheses (Hrule : r <> Zigzag) (Hring : has_ring r b w K ring).

  Lemma no_turn_from_reached second a0 this next : turns_round b w K (corner_of r second) a0 ->
    In (this, next) (edges ring) -> in_range (range_angle this) (range_angle next) a0 ->
    is_reached r second this = true -> False.
  Proof.
    destruct Hring as [_ Hround Hblocks Hpairs]. intros (a & Ha & <- & Hstay & _ & Hend) Hin Hrange Hreached.
    destruct (stays_early ring range_angle Hround a (fun _ => if second then 1 else -1) (is_reached r) Ha)
      as (final & after & other & Hfinal & Hholds & _ & Hmarked).
    - continuous.
    - intros one two other t H Ht Hat E.
      replace other with second by (destruct second, other; simpl in Hat; auto; lra).
      apply (Hblocks _ _ _ H). rewrite <- E. auto.
    - intros. destruct second; lra.
    - exists this, next, second. repeat (split; [assumption |]).
      split; [destruct second; simpl; lra | assumption].
    - generalize (Hpairs Second _ _ _ Hfinal (proj2 (proj2 Ha) 1 ltac:(lra)) Hholds Hend). unfold needs_pair.
      destruct other; rewrite Hmarked, ?orb_true_r; now destruct r.
  Qed.

  Lemma no_turns a0 : turns_round b w K (corner_of r false) a0 ->
    (r = Both_turns -> turns_round b w K (corner_of r true) a0) -> False.
  Proof.
    intros Hfirst Hsecond. pose proof Hfirst as (a & Ha & E & _ & Hstart & _). rewrite E in Hstart.
    assert (Ha0 : on_circle a0) by (rewrite <- E; apply Ha; lra). destruct Hring as [Hsome Hround _ Hpairs].
    destruct (some_range_holds ring range_angle Hround a0 Hsome Ha0) as (this & next & Hin & Hrange).
    pose proof (Hpairs First _ _ _ Hin Ha0 Hrange Hstart) as Hreached.
    pose proof (fun second H => no_turn_from_reached second a0 this next H Hin Hrange) as Hstuck.
    pose proof (Hstuck false Hfirst) as Hone. pose proof (fun E => Hstuck true (Hsecond E)) as Htwo.
    clear - Hrule Hreached Hone Htwo.
    destruct r; cbn in *; destruct (reached (first_mark this)); auto; try easy.
    destruct (reached (second_mark this)); auto.
  Qed.
End TheoremG.

Theorem stuck_at_one_corner b w K ring a0 a1 : has_ring One_turn b w K ring ->
  ~ passage b w false any_angle K First Second a0 a1.
Proof. intros Hring H%turns_right. now apply (no_turns One_turn b w K ring) with a0. Qed.

Theorem stuck_at_either_turn K ring S : has_ring Both_turns square 1 K ring -> copy_of K S ->
  ~ turns_both_ways 1 S.
Proof.
  intros Hring (a & dx & dy & Ha & HS) [Hright Hleft]. pose proof PI_RGT_0.
  apply (passage_of_motion _ _ a dx dy K) in Hright as [a1 Hright%turns_right];
    [| lra | exact Ha | intros x y ?; apply HS; eauto].
  apply (passage_of_motion _ _ (negated a) dx (1 - dy) (flip K)) in Hleft as [a2 Hleft%turns_right];
    [| lra | unfold on_circle in *; simpl; lra |].
  - rewrite right_angle_square in *. apply (no_turns Both_turns square 1 K ring) with a; try easy.
    intros _. now apply turns_left.
  - intros x y ?. apply HS. exists x, (- y). split; [assumption |]. unfold rigid. simpl. f_equal; ring.
Qed.

(** ** The Z *)

(** The direction and the height of the disc's centre above the middle of the Z, at each time. *)
Lemma z_motion K S D : copy_of K S -> in_open_disc ((D - 1) * 1) S -> passes_z 1 D S -> (exists x y, K x y) ->
  exists a height, is_turning a /\ continuity height /\ height 0 < 0 < height 1 /\
  in_strip_of square 1 K First (a 0) /\ in_strip_of square 1 K First (a 1) /\
  forall t, 0 <= t <= 1 -> (height t = 0 -> in_strip_of square 1 K Second (a t)) /\
    forall second, is_at height second t -> at_corner square 1 K (corner_of Zigzag second) (a t).
Proof.
  intros (a & dx & dy & Ha & HS) [[xc yc] Hdisc] [m Hm] (x0 & y0 & Hsome).
  destruct (journey_of_motion square 1 _ _ _ _ _ Rlt_0_1 describes_z_first (describes_z D)
              (describes_z_last D) m S Hm) as (path & [Hpath _ Hstart Hstay Hend] & _).
  set (p t := seen_from square a dx dy (path t)). set (centre t := wall_h (path t) xc yc).
  assert (Hseen : forall C t, lies_in square C (region_of S) (path t) -> lies_in square C K (p t)).
  { intros C t. apply seen_lies_in. intros x y ?. apply HS. eauto. }
  assert (Hnear : forall t, 0 <= t <= 1 ->
    lies_in square (fun _ h => - ((D - 1) / 2) < h - centre t < (D - 1) / 2) K (p t)).
  { intros t Ht. apply Hseen. intros x y H%Hdisc.
    rewrite <- (placed_isometry square (path t)) in H by now apply Hpath.
    apply (Rle_lt_trans _ _ _ (proj2 (distance_above_coordinates _ _))), Rabs_def2 in H. unfold centre.
    simpl in H. lra. }
  apply Hseen in Hstart, Hend. pose proof (fun t Ht => Hseen _ t (Hstay t Ht)) as Hinside.
  exists (fun t => turn (p t)), (fun t => centre t - (D + 1) / 2).
  split; [now destruct (seen_keeps_paths square a dx dy Ha path Hpath) |].
  split; [destruct Hpath; unfold centre; coordinates; continuous |].
  clearbody p centre. clear - Hsome Hnear Hstart Hend Hinside.
  unfold lies_in, reflected, zigzag, first_arm, middle_arm, last_arm, wall_f, wall_h in *.
  split; [| split; [| split]].
  - generalize (Hstart _ _ Hsome), (Hend _ _ Hsome), (Hnear 0 ltac:(lra) _ _ Hsome),
      (Hnear 1 ltac:(lra) _ _ Hsome). lra.
  - exists (corner_v (p 0)). intros x y ?%Hstart. lra.
  - exists (corner_v (p 1) + D). intros x y ?%Hend. lra.
  - intros t Ht. split; [intros E; exists (corner_u (p t)) | intros [] Hat; simpl in Hat].
    2: exists (corner_v (p t) + D), (-1 - corner_u (p t)).
    3: exists (corner_u (p t)), (-1 - corner_v (p t)).
    all: intros x y H; generalize (Hinside t Ht x y H), (Hnear t Ht x y H);
      unfold corridor, corner_of, normal_f, normal_h; lra.
Qed.

Theorem stuck_in_z K ring S D : has_ring Zigzag square 1 K ring -> copy_of K S ->
  in_open_disc ((D - 1) * 1) S ->
  ~ passes_z 1 D S.
Proof.
  intros [Hsome Hround Hblocks Hpairs] HS Hdisc Hpasses.
  assert (Hpoint : exists x y, K x y).
  { apply NNPP. intros Hempty. assert (Ha : on_circle square) by (unfold on_circle; simpl; lra).
    destruct (some_range_holds ring range_angle Hround square Hsome Ha) as (this & next & Hin & Hrange).
    assert (Hnone : forall across, needs_pair Zigzag across this = false).
    { intros across. apply (Hpairs _ _ _ _ Hin Ha Hrange). exists 0. intros x y ?. exfalso. eauto. }
    generalize (Hnone First), (Hnone Second). cbn.
    now destruct (reached (first_mark _)), (reached (second_mark _)). }
  destruct (z_motion K S D HS Hdisc Hpasses Hpoint)
    as (a & height & Ha & Hheight & Hends & Hstart & Hend & Hstay).
  pose proof (fun t Ht across this next Hin => Hpairs across this next (a t) Hin (proj2 (proj2 Ha) t Ht))
    as Hpair.
  destruct (stays_early ring range_angle Hround a height (is_reached Zigzag) Ha Hheight)
    as (final & after & second & Hfinal & Hholds & Hat & Hmarked).
  - intros this next second t Hin Ht Hat E. apply (Hblocks _ _ _ Hin). rewrite <- E. now apply Hstay.
  - intros this next t Hin Ht E Hrange. apply xorb_eq, (Hpair t Ht Second _ _ Hin Hrange). now apply Hstay.
  - destruct (some_range_holds ring range_angle Hround (a 0) Hsome) as (this & next & Hin & Hrange);
      [apply Ha; lra |].
    exists this, next, false. repeat (split; [assumption |]). split; [simpl; lra |].
    now destruct (orb_false_elim _ _ (Hpair 0 ltac:(lra) First _ _ Hin Hrange Hstart))
      as [?%negb_false_iff _].
  - destruct second; [| simpl in Hat; lra].
    destruct (orb_false_elim _ _ (Hpair 1 ltac:(lra) First _ _ Hfinal Hholds Hend)). congruence.
Qed.
