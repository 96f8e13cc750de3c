(** What a certificate can claim. Nothing here says how a claim is checked. *)

From Coq Require Export List Bool ZArith QArith.
Export ListNotations.

Definition sum {A} (f : A -> Q) (items : list A) : Q := fold_right (fun a s => f a + s) 0 items.
Definition whole (q : Q) : Prop := exists n : Z, q == inject_Z n.

(** * Graphs and cuts *)

Notation node := positive (only parsing).
Definition same_pair (p q : node * node) : bool :=
  ((fst p =? fst q) && (snd p =? snd q) || (fst p =? snd q) && (snd p =? fst q))%positive.

Record link := { ends : node * node; size : Q }.
Record request := { terminals : node * node; weight : Q; count : Z }.
Record instance := { nodes : list node; links : list link; requests : list request }.

Definition well_formed (G : instance) : Prop :=
  (forall e, In e (links G) -> 0 <= size e /\ incl [fst (ends e); snd (ends e)] (nodes G)) /\
  (forall r, In r (requests G) -> 0 <= weight r /\ (0 <= count r)%Z).

(** Links are undirected, and parallel links add up. *)
Definition between (L : list link) (p : node * node) : Q :=
  sum (fun e => if same_pair (ends e) p then size e else 0) L.
Definition edge (G : instance) (p : node * node) : Prop :=
  fst p <> snd p /\ 0 < between (links G) p.

Definition crosses (X : node -> bool) (p : node * node) : bool := xorb (X (fst p)) (X (snd p)).
Definition cut (L : list link) (X : node -> bool) : Q :=
  sum (fun e => if crosses X (ends e) then size e else 0) L.

(** * Paths and solutions *)

(** A path from [s] to [t] is the list of its steps. It may repeat nodes. *)
Inductive path (allowed : node * node -> Prop) : node -> node -> list (node * node) -> Prop :=
  | stay t : path allowed t t []
  | step s v t rest : allowed (s, v) -> path allowed v t rest -> path allowed s t ((s, v) :: rest).

Inductive problem := edp | anf.
Record flow := { steps : list (node * node); amount : Q }.

(** Each request, in order, with the flows that serve it. *)
Definition plan := list (request * list flow).
Definition served (flows : list flow) : Q := sum amount flows.
Definition value (S : plan) : Q := sum (fun '(r, flows) => weight r * served flows) S.
Definition traffic (S : plan) : list link :=
  flat_map (fun f => map (fun p => {| ends := p; size := amount f |}) (steps f)) (flat_map snd S).

Definition serves (G : instance) (P : problem) (r : request) (f : flow) : Prop :=
  path (edge G) (fst (terminals r)) (snd (terminals r)) (steps f) /\
  0 < amount f /\ (P = edp -> whole (amount f)).

Definition solution (G : instance) (P : problem) (S : plan) : Prop :=
  map fst S = requests G /\
  (forall r flows, In (r, flows) S ->
     Forall (serves G P r) flows /\ whole (served flows) /\ served flows <= inject_Z (count r)) /\
  (forall p, edge G p -> between (traffic S) p <= between (links G) p).

Definition serves_all (S : plan) : Prop :=
  forall r flows, In (r, flows) S -> served flows == inject_Z (count r).

(** Whole paths serve every request in full. *)
Definition routable (G : instance) : Prop := exists S, solution G edp S /\ serves_all S.

(** The demand graph H has a link for each request, as large as the request's count. *)
Definition demands (G : instance) : list link :=
  map (fun r => {| ends := terminals r; size := inject_Z (count r) |}) (requests G).

(** * Restrictions *)

Record restrictions := { directed : bool; node_disjoint : bool; unsplittable : bool }.
Definition unrestricted := {| directed := false; node_disjoint := false; unsplittable := false |}.

(** Under [directed] each link is an arc, and only arcs in the same direction add up. *)
Definition same_ends (R : restrictions) (p q : node * node) : bool :=
  if directed R then ((fst p =? fst q) && (snd p =? snd q))%positive else same_pair p q.
Definition along (R : restrictions) (L : list link) (p : node * node) : Q :=
  sum (fun e => if same_ends R (ends e) p then size e else 0) L.

(** A route is the list of a path's nodes. Unless [directed], its reverse is the same route. *)
Definition route (r : request) (f : flow) : list node := fst (terminals r) :: map snd (steps f).
Definition same_route (R : restrictions) (a b : list node) : Prop :=
  a = b \/ directed R = false /\ a = rev b.
Definition visits (v : node) (r : request) (f : flow) : bool := existsb (Pos.eqb v) (route r f).
Definition inner (v : node) (a : list node) : Prop :=
  exists before after, a = before ++ v :: after /\ before <> [] /\ after <> [].

(** Each step follows an arc, and no arc carries more than its capacity. *)
Definition follows_arcs (G : instance) (R : restrictions) (S : plan) : Prop :=
  forall p, fst p <> snd p -> along R (traffic S) p <= along R (links G) p.

(** A request is not served at all, or in full and on one route. *)
Definition keeps_whole (R : restrictions) (S : plan) : Prop :=
  forall r flows f g, In (r, flows) S -> In f flows -> In g flows ->
    same_route R (route r f) (route r g) /\ served flows == inject_Z (count r).

(** What visits [v]: the number of requests under [unsplittable], and otherwise the amount. *)
Definition visiting (R : restrictions) (S : plan) (v : node) : Q :=
  sum (fun '(r, flows) =>
         if unsplittable R then if existsb (visits v r) flows then 1 else 0
         else served (filter (visits v r) flows)) S.

(** A node that is inner on a route lies on no other route, and that route counts as one path. *)
Definition keeps_apart (R : restrictions) (S : plan) : Prop :=
  forall v r flows f, In (r, flows) S -> In f flows -> inner v (route r f) ->
    visiting R S v <= 1 /\
    forall r' flows' f', In (r', flows') S -> In f' flows' -> visits v r' f' = true ->
      same_route R (route r f) (route r' f').

Definition solution_under (G : instance) (R : restrictions) (P : problem) (S : plan) : Prop :=
  solution G P S /\
  (directed R = true -> follows_arcs G R S) /\
  (unsplittable R = true -> keeps_whole R S) /\
  (node_disjoint R = true -> keeps_apart R S).

(** The same nodes, the same capacities, and the same requests in the same order. *)
Definition same_instance (R : restrictions) (G H : instance) : Prop :=
  (forall v, In v (nodes G) <-> In v (nodes H)) /\
  (forall p, fst p <> snd p -> along R (links G) p == along R (links H) p) /\
  Forall2 (fun r s => same_ends R (terminals r) (terminals s) = true /\
                      weight r == weight s /\ count r = count s) (requests G) (requests H).

(** * Serving every request at least cost *)

(** [lengths] has the length of each link, in order. *)
Inductive goal := LeastLength (lengths : list Q) | LeastCongestion | FewestRounds.

(** A plan in which each flow has a round. Only [FewestRounds] tells the rounds apart. *)
Definition schedule := list (request * list (Z * flow)).
Definition in_rounds (chosen : Z -> bool) (F : schedule) : plan :=
  map (fun '(r, flows) => (r, map snd (filter (fun f => chosen (fst f)) flows))) F.
Definition all_rounds : schedule -> plan := in_rounds (fun _ => true).
Definition rounds_used (F : schedule) : list Z := nodup Z.eq_dec (map fst (flat_map snd F)).

Definition resized (e : link) (q : Q) : link := {| ends := ends e; size := q |}.
Definition magnified (factor : Q) (G : instance) : instance :=
  {| nodes := nodes G; links := map (fun e => resized e (factor * size e)) (links G);
     requests := requests G |}.

(** The load between each two nodes can be shared among their links so that it costs at most [v].
    A link takes a share up to its size, and each unit of that costs the link's length. *)
Definition length_at_most (G : instance) (R : restrictions) (lengths : list Q) (S : plan) (v : Q) :=
  exists shares : list (link * Q * Q),
    map fst shares = combine (links G) lengths /\
    (forall e l share, In (e, l, share) shares -> 0 <= share <= size e) /\
    (forall p, fst p <> snd p ->
       along R (traffic S) p <= along R (map (fun '(e, _, share) => resized e share) shares) p) /\
    sum (fun '(_, l, share) => l * share) shares <= v.

(** [F] is a full routing whose value is [v] or less. Its value is the least such [v]. *)
Definition reaches (G : instance) (R : restrictions) (P : problem) (g : goal) F (v : Q) : Prop :=
  serves_all (all_rounds F) /\
  match g with
  | LeastLength lengths =>
      solution_under G R P (all_rounds F) /\ length_at_most G R lengths (all_rounds F) v
  | LeastCongestion => solution_under (magnified v G) R P (all_rounds F) /\ 0 <= v
  | FewestRounds =>
      (forall k, solution_under G R P (in_rounds (Z.eqb k) F)) /\
      inject_Z (Z.of_nat (length (rounds_used F))) <= v
  end.

Definition links_of_length (l : Q) (G : instance) (lengths : list Q) : list link :=
  map fst (filter (fun c => Qeq_bool (snd c) l) (combine (links G) lengths)).

(** * Claimed numbers *)

Inductive aim := MostWeight | AllOrNone | Minimizing (g : goal).

(** Some solution earns [w], or some full routing reaches it. *)
Definition attained (G : instance) (R : restrictions) (P : problem) (a : aim) (w : Q) : Prop :=
  match a with
  | MostWeight => exists S, solution_under G R P S /\ value S == w
  | AllOrNone =>
      exists S, solution_under G R P S /\ value S == w /\ (serves_all S \/ flat_map snd S = [])
  | Minimizing g => exists F, reaches G R P g F w
  end.

(** [v] is at least as good as [w]. *)
Definition as_good (a : aim) (v w : Q) : Prop :=
  match a with Minimizing _ => v <= w | _ => w <= v end.

Inductive number_kind := ClaimedValue | ClaimedBound | ClaimedOptimum.

Definition is_true_number G R P (a : aim) (k : number_kind) (v : Q) : Prop :=
  let some_is_as_good := exists w, attained G R P a w /\ as_good a w v in
  let none_is_better := forall w, attained G R P a w -> as_good a v w in
  match k with
  | ClaimedValue => some_is_as_good
  | ClaimedBound => none_is_better
  | ClaimedOptimum => some_is_as_good /\ none_is_better
  end.

(** The caller wants a claimed number to be proved, or else to be refuted. *)
Record claimed_number := { its_kind : number_kind; its_number : Q; to_be_proved : bool }.

Definition confirmed G R P (a : aim) (c : claimed_number) : Prop :=
  let statement := is_true_number G R P a (its_kind c) (its_number c) in
  if to_be_proved c then statement else ~ statement.

(** The best value that is known to be attained, and the best limit that no value beats. *)
Record enclosure := { best_value : option Q; best_limit : option Q; no_solution : bool }.

Definition encloses G R P (a : aim) (e : enclosure) : Prop :=
  (forall v, best_value e = Some v -> attained G R P a v) /\
  (forall v w, best_limit e = Some v -> attained G R P a w -> as_good a v w) /\
  (no_solution e = true -> forall w, ~ attained G R P a w).

(** * Outerplanar orders and spanning forests *)

(** With the nodes on a circle in this order, no two edges cross. *)
Definition outerplanar_order (G : instance) (order : list node) : Prop :=
  NoDup order /\ (forall v, In v order <-> In v (nodes G)) /\
  forall i j k l a b c d, (i < j < k /\ k < l)%nat ->
    map (nth_error order) [i; j; k; l] = map Some [a; b; c; d] ->
    ~ (edge G (a, c) /\ edge G (b, d)).

Definition joined (T : list link) (p : node * node) : Prop :=
  exists way, path (fun q => exists e, In e T /\ same_pair (ends e) q = true) (fst p) (snd p) way.

(** [T] lies in [G], joins what [G] joins, and has no link on a cycle. *)
Definition spanning_forest (G : instance) (T : list link) : Prop :=
  (forall e, In e T -> edge G (ends e)) /\
  (forall p, edge G p -> joined T p) /\
  (forall before e after, T = before ++ e :: after -> ~ joined (before ++ after) (ends e)).

(** [T] has the capacities of [G], and no cut of [G] is more than [v] times its cut in [T]. A cut
    that only one link of [T] crosses attains that. *)
Definition has_congestion (G : instance) (T : list link) (v : Q) : Prop :=
  spanning_forest G T /\ (forall e, In e T -> size e == between (links G) (ends e)) /\
  (forall X, cut (links G) X <= v * cut T X) /\
  (T = [] /\ v == 0 \/
   exists X e, filter (fun e => crosses X (ends e)) T = [e] /\ cut (links G) X == v * size e).

(** * Partitions of the requests *)

(** [copies] equal sets. Each member is a request's position and a number of its units. *)
Record request_set := { copies : Z; members : list (Z * Z) }.

Definition no_request : request := {| terminals := (1, 1)%positive; weight := 0; count := 0 |}.
Definition only_members (G : instance) (s : request_set) : instance :=
  let cut_down '(i, units) :=
    let r := nth (Z.to_nat i) (requests G) no_request in
    {| terminals := terminals r; weight := weight r; count := units |} in
  {| nodes := nodes G; links := links G; requests := map cut_down (members s) |}.

Definition is_forest (G : instance) : Prop :=
  exists T, spanning_forest G T /\
            forall p, edge G p -> exists e, In e T /\ same_pair (ends e) p = true.

(** [k] is the least whole number from 1 such that the demands fit [k] times each cut. *)
Definition least_load (G : instance) (k : Z) : Prop :=
  (forall X, cut (demands G) X <= inject_Z k * cut (links G) X) /\
  (k = 1%Z \/ (1 < k)%Z /\ exists X, inject_Z (k - 1) * cut (links G) X < cut (demands G) X).

(** Each set can be routed, and together they hold each request exactly. *)
Definition partitions (G : instance) (sets : list request_set) : Prop :=
  (forall s, In s sets ->
     (1 <= copies s)%Z /\ routable (only_members G s) /\
     forall i units, In (i, units) (members s) ->
       (0 <= i < Z.of_nat (length (requests G)) /\ 0 <= units)%Z) /\
  forall i r, nth_error (requests G) i = Some r ->
    let held '(j, units) := if (j =? Z.of_nat i)%Z then inject_Z units else 0 in
    sum (fun s => inject_Z (copies s) * sum held (members s)) sets == inject_Z (count r).

(** * Claims *)

Inductive claim :=
  | Earns (R : restrictions) (P : problem) (S : plan) (v : Q)
  | AtMost (R : restrictions) (P : problem) (v : Q)
  | NotRoutable (R : restrictions) (P : problem)
  | ServesAll (R : restrictions) (P : problem) (S : plan)
  | Optimal (R : restrictions) (P : problem) (S : plan)
  | WithinRatio (R : restrictions) (P : problem) (S : plan) (ratio : Q)
  | SameAs (R : restrictions) (H : instance)
  | Costs (R : restrictions) (P : problem) (g : goal) (F : schedule) (v : Q)
  | AtLeast (R : restrictions) (P : problem) (g : goal) (v : Q)
  | NoFullRouting (R : restrictions) (P : problem) (g : goal)
  | Cheapest (R : restrictions) (P : problem) (g : goal) (F : schedule)
  | CheapWithin (R : restrictions) (P : problem) (g : goal) (F : schedule) (ratio : Q)
  | SameLengths (R : restrictions) (lengths : list Q) (H : instance) (its_lengths : list Q)
  | Outerplanar (order : list node)
  | NotOuterplanar
  | Approximates (T : list link) (lower upper : Q) (integral : bool)
  | Congestion (T : list link) (v : Q)
  | Partition (k : Z) (sets : list request_set).

Definition holds (G : instance) (c : claim) : Prop :=
  match c with
  | Earns R P plan v => solution_under G R P plan /\ value plan == v
  | AtMost R P v => forall S, solution_under G R P S -> value S <= v
  | NotRoutable R P => forall S, solution_under G R P S -> ~ serves_all S
  | ServesAll R P plan => solution_under G R P plan /\ serves_all plan
  | Optimal R P plan =>
      solution_under G R P plan /\ forall S, solution_under G R P S -> value S <= value plan
  | WithinRatio R P plan ratio =>
      solution_under G R P plan /\ forall S, solution_under G R P S -> value S <= ratio * value plan
  | SameAs R H => same_instance R G H
  | Costs R P g F v => reaches G R P g F v /\ forall w, reaches G R P g F w -> v <= w
  | AtLeast R P g v => forall F w, reaches G R P g F w -> v <= w
  | NoFullRouting R P g => forall F w, ~ reaches G R P g F w
  | Cheapest R P g F =>
      exists v, reaches G R P g F v /\ forall F' w, reaches G R P g F' w -> v <= w
  | CheapWithin R P g F ratio =>
      exists v, reaches G R P g F v /\ forall F' w, reaches G R P g F' w -> v <= ratio * w
  | SameLengths R lengths H its_lengths =>
      forall l p, fst p <> snd p ->
        along R (links_of_length l G lengths) p == along R (links_of_length l H its_lengths) p
  | Outerplanar order => outerplanar_order G order
  | NotOuterplanar => forall order, ~ outerplanar_order G order
  | Approximates T lower upper integral =>
      spanning_forest G T /\
      (forall e, In e T -> 0 <= size e /\ (integral = true -> whole (size e))) /\
      forall X, lower * cut (links G) X <= cut T X <= upper * cut (links G) X
  | Congestion T v => has_congestion G T v
  | Partition k sets =>
      is_forest G /\ least_load G k /\ partitions G sets /\
      sum (fun s => inject_Z (copies s)) sets <= inject_Z (4 * k)
  end.
