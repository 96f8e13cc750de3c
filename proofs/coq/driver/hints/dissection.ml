(* The hint that answers many distances at once; see Distances.v. *)

module V = Verified
module Nodes = Set.Make (Int)

(* Nodes by a key, the least first. *)
module Heap = Set.Make (struct
  type t = Z.t * int

  let compare (d, v) (e, w) = match Z.compare d e with 0 -> Int.compare v w | order -> order
end)

type question = { source : int; target : int; mutable answer : Z.t }

type graph = {
  arcs : (int * Z.t) list array;
  rank : int array;  (* when each node is eliminated *)
  part : int array;  (* the mark of the last part that held each node *)
  mutable mark : int;  (* the mark of the part in hand *)
}

(* Joining more neighbours than this costs more than a better order would save. *)
let most_joined = 32

(* Eliminate a node of least degree, again and again, and join its neighbours. *)
let elimination_ranks arcs =
  let size = Array.length arcs in
  let near = Array.mapi (fun v out -> Nodes.remove v (Nodes.of_list (Lists.map fst out))) arcs in
  let degree = Array.map Nodes.cardinal near and rank = Array.make size 0 in
  let entry v = (Z.of_int degree.(v), v) in
  let queue = ref (Heap.of_list (Lists.init size entry)) in
  for turn = 0 to size - 1 do
    let _, v = Heap.min_elt !queue in
    queue := Heap.remove (entry v) !queue;
    rank.(v) <- turn;
    let joined = if degree.(v) <= most_joined then near.(v) else Nodes.empty in
    let update w =
      let fresh = Nodes.filter (fun x -> x <> w && not (Nodes.mem x near.(w))) joined in
      queue := Heap.remove (entry w) !queue;
      near.(w) <- Nodes.union fresh (Nodes.remove v near.(w));
      degree.(w) <- degree.(w) + Nodes.cardinal fresh - 1;
      queue := Heap.add (entry w) !queue
    in
    Nodes.iter update near.(v)
  done;
  rank

let focus g nodes =
  g.mark <- g.mark + 1;
  List.iter (fun v -> g.part.(v) <- g.mark) nodes

let in_focus g v = g.part.(v) = g.mark
let neighbours g v = List.filter (fun (w, _) -> in_focus g w) g.arcs.(v)

let distances_from g hub =
  let distance = Hashtbl.create 16 in
  let rec settle queue =
    match Heap.min_elt_opt queue with
    | None -> Hashtbl.find distance
    | Some ((d, v) as nearest) ->
        let queue = Heap.remove nearest queue in
        let reach queue (w, length) =
          if Hashtbl.mem distance w then queue else Heap.add (Z.add d length, w) queue
        in
        if Hashtbl.mem distance v then settle queue
        else (
          Hashtbl.add distance v d;
          settle (List.fold_left reach queue (neighbours g v)))
  in
  settle (Heap.singleton (Z.zero, hub))

(* The components of the part in focus. It leaves no node in focus. *)
let components g nodes =
  let rec grow found = function
    | [] -> found
    | v :: rest when not (in_focus g v) -> grow found rest
    | v :: rest ->
        g.part.(v) <- 0;
        grow (v :: found) (List.fold_left (fun rest (w, _) -> w :: rest) rest g.arcs.(v))
  in
  List.filter_map (fun v -> if in_focus g v then Some (grow [] [ v ]) else None) nodes

(* Nodes that leave no part larger than half of a connected graph. Take the nodes by rank, until
   one completes a connected set of more than half: it and the set's neighbours will do. *)
let separator g nodes =
  let by_rank = Array.of_list (List.sort (fun v w -> Int.compare g.rank.(v) g.rank.(w)) nodes) in
  let around i =
    focus g (Array.to_list (Array.sub by_rank 0 (i + 1)));
    List.find_opt (fun set -> 2 * List.length set > Array.length by_rank) (components g nodes)
  in
  let rec least low high =
    let middle = (low + high) / 2 in
    if low = high then low
    else if around middle = None then least (middle + 1) high
    else least low middle
  in
  let last = least 0 (Array.length by_rank - 1) in
  let set = Option.get (around last) and v = by_rank.(last) in
  focus g nodes;
  let later (w, _) = if g.rank.(w) > g.rank.(v) then Some w else None in
  v :: List.sort_uniq Int.compare (List.filter_map later (List.concat_map (neighbours g) set))

(* Each step takes the nodes that are left, the open questions, the hubs already chosen, and the
   steps [above], which each wait for the rest of the plan. *)
let rec dissect g nodes questions hubs above =
  focus g nodes;
  split g (components g nodes) questions hubs above

and split g parts questions hubs above =
  let nodes = Lists.concat parts in
  focus g nodes;
  let questions = List.filter (fun q -> in_focus g q.source && in_focus g q.target) questions in
  match (questions, parts) with
  | [], _ -> List.fold_left (fun rest step -> step rest) V.Done above
  | _, [ _ ] -> through_hub g nodes questions above (List.filter (in_focus g) hubs)
  | _ ->
      let half parity = List.filteri (fun i _ -> i mod 2 = parity) parts in
      let size parts = List.fold_left (fun sum part -> sum + List.length part) 0 parts in
      (* Only the inner side takes stack, here and in the check, so it is the smaller. *)
      let smaller = if 2 * size (half 0) <= size parts then 0 else 1 in
      let side = Table.of_nodes (fun _ -> true) (Lists.concat (half smaller)) in
      let inner = split g (half smaller) questions hubs [] in
      let step outer = V.Parts (side, inner, outer) in
      split g (half (1 - smaller)) questions hubs (step :: above)

and through_hub g nodes questions above = function
  | [] ->
      let sources = List.sort_uniq Int.compare (Lists.map (fun q -> q.source) questions) in
      let halving = separator g nodes in
      let fewer = if List.compare_lengths sources halving <= 0 then sources else halving in
      through_hub g nodes questions above fewer
  | hub :: hubs ->
      let distance = distances_from g hub in
      let improve q = q.answer <- Z.min q.answer (Z.add (distance q.source) (distance q.target)) in
      List.iter improve questions;
      let potential = Table.of_nodes distance nodes in
      let step rest = V.Hub (Table.node hub, potential, rest) in
      dissect g (List.filter (( <> ) hub) nodes) questions hubs (step :: above)

(* The nodes are 1 to [size]. *)
let dissect size edges pairs =
  let arcs = Array.make (size + 1) [] in
  let add a b length = arcs.(Table.index a) <- (Table.index b, length) :: arcs.(Table.index a) in
  List.iter (fun ((a, b), length) -> add a b length; add b a length) edges;
  let g = { arcs; rank = elimination_ranks arcs; part = Array.make (size + 1) 0; mark = 0 } in
  let question ((s, t), cap) = { source = Table.index s; target = Table.index t; answer = cap } in
  let questions = Lists.map question pairs in
  let plan = dissect g (Lists.init size succ) questions [] [] in
  (Lists.map (fun q -> q.answer) questions, plan)
