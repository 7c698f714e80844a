(** The checker of a claim of the kind [fit]: the rules for a route, of docs/fit-proof.md, and the scales. *)

From Coq Require Import ZArith QArith List Bool.
From Sofa Require Import Whole Fraction Contents Outline Claim Lookup Polygon StepCheck ClaimCheck FitPiece
  RingCheck.
Import ListNotations.

(** At a corner to the left, the mirror image turns to the right by -t. *)
Definition at_left (s : station) : station :=
  {| station_p := - station_p s; station_q := station_q s; station_u := station_u s;
     station_v := station_v s |}.

(** The second corner of the Z is one to the right, for the angle t + 90 degrees. *)
Definition at_second (s : station) : station :=
  {| station_p := station_q s + station_p s; station_q := station_q s - station_p s;
     station_u := station_u s; station_v := station_v s |}.

Definition negative (t : triple) : triple :=
  {| opposite := - opposite t; adjacent := adjacent t; hypotenuse := hypotenuse t |}.

Section FitCheck.
  Context {W : Whole}.
  Local Open Scope fraction_scope.

  (** ** The route *)

  Definition first_angle (stations : list station) : triple := triple_at (first_station stations).
  Definition last_angle (stations : list station) : triple := triple_at (last_station stations).

  Fixpoint valid_z_route (e : setting) (covers mirrored : list cover) (from : arm) (start : triple)
      (route : list (list station)) : bool :=
    match route with
    | one :: two :: rest =>
      let (one, two) := (map at_left one, map at_second two) in
      same_angle (first_angle one) start && valid_passage e mirrored from Second one &&
      same_angle (first_angle two) (complement (last_angle one)) &&
      match rest with
      | [] => valid_passage e covers First Second two
      | _ => valid_passage e covers First First two &&
             valid_z_route e covers mirrored Second (complement (last_angle two)) rest
      end
    | _ => false
    end.

  Definition valid_route (r : rule) (b : triple) (exit unit size : fraction) (slabs : list trapezoid)
      (route : list (list station)) : bool :=
    let e := {| its_bend := b; its_exit := exit; is_z := is_zigzag r;
                size := freduce size; offset_unit := unit; halvings := 24 |} in
    let covers := covers_of slabs in
    let with_mirror check :=
      let mirrored := covers_of (map (mirror_trapezoid 0) slabs) in
      forallb well_nested mirrored && check mirrored in
    forallb well_nested covers &&
    match r, route with
    | One_turn, [one] => valid_passage e covers First Second one
    | Both_turns, [one; two] => with_mirror (fun mirrored =>
      let two := map at_left two in
      same_angle (first_angle two) (negative (first_angle one)) &&
      valid_passage e covers First Second one && valid_passage e mirrored First Second two)
    | Zigzag, one :: _ =>
      with_mirror (fun mirrored =>
        valid_z_route e covers mirrored First (first_angle (map at_left one)) route)
    | _, _ => false
    end.

  (** ** The two scales, where the first arm has the width 1. [unit] is the narrower arm's. *)

  (** The checker's sigma. *)
  Definition allowance (c : course) (unit at_most : fraction) (columns : list (column whole)) : fraction :=
    match degrees_of c with
    | Some _ =>
      let diameter := over (span column_x columns + span column_floor columns) width in
      1 + ratio 35 1000000000000 * of_whole (fceil (at_most * diameter / unit))
    | None => 1
    end.

  Definition check_scales (c : course) (exit unit at_least at_most : fraction) (columns : list (column whole))
      (data : fit_data) : bool :=
    let sigma := allowance c unit at_most columns in
    let slabs := edges columns in
    if (0 <? at_most) && (sigma * at_least <=? at_most) &&
       valid_ring (rule_of c) (bend_of c) exit (freduce (at_most / sigma)) (tabulate (fun _ t => t) slabs)
         (ring data)
    then valid_route (rule_of c) (bend_of c) exit unit (sigma * at_least) slabs (route data) else false.

  (** ** The outline, in whole numbers *)

  (** Times this, the ends of all bits are whole, as the denominators are powers of ten. *)
  Definition fineness (outline : list (Q * Q)) : whole :=
    let finer most (x : Q) := wmax most (of_Z (Zpos (Qden x))) in
    (fold_left (fun most '(x, y) => finer (finer most x) y) outline 1 * of_Z 16777216)%W.

  Definition offsets (is_mirrored : bool) (times : whole) (origin vertex : Q * Q) : fraction * fraction :=
    let dy := (of_Q (snd vertex) - of_Q (snd origin)) * of_whole times in
    ((of_Q (fst vertex) - of_Q (fst origin)) * of_whole times, if is_mirrored then - dy else dy).

  Definition is_whole (x : fraction) : bool := of_whole (ffloor x) =? x.

  Definition vertex_column (p : fraction * fraction) : column whole :=
    let y := ffloor (snd p) in {| column_x := ffloor (fst p); column_floor := y; column_ceiling := y |}.

  Definition check_fit (c : course) (given : widths) (is_mirrored : bool) (outline : list (Q * Q))
      (at_least at_most : Q) (data : fit_data) : bool :=
    let times := fineness outline in
    let offset := offsets is_mirrored times (hd (0, 0)%Q outline) in
    let in_first_widths length := freduce (length / of_Q (first_width given)) in
    let size scale := in_first_widths (of_Q scale * over width times) in
    if valid_course c && valid_widths c given && (0 <? times)%W &&
       match way_of c, c with Some _, _ => false | _, Ambidextrous => negb is_mirrored | _, _ => true end &&
       forallb (fun v => let p := offset v in is_whole (fst p) && is_whole (snd p)) outline
    then check_scales c (in_first_widths (of_Q (second_width given))) (in_first_widths (unit_of given))
           (size at_least) (size at_most) (map (fun v => vertex_column (offset v)) outline) data
    else false.
End FitCheck.
