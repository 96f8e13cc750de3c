(* The command line, as the [options] of ReportSpec.v and the names of the files. *)

module V = Verified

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
  --print-instance  also print the certificate's instance as it was read, as instance JSON
  --json            print one line of JSON for each certificate
  --version         print the version and exit
  -h, --help        print this help and exit

The exit code is the highest over the files: 0 accepted, 1 rejected, 2 malformed or bad usage,
4 no verdict could be given.|}

type t = { files : string list; instance : string option; asked : V.options }

(* The text to print in place of a verdict. *)
exception Asked of string
exception Misused of string

let misused format = Printf.ksprintf (fun reason -> raise (Misused reason)) format
let chars word = List.of_seq (String.to_seq word)
let text word = V.text_of (chars word)

let is_switch option =
  List.mem option [ "--directed"; "--node-disjoint"; "--unsplittable"; "--all-or-none" ]
  || List.mem option [ "--json"; "--print-instance" ]

let takes_value option =
  List.mem option [ "--instance"; "--require"; "--max-ratio"; "--minimize" ]
  || List.mem option [ "--proves"; "--refutes"; "--problem" ]

(* Each option with its value, and each file with the option "". *)
let rec pairs = function
  | [] -> []
  | "--" :: files -> List.map (fun file -> ("", file)) files
  | ("-h" | "--help") :: _ -> raise (Asked help)
  | "--version" :: _ -> raise (Asked ("outercheck-verified " ^ version))
  | option :: value :: rest when takes_value option -> (option, value) :: pairs rest
  | option :: rest when is_switch option -> (option, "") :: pairs rest
  | file :: rest when file = "-" || not (String.starts_with ~prefix:"-" file) ->
      ("", file) :: pairs rest
  | word :: rest -> (
      match String.split_on_char '=' word with
      | [ option ] when takes_value option -> misused "%s needs a value" option
      | option :: value when takes_value option -> (option, String.concat "=" value) :: pairs rest
      | _ -> misused "%S is not an option" word)

let named what choices word =
  try List.assoc (chars word) choices with Not_found -> misused "%S is not %s" word what

let claim word = named "the name of a claim" (List.combine V.claim_names V.claim_names) word

let claimed_number option word =
  match String.split_on_char '=' word with
  | [ kind; written ] -> (
      match V.rational (text written) with
      | Read _ ->
          let kind = named "value, bound or optimum" V.number_kinds kind in
          ((option = "--proves", kind), text written)
      | Malformed _ -> misused "%s: %S is no number, or is past a limit" option written)
  | _ -> misused "%s needs value=V, bound=V or optimum=V" option

let parse words =
  let given = pairs words in
  let has option = List.mem_assoc option given in
  let all option = List.map snd (List.filter (fun (name, _) -> name = option) given) in
  let once option =
    if List.length (all option) > 1 then misused "%s is given twice" option;
    List.assoc_opt option given
  in
  let numbers option = List.map (claimed_number option) (all option) in
  let files = all "" and instance = once "--instance" in
  let asked : V.options =
    {
      restricted_to =
        { directed = has "--directed"; node_disjoint = has "--node-disjoint";
          unsplittable = has "--unsplittable" };
      to_minimize = Option.map (named "an objective" V.costs) (once "--minimize");
      claims_required = List.map claim (all "--require");
      ratio_asked = Option.map text (once "--max-ratio");
      numbers_asked = numbers "--proves" @ numbers "--refutes";
      numbers_problem =
        named "a problem" V.problems (Option.value (once "--problem") ~default:"edp");
      numbers_all_or_none = has "--all-or-none";
      in_json = has "--json";
      with_instance = has "--print-instance";
    }
  in
  if files = [] then misused "no certificate is named";
  if asked.to_minimize = Some ByCongestion && has "--node-disjoint" then
    misused "congestion has no meaning for node-disjoint paths";
  if asked.numbers_asked = [] && (has "--problem" || has "--all-or-none") then
    misused "--problem and --all-or-none need --proves or --refutes";
  if asked.to_minimize = Some ByRounds && asked.numbers_problem = Anf then
    misused "--problem anf cannot be combined with --minimize rounds, which needs whole paths";
  if List.length (List.filter (( = ) "-") (Option.to_list instance @ files)) > 1 then
    misused "standard input can be read only once";
  { files; instance; asked }
