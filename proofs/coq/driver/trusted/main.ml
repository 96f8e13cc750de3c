(* The command hands the files to the verified [outercheck], and prints what it returns. *)

module V = Verified

(* Read in pieces, since a pipe does not tell its size. *)
let contents name =
  let channel = if name = "-" then stdin else open_in_bin name and buffer = Buffer.create 65536 in
  Fun.protect ~finally:(fun () -> close_in_noerr channel) @@ fun () ->
  try
    while Buffer.length buffer <= 1 lsl 30 do
      Buffer.add_channel buffer channel 65536
    done;
    raise (Sys_error "past the limit of 1073741824 bytes in a file")
  with End_of_file ->
    let bytes = Buffer.contents buffer in
    let byte_at place = Numbers.code bytes.[Z.to_int place] in
    { V.file_size = Z.of_int (String.length bytes); byte_at }

let helpers =
  { V.hints_on = (fun nodes -> Hints.on_nodes (Z.to_int nodes)); witness_in = Witness.read }

let as_text bytes = V.title_of (Options.text bytes)

let print_line bytes =
  List.iter (fun byte -> print_char (Char.chr (Z.to_int byte))) bytes;
  print_newline ()

let run ({ files; instance; asked } : Options.t) =
  let given = lazy (Option.map contents instance) in
  let check worst name =
    let title = as_text name in
    let code, lines =
      match (contents name, Lazy.force given) with
      | exception Sys_error reason -> V.answer asked title (V.refusal (as_text reason))
      | certificate, instance -> V.outercheck helpers asked title certificate instance
    in
    List.iter print_line lines;
    max worst (Z.to_int code)
  in
  List.fold_left check 0 files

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
        (* Much of what is allocated lives long, so collect seldom. *)
        Gc.set { (Gc.get ()) with minor_heap_size = 4_000_000; space_overhead = 120 };
        exit (run options)
      with cause ->
        finish stderr 4 ("outercheck-verified: no verdict: " ^ Printexc.to_string cause))
