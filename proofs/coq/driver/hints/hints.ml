(* What the verified check asks for, and then checks. A fault here can only get a true claim
   rejected. The nodes are 1 to [size]. *)

module V = Verified

(* At each node, cut off corners back to the farthest node that it is joined to. *)
let draw size order edges =
  let at = Array.of_list (if order = [] then [ Table.node 1 ] else order) in
  let place = Array.make (max size 1 + 1) 0 and farthest = Array.mapi (fun i _ -> i) at in
  Array.iteri (fun i v -> place.(Table.index v) <- i) at;
  let join (a, b) =
    let i = place.(Table.index a) and j = place.(Table.index b) in
    farthest.(max i j) <- min farthest.(max i j) (min i j)
  in
  List.iter join edges;
  let last = Array.length at - 1 in
  farthest.(last) <- 0;
  let rec from pen behind strokes =
    match behind with
    | corner :: earlier when corner > farthest.(pen) -> from pen earlier (V.Triangle :: strokes)
    | _ when pen = last -> List.rev strokes
    | _ -> from (pen + 1) (pen :: behind) (V.Side at.(pen + 1) :: strokes)
  in
  let places = Table.of_nodes (fun v -> Z.of_int place.(v)) (Lists.init size succ) in
  { V.places; first_node = at.(0); strokes = from 0 [] [] }

let hang size edges =
  let depth = Array.make (size + 1) Z.zero and root = Array.make (size + 1) 0 in
  let visit up v =
    root.(v) <- (if up = v then v else root.(up));
    depth.(v) <- (if up = v then Z.zero else Z.succ depth.(up))
  in
  Forest.descend size edges visit;
  let nodes = Lists.init size succ in
  let roots = Table.of_nodes (fun v -> Table.node root.(v)) nodes in
  { V.depths = Table.of_nodes (Array.get depth) nodes; roots }

let measure size =
  let ahead = Ball.create size and behind = Ball.create size in
  let search = Search.alone ahead behind and survey = Survey.survey size ahead behind in
  { V.dissect = Dissection.dissect size; search; survey }

let on_nodes size =
  {
    V.measure = measure size;
    draw = draw size;
    hang = hang size;
    in_forest = { reroute = Forest.reroute size; tightest = Forest.tightest size };
  }
