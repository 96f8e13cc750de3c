(** The recursion as a program. It ends on every tree, so [assigns] always has a result, and it
    breaks ties as _paper/subtree.py does, so the two can be compared (proofs/samples.py). *)

From Coq Require Import Lia List Permutation ZArith.
From Outerpaths Require Import SubtreeSpec SubtreePoints Subtree.
Import ListNotations.
Open Scope Z_scope.

(** Sort by height; equal points keep their order. *)
Fixpoint insert (r : tree) (rs : list tree) : list tree :=
  match rs with
  | [] => [r]
  | first :: rest => if h r <=? h first then r :: rs else first :: insert r rest
  end.

Definition sorted (rs : list tree) : list tree := fold_right insert [] rs.

(** One round at r, which leaves the points that it finds to [next]. *)
Definition one_round (m : method) (next : tree -> weights) (r : tree) : weights :=
  match children r, sorted (points (step m (h r)) r) with
  | _ :: _, r_1 :: others =>
      map (fun r_i => (name r_i, weight m (h r_i))) others ++ flat_map next (r_1 :: others)
  | _, _ => []
  end.

(** Up to 2^k rounds. Only those that are needed are run, so lengths may have many digits. *)
Fixpoint rounds (m : method) (k : nat) (next : tree -> weights) (r : tree) : weights :=
  match k with
  | O => one_round m next r
  | S k => rounds m k (fun r_i => rounds m k next r_i) r
  end.

(** The longest way down. Each round shortens it, so it bounds the depth of the recursion. *)
Fixpoint depth (r : tree) : Z :=
  let (_, l, cs) := r in l + fold_right Z.max 0 (map depth cs).

Definition recursion (m : method) (r : tree) : weights :=
  rounds m (Z.to_nat (Z.log2_up (depth r))) (fun _ => []) r.

Lemma insert_permutes r rs : Permutation (insert r rs) (r :: rs).
Proof.
  induction rs as [|a rs IH]; simpl; [easy|]. destruct (h r <=? h a); [easy|].
  rewrite IH. constructor.
Qed.

Lemma sorted_permutes rs : Permutation (sorted rs) rs.
Proof. induction rs; simpl; [easy|]. rewrite insert_permutes. now constructor. Qed.

Lemma sorted_lowest rs : forall r_1 others,
  sorted rs = r_1 :: others -> forall r_i, In r_i others -> h r_1 <= h r_i.
Proof.
  induction rs as [|a rs IH]; [easy|]. simpl. destruct (sorted rs) as [|b rest]; simpl.
  - now intros ? ? [= <- <-].
  - specialize (IH b rest eq_refl). destruct (Z.leb_spec (h a) (h b)); intros ? ? [= <- <-] r_i.
    + intros [<- | ?%IH]; lia.
    + intros [<- | ?%IH]%(Permutation_in _ (insert_permutes a rest)); lia.
Qed.

Lemma depth_child e l cs c : In c cs -> l + depth c <= depth (Node e l cs).
Proof. simpl. induction cs; [easy|]. simpl. intros [-> | ?%IHcs]; lia. Qed.

Lemma way_depth r P : way_down r P -> d P <= depth r.
Proof. induction 1; [reflexivity|]. rewrite d_cons. pose proof (depth_child e l cs c H). lia. Qed.

Lemma points_depth r : forall s p, In p (points s r) -> s + depth p <= depth r.
Proof.
  induction r as [e l cs IH] using tree_induction. intros s p. cbn [points]. destruct (s <=? l).
  - intros [<- | []]. simpl. lia.
  - intros (c & I & Ip)%in_flat_map. pose proof (depth_child e l cs c I).
    specialize (IH c I _ _ Ip). lia.
Qed.

Definition right_up_to (m : method) (n : Z) (run : tree -> weights) : Prop :=
  forall r, well_formed r -> depth r <= n -> assigns m r (run r).

Lemma no_round m : right_up_to m 0 (fun _ => []).
Proof.
  intros [e l [|c cs]] WF D; [constructor|]. pose proof (proj2 (h_sign _ WF) ltac:(easy)).
  destruct (h_attained (Node e l (c :: cs))) as (P & ?%way_depth & ?). lia.
Qed.

Lemma one_more_round m n next : right_up_to m n next -> right_up_to m (n + 1) (one_round m next).
Proof.
  intros IH r WF D. unfold one_round.
  destruct (children r) eqn:C; [destruct r; simpl in C; subst; constructor|].
  assert (no_leaf : children r <> []) by congruence. pose proof (step_fits m r WF no_leaf) as S.
  pose proof (sorted_permutes (points (step m (h r)) r)) as found.
  destruct (sorted _) as [|r_1 others] eqn:E.
  - destruct (h_attained r) as (P & way & _).
    destruct (way_through_point (fun _ => 0) r P way _ WF (proj2 S)) as (r_i & _ & I & _); [easy|].
    now rewrite (Permutation_nil found) in I.
  - constructor; eauto using sorted_lowest. intros r_i I%(Permutation_in _ found).
    apply IH; [eauto using points_well_formed|]. apply points_depth in I. lia.
Qed.

Lemma more_rounds m k : forall n next,
  right_up_to m n next -> right_up_to m (n + 2 ^ Z.of_nat k) (rounds m k next).
Proof.
  induction k as [|k IH]; intros n next R; [now apply one_more_round|].
  rewrite Nat2Z.inj_succ, Z.pow_succ_r, <- Z.add_diag, Z.add_assoc by lia. apply IH, IH, R.
Qed.

Theorem the_recursion_ends m r : well_formed r -> assigns m r (recursion m r).
Proof.
  intros WF. apply (more_rounds m _ 0 _ (no_round m)); auto.
  rewrite Z2Nat.id by apply Z.log2_up_nonneg. destruct (Z.lt_ge_cases 0 (depth r)).
  - now apply Z.log2_up_le_pow2.
  - pose proof (Z.pow_nonneg 2 (Z.log2_up (depth r))). lia.
Qed.
