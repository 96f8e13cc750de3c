(** What the caller asks, what the checker reports, and when a report is justified. Hold it against
    "The command" in docs/certificates.md. *)

From Outerpaths Require Export FileSpec.
Local Open Scope Z_scope.

(** Numbers stay as the caller wrote them. In [numbers_asked], [true] stands for --proves. *)
Record options := {
  restricted_to : restrictions;
  to_minimize : option cost;
  claims_required : list string;
  ratio_asked : option text;
  numbers_asked : list (bool * number_kind * text);
  numbers_problem : problem;
  numbers_all_or_none : bool;
  in_json : bool;
  with_instance : bool;
}.

Definition needs_lengths (o : options) : bool :=
  match to_minimize o with Some ByLength => true | _ => false end.

Definition goal_of (lengths : list Q) (c : cost) : goal :=
  match c with
  | ByLength => LeastLength lengths | ByCongestion => LeastCongestion | ByRounds => FewestRounds
  end.

Definition aim_asked (o : options) (l : listing) : aim :=
  match to_minimize o with
  | Some c => Minimizing (goal_of (listed_lengths l) c)
  | None => if numbers_all_or_none o then AllOrNone else MostWeight
  end.

Definition a_claimed_number (asked : bool * number_kind * text) : reading (text * claimed_number) :=
  let '(proves, kind, written) := asked in
  v <- rational written ;;
  Read (written, {| its_kind := kind; its_number := v; to_be_proved := proves |}).

(** The names of all that the caller requires. *)
Definition demanded (o : options) (has_instance : bool) : list string :=
  claims_required o ++ (if ratio_asked o then ["max-ratio"] else []) ++
  if has_instance then "instance" :: if needs_lengths o then ["lengths"] else [] else [].

Record acceptance := {
  sizes : Z * Z * Z;
  lines : list (string * claim);
  decided : list (text * claimed_number);
  optimum_within : enclosure;
  notes : text;
}.
Inductive outcome := Accept (a : acceptance) | Reject (reason : text) | Refuse (reason : text).
Record report := { its_outcome : outcome; instance_read : option listing }.

(** * From ids to nodes *)

Definition has_distinct {A} (n : Z) (items : list A) : Prop :=
  exists once, NoDup once /\ (forall a, In a once <-> In a items) /\ Zlength once = n.

Definition pooled_pairs (R : restrictions) (G : instance) : list (node * node) :=
  let plays_a_part e := negb (fst (ends e) =? snd (ends e))%positive && (0 <? Qnum (size e)) in
  let ordered '(a, b) := if directed R || (a <? b)%positive then (a, b) else (b, a) in
  map (fun e => ordered (ends e)) (filter plays_a_part (links G)).

(** The numbers of nodes, edges or arcs, and requests. *)
Definition has_sizes (R : restrictions) (G : instance) (s : Z * Z * Z) : Prop :=
  let '(n, m, k) := s in
  has_distinct n (nodes G) /\ has_distinct m (pooled_pairs R G) /\ k = Zlength (requests G).

Section Meaning.
  Variable number : id -> node.

  Definition numbered_pair (p : id * id) : node * node := (number (fst p), number (snd p)).
  Definition link_of (e : id * id * Q) : link := {| ends := numbered_pair (fst e); size := snd e |}.
  Definition request_of (r : id * id * Q * Z) : request :=
    {| terminals := numbered_pair (fst (fst r)); weight := snd (fst r); count := snd r |}.

  (** [G] is the listing with a number for each id. No other id has the number of a node. *)
  Definition describes (l : listing) (G : instance) : Prop :=
    (forall a b, In a (ids_of l) -> number a = number b -> a = b) /\
    incl (ends_of_edges l ++ ends_of_requests l) (ids_of l) /\
    (forall v, In v (nodes G) <-> In v (map number (ids_of l))) /\
    links G = map link_of (listed_edges l) /\ requests G = map request_of (listed_requests l).

  (** * What a certificate states *)

  Variables (o : options) (c : certificate) (G : instance).
  Let R := restricted_to o.
  Let goal_for := goal_of (listed_lengths (its_listing c)).
  Let wanted := option_map goal_for (to_minimize o).

  (** [F] holds the listed paths and no others, each under its request. *)
  Definition arranges (paths : list listed_path) (F : schedule) : Prop :=
    let is_flow r p '(round, f) :=
      round = its_round p /\ amount f = its_amount p /\
      same_route R (route r f) (map number (its_nodes p)) in
    map fst F = requests G /\
    (forall p, In p paths -> 0 <= its_request p < Zlength F) /\
    forall i r flows, nth_error F i = Some (r, flows) ->
      Forall2 (is_flow r) (filter (fun p => its_request p =? Z.of_nat i) paths) flows.

  Inductive states : statement -> claim -> Prop :=
    | of_order ids : states (OrderIs ids) (Outerplanar (map number ids))
    | of_tree T lower upper integral :
        states (TreeKeeps T lower upper integral)
          (Approximates (map link_of T) lower upper integral)
    | of_routing P paths F v :
        arranges paths F -> states (PathsEarn P paths v) (Earns R P (all_rounds F) v)
    | of_bound R' P v : states (NoneEarnsMore R' P v) (AtMost R' P v)
    | of_cut : states NotAllFit (NotRoutable unrestricted anf)
    | of_obstruction : states NoOrderExists NotOuterplanar
    | of_partition k sets : states (SetsPartition k sets) (Partition k sets)
    | of_congestion pairs T v :
        map ends T = map numbered_pair pairs -> states (TreeHasCongestion pairs v) (Congestion T v)
    | of_full_routing P g paths F v :
        arranges paths F -> states (PathsCost P g paths v) (Costs R P (goal_for g) F v)
    | of_lower_bound R' P g v : states (NoneCostsLess R' P g v) (AtLeast R' P (goal_for g) v)
    | of_cut_off R' P g : states (NoneServesAll R' P g) (NoFullRouting R' P (goal_for g)).

  Definition in_section (key : string) (x : claim) : Prop :=
    exists s, In (key, s) (its_statements c) /\ states s x.
  Definition in_file (x : claim) : Prop := exists key, in_section key x.

  (** * Which claim a name may stand for *)

  Variable given : option (list Z).  (* the bytes of the caller's instance *)

  Definition apply_to_caller (R' : restrictions) : Prop := R' = unrestricted \/ R' = R.
  Definition counts_for_caller (x : claim) : Prop :=
    match x with
    | AtMost R' _ _ => apply_to_caller R'
    | Costs R' _ g _ _ | AtLeast R' _ g _ | NoFullRouting R' _ g =>
        apply_to_caller R' /\ (wanted = None \/ wanted = Some g)
    | _ => True
    end.
  Definition earning P S : Prop := wanted = None /\ exists v, in_file (Earns R P S v).
  Definition costing P g F : Prop := wanted = Some g /\ exists v, in_file (Costs R P g F v).
  Definition is_ratio (ratio : Q) : Prop := option_map rational (ratio_asked o) = Some (Read ratio).
  Definition is_given (l : listing) (H : instance) : Prop :=
    exists bytes,
      given = Some bytes /\ denotes (an_instance (needs_lengths o)) bytes l /\ describes l H.

  Inductive shows : string -> claim -> Prop :=
    | a_section key x : in_section key x -> counts_for_caller x -> shows key x
    | whole_paths S v : earning edp S -> shows "edp" (Earns R edp S v)
    | all_routed P S : earning P S -> shows "all-routed" (ServesAll R P S)
    | bounded P S b : earning P S -> shows "solution" (AtMost R P b)
    | optimal P S : earning P S -> shows "optimal" (Optimal R P S)
    | near P S ratio : earning P S -> is_ratio ratio -> shows "max-ratio" (WithinRatio R P S ratio)
    | whole_full_paths g F v : costing edp g F -> shows "edp" (Costs R edp g F v)
    | fully_routed P g F v : costing P g F -> shows "all-routed" (Costs R P g F v)
    | bounded_below P g F b : costing P g F -> shows "solution" (AtLeast R P g b)
    | cheapest P g F : costing P g F -> shows "optimal" (Cheapest R P g F)
    | cheap P g F ratio :
        costing P g F -> is_ratio ratio -> shows "max-ratio" (CheapWithin R P g F ratio)
    | too_many R' P :
        apply_to_caller R' -> wanted = None \/ needs_lengths o = true ->
        shows "not-routable" (NotRoutable R' P)
    | cut_apart g : wanted = Some g -> shows "not-routable" (NoFullRouting R edp g)
    | a_fourteenth T lower upper :
        in_file (Approximates T lower upper true) ->
        shows "theorem-1.3" (Approximates T (1 # 14) 1 true)
    | the_same l H : is_given l H -> shows "instance" (SameAs R H)
    | the_same_lengths l H :
        is_given l H ->
        shows "lengths" (SameLengths R (listed_lengths (its_listing c)) H (listed_lengths l)).

  Definition is_proved (name : string) (x : claim) : Prop := shows name x /\ holds G x.

  (** * When an acceptance is right *)

  Record is_right (a : acceptance) : Prop := {
    instance_is_the_files : describes (its_listing c) G /\ well_formed G /\ has_sizes R G (sizes a);
    every_statement_is_true :
      forall key s, In (key, s) (its_statements c) -> exists x, states s x /\ holds G x;
    every_line_is_proved : forall name x, In (name, x) (lines a) -> is_proved name x;
    every_demand_is_met :
      forall name, In name (demanded o (if given then true else false)) ->
                   exists x, is_proved name x;
    every_number_is_decided :
      let aim := aim_asked o (its_listing c) in
      each a_claimed_number (numbers_asked o) = Read (decided a) /\
      Forall (confirmed G R (numbers_problem o) aim) (map snd (decided a)) /\
      encloses G R (numbers_problem o) aim (optimum_within a);
  }.
End Meaning.

(** A report that does not accept claims nothing, except that its instance is the file's. *)
Definition justified (o : options) (bytes : list Z) (given : option (list Z)) (r : report) : Prop :=
  match instance_read r with
  | None => forall a, its_outcome r <> Accept a
  | Some l =>
      exists c, denotes (a_certificate (needs_lengths o)) bytes c /\ l = its_listing c /\
                forall a, its_outcome r = Accept a -> exists number G, is_right number o c G given a
  end.
