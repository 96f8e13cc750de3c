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

(** One edge leaves [X], or none. In a forest these are the edges' fundamental cuts, and the empty
    cuts between its trees. Parallel links are one edge; a loop or a link of capacity 0 is none. *)
Definition fundamental (G : instance) (X : node -> bool) : Prop :=
  forall p q, edge G p -> edge G q -> crosses X p = true -> crosses X q = true ->
    same_pair p q = true.

(** The requests are [k] times too much for the forest, at most. *)
Definition load_at_most (k : nat) (G : instance) : Prop :=
  forall X, fundamental G X -> cut (demands G) X <= inject_Z (Z.of_nat k) * cut (links G) X.

(** There are [n] solutions that together serve each request exactly in full. *)
Definition splits_into (n : nat) (G : instance) : Prop :=
  exists parts : list plan, length parts = n /\ Forall (solution G edp) parts /\
    forall i r, nth_error (requests G) i = Some r ->
      sum (fun S => served (nth i (map snd S) [])) parts == inject_Z (count r).

(** * The graphs of Appendix B *)

(** The edge (u, v), and the edges that come from halving it so many times. *)
Fixpoint halved (times u v : nat) : list (nat * nat) :=
  (u, v) :: match times with
            | O => []
            | S fewer => halved fewer u ((u + v) / 2) ++ halved fewer ((u + v) / 2) v
            end.

(** A triangle whose sides are halved until they join neighbours. The third side ends at 3·2ⁿ,
    which is 0 again. *)
Definition halved_triangle (n : nat) : list (nat * nat) :=
  halved n 0 (2 ^ n) ++ halved n (2 ^ n) (2 * 2 ^ n) ++ halved n (2 * 2 ^ n) (3 * 2 ^ n).

(** The paper's node i, modulo 3·2ⁿ. Nodes are positive numbers here, so it is named i + 1. *)
Definition on_circle (n i : nat) : node := Pos.of_succ_nat (i mod (3 * 2 ^ n)).

Definition lower_bound_graph (n : nat) : instance := {|
  nodes := map (on_circle n) (seq 0 (3 * 2 ^ n));
  links := map (fun '(u, v) => {| ends := (on_circle n u, on_circle n v); size := 1 |})
               (halved_triangle n);
  requests := []
|}.
