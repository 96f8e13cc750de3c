(* What the verified judge returned, under the names and in the words that users see. *)

module V = Verified

type t =
  | Accepted of { proved : (string * string) list; note : string option }
  | Rejected of string
  | Malformed of string

let claim_names =
  [ "order"; "tree"; "routing"; "bound"; "proof"; "violated_cut"; "obstruction"; "partition" ]
  @ [ "congestion"; "theorem-1.3"; "edp"; "all-routed"; "not-routable"; "solution"; "optimal" ]

let figure { V.qnum; qden } = Q.to_string (Q.make qnum (Numbers.of_positive qden))

let names (r : V.restrictions) =
  let chosen =
    List.combine Proof.restriction_names [ r.directed; r.node_disjoint; r.unsplittable ]
  in
  List.map fst (List.filter snd chosen)

let solution r problem = String.concat " " (names r @ [ problem; "solution" ])
let one r p = solution r (if p = V.Edp then "edp" else "anf")
let any r p = solution r (if p = V.Edp then "edp" else "edp or anf")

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
  | Outerplanar _ -> "the graph is outerplanar"
  | NotOuterplanar -> "the graph is not outerplanar"
  | Approximates (_, lower, upper, integral) ->
      sprintf "a spanning forest%s keeps between %s and %s of every cut"
        (if integral then " with integer capacities" else "") (figure lower) (figure upper)
  | Congestion (_, v) -> sprintf "a spanning forest has congestion %s" (figure v)
  | Partition (k, _) ->
      sprintf "the requests split into at most 4k routable sets, for the least k = %s"
        (Z.to_string k)

let is_for_caller (flags : V.restrictions) = function
  | V.AtMost (r, _, _) | NotRoutable (r, _) -> V.counts r flags
  | _ -> true

(* The lines for a claim of a section, and for a claim that follows from the sections together. *)

let stated_lines (section, claim) =
  match claim with
  | V.Earns (_, Edp, _, _) ->
      [ (section, sentence claim); ("edp", "no unit is split between paths") ]
  | NotRoutable _ when section = "proof" -> [ ("not-routable", sentence claim) ]
  | _ -> [ (section, sentence claim) ]

let concluded_name = function
  | V.ServesAll _ -> Some "all-routed"
  | AtMost _ -> Some "solution"
  | Optimal _ -> Some "optimal"
  | Approximates _ -> Some "theorem-1.3"
  | WithinRatio _ -> Some "max-ratio"
  | SameAs _ -> Some "instance"
  | NotRoutable _ -> Some "not-routable"
  | _ -> None

let note_on = function
  | (_, V.AtMost (r, _, _)) :: _ ->
      let flags = String.concat " " (List.map (( ^ ) "--") (names r)) in
      Some ("the proof is valid but about another problem; it counts with exactly " ^ flags)
  | _ -> None

let with_note_on_directions note =
  let more = {|the instance says "directed": true, but is read as undirected without --directed|} in
  Some (String.concat "; " (Option.to_list note @ [ more ]))

let of_verdict ~says_directed (question : V.question) required = function
  | V.IllFormed -> Malformed "the instance is not well formed"
  | AnotherInstance -> Rejected "instance: the certificate is about another instance"
  | Failed section -> Rejected (section ^ ": the verified check fails; outercheck can say why")
  | Accepted (stated, concluded) -> (
      let counted, others = List.partition (fun (_, c) -> is_for_caller question.flags c) stated in
      let line claim = Option.map (fun name -> (name, sentence claim)) (concluded_name claim) in
      let stated = List.concat_map stated_lines counted
      and concluded = List.filter_map line concluded in
      let note = note_on others in
      let required = required @ if Option.is_some question.max_ratio then [ "max-ratio" ] else [] in
      (* A violated cut meets not-routable too, but is listed under its own name alone. *)
      let proved = stated @ List.filter (fun (name, _) -> name <> "not-routable") concluded in
      match List.find_opt (fun name -> not (List.mem_assoc name (stated @ concluded))) required with
      | None when says_directed && not question.flags.directed ->
          Accepted { proved; note = with_note_on_directions note }
      | None -> Accepted { proved; note }
      | Some name ->
          let known = if proved = [] then "nothing" else String.concat ", " (List.map fst proved) in
          let aside = Option.fold note ~none:"" ~some:(Printf.sprintf " (%s)") in
          Rejected (Printf.sprintf "%s is required, but what is proved is %s%s" name known aside))

let exit_code = function Accepted _ -> 0 | Rejected _ -> 1 | Malformed _ -> 2
let word = function Accepted _ -> "accepted" | Rejected _ -> "rejected" | Malformed _ -> "malformed"

let as_text file report =
  let printable = String.map (fun c -> if c < ' ' || c = '\127' then '?' else c) in
  let head = String.uppercase_ascii (word report) ^ " " ^ printable file in
  match report with
  | Rejected reason | Malformed reason -> head ^ ": " ^ printable reason
  | Accepted { proved; note } ->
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
  let listed texts = "[" ^ String.concat ", " (List.map quoted texts) ^ "]" in
  let details =
    match report with
    | Rejected reason | Malformed reason -> [ ("reason", quoted reason) ]
    | Accepted { proved; note } ->
        let claims = List.filter (fun (name, _) -> List.mem name claim_names) proved in
        [ ("claims", listed (List.map fst claims)); ("proved", listed (List.map snd claims)) ]
        @ Option.fold note ~none:[] ~some:(fun note -> [ ("note", quoted note) ])
  in
  let fields = ("file", quoted file) :: ("verdict", quoted (word report)) :: details in
  "{" ^ String.concat ", " (List.map (fun (key, value) -> quoted key ^ ": " ^ value) fields) ^ "}"
