(* Strict JSON. Numbers stay as written; a repeated key, NaN or a comment is malformed. *)

exception Malformed of string

type t =
  | Null
  | Bool of bool
  | Integer of Z.t
  | Decimal of string
  | String of string
  | List of t list
  | Object of (string * t) list

let malformed format = Printf.ksprintf (fun reason -> raise (Malformed reason)) format
let limit most what size = if size > most then malformed "past the limit of %d %s" most what
let limit_digits digits = limit 20_000 "digits in a number" (String.length digits)
let is_digit c = '0' <= c && c <= '9'
let is_high code = 0xD800 <= code && code < 0xDC00
let is_low code = 0xDC00 <= code && code < 0xE000
let join_surrogates high low = 0x10000 + ((high - 0xD800) lsl 10) + (low - 0xDC00)

(* UTF-8, and the same scheme for a lone surrogate, which an escape may name. *)
let add_code buffer code =
  let tail shift = 0x80 lor ((code lsr shift) land 0x3F) in
  List.iter (Buffer.add_uint8 buffer)
    (if code < 0x80 then [ code ]
     else if code < 0x800 then [ 0xC0 lor (code lsr 6); tail 0 ]
     else if code < 0x10000 then [ 0xE0 lor (code lsr 12); tail 6; tail 0 ]
     else [ 0xF0 lor (code lsr 18); tail 12; tail 6; tail 0 ])

let from_utf16 unit_at text =
  let size = String.length text and buffer = Buffer.create (String.length text) in
  let rec from i =
    if i + 1 = size then malformed "not UTF-16"
    else if i < size then
      let code = unit_at text i in
      if is_high code && i + 3 < size && is_low (unit_at text (i + 2)) then (
        add_code buffer (join_surrogates code (unit_at text (i + 2)));
        from (i + 4))
      else if is_high code || is_low code then malformed "not UTF-16"
      else (
        add_code buffer code;
        from (i + 2))
  in
  from 2;
  Buffer.contents buffer

(* The well-formed byte sequences of RFC 3629, section 4. *)
let check_utf8 text =
  let within i low high = i < String.length text && low <= text.[i] && text.[i] <= high in
  let tail i = within i '\x80' '\xBF' in
  let rec from i =
    if i < String.length text then
      match text.[i] with
      | '\x00' .. '\x7F' -> from (i + 1)
      | '\xC2' .. '\xDF' when tail (i + 1) -> from (i + 2)
      | '\xE0' when within (i + 1) '\xA0' '\xBF' && tail (i + 2) -> from (i + 3)
      | '\xED' when within (i + 1) '\x80' '\x9F' && tail (i + 2) -> from (i + 3)
      | ('\xE1' .. '\xEC' | '\xEE' | '\xEF') when tail (i + 1) && tail (i + 2) -> from (i + 3)
      | '\xF0' when within (i + 1) '\x90' '\xBF' && tail (i + 2) && tail (i + 3) -> from (i + 4)
      | '\xF4' when within (i + 1) '\x80' '\x8F' && tail (i + 2) && tail (i + 3) -> from (i + 4)
      | '\xF1' .. '\xF3' when tail (i + 1) && tail (i + 2) && tail (i + 3) -> from (i + 4)
      | _ -> malformed "not UTF-8"
  in
  from 0

let decode bytes =
  if String.starts_with ~prefix:"\xFF\xFE" bytes then from_utf16 String.get_uint16_le bytes
  else if String.starts_with ~prefix:"\xFE\xFF" bytes then from_utf16 String.get_uint16_be bytes
  else (
    check_utf8 bytes;
    bytes)

(* A place in a text. Past the end it reads NUL, which no rule accepts. *)
type cursor = { text : string; mutable at : int }

let peek c = if c.at < String.length c.text then c.text.[c.at] else '\000'
let unexpected c = malformed "not JSON at byte %d" c.at

let skip c word =
  let size = String.length word in
  let found = c.at + size <= String.length c.text && String.sub c.text c.at size = word in
  if found then c.at <- c.at + size;
  found

let expect c word = if not (skip c word) then unexpected c

let span c test =
  let start = c.at in
  while test (peek c) do c.at <- c.at + 1 done;
  String.sub c.text start (c.at - start)

let spaces c = ignore (span c (String.contains " \t\r\n"))
let digits c = match span c is_digit with "" -> unexpected c | found -> found

let hex c =
  let code = ref 0 in
  for _ = 1 to 4 do
    match String.index_opt "0123456789abcdef" (Char.lowercase_ascii (peek c)) with
    | Some digit ->
        code := (16 * !code) + digit;
        c.at <- c.at + 1
    | None -> unexpected c
  done;
  !code

let escape c =
  if skip c "u" then (
    let code = hex c in
    let after = c.at in
    let next = if is_high code && skip c "\\u" then hex c else 0 in
    if is_low next then join_surrogates code next
    else (
      c.at <- after;
      code))
  else
    match String.index_opt "\"\\/bfnrt" (peek c) with
    | Some i ->
        c.at <- c.at + 1;
        Char.code "\"\\/\b\012\n\r\t".[i]
    | None -> unexpected c

let string c =
  let buffer = Buffer.create 16 in
  expect c "\"";
  while not (skip c "\"") do
    if skip c "\\" then add_code buffer (escape c)
    else
      match span c (fun x -> x >= ' ' && x <> '"' && x <> '\\') with
      | "" -> unexpected c
      | plain -> Buffer.add_string buffer plain
  done;
  Buffer.contents buffer

let number c =
  let start = c.at in
  ignore (skip c "-");
  let whole = if skip c "0" then "0" else digits c in
  let point = skip c "." in
  if point then ignore (digits c);
  let exponent = skip c "e" || skip c "E" in
  if exponent then (
    ignore (skip c "+" || skip c "-");
    ignore (digits c));
  let written = String.sub c.text start (c.at - start) in
  if point || exponent then Decimal written
  else (
    limit_digits whole;
    Integer (Z.of_string_base 10 written))

let sequence c depth close item =
  limit 100 "levels of nesting" depth;
  let rec more items =
    let items = item () :: items in
    if skip c "," then more items
    else (
      expect c close;
      List.rev items)
  in
  spaces c;
  if skip c close then [] else more []

let rec value c depth =
  spaces c;
  let result =
    if is_digit (peek c) || peek c = '-' then number c
    else if peek c = '"' then String (string c)
    else if skip c "[" then List (sequence c (depth + 1) "]" (fun () -> value c (depth + 1)))
    else if skip c "{" then (
      let fields = sequence c (depth + 1) "}" (fun () -> field c (depth + 1)) in
      if List.compare_lengths fields (List.sort_uniq compare (List.map fst fields)) <> 0 then
        malformed "a key is repeated in the object that ends at byte %d" c.at;
      Object fields)
    else if skip c "true" then Bool true
    else if skip c "false" then Bool false
    else if skip c "null" then Null
    else unexpected c
  in
  spaces c;
  result

and field c depth =
  spaces c;
  let key = string c in
  spaces c;
  expect c ":";
  (key, value c depth)

let parse bytes =
  let c = { text = decode bytes; at = 0 } in
  ignore (skip c "\xEF\xBB\xBF");
  let result = value c 0 in
  if c.at < String.length c.text then unexpected c;
  result
