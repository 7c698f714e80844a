(** The unit frame of docs/mathematics.md: a problem's obstacles, and a shape's coordinates. Definitions only. *)
From Coq Require Import Reals ZArith List Bool.
From Sofa Require Import Shapes Problem ProblemCheck ProblemCheckProof Points.
From Sofa Require Import Whole Fraction Trigonometry Toolkit.
Import ListNotations.

(** Each hallway with the number of its X. *)
Fixpoint numbered_from (first : nat) (l : list hall) : list (nat * hall) :=
  match l with [] => [] | h :: l => (first, h) :: numbered_from (2 + first) l end.
Definition numbered (P : problem) := numbered_from 0 (halls P).

Definition butterfly_index (P : problem) : nat := 2 * length (halls P).
Definition index_of_width (P : problem) : nat := butterfly_index P + if butterfly_present P then 2 else 0.

Section ProblemObstacles.
  Context {W : Whole}.
  Local Open Scope fraction_scope.

  Definition straight (i : nat) (lift offset slope : fraction) := Build_obstacle i lift offset slope slope.

  Definition ftan (t : triple) : fraction := over (of_Z (opposite t)) (of_Z (adjacent t)).
  Definition fcot_phi (b t : triple) : fraction := fcos_phi b t / fsin_phi b t.

  Definition strip_edge := straight 0 0 0 0.
  Definition inner_corner (b t : triple) (i : nat) := Build_obstacle i 1 0 (ftan t) (- fcot_phi b t).
  Definition outer_wall (b : triple) (w : fraction) (t : triple) (i : nat) (which : hand) :=
    match which with
    | RightHand => straight i (fopp 1) (1 - w / fsin_phi b t) (fcot_phi b t)
    | LeftHand => straight i (fopp 1) (1 - 1 / fcos t) (- ftan t)
    end.

  (** The (p, q) at which the butterfly's two upper lines cross. *)
  Definition apex (P : problem) : fraction * fraction :=
    let (C1, S1) := (fcos_phi (bend P) (final_min P), fsin_phi (bend P) (final_min P)) in
    let (C2, S2) := (fcos_phi (bend P) (final_max P), fsin_phi (bend P) (final_max P)) in
    let divisor := 1 + C1 * C2 + S1 * S2 in
    (freduce (fexit P * (C1 + C2) / divisor), freduce (fexit P * (S1 + S2) / divisor)).

  Definition butterfly_obstacle (P : problem) (ceiling : bool) :=
    let (cot1, cot2) := (fcot_phi (bend P) (final_min P), fcot_phi (bend P) (final_max P)) in
    if ceiling then Build_obstacle (butterfly_index P) 0 (1 - snd (apex P)) cot1 cot2
    else straight (butterfly_index P) 0 (- (fst (apex P) * cot2)) (- cot2).

  Definition hallway_obstacles (P : problem) (ceiling : bool) : list (obstacle fraction) :=
    flat_map (fun '(i, h) =>
      if eqb (is_mirrored h) ceiling then [inner_corner (bend P) (rotation h) i]
      else map (outer_wall (bend P) (fexit P) (rotation h) i) [RightHand; LeftHand]) (numbered P).

  Definition obstacles_of (P : problem) (ceiling : bool) : list (obstacle fraction) :=
    strip_edge :: hallway_obstacles P ceiling ++ if butterfly_present P then [butterfly_obstacle P ceiling] else [].

  Definition walls_of (P : problem) (ceiling : bool) : list (obstacle fraction) :=
    flat_map (fun '(i, h) =>
      if eqb (is_mirrored h) ceiling then []
      else map (outer_wall (bend P) (fexit P) (rotation h) i) [RightHand; LeftHand]) (numbered P).

  Local Open Scope R_scope.

  (** ** The frame of a shape whose butterfly, if there is one, stands at [centre] *)

  Definition length_of (K : region) : R := right_end K - left_end K.

  Record placed (K : region) (P : problem) (centre : R) : Prop := {
    placed_upright : upright_problem P;
    placed_shape : shape K;
    placed_fits : fits K P;
    placed_long : 0 < length_of K;
    placed_butterfly : butterfly_present P = true ->
      forall x y, K x y -> butterfly (bend P) (exit P) (final_min P) (final_max P) (x - centre) y
  }.

  Definition corner_coordinates (K : region) (b : angle) (w : R) (h : hall) : list R :=
    [corner_of K b w h - left_end K; corner_y (facing (is_mirrored h) K) b w (rotation h)].

  Definition unscaled_coordinates (K : region) (P : problem) (centre : R) : list R :=
    flat_map (corner_coordinates K (bend P) (exit P)) (halls P) ++
    (if butterfly_present P then [centre + value (fst (apex P)) - left_end K; 0] else []) ++ [1].

  Definition frame (K : region) (P : problem) (centre : R) : framed :=
    let sigma := span / length_of K in {|
      body X Y := exists x y, K x y /\ X = sigma * (x - left_end K) /\ Y = sigma * y;
      coordinate i := sigma * nth i (unscaled_coordinates K P centre) 0;
      width := sigma
    |}.

  Definition side_of (S : framed) (ceiling : bool) : region := if ceiling then from_ceiling S else body S.

  Definition stands (S : framed) (ceiling : bool) (o : obstacle fraction) : Prop :=
    forall x y, side_of S ceiling x y -> depth value S o x <= y.

  Definition touches (S : framed) (ceiling : bool) (o : obstacle fraction) : Prop :=
    exists x, side_of S ceiling x (depth value S o x).
End ProblemObstacles.
