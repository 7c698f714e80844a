(** A Riemann integrable function lies under a step function whose integral is hardly larger. *)

From Coq Require Import Reals Lra Lia List.
From Coquelicot Require Import Coquelicot.
Open Scope R_scope.

Definition constant_on (f : R -> R) (a b c : R) : Prop := forall x, a < x < b -> f x = c.

(** f is a step function from a to b, with this integral. Its values at the steps' ends are free. *)
Inductive stepped (f : R -> R) : R -> R -> R -> Prop :=
| no_step a : stepped f a a 0
| first_step a a' b c I : a <= a' -> constant_on f a a' c -> stepped f a' b I ->
  stepped f a b (c * (a' - a) + I).

Lemma stepped_StepFun a b (f : StepFun a b) : a <= b -> stepped f a b (RiemannInt_SF f).
Proof.
  intros Hab. unfold RiemannInt_SF. destruct Rle_dec as [_ |]; [| easy].
  destruct (StepFun_P1 f) as (Hordered & Hfirst & Hlast & Hlength & Hconstant).
  rewrite Rmin_left in Hfirst by easy. rewrite Rmax_right in Hlast by easy.
  revert Hordered Hfirst Hlast Hlength Hconstant.
  generalize (subdivision f) as ends, (subdivision_val f) as values, (fe f) as g. clear.
  intros ends values g Hordered <- <-. revert ends Hordered.
  induction values as [| c values IH]; intros [| a [| a' ends]] Hordered Hlength Hconstant; try easy;
    [constructor |].
  apply first_step; [apply (Hordered O) | exact (Hconstant O (Nat.lt_0_succ _)) | apply (IH (a' :: ends))].
  - simpl. lia.
  - intros i Hi. apply (Hordered (S i)). simpl in *. lia.
  - now injection Hlength as [= Hlength]; simpl; f_equal.
  - intros i Hi. apply (Hconstant (S i)). simpl in *. lia.
Qed.

Lemma integral_constant_on f a b c : a <= b -> constant_on f a b c -> is_RInt f a b (c * (b - a)).
Proof.
  intros Hab H. rewrite Rmult_comm. apply (is_RInt_ext (fun _ => c)); [| exact (is_RInt_const a b c)].
  rewrite Rmin_left, Rmax_right by easy. intros x Hx. symmetry. now apply H.
Qed.

Lemma stepped_integral f a b I : stepped f a b I -> is_RInt f a b I.
Proof.
  induction 1 as [a | a a' b c I Ha Hc _ IH]; [exact (is_RInt_point f a) |].
  exact (is_RInt_Chasles f a a' b _ _ (integral_constant_on _ _ _ _ Ha Hc) IH).
Qed.

(** What joins along intervals, and holds wherever f is constant, holds of every interval. *)
Lemma by_steps (P : R -> R -> Prop) f a b I : stepped f a b I ->
  (forall u v w, u <= v <= w -> P u v -> P v w -> P u w) ->
  forall u v, a <= u <= v -> v <= b ->
  (forall s t c, u <= s <= t -> t <= v -> constant_on f s t c -> P s t) -> P u v.
Proof.
  intros H Hjoin. induction H as [a | a a' b c I Ha Hc _ IH]; intros u v Hu Hv Hstep.
  - apply (Hstep u v 0); try intros x ?; lra.
  - destruct (Rle_dec v a'); [apply (Hstep u v c); try (intros x ?; apply Hc); lra |].
    destruct (Rle_dec a' u); [apply IH; auto; lra |].
    apply (Hjoin u a' v); [lra | apply (Hstep u a' c); try (intros x ?; apply Hc); lra |].
    apply IH; try lra. intros s t c' ? ?. apply Hstep; lra.
Qed.

Theorem step_function_above (f : R -> R) a b (I : R) eps : a <= b -> is_RInt f a b I -> 0 < eps ->
  exists h J, stepped h a b J /\ J <= I + eps /\ forall x, a <= x <= b -> f x <= h x.
Proof.
  intros Hab Hf Heps. assert (Hhalf : 0 < eps / 2) by lra.
  destruct (ex_RInt_Reals_0 f a b (ex_intro _ I Hf) (mkposreal _ Hhalf)) as (near & error & Hnear & Hsmall).
  rewrite Rmin_left, Rmax_right in Hnear by easy. simpl in Hsmall.
  pose proof (stepped_StepFun a b (mkStepFun (StepFun_P28 1 near error)) Hab) as Hh.
  pose proof (stepped_integral _ _ _ _ (stepped_StepFun a b error Hab)) as Herror.
  do 2 eexists. split; [exact Hh |]. split.
  - apply Rle_trans with (I + 2 * RiemannInt_SF error); [| split_Rabs; lra].
    apply (is_RInt_le _ _ a b _ _ Hab (stepped_integral _ _ _ _ Hh)
             (is_RInt_plus _ _ _ _ _ _ Hf (is_RInt_scal _ _ _ 2 _ Herror))).
    intros x Hx. change (near x + 1 * error x <= f x + 2 * error x).
    specialize (Hnear x ltac:(lra)). split_Rabs; lra.
  - intros x Hx%Hnear. simpl. split_Rabs; lra.
Qed.
