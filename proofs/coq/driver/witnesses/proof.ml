(* The steps and cuts of a proof or a lower_bound. *)

open Shape
module V = Verified

(* The variables from [first_load] to just below [past_loads] are the loads of the edges. *)
type t = { context : Context.t; first_load : int; past_loads : int }

let allows_maps proof = proof.context.version >= 3

let branch proof json =
  only [ "variable"; "at_most" ] json;
  let variable = required json "variable" position in
  if proof.context.version < 3 && Z.geq variable (Z.of_int proof.past_loads) then
    Context.reject proof.context "a variable does not exist in this format";
  V.BranchStep (variable, required json "at_most" integer)

let fork proof json =
  only [ "request"; "node"; "edges" ] json;
  let request = required json "request" position in
  let at = required json "node" (Context.node proof.context) in
  V.ForkStep (request, at, required json "edges" (list position))

let lengths proof = function
  | V.Object _ as json when allows_maps proof -> map json
  | json ->
      let listed = list integer json in
      if proof.first_load + List.length listed <> proof.past_loads then
        Context.reject proof.context "a leaf does not have one length for each edge";
      Lists.mapi (fun j length -> (Z.of_int (proof.first_load + j), length)) listed

let multipliers proof = function
  | V.Object _ as json when allows_maps proof -> map json
  | json ->
      let use json =
        only [ "cut"; "multiplier" ] json;
        (required json "cut" position, required json "multiplier" integer)
      in
      list use json

let leaf proof json =
  only [ "scale"; "lengths"; "multipliers" ] json;
  let scale = required json "scale" integer and lengths = required json "lengths" (lengths proof) in
  V.LeafStep (scale, lengths, default [] json "multipliers" (multipliers proof))

let step proof json =
  let is key = match json with V.Object [ _ ] -> has key json | _ -> false in
  if is "branch" then required json "branch" (branch proof)
  else if is "fork" && proof.context.version >= 3 then required json "fork" (fork proof)
  else if is "leaf" then required json "leaf" (leaf proof)
  else expected "an object with one key, which names a step of this format"

let cut proof json =
  if allows_maps proof && has "terms" json then (
    only [ "terms"; "at_most"; (if has "knapsack" json then "knapsack" else "steps") ] json;
    let terms = required json "terms" map and at_most = required json "at_most" integer in
    if has "knapsack" json then V.KnapsackCut (terms, at_most, required json "knapsack" position)
    else V.LemmaCut (terms, at_most, required json "steps" (list (step proof))))
  else (
    only [ "nodes"; "high" ] json;
    let side = required json "nodes" (Context.nodes proof.context) in
    V.ParityCut (side, required json "high" (list position)))

let derivation (context : Context.t) json =
  let edge json = Context.pair context (verified V.a_bare_pair json) in
  let edges = default [] json "edges" (list edge) and first_load = context.requests in
  let proof = { context; first_load; past_loads = first_load + List.length edges } in
  {
    V.edges;
    counted_nodes = default [] json "nodes" (Context.nodes context);
    cuts = default [] json "cuts" (list (cut proof));
    inferences = default [] json "steps" (list (step proof));
  }

let read (context : Context.t) json =
  let keys = [ "problem"; "value"; "objective"; "edges"; "cuts"; "steps" ] in
  only (if context.version >= 3 then "restrictions" :: "nodes" :: keys else keys) json;
  List.iter (fun key -> required json key ignore) [ "edges"; "steps" ];
  let objectives = [ ("weight", V.Weight); ("units", V.Units) ] in
  let objective = default V.Weight json "objective" (one_of objectives) in
  V.Derivation (objective, [], Z.zero, derivation context json)

let cut_off context json =
  only [ "request"; "nodes" ] json;
  V.NodeSet (required json "request" position, required json "nodes" (Context.node_set context))

let lower_bound context json =
  let allow keys = only ([ "objective"; "problem"; "restrictions" ] @ keys) json in
  if has "cut_off" json then (
    allow [ "cut_off" ];
    required json "cut_off" (cut_off context))
  else
    let is_rounds = snd (verified V.its_problem_and_cost json) = V.ByRounds in
    let for_rounds = if is_rounds then [ "terms"; "at_most" ] else [] in
    allow ([ "value"; "edges"; "nodes"; "cuts"; "steps" ] @ for_rounds);
    let terms = default [] json "terms" map and at_most = default Z.zero json "at_most" integer in
    V.Derivation (V.Weight, terms, at_most, derivation context json)
