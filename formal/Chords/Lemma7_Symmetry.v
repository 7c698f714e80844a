(** Lemma 7: every shape has a mirror image that meets the symmetry conditions. *)
From Coq Require Import Reals ZArith List Bool Lra Permutation.
From Sofa Require Import Shapes Problem ShapeFacts Area ProblemCheck ProblemCheckProof Points.
From Sofa Require Import Whole Fraction Trigonometry LengthBound Toolkit UnitFrame UnitFrameProof SideConditions Lemma6_Support.
Import ListNotations.
Local Open Scope R_scope.

(** ** Reflections *)

Lemma support_reverse K a b : shape K -> support (reverse K) a b = support K (- a) b.
Proof.
  intros HK. destruct (support_attained K (- a) b HK) as (x & y & Kxy & attained).
  rewrite (support_is _ a b (- x) y); [lra | unfold reverse; now rewrite Ropp_involutive |].
  intros x' y' other%(support_ge K (- a) b _ _ HK). lra.
Qed.

Lemma support_mirror K a b : shape K -> support (mirror K) a b = b + support K a (- b).
Proof.
  intros HK. destruct (support_attained K a (- b) HK) as (x & y & Kxy & attained).
  rewrite (support_is _ a b x (1 - y)); [lra | now apply in_mirror |].
  intros x' y' other%(support_ge K a (- b) _ _ HK). lra.
Qed.

Definition middle (K : region) : R := (left_end K + right_end K) / 2.

Lemma middle_mirror K : shape K -> middle (mirror K) = middle K.
Proof. intros HK. unfold middle, left_end, right_end. rewrite !support_mirror, Ropp_0 by exact HK. lra. Qed.

(** The angle b - a. *)
Definition complement (b a : angle) : angle := {| sine := cos_phi b a; cosine := sin_phi b a |}.

Lemma phi_of_complement b a : on_circle b -> cos_phi b (complement b a) = sine a /\ sin_phi b (complement b a)
  = cosine a.
Proof.
  unfold on_circle. intros unit.
  split; symmetry; rewrite <- Rmult_1_r at 1; rewrite <- unit; unfold complement, cos_phi, sin_phi; cbn; ring.
Qed.

Lemma reverse_in_hallway K b a : on_circle b -> in_hallway K b 1 (complement b a) ->
  in_hallway (reverse K) b 1 a.
Proof.
  intros Hb (u & v & inside). exists v, u. intros x y Kxy%inside. unfold hallway, f_at, h_at in *.
  destruct (phi_of_complement b a Hb) as [C_is S_is]. rewrite C_is, S_is in Kxy. cbn in Kxy. lra.
Qed.

(** How far the corners of these hallways are to the right of the shape's middle, in all. *)
Definition lean (K : region) (b : angle) (w : R) (family : list angle) : R :=
  fold_right (fun a sum => corner_x K b w a - middle K + sum) 0 family.

Lemma lean_permuted K b w l m : Permutation l m -> lean K b w l = lean K b w m.
Proof. unfold lean. induction 1; cbn; lra. Qed.

Lemma lean_reverse K b l : shape K -> on_circle b ->
  lean (reverse K) b 1 l = - lean K b 1 (map (complement b) l).
Proof.
  intros HK Hb. unfold lean. induction l as [| a l IH]; cbn [map fold_right]; [lra | rewrite IH].
  unfold corner_x, max_f, max_h, middle, left_end, right_end. destruct (phi_of_complement b a Hb) as [-> ->].
  rewrite !(support_reverse K), Ropp_involutive by exact HK. replace (- -1) with 1 by lra. replace (- (1)) with (-1) by lra.
  cbn [complement sine cosine]. lra.
Qed.

Lemma lean_mirror_twice K b w l : shape K -> lean (mirror (mirror K)) b w l = lean K b w l.
Proof.
  intros HK. pose proof (shape_mirror K HK). unfold lean. rewrite !middle_mirror by assumption.
  induction l as [| a l IH]; cbn [fold_right]; [easy | rewrite IH].
  unfold corner_x, max_f, max_h. rewrite !support_mirror, !Ropp_involutive by assumption. lra.
Qed.

Section Symmetry.
  Context {W : Whole}.

  (** ** The tests on a problem *)

  Definition angle_at (d : direction) : angle := {| sine := value (fst d); cosine := value (snd d) |}.

  Lemma without_permutes d l : forall m, without d l = Some m -> Permutation (map angle_at (d :: m)) (map angle_at l).
  Proof.
    induction l as [| e l IH]; cbn [without]; intros m; [easy |]. destruct (_ && _) eqn:same.
    - intros [= ->]. rewrite andb_true_iff, !value_eqb in same. cbn [map]. unfold angle_at at 1.
      now destruct same as [-> ->].
    - destruct (without d l) as [rest |]; [intros [= <-] | easy]. cbn [map] in *. now rewrite <- (IH rest), perm_swap.
  Qed.

  Lemma same_directions_permute l : forall m, same_directions l m = true -> Permutation (map angle_at l) (map angle_at m).
  Proof.
    induction l as [| d l IH]; cbn [same_directions]; intros m; [now destruct m |].
    destruct (without d m) as [rest |] eqn:removed; [intros same%IH | easy].
    rewrite <- (without_permutes _ _ _ removed). now constructor.
  Qed.

  Lemma angles_of_directions l : map angle_at (map direction_of l) = map angle_of l.
  Proof. rewrite map_map. apply map_ext. intros t. unfold angle_at. cbn [direction_of fst snd]. now autorewrite with real. Qed.

  Lemma closed_family_spec b l : closed_family b l = true -> Permutation (map (complement b) (map angle_of l)) (map angle_of l).
  Proof.
    intros same%same_directions_permute. rewrite angles_of_directions in same. rewrite <- same at 2.
    rewrite !map_map. erewrite map_ext; [reflexivity |].
    intros t. unfold angle_at. cbn [rest_of_bend fst snd]. now autorewrite with real.
  Qed.

  Variable P : problem.
  Hypothesis HP : upright_problem P.
  Let Hb := triple_on_circle _ (bend_unit P HP).

  Definition plain_lean (K : region) := lean K (bend P) (exit P) (map angle_of (plain P)).
  Definition mirrored_lean (K : region) := lean (mirror K) (bend P) (exit P) (map angle_of (mirrored P)).

  Lemma in_hallway_among K w a l m : Permutation m (map angle_of l) -> In a m ->
    (forall t, In t l -> in_hallway K (bend P) w t) -> in_hallway K (bend P) w a.
  Proof. intros same (t & <- & listed)%(Permutation_in _ same)%in_map_iff. auto. Qed.

  Lemma reflect_in_x K : symmetric_in_x P = true -> shape K -> fits K P ->
    fits (reverse K) P /\ plain_lean (reverse K) = - plain_lean K /\ mirrored_lean (reverse K) = - mirrored_lean K.
  Proof.
    intros [[[equal%equal_arms_spec absent%negb_true_iff]%andb_prop plain_closed%closed_family_spec]%andb_prop
      mirrored_closed%closed_family_spec]%andb_prop HK [Hplain Hmirrored _].
    rewrite equal in Hplain, Hmirrored.
    unfold plain_lean, mirrored_lean. change (mirror (reverse K)) with (reverse (mirror K)).
    rewrite equal, !lean_reverse, (lean_permuted _ _ _ _ _ plain_closed),
      (lean_permuted _ _ _ _ _ mirrored_closed)
      by auto using shape_mirror.
    repeat split.
    - intros t listed. rewrite equal.
      apply (reverse_in_hallway K _ _ Hb), (in_hallway_among _ _ _ _ _ plain_closed), Hplain.
      now do 2 apply in_map.
    - intros t listed. rewrite equal.
      apply (reverse_in_hallway (mirror K) _ _ Hb), (in_hallway_among _ _ _ _ _ mirrored_closed), Hmirrored.
      now do 2 apply in_map.
    - intros present%(butterfly_present_spec P HP). congruence.
  Qed.

  Lemma reflect_in_y K : symmetric_in_y P = true -> shape K -> fits K P ->
    fits (mirror K) P /\ plain_lean (mirror K) = mirrored_lean K /\ mirrored_lean (mirror K) = plain_lean K.
  Proof.
    intros [absent%negb_true_iff same%same_directions_permute]%andb_prop HK Hfits. rewrite !angles_of_directions in same.
    unfold plain_lean, mirrored_lean. rewrite lean_mirror_twice, !(lean_permuted _ _ _ _ _ same) by exact HK.
    repeat split.
    - intros t listed. apply (in_hallway_among _ _ _ _ _ same), Hfits. now apply in_map.
    - intros t listed.
      apply (in_hallway_moved K _ _ _ _ 0 0); [intros x y Kxy; apply (region_at K _ _ _ _ Kxy); ring |].
      apply (in_hallway_among _ _ _ _ _ (Permutation_sym same)), Hfits. now apply in_map.
    - intros present%(butterfly_present_spec P HP). congruence.
  Qed.

  (** ** The chosen image *)

  Definition balanced (K : region) : Prop :=
    (symmetric_in_x P = true -> 0 <= plain_lean K + mirrored_lean K) /\
    (symmetric_in_y P = true -> 0 <= plain_lean K - mirrored_lean K).

  Theorem balanced_suffice T : (forall K, shape K -> fits K P -> balanced K -> area_le K T) -> bounds P T.
  Proof.
    intros if_balanced.
    assert (if_leaning_right : forall K, shape K -> fits K P ->
      (symmetric_in_x P = true -> 0 <= plain_lean K + mirrored_lean K) -> area_le K T).
    { intros K HK Hfits in_x. unfold balanced in if_balanced.
      destruct (symmetric_in_y P) eqn:symmetric; [| now apply if_balanced].
      destruct (Rle_dec 0 (plain_lean K - mirrored_lean K)); [now apply if_balanced |].
      destruct (reflect_in_y K symmetric HK Hfits) as (image_fits & plain_is & mirrored_is).
      apply area_of_mirror, if_balanced; auto using shape_mirror. split; [intros ?%in_x |]; lra. }
    intros K HK Hfits. destruct (symmetric_in_x P) eqn:symmetric; [| now apply if_leaning_right].
    destruct (Rle_dec 0 (plain_lean K + mirrored_lean K)); [now apply if_leaning_right |].
    destruct (reflect_in_x K symmetric HK Hfits) as (image_fits & plain_is & mirrored_is).
    apply area_of_reverse, if_leaning_right; auto using shape_reverse. lra.
  Qed.

  Lemma amount_corner_sum K centre sign : placed K P centre ->
    amount (frame K P centre) (corner_sum P sign) = width (frame K P centre) * (plain_lean K + value sign * mirrored_lean K).
  Proof.
    intros Hplaced. set (F := frame K P centre).
    transitivity (width F * fold_right (fun h sum =>
      (if is_mirrored h then value sign else 1) * (corner_of K (bend P) (exit P) h - middle K) + sum)
        0 (halls P)).
    - generalize (hall_coordinates K P centre). fold F. unfold corner_sum, numbered. cbn [Nat.add]. generalize O.
      induction (halls P) as [| h rest IH]; intros first each; cbn [numbered_from fold_right] in *.
      + rewrite amount_fixed, value_0. ring.
      + rewrite amount_add_multiple, IH by (intros; apply each; now right).
        unfold amount, affine_at. cbn [constant per_width terms sum_terms fold_right].
        destruct (each first h) as [-> _]; [now left |]. rewrite <- (width_spans _ _ _ Hplaced). fold F.
        unfold middle, length_of. destruct (is_mirrored h); autorewrite with real; field.
    - f_equal. unfold halls, plain_lean, mirrored_lean, lean, corner_of. rewrite middle_mirror by apply Hplaced.
      induction (plain P) as [| t rest IH]; cbn [map app fold_right is_mirrored rotation facing]; [| rewrite IH; ring].
      induction (mirrored P) as [| t rest IH]; cbn [map fold_right is_mirrored rotation facing]; [| rewrite IH]; ring.
  Qed.

  Theorem symmetry_conditions_met K centre c : placed K P centre -> balanced K ->
    In c (symmetry_conditions P) -> 0 <= amount (frame K P centre) c.
  Proof.
    intros Hplaced [in_x in_y]. pose proof (width_positive _ _ _ Hplaced).
    intros [listed | listed]%in_app_or.
    - destruct (symmetric_in_x P); [destruct listed as [<- | []] | easy]. specialize (in_x eq_refl).
      rewrite amount_corner_sum, value_1 by exact Hplaced. apply Rmult_le_pos; lra.
    - destruct (symmetric_in_y P); [destruct listed as [<- | []] | easy]. specialize (in_y eq_refl).
      rewrite amount_corner_sum, value_opp, value_1 by exact Hplaced. apply Rmult_le_pos; lra.
  Qed.
End Symmetry.
