(** A tree whose leaves pass bounds the area on its box, provided that the boxes that it leaves open do. *)
From Coq Require Import Reals ZArith QArith Qreals List Bool Lra Psatz.
From Sofa Require Import Shapes Problem Area ProblemCheck ProblemCheckProof Points Whole Fraction Trigonometry LengthBound.
From Sofa Require Import Tree Toolkit UnitFrame UnitFrameProof RootBox Lemma5_RootBox SideConditions Lemma6_Support.
From Sofa Require Import ChordLeaf Lemma8_Leaf Rounding RoundingProof TreeCheck.
Import ListNotations.
Local Open Scope R_scope.

Section Trees.
  Context {W : Whole}.

  Lemma in_box_cons z r B :
    in_box z (r :: B) <-> real (fst r) <= z O <= real (snd r) /\ in_box (fun i => z (S i)) B.
  Proof. split; [intros inside; split; [exact (inside O) | exact (fun i => inside (S i))] | intros [? rest] [| i]; [easy | apply rest]]. Qed.

  Lemma halves_cover parts B : forall i z lower upper,
    halves B i parts = Some (lower, upper) -> in_box z B -> in_box z lower \/ in_box z upper.
  Proof.
    induction B as [| [low high] B IH]; intros [| i] z lower upper; cbn [halves]; try easy.
    - generalize (low + (high - low) / of_Z 256 * parts)%W. intros cut [= <- <-]. rewrite !in_box_cons. cbn [fst snd].
      destruct (Rle_dec (z O) (real cut)); [left | right]; (split; [lra | tauto]).
    - destruct (halves B i parts) as [[lower' upper'] |] eqn:halved; [intros [= <- <-] | easy].
      rewrite !in_box_cons. specialize (IH _ (fun i => z (S i)) _ _ halved). tauto.
  Qed.

  Definition settled (S : framed) (T : R) (B : box) : Prop :=
    in_box (coordinate S) B -> area_le (body S) (T * (width S * width S)).

  Lemma walk_sound setup S T : well_framed S -> suits setup S T -> forall t B before after,
    walk setup t B before = Some after -> Forall (settled S T) after -> Forall (settled S T) (B :: before).
  Proof.
    intros HS Hsuits. induction t as [| i parts lower IHlower upper IHupper | leaf]; cbn [walk]; intros B before after.
    - now intros [= <-].
    - destruct (halves B i _) as [[lower_box upper_box] |] eqn:halved; [| easy].
      destruct (walk setup lower _ _) as [between |] eqn:lower_walked; [intros upper_walked all_settled | easy].
      apply (IHupper _ _ _ upper_walked), Forall_cons_iff in all_settled as [upper_settled all_settled].
      apply (IHlower _ _ _ lower_walked), Forall_cons_iff in all_settled as [lower_settled all_settled].
      constructor; [intros [? | ?]%(halves_cover _ _ _ _ _ _ halved) |]; auto.
    - destruct (check_chord_leaf setup B leaf) eqn:passes; [intros [= <-] | easy].
      constructor; [intros inside; now apply (chord_leaf_sound setup S T B) with leaf | assumption].
  Qed.

  Lemma reach_spec B : span <= real (reach_of B) /\
    forall i, - real (reach_of B) <= real (fst (range B i)) /\ real (snd (range B i)) <= real (reach_of B).
  Proof.
    pose proof span_positive. induction B as [| [low high] B [spans IH]].
    - cbn [reach_of fold_right]. unfold whole_span. rewrite real_of_Z. fold span.
      split; [| intros [|]; cbn [range nth fst snd]; rewrite real_0]; lra.
    - change (reach_of (_ :: B)) with (wmax (wmax (- low) high) (reach_of B)). autorewrite with real.
      split; [| intros [| i]; [| specialize (IH i)]]; unfold range in *; cbn [nth fst snd];
        unfold Rmax; repeat destruct (Rle_dec _ _); lra.
  Qed.

  Section OfShape.
    Variables (K : region) (P : problem) (centre : R) (floor bound : Q) (side_conditions : list (affine fraction)).
    Hypotheses (Hplaced : placed K P centre) (above_floor : 0 < Q2R floor <= length_of K) (bound_positive : 0 < Q2R bound).

    Let F := frame K P centre.
    Let f := forest_of P floor bound side_conditions.
    Hypothesis all_met : forall c, In c side_conditions -> 0 <= amount F c.

    Lemma within_longest : length_of K <= value (longest f).
    Proof. apply length_bound_spec; apply Hplaced. Qed.

    Lemma in_root : in_box (coordinate F) (root f).
    Proof. apply (in_root_box _ _ _ Hplaced); [now rewrite value_of_Q | apply within_longest]. Qed.

    Lemma setting_suits D : suits (setting_of f D) F (Q2R bound).
    Proof.
      unfold setting_of. destruct (reach_spec (root f)) as [span_within ends_within].
      set (reach := reach_of _) in *. set (widths := fceil _).
      pose proof span_positive as span_positive. pose proof (at_least_one_positive D) as D_positive.
      assert (coordinates_within : forall i, - real reach <= coordinate F i <= real reach).
      { intros i. pose proof (in_root i). pose proof (ends_within i). lra. }
      assert (width_within : - real reach <= width F <= real reach).
      { unfold F. rewrite <- (width_coordinate K P centre). apply coordinates_within. }
      assert (enough_widths : real reach <= real widths * width F).
      { pose proof (width_positive _ _ _ Hplaced) as positive. pose proof (width_spans _ _ _ Hplaced) as spanning.
        fold F in positive, spanning.
        destruct (fceil_spec (over reach whole_span * longest f)) as [_ above]. fold widths in above.
        unfold whole_span in above. autorewrite with real in above. fold span in above.
        apply Rle_trans with (real reach / span * length_of K * width F).
        - right. rewrite Rmult_assoc, (Rmult_comm (length_of K)), spanning. field. lra.
        - apply Rmult_le_compat_r; [lra |]. eapply Rle_trans; [| exact above].
          apply Rmult_le_compat_l; [apply le_quotient; lra | apply within_longest]. }
      assert (rounded_stand : forall ceiling o, In o (map (round_obstacle (wmax 1 D) widths) (obstacles_of P ceiling)) ->
        real (right_slope o) <= real (left_slope o) /\
        forall x y, side_of F ceiling x y -> depth real F o x <= real (wmax 1 D) * y).
      { intros ceiling _ (o & <- & standing%(obstacles_stand _ _ _ Hplaced))%in_map_iff.
        assert (below := fun x => round_obstacle_below F (wmax 1 D) reach widths coordinates_within width_within
          (conj (Rlt_le _ _ span_positive) span_within) enough_widths o x).
        split; [apply (below 0); lra | intros x y on_side].
        eapply Rle_trans; [apply below | apply Rmult_le_compat_l; [lra | now apply standing]].
        apply (framed_spans _ (frame_well_framed _ _ _ Hplaced)). destruct ceiling; eexists; exact on_side. }
      split; cbn [tools denominator width_index target_num target_den].
      - exact D_positive.
      - split; [exact bound_positive | apply den_positive].
      - rewrite num_value. f_equal. apply value_of_Q.
      - apply width_coordinate.
      - exact (rounded_stand false).
      - exact (rounded_stand true).
      - intros _ (c & <- & met%all_met)%in_map_iff.
        eapply Rle_trans; [| apply round_condition_above; auto; lra]. apply Rmult_le_pos; [lra | exact met].
    Qed.

    Lemma open_boxes_sound t B opened : open_boxes f (quick_setting f) t B = Some opened ->
      Forall (settled F (Q2R bound)) opened -> settled F (Q2R bound) B.
    Proof.
      intros result all_settled. assert (exists D, walk (setting_of f D) t B [] = Some opened) as [D walked].
      { unfold open_boxes, quick_setting in result. destruct (walk _ t B []) eqn:quick in result; eexists;
          [rewrite <- result; exact quick | exact result]. }
      exact (Forall_inv (walk_sound _ _ _ (frame_well_framed _ _ _ Hplaced) (setting_suits D) _ _ _ _ walked all_settled)).
    Qed.
  End OfShape.

  (** A shape no longer than the floor is harmless. Any other has a frame, in the root box. *)
  Theorem area_by_root_box P floor bound side_conditions K :
    upright_problem P -> fit_for_trees P floor bound = true -> shape K -> fits K P ->
    (forall centre, placed K P centre -> 0 < Q2R floor <= length_of K -> 0 < Q2R bound ->
       settled (frame K P centre) (Q2R bound) (root (forest_of P floor bound side_conditions))) ->
    area_le K (Q2R bound).
  Proof.
    intros HP [[_ positive%value_ltb]%andb_prop ordered%value_leb]%andb_prop HK Hfits root_settled. autorewrite with real in *.
    destruct (Rle_dec (length_of K) (Q2R floor)) as [short | long].
    - apply area_weaken with (length_of K); [| lra]. apply area_le_length; auto using spans_ends.
      destruct (left_end_attained K HK) as [y at_left]. now apply (between_ends K _ y).
    - assert (exists centre, placed K P centre) as [centre Hplaced].
      { destruct (butterfly_present P) eqn:present.
        - destruct (fits_butterfly _ _ Hfits) as [centre inside]; [now apply butterfly_present_spec |].
          exists centre. split; auto. lra.
        - exists 0. split; auto; [lra | congruence]. }
      apply (area_from_frame _ _ _ Hplaced), root_settled; auto; try lra. apply in_root; [exact Hplaced | lra].
  Qed.

  Theorem check_tree_given_sound P floor bound given t K :
    upright_problem P -> check_tree_given P floor bound given t = true -> shape K -> fits K P ->
    (forall centre c, placed K P centre -> In c given -> 0 <= amount (frame K P centre) c) ->
    area_le K (Q2R bound).
  Proof.
    unfold check_tree_given. intros HP accepted HK Hfits given_met.
    destruct (_ && _) eqn:limits; [apply andb_prop in limits as [fit _] | easy].
    destruct (open_boxes _ _ _ _) as [[|] |] eqn:walked; try easy.
    eapply area_by_root_box; eauto. intros centre Hplaced above_floor positive.
    refine (open_boxes_sound _ _ _ _ _ _ Hplaced above_floor positive _ _ _ _ walked (Forall_nil _)).
    intros c [supporting | listed]%in_app_or; [now apply support_conditions_met | now apply given_met].
  Qed.

  Theorem check_tree_sound P floor bound orders t : proper P -> check_tree P floor bound orders t = true ->
    forall K, shape K -> fits K P -> Forall (meets K P) orders -> area_le K (Q2R bound).
  Proof.
    intros HP accepted K HK Hfits orders_met. apply (check_tree_given_sound _ _ _ _ _ _ HP accepted HK Hfits).
    intros centre c Hplaced (o & <- & listed)%in_map_iff.
    apply (order_condition_met _ _ _ Hplaced). now apply (proj1 (Forall_forall _ _) orders_met).
  Qed.
End Trees.
