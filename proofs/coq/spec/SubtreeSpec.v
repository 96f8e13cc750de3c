(** What Theorem 1.3 says on the dual tree: the recursion of Appendix A, and its bounds.
    The [sharp] method is the same recursion with another step and weight.

    This file holds definitions alone. Subtree.v proves the bounds, and
    reference/outerpaths/_paper/subtree.py is the same recursion under the same names. *)

From Coq Require Import List Permutation ZArith.
Import ListNotations.
Open Scope Z_scope.

Definition sum (terms : list Z) : Z := fold_right Z.add 0 terms.

(** * Trees

    [Node e l children] is a node, with the edge above it: that edge's name e and length l.

    The same value stands for a point r on that edge, at distance l above the node, with its
    subtree T(r). So to subdivide an edge is to shorten l, and a root has l = 0. *)

Inductive tree := Node (name : nat) (above : Z) (children : list tree).

Definition name (r : tree) := let (e, _, _) := r in e.
Definition above (r : tree) := let (_, l, _) := r in l.
Definition children (r : tree) := let (_, _, cs) := r in cs.

Fixpoint names (r : tree) : list nat :=
  let (e, _, cs) := r in e :: flat_map names cs.

Fixpoint leaves (r : tree) : Z :=
  match r with Node _ _ [] => 1 | Node _ _ cs => sum (map leaves cs) end.

(** As in the theorem, whole edges have positive lengths. *)
Inductive positive_lengths : tree -> Prop :=
| positive_below e l cs :
    0 <= l ->
    (forall c, In c cs -> 0 < above c) ->
    (forall c, In c cs -> positive_lengths c) ->
    positive_lengths (Node e l cs).

Definition well_formed (r : tree) : Prop := NoDup (names r) /\ positive_lengths r.

(** * Paths

    A path lists its edges, each as (name, length). *)

Definition path := list (nat * Z).

(** [way_down r P]: P leads from r down to a leaf. *)
Inductive way_down : tree -> path -> Prop :=
| at_leaf e l : way_down (Node e l []) [(e, l)]
| by_child e l cs c P : In c cs -> way_down c P -> way_down (Node e l cs) ((e, l) :: P).

(** [leaf_to_leaf r P]: P joins two leaves of T(r). It turns at the first node, or lower. *)
Inductive leaf_to_leaf : tree -> path -> Prop :=
| turns_here e l cs a b P Q :
    In a cs -> In b cs -> a <> b -> way_down a P -> way_down b Q ->
    leaf_to_leaf (Node e l cs) (rev P ++ Q)
| turns_lower e l cs c P : In c cs -> leaf_to_leaf c P -> leaf_to_leaf (Node e l cs) P.

(** New weights are listed as (name, weight). u*(e) adds up all that the pieces of e received. *)
Definition weights := list (nat * Z).

Definition u_star (W : weights) (e : nat) : Z :=
  sum (map (fun '(e', w) => if Nat.eqb e' e then w else 0) W).

Definition d (P : path) : Z := sum (map snd P).
Definition d_star (W : weights) (P : path) : Z := sum (map (u_star W) (map fst P)).

(** * The recursion *)

Definition least (values : list Z) : Z :=
  match values with [] => 0 | v :: rest => fold_right Z.min v rest end.

(** The distance from r down to the nearest leaf. *)
Fixpoint h (r : tree) : Z :=
  let (_, l, cs) := r in l + least (map h cs).

(** The points at exactly that distance below r, from left to right. *)
Fixpoint points (distance : Z) (r : tree) : list tree :=
  let (e, l, cs) := r in
  if distance <=? l then [Node e (l - distance) cs] else flat_map (points (distance - l)) cs.

Inductive method := paper | sharp.

Definition step (m : method) (h : Z) : Z :=
  match m with
  | paper => (h + 1) / 2       (* ⌈h(r)/2⌉ *)
  | sharp => h / 2 + 1         (* ⌊h(r)/2⌋ + 1 *)
  end.

Definition weight (m : method) (h : Z) : Z :=
  match m with
  | paper => Z.max (h / 2) 1   (* max{⌊h(r_i)/2⌋, 1} *)
  | sharp => h / 2 + 1         (* ⌊h(r_i)/2⌋ + 1 *)
  end.

(** [assigns m r W]: the recursion, started at r, may give the weights W. Like the paper, this
    leaves open which of the lowest points is r_1. *)
Inductive assigns (m : method) : tree -> weights -> Prop :=
| one_leaf e l : assigns m (Node e l []) []
| round r r_1 others (below : tree -> weights) :
    children r <> [] ->
    Permutation (r_1 :: others) (points (step m (h r)) r) ->
    (forall r_i, In r_i others -> h r_1 <= h r_i) ->
    (forall r_i, In r_i (r_1 :: others) -> assigns m r_i (below r_i)) ->
    assigns m r (map (fun r_i => (name r_i, weight m (h r_i))) others
                 ++ flat_map below (r_1 :: others)).

(** * The bounds *)

(** For the path P from r down to a leaf x. The paper's are its Lemmas 2 and 3. *)
Definition bounds_to_leaf (m : method) (r : tree) (W : weights) (P : path) : Prop :=
  match m with
  | paper =>
      2 * d_star W P <= 2 * d P - h r + 2       (* (7) *)
      /\ (h r <= 1 -> d_star W P <= d P)        (* (8) *)
      /\ d P <= 3 * d_star W P + h r            (* (9) *)
  | sharp =>
      d_star W P + h r / 2 <= d P               (* in place of (7) and (8) *)
      /\ d P <= 2 * d_star W P + h r            (* in place of (9) *)
  end.

Definition factor (m : method) : positive := match m with paper => 14 | sharp => 8 end.

(** (6), for the path P between two leaves x and y. *)
Definition bound_6 (m : method) (W : weights) (P : path) : Prop :=
  d P <= Zpos (factor m) * d_star W P /\ d_star W P <= d P.

(** * Condition 1: a path of weight 0 leads from each node to a leaf *)

(** From this node such a path leads straight down, if each edge e weighs [u e]. *)
Inductive reaches_leaf (u : nat -> Z) : tree -> Prop :=
| is_leaf e l : reaches_leaf u (Node e l [])
| through_child e l cs c :
    In c cs -> u (name c) = 0 -> reaches_leaf u c -> reaches_leaf u (Node e l cs).

(** From each node of the tree the path can go up one edge, or straight down. *)
Inductive up_or_down (u : nat -> Z) : tree -> Prop :=
| at_each_node e l cs :
    u e = 0 \/ reaches_leaf u (Node e l cs) ->
    (forall c, In c cs -> up_or_down u c) -> up_or_down u (Node e l cs).

Definition condition_1 (r : tree) (W : weights) : Prop :=
  reaches_leaf (u_star W) r /\ up_or_down (u_star W) r.
