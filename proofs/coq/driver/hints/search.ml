(* The hint for one distance: Dijkstra's search, which stops at the target or the cap. *)

(* A pairing heap of nodes, the nearest first. *)
type heap = Nothing | Nearest of Z.t * int * heap list

let meld a b =
  match (a, b) with
  | Nothing, heap | heap, Nothing -> heap
  | Nearest (d, v, below_a), Nearest (e, w, below_b) ->
      if Z.lt d e then Nearest (d, v, b :: below_a) else Nearest (e, w, a :: below_b)

let rec meld_all = function
  | [] -> Nothing
  | [ heap ] -> heap
  | a :: b :: rest -> meld (meld a b) (meld_all rest)

(* The nodes are 1 to [size]. A distance counts only if it has the mark of the search in hand. *)
let nearest size =
  let distance = Array.make (size + 1) Z.zero and marks = Array.make (size + 1) 0 in
  let mark = ref 0 in
  fun steps_from source target cap ->
    incr mark;
    let best = ref cap in
    let reach from heap (node, length) =
      let v = Table.index node and d = Z.add from length in
      if Z.geq d !best || (marks.(v) = !mark && Z.geq d distance.(v)) then heap
      else (
        marks.(v) <- !mark;
        distance.(v) <- d;
        if Numbers.Positive.equal node target then best := d;
        meld heap (Nearest (d, v, [])))
    in
    let rec settle settled = function
      | Nearest (d, v, below) when Z.lt d !best ->
          if Z.gt d distance.(v) then settle settled (meld_all below)
          else
            let steps = steps_from (Table.node v) in
            settle (v :: settled) (List.fold_left (reach d) (meld_all below) steps)
      | _ -> settled
    in
    let settled = settle [] (reach Z.zero Nothing (source, Z.zero)) in
    (!best, Table.of_nodes (Array.get distance) settled)
