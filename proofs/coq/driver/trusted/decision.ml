(* The words for a claimed number. The verified judge has decided it, so nothing here affects the
   exit code. *)

open Words
module V = Verified

type asked = { claim : V.claimed_number; kind : string; written : string }

let kinds = [ ("value", V.ClaimedValue); ("bound", V.ClaimedBound); ("optimum", V.ClaimedOptimum) ]
let wanted (claim : V.claimed_number) = if claim.to_be_proved then "proved" else "refuted"

(* A clause for each end of the enclosure, if it has that end. *)
let ends (question : V.question) (shown : V.enclosure) =
  let r = question.flags and p = question.claimed_problem in
  let clause words v = List.map (fun v -> words ^ figure v) (Option.to_list v) in
  match question.minimize with
  | None ->
      let noun = if question.all_or_none then "all-or-none solution" else "solution" in
      ( clause "a routing earns " shown.best_value,
        clause ("no " ^ one ~noun r p ^ " earns more than ") shown.best_limit )
  | Some _ when shown.no_solution -> ([], [ "no " ^ one_full r p ^ " exists" ])
  | Some g ->
      ( clause ("a routing of every request has a " ^ measure g ^ " of at most ") shown.best_value,
        clause ("no " ^ one_full r p ^ " has a " ^ measure g ^ " below ") shown.best_limit )

let cause question shown (claim : V.claimed_number) =
  let value, limit = ends question shown in
  match (claim.its_kind, claim.to_be_proved) with
  | ClaimedValue, true | ClaimedBound, false -> value
  | ClaimedValue, false | ClaimedBound, true -> limit
  | ClaimedOptimum, _ -> value @ limit

let statement { kind; written; _ } outcome clauses =
  Printf.sprintf "the claimed %s %s is %s %s" kind written outcome (String.concat " and " clauses)

let sentence question shown asked =
  statement asked (wanted asked.claim ^ ", as") (cause question shown asked.claim)

(* Why the first claim that is not confirmed is not. *)
let complaint question shown all =
  let confirms = V.confirms (V.aim_of question) shown in
  let asked = List.find (fun one -> not (confirms one.claim)) all in
  let opposite = { asked.claim with to_be_proved = not asked.claim.to_be_proved } in
  let failed = "not " ^ wanted asked.claim ^ ": it is " in
  if confirms opposite then
    statement asked (failed ^ wanted opposite ^ ", as") (cause question shown opposite)
  else
    let value, limit = ends question shown in
    statement asked (failed ^ "left open, as the certificate shows only that") (value @ limit)
