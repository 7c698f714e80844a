(** Rising positions are rising places. *)
From Coq Require Import Reals ZArith Nnat List Bool Lra Lia.
From Sofa Require Import Shapes Problem Points Whole Fraction Terms Form Lookup.
From Sofa Require Import LeafSyntax Marks Unknowns.
Import ListNotations.
Local Open Scope R_scope.

Lemma point_key_injective p q : point_key p = point_key q -> p = q.
Proof.
  assert (numbers : forall i j, N.succ_pos i = N.succ_pos j -> i = j).
  { intros i j same%(f_equal Pos.pred_N). now rewrite !N.pos_pred_succ in same. }
  destruct p as [| | i | i [|]], q as [| | j | j [|]]; try easy; now intros [= ->%numbers].
Qed.

Section Marks.
  Context {W : Whole} {S : Places}.

  Definition sound_orders (known : known_orders) : Prop := forall p q,
    In q (at_or_after known p) \/ In p (at_or_before known q) -> place_of p <= place_of q.

  Lemma known_from_sound orders :
    Forall (fun o => place_of (fst o) <= place_of (snd o)) orders -> sound_orders (known_from orders).
  Proof.
    rewrite Forall_forall. intros met p q [[-> | listed] | [-> | listed]]; try apply Rle_refl;
      apply in_map_iff in listed as (o & <- & [listed <-%point_key_injective]%under_index); now apply met.
  Qed.

  (** These points meet the orders of Lemma 11. *)
  Definition in_usual_order (points : list point) : Prop :=
    forall p q, In p points -> In q points -> always_holds p q = true -> place_of p <= place_of q.

  Lemma in_order_sound known points : sound_orders known -> in_usual_order points ->
    in_order known points = true ->
    forall j p q, nth_error points j = Some p -> nth_error points (Datatypes.S j) = Some q -> place_of p <= place_of q.
  Proof.
    intros sound. induction points as [| first [| second rest] IH];
      [now intros _ _ [| j] | now intros _ _ [| [| j]] |].
    intros usual [neighbours others]%both [| j] p q;
      [intros [= <-] [= <-] | apply IH; [intros ? ? ? ?; apply usual; now right | easy]].
    apply either in neighbours as [always | (r & listed & ->%Pos.eqb_eq%point_key_injective)%existsb_exists];
      auto with datatypes.
  Qed.

  Record sound_marks (m : marks) : Prop := {
    last_mark_is : mark m (last_mark m) = RightEnd;
    marks_rise : forall j, place_of (mark m j) <= place_of (mark m (N.succ j));
    numbers_sound : forall p j, In j (numbers_of m p) -> mark m j = p;
    orders_sound : sound_orders (orders_known m)
  }.

  Lemma mark_is known first inner j :
    mark (marks_of known first inner) j = nth (N.to_nat j) (all_marks first inner) RightEnd.
  Proof.
    unfold mark. cbn [marked marks_of]. rewrite lookup_tabulate, <- nth_default_eq. unfold nth_default.
    now destruct (nth_error _ _).
  Qed.

  Lemma past_inner_marks first inner j :
    (length inner < j)%nat -> nth j (all_marks first inner) RightEnd = RightEnd.
  Proof.
    intros late. destruct j as [| j]; [lia |]. cbn. rewrite app_nth2 by lia.
    now destruct (j - length inner)%nat as [| [|]].
  Qed.

  Lemma checked_marks_sound known first inner m :
    sound_orders known -> in_usual_order (all_marks first inner) ->
    checked_marks known first inner = Some m -> sound_marks m /\ mark m 0 = first.
  Proof.
    intros sound usual. unfold checked_marks.
    destruct (forallb _ _); [| easy]. destruct (in_order _ _) eqn:ordered; [| easy].
    intros [= <-]. split; [split; [| | | exact sound] | now rewrite mark_is].
    - rewrite mark_is. apply past_inner_marks. cbn [last_mark marks_of]. lia.
    - intros j. rewrite !mark_is, N2Nat.inj_succ. destruct (le_lt_dec (N.to_nat j) (length inner)).
      + apply (in_order_sound _ _ sound usual ordered (N.to_nat j)); apply nth_error_nth';
          unfold all_marks; cbn [length]; rewrite last_length; lia.
      + rewrite !past_inner_marks by lia. apply Rle_refl.
    - intros p j ([j' p'] & <- & [listed%numbered_spec <-%point_key_injective]%under_index)%in_map_iff.
      rewrite mark_is. now apply nth_error_nth.
  Qed.

  (** ** Positions *)

  Variable m : marks.
  Hypothesis sound : sound_marks m.

  Definition mark_place (j : N) : R := place_of (mark m j).

  Definition position_place (p : position) : R :=
    (1 - value (onward p)) * mark_place (at_mark p) + value (onward p) * mark_place (N.succ (at_mark p)).

  Definition proper_position (p : position) : Prop := 0 <= value (onward p) <= 1.

  Lemma is_position_sound p : is_position p = true -> proper_position p.
  Proof. intros [low%value_leb high%value_leb]%both. rewrite value_0 in low. now rewrite value_1 in high. Qed.

  Lemma mark_proper j : proper_position (position_of j).
  Proof. unfold proper_position. cbn [onward position_of]. rewrite value_0. lra. Qed.

  Lemma place_at_mark j : position_place (position_of j) = mark_place j.
  Proof. unfold position_place. cbn [onward at_mark position_of]. rewrite value_0. ring. Qed.

  Lemma is_at_sound j p : is_at j p = true -> position_place p = mark_place j.
  Proof. intros [<-%N.eqb_eq none%value_eqb]%both. unfold position_place. rewrite none, value_0. ring. Qed.

  Lemma mark_places_rise j k : (j <= k)%N -> mark_place j <= mark_place k.
  Proof.
    intros ordered. replace k with (j + (k - j))%N by lia. induction (k - j)%N as [| more IH] using N.peano_ind.
    - rewrite N.add_0_r. apply Rle_refl.
    - rewrite N.add_succ_r. apply (Rle_trans _ _ _ IH), sound.
  Qed.

  Theorem no_later_sound p q :
    proper_position p -> proper_position q -> no_later p q = true -> position_place p <= position_place q.
  Proof.
    unfold proper_position, position_place. intros Hp Hq.
    pose proof (mark_places_rise _ _ (N.le_succ_diag_r (at_mark p))).
    pose proof (mark_places_rise _ _ (N.le_succ_diag_r (at_mark q))).
    intros [earlier%N.ltb_lt | [same%N.eqb_eq ?%value_leb]%both]%either.
    - pose proof (mark_places_rise (N.succ (at_mark p)) (at_mark q) ltac:(lia)). nra.
    - rewrite same in *. nra.
  Qed.

  Lemma eval_position form_of z p : (forall j, eval z (form_of (mark m j)) = mark_place j) ->
    eval z (position_form form_of m p) = position_place p.
  Proof.
    intros eval_place. unfold position_form, position_place. destruct (onward p =? 0)%Fr eqn:at_a_mark.
    - apply value_eqb in at_a_mark. rewrite at_a_mark, value_0, eval_place by easy. ring.
    - autorewrite with real. now rewrite !eval_place.
  Qed.

  Lemma before_mark p j : proper_position p -> no_later p (position_of j) = true -> position_place p <= mark_place j.
  Proof. rewrite <- place_at_mark. auto using no_later_sound, mark_proper. Qed.
  Lemma after_mark p j : proper_position p -> no_later (position_of j) p = true -> mark_place j <= position_place p.
  Proof. rewrite <- place_at_mark. auto using no_later_sound, mark_proper. Qed.

  Lemma marks_between_sound start finish p : proper_position start -> proper_position finish ->
    In p (marks_between m start finish) -> position_place start <= place_of p <= position_place finish.
  Proof.
    intros ? ? (j & <- & [_ [? ?]%both]%filter_In)%in_map_iff. split; [now apply before_mark | now apply after_mark].
  Qed.

  Lemma ends_before_sound finish p :
    proper_position finish -> ends_before m finish p = true -> position_place finish <= place_of p.
  Proof.
    intros ? (j & (q & known & <-%(numbers_sound m sound))%in_flat_map & ?)%existsb_exists.
    apply Rle_trans with (mark_place j); [now apply before_mark | apply (orders_sound m sound); auto].
  Qed.

  Lemma starts_after_sound start p :
    proper_position start -> starts_after m start p = true -> place_of p <= position_place start.
  Proof.
    intros ? (j & (q & known & <-%(numbers_sound m sound))%in_flat_map & ?)%existsb_exists.
    apply Rle_trans with (mark_place j); [apply (orders_sound m sound); auto | now apply after_mark].
  Qed.

  Lemma last_mark_place : mark_place (last_mark m) = place_of RightEnd.
  Proof. unfold mark_place. now rewrite (last_mark_is m sound). Qed.

  Lemma position_not_left p : proper_position p -> mark_place 0 <= position_place p.
  Proof.
    unfold proper_position, position_place.
    pose proof (mark_places_rise 0 (at_mark p) ltac:(lia)).
    pose proof (mark_places_rise 0 (N.succ (at_mark p)) ltac:(lia)). nra.
  Qed.
End Marks.
