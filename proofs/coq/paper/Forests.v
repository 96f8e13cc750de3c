(** Forests as lists of links. A graph that is a forest has such a list, without its loops and with
    its parallel links pooled. *)

From Outerpaths Require Export PaperSpec Links.

(** No link lies on a cycle. This is the last condition of [spanning_forest]. *)
Definition forest (T : list link) : Prop :=
  forall before e after, T = before ++ e :: after -> ~ joined (before ++ after) (ends e).

(** * Other sizes on the same links *)

Definition with_sizes (f : link -> Q) : list link -> list link := map (fun e => resized e (f e)).

Lemma joined_with_sizes f T p : joined (with_sizes f T) p <-> joined T p.
Proof.
  split; intros [way Path]; exists way;
    induction Path as [|s v t rest (e & I & Same)]; constructor; auto.
  - apply in_map_iff in I as (e' & <- & I). eauto.
  - exists (resized e (f e)). split; auto. apply in_map_iff. eauto.
Qed.

Lemma spanning_with_sizes f G T : spanning_forest G T -> spanning_forest G (with_sizes f T).
Proof.
  intros (Within & Spans & Forest). split; [|split].
  - intros ? (e & <- & I)%in_map_iff. exact (Within e I).
  - intros p E. now apply joined_with_sizes, Spans.
  - intros ? ? ? (before & ? & -> & <- & (e & after & -> & <- & <-)%map_eq_cons)%map_eq_app.
    rewrite <- map_app. intros J.
    apply (Forest before e after eq_refl), (joined_with_sizes f), J.
Qed.

(** * Pooling parallel links *)

Definition same_capacities (T : list link) (G : instance) : Prop :=
  forall p, fst p <> snd p -> between T p == between (links G) p.

Lemma cut_same T G X : same_capacities T G -> cut T X == cut (links G) X.
Proof. intros Same. apply Qle_antisym; apply cut_le; intros p ->%Same; apply Qle_refl. Qed.

Lemma edge_listed T G p :
  same_capacities T G -> edge G p -> exists e, In e T /\ same_pair (ends e) p = true.
Proof.
  intros Same [Apart Wide]. rewrite <- (Same p Apart) in Wide.
  apply between_witness in Wide as (e & ? & ? & _). eauto.
Qed.

Lemma forest_between T e : forest T -> In e T -> between T (ends e) == size e.
Proof.
  intros Forest (before & after & ->)%in_split.
  assert (Others : between (before ++ after) (ends e) == 0).
  { apply sum_zero. intros f I. destruct (same_pair _ _) eqn:Same; [|easy].
    destruct (Forest before e after eq_refl). destruct (ends e) as [a b].
    exists [(a, b)]. repeat constructor. eauto. }
  unfold between in *. rewrite sum_app in *. simpl. rewrite same_pair_refl. lra.
Qed.

Lemma underlying_forest G : well_formed G -> whole_capacities G -> is_forest G -> exists T,
  forest T /\ (forall e, In e T -> whole (size e) /\ 0 <= size e) /\ same_capacities T G.
Proof.
  intros [Formed _] Whole (T & Spans & All).
  assert (Sign : forall p, 0 <= between (links G) p) by (intros; apply between_nonneg, Formed).
  pose (capacity e := between (links G) (ends e)).
  destruct (spanning_with_sizes capacity _ _ Spans) as (_ & _ & Forest).
  exists (with_sizes capacity T). split; [easy|split].
  - intros ? (e & <- & _)%in_map_iff. split; [|apply Sign].
    apply whole_sum. intros f I. destruct (same_pair _ _); [auto|apply (whole_Z 0)].
  - intros p Apart. destruct (Qlt_le_dec 0 (between (links G) p)) as [Wide|Empty].
    + destruct (All p) as (e & I & Same); [easy|]. rewrite <- !(between_same _ _ _ Same).
      apply (forest_between _ (resized e (capacity e)) Forest), in_map_iff. eauto.
    + specialize (Sign p). enough (between (with_sizes capacity T) p == 0) by lra.
      apply sum_zero. intros ? (e & <- & _)%in_map_iff. simpl.
      destruct (same_pair _ _) eqn:Same; [|easy].
      unfold capacity. rewrite (between_same _ _ _ Same). lra.
Qed.
