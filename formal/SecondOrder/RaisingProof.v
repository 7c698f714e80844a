(** A chain's part of the bound holds on the floor of any region, with suitable values for its raised
    lines. *)

From Coq Require Import Reals ZArith List Bool Sorted Lra.
From Sofa Require Import Shapes Area Whole Fraction Terms Form Cells Lookup Obstacles Lemma14_Chain.
From Sofa Require Import LeafSyntax Lines Chains Unknowns ParallelsProof IntegralsProof.
Import ListNotations.
Local Open Scope R_scope.

Lemma sorted_neighbours {A} (R : A -> A -> Prop) before a a' after : Sorted R (before ++ a :: a' :: after) ->
  R a a'.
Proof. induction before; intros [? head]%Sorted_inv; [now apply HdRel_inv in head | auto]. Qed.

Lemma named_links_spec {W : Whole} line_of links named : named_links line_of links = Some named ->
  forall l raised, In (l, raised) named -> exists k, line_of k = Some l /\ is_raised k = raised.
Proof.
  intros naming%map_all_spec l raised. induction naming as [| k first ? ? found]; [easy |].
  intros [-> | ?]; [| auto].
  exists k. destruct (line_of k); [now injection found as -> <- | easy].
Qed.

Section Raising.
  Context {W : Whole} {U : Unknowns}.
  Variable K : region.

  Record behaves (l : leaf_line) : Prop := {
    stays : steady l;
    as_wall : role_of l = Wall -> wall K (own_line l);
    everywhere : is_tail l = false -> forall x, obstacle K (own_line l) x
  }.

  Variables (a b : R) (given : list leaf_line).
  Local Notation E := (envelope (map own_line given)).

  Section Lifting.
    Hypotheses (ordered : a <= b) (slices : forall x, a <= x <= b -> exists y, K x y).
    Hypothesis given_behave : forall l, In l given -> behaves l.
    Hypothesis given_rising : rising_slopes (map slope_of given) = true.
    Hypothesis E_obstacle : forall x, a <= x <= b -> obstacle K E x.

    Section OneLine.
      Variables (earlier : list leaf_line) (l : leaf_line) (later : list (leaf_line * bool)).
      Hypothesis seen : given = rev earlier ++ l :: map fst later.

      Lemma wall_conditions_sound z :
        measures z -> Forall (fun c => 0 <= eval z c) (wall_conditions earlier l later).
      Proof.
        intros measured. pose proof given_behave as each.
        pose proof (rising_slopes_sound own_values _ given_rising) as sorted. rewrite seen in sorted, each.
        unfold wall_conditions. destruct (role_of l) eqn:role; try constructor.
        destruct earlier as [| before ?]; [constructor |]. destruct later as [| [after ?] ?]; [constructor |].
        cbn [fst map rev] in *.
        destruct (is_tail before) eqn:before_tail; [constructor |].
        destruct (is_tail after) eqn:after_tail; constructor; [| constructor].
        assert (behaves before /\ behaves l /\ behaves after) as ([stays0 _ ?] & [stays1 ? _] & [stays2 _ ?]).
        { split; [| split]; apply each; rewrite !in_app_iff; cbn; auto. }
        rewrite eval_sub, !eval_crossing, stays0, stays1, stays2 by easy. apply Rge_le, Rge_minus, Rle_ge.
        apply (wall_between K); auto.
        - rewrite <- app_assoc, map_app in sorted. exact (sorted_neighbours _ _ _ _ _ sorted).
        - rewrite map_app in sorted. exact (sorted_neighbours _ _ _ _ _ sorted).
      Qed.

      (** A raised line meets the envelope, is no lower than it was, and does not pass some point of K. *)
      Lemma raise_sound next : raisable K l -> achievable next (N.succ next) (fun z =>
        admissible z (raising_bound earlier l later next) /\ meets_envelope E a b (line_at z (raise l next))).
      Proof.
        intros (positive & moderate & edge). assert (listed : In l given) by (rewrite seen; apply in_elt).
        destruct (raising _ _ a b ordered (in_map own_line _ _ listed)) as (raised & higher & meeting).
        set (secant := value (secant_of l)) in *.
        assert (scaled : secant * (raised / secant) = raised) by (field; lra).
        assert (bounded : forall low high, low * secant <= height (own_line l) /\
          (forall x y, K x y -> y - slope (own_line l) * x <= high * secant) -> low <= raised / secant
            <= high).
        { intros low high [? below].
          destruct meeting as (x & between & equal & _), (slices x between) as [y inside].
          pose proof (E_obstacle x between y inside) as under. rewrite <- equal in under.
          apply below in inside.
          unfold depth in under. cbn [height slope] in under.
          split; apply Rmult_le_reg_l with secant; rewrite ?scaled; lra. }
        apply achieve_weaker with (fun z => coordinate z next = raised / secant).
        { now apply achieve_value, Rabs_le, bounded. }
        intros z measured chosen.
        assert (height_is : eval z (monomial (secant_of l) next) = raised) by now rewrite eval_monomial,
          chosen.
        split; [split |]; cbn [raising_bound conditions edges raise height_of].
        - constructor; [| now apply wall_conditions_sound].
          rewrite <- (stays l (given_behave l listed) z measured) in higher. rewrite eval_sub. cbn in higher.
          lra.
        - destruct (role_of l); constructor; [| constructor].
          rewrite eval_monomial, value_1, Rmult_1_l, chosen. auto.
        - unfold line_at. cbn [raise height_of slope_of]. now rewrite height_is.
      Qed.
    End OneLine.

    Lemma lift_sound touches links :
      (forall earlier l later, given = rev earlier ++ l :: map fst later -> touches earlier l later = true ->
         meets_envelope E a b (own_line l)) ->
      forall earlier next lifted raising last, given = rev earlier ++ map fst links ->
      (forall l, In (l, true) links -> raisable K l) ->
      lift touches earlier links next = Some (lifted, raising, last) ->
      map slope_of lifted = map slope_of (map fst links) /\ products raising = [] /\
      achievable next last (fun z =>
        admissible z raising /\ Forall (meets_envelope E a b) (map (line_at z) lifted)).
    Proof.
      intros touches_sound.
      induction links as [| [l raised] later IH]; intros earlier next lifted raising last seen allowed;
        cbn [lift].
      { intros [= <- <- <-]. repeat (split; [easy |]). apply achieved. repeat constructor. }
      assert (seen_next : given = rev (l :: earlier) ++ map fst later)
        by (cbn [rev]; now rewrite <- app_assoc).
      destruct raised; [| destruct (touches earlier l later) eqn:touching; [| easy]];
        (destruct (lift _ _ later _) as [[[others rest] end_] |] eqn:lifts; [| easy]); intros [= <- <- <-];
        destruct (IH _ _ _ _ _ seen_next (fun l listed => allowed l (or_intror listed)) lifts)
          as (slopes & none & achieves); cbn [map fst]; rewrite slopes; repeat (split; [easy |]).
      - apply (achieve_both _ _ _ _ _ _
          (raise_sound earlier l later seen next (allowed l (in_eq _ _))) achieves).
        intros z _ [] []. split; [now apply admissible_join | now constructor].
      - apply (achieve_weaker _ _ _ _ achieves). intros z measured []. split; [easy | constructor; [| easy]].
        rewrite (stays l); [now apply (touches_sound earlier l later) | | easy].
        apply given_behave. rewrite seen. apply in_elt.
    Qed.
  End Lifting.
End Raising.

Theorem lifted_chain_sound {W : Whole} {U :
  Unknowns} K a b is_obstacle touches links start finish next part last :
  a <= b -> (forall x, a <= x <= b -> exists y, K x y) ->
  (forall z, measures z -> eval z start = a /\ eval z finish = b) ->
  (forall l, In l (map fst links) -> behaves K l) -> (forall l, In (l, true) links -> raisable K l) ->
  (forall l x, In l (map fst links) -> is_obstacle l = true -> a <= x <= b -> obstacle K (own_line l) x) ->
  (forallb is_obstacle (map fst links) = true -> forall earlier l later,
     map fst links = rev earlier ++ l :: map fst later -> touches earlier l later = true ->
     meets_envelope (envelope (map own_line (map fst links))) a b (own_line l)) ->
  lifted_chain is_obstacle touches links start finish next = Some (part, last) ->
  achievable next last (accounts_for K a b part).
Proof.
  intros ordered slices ends behave allowed obstacles touching. unfold lifted_chain.
  destruct (rising_slopes _) eqn:rising; [| easy]. destruct (forallb _ _) eqn:tested; [| easy].
  destruct (lift _ _ _ _) as [[[[| first later] raising] end_] |] eqn:lifts; try easy. intros [= <- <-].
  assert (E_obstacle : forall x, a <= x <= b -> obstacle K (envelope (map own_line (map fst links))) x).
  { intros x ?. apply envelope_obstacle; [now destruct links |]. intros e (l & <- & listed)%in_map_iff.
    apply obstacles; try easy. now apply (proj1 (forallb_forall _ _) tested). }
  destruct (lift_sound K a b _ ordered slices behave rising E_obstacle _ links (touching eq_refl) [] _ _ _ _
    eq_refl allowed lifts) as (slopes & none & achieves).
  apply (achieve_weaker _ _ _ _ achieves). intros z [<- <-]%ends [raised_admissible all_meet].
  assert (sorted : Sorted less_steep (map (line_at z) (first :: later)))
    by (apply rising_slopes_sound; now rewrite slopes).
  destruct (lemma_14 K _ _ _ E_obstacle _ _ sorted all_meet) as [widths integrals].
  destruct (follow_sound z finish later start first sorted) as (no_edges & conditions_are & products_are).
  split.
  - apply admissible_join, admissible_join; [easy | apply admissible_products |].
    split; [| now rewrite no_edges].
    apply (Forall_map (eval z) (Rle 0)). now rewrite conditions_are.
  - apply (depth_weaken _ _ _ _ _ integrals). cbn [join only_products products]. rewrite none. cbn [app].
    rewrite eval_entering, products_are. now rewrite Ropp_involutive; apply Rle_refl.
Qed.
