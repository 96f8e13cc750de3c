(** The graphs of Appendix B are simple, connected and outerplanar. *)

From Outerpaths Require SubtreePoints.
From Outerpaths Require Export ForestCuts.

Local Open Scope nat_scope.

(** * One side of the triangle *)

(** The edge of height k that starts at u, and the edges below it. *)
Definition halves (k u : nat) : list (nat * nat) := halved k u (u + 2 ^ k).

Lemma power_positive k : 0 < 2 ^ k.
Proof. now apply Nat.neq_0_lt_0, Nat.pow_nonzero. Qed.

Lemma right_end k u : u + 2 ^ k + 2 ^ k = u + 2 ^ S k.
Proof. simpl. lia. Qed.

Lemma halves_0 u : halves 0 u = [(u, u + 2 ^ 0)].
Proof. reflexivity. Qed.

Lemma halves_S k u : halves (S k) u = (u, u + 2 ^ S k) :: halves k u ++ halves k (u + 2 ^ k).
Proof.
  unfold halves. cbn [halved]. rewrite right_end.
  replace (u + (u + 2 ^ S k)) with ((u + 2 ^ k) * 2) by (simpl; lia). now rewrite Nat.div_mul.
Qed.

Lemma halves_range k : forall u a b, In (a, b) (halves k u) -> u <= a < b /\ b <= u + 2 ^ k.
Proof.
  induction k as [|k IH]; intros u a b; [intros [[= <- <-]|[]]; simpl; lia|].
  pose proof (power_positive k). rewrite halves_S.
  intros [[= <- <-]|[?%IH|?%IH]%in_app_iff]; simpl; lia.
Qed.

Lemma halves_once k : forall u, NoDup (halves k u).
Proof.
  induction k as [|k IH]; intros u; [repeat constructor; easy|].
  pose proof (power_positive k). rewrite halves_S. constructor.
  - intros [?%halves_range|?%halves_range]%in_app_iff; simpl in *; lia.
  - apply SubtreePoints.NoDup_app_iff. repeat split; auto.
    intros [a b] ?%halves_range ?%halves_range. lia.
Qed.

Lemma halves_nested k : forall u a b c d,
  In (a, c) (halves k u) -> In (b, d) (halves k u) -> ~ (a < b < c /\ c < d).
Proof.
  induction k as [|k IH]; intros u a b c d I J;
    pose proof (halves_range _ _ _ _ I); pose proof (halves_range _ _ _ _ J); [simpl in *; lia|].
  rewrite halves_S in I, J.
  destruct I as [[= <- <-]|[I|I]%in_app_iff], J as [[= <- <-]|[J|J]%in_app_iff]; eauto;
    try apply halves_range in I; try apply halves_range in J; simpl in *; lia.
Qed.

Lemma halves_neighbours k : forall u i, u <= i < u + 2 ^ k -> In (i, S i) (halves k u).
Proof.
  induction k as [|k IH]; intros u i Range; simpl in Range; [left; simpl; f_equal; lia|].
  rewrite halves_S. right. apply in_or_app.
  destruct (lt_dec i (u + 2 ^ k)); [left|right]; apply IH; lia.
Qed.

(** * The whole graph *)

Section Graph.
  Variable n : nat.
  Let G := lower_bound_graph n.
  Let Positive := power_positive n.

  Lemma three_sides : halved_triangle n = halves n 0 ++ halves n (2 ^ n) ++ halves n (2 * 2 ^ n).
  Proof. unfold halved_triangle, halves. f_equal. f_equal; f_equal; lia. Qed.

  Lemma triangle_range a b :
    In (a, b) (halved_triangle n) -> a < b <= 3 * 2 ^ n /\ b <= a + 2 ^ n.
  Proof. rewrite three_sides, !in_app_iff. intros [I|[I|I]]; apply halves_range in I; lia. Qed.

  Lemma triangle_once : NoDup (halved_triangle n).
  Proof.
    rewrite three_sides, !SubtreePoints.NoDup_app_iff. repeat split; auto using halves_once;
      intros [a b] ?%halves_range; [intros J|intros [J|J]%in_app_iff]; apply halves_range in J; lia.
  Qed.

  Lemma triangle_nested a b c d :
    In (a, c) (halved_triangle n) -> In (b, d) (halved_triangle n) -> ~ (a < b < c /\ c < d).
  Proof.
    rewrite three_sides, !in_app_iff. intros [I|[I|I]] [J|[J|J]];
      try exact (halves_nested _ _ _ _ _ _ I J); apply halves_range in I, J; lia.
  Qed.

  Definition label (v : node) : nat := pred (Pos.to_nat v).

  Lemma label_below i : i < 3 * 2 ^ n -> label (on_circle n i) = i.
  Proof. intros Range. unfold label, on_circle. now rewrite Nat.mod_small, SuccNat2Pos.pred_id. Qed.

  Lemma full_circle : on_circle n (3 * 2 ^ n) = on_circle n 0.
  Proof. unfold on_circle. now rewrite <- (Nat.mod_unique _ _ 1 0), Nat.mod_small by lia. Qed.

  Lemma label_cases i : i <= 3 * 2 ^ n ->
    i < 3 * 2 ^ n /\ label (on_circle n i) = i \/ i = 3 * 2 ^ n /\ label (on_circle n i) = 0.
  Proof.
    intros [Less| ->]%Nat.lt_eq_cases; [left|right; rewrite full_circle]; split; auto;
      apply label_below; lia.
  Qed.

  Lemma same_node i j : on_circle n i = on_circle n j -> i <= 3 * 2 ^ n -> j <= 3 * 2 ^ n ->
    i = j \/ i = 0 /\ j = 3 * 2 ^ n \/ j = 0 /\ i = 3 * 2 ^ n.
  Proof. intros E%(f_equal label) ?%label_cases ?%label_cases. lia. Qed.

  Lemma node_listed i : In (on_circle n i) (nodes G).
  Proof.
    assert (Less : i mod (3 * 2 ^ n) < 3 * 2 ^ n) by (apply Nat.mod_upper_bound; lia).
    apply in_map_iff. exists (i mod (3 * 2 ^ n)). split; [|apply in_seq; lia].
    unfold on_circle. now rewrite (Nat.mod_small _ _ Less).
  Qed.

  Lemma family_formed : well_formed G.
  Proof.
    split; [|easy]. intros ? ([a b] & <- & _)%in_map_iff. split; [easy|].
    intros v [<-|[<-|[]]]; apply node_listed.
  Qed.

  Lemma family_size : length (nodes G) = 3 * 2 ^ n.
  Proof. unfold G, lower_bound_graph, nodes. now rewrite map_length, seq_length. Qed.

  Lemma family_log : Nat.log2 (length (nodes G)) = n + 1.
  Proof. rewrite family_size, Nat.add_1_r. apply Nat.log2_unique; simpl; lia. Qed.

  Lemma nodes_once : NoDup (nodes G).
  Proof.
    apply (NoDup_map_inv label). unfold G, lower_bound_graph, nodes.
    rewrite map_map, (map_ext_in _ (fun i => i)), map_id; [apply seq_NoDup|].
    intros i ?%in_seq. now apply label_below.
  Qed.

  Definition drawn (e : nat * nat) : node * node := (on_circle n (fst e), on_circle n (snd e)).
  Definition unit_links (E : list (nat * nat)) : list link := sized (fun _ => 1%Q) (map drawn E).

  Lemma family_links : links G = unit_links (halved_triangle n).
  Proof. unfold unit_links, sized. rewrite map_map. apply map_ext. now intros []. Qed.

  Lemma cut_units E X : cut (unit_links E) X = sum (fun e => crossing X (drawn e)) E.
  Proof. unfold cut, unit_links, sized. now rewrite !sum_map. Qed.

  Lemma half_crossed X k u : crosses X (drawn (u, u + 2 ^ S k)) = true ->
    crosses X (drawn (u, u + 2 ^ k)) = true \/
    crosses X (drawn (u + 2 ^ k, u + 2 ^ k + 2 ^ k)) = true.
  Proof. rewrite right_end. unfold crosses, drawn. cbn [fst snd]. do 3 destruct (X _); auto. Qed.

  Lemma drawn_same a b c d : same_pair (drawn (a, b)) (drawn (c, d)) = true ->
    a < b <= 3 * 2 ^ n -> c < d <= 3 * 2 ^ n ->
    a = c /\ b = d \/ a = 0 /\ b = c /\ d = 3 * 2 ^ n \/ c = 0 /\ d = a /\ b = 3 * 2 ^ n.
  Proof.
    intros Same ? ?.
    destruct (same_pair_spec (drawn (a, b)) (drawn (c, d))) as [[[= A B]|[= A B]]|]; [| |easy];
      apply same_node in A, B; lia.
  Qed.

  Lemma listed_capacity e : In e (halved_triangle n) -> between (links G) (drawn e) == 1.
  Proof.
    intros I. destruct (in_split _ _ I) as (before & after & Split).
    assert (Others : sum (fun f => on (drawn e) (drawn f)) (before ++ after) == 0).
    { apply sum_zero. intros f J. unfold on. destruct (same_pair _ _) eqn:Same; [|easy].
      pose proof triangle_once as Once. rewrite Split in Once.
      destruct (NoDup_remove_2 _ _ _ Once). replace e with f; auto.
      assert (K : In f (halved_triangle n)) by (rewrite Split, in_app_iff in *; simpl; tauto).
      destruct e, f. apply triangle_range in I, K. apply drawn_same in Same; [f_equal|..]; lia. }
    rewrite family_links, Split. unfold between, unit_links, sized, on in *.
    rewrite !sum_map, sum_app in *. simpl. rewrite same_pair_refl. lra.
  Qed.

  Lemma listed_edge e : In e (halved_triangle n) -> edge G (drawn e).
  Proof.
    intros I. split; [|now rewrite listed_capacity]. destruct e. apply triangle_range in I.
    intros E%same_node; cbn [fst snd] in *; lia.
  Qed.

  Lemma edge_in_triangle p :
    edge G p -> exists e, In e (halved_triangle n) /\ same_pair (drawn e) p = true.
  Proof. intros [_ (? & ([a b] & <- & I)%in_map_iff & Same & _)%between_witness]. eauto. Qed.

  Lemma unit_capacity p : edge G p -> between (links G) p == 1.
  Proof.
    intros (e & I & Same)%edge_in_triangle. rewrite <- (between_same _ _ _ Same).
    now apply listed_capacity.
  Qed.

  Lemma family_outerplanar : outerplanar_order G (nodes G).
  Proof.
    split; [apply nodes_once|split; [easy|]].
    assert (At : forall i v, nth_error (nodes G) i = Some v -> i < 3 * 2 ^ n /\ v = on_circle n i).
    { intros i v E.
      assert (i < 3 * 2 ^ n) by (rewrite <- family_size; apply nth_error_Some; congruence).
      split; auto. apply (nth_error_nth _ _ (on_circle n 0)) in E as <-.
      unfold G, lower_bound_graph, nodes. now rewrite map_nth, seq_nth. }
    revert At. generalize (nodes G). intros order At.
    intros i j k l a b c d Sorted [= [_ ->]%At [_ ->]%At [_ ->]%At [? ->]%At]
      [([u v] & I & P)%edge_in_triangle ([x y] & J & Q)%edge_in_triangle].
    pose proof (triangle_nested _ _ _ _ I J). pose proof (triangle_nested _ _ _ _ J I).
    apply triangle_range in I, J.
    apply (drawn_same u v i k) in P; [|lia..]. apply (drawn_same x y j l) in Q; lia.
  Qed.

  (** A spanning forest is one tree, as it joins all neighbours on the circle. *)
  Lemma family_connected T a b :
    spanning_forest G T -> In a (nodes G) -> In b (nodes G) -> joined T (a, b).
  Proof.
    intros (_ & Spans & _).
    assert (Round : forall i, i <= 3 * 2 ^ n -> root T (on_circle n i) = root T (on_circle n 0)).
    { induction i as [|i IH]; intros Range; [easy|]. rewrite <- IH by lia. symmetry.
      apply root_joined, Spans, (listed_edge (i, S i)). rewrite three_sides, !in_app_iff.
      destruct (lt_dec i (2 ^ n)); [left|right; destruct (lt_dec i (2 * 2 ^ n)); [left|right]];
        apply halves_neighbours; lia. }
    intros (i & <- & ?%in_seq)%in_map_iff (j & <- & ?%in_seq)%in_map_iff.
    apply root_joined. now rewrite (Round i), (Round j) by lia.
  Qed.
End Graph.
