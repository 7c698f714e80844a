(* Coq's positive, N and Z as numbers of Zarith. The first two types are private, so OCaml's type checker sees
   to it that no reader of a file can hand the checker a positive that is not positive. *)

type positive = private Z.t
type natural = private Z.t
type whole = Z.t

module Positive : sig
  (* Raises Invalid_argument for a number below 1. *)
  val of_whole : whole -> positive

  val one : positive
  val twice : positive -> positive
  val twice_and_one : positive -> positive
  val case : (positive -> 'a) -> (positive -> 'a) -> (unit -> 'a) -> positive -> 'a
  val succ : positive -> positive
  val add : positive -> positive -> positive
  val mul : positive -> positive -> positive
  val equal : positive -> positive -> bool
end

module Natural : sig
  val zero : natural
  val plus : positive -> natural
  val case : (unit -> 'a) -> (positive -> 'a) -> natural -> 'a
  val add : natural -> natural -> natural
  val mul : natural -> natural -> natural
  val equal : natural -> natural -> bool
  val leq : natural -> natural -> bool
  val lt : natural -> natural -> bool
end

val zero : whole
val plus : positive -> whole
val minus : positive -> whole
val case : (unit -> 'a) -> (positive -> 'a) -> (positive -> 'a) -> whole -> 'a
val add : whole -> whole -> whole
val sub : whole -> whole -> whole
val mul : whole -> whole -> whole
val neg : whole -> whole
val abs : whole -> whole
val min : whole -> whole -> whole
val max : whole -> whole -> whole
val gcd : whole -> whole -> whole
val equal : whole -> whole -> bool
val leq : whole -> whole -> bool
val lt : whole -> whole -> bool
val div : whole -> whole -> whole
val sqrt : whole -> whole
val shift_left : whole -> whole -> whole
val shift_right : whole -> whole -> whole

val of_bytes : string -> whole list
