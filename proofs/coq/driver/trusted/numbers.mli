(* Coq's integers, as Zarith's. Directives.v maps each of these to the Coq function of that meaning.

   The theorems assume that a [positive] is at least 1. The type is private, so the compiler sees
   to it that no hint and no witness holds any other. *)

type integer = Z.t
type positive = private Z.t
type order = Eq | Lt | Gt

(* Raises Invalid_argument below 1. *)
val positive : Z.t -> positive
val of_positive : positive -> Z.t

module Positive : sig
  val one : positive
  val twice : positive -> positive
  val twice_plus_one : positive -> positive
  val case : (positive -> 'a) -> (positive -> 'a) -> (unit -> 'a) -> positive -> 'a
  val add : positive -> positive -> positive
  val mul : positive -> positive -> positive
  val min : positive -> positive -> positive
  val max : positive -> positive -> positive
  val compare : positive -> positive -> order
  val equal : positive -> positive -> bool
  val less : positive -> positive -> bool
end

val zero : Z.t
val negated : positive -> Z.t
val case : (unit -> 'a) -> (positive -> 'a) -> (positive -> 'a) -> Z.t -> 'a
val add : Z.t -> Z.t -> Z.t
val sub : Z.t -> Z.t -> Z.t
val mul : Z.t -> Z.t -> Z.t
val neg : Z.t -> Z.t
val abs : Z.t -> Z.t
val min : Z.t -> Z.t -> Z.t
val max : Z.t -> Z.t -> Z.t
val gcd : Z.t -> Z.t -> Z.t
val compare : Z.t -> Z.t -> order
val equal : Z.t -> Z.t -> bool
val less : Z.t -> Z.t -> bool
val at_most : Z.t -> Z.t -> bool
val odd : Z.t -> bool
val code : char -> Z.t

(* As in Coq, the quotient is rounded down, and is 0 if the divisor is. *)
val div : Z.t -> Z.t -> Z.t
val modulo : Z.t -> Z.t -> Z.t
