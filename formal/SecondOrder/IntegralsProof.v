(** The products of Chains.v are minus the integrals of Lemmas 13 and 14. *)
From Coq Require Import Reals ZArith List Sorted Lra.
From Sofa Require Import Shapes ShapeFacts Area Points Whole Fraction Terms Form Cells Lookup.
From Sofa Require Import Obstacles Normals Lemma13_Corner Lemma14_Chain Lines Chains.
From Sofa Require Import Unknowns EntriesProof ParallelsProof.
Import ListNotations.
Local Open Scope R_scope.

Section Integrals.
  Context {W : Whole} {U : Unknowns}.

  (** Lemma 16, for the stretches from a to c of the floor of K. *)
  Definition accounts_for (K : region) (a c : R) (b : bound) (z : valuation) : Prop :=
    admissible z b /\ depth_ge K a c (- eval_products z (products b)).

  Lemma admissible_join z b b' : admissible z b -> admissible z b' -> admissible z (join b b').
  Proof. intros [] []. split; now apply Forall_app. Qed.

  Lemma admissible_products z ps : admissible z (only_products ps).
  Proof. split; constructor. Qed.

  Lemma eval_entering z l x rest :
    eval_products z (entering l x :: rest) = primitive (line_at z l) (eval z x) + eval_products z rest.
  Proof.
    unfold primitive. cbn [eval_products entering line_at slope height]. unfold mean_depth. autorewrite with real.
    field.
  Qed.

  Lemma eval_leaving z l x : eval_products z [leaving l x] = - primitive (line_at z l) (eval z x).
  Proof.
    unfold primitive. cbn [eval_products leaving line_at slope height]. unfold mean_depth. autorewrite with real. field.
  Qed.

  Lemma eval_switching z l l' x rest : line_at z l (eval z x) = line_at z l' (eval z x) ->
    eval_products z (switching l l' x :: rest)
    = primitive (line_at z l') (eval z x) - primitive (line_at z l) (eval z x) + eval_products z rest.
  Proof.
    unfold primitive, depth. cbn [eval_products switching line_at slope height]. autorewrite with real.
    intros cross%(f_equal (Rmult (eval z x))). lra.
  Qed.

  Theorem corner_bound_sound {K b w h a} z lines start finish :
    solid K -> on_circle b -> shows K b w h a -> upright b a -> in_hallway K b w a ->
    value (bend_cosecant lines) = 1 / sine b -> measures z -> eval z start <= eval z finish ->
    accounts_for K (eval z start) (eval z finish) (corner_bound lines h start finish) z.
  Proof.
    intros HK Hb shown Ha fit cosecant measured ordered. split; [apply admissible_products |].
    destruct (eval_corner z measured lines cosecant shown) as [corner_is _].
    pose proof (tail_through_corner HK Hb shown Ha) as through.
    pose proof (eq_trans (through LeftHand) (eq_sym (through RightHand))) as cross.
    pose proof (fun which x => tail_obstacle HK Hb shown Ha which x fit) as beside.
    eapply depth_weaken.
    { exact (lemma_13 _ _ _ _ _ _ (tails_fall HK Hb shown Ha) cross (beside LeftHand)
        (beside RightHand) ordered). }
    cbn [corner_bound only_products products].
    rewrite eval_entering, eval_switching, ?eval_leaving;
      rewrite !(tail_steady HK Hb shown Ha _ z measured), corner_is; [| easy].
    unfold integral. lra.
  Qed.

  Lemma rising_slopes_sound z ls : rising_slopes (map slope_of ls) = true -> Sorted less_steep (map (line_at z) ls).
  Proof.
    induction ls as [| l [| l' rest] IH]; [constructor | repeat constructor |].
    intros [first%value_ltb others]%both. constructor; [now apply IH | now constructor].
  Qed.

  Lemma follow_sound z b later : forall c l, Sorted less_steep (map (line_at z) (l :: later)) ->
    let (e, rest) := (line_at z l, map (line_at z) later) in
    edges (follow c l later b) = [] /\
    map (eval z) (conditions (follow c l later b)) = chain_widths (eval z c) e rest (eval z b) /\
    primitive e (eval z c) + eval_products z (products (follow c l later b))
      = - chain_integral (eval z c) e rest (eval z b).
  Proof.
    induction later as [| l' later IH]; intros c l sorted;
      cbn [follow join edges conditions products app map chain_widths chain_integral]; unfold integral.
    - rewrite eval_sub, eval_leaving. repeat split. ring.
    - apply Sorted_inv in sorted as [sorted rising%HdRel_inv].
      destruct (IH (crossing_form l l') l' sorted) as (-> & -> & integrals).
      rewrite eval_sub, eval_switching; rewrite eval_crossing in *; [repeat split; lra |].
      unfold less_steep, depth, crossing in *. field. lra.
  Qed.
End Integrals.
