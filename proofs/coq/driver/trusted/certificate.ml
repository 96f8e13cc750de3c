(* The sections of a certificate, as docs/certificates.md gives them.

   Each reader takes the JSON first, and may find it malformed. It takes the instance later, and
   may then reject it. So a file with faults of both kinds is malformed. *)

open Shape
module V = Verified

let reject = Instance.reject
let nodes = Instance.nodes
let pair = Instance.pair
let exact json = Instance.exact (number json)

let index items position =
  if Z.sign position >= 0 && Z.lt position (Z.of_int (Array.length items)) then Z.to_int position
  else reject "a position is out of range"

let links size_key json =
  let link json =
    let f = only [ "source"; "target"; size_key ] json in
    (ends f, required f size_key exact)
  in
  let listed = list link json in
  fun instance -> List.map (fun (ids, size) -> { V.ends = pair instance ids; size }) listed

let rec steps_along = function a :: (b :: _ as rest) -> (a, b) :: steps_along rest | _ -> []

let order json =
  let ids = list id json in
  fun instance -> V.OrderSection (nodes instance ids)

let integral tree = default false (fields tree) "integral" flag

let tree top json =
  let f = only [ "edges"; "lower"; "upper"; "integral" ] json in
  let edges = required f "edges" (links "capacity") and integral = integral json in
  let lower = required f "lower" exact and upper = required f "upper" exact in
  let order = required top "order" (list id) in
  fun instance -> V.TreeSection (edges instance, lower, upper, integral, nodes instance order)

(* The flows of each request, with their rounds. Without [in_rounds] all are in round 0. *)
let paths (flags : V.restrictions) ~in_rounds json =
  let path json =
    let f = only ([ "request"; "nodes"; "amount" ] @ if in_rounds then [ "round" ] else []) json in
    let amount = default (Instance.exact Q.one) f "amount" exact in
    let round = if in_rounds then required f "round" position else Z.zero in
    (required f "request" position, required f "nodes" (list id), amount, round)
  in
  let paths = list path json in
  fun (instance : Instance.t) ->
    let requests = Array.of_list instance.graph.requests in
    let flows = Array.map (fun _ -> []) requests in
    let add (position, ids, amount, round) =
      let i = index requests position and way = nodes instance ids in
      let from_source = function v :: _ -> v = fst requests.(i).terminals | [] -> false in
      let directions = if flags.directed then [ way ] else [ way; List.rev way ] in
      match List.find_opt from_source directions with
      | Some way -> flows.(i) <- (round, { V.steps = steps_along way; amount }) :: flows.(i)
      | None -> reject "a path does not have the ends of its request"
    in
    List.iter add (List.rev paths);
    Array.to_list flows

let routing flags json =
  let f = only [ "problem"; "value"; "paths" ] json in
  let problem = required f "problem" Proof.problem and value = required f "value" exact in
  let flows = required f "paths" (paths flags ~in_rounds:false) in
  fun instance -> V.RoutingSection (flags, problem, List.map (List.map snd) (flows instance), value)

let full_routing flags json =
  let f = only [ "objective"; "problem"; "value"; "paths" ] json in
  let goal, problem = Proof.goal_and_problem f and value = required f "value" exact in
  let flows = required f "paths" (paths flags ~in_rounds:(goal = "rounds")) in
  fun instance ->
    V.FullRoutingSection (flags, problem, Instance.goal instance goal, flows instance, value)

let bound json =
  let f = only [ "value"; "lengths" ] json in
  let value = required f "value" exact in
  let lengths = default (fun _ -> []) f "lengths" (links "length") in
  fun instance -> V.BoundSection (value, lengths instance)

let violated_cut json =
  let ids = required (only [ "nodes" ] json) "nodes" (list id) in
  fun instance -> V.ViolatedCutSection (Instance.node_set instance ids)

let obstruction json =
  let f = only [ "kind"; "paths" ] json in
  let is_k4 = required f "kind" (one_of [ ("K4", true); ("K2,3", false) ]) in
  let paths = required f "paths" (list (list id)) in
  fun instance ->
    let wrong () = reject "the paths are no subdivision of that kind" in
    let first = function v :: _ -> v | [] -> wrong () in
    let last way = first (List.rev way) in
    let ascending way = if first way < last way then way else List.rev way in
    let by_ends p q = compare (first p, last p) (first q, last q) in
    let ways = List.sort by_ends (List.map (fun ids -> ascending (nodes instance ids)) paths) in
    let corners = List.sort_uniq compare (List.map first ways @ List.map last ways) in
    let inner way = List.filteri (fun i _ -> i > 0) (List.map fst (steps_along way)) in
    if not (V.distinct (corners @ List.concat_map inner ways)) then wrong ();
    match (corners, ways) with
    | [ a; b; c; d ], _ when is_k4 ->
        V.ObstructionSection (K4 (a, b, c, d), List.map steps_along ways)
    | [ a; b ], [ _ :: x :: _; _ :: y :: _; _ :: z :: _ ] when not is_k4 ->
        let halves way = [ [ List.hd (steps_along way) ]; steps_along (List.tl way) ] in
        V.ObstructionSection (K23 (a, b, x, y, z), List.concat_map halves ways)
    | _ -> wrong ()

let partition json =
  let member json =
    let f = only [ "request"; "count" ] json in
    (required f "request" position, required f "count" integer)
  in
  let set json =
    let f = only [ "times"; "requests" ] json in
    { V.copies = required f "times" integer; members = required f "requests" (list member) }
  in
  let f = only [ "k"; "sets" ] json in
  let section = V.PartitionSection (required f "k" integer, required f "sets" (list set)) in
  fun _ -> section

let congestion json =
  let f = only [ "edges"; "nodes"; "value" ] json in
  let edges = required f "edges" (list bare_pair) and side = required f "nodes" (list id) in
  let value = required f "value" exact in
  fun instance ->
    V.CongestionSection (List.map (pair instance) edges, Instance.node_set instance side, value)

type t = { instance : Instance.t; sections : (string * (Instance.t -> V.section)) list }

let formats = List.map (fun n -> (Printf.sprintf "outerpaths-certificate/%d" n, n)) [ 1; 2; 3; 4 ]

let is_about_length = function
  | ("full_routing" | "lower_bound"), Json.Object f ->
      List.assoc_opt "objective" f = Some (Json.String "length")
  | _ -> false

let read flags ~with_lengths json =
  let top = fields json in
  let version = required top "format" (one_of formats) in
  let readers =
    [ ("order", order); ("tree", tree top); ("routing", routing flags); ("bound", bound) ]
    @ (if version > 1 then [ ("proof", Proof.read version) ] else [])
    @ [ ("violated_cut", violated_cut); ("obstruction", obstruction) ]
    @ [ ("partition", partition); ("congestion", congestion) ]
    @ if version < 4 then []
      else [ ("full_routing", full_routing flags); ("lower_bound", Proof.lower_bound) ]
  in
  ignore (only ("format" :: "instance" :: List.map fst readers) json);
  let with_lengths = with_lengths || List.exists is_about_length top in
  let instance = required top "instance" (fun json -> Instance.read ~with_lengths json) in
  let named (key, read) = Option.map (fun section -> (key, section)) (optional top key read) in
  let sections = List.filter_map named readers in
  if List.length sections = 0 then Json.malformed "nothing is claimed";
  let allows_fractions (key, json) =
    List.mem key [ "format"; "instance"; "order"; "obstruction" ]
    || (key = "tree" && not (integral json))
  in
  if instance.fractional && not (List.for_all allows_fractions top) then
    Json.malformed "fractional capacities allow only order, obstruction and a rational tree";
  { instance; sections }
