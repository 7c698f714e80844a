(** How a piece writes a step with a bend above 90 degrees (docs/sharp-corners.md, "The piece"), and the check
    of a
    whole lemma. Nothing is proved of the reading: whatever it returns is then checked. *)

From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Problem Points Whole Fraction Reader Tree Lookup LeafSyntax Steps ReadStep Facts.
From Sofa Require Import SharpProblem Views SharpLeaf SharpSteps.
Import ListNotations.
Local Open Scope Z_scope.

Definition read_signed_triple : reader triple :=
  let* a := natural in
  let* code := natural in
  let* c := natural in
  give (Build_triple a (if Z.odd code then - Z.div2 (code + 1) else Z.div2 code) c).

(** A step's hallways, and its tilt. *)
Definition read_heading (back : bool) : reader (list triple * triple) :=
  let* angles := list_of 20000 read_signed_triple in
  let* _ := list_of 0 read_signed_triple in
  let* tilt := if back then give right_angle else read_signed_triple in
  give (angles, tilt).

Section ReadStep.
  Context {W : Whole}.

  Section OneProblem.
    Variables (P : problem) (hallways : Z).
    Let points := 3 * hallways + 2.

    Definition read_view_point : reader (bool * point) :=
      let* number := below (if goes_back P then points else 2 * points) in
      let left := points <=? number in
      give (left, point_of (Z.to_N (if left then number - points else number))).

    Definition read_mark (left : bool) : reader point :=
      let* (own, p) := read_view_point in let* _ := require (eqb own left) in give p.

    Definition read_view_order : reader view_order :=
      let* (own, p) := read_view_point in let* q := read_mark own in give (own, (p, q)).

    Definition read_wall : reader line_name :=
      let* number := read_index (2 + 2 * hallways) in give (line_numbered number).

    (** [supplied] counts the conditions of the orders and of a block. *)
    Definition read_sharp_leaf (supplied : Z) : reader sharp_leaf :=
      let back := goes_back P in
      let read_left := if back then give (Build_side_layout [] []) else read_side (read_mark true) hallways in
      let* cut := if back then give 0%N else read_index hallways in
      let* triples := list_of (2 * hallways + 2)
        (let* a := read_wall in let* b := read_wall in let* c := read_wall in give (a, b, c)) in
      let* floor := read_side (read_mark false) hallways in
      let* ceiling := read_side (read_mark false) hallways in
      let* floor' := read_left in
      let* ceiling' := read_left in
      let add side layout := tally_side (Z.to_N hallways) side layout in
      let slack := Z.b2z back in
      let t := add on_ceiling ceiling' (add on_floor floor' (add on_ceiling ceiling (add on_floor floor
        {| raised_lines := 0; raised_edges := slack; chain_conditions := slack + count triples |}))) in
      let* _ := require (raised_edges t <=? 4) in
      let* order := read_elimination_order (Z.of_N (own_variables P) + raised_lines t) in
      let* (tree, _) := read_cells (supplied + chain_conditions t) (raised_edges t) in
      give (Build_sharp_leaf cut triples floor' ceiling' (Build_leaf floor ceiling order tree)).

    (** After its tag. The second part of the result is how many more proofs by cases there may be. *)
    Definition read_cases (tag orders : Z) : reader (cases * Z) :=
      recursive (fun again '(tag, orders, allowed) =>
        if tag =? 1 then let* l := read_sharp_leaf orders in give (OneLeaf l, allowed) else
        let branch allowed := let* tag := below 3 in again (tag, orders + 1, allowed) in
        let* _ := require ((tag =? 2) && (0 <? allowed)) in
        let* o := read_view_order in
        let* (first, allowed) := branch (allowed - 1) in
        let* (second, allowed) := branch allowed in
        give (ByCases o first second, allowed))
      (tag, orders, 255).

    Definition read_sharp_argument (orders : Z) : reader sharp_argument :=
      let* tag := below 3 in
      if tag =? 0 then let* t := read_tree in give (ByChords t)
      else let* (c, _) := read_cases tag orders in give (ByLeaves c).

    Definition read_sharp_purpose (tag given : Z) : reader sharp_purpose :=
      if tag =? 0 then let* proof := read_sharp_argument given in give (ToLemma proof)
      else if tag =? 1 then
        let* fact := read_view_order in
        let* proof := read_sharp_argument (given + 1) in
        give (ToOrder fact proof)
      else
        let* half := if goes_back P then give 0 else below 2 in
        let* i0 := read_index hallways in
        let* i1 := read_index hallways in
        let* i2 := read_index hallways in
        let* i3 := read_index hallways in
        let* first := read_sharp_leaf (given + 1) in
        let* second := read_sharp_leaf (given + 1) in
        give (ToBlock (half =? 1) i0 i1 i2 i3 first second).
  End OneProblem.

  Definition read_sharp_step (P : problem) (tilt : triple) : reader sharp_step :=
    let* (angles, own_tilt) := read_heading (goes_back P) in
    let* _ := require (hall_eqb (Build_hall false own_tilt) (Build_hall false tilt)) in
    let hallways := count angles in
    let* orders := list_of (6 * hallways + 4) (read_view_order P hallways) in
    let* tag := below 3 in
    let* p := read_sharp_purpose (sharp_step_problem P (tag =? 0) angles) hallways tag (count orders) in
    give {| step_angles := angles; step_orders := orders; step_purpose := p |}.

  Definition check_sharp_piece (context : step_context) (tilt : triple) (input : bytes) : option report :=
    let? s := read_all (read_sharp_step (context_problem context) tilt) input in
    check_sharp_step context tilt s.

  (** The first piece gives the tilt. *)
  Definition check_sharp_steps {piece} (bytes_of : piece -> bytes) (P : problem) (floor bound : Q)
      (pieces : list piece) : bool :=
    match (let? first := hd_error pieces in read_heading (goes_back P) (bytes_of first)) with
    | Some ((_, tilt), _) =>
      let context := context_of true P floor bound in
      valid_tilt (goes_back P) tilt &&
      check_reports (fun p => check_sharp_piece context tilt (bytes_of p)) empty_ledger pieces
    | None => false
    end.
End ReadStep.
