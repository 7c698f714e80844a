(** What a stretch that follows a corner or a chain adds to a leaf's bound (docs/second-order.md, "Chains" and
    "Conditions"). Definitions only. *)
From Coq Require Import ZArith List Bool.
From Sofa Require Import Points Whole Fraction Form Cells Lookup LeafSyntax Lines Marks.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Section Chains.
  Context {W : Whole}.

  Definition nothing : bound := {| products := []; conditions := []; edges := [] |}.
  Definition only_products (ps : list (form * form)) : bound := {| products := ps; conditions := []; edges := [] |}.
  Definition join (b b' : bound) : bound := {|
    products := products b ++ products b';
    conditions := conditions b ++ conditions b';
    edges := edges b ++ edges b' |}.

  (** ** Integrals

      Phi has minus each integral. So it gains the integral from 0 to x of a line that starts at x, and loses that of
      a line that ends there. Where two lines cross, the two make one short product. *)

  Definition mean_depth (l : leaf_line) (x : form) : form := height_of l + (half * slope_of l) * x.
  Definition entering (l : leaf_line) (x : form) : form * form := (x, mean_depth l x).
  Definition leaving (l : leaf_line) (x : form) : form * form := (0 - x, mean_depth l x)%A.
  Definition switching (l l' : leaf_line) (x : form) : form * form := (x, half * (height_of l' - height_of l))%A.

  (** Lemma 13. *)
  Definition corner_bound (lines : catalogue) (h : entry) (a b : form) : bound :=
    let (left, right) := (hallway_tail h LeftHand, hallway_tail h RightHand) in
    only_products [entering left a; switching left right (corner_x_form lines h); leaving right b].

  (** Lemma 14, from where the chain has entered l at c. *)
  Fixpoint follow (c : form) (l : leaf_line) (later : list leaf_line) (b : form) : bound :=
    match later with
    | [] => {| products := [leaving l b]; conditions := [b - c]%A; edges := [] |}
    | l' :: later =>
      let x := crossing_form l l' in
      join {| products := [switching l l' x]; conditions := [x - c]%A; edges := [] |} (follow x l' later b)
    end.

  Fixpoint rising_slopes (slopes : list fraction) : bool :=
    match slopes with
    | m :: (m' :: _) as rest => (m <? m')%Fr &&& rising_slopes rest
    | _ => true
    end.

  (** ** Raising

      A line of a chain is seen with the [earlier] lines, nearest first, and the [later] ones, each with whether
      it is raised. *)

  Definition raise (l : leaf_line) (variable : N) : leaf_line :=
    {| role_of := role_of l; slope_of := slope_of l; secant_of := secant_of l;
       height_of := monomial (secant_of l) variable |}.

  Definition is_tail (l : leaf_line) : bool := match role_of l with Tail _ _ _ => true | _ => false end.

  Definition wall_conditions (earlier : list leaf_line) (l : leaf_line) (later : list (leaf_line * bool)) : list form :=
    match role_of l, earlier, later with
    | Wall, before :: _, (after, _) :: _ =>
      if is_tail before || is_tail after then [] else [crossing_form l after - crossing_form before l]%A
    | _, _, _ => []
    end.

  Definition raising_bound earlier (l : leaf_line) later (variable : N) : bound :=
    let height := height_of (raise l variable) in {|
      products := [];
      conditions := (height - height_of l)%A :: wall_conditions earlier l later;
      edges := match role_of l with Edge => [monomial 1 variable] | _ => [] end |}.

  (** Raises the lines that are to be raised, with variables from [next] on. Each other one must touch. *)
  Fixpoint lift (touches : list leaf_line -> leaf_line -> list (leaf_line * bool) -> bool)
      (earlier : list leaf_line) (links : list (leaf_line * bool)) (next : N) : option (list leaf_line * bound * N) :=
    match links with
    | [] => Some ([], nothing, next)
    | (l, true) :: later =>
      let? (lifted, b, last) := lift touches (l :: earlier) later (N.succ next) in
      Some (raise l next :: lifted, join (raising_bound earlier l later next) b, last)
    | (l, false) :: later =>
      need touches earlier l later in
      let? (lifted, b, last) := lift touches (l :: earlier) later next in Some (l :: lifted, b, last)
    end.

  (** A chain from a to b. *)
  Definition lifted_chain (is_obstacle : leaf_line -> bool) touches (links : list (leaf_line * bool))
      (a b : form) (next : N) : option (bound * N) :=
    let given := map fst links in
    need rising_slopes (map slope_of given) in
    need forallb is_obstacle given in
    match lift touches [] links next with
    | Some (first :: later, raising, last) =>
      Some (join raising (join (only_products [entering first a]) (follow a first later b)), last)
    | _ => None
    end.

  Definition named_links (line_of : link -> option leaf_line) :
    list link -> option (list (leaf_line * bool)) :=
    map_all (fun k => let? l := line_of k in Some (l, is_raised k)).

  (** ** Touching (Lemma 15) *)

  Definition thickness_of (l : leaf_line) : option fraction :=
    match role_of l with Edge => Some 1%Fr | Wall => None | Strip thickness | Tail thickness _ _ => Some thickness end.

  (** Case 3. An edge is thinner than every other line, so it is not among [others]. *)
  Definition is_thinnest (beyond : fraction -> fraction -> bool) (l : leaf_line) (others : list leaf_line) : bool :=
    match thickness_of l with
    | None => false
    | Some own =>
      let is_thicker l' :=
        match role_of l' with Strip thickness | Tail thickness _ _ => (own <=? thickness)%Fr | _ => false end in
      forallb (fun l' => beyond (slope_of l') (slope_of l) &&& is_thicker l') others
    end.

  (** The stretch runs from [start] to [finish]. [slid] says that the shape may be taken to touch the ceiling. *)
  Variables (lines : catalogue) (m : marks) (slid : bool) (side : bool) (start finish : position).

  Definition at_left_end : bool := is_at 0 start.
  Definition at_right_end : bool := is_at (last_mark m) finish.

  Definition footed_wall (which : hand) (p : point) : option leaf_line :=
    match p, which with
    | Foot i LeftHand, LeftHand | Foot i RightHand, RightHand =>
      let? h := entry_on lines (negb side) i in Some (hallway_wall h which)
    | _, _ => None
    end.

  (** Case 2: of this side's walls with a foot among the stretch's marks, the innermost. *)
  Definition left_footed : option leaf_line :=
    need at_left_end in first_some (footed_wall LeftHand) (rev' (marks_between m start finish)).
  Definition right_footed : option leaf_line :=
    need at_right_end in first_some (footed_wall RightHand) (marks_between m start finish).

  Definition touches_by (left right : option leaf_line) earlier l (later : list (leaf_line * bool)) : bool :=
    (* Case 4, then case 3 and its mirror image, then cases 1 and 2. *)
    (is_nil earlier &&& is_nil later)
    ||| (is_nil earlier &&& at_left_end &&& is_thinnest (fun m' m => m <=? m')%Fr l (map fst later))
    ||| (is_nil later &&& at_right_end &&& is_thinnest fleb l earlier)
    ||| match role_of l with
        | Wall =>
          (at_left_end &&& at_right_end)
          ||| match left with Some footed => (slope_of l <=? slope_of footed)%Fr | None => false end
          ||| match right with Some footed => (slope_of footed <=? slope_of l)%Fr | None => false end
        | Edge => (at_left_end &&& at_right_end) &&& (slid &&& side)
        | _ => false
        end.

  (** ** A whole chain *)

  Definition is_obstacle (l : leaf_line) : bool :=
    match role_of l with
    | Tail _ i LeftHand => ends_before m finish (Corner i)
    | Tail _ i RightHand => starts_after m start (Corner i)
    | _ => true
    end.

  Definition chain_bound (links : list link) (next : N) : option (bound * N) :=
    let? links := named_links (fun k => line_named lines side (linked k)) links in
    let place := position_form (place_form lines) m in
    lifted_chain is_obstacle (touches_by left_footed right_footed) links (place start) (place finish) next.
End Chains.
