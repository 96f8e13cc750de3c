(* Balanced search trees over nodes, in the form that the verified code reads. *)

let node v = Numbers.positive (Z.of_int v)
let index v = Z.to_int (Numbers.of_positive v)

let of_nodes value nodes =
  let sorted = Array.of_list (List.sort_uniq Int.compare nodes) in
  let rec between low high =
    if low >= high then Verified.Empty
    else
      let middle = (low + high) / 2 in
      let v = sorted.(middle) in
      Verified.Entry (between low middle, node v, value v, between (middle + 1) high)
  in
  between 0 (Array.length sorted)

let of_set nodes = of_nodes (fun _ -> true) (Lists.map index nodes)
