(** Bytes packed into machine words, which Coq parses far faster than any other large literal.
    Nothing is proved of the unpacking: whatever it returns is then checked. *)
From Coq Require Import ZArith List Uint63.
From Sofa Require Import Problem Reader ReadSharpStep.
Import ListNotations.

(** A word holds up to seven bytes, lowest first, and a 1 above the last. *)
Inductive packed := Done | Row (a b c d e f g h i j k l m n o p : int) (rest : packed).

Fixpoint unpack_word (room : nat) (word : int) (rest : bytes) : bytes :=
  match room with
  | O => rest
  | S room => if (word <=? 1)%uint63 then rest else to_Z_rec 8 (word land 255) :: unpack_word room (word >> 8) rest
  end.

Fixpoint unpack (data : packed) : bytes :=
  match data with
  | Done => []
  | Row a b c d e f g h i j k l m n o p rest =>
    fold_right (unpack_word 7) (unpack rest) [a; b; c; d; e; f; g; h; i; j; k; l; m; n; o; p]
  end.

(** The hallways of a lemma, written as in a step with a bend above 90 degrees. *)
Definition unpack_triples (data : packed) : list triple :=
  match read_all (until_end read_signed_triple) (unpack data) with Some triples => triples | None => [] end.
