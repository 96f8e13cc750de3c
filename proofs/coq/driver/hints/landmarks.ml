(* The hint for distances in a mesh: the algorithm A*, guided by a few whole searches. *)

module V = Verified

let landmarks = 8
let guides_of_a_search = 3

(* [no_way] is more than every distance and every cap. *)
let whole_search (ball : Ball.t) steps no_way start =
  let onward v d = if Ball.improves ball v d then Ball.reach ball v d ~key:d in
  Ball.start ball start ~key:Z.zero;
  while Z.lt (Ball.radius ball no_way) no_way do
    Ball.leave ball (Array.get steps) onward
  done;
  Array.mapi (fun v d -> if Ball.has ball v then d else no_way) ball.distance

(* For each landmark, the distances from it and to it. Each is the farthest from those before. *)
let choose ball out into no_way first =
  let nearest = Array.map (fun _ -> no_way) out in
  let rec from landmark count =
    let away = whole_search ball out no_way landmark and farthest = ref landmark in
    let back = if into == out then away else whole_search ball into no_way landmark in
    Array.iteri (fun v d -> nearest.(v) <- Z.min nearest.(v) d) away;
    let try_node v d = if Z.lt d no_way && Z.gt d nearest.(!farthest) then farthest := v in
    Array.iteri try_node nearest;
    (away, back) :: (if count = 1 then [] else from !farthest (count - 1))
  in
  from first landmarks

let guided (ball : Ball.t) out chosen potentials source target cap =
  let source = Table.index source and target = Table.index target in
  let rise (_, p) v = Z.sub p.(target) p.(v) in
  let steepest = List.sort (fun p q -> Z.compare (rise q source) (rise p source)) potentials in
  let guides = List.filteri (fun i _ -> i < guides_of_a_search) steepest in
  let key v d = Z.add d (List.fold_left (fun most p -> Z.max most (rise p v)) Z.zero guides) in
  let by_landmark best (away, back) = Z.min best (Z.add back.(source) away.(target)) in
  let best = ref (if source = target then Z.zero else List.fold_left by_landmark cap chosen) in
  let onward v d =
    if Ball.improves ball v d then (
      Ball.reach ball v d ~key:(key v d);
      if v = target then best := Z.min !best d)
  in
  Ball.start ball source ~key:(key source Z.zero);
  while Z.lt (Ball.radius ball !best) !best do
    Ball.leave ball (Array.get out) onward
  done;
  let dug = List.filter (fun v -> Z.lt (key v ball.distance.(v)) !best) ball.left in
  let lifted (i, p) = (Z.of_int i, Z.sub !best p.(target)) in
  let heights = Table.of_nodes (Array.get ball.distance) dug in
  { V.level = !best; guides = Lists.map lifted guides; heights }

(* The potentials as tables, and the searches that they guide. *)
let survey ball out into no_way first =
  let chosen = choose ball out into no_way first in
  let potentials = List.concat_map (fun (away, back) -> [ away; Array.map Z.neg back ]) chosen in
  let nodes = Lists.init (Array.length out - 1) succ in
  ( Lists.map (fun p -> Table.of_nodes (Array.get p) nodes) potentials,
    guided ball out chosen (Lists.mapi (fun i p -> (i, p)) potentials) )
