(* The hint for one distance: searches from both ends, which stop when they meet or at the cap. *)

module V = Verified

let from_both_ends (ahead : Ball.t) (behind : Ball.t) next previous source target cap =
  let source = Table.index source and target = Table.index target in
  let best = ref (if source = target then Z.zero else cap) and lead = ref 0 in
  let onward (ball : Ball.t) (other : Ball.t) side v d =
    lead := !lead + side;
    if Z.lt d !best && Ball.improves ball v d then (
      Ball.reach ball v d ~key:d;
      if Ball.has other v then best := Z.min !best (Z.add d other.distance.(v)))
  in
  let forwards = onward ahead behind 1 and backwards = onward behind ahead (-1) in
  Ball.start ahead source ~key:Z.zero;
  Ball.start behind target ~key:Z.zero;
  while Z.lt (Z.add (Ball.radius ahead !best) (Ball.radius behind !best)) !best do
    if !lead <= 0 then Ball.leave ahead next forwards else Ball.leave behind previous backwards
  done;
  let level = Ball.radius ahead !best in
  let from_source v = ahead.distance.(v) and from_target v = Z.sub !best behind.distance.(v) in
  let below = List.filter (fun v -> Z.lt (from_source v) level) ahead.left in
  let above = List.filter (fun v -> Z.gt (from_target v) level) behind.left in
  let height v =
    if Ball.has ahead v && Z.lt (from_source v) level then from_source v else from_target v
  in
  { V.level; guides = []; heights = Table.of_nodes height (List.rev_append below above) }

let alone ahead behind next previous =
  from_both_ends ahead behind (fun v -> next (Table.node v)) (fun v -> previous (Table.node v))
