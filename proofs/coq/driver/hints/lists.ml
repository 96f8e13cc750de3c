(* In place of the functions of List whose stack grows with the list. A browser's stack is small. *)

let map f items = List.rev (List.rev_map f items)
let append front back = List.rev_append (List.rev front) back
let concat_map = List.concat_map
let concat lists = concat_map Fun.id lists
let combine firsts seconds = List.rev (List.rev_map2 (fun a b -> (a, b)) firsts seconds)
let init size f = Array.to_list (Array.init size f)

let mapi f items =
  let next (index, found) item = (index + 1, f index item :: found) in
  List.rev (snd (List.fold_left next (0, []) items))
