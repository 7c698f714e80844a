(** The rules of docs/lower-bounds.md, by their numbers there. StepCheck.v has rule 4. *)

From Coq Require Import ZArith List Bool.
From Sofa Require Import Whole Fraction Contents Claim Polygon StepCheck.
Import ListNotations.

Section SofaCheck.
  Context {W : Whole}.
  Local Open Scope whole_scope.

  Definition whole_column (c : column Z) : column whole :=
    {| column_x := of_Z (column_x c); column_floor := of_Z (column_floor c);
       column_ceiling := of_Z (column_ceiling c) |}.

  (** ** Rules 1 and 2 *)

  Definition valid_column (c : column whole) : bool :=
    (0 <=? column_floor c) && (column_floor c <? column_ceiling c) && (column_ceiling c <=? width).

  Definition valid_part (columns : list (column whole)) : bool :=
    (2 <=? length columns)%nat && forallb valid_column columns &&
    forallb (fun '(l, r) => column_x l <? column_x r) (neighbours columns).

  Definition is_under (t t' : trapezoid) : bool :=
    let under c c' := (column_x c =? column_x c') && (column_ceiling c <=? column_floor c') in
    under (fst t) (fst t') && under (snd t) (snd t').

  (** This and [touch] walk along two parts at once, from left to right. *)
  Fixpoint apart (slabs : list trapezoid) : list trapezoid -> bool :=
    match slabs with
    | [] => fun _ => true
    | t :: rest => fix from others :=
      match others with
      | [] => true
      | t' :: rest' =>
        if column_x (snd t) <=? column_x (fst t') then apart rest others
        else if column_x (snd t') <=? column_x (fst t) then from rest'
        else if is_under t t' || is_under t' t then apart rest rest' else false
      end
    end.

  Definition share_a_point (c c' : column whole) : bool :=
    (column_x c =? column_x c') && (column_floor c <=? column_ceiling c') &&
    (column_floor c' <=? column_ceiling c).

  Fixpoint touch (columns : list (column whole)) : list (column whole) -> bool :=
    match columns with
    | [] => fun _ => false
    | c :: rest => fix from others :=
      match others with
      | [] => false
      | c' :: rest' =>
        if share_a_point c c' then true
        else if column_x c <? column_x c' then touch rest others else from rest'
      end
    end.

  (** The last part comes first. *)
  Fixpoint valid_parts (parts : list (list (column whole))) : bool :=
    match parts with
    | [] => false
    | part :: earlier =>
      let slabs := neighbours part in
      valid_part part && forallb (fun other => apart slabs (neighbours other)) earlier &&
      match earlier with [] => true | _ => existsb (touch part) earlier && valid_parts earlier end
    end.

  Definition twice_area (slabs : list trapezoid) : whole :=
    fold_right (fun '(l, r) sum => sum + (column_x r - column_x l) *
      (column_ceiling l - column_floor l + column_ceiling r - column_floor r)) 0 slabs.

  Definition polygon_area (slabs : list trapezoid) : fraction :=
    over (twice_area slabs) ((width + width) * width).

  (** ** Rules 3 and 4 for a turn *)

  Definition within_half_turn (s s' : station) : bool :=
    ((0 <? station_q s * station_q s') && (0 <? station_p s * station_p s' + station_q s * station_q s'))%Z.

  Definition ends_by (v : option way) (s : station) : bool :=
    match v with
    | Some Forward => (0 <? station_q s) && (station_q s <=? station_p s)
    | Some Reverse => (0 <? station_q s) && (station_p s <=? 0)
    | None => true
    end%Z.

  Definition valid_turn (e : setting) (general : bool) (v : option way) (slabs : list trapezoid)
      (turn : list station) : bool :=
    let covers := covers_of slabs in
    (station_p (first_station turn) =? 0)%Z && (station_v (first_station turn) =? 0)%Z &&
    (general || same_angle (triple_at (last_station turn)) (its_bend e) &&
      (station_u (last_station turn) =? 0)%Z) &&
    ends_by v (last_station turn) && forallb (fun '(s, s') => within_half_turn s s') (neighbours turn) &&
    forallb well_nested covers && valid_passage e covers First Second turn.

  (** ** Rule 5, and all of them *)

  Definition check_sofa (b : triple) (exit : fraction) (both_ways z : bool) (v : option way) (area : fraction)
      (longest : option fraction) (data : sofa_data) : bool :=
    let parts := rev (map (map whole_column) (parts data)) in
    let slabs := flat_map neighbours parts in
    let e := {| its_bend := b; its_exit := exit; is_z := z; size := 1; offset_unit := 1; halvings := 0 |} in
    valid_parts parts && (area <=? polygon_area slabs)%Fr &&
    match longest with Some l => (over (span column_x (concat parts)) width <=? l)%Fr | None => true end &&
    match turns data, both_ways with
    | [turn], false => valid_turn e (is_general data) v slabs turn
    | [turn; other], true =>
      negb (is_general data) && valid_turn e false v slabs turn &&
      valid_turn e false v (map (mirror_trapezoid width) slabs) other
    | _, _ => false
    end.
End SofaCheck.
