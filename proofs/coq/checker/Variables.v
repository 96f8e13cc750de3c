(** The variables of a proof, and their values in a solution that is in normal form. *)

From Outerpaths Require Export WholePaths Linear.

(** One way out of a node: where it leads, and the position and capacity of its edge. *)
Record hop := { reached : node; by_edge : Z; room : Z }.

(** The instance, arranged for looking things up. *)
Record network := {
  rules : restrictions;
  whole_paths : bool;
  request_count : Z;
  edge_count : Z;
  request_at : Z -> request;
  most_paths : Z -> Z;
  edge_at : Z -> node * node;
  capacity_at : Z -> Z;
  node_at : Z -> option node;
  variable_at : node -> Z;              (* its variable p, if it has one *)
  hops : node -> list hop;
  hops_back : node -> list hop;         (* the ways into it, each with the node that it leaves *)
  ending : node -> form;                (* the variables that cross the cut around it *)
  all_edges : list (Z * (node * node));
  position : node * node -> Z;          (* of a step's edge; only the proofs call it *)
}.

(** The format calls these y, z, x and p. *)
Inductive kind := Paths | Load (j : Z) | Uses (r j : Z) | Passes (v : node) | Unknown.

Definition kind_of (N : network) (v : Z) : kind :=
  (let k := request_count N in let m := edge_count N in
   if v <? k then if v <? 0 then Unknown else Paths
   else if v <? k + m then Load (v - k)
   else if v <? k + (k + 1) * m then Uses ((v - k) / m - 1) ((v - k) mod m)
   else match node_at N (v - (k + (k + 1) * m)) with Some a => Passes a | None => Unknown end)%Z.

Definition size_at (N : network) (r : Z) : Z := path_size (rules N) (request_at N r).

Definition first_hi (N : network) (v : Z) : Z :=
  match kind_of N v with
  | Paths => most_paths N v
  | Load j => capacity_at N j
  | Uses r _ => most_paths N r
  | Passes _ => 1
  | Unknown => 0
  end.

Definition is_paths (N : network) (v : Z) : bool :=
  match kind_of N v with Paths => true | _ => false end.
Definition is_whole_variable (N : network) (v : Z) : bool :=
  match kind_of N v with Paths => true | Unknown => false | _ => whole_paths N end.

(** * Values *)

Definition touches (v : node) (p : node * node) : Q :=
  when (v =? fst p)%positive + when (v =? snd p)%positive.

(** What one step of a path of request [r] adds to a variable. *)
Definition usage (N : network) (k : kind) (r : Z) (p : node * node) : Q :=
  match k with
  | Load j => inject_Z (size_at N r) * when (j =? position N p)%Z
  | Uses r' j => when (r =? r')%Z * when (j =? position N p)%Z
  | Passes v => when (negb (is_end v (terminals (request_at N r)))) * (1 # 2) * touches v p
  | _ => 0
  end.

Definition paths_of (T : list track) (r : Z) : Q :=
  sum (fun t => times t * when (owner t =? r)%Z) T.

Definition point (N : network) (T : list track) (v : Z) : Q :=
  if is_paths N v then paths_of T v
  else sum (fun t => times t * sum (usage N (kind_of N v) (owner t)) (way t)) T.

(** All that the rules need to know of a solution. Network.v shows it. *)
Record lies_in (N : network) (T : list track) : Prop := {
  track_facts : forall t, In t T ->
    simple_way (ends_of (request_at N) t) (way t) /\ 0 < times t /\
    (whole_paths N = true -> whole (times t));
  step_facts : forall t p, In t T -> In p (way t) ->
    let j := position N p in
    In {| reached := snd p; by_edge := j; room := capacity_at N j |} (hops N (fst p)) /\
    (size_at N (owner t) <= capacity_at N j)%Z /\
    In (j, edge_at N j) (all_edges N) /\ same_ends (rules N) (edge_at N j) p = true;
  step_back : forall t p, In t T -> In p (way t) ->
    let j := position N p in
    In {| reached := fst p; by_edge := j; room := capacity_at N j |} (hops_back N (snd p));
  in_first_box : forall v, 0 <= point N T v <= inject_Z (first_hi N v);
  point_whole : forall v, is_paths N v || whole_paths N = true -> whole (point N T v);
  ending_even : whole_paths N = true -> forall a, even (dot (point N T) (ending N a));
  passed_is_no_end : forall v a t, kind_of N v = Passes a -> 0 < point N T v -> In t T ->
    is_end a (ends_of (request_at N) t) = false;
}.

(** * How often a path enters and leaves a node *)

Definition enters (v : node) : list (node * node) -> Q := sum (fun p => when (v =? snd p)%positive).
Definition leaves (v : node) : list (node * node) -> Q := sum (fun p => when (v =? fst p)%positive).

Lemma conservation v {A s t way} : path A s t way ->
  leaves v way + when (v =? t)%positive == enters v way + when (v =? s)%positive.
Proof. unfold leaves, enters. induction 1; simpl; lra. Qed.

Lemma enters_once v way :
  NoDup (map snd way) -> enters v way == when (existsb (fun p => v =? snd p)%positive way).
Proof.
  unfold enters. induction way as [|p way IH]; [easy|]. intros [Fresh Once%IH]%NoDup_cons_iff.
  simpl.
  rewrite Once. destruct (Pos.eqb_spec v (snd p)) as [->|]; simpl; [|lra].
  destruct (existsb _ way) eqn:Again; [|easy].
  apply existsb_exists in Again as (q & I & E%Pos.eqb_eq). destruct Fresh.
  rewrite E. now apply in_map.
Qed.

Lemma leaves_once v {p way} : simple_way p way -> leaves v way <= 1.
Proof.
  intros [Path%(conservation v) Once%(enters_once v ((v, fst p) :: way))].
  pose proof (when_range (v =? snd p)%positive). unfold enters in *.
  cbn [sum fold_right snd] in Once.
  pose proof (when_range (existsb (fun p => v =? snd p)%positive ((v, fst p) :: way))).
  unfold sum in Path. lra.
Qed.

Lemma touches_path v {A s t way} : path A s t way ->
  sum (touches v) way == 2 * enters v way + when (v =? s)%positive - when (v =? t)%positive.
Proof.
  intros Path%(conservation v). unfold touches. rewrite sum_plus. unfold leaves, enters in *. lra.
Qed.
