(** Lemma 16 for the leaves of SharpLeaf.v: one that passes bounds the area of a shape that meets its
    orders. *)

From Coq Require Import Reals ZArith List Bool Lra Lia.
From Sofa Require Import Shapes Problem ShapeFacts Area Window ProblemCheckProof Points Whole Fraction
  Trigonometry.
From Sofa Require Import LengthBound Terms Form Cells CellsProof Lookup Obstacles Normals Lemma15_Touching
  Lemma20_Convexity.
From Sofa Require Import Unknowns LeafSyntax Lines Marks Chains Ridges Leaf EntriesProof ParallelsProof
  MarksProof.
From Sofa Require Import IntegralsProof RaisingProof StretchesProof.
From Sofa Require Import SharpProblem Smooth Frames Posing LemmaT8_Halves Views Trails SharpLeaf ViewsProof
  TrailsProof ViewLinesProof.
Import ListNotations.
Local Open Scope R_scope.

Section OneView.
  Context {W : Whole} {S : Posed}.
  Variables (left : bool) (first : point).
  Local Notation P := its_problem.
  Local Notation V := (view_of its_problem its_tilt left).
  Local Notation K := (seen left).
  Local Instance these_places : Places := view_places left.
  Hypotheses (exists_view : is_view left) (near : near_origin (size_limit - 2) its_body).
  Hypothesis reaches_first : exists x y, K x y /\ x <= view_places left first.
  Hypothesis whole_if_back : goes_back P = true -> first = LeftEnd.

  Lemma side_solid side : solid (facing side K).
  Proof. destruct side; [apply solid_mirror |]; apply seen_solid. Qed.

  Lemma side_slices side x : view_places left first <= x <= rightmost -> exists y, facing side K x y.
  Proof.
    intros between. destruct reaches_first as (x1 & y1 & start & ?).
    destruct (solid_attained K 1 0 (seen_solid left)) as (x2 & y2 & finish & at_end).
    rewrite end_support in at_end by easy.
    destruct (slices_between K _ _ _ _ x (seen_solid left) start finish) as [y ?]; [lra |].
    destruct side; [exists (1 - y); now apply in_mirror | now exists y].
  Qed.

  Section Side.
    Variables (leads : index (N * N)) (m : marks) (side : bool).
    Hypotheses (led : sound_leads left leads) (marks_sound : sound_marks m) (starts : mark m 0 = first).

    Section Stretch.
      Variables start finish : position.
      Local Notation a := (position_place m start).
      Local Notation c := (position_place m finish).
      Hypotheses (start_proper : proper_position start) (finish_proper : proper_position finish).
      Hypothesis ordered : a <= c <= rightmost.

      Lemma stands_in_way_sound chain : (forall l, In l chain -> exists raised, in_view left side raised l) ->
        forall l x, In l chain -> stands_in_way V m finish (right_tails V leads m start chain) l = true ->
        a <= x <= c -> obstacle (facing side K) (own_line l) x.
      Proof.
        intros each l x [raised [[_ _ always] _ _ tail cleared]]%each. unfold is_tail, stands_in_way in *.
        destruct (role_of l) as [| | | thickness i [|]]; [auto .. | |]; intros known ?.
        - apply (tail _ _ _ x eq_refl). change (view_places left) with place_of.
          apply ends_before_sound in known; try easy. cbn [on_hand]. lra.
        - apply (cleared _ _ x eq_refl). revert known. apply standing_tails_sound; [easy |].
          intros l' thickness' j [raised' [_ _ _ tail' cleared']]%each role known.
          apply (cleared' _ _ x role), (tail' _ _ _ x role). change (view_places left) with place_of.
          apply starts_after_sound in known; try easy. cbn [on_hand]. lra.
      Qed.

      Lemma to_right_end : at_right_end m finish = true -> forall x y, mirror K x y -> x <= c.
      Proof.
        intros at_end x y. rewrite (is_at_sound m _ _ at_end), last_mark_place by easy. now apply left_of_end.
      Qed.

      (** Cases 4, 1 and 2 of Lemma 15. *)
      Lemma needs_no_raising_sound given earlier l later raised : in_view left side raised l ->
        (forall (e : line) x, In e (map own_line given) -> a <= x <= c -> obstacle (facing side K) e x) ->
        given = rev earlier ++ l :: map fst later ->
        needs_no_raising V m side start finish (first_footed V m side start finish) earlier l later = true ->
        meets_envelope (envelope (map own_line given)) a c (own_line l).
      Proof.
        intros [_ _ is_a_wall _ _] obstacles among.
        assert (member : In (own_line l) (map own_line given)) by (rewrite among; apply in_map, in_elt).
        intros [[alone | whole]%either | by_foot]%either.
        - apply both in alone as [->%is_nil_spec ->%is_nil_spec].
          apply (lemma_15_alone _ a c _ (proj1 ordered) member).
          now rewrite among.
        - apply both in whole as [[[back ceiling]%both from]%both to]. rewrite ceiling in obstacles.
          apply (lemma_15_whole_side _ _ a c _ obstacles member); [| now apply to_right_end | auto].
          intros x y. rewrite (is_at_sound m _ _ from). unfold mark_place.
          rewrite starts, (whole_if_back back).
          now apply right_of_start.
        - destruct (role_of l); try easy. destruct (first_footed _ _ _ _ _) as [footed |] eqn:found; [| easy].
          apply needed in found
            as [[ceiling to]%both (p & between%marks_between_sound & found)%first_some_spec]; try easy.
          rewrite ceiling in obstacles. destruct p as [| | | i [|]]; try easy. unfold wall_with_foot in found.
          destruct (entry_at _ i) as [h |] eqn:named; [| easy]. apply needed in found as [has [= <-]].
          destruct (touches_beyond_foot left i h named has) as (x & y & inside & touch & beyond).
          cbn [has_point] in has. rewrite named in has. apply both in has as [_ up].
          apply entry_listed in named as [known _].
          pose proof (supporting_leans left (hallway_supporting left RightHand known) up) as leans.
          apply (lemma_15_right_foot _ _ a c _ obstacles member (own_line (hallway_wall h RightHand)) x);
            [now apply to_right_end | auto | | | exact (Rle_trans _ _ _ (proj1 between) beyond) |
              now apply value_leb].
          + exact (is_wall leans (mirror K) (fun x y => iff_refl _)).
          + exact (wall_touches leans (mirror K) (fun x y => iff_refl _) x y inside touch).
      Qed.

      Lemma view_stretch_sound course next part last :
        view_stretch V leads m side start finish course next = Some (part, last) ->
        achievable next last (accounts_for (facing side K) a c part).
      Proof.
        assert (places : forall z p, measures z -> eval z (position_form (point_form V) m p)
          = position_place m p).
        { intros. apply eval_position. intros. now apply eval_point. }
        destruct course as [i | links | before after]; cbn [view_stretch].
        - intros [->%negb_true_iff rest]%needed. revert rest.
          destruct (upright_at V i) as [h |] eqn:found; [| easy].
          apply upright_at_sound in found as [[known ?] _]. intros [= <- <-]. apply achieved.
          intros z measured.
          rewrite <- !(places z) by easy.
          apply (corner_bound_sound z _ _ _ (seen_solid left) bend_on_circle (listed_shows left known));
            [easy | now apply listed_fits | exact (cosecant_is left) | easy | now rewrite !places].
        - destruct (named_links _ links) as [named |] eqn:naming; [| easy].
          assert (sound : forall l raised, In (l, raised) named -> in_view left side raised l).
          { intros l raised (k & found & <-)%(named_links_spec _ _ _ naming). now apply line_of_sound. }
          assert (each : forall l, In l (map fst named) -> exists raised, in_view left side raised l).
          { intros _ ([l raised] & <- & ?)%in_map_iff. eauto. }
          pose proof (stands_in_way_sound _ each) as obstacles.
          apply lifted_chain_sound; [easy | | auto | | | exact obstacles |].
          + intros x ?. apply side_slices.
            pose proof (position_not_left m marks_sound start start_proper) as after.
            unfold mark_place in after. rewrite starts in after.
            change place_of with (view_places left) in after. lra.
          + now intros l [raised []]%each.
          + intros l [_ ? _ _ _]%sound. auto.
          + rewrite forallb_forall. intros tested earlier l later among.
            destruct (each l) as [raised good]; [rewrite among; apply in_elt |].
            apply (needs_no_raising_sound _ _ _ _ _ good); [| easy]. intros e x (l' & <- & ?)%in_map_iff.
            auto.
        - intros [->%negb_true_iff rest]%needed. revert rest.
          destruct (ridge_products _ _ _ _ _ _ _) as [terms |] eqn:ridge; [| easy].
          intros [= <- <-]. apply achieved. intros z measured. split; [apply admissible_products |].
          revert ridge.
          apply (ridge_products_sound K (seen_solid left) m marks_sound z _ _ _ _ (upright_at_sound left)).
          intros h0 h1 h2 h3 product. now apply view_piece_sound.
      Qed.
    End Stretch.
  End Side.

  Lemma view_side_sound known leads side layout next part last : sound_orders known ->
    sound_leads left leads -> view_side V known leads first side layout next = Some (part, last) ->
    achievable next last (accounts_for (facing side K) (view_places left first) rightmost part).
  Proof.
    intros sound led [all_exist rest]%needed. revert rest. rewrite forallb_forall in all_exist.
    destruct (checked_marks _ _ _) as [m |] eqn:checked; [| easy].
    apply checked_marks_sound in checked as [checked starts];
      [| easy | intros p q ? ?; apply usual_orders; auto].
    replace (view_places left first) with (position_place m (position_of 0))
      by (rewrite place_at_mark; unfold mark_place; now rewrite starts).
    apply (stretches_bound_sound _ (side_solid side) m checked); [| apply mark_proper].
    intros start finish course ? ? ? ? ? ?. now apply view_stretch_sound.
  Qed.

  Theorem view_bound_sound orders floor ceiling next part last : Forall meets_in_view orders ->
    view_bound V orders first floor ceiling next = Some (part, last) ->
    achievable next last (fun z =>
      admissible z part /\ area_le (right_of (view_places left first) K) (eval_products z (products part))).
  Proof.
    intros met. unfold view_bound. set (own := orders_in _ _).
    assert (own_met : Forall (meets_order left) own).
    { apply Forall_map, Forall_forall. intros o [among same%eqb_prop]%filter_In.
      apply (proj1 (Forall_forall _ _) met) in among. unfold meets_in_view in among.
      rewrite same in among. cbn [is_left view_of] in among. now rewrite which_view_is in among. }
    pose proof (leads_from_sound left own own_met) as led.
    assert (known : sound_orders (known_from (filter (fun o => negb (is_trail V o)) own))).
    { apply known_from_sound, Forall_forall.
      intros o [among%(proj1 (Forall_forall _ _) own_met) no_trail]%filter_In.
      unfold meets_order, is_trail in *. now destruct (trail_of V o). }
    destruct (view_side _ _ _ _ on_floor _ _) as [[below middle] |] eqn:floor_is; [| easy].
    destruct (view_side _ _ _ _ on_ceiling _ _) as [[above end_] |] eqn:ceiling_is; [| easy].
    set (strip := (_ - _)%A). intros [= <- <-]. apply view_side_sound in floor_is, ceiling_is; try easy.
    apply (achieve_both _ _ _ _ _ _ floor_is ceiling_is). intros z measured [? under] [? over].
    split; [auto using admissible_join, admissible_products |].
    apply (area_weaken _ _ _
      (area_right_of K _ _ _ _ (side_slices false) (left_of_end left exists_view) under over)).
    cbn [join only_products products app eval_products]. unfold strip. autorewrite with real.
    rewrite eval_end, eval_point by easy. lra.
  Qed.
End OneView.

Section Leaf.
  Context {W : Whole} {S : Posed}.
  Local Notation P := its_problem.
  Local Notation b := (bend its_problem).
  Variable views : bool -> view.
  Hypothesis views_are : forall left, views left = view_of P its_tilt (which_view left).

  (** ** Lemma T9 *)

  Lemma body_fits t : In t (plain P) -> in_hallway its_body b 1 (signed (problem_way P) t).
  Proof.
    intros among. apply (fits_first_blend _ _ _ _ _) with (2 := posed_fits _ _ _ body_posed t t among among).
    apply signed_on_circle, (plain_open _ problem_sharp t among).
  Qed.

  Lemma near_if_back : goes_back P = true -> near_origin (size_limit - 2) its_body.
  Proof.
    intros back. cbn [size_limit posed_unknowns]. unfold sharp_reach. rewrite back.
    assert (exists t, In t (plain P) /\ fold_left (fun best t => fmin best (reverse_window P t)) (plain P)
      (reverse_window P (hd b (plain P))) = reverse_window P t) as (t & among & ->).
    { assert (start : In (hd b (plain P)) (plain P)) by (pose proof (some_plain _ problem_sharp);
        destruct (plain P); cbn; tauto).
      generalize (incl_refl (plain P)). revert start. generalize (hd b (plain P)).
      generalize (plain P) at 2 5.
      induction l as [| t rest IH]; intros best start all; [now exists best |].
      apply incl_cons_inv in all as [? ?].
      cbn [fold_left]. unfold fmin at 2. destruct (fleb _ _); now apply IH. }
    destruct (fceil_spec (reverse_window P t)) as [_ rounded]. rewrite real_add, real_of_Z.
    set (R := real (fceil _)) in *. clearbody R. replace (R + 4 - 2) with (R + 1 + 1) by ring.
    unfold reverse_window in rounded. autorewrite with real in rounded.
    pose proof (Rle_trans _ _ _ (Rmax_l _ _) rounded) as first.
    pose proof (Rle_trans _ _ _ (Rmax_r _ _) rounded) as second.
    destruct (plain_open _ problem_sharp t among) as [[[_ unit] Hs _] short]. apply body_fits in among.
    apply Rcomplements.Rle_div_l in first, second; try easy. clear rounded.
    pose proof bend_sine as Hsb. pose proof (bend_obtuse _ problem_sharp) as Hcb.
    unfold turn_of in *. rewrite full_turn_is in *. destruct (if_back back) as [_ position].
    unfold goes_back in back. destruct (problem_way P); [easy |]. clear back.
    revert first second unit Hs short Hsb Hcb among. generalize (angle_of t), (angle_of b). intros a bend.
    unfold cos_phi, sin_phi. cbn [full_angle is_reverse sine cosine].
    intros first second _ Hs short Hsb Hcb fit.
    assert (0 < cosine a) by (clear - Hs short Hsb Hcb; nra).
    assert (cosine bend * cosine a + sine bend * - sine a <= 0) by (clear first second short; nra).
    apply (reverse_near _ _ _ _ R body_solid position fit); [clear second short; nra |].
    intros [|]; cbn; unfold cos_phi, sin_phi; cbn; [rewrite Rabs_pos_eq | rewrite Rabs_left1]; lra.
  Qed.

  Lemma near_if_forward t : goes_back P = false -> In t (plain P) -> is_short P t = true ->
    near_origin (size_limit - 2) its_body.
  Proof.
    intros forward among [[Ht Ha]%(plain_upright _ problem_sharp t forward among) short%value_leb]%both.
    rewrite value_window in short by (easy || apply (sharp_bend _ problem_sharp)).
    autorewrite with real in short.
    cbn [size_limit posed_unknowns]. unfold sharp_reach. rewrite forward, real_of_Z.
    replace (10 - 2) with (7 + 1) by lra.
    apply body_fits in among. rewrite (proj1 (forward_turn _ forward)) in among.
    destruct (if_forward forward) as [? position].
    exact (forward_near _ _ _ _ (conj tilt_on_circle H) position Ha among short).
  Qed.

  Lemma own_values_small : near_origin (size_limit - 2) its_body -> 1 <= size_limit /\
    forall i, Rabs (own_values i) <= size_limit.
  Proof.
    intros near. assert (supports : forall u v, u * u + v * v = 1 ->
      - (size_limit - 2) <= support its_body u v <= size_limit - 2).
    { intros u v unit. destruct (solid_attained _ u v body_solid) as (x & y & inside & <-).
      pose proof (near u v x y unit inside). pose proof (near (- u) (- v) x y ltac:(lra) inside). lra. }
    assert (hallways : forall i which, - (size_limit - 2) <= own_support i which <= size_limit - 2).
    { intros. unfold own_support. destruct (nth_error _ _) as [t |] eqn:found;
        apply supports, normal_unit, signed_on_circle; try apply bend_on_circle.
      - apply (plain_open _ problem_sharp t (nth_error_In _ _ found)).
      - apply (last_open _ problem_sharp). }
    assert (ends : - (size_limit - 2) <= rightmost <= size_limit - 2).
    { apply supports. pose proof tilt_on_circle. unfold on_circle in *. lra. }
    assert (first : - size_limit <= (if goes_back P then 1 - 2 * rightmost else rightmost) <= size_limit).
    { pose proof back_ends as slack. destruct (goes_back P); [destruct (slack eq_refl) |]; lra. }
    split; [lra |]. intros i. apply Rabs_le.
    destruct i as [| [k | k |]]; cbn [own_values posed_unknowns posed_values]; try easy.
    - specialize (hallways (Pos.pred_N k) RightHand). lra.
    - specialize (hallways (Pos.pred_N k) LeftHand). lra.
  Qed.

  (** ** The bound *)

  Variable orders : list view_order.
  Hypothesis met : Forall meets_in_view orders.

  Lemma cut_sound left i h : goes_back P = false -> cut_at (view_of P its_tilt left) i = Some h ->
    listed left h /\ nth_error (plain P) (N.to_nat i) = Some (rotation (hall_of h)) /\
    view_places left (Corner i) = corner_x (seen left) b 1 (angle_in left h) /\
    exists x y, seen left x y /\ x <= view_places left (Corner i).
  Proof.
    intros forward. unfold cut_at. destruct (upright_at _ i) as [h' |] eqn:found; [| easy].
    intros [steeper%value_leb [= ->]]%needed. destruct (upright_at_sound left i h found) as [[known Ha] ->].
    rewrite (unit_y_is (shown_left (listed_shows left known))),
      (unit_y_is (shown_right (listed_shows left known))) in steeper.
    repeat split; [easy | | exact (reaches_corner _ _ _ (seen_solid left) Ha steeper)].
    unfold upright_at in found. destruct (entry_at _ i) eqn:named; [| easy].
    apply needed in found as [_ [= ->]].
    now apply entry_listed in named.
  Qed.

  Lemma area_bound_sound l area : area_bound P views orders l = Some area ->
    near_origin (size_limit - 2) its_body /\
    exists last, achievable own_count last (fun z =>
      admissible z area /\ small its_body (eval_products z (products area))).
  Proof.
    unfold area_bound. rewrite !views_are. unfold which_view.
    destruct (goes_back P) eqn:back; cbn [andb negb].
    - pose proof (near_if_back back) as near. assert (exists_view : is_view false) by easy.
      destruct (view_bound _ _ _ _ _ _) as [[part last] |] eqn:bounded; [| easy]. intros [= ->].
      split; [easy |]. exists last.
      apply view_bound_sound in bounded; try easy.
      + apply (achieve_weaker _ _ _ _ bounded). intros z _ [? within%small_by_graphs]. split; [easy |].
        revert within.
        apply (small_viewed _ false tilt_on_circle). intros x y inside%(in_viewed its_tilt false).
        split; [easy | exact (right_of_start false exists_view _ _ back inside)].
      + destruct (solid_attained _ (-1) 0 (seen_solid false)) as (x & y & ? & at_start), (back_ends back).
        exists x, y. split; [easy | cbn [view_places]; lra].
    - destruct (cut_at (view_of _ _ false) _) as [h |] eqn:in_right; [| easy].
      destruct (cut_at (view_of _ _ true) _) as [h' |] eqn:in_left; [| easy].
      apply cut_sound in in_right as (known & found & corner & reaches), in_left
        as (known' & found' & corner' & reaches'); try easy.
      intros [near%(near_if_forward _ back (nth_error_In _ _ found)) rest]%needed. revert rest.
      destruct (view_bound (view_of _ _ false) _ _ _ _ _) as [[right_half next] |] eqn:first; [| easy].
      destruct (view_bound (view_of _ _ true) _ _ _ _ _) as [[left_half last] |] eqn:second; [| easy].
      set (top := triangle views h). intros [= <-]. split; [easy |]. exists last.
      apply view_bound_sound in first, second; try (easy || congruence).
      apply (achieve_both _ _ _ _ _ _ first second). intros z measured [? right_area] [? left_area].
      split; [auto using admissible_join, admissible_products |].
      destruct (corner_seen false h known) as [X Y], (corner_seen true h' known') as [X' _].
      replace (rotation (hall_of h')) with (rotation (hall_of h)) in X' by congruence.
      rewrite corner, X in right_area. rewrite corner', X' in left_area.
      destruct (if_forward back) as (? & HL & _).
      eapply small_part; [eapply (lemma_T8 its_body its_tilt _ _
        (fun left => eval_products z (products (if left then left_half else right_half))) tilt_on_circle) |
          auto |];
        [lra | lra | apply (in_strip _ HL) | intros [|]; eassumption |].
      cbn [join only_products products app]. unfold top, triangle. rewrite views_are.
      cbn [eval_products which_view andb].
      destruct (eval_corner z measured _ (cosecant_is false) (listed_shows false known)) as [X_is Y_is].
      autorewrite with real.
      rewrite X_is, Y_is, X, Y, (unit_x_is (edge_points false)), (unit_y_is (edge_points false)).
      unfold edge_x, edge_y. rewrite back, (height_viewed _ _ tilt_on_circle). lra.
  Qed.

  Theorem check_sharp_leaf_sound target further l :
    (forall z, measures z -> Forall (fun c => 0 <= eval z c) further) ->
    check_sharp_leaf P views (sharp_reach P) target orders further l = true -> small its_body (value target).
  Proof.
    intros meets_further. unfold check_sharp_leaf, sharp_bound.
    destruct (map_all _ _) as [convex |] eqn:triples; [| easy].
    destruct (area_bound _ _ _ _) as [area |] eqn:bounded; [| easy].
    apply area_bound_sound in bounded as (near & last & achieves).
    destruct (own_values_small near) as [large own].
    apply (achieved_within _ _ own large) in achieves as (z & measured & within & allowed & area_is);
      [| rewrite own_count_is; lia].
    intros passes. apply (small_part _ _ _ _ area_is); [easy |].
    apply (check_cells_sound z _ _ _ _ _ _ passes within).
    assert (slack : Forall (fun s => 0 <= eval z s <= 1) (if goes_back P then [slack_form] else [])).
    { pose proof (measured_first z measured) as first. pose proof back_ends as ends.
      destruct (goes_back P); constructor; [| constructor].
      unfold slack_form. rewrite eval_monomial, value_1, first. destruct (ends eq_refl). lra. }
    apply admissible_join; [split; [| exact slack] | easy]. cbn [conditions]. rewrite !Forall_app.
    repeat split.
    - apply Forall_map. revert met. apply Forall_impl. intros o. rewrite views_are.
      now apply order_form_sound.
    - auto.
    - revert slack. now apply Forall_impl.
    - apply map_all_spec in triples. rewrite views_are in triples. clear passes.
      induction triples as [| names c ? ? found]; constructor; [| easy].
      exact (walls_condition_sound _ (which_is_view false) _ _ z measured found).
  Qed.
End Leaf.
