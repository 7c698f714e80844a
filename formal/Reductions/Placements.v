(** A motion as the sofa sees it: the corridor moves, and the sofa stays in the strip. Definitions only. *)

From Coq Require Import Reals.
From Sofa Require Import Shapes Statement.
Open Scope R_scope.

Definition region_of (S : set) : region := fun x y => S (x, y).
Definition set_of (K : region) : set := fun '(x, y) => K x y.

(** The area of K is not at most T. *)
Definition large (K : region) (T : R) : Prop := ~ area_at_most (set_of K) T.

Definition angle_at (radians : R) : angle := {| sine := sin radians; cosine := cos radians |}.
Definition square : angle := {| sine := 1; cosine := 0 |}.

(** The corridor, turned by an angle, with its inner corner at f = u and h = v. *)
Record placement := { turn : angle; corner_u : R; corner_v : R }.

Definition at_rest : placement := {| turn := {| sine := 0; cosine := 1 |}; corner_u := 0; corner_v := 0 |}.
Definition unturned (p : placement) : Prop := sine (turn p) = 0 /\ cosine (turn p) = 1 /\ corner_v p = 0.

(** F and H: a point's signed distances from the lines of the two inner walls. *)
Definition wall_f (b : angle) (p : placement) (x y : R) : R := f_at b (turn p) x y - corner_u p.
Definition wall_h (p : placement) (x y : R) : R := h_at (turn p) x y - corner_v p.

(** Parts of a corridor are sets of pairs (F, H). The first arm has width 1, and the second w. *)
Definition part := R -> R -> Prop.
Definition first_arm (w : R) : part := fun f h => 0 <= h <= 1 /\ f <= w.
Definition second_arm (w : R) : part := fun f h => 0 <= f <= w /\ h <= 1.
Definition corridor (w : R) : part := fun f h => f <= w /\ h <= 1 /\ (0 <= f \/ 0 <= h).

(** The Z-shaped corridor, reflected so that its first turn is to the right. *)
Definition middle_arm (D : R) : part := fun f h => 0 <= f <= 1 /\ - D <= h <= 1.
Definition last_arm (D : R) : part := fun f h => 0 <= f /\ - D <= h <= 1 - D.
Definition zigzag (D : R) : part := fun f h => first_arm 1 f h \/ middle_arm D f h \/ last_arm D f h.

Definition lies_in (b : angle) (C : part) (K : region) (p : placement) : Prop :=
  forall x y, K x y -> C (wall_f b p x y) (wall_h p x y).

Record is_path (path : R -> placement) : Prop := {
  sine_continuous : continuity (fun t => sine (turn (path t)));
  cosine_continuous : continuity (fun t => cosine (turn (path t)));
  u_continuous : continuity (fun t => corner_u (path t));
  v_continuous : continuity (fun t => corner_v (path t));
  stays_on_circle : forall t, 0 <= t <= 1 -> on_circle (turn (path t))
}.

(** The path takes K from the first arm, through C, to the last. *)
Record journey (b : angle) (w : R) (C last : part) (K : region) (path : R -> placement) : Prop := {
  journey_path : is_path path;
  starts_unturned : unturned (path 0);
  starts_inside : lies_in b (first_arm w) K (path 0);
  stays_inside : forall t, 0 <= t <= 1 -> lies_in b C K (path t);
  ends_inside : lies_in b last K (path 1)
}.

Definition travels (b : angle) (w : R) (C last : part) (K : region) : Prop :=
  exists path, journey b w C last K path.
Definition rounds (b : angle) (w : R) : region -> Prop := travels b w (corridor w) (second_arm w).

(** theta is the angle turned so far. *)
Definition angle_along (path : R -> placement) (theta : R -> R) : Prop :=
  continuity theta /\ theta 0 = 0 /\ forall t, 0 <= t <= 1 -> turn (path t) = angle_at (theta t).

(** The rigid motion of the plane that a placement stands for. *)
Definition placed (b : angle) (p : placement) : point -> point := fun '(x, y) =>
  (cosine (turn p) * x + sine (turn p) * y - (corner_u p - cosine b * corner_v p) / sine b, wall_h p x y).
