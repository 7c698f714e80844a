(** What the proofs about any leaf need of its shape: the places of its points, and the values of its
    variables.
    Raised lines get their values a few at a time, and each is small. *)

From Coq Require Import Reals ZArith Lra Lia.
From Sofa Require Import Points Terms.
Local Open Scope R_scope.

Class Places := place_of : point -> R.

(** The variables below [own_count] are the shape's own. The rest are those of raised lines. *)
Class Unknowns := { own_count : N; own_values : valuation; size_limit : R }.

Section Values.
  Context {U : Unknowns}.

  (** z has the shape's own values, and any for the raised lines. *)
  Definition measures (z : valuation) : Prop := forall i, (i < own_count)%N -> z i = own_values i.

  (** The variables from [next] up to [last] have small values that make a claim true, whatever the other
      raised lines have. *)
  Definition achievable (next last : N) (claim : valuation -> Prop) : Prop :=
    (next <= last)%N /\ exists values :
      N -> R, (forall i, (next <= i < last)%N -> Rabs (values i) <= size_limit) /\
      forall z, measures z -> (forall i, (next <= i < last)%N -> coordinate z i = values i) -> claim z.

  Lemma achieved next (claim : valuation -> Prop) : (forall z, measures z -> claim z) ->
    achievable next next claim.
  Proof. intros always. split; [lia |]. exists own_values. split; [lia | auto]. Qed.

  Lemma achieve_value next x :
    Rabs x <= size_limit -> achievable next (N.succ next) (fun z => coordinate z next = x).
  Proof.
    intros small. split; [lia |]. exists (fun _ => x). split; [easy |]. intros z _ chosen. apply chosen. lia.
  Qed.

  Lemma achieve_both next middle last (first second claim : valuation -> Prop) :
    achievable next middle first -> achievable middle last second ->
    (forall z, measures z -> first z -> second z -> claim z) -> achievable next last claim.
  Proof.
    intros (? & early & small & makes_first) (? & late & small' & makes_second) combine. split; [lia |].
    exists (fun i => if (i <? middle)%N then early i else late i).
    split; [intros i ?; destruct (N.ltb_spec i middle); [apply small | apply small']; lia |].
    intros z measured chosen. apply combine; [easy | apply makes_first | apply makes_second]; try easy;
      intros i ?; rewrite chosen by lia; destruct (N.ltb_spec i middle); easy || lia.
  Qed.

  Lemma achieve_weaker next last (first claim : valuation -> Prop) :
    achievable next last first -> (forall z, measures z -> first z -> claim z) -> achievable next last claim.
  Proof. intros achieves weaker. apply achieve_both with last first (fun _ => True); auto using achieved. Qed.

  Theorem achieved_within last claim :
    (forall i, Rabs (own_values i) <= size_limit) -> 1 <= size_limit -> (0 < own_count)%N ->
    achievable own_count last claim -> exists z, measures z /\ within size_limit z /\ claim z.
  Proof.
    intros own_small ? ? (_ & values & small & makes).
    set (z i := if (i <? own_count)%N then own_values i else if (i <? last)%N then values i else 1).
    assert (measured : measures z) by (intros i own%N.ltb_lt; unfold z; now rewrite own).
    exists z. repeat split; [easy | | apply makes; [easy |]].
    - intros [| i]; cbn [coordinate]; [now rewrite Rabs_R1 |]. unfold z.
      destruct (N.ltb_spec (N.pos i) own_count), (N.ltb_spec (N.pos i) last); rewrite ?Rabs_R1; auto.
    - intros [| i] [raised listed]; [lia |]. apply N.ltb_ge in raised. apply N.ltb_lt in listed.
      unfold coordinate, z. now rewrite raised, listed.
  Qed.
End Values.
