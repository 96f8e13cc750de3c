(** What the command runs, from the bytes of the files to the bytes that are printed. *)

From Outerpaths Require Export Remarks.

(** Unverified code. The theorem holds whatever it returns. *)
Record helpers := {
  hints_on : Z -> hints;  (* for this many nodes *)
  witness_in : Z -> instance -> (id -> node) -> string -> json -> witness;  (* for this version *)
}.

(** * Reading *)

Definition concerning {A} (place : string) (r : reading A) : reading A :=
  match r with Malformed reason => Malformed (place ++ ": " ++ reason) | _ => r end.

Definition read_ratio (o : options) : reading (option Q) :=
  match ratio_asked o with
  | Some written => ratio <- rational written ;; Read (Some ratio)
  | None => Read None
  end.

Record other_instance :=
  { other_listing : listing; other_graph : instance; other_is_directed : bool }.

Definition read_given (o : options) (number : id -> node) (given : option file) :=
  match given with
  | None => Read None
  | Some f =>
      j <- parse_file f ;; l <- an_instance (needs_lengths o) j ;; N <- number_nodes l ;;
      Read (Some {| other_listing := l; other_graph := graph_of number (its_names N) l;
                    other_is_directed := says_directed (Some j) |})
  end.

Definition read_witness u (c : certificate) (N : numbered) (j : json) (s : string * statement) :=
  let read j :=
    match witness_in u (its_version c) (its_graph N) (its_numbers N) (fst s) j with
    | Misshapen reason => Malformed reason
    | w => Read w
    end in
  w <- required (fst s) read j ;; Read (s, w).

(** * Judging *)

Definition question_of o (c : certificate) ratio numbers (H : option other_instance) := {|
  flags := restricted_to o;
  given_instance := option_map other_graph H;
  given_lengths := match H with Some H => listed_lengths (other_listing H) | None => [] end;
  max_ratio := ratio;
  minimize := option_map (goal_of (listed_lengths (its_listing c))) (to_minimize o);
  claimed := map (@snd text _) numbers;
  claimed_problem := numbers_problem o;
  all_or_none := numbers_all_or_none o;
|}.

Definition sections_of (o : options) (c : certificate) (N : numbered) :=
  each (fun '(s, w) =>
          checked <- concerning (fst s) (section_of (its_numbers N) o c (its_graph N) (snd s) w) ;;
          Read (s, checked)).

Definition has_line (lines : list (string * claim)) (name : string) : bool :=
  existsb (fun line => (fst line =? name)%string) lines.

Definition outcome_of (o : options) (q : question) (G : instance) numbers (is_directed : bool)
    (v : verdict (string * statement)) : outcome :=
  match v with
  | IllFormed => Refuse "the instance is not well formed"
  | AnotherInstance => Reject "instance: the certificate is about another instance"
  | Failed (key, _) => Reject (key ++ ": the verified check fails; outercheck can say why")
  | Unconfirmed stated e =>
      Reject (not_confirmed o (aim_of q) e numbers ++ aside (other_problems q stated))
  | Accepted stated concluded e =>
      let own := flat_map (section_lines q) stated in
      let drawn := flat_map conclusion_lines concluded in
      (* A violated cut meets not-routable too, but is listed under its own name alone. *)
      let is_listed '(name, x) :=
        match x with NotRoutable _ _ => false | _ => negb (has_line own name) end in
      let listed := own ++ filter is_listed drawn in
      let remarks := other_problems q stated in
      let undirected :=
        if is_directed && negb (directed (flags q)) then [read_as_undirected] else [] in
      let demands := demanded o (if given_instance q then true else false) in
      match find (fun name => negb (has_line (own ++ drawn) name)) demands with
      | Some name => Reject (not_proved name (map fst listed) ++ aside remarks)
      | None =>
          Accept {| sizes := sizes_of (flags q) G; lines := listed; decided := numbers;
                    optimum_within := e; notes := separated "; " (remarks ++ undirected) |}
      end
  end.

(** Every fault that makes a file malformed is found before any that gets it rejected. *)
Definition examine (u : helpers) (o : options) (f : file) (given : option file) : reading report :=
  ratio <- concerning "the required ratio" (read_ratio o) ;;
  numbers <- each a_claimed_number (numbers_asked o) ;;
  j <- parse_file f ;;
  c <- a_certificate (needs_lengths o) j ;;
  N <- concerning "instance" (number_nodes (its_listing c)) ;;
  witnesses <- each (read_witness u c N j) (its_statements c) ;;
  let is_directed := says_directed (field "instance" j) in
  H <- concerning "the given instance" (read_given o (its_numbers N) given) ;;
  let is_directed :=
    is_directed || match H with Some H => other_is_directed H | None => false end in
  let q := question_of o c ratio numbers H in
  let G := its_graph N in
  let outcome :=
    match sections_of o c N witnesses with
    | Malformed reason => Reject reason
    | Read sections =>
        outcome_of o q G numbers is_directed (judge (hints_on u (how_many (nodes G))) q G sections)
    end in
  Read {| its_outcome := outcome; instance_read := Some (its_listing c) |}.

Definition refusal (reason : text) : report :=
  {| its_outcome := Refuse reason; instance_read := None |}.
Definition answer (o : options) (title : text) (r : report) := (exit_code r, printed o title r).

Definition outercheck (u : helpers) (o : options) (title : text) (f : file) (given : option file) :=
  match examine u o f given with
  | Read r => answer o title r
  | Malformed reason => answer o title (refusal reason)
  end.

(** A file's name as text. Unless it is UTF-8, a high byte is a lone surrogate, as in Python. *)
Definition title_of (name : list Z) : text :=
  match run (take_byte from_utf8 (fun seen c => Read (c :: seen))) ([], []) name with
  | Read ([], seen) => rev' seen
  | _ => map (fun byte => if is_ascii byte then byte else 0xDC00 + byte)%Z name
  end.
