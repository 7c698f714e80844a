(** A lemma of the fast method that is accepted is true: once the last open box is settled, so is each earlier one. *)
From Coq Require Import Reals ZArith QArith Qreals List Bool FMapPositive.
From Sofa Require Import Shapes Problem ProblemCheckProof Whole Reader Tree Toolkit UnitFrame.
From Sofa Require Import SideConditions Lemma6_Support Lemma7_Symmetry.
From Sofa Require Import ChordLeaf TreeCheck TreeProof FastLemma.
Import ListNotations.

Section Waiting.
  Context {W : Whole} (S : framed) (T : R).

  Definition all_settled (w : waiting) : Prop := forall key, Forall (settled S T) (shelf w key).

  Lemma same_box_inside B : forall C z, same_box B C = true -> in_box z C -> in_box z B.
  Proof.
    induction B as [| [a b] B IH]; intros [| [c d] C] z; cbn [same_box]; try easy.
    destruct (_ && _) eqn:same; [rewrite andb_true_iff, !real_eqb in same | easy].
    rewrite !in_box_cons. cbn [fst snd]. destruct same as [-> ->]. intros ? [? ?]. eauto.
  Qed.

  Lemma restock_settled w key boxes change : all_settled (restock w key boxes change) ->
    Forall (settled S T) boxes /\ (Forall (settled S T) (shelf w key) -> all_settled w).
  Proof.
    intros after. split; [| intros here other; destruct (Pos.eq_dec other key) as [-> | differs]; [exact here |]].
    - specialize (after key). unfold shelf in after. cbn in after.
      destruct boxes; [constructor | now rewrite PositiveMap.gss in after].
    - specialize (after other). unfold shelf in *. cbn in after.
      destruct boxes; [now rewrite PositiveMap.gro in after | now rewrite PositiveMap.gso in after].
  Qed.

  Lemma open_box_settled w B : all_settled (open_box w B) -> settled S T B /\ all_settled w.
  Proof. intros [[? ?]%Forall_cons_iff ?]%restock_settled. auto. Qed.

  Lemma open_boxes_settled l : forall w, all_settled (fold_left open_box l w) -> Forall (settled S T) l /\ all_settled w.
  Proof. induction l as [| B l IH]; cbn [fold_left]; intros w; [| intros [? [? ?]%open_box_settled]%IH]; auto. Qed.

  Lemma take_box_settled B l : settled S T B ->
    forall rest, take_box B l = Some rest -> Forall (settled S T) rest -> Forall (settled S T) l.
  Proof.
    intros HB. induction l as [| C l IH]; cbn [take_box]; intros rest; [easy |]. destruct (same_box B C) eqn:same.
    - intros [= ->]. constructor; [intros inside; eapply HB, same_box_inside |]; eassumption.
    - destruct (take_box B l); [intros [= <-] [? ?]%Forall_cons_iff; eauto | easy].
  Qed.

  Lemma add_all_settled {A} (add : A -> waiting -> option waiting) :
    (forall a w w', add a w = Some w' -> all_settled w' -> all_settled w) ->
    forall l w w', add_all add l w = Some w' -> all_settled w' -> all_settled w.
  Proof.
    intros each. induction l as [| a l IH]; cbn; intros w w'; [now intros [= ->] |].
    destruct (add a w) eqn:first; [eauto | easy].
  Qed.

  Lemma add_piece_settled f quick :
    (forall t B opened, open_boxes f quick t B = Some opened -> Forall (settled S T) opened -> settled S T B) ->
    forall piece w w', add_piece f quick piece w = Some w' -> all_settled w' -> all_settled w.
  Proof.
    intros trees_sound piece. unfold add_piece. destruct (read_all _ piece) as [trees |]; [| easy].
    apply add_all_settled. intros t w w'. unfold add_tree, close_box.
    destruct (take_box _ _) as [rest |] eqn:taken; [| easy].
    destruct (open_boxes _ _ _ _) as [opened |] eqn:walked; [| easy].
    destruct (_ <=? _)%Z; [| easy]. intros [= <-] [opened_settled [rest_settled others]%restock_settled]%open_boxes_settled.
    eapply others, take_box_settled; eauto.
  Qed.
End Waiting.

Theorem check_fast_sound {W : Whole} {piece} (bytes_of : piece -> bytes) P floor bound pieces :
  upright_problem P -> check_fast bytes_of P floor bound pieces = true -> bounds P (Q2R bound).
Proof.
  unfold check_fast. intros HP accepted. destruct (fit_for_trees P floor bound) eqn:fit; [| easy].
  destruct (add_all _ _ _) as [last |] eqn:added; [| easy].
  apply (balanced_suffice P HP). intros K HK Hfits Hbalanced.
  apply (area_by_root_box P floor bound (symmetry_conditions P ++ support_conditions P)); auto.
  intros centre Hplaced above_floor positive.
  apply (add_all_settled (frame K P centre) (Q2R bound)) in added.
  - now apply open_box_settled in added.
  - intros p. apply add_piece_settled, open_boxes_sound; auto.
    intros c [? | ?]%in_app_or; [now apply symmetry_conditions_met | now apply support_conditions_met].
  - intros key. unfold shelf. destruct (PositiveMap.find key _) eqn:found; [| constructor].
    now apply (PositiveMap.is_empty_2 accepted) in found.
Qed.
