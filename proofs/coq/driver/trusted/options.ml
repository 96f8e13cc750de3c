(* The command line. *)

let version = "0.4.0"

let help =
  {|usage: outercheck-verified [OPTION]... CERT...

Check outerpaths certificates with a checker that is proved sound in Coq.
A file named - is standard input.

  --instance FILE   reject a certificate unless it is about the instance in this JSON file
  --require CLAIM   reject a certificate that does not prove this claim (may be repeated):
                    order, tree, routing, bound, proof, violated_cut, obstruction, partition,
                    congestion, full_routing, lower_bound, theorem-1.3, edp, all-routed,
                    not-routable, solution, optimal
  --max-ratio R     reject a certificate unless it proves that no solution earns more than
                    R times what its routing earns; with --minimize, that its value is at most
                    R times the least
  --proves KIND=V   reject a certificate unless it proves this claimed number (may be repeated):
                    value=V says that some solution is at least as good as V, bound=V that
                    none is better, and optimum=V both
  --refutes KIND=V  reject a certificate unless it shows that this claimed number is false
                    (may be repeated)
  --problem NAME    the problem that the claimed numbers are about: edp (the default) or anf
  --all-or-none     the claimed numbers are about solutions that serve every request in full
                    or are empty
  --minimize WHAT   mean the problem of serving every request in full at the least length,
                    congestion or number of rounds: length, congestion or rounds
  --directed        read each edge as an arc from its source to its target
  --node-disjoint   require that paths share no node, except where they all start or end
  --unsplittable    require that each request is served in full along one route, or not at all
  --json            print one line of JSON for each certificate
  --version         print the version and exit
  -h, --help        print this help and exit

The exit code is the highest over the files: 0 accepted, 1 rejected, 2 malformed or bad usage,
4 no verdict could be given.|}

type t = {
  files : string list;
  instance : string option;
  required : string list;
  max_ratio : string option;
  minimize : string option;
  proves : Decision.asked list;
  refutes : Decision.asked list;
  problem : string option;
  all_or_none : bool;
  restrictions : string list;
  json : bool;
}

(* The text to print in place of a verdict. *)
exception Asked of string
exception Misused of string

let misused format = Printf.ksprintf (fun reason -> raise (Misused reason)) format
let from place word = String.sub word place (String.length word - place)
let takes_value option =
  List.mem option [ "--instance"; "--require"; "--max-ratio"; "--minimize" ]
  || List.mem option [ "--proves"; "--refutes"; "--problem" ]

let once option before value =
  if before = None then Some value else misused "%s is given twice" option

let problems = [ ("edp", Verified.Edp); ("anf", Verified.Anf) ]

let claimed_number option to_be_proved word =
  match String.split_on_char '=' word with
  | [ kind; written ] when List.mem_assoc kind Decision.kinds ->
      let its_number =
        try Instance.exact (Shape.rational written)
        with Json.Malformed reason -> misused "%s: %s" option reason
      in
      let its_kind = List.assoc kind Decision.kinds in
      { Decision.claim = { its_kind; its_number; to_be_proved }; kind; written }
  | _ -> misused "%s needs value=V, bound=V or optimum=V" option

let rec read o = function
  | [] -> o
  | "--" :: files -> { o with files = o.files @ files }
  | ("-h" | "--help") :: _ -> raise (Asked help)
  | "--version" :: _ -> raise (Asked ("outercheck-verified " ^ version))
  | "--json" :: rest -> read { o with json = true } rest
  | "--instance" :: file :: rest ->
      read { o with instance = once "--instance" o.instance file } rest
  | "--max-ratio" :: r :: rest -> read { o with max_ratio = once "--max-ratio" o.max_ratio r } rest
  | "--minimize" :: goal :: rest ->
      if not (List.mem_assoc goal Instance.goals) then misused "%S is not an objective" goal;
      read { o with minimize = once "--minimize" o.minimize goal } rest
  | "--proves" :: word :: rest ->
      read { o with proves = o.proves @ [ claimed_number "--proves" true word ] } rest
  | "--refutes" :: word :: rest ->
      read { o with refutes = o.refutes @ [ claimed_number "--refutes" false word ] } rest
  | "--problem" :: name :: rest ->
      if not (List.mem_assoc name problems) then misused "%S is not a problem" name;
      read { o with problem = once "--problem" o.problem name } rest
  | "--all-or-none" :: rest -> read { o with all_or_none = true } rest
  | "--require" :: claim :: rest ->
      if not (List.mem claim Report.claim_names) then misused "%S is not the name of a claim" claim;
      read { o with required = o.required @ [ claim ] } rest
  | word :: rest when List.mem word (List.map (( ^ ) "--") Proof.restriction_names) ->
      read { o with restrictions = from 2 word :: o.restrictions } rest
  | file :: rest when file = "-" || not (String.starts_with ~prefix:"-" file) ->
      let o = read o rest in
      { o with files = file :: o.files }
  | word :: rest -> (
      match String.index_opt word '=' with
      | Some i when takes_value (String.sub word 0 i) ->
          read o (String.sub word 0 i :: from (i + 1) word :: rest)
      | _ when takes_value word -> misused "%s needs a value" word
      | _ -> misused "%S is not an option" word)

let parse words =
  let none =
    { files = []; instance = None; required = []; max_ratio = None; minimize = None;
      proves = []; refutes = []; problem = None; all_or_none = false;
      restrictions = []; json = false }
  in
  let o = read none words in
  if o.files = [] then misused "no certificate is named";
  if o.minimize = Some "congestion" && List.mem "node-disjoint" o.restrictions then
    misused "%s" Proof.no_congestion;
  if o.proves = [] && o.refutes = [] && (o.problem <> None || o.all_or_none) then
    misused "--problem and --all-or-none need --proves or --refutes";
  if o.minimize = Some "rounds" && o.problem = Some "anf" then
    misused "--problem anf cannot be combined with --minimize rounds, which needs whole paths";
  if List.length (List.filter (( = ) "-") (Option.to_list o.instance @ o.files)) > 1 then
    misused "standard input can be read only once";
  o
