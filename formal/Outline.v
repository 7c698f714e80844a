(** A polygon and its copies: the words that only a claim of the kind [fit] needs. *)

From Coq Require Import Reals List.
Require Import Sofa.Statement.
Open Scope R_scope.

(** An edge joins each vertex to the next, and the last to the first. *)
Definition edges {A} (vertices : list A) : list (A * A) :=
  combine vertices (skipn 1 vertices ++ firstn 1 vertices).

Definition on_edge (vertices : list point) : set := fun p =>
  exists a b s, In (a, b) (edges vertices) /\ 0 <= s <= 1 /\
  p = ((1 - s) * fst a + s * fst b, (1 - s) * snd a + s * snd b).

Definition unbounded (U : set) : Prop := forall r, exists p, U p /\ distance p (0, 0) > r.

(** The edges and all that they enclose: the points from which every way out meets an edge. *)
Definition polygon (vertices : list point) : set := fun p =>
  forall U, connected U -> unbounded U -> U p -> exists q, U q /\ on_edge vertices q.

Definition mirror_image (P : set) : set := fun '(x, y) => P (x, - y).

(** S is P enlarged k times, turned by some angle a and moved, but not reflected. *)
Definition is_copy (k : R) (P S : set) : Prop :=
  exists a dx dy, forall p, S p <->
  exists x y, P (x, y) /\ p = (k * (x * cos a - y * sin a) + dx, k * (x * sin a + y * cos a) + dy).

Definition in_open_disc (diameter : R) (S : set) : Prop :=
  exists centre, forall p, S p -> distance p centre < diameter / 2.
