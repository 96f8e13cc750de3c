(** Lists of links: pooling them, comparing their cuts, and walking along them. *)

From Outerpaths Require Export Tables.

Definition flip (p : node * node) := (snd p, fst p).

Lemma same_pair_spec p q : reflect (p = q \/ p = flip q) (same_pair p q).
Proof.
  apply iff_reflect. destruct p, q. unfold same_pair, flip. simpl.
  rewrite orb_true_iff, !andb_true_iff, !Pos.eqb_eq, !pair_equal_spec. reflexivity.
Qed.

Definition pair_key (p : node * node) : positive :=
  let high := Pos.max (fst p) (snd p) in high * high + Pos.min (fst p) (snd p).

Lemma same_pair_key p q : same_pair p q = (pair_key p =? pair_key q)%positive.
Proof.
  assert (Unique :
    forall m n m' n', (n <= m -> n' <= m' -> m * m + n = m' * m' + n' -> m = m')%positive).
  { intros m n m' n'. destruct (Pos.lt_total m m') as [|[|]]; nia. }
  apply eq_true_iff_eq. destruct p as [a b], q as [c d]. unfold same_pair, pair_key. cbn [fst snd].
  rewrite orb_true_iff, !andb_true_iff, !Pos.eqb_eq. split.
  - intros [[-> ->]|[-> ->]]; [|rewrite Pos.max_comm, Pos.min_comm]; reflexivity.
  - intros E. assert (M : Pos.max a b = Pos.max c d) by (apply Unique with (3 := E); lia).
    rewrite M in E. apply Pos.add_reg_l in E. lia.
Qed.

Lemma same_pair_sym p q : same_pair p q = same_pair q p.
Proof. rewrite !same_pair_key. apply Pos.eqb_sym. Qed.

Lemma same_pair_trans p q r : same_pair p q = true -> same_pair q r = true -> same_pair p r = true.
Proof. rewrite !same_pair_key, !Pos.eqb_eq. congruence. Qed.

Lemma same_pair_refl p : same_pair p p = true.
Proof. rewrite same_pair_key. apply Pos.eqb_refl. Qed.

Lemma same_pair_flip p q : same_pair p (flip q) = same_pair p q.
Proof. apply orb_comm. Qed.

Lemma crosses_same X p q : same_pair p q = true -> crosses X p = crosses X q.
Proof. destruct (same_pair_spec p q) as [[->| ->]|]; try easy. intros _. apply xorb_comm. Qed.

Lemma between_same L p q : same_pair p q = true -> between L p == between L q.
Proof.
  intros H. apply sum_ext. intros e _.
  destruct (same_pair_spec p q) as [[->| ->]|]; now rewrite ?same_pair_flip.
Qed.

Lemma between_witness L p :
  0 < between L p -> exists e, In e L /\ same_pair (ends e) p = true /\ 0 < size e.
Proof.
  intros (e & I & H)%sum_pos_witness. exists e. destruct (same_pair (ends e) p); [auto|lra].
Qed.

Lemma edge_same G p q : same_pair p q = true -> edge G p -> edge G q.
Proof.
  intros H [Apart Wide]. split; [|now rewrite <- (between_same _ _ _ H)].
  destruct (same_pair_spec p q) as [[->| ->]|]; simpl in *; congruence.
Qed.

Lemma edge_nodes G a b : well_formed G -> edge G (a, b) -> In a (nodes G) /\ In b (nodes G).
Proof.
  intros [Links _] [_ (e & [_ Ends]%Links & Same & _)%between_witness].
  destruct (same_pair_spec (ends e) (a, b)) as [[E|E]|]; try easy;
    rewrite E in Ends; split; apply Ends; simpl; auto.
Qed.

(** * Pooling *)

Definition pool (L : list link) : sums := tally (fun e => pair_key (ends e)) size L.
Definition pooled (t : sums) (p : node * node) : Q := get t (pair_key p).

Lemma pooled_eq L p : pooled (pool L) p == between L p.
Proof.
  unfold pooled, pool. rewrite get_tally. apply sum_ext. intros. now rewrite same_pair_key.
Qed.

Definition is_loop (p : node * node) : bool := (fst p =? snd p)%positive.
Definition is_edge (capacity : sums) (p : node * node) : bool :=
  negb (is_loop p) && less 0 (pooled capacity p).

Lemma is_edge_iff G p : is_edge (pool (links G)) p = true <-> edge G p.
Proof.
  unfold is_edge, is_loop.
  now rewrite andb_true_iff, negb_true_iff, Pos.eqb_neq, less_iff, pooled_eq.
Qed.

(** The edges of [G], each as often as it is listed with a capacity. *)
Definition edge_list (G : instance) : list (node * node) :=
  map ends (filter (fun e => negb (is_loop (ends e)) && less 0 (size e)) (links G)).

Lemma edge_list_complete G p : edge G p -> exists q, In q (edge_list G) /\ same_pair q p = true.
Proof.
  intros E. destruct (between_witness _ _ (proj2 E)) as (e & I & Same & Size).
  exists (ends e). split; auto. apply in_map, filter_In. split; auto.
  rewrite same_pair_sym in Same. destruct (edge_same _ _ _ Same E) as [Apart _].
  unfold is_loop. now rewrite andb_true_iff, negb_true_iff, Pos.eqb_neq, less_iff.
Qed.

Definition sized (f : node * node -> Q) (pairs : list (node * node)) : list link :=
  map (fun p => {| ends := p; size := f p |}) pairs.

(** How often each pair is listed. *)
Definition listed (pairs : list (node * node)) : sums := pool (sized (fun _ => 1) pairs).

Lemma listed_witness pairs p :
  0 < pooled (listed pairs) p -> exists q, In q pairs /\ same_pair q p = true.
Proof.
  unfold listed. rewrite pooled_eq. intros (e & (q & <- & I)%in_map_iff & H & _)%between_witness.
  eauto.
Qed.

Lemma between_nonneg L p : (forall e, In e L -> 0 <= size e) -> 0 <= between L p.
Proof. intros H. apply sum_nonneg. intros e I. destruct (same_pair _ _); auto. lra. Qed.

(** * Comparing *)

Definition fits (A B : list link) : bool :=
  let a := pool A in let b := pool B in
  forallb (fun e => is_loop (ends e) || Qle_bool (pooled a (ends e)) (pooled b (ends e))) (A ++ B).

Lemma fits_sound A B p : fits A B = true -> fst p <> snd p -> between A p <= between B p.
Proof.
  intros H Apart. apply Qnot_lt_le. intros More.
  assert (exists e, In e (A ++ B) /\ same_pair (ends e) p = true) as (e & I & Same).
  { destruct (Qlt_le_dec 0 (between A p)) as [(e & ? & ? & _)%between_witness|];
      [eauto with datatypes|].
    destruct (sum_lt_witness (fun e => if same_pair (ends e) p then size e else 0) (fun _ => 0) B)
      as (e & ? & L); [rewrite (sum_zero (fun _ => 0)) by easy; fold (between B p); lra|].
    exists e. destruct (same_pair (ends e) p); [auto with datatypes|lra]. }
  apply (checked H), orb_prop in I as [Loop%Pos.eqb_eq|L].
  - destruct (same_pair_spec (ends e) p) as [[E|E]|]; try easy; rewrite E in Loop; auto.
  - rewrite Qle_bool_iff, !pooled_eq, !(between_same _ _ _ Same) in L. lra.
Qed.

(** Less between each two nodes is less across each cut. Take one pair out at a time. *)
Lemma cut_le X A B :
  (forall p, fst p <> snd p -> between A p <= between B p) -> cut A X <= cut B X.
Proof.
  assert (Cover : incl (map ends (A ++ B)) (map ends (A ++ B))) by easy.
  revert Cover. generalize (map ends (A ++ B)) at 2. intros pairs. revert A B.
  induction pairs as [|p pairs IH]; intros A B Cover Less.
  - apply incl_l_nil, map_eq_nil, app_eq_nil in Cover as [-> ->]. apply Qle_refl.
  - pose (others := filter (fun e => negb (same_pair (ends e) p))).
    assert (Cut :
      forall L, cut L X == (if crosses X p then 1 else 0) * between L p + cut (others L) X).
    { intros L. unfold cut, between, others. rewrite sum_filter, <- sum_scale, <- sum_plus.
      apply sum_ext. intros e _. destruct (same_pair (ends e) p) eqn:Same; simpl; [|lra].
      rewrite (crosses_same _ _ _ Same). destruct (crosses X p); lra. }
    assert (Rest :
      forall L q, between (others L) q == (if same_pair q p then 0 else 1) * between L q).
    { intros L q. unfold between, others. rewrite sum_filter, <- sum_scale.
      apply sum_ext. intros e _.
      rewrite !same_pair_key. destruct (Pos.eqb_spec (pair_key (ends e)) (pair_key q)) as [->|];
        destruct (_ =? _)%positive; simpl; lra. }
    rewrite (Cut A), (Cut B). apply Qplus_le_compat; [|apply IH].
    + destruct (crosses X p) eqn:C; [|lra]. rewrite !Qmult_1_l. apply Less.
      intros E. unfold crosses in C. now rewrite E, xorb_nilpotent in C.
    + unfold others. rewrite <- filter_app. intros q (e & <- & [I Other]%filter_In)%in_map_iff.
      destruct (Cover _ (in_map ends _ _ I)) as [->|]; auto. now rewrite same_pair_refl in Other.
    + intros q Apart. rewrite !Rest. specialize (Less q Apart). destruct (same_pair q p); lra.
Qed.

(** * Walking *)

Fixpoint is_path (capacity : sums) (s t : node) (way : list (node * node)) : bool :=
  match way with
  | [] => (s =? t)%positive
  | p :: rest => (fst p =? s)%positive && is_edge capacity p && is_path capacity (snd p) t rest
  end.

Lemma is_path_sound G way s t : is_path (pool (links G)) s t way = true -> path (edge G) s t way.
Proof.
  revert s. induction way as [|[a b] way IH]; simpl; intros s H.
  - apply Pos.eqb_eq in H as ->. constructor.
  - split_checks. apply Pos.eqb_eq in H as ->. constructor; auto. now apply is_edge_iff.
Qed.

Lemma path_steps allowed s t way p : path allowed s t way -> In p way -> allowed p.
Proof. induction 1; simpl; intuition congruence. Qed.

(** The steps across a cut are odd in number just when the ends lie on different sides. *)
Definition crossing (X : node -> bool) (p : node * node) : Q := if crosses X p then 1 else 0.

Lemma path_crossings X allowed s t way : path allowed s t way ->
  exists n, (0 <= n)%Z /\ sum (crossing X) way == crossing X (s, t) + 2 * inject_Z n.
Proof.
  induction 1 as [t|s v t rest _ _ (n & N & IH)].
  - exists 0%Z. unfold crossing, crosses. simpl. now rewrite xorb_nilpotent.
  - exists (n + if crosses X (s, v) && crosses X (v, t) then 1 else 0)%Z. simpl. rewrite IH.
    unfold crossing, crosses. simpl. destruct (X s), (X v), (X t); simpl; push_Z; split; lia || lra.
Qed.
