(* The hint for many distances in one graph: which of three ways is likely to be quickest. *)

module Nodes = Set.Make (Int)

let thin_degree = 4
let steps_of_a_pair = 1000. (* about what one pair costs without a dissection *)

(* Whether removing nodes of low degree, and joining their neighbours, leaves next to nothing. *)
let is_thin steps =
  let ends out = Nodes.of_list (Lists.map (fun (w, _) -> Table.index w) out) in
  let near = Array.map ends steps and left = ref (Array.length steps) in
  let degree = Array.map Nodes.cardinal near and queue = Queue.create () in
  let join v w =
    let fresh = Nodes.filter (fun x -> x <> w && not (Nodes.mem x near.(w))) near.(v) in
    near.(w) <- Nodes.union fresh (Nodes.remove v near.(w));
    degree.(w) <- degree.(w) + Nodes.cardinal fresh - 1;
    Queue.add w queue
  in
  for most = 2 to thin_degree do
    Array.iteri (fun v _ -> Queue.add v queue) near;
    while not (Queue.is_empty queue) do
      let v = Queue.pop queue in
      if degree.(v) <= most then (
        Nodes.iter (join v) near.(v);
        degree.(v) <- max_int;
        decr left)
    done
  done;
  float !left <= sqrt (float (Array.length steps))

(* Whether some nodes are many edges apart, as in a mesh and unlike in a random graph. *)
let is_wide out into =
  let seen = Array.map (fun _ -> false) out in
  let is_new v = (not seen.(v)) && (seen.(v) <- true; true) in
  let around v = Lists.map (fun (w, _) -> Table.index w) (List.rev_append out.(v) into.(v)) in
  let rec depth so_far layer =
    match List.filter is_new layer with
    | [] -> so_far
    | fresh -> depth (so_far + 1) (List.concat_map around fresh)
  in
  let many = 2 * Z.numbits (Z.of_int (Array.length out)) in
  List.exists (fun v -> depth 0 [ v ] > many) (Lists.init (Array.length out) Fun.id)

(* The nodes are 1 to [size]. *)
let survey size ahead behind one_way edges pairs =
  let sources = List.sort_uniq Int.compare (Lists.map (fun ((s, _), _) -> Table.index s) pairs) in
  let count items = float (List.length items) in (* in a browser, an int has only 32 bits *)
  let few_sources = count sources *. count edges <= steps_of_a_pair *. count pairs in
  if pairs = [] || (few_sources && not one_way) then None
  else
    let out = Array.make (size + 1) [] in
    let into = if one_way then Array.make (size + 1) [] else out in
    let add steps a b length = steps.(Table.index a) <- (b, length) :: steps.(Table.index a) in
    List.iter (fun ((a, b), length) -> add out a b length; add into b a length) edges;
    if (not one_way) && is_thin out then None
    else if is_wide out into then
      let add_up = List.fold_left (fun sum (_, n) -> Z.add sum n) in
      let no_way = add_up (add_up Z.one edges) pairs in
      let (first, _), _ = List.hd pairs in
      Some (Landmarks.survey ahead out into no_way (Table.index first))
    else Some ([], Search.from_both_ends ahead behind (Array.get out) (Array.get into))
