(** What is printed for a report, and the exit code. The sentence for a claim must say what [holds]
    says of it in Spec.v. *)

From Outerpaths Require Export ReportSpec.
Local Open Scope Z_scope.

(** * Numbers *)

(** Move the last digit of a number to the front of a text, up to 2^[k] times. *)
Fixpoint move_digits (k : nat) (now : Z * text) : Z * text :=
  if fst now =? 0 then now else
  match k with
  | O => (fst now / 10, code "0" + fst now mod 10 :: snd now)
  | S k => move_digits k (move_digits k now)
  end.
Definition in_decimal (n : Z) : text :=
  if n =? 0 then "0" else (if n <? 0 then [code "-"] else []) ++ snd (move_digits 64 (Z.abs n, [])).
Definition figure (q : Q) : text :=
  let q := fraction (Qnum q) (Zpos (Qden q)) in
  in_decimal (Qnum q) ++ if has_no_fraction q then [] else "/" ++ in_decimal (Zpos (Qden q)).

Definition size_in_words (R : restrictions) (s : Z * Z * Z) : text :=
  let '(n, m, k) := s in
  let some n (noun : string) := in_decimal n ++ " " ++ noun ++ if n =? 1 then [] else [code "s"] in
  separated ", " [some n "node"; some m (if directed R then "arc" else "edge"); some k "request"].

(** * Claims *)

Definition names_of (R : restrictions) : list string :=
  map fst (filter snd (combine restriction_names [directed R; node_disjoint R; unsplittable R])).
Definition qualified (R : restrictions) (noun : text) : text :=
  flat_map (fun name : string => name ++ " ") (names_of R) ++ noun.

(** What holds of every anf solution holds of every edp solution too. *)
Definition one (noun : string) R (P : problem) :=
  qualified R ((if P then "edp " else "anf ") ++ noun).
Definition any (noun : string) R (P : problem) :=
  qualified R ((if P then "edp " else "edp or anf ") ++ noun).
Definition full := "routing of every request".
Definition measured_by (g : goal) : string :=
  match g with
  | LeastLength _ => "length" | LeastCongestion => "congestion" | FewestRounds => "number of rounds"
  end.

Definition sentence (x : claim) : text :=
  match x with
  | Earns R P _ v => "the paths are a valid " ++ one "solution" R P ++ " that earns " ++ figure v
  | AtMost R P v => "no " ++ any "solution" R P ++ " earns more than " ++ figure v
  | NotRoutable R P => "no " ++ any "solution" R P ++ " serves every request in full"
  | ServesAll _ _ _ => "the routing serves every request in full"
  | Optimal R P _ => "no " ++ one "solution" R P ++ " earns more than the routing"
  | WithinRatio R P _ ratio =>
      "no " ++ one "solution" R P ++ " earns more than " ++ figure ratio ++
      " times what the routing earns"
  | SameAs _ _ => "the certificate is about the given instance"
  | SameLengths _ _ _ _ => "its edges have the given lengths"
  | Costs R P g _ v =>
      "the paths are a valid " ++ one full R P ++ ", whose " ++ measured_by g ++ " is " ++ figure v
  | AtLeast R P g v => "no " ++ any full R P ++ " has a " ++ measured_by g ++ " below " ++ figure v
  | NoFullRouting R P g => "no " ++ any full R P ++ " exists, whatever its " ++ measured_by g
  | Cheapest R P g _ => "no " ++ one full R P ++ " has a lower " ++ measured_by g
  | CheapWithin R P g _ ratio =>
      "the " ++ measured_by g ++ " is at most " ++ figure ratio ++ " times that of any " ++
      one full R P
  | Outerplanar _ => "the graph is outerplanar"
  | NotOuterplanar => "the graph is not outerplanar"
  | Approximates _ lower upper integral =>
      "a spanning forest" ++ (if integral then " with integer capacities" else "") ++
      " keeps between " ++ figure lower ++ " and " ++ figure upper ++ " of every cut"
  | Congestion _ v => "a spanning forest has congestion " ++ figure v
  | Partition k _ =>
      "the requests split into at most 4k routable sets, for the least k = " ++ in_decimal k
  end.

Definition line_in_words (line : string * claim) : text :=
  match line with
  | (name, Earns _ _ _ _ as x) | (name, Costs _ _ _ _ _ as x) =>
      if (name =? "edp")%string then "no unit is split between paths"
      else if (name =? "all-routed")%string then "every request is served in full"
      else sentence x
  | (_, x) => sentence x
  end.

(** * Claimed numbers *)

Definition number_kinds :=
  [("value", ClaimedValue); ("bound", ClaimedBound); ("optimum", ClaimedOptimum)].
Definition kind_in_words (k : number_kind) : string :=
  match k with ClaimedValue => "value" | ClaimedBound => "bound" | ClaimedOptimum => "optimum" end.
Definition decision (x : claimed_number) : string := if to_be_proved x then "proved" else "refuted".

(** A clause for each end of the enclosure, if it has that end. *)
Definition ends_in_words (o : options) (e : enclosure) : list text * list text :=
  let R := restricted_to o in
  let P := numbers_problem o in
  let clause (start : text) v := match v with Some v => [start ++ figure v] | None => [] end in
  match option_map (goal_of []) (to_minimize o) with
  | None =>
      let noun := if numbers_all_or_none o then "all-or-none solution" else "solution" in
      (clause "a routing earns " (best_value e),
       clause ("no " ++ one noun R P ++ " earns more than ") (best_limit e))
  | Some g =>
      if no_solution e then ([], ["no " ++ one full R P ++ " exists"]) else
      (clause ("a " ++ full ++ " has a " ++ measured_by g ++ " of at most ") (best_value e),
       clause ("no " ++ one full R P ++ " has a " ++ measured_by g ++ " below ") (best_limit e))
  end.

Definition decided_as (o : options) (e : enclosure) (x : claimed_number) : text :=
  let (attained, limit) := ends_in_words o e in
  decision x ++ ", as " ++
  separated " and " match its_kind x, to_be_proved x with
                    | ClaimedValue, true | ClaimedBound, false => attained
                    | ClaimedValue, false | ClaimedBound, true => limit
                    | ClaimedOptimum, _ => attained ++ limit
                    end.
Definition the_claimed (d : text * claimed_number) : text :=
  "the claimed " ++ kind_in_words (its_kind (snd d)) ++ " " ++ fst d ++ " is ".
Definition decision_in_words (o : options) (a : acceptance) (d : text * claimed_number) : text :=
  the_claimed d ++ decided_as o (optimum_within a) (snd d).

(** * JSON *)

Definition quoted (units : text) : text :=
  let hex n := if n <? 10 then code "0" + n else code "a" + n - 10 in
  let escaped u :=
    if within " " "~" u && negb (among """\" u) then [u]
    else "\u" ++ map (fun place => hex (u / place mod 16)) [4096; 256; 16; 1] in
  quote :: flat_map escaped units ++ [quote].
Definition listed_in_json (items : list text) : text := "[" ++ separated ", " items ++ "]".
Definition keyed (fields : list (string * text)) : text :=
  let member (f : string * text) := quoted (fst f) ++ ": " ++ snd f in
  "{" ++ separated ", " (map member fields) ++ "}".

(** The listing as instance JSON, with every default filled in. *)
Definition listing_in_json (l : listing) : text :=
  let an_id a := match a with Integer n => in_decimal n | Text t => quoted t | _ => [] end in
  let joining a b more := keyed (("source", an_id a) :: ("target", an_id b) :: more) in
  let lengths := map (fun q => [("length", quoted (figure q))]) (listed_lengths l) in
  let edges := combine (listed_edges l) (lengths ++ map (fun _ => []) (listed_edges l)) in
  let a_node a := keyed [("id", an_id a)] in
  let an_edge '(a, b, u, length) := joining a b (("capacity", quoted (figure u)) :: length) in
  let a_request '(a, b, weight, count) :=
    joining a b [("weight", quoted (figure weight)); ("count", quoted (in_decimal count))] in
  keyed ((if listed_nodes l then [("nodes", listed_in_json (map a_node (ids_of l)))] else []) ++
         [("edges", listed_in_json (map an_edge edges));
          ("requests", listed_in_json (map a_request (listed_requests l)))]).

(** * Reports *)

Definition claim_names : list string :=
  map fst section_readers ++
  ["theorem-1.3"; "edp"; "all-routed"; "not-routable"; "solution"; "optimal"].

Definition exit_code (r : report) : Z :=
  match its_outcome r with Accept _ => 0 | Reject _ => 1 | Refuse _ => 2 end.

Definition outcome_in_json (o : options) (outcome : outcome) : list (string * text) :=
  match outcome with
  | Reject reason => [("verdict", quoted "rejected"); ("reason", quoted reason)]
  | Refuse reason => [("verdict", quoted "malformed"); ("reason", quoted reason)]
  | Accept a =>
      let '(n, m, k) := sizes a in
      let claims := filter (fun line => existsb (String.eqb (fst line)) claim_names) (lines a) in
      let a_decision d :=
        keyed [("kind", quoted (kind_in_words (its_kind (snd d)))); ("number", quoted (fst d));
               ("decision", quoted (decision (snd d)));
               ("sentence", quoted (decision_in_words o a d))] in
      [("verdict", quoted "accepted");
       ("claims", listed_in_json (map (fun line : string * claim => quoted (fst line)) claims));
       ("proved", listed_in_json (map (fun line => quoted (line_in_words line)) claims));
       ("size", listed_in_json (map in_decimal [n; m; k]))] ++
      (if notes a then [] else [("note", quoted (notes a))]) ++
      (if decided a then [] else [("decided", listed_in_json (map a_decision (decided a)))])
  end.

Definition outcome_in_lines (o : options) (title : text) (outcome : outcome) : list text :=
  match outcome with
  | Reject reason => ["REJECTED " ++ title ++ ": " ++ reason]
  | Refuse reason => ["MALFORMED " ++ title ++ ": " ++ reason]
  | Accept a =>
      let size := size_in_words (restricted_to o) (sizes a) in
      let decisions := separated "; " (map (decision_in_words o a) (decided a)) in
      (if decided a then ["ACCEPTED " ++ title ++ ": " ++ size]
       else ["CONFIRMED " ++ title ++ ": " ++ decisions; "  size: " ++ size]) ++
      map (fun line : string * claim => "  " ++ fst line ++ ": " ++ line_in_words line) (lines a) ++
      (if notes a then [] else ["  note: " ++ notes a])
  end.

(** No name and no reason can start a line of its own, or steer a terminal. *)
Definition printable (c : Z) : list Z :=
  if within " " "~" c then [c]
  else if (c <? 0xA0) || (0xD800 <=? c) && (c <? 0xE000) || (0x10FFFF <? c) then [code "?"]
  else utf8 c.

(** The bytes of each line that is printed for the file named [title]. *)
Definition printed (o : options) (title : text) (r : report) : list (list Z) :=
  let instance := match instance_read r, with_instance o with
                  | Some l, true => [listing_in_json l]
                  | _, _ => []
                  end in
  if in_json o
  then [keyed (("file", quoted (flat_map utf16_units title)) :: outcome_in_json o (its_outcome r) ++
               map (pair "instance") instance)]
  else map (flat_map printable) (outcome_in_lines o title (its_outcome r)) ++ instance.
