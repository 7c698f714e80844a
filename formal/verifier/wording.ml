(* What a valid certificate says, in the words of docs/certificate.md. It is made from the very values that were checked. *)

open Printf

let without_trailing_zeros decimal =
  let rec length n = match decimal.[n - 1] with '0' -> length (n - 1) | '.' -> n - 1 | _ -> n in
  String.sub decimal 0 (length (String.length decimal))

(* A decimal if that many places hold the value exactly, and otherwise a fraction. *)
let within places =
  let unit = Z.pow (Z.of_int 10) places and padded = sprintf "%%0%dd" places in
  fun ({ coq_Qnum; coq_Qden } : QArith_base.coq_Q) ->
    let denominator = (coq_Qden :> Z.t) in
    let units, left_over = Z.div_rem (Z.mul (Z.abs coq_Qnum) unit) denominator in
    if Z.sign left_over <> 0 then sprintf "%a/%a" Z.sprint coq_Qnum Z.sprint denominator
    else
      let sign = if Z.sign coq_Qnum < 0 then "-" else "" and whole, rest = Z.div_rem units unit in
      without_trailing_zeros (sprintf "%s%a.%s" sign Z.sprint whole (Z.format padded rest))

let number = within 15
let coordinate = within 40

let in_corridor : Claim.widths -> string = function
  | Unit_width -> ""
  | Width both -> " in a corridor of width " ^ number both
  | Two_widths (first, second) ->
    sprintf " from an arm of width %s into one of width %s" (number first) (number second)

let z_corridor (widths : Claim.widths) ~lengths =
  let scaled =
    match widths with
    | Unit_width -> ""
    | Width width | Two_widths (width, _) -> sprintf ", scaled to width %s," (number width)
  in
  sprintf "the Z-shaped corridor Z_D%s for %s D ≥ 7" scaled lengths

let gets_round (course : Claim.course) =
  sprintf "gets round a bend of %s°"
    (match course with
    | One_corner | Ambidextrous | Z_corridor -> "90"
    | Exact_bend (_, degrees) | Exact_bend_by (_, degrees, _) -> number degrees
    | Bend { opposite; adjacent; hypotenuse } | Bend_by ({ opposite; adjacent; hypotenuse }, _) ->
      let degrees = Float.atan2 (Z.to_float opposite) (Z.to_float adjacent) *. 180. /. Float.pi in
      sprintf "%sarcsin(%a/%a) ≈ %s"
        (if Z.sign adjacent < 0 then "180° − " else "")
        Z.sprint opposite Z.sprint hypotenuse
        (without_trailing_zeros (sprintf "%.8f" degrees)))

let by_way : Claim.course -> string = function
  | Bend_by (_, Forward) | Exact_bend_by (_, _, Forward) -> " by the forward way"
  | Bend_by (_, Reverse) | Exact_bend_by (_, _, Reverse) -> " by the reverse way"
  | _ -> ""

let sofa (course : Claim.course) (widths : Claim.widths) ~lengths =
  match (course, widths) with
  | One_corner, Unit_width -> "moving sofa"
  | Ambidextrous, _ -> "ambidextrous sofa" ^ in_corridor widths
  | Z_corridor, _ -> "sofa that passes " ^ z_corridor widths ~lengths
  | _ -> "sofa that " ^ gets_round course ^ in_corridor widths ^ by_way course

let polygon outline =
  let vertices = List.rev (List.rev_map (fun (x, y) -> coordinate x ^ " " ^ coordinate y) outline) in
  let count = List.length vertices in
  if count <= 8 then sprintf "The polygon (%s)" (String.concat ", " vertices)
  else
    sprintf "The polygon of %d vertices whose outline has the SHA-256 %s" count
      (Sha256.hex_of (String.concat "," vertices))

let gets_through (course : Claim.course) widths ~mirrored =
  match course with
  | Ambidextrous -> "turns either way from one start" ^ in_corridor widths
  | Z_corridor ->
    "passes " ^ (if mirrored then "the mirror image of " else "") ^ z_corridor widths ~lengths:"every"
  | _ -> gets_round course ^ (if mirrored then " to the left" else " to the right") ^ in_corridor widths

let rec of_claim : Claim.claim -> string = function
  | Area (course, widths, area) ->
    sprintf "Every %s has area ≤ %s." (sofa course widths ~lengths:"some") (number area)
  | At_least (course, widths, area) ->
    sprintf "Some %s has area ≥ %s." (sofa course widths ~lengths:"every") (number area)
  | Enclosure (course, widths, at_least, area) ->
    of_claim (At_least (course, widths, at_least)) ^ " " ^ of_claim (Area (course, widths, area))
  | Rotation (degrees, area) ->
    sprintf "Every moving sofa of area above %s, and so every largest one, rotates by at least %s°." (number area)
      (number degrees)
  | Fit (course, widths, mirrored, outline, at_least, at_most) ->
    let for_no_length, in_disc =
      if course = Z_corridor then
        ("for no such D at any", " at which it lies in a disc of a diameter below D − 1 widths")
      else ("at no", "")
    in
    sprintf "%s %s at every scale up to %s, and %s scale of %s or more%s." (polygon outline)
      (gets_through course widths ~mirrored) (number at_least) for_no_length (number at_most) in_disc

let triple ({ opposite; adjacent; hypotenuse } : Contents.triple) =
  sprintf "(%a,%a,%a)" Z.sprint opposite Z.sprint adjacent Z.sprint hypotenuse

let cosine ({ adjacent; hypotenuse; _ } : Contents.triple) = Q.make adjacent hypotenuse

let of_bound ({ lemma_problem = problem; lemma_bound; _ } : _ Contents.lemma) =
  let angles list =
    let whole = String.concat " " (List.map triple list) and count = List.length list in
    if List.length problem.plain + List.length problem.mirrored <= 64 || count < 4 then whole
    else
      sprintf "%s … %s, %d in all, SHA-256 %s" (triple (List.hd list)) (triple (List.nth list (count - 1))) count
        (String.sub (Sha256.hex_of whole) 0 16)
  in
  let part present text = if present then "; " ^ text else "" in
  sprintf "G[angles %s%s%s%s%s] ≤ %s" (angles problem.plain)
    (part (problem.mirrored <> []) ("mirrored " ^ angles problem.mirrored))
    (part (Q.gt (cosine problem.final_max) (cosine problem.bend))
       (sprintf "final %s to %s" (triple problem.final_min) (triple problem.final_max)))
    (part (Z.sign problem.bend.adjacent <> 0) ("bend " ^ triple problem.bend))
    (part (not (ProblemCheck.equal_arms problem)) ("exit width " ^ number problem.exit_width))
    (number lemma_bound)
