// The primitives that Zarith has in C. Zarith's own OCaml code requires that an integer which fits
// an OCaml int, here 32 bits, is a plain number. Every other one is a BigInt in a custom block.

const big = (n) => (typeof n === "number" ? BigInt(n) : n.value);
const fits = (value) => -0x80000000n <= value && value <= 0x7fffffffn;
const integer = (value) => (fits(value) ? Number(value) : { caml_custom: "integer", value });
const absolute = (value) => (value < 0n ? -value : value);

const ml_z_init = () => 0;
const ml_z_neg = (a) => integer(-big(a));
const ml_z_abs = (a) => integer(absolute(big(a)));
const ml_z_succ = (a) => integer(big(a) + 1n);
const ml_z_pred = (a) => integer(big(a) - 1n);
const ml_z_add = (a, b) => integer(big(a) + big(b));
const ml_z_sub = (a, b) => integer(big(a) - big(b));
const ml_z_mul = (a, b) => integer(big(a) * big(b));
const ml_z_pow = (a, power) => integer(big(a) ** BigInt(power));
const ml_z_shift_right = (a, places) => integer(big(a) >> BigInt(places));
const ml_z_testbit = (a, place) => Number((big(a) >> BigInt(place)) & 1n);
const ml_z_numbits = (a) => (a === 0 ? 0 : absolute(big(a)).toString(2).length);

// A product of two ints is rounded only above 2^53, where it is too large anyway.
const ml_z_mul_overflows = (a, b) => Number(Math.abs(a * b) > 0x7fffffff);

function ml_z_compare(a, b) {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  return big(a) < big(b) ? -1 : big(a) > big(b) ? 1 : 0;
}
const ml_z_equal = (a, b) => Number(ml_z_compare(a, b) === 0);
const ml_z_sign = (a) => ml_z_compare(a, 0);

// BigInt's division rounds towards 0, and throws if the divisor is 0.
function rounded_down(a, b) {
  return a < 0n !== b < 0n && a % b !== 0n ? a / b - 1n : a / b;
}
const ml_z_fdiv = (a, b) => integer(rounded_down(big(a), big(b)));
const ml_z_cdiv = (a, b) => integer(-rounded_down(-big(a), big(b)));
const ml_z_div = (a, b) => integer(big(a) / big(b));
const ml_z_divexact = ml_z_div;

function ml_z_gcd(a, b) {
  let [x, y] = [big(a), big(b)];
  while (y !== 0n) [x, y] = [y, x % y];
  return integer(absolute(x));
}

function unsupported(what) {
  throw new Error(`${what} is not supported`);
}
const ml_z_fits_int = (a) => Number(typeof a === "number");
const ml_z_to_int = (a) => (typeof a === "number" ? a : unsupported("an int of over 32 bits"));
const ml_z_format = (format, a) => (format === "%d" ? String(big(a)) : unsupported(format));

function ml_z_of_substring_base(base, text, start, length) {
  const digits = text.slice(start, start + length);
  const decimal = (base === 0 || base === 10) && /^-?[0-9]+$/.test(digits);
  return decimal ? integer(BigInt(digits)) : unsupported("an integer that is not decimal");
}

// For OCaml's polymorphic comparison and hash.
const integer_operations = { compare: ml_z_compare, hash: (a) => Number(big(a) % 0x7fffffffn) };
