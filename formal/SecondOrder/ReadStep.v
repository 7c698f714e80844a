(** How a piece writes a step, with the format's limits (docs/second-order.md and docs/ridge.md, "The piece").
    Nothing is proved of this: whatever it returns is then checked. *)
From Coq Require Import ZArith List Bool MSetPositive.
From Sofa Require Import Problem Points Whole Fraction Reader Tree Cells LeafSyntax Lines Steps.
Import ListNotations.
Local Open Scope Z_scope.

Definition count {A} (items : list A) : Z := fold_left (fun n _ => Z.succ n) items 0.

Definition read_index (limit : Z) : reader N := let* i := below limit in give (Z.to_N i).

Definition read_triple : reader triple :=
  let* a := natural in let* b := natural in let* c := natural in give (Build_triple a b c).

Definition read_point (hallways : Z) : reader point := let* p := read_index (2 + 3 * hallways) in give (point_of p).

Definition read_order (hallways : Z) : reader order :=
  let* p := read_point hallways in let* q := read_point hallways in give (p, q).

Definition line_numbered (number : N) : line_name :=
  if (number =? 0)%N then TheEdge else if (number =? 1)%N then TheFinalStrip
  else OfHallway (N.pred (N.div2 number)) (if N.odd number then RightHand else LeftHand).

Definition read_link (hallways : Z) : reader link :=
  let* code := read_index (4 + 4 * hallways) in
    give {| is_raised := N.odd code; linked := line_numbered (N.div2 code) |}.

(** Every variable but the unit, once. *)
Definition read_elimination_order (variables : Z) : reader (list N) :=
  recursive (fun again '(missing, seen, earlier) =>
    if missing <=? 0 then give (rev' earlier) else
    let* variable := below variables in
    let key := Z.to_pos variable in
    let* _ := require ((0 <? variable) && negb (PositiveSet.mem key seen)) in
    again (missing - 1, PositiveSet.add key seen, Npos key :: earlier))
  (variables - 1, PositiveSet.empty, []).

(** ** How many numbers follow a leaf's sides *)

(** The format gives no count of a leaf's variables and conditions, so the reader tallies them from its chains. *)
Record tally := { raised_lines : Z; raised_edges : Z; chain_conditions : Z }.

Section Tally.
  Variables (plain_count : N) (side : bool).

  Definition names_tail (k : link) : bool :=
    match linked k with OfHallway i _ => eqb (plain_count <=? i)%N side | _ => false end.
  Definition names_wall (k : link) : bool :=
    match linked k with TheEdge => false | TheFinalStrip => side | OfHallway _ _ => negb (names_tail k) end.
  Definition starts_without_tail (links : list link) : bool :=
    match links with k :: _ => negb (names_tail k) | [] => false end.

  Fixpoint tally_chain (earlier links : list link) (t : tally) : tally :=
    match links with
    | [] => t
    | k :: later =>
      let raised := Z.b2z (is_raised k) in
      let is_flanked := names_wall k && starts_without_tail earlier && starts_without_tail later in
      tally_chain [k] later {|
        raised_lines := raised_lines t + raised;
        raised_edges := raised_edges t + match linked k with TheEdge => raised | _ => 0 end;
        chain_conditions := chain_conditions t + (1 + raised + if is_flanked then raised else 0) |}
    end.

  Definition tally_side {W : Whole} (layout : side_layout) : tally -> tally :=
    fold_left (fun t '(_, course) => match course with AlongChain links => tally_chain [] links t | _ => t end)
      (stretches layout).
End Tally.

Section ReadStep.
  Context {W : Whole}.

  Definition dyadic (numerator exponent : Z) : fraction := over (of_Z numerator) (wshiftl 1 (of_Z exponent)).

  Definition read_weight : reader fraction :=
    let* numerator := natural in
    if numerator =? 0 then give 0%Fr else let* exponent := below 81 in give (dyadic numerator exponent).

  (** The state, and the second part of the result, is how many more splits there may be. *)
  Definition read_cells (conditions edges : Z) : reader (cells * Z) :=
    recursive (fun subtree splits =>
      let* tag := below (edges + 2) in
      if tag =? 0 then
        let* shift := read_weight in
        let* secant_weight := read_weight in
        let* weights := times (conditions + 1 + 2 * edges) read_weight in
        give (Cell shift secant_weight weights, splits)
      else
        let* _ := require (0 <? splits) in
        let* cut := read_weight in
        let* (lower, splits) := subtree (splits - 1) in
        let* (upper, splits) := subtree splits in
        give (if tag =? 1 then SplitSum cut lower upper else SplitDepth (Z.to_nat (tag - 2)) cut lower upper, splits))
    255.

  (** A position counts in units of 2^-30. *)
  Definition position_from (parts : Z) : position :=
    let j := Z.shiftr parts 30 in {| at_mark := Z.to_N j; onward := dyadic (parts - Z.shiftl j 30) 30 |}.

  Definition read_course (hallways most_links : Z) : reader course_of_stretch :=
    let* tag := below 3 in
    if tag =? 0 then let* i := read_index hallways in give (AlongCorner i)
    else if tag =? 1 then let* links := list_of most_links (read_link hallways) in give (AlongChain links)
    else let* before := read_index hallways in let* after := read_index hallways in give (AlongRidge before after).

  Definition read_side (read_mark : reader point) (hallways : Z) : reader side_layout :=
    let* marks := list_of (2 + 3 * hallways) read_mark in
    let* stretch_count := below (4 * hallways + 5) in
    recursive (fun again '(missing, parts, most_links, earlier) =>
      if missing <=? 0 then give {| inner_marks := marks; stretches := rev' earlier |} else
      let* length := natural in
      let* course := read_course hallways most_links in
      let links := match course with AlongChain links => count links | _ => 0 end in
      again (missing - 1, parts + length, most_links - links, (position_from (parts + length), course) :: earlier))
    (stretch_count, 0, 8 * hallways + 8, []).

  (** [supplied] counts the conditions that come before those of the chains. *)
  Definition read_leaf (P : problem) (supplied : Z) : reader leaf :=
    let hallways := count (halls P) in
    let* floor := read_side (read_point hallways) hallways in
    let* ceiling := read_side (read_point hallways) hallways in
    let plain_count := Z.to_N (count (plain P)) in
    let t := tally_side plain_count on_ceiling ceiling (tally_side plain_count on_floor floor (Build_tally 0 0 0)) in
    let* _ := require (raised_edges t <=? 4) in
    let* order := read_elimination_order (Z.of_N (variable_count P) + raised_lines t) in
    let* (tree, _) := read_cells (supplied + chain_conditions t) (raised_edges t) in
    give {| floor_layout := floor; ceiling_layout := ceiling; elimination_order := order; leaf_cells := tree |}.

  Definition read_argument (P : problem) (orders : Z) : reader argument :=
    let* tag := below 2 in
    if tag =? 0 then let* t := read_tree in give (ByTree t) else let* l := read_leaf P orders in give (ByLeaf l).

  Definition read_purpose (tag : Z) (P : problem) (given : Z) : reader purpose :=
    let hallways := count (halls P) in
    if tag =? 0 then let* proof := read_argument P given in give (ForLemma proof)
    else if tag =? 1 then
      let* fact := read_order hallways in let* proof := read_argument P (given + 1) in give (ForOrder fact proof)
    else
      let* i0 := read_index hallways in
      let* i1 := read_index hallways in
      let* i2 := read_index hallways in
      let* i3 := read_index hallways in
      let* first := read_leaf P (given + 1) in
      let* second := read_leaf P (given + 1) in
      give (ForBlock i0 i1 i2 i3 first second).

  Definition read_step (context : step_context) : reader step :=
    let* angles := list_of 20000 read_triple in
    let* mirrored_angles := list_of 20000 read_triple in
    let hallways := count angles + count mirrored_angles in
    let* orders := list_of (2 + 3 * hallways) (read_order hallways) in
    let* tag := below 3 in
    let P := step_problem (is_smooth context) (context_problem context) (tag =? 0) angles mirrored_angles in
    let* p := read_purpose tag P (count orders) in
    give {| step_plain := angles; step_mirrored := mirrored_angles; given := orders; purpose_of := p |}.
End ReadStep.
