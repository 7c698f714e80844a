(** What a certificate holds beside its claim. These are plain data: no field is a proof, so any values
    that a program puts in them make a value of the type. *)

From Coq Require Import ZArith QArith.

(** An angle, by the sides of a right triangle. *)
Record triple := { opposite : Z; adjacent : Z; hypotenuse : Z }.

(** How a sofa turns round a bend above 90 degrees. Every other problem is of the forward way. *)
Inductive way := Forward | Reverse.

Record problem := {
  bend : triple;
  exit_width : Q;
  plain : list triple;
  mirrored : list triple;
  final_min : triple;
  final_max : triple;
  problem_way : way
}.

Inductive method := Fast | Second_order | Ridge.

(** A lemma of the header, with its section. A [piece] is anything that stands for some bytes. *)
Record lemma {piece : Type} := {
  lemma_problem : problem;
  lemma_method : method;
  lemma_floor : Q;
  lemma_bound : Q;
  lemma_pieces : list piece
}.
Arguments lemma : clear implicits.
