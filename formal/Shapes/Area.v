(** Bounding an area by obstacles: inequality (2) of docs/second-order.md. *)

From Coq Require Import Reals Lra Psatz.
From Coquelicot Require Import Coquelicot.
From Sofa Require Import Shapes ShapeFacts.
Open Scope R_scope.

(** ** Integrals of real functions *)

Lemma integral_eq (f g : R -> R) a b (I J : R) :
  is_RInt f a b I -> (forall x, f x = g x) -> I = J -> is_RInt g a b J.
Proof. intros H E <-. apply (is_RInt_ext f); auto. Qed.

Lemma integral_line h m a b :
  is_RInt (fun x => h + m * x) a b ((b - a) * (h + m * (a + b) / 2)).
Proof.
  set (F x := h * x + m * x * x / 2).
  apply (integral_eq (fun x => h + m * x) _ _ _ (F b - F a)); [| reflexivity | unfold F; field].
  apply (is_RInt_derive F); intros x _.
  - unfold F. auto_derive; [exact I | field].
  - apply (ex_derive_continuous (fun x => h + m * x)). now auto_derive.
Qed.

Lemma integral_affine (f : R -> R) a b (I : R) k c :
  is_RInt f a b I -> is_RInt (fun x => k * f x + c) a b (k * I + (b - a) * c).
Proof.
  intros H. exact (is_RInt_plus _ _ _ _ _ _ (is_RInt_scal _ _ _ k _ H) (is_RInt_const a b c)).
Qed.

Lemma integral_substitute (f : R -> R) a b (I : R) k c : k <> 0 ->
  is_RInt f a b I -> is_RInt (fun x => f (k * x + c)) ((a - c) / k) ((b - c) / k) (I / k).
Proof.
  intros Hk H.
  replace a with (k * ((a - c) / k) + c) in H by now field.
  replace b with (k * ((b - c) / k) + c) in H by now field.
  apply (is_RInt_comp_lin f), (integral_affine _ _ _ _ (/ k) 0) in H.
  apply (integral_eq _ _ _ _ _ _ H); intros; unfold scal; simpl; unfold mult; simpl; now field.
Qed.

Lemma integral_join (f g : R -> R) a b c (I J : R) : a <= b -> b <= c ->
  is_RInt f a b I -> is_RInt g b c J ->
  is_RInt (fun x => if Rle_dec x b then f x else g x) a c (I + J).
Proof.
  intros Hab Hbc Hf Hg. apply (is_RInt_Chasles (V := R_NormedModule) _ a b c I J).
  - apply (is_RInt_ext f); [| exact Hf]. rewrite Rmin_left, Rmax_right by lra.
    intros x Hx. destruct (Rle_dec x b); [reflexivity | lra].
  - apply (is_RInt_ext g); [| exact Hg]. rewrite Rmin_left, Rmax_right by lra.
    intros x Hx. destruct (Rle_dec x b); [lra | reflexivity].
Qed.

(** ** Depths *)

Lemma depth_line (K : region) a b h m : a <= b ->
  (forall x y, a <= x <= b -> K x y -> h + m * x <= y) ->
  depth_ge K a b ((b - a) * (h + m * (a + b) / 2)).
Proof.
  intros Hab H. split; [exact Hab |]. do 2 eexists.
  split; [apply (integral_line h m) |]. split; [lra | exact H].
Qed.

Lemma depth_weaken K a b I J : depth_ge K a b I -> J <= I -> depth_ge K a b J.
Proof.
  intros (Hab & e & Ie & He & HI & H) HJ. split; [exact Hab |].
  exists e, Ie. repeat split; [exact He | lra | exact H].
Qed.

Lemma depth_join K a b c I J : depth_ge K a b I -> depth_ge K b c J -> depth_ge K a c (I + J).
Proof.
  intros (Hab & e & Ie & He & HI & H) (Hbc & e' & Ie' & He' & HJ & H'). split; [lra |].
  do 2 eexists. split; [exact (integral_join _ _ _ _ _ _ _ Hab Hbc He He') |]. split; [lra |].
  intros x y Hx Hin. simpl. destruct (Rle_dec x b); [apply H | apply H']; auto; lra.
Qed.

Lemma depth_empty (K : region) a : (forall x y, K x y -> 0 <= y) -> depth_ge K a a 0.
Proof.
  intros H. eapply depth_weaken; [apply (depth_line K a a 0 0) |]; [lra | | lra].
  intros x y _ Hin%H. lra.
Qed.

Lemma depth_point K a : solid K -> depth_ge K a a 0.
Proof.
  intros HK. eapply depth_weaken; [apply (depth_line K a a (- support K 0 (-1)) 0) |]; [lra | | lra].
  intros x y _ Hin%(solid_ge K 0 (-1) _ _ HK). lra.
Qed.

(** ** Areas *)

(** Inequality (2), in a strip of any height. *)
Lemma area_by_depths_in (K : region) height a b I J :
  spans K a b -> depth_ge K a b I -> depth_ge (fun x y => K x (height - y)) a b J ->
  area_le K (height * (b - a) - I - J).
Proof.
  intros Hspan (Hab & e & Ie & He & HI & Hfloor) (_ & e' & Ie' & He' & HJ & Hceiling).
  assert (Hbetween : forall x y, K x y -> a <= x <= b /\ e x <= y <= -1 * e' x + height).
  { intros x y H. assert (Hx : a <= x <= b) by (apply Hspan; eauto).
    assert (e' x <= height - y) by (apply Hceiling, (region_at K _ _ _ _ H); lra).
    specialize (Hfloor x y Hx H). lra. }
  exists a, b, e, (fun x => -1 * e' x + height), Ie, (-1 * Ie' + (b - a) * height).
  split; [exact Hab |]. split; [exact He |]. split; [now apply integral_affine |].
  split; [lra |]. split; [| exact Hbetween].
  intros x [y H%Hbetween]%Hspan. lra.
Qed.

Lemma area_by_depths K a b I J :
  spans K a b -> depth_ge K a b I -> depth_ge (mirror K) a b J -> area_le K (b - a - I - J).
Proof. rewrite <- (Rmult_1_l (b - a)). apply area_by_depths_in. Qed.

Lemma area_weaken K T T' : area_le K T -> T <= T' -> area_le K T'.
Proof.
  intros (a & b & f & g & If & Ig & Hab & Hf & Hg & HT & H) HT'.
  exists a, b, f, g, If, Ig. repeat (split; [assumption |]). split; [lra | exact H].
Qed.

(** If (x, y) -> (k x + c, l y + d) takes L into K, its area is at most K's over k l. *)
Lemma area_preimage (K L : region) k c l d T : 0 < k -> 0 < l ->
  (forall x y, L x y -> K (k * x + c) (l * y + d)) -> area_le K T -> area_le L (T / (k * l)).
Proof.
  intros Hk Hl Hsub (a & b & f & g & If & Ig & Hab & Hf & Hg & HT & Hfg & Hin).
  assert (Hrange : forall x, (a - c) / k <= x <= (b - c) / k <-> a <= k * x + c <= b).
  { intros x. rewrite Rle_div_l, <- Rle_div_r by lra. lra. }
  apply (integral_substitute _ _ _ _ k c), (integral_affine _ _ _ _ (/ l) (- d / l)) in Hf, Hg;
    try lra.
  pose proof (Rinv_0_lt_compat k Hk) as Hk'. pose proof (Rinv_0_lt_compat l Hl) as Hl'.
  do 6 eexists. split; [| split; [exact Hf | split; [exact Hg | split; [| split]]]].
  - apply Rmult_le_compat_r; lra.
  - apply Rle_trans with ((Ig - If) / (k * l)); [right; field; lra |].
    apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat; nra | exact HT].
  - intros x H%Hrange%Hfg. simpl. nra.
  - intros x y [Hx%Hrange Hy]%Hsub%Hin. split; [exact Hx |]. simpl.
    replace y with (/ l * (l * y + d) + - d / l) by (field; lra). nra.
Qed.

Lemma area_moved (K L : region) dx dy T :
  (forall x y, L x y -> K (x + dx) (y + dy)) -> area_le K T -> area_le L T.
Proof.
  intros Hsub H. replace T with (T / (1 * 1)) by field.
  apply (area_preimage K L 1 dx 1 dy); [lra | lra | | exact H].
  intros x y. rewrite !Rmult_1_l. apply Hsub.
Qed.

Lemma area_subset (K L : region) T : (forall x y, L x y -> K x y) -> area_le K T -> area_le L T.
Proof. intros Hsub. apply (area_moved K L 0 0). intros x y. rewrite !Rplus_0_r. apply Hsub. Qed.

Lemma area_of_shift K dx dy T : area_le (shift dx dy K) T -> area_le K T.
Proof. apply (area_moved _ _ dx dy). intros x y H. apply (region_at K _ _ _ _ H); lra. Qed.

Lemma area_of_scale K k T : 0 < k -> area_le (scale k K) (T * (k * k)) -> area_le K T.
Proof.
  intros Hk H. replace T with (T * (k * k) / (k * k)) by (field; lra).
  apply (area_preimage (scale k K) K k 0 k 0); auto.
  intros x y Hin. apply (region_at K _ _ _ _ Hin); field; lra.
Qed.

Lemma area_of_mirror K T : area_le (mirror K) T -> area_le K T.
Proof.
  intros (a & b & f & g & If & Ig & Hab & Hf & Hg & HT & Hfg & Hin).
  apply (integral_affine _ _ _ _ (-1) 1) in Hf, Hg.
  exists a, b. do 4 eexists. split; [exact Hab |]. split; [exact Hg |]. split; [exact Hf |].
  split; [lra |]. split.
  - intros x H%Hfg. simpl. lra.
  - intros x y H. assert (H' : mirror K x (1 - y)) by (apply (region_at K _ _ _ _ H); lra).
    apply Hin in H'. simpl. lra.
Qed.

Lemma area_of_reverse K T : area_le (reverse K) T -> area_le K T.
Proof.
  intros (a & b & f & g & If & Ig & Hab & Hf & Hg & HT & Hfg & Hin).
  apply (integral_substitute _ _ _ _ (-1) 0), is_RInt_swap in Hf, Hg; try lra.
  do 6 eexists. split; [| split; [exact Hf | split; [exact Hg | split; [| split]]]].
  - lra.
  - unfold opp; simpl. lra.
  - intros x H. apply Hfg. lra.
  - intros x y H.
    assert (H' : reverse K (-1 * x + 0) y) by (apply (region_at K _ _ _ _ H); lra).
    apply Hin in H'. simpl. lra.
Qed.

(** A set between two parallel lines, over an interval. *)
Lemma area_parallelogram (K : region) a b h m w : a <= b -> 0 <= w ->
  (forall x y, K x y -> a <= x <= b /\ h + m * x <= y <= h + w + m * x) ->
  area_le K ((b - a) * w).
Proof.
  intros Hab Hw H. exists a, b. do 4 eexists. split; [exact Hab |].
  split; [apply (integral_line h m) |]. split; [apply (integral_line (h + w) m) |].
  split; [lra |]. split; [intros; simpl; lra | exact H].
Qed.

(** A shape's area is at most its length. *)
Lemma area_le_length K a b : shape K -> a <= b -> spans K a b -> area_le K (b - a).
Proof.
  intros HK Hab Hspan. rewrite <- (Rmult_1_r (b - a)).
  apply (area_parallelogram K a b 0 0 1); [lra | lra |].
  intros x y H. split; [apply Hspan; eauto |]. apply (in_strip K HK) in H. lra.
Qed.
