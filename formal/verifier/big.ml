(* Extract.v maps Coq's operations to these, so they are trusted to agree with Coq's. Those that big.mli lists
   and that are not defined here are Zarith's own. *)

type positive = Z.t
type natural = Z.t
type whole = Z.t

module Positive = struct
  include Z

  let of_whole n = if sign n > 0 then n else invalid_arg "a positive number is needed"
  let twice n = add n n
  let twice_and_one n = succ (twice n)

  let[@inline] case if_odd if_even if_one p =
    if equal p one then if_one ()
    else if is_odd p then if_odd (shift_right p 1)
    else if_even (shift_right p 1)
end

module Natural = struct
  include Z

  let plus p = p
  let[@inline] case if_zero if_positive n = if sign n = 0 then if_zero () else if_positive n
end

include Z

let plus p = p
let minus = neg

let[@inline] case if_zero if_positive if_negative n =
  match sign n with 0 -> if_zero () | 1 -> if_positive n | _ -> if_negative (neg n)

(* Coq's functions are total: n / 0 and the root of a negative number are 0, and a negative shift goes the
   other way. *)
let div n d = if sign d = 0 then zero else fdiv n d
let sqrt n = if sign n < 0 then zero else Z.sqrt n
let shift_left n by = if sign by < 0 then Z.shift_right n (to_int (neg by)) else Z.shift_left n (to_int by)
let shift_right n by = shift_left n (neg by)

let of_bytes text = String.fold_right (fun byte rest -> of_int (Char.code byte) :: rest) text []
