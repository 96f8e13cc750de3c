(** The statement of Section 2.2, from the sharp form of Theorem 1.3: clear the denominators, take
    the tree that keeps from 1/8 to 1, and double its weights. *)

From Outerpaths Require Approximator.
From Outerpaths Require Import Forests.

Lemma denominators_clear (L : list link) :
  exists c, 0 < c /\ forall e, In e L -> whole (c * size e).
Proof.
  induction L as [|e L (c & Sign & Whole)]; [now exists 1|].
  exists (inject_Z (QDen (c * size e)) * c). split; [now apply Qmult_lt_0_compat|].
  intros f I. rewrite <- Qmult_assoc. destruct I as [<-|I]; [|auto using whole_mult, whole_Z].
  destruct (c * size e) as [n d]. exists n. unfold Qeq. cbn -[Z.mul]. lia.
Qed.

Lemma sum_scaled (test : node * node -> bool) c L :
  sum (fun e => if test (ends e) then size e else 0) (with_sizes (fun e => c * size e) L)
  == c * sum (fun e => if test (ends e) then size e else 0) L.
Proof.
  unfold with_sizes. rewrite sum_map, <- sum_scale. apply sum_ext. intros e _. simpl.
  destruct (test _); lra.
Qed.

Lemma cut_scaled c L X : cut (with_sizes (fun e => c * size e) L) X == c * cut L X.
Proof. apply sum_scaled. Qed.

Lemma edge_magnified c G p : 0 < c -> edge (magnified c G) p <-> edge G p.
Proof.
  intros Sign. unfold edge.
  assert (between (links (magnified c G)) p == c * between (links G) p) as ->
    by apply (sum_scaled (fun q => same_pair q p)).
  split; intros []; split; auto; nra.
Qed.

Theorem keeps_a_quarter_to_twice G :
  well_formed G -> outerplanar G -> exists T, holds G (Approximates T (1 # 4) 2 false).
Proof.
  intros [Links Requests] (order & Once & All & Free).
  destruct (denominators_clear (links G)) as (c & Sign & Whole).
  pose proof (fun p => edge_magnified c G p Sign) as Edges.
  destruct (Approximator.outerplanar_has_approximator SubtreeSpec.sharp (magnified c G))
    as (T & Spans & Weights & Cuts).
  - split; auto. intros ? (e & <- & []%Links)%in_map_iff. split; [simpl; nra|easy].
  - intros ? (e & <- & I)%in_map_iff. now apply Whole.
  - exists order. do 2 (split; [easy|]). intros i j k l a b x y. rewrite !Edges. apply Free.
  - assert (Inverse : 0 < / c) by now apply Qinv_lt_0_compat.
    exists (with_sizes (fun e => 2 * / c * size e) T). split; [|split].
    + apply spanning_with_sizes. unfold spanning_forest in *. now setoid_rewrite <- Edges.
    + intros ? (e & <- & []%Weights)%in_map_iff. split; [simpl; nra|easy].
    + intros X. specialize (Cuts X). rewrite (cut_scaled c (links G)) in Cuts. rewrite cut_scaled.
      setoid_replace (cut (links G) X) with (/ c * (c * cut (links G) X)) by (field; lra).
      simpl SubtreeSpec.factor in Cuts. nra.
Qed.
