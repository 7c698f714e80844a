(** Whole numbers made of machine words, for computing inside Coq. *)
From Bignums Require Import BigZ.
From Sofa Require Import Numbers.Whole.

Definition whole_BigZ : Whole := {|
  whole := BigZ.t; val := BigZ.to_Z; of_Z := BigZ.of_Z; w0 := BigZ.zero; w1 := BigZ.one;
  wadd := BigZ.add; wsub := BigZ.sub; wmul := BigZ.mul; wdiv := BigZ.div; wgcd := BigZ.gcd;
  wmax := BigZ.max; wmin := BigZ.min; wshiftl := BigZ.shiftl; wshiftr := BigZ.shiftr;
  wopp := BigZ.opp; wabs := BigZ.abs; wsqrt := BigZ.sqrt;
  weqb := BigZ.eqb; wleb := BigZ.leb; wltb := BigZ.ltb;

  val_of_Z := BigZ.spec_of_Z; val_0 := BigZ.spec_0; val_1 := BigZ.spec_1;
  val_add := BigZ.spec_add; val_sub := BigZ.spec_sub; val_mul := BigZ.spec_mul; val_div := BigZ.spec_div;
  val_gcd := BigZ.spec_gcd; val_max := BigZ.spec_max; val_min := BigZ.spec_min;
  val_shiftl := BigZ.spec_shiftl; val_shiftr := BigZ.spec_shiftr;
  val_opp := BigZ.spec_opp; val_abs := BigZ.spec_abs; val_sqrt := BigZ.spec_sqrt;
  val_eqb := BigZ.spec_eqb; val_leb := BigZ.spec_leb; val_ltb := BigZ.spec_ltb
|}.
