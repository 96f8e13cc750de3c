(* The words for numbers, problems and objectives. *)

module V = Verified

let figure { V.qnum; qden } = Q.to_string (Q.make qnum (Numbers.of_positive qden))

let names (r : V.restrictions) =
  let chosen =
    List.combine Proof.restriction_names [ r.directed; r.node_disjoint; r.unsplittable ]
  in
  List.map fst (List.filter snd chosen)

let kind noun r problem = String.concat " " (names r @ [ problem; noun ])
let one ?(noun = "solution") r p = kind noun r (if p = V.Edp then "edp" else "anf")
let any ?(noun = "solution") r p = kind noun r (if p = V.Edp then "edp" else "edp or anf")
let one_full = one ~noun:"routing of every request"
let any_full = any ~noun:"routing of every request"

let objective = function
  | V.LeastLength _ -> "length"
  | LeastCongestion -> "congestion"
  | FewestRounds -> "rounds"

let measure = function V.FewestRounds -> "number of rounds" | goal -> objective goal
