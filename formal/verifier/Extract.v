(** The checker as OCaml modules. Every directive here is trusted: docs/formal.md lists them. *)
From Coq Require Import ZArith Extraction ExtrOcamlBasic.

(** Whole numbers become those of Zarith. A match on one becomes a test of its sign or its last bit. *)
Extract Inductive positive =>
  "Big.positive" ["Big.Positive.twice_and_one" "Big.Positive.twice" "Big.Positive.one"] "Big.Positive.case".
Extract Inductive N => "Big.natural" ["Big.Natural.zero" "Big.Natural.plus"] "Big.Natural.case".
Extract Inductive Z => "Big.whole" ["Big.zero" "Big.plus" "Big.minus"] "Big.case".

Extract Inlined Constant Pos.succ => "Big.Positive.succ".
Extract Inlined Constant Pos.add => "Big.Positive.add".
Extract Inlined Constant Pos.mul => "Big.Positive.mul".
Extract Inlined Constant Pos.eqb => "Big.Positive.equal".
Extract Inlined Constant N.add => "Big.Natural.add".
Extract Inlined Constant N.mul => "Big.Natural.mul".
Extract Inlined Constant N.eqb => "Big.Natural.equal".
Extract Inlined Constant N.leb => "Big.Natural.leq".
Extract Inlined Constant N.ltb => "Big.Natural.lt".
Extract Inlined Constant Z.add => "Big.add".
Extract Inlined Constant Z.sub => "Big.sub".
Extract Inlined Constant Z.mul => "Big.mul".
Extract Inlined Constant Z.opp => "Big.neg".
Extract Inlined Constant Z.abs => "Big.abs".
Extract Inlined Constant Z.min => "Big.min".
Extract Inlined Constant Z.max => "Big.max".
Extract Inlined Constant Z.gcd => "Big.gcd".
Extract Inlined Constant Z.eqb => "Big.equal".
Extract Inlined Constant Z.leb => "Big.leq".
Extract Inlined Constant Z.ltb => "Big.lt".
Extract Inlined Constant Z.div => "Big.div".
Extract Inlined Constant Z.sqrt => "Big.sqrt".
Extract Inlined Constant Z.shiftl => "Big.shift_left".
Extract Inlined Constant Z.shiftr => "Big.shift_right".

(** These names belong to OCaml or to the reader. *)
Extraction Blacklist List String Bool Int Big Envelope Header Json Refusal Wording.

(** It is loaded last, so that every name above is that of Coq's library. *)
Require Sofa.Soundness.
Separate Extraction Sofa.Soundness.accepts Sofa.Soundness.accepts_bound Polygon.needs_version_3.
