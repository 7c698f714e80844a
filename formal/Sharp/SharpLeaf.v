(** The check of a leaf with a bend above 90 degrees (docs/sharp-corners.md, "Leaves"). Definitions only. *)

From Coq Require Import ZArith List Bool.
From Sofa Require Import Problem Points Whole Fraction Trigonometry LengthBound Form Cells Lookup.
From Sofa Require Import LeafSyntax Lines Marks Chains Ridges Leaf SharpProblem Views Trails.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Definition orders_in (left : bool) (orders : list view_order) : list order :=
  map snd (filter (fun o => eqb (fst o) left) orders).

Section Leaves.
  Context {W : Whole}.

  (** A reverse leaf has no use for its cut or its left half. *)
  Record sharp_leaf := {
    cut : N;
    wall_triples : list (line_name * line_name * line_name);
    left_floor : side_layout;
    left_ceiling : side_layout;
    main_part : leaf
  }.

  Section OneView.
    Variable V : view.

    Section Side.
      Variables (leads : index (N * N)) (m : marks) (side : bool) (start finish : position).

      Definition right_tails : list leaf_line -> table unit :=
        standing_tails (fun i => starts_after m start (tail_point V i)) leads.

      (** Rule 2, for a line of a chain with these [right_tails]. *)
      Definition stands_in_way (tails : table unit) (l : leaf_line) : bool :=
        match role_of l with
        | Tail _ i LeftHand => ends_before m finish (tail_point V i)
        | Tail _ i RightHand => is_among tails i
        | _ => true
        end.

      Definition wall_with_foot (p : point) : option leaf_line :=
        match p with
        | Foot i RightHand =>
          let? h := entry_at (hallways V) i in need has_point V p in Some (hallway_wall h RightHand)
        | _ => None
        end.

      Definition first_footed : option leaf_line :=
        need side &&& at_right_end m finish in first_some wall_with_foot (marks_between m start finish).

      (** Rule 3. *)
      Definition needs_no_raising (footed : option leaf_line) (earlier : list leaf_line) (l : leaf_line)
          (later : list (leaf_line * bool)) : bool :=
        (is_nil earlier &&& is_nil later)
        ||| (is_back V &&& side &&& at_left_end start &&& at_right_end m finish)
        ||| match role_of l, footed with
            Wall, Some wall => (slope_of wall <=? slope_of l)%Fr | _, _ => false
            end.

      Definition view_stretch (course : course_of_stretch) (next : N) : option (bound * N) :=
        let place := position_form (point_form V) m in
        match course with
        | AlongCorner i =>
          need negb side in
          let? h := upright_at V i in Some (corner_bound (hallways V) h (place start) (place finish), next)
        | AlongChain links =>
          let? links := named_links (line_of V side) links in
          lifted_chain (stands_in_way (right_tails (map fst links))) (needs_no_raising first_footed) links
            (place start) (place finish) next
        | AlongRidge before after =>
          need negb side in
          let? terms := ridge_products (upright_at V) (view_piece V) m start finish before after in
          Some (only_products terms, next)
        end.
    End Side.

    Definition view_side (known : known_orders) (leads : index (N * N)) (first : point) (side : bool)
        (layout : side_layout) (next : N) : option (bound * N) :=
      need forallb (has_point V) (all_marks first (inner_marks layout)) in
      let? m := checked_marks known first (inner_marks layout) in
      stretches_bound m (view_stretch leads m side) (position_of 0) (stretches layout) next.

    (** The area from the point [first] to the right end. *)
    Definition view_bound (orders : list view_order) (first : point) (floor ceiling : side_layout)
        (next : N) : option (bound * N) :=
      let own := orders_in (is_left V) orders in
      let known := known_from (filter (fun o => negb (is_trail V o)) own) in
      let leads := leads_from V own in
      let? (below, next) := view_side known leads first on_floor floor next in
      let? (above, last) := view_side known leads first on_ceiling ceiling next in
      Some (join (only_products [(end_form V - point_form V first, constant 1)%A]) (join below above), last).

    Definition cut_at (i : N) : option entry :=
      let? h := upright_at V i in need (unit_y (left_normal h) <=? unit_y (right_normal h))%Fr in Some h.
  End OneView.

  (** [views true] is the left half, and [views false] the right half or the reverse view. *)
  Variables (P : problem) (views : bool -> view).

  (** The triangle of Lemma T8. *)
  Definition triangle (h : entry) : form * form :=
    let (lines, edge) := (hallways (views false), edge_normal (views false)) in
    let tall :=
      (constant 1 - (unit_x edge * corner_x_form lines h + unit_y edge * corner_y_form lines h))%A in
    ((- unit_x edge / unit_y edge) * tall, tall)%A.

  (** Lemma T9 shows that every cut passes this test. *)
  Definition is_short (t : triple) : bool :=
    well_upright (bend P) t &&& (window_of (bend P) 1 t <=? of_whole (of_Z 11))%Fr.

  Definition area_bound (orders : list view_order) (l : sharp_leaf) : option bound :=
    let main first := view_bound (views false) orders first
      (floor_layout (main_part l)) (ceiling_layout (main_part l)) (own_variables P) in
    if goes_back P then option_map fst (main LeftEnd) else
    let? h := cut_at (views false) (cut l) in
    let? _ := cut_at (views true) (cut l) in
    need is_short (rotation (hall_of h)) in
    let? (right_half, next) := main (Corner (cut l)) in
    let? (left_half, _) :=
      view_bound (views true) orders (Corner (cut l)) (left_floor l) (left_ceiling l) next in
    Some (join (only_products [triangle h]) (join right_half left_half)).

  Definition sharp_bound (orders : list view_order) (further : list form) (l : sharp_leaf) : option bound :=
    let? convex := map_all (walls_condition (views false)) (wall_triples l) in
    let? area := area_bound orders l in
    let slack := if goes_back P then [slack_form] else [] in
    let ordered := map (fun o => order_form (views (fst o)) (snd o)) orders in
    Some (join {| products := []; conditions := ordered ++ further ++ slack ++ convex; edges := slack |}
      area).

  (** The W of Lemma T4. *)
  Definition reverse_window (t : triple) : fraction :=
    fmax ((1 + fcos t) / fsin t) ((1 + fsin_phi (turn_of P) t) / fcos_phi (turn_of P) t).

  (** Lemma T9. *)
  Definition sharp_reach : whole :=
    if goes_back P
    then fceil (fold_left (fun best t => fmin best (reverse_window t)) (plain P)
                  (reverse_window (hd (bend P) (plain P)))) + of_Z 4
    else of_Z 10.

  Definition check_sharp_leaf (reach : whole) (target : fraction) (orders : list view_order)
      (further : list form) (l : sharp_leaf) : bool :=
    match sharp_bound orders further l with
    | Some b =>
      check_cells reach target b (elimination_order (main_part l)) (leaf_cells (main_part l))
        (most_updates true)
    | None => false
    end.
End Leaves.
