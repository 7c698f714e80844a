(** The check of one step with a bend above 90 degrees (docs/sharp-corners.md, "Steps"). Its report is that of
    any
    step, with the two halves for the two families. Definitions only. *)

From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Problem ProblemCheck Points Whole Fraction Trigonometry Tree.
From Sofa Require Import Form Lookup LeafSyntax Lines Ridges Steps SharpProblem Views Trails SharpLeaf
  TiltedTrees.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Definition valid_tilt (back : bool) (tilt : triple) : bool :=
  valid_triple tilt &&&
  if back then (adjacent tilt =? 0)%Z else (0 <? opposite tilt)%Z &&& (opposite tilt <? adjacent tilt)%Z.

(** Of a forward lemma, only the last step has the butterfly. *)
Definition sharp_step_problem (P : problem) (is_last : bool) (angles : list triple) : problem :=
  step_problem true P (is_last || goes_back P) angles [].

Section Steps.
  Context {W : Whole}.

  Inductive cases := OneLeaf (l : sharp_leaf) | ByCases (o : view_order) (first second : cases).
  Inductive sharp_argument := ByChords (t : tree) | ByLeaves (c : cases).

  Inductive sharp_purpose :=
  | ToLemma (proof : sharp_argument)
  | ToOrder (fact : view_order) (proof : sharp_argument)
  | ToBlock (left : bool) (i0 i1 i2 i3 : N) (first second : sharp_leaf).

  Record sharp_step := {
    step_angles : list triple; step_orders : list view_order; step_purpose : sharp_purpose }.

  Definition reversed (o : view_order) : view_order := (fst o, (snd (snd o), fst (snd o))).

  (** ** Names *)

  (** A corner is named by an angle that rises as it moves left: alpha' in a half, and a in the reverse
      view. *)
  Definition sorting_angle (V : view) (h : entry) : triple :=
    let n := left_normal h in let (s, c) := ((- val (across n))%Z, val (upward n)) in
    if is_back V then Build_triple c s (val (norm n)) else Build_triple s c (val (norm n)).

  Definition name_in (V : view) (p : point) : option named_point :=
    need has_point V p in
    match p with
    | LeftEnd => Some (NamedEnd LeftHand)
    | RightEnd => Some (NamedEnd RightHand)
    | Corner i => let? h := upright_at V i in Some (NamedCorner (Build_hall (is_left V) (sorting_angle V h)))
    | Foot i which => let? h := entry_at (hallways V) i in Some (NamedFoot (hall_of h) which)
    end.

  Variables (context : step_context) (tilt : triple).

  Section OneProblem.
    Variables (P : problem) (views : bool -> view) (reach : whole).

    Definition name_view_order (o : view_order) : option named_order :=
      let V := views (fst o) in
      match trail_of V (snd o) with
      | Some t =>
        let name h := NamedInTrail (hall_of (leader t)) (hall_of h) in
        Some (name (low_corner t), name (high_corner t))
      | None => let? p := name_in V (fst (snd o)) in let? q := name_in V (snd (snd o)) in Some (p, q)
      end.

    Definition passes := check_sharp_leaf P views reach (of_Q (context_bound context)).

    Fixpoint check_cases (orders : list view_order) (c : cases) : bool :=
      match c with
      | OneLeaf l => passes orders [] l
      | ByCases o first second =>
        match name_view_order o with
        | Some _ => check_cases (orders ++ [o]) first &&& check_cases (orders ++ [reversed o]) second
        | None => false
        end
      end.

    Definition check_sharp_argument (orders : list view_order) (proof : sharp_argument) : bool :=
      match proof with
      | ByChords t => check_tilted_tree P tilt views (context_floor context) (context_bound context) orders t
      | ByLeaves c => check_cases orders c
      end.

    Definition check_sharp_purpose (orders : list view_order) (p : sharp_purpose) : option outcome :=
      match p with
      | ToLemma proof => need check_sharp_argument orders proof in Some LemmaProved
      | ToOrder fact proof =>
        let? name := name_view_order fact in
        need check_sharp_argument (orders ++ [reversed fact]) proof in Some (OrderProved name)
      | ToBlock in_left i0 i1 i2 i3 first second =>
        let V := views in_left in
        let? h0 := upright_at V i0 in
        let? h1 := upright_at V i1 in
        let? h2 := upright_at V i2 in
        let? h3 := upright_at V i3 in
        need all_rise h0 h1 h2 h3 &&& (negb (is_back V) ||| has_room h1 h2) in
        need passes orders [slowness V h0 h1 h2 h3 h1] first &&&
          passes orders [slowness V h0 h1 h2 h3 h2] second in
        Some (if is_back V then BlockProved (is_left V) (sorting_angle V h2) (sorting_angle V h1)
              else BlockProved (is_left V) (sorting_angle V h1) (sorting_angle V h2))
      end.
  End OneProblem.

  (** Both views, each worked out once. A reverse step has only one. *)
  Definition views_of (P : problem) : bool -> view :=
    let first := view_of P tilt false in
    let second := if goes_back P then first else view_of P tilt true in
    fun left => if left then second else first.

  Definition check_sharp_step (s : sharp_step) : option report :=
    let P := sharp_step_problem (context_problem context)
      (match step_purpose s with ToLemma _ => true | _ => false end) (step_angles s) in
    need valid_sharp_problem P &&& forallb (is_in_lemma context) (halls P) in
    let views := views_of P in
    let? names := map_all (name_view_order views) (step_orders s) in
    let? result := check_sharp_purpose P views (sharp_reach P) (step_orders s) (step_purpose s) in
    Some {| assumed := names; concluded := result |}.
End Steps.
