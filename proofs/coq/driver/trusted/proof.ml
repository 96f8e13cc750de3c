(* The proof and lower_bound sections. As in certificate.ml, a reader takes the JSON first and the
   instance later. *)

open Shape
module V = Verified

let problem = one_of [ ("edp", V.Edp); ("anf", V.Anf) ]
let objective = one_of [ ("weight", V.Weight); ("units", V.Units) ]

(* The variables from [first_load] to just below [past_loads] are the loads of the edges. *)
type context = { instance : Instance.t; first_load : int; past_loads : int }

let branch version json =
  let f = only [ "variable"; "at_most" ] json in
  let variable = required f "variable" position and at_most = required f "at_most" integer in
  fun context ->
    if version < 3 && Z.geq variable (Z.of_int context.past_loads) then
      Instance.reject "a variable does not exist in this format";
    V.BranchStep (variable, at_most)

let fork json =
  let f = only [ "request"; "node"; "edges" ] json in
  let request = required f "request" position and at = required f "node" id in
  let edges = required f "edges" (list position) in
  fun context -> V.ForkStep (request, Instance.node context.instance at, edges)

let lengths version = function
  | Json.Object _ as json when version >= 3 -> Fun.const (map json)
  | json ->
      let listed = list integer json in
      fun context ->
        if context.first_load + List.length listed <> context.past_loads then
          Instance.reject "a leaf does not have one length for each edge";
        List.mapi (fun j length -> (Z.of_int (context.first_load + j), length)) listed

let multipliers version = function
  | Json.Object _ as json when version >= 3 -> map json
  | json ->
      let use json =
        let f = only [ "cut"; "multiplier" ] json in
        (required f "cut" position, required f "multiplier" integer)
      in
      list use json

let leaf version json =
  let f = only [ "scale"; "lengths"; "multipliers" ] json in
  let scale = required f "scale" integer and lengths = required f "lengths" (lengths version) in
  let multipliers = default [] f "multipliers" (multipliers version) in
  fun context -> V.LeafStep (scale, lengths context, multipliers)

let each read json =
  let items = list read json in
  fun context -> List.map (fun item -> item context) items

let steps version =
  each (fun json ->
      match fields json with
      | [ ("branch", _) ] as f -> required f "branch" (branch version)
      | [ ("fork", _) ] as f when version >= 3 -> required f "fork" fork
      | [ ("leaf", _) ] as f -> required f "leaf" (leaf version)
      | _ -> expected "an object with one key, which names a step of this format")

let cut version json =
  let has key = version >= 3 && List.mem_assoc key (fields json) in
  if not (has "terms") then
    let f = only [ "nodes"; "high" ] json in
    let side = required f "nodes" (list id) and high = required f "high" (list position) in
    fun context -> V.ParityCut (Instance.nodes context.instance side, high)
  else
    let f = only [ "terms"; "at_most"; (if has "knapsack" then "knapsack" else "steps") ] json in
    let terms = required f "terms" map and at_most = required f "at_most" integer in
    if has "knapsack" then
      Fun.const (V.KnapsackCut (terms, at_most, required f "knapsack" position))
    else
      let steps = required f "steps" (steps version) in
      fun context -> V.LemmaCut (terms, at_most, steps context)

let restriction_names = [ "directed"; "node-disjoint"; "unsplittable" ]

let restrictions_named names =
  let has name = List.mem name names in
  { V.directed = has "directed"; node_disjoint = has "node-disjoint";
    unsplittable = has "unsplittable" }

let restrictions json =
  let names = list (word_among restriction_names) json in
  if List.compare_lengths names (List.sort_uniq compare names) <> 0 then expected "no name twice";
  names

let derivation version f =
  let edges = default [] f "edges" (list bare_pair) and nodes = default [] f "nodes" (list id) in
  let cuts = default (Fun.const []) f "cuts" (each (cut version)) in
  let steps = default (Fun.const []) f "steps" (steps version) in
  fun (instance : Instance.t) ->
    let first_load = List.length instance.graph.requests in
    let context = { instance; first_load; past_loads = first_load + List.length edges } in
    {
      V.edges = List.map (Instance.pair instance) edges;
      counted_nodes = Instance.nodes instance nodes;
      cuts = cuts context;
      inferences = steps context;
    }

let read version json =
  let keys = [ "problem"; "value"; "objective"; "edges"; "cuts"; "steps" ] in
  let f = only (if version >= 3 then "restrictions" :: "nodes" :: keys else keys) json in
  let rules = restrictions_named (default [] f "restrictions" restrictions) in
  let problem = required f "problem" problem and value = required f "value" number in
  let objective = default V.Weight f "objective" objective in
  List.iter (fun key -> required f key ignore) [ "edges"; "steps" ];
  let derivation = derivation version f in
  fun instance ->
    V.ProofSection (rules, problem, Instance.exact value, objective, derivation instance)

(* What a full_routing or a lower_bound is about. *)
let goal_and_problem f =
  let goal = required f "objective" (word_among (List.map fst Instance.goals)) in
  let problem = required f "problem" problem in
  if goal = "rounds" && problem = V.Anf then Json.malformed "rounds are counted only for edp";
  (goal, problem)

let no_congestion = "congestion has no meaning for node-disjoint paths"

let lower_bound json =
  let f = fields json in
  let goal, problem = goal_and_problem f in
  let rules = restrictions_named (default [] f "restrictions" restrictions) in
  if goal = "congestion" && rules.node_disjoint then Json.malformed "%s" no_congestion;
  let allow keys = ignore (only ([ "objective"; "problem"; "restrictions" ] @ keys) json) in
  match optional f "cut_off" (only [ "request"; "nodes" ]) with
  | Some cut ->
      allow [ "cut_off" ];
      let request = required cut "request" position and side = required cut "nodes" (list id) in
      fun instance ->
        let side = Instance.node_set instance side in
        V.CutOffSection (rules, problem, Instance.goal instance goal, request, side)
  | None ->
      let for_rounds = if goal = "rounds" then [ "terms"; "at_most" ] else [] in
      allow ([ "value"; "edges"; "nodes"; "cuts"; "steps" ] @ for_rounds);
      let value = Instance.exact (required f "value" number) and derivation = derivation 3 f in
      let terms = default [] f "terms" map and at_most = default Z.zero f "at_most" integer in
      fun instance ->
        let goal = Instance.goal instance goal in
        V.LowerBoundSection (rules, problem, goal, value, terms, at_most, derivation instance)
