(* The header of docs/certificate.md, as the checker's own types. The checker tests what its values must satisfy. *)

open Refusal

type claim = Bound | About_sofas of Claim.claim

(* The checker has no method for a lemma of the method "paper". *)
type lemma = { problem : Contents.problem; method_ : Contents.coq_method option; floor : QArith_base.coq_Q; bound : QArith_base.coq_Q }
type t = { claim : claim; lemmas : lemma list }

let members = function Json.Object members -> members | _ -> invalid "expected an object"

let only keys json =
  List.iter
    (fun (key, _) ->
      if not (List.mem key keys) then invalid "the key %S is not allowed" (String.sub key 0 (min 40 (String.length key))))
    (members json)

let optional key read json = Option.map (fun value -> at key (fun () -> read value)) (List.assoc_opt key (members json))
let required key read json = match optional key read json with Some value -> value | None -> invalid "%s is missing" key
let text = function Json.Text text -> text | _ -> invalid "expected a string"
let boolean = function Json.Bool value -> value | _ -> invalid "expected true or false"
let finite = function Json.Number value when Float.is_finite value -> value | _ -> invalid "expected a finite number"

let items most = function
  | Json.List items when List.compare_length_with items most <= 0 -> items
  | Json.List _ -> invalid "it has more than %d items" most
  | _ -> invalid "expected a list"

let list_of most read json = List.mapi (fun i item -> at (string_of_int (i + 1)) (fun () -> read item)) (items most json)
let is_numeral most text = text <> "" && String.length text <= most && String.for_all Json.is_digit text
let is_positive most text = is_numeral most text && text.[0] <> '0'

let fraction_within digits json : QArith_base.coq_Q =
  match String.split_on_char '/' (text json) with
  | [ p ] when is_positive digits p -> { coq_Qnum = Z.of_string p; coq_Qden = Big.Positive.one }
  | [ p; q ] when is_positive digits p && is_positive digits q ->
    { coq_Qnum = Z.of_string p; coq_Qden = Big.Positive.of_whole (Z.of_string q) }
  | _ -> invalid "expected a positive fraction, with at most %d digits above and below" digits

let fraction = fraction_within 1500
let width = fraction_within 40
let one : QArith_base.coq_Q = { coq_Qnum = Z.one; coq_Qden = Big.Positive.one }
let is_one ({ coq_Qnum; coq_Qden } : QArith_base.coq_Q) = Z.equal coq_Qnum (coq_Qden :> Z.t)

let triple ~version json : Contents.triple =
  let entry json =
    let value = finite json in
    demand (Float.is_integer value && Float.abs value <= 1e15) "expected a whole number of at most 10^15";
    Z.of_float value
  in
  match list_of 3 entry json with
  | [ opposite; adjacent; hypotenuse ] ->
    demand (Z.sign opposite >= 0 && Z.sign hypotenuse >= 0) "only the second number may be negative";
    demand (Z.sign adjacent >= 0 || version >= 4) "an angle above 90° needs format version 4";
    { opposite; adjacent; hypotenuse }
  | _ -> invalid "expected three numbers"

let without_sign text =
  if String.starts_with ~prefix:"-" text then String.sub text 1 (String.length text - 1) else text

(* A number can be written in only one way, so Wording gets the outline's text back from its values. *)
let coordinate text : QArith_base.coq_Q =
  let is_whole digits = digits = "0" || is_positive 20 digits in
  let is_places digits = is_numeral 40 digits && not (String.ends_with ~suffix:"0" digits) in
  let places =
    match String.split_on_char '.' (without_sign text) with
    | [ whole ] when is_whole whole && text <> "-0" -> 0
    | [ whole; places ] when is_whole whole && is_places places -> String.length places
    | _ -> invalid "expected a decimal in its shortest form"
  in
  { coq_Qnum = Z.of_string (String.concat "" (String.split_on_char '.' text));
    coq_Qden = Big.Positive.of_whole (Z.pow (Z.of_int 10) places) }

let outline json =
  let vertex text =
    match String.split_on_char ' ' text with
    | [ x; y ] -> (coordinate x, coordinate y)
    | _ -> invalid "expected two numbers in each vertex"
  in
  let vertices = String.split_on_char ',' (text json) in
  let count = List.length vertices in
  demand (3 <= count && count <= 1 lsl 18) "expected from 3 to 262,144 vertices";
  List.rev (List.rev_map vertex vertices)

let check_notes json =
  let offset json =
    match String.split_on_char '/' (without_sign (text json)) with
    | [ p ] when is_numeral 40 p -> ()
    | [ p; q ] when is_numeral 40 p && is_positive 40 q -> ()
    | _ -> invalid "expected a fraction"
  in
  let numbers keys json = List.iter (fun key -> ignore (required key finite json)) keys in
  required "witness" (fun list -> List.iter offset (items 40_000 list)) json;
  numbers [ "seconds" ] json;
  required "history" (fun list -> List.iter (numbers [ "seconds"; "upper"; "lower" ]) (items max_int list)) json

let parse ~version source =
  let since needed read json =
    if version < needed then invalid "this needs format version %d, but the file has %d" needed version;
    read json
  in
  let triple = triple ~version in
  let way json : Contents.way =
    match text json with
    | "forward" -> Forward
    | "reverse" -> Reverse
    | _ -> invalid "expected \"forward\" or \"reverse\""
  in
  let course json : Claim.course =
    let corridor json = demand (text json = "z") "expected \"z\"" in
    match
      ( required "ambidextrous" boolean json,
        optional "corridor" (since 2 corridor) json,
        optional "bend" (since 2 triple) json,
        optional "bendDegrees" (since 3 fraction) json,
        optional "way" (since 4 way) json )
    with
    | false, None, None, None, None -> One_corner
    | true, None, None, None, None -> Ambidextrous
    | true, Some (), None, None, None -> Z_corridor
    | false, None, Some bend, None, None -> Bend bend
    | false, None, Some bend, Some degrees, None -> Exact_bend (bend, degrees)
    | false, None, Some bend, None, Some way -> Bend_by (bend, way)
    | false, None, Some bend, Some degrees, Some way -> Exact_bend_by (bend, degrees, way)
    | _ -> invalid "the keys of its course do not go together"
  in
  let widths json : Claim.widths =
    match (optional "entryWidth" (since 4 width) json, optional "exitWidth" (since 4 width) json) with
    | None, None -> Unit_width
    | Some both, None -> Width both
    | first, Some second -> Two_widths (Option.value first ~default:one, second)
  in
  let claim json =
    let number key = required key fraction json in
    let course_with keys json =
      let of_course = [ "ambidextrous"; "corridor"; "bend"; "bendDegrees"; "entryWidth"; "exitWidth"; "way" ] in
      only (("kind" :: keys) @ of_course) json;
      course json
    in
    match required "kind" text json with
    | "bound" -> only [ "kind" ] json; Bound
    | "area" -> About_sofas (Area (course_with [ "area" ] json, widths json, number "area"))
    | "rotation" -> only [ "kind"; "degrees"; "area" ] json; About_sofas (Rotation (number "degrees", number "area"))
    | "at-least" ->
      About_sofas (At_least (since 2 (course_with [ "atLeast" ]) json, widths json, number "atLeast"))
    | "enclosure" ->
      let course = since 2 (course_with [ "atLeast"; "area" ]) json in
      About_sofas (Enclosure (course, widths json, number "atLeast", number "area"))
    | "fit" ->
      let course = since 4 (course_with [ "outline"; "scaleAtLeast"; "scaleAtMost"; "mirrored" ]) json in
      let only_true json = demand (boolean json) "it may not be false" in
      let mirrored = Option.is_some (optional "mirrored" only_true json) in
      let vertices = required "outline" outline json and scale key = required key width json in
      About_sofas (Fit (course, widths json, mirrored, vertices, scale "scaleAtLeast", scale "scaleAtMost"))
    | _ -> invalid "it is of no known kind"
  in
  let problem json : Contents.problem =
    only [ "angles"; "mirroredAngles"; "final"; "bend"; "exitWidth"; "way" ] json;
    let reverse json = demand (way json = Reverse) "expected \"reverse\""; Contents.Reverse in
    let wider json = demand (not (is_one (width json))) "it must be above 1"; width json in
    required "final" (only [ "min"; "max" ]) json;
    { bend = Option.value (optional "bend" (since 2 triple) json) ~default:Problem.right_angle;
      exit_width = Option.value (optional "exitWidth" (since 4 wider) json) ~default:one;
      plain = required "angles" (list_of 20_000 triple) json;
      mirrored = required "mirroredAngles" (list_of 20_000 triple) json;
      final_min = required "final" (required "min" triple) json;
      final_max = required "final" (required "max" triple) json;
      problem_way = Option.value (optional "way" (since 4 reverse) json) ~default:Contents.Forward }
  in
  let method_ json : Contents.coq_method option =
    match text json with
    | "paper" -> None
    | "fast" -> Some Fast
    | "second-order" -> since 2 Option.some Contents.Second_order
    | "ridge" -> since 3 Option.some Contents.Ridge
    | _ -> invalid "it is of no known kind"
  in
  let lemma json =
    only [ "problem"; "method"; "floor"; "bound"; "notes" ] json;
    ignore (optional "notes" check_notes json);
    let problem = required "problem" problem json and method_ = required "method" method_ json in
    demand (Option.is_some method_ || is_one problem.exit_width) "the method \"paper\" takes no exitWidth";
    { problem; method_; floor = required "floor" fraction json; bound = required "bound" fraction json }
  in
  let json = Json.parse source in
  only [ "claim"; "lemmas" ] json;
  { claim = required "claim" claim json; lemmas = required "lemmas" (list_of 256 lemma) json }
