(* The hints for demands in a forest; see Rerouting.v. The nodes are 1 to [size]. *)

module V = Verified

(* A root is its own parent. Each node also has a jump to an ancestor, so spaced that any ancestor
   is O(log n) jumps and steps away. A jump that is no step spans a step and two shorter jumps. *)
type t = { parent : int array; jump : int array; depth : int array }

let ends { V.ends = a, b; _ } = (Table.index a, Table.index b)
let units (link : V.link) = Z.cdiv link.size.qnum (Numbers.of_positive link.size.qden)

(* Call [visit parent node] for each node, after its parent. *)
let descend size edges visit =
  let near = Array.make (size + 1) [] and seen = Array.make (size + 1) false in
  let add a b = near.(Table.index a) <- Table.index b :: near.(Table.index a) in
  List.iter (fun (a, b) -> add a b; add b a) edges;
  let rec next = function
    | [] -> ()
    | (_, v) :: waiting when seen.(v) -> next waiting
    | (up, v) :: waiting ->
        seen.(v) <- true;
        visit up v;
        next (List.fold_left (fun waiting w -> (v, w) :: waiting) waiting near.(v))
  in
  for v = 1 to size do next [ (v, v) ] done

let hang size links =
  let make () = Array.make (size + 1) 0 in
  let { parent; jump; depth } as forest = { parent = make (); jump = make (); depth = make () } in
  let span v = depth.(v) - depth.(jump.(v)) in
  let visit up v =
    parent.(v) <- up;
    depth.(v) <- (if up = v then 0 else depth.(up) + 1);
    jump.(v) <- (if up <> v && span up = span jump.(up) then jump.(jump.(up)) else up)
  in
  descend size (Lists.map (fun link -> link.V.ends) links) visit;
  forest

(* The nodes from [a] to [b] by jumps and steps. Between two trees, it steps from root to root. *)
let walk { parent; jump; depth } a b =
  let up v other = if depth.(jump.(v)) >= depth.(other) then jump.(v) else parent.(v) in
  let rec climb a from_a b to_b =
    if a = b then List.rev_append from_a (b :: to_b)
    else if depth.(a) > depth.(b) then climb (up a b) (a :: from_a) b to_b
    else if depth.(a) < depth.(b) then climb a from_a (up b a) (b :: to_b)
    else if depth.(a) = 0 then List.rev_append from_a (a :: b :: to_b)
    else
      let next = if jump.(a) <> jump.(b) then jump else parent in
      climb next.(a) (a :: from_a) next.(b) (b :: to_b)
  in
  climb a [] b []

module Deepest = Map.Make (struct
  type t = int * int

  let compare (d, v) (e, w) = if d = e then Int.compare v w else Int.compare e d
end)

(* The walks for some demands, and the load that they leave on the link above each node. *)
let spread ({ parent; jump; depth } as forest) demands =
  let walks = ref [] and on_jump = ref Deepest.empty and on_link = Hashtbl.create 16 in
  let more units before = Some (Z.add units (Option.value before ~default:Z.zero)) in
  let rec load units = function
    | a :: (b :: _ as rest) ->
        let v, above = if depth.(a) > depth.(b) then (a, b) else (b, a) in
        if above = parent.(v) then
          Hashtbl.replace on_link v (Option.get (more units (Hashtbl.find_opt on_link v)))
        else if above = jump.(v) then
          on_jump := Deepest.update (depth.(v), v) (more units) !on_jump;
        load units rest
    | _ -> ()
  in
  let send moved nodes =
    let via = Lists.map Table.node (List.tl nodes) in
    walks := { V.start = Table.node (List.hd nodes); via; moved } :: !walks;
    load moved nodes
  in
  List.iter
    (fun link -> send (units link) (walk forest (fst (ends link)) (snd (ends link))))
    demands;
  while not (Deepest.is_empty !on_jump) do
    let ((_, v) as key), moved = Deepest.min_binding !on_jump in
    on_jump := Deepest.remove key !on_jump;
    send moved [ v; parent.(v); jump.(parent.(v)); jump.(v) ]
  done;
  (!walks, on_link)

let reroute size links =
  let forest = hang size links in
  fun demands -> fst (spread forest demands)

let tightest size links demands =
  let ({ parent; depth; _ } as forest) = hang size links in
  let _, on_link = spread forest demands in
  let tighter ((most, room, _) as best) link =
    let a, b = ends link in
    let v = if depth.(a) > depth.(b) then a else b in
    let load = Option.value (Hashtbl.find_opt on_link v) ~default:Z.zero in
    if Z.gt (Z.mul most (units link)) (Z.mul load room) then best else (load, units link, v)
  in
  let _, _, top = List.fold_left tighter (Z.zero, Z.one, 0) links in
  let below = Array.init (size + 1) (( = ) top) and nodes = Lists.init size succ in
  let inherit_side v = below.(v) <- below.(v) || below.(parent.(v)) in
  List.iter inherit_side (List.sort (fun v w -> Int.compare depth.(v) depth.(w)) nodes);
  Table.of_nodes (Array.get below) nodes
