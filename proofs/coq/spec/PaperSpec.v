(** The words that the paper's theorems need beyond those of Spec.v. Definitions alone. *)

From Outerpaths Require Export Spec.

Definition outerplanar (G : instance) : Prop := exists order, outerplanar_order G order.

Definition whole_capacities (G : instance) : Prop := forall e, In e (links G) -> whole (size e).

(** G + H *)
Definition with_demands (G : instance) : instance :=
  {| nodes := nodes G; links := links G ++ demands G; requests := [] |}.

Definition cut_condition (G : instance) : Prop := forall X, cut (demands G) X <= cut (links G) X.

(** * The fractional problem *)

(** The multicommodity flow relaxation: as [anf], but a request may be served in any fraction. *)
Definition fractional_solution (G : instance) (S : plan) : Prop :=
  map fst S = requests G /\
  (forall r flows, In (r, flows) S ->
     Forall (serves G anf r) flows /\ served flows <= inject_Z (count r)) /\
  (forall p, edge G p -> between (traffic S) p <= between (links G) p).

(** For each fractional solution, some whole paths earn at least this share of its value. *)
Definition whole_paths_earn (share : Q) (G : instance) : Prop :=
  forall F, fractional_solution G F -> exists S, solution G edp S /\ share * value F <= value S.

(** * Forests *)

(** No link lies on a cycle. *)
Definition forest (T : list link) : Prop :=
  forall before e after, T = before ++ e :: after -> ~ joined (before ++ after) (ends e).

(** One link leaves [X], or none: [X] is a side of a link's fundamental cut, or a whole tree. *)
Definition fundamental (T : list link) (X : node -> bool) : Prop :=
  (length (filter (crosses X) (map ends T)) <= 1)%nat.

(** The requests are [k] times too much for the forest, at most. *)
Definition load_at_most (k : nat) (G : instance) : Prop :=
  forall X, fundamental (links G) X ->
    cut (demands G) X <= inject_Z (Z.of_nat k) * cut (links G) X.

(** There are [n] solutions that together serve each request exactly in full. *)
Definition splits_into (n : nat) (G : instance) : Prop :=
  exists parts : list plan, length parts = n /\ Forall (solution G edp) parts /\
    forall i r, nth_error (requests G) i = Some r ->
      sum (fun S => served (nth i (map snd S) [])) parts == inject_Z (count r).
