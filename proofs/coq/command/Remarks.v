(** The notes of a report, and the reasons for a rejection. They are advice, and no claims. *)

From Outerpaths Require Export Lines.

Definition in_words (parts : list string) : text := separated " " (map text_of parts).

(** The flags under which a section's claim would count, if it does not count under the caller's. *)
Definition missed_flags (q : question) (x : claim) : text :=
  let exactly R := if names_of R then [] else ["exactly"] in
  let restricting R := map (append "--") (names_of R) in
  let aiming g := ["--minimize"; match g with FewestRounds => "rounds" | _ => measured_by g end] in
  in_words match x with
           | AtMost R _ _ => if counts R (flags q) then [] else exactly R ++ restricting R
           | Costs _ _ g _ _ => if is_for q g then [] else aiming g
           | AtLeast R _ g _ | NoFullRouting R _ g =>
               if is_for q g && counts R (flags q) then []
               else exactly R ++ aiming g ++ restricting R
           | _ => []
           end.

Fixpoint notes_on (missed : list (string * text)) : list text :=
  let alone (key : string) flags :=
    "the " ++ key ++ " is valid but about another problem; it counts with " ++ flags in
  match missed with
  | [] => []
  | [(key, flags); (other, same)] =>
      if (key =? "full_routing")%string && same_text flags same
      then ["the full_routing and the lower_bound are valid but about another problem; " ++
            "they count with " ++ flags]
      else [alone key flags; alone other same]
  | (key, flags) :: rest => alone key flags :: notes_on rest
  end.

Definition other_problems (q : question) (stated : list (string * statement * claim)) : list text :=
  let missed := map (fun '(key, _, x) => (key, missed_flags q x)) stated in
  notes_on (filter (fun m => negb (is_empty (snd m))) missed).

Definition says_directed (instance : option json) : bool :=
  match option_map (field "directed") instance with
  | Some (Some (Atom (Truth true))) => true
  | _ => false
  end.

Definition read_as_undirected : text :=
  "the instance says ""directed"": true, but is read as undirected without --directed".

Definition aside (notes : list text) : text :=
  if notes then [] else " (" ++ separated "; " notes ++ ")".

Definition not_proved (name : string) (proved : list string) : text :=
  name ++ " is required, but what is proved is " ++
  if proved then text_of "nothing" else separated ", " (map text_of proved).

(** Why the first claimed number that is not confirmed is not. *)
Definition not_confirmed (o : options) (a : aim) (e : enclosure)
  (asked : list (text * claimed_number)) :=
  match find (fun d => negb (confirms a e (snd d))) asked with
  | None => []
  | Some (written, x) =>
      let opposite :=
        {| its_kind := its_kind x; its_number := its_number x;
           to_be_proved := negb (to_be_proved x) |} in
      let (attained, limit) := ends_in_words o e in
      the_claimed (written, x) ++ "not " ++ decision x ++ ": it is " ++
      if confirms a e opposite then decided_as o e opposite
      else "left open, as the certificate shows only that " ++ separated " and " (attained ++ limit)
  end.
