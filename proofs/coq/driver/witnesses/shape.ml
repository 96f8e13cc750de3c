(* Readers of the JSON in a witness: each returns a value of one shape, or raises Misshapen. *)

module V = Verified

exception Misshapen of Z.t list

let text word = List.of_seq (Seq.map Numbers.code (String.to_seq word))
let chars word = List.of_seq (String.to_seq word)
let expected what = raise (Misshapen (text ("expected " ^ what)))
let verified read json = match read json with V.Read a -> a | Malformed why -> raise (Misshapen why)
let position = verified V.a_position
let integer = verified V.an_integer
let number = verified V.a_number
let one_of choices = verified (V.one_of (List.map (fun (word, a) -> (chars word, a)) choices))
let list read = function V.Array items -> Lists.map read items | _ -> expected "a list"
let has key = V.has_key (chars key)
let only keys = verified (V.only (List.map chars keys))

let required json key read =
  let reading json = try V.Read (read json) with Misshapen why -> V.Malformed why in
  verified (V.required (chars key) reading) json

let default value json key read = if has key json then required json key read else value

(* An object whose keys are indices such as 0 or 17, with an integer for each. *)
let map json =
  let entry (key, value) =
    match (V.digits key, V.word key) with
    | true, Read (Integer index) -> (index, integer value)
    | _ -> expected "keys that are indices such as 7, of at most 20000 digits"
  in
  match json with V.Object fields -> Lists.map entry fields | _ -> expected "an object"
