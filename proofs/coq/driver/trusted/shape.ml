(* Readers of parsed JSON: each returns a value of one shape, or raises Json.Malformed. *)

open Json

let expected what = malformed "expected %s" what

let id = function
  | (Integer _ | String _) as id -> id
  | _ -> expected "a node id (a string or an integer)"

let position = function Integer n -> n | _ -> expected "a position (a JSON integer)"
let flag = function Bool b -> b | _ -> expected "true or false"

let one_of choices = function
  | String word when List.mem_assoc word choices -> List.assoc word choices
  | _ -> expected (String.concat " or " (List.map fst choices))

(* 7, 7/2, 3.5 or 35e-1, exactly. *)
let rational text =
  let c = { text; at = 0 } in
  let not_a_number () = expected "a number such as 7, 3.5 or \"7/2\"" in
  let digits () = match span c is_digit with "" -> not_a_number () | found -> found in
  let signed () = if skip c "+" then Fun.id else if skip c "-" then Z.neg else Fun.id in
  let natural digits =
    limit_digits digits;
    Z.of_string_base 10 digits
  in
  let sign = signed () in
  let whole = digits () in
  let result =
    if skip c "/" then Q.make (sign (natural whole)) (natural (digits ()))
    else
      let places = if skip c "." then digits () else "" in
      let exponent =
        if skip c "e" || skip c "E" then (
          let sign = signed () in
          let size = natural (digits ()) in
          limit 1000 "for an exponent" (if Z.fits_int size then Z.to_int size else max_int);
          Z.to_int (sign size))
        else 0
      in
      let shift = exponent - String.length places and ten = Z.of_int 10 in
      let mantissa = sign (natural (whole ^ places)) in
      Q.make (Z.mul mantissa (Z.pow ten (max shift 0))) (Z.pow ten (max (-shift) 0))
  in
  if c.at < String.length text || Z.equal (Q.den result) Z.zero then not_a_number () else result

let number = function
  | Integer n -> Q.of_bigint n
  | Decimal text | String text -> rational text
  | _ -> expected "a number"

let is_whole q = Z.equal (Q.den q) Z.one

let integer = function
  | Integer n -> n
  | json -> ( match number json with q when is_whole q -> Q.num q | _ -> expected "an integer")

let word_among words = one_of (List.combine words words)
let unsigned read json = if Q.sign (number json) < 0 then expected "0 or more" else read json
let list read = function List items -> List.map read items | _ -> expected "a list"
let fields = function Object fields -> fields | _ -> expected "an object"

(* The fields of an object that may have no other keys than these. *)
let only keys json =
  let unknown (key, _) = if not (List.mem key keys) then malformed "unknown key %S" key in
  List.iter unknown (fields json);
  fields json

let optional fields key read =
  try Option.map read (List.assoc_opt key fields)
  with Malformed reason -> malformed "%s: %s" key reason

let default value fields key read = Option.value (optional fields key read) ~default:value

let required fields key read =
  match optional fields key read with Some value -> value | None -> malformed "%s is missing" key

let ends fields = (required fields "source" id, required fields "target" id)
let bare_pair json = ends (only [ "source"; "target" ] json)

(* An object whose keys are indices such as 0 or 17, with an integer for each. *)
let map json =
  let entry (key, value) =
    if key = "" || (key.[0] = '0' && key <> "0") || not (String.for_all is_digit key) then
      expected "keys that are indices such as 7";
    limit_digits key;
    (Z.of_string_base 10 key, integer value)
  in
  List.map entry (fields json)
