type integer = Z.t
type positive = Z.t
type order = Eq | Lt | Gt

let positive n = if Z.sign n > 0 then n else invalid_arg "a number that must be positive is not"
let of_positive n = n
let zero = Z.zero
let negated = Z.neg
let neg = Z.neg
let abs = Z.abs
let add = Z.add
let sub = Z.sub
let mul = Z.mul
let min = Z.min
let max = Z.max
let gcd = Z.gcd
let equal = Z.equal
let less = Z.lt
let at_most = Z.leq
let odd = Z.is_odd
let code c = Z.of_int (Char.code c)
let compare a b = match Z.compare a b with 0 -> Eq | sign -> if sign < 0 then Lt else Gt
let div a b = if Z.sign b = 0 then Z.zero else Z.fdiv a b
let modulo a b = Z.sub a (Z.mul b (div a b))

let case if_zero if_positive if_negative n =
  match Z.sign n with 0 -> if_zero () | 1 -> if_positive n | _ -> if_negative (Z.neg n)

module Positive = struct
  let one = Z.one
  let twice n = Z.add n n
  let twice_plus_one n = Z.succ (twice n)

  let case if_odd if_even if_one n =
    if Z.equal n one then if_one () else (if odd n then if_odd else if_even) (Z.shift_right n 1)

  let add = add
  let mul = mul
  let min = min
  let max = max
  let compare = compare
  let equal = equal
  let less = less
end
