(** Sparse linear forms, and their greatest value on a box. Nothing here knows of graphs. *)

From Outerpaths Require Export Tables Stores.

(** Pairs of a variable and its coefficient. Forms are kept in the order of their variables, so that
    each variable occurs once. A bound is sound without that. *)
Definition form := list (Z * Z).
Definition dot (x : Z -> Q) : form -> Q := sum (fun term => inject_Z (snd term) * x (fst term)).

(** Move the terms of [g] that come before variable [v] to [done], which has the latest first. *)
Fixpoint pass_before (v : Z) (done g : form) : form * form :=
  match g with
  | b :: g' => if (fst b <? v)%Z then pass_before v (b :: done) g' else (done, g)
  | [] => (done, g)
  end.

Fixpoint merge_onto (join : Z -> Z -> Z) (done f g : form) : form :=
  match f with
  | [] => rev_append done g
  | a :: f' =>
      match pass_before (fst a) done g with
      | (done, []) => rev_append done f
      | (done, (b :: g') as g) =>
          if (fst a =? fst b)%Z then merge_onto join ((fst a, join (snd a) (snd b)) :: done) f' g'
          else merge_onto join (a :: done) f' g
      end
  end.

Definition merge (join : Z -> Z -> Z) (f g : form) : form := merge_onto join [] f g.

Lemma merge_done join f :
  forall g done, merge_onto join done f g = rev_append done (merge join f g).
Proof.
  unfold merge. induction f as [|a f IHf]; [easy|].
  induction g as [|b g IHg]; intros done; [easy|]. simpl in *. destruct (fst b <? fst a)%Z.
  - now rewrite IHg, (IHg [b]).
  - destruct (fst a =? fst b)%Z; now rewrite IHf, (IHf _ [_]).
Qed.

Lemma merge_cons join a f b g :
  merge join (a :: f) (b :: g) =
  match (fst a ?= fst b)%Z with
  | Lt => a :: merge join f (b :: g)
  | Eq => (fst a, join (snd a) (snd b)) :: merge join f g
  | Gt => b :: merge join (a :: f) g
  end.
Proof.
  unfold merge at 1. simpl. rewrite Z.ltb_compare, Z.compare_antisym.
  destruct (fst a ?= fst b)%Z eqn:Order; simpl; rewrite ?Z.eqb_compare, ?Order;
    [apply merge_done|apply merge_done|apply (merge_done join (a :: f) g [b])].
Qed.

Definition plus : form -> form -> form := merge Z.add.
Definition multiple (c : Z) : form -> form := map (fun term => (fst term, c * snd term)%Z).

(** Forms are added as a binary counter carries, so that each term is merged O(log n) times. *)
Fixpoint carry (counter : list (option form)) (f : form) : list (option form) :=
  match counter with
  | [] => [Some f]
  | None :: rest => Some f :: rest
  | Some g :: rest => None :: carry rest (plus g f)
  end.

Definition settle (counter : list (option form)) : form :=
  fold_left (fun f digit => match digit with Some g => plus g f | None => f end) counter [].
Definition plus_all {A} (f : A -> form) (items : list A) : form :=
  settle (fold_left (fun counter a => carry counter (f a)) items []).
Definition tidy : form -> form := plus_all (fun term => [term]).

Lemma dot_plus x f : forall g, dot x (plus f g) == dot x f + dot x g.
Proof.
  unfold plus, dot. induction f as [|a f IHf]; intros g; [unfold merge; simpl; lra|].
  induction g as [|b g IHg]; [unfold merge; simpl; lra|]. rewrite merge_cons. simpl in *.
  destruct (Z.compare_spec (fst a) (fst b)) as [<-| |]; simpl; rewrite ?IHf, ?IHg;
    simpl; push_Z; lra.
Qed.

Lemma dot_multiple x c f : dot x (multiple c f) == inject_Z c * dot x f.
Proof.
  unfold dot, multiple. rewrite sum_map, <- sum_scale. apply sum_ext. intros. simpl. push_Z. lra.
Qed.

Lemma dot_plus_all {A} x (f : A -> form) l : dot x (plus_all f l) == sum (fun a => dot x (f a)) l.
Proof.
  pose (held := sum (fun digit => match digit with Some g => dot x g | None => 0 end)).
  assert (Carry : forall counter g, held (carry counter g) == held counter + dot x g).
  { unfold held. induction counter as [|[h|] rest IH]; intros g; simpl;
      rewrite ?IH, ?dot_plus; lra. }
  assert (Settle : forall counter, dot x (settle counter) == held counter).
  { unfold settle, held. induction counter as [|[g|] rest IH] using rev_ind; [easy| |];
      rewrite fold_left_app, sum_app; simpl; rewrite ?dot_plus; lra. }
  unfold plus_all. rewrite Settle. induction l using rev_ind; [easy|].
  rewrite fold_left_app, sum_app. simpl. rewrite Carry. lra.
Qed.

Lemma dot_tidy x f : dot x (tidy f) == dot x f.
Proof. unfold tidy. rewrite dot_plus_all. apply sum_ext. intros. apply Qplus_0_r. Qed.

Lemma dot_whole x f : (forall term, In term f -> whole (x (fst term))) -> whole (dot x f).
Proof. intros H. apply whole_sum. auto using whole_mult, whole_Z. Qed.

(** The coefficients by variable. *)
Definition coefficients : form -> store Z := collect fst (fun s term => s + snd term)%Z 0%Z.

Lemma coefficient_eq f v :
  inject_Z (fetch 0%Z (coefficients f) v) == dot (fun w => when (w =? v)%Z) f.
Proof.
  unfold coefficients, dot. rewrite fetch_collect.
  induction f as [|term f IH] using rev_ind; [easy|].
  rewrite filter_app, fold_left_app, sum_app. simpl. destruct (fst term =? v)%Z; simpl; push_Z; lra.
Qed.

(** * Boxes *)

Definition greatest (lo hi : Z -> Z) (f : form) : Z :=
  fold_left (fun s '(v, a) =>
    match a ?= 0 with Gt => s + a * hi v | Lt => s + a * lo v | Eq => s end)%Z f 0%Z.

Lemma greatest_sound lo hi x f :
  (forall v, inject_Z (lo v) <= x v <= inject_Z (hi v)) -> dot x f <= inject_Z (greatest lo hi f).
Proof.
  intros Inside. unfold dot, greatest. induction f as [|[v a] f IH] using rev_ind; [easy|].
  rewrite sum_app, fold_left_app. simpl. specialize (Inside v).
  destruct (Z.compare_spec a 0) as [->|Sign|Sign]; try rewrite Zlt_Qlt in Sign; push_Z; nra.
Qed.

(** * Parity *)

Definition even (q : Q) : Prop := exists n : Z, q == 2 * inject_Z n.

Global Instance even_proper : Proper (Qeq ==> iff) even.
Proof. intros p q E. split; intros [n H]; exists n; lra. Qed.

Lemma even_sum {A} (f : A -> Q) l : (forall a, In a l -> even (f a)) -> even (sum f l).
Proof.
  induction l as [|a l IH]; simpl; intros H; [now exists 0%Z|].
  destruct (H a) as [m M]; auto. destruct IH as [n N]; auto. exists (m + n)%Z. push_Z. lra.
Qed.

Lemma even_below q top : even q -> q <= inject_Z top -> Z.odd top = true -> q <= inject_Z (top - 1).
Proof.
  intros [n ->] Top [m ->]%Z.odd_spec. change 2 with (inject_Z 2) in *.
  rewrite <- inject_Z_mult, <- Zle_Qle in *. lia.
Qed.

(** The variables with an odd coefficient, with 1 if they are [high] and with -1 if not. *)
Definition signs (high : Z -> bool) (f : form) : form :=
  map (fun term => (fst term, if high (fst term) then 1 else -1)%Z)
    (filter (fun term => Z.odd (snd term)) f).

Lemma signs_even x high f :
  (forall v, whole (x v)) -> even (dot x f) -> even (dot x (signs high f)).
Proof.
  intros Whole [n N]. enough (even (dot x f - dot x (signs high f))) as [m M]
    by (exists (n - m)%Z; push_Z; lra).
  clear N. unfold dot, signs. induction f as [|[v a] f [m IH]]; [now exists 0%Z|].
  destruct (Whole v) as [w W]. simpl. pose proof (Z.div2_odd a) as E. revert E.
  generalize (Z.div2 a). intros h E. destruct (Z.odd a); [simpl; destruct (high v)|];
    [exists (m + h * w)%Z|exists (m + (h + 1) * w)%Z|exists (m + h * w)%Z];
    rewrite E, W; cbn [Z.b2z]; push_Z; change (inject_Z (-1)) with (-1); lra.
Qed.
