(** What the roundings use of a forest. Each request has two tips. A limit is a set of tips with a
    capacity, and a request crosses it if just one of its tips is in the set. The sets are
    laminar: two of them are disjoint, or one holds the other. *)

From Outerpaths Require Export Counting.

Notation tip := (nat * bool)%type (only parsing).
Record limit := { side : nat * bool -> bool; most : nat }.

Definition across (X : tip -> bool) (i : nat) : bool := xorb (X (i, true)) (X (i, false)).
Definition load (I : list nat) (x : nat -> Q) (X : tip -> bool) : Q :=
  sum (fun i => if across X i then x i else 0) I.
Definition keeps (I : list nat) (L : list limit) (x : nat -> Q) : Prop :=
  forall l, In l L -> load I x (side l) <= of_nat (most l).

Definition subset {A} (X Y : A -> bool) : Prop := forall a, X a = true -> Y a = true.
Definition disjoint {A} (X Y : A -> bool) : Prop := forall a, X a = true -> Y a = false.
Definition uncrossed {A} (X Y : A -> bool) : Prop := subset X Y \/ disjoint X Y \/ subset Y X.
Definition laminar (L : list limit) : Prop :=
  forall l m, In l L -> In m L -> uncrossed (side l) (side m).

(** [Y] holds all of [X] or none of it. *)
Definition unsplit {A} (X Y : A -> bool) : Prop := subset X Y \/ disjoint X Y.

(** The inner sets come first. *)
Fixpoint inner_first (L : list limit) : Prop :=
  match L with
  | [] => True
  | l :: rest => (forall m, In m rest -> unsplit (side l) (side m)) /\ inner_first rest
  end.

Lemma laminar_incl L M : laminar L -> incl M L -> laminar M.
Proof. unfold laminar. auto. Qed.

(** Insertion sort. *)
Lemma laminar_sorted L : laminar L -> exists M, inner_first M /\ forall l, In l M <-> In l L.
Proof.
  induction L as [|l L IH]; intros Laminar; [now exists []|].
  destruct IH as (M & Sorted & Same); [apply (laminar_incl _ _ Laminar); auto with datatypes|].
  assert (Uncrossed : forall m, In m M -> uncrossed (side l) (side m))
    by (intros m ?%Same; auto with datatypes).
  simpl. setoid_rewrite <- Same. clear Laminar Same. induction M as [|m M IH]; [now exists [l]|].
  assert (subset (side l) (side m) \/ unsplit (side m) (side l)) as [Inside|Later].
  { destruct (Uncrossed m) as [|[Apart|]]; unfold unsplit; auto with datatypes.
    do 2 right. intros a. specialize (Apart a). destruct (side l a); intuition congruence. }
  - exists (l :: m :: M). split; [split|]; try easy.
    intros m' [<-|[]%(proj1 Sorted)]; [left|left|right]; auto; intros a; auto.
  - destruct Sorted as [First Sorted], IH as (M' & ? & Same); auto with datatypes.
    exists (m :: M'). simpl. setoid_rewrite Same. split; [split|tauto]; auto.
    intros m' [<-|]; auto.
Qed.

Lemma load_le I x y X : (forall i, In i I -> x i <= y i) -> load I x X <= load I y X.
Proof. intros H. apply sum_le. intros i ?. destruct (across X i); auto. lra. Qed.

Lemma load_scale I c x X : load I (fun i => c * x i) X == c * load I x X.
Proof.
  unfold load. rewrite <- sum_scale. apply sum_ext. intros i _. destruct (across X i); lra.
Qed.

Lemma load_whole_amounts I x X : (forall i, In i I -> whole (x i)) -> whole (load I x X).
Proof. intros H. apply whole_sum. auto using whole_if. Qed.

Lemma amount_le_load I x X i :
  (forall i, In i I -> 0 <= x i) -> In i I -> across X i = true -> x i <= load I x X.
Proof.
  intros Sign Listed Across. eapply Qle_trans, term_le_sum, Listed; simpl; [rewrite Across; lra|].
  intros j ?. destruct (across X j); auto. lra.
Qed.
