(** The route and the ring, as the piece of docs/fit-proof.md gives them. *)

From Coq Require Import ZArith List Bool.
From Sofa Require Import Contents Reader Polygon StepCheck.
Import ListNotations.
Local Open Scope Z_scope.

(** The point Z is so many 2^-40 along its edge. *)
Record block := { block_edge : Z; block_share : Z; block_a : Z; block_b : Z }.

Record mark := { reached : bool; blocked_by : option block }.

Record range := {
  range_angle : triple;
  first_mark : mark;
  second_mark : mark;
  across_first : option (Z * Z);
  across_second : option (Z * Z)
}.

Record fit_data := { route : list (list station); ring : list range }.

Definition read_option {A} (item : reader A) : reader (option A) :=
  let* count := below 2 in if count =? 0 then give None else let* a := item in give (Some a).

Definition read_block : reader block :=
  let* edge := natural in let* share := natural in let* a := natural in let* b := natural in
  give {| block_edge := edge; block_share := share; block_a := a; block_b := b |}.

Definition read_mark : reader mark :=
  let* flag := below 2 in let* block := read_option read_block in
  give {| reached := flag =? 1; blocked_by := block |}.

Definition read_pair : reader (Z * Z) := let* a := natural in let* b := natural in give (a, b).

Definition read_range (two_corners : bool) : reader range :=
  let* p := signed in let* q := natural in let* _ := require (0 <? q) in
  let* first := read_mark in
  let* second := if two_corners then read_mark else give {| reached := false; blocked_by := None |} in
  let* across_first := read_option read_pair in let* across_second := read_option read_pair in
  give {| range_angle := double_angle p q; first_mark := first; second_mark := second;
          across_first := across_first; across_second := across_second |}.

Definition read_fit (two_corners : bool) : reader fit_data :=
  let* route := list_within 1 64 (list_within 2 (2 ^ 16) (read_station signed)) in
  let* _ := require (total_length route <=? 2 ^ 16) in
  let* ring := list_within 3 (2 ^ 16) (read_range two_corners) in
  give {| route := route; ring := ring |}.
