(** The rules for problems of docs/certificate.md. Angles are compared by their sines. *)

From Coq Require Import ZArith QArith List Bool Orders Mergesort Lia.
From Sofa Require Import Problem.
Open Scope Z_scope.

Definition valid_triple (t : triple) : bool :=
  (0 <=? opposite t) && (0 <=? adjacent t) && (0 <? hypotenuse t) && (hypotenuse t <=? 10 ^ 15) &&
  (opposite t * opposite t + adjacent t * adjacent t =? hypotenuse t * hypotenuse t).

Definition angle_leb (s t : triple) : bool :=
  opposite s * hypotenuse t <=? opposite t * hypotenuse s.
Definition angle_ltb (s t : triple) : bool := negb (angle_leb t s).
Definition angle_eqb (s t : triple) : bool := angle_leb s t && angle_leb t s.

(** sin (t - s), times both hypotenuses. *)
Definition sine_from (s t : triple) : Z := opposite t * adjacent s - adjacent t * opposite s.

Definition butterfly_present (P : problem) : bool := 0 <? sine_from (final_max P) (bend P).

Module AngleOrder <: TotalLeBool.
  Definition t := triple.
  Definition leb := angle_leb.
  Lemma leb_total s t : leb s t = true \/ leb t s = true.
  Proof. unfold leb, angle_leb. rewrite !Z.leb_le. lia. Qed.
End AngleOrder.
Module AngleSort := Sort AngleOrder.

Fixpoint rising (l : list triple) : bool :=
  match l with
  | s :: (t :: _) as rest => angle_ltb s t && rising rest
  | _ => true
  end.

Definition distinct_angles (l : list triple) : bool := rising (AngleSort.sort l).

Definition valid_bend (b : triple) : bool := valid_triple b && (hypotenuse b <=? 6 * opposite b).

(** sin t and sin (b - t) are at least 1/margin. *)
Definition well_inside (margin : Z) (b t : triple) : bool :=
  valid_triple t && angle_ltb t b && (hypotenuse t <=? margin * opposite t) &&
  (hypotenuse b * hypotenuse t <=? margin * sine_from t b).

Definition valid_final (margin : Z) (b t : triple) : bool :=
  well_inside margin b t || valid_triple t && angle_eqb t b.

Definition is_empty {A} (l : list A) : bool := match l with nil => true | _ => false end.

Definition valid_exit (w : Q) : bool := Qle_bool 1 w && Qle_bool w 4.

Definition equal_arms (P : problem) : bool := Qeq_bool (exit_width P) 1.

Definition margin_for (count : Z) : Z := if count <=? 64 then 2 ^ 10 else 2 ^ 20.

Definition valid_problem (P : problem) : bool :=
  let b := bend P in
  let count := Z.of_nat (length (plain P) + length (mirrored P)) in
  let margin := margin_for count in
  valid_bend b && valid_exit (exit_width P) && (count <=? 20000) && negb (is_empty (plain P)) &&
  (is_empty (mirrored P) || angle_eqb b right_angle && equal_arms P) &&
  forallb (well_inside margin b) (plain P) && forallb (well_inside margin b) (mirrored P) &&
  distinct_angles (plain P) && distinct_angles (mirrored P) &&
  valid_final margin b (final_min P) && valid_final margin b (final_max P) &&
  forallb (fun t => angle_leb t (final_min P)) (plain P) && angle_leb (final_min P) (final_max P).
