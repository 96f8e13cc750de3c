(* The instance of a certificate. The theorem speaks of what this file returns. *)

open Shape
module V = Verified

type t = {
  graph : V.instance;
  numbers : (Json.t, Numbers.positive) Hashtbl.t;  (* each node's number, from 1 *)
  lengths : V.q list;  (* of each link, if they were asked for *)
  fractional : bool;  (* whether some capacity is not whole *)
  says_directed : bool;  (* the file's own word, which leads only to a note *)
}

let exact q = { V.qnum = Q.num q; qden = Numbers.positive (Q.den q) }

let lengths_of edges =
  let given = List.filter_map (fun f -> optional f "length" (unsigned number)) edges in
  if given = [] then List.map (fun _ -> exact Q.one) edges
  else if List.compare_lengths given edges = 0 then List.map exact given
  else expected "a length on every edge, or on none"

(* A node keeps the number that it has in [known], so that two instances can be compared. *)
let read ?(known = Hashtbl.create 0) ~with_lengths json =
  let top = fields json in
  let listed =
    match (optional top "edges" (list fields), optional top "links" (list fields)) with
    | Some edges, None | None, Some edges -> edges
    | _ -> expected "either \"edges\" or \"links\", and not both"
  in
  let edges = List.map (fun f -> (ends f, default Q.one f "capacity" (unsigned number))) listed in
  let lengths = if with_lengths then lengths_of listed else [] in
  let ids =
    match optional top "nodes" (list (fun json -> required (fields json) "id" id)) with
    | Some ids -> ids
    | None -> List.sort_uniq compare (List.concat_map (fun ((a, b), _) -> [ a; b ]) edges)
  in
  let numbers = Hashtbl.create (List.length ids) in
  let enter i id =
    let fresh = Numbers.positive (Z.of_int (Hashtbl.length known + i + 1)) in
    Hashtbl.replace numbers id (Option.value (Hashtbl.find_opt known id) ~default:fresh)
  in
  List.iteri enter ids;
  if Hashtbl.length numbers < List.length ids then Json.malformed "a node is repeated";
  let node id = try Hashtbl.find numbers id with Not_found -> Json.malformed "an end is no node" in
  let pair (a, b) = (node a, node b) in
  let request json =
    {
      V.terminals = pair (ends (fields json));
      weight = exact (default Q.one (fields json) "weight" (unsigned number));
      count = default Z.one (fields json) "count" (unsigned integer);
    }
  in
  let graph =
    {
      V.nodes = List.map node ids;
      links = List.map (fun (ids, u) -> { V.ends = pair ids; size = exact u }) edges;
      requests = default [] top "requests" (list request);
    }
  in
  let fractional = List.exists (fun (_, u) -> not (is_whole u)) edges in
  let says_directed = default false top "directed" (( = ) (Json.Bool true)) in
  { graph; numbers; lengths; fractional; says_directed }

(* The goal of each name, for an instance that was read with its lengths if the goal needs them. *)
let goals =
  [
    ("length", fun instance -> V.LeastLength instance.lengths);
    ("congestion", Fun.const V.LeastCongestion);
    ("rounds", Fun.const V.FewestRounds);
  ]

let goal instance name = List.assoc name goals instance

(* The sections name nodes by their ids. A section that cannot be put to the verified check, or
   breaks a rule of the format that no claim depends on, is rejected by the code that reads it. *)

exception Rejected of string

let reject reason = raise (Rejected reason)

let node instance id =
  try Hashtbl.find instance.numbers id with Not_found -> reject "an id is no node of the graph"

let nodes instance = List.map (node instance)
let node_set instance ids = Table.of_set (nodes instance ids)
let pair instance (a, b) = (node instance a, node instance b)
