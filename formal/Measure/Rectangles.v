(** No cover of a rectangle has less than its area. This is where compactness is used. *)

From Coq Require Import Reals Lra Psatz.
From Sofa Require Import Statement Continuity OuterMeasure.
Open Scope R_scope.

(** What joins along intervals, and holds of every short one near each point, holds of the whole. *)
Lemma by_short_intervals (P : R -> R -> Prop) a b : a <= b ->
  (forall u v w, u <= v <= w -> P u v -> P v w -> P u w) ->
  (forall t, a <= t <= b -> exists delta, 0 < delta /\ forall u v, t - delta < u <= v -> v < t + delta ->
    P u v) ->
  P a b.
Proof.
  intros Hab Hjoin Hlocal. replace b with (a + 1 * (b - a)) by ring.
  apply (along_the_interval (fun s => P a (a + s * (b - a)))).
  - intros s Hs. destruct (Hlocal (a + s * (b - a))) as (delta & Hdelta & Hshort); [nra |].
    set (step := delta / (b - a + 1)). assert (0 < step) by (apply Rdiv_lt_0_compat; lra).
    assert (delta = step * (b - a + 1)) by (unfold step; field; lra). clearbody step.
    exists step. split; [assumption |]. intros s1 s2 ? ? ? ? Hbefore.
    apply (Hjoin _ (a + s1 * (b - a))); [nra | exact Hbefore | apply Hshort; nra].
  - destruct (Hlocal a) as (delta & Hdelta & Hshort); [lra |]. apply Hshort; lra.
Qed.

(** The length that [a, b] and [u, v] share. *)
Definition overlap (a b u v : R) : R := Rmax a (Rmin b v) - Rmax a (Rmin b u).

Lemma overlap_range a b u v : u <= v -> 0 <= overlap a b u v <= Rabs (b - a).
Proof.
  intros H. unfold overlap, Rmin. destruct (Rle_dec b v), (Rle_dec b u); extrema; split_Rabs; lra.
Qed.

Lemma overlap_inside a b u v : a <= u <= v -> v <= b -> overlap a b u v = v - u.
Proof. intros. unfold overlap. rewrite !Rmin_right, !Rmax_right; lra. Qed.

Section Cover.
  Variable r : nat -> rectangle.

  Let part (a b c d : R) (i : nat) : R :=
    overlap (x_min (r i)) (x_max (r i)) a b * overlap (y_min (r i)) (y_max (r i)) c d.

  (** Finitely many of the rectangles have, within [a, b] x [c, d], as much area as it has. *)
  Let filled (a b c d : R) : Prop := exists n, (b - a) * (d - c) <= sum_f_R0 (part a b c d) n.

  Lemma part_range a b c d i : a <= b -> c <= d -> 0 <= part a b c d i <= rectangle_area (r i).
  Proof.
    intros Hx%(overlap_range (x_min (r i)) (x_max (r i))) Hy%(overlap_range (y_min (r i)) (y_max (r i))).
    split; [now apply Rmult_le_pos | now apply Rmult_le_compat].
  Qed.

  Lemma filled_join a b c d a1 b1 c1 d1 a2 b2 c2 d2 : a1 <= b1 -> c1 <= d1 -> a2 <= b2 -> c2 <= d2 ->
    (forall f g : R -> R, (f b - f a) * (g d - g c) =
      (f b1 - f a1) * (g d1 - g c1) + (f b2 - f a2) * (g d2 - g c2)) ->
    filled a1 b1 c1 d1 -> filled a2 b2 c2 d2 -> filled a b c d.
  Proof.
    intros ? ? ? ? E [n1 Hfirst] [n2 Hsecond]. exists (n1 + n2)%nat.
    rewrite (E (fun x => x) (fun y => y)),
      (sum_eq _ (fun i => part a1 b1 c1 d1 i + part a2 b2 c2 d2 i)), sum_plus.
    - apply Rplus_le_compat; (eapply Rle_trans; [eassumption |]); apply sum_grows; try lia;
        intros i; now apply part_range.
    - intros i _. apply (E (fun x => Rmax _ (Rmin _ x)) (fun y => Rmax _ (Rmin _ y))).
  Qed.

  Definition has_room (q : rectangle) (x y room : R) : Prop :=
    0 < room /\ x_min q + room <= x <= x_max q - room /\ y_min q + room <= y <= y_max q - room.

  Lemma open_cover_is_large a b c d : a <= b -> c <= d ->
    (forall x y, a <= x <= b -> c <= y <= d -> exists n room, has_room (r n) x y room) ->
    exists n, (b - a) * (d - c) <= sum_f_R0 (fun i => rectangle_area (r i)) n.
  Proof.
    intros Hab Hcd Hcover. enough (filled a b c d) as [n Hn].
    { exists n. apply (Rle_trans _ _ _ Hn), sum_Rle. intros i _. now apply part_range. }
    apply (by_short_intervals (fun u v => filled u v c d) a b Hab).
    { intros u v w ?. apply filled_join; intros; lra. }
    intros x Hx. apply (by_short_intervals (fun s t => exists delta, 0 < delta /\
      forall u v, x - delta < u <= v -> v < x + delta -> filled u v s t) c d Hcd).
    - intros s t t' ? (d1 & ? & Hlow) (d2 & ? & Hhigh). exists (Rmin d1 d2). split; [now apply Rmin_pos |].
      pose proof (Rmin_l d1 d2). pose proof (Rmin_r d1 d2). intros u v ? ?.
      apply (filled_join u v s t' u v s t u v t t'); try apply Hlow; try apply Hhigh; intros; lra.
    - intros y Hy. destruct (Hcover x y Hx Hy) as (n & room & Hroom & ?).
      exists room. split; [exact Hroom |]. intros s t ? ?. exists room. split; [exact Hroom |].
      intros u v ? ?.
      exists n. replace ((v - u) * (t - s)) with (part u v s t n)
        by (unfold part; rewrite !overlap_inside; lra).
      destruct n; [apply Rle_refl |]. simpl. enough (0 <= sum_f_R0 (part u v s t) n) by lra.
      apply cond_pos_sum. intros i. apply part_range; lra.
  Qed.
End Cover.

Lemma widened r eps : 0 < eps ->
  {wide | (forall x y, in_rectangle r (x, y) -> exists room, has_room wide x y room) /\
          rectangle_area wide <= rectangle_area r + eps}.
Proof.
  intros Heps. destruct r as [a b c d]. unfold rectangle_area at 2. simpl.
  pose proof (Rabs_pos (b - a)) as Hw. pose proof (Rabs_pos (d - c)) as Hh.
  pose proof (Rle_abs (b - a)). pose proof (Rle_abs (d - c)).
  set (w := Rabs (b - a)) in *. set (h := Rabs (d - c)) in *. set (room := eps / (2 * w + 2 * h + 4 + eps)).
  assert (Hroom : 0 < room) by (apply Rdiv_lt_0_compat; lra).
  assert (E : room * (2 * w + 2 * h + 4 + eps) = eps) by (unfold room; field; lra). clearbody room w h.
  assert (room <= 1) by nra.
  exists (Build_rectangle (a - room) (a + w + room) (c - room) (c + h + room)). split.
  - intros x y ?. exists room. unfold has_room. simpl. lra.
  - rewrite rectangle_area_ordered by lra. nra.
Qed.

Theorem area_at_least_rectangle a b c d : a <= b -> c <= d ->
  area_at_least (in_rectangle (Build_rectangle a b c d)) ((b - a) * (d - c)).
Proof.
  intros Hab Hcd A (r & Hcover & Hsum). apply Rnot_lt_ge. intros Hsmall.
  set (eps := ((b - a) * (d - c) - A) / 2). assert (Heps : 0 < eps) by (unfold eps; lra).
  set (wide n := widened (r n) _ (share_positive eps n Heps)).
  destruct (open_cover_is_large (fun n => proj1_sig (wide n)) a b c d Hab Hcd) as [n Hlarge].
  - intros x y Hx Hy. destruct (Hcover (x, y)) as [n Hin]; [easy |]. exists n. now apply (proj2_sig (wide n)).
  - enough (sum_f_R0 (fun i => rectangle_area (proj1_sig (wide i))) n <=
            1 * sum_f_R0 (fun i => rectangle_area (r i)) n + eps)
              by (specialize (Hsum n); unfold eps in *; lra).
    apply sum_with_shares; [exact Heps |]. intros i. rewrite Rmult_1_l. apply (proj2_sig (wide i)).
Qed.
