(** Rounding with an excess of 2. Amounts that keep laminar limits can each be rounded up or down,
    with no loss of weight, so that no limit is exceeded by more than 2.

    A limit is forgotten once rounding everything up would exceed it by 2 at most. Each tight limit
    that remains is crossed by at least 4 fractional amounts. Counting their tips shows that there
    are fewer equations than fractional amounts, so the amounts can move. *)

From Coq Require Import ZifyBool.
From Outerpaths Require Export Laminar Vertices.

Lemma load_weighted I x X : load I x X == weighted I (fun i => if across X i then 1 else 0) x.
Proof. apply sum_ext. intros i _. destruct (across X i); lra. Qed.

Lemma inner_first_last L l :
  inner_first (L ++ [l]) -> inner_first L /\ forall m, In m L -> unsplit (side m) (side l).
Proof.
  induction L as [|m L IH]; [easy|]. intros [First []%IH]. repeat split; auto with datatypes.
  intros ? [<-|]; auto with datatypes.
Qed.

(** * Fewer equations than unknowns *)

Section Equations.
  Variables (F : list nat) (y : nat -> Q).
  Hypothesis Fractional : forall i, In i F -> ~ whole (y i).

  Definition crowded (X : tip -> bool) : Prop :=
    whole (load F y X) /\ (4 <= number (across X) F)%nat.

  Let tips (X : tip -> bool) : nat :=
    number (fun i => X (i, true)) F + number (fun i => X (i, false)) F.
  Let minus (X Y : tip -> bool) (x : tip) : bool := X x && negb (Y x).
  Let follows (E : list (tip -> bool)) (X : tip -> bool) : Prop :=
    forall d, (forall Y, In Y E -> load F d Y == 0) -> load F d X == 0.

  Lemma tips_parts X Y : subset Y X -> (tips X = tips Y + tips (minus X Y))%nat.
  Proof.
    intros Sub. assert (Parts : forall b, (number (fun i => X (i, b)) F =
      number (fun i => Y (i, b)) F + number (fun i => minus X Y (i, b)) F)%nat).
    { intros b. apply number_parts. intros i. specialize (Sub (i, b)). unfold minus. lia. }
    unfold tips. rewrite !Parts. lia.
  Qed.

  Lemma across_tips X : (number (across X) F <= tips X)%nat.
  Proof.
    rewrite (number_parts _ (fun i => across X i && X (i, true))
      (fun i => across X i && X (i, false)));
      [apply Nat.add_le_mono; apply number_le|unfold across]; lia.
  Qed.

  (** Two whole loads cannot differ by a single fractional amount. *)
  Lemma same_equation X Y : subset Y X -> crowded X -> crowded Y -> (tips (minus X Y) <= 1)%nat ->
    forall d, load F d X == load F d Y.
  Proof.
    intros Sub [WholeX _] [WholeY _] Few. rewrite <- across_tips in Few. unfold number in Few.
    assert (Difference : forall d, load F d X + - load F d Y ==
      sum (fun i => if across X i then d i else - d i) (filter (across (minus X Y)) F)).
    { intros d. rewrite sum_filter. enough (load F d X == load F d Y + sum (fun i =>
        if across (minus X Y) i then if across X i then d i else - d i else 0) F) by lra.
      unfold load. rewrite <- sum_plus. apply sum_ext. intros i _.
      generalize (Sub (i, true)), (Sub (i, false)). unfold across, minus.
      destruct (X (i, true)), (X (i, false)), (Y (i, true)), (Y (i, false)); simpl; intros;
        lra || lia. }
    destruct (filter _ F) as [|i [|]] eqn:Differ; simpl in *; [| |lia].
    - intros d. specialize (Difference d). lra.
    - destruct (whole_plus _ _ WholeX (whole_opp _ WholeY)) as [n N]. rewrite Difference in N.
      destruct (Fractional i); [eapply incl_filter; rewrite Differ; now left|].
      destruct (across X i); [exists n|exists (- n)%Z; push_Z]; lra.
  Qed.

  (** The equations of the limits inside a region [R] follow from a list [E]. Each equation has two
      tips of its own, and each outermost limit has two more. *)
  Lemma count_equations L : inner_first L -> (forall l, In l L -> crowded (side l)) ->
    forall R, (forall l, In l L -> unsplit (side l) R) ->
    exists E, (forall l, In l L -> disjoint (side l) R \/ follows E (side l)) /\
      (E = [] \/ (2 * length E + 4 <= tips R)%nat \/
       exists Y, subset Y R /\ crowded Y /\ follows E Y /\ (2 * length E + 2 <= tips Y)%nat).
  Proof.
    induction L as [|l L IH] using rev_ind; [exists []; split; [easy|auto]|].
    intros [Sorted Last]%inner_first_last Crowded R Unsplit.
    specialize (IH Sorted (fun m M => Crowded m (in_or_app _ _ _ (or_introl M)))).
    assert (Listed : In l (L ++ [l])) by auto with datatypes. apply Crowded in Listed as Crowd.
    destruct (Unsplit l Listed) as [Inside|Outside].
    2: { destruct (IH R) as (E & ? & ?); auto with datatypes. exists E. split; auto.
         intros m [|[<-|[]]]%in_app_iff; auto. }
    destruct (IH (side l) Last) as (E0 & Below & Count).
    assert (exists E1, incl E0 E1 /\ follows E1 (side l) /\
                       (2 * length E1 + 2 <= tips (side l))%nat)
      as (E1 & More & Follows & Count1).
    { assert (Add : follows (side l :: E0) (side l)) by (intros d H; apply H; now left).
      pose proof (proj2 Crowd). pose proof (across_tips (side l)).
      destruct Count as [->|[|(Y & Sub & ? & FollowsY & ?)]];
        [| |pose proof (tips_parts _ _ Sub); destruct (le_lt_dec (tips (minus (side l) Y)) 1)].
      1, 2, 4: eexists; split; [apply incl_tl, incl_refl|split; [exact Add|simpl; lia]].
      exists E0. repeat split; [easy| |lia]. intros d ?. rewrite (same_equation _ Y); auto. }
    destruct (IH (minus R (side l))) as (E2 & Beside & Count2).
    { intros m M. destruct (Last m M) as [A|A], (Unsplit m) as [B|B]; auto with datatypes;
        [right|right|left|right]; intros x X; unfold minus; now rewrite (A x X), (B x X). }
    assert (Weaken : forall E X, incl E (E1 ++ E2) -> follows E X -> follows (E1 ++ E2) X)
      by (unfold follows; auto).
    exists (E1 ++ E2). split.
    - intros m [M|[<-|[]]]%in_app_iff; [destruct (Below m M) as [A|], (Beside m M) as [B|]|];
        eauto 4 using incl_appl, incl_appr, incl_refl.
      left. intros x X. generalize (A x X), (B x X). unfold minus. lia.
    - right. rewrite app_length, (tips_parts _ _ Inside).
      destruct Count2 as [->|[|(Y & ?%tips_parts & _ & _ & ?)]]; [right|left; lia..].
      exists (side l). rewrite app_nil_r, Nat.add_0_r. auto.
  Qed.

  Lemma can_move L : NoDup F -> F <> [] -> laminar L -> (forall l, In l L -> crowded (side l)) ->
    exists d, (exists i, In i F /\ ~ d i == 0) /\ forall l, In l L -> load F d (side l) == 0.
  Proof.
    intros Once Some (M & Sorted & Same)%laminar_sorted. setoid_rewrite <- Same. intros Crowded.
    destruct (count_equations M Sorted Crowded (fun _ => true)) as (E & Follows & Count);
      [now left|].
    destruct (nonzero_solution F Once (map (fun X i => if across X i then 1 else 0) E))
      as (d & ? & Solves).
    { assert (All : number (fun _ => true) F = length F) by (clear; induction F; cbn; auto).
      rewrite map_length. destruct Count as [->|[Count|(Y & Count%tips_parts & _ & _ & ?)]];
        [destruct F; simpl; easy || lia|unfold tips at 1 in Count; lia..]. }
    exists d. split; auto. intros l [Empty|Follow]%Follows.
    - apply sum_zero. intros i _. generalize (Empty (i, true)), (Empty (i, false)). unfold across.
      destruct (side l (i, true)), (side l (i, false)); easy || lia.
    - apply Follow. intros Y ?. rewrite load_weighted. apply Solves, in_map_iff. eauto.
  Qed.
End Equations.

(** * The rounding *)

Definition down (q : Q) : Q := inject_Z (Qfloor q).
Definition up (q : Q) : Q := inject_Z (Qceiling q).

Lemma up_range q : q <= up q < q + 1.
Proof. generalize (Qle_ceiling q), (Qceiling_lt q). unfold up. push_Z. lra. Qed.

Lemma up_least q m : whole m -> q <= m -> up q <= m.
Proof.
  intros [n ->] ?. pose proof (up_range q). pose proof (whole_below (up q) (n + 1) (whole_Z _)).
  push_Z. lra.
Qed.

Lemma down_greatest q n : inject_Z n <= q -> inject_Z n <= down q.
Proof. intros H%Qfloor_resp_le. now rewrite Qfloor_Z, Zle_Qle in H. Qed.

Lemma is_whole_iff q : is_whole q = true <-> whole q.
Proof.
  split; [apply is_whole_sound|]. intros [n E]. apply Qeq_bool_iff.
  now rewrite (Qfloor_comp _ _ E), Qfloor_Z.
Qed.

Section Rounding.
  Variables (I : list nat) (w : nat -> Q).
  Hypothesis Once : NoDup I.

  Let fractional (y : nat -> Q) : list nat := filter (fun i => negb (is_whole (y i))) I.

  Lemma in_fractional y i : In i (fractional y) <-> In i I /\ ~ whole (y i).
  Proof.
    unfold fractional. now rewrite filter_In, negb_true_iff, <- not_true_iff_false, is_whole_iff.
  Qed.

  Lemma load_fractional y x X :
    load I x X == load (fractional y) x X + load I (fun i => if is_whole (y i) then x i else 0) X.
  Proof.
    unfold load, fractional. rewrite sum_filter, <- sum_plus. apply sum_ext. intros i _.
    destruct (across X i), (is_whole (y i)); simpl; lra.
  Qed.

  Lemma tight_is_crowded y X b :
    whole b -> load I y X == b -> b + 2 < load I (fun i => up (y i)) X ->
    crowded (fractional y) y X.
  Proof.
    intros Whole Tight Over. split.
    - rewrite (load_fractional y) in Tight. set (rest := load I _ X) in Tight.
      setoid_replace (load (fractional y) y X) with (b + - rest) by lra.
      apply whole_plus, whole_opp, load_whole_amounts; auto. intros i _.
      destruct (is_whole (y i)) eqn:E; [now apply is_whole_sound|apply (whole_Z 0)].
    - assert (Three : b + 3 <= load I (fun i => up (y i)) X).
      { destruct (load_whole_amounts I (fun i => up (y i)) X) as [n N]; [intros; apply whole_Z|].
        pose proof (whole_below b (n - 2) Whole). push_Z. lra. }
      assert (Raised : load I (fun i => up (y i)) X <=
        load I y X + sum (fun i => up (y i) - y i) (filter (across X) (fractional y))).
      { unfold load, fractional. rewrite !sum_filter, <- sum_plus. apply sum_le. intros i _.
        destruct (across X i), (is_whole (y i)) eqn:E; simpl; try lra.
        generalize (up_least (y i) (y i) (is_whole_sound _ E)). lra. }
      unfold number.
      destruct (filter (across X) _) as [|i [|j [|k [|]]]]; simpl in *; [exfalso..|lia];
        try pose proof (up_range (y i)); try pose proof (up_range (y j));
        try pose proof (up_range (y k)); lra.
  Qed.

  (** Either [y] is whole, or a limit can be forgotten, or the fractional amounts can move. *)
  Definition settled (L : list limit) (y : nat -> Q) : Prop :=
    (forall i, In i I -> whole (y i)) \/
    exists l, In l L /\ load I (fun i => up (y i)) (side l) <= of_nat (most l) + 2.

  Lemma settled_or_free L y : laminar L -> settled L y \/
    exists d, (exists i, In i I /\ ~ d i == 0) /\ (forall i, whole (y i) -> d i == 0) /\
      forall l, In l L -> load I y (side l) == of_nat (most l) -> load I d (side l) == 0.
  Proof.
    intros Laminar. destruct (list_eq_dec Nat.eq_dec (fractional y) []) as [None|Some].
    { do 2 left. intros i ?. destruct (is_whole (y i)) eqn:E; [now apply is_whole_sound|].
      destruct (in_nil (a := i)). rewrite <- None. apply filter_In. now rewrite E. }
    pose (safe l := Qle_bool (load I (fun i => up (y i)) (side l)) (of_nat (most l) + 2)).
    destruct (find safe L) as [l|] eqn:Found.
    { apply find_some in Found as [? ?%Qle_bool_iff]. left. right. eauto. }
    right. pose (tight := filter (fun l => Qeq_bool (load I y (side l)) (of_nat (most l))) L).
    destruct (can_move (fractional y) y) with (L := tight) as (d & (i & Listed & ?) & Solves); auto.
    - now intros i ?%in_fractional.
    - now apply NoDup_filter.
    - apply (laminar_incl L), incl_filter. easy.
    - intros l [Over%(find_none _ _ Found) Tight%Qeq_bool_iff]%filter_In.
      apply (tight_is_crowded _ _ _ (whole_Z _) Tight), less_iff, negb_true_iff, Over.
    - exists (fun i => if is_whole (y i) then 0 else d i). repeat split.
      + exists i. apply filter_In in Listed as [? ->%negb_true_iff]. auto.
      + now intros j ->%is_whole_iff.
      + intros l ? Tight%Qeq_bool_iff. rewrite <- (Solves l) at 1 by now apply filter_In.
        unfold load, fractional. rewrite sum_filter. apply sum_ext. intros j _.
        now destruct (across _ j), (is_whole (y j)).
  Qed.

  Definition near (y z : nat -> Q) : Prop := forall i, In i I -> down (y i) <= z i <= up (y i).

  Lemma settle L y : laminar L -> keeps I L y ->
    exists z, near y z /\ keeps I L z /\ weighted I w y <= weighted I w z /\ settled L z.
  Proof.
    intros Laminar Keeps.
    pose (upper i := {| form := fun z => z i; ceiling := up (y i) |}).
    pose (lower i := {| form := fun z => - z i; ceiling := - down (y i) |}).
    pose (within l := {| form := fun z => load I z (side l); ceiling := of_nat (most l) |}).
    pose (C := map upper I ++ map lower I ++ map within L).
    assert (Each : forall P : constraint -> Prop, (forall c, In c C -> P c) <->
      (forall i, In i I -> P (upper i) /\ P (lower i)) /\ forall l, In l L -> P (within l)).
    { intros P. unfold C. rewrite <- Forall_forall, !Forall_app, !Forall_map, !Forall_forall.
      clear. firstorder. }
    destruct (move_until C (weighted I w)) with (Done := settled L) (y := y)
      as (z & [Near ?]%Each & ? & ?).
    - apply Each. unfold linear. simpl. repeat split; intros; [lra..|].
      rewrite !load_weighted. apply weighted_linear.
    - apply weighted_linear.
    - intros z _.
      destruct (settled_or_free L z Laminar) as [|(d & (i & ? & ?) & Fixed & Tight)]; auto.
      assert (exists s, ~ s == 0 /\ 0 <= s * weighted I w d) as (s & ? & ?)
        by (destruct (Qlt_le_dec (weighted I w d) 0); [exists (-1)|exists 1]; lra).
      right. exists (fun j => s * d j). split; [now rewrite weighted_scale|split].
      + apply (Each (fun c => form c z == ceiling c -> form c (fun j => s * d j) == 0)). simpl.
        repeat split.
        * intros E. rewrite Fixed; [lra|]. rewrite E. apply whole_Z.
        * intros E. rewrite Fixed; [lra|]. rewrite <- Qopp_involutive, E, Qopp_involutive.
          apply whole_Z.
        * intros l ? ?. rewrite load_scale, Tight by easy. lra.
      + destruct (Qlt_le_dec 0 (s * d i)); [exists (upper i)|exists (lower i)];
          (split; [unfold C; rewrite !in_app_iff; auto using in_map|simpl; nra]).
    - unfold feasible. apply Each. split; auto. intros i _. simpl.
      generalize (up_range (y i)), (Qfloor_le (y i)). unfold down. lra.
    - exists z. split; auto. intros i ?%Near. simpl in *. lra.
  Qed.

  Theorem round_with_excess_2 L : forall y, laminar L -> keeps I L y ->
    exists z, (forall i, In i I -> whole (z i)) /\ near y z /\ weighted I w y <= weighted I w z /\
              forall l, In l L -> load I z (side l) <= of_nat (most l) + 2.
  Proof.
    induction L as [L IH] using (induction_ltof1 _ (@length _)). intros y Laminar Keeps.
    destruct (settle L y) as (y' & Near & Keeps' & Gain & [|(l & Listed & Safe)]); auto.
    { exists y'. do 3 (split; [easy|]). intros l ?%Keeps'. lra. }
    apply in_split in Listed as (before & after & ->).
    assert (Rest : incl (before ++ after) (before ++ l :: after)) by auto with datatypes.
    destruct (IH (before ++ after)) with (y := y') as (z & ? & Near' & ? & ?).
    - unfold ltof. rewrite !app_length. simpl. lia.
    - exact (laminar_incl _ _ Laminar Rest).
    - intros m ?. auto.
    - exists z. split; [easy|]. split; [|split; [lra|]].
      + intros i Listed. destruct (Near i Listed) as [Low%down_greatest High], (Near' i Listed).
        apply up_least in High; [|apply whole_Z]. fold (down (y i)) in Low. lra.
      + intros m [->|]%in_elt_inv; auto. eapply Qle_trans, Safe. apply load_le. apply Near'.
  Qed.
End Rounding.
