(** A claim that passes the checker, and whose lemmas are proved, is true. *)

From Coq Require Import List Bool.
From Sofa Require Import Whole Claim ClaimCheck Standard UpperBounds LowerBounds.
From Sofa Require Export Cover.

Theorem check_claim_sound {W : Whole} c lemmas sofa :
  check_claim c lemmas sofa = true -> Forall proved lemmas -> holds c.
Proof.
  intros H Hproved.
  assert (Hupper : forall c given area, valid_course c = true -> valid_widths c given = true ->
    check_upper c (standard_exit given) (in_standard given area) lemmas = true -> holds (Area c given area)).
  { intros course given area Hcourse Hwidths Hcheck. apply (from_standard course given Hwidths).
    apply (check_upper_sound lemmas); auto. now apply widths_spec. }
  assert (Hlower : forall c given area data, valid_course c = true -> valid_widths c given = true ->
    check_lower c (standard_exit given) (in_standard given area) data = true ->
      holds (At_least c given area)).
  { intros course given area data Hcourse Hwidths Hcheck. apply (from_standard course given Hwidths).
    destruct (widths_spec course given Hwidths) as (_ & Hsuits & _).
    now apply (check_lower_sound _ _ data (proj1 (proj1 Hsuits))). }
  destruct c, sofa as [data |]; cbn [check_claim holds] in *; try discriminate; rewrite ?andb_true_iff in H.
  - now apply Hupper.
  - now apply (Hlower _ _ _ data).
  - split; [now apply (Hlower _ _ _ data) | now apply Hupper].
  - now apply (check_rotation_sound lemmas).
Qed.
