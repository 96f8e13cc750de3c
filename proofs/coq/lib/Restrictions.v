(** What follows from the definitions of the restrictions. *)

From Coq Require Import ZifyBool.
From Outerpaths Require Export Solutions.

Lemma under_none G P S : solution_under G unrestricted P S <-> solution G P S.
Proof. split; [now intros []|now split]. Qed.

Lemma edp_is_anf_under G R S : solution_under G R edp S -> solution_under G R anf S.
Proof. intros [?%edp_is_anf ?]. now split. Qed.

(** * Pairs with the same ends *)

Definition ends_key (R : restrictions) (p : node * node) : positive :=
  if directed R && (snd p <? fst p)%positive then 2 * pair_key p + 1 else 2 * pair_key p.

Lemma same_ends_spec R p q : reflect (p = q \/ directed R = false /\ p = flip q) (same_ends R p q).
Proof.
  apply iff_reflect. unfold same_ends. destruct (directed R).
  - destruct p, q. simpl. rewrite andb_true_iff, !Pos.eqb_eq, pair_equal_spec. intuition easy.
  - destruct (same_pair_spec p q); intuition easy.
Qed.

Lemma same_ends_key R p q : same_ends R p q = (ends_key R p =? ends_key R q)%positive.
Proof.
  pose proof (same_pair_key p q) as Key. unfold same_ends, ends_key, same_pair in *.
  revert Key. generalize (pair_key p), (pair_key q). intros a b Key.
  destruct (directed R); cbn [andb];
    [destruct (_ <? _)%positive eqn:A, (snd q <? _)%positive eqn:B|];
    lia.
Qed.

Lemma same_ends_refl R p : same_ends R p p = true.
Proof. rewrite same_ends_key. apply Pos.eqb_refl. Qed.

Lemma same_ends_sym R p q : same_ends R p q = same_ends R q p.
Proof. rewrite !same_ends_key. apply Pos.eqb_sym. Qed.

Lemma same_ends_left {R p q} r : same_ends R p q = true -> same_ends R p r = same_ends R q r.
Proof. rewrite !same_ends_key. now intros ->%Pos.eqb_eq. Qed.

Lemma same_ends_right {R p q} r : same_ends R p q = true -> same_ends R r p = same_ends R r q.
Proof. rewrite !(same_ends_sym R r). apply same_ends_left. Qed.

Lemma same_ends_cases {R p q} : same_ends R p q = true -> p = q \/ p = flip q.
Proof. destruct (same_ends_spec R p q); [tauto|easy]. Qed.

Definition is_end (v : node) (p : node * node) : bool := ((v =? fst p) || (v =? snd p))%positive.

Lemma is_end_same {R p q} v : same_ends R p q = true -> is_end v p = is_end v q.
Proof. intros [->| ->]%same_ends_cases; [easy|apply orb_comm]. Qed.

Lemma along_same {R p q} L : same_ends R p q = true -> along R L p == along R L q.
Proof. intros H. apply sum_ext. intros e _. now rewrite (same_ends_right _ H). Qed.

Lemma between_arcs R L p : directed R = true -> fst p <> snd p ->
  between L p == along R L p + along R L (flip p).
Proof.
  intros D Apart. unfold between, along. rewrite <- sum_plus. apply sum_ext. intros e _.
  unfold same_ends, same_pair. rewrite D. simpl.
  destruct (Pos.eqb_spec (fst (ends e)) (fst p)), (Pos.eqb_spec (fst (ends e)) (snd p)),
    (snd (ends e) =? snd p)%positive, (snd (ends e) =? fst p)%positive; simpl; congruence || lra.
Qed.

Lemma along_nonneg R L p : (forall e, In e L -> 0 <= size e) -> 0 <= along R L p.
Proof. intros H. apply sum_nonneg. intros e I. destruct (same_ends _ _ _); auto. lra. Qed.

Lemma is_loop_same {R p q} : same_ends R p q = true -> is_loop p = is_loop q.
Proof. intros [->| ->]%same_ends_cases; [easy|apply Pos.eqb_sym]. Qed.

Definition pool_along (R : restrictions) (L : list link) : sums :=
  tally (fun e => ends_key R (ends e)) size L.

Lemma pool_along_eq R L p : get (pool_along R L) (ends_key R p) == along R L p.
Proof. unfold pool_along. rewrite get_tally. apply sum_ext. intros. now rewrite same_ends_key. Qed.

Lemma along_witness R L p : ~ along R L p == 0 -> exists e, In e L /\ same_ends R (ends e) p = true.
Proof.
  intros H. apply existsb_exists. destruct (existsb _ L) eqn:E; [easy|]. destruct H.
  apply sum_zero. intros e I. destruct (same_ends R (ends e) p) eqn:Same; [|easy].
  apply not_true_iff_false in E. destruct E. apply existsb_exists. eauto.
Qed.

(** Whether [A] has no more than [B] between any two nodes. *)
Definition fits_along (R : restrictions) (A B : list link) : bool :=
  let a := pool_along R A in let b := pool_along R B in
  forallb (fun e => let key := ends_key R (ends e) in
                    is_loop (ends e) || Qle_bool (get a key) (get b key)) (A ++ B).

Lemma fits_along_sound R A B p :
  fits_along R A B = true -> fst p <> snd p -> along R A p <= along R B p.
Proof.
  intros H Apart. apply Qnot_lt_le. intros More.
  assert (exists e, In e (A ++ B) /\ same_ends R (ends e) p = true) as (e & I & Same).
  { destruct (Qeq_dec (along R A p) 0) as [|(e & ? & ?)%along_witness]; [|eauto with datatypes].
    destruct (along_witness R B p) as (e & ? & ?); [lra|eauto with datatypes]. }
  apply (checked H), orb_prop in I as [Loop%Pos.eqb_eq|L].
  - destruct (same_ends_cases Same) as [E|E]; rewrite E in Loop; auto.
  - rewrite Qle_bool_iff, !pool_along_eq, !(along_same _ Same) in L. lra.
Qed.

(** The same against capacities that are pooled already, so that only [A] is read. *)
Definition fits_pool (R : restrictions) (capacity : sums) (A : list link) : bool :=
  let a := pool_along R A in
  forallb (fun e => let key := ends_key R (ends e) in Qle_bool (get a key) (get capacity key)) A.

Lemma fits_pool_sound R A B p : (forall e, In e B -> 0 <= size e) ->
  fits_pool R (pool_along R B) A = true -> along R A p <= along R B p.
Proof.
  intros Signs H. destruct (Qeq_dec (along R A p) 0) as [->|(e & I & Same)%along_witness].
  - now apply along_nonneg.
  - apply (checked H), Qle_bool_iff in I. now rewrite !pool_along_eq, !(along_same _ Same) in I.
Qed.

(** * Paths and routes *)

Definition no_loop (p : node * node) : Prop := fst p <> snd p.

Lemma path_weaken {A : node * node -> Prop} (B : node * node -> Prop) {s t way} :
  path A s t way -> (forall p, In p way -> B p) -> path B s t way.
Proof. induction 1; constructor; auto with datatypes. Qed.

Definition backwards (way : list (node * node)) := rev (map flip way).

Lemma path_backwards {A B : node * node -> Prop} {s t way} :
  path A s t way -> (forall p, A p -> B (flip p)) ->
  path B t s (backwards way) /\ t :: map snd (backwards way) = rev (s :: map snd way).
Proof.
  intros Path Flip. unfold backwards.
  induction Path as [|s v t rest Step _ [Path Nodes]]; [repeat constructor|]. split.
  - simpl. clear Nodes. induction Path; simpl; repeat constructor; auto. apply (Flip _ Step).
  - simpl in *. now rewrite <- Nodes, map_app.
Qed.

Lemma path_last {A s t way} : path A s t way -> exists l, s :: map snd way = l ++ [t].
Proof.
  induction 1 as [|s ? ? ? _ _ [l E]]; [now exists []|]. exists (s :: l). simpl. now rewrite E.
Qed.

Lemma path_nodes {A s t way p v} :
  path A s t way -> In p way -> is_end v p = true -> In v (s :: map snd way).
Proof.
  intros Path I End. induction Path as [|s w t rest _ _ IH]; [easy|]. simpl in *.
  destruct I as [<-|]; [|tauto]. apply orb_prop in End as [?%Pos.eqb_eq|?%Pos.eqb_eq]; auto.
Qed.

Lemma path_by_nodes {A B s t t' way way'} :
  path A s t way -> path B s t' way' -> map snd way = map snd way' -> way = way'.
Proof.
  intros Path. revert way'. induction Path; inversion 1; subst; try easy.
  intros [= -> ?]. f_equal. auto.
Qed.

Lemma visits_iff v r f : visits v r f = true <-> In v (route r f).
Proof.
  unfold visits. rewrite existsb_exists. split; [now intros (? & ? & ->%Pos.eqb_eq)|].
  exists v. now rewrite Pos.eqb_refl.
Qed.

Lemma ends_visited {G P r f v} :
  serves G P r f -> is_end v (terminals r) = true -> visits v r f = true.
Proof.
  intros [[l E]%path_last _] [->%Pos.eqb_eq| ->%Pos.eqb_eq]%orb_prop; apply visits_iff; [now left|].
  unfold route. rewrite E. auto with datatypes.
Qed.

Lemma same_route_sym R a b : same_route R a b -> same_route R b a.
Proof. intros [->|[D ->]]; [now left|right]. now rewrite rev_involutive. Qed.

Lemma same_route_trans R a b c : same_route R a b -> same_route R b c -> same_route R a c.
Proof. intros [->|[D ->]] [->|[D' ->]]; unfold same_route; rewrite ?rev_involutive; auto. Qed.

Lemma same_route_visits {R r f r' f'} v :
  same_route R (route r f) (route r' f') -> visits v r f = visits v r' f'.
Proof.
  intros H. apply eq_true_iff_eq. rewrite !visits_iff.
  destruct H as [->|[_ ->]]; now rewrite <- ?in_rev.
Qed.

Lemma same_route_ends {G P R r f r' f'} : serves G P r f -> serves G P r' f' ->
  same_route R (route r f) (route r' f') -> same_ends R (terminals r) (terminals r') = true.
Proof.
  intros [[l L]%path_last _] [[l' L']%path_last _] Same.
  destruct (same_ends_spec R (terminals r) (terminals r')) as [|[]]; [easy|].
  unfold route in Same. destruct (terminals r) as [s t], (terminals r') as [s' t'].
  cbn [fst snd] in *.
  destruct Same as [E|[D E]]; [left|right; split; auto]; unfold flip; cbn [fst snd]; f_equal.
  - congruence.
  - rewrite L, L' in E. now apply app_inj_tail in E.
  - rewrite L', rev_unit in E. congruence.
  - rewrite L in E. now apply app_inj_tail in E.
Qed.

Lemma same_route_inner {R a b v} : same_route R a b -> inner v b -> inner v a.
Proof.
  intros [->|[_ ->]]; auto. intros (before & after & -> & ? & ?). exists (rev after), (rev before).
  split; [rewrite rev_app_distr; simpl; now rewrite <- app_assoc|].
  split; intros E%(f_equal (@rev _)); now rewrite rev_involutive in E.
Qed.

(** A node that a path visits, and that is neither of its ends, is inner on it. *)
Definition midway (v : node) (r : request) (f : flow) : bool :=
  visits v r f && negb (is_end v (terminals r)).

Lemma midway_inner {G P r f v} : serves G P r f -> midway v r f = true -> inner v (route r f).
Proof.
  intros [[l L]%path_last _] [(before & after & E)%visits_iff%in_split NoEnd]%andb_prop.
  apply negb_true_iff, orb_false_iff in NoEnd as [First%Pos.eqb_neq Last%Pos.eqb_neq].
  exists before, after. split; auto. unfold route in E. split; intros ->.
  - injection E. congruence.
  - rewrite L in E. apply app_inj_tail in E as []. congruence.
Qed.

(** * Loads *)

Definition hits (R : restrictions) (p : node * node) : list (node * node) -> Q :=
  sum (fun q => when (same_ends R q p)).

Lemma hits_nonneg R p way : 0 <= hits R p way.
Proof. apply sum_nonneg. intros. apply when_range. Qed.

Lemma hits_witness R p way : 0 < hits R p way <-> exists q, In q way /\ same_ends R q p = true.
Proof.
  split.
  - intros (q & I & H)%sum_pos_witness. exists q. now destruct (same_ends R q p).
  - intros (q & I & Same). eapply Qlt_le_trans, term_le_sum, I; [now rewrite Same|].
    intros. apply when_range.
Qed.

Lemma simple_hits R p {A s t way} : path A s t way -> NoDup (s :: map snd way) -> hits R p way <= 1.
Proof.
  induction 1 as [|s v t rest _ Path IH]; [easy|]. intros [Fresh Once%IH]%NoDup_cons_iff.
  unfold hits in *. simpl. destruct (same_ends R (s, v) p) eqn:Same; simpl; [|lra].
  rewrite sum_zero; [easy|]. intros q I. rewrite <- (same_ends_right _ Same).
  destruct (same_ends R q (s, v)) eqn:Again; [|easy]. destruct Fresh. apply (path_nodes Path I).
  rewrite (is_end_same _ Again). unfold is_end. simpl. now rewrite Pos.eqb_refl.
Qed.

Lemma along_traffic R S p : along R (traffic S) p == paid (fun q => when (same_ends R q p)) S.
Proof.
  rewrite <- paid_traffic. apply sum_ext. intros e _. destruct (same_ends _ _ _); simpl; lra.
Qed.

Lemma within_capacity {G R P S} : well_formed G -> solution_under G R P S -> follows_arcs G R S.
Proof.
  intros [Links _] (Sol & Arcs & _). destruct (directed R) eqn:D; auto.
  intros p Apart. unfold along, same_ends. rewrite D.
  fold (between (traffic S) p) (between (links G) p).
  destruct (Qlt_le_dec 0 (between (traffic S) p)) as [Used|Unused].
  - apply between_witness in Used as (e & [E _]%(traffic_links Sol) & Same & _).
    apply Sol, (edge_same _ _ _ Same E).
  - apply (Qle_trans _ _ _ Unused), between_nonneg, Links.
Qed.

(** No request that is served ends at an inner node. *)
Lemma inner_is_no_end {G R P S v r flows f r' flows' f'} : solution G P S -> keeps_apart R S ->
  In (r, flows) S -> In f flows -> midway v r f = true ->
  In (r', flows') S -> In f' flows' -> is_end v (terminals r') = false.
Proof.
  intros Sol Apart I J Inner I' J'. destruct (is_end v (terminals r')) eqn:End; [|easy].
  pose proof (flow_serves Sol I J) as F. pose proof (flow_serves Sol I' J') as F'.
  pose proof (proj2 (Apart _ _ _ _ I J (midway_inner F Inner)) _ _ _ I' J' (ends_visited F' End))
    as Same.
  apply (same_route_ends F F'), (is_end_same v) in Same. unfold midway in Inner.
  simpl fst in Same. now rewrite Same, End, andb_false_r in Inner.
Qed.
