(* convert FOLDER FILE...: writes each certificate as Coq files that end in a theorem, and prints their names.
   What it writes is not trusted: Coq checks it, and records/prove audits it and prints the theorem. *)

open Printf

(* Coq is slow on deep terms and on long files. *)
let rows_per_definition = 100
let words_per_row = 16
let bytes_per_file = 1 lsl 20
let pieces_per_file = 1000

let folder = Sys.argv.(1)

(* A file that would not change is left alone, so that it is not proved again. *)
let write name ~imports body =
  let path = Filename.concat folder (name ^ ".v") in
  let text =
    String.concat "\n"
      ([ "From Coq Require Import ZArith QArith List PrimInt63."; "From Sofa Require Import Problem Claim Certificate Packed." ]
      @ List.map (sprintf "From Sofa Require %s.") imports
      @ [ "Import ListNotations."; ""; body ])
  in
  let is_current () =
    let channel = open_in_bin path in
    Fun.protect ~finally:(fun () -> close_in channel) (fun () -> really_input_string channel (in_channel_length channel) = text)
  in
  if not (Sys.file_exists path && is_current ()) then (
    let channel = open_out_bin path in
    output_string channel text;
    close_out channel);
  print_endline path

(* Defines [name] as these bytes, in the form of Packed.v. *)
let packed name bytes =
  let code = Buffer.create (3 * String.length bytes) in
  let count total per = max 1 ((total + per - 1) / per) in
  let word index =
    let rec from at = if at < min (String.length bytes) (7 * (index + 1)) then (from (at + 1) lsl 8) lor Char.code bytes.[at] else 1 in
    from (7 * index)
  in
  let rows = count (String.length bytes) (7 * words_per_row) in
  let parts = count rows rows_per_definition in
  let part_name part = if part = parts then "Done" else if part = 0 then name else sprintf "%s_%d" name part in
  for part = parts - 1 downto 0 do
    let first = part * rows_per_definition and last = min rows ((part + 1) * rows_per_definition) - 1 in
    bprintf code "Definition %s :=\n" (part_name part);
    for row = first to last do
      Buffer.add_string code "(Row";
      for index = row * words_per_row to ((row + 1) * words_per_row) - 1 do bprintf code " 0x%x" (word index) done;
      Buffer.add_char code '\n'
    done;
    bprintf code "%s%s.\n" (part_name (part + 1)) (String.make (last - first + 1) ')')
  done;
  Buffer.contents code

let rec natural n = if n < 128 then String.make 1 (Char.chr n) else String.make 1 (Char.chr (128 + (n mod 128))) ^ natural (n / 128)

let packed_triples name triples =
  let entries ({ opposite; adjacent; hypotenuse } : Contents.triple) =
    [ opposite; Z.(if sign adjacent < 0 then pred (~$(-2) * adjacent) else ~$2 * adjacent); hypotenuse ]
  in
  packed name (String.concat "" (List.map (fun n -> natural (Z.to_int n)) (List.concat_map entries triples)))

(* As a decimal where the printed statement has one. *)
let fraction value = sprintf "(%s)" (String.concat " # " (String.split_on_char '/' (Wording.number value)))

let triple ({ opposite; adjacent; hypotenuse } : Contents.triple) =
  sprintf "(Build_triple %a (%a) %a)" Z.sprint opposite Z.sprint adjacent Z.sprint hypotenuse

let way : Contents.way -> string = function Forward -> "Forward" | Reverse -> "Reverse"

let course : Claim.course -> string = function
  | One_corner -> "One_corner"
  | Ambidextrous -> "Ambidextrous"
  | Z_corridor -> "Z_corridor"
  | Bend bend -> sprintf "(Bend %s)" (triple bend)
  | Exact_bend (bend, degrees) -> sprintf "(Exact_bend %s %s)" (triple bend) (fraction degrees)
  | Bend_by (bend, v) -> sprintf "(Bend_by %s %s)" (triple bend) (way v)
  | Exact_bend_by (bend, degrees, v) ->
    sprintf "(Exact_bend_by %s %s %s)" (triple bend) (fraction degrees) (way v)

let widths : Claim.widths -> string = function
  | Unit_width -> "Unit_width"
  | Width both -> sprintf "(Width %s)" (fraction both)
  | Two_widths (first, second) -> sprintf "(Two_widths %s %s)" (fraction first) (fraction second)

let claim : Claim.claim -> string = function
  | Area (c, w, area) -> sprintf "Area %s %s %s" (course c) (widths w) (fraction area)
  | At_least (c, w, area) -> sprintf "At_least %s %s %s" (course c) (widths w) (fraction area)
  | Enclosure (c, w, at_least, area) ->
    sprintf "Enclosure %s %s %s %s" (course c) (widths w) (fraction at_least) (fraction area)
  | Rotation (degrees, area) -> sprintf "Rotation %s %s" (fraction degrees) (fraction area)
  | Fit (c, w, mirrored, outline, at_least, at_most) ->
    let vertex (x, y) = sprintf "(%s, %s)" (Wording.coordinate x) (Wording.coordinate y) in
    sprintf "Fit %s %s %b [%s]%%Q %s %s" (course c) (widths w) mirrored
      (String.concat "; " (List.rev (List.rev_map vertex outline)))
      (fraction at_least) (fraction at_most)

let method_name : Contents.coq_method -> string = function Fast -> "Fast" | Second_order -> "Second_order" | Ridge -> "Ridge"

let in_batches (pieces : Envelope.piece list) =
  let add (batches, size, count) ({ content; _ } : Envelope.piece) =
    match batches with
    | batch :: earlier when size < bytes_per_file && count < pieces_per_file ->
      ((content :: batch) :: earlier, size + String.length content, count + 1)
    | _ -> ([ content ] :: batches, String.length content, 1)
  in
  let batches, _, _ = List.fold_left add ([], 0, 0) pieces in
  List.rev_map List.rev batches

let write_batch name contents =
  let names = List.mapi (fun i _ -> sprintf "piece%d" (i + 1)) contents in
  write name ~imports:[]
    (String.concat "" (List.map2 packed names contents) ^ sprintf "Definition pieces := [%s].\n" (String.concat "; " names));
  name

let write_lemma name (lemma : Envelope.piece Contents.lemma) =
  let batches = List.mapi (fun i -> write_batch (sprintf "Pieces%d_%s" (i + 1) name)) (in_batches lemma.lemma_pieces) in
  let problem = lemma.lemma_problem in
  write name ~imports:(batches @ [ "Computed" ])
    (packed_triples "angles" problem.plain ^ packed_triples "mirrored_angles" problem.mirrored
    ^ sprintf
        "Definition problem := Build_problem %s %s\n\
        \  (unpack_triples angles) (unpack_triples mirrored_angles) %s %s %s.\n\
         Definition lemma := Build_lemma packed problem %s %s %s (concat [%s]).\n\
         Lemma accepted : Computed.accepts lemma = true.\n\
         Proof. vm_cast_no_check (eq_refl true). Qed.\n"
        (triple problem.bend) (fraction problem.exit_width) (triple problem.final_min)
        (triple problem.final_max) (way problem.problem_way) (method_name lemma.lemma_method)
        (fraction lemma.lemma_floor) (fraction lemma.lemma_bound)
        (String.concat "; " (List.map (sprintf "%s.pieces") batches)));
  name

let write_theorem name stated lemmas (sofa : Envelope.piece option) =
  let lemmas = List.mapi (fun i -> write_lemma (sprintf "Lemma%d_%s" (i + 1) name)) lemmas in
  write name ~imports:(lemmas @ [ "Computed" ])
    (Option.fold sofa ~none:"" ~some:(fun ({ content; _ } : Envelope.piece) -> packed "sofa" content)
    ^ sprintf
        "Theorem certified : holds (%s).\n\
         Proof.\n\
        \  apply (Computed.claim_holds _ [%s] %s).\n\
        \  - exact %s.\n\
        \  - vm_cast_no_check (eq_refl true).\n\
         Qed.\n"
        (claim stated)
        (String.concat "; " (List.map (sprintf "%s.lemma") lemmas))
        (if Option.is_some sofa then "(Some sofa)" else "None")
        (List.fold_right (sprintf "(Forall_cons _ %s.accepted %s)") lemmas "(Forall_nil _)"))

(* z-1.645.sofa becomes the module Of_z_1_645. *)
let module_name path =
  Filename.remove_extension (Filename.basename path)
  |> String.map (function ('a' .. 'z' | 'A' .. 'Z' | '0' .. '9') as c -> c | _ -> '_')
  |> ( ^ ) "Of_"

let convert names path =
  let stop reason = eprintf "Cannot make a theorem of %s: %s\n" path reason; exit 2 in
  let name = module_name path in
  if List.mem name names then stop "another certificate has the same name";
  match Envelope.read (open_in_bin path) with
  | About_sofas (stated, lemmas, sofa) -> write_theorem name stated lemmas sofa; name :: names
  | Bound _ -> stop "its claim is about G, not about sofas"
  | exception (Refusal.Invalid reason | Refusal.Unsupported reason | Sys_error reason) -> stop reason

let () = ignore (List.fold_left convert [] (List.tl (List.tl (Array.to_list Sys.argv))))
