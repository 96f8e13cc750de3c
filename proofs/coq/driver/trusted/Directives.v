(** How OCaml runs List's functions as loops, and numbers as Zarith's, through numbers.mli.
    Each directive here is trusted. *)

From Coq Require Import ZArith.
From Coq Require Export ExtrOcamlBasic ExtrOcamlString.
From Outerpaths Require JsonSpec Loops.

Extraction Blacklist Z List String.

(** A theorem in Loops.v says that each of its functions equals the one that it replaces. *)
Extraction "loops.ml" Loops.app Loops.rev Loops.map Loops.flat_map Loops.concat Loops.filter
  Loops.partition Loops.combine Loops.fold_right Loops.removelast.
Extract Inlined Constant app => "Loops.app".
Extract Inlined Constant List.rev => "Loops.rev".
Extract Inlined Constant List.map => "Loops.map".
Extract Inlined Constant List.flat_map => "Loops.flat_map".
Extract Inlined Constant List.concat => "Loops.concat".
Extract Inlined Constant List.filter => "Loops.filter".
Extract Inlined Constant List.partition => "Loops.partition".
Extract Inlined Constant List.combine => "Loops.combine".
Extract Inlined Constant List.fold_right => "Loops.fold_right".
Extract Inlined Constant List.removelast => "Loops.removelast".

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
Extract Inlined Constant JsonSpec.code => "Numbers.code".
