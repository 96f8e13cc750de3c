(** Finite maps from integers, as left-leaning red-black trees.

    A rotation keeps every answer if its two keys are in order. Each rotation tests that, so no
    invariant is needed. Balance matters only for speed, and is not proved. *)

From Outerpaths Require Export Sums.
Local Open Scope Z_scope.

Inductive store (A : Type) :=
  Vacant | Slot (red : bool) (below : store A) (key : Z) (a : A) (above : store A).
Arguments Vacant {A}.
Arguments Slot {A}.

Section Store.
  Context {A : Type}.
  Implicit Types s : store A.

  Fixpoint fetch (default : A) s (k : Z) : A :=
    match s with
    | Vacant => default
    | Slot _ below key a above =>
        match k ?= key with Lt => fetch default below k | Eq => a | Gt => fetch default above k end
    end.

  Definition is_red s := match s with Slot red _ _ _ _ => red | Vacant => false end.
  Definition blacken s := match s with Slot true l k a r => Slot false l k a r | _ => s end.

  Definition lean_left s :=
    match s with
    | Slot c l k a (Slot true m k' a' r) =>
        if negb (is_red l) && (k <? k') then Slot c (Slot true l k a m) k' a' r else s
    | _ => s
    end.

  Definition lift_left s :=
    match s with
    | Slot c (Slot true l k a m) k' a' r =>
        if is_red l && (k <? k') then Slot c l k a (Slot true m k' a' r) else s
    | _ => s
    end.

  Definition pass_up s :=
    match s with
    | Slot _ l k a r => if is_red l && is_red r then Slot true (blacken l) k a (blacken r) else s
    | _ => s
    end.

  Definition rebalance s := pass_up (lift_left (lean_left s)).

  Fixpoint insert (default : A) (change : A -> A) s (k : Z) : store A :=
    match s with
    | Vacant => Slot true Vacant k (change default) Vacant
    | Slot c l key a r =>
        match k ?= key with
        | Lt => rebalance (Slot c (insert default change l k) key a r)
        | Eq => Slot c l key (change a) r
        | Gt => rebalance (Slot c l key a (insert default change r k))
        end
    end.

  Definition update default change s k := blacken (insert default change s k).
  Definition put s k a := update a (fun _ => a) s k.

  Lemma fetch_blacken d s k : fetch d (blacken s) k = fetch d s k.
  Proof. now destruct s as [|[]]. Qed.

  Lemma fetch_rebalance d s k : fetch d (rebalance s) k = fetch d s k.
  Proof.
    unfold rebalance.
    transitivity (fetch d (lift_left (lean_left s)) k); [|transitivity (fetch d (lean_left s) k)].
    - destruct (lift_left _); simpl; [easy|]. destruct (_ && _); simpl; now rewrite ?fetch_blacken.
    - destruct (lean_left s) as [|c [|[] l i a m] j b r]; try easy. unfold lift_left.
      destruct (is_red l), (Z.ltb_spec i j); try easy. simpl.
      destruct (Z.compare_spec k i), (Z.compare_spec k j); auto; lia.
    - destruct s as [|c l i a [|[] m j b r]]; try easy. unfold lean_left.
      destruct (is_red l), (Z.ltb_spec i j); try easy. simpl.
      destruct (Z.compare_spec k i), (Z.compare_spec k j); auto; lia.
  Qed.

  Lemma fetch_update d d' change s k i :
    fetch d (update d' change s k) i = if k =? i then change (fetch d' s i) else fetch d s i.
  Proof.
    unfold update. rewrite fetch_blacken. induction s as [|c l IHl key a r IHr]; cbn [insert].
    - simpl. destruct (Z.compare_spec i k), (Z.eqb_spec k i); auto; lia.
    - destruct (Z.compare_spec k key); rewrite ?fetch_rebalance; simpl; rewrite ?IHl, ?IHr;
        destruct (Z.compare_spec i key), (Z.eqb_spec k i); auto; lia.
  Qed.

  Lemma fetch_put d s k a i : fetch d (put s k a) i = if k =? i then a else fetch d s i.
  Proof. apply fetch_update. Qed.
End Store.

(** * Stores from lists *)

(** Under each key, the fold of the items that have it. *)
Definition collect {A V} (key : A -> Z) (combine : V -> A -> V) (start : V) (items : list A) :=
  fold_left (fun s a => update start (fun v => combine v a) s (key a)) items Vacant.

Lemma fetch_collect {A V} key (combine : V -> A -> V) start items k :
  fetch start (collect key combine start items) k
  = fold_left combine (filter (fun a => key a =? k) items) start.
Proof.
  unfold collect. induction items as [|a items IH] using rev_ind; [easy|].
  rewrite filter_app, !fold_left_app. simpl. rewrite fetch_update, IH. now destruct (key a =? k).
Qed.

Definition group {A} : list (Z * A) -> store (list A) := collect fst (fun l a => snd a :: l) [].

Lemma fetch_group {A} (items : list (Z * A)) k :
  fetch [] (group items) k = rev (map snd (filter (fun a => fst a =? k) items)).
Proof.
  unfold group. rewrite fetch_collect. induction (filter _ items) using rev_ind; [easy|].
  rewrite fold_left_app, map_app, rev_app_distr. simpl. congruence.
Qed.

Lemma in_group {A} (items : list (Z * A)) k a : In (k, a) items -> In a (fetch [] (group items) k).
Proof.
  intros I. rewrite fetch_group, <- in_rev. apply (in_map snd _ (k, a)), filter_In.
  now rewrite Z.eqb_refl.
Qed.

Definition key_set (keys : list Z) : store bool :=
  collect (fun k => k) (fun _ _ => true) false keys.
Definition has : store bool -> Z -> bool := fetch false.

Lemma has_iff keys k : has (key_set keys) k = true <-> In k keys.
Proof.
  unfold has, key_set, collect. induction keys as [|a keys IH] using rev_ind; [easy|].
  rewrite fold_left_app, in_app_iff, <- IH. simpl. rewrite fetch_update.
  destruct (Z.eqb_spec a k); tauto.
Qed.

Fixpoint unseen {A} (key : A -> Z) (seen : store bool) (done items : list A) : list A :=
  match items with
  | [] => rev' done
  | a :: rest =>
      if has seen (key a) then unseen key seen done rest
      else unseen key (put seen (key a) true) (a :: done) rest
  end.

(** The first item with each key. *)
Definition one_of_each {A} (key : A -> Z) (items : list A) : list A := unseen key Vacant [] items.

Lemma unseen_done {A} (key : A -> Z) items :
  forall seen done, unseen key seen done items = rev_append done (unseen key seen [] items).
Proof.
  induction items as [|a items IH]; intros seen done; [easy|]. simpl.
  destruct (has _ _); [apply IH|]. now rewrite IH, (IH _ [a]).
Qed.

Lemma one_of_each_keeps {A} (key : A -> Z) items a :
  (forall b, key b = key a -> b = a) -> In a items -> In a (one_of_each key items).
Proof.
  intros Alone. unfold one_of_each. generalize (eq_refl : has Vacant (key a) = false).
  generalize (@Vacant bool). induction items as [|b items IH]; intros seen New; [easy|].
  cbn [unseen]. rewrite (unseen_done _ _ _ [b]).
  intros [->|I]; [rewrite New; now left|]. destruct (has seen (key b)); [auto|].
  destruct (Z.eqb_spec (key b) (key a)) as [?%Alone|Other%Z.eqb_neq]; [now left|right].
  apply IH; auto. unfold has. now rewrite fetch_put, Other.
Qed.

(** Each of the [keys], once. *)
Definition once_each (keys : list Z) : list Z := one_of_each (fun k => k) keys.

Lemma once_each_spec keys : NoDup (once_each keys) /\ forall k, In k (once_each keys) <-> In k keys.
Proof.
  pose (from seen := unseen (fun k : Z => k) seen []).
  enough (H : forall seen, NoDup (from seen keys) /\
                           forall k, In k (from seen keys) <-> In k keys /\ has seen k = false).
  { split; [apply H|]. intros k. change (once_each keys) with (from Vacant keys).
    rewrite (proj2 (H _)). now split. }
  unfold from. induction keys as [|a keys IH]; intros seen; simpl; [split; [constructor|tauto]|].
  rewrite (unseen_done _ _ _ [a]). cbn [rev_append]. destruct (has seen a) eqn:Seen.
  - split; [apply IH|]. intros k. rewrite (proj2 (IH _)). intuition congruence.
  - split; [constructor; [|apply IH]|intros k; simpl]; rewrite (proj2 (IH _)); unfold has in *;
      rewrite fetch_put; [now rewrite Z.eqb_refl|].
    destruct (Z.eqb_spec a k); intuition congruence.
Qed.

(** Like [group], but it keeps the order of the items. *)
Definition sorted_out {A} (items : list (Z * A)) : Z -> list A :=
  let groups := group (rev' items) in fun k => fetch [] groups k.

Lemma sorted_out_eq {A} (items : list (Z * A)) k :
  sorted_out items k = map snd (filter (fun a => k =? fst a) items).
Proof.
  unfold sorted_out, rev'. rewrite <- rev_alt, fetch_group.
  induction items as [|a items IH]; [easy|].
  simpl. rewrite filter_app, map_app, rev_app_distr, IH, (Z.eqb_sym k). simpl.
  now destruct (fst a =? k).
Qed.

Lemma sum_by_key {A} (key : A -> Z) (f : A -> Q) items keys :
  NoDup keys -> incl (map key items) keys ->
  (sum f items == sum (fun k => sum (fun a => when (k =? key a) * f a) items) keys)%Q.
Proof.
  intros Once All. rewrite sum_swap. apply sum_ext. intros a I%(in_map key)%All.
  apply in_split in I as (before & after & ->). apply NoDup_remove_2 in Once.
  rewrite sum_app. simpl. rewrite Z.eqb_refl, !sum_zero; [simpl; lra| |]; intros k I;
    (destruct (Z.eqb_spec k (key a)) as [->|]; [destruct Once; auto with datatypes|simpl; lra]).
Qed.

(** * Positions in a list *)

Fixpoint count_onto {A} (done : list (Z * A)) (i : Z) (items : list A) : list (Z * A) :=
  match items with [] => rev' done | a :: rest => count_onto ((i, a) :: done) (i + 1) rest end.
Definition count_from {A} (i : Z) (items : list A) : list (Z * A) := count_onto [] i items.
Definition enumerate {A} : list A -> list (Z * A) := count_from 0.

Definition how_many {A} (items : list A) : Z := fold_left (fun n _ => n + 1) items 0.

(** The item at each position. *)
Definition nth_or {A} (default : A) (items : list A) : Z -> A :=
  let s := collect fst (fun _ => snd) default (enumerate items) in fun i => fetch default s i.

Lemma how_many_length {A} (l : list A) : how_many l = Z.of_nat (length l).
Proof.
  unfold how_many. induction l using rev_ind; [easy|]. rewrite fold_left_app, app_length.
  simpl. lia.
Qed.

Lemma count_from_cons {A} i (a : A) l : count_from i (a :: l) = (i, a) :: count_from (i + 1) l.
Proof.
  enough (H : forall done j, count_onto done j l = rev_append done (count_from j l)) by apply H.
  unfold count_from. induction l as [|b l IH]; intros done j; [easy|]. simpl.
  now rewrite IH, (IH [_]).
Qed.

Lemma enumerate_items {A} (l : list A) : map snd (enumerate l) = l.
Proof.
  unfold enumerate. generalize 0.
  induction l; intros; cbn [map]; rewrite ?count_from_cons; simpl; f_equal; auto.
Qed.

Lemma enumerate_map {A B} (f : A -> B) l :
  enumerate (map f l) = map (fun e => (fst e, f (snd e))) (enumerate l).
Proof.
  unfold enumerate. generalize 0.
  induction l; intros; cbn [map]; rewrite ?count_from_cons; simpl; f_equal; auto.
Qed.

Lemma in_enumerate {A} {l : list A} {i a} : In (i, a) (enumerate l) -> In a l.
Proof. intros I%(in_map snd). now rewrite enumerate_items in I. Qed.

Lemma count_from_range {A} (l : list A) : forall start i,
  (exists a, In (i, a) (count_from start l)) <-> start <= i < start + Z.of_nat (length l).
Proof.
  induction l as [|b l IH]; intros start i; [split; [now intros []|simpl; lia]|].
  specialize (IH (start + 1) i). rewrite count_from_cons. cbn [length In]. split.
  - intros [a [[= <- _]|I]]; [lia|]. assert (E := proj1 IH (ex_intro _ a I)). lia.
  - intros H. destruct (Z.eq_dec start i) as [->|]; [eauto|]. destruct (proj2 IH); [lia|eauto].
Qed.

Lemma enumerate_range {A} (l : list A) i :
  (exists a, In (i, a) (enumerate l)) <-> 0 <= i < how_many l.
Proof. rewrite how_many_length. apply (count_from_range l 0). Qed.

Lemma enumerate_nth {A} {l : list A} {i a} :
  nth_error l i = Some a -> In (Z.of_nat i, a) (enumerate l).
Proof.
  unfold enumerate. rewrite <- (Z.add_0_l (Z.of_nat i)). generalize 0. revert i.
  induction l as [|b l IH]; intros [|i] start; try easy; rewrite count_from_cons.
  - intros [= ->]. left. f_equal. lia.
  - intros I%(IH _ (start + 1)). right.
    now replace (start + _) with (start + 1 + Z.of_nat i) by lia.
Qed.

Lemma enumerate_once {A} {l : list A} {i a} :
  In (i, a) (enumerate l) -> filter (fun e => fst e =? i) (enumerate l) = [(i, a)].
Proof.
  unfold enumerate. generalize 0. induction l as [|b l IH]; intros start; [easy|].
  rewrite count_from_cons. simpl. intros [[= -> ->]|I].
  - rewrite Z.eqb_refl. f_equal. destruct (filter _ _) as [|[j c] ?] eqn:E; [easy|].
    assert (I : In (j, c) (filter (fun e => fst e =? i) (count_from (i + 1) l)))
      by (rewrite E; now left).
    apply filter_In in I as [I J]. pose proof (proj1 (count_from_range _ _ _) (ex_intro _ c I)).
    simpl in J. lia.
  - pose proof (proj1 (count_from_range _ _ _) (ex_intro _ a I)).
    destruct (Z.eqb_spec start i); [lia|auto].
Qed.

Lemma nth_or_listed {A} (default : A) {l i a} : In (i, a) (enumerate l) -> nth_or default l i = a.
Proof. intros I. unfold nth_or. now rewrite fetch_collect, (enumerate_once I). Qed.

Lemma nth_or_map {A B} default (f : A -> B) {l i a} :
  In (i, a) (enumerate l) -> nth_or default (map f l) i = f a.
Proof.
  intros I. apply nth_or_listed. rewrite enumerate_map.
  exact (in_map (fun e => (fst e, f (snd e))) _ _ I).
Qed.

Lemma nth_or_all {A} (P : A -> Prop) default l i :
  P default -> (forall a, In a l -> P a) -> P (nth_or default l i).
Proof.
  intros Default Each. unfold nth_or. rewrite fetch_collect.
  destruct (filter _ _) as [|[j a] rest _] eqn:E using rev_ind; [easy|]. rewrite fold_left_app.
  eapply Each, (in_enumerate (i := j)), filter_In. rewrite E. auto with datatypes.
Qed.

Lemma sum_at_position {A} {l : list A} {i a} (f : Z * A -> Q) : In (i, a) (enumerate l) ->
  (sum (fun e => when (fst e =? i)%Z * f e) (enumerate l) == f (i, a))%Q.
Proof. intros I. rewrite sum_when, (enumerate_once I). simpl. lra. Qed.
