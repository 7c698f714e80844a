(** The set between the graphs of two Riemann integrable functions has the area that their integrals say. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Sofa Require Import Statement StepFunctions OuterMeasure Rectangles.
Open Scope R_scope.

Definition between_graphs (f g : R -> R) (a b : R) : set := fun '(x, y) => a <= x <= b /\ f x <= y <= g x.

(** The two sides, where f and g may jump, have no area. *)
Lemma area_between_constants f g a b c d : a <= b -> constant_on f a b c -> constant_on g a b d ->
  (forall x, a <= x <= b -> f x <= g x) -> area_at_most (between_graphs f g a b) ((b - a) * (d - c)).
Proof.
  intros Hab Hf Hg Hfg.
  pose proof (fun x Hx => area_at_most_rectangle x x _ _ (Rle_refl x) (Hfg x Hx)) as Hside.
  pose proof (area_at_most_union _ _ _ _ (Hside a ltac:(lra)) (Hside b ltac:(lra))) as Hsides.
  destruct (Req_dec a b) as [<- | Hapart].
  - apply (area_at_most_subset _ _ _ _ Hsides); [| lra]. intros [x y] [Hx Hy]. replace x with a in Hy by lra.
    simpl. lra.
  - assert (Hcd : c <= d) by (rewrite <- (Hf ((a + b) / 2)), <- (Hg ((a + b) / 2)); try apply Hfg; lra).
    apply (area_at_most_subset _ _ _ _
             (area_at_most_union _ _ _ _ Hsides (area_at_most_rectangle a b c d Hab Hcd)));
      [| lra].
    intros [x y] [Hx Hy]. simpl. destruct (Req_dec x a) as [-> |]; [lra |].
    destruct (Req_dec x b) as [-> |]; [lra |].
    rewrite Hf, Hg in Hy; lra.
Qed.

Lemma area_between_steps f g a b I J : a <= b -> stepped f a b I -> stepped g a b J ->
  (forall x, a <= x <= b -> - f x <= g x) -> area_at_most (between_graphs (fun x => - f x) g a b) (I + J).
Proof.
  intros Hab Hf Hg Hfg. set (height x := f x + g x).
  set (P u v := exists A : R, is_RInt height u v A /\ area_at_most (between_graphs (fun x => - f x) g u v) A).
  assert (Hjoin : forall u v w, u <= v <= w -> P u v -> P v w -> P u w).
  { intros u v w ? (A & HA & Hleft) (B & HB & Hright). exists (A + B).
    split; [exact (is_RInt_Chasles height u v w _ _ HA HB) |].
    apply (area_at_most_subset _ _ _ _ (area_at_most_union _ _ _ _ Hleft Hright)); [| lra].
    intros [x y]. simpl. lra. }
  enough (P a b) as (A & HA & H).
  { apply stepped_integral in Hf, Hg. apply (area_at_most_subset _ _ _ _ H); [easy |].
    apply (is_RInt_le height height a b _ _ Hab HA (is_RInt_plus _ _ _ _ _ _ Hf Hg)). intros. lra. }
  apply (by_steps P _ _ _ _ Hf Hjoin); try lra. intros u v c ? ? Hc.
  apply (by_steps P _ _ _ _ Hg Hjoin); try lra. intros s t d ? ? Hd. exists ((t - s) * (d - - c)). split.
  - rewrite Rmult_comm. apply integral_constant_on; [lra |]. intros x ?. unfold height. rewrite Hc, Hd; lra.
  - apply area_between_constants; [lra | intros x ?; rewrite Hc; lra | exact Hd | intros; apply Hfg; lra].
Qed.

Section Graphs.
  Variables (a b : R).
  Hypothesis Hab : a <= b.

  Theorem area_at_most_between (f g : R -> R) (I J : R) : is_RInt f a b I -> is_RInt g a b J ->
    (forall x, a <= x <= b -> f x <= g x) -> area_at_most (between_graphs f g a b) (J - I).
  Proof.
    intros Hf Hg Hfg. apply area_at_most_limit. intros eps Heps.
    destruct (step_function_above (fun x => - f x) a b (- I) (eps / 2) Hab (is_RInt_opp _ _ _ _ Hf))
      as (f' & I' & Hf' & HI & Hbelow); [lra |].
    destruct (step_function_above g a b J (eps / 2) Hab Hg) as (g' & J' & Hg' & HJ & Habove); [lra |].
    eapply area_at_most_subset; [apply (area_between_steps f' g' a b I' J' Hab Hf' Hg') | | lra].
    - intros x Hx. generalize (Hfg x Hx), (Hbelow x Hx), (Habove x Hx). lra.
    - intros [x y] [Hx Hy]. generalize (Hbelow x Hx), (Habove x Hx). simpl. lra.
  Qed.

  Lemma integrable_bounded (f : R -> R) (I : R) : is_RInt f a b I ->
    exists M, forall x, a <= x <= b -> - M <= f x <= M.
  Proof.
    intros Hf. destruct (ex_RInt_ub f a b (ex_intro _ I Hf)) as [M HM].
    rewrite Rmin_left, Rmax_right in HM by easy. exists M. intros x Hx. now apply Rabs_le_between, HM.
  Qed.

  Theorem area_at_least_between (f g : R -> R) (I J : R) : is_RInt f a b I -> is_RInt g a b J ->
    (forall x, a <= x <= b -> f x <= g x) -> area_at_least (between_graphs f g a b) (J - I).
  Proof.
    intros Hf Hg Hfg. destruct (integrable_bounded f I Hf) as [M HM], (integrable_bounded g J Hg) as [N HN].
    assert (Hlevel : forall c : R, is_RInt (fun _ => c) a b ((b - a) * c)) by exact (is_RInt_const a b).
    assert (Hheight : - M <= N) by (generalize (Hfg a), (HM a), (HN a); lra).
    pose proof (area_at_most_between _ _ _ _ (Hlevel (- M)) Hf (fun x Hx => proj1 (HM x Hx))) as Hbelow.
    pose proof (area_at_most_between _ _ _ _ Hg (Hlevel N) (fun x Hx => proj2 (HN x Hx))) as Habove.
    replace (J - I) with ((b - a) * (N - - M) - (I - (b - a) * - M + ((b - a) * N - J))) by ring.
    apply (area_at_least_remainder _ _ _ _ _ (area_at_least_rectangle a b (- M) N Hab Hheight)
             (area_at_most_union _ _ _ _ Hbelow Habove)).
    intros [x y]. simpl. lra.
  Qed.
End Graphs.
