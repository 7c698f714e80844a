(** The side conditions of Lemmas 6 and 7, and orders as side conditions. *)
From Coq Require Import ZArith List Bool.
From Sofa Require Import Problem ProblemCheck Points Whole Fraction Trigonometry Toolkit UnitFrame.
Import ListNotations.
Local Open Scope fraction_scope.

Section SideConditions.
  Context {W : Whole}.

  Definition fixed_at (x : fraction) : affine fraction := Build_affine x 0 [].

  Definition add_multiple (c : affine fraction) (k : fraction) (d : affine fraction) : affine fraction := {|
    constant := constant c + k * constant d;
    per_width := per_width c + k * per_width d;
    terms := terms c ++ map (fun '(i, factor) => (i, k * factor)) (terms d)
  |}.

  Definition difference (c d : affine fraction) := add_multiple c (fopp 1) d.

  (** ** Lemma 6 *)

  Definition wall_at (x : fraction) (o : obstacle fraction) : affine fraction :=
    Build_affine (left_slope o * x) (offset o) [(anchor o, - left_slope o); (S (anchor o), lift o)].

  Fixpoint insert_by_slope (o : obstacle fraction) (l : list (obstacle fraction)) :=
    match l with
    | first :: rest => if left_slope o <=? left_slope first then o :: l else first :: insert_by_slope o rest
    | [] => [o]
    end.

  (** The slopes are tested here, so that nothing need be proved of the sorting. *)
  Definition support_condition (before : option (obstacle fraction)) wall (after : option (obstacle fraction)) :=
    let m := left_slope wall in
    match before, after with
    | None, Some next => if m <? left_slope next then difference (wall_at 0 wall) (wall_at 0 next) else fixed_at 0
    | Some last, None => if left_slope last <? m then difference (wall_at 1 wall) (wall_at 1 last) else fixed_at 0
    | Some last, Some next =>
      let t := (left_slope next - m) / (left_slope next - left_slope last) in
      if (left_slope last <? m) && (m <? left_slope next)
      then add_multiple (add_multiple (wall_at 0 wall) (- t) (wall_at 0 last)) (t - 1) (wall_at 0 next)
      else fixed_at 0
    | None, None => fixed_at 0
    end.

  Definition is_edge (o : obstacle fraction) : bool := lift o =? 0.

  Fixpoint conditions_along (before : option (obstacle fraction)) (sorted : list (obstacle fraction)) :=
    match sorted with
    | [] => []
    | wall :: rest =>
      (if is_edge wall then [] else [support_condition before wall (hd_error rest)]) ++ conditions_along (Some wall) rest
    end.

  Definition support_conditions (P : problem) : list (affine fraction) :=
    flat_map (fun ceiling => conditions_along None (fold_right insert_by_slope [strip_edge] (walls_of P ceiling)))
      [false; true].

  (** ** Orders *)

  Definition position_of (P : problem) (p : point) : affine fraction :=
    let of_hallway i position :=
      match nth_error (halls P) (N.to_nat i) with Some h => position h (2 * N.to_nat i)%nat | None => fixed_at 0 end in
    match p with
    | LeftEnd => fixed_at 0
    | RightEnd => fixed_at 1
    | Corner i => of_hallway i (fun _ x => Build_affine 0 0 [(x, 1)])
    | Foot i which => of_hallway i (fun h x =>
        let wall := outer_wall (bend P) (fexit P) (rotation h) x which in
        Build_affine 0 (- offset wall / left_slope wall) [(x, 1); (S x, 1 / left_slope wall)])
    end.

  Definition order_condition (P : problem) (o : order) : affine fraction :=
    difference (position_of P (snd o)) (position_of P (fst o)).

  (** ** Lemma 7 *)

  (** A sine and a cosine. *)
  Definition direction : Type := fraction * fraction.
  Definition direction_of (t : triple) : direction := (fsin t, fcos t).
  Definition rest_of_bend (b t : triple) : direction := (fcos_phi b t, fsin_phi b t).

  Fixpoint without (d : direction) (l : list direction) : option (list direction) :=
    match l with
    | [] => None
    | e :: l => if (fst d =? fst e) && (snd d =? snd e) then Some l else option_map (cons e) (without d l)
    end.

  Fixpoint same_directions (l m : list direction) : bool :=
    match l with
    | [] => is_empty m
    | d :: l => match without d m with Some m => same_directions l m | None => false end
    end.

  Definition closed_family (b : triple) (l : list triple) : bool :=
    same_directions (map (rest_of_bend b) l) (map direction_of l).

  (** The reflection x -> -x swaps the arms. *)
  Definition symmetric_in_x (P : problem) : bool :=
    equal_arms P && negb (butterfly_present P) &&
    closed_family (bend P) (plain P) && closed_family (bend P) (mirrored P).
  Definition symmetric_in_y (P : problem) : bool :=
    negb (butterfly_present P) && same_directions (map direction_of (plain P)) (map direction_of (mirrored P)).

  (** The sum of X - 1/2 over the hallways, with this sign for the mirrored ones. *)
  Definition corner_sum (P : problem) (sign : fraction) : affine fraction :=
    fold_right (fun '(i, h) sum =>
      add_multiple sum (if is_mirrored h then sign else 1) (Build_affine (over 1 (of_Z (-2))) 0 [(i, 1)]))
      (fixed_at 0) (numbered P).

  Definition symmetry_conditions (P : problem) : list (affine fraction) :=
    (if symmetric_in_x P then [corner_sum P 1] else []) ++ (if symmetric_in_y P then [corner_sum P (fopp 1)] else []).
End SideConditions.
