(** The hallways and the points of Views.v are those of a placed shape. *)

From Coq Require Import Reals ZArith Nnat List Bool Lra Lia.
From Sofa Require Import Motions.
From Sofa Require Import Shapes Problem ShapeFacts ProblemCheckProof Points Whole Fraction Trigonometry.
From Sofa Require Import Terms Form Lookup Normals Lemma20_Convexity Unknowns LeafSyntax Lines Marks
  EntriesProof.
From Sofa Require Import SharpProblem Smooth Frames Posing Views SharpLeaf.
Local Open Scope R_scope.

(** The proofs about leaves are all about one such. *)
Class Posed := {
  its_problem : problem;
  its_tilt : triple;
  its_body : region;
  problem_sharp : sharp_problem its_problem;
  tilt_unit : unit_triple its_tilt;
  tilt_suits : suits_way (goes_back its_problem) its_tilt;
  body_posed : posed its_problem its_tilt its_body
}.

Section Values.
  Context {W : Whole} {S : Posed}.
  Local Notation P := its_problem.
  Local Notation b := (bend its_problem).
  Local Notation L := its_body.

  Definition rightmost : R := support L (cosine its_tilt) (- sine its_tilt).

  (** Past the hallways' supports comes that of the final strip. *)
  Definition own_support (i : N) (which : hand) : R :=
    match nth_error (plain P) (N.to_nat i) with
    | Some t => extent L b which (signed (problem_way P) t)
    | None => extent L b RightHand (last_rotation P)
    end.

  Definition posed_values : valuation := fun variable =>
    match variable with
    | Npos k~0 => own_support (Pos.pred_N k) LeftHand
    | Npos k~1 => own_support (Pos.pred_N k) RightHand
    | _ => if goes_back P then 1 - 2 * rightmost else rightmost
    end.

  Definition posed_unknowns : Unknowns :=
    {| own_count := own_variables P; own_values := posed_values; size_limit := real (sharp_reach P) |}.

  (** The normal of the ceiling's edge. *)
  Definition edge_x : R := if goes_back P then 0 else - sine its_tilt.
  Definition edge_y : R := if goes_back P then 1 else cosine its_tilt.

  Definition seen (left : bool) : region := viewed its_tilt left L.
  Definition seen_angle (left : bool) (t : triple) : angle :=
    view_angle its_tilt left b (signed (problem_way P) t).

  (** A hallway's heel on the left hand, and its foot on the right. *)
  Definition meeting_place (left : bool) (t : triple) (which : hand) : R :=
    let a := seen_angle left t in
    let sine := normal_x b which a * edge_y - normal_y b which a * edge_x in
    match which with
    | RightHand => (edge_y * extent (seen left) b which a - normal_y b which a) / sine
    | LeftHand => / 1048576 + (edge_y * extent (seen left) b which a - edge_y) / sine
    end.

  Definition view_places (left : bool) : Places := fun p =>
    let of_hallway i place := match nth_error (plain P) (N.to_nat i) with Some t => place t | None =>
      rightmost end in
    match p with
    | LeftEnd => - rightmost
    | RightEnd => rightmost
    | Corner i => of_hallway i (fun t => corner_x (seen left) b 1 (seen_angle left t))
    | Foot i which => of_hallway i (fun t => meeting_place left t which)
    end.

  Definition is_view (left : bool) : Prop := left = true -> goes_back P = false.

  (** A reverse shape has only one view. *)
  Definition which_view (left : bool) : bool := left && negb (goes_back P).

  Lemma which_is_view left : is_view (which_view left).
  Proof. unfold is_view, which_view. now destruct left, (goes_back P). Qed.

  Lemma which_view_is left : is_view left -> which_view left = left.
  Proof. unfold is_view, which_view. destruct left; [now intros -> | easy]. Qed.

  Lemma body_solid : solid L.
  Proof. exact (posed_solid _ _ _ body_posed). Qed.

  Lemma bend_on_circle : on_circle b.
  Proof. apply (sharp_bend _ problem_sharp). Qed.

  Lemma bend_sine : 0 < sine b.
  Proof. apply (sharp_bend _ problem_sharp). Qed.

  Lemma tilt_on_circle : on_circle its_tilt.
  Proof. apply tilt_unit. Qed.

  Lemma seen_solid left : solid (seen left).
  Proof. apply solid_viewed, body_solid. Qed.

  Lemma if_back : goes_back P = true -> (sine its_tilt = 1 /\ cosine its_tilt = 0) /\
    in_position true its_tilt L.
  Proof.
    intros back. pose proof (conj (proj2 tilt_suits) (posed_position _ _ _ body_posed)) as facts.
    now rewrite back in facts.
  Qed.

  Lemma if_forward : goes_back P = false -> 0 < sine its_tilt < cosine its_tilt /\
    in_position false its_tilt L.
  Proof.
    intros back. pose proof (conj (proj2 tilt_suits) (posed_position _ _ _ body_posed)) as facts.
    now rewrite back in facts.
  Qed.

  Lemma back_ends : goes_back P = true -> support (seen false) (-1) 0 = rightmost /\ 0 <= rightmost <= 1 / 2.
  Proof.
    intros [[s c] (_ & centred & narrow)]%if_back. unfold seen, rightmost.
    rewrite (support_viewed _ _ L _ _ 0 1 body_solid) by (intros; unfold view_x, flip; rewrite s, c; ring).
    rewrite s, c. change (- (1)) with (-1).
    destruct (solid_attained L 0 1 body_solid) as (x & y & inside & ?).
    pose proof (solid_ge L 0 (-1) x y body_solid inside). lra.
  Qed.
End Values.

#[export] Existing Instance posed_unknowns.

Section Measured.
  Context {W : Whole} {S : Posed}.
  Local Notation P := its_problem.
  Variable z : valuation.
  Hypothesis measured : measures z.

  Lemma own_count_is : own_count = (2 + 2 * N.of_nat (length (plain P)) + if has_strip P then 1 else 0)%N.
  Proof.
    cbn [own_count posed_unknowns]. unfold own_variables, final_variable, support_variable.
    pose proof (N.succ_pos_spec (N.of_nat (length (plain P)))). destruct (has_strip P); lia.
  Qed.

  Lemma measured_first : coordinate z half_length_variable = if goes_back P then 1 - 2 * rightmost
    else rightmost.
  Proof. apply (measured 1%N). rewrite own_count_is. lia. Qed.

  Lemma measured_own i which :
    (support_variable i which < own_count)%N -> coordinate z (support_variable i which) = own_support i which.
  Proof. intros own%measured. destruct which; cbn in *; now rewrite own, N.pos_pred_succ. Qed.

  Lemma measured_hallway i t which : nth_error (plain P) (N.to_nat i) = Some t ->
    coordinate z (support_variable i which) = extent its_body (bend P) which (signed (problem_way P) t).
  Proof.
    intros found. rewrite measured_own; [unfold own_support; now rewrite found |].
    assert (N.to_nat i < length (plain P))%nat by (apply nth_error_Some; congruence).
    rewrite own_count_is. unfold support_variable. pose proof (N.succ_pos_spec i). destruct which; lia.
  Qed.

  Lemma measured_final : has_strip P = true ->
    coordinate z (final_variable P) = extent its_body (bend P) RightHand (last_rotation P).
  Proof.
    intros present. unfold final_variable. rewrite measured_own.
    - unfold own_support. now rewrite Nat2N.id, (proj2 (nth_error_None _ _)).
    - cbn [own_count posed_unknowns]. unfold own_variables. rewrite present. apply N.lt_succ_diag_r.
  Qed.
End Measured.

Lemma faces_up_is {W : Whole} {n x y} : points_to n x y -> faces_up n = true <-> 0 < y.
Proof. intros [? _ up]. unfold faces_up. rewrite real_ltb, real_0, up. split; nra. Qed.

Section OneView.
  Context {W : Whole} {S : Posed}.
  Variable left : bool.
  Local Notation P := its_problem.
  Local Notation b := (bend its_problem).
  Local Notation V := (view_of its_problem its_tilt left).
  Local Notation K := (seen left).

  (** ** Normals *)

  Lemma turned_points {n x y} : points_to n x y ->
    points_to (turned_normal its_tilt left n) (view_x its_tilt left x y) (view_y its_tilt left x y).
  Proof.
    intros [? Ex Ey]. pose proof (long_side _ tilt_unit). unfold view_x, view_y, flip.
    destruct left; split; cbn; autorewrite with real; rewrite ?Ex, ?Ey; nra || (field; lra).
  Qed.

  Lemma view_normal_is t which : unit_triple t ->
    is_normal b (view_normal P its_tilt left t (hand_in left which)) which (seen_angle left t).
  Proof.
    intros [long unit]. unfold is_normal, seen_angle.
    destruct (normal_viewed its_tilt left b bend_on_circle which (signed (problem_way P) t)) as [-> ->].
    assert (same : angle_of (signed_triple (problem_way P) t) = signed (problem_way P) t).
    { destruct (problem_way P); [easy |]. apply angle_eq; cbn; rewrite ?opp_IZR; lra. }
    rewrite <- same. apply turned_points, normal_of_is; [apply (sharp_bend _ problem_sharp) |].
    split; [now destruct (problem_way P) | rewrite same; now apply signed_on_circle].
  Qed.

  Lemma seen_on_circle t : unit_triple t -> on_circle (seen_angle left t).
  Proof.
    intros [_ ?]. now apply (view_angle_on_circle _ _ tilt_on_circle _ bend_on_circle), signed_on_circle.
  Qed.

  Lemma seen_extent t which :
    extent K b which (seen_angle left t) = extent its_body b (hand_in left which) (signed (problem_way P) t).
  Proof. exact (extent_viewed _ _ tilt_on_circle _ bend_on_circle _ _ _ body_solid). Qed.

  Lemma edge_points : points_to (edge_normal V) edge_x edge_y.
  Proof.
    assert (up : points_to (Build_normal 0 1 1) 0 1) by (split; cbn; autorewrite with real; lra).
    unfold edge_x, edge_y. cbn [edge_normal view_of]. destruct (goes_back P); [easy |].
    apply (region_at (points_to _) _ _ _ _ (turned_points up)); unfold view_x, view_y, flip; destruct left;
      ring.
  Qed.

  Lemma above_floor x y : goes_back P = false -> K x y -> 0 <= edge_x * x + edge_y * y <= 1.
  Proof.
    intros forward (x' & y' & inside & -> & ->). unfold edge_x, edge_y.
    rewrite forward, (height_viewed _ _ tilt_on_circle).
    destruct (if_forward forward) as (_ & HL & _). exact (in_strip _ HL _ _ inside).
  Qed.

  (** ** Hallways *)

  Definition angle_in (h : entry) : angle := seen_angle left (rotation (hall_of h)).

  Inductive listed : entry -> Prop :=
  | Listed i t : nth_error (plain P) (N.to_nat i) = Some t -> listed (view_entry P its_tilt left i t).

  Lemma entry_at_is i :
    entry_at (hallways V) i = option_map (view_entry P its_tilt left i) (nth_error (plain P) (N.to_nat i)).
  Proof. apply lookup_tabulate. Qed.

  Lemma entry_listed i h : entry_at (hallways V) i = Some h ->
    listed h /\ number_of h = i /\ nth_error (plain P) (N.to_nat i) = Some (rotation (hall_of h)).
  Proof.
    rewrite entry_at_is. destruct (nth_error _ _) eqn:found; [| easy]. intros [= <-]. now repeat constructor.
  Qed.

  Lemma listed_plain h : listed h -> In (rotation (hall_of h)) (plain P).
  Proof. intros [i t found]. exact (nth_error_In _ _ found). Qed.

  Lemma listed_unit h : listed h -> unit_triple (rotation (hall_of h)).
  Proof. intros [? _]%listed_plain%(plain_open _ problem_sharp). now apply open_unit. Qed.

  Lemma listed_shows {h} : listed h -> shows K b 1 h (angle_in h).
  Proof.
    intros known. pose proof (listed_unit h known) as unit. destruct known as [i t found]. split.
    - intros [|]; exact (view_normal_is t _ unit).
    - intros [|]; apply value_1.
    - intros z which measured. unfold angle_in. rewrite seen_extent. now apply measured_hallway.
  Qed.

  Lemma listed_fit {h h'} : listed h -> listed h' -> fits_blends K b 1 (angle_in h) (angle_in h').
  Proof.
    intros ?%listed_plain ?%listed_plain.
    now apply (fits_blends_viewed _ _ tilt_on_circle _ bend_on_circle), (posed_fits _ _ _ body_posed).
  Qed.

  Lemma listed_fits {h} : listed h -> in_hallway K b 1 (angle_in h).
  Proof.
    intros known. exact (fits_first_blend _ _ _ _ _ (seen_on_circle _ (listed_unit h known))
      (listed_fit known known)).
  Qed.

  Definition stands_upright (h : entry) : Prop := listed h /\ upright b (angle_in h).

  Lemma upright_at_sound i h : upright_at V i = Some h ->
    stands_upright h /\ view_places left (Corner i) = corner_x K b 1 (angle_in h).
  Proof.
    unfold upright_at. destruct (entry_at _ i) as [h' |] eqn:found; [| easy].
    intros [[first second]%both [= ->]]%needed.
    apply entry_listed in found as (known & _ & found). split; [split; [easy |] | cbn; now rewrite found].
    apply (faces_up_is (shown_left (listed_shows known))) in first.
    apply (faces_up_is (shown_right (listed_shows known))) in second.
    exact (upright_by_normals _ _ bend_sine (bend_obtuse _ problem_sharp)
      (seen_on_circle _ (listed_unit h known)) first second).
  Qed.

  Lemma cosecant_is : value (bend_cosecant (hallways V)) = 1 / sine b.
  Proof. cbn [bend_cosecant hallways view_of]. now autorewrite with real. Qed.

  Lemma corner_seen h : listed h -> let a := signed (problem_way P) (rotation (hall_of h)) in
    corner_x K b 1 (angle_in h) = view_x its_tilt left (corner_x its_body b 1 a) (corner_y its_body b 1 a) /\
    corner_y K b 1 (angle_in h) = view_y its_tilt left (corner_x its_body b 1 a) (corner_y its_body b 1 a).
  Proof.
    intros [_ unit]%listed_unit.
    exact (corner_viewed _ _ tilt_on_circle _ bend_on_circle _ _ body_solid
      (signed_on_circle _ _ unit) bend_sine).
  Qed.

  (** ** Points *)

  Lemma eval_end z : measures z -> eval z (end_form V) = rightmost.
  Proof.
    intros measured. unfold end_form, slack_form, right_end_form. cbn [is_back view_of].
    pose proof (measured_first z measured). destruct (goes_back P); autorewrite with real; lra.
  Qed.

  Lemma eval_point z p : measures z -> eval z (point_form V p) = view_places left p.
  Proof.
    intros measured. pose proof (eval_end z measured) as end_is.
    destruct p as [| | i | i which]; cbn [point_form view_places]; [autorewrite with real; lra | easy | |];
      rewrite entry_at_is; (destruct (nth_error _ _) as [t |] eqn:found; [| easy]); cbn [option_map];
      pose proof (listed_shows (Listed i t found)) as shown.
    - apply (eval_corner z measured _ cosecant_is shown).
    - pose proof (shown_normal shown which) as normal. unfold meeting_form, meeting_place, heel_margin.
      destruct which; rewrite ?eval_add, eval_times, eval_sub, (eval_support z measured shown);
        autorewrite with real;
        rewrite (turn_sine_is normal edge_points), (unit_y_is edge_points), ?(unit_y_is normal);
        unfold angle_in, Rdiv; cbn [hall_of view_entry rotation]; ring.
  Qed.

  (** The sine of the angle from a wall's normal to the edge's is what it is with no tilt. *)
  Lemma edge_sine h which : goes_back P = false -> listed h ->
    normal_x b which (angle_in h) * edge_y - normal_y b which (angle_in h) * edge_x
    = flip left (normal_x b (hand_in left which) (rotation (hall_of h))) /\
    0 < sine (rotation (hall_of h)) /\ 0 < cos_phi b (rotation (hall_of h)).
  Proof.
    intros forward [[_ ? _] short]%listed_plain%(plain_open _ problem_sharp).
    unfold angle_in, seen_angle, edge_x, edge_y.
    destruct (forward_turn P forward) as [-> turn]. rewrite turn in short. rewrite forward. split; [| easy].
    destruct (normal_viewed its_tilt left b bend_on_circle which (signed Forward (rotation (hall_of h))))
      as [-> ->].
    erewrite <- (level_viewed _ left tilt_on_circle _
      (normal_y b (hand_in left which) (rotation (hall_of h)))).
    cbn [signed is_reverse]. ring.
  Qed.

  (** Lemma T5. *)
  Lemma right_of_heel h x y : listed h -> overhangs V h = true -> K x y ->
    meeting_place left (rotation (hall_of h)) LeftHand <= x ->
    extent K b RightHand (angle_in h) - 1 <= along b RightHand (angle_in h) x y.
  Proof.
    intros known [forward%negb_true_iff down%negb_true_iff]%both inside.
    rewrite <- not_true_iff_false, (faces_up_is (shown_normal (listed_shows known) LeftHand)) in down.
    destruct (outside_corner K b (seen_solid left) 1 _ x y (listed_fits known) inside) as [[|] beyond];
      [| easy].
    destruct (edge_sine h LeftHand forward known) as (sine_is & ?), (above_floor x y forward inside)
      as [above _].
    assert (up : 0 <= edge_y) by (destruct (if_forward forward); unfold edge_y; cbn in forward;
      rewrite forward; lra).
    unfold meeting_place. fold (angle_in h). set (s := _ - _ * edge_x) in *.
    assert (s < 0) by (rewrite sine_is; unfold flip; destruct left; cbn [hand_in normal_x]; lra).
    set (heel := (_ - edge_y) / s). intros beside. exfalso.
    assert (heel * s = edge_y * extent K b LeftHand (angle_in h) - edge_y) by (unfold heel; field; lra).
    assert (0 < (x - heel) * - s) by (apply Rmult_lt_0_compat; lra).
    apply (Rmult_le_compat_l _ _ _ up) in beyond.
    apply (Rmult_le_compat_l (- normal_y b LeftHand (angle_in h))) in above; [| lra].
    clearbody heel. clear sine_is. unfold s, along, arm in *. lra.
  Qed.

  (** Lemma 11. *)
  Lemma touches_beyond_foot i h : entry_at (hallways V) i = Some h -> has_point V (Foot i RightHand) = true ->
    exists x y, K x y /\ along b RightHand (angle_in h) x y = extent K b RightHand (angle_in h) /\
      view_places left (Foot i RightHand) <= x.
  Proof.
    cbn [has_point view_places]. intros found. rewrite found. apply entry_listed in found as (known & _ & ->).
    intros [forward%negb_true_iff up%(faces_up_is (shown_normal (listed_shows known) RightHand))]%both.
    destruct (extent_attained K b (seen_solid left) RightHand (angle_in h)) as (x & y & inside & touch).
    exists x, y.
    do 2 (split; [easy |]). unfold meeting_place. fold (angle_in h).
    destruct (edge_sine h RightHand forward known) as (sine_is & ?), (above_floor x y forward inside)
      as [_ below].
    apply Rcomplements.Rle_div_l; [rewrite sine_is; unfold flip; destruct left; cbn [hand_in normal_x];
      lra |].
    apply (Rmult_le_compat_l _ _ _ (Rlt_le _ _ up)) in below. rewrite <- touch. clear sine_is touch.
    unfold along. lra.
  Qed.

  Hypothesis exists_view : is_view left.

  Lemma end_support : support K 1 0 = rightmost.
  Proof.
    unfold seen. rewrite (support_viewed _ _ _ _ _ (flip left (cosine its_tilt)) (- sine its_tilt) body_solid)
      by (intros; unfold view_x, flip; destruct left; ring).
    unfold is_view in exists_view. destruct left; [| easy]. apply (if_forward (exists_view eq_refl)).
  Qed.

  Lemma edge_support : support K edge_x edge_y = 1.
  Proof.
    unfold seen, edge_x, edge_y, is_view in *. destruct (goes_back P) eqn:back.
    - destruct (if_back back) as [[s c] [top _]]. destruct left; [now specialize (exists_view eq_refl) |].
      rewrite <- top at 2.
      apply (support_viewed _ _ _ _ _ _ _ body_solid). intros. unfold view_y, flip. rewrite s, c. ring.
    - rewrite (support_viewed _ _ _ _ _ 0 1 body_solid); [apply (if_forward back) |].
      intros. rewrite (height_viewed _ _ tilt_on_circle). ring.
  Qed.

  Lemma left_of_end x y : K x y -> x <= rightmost.
  Proof. intros inside%(solid_ge K 1 0 _ _ (seen_solid left)). rewrite end_support in inside. lra. Qed.

  Lemma right_of_start x y : goes_back P = true -> K x y -> - rightmost <= x.
  Proof.
    intros back inside%(solid_ge K (-1) 0 _ _ (seen_solid left)). destruct (back_ends back).
    unfold is_view in exists_view.
    destruct left; [rewrite back in exists_view; now specialize (exists_view eq_refl) | lra].
  Qed.

  Lemma usual_orders p q : has_point V p = true -> has_point V q = true -> always_holds p q = true ->
    view_places left p <= view_places left q.
  Proof.
    destruct p as [| | i | i [|]], q as [| | j | j [|]]; try easy.
    - intros [_ ?]%back_ends _ _. cbn. lra.
    - cbn [has_point]. unfold overhangs. intros ->. now destruct (entry_at _ j).
    - intros has _ _. destruct (entry_at (hallways V) i) as [h |] eqn:found;
        [| cbn [has_point] in has; now rewrite found in has].
      destruct (touches_beyond_foot i h found has) as (x & y & inside%left_of_end & _ & beyond).
      exact (Rle_trans _ _ _ beyond inside).
  Qed.
End OneView.
