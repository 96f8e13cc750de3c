(** Natural numbers among the rationals, and counting the items of a list that pass a test. *)

From Outerpaths Require Export Sums.

Definition of_nat (n : nat) : Q := inject_Z (Z.of_nat n).
Definition to_nat (q : Q) : nat := Z.to_nat (Qfloor q).

Lemma of_to_nat q : whole q -> 0 <= q -> of_nat (to_nat q) == q.
Proof.
  intros [n E] Sign%Qfloor_resp_le. unfold of_nat, to_nat.
  now rewrite Z2Nat.id, (Qfloor_comp _ _ E), Qfloor_Z.
Qed.

Lemma of_nat_le m n : (m <= n)%nat <-> of_nat m <= of_nat n.
Proof. unfold of_nat. rewrite <- Zle_Qle. lia. Qed.

Lemma of_nat_nonneg n : 0 <= of_nat n.
Proof. apply (of_nat_le 0). lia. Qed.

Lemma of_nat_plus m n : of_nat (m + n) == of_nat m + of_nat n.
Proof. unfold of_nat. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma of_nat_mult m n : of_nat (m * n) == of_nat m * of_nat n.
Proof. unfold of_nat. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma of_nat_succ n : of_nat (S n) == 1 + of_nat n.
Proof. apply (of_nat_plus 1). Qed.

Lemma whole_plus p q : whole p -> whole q -> whole (p + q).
Proof. intros [m ->] [n ->]. exists (m + n)%Z. now push_Z. Qed.

Lemma whole_opp q : whole q -> whole (- q).
Proof. intros [n ->]. now exists (- n)%Z. Qed.

Lemma whole_if (b : bool) q : whole q -> whole (if b then q else 0).
Proof. destruct b; auto. now exists 0%Z. Qed.

(** * Sums *)

Lemma sum_constant {A} c (l : list A) : sum (fun _ => c) l == of_nat (length l) * c.
Proof. induction l; simpl; [easy|]. rewrite of_nat_succ. lra. Qed.

Lemma sum_repeat {A} (f : A -> Q) a n : sum f (repeat a n) == of_nat n * f a.
Proof. induction n; simpl; [easy|]. rewrite of_nat_succ. lra. Qed.

Lemma sum_single (f : nat -> Q) l a :
  NoDup l -> In a l -> sum (fun i => if (a =? i)%nat then f i else 0) l == f a.
Proof.
  intros Once (before & after & ->)%in_split. apply NoDup_remove_2 in Once.
  rewrite sum_app. simpl. rewrite Nat.eqb_refl, !sum_zero; [lra| |];
    intros i I; destruct (Nat.eqb_spec a i) as [->|]; try easy; destruct Once; auto with datatypes.
Qed.

Lemma map_positions {A} (l : list A) default :
  map (fun i => nth i l default) (seq 0 (length l)) = l.
Proof. induction l; simpl; [|rewrite <- seq_shift, map_map]; congruence. Qed.

Definition weighted (I : list nat) (w x : nat -> Q) : Q := sum (fun i => w i * x i) I.

Lemma weighted_scale I w c x : weighted I w (fun i => c * x i) == c * weighted I w x.
Proof. unfold weighted. rewrite <- sum_scale. apply sum_ext. intros. ring. Qed.

(** * Counting *)

Definition number {A} (test : A -> bool) (l : list A) : nat := length (filter test l).

Lemma number_sum {A} (test : A -> bool) l :
  of_nat (number test l) == sum (fun a => if test a then 1 else 0) l.
Proof. now rewrite <- sum_filter, sum_constant, Qmult_1_r. Qed.

Lemma number_le {A} (f g : A -> bool) l :
  (forall a, In a l -> f a = true -> g a = true) -> (number f l <= number g l)%nat.
Proof.
  intros H. rewrite of_nat_le, !number_sum. apply sum_le. intros a I. specialize (H a I).
  destruct (f a), (g a); try easy. now discriminate H.
Qed.

Lemma number_parts {A} (f g h : A -> bool) l :
  (forall a, Nat.b2n (f a) = Nat.b2n (g a) + Nat.b2n (h a))%nat ->
  (number f l = number g l + number h l)%nat.
Proof.
  unfold number. intros H. induction l as [|a l]; simpl; [easy|].
  specialize (H a). destruct (f a), (g a), (h a); simpl in *; lia.
Qed.

Lemma number_lt {A} (f g : A -> bool) l a :
  (forall a, In a l -> f a = true -> g a = true) -> In a l -> f a = false -> g a = true ->
  (number f l < number g l)%nat.
Proof.
  intros H (before & after & ->)%in_split F G. unfold number.
  rewrite !filter_app, !app_length. simpl. rewrite F, G.
  apply Nat.add_le_lt_mono, le_n_S; apply number_le; auto with datatypes.
Qed.

Lemma number_witness {A} (f : A -> bool) l :
  (0 < number f l)%nat <-> exists a, In a l /\ f a = true.
Proof.
  unfold number. setoid_rewrite <- filter_In. destruct (filter f l); simpl; split; eauto; try lia.
  now intros [].
Qed.

(** The pigeonhole principle. *)
Lemma number_slots {A} (test : A -> bool) (slot : A -> nat) l n : NoDup l ->
  (forall a, In a l -> test a = true -> (slot a < n)%nat) ->
  (forall a b, In a l -> In b l -> test a = true -> test b = true -> slot a = slot b -> a = b) ->
  (number test l <= n)%nat.
Proof.
  intros Once Range Own. unfold number. rewrite <- (map_length slot), <- (seq_length n 0).
  apply NoDup_incl_length.
  - clear Range. induction Once as [|a l Fresh _ IH]; simpl; [constructor|].
    destruct (test a) eqn:Test; [constructor|]; auto 6 with datatypes.
    intros (b & ? & []%filter_In)%in_map_iff. rewrite (Own a b) in Fresh; auto with datatypes.
  - intros s (a & <- & []%filter_In)%in_map_iff. apply in_seq. split; [lia|now apply Range].
Qed.
