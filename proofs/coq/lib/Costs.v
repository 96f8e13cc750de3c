(** What a load costs on parallel links of different lengths, seen through prices.

    If a unit between two nodes fetches a price, their links can gain at most a [margin] over their
    lengths. So a load costs at least what it fetches less that margin, whatever the price. *)

From Outerpaths Require Export Restrictions Stores.

(** * Sums for one pair of nodes at a time *)

Definition at_pair {A} R (pair_of : A -> node * node) (f : A -> Q) (items : list A) p : Q :=
  sum (fun a => when (same_ends R (pair_of a) p) * f a) items.

Lemma along_at_pair R L p : along R L p == at_pair R ends size L p.
Proof. apply sum_ext. intros e _. destruct (same_ends _ _ _); simpl; lra. Qed.

Lemma at_pair_le {A} R pair_of (f g : A -> Q) items p :
  (forall a, In a items -> same_ends R (pair_of a) p = true -> f a <= g a) ->
  at_pair R pair_of f items p <= at_pair R pair_of g items p.
Proof.
  intros H. apply sum_le. intros a I. specialize (H a I).
  destruct (same_ends _ _ _); simpl; [specialize (H eq_refl)|]; lra.
Qed.

Lemma at_pair_nonneg {A} R pair_of (f : A -> Q) items p :
  (forall a, In a items -> 0 <= f a) -> 0 <= at_pair R pair_of f items p.
Proof. intros H. apply sum_nonneg. intros a I. apply Qmult_le_0_compat, H, I. apply when_range. Qed.

(** A sum is the sum of its parts at any list of pairs that has all of its own, each once. *)
Definition each_once (R : restrictions) (pairs : list (node * node)) : list (node * node) :=
  map (fun k => hd (1, 1)%positive (filter (fun p => k =? Zpos (ends_key R p))%Z pairs))
    (once_each (map (fun p => Zpos (ends_key R p)) pairs)).

Lemma by_pairs {A} R pairs pair_of (f : A -> Q) items : incl (map pair_of items) pairs ->
  sum f items == sum (at_pair R pair_of f items) (each_once R pairs).
Proof.
  intros All. pose (key p := Zpos (ends_key R p)).
  destruct (once_each_spec (map key pairs)) as [Once Keys].
  rewrite (sum_by_key (fun a => key (pair_of a)) f items _ Once).
  - unfold each_once. rewrite sum_map. apply sum_ext. intros k (p & <- & I)%Keys%in_map_iff.
    assert (J : In p (filter (fun q => key p =? key q)%Z pairs))
      by (apply filter_In; now rewrite Z.eqb_refl).
    fold key. change (fun q => key p =? Zpos (ends_key R q))%Z with (fun q => key p =? key q)%Z.
    destruct (filter _ pairs) as [|q rest] eqn:E; [easy|].
    assert (K : In q (q :: rest)) by now left. rewrite <- E in K.
    apply filter_In in K as [_ ->%Z.eqb_eq]. apply sum_ext. intros a _.
    now rewrite same_ends_sym, same_ends_key.
  - intros k (a & <- & I)%in_map_iff. now apply Keys, in_map, All, in_map.
Qed.

(** What depends only on the pair can be taken out of the sum. *)
Lemma at_pair_scale {A} R pair_of (price : node * node -> Q) (f : A -> Q) items p :
  (forall q, same_ends R q p = true -> price q = price p) ->
  at_pair R pair_of (fun a => price (pair_of a) * f a) items p
  == price p * at_pair R pair_of f items p.
Proof.
  intros Same. unfold at_pair. rewrite <- sum_scale. apply sum_ext. intros a _.
  destruct (same_ends _ _ _) eqn:E; [rewrite (Same _ E)|]; simpl; lra.
Qed.

Lemma no_traffic_on_loops {G P S} R p :
  solution G P S -> is_loop p = true -> along R (traffic S) p == 0.
Proof.
  intros Sol Loop.
  destruct (Qeq_dec (along R (traffic S) p) 0) as [|(e & I & Same)%along_witness]; [easy|].
  rewrite <- (is_loop_same Same) in Loop. apply Pos.eqb_eq in Loop.
  now destruct (traffic_links Sol e I) as [[] _].
Qed.

(** * Prices *)

Definition over (q : Q) : Q := if Qle_bool q 0 then 0 else q.

Lemma over_spec q : q <= 0 /\ over q = 0 \/ 0 <= q /\ over q = q.
Proof.
  unfold over. destruct (Qle_bool q 0) eqn:E; [left; now apply Qle_bool_iff in E|right].
  rewrite <- not_true_iff_false, Qle_bool_iff in E. split; [lra|easy].
Qed.

(** Take the two cases of each [over] in the goal. *)
Ltac over_cases :=
  repeat match goal with |- context [over ?q] => destruct (over_spec q) as [[? ->]|[? ->]] end.

Lemma over_nonneg q : 0 <= over q.
Proof. over_cases; lra. Qed.

Lemma over_below q : q <= 0 -> over q == 0.
Proof. over_cases; lra. Qed.

Lemma over_above q : 0 <= q -> over q == q.
Proof. over_cases; lra. Qed.

(** Links, each with its length. *)
Definition priced := list (link * Q).

Definition margin (R : restrictions) (L : priced) (p : node * node) (price : Q) : Q :=
  at_pair R (fun c => ends (fst c)) (fun c => size (fst c) * over (price - snd c)) L p.

(** The [bill] has an amount for each pair of nodes, and that is enough for the pair's load. *)
Definition pays (R : restrictions) (L : priced) (load : node * node -> Q) (bill : list link) :=
  (forall e, In e bill -> 0 <= size e) /\
  forall p price, no_loop p -> 0 <= price -> price * load p - margin R L p price <= along R bill p.

Lemma pays_for_less R L load less bill :
  pays R L load bill -> (forall p, no_loop p -> less p <= load p) -> pays R L less bill.
Proof.
  intros [Signs Pays] Less. split; auto. intros p price NoLoop Sign.
  specialize (Pays p price NoLoop Sign). specialize (Less p NoLoop). nra.
Qed.

Lemma shares_pay G R lengths S v : (forall l, In l lengths -> 0 <= l) ->
  length_at_most G R lengths S v ->
  exists bill, pays R (combine (links G) lengths) (along R (traffic S)) bill /\ sum size bill <= v.
Proof.
  intros Signs (shares & Links & Range & Cover & Cost).
  exists (map (fun '(e, l, share) => resized e (l * share)) shares). split; [split|].
  - intros ? ([[e l] share] & <- & I)%in_map_iff. apply Qmult_le_0_compat, (Range _ _ _ I).
    apply (in_map fst) in I. rewrite Links in I. apply Signs, (in_combine_r _ _ _ _ I).
  - intros p price NoLoop%Cover Sign. set (taken := along R (map _ shares) p) in NoLoop.
    set (bill := along R (map _ shares) p).
    enough (price * taken <= bill + margin R (combine (links G) lengths) p price) by nra.
    unfold taken, bill, margin, at_pair, along.
    rewrite <- Links, !sum_map, <- sum_scale, <- sum_plus.
    apply sum_le. intros [[e l] share] I%Range. cbn [fst snd resized ends size].
    destruct (same_ends _ _ _); cbn [when]; over_cases; nra.
  - rewrite sum_map. eapply Qle_trans, Cost. apply sum_le. intros [[e l] share] _. apply Qle_refl.
Qed.

(** * The units of capacity, one by one *)

Definition least_of (l : list Q) : Q :=
  fold_right (fun a b => if Qle_bool a b then a else b) (hd 0 l) l.

Lemma least_of_spec l : (forall q, In q l -> least_of l <= q) /\ (l = [] \/ In (least_of l) l).
Proof.
  unfold least_of. set (lesser := fun a b : Q => _).
  assert (H : forall d, (forall q, In q l -> fold_right lesser d l <= q) /\
                        In (fold_right lesser d l) (d :: l)).
  { intros d. induction l as [|a l [Least Member]]; simpl; [tauto|].
    set (b := fold_right lesser d l) in *. unfold lesser. destruct (Qle_bool a b) eqn:E.
    - apply Qle_bool_iff in E. split; auto. intros q [<-|?%Least]; lra.
    - rewrite <- not_true_iff_false, Qle_bool_iff in E. split; [|simpl in Member; tauto].
      intros q [<-|?%Least]; lra. }
  split; [apply H|]. destruct l as [|a l]; [now left|right]. destruct (H a) as [_ [E|]]; auto.
  now left.
Qed.

Lemma sum_repeat {A} (f : A -> Q) a q :
  whole q -> 0 <= q -> sum f (repeat a (Z.to_nat (Qfloor q))) == f a * q.
Proof.
  intros [n E] Sign. rewrite (Qfloor_comp _ _ E), Qfloor_Z, E. rewrite E, <- (Zle_Qle 0) in Sign.
  rewrite <- (Z2Nat.id n Sign) at 2.
  induction (Z.to_nat n); rewrite ?Nat2Z.inj_succ; unfold Z.succ; push_Z;
    simpl sum; [simpl|]; push_Z; lra.
Qed.

(** Here each link stands for one unit of capacity, and its [size] is its length. *)
Definition unit_by_unit : priced -> list link :=
  flat_map (fun c => repeat (resized (fst c) (snd c)) (Z.to_nat (Qfloor (size (fst c))))).

Definition offered R (stock : list link) (p : node * node) (price : Q) : Q :=
  at_pair R ends (fun o => over (price - size o)) stock p.
Definition stocked R : list link -> node * node -> Q := at_pair R ends (fun _ => 1).

Definition shortest R (stock : list link) (p : node * node) : Q :=
  least_of (map size (filter (fun o => same_ends R (ends o) p) stock)).

Section Stock.
  Variables (R : restrictions) (stock : list link).

  Lemma shortest_same {p q} : same_ends R p q = true -> shortest R stock p = shortest R stock q.
  Proof.
    intros Same. unfold shortest. do 2 f_equal. apply filter_ext. intros.
    now apply same_ends_right.
  Qed.

  Lemma shortest_nonneg p : (forall o, In o stock -> 0 <= size o) -> 0 <= shortest R stock p.
  Proof.
    intros Signs. unfold shortest. set (l := map _ _).
    destruct (least_of_spec l) as [_ [->|I]]; [easy|].
    apply in_map_iff in I as (o & <- & [I _]%filter_In). auto.
  Qed.

  Lemma shortest_le {o p} :
    In o stock -> same_ends R (ends o) p = true -> shortest R stock p <= size o.
  Proof. intros I Same. now apply least_of_spec, in_map, filter_In. Qed.

  Lemma offered_nonneg p price : 0 <= offered R stock p price.
  Proof. apply at_pair_nonneg. intros. apply over_nonneg. Qed.

  Lemma nothing_offered p price :
    (forall o, In o stock -> same_ends R (ends o) p = true -> price <= size o) ->
    offered R stock p price == 0.
  Proof.
    intros Dear. apply sum_zero. intros o I. specialize (Dear o I).
    destruct (same_ends _ _ _); [specialize (Dear eq_refl)|]; cbn [when]; over_cases; lra.
  Qed.

  Lemma shortest_offered p price :
    0 < stocked R stock p -> price - shortest R stock p <= offered R stock p price.
  Proof.
    intros (o & I & Some)%sum_pos_witness. unfold shortest. set (l := map _ _).
    destruct (least_of_spec l) as [_ [None%map_eq_nil|(o' & <- & [J Same]%filter_In)%in_map_iff]].
    - destruct (same_ends _ _ _) eqn:Same in Some; [|easy]. destruct (in_nil (a := o)).
      rewrite <- None. now apply filter_In.
    - eapply Qle_trans, term_le_sum, J; [cbv beta; rewrite Same; cbn [when]; over_cases; lra|].
      intros. apply Qmult_le_0_compat, over_nonneg. apply when_range.
  Qed.
End Stock.

Lemma sum_unit_by_unit (L : priced) f :
  (forall c, In c L -> whole (size (fst c)) /\ 0 <= size (fst c)) ->
  sum f (unit_by_unit L) == sum (fun c => f (resized (fst c) (snd c)) * size (fst c)) L.
Proof.
  intros Whole. unfold unit_by_unit. rewrite sum_flat_map. apply sum_ext. intros c []%Whole.
  now apply sum_repeat.
Qed.

(** * Grains *)

(** The greatest common divisor, or 1 if all are 0. The proofs need only its sign. *)
Definition grain_of (numbers : list Q) : Q :=
  let gcd p q := add 0 (Z.gcd (Qnum p * QDen q) (Qnum q * QDen p) # (Qden p * Qden q)) in
  let g := fold_left gcd numbers 0 in
  if less 0 g then g else 1.

Lemma grain_positive numbers : 0 < grain_of numbers.
Proof. unfold grain_of. destruct (less 0 _) eqn:L; [now apply less_iff|easy]. Qed.
