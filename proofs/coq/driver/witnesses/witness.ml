(* The witness of each section, as docs/certificates.md gives it. What a section claims is read by
   verified code, so a fault here can only get a file refused or rejected. *)

open Shape
module V = Verified

let bound context json =
  let link json =
    only [ "source"; "target"; "length" ] json;
    let ends = Context.pair context (verified V.two_ends json) in
    { V.ends; size = required json "length" number }
  in
  only [ "value"; "lengths" ] json;
  V.EdgeLengths (default [] json "lengths" (list link))

let side keys context json =
  only keys json;
  V.NodeSet (Z.zero, required json "nodes" (Context.node_set context))

let steps_along way =
  let step (last, steps) v = (v, (last, v) :: steps) in
  match way with [] -> [] | first :: rest -> List.rev (snd (List.fold_left step (first, []) rest))

(* The ways are not empty. *)
let subdivision ~is_k4 ways =
  let first = List.hd and last way = List.hd (List.rev way) in
  let ascending way = if first way < last way then way else List.rev way in
  let by_ends p q = compare (first p, last p) (first q, last q) in
  let ways = List.sort by_ends (List.map ascending ways) in
  let corners = List.sort_uniq compare (List.map first ways @ List.map last ways) in
  let inner way = Lists.map fst (steps_along (List.tl way)) in
  match (corners, ways) with
  | _ when not (V.distinct (corners @ Lists.concat_map inner ways)) -> None
  | [ a; b; c; d ], _ when is_k4 ->
      Some (V.Subdivision (K4 (a, b, c, d), List.map steps_along ways))
  | [ a; b ], [ _ :: x :: _; _ :: y :: _; _ :: z :: _ ] when not is_k4 ->
      let halves way = [ [ List.hd (steps_along way) ]; steps_along (List.tl way) ] in
      Some (V.Subdivision (K23 (a, b, x, y, z), List.concat_map halves ways))
  | _ -> None

let obstruction context json =
  only [ "kind"; "paths" ] json;
  let is_k4 = required json "kind" (one_of [ ("K4", true); ("K2,3", false) ]) in
  let ways = required json "paths" (list (Context.nodes context)) in
  let found = if List.length ways > 6 || List.mem [] ways then None else subdivision ~is_k4 ways in
  Option.value found ~default:(V.Faulty (text "the paths are no subdivision of that kind"))

let reader = function
  | "bound" -> bound
  | "proof" -> Proof.read
  | "violated_cut" -> side [ "nodes" ]
  | "obstruction" -> obstruction
  | "congestion" -> side [ "edges"; "nodes"; "value" ]
  | "lower_bound" -> Proof.lower_bound
  | _ -> fun _ _ -> V.NoWitness

let read version graph number key json =
  let context = Context.create version graph number in
  match reader (String.of_seq (List.to_seq key)) context json with
  | exception Misshapen reason -> V.Misshapen reason
  | witness -> Option.fold context.fault ~none:witness ~some:(fun why -> V.Faulty (text why))
