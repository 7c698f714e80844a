(** A claim that passes the checker, and whose lemmas are proved, is true. *)

From Coq Require Import List Bool.
From Sofa Require Import Whole Contents Claim ClaimCheck Standard UpperBounds LowerBounds SharpCoverProof
  SharpBounds.
From Sofa Require Export Cover.

(** What an accepted lemma says, by its bend. *)
Definition established (l : summary) : Prop := if is_obtuse (bend (fst l)) then sharp_proved l else proved l.

Lemma all_established sharp lemmas : all_sharp sharp lemmas = true -> Forall established lemmas ->
  Forall (if sharp then sharp_proved else proved) lemmas.
Proof.
  unfold all_sharp, established. rewrite forallb_forall, !Forall_forall. intros kind each l listed.
  specialize (each l listed). rewrite (eqb_prop _ _ (kind l listed)) in each. now destruct sharp.
Qed.

Theorem check_claim_sound {W : Whole} c lemmas sofa :
  check_claim c lemmas sofa = true -> Forall established lemmas -> holds c.
Proof.
  intros H Hproved.
  assert (Hupper : forall c given area, valid_course c = true -> valid_widths c given = true ->
    all_sharp (is_obtuse (bend_of c)) lemmas = true ->
    check_upper c (standard_exit given) (in_standard given area) lemmas = true -> holds (Area c given area)).
  { intros course given area Hcourse Hwidths Hkind%all_established Hcheck; [| exact Hproved].
    apply (from_standard course given Hwidths). destruct (is_obtuse (bend_of course)) eqn:Hobtuse.
    - now apply (check_sharp_upper_sound lemmas).
    - apply (check_upper_sound lemmas); auto. now apply widths_spec. }
  assert (Hlower : forall c given area data, valid_course c = true -> valid_widths c given = true ->
    check_lower c (standard_exit given) (in_standard given area) data = true ->
      holds (At_least c given area)).
  { intros course given area data Hcourse Hwidths Hcheck. apply (from_standard course given Hwidths).
    destruct (widths_spec course given Hwidths) as (_ & Hsuits & _).
    now apply (check_lower_sound _ _ _ data). }
  destruct c, sofa as [data |]; cbn [check_claim holds] in *; try discriminate; rewrite ?andb_true_iff in H.
  - now apply Hupper.
  - now apply (Hlower _ _ _ data).
  - split; [now apply (Hlower _ _ _ data) | now apply Hupper].
  - now apply (check_rotation_sound lemmas); [apply (all_established false) |].
Qed.
