(** Which instance and which statements a JSON value denotes. Hold it against "The format" in
    docs/certificates.md. Witnesses are not read here: a misread one can only be rejected. *)

From Outerpaths Require Export JsonSpec.
Local Open Scope Z_scope.

(** * Values *)

Definition separated (gap : text) (parts : list text) : text :=
  match parts with [] => [] | first :: rest => first ++ flat_map (app gap) rest end.
Definition expected {A} (what : text) : reading A := Malformed ("expected " ++ what).
Definition provided_that (test : bool) (complaint : string) : reading unit :=
  if test then Read tt else Malformed complaint.

Definition fraction (n d : Z) : Q := let g := Z.gcd n d in (n / g) # Z.to_pos (d / g).

(** 7, 7/2, 3.5 or 35e-1, in lowest terms. *)
Definition rational (t : text) : reading Q :=
  let no_number := expected "a number such as 7, 3.5 or ""7/2""" in
  match split_at "/" (unsigned t), decimal_parts (unsigned t) with
  | (top, Some bottom), _ =>
      if negb (digits top && digits bottom) then no_number else
      n <- natural top ;; d <- natural bottom ;;
      if d =? 0 then no_number else Read (fraction (sign t * n) d)
  | _, Some (whole, places, exponent) =>
      n <- natural (whole ++ places) ;; e <- natural (unsigned exponent) ;;
      _ <- provided_that (e <=? 1000) "past the limit of 1000 for an exponent" ;;
      let shift := sign exponent * e - Zlength places in
      Read (fraction (sign t * n * 10 ^ Z.max 0 shift) (10 ^ Z.max 0 (- shift)))
  | _, None => no_number
  end.

Definition a_number (j : json) : reading Q :=
  match j with
  | Atom (Integer n) => Read (inject_Z n)
  | Atom (Decimal t | Text t) => rational t
  | _ => expected "a number"
  end.
Definition has_no_fraction (q : Q) : bool := (Qden q =? 1)%positive.
Definition an_integer (j : json) : reading Z :=
  q <- a_number j ;; if has_no_fraction q then Read (Qnum q) else expected "an integer".
Definition not_negative {A} (read : json -> reading A) (j : json) : reading A :=
  q <- a_number j ;; if Qnum q <? 0 then expected "0 or more" else read j.
Definition a_position (j : json) : reading Z :=
  match j with Atom (Integer n) => Read n | _ => expected "a position (a JSON integer)" end.
Definition a_flag (j : json) : reading bool :=
  match j with Atom (Truth b) => Read b | _ => expected "true or false" end.

Notation id := atom (only parsing).
Definition an_id (j : json) : reading id :=
  match j with
  | Atom (Integer _ as a | Text _ as a) => Read a
  | _ => expected "a node id (a string or an integer)"
  end.

Definition one_of {A} (choices : list (string * A)) (j : json) : reading A :=
  let is_chosen (c : string * A) :=
    match j with Atom (Text t) => same_text t (fst c) | _ => false end in
  match find is_chosen choices with
  | Some (_, a) => Read a
  | None => expected (separated " or " (map text_of (map fst choices)))
  end.

(** * Lists and objects *)

Definition each {A B} (read : A -> reading B) : list A -> reading (list B) :=
  (fix collect before items :=
     match items with
     | [] => Read (rev' before)
     | a :: rest => b <- read a ;; collect (b :: before) rest
     end) [].
Definition a_list_of {A} (read : json -> reading A) (j : json) : reading (list A) :=
  match j with Array items => each read items | _ => expected "a list" end.

Definition field (key : text) (j : json) : option json :=
  match j with
  | Object fields => option_map snd (find (fun f => same_text (fst f) key) fields)
  | _ => None
  end.
Definition has_key (key : string) (j : json) : bool := if field key j then true else false.

Definition required {A} (key : string) (read : json -> reading A) (j : json) : reading A :=
  match option_map read (field key j), j with
  | Some (Read a), _ => Read a
  | Some (Malformed reason), _ => Malformed (key ++ ": " ++ reason)
  | None, Object _ => Malformed (key ++ " is missing")
  | None, _ => expected "an object"
  end.
Definition by_default {A} (a : A) (key : string) (read : json -> reading A) (j : json) :=
  if has_key key j then required key read j else Read a.

(** An object that has no other keys than these. *)
Definition only (keys : list string) (j : json) : reading unit :=
  let is_unknown f := negb (existsb (fun key : string => same_text (fst f) key) keys) in
  match j with
  | Object fields =>
      match find is_unknown fields with
      | Some (key, _) => Malformed ("unknown key """ ++ key ++ """")
      | None => Read tt
      end
  | _ => expected "an object"
  end.

(** * Instances *)

Definition two_ends (j : json) : reading (id * id) :=
  a <- required "source" an_id j ;; b <- required "target" an_id j ;; Read (a, b).

(** An instance as a file lists it. A request has its ends, its weight and its count. *)
Record listing := {
  listed_nodes : option (list id);
  listed_edges : list (id * id * Q);
  listed_lengths : list Q;
  listed_requests : list (id * id * Q * Z);
}.

Definition ends_of_edges (l : listing) : list id :=
  flat_map (fun '(a, b, _) => [a; b]) (listed_edges l).
Definition ends_of_requests (l : listing) : list id :=
  flat_map (fun '(a, b, _, _) => [a; b]) (listed_requests l).
Definition ids_of (l : listing) : list id :=
  match listed_nodes l with Some ids => ids | None => ends_of_edges l end.

Definition an_edge (j : json) : reading (id * id * Q) :=
  ends <- two_ends j ;; u <- by_default 1%Q "capacity" (not_negative a_number) j ;; Read (ends, u).
Definition a_request (j : json) : reading (id * id * Q * Z) :=
  ends <- two_ends j ;; weight <- by_default 1%Q "weight" (not_negative a_number) j ;;
  count <- by_default 1 "count" (not_negative an_integer) j ;; Read (ends, weight, count).
Definition their_lengths (j : json) : reading (list Q) :=
  edges <- a_list_of Read j ;;
  if existsb (has_key "length") edges then each (required "length" (not_negative a_number)) edges
  else Read (map (fun _ => 1%Q) edges).

Definition an_instance (with_lengths : bool) (j : json) : reading listing :=
  let key := if has_key "links" j then "links" else "edges" in
  edges <- required key (a_list_of an_edge) j ;;
  _ <- provided_that (negb (has_key "edges" j && has_key "links" j)) "links stands beside edges" ;;
  lengths <- (if with_lengths then required key their_lengths j else Read []) ;;
  ids <- by_default [] "nodes" (a_list_of (required "id" an_id)) j ;;
  requests <- by_default [] "requests" (a_list_of a_request) j ;;
  Read {| listed_nodes := if has_key "nodes" j then Some ids else None; listed_edges := edges;
          listed_lengths := lengths; listed_requests := requests |}.

(** * Sections *)

Inductive cost := ByLength | ByCongestion | ByRounds.
Record listed_path := { its_request : Z; its_nodes : list id; its_amount : Q; its_round : Z }.

Inductive statement :=
  | OrderIs (order : list id)
  | TreeKeeps (edges : list (id * id * Q)) (lower upper : Q) (integral : bool)
  | PathsEarn (P : problem) (paths : list listed_path) (v : Q)
  | NoneEarnsMore (R : restrictions) (P : problem) (v : Q)
  | NotAllFit
  | NoOrderExists
  | SetsPartition (k : Z) (sets : list request_set)
  | TreeHasCongestion (edges : list (id * id)) (v : Q)
  | PathsCost (P : problem) (c : cost) (paths : list listed_path) (v : Q)
  | NoneCostsLess (R : restrictions) (P : problem) (c : cost) (v : Q)
  | NoneServesAll (R : restrictions) (P : problem) (c : cost).

Definition problems := [("edp", edp); ("anf", anf)].
Definition costs := [("length", ByLength); ("congestion", ByCongestion); ("rounds", ByRounds)].
Definition restriction_names := ["directed"; "node-disjoint"; "unsplittable"].

Definition restrictions_named (names : list string) : restrictions :=
  let has name := existsb (String.eqb name) names in
  {| directed := has "directed"; node_disjoint := has "node-disjoint";
     unsplittable := has "unsplittable" |}.

Definition its_restrictions (j : json) : reading restrictions :=
  let a_name := one_of (combine restriction_names restriction_names) in
  names <- by_default [] "restrictions" (a_list_of a_name) j ;;
  if (Zlength (nodup string_dec names) <? Zlength names)%Z then expected "no restriction twice"
  else Read (restrictions_named names).

Definition its_problem_and_cost (j : json) : reading (problem * cost) :=
  c <- required "objective" (one_of costs) j ;; P <- required "problem" (one_of problems) j ;;
  match P, c with
  | anf, ByRounds => Malformed "rounds are counted only for edp"
  | _, _ => Read (P, c)
  end.

Definition a_path (in_rounds : bool) (j : json) : reading listed_path :=
  _ <- only (["request"; "nodes"; "amount"] ++ if in_rounds then ["round"] else []) j ;;
  request <- required "request" a_position j ;; nodes <- required "nodes" (a_list_of an_id) j ;;
  amount <- by_default 1%Q "amount" a_number j ;;
  round <- (if in_rounds then required "round" a_position j else Read 0) ;;
  Read {| its_request := request; its_nodes := nodes; its_amount := amount; its_round := round |}.

Definition an_order (j : json) : reading statement :=
  ids <- a_list_of an_id j ;; Read (OrderIs ids).

Definition a_tree (j : json) : reading statement :=
  let a_link j := _ <- only ["source"; "target"; "capacity"] j ;;
                  ends <- two_ends j ;; u <- required "capacity" a_number j ;; Read (ends, u) in
  _ <- only ["edges"; "lower"; "upper"; "integral"] j ;;
  edges <- required "edges" (a_list_of a_link) j ;;
  lower <- required "lower" a_number j ;; upper <- required "upper" a_number j ;;
  integral <- by_default false "integral" a_flag j ;; Read (TreeKeeps edges lower upper integral).

Definition a_routing (j : json) : reading statement :=
  _ <- only ["problem"; "value"; "paths"] j ;;
  P <- required "problem" (one_of problems) j ;; v <- required "value" a_number j ;;
  paths <- required "paths" (a_list_of (a_path false)) j ;; Read (PathsEarn P paths v).

Definition a_bound (j : json) : reading statement :=
  v <- required "value" a_number j ;; Read (NoneEarnsMore unrestricted anf v).

Definition a_proof (j : json) : reading statement :=
  R <- its_restrictions j ;; P <- required "problem" (one_of problems) j ;;
  v <- required "value" a_number j ;; Read (NoneEarnsMore R P v).

Definition a_partition (j : json) : reading statement :=
  let a_member j := _ <- only ["request"; "count"] j ;; i <- required "request" a_position j ;;
                    units <- required "count" an_integer j ;; Read (i, units) in
  let a_set j := _ <- only ["times"; "requests"] j ;; times <- required "times" an_integer j ;;
                 held <- required "requests" (a_list_of a_member) j ;;
                 Read {| copies := times; members := held |} in
  _ <- only ["k"; "sets"] j ;; k <- required "k" an_integer j ;;
  sets <- required "sets" (a_list_of a_set) j ;; Read (SetsPartition k sets).

Definition a_bare_pair (j : json) := _ <- only ["source"; "target"] j ;; two_ends j.
Definition a_congestion (j : json) : reading statement :=
  edges <- required "edges" (a_list_of a_bare_pair) j ;; v <- required "value" a_number j ;;
  Read (TreeHasCongestion edges v).

Definition a_full_routing (j : json) : reading statement :=
  _ <- only ["objective"; "problem"; "value"; "paths"] j ;;
  about <- its_problem_and_cost j ;; let (P, c) := about in
  let in_rounds := match c with ByRounds => true | _ => false end in
  paths <- required "paths" (a_list_of (a_path in_rounds)) j ;;
  v <- required "value" a_number j ;; Read (PathsCost P c paths v).

Definition no_congestion := "congestion has no meaning for node-disjoint paths".
Definition a_lower_bound (j : json) : reading statement :=
  R <- its_restrictions j ;; about <- its_problem_and_cost j ;; let (P, c) := about in
  if match c with ByCongestion => node_disjoint R | _ => false end then Malformed no_congestion
  else if has_key "cut_off" j then Read (NoneServesAll R P c)
  else v <- required "value" a_number j ;; Read (NoneCostsLess R P c v).

(** Each section's key, the first version that has it, and its reader. *)
Definition section_readers : list (string * (Z * (json -> reading statement))) :=
  [("order", (1, an_order)); ("tree", (1, a_tree)); ("routing", (1, a_routing));
   ("bound", (1, a_bound)); ("proof", (2, a_proof)); ("violated_cut", (1, fun _ => Read NotAllFit));
   ("obstruction", (1, fun _ => Read NoOrderExists)); ("partition", (1, a_partition));
   ("congestion", (1, a_congestion)); ("full_routing", (4, a_full_routing));
   ("lower_bound", (4, a_lower_bound))].

(** * Certificates *)

Record certificate :=
  { its_version : Z; its_listing : listing; its_statements : list (string * statement) }.

Definition formats :=
  [("outerpaths-certificate/1", 1); ("outerpaths-certificate/2", 2);
   ("outerpaths-certificate/3", 3); ("outerpaths-certificate/4", 4)].

Definition is_about_length (s : statement) : bool :=
  match s with
  | PathsCost _ ByLength _ _ | NoneCostsLess _ _ ByLength _ | NoneServesAll _ _ ByLength => true
  | _ => false
  end.
Definition allows_fractions (s : statement) : bool :=
  match s with OrderIs _ | NoOrderExists | TreeKeeps _ _ _ false => true | _ => false end.

(** [with_lengths] says that the caller minimizes length. *)
Definition a_certificate (with_lengths : bool) (j : json) : reading certificate :=
  version <- required "format" (one_of formats) j ;;
  let readers := filter (fun '(_, (first, _)) => first <=? version) section_readers in
  _ <- only ("format" :: "instance" :: map fst readers) j ;;
  found <- each (fun '(key, (_, read)) => s <- required key read j ;; Read (key, s))
             (filter (fun r => has_key (fst r) j) readers) ;;
  let with_lengths := with_lengths || existsb is_about_length (map snd found) in
  l <- required "instance" (an_instance with_lengths) j ;;
  _ <- provided_that (if found then false else true) "nothing is claimed" ;;
  _ <- provided_that (implb (has_key "tree" j) (has_key "order" j)) "a tree needs an order" ;;
  _ <- provided_that (forallb allows_fractions (map snd found) ||
                      forallb has_no_fraction (map snd (listed_edges l)))
         "fractional capacities allow only order, obstruction and a rational tree" ;;
  Read {| its_version := version; its_listing := l; its_statements := found |}.

Definition denotes {A} (read : json -> reading A) (bytes : list Z) (a : A) : Prop :=
  exists j, denotes_json bytes j /\ read j = Read a.
