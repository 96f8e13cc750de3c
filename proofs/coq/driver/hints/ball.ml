(* The state of one of Dijkstra's searches, which is used again by the next. *)

(* A pairing heap of nodes, the least key first. *)
type heap = Nothing | Least of Z.t * int * heap list

let meld a b =
  match (a, b) with
  | Nothing, heap | heap, Nothing -> heap
  | Least (d, v, below_a), Least (e, w, below_b) ->
      if Z.lt d e then Least (d, v, b :: below_a) else Least (e, w, a :: below_b)

let meld_all heaps =
  let rec in_pairs paired = function
    | a :: b :: rest -> in_pairs (meld a b :: paired) rest
    | rest -> List.fold_left (fun all heap -> meld heap all) Nothing (rest @ paired)
  in
  in_pairs [] heaps

type t = {
  distance : Z.t array;
  marks : int array;  (* [mark] if the search in hand has reached the node, and 1 more once left *)
  mutable mark : int;
  mutable waiting : heap;
  mutable left : int list;
}

(* The nodes are 1 to [size]. *)
let create size =
  let distance = Array.make (size + 1) Z.zero and marks = Array.make (size + 1) 0 in
  { distance; marks; mark = 0; waiting = Nothing; left = [] }

let has ball v = ball.marks.(v) >= ball.mark
let improves ball v d = (not (has ball v)) || Z.lt d ball.distance.(v)

let reach ball v d ~key =
  ball.marks.(v) <- ball.mark;
  ball.distance.(v) <- d;
  ball.waiting <- meld ball.waiting (Least (key, v, []))

let start ball v ~key =
  ball.mark <- ball.mark + 2;
  ball.waiting <- Nothing;
  ball.left <- [];
  reach ball v Z.zero ~key

(* The least key that waits, but no more than [cap]. *)
let radius ball cap = match ball.waiting with Nothing -> cap | Least (key, _, _) -> Z.min key cap

(* Take the first waiting node. Unless it was left before, give its steps to [onward]. *)
let leave ball steps_from onward =
  match ball.waiting with
  | Nothing -> ()
  | Least (_, v, below) ->
      ball.waiting <- meld_all below;
      if ball.marks.(v) = ball.mark then (
        ball.marks.(v) <- ball.mark + 1;
        ball.left <- v :: ball.left;
        let d = ball.distance.(v) in
        List.iter (fun (w, length) -> onward (Table.index w) (Z.add d length)) (steps_from v))
