(* What the verified judge returned, under the names and in the words that users see. *)

open Words
module V = Verified

type t =
  | Accepted of {
      proved : (string * string) list;
      decided : (Decision.asked * string) list;
      note : string option;
    }
  | Rejected of string
  | Malformed of string

let claim_names =
  [ "order"; "tree"; "routing"; "bound"; "proof"; "violated_cut"; "obstruction"; "partition" ]
  @ [ "congestion"; "full_routing"; "lower_bound" ]
  @ [ "theorem-1.3"; "edp"; "all-routed"; "not-routable"; "solution"; "optimal" ]

let sentence =
  let open Printf in
  function
  | V.Earns (r, p, _, v) -> sprintf "the paths are a valid %s that earns %s" (one r p) (figure v)
  | AtMost (r, p, v) -> sprintf "no %s earns more than %s" (any r p) (figure v)
  | NotRoutable (r, p) -> sprintf "no %s serves every request in full" (any r p)
  | ServesAll _ -> "the routing serves every request in full"
  | Optimal (r, p, _) -> sprintf "no %s earns more than the routing" (one r p)
  | WithinRatio (r, p, _, ratio) ->
      sprintf "no %s earns more than %s times what the routing earns" (one r p) (figure ratio)
  | SameAs _ -> "the certificate is about the given instance"
  | SameLengths _ -> "its edges have the given lengths"
  | Costs (r, p, g, _, v) ->
      sprintf "the paths are a valid %s, whose %s is %s" (one_full r p) (measure g) (figure v)
  | AtLeast (r, p, g, v) -> sprintf "no %s has a %s below %s" (any_full r p) (measure g) (figure v)
  | NoFullRouting (r, p, g) -> sprintf "no %s exists, whatever its %s" (any_full r p) (measure g)
  | Cheapest (r, p, g, _) -> sprintf "no %s has a lower %s" (one_full r p) (measure g)
  | CheapWithin (r, p, g, _, ratio) ->
      sprintf "the %s is at most %s times that of any %s" (measure g) (figure ratio) (one_full r p)
  | Outerplanar _ -> "the graph is outerplanar"
  | NotOuterplanar -> "the graph is not outerplanar"
  | Approximates (_, lower, upper, integral) ->
      sprintf "a spanning forest%s keeps between %s and %s of every cut"
        (if integral then " with integer capacities" else "") (figure lower) (figure upper)
  | Congestion (_, v) -> sprintf "a spanning forest has congestion %s" (figure v)
  | Partition (k, _) ->
      sprintf "the requests split into at most 4k routable sets, for the least k = %s"
        (Z.to_string k)

let is_callers (question : V.question) goal =
  Option.map objective question.minimize = Some (objective goal)

(* The flags under which a section's claim would count, if it does not count under the caller's. *)
let missed_flags (question : V.question) claim =
  let exactly r = if names r = [] then [] else [ "exactly" ] in
  let flags r = List.map (( ^ ) "--") (names r) and minimize g = [ "--minimize"; objective g ] in
  match claim with
  | V.AtMost (r, _, _) when not (V.counts r question.flags) -> exactly r @ flags r
  | Costs (_, _, g, _, _) when not (is_callers question g) -> minimize g
  | (AtLeast (r, _, g, _) | NoFullRouting (r, _, g))
    when not (is_callers question g && V.counts r question.flags) ->
      exactly r @ minimize g @ flags r
  | _ -> []

let notes_on question stated =
  let missed (section, claim) =
    match missed_flags question claim with
    | [] -> None
    | flags -> Some (section, String.concat " " flags)
  in
  let rec notes = function
    | [] -> []
    | [ ("full_routing", flags); ("lower_bound", same) ] when flags = same ->
        let both = "the full_routing and the lower_bound" in
        [ both ^ " are valid but about another problem; they count with " ^ flags ]
    | (section, flags) :: rest ->
        ("the " ^ section ^ " is valid but about another problem; it counts with " ^ flags)
        :: notes rest
  in
  notes (List.filter_map missed stated)

(* The lines for a claim of a section, and for a claim that follows from the sections together. *)

let edp_line = function V.Edp -> [ ("edp", "no unit is split between paths") ] | Anf -> []

let stated_lines (question : V.question) (section, claim) =
  let line name listed = if listed then [ (name, sentence claim) ] else [] in
  let counts r = V.counts r question.flags and maximizing = Option.is_none question.minimize in
  match claim with
  | V.Earns (_, p, _, _) when maximizing -> line section true @ edp_line p
  | NotRoutable (r, _) when section = "proof" ->
      line "not-routable" (counts r && (maximizing || is_callers question (LeastLength [])))
  | AtMost (r, _, _) -> line section (counts r)
  | Costs (r, _, g, _, _) | AtLeast (r, _, g, _) | NoFullRouting (r, _, g) ->
      line section (counts r && (maximizing || is_callers question g))
  | _ -> line section true

let concluded_lines claim =
  let line name = [ (name, sentence claim) ] in
  match claim with
  | V.ServesAll _ -> line "all-routed"
  | Costs (_, p, _, _, _) -> edp_line p @ [ ("all-routed", "every request is served in full") ]
  | AtMost _ | AtLeast _ -> line "solution"
  | Optimal _ | Cheapest _ -> line "optimal"
  | Approximates _ -> line "theorem-1.3"
  | WithinRatio _ | CheapWithin _ -> line "max-ratio"
  | SameAs _ -> line "instance"
  | SameLengths _ -> line "lengths"
  | NotRoutable _ | NoFullRouting _ -> line "not-routable"
  | _ -> []

let undirected =
  {|the instance says "directed": true, but is read as undirected without --directed|}

let joined = function [] -> None | notes -> Some (String.concat "; " notes)

let aside notes = Option.fold (joined notes) ~none:"" ~some:(Printf.sprintf " (%s)")

let of_verdict ~says_directed (question : V.question) required asked = function
  | V.IllFormed -> Malformed "the instance is not well formed"
  | AnotherInstance -> Rejected "instance: the certificate is about another instance"
  | Failed section -> Rejected (section ^ ": the verified check fails; outercheck can say why")
  | Unconfirmed (stated, shown) ->
      Rejected (Decision.complaint question shown asked ^ aside (notes_on question stated))
  | Accepted (stated, concluded, shown) -> (
      let notes = notes_on question stated in
      let decided = List.map (fun one -> (one, Decision.sentence question shown one)) asked in
      let stated = List.concat_map (stated_lines question) stated in
      let lines = List.concat_map concluded_lines in
      let required = required @ if Option.is_some question.max_ratio then [ "max-ratio" ] else [] in
      (* A violated cut meets not-routable too, but is listed under its own name alone. *)
      let listed = List.filter (function V.NotRoutable _ -> false | _ -> true) concluded in
      let is_new (name, _) = not (List.mem_assoc name stated) in
      let proved = stated @ List.filter is_new (lines listed) in
      let is_missing name = not (List.mem_assoc name (stated @ lines concluded)) in
      match List.find_opt is_missing required with
      | None when says_directed && not question.flags.directed ->
          Accepted { proved; decided; note = joined (notes @ [ undirected ]) }
      | None -> Accepted { proved; decided; note = joined notes }
      | Some name ->
          let known = if proved = [] then "nothing" else String.concat ", " (List.map fst proved) in
          Rejected (name ^ " is required, but what is proved is " ^ known ^ aside notes))

let exit_code = function Accepted _ -> 0 | Rejected _ -> 1 | Malformed _ -> 2
let word = function Accepted _ -> "accepted" | Rejected _ -> "rejected" | Malformed _ -> "malformed"

let as_text file report =
  let printable = String.map (fun c -> if c < ' ' || c = '\127' then '?' else c) in
  let head = String.uppercase_ascii (word report) ^ " " ^ printable file in
  match report with
  | Rejected reason | Malformed reason -> head ^ ": " ^ printable reason
  | Accepted { proved; decided; note } ->
      let decisions = String.concat "; " (List.map snd decided) in
      let head = if decided = [] then head else "CONFIRMED " ^ printable file ^ ": " ^ decisions in
      let lines = proved @ Option.fold note ~none:[] ~some:(fun note -> [ ("note", note) ]) in
      String.concat "\n  " (head :: List.map (fun (name, sentence) -> name ^ ": " ^ sentence) lines)

(* A byte of a file name that is not UTF-8 is written as a lone surrogate, as Python writes it. *)
let quoted text =
  let is_utf8 = try Json.check_utf8 text; true with Json.Malformed _ -> false in
  let escaped c =
    if c < ' ' || c = '"' || c = '\\' || c = '\127' then Printf.sprintf "\\u%04x" (Char.code c)
    else if c > '\127' && not is_utf8 then Printf.sprintf "\\udc%02x" (Char.code c)
    else String.make 1 c
  in
  "\"" ^ String.concat "" (List.map escaped (List.of_seq (String.to_seq text))) ^ "\""

let as_json file report =
  let array items = "[" ^ String.concat ", " items ^ "]" in
  let listed texts = array (List.map quoted texts) in
  let record fields =
    "{" ^ String.concat ", " (List.map (fun (key, value) -> quoted key ^ ": " ^ value) fields) ^ "}"
  in
  let decision ({ Decision.claim; kind; written }, sentence) =
    record
      [ ("kind", quoted kind); ("number", quoted written);
        ("decision", quoted (Decision.wanted claim)); ("sentence", quoted sentence) ]
  in
  let details =
    match report with
    | Rejected reason | Malformed reason -> [ ("reason", quoted reason) ]
    | Accepted { proved; decided; note } ->
        let claims = List.filter (fun (name, _) -> List.mem name claim_names) proved in
        [ ("claims", listed (List.map fst claims)); ("proved", listed (List.map snd claims)) ]
        @ Option.fold note ~none:[] ~some:(fun note -> [ ("note", quoted note) ])
        @ if decided = [] then [] else [ ("decided", array (List.map decision decided)) ]
  in
  record (("file", quoted file) :: ("verdict", quoted (word report)) :: details)
