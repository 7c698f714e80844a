(** What a lemma about a problem means. Definitions only. *)

From Coq Require Import Reals ZArith List.
Require Import Sofa.Shapes.Shapes.
Require Export Sofa.Contents.
Open Scope R_scope.

Definition right_angle : triple := {| opposite := 1; adjacent := 0; hypotenuse := 1 |}.

Definition angle_of (t : triple) : angle :=
  {| sine := IZR (opposite t) / IZR (hypotenuse t);
     cosine := IZR (adjacent t) / IZR (hypotenuse t) |}.
Coercion angle_of : triple >-> angle.

Definition pythagorean (t : triple) : Prop :=
  (0 <= opposite t /\ 0 <= adjacent t /\ 0 < hypotenuse t /\
   opposite t * opposite t + adjacent t * adjacent t = hypotenuse t * hypotenuse t)%Z.

(** An angle strictly between 0 and the bend. *)
Definition inside (b t : triple) : Prop := pythagorean t /\ 0 < sine t < sine b.

Definition exit (P : problem) : R := Q2R (exit_width P).

Definition has_butterfly (P : problem) : Prop := 0 < cos_phi (bend P) (final_max P).

(** What the proofs use of the rules for problems in docs/certificate.md. *)
Record proper (P : problem) : Prop := {
  bend_pythagorean : pythagorean (bend P);
  exit_at_least_1 : 1 <= exit P;
  plain_nonempty : plain P <> nil;
  plain_inside : forall t, In t (plain P) -> inside (bend P) t;
  mirrored_inside : forall t, In t (mirrored P) -> inside (bend P) t;
  mirrored_right_angle : mirrored P <> nil -> sine (bend P) = 1;
  final_min_pythagorean : pythagorean (final_min P);
  final_max_pythagorean : pythagorean (final_max P);
  final_ordered : 0 < sine (final_min P) <= sine (final_max P);
  final_within_bend : sine (final_max P) <= sine (bend P)
}.

Record fits (K : region) (P : problem) : Prop := {
  fits_plain : forall t, In t (plain P) -> in_hallway K (bend P) (exit P) t;
  fits_mirrored : forall t, In t (mirrored P) -> in_hallway (mirror K) (bend P) (exit P) t;
  fits_butterfly : has_butterfly P -> in_butterfly K (bend P) (exit P) (final_min P) (final_max P)
}.

(** K lies in a hallway of every angle from the least to the greatest of a family. *)
Definition fits_between (K : region) (b : angle) (w : R) (family : list triple) : Prop :=
  forall (t1 t2 : triple) (a : angle), In t1 family -> In t2 family ->
    quadrant a -> sine t1 <= sine a <= sine t2 -> in_hallway K b w a.

Definition fits_throughout (K : region) (P : problem) : Prop :=
  fits K P /\ fits_between K (bend P) (exit P) (plain P) /\
  fits_between (mirror K) (bend P) (exit P) (mirrored P).

(** G <= T. *)
Definition bounds (P : problem) (T : R) : Prop :=
  forall K, shape K -> fits K P -> area_le K T.

(** What a lemma of the ridge method says. It follows from G <= T, and is all that the
    theorems about sofas need. *)
Definition bounds_throughout (P : problem) (T : R) : Prop :=
  forall K, shape K -> fits_throughout K P -> area_le K T.
