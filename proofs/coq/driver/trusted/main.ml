(* The outercheck-verified command. *)

module V = Verified

(* Read in pieces, since a pipe does not tell its size. *)
let contents file =
  let channel = if file = "-" then stdin else open_in_bin file and buffer = Buffer.create 65536 in
  Fun.protect ~finally:(fun () -> close_in_noerr channel) @@ fun () ->
  try
    while true do
      Buffer.add_channel buffer channel 65536;
      Json.limit (1 lsl 30) "bytes in a file" (Buffer.length buffer)
    done;
    assert false
  with End_of_file -> Buffer.contents buffer

let within place read =
  try read () with Json.Malformed reason | Sys_error reason -> Json.malformed "%s: %s" place reason

let judge (options : Options.t) given file =
  let flags = Proof.restrictions_named options.restrictions in
  let ratio text = within "the required ratio" (fun () -> Instance.exact (Shape.rational text)) in
  let max_ratio = Option.map ratio options.max_ratio in
  let with_lengths = options.minimize = Some "length" in
  let { Certificate.instance; sections } =
    Certificate.read flags ~with_lengths (Json.parse (contents file))
  in
  let read_given json =
    within "the given instance" @@ fun () ->
    Instance.read ~known:instance.numbers ~with_lengths (Lazy.force json)
  in
  let given = Option.map read_given given in
  let given_instance = Option.map (fun i -> i.Instance.graph) given in
  let given_lengths = Option.fold given ~none:[] ~some:(fun i -> i.Instance.lengths) in
  let minimize = Option.map (Instance.goal instance) options.minimize in
  let asked = options.proves @ options.refutes in
  let claimed = List.map (fun one -> one.Decision.claim) asked in
  let claimed_problem = List.assoc (Option.value options.problem ~default:"edp") Options.problems in
  let question =
    { V.flags; given_instance; given_lengths; max_ratio; minimize; claimed; claimed_problem;
      all_or_none = options.all_or_none }
  in
  let says_directed =
    List.exists (fun i -> i.Instance.says_directed) (instance :: Option.to_list given)
  in
  let resolve (name, read) =
    try (name, read instance) with Instance.Rejected why -> Instance.reject (name ^ ": " ^ why)
  in
  let hints = Hints.on_nodes (List.length instance.graph.nodes) in
  V.judge hints question instance.graph (List.map resolve sections)
  |> Report.of_verdict ~says_directed question options.required asked

let run (options : Options.t) =
  let given = Option.map (fun file -> lazy (Json.parse (contents file))) options.instance in
  let check worst file =
    let report =
      try judge options given file with
      | Json.Malformed reason | Sys_error reason -> Report.Malformed reason
      | Instance.Rejected reason -> Report.Rejected reason
    in
    print_endline ((if options.json then Report.as_json else Report.as_text) file report);
    max worst (Report.exit_code report)
  in
  List.fold_left check 0 options.files

external enlarge_stack : string -> string array -> unit = "enlarge_stack"

(* Closing drops what could not be written, so that [exit] does not try again. *)
let finish channel code message =
  (try Printf.fprintf channel "%s\n%!" message with Sys_error _ -> ());
  List.iter close_out_noerr [ stdout; stderr ];
  exit code

let () =
  match Options.parse (List.tl (Array.to_list Sys.argv)) with
  | exception Options.Asked text -> finish stdout 0 text
  | exception Options.Misused reason ->
      finish stderr 2 ("outercheck-verified: " ^ reason ^ "; see --help")
  | options -> (
      try
        enlarge_stack Sys.executable_name Sys.argv;
        (* Each minor collection scans the stack, so have few of them. *)
        Gc.set { (Gc.get ()) with minor_heap_size = 4_000_000 };
        exit (run options)
      with cause ->
        finish stderr 4 ("outercheck-verified: no verdict: " ^ Printexc.to_string cause))
