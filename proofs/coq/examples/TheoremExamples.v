(** The hypotheses of each theorem in Theorems.v can be met, and they can fail. *)

From Outerpaths Require Import Tree PaperSpec.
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
  places := from 1 [0; 1; 2; 3; 4; 5; 6; 7; 8; 9]%Z; first_node := 1; last_node := 10;
  shape := Triangle 7
    (Triangle 6 (Triangle 4 (Triangle 3 (Triangle 2 Side Side) Side) (Triangle 5 Side Side)) Side)
    (Triangle 8 Side (Triangle 9 Side Side))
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

Example theorem_3_1_applies :
  well_formed star /\ whole_capacities star /\ forest (links star) /\ load_at_most 2 star.
Proof.
  assert (well_formed star) by formed. split; [easy | split; [integral | split]].
  - unfold forest.
    now apply (spans_sound (fun v => if v =? 1 then 0%Z else 1%Z) (fun _ => 1) star (links star)).
  - intros X _. unfold cut, crosses. simpl. now destruct (X 1), (X 2), (X 3), (X 4).
Qed.

Example rounding_applies : exists F, fractional_solution star F /\ value F == 3 # 2.
Proof.
  exists (combine (requests star)
    [[half [(2, 1); (1, 3)]]; [half [(3, 1); (1, 4)]]; [half [(4, 1); (1, 2)]]]).
  split; [fractional | easy].
Qed.

(** * The hypotheses can fail *)

Example the_star_is_overloaded : ~ cut_condition star /\ ~ load_at_most 1 star.
Proof. split; intros fits; now apply (fits (Pos.eqb 2)); try apply le_n. Qed.

Example a_loop_is_no_forest : ~ forest [wire 1 1 1].
Proof. intros acyclic. apply (acyclic [] _ [] eq_refl), joined_refl. Qed.

(** Without whole capacities Theorem 1.3 is false: no whole number lies between 1/28 and 1/2. *)
Definition thin := {| nodes := [1; 2]; links := [wire 1 2 (1 # 2)]; requests := [] |}.

Example capacities_must_be_whole :
  well_formed thin /\ outerplanar thin /\ forall T, ~ holds thin (Approximates T (1 # 14) 1 true).
Proof.
  split; [formed | split].
  - drawn thin {| places := from 1 [0; 1]%Z; first_node := 1; last_node := 2; shape := Side |}.
  - intros T (_ & sizes & cuts). specialize (cuts (Pos.eqb 1)).
    change (cut (links thin) _) with (1 # 2) in cuts.
    assert (W : whole (cut T (Pos.eqb 1))).
    { apply whole_sum. intros e I. destruct crosses; [now apply sizes | apply (whole_Z 0)]. }
    pose proof (whole_below _ 1 W). push_Z. lra.
Qed.
