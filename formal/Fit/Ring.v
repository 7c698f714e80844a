(** Ranges that go round the circle, and a direction that moves through them. The ring is not unrolled:
    the times at which some reached range holds the direction are both open and closed. *)

From Coq Require Import Reals Lra Psatz List Bool Classical.
From Sofa Require Import Shapes Outline Continuity Placements Motions Enclosed.
Import ListNotations.
Open Scope R_scope.

(** ** What holds at all times near one *)

Definition around_time (t0 : R) (P : R -> Prop) : Prop :=
  exists delta, delta > 0 /\ forall t, t0 - delta < t < t0 + delta -> P t.

Lemma around_both t0 (P Q both : R -> Prop) : around_time t0 P -> around_time t0 Q ->
  (forall t, P t -> Q t -> both t) -> around_time t0 both.
Proof.
  intros (d & Hd & HP) (d' & Hd' & HQ) H. exists (Rmin d d'). split; [now apply Rmin_pos |].
  pose proof (Rmin_l d d'). pose proof (Rmin_r d d'). intros t Ht. apply H; [apply HP | apply HQ]; lra.
Qed.

Lemma around_always t0 (P : R -> Prop) : (forall t, P t) -> around_time t0 P.
Proof. exists 1. split; [lra | auto]. Qed.

Lemma around_all {A} t0 (P : A -> R -> Prop) l : (forall a, In a l -> around_time t0 (P a)) ->
  around_time t0 (fun t => forall a, In a l -> P a t).
Proof.
  induction l as [| a l IH]; intros H; [now apply around_always |].
  apply (around_both _ _ _ _ (H a (or_introl eq_refl)) (IH (fun a Ha => H a (or_intror Ha)))).
  intros t ? ? ? [<- | ?]; auto.
Qed.

Lemma keeps_sign f t0 : continuity f ->
  around_time t0 (fun t => (0 < f t0 -> 0 < f t) /\ (f t0 < 0 -> f t < 0)).
Proof.
  rewrite continuity_near. intros Hf. destruct (Req_dec (f t0) 0) as [| Hsize%Rabs_pos_lt];
    [apply around_always; intros; lra |].
  destruct (Hf t0 _ Hsize) as (delta & Hdelta & Hnear). exists delta. split; [exact Hdelta |]. intros t Ht.
  specialize (Hnear t ltac:(apply Rabs_def1; lra)). clear - Hnear. split_Rabs; lra.
Qed.

Lemma open_and_closed (P : R -> Prop) : (forall t, 0 <= t <= 1 -> P t -> around_time t P) ->
  (forall t, ~ P t -> around_time t (fun t => ~ P t)) -> P 0 -> P 1.
Proof.
  intros Hopen Hclosed. apply along_the_interval. intros t Ht.
  destruct (classic (P t)) as [H%(Hopen t Ht) | H%Hclosed]; destruct H as (delta & Hdelta & H);
    exists delta; (split; [exact Hdelta |]); intros t1 t2 ? ? ? ? ?; [apply H | destruct (H t1)];
      (assumption || lra).
Qed.

(** ** Ranges *)

(** The sine of the angle from a to a'. *)
Definition cross (a a' : angle) : R := cosine a * sine a' - sine a * cosine a'.

Definition in_range (from to a : angle) : Prop := 0 <= cross from a /\ 0 <= cross a to.

(** A direction in a range is a sum of its ends, with weights that add up to at least 1. *)
Lemma in_range_weights from to a : on_circle from -> on_circle to -> on_circle a -> 0 < cross from to ->
  in_range from to a -> exists lambda mu, 0 <= lambda /\ 0 <= mu /\ 1 <= lambda + mu /\
  sine a = lambda * sine from + mu * sine to /\ cosine a = lambda * cosine from + mu * cosine to.
Proof.
  intros Hfrom Hto Ha Hcross [Hafter Hbefore].
  set (lambda := cross a to / cross from to). set (mu := cross from a / cross from to).
  assert (0 <= lambda /\ 0 <= mu) as [Hlambda Hmu] by (split; now apply Rcomplements.Rdiv_le_0_compat).
  assert (sine a = lambda * sine from + mu * sine to /\ cosine a = lambda * cosine from + mu * cosine to)
    as [Es Ec] by (unfold lambda, mu, cross in *; split; field; lra).
  clearbody lambda mu. exists lambda, mu. repeat split; auto.
  assert (Hdot : forall a', on_circle a' -> sine a * sine a' + cosine a * cosine a' <= 1).
  { intros a' Ha'. pose proof (Rle_0_sqr (sine a - sine a')). pose proof (Rle_0_sqr (cosine a - cosine a')).
    unfold on_circle, Rsqr in *. lra. }
  pose proof (Rmult_le_compat_l _ _ _ Hlambda (Hdot _ Hfrom)).
  pose proof (Rmult_le_compat_l _ _ _ Hmu (Hdot _ Hto)).
  apply (f_equal (Rmult (sine a))) in Es. apply (f_equal (Rmult (cosine a))) in Ec. unfold on_circle in Ha.
  lra.
Qed.

Lemma at_an_end from to a : on_circle from -> on_circle to -> on_circle a -> 0 < cross from to ->
  in_range from to a -> (0 < cross from a /\ 0 < cross a to) \/ a = from \/ a = to.
Proof.
  intros Hfrom Hto Ha Hcross (lambda & mu & [Hlambda | <-] & [Hmu | <-] & Hsum & Es & Ec)%in_range_weights;
    auto; [left | right; left | right; right | lra]; unfold on_circle, cross in *; rewrite Es, Ec in *.
  - pose proof (Rmult_lt_0_compat _ _ Hlambda Hcross). pose proof (Rmult_lt_0_compat _ _ Hmu Hcross). lra.
  - apply (f_equal (Rmult (lambda * lambda))) in Hfrom. assert (lambda * lambda = 1) as E by lra.
    assert (lambda = 1) as -> by (clear - E Hsum; nra). apply angle_eq; lra.
  - apply (f_equal (Rmult (mu * mu))) in Hto. assert (mu * mu = 1) as E by lra.
    assert (mu = 1) as -> by (clear - E Hsum; nra). apply angle_eq; lra.
Qed.

Lemma no_endless_rise {A} (key : A -> R) l : forall P : A -> Prop,
  (forall a, In a l -> P a -> exists a', In a' l /\ P a' /\ key a < key a') -> forall a, In a l -> ~ P a.
Proof.
  induction l as [| first rest IH]; [easy |]. intros P Hrise.
  assert (Hfirst : ~ P first).
  { intros (a & [<- | Hin] & HP & Hlt)%(Hrise first (or_introl eq_refl)); [lra |].
    apply (IH (fun a => P a /\ key first < key a)) with a; auto. intros b Hb [HPb ?].
    destruct (Hrise b (or_intror Hb) HPb) as (c & [<- | ?] & ? & ?); [lra |]. exists c. repeat split; auto.
    lra. }
  intros a [<- | Hin]; [exact Hfirst |]. apply (IH P); [| exact Hin]. intros b Hb HPb.
  destruct (Hrise b (or_intror Hb) HPb) as (c & [<- | ?] & ? & ?); [easy | eauto].
Qed.

Definition is_turning (a : R -> angle) : Prop :=
  continuity (fun t => sine (a t)) /\ continuity (fun t => cosine (a t)) /\ forall t, 0 <= t <= 1 ->
    on_circle (a t).

Section Ring.
  Context {A : Type} (ring : list A) (start : A -> angle).
  Hypothesis Hranges : forall r next, In (r, next) (edges ring) ->
    on_circle (start r) /\ 0 < cross (start r) (start next).

  Lemma range_ends r next : In (r, next) (edges ring) ->
    on_circle (start r) /\ on_circle (start next) /\ 0 < cross (start r) (start next).
  Proof.
    intros H. destruct (edges_around next ring (proj2 (in_edges _ _ _ H))) as [[after []%Hranges] _].
    now destruct (Hranges _ _ H).
  Qed.

  (** If no range held a, the cotangent of the angle up to it would rise all the way round. *)
  Theorem some_range_holds a : ring <> [] -> on_circle a ->
    exists r next, In (r, next) (edges ring) /\ in_range (start r) (start next) a.
  Proof.
    intros Hsome Ha. apply NNPP. intros Hnone.
    set (sin_to r := cross (start r) a).
    set (cos_to r := sine (start r) * sine a + cosine (start r) * cosine a).
    assert (Hnext : forall r, In r ring -> exists next, In next ring /\ (0 <= sin_to r -> 0 < sin_to next) /\
      (0 < sin_to r * sin_to next -> cos_to r / sin_to r < cos_to next / sin_to next)).
    { intros r [[next Hin] _]%edges_around. exists next. split; [apply (in_edges _ _ _ Hin) |]. split.
      - intros H. apply Rnot_le_lt. intros H'. apply Hnone. exists r, next. split; [exact Hin |].
        unfold in_range, sin_to, cross in *. lra.
      - intros H. apply Rminus_gt,
          Rlt_le_trans with (cross (start r) (start next) * 1 / (sin_to r * sin_to next)).
        + destruct (Hranges _ _ Hin). apply Rdiv_lt_0_compat; lra.
        + right. rewrite <- Ha. apply Rgt_not_eq, Rmult_neq_0_reg in H. unfold cos_to, sin_to, cross in *.
          now field. }
    assert (Hbelow : forall r, In r ring -> sin_to r < 0).
    { intros r (next & Hin & Hsign & _)%Hnext. apply Rnot_le_lt. intros H%Hsign. revert H.
      apply (no_endless_rise (fun r => cos_to r / sin_to r) ring (fun r => 0 < sin_to r)); [| exact Hin].
      intros r' (next' & ? & ? & ?)%Hnext ?. exists next'. auto 7 using Rmult_lt_0_compat, Rlt_le. }
    assert (exists r, In r ring) as [first Hfirst]
      by (clear - Hsome; destruct ring; [easy | eexists; now left]).
    apply (no_endless_rise (fun r => cos_to r / sin_to r) ring (fun _ => True)) with first; auto.
    intros r Hr _. destruct (Hnext r Hr) as (next & Hin & _ & Hrise). exists next. repeat split; auto.
    apply Hrise. generalize (Hbelow _ Hr), (Hbelow _ Hin). clear. nra.
  Qed.

  (** The copy is at the first corner while [height] is at most 0, and at the second while it is at
      least 0. *)
  Variables (a : R -> angle) (height : R -> R) (marked : bool -> A -> bool).
  Definition is_at (second : bool) (t : R) : Prop := if second then 0 <= height t else height t <= 0.

  Definition early (t : R) : Prop := exists r next second,
    In (r, next) (edges ring) /\ in_range (start r) (start next) (a t) /\ is_at second t /\
      marked second r = true.

  Hypotheses (Ha : is_turning a) (Hheight : continuity height).
  Hypothesis Hblocks : forall r next second t, In (r, next) (edges ring) -> 0 <= t <= 1 -> is_at second t ->
    a t = start next -> marked second r = marked second next.
  Hypothesis Hmiddle : forall r next t, In (r, next) (edges ring) -> 0 <= t <= 1 -> height t = 0 ->
    in_range (start r) (start next) (a t) -> marked false r = marked true r.

  Let keeps_sides from to t0 : around_time t0 (fun t =>
    ((0 < cross from (a t0) /\ 0 < cross (a t0) to) -> in_range from to (a t)) /\
    (in_range from to (a t) -> in_range from to (a t0)) /\ forall second, is_at second t -> is_at second t0).
  Proof.
    destruct Ha as (Hs & Hc & _).
    assert (Hfrom : continuity (fun t => cross from (a t))) by (unfold cross; continuous).
    assert (Hto : continuity (fun t => cross (a t) to)) by (unfold cross; continuous).
    apply (around_both _ _ _ _ (keeps_sign _ t0 Hheight)
             (around_both _ _ _ _ (keeps_sign _ t0 Hfrom) (keeps_sign _ t0 Hto) (fun t => @conj _ _))).
    unfold in_range, is_at. intros t ? ?. split; [lra | split; [lra | intros []; lra]].
  Qed.

  Lemma early_is_closed t0 : ~ early t0 -> around_time t0 (fun t => ~ early t).
  Proof.
    intros Hlate. pose proof (around_all t0 _ (edges ring)
      (fun e _ => keeps_sides (start (fst e)) (start (snd e)) t0)) as H.
    apply (around_both _ _ _ _ H H). intros t Hsides _ (r & next & second & Hin & ? & ? & ?).
    destruct (Hsides _ Hin) as (_ & ? & ?). apply Hlate. exists r, next, second. auto.
  Qed.

  Lemma early_is_open t0 : 0 <= t0 <= 1 -> early t0 -> around_time t0 early.
  Proof.
    intros Ht0 (r & next & second & Hin & Hrange & Hat & Hmarked).
    set (good r := forall second, is_at second t0 -> marked second r = true).
    assert (Hgood : good r).
    { intros other Hother. pose proof (fun E => Hmiddle r next t0 Hin Ht0 E Hrange) as E.
      destruct second, other; simpl in *; auto; [rewrite E | rewrite <- E]; auto; lra. }
    assert (Hearly : forall r next t, In (r, next) (edges ring) -> good r ->
      in_range (start r) (start next) (a t) ->
                     (forall second, is_at second t -> is_at second t0) -> early t).
    { intros r' next' t ? ? ? ?. assert (exists s, is_at s t) as [s ?]; [| exists r', next', s; auto 6].
      destruct (Rle_dec 0 (height t)); [exists true | exists false]; simpl; lra. }
    assert (Hjoint : forall one two three, In (one, two) (edges ring) -> In (two, three) (edges ring) ->
                     a t0 = start two -> good one \/ good two -> around_time t0 early).
    { intros one two three H12 H23 E Hone.
      assert (good one /\ good two) as [? ?].
      { split; intros s Hs; pose proof (Hblocks one two s t0 H12 Ht0 Hs E); destruct Hone as [G | G];
          specialize (G s Hs); congruence. }
      destruct (Hranges _ _ H12) as [_ Hbefore], (Hranges _ _ H23) as [_ Hafter].
      rewrite <- E in Hbefore, Hafter.
      apply (around_both _ _ _ _ (keeps_sides (start one) (start three) t0)
        (keeps_sides (start one) (start three) t0)).
      intros t ([? ?]%(fun H => H (conj Hbefore Hafter)) & _ & Hcorners) _.
      destruct (Rle_dec 0 (cross (start two) (a t))); [apply (Hearly two three) | apply (Hearly one two)];
        auto;
        unfold in_range, cross in *; lra. }
    destruct (range_ends _ _ Hin) as (? & ? & ?), (in_edges _ _ _ Hin) as [Hr Hnext].
    destruct (at_an_end (start r) (start next) (a t0)) as [Hinside | [E | E]]; auto; [now apply Ha | ..].
    - apply (around_both _ _ _ _ (keeps_sides (start r) (start next) t0)
        (keeps_sides (start r) (start next) t0)).
      intros t (? & _ & ?) _. apply (Hearly r next); auto.
    - destruct (edges_around _ _ Hr) as [_ [before ?]]. apply (Hjoint before r next); auto.
    - destruct (edges_around _ _ Hnext) as [[after ?] _]. apply (Hjoint r next after); auto.
  Qed.

  Theorem stays_early : early 0 -> early 1.
  Proof. exact (open_and_closed early early_is_open early_is_closed). Qed.
End Ring.
