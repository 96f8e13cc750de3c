(** How numbers are extracted to OCaml: as Zarith's integers, through numbers.mli.
    Each directive here is trusted. *)

From Coq Require Import ZArith.
From Coq Require Export ExtrOcamlBasic.

Extraction Blacklist Z List String.

Extract Inductive comparison => "Numbers.order" ["Numbers.Eq" "Numbers.Lt" "Numbers.Gt"].
Extract Inductive positive => "Numbers.positive"
  ["Numbers.Positive.twice_plus_one" "Numbers.Positive.twice" "Numbers.Positive.one"]
  "Numbers.Positive.case".
Extract Inductive Z => "Numbers.integer" ["Numbers.zero" "Numbers.of_positive" "Numbers.negated"]
  "Numbers.case".

Extract Inlined Constant Pos.add => "Numbers.Positive.add".
Extract Inlined Constant Pos.mul => "Numbers.Positive.mul".
Extract Inlined Constant Pos.min => "Numbers.Positive.min".
Extract Inlined Constant Pos.max => "Numbers.Positive.max".
Extract Inlined Constant Pos.compare => "Numbers.Positive.compare".
Extract Inlined Constant Pos.eqb => "Numbers.Positive.equal".
Extract Inlined Constant Pos.ltb => "Numbers.Positive.less".

Extract Inlined Constant Z.add => "Numbers.add".
Extract Inlined Constant Z.sub => "Numbers.sub".
Extract Inlined Constant Z.mul => "Numbers.mul".
Extract Inlined Constant Z.opp => "Numbers.neg".
Extract Inlined Constant Z.abs => "Numbers.abs".
Extract Inlined Constant Z.min => "Numbers.min".
Extract Inlined Constant Z.max => "Numbers.max".
Extract Inlined Constant Z.gcd => "Numbers.gcd".
Extract Inlined Constant Z.compare => "Numbers.compare".
Extract Inlined Constant Z.eqb => "Numbers.equal".
Extract Inlined Constant Z.ltb => "Numbers.less".
Extract Inlined Constant Z.leb => "Numbers.at_most".
Extract Inlined Constant Z.odd => "Numbers.odd".
Extract Inlined Constant Z.div => "Numbers.div".
Extract Inlined Constant Z.modulo => "Numbers.modulo".
Extract Inlined Constant Zeq_bool => "Numbers.equal".
