(* What a witness is read against. A fault is noted and the reading goes on, since a file that is
   both faulty and misshapen is malformed. *)

module V = Verified

type t = {
  version : int;
  size : int;
  requests : int;
  number : V.atom -> Numbers.positive;
  mutable fault : string option;
}

let create version (graph : V.instance) number =
  let size = List.length graph.nodes and requests = List.length graph.requests in
  { version = Z.to_int version; size; requests; number; fault = None }

let reject context reason = if context.fault = None then context.fault <- Some reason

let numbered context id =
  let v = context.number id in
  if Table.index v > context.size then reject context "an id is no node of the graph";
  v

let node context json = numbered context (Shape.verified V.an_id json)
let nodes context = Shape.list (node context)
let node_set context json = Table.of_set (nodes context json)
let pair context (a, b) = (numbered context a, numbered context b)
