(* Runs the checker of Soundness.v on standard input, and prints the statement only if it answers true. *)

open Refusal

(* The checker answers only true or false. The last piece that it asked for tells where it stopped. *)
let last_place = ref None

let bytes_of (piece : Envelope.piece) =
  last_place := Some piece.place;
  Big.of_bytes piece.content

let statement_of (certificate : Envelope.certificate) =
  match certificate with
  | Bound lemma when Soundness.accepts_bound bytes_of lemma -> Some (Wording.of_bound lemma)
  | About_sofas (claim, lemmas, sofa) when Soundness.accepts bytes_of claim lemmas sofa ->
    Some (Wording.of_claim claim)
  | _ -> None

let fault_in (certificate : Envelope.certificate) =
  let lemmas, sofa = match certificate with Bound lemma -> ([ lemma ], None) | About_sofas (_, l, sofa) -> (l, sofa) in
  let numbered = List.mapi (fun i lemma -> (i + 1, lemma)) lemmas in
  match (List.find_opt (fun (_, lemma) -> not (Certificate.well_formed lemma)) numbered, !last_place, sofa) with
  | Some (number, _), _, _ -> Printf.sprintf "lemma %d: its problem or its floor breaks a rule" number
  | None, None, _ -> "the header: its claim does not follow from its lemmas, or a lemma is too large for its method"
  | None, Some place, Some sofa when place == sofa.place -> "the claim does not follow from the sofa and the lemmas"
  | None, Some place, _ -> Lazy.force place ^ ": this piece fails, or the lemma is not proved by the pieces up to it"

let fail code message = prerr_endline message; exit code

let () =
  (* Every minor collection scans the whole stack, which long lists make deep. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20 };
  set_binary_mode_in stdin true;
  try
    let certificate = Envelope.read stdin in
    match statement_of certificate with
    | Some statement -> print_endline statement
    | None -> raise (Invalid (fault_in certificate))
  with
  | Invalid reason -> Printf.printf "Nothing is proved.\n%s\n" reason; exit 1
  | Unsupported reason -> fail 2 ("This checker does not support the file: " ^ reason ^ ". Use sofa verify.")
  | Stack_overflow -> fail 2 "This checker does not support the file: it needs a larger stack (ulimit -s)."
  | Sys_error reason -> fail 2 ("Cannot read the file: " ^ reason)
  | failure -> fail 4 ("The checker failed, with no verdict: " ^ Printexc.to_string failure)
