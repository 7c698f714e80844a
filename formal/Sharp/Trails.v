(** Orders between two corners of a half, of which one overhangs (docs/sharp-corners.md, "Trails").
    Definitions only. *)

From Coq Require Import ZArith List Bool FMapPositive.
From Sofa Require Import Points Whole Fraction Form Lookup Lines Ridges Views.
Import ListNotations.
Local Open Scope lazy_bool_scope.

Section Trails.
  Context {W : Whole}.
  Variable V : view.

  (** The hallways of an order's two corners. One of them is the leader. *)
  Record trail := { leader : entry; low_corner : entry; high_corner : entry }.

  Definition follows (f l : entry) : bool := overhangs V f &&& (0 <? apart l f)%Fr.

  Definition trail_of (o : order) : option trail :=
    match o with
    | (Corner i, Corner j) =>
      let? p := entry_at (hallways V) i in
      let? q := entry_at (hallways V) j in
      if follows p q then Some (Build_trail q p q) else need follows q p in Some (Build_trail p p q)
    | _ => None
    end.

  Definition is_trail (o : order) : bool := if trail_of o then true else false.

  (** The function of the right wall of l, at the corner of h. *)
  Definition trail_form (l h : entry) : form := bend_cosecant (hallways V) *
    (turn_sine (right_normal l) (left_normal h) * inner_support h RightHand
     - turn_sine (right_normal l) (right_normal h) * inner_support h LeftHand).

  (** It is at least 0 where the order holds. *)
  Definition order_form (o : order) : form :=
    match trail_of o with
    | Some t => trail_form (leader t) (high_corner t) - trail_form (leader t) (low_corner t)
    | None => point_form V (snd o) - point_form V (fst o)
    end.

  (** ** Lemma T10 *)

  (** The numbers of the follower and of the leader, if the lemma applies to the order. *)
  Definition lead_in (o : order) : list (N * N) :=
    match o with
    | (Corner i, Corner j) =>
      match entry_at (hallways V) i, entry_at (hallways V) j with
      | Some f, Some l =>
        if follows f l &&& (0 <? turn_sine (right_normal l) (left_normal f))%Fr then [(i, j)] else []
      | _, _ => []
      end
    | _ => []
    end.

  Definition leads_from (orders : list order) : index (N * N) :=
    index_by (fun lead => N.succ_pos (fst lead)) (flat_map lead_in orders).

  Definition is_among (tails : table unit) (i : N) : bool := if lookup tails i then true else false.

  (** The hallways whose right inner line is in a chain, and is an obstacle there: by [beside], or else
      because that of a leader is one before it. *)
  Definition standing_tails (beside : N -> bool) (leads : index (N * N)) (chain : list leaf_line) :=
    fold_left (fun tails l =>
      match role_of l with
      | Tail _ i RightHand =>
        if beside i ||| existsb (fun lead => is_among tails (snd lead)) (under (N.succ_pos i) leads)
        then PositiveMap.add (N.succ_pos i) tt tails else tails
      | _ => tails
      end) chain (PositiveMap.empty unit).
End Trails.
