(** The hypotheses of each theorem in Theorems.v can be met, and they can fail. *)

From Outerpaths Require Import Tree PaperSpec Theorems.
Local Open Scope positive_scope.

Definition wire a b capacity := {| ends := (a, b); size := capacity |}.
Definition ask a b n := {| terminals := (a, b); weight := 1; count := n |}.
Definition half (way : list (node * node)) := {| steps := way; amount := 1 # 2 |}.

(** A table that gives the values to the nodes 1, 2, 3 and so on. *)
Fixpoint from {A} (v : node) (values : list A) : table A :=
  match values with [] => Empty | a :: rest => Entry Empty v a (from (v + 1) rest) end.

Ltac each_member := apply Forall_forall; repeat apply Forall_cons; try apply Forall_nil.
Ltac formed := split; each_member; (split; [easy|]); try apply included_sound; easy.
Ltac integral := unfold whole_capacities; each_member; now apply is_whole_sound.
Ltac drawn G d := exists (nodes G); now apply (check_order_sound G (nodes G) d).

Ltac fractional :=
  split; [reflexivity | split; [|intros p [differ _]; now apply fits_sound]];
  intros r flows I; repeat destruct I as [[= <- <-] | I]; try easy;
  (split; [|easy]); repeat apply Forall_cons; try apply Forall_nil;
  (split; [now apply is_path_sound | easy]).

(** * Theorems 1.1 to 1.3

    A square with a chord and a double side meets a triangle at node 4. There is also a bridge, a
    loop, a second component, a link of capacity 0 and a node alone. *)

Definition network := {|
  nodes := [1; 2; 3; 4; 5; 6; 7; 8; 9; 10];
  links := [wire 1 2 1; wire 2 1 2; wire 2 3 7; wire 3 4 1; wire 4 1 1; wire 1 3 20;
            wire 4 5 1; wire 5 6 1; wire 6 4 1; wire 6 7 1; wire 7 7 3; wire 8 9 2; wire 9 10 0];
  requests := [ask 1 6 1; ask 1 7 1; ask 8 9 2; ask 5 5 4]
|}.

Definition circle := {|
  places := from 1 [0; 1; 2; 3; 4; 5; 6; 7; 8; 9]%Z; first_node := 1;
  strokes := [Side 2; Side 3; Triangle; Side 4; Triangle; Side 5; Side 6; Triangle; Triangle;
              Side 7; Triangle; Side 8; Side 9; Side 10; Triangle; Triangle; Triangle]
|}.

Example theorem_1_3_applies :
  well_formed network /\ whole_capacities network /\ outerplanar network.
Proof. split; [formed | split; [integral | drawn network circle]]. Qed.

Example theorem_1_2_applies : outerplanar (with_demands network) /\ cut_condition network.
Proof.
  split; [drawn (with_demands network) circle|]. intros X.
  pose (surplus := scaled 1 (links network) ++ scaled (-1) (demands network)).
  pose proof (no_negative_cut_sound circle surplus X eq_refl) as sign.
  unfold surplus in sign. rewrite cut_combination in sign. lra.
Qed.

Example theorem_1_1_applies : exists F, fractional_solution network F /\ value F == 3 # 2.
Proof.
  exists (combine (requests network)
    [[half [(1, 4); (4, 6)]; half [(1, 3); (3, 4); (4, 5); (5, 6)]];
     [half [(1, 4); (4, 6); (6, 7)]]; []; []]).
  split; [fractional | easy].
Qed.

(** * Theorem 3.1, and rounding in a tree

    A star has a request between each two of its three leaves. Each can be served by half. *)

Definition star := {|
  nodes := [1; 2; 3; 4];
  links := [wire 1 2 1; wire 1 3 1; wire 1 4 1];
  requests := [ask 2 3 1; ask 3 4 1; ask 4 2 1]
|}.

(** The edges of [G] are those of [T], a star with the centre 1 and leaves among 2, 3 and 4. *)
Lemma forest_round_node_1 G T : well_formed G ->
  spans (fun v => if v =? 1 then 0%Z else 1%Z) (fun v => if v <=? 4 then 1 else v) G T &&
  forallb (fun p => existsb (fun e => same_pair (ends e) p) T) (edge_list G) = true -> is_forest G.
Proof.
  intros formed [spanning all]%andb_prop. exists T. split; [eapply spans_sound; eauto|].
  intros p (q & (e & ? & ?)%(checked all)%existsb_exists & ?)%edge_list_complete.
  eauto using same_pair_trans.
Qed.

Example theorem_3_1_applies :
  well_formed star /\ whole_capacities star /\ is_forest star /\ load_at_most 2 star.
Proof.
  assert (well_formed star) by formed. split; [easy | split; [integral | split]].
  - now apply (forest_round_node_1 star (links star)).
  - intros X _. unfold cut, crosses. simpl. now destruct (X 1), (X 2), (X 3), (X 4).
Qed.

Example rounding_applies : exists F, fractional_solution star F /\ value F == 3 # 2.
Proof.
  exists (combine (requests star)
    [[half [(2, 1); (1, 3)]]; [half [(3, 1); (1, 4)]]; [half [(4, 1); (1, 2)]]]).
  split; [fractional | easy].
Qed.

(** This forest has a loop, parallel links, a link of capacity 0 that closes a cycle, and a node
    alone. *)
Definition untidy := {|
  nodes := [1; 2; 3; 4; 5];
  links := [wire 1 2 1; wire 2 1 1; wire 1 3 1; wire 1 4 1; wire 3 3 5; wire 2 3 0];
  requests := [ask 2 3 2; ask 2 4 2]
|}.

Example loops_and_parallel_links_are_covered :
  well_formed untidy /\ whole_capacities untidy /\ is_forest untidy /\ load_at_most 2 untidy.
Proof.
  assert (well_formed untidy) by formed. split; [easy | split; [integral | split]].
  - now apply (forest_round_node_1 untidy (links star)).
  - intros X _. unfold cut, crosses. simpl. now destruct (X 1), (X 2), (X 3), (X 4).
Qed.

(** * Section 2.2 *)

Definition uneven := {|
  nodes := [1; 2; 3];
  links := [wire 1 2 (1 # 2); wire 2 3 (2 # 3); wire 3 1 5];
  requests := []
|}.

Example section_2_2_applies : well_formed uneven /\ outerplanar uneven /\ ~ whole_capacities uneven.
Proof.
  split; [formed | split].
  - drawn uneven {| places := from 1 [0; 1; 2]%Z; first_node := 1;
                    strokes := [Side 2; Side 3; Triangle] |}.
  - intros all. destruct (all _ (or_introl eq_refl)) as [n E]. unfold Qeq in E. simpl in E. lia.
Qed.

(** * Theorem 1.4, and the limit of 1/8 *)

Example the_family_starts_with_a_triangle :
  links (lower_bound_graph 0) = [wire 1 2 1; wire 2 3 1; wire 3 1 1].
Proof. reflexivity. Qed.

(** The paper's Figure 6, where each node's number is 1 less. *)
Example figure_6 : map ends (links (lower_bound_graph 2)) =
  [(1, 5); (1, 3); (1, 2); (2, 3); (3, 5); (3, 4); (4, 5);
   (5, 9); (5, 7); (5, 6); (6, 7); (7, 9); (7, 8); (8, 9);
   (9, 1); (9, 11); (9, 10); (10, 11); (11, 1); (11, 12); (12, 1)].
Proof. reflexivity. Qed.

Example theorem_1_4_applies n : exists T, spanning_forest (lower_bound_graph n) T.
Proof. destruct (theorem_1_4_sharp n) as (_ & T & spanning & _). eauto. Qed.

Example a_seventh_is_out_of_reach :
  exists n, forall T, ~ holds (lower_bound_graph n) (Approximates T (1 # 7) 1 false).
Proof. now apply no_tree_beats_an_eighth. Qed.

Example an_eighth_is_within_reach n :
  exists T, holds (lower_bound_graph n) (Approximates T (1 # 8) 1 true).
Proof.
  destruct (theorem_1_4_family n) as (formed & drawing & _).
  apply theorem_1_3_sharp; [easy | | eexists; exact drawing].
  intros ? ([] & <- & _)%in_map_iff. apply (whole_Z 1).
Qed.

(** * The hypotheses can fail *)

(** The cut round node 2 crosses two parallel links and one of capacity 0, and is fundamental. *)
Example the_forest_is_overloaded : ~ cut_condition untidy /\ ~ load_at_most 1 untidy.
Proof.
  split; intros fits; apply (fits (Pos.eqb 2)); try easy.
  assert (only : forall p,
    edge untidy p -> crosses (Pos.eqb 2) p = true -> same_pair p (1, 2) = true).
  { intros p (q & I & same)%edge_list_complete. rewrite <- (crosses_same _ _ _ same).
    rewrite same_pair_sym in same. intros across. apply (same_pair_trans _ _ _ same).
    now repeat destruct I as [<- | I]. }
  intros p q P Q X%(only p P) Y%(only q Q). rewrite same_pair_sym in Y.
  exact (same_pair_trans _ _ _ X Y).
Qed.

Example a_triangle_is_no_forest : ~ is_forest uneven.
Proof.
  intros (T & (_ & _ & acyclic) & all).
  destruct (all (1, 2)) as (e & (before & after & ->)%in_split & same); [easy|].
  destruct (all (1, 3)) as (f & [-> | F]%in_elt_inv & first); [easy | |].
  { rewrite same_pair_sym in same. discriminate (same_pair_trans _ _ _ same first). }
  destruct (all (3, 2)) as (g & [-> | H]%in_elt_inv & second); [easy | |].
  { rewrite same_pair_sym in same. discriminate (same_pair_trans _ _ _ same second). }
  assert (joined (before ++ after) (1, 2)) by eauto using joined_step, joined_refl.
  apply (acyclic _ _ _ eq_refl).
  destruct (same_pair_spec (ends e) (1, 2)) as [[-> | ->]|]; try easy.
  apply joined_meet with 1; auto using joined_refl.
Qed.

(** Without whole capacities Theorem 1.3 is false: no whole number lies between 1/28 and 1/2. *)
Definition thin := {| nodes := [1; 2]; links := [wire 1 2 (1 # 2)]; requests := [] |}.

Example capacities_must_be_whole :
  well_formed thin /\ outerplanar thin /\ forall T, ~ holds thin (Approximates T (1 # 14) 1 true).
Proof.
  split; [formed | split].
  - drawn thin {| places := from 1 [0; 1]%Z; first_node := 1; strokes := [Side 2] |}.
  - intros T (_ & sizes & cuts). specialize (cuts (Pos.eqb 1)).
    change (cut (links thin) _) with (1 # 2) in cuts.
    assert (W : whole (cut T (Pos.eqb 1))).
    { apply whole_sum. intros e I. destruct crosses; [now apply sizes | apply (whole_Z 0)]. }
    pose proof (whole_below _ 1 W). push_Z. lra.
Qed.
