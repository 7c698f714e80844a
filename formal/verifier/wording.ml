(* What a valid certificate says, in the words of docs/certificate.md. It is made from the very values that were checked. *)

open Printf

let without_trailing_zeros decimal =
  let rec length n = match decimal.[n - 1] with '0' -> length (n - 1) | '.' -> n - 1 | _ -> n in
  String.sub decimal 0 (length (String.length decimal))

let number ({ coq_Qnum; coq_Qden } : QArith_base.coq_Q) =
  let denominator = (coq_Qden :> Z.t) and unit = Z.pow (Z.of_int 10) 15 in
  let units, left_over = Z.div_rem (Z.mul coq_Qnum unit) denominator in
  if Z.sign left_over <> 0 || Z.sign units < 0 then sprintf "%a/%a" Z.sprint coq_Qnum Z.sprint denominator
  else without_trailing_zeros (sprintf "%a.%015d" Z.sprint (Z.div units unit) (Z.to_int (Z.rem units unit)))

let sofa (course : Claim.course) (widths : Claim.widths) ~lengths =
  let in_corridor =
    match widths with
    | Unit_width -> ""
    | Width both -> " in a corridor of width " ^ number both
    | Two_widths (first, second) ->
      sprintf " from an arm of width %s into one of width %s" (number first) (number second)
  in
  let round bend = sprintf "sofa that gets round a bend of %s°%s" bend in_corridor in
  match (course, widths) with
  | One_corner, Unit_width -> "moving sofa"
  | One_corner, _ -> round "90"
  | Ambidextrous, _ -> "ambidextrous sofa" ^ in_corridor
  | Z_corridor, _ ->
    let scaled =
      match widths with
      | Unit_width -> ""
      | Width width | Two_widths (width, _) -> sprintf ", scaled to width %s," (number width)
    in
    sprintf "sofa that passes the Z-shaped corridor Z_D%s for %s D ≥ 7" scaled lengths
  | Exact_bend (_, degrees), _ -> round (number degrees)
  | Bend { opposite; adjacent; hypotenuse }, _ ->
    let degrees = Float.atan2 (Z.to_float opposite) (Z.to_float adjacent) *. 180. /. Float.pi in
    round
      (sprintf "arcsin(%a/%a) ≈ %s" Z.sprint opposite Z.sprint hypotenuse
         (without_trailing_zeros (sprintf "%.8f" degrees)))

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

let triple ({ opposite; adjacent; hypotenuse } : Contents.triple) =
  sprintf "(%a,%a,%a)" Z.sprint opposite Z.sprint adjacent Z.sprint hypotenuse

let sine ({ opposite; hypotenuse; _ } : Contents.triple) = Q.make opposite hypotenuse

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
    (part (Q.lt (sine problem.final_max) (sine problem.bend))
       (sprintf "final %s to %s" (triple problem.final_min) (triple problem.final_max)))
    (part (Q.lt (sine problem.bend) Q.one) ("bend " ^ triple problem.bend))
    (part (not (ProblemCheck.equal_arms problem)) ("exit width " ^ number problem.exit_width))
    (number lemma_bound)
