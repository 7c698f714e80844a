(* A certificate's file: its version, frames and digest. *)

open Refusal

type piece = { place : string Lazy.t; content : string }

type certificate =
  | Bound of piece Contents.lemma
  | About_sofas of Claim.claim * piece Contents.lemma list * piece option

(* All pieces are held at once, each with some overhead. *)
let most_memory = 1 lsl 30
let overhead = 128

(* The route and the ring of a fit stand in the place of a sofa. *)
let has_sofa : Header.claim -> bool = function
  | About_sofas (At_least _ | Enclosure _ | Fit _) -> true
  | _ -> false

let with_pieces ({ problem; method_; floor; bound } : Header.lemma) pieces : piece Contents.lemma =
  match method_ with
  | None -> raise (Unsupported "a lemma has the method \"paper\"")
  | Some method_ ->
    { lemma_problem = problem; lemma_method = method_; lemma_floor = floor; lemma_bound = bound; lemma_pieces = pieces }

let read channel =
  let hash = Sha256.start () and held = ref 0 in
  let exactly count = try really_input_string channel count with End_of_file -> invalid "the file is cut short" in
  let hashed count = let bytes = exactly count in Sha256.add hash bytes; bytes in
  let frame limit =
    let length = Int32.to_int (String.get_int32_be (hashed 4) 0) land 0xffff_ffff in
    if length > limit then invalid "a frame of %d bytes is over the limit of %d" length limit;
    held := !held + length + overhead;
    if !held > most_memory then raise (Unsupported "its pieces would take over 1 GiB of memory");
    hashed length
  in
  let section name =
    let rec from number pieces =
      match frame (1 lsl 24) with
      | "" -> demand (number > 1) "it has no piece"; List.rev pieces
      | content -> from (number + 1) ({ place = lazy (Printf.sprintf "%s: piece %d" name number); content } :: pieces)
    in
    at name (fun () -> from 1 [])
  in
  let magic = try hashed 8 with Invalid _ -> "" in
  if String.starts_with ~prefix:"\x1f\x8b" magic then
    raise (Unsupported "it is gzipped, so pipe it through gzip -d");
  demand (magic = "SOFACERT") "the file is not a sofa certificate";
  let version = Char.code (hashed 1).[0] in
  if version < 1 || version > 4 then
    invalid "the certificate has format version %d, and this release reads 1 to 4" version;
  let header = at "the header" (fun () -> Header.parse ~version (frame (1 lsl if version = 1 then 22 else 24))) in
  let sections = List.mapi (fun i _ -> section (Printf.sprintf "lemma %d" (i + 1))) header.lemmas in
  let sofa =
    if not (has_sofa header.claim) then None
    else match section "the sofa" with [ piece ] -> Some piece | _ -> invalid "the sofa has more than one piece"
  in
  demand (exactly 32 = Sha256.finish hash) "the file is damaged: its digest does not match";
  demand (input channel (Bytes.create 1) 0 1 = 0) "the file goes on after the end of the certificate";
  demand
    (match sofa with
    | Some piece when version < 3 -> not (Polygon.needs_version_3 (Big.of_bytes piece.content))
    | _ -> true)
    "the sofa has more columns or placements than version 2 allows";
  demand
    (match sofa with Some piece when version < 4 -> piece.content.[0] <> '\000' | _ -> true)
    "a general piece needs format version 4";
  match (header.claim, List.map2 with_pieces header.lemmas sections) with
  | Bound, [ lemma ] -> Bound lemma
  | Bound, _ -> invalid "a bound on G needs exactly one lemma"
  | About_sofas claim, lemmas -> About_sofas (claim, lemmas, sofa)
