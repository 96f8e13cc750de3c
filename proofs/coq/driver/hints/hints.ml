(* What the verified check asks for, and then checks. A fault here can only get a true claim
   rejected. The nodes are 1 to [size]. *)

module V = Verified

(* The apex over a chord is the farthest node short of its end that its start is joined to. *)
let draw size order edges =
  let at = Array.of_list (if order = [] then [ Table.node 1 ] else order) in
  let place = Array.make (max size 1 + 1) 0 and ahead = Array.map (fun _ -> []) at in
  Array.iteri (fun i v -> place.(Table.index v) <- i) at;
  let span (a, b) =
    let i = place.(Table.index a) and j = place.(Table.index b) in
    (min i j, max i j)
  in
  let spans = List.sort compare (List.map span edges) in
  List.iter (fun (i, j) -> if i < j then ahead.(i) <- j :: ahead.(i)) spans;
  let rec apex i j =
    match ahead.(i) with
    | [] -> i + 1
    | m :: nearer ->
        ahead.(i) <- nearer;
        if m < j then m else apex i j
  in
  let rec under i j =
    if j - i < 2 then V.Side
    else
      let m = apex i j in
      V.Triangle (at.(m), under i m, under m j)
  in
  let last = Array.length at - 1 in
  let places = Table.of_nodes (fun v -> Z.of_int place.(v)) (List.init size succ) in
  { V.places; first_node = at.(0); last_node = at.(last); shape = under 0 last }

let hang size edges =
  let near = Array.make (size + 1) [] and depth = Array.make (size + 1) Z.zero in
  let add a b = near.(Table.index a) <- Table.index b :: near.(Table.index a) in
  List.iter (fun (a, b) -> add a b; add b a) edges;
  let root = Array.make (size + 1) 0 and nodes = List.init size succ in
  let rec visit top level v =
    if root.(v) = 0 then (
      root.(v) <- top;
      depth.(v) <- level;
      List.iter (visit top (Z.succ level)) near.(v))
  in
  List.iter (fun v -> visit v Z.zero v) nodes;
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
