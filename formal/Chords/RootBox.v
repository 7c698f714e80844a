(** Lemma 5: the root box of the unit frame. *)
From Coq Require Import ZArith List.
From Sofa Require Import Problem ProblemCheck Points Whole Fraction Trigonometry Toolkit UnitFrame.
Import ListNotations.
Local Open Scope fraction_scope.

Section RootBox.
  Context {W : Whole}.

  Definition interval : Type := fraction * fraction.

  (** The extremes of base + sigma * factor, for sigma in [widths]. *)
  Definition least_of (widths : interval) (base factor : fraction) :=
    base + (if factor <? 0 then snd widths else fst widths) * factor.
  Definition most_of (widths : interval) (base factor : fraction) :=
    base + (if factor <? 0 then fst widths else snd widths) * factor.

  Definition corner_ranges (widths : interval) (b : triple) (w : fraction) (h : hall) : list interval :=
    let '(s, c, fs, fc) := (fsin (rotation h), fcos (rotation h), fsin_phi b (rotation h), fcos_phi b (rotation h)) in
    map (fun '(base, least, most) => (least_of widths base least / fsin b, most_of widths base most / fsin b))
      [(fc * c, fs - w * c - fs * c, fs - w * c + fs * c); (fc * s, - (w * s) - fc, fsin b - w * s - fc)].

  Definition butterfly_ranges (widths : interval) (P : problem) : list interval :=
    let '(p, fs, fc) := (fst (apex P), fsin_phi (bend P) (final_max P), fcos_phi (bend P) (final_max P)) in
    [(least_of widths 1 (p - fexit P / fc), most_of widths 0 (p + fs / fc)); (0, 0)].

  (** To multiples of 2^-10, counted in units of 2^-40. *)
  Definition round_outward (r : interval) : whole * whole :=
    let (coarse, fine) := (of_whole (of_Z 1024), of_Z 1073741824) in
    (ffloor (fst r * coarse) * fine, fceil (snd r * coarse) * fine)%W.

  (** [longest] is the problem's W. *)
  Definition root_box (P : problem) (longest floor : fraction) : box :=
    let widths := (1 / longest, fmax (1 / longest) (1 / floor)) in
    map round_outward
      (flat_map (corner_ranges widths (bend P) (fexit P)) (halls P) ++
       (if butterfly_present P then butterfly_ranges widths P else []) ++ [widths]).
End RootBox.
