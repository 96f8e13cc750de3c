(** The definitions of SubtreeSpec.v are not empty, and the constants cannot be improved. *)

From Coq Require Import Lia List Permutation ZArith.
From Outerpaths Require Import SubtreeSpec Subtree SubtreeRun.
Import ListNotations.
Open Scope Z_scope.

Definition leaf e l := Node e l [].

Ltac each_member := simpl; intros ? member; repeat destruct member as [<- | member]; try easy.
Ltac lengths := constructor; [lia | each_member | each_member; lengths].
Ltac formed := split; [simpl; repeat constructor; simpl; lia | lengths].

(** The dual tree of a triangle whose edges have capacity u. *)
Definition triangle u := Node 0 0 [leaf 1 u; leaf 2 u; leaf 3 u].

Lemma triangle_formed u : 0 < u -> well_formed (triangle u).
Proof. intros. formed. Qed.

Lemma triangle_path u a b :
  In (leaf a u) (children (triangle u)) -> In (leaf b u) (children (triangle u)) -> a <> b ->
  leaf_to_leaf (triangle u) [(a, u); (b, u)].
Proof.
  intros A B ?. apply (turns_here _ _ _ _ _ [(a, u)] [(b, u)] A B); [now injection | constructor..].
Qed.

Definition attains (m : method) (length new_length : Z) : Prop := exists r W P,
  well_formed r /\ assigns m r W /\ leaf_to_leaf r P /\ d P = length /\ d_star W P = new_length.

Ltac in_triangle m u a b :=
  exists (triangle u), (recursion m (triangle u)), [(a, u); (b, u)];
  split; [|split; [apply the_recursion_ends | split; [apply triangle_path; simpl; auto | easy]]];
  now apply triangle_formed.

Example one_14th_is_attained : attains paper 14 1.
Proof. in_triangle paper 7 1%nat 2%nat. Qed.

Example one_8th_is_attained : attains sharp 8 1.
Proof. in_triangle sharp 4 1%nat 2%nat. Qed.

Example one_is_attained : attains paper 2 2 /\ attains sharp 2 2.
Proof. split; [in_triangle paper 1 2%nat 3%nat | in_triangle sharp 1 2%nat 3%nat]. Qed.

(** Any lowest point may be r_1: here the second, where [recursion] takes the first. *)
Example a_tie_may_go_either_way :
  recursion paper (triangle 7) = [(2%nat, 1); (3%nat, 1)]
  /\ assigns paper (triangle 7) [(1%nat, 1); (3%nat, 1)].
Proof.
  split; [reflexivity|].
  apply (round paper (triangle 7) (leaf 2 3) [leaf 1 3; leaf 3 3] (fun _ => []));
    [easy | apply perm_swap | each_member | each_member; constructor].
Qed.

(** Not all weights will do: these leave the path between leaves 1 and 2 with none. *)
Example other_weights_are_refuted : ~ assigns paper (triangle 7) [(3%nat, 1); (3%nat, 1)].
Proof.
  intros (_ & bound & _)%theorem_1_3_on_the_dual_tree; [|now apply triangle_formed].
  destruct (bound [(1%nat, 7); (2%nat, 7)]) as [lower _]; [apply triangle_path; simpl; auto|].
  now apply lower.
Qed.

(** The first round has h(r) = 10 and steps 5, to points on edges 1, 2 and 5. The
    point on edge 2 has height 9, and its round passes the node there. *)
Definition two_faces := Node 0 0 [leaf 1 10; Node 2 6 [leaf 3 8; leaf 4 20]; leaf 5 12].

Example a_tree_of_two_faces :
  well_formed two_faces /\ recursion paper two_faces = [(5%nat, 3); (2%nat, 4); (4%nat, 8)]
  /\ leaf_to_leaf two_faces [(1%nat, 10); (2%nat, 6); (4%nat, 20)].
Proof.
  split; [formed | split; [reflexivity|]].
  apply (turns_here _ _ _ (leaf 1 10) (Node 2 6 [leaf 3 8; leaf 4 20]) [(1%nat, 10)]);
    simpl; auto; try easy; [constructor|].
  apply (by_child _ _ _ (leaf 4 20)); [simpl; auto | constructor].
Qed.
