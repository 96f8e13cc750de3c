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

(** * Claims *)

Inductive claim :=
  | Earns (P : problem) (S : plan) (v : Q)
  | AtMost (P : problem) (v : Q)
  | NotRoutable (P : problem)
  | Outerplanar (order : list node)
  | NotOuterplanar
  | Approximates (T : list link) (lower upper : Q) (integral : bool).

Definition holds (G : instance) (c : claim) : Prop :=
  match c with
  | Earns P plan v => solution G P plan /\ value plan == v
  | AtMost P v => forall S, solution G P S -> value S <= v
  | NotRoutable P => forall S, solution G P S -> ~ serves_all S
  | Outerplanar order => outerplanar_order G order
  | NotOuterplanar => forall order, ~ outerplanar_order G order
  | Approximates T lower upper integral =>
      spanning_forest G T /\
      (forall e, In e T -> 0 <= size e /\ (integral = true -> whole (size e))) /\
      forall X, lower * cut (links G) X <= cut T X <= upper * cut (links G) X
  end.
