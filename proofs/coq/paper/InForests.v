(** Theorem 3.1, and the rounding in a forest. The limits are the forest's fundamental cuts and the
    requests' counts; a count is the capacity of the set that holds one tip of the request. *)

From Outerpaths Require Export ForestCuts Rounding.

Section Limits.
  (** The requests are those of [G], and the forest [T] need not be its graph. *)
  Variables (G : instance) (T : list link).
  Hypotheses (Formed : well_formed G) (Forest : forest T).
  Hypothesis Sizes : forall e, In e T -> whole (size e) /\ 0 <= size e.

  Let place (x : tip) : node := (if snd x then fst else snd) (terminals (request_at G (fst x))).
  Let sides : list (node -> bool) :=
    map (below T) T ++ map (fun i => tree_of T (place (i, false))) (positions G).
  Let cut_limit X := {| side := fun x => X (place x); most := to_nat (cut T X) |}.
  Let count_limit i :=
    {| side := fun x => (i =? fst x)%nat && snd x; most := to_nat (counts G i) |}.

  Definition limits : list limit := map cut_limit sides ++ map count_limit (positions G).

  Lemma sides_uncrossed X Y : In X sides -> In Y sides -> uncrossed X Y.
  Proof.
    assert (Tree : forall T' a b, incl T' T -> unsplit (tree_of T' a) (tree_of T b)).
    { intros T' a b Sub. apply tree_unsplit. intros e I _ _. now apply tree_closed, Sub. }
    intros [(e & <- & E)%in_map_iff|(i & <- & _)%in_map_iff]%in_app_iff
           [(f & <- & F)%in_map_iff|(j & <- & _)%in_map_iff]%in_app_iff;
      [now apply below_uncrossed|apply unsplit_uncrossed..];
      unfold below, without; auto using incl_filter, incl_refl.
  Qed.

  Lemma limits_laminar : laminar limits.
  Proof.
    assert (Single : forall i Y, unsplit (side (count_limit i)) Y).
    { intros i Y. destruct (Y (i, true)) eqn:E; [left|right];
        intros [j b] [J%Nat.eqb_eq B]%andb_prop; simpl in *; congruence. }
    intros l m [(X & <- & I)%in_map_iff|(i & <- & _)%in_map_iff]%in_app_iff
               [(Y & <- & J)%in_map_iff|(j & <- & _)%in_map_iff]%in_app_iff;
      auto using unsplit_uncrossed.
    destruct (sides_uncrossed X Y I J) as [H|[H|H]];
      [left|right; left|right; right]; intros x; apply H.
  Qed.

  Lemma cut_limit_load x X : load (positions G) x (side (cut_limit X)) = cut (asked G x) X.
  Proof. symmetry. apply sum_map. Qed.

  Lemma cut_limit_most X : of_nat (most (cut_limit X)) == cut T X.
  Proof.
    apply of_to_nat; [apply whole_sum|apply sum_nonneg]; intros e []%Sizes;
      [now apply whole_if|now destruct (crosses _ _)].
  Qed.

  Lemma count_limit_load x i :
    In i (positions G) -> load (positions G) x (side (count_limit i)) == x i.
  Proof.
    intros I. rewrite <- (sum_single x _ i (seq_NoDup _ _) I). apply sum_ext. intros j _.
    unfold across. simpl. now destruct (i =? j)%nat.
  Qed.

  Lemma count_limit_most i : In i (positions G) -> of_nat (most (count_limit i)) == counts G i.
  Proof. intros I. apply of_to_nat; [apply whole_Z|now apply counts_nonneg]. Qed.

  Lemma sides_fundamental X : same_capacities T G -> In X sides -> fundamental G X.
  Proof.
    intros Same I p q (f & F & P)%(edge_listed _ _ _ Same) (g & H & Q)%(edge_listed _ _ _ Same).
    rewrite <- (crosses_same _ _ _ P), <- (crosses_same _ _ _ Q).
    apply in_app_iff in I as [(e & <- & E)%in_map_iff|(i & <- & _)%in_map_iff].
    - rewrite !crosses_below by easy. rewrite !same_pair_key, !Pos.eqb_eq in *. congruence.
    - now rewrite tree_closed.
  Qed.

  Lemma limits_loaded c x : (forall X, In X sides -> cut (asked G x) X <= c * cut T X) ->
    (forall i, In i (positions G) -> x i <= c * counts G i) ->
    forall l, In l limits -> load (positions G) x (side l) <= c * of_nat (most l).
  Proof.
    intros Cuts Counts l [(X & <- & I)%in_map_iff|(i & <- & I)%in_map_iff]%in_app_iff.
    - rewrite cut_limit_load, cut_limit_most. now apply Cuts.
    - rewrite count_limit_load, count_limit_most; auto.
  Qed.

  Lemma limits_kept v : (forall i, whole (v i) /\ 0 <= v i) -> keeps (positions G) limits v ->
    whole_amounts G v /\ suffices (surplus T (asked G v)).
  Proof.
    intros Amounts Keeps. split.
    - intros i I. repeat split; try apply Amounts.
      rewrite <- count_limit_load, <- count_limit_most by easy. apply Keeps, in_or_app.
      auto using in_map.
    - assert (Cuts : forall X, In X sides -> cut (asked G v) X <= cut T X).
      { intros X I. rewrite <- cut_limit_load, <- cut_limit_most. apply Keeps, in_or_app.
        auto using in_map. }
      apply forest_suffices; auto; [apply Sizes| | |].
      + intros d (i & <- & _)%in_map_iff. apply Amounts.
      + intros d (i & <- & I)%in_map_iff.
        rewrite <- (closed_cut T _ (tree_closed T (place (i, false)))).
        apply Cuts, in_or_app. right. apply in_map_iff. eauto.
      + intros e I. apply Cuts, in_or_app. auto using in_map.
  Qed.

  (** Amounts that satisfy the cut condition in the forest round to whole ones that it carries. *)
  Lemma round_amounts share x : rounding_keeps share ->
    (forall i, In i (positions G) -> 0 <= x i <= counts G i) ->
    (forall X, cut (asked G x) X <= cut T X) ->
    exists v, whole_amounts G v /\ suffices (surplus T (asked G v)) /\
      share * worth G x <= worth G v.
  Proof.
    intros Rounding Range Cuts.
    destruct (Rounding (positions G) limits (fun i => weight (request_at G i)) x)
      as (v & Amounts & Keeps & Gain); [apply seq_NoDup|apply limits_laminar| | |].
    - intros i I. split; [now apply Formed, request_at_listed|now apply Range].
    - intros l I. rewrite <- (Qmult_1_l (of_nat _)).
      apply limits_loaded; auto; intros; rewrite Qmult_1_l; auto. now apply Range.
    - exists v. now destruct (limits_kept v).
  Qed.
End Limits.

Lemma suffices_in_graph T G D :
  same_capacities T G -> suffices (surplus T D) -> suffices (surplus (links G) D).
Proof.
  intros Same Carried. apply (suffices_more _ _ Carried). unfold surplus. intros p ->%Same. lra.
Qed.

Lemma route_worth G v :
  well_formed G -> whole_amounts G v -> suffices (surplus (links G) (asked G v)) ->
  exists S, solution G edp S /\ value S == worth G v.
Proof.
  intros Formed Amounts (S & Sol & Same)%route_amounts; auto. exists S. split; auto.
  rewrite (value_worth G) by apply Sol. apply sum_ext. now intros i ->%Same.
Qed.

Theorem rounding_in_a_forest share G : rounding_keeps share ->
  well_formed G -> whole_capacities G -> is_forest G -> whole_paths_earn share G.
Proof.
  intros Rounding Formed Whole (T & Forest & Sizes & Same)%underlying_forest F Sol; auto.
  destruct (round_amounts G T Formed Forest Sizes share (amounts F))
    as (v & Amounts & Carried & Gain); auto using amounts_range.
  { intros X. rewrite (cut_same _ _ X Same). now apply amounts_cut. }
  destruct (route_worth G v) as (S & ? & Value); eauto using suffices_in_graph. exists S.
  now rewrite Value, (value_worth G) by apply Sol.
Qed.

(** * Theorem 3.1 *)

Theorem splits_into_4k_minus_5 G k : well_formed G -> whole_capacities G -> is_forest G ->
  (2 <= k)%nat -> load_at_most k G -> splits_into (4 * k - 5) G.
Proof.
  intros Formed Whole (T & Forest & Sizes & Pooled)%underlying_forest Two Load; auto.
  destruct (colouring k (positions G) (limits G T) (counts G)) as (part & Parts & Total);
    [easy|apply seq_NoDup|now apply limits_laminar| | |].
  - intros i I. split; [apply whole_Z|now apply counts_nonneg].
  - intros l I. eapply Qle_trans, allowance_covers, Two. apply (limits_loaded G T); auto.
    + intros X Side. rewrite asked_counts, (cut_same _ _ X Pooled).
      now apply Load, (sides_fundamental G T).
    + intros i ?%(counts_nonneg G i Formed). apply (of_nat_le 2) in Two.
      change (of_nat 2) with 2 in Two. nra.
  - assert (Plans : forall classes, exists parts, length parts = length classes /\
      Forall (solution G edp) parts /\ forall i, In i (positions G) ->
      sum (fun S => amounts S i) parts == sum (fun c => part c i) classes).
    { induction classes as [|c classes (parts & Length & ? & Sum)]; [now exists []|].
      destruct (Parts c), (limits_kept G T Formed Forest Sizes (part c)); auto.
      destruct (route_amounts G (part c)) as (S & ? & Same); eauto using suffices_in_graph.
      exists (S :: parts). simpl. repeat split; auto. intros i I. now rewrite Same, Sum. }
    destruct (Plans (seq 0 (4 * k - 5))) as (parts & Length & ? & Sum).
    rewrite seq_length in Length.
    exists parts. repeat split; auto. intros i r At.
    assert (I : In i (positions G))
      by (apply in_seq; split; [lia|apply nth_error_Some; congruence]).
    rewrite (Sum i I), Total by easy. unfold counts, request_at.
    now rewrite (nth_error_nth _ _ _ At).
Qed.

Lemma splits_into_more G m n : well_formed G -> (m <= n)%nat -> splits_into m G -> splits_into n G.
Proof.
  intros Formed More (parts & Length & ? & Total).
  destruct (route_amounts G (fun _ => 0)) as (S & ? & Empty); auto.
  - intros i I. split; [apply (whole_Z 0)|]. split; [easy|now apply counts_nonneg].
  - apply suffices_nonneg. intros p _. unfold surplus.
    rewrite (between_on (asked _ _)), sum_zero by (intros e (i & <- & _)%in_map_iff; simpl; lra).
    enough (0 <= between (links G) p) by lra. apply between_nonneg, Formed.
  - exists (parts ++ repeat S (n - m)). repeat split.
    + rewrite app_length, repeat_length. lia.
    + apply Forall_app. split; auto. apply Forall_forall. now intros ? ->%repeat_spec.
    + intros i r At. rewrite sum_app, sum_repeat, (Total i r At), (Empty i); [lra|].
      apply in_seq. split; [lia|apply nth_error_Some; congruence].
Qed.

(** As the paper states it. A load of at most k is also one of at most k + 1. *)
Theorem splits_into_4k G k : well_formed G -> whole_capacities G -> is_forest G ->
  (1 <= k)%nat -> load_at_most k G -> splits_into (4 * k) G.
Proof.
  intros Formed Whole Forest One Load. apply (splits_into_more G (4 * S k - 5)); [easy|lia|].
  apply splits_into_4k_minus_5; auto; [lia|]. intros X Fits%Load.
  fold (of_nat k) (of_nat (S k)) in *.
  rewrite of_nat_succ. enough (0 <= cut (links G) X) by lra.
  apply sum_nonneg. intros e [? _]%Formed. now destruct (crosses _ _).
Qed.
