(** The check of one step of a [second-order] or a [ridge] lemma (docs/second-order.md and docs/ridge.md, "Steps").
    Definitions only. *)
From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Problem ProblemCheck Points Whole Fraction Trigonometry Tree TreeCheck.
From Sofa Require Import Form Lookup LeafSyntax Lines Ridges Leaf.
Import ListNotations.
Local Open Scope lazy_bool_scope.

(** ** Reports

    A step numbers its own hallways, so its report names them by their triples. A trail, above 90 degrees,
    compares two corners by its leader's right wall, so each of them is named with the leader. *)

Inductive named_point :=
| NamedEnd (which : hand)
| NamedCorner (h : hall)
| NamedFoot (h : hall) (which : hand)
| NamedInTrail (leader h : hall).
Definition named_order : Type := named_point * named_point.

Inductive outcome := LemmaProved | OrderProved (fact : named_order) | BlockProved (side : bool) (first last : triple).

Record report := { assumed : list named_order; concluded : outcome }.

Definition hall_eqb (h h' : hall) : bool :=
  let (t, t') := (rotation h, rotation h') in
  eqb (is_mirrored h) (is_mirrored h') &&& (opposite t =? opposite t')%Z &&& (adjacent t =? adjacent t')%Z
  &&& (hypotenuse t =? hypotenuse t')%Z.

Definition hall_key (h : hall) : positive := Z.to_pos (opposite (rotation h)).

(** The problem of a step with these hallways. In a ridge lemma only the last step has the butterfly. *)
Definition step_problem (smooth : bool) (P : problem) (is_last : bool)
    (angles mirrored_angles : list triple) : problem :=
  let keeps_final := is_last || negb smooth in {|
    bend := bend P; exit_width := exit_width P; plain := angles; mirrored := mirrored_angles;
    final_min := if keeps_final then final_min P else bend P;
    final_max := if keeps_final then final_max P else bend P; problem_way := problem_way P |}.

(** All that a step takes from its lemma. [smooth] says whether the method is [ridge]. *)
Record step_context := {
  is_smooth : bool;
  context_problem : problem;
  context_halls : index hall;
  context_floor : Q;
  context_bound : Q
}.

Definition context_of (smooth : bool) (P : problem) (floor bound : Q) : step_context := {|
  is_smooth := smooth; context_problem := P; context_halls := index_by hall_key (halls P);
  context_floor := floor; context_bound := bound |}.

Section Steps.
  Context {W : Whole}.

  Inductive argument := ByTree (t : tree) | ByLeaf (l : leaf).

  Inductive purpose :=
  | ForLemma (proof : argument)
  | ForOrder (fact : order) (proof : argument)
  | ForBlock (i0 i1 i2 i3 : N) (first second : leaf).

  Record step := { step_plain : list triple; step_mirrored : list triple; given : list order; purpose_of : purpose }.

  Variable context : step_context.

  Definition problem_of_step (s : step) : problem :=
    step_problem (is_smooth context) (context_problem context)
      (match purpose_of s with ForLemma _ => true | _ => false end) (step_plain s) (step_mirrored s).

  Section OneProblem.
    Variables (P : problem) (lines : catalogue).

    Definition name_point (p : point) : option named_point :=
      match p with
      | LeftEnd => Some (NamedEnd LeftHand)
      | RightEnd => Some (NamedEnd RightHand)
      | Corner i => let? h := entry_at lines i in Some (NamedCorner (hall_of h))
      | Foot i which => let? h := entry_at lines i in Some (NamedFoot (hall_of h) which)
      end.

    Definition name_order (o : order) : option named_order :=
      let? p := name_point (fst o) in let? q := name_point (snd o) in Some (p, q).

    Definition leaf_passes := check_leaf (is_smooth context) lines P (of_Q (context_bound context)).

    Definition check_argument (orders : list order) (proof : argument) : bool :=
      match proof with
      | ByTree t => check_tree P (context_floor context) (context_bound context) orders t
      | ByLeaf l => leaf_passes orders [] l
      end.

    Definition check_purpose (orders : list order) (p : purpose) : option outcome :=
      match p with
      | ForLemma proof => need check_argument orders proof in Some LemmaProved
      | ForOrder fact proof =>
        let? name := name_order fact in
        need check_argument (orders ++ [(snd fact, fst fact)]) proof in Some (OrderProved name)
      | ForBlock i0 i1 i2 i3 first second =>
        let? h1 := entry_at lines i1 in
        let side := side_of h1 in
        let? h0 := entry_on lines side i0 in
        let? h2 := entry_on lines side i2 in
        let? h3 := entry_on lines side i3 in
        need is_smooth context &&& all_rise h0 h1 h2 h3 in
        need leaf_passes orders [0 - speed_form h0 h1 h2 h3 h1]%A first in
        need leaf_passes orders [0 - speed_form h0 h1 h2 h3 h2]%A second in
        Some (BlockProved side (rotation (hall_of h1)) (rotation (hall_of h2)))
      end.
  End OneProblem.

  Definition is_in_lemma (h : hall) : bool := existsb (hall_eqb h) (under (hall_key h) (context_halls context)).

  (** It needs no other step. The ledger sees to what it takes as given. *)
  Definition check_step (s : step) : option report :=
    let P := problem_of_step s in
    need valid_problem P &&& forallb is_in_lemma (halls P) in
    let lines := catalogue_of P in
    let? names := map_all (name_order lines) (given s) in
    let? result := check_purpose P lines (given s) (purpose_of s) in
    Some {| assumed := names; concluded := result |}.
End Steps.
