(** The bend of a valid course, in radians, and how its triple stands for it. *)

From Coq Require Import Reals QArith Qreals Lra Psatz Bool.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheck ProblemCheckProof Whole Fraction Statement
  Claim ClaimCheck Placements Motions ExactBend Cover Degrees.
Open Scope R_scope.

Definition course_radians (c : course) : R :=
  match c with
  | Bend b | Bend_by b _ => radians_of b
  | Exact_bend _ degrees | Exact_bend_by _ degrees _ => radians degrees
  | _ => PI / 2
  end.

Lemma follows_one_corner c w1 w2 D S : rule_of c = One_turn ->
  follows c w1 w2 D S = match way_of c with
                        | Some v => gets_round_by v (course_radians c) w1 w2 S
                        | None => gets_round (course_radians c) w1 w2 S
                        end.
Proof. now destruct c. Qed.

(** The triple b is the bend, or with degrees it is close to it. *)
Record represents (b : triple) (degrees : option Q) (bend : R) : Prop := {
  has_hypotenuse : 0 < IZR (hypotenuse b);
  has_sine : 0 < sine b;
  bend_range : 0 < bend < PI;
  bend_side : if is_obtuse b then PI / 2 <= bend else bend <= PI / 2;
  is_bend : match degrees with Some _ => close b (angle_at bend) | None => angle_of b = angle_at bend end
}.

Section Course.
  Context {W : Whole}.

  Lemma valid_acute_spec b degrees : valid_acute b degrees = true ->
    let bend := match degrees with Some d => radians d | None => asin (sine b) end in
    represents b degrees bend /\ bend <= PI / 2.
  Proof.
    unfold valid_acute. rewrite !andb_true_iff. intros [[[Hb Hsine]%valid_bend_spec _] Hdegrees].
    pose proof PI_RGT_0 as Hpi. pose proof (hypotenuse_positive b Hb).
    assert (Hacute : is_obtuse b = false) by apply Z.ltb_ge, Hb. destruct degrees as [d |].
    - apply (stands_for_spec _ _ Hb) in Hdegrees as [Hd Hclose].
      assert (0 < radians d <= PI / 2) by (unfold radians; clear - Hd Hpi; nra).
      split; [split; rewrite ?Hacute; auto |]; lra.
    - destruct (triple_radians b Hb) as [Hr E]. set (r := asin _) in *.
      assert (r <> 0) by (intros E0; rewrite <- E, E0 in Hsine; simpl in Hsine; rewrite sin_0 in Hsine; lra).
      split; [split; rewrite ?Hacute; auto |]; lra.
  Qed.

  Lemma valid_slant_spec b degrees : valid_slant b degrees = true ->
    represents b degrees (match degrees with Some d => radians d | None => radians_of b end).
  Proof.
    unfold valid_slant, radians_of. fold (is_obtuse b). destruct (is_obtuse b) eqn:Hobtuse;
      intros [Hrepresents Hacute]%valid_acute_spec; [| exact Hrepresents].
    destruct Hrepresents as [Hhypotenuse Hsine Hrange _ Hbend].
    assert (Ecosine : cosine (supplement b) = - cosine b) by (simpl; rewrite opp_IZR; unfold Rdiv; ring).
    change (sine (supplement b)) with (sine b) in *. destruct degrees as [d |]; cbn [option_map] in *.
    - replace (radians (180 - d)) with (PI - radians d) in *
        by (unfold radians; rewrite Q2R_minus; unfold Q2R at 2; simpl; field).
      split; rewrite ?Hobtuse; auto; try lra. unfold close in *. rewrite Ecosine in Hbend.
      simpl in *. rewrite sin_PI_x, Rtrigo_facts.cos_pi_minus in Hbend. lra.
    - change (IZR (opposite b) / _) with (sine b). split; rewrite ?Hobtuse; auto; try lra.
      rewrite Hbend in Ecosine. apply angle_eq; cbn [angle_at sine cosine] in *.
      + rewrite sin_PI_x. exact (f_equal sine Hbend).
      + rewrite Rtrigo_facts.cos_pi_minus. lra.
  Qed.

  Theorem valid_course_spec c : valid_course c = true ->
    represents (bend_of c) (degrees_of c) (course_radians c) /\
    (way_of c <> None -> PI / 2 <= course_radians c).
  Proof.
    assert (Hright : represents right_angle None (PI / 2)).
    { pose proof PI_RGT_0. split; rewrite ?right_angle_square; try apply angle_eq; simpl; lra. }
    destruct c; cbn [valid_course bend_of degrees_of course_radians way_of]; try easy.
    1, 2: now intros H%valid_slant_spec.
    all: intros [Hobtuse H%valid_slant_spec]%andb_true_iff; split; [exact H | intros _].
    all: apply bend_side in H; now rewrite Hobtuse in H.
  Qed.
End Course.
