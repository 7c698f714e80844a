(** A polygon and its turns, as the piece of docs/lower-bounds.md gives them. Lengths count in
    units of 2^-40. *)

From Coq Require Import ZArith List Bool.
From Sofa Require Import Reader.
Import ListNotations.
Local Open Scope Z_scope.

Record column (A : Type) := { column_x : A; column_floor : A; column_ceiling : A }.
Arguments column_x {A}.
Arguments column_floor {A}.
Arguments column_ceiling {A}.

(** A placement, turned by the angle t with tan (t/2) = p/q. *)
Record station := { station_p : Z; station_q : Z; station_u : Z; station_v : Z }.

Record sofa_data := { is_general : bool; parts : list (list (column Z)); turns : list (list station) }.

Definition signed : reader Z :=
  let* code := natural in give (if code mod 2 =? 0 then code / 2 else - (code + 1) / 2).

Definition read_column : reader (column Z) :=
  let* x := signed in let* floor := signed in let* ceiling := signed in
  give {| column_x := x; column_floor := floor; column_ceiling := ceiling |}.

Definition read_station (read_p : reader Z) : reader station :=
  let* p := read_p in let* q := natural in let* _ := require (0 <? q) in
  let* u := signed in let* v := signed in
  give {| station_p := p; station_q := q; station_u := u; station_v := v |}.

Definition list_within {A} (least most : Z) (item : reader A) : reader (list A) :=
  let* count := below (most + 1) in let* _ := require (least <=? count) in times count item.

Definition total_length {A} (lists : list (list A)) : Z := fold_left (fun sum l => sum + Zlength l) lists 0.

(** The checker counts the turns. *)
Definition read_sofa : reader sofa_data := fun input =>
  let general := match input with first :: _ => first =? 0 | [] => false end in
  let part := list_within 2 (2 ^ 17) read_column in
  (let* parts := if general then let* _ := byte in list_within 1 256 part else times 1 part in
   let* _ := require (total_length parts <=? 2 ^ 17) in
   let* turns := until_end (list_within 2 (2 ^ 14) (read_station (if general then signed else natural))) in
   give {| is_general := general; parts := parts; turns := turns |}) input.

(** A file of version 2 has tighter limits. *)
Definition needs_version_3 (piece : bytes) : bool :=
  match read_all read_sofa piece with
  | Some sofa =>
    let count := total_length (parts sofa) in
    (2 ^ 15 <? count) || existsb (fun turn => Z.min (2 ^ 13) (2 ^ 26 / count) <? Zlength turn) (turns sofa)
  | None => false
  end.
