(** Every outerplanar graph has dual trees, which list each of its edges once. *)

From Outerpaths Require Export DualTrees PaperSpec.

Section Order.
  Local Open Scope Z_scope.
  Variables (G : instance) (order : list node) (place : node -> nat) (u : node * node -> Z).
  Hypothesis known : forall a b, edge G (a, b) -> In a (nodes G) /\ In b (nodes G).
  Hypothesis drawn : outerplanar_order G order.
  Hypothesis placed : forall i v, nth_error order i = Some v -> place v = i.
  Hypothesis positive_on_edges : forall p, ascending place p -> edge G p <-> 0 < u p.

  Definition listed_at (v : node) : Prop := nth_error order (place v) = Some v.

  Lemma ends_listed x y : edge G (x, y) -> listed_at x /\ listed_at y.
  Proof.
    intros [X Y]%known. unfold listed_at.
    apply drawn, In_nth_error in X as [i X], Y as [j Y]. now rewrite (placed i x), (placed j y).
  Qed.

  Lemma place_unique x y : listed_at x -> listed_at y -> place x = place y -> x = y.
  Proof. unfold listed_at. congruence. Qed.

  Lemma listed_before b i :
    listed_at b -> (i <= place b)%nat -> exists v, listed_at v /\ place v = i.
  Proof.
    unfold listed_at. intros B ?. destruct (nth_error order i) as [v|] eqn:V.
    - exists v. now rewrite (placed i v).
    - apply nth_error_None in V. rewrite (proj2 (nth_error_None _ _)) in B; [easy | lia].
  Qed.

  Definition under (a b : node) (p : node * node) : Prop :=
    edge G p /\ ascending place p /\ (place a <= place (fst p) /\ place (snd p) <= place b)%nat.

  (** The last neighbour of a before b, or else the node after a: only ab passes over it. *)
  Lemma apex a b : listed_at a -> listed_at b -> (S (place a) < place b)%nat ->
    exists m, listed_at m /\ (place a < place m < place b)%nat /\
      forall p, under a b p -> p = (a, b) \/ under a m p \/ under m b p.
  Proof.
    intros A B far.
    assert (last : forall j, (place a < j < place b)%nat -> exists m,
      listed_at m /\ (place a < place m <= j)%nat /\ (place m = S (place a) \/ edge G (a, m)) /\
      forall y, edge G (a, y) -> ~ (place m < place y <= j)%nat).
    { induction j as [|j IH]; intros J; [lia|].
      destruct (listed_before b (S j) B) as (v & V & at_v); [lia|].
      assert (up : ascending place (a, v)) by (unfold ascending; simpl; lia).
      destruct (Nat.eq_dec j (place a)); [exists v; intuition lia|].
      destruct (Z_lt_dec 0 (u (a, v))) as [yes | no]; rewrite <- (positive_on_edges _ up) in *.
      - exists v. intuition lia.
      - destruct IH as (m & ? & ? & ? & none); [lia|]. exists m. repeat split; auto; try lia.
        intros y Y ?. apply (none y Y). enough (place y <> place v) by lia.
        intros ->%place_unique; auto. apply (ends_listed _ _ Y). }
    destruct (last (pred (place b))) as (m & M & ? & next & none); [lia|].
    exists m. split; [easy | split; [lia|]].
    unfold under, ascending. intros [x y] (XY & ?). simpl in *.
    destruct (ends_listed _ _ XY) as [X Y].
    destruct (le_dec (place y) (place m)); [right; left; split; [easy | lia]|].
    destruct (le_dec (place m) (place x)); [right; right; split; [easy | lia]|]. left.
    destruct (Nat.eq_dec (place x) (place a)) as [->%place_unique|]; auto.
    - f_equal. apply place_unique; auto. specialize (none y XY). lia.
    - destruct next as [|AM]; [lia|]. destruct drawn as (_ & _ & no_crossing).
      destruct (no_crossing (place a) (place x) (place m) (place y) a x m y); [lia | | easy].
      simpl. now rewrite A, X, M, Y.
  Qed.

  Lemma duals_between n : forall a b,
    listed_at a -> listed_at b -> (0 < place b - place a <= n)%nat ->
    exists E row B, duals place u a b E row B /\ forall p, In p E <-> under a b p.
  Proof.
    induction n as [|n IH]; intros a b A B N; [lia|].
    assert (up : ascending place (a, b)) by (unfold ascending; simpl; lia).
    assert (exists E row B,
      duals place u a b E row B /\ forall p, In p E <-> under a b p /\ p <> (a, b))
      as (E & row & blocks & D & rest).
    { destruct (le_dec (place b) (S (place a))).
      - exists [], [], []. split; [now constructor|]. intros [x y]. split; [easy|].
        intros [([]%ends_listed & ?) []]. unfold ascending in *. simpl in *.
        f_equal; apply place_unique; auto; lia.
      - destruct (apex a b A B) as (m & M & ? & parts); [lia|].
        destruct (IH a m A M) as (E & ? & ? & D & left); [lia|].
        destruct (IH m b M B) as (F & ? & ? & D' & right); [lia|].
        destruct (side_by_side _ _ D D') as (row & blocks & ?). exists (E ++ F), row, blocks.
        split; [easy|]. intros p. rewrite in_app_iff, left, right. split.
        + intros [(? & ? & ?) | (? & ? & ?)]; (split; [split; [|split] | intros ->]);
            auto; simpl in *; lia.
        + intros [?%parts ?]. tauto. }
    destruct (Z_lt_dec 0 (u (a, b))) as [yes | no].
    - eexists ((a, b) :: E), _, _. split; [apply edge_over; eauto; rewrite rest; tauto|].
      intros p. simpl. rewrite rest. split.
      + intros [<- | []]; auto. split; [now apply positive_on_edges | auto].
      + assert ({(a, b) = p} + {(a, b) <> p}) as [|] by repeat decide equality; auto.
    - exists E, row, blocks. split; [easy|]. intros p. rewrite rest. split; [easy|].
      intros U. split; [easy|]. intros ->. apply no, positive_on_edges, U. easy.
  Qed.

  Lemma edge_ascends p : edge G p -> ascending place p \/ ascending place (flip p).
  Proof.
    destruct p as [x y]. intros XY. destruct (ends_listed _ _ XY) as [X Y], XY as [differ _].
    pose proof (place_unique x y X Y). unfold ascending. simpl in *.
    destruct (Nat.eq_dec (place x) (place y)); [tauto | lia].
  Qed.

  Lemma duals_exist e : edge G e ->
    exists a b E row B,
      duals place u a b E row B /\ forall p, In p E <-> edge G p /\ ascending place p.
  Proof.
    assert (bounded : forall v, listed_at v -> (place v < length order)%nat).
    { intros v V. apply nth_error_Some. now rewrite V. }
    destruct e as [x y]. intros XY. destruct (ends_listed _ _ XY) as [X%bounded Y%bounded].
    apply edge_ascends in XY. unfold ascending in XY. simpl in XY.
    destruct (nth_error order (pred (length order))) as [b|] eqn:B;
      [|apply nth_error_None in B; lia].
    pose proof (placed _ _ B) as at_b. rewrite <- at_b in B.
    destruct (listed_before b 0 B) as (a & A & at_a); [lia|].
    destruct (duals_between (place b) a b A B) as (E & row & blocks & D & all); [lia|].
    exists a, b, E, row, blocks. split; [easy|]. intros [v w]. rewrite all. unfold under.
    split; [easy|]. intros [VW ?]. destruct (ends_listed _ _ VW) as [_ ?%bounded].
    split; [|split]; auto. simpl. lia.
  Qed.
End Order.

Lemma places_exist (order : list node) :
  NoDup order -> exists place, forall i v, nth_error order i = Some v -> place v = i.
Proof.
  induction 1 as [|a rest fresh _ [place IH]]; [exists (fun _ => O); now intros []|].
  exists (fun v => if (v =? a)%positive then O else S (place v)).
  intros [|i] v; simpl; [intros [= ->]; now rewrite Pos.eqb_refl|]. intros V.
  destruct (Pos.eqb_spec v a) as [->|]; [now apply nth_error_In in V | auto].
Qed.

Definition lists_edges (G : instance) (E : list (node * node)) : Prop :=
  NoDup (map label E) /\ (forall p, In p E -> edge G p) /\
  forall p, edge G p -> In (label p) (map label E).

Lemma outerplanar_has_duals G u :
  (forall a b, edge G (a, b) -> In a (nodes G) /\ In b (nodes G)) ->
  (forall p, (0 < u p)%Z <-> 0 < between (links G) p) -> outerplanar G ->
  exists place a b E row B, duals place u a b E row B /\ lists_edges G E.
Proof.
  intros known signs [order drawn].
  destruct (find (is_edge (pool (links G))) (edge_list G)) as [e|] eqn:edges; swap 1 2.
  - exists Pos.to_nat, 1%positive, 2%positive, [], [], []. repeat constructor; try easy.
    intros p P. destruct (edge_list_complete _ _ P) as (q & I%(find_none _ _ edges) & same).
    rewrite same_pair_sym in same. apply (edge_same _ _ _ same), is_edge_iff in P. congruence.
  - assert (first : edge G e) by apply is_edge_iff, (find_some _ _ edges).
    destruct (places_exist order) as [place placed]; [apply drawn|].
    destruct (duals_exist G order place u known drawn placed) with e
      as (a & b & E & row & B & D & all); auto.
    + intros p up. unfold edge. rewrite signs. split; [easy|]. split; auto.
      intros same. unfold ascending in up. rewrite same in up. lia.
    + exists place, a, b, E, row, B. split; [easy | split; [apply (duals_labels _ _ D)|]].
      split; [apply all|]. intros p P. apply in_map_iff.
      assert (same : same_pair p (flip p) = true).
      { rewrite same_pair_flip. apply same_pair_refl. }
      destruct (edge_ascends G order place known drawn placed p P); [exists p | exists (flip p)];
        rewrite all; auto. split; [symmetry; now apply label_same | eauto using edge_same].
Qed.

(** * Sums over the listed edges *)

Section Pooled.
  Variables (L : list link) (f : node * node -> Q).
  Hypothesis pools : forall p, f p == between L p.

  Lemma between_sized E p : NoDup (map label E) ->
    between (sized f E) p == if in_dec Nat.eq_dec (label p) (map label E) then between L p else 0.
  Proof.
    induction E as [|q E IH]; [easy|]. intros [new once]%NoDup_cons_iff. specialize (IH once).
    unfold between at 1 in IH. unfold between at 1. simpl. rewrite IH.
    destruct (Nat.eq_dec (label q) (label p)) as [same | differ].
    - destruct in_dec; [now rewrite same in new|]. apply label_same in same.
      rewrite same, pools, (between_same _ _ _ same). ring.
    - destruct in_dec; rewrite label_same in differ; destruct (same_pair q p); easy || ring.
  Qed.

  Variables (G : instance) (E : list (node * node)).
  Hypothesis listed : lists_edges G E.
  Hypothesis on_edges : forall p, between (links G) p <= 0 -> between L p == 0.

  Lemma between_listed p : fst p <> snd p -> between (sized f E) p == between L p.
  Proof.
    intros differ. rewrite between_sized by apply listed. destruct in_dec as [|absent]; [easy|].
    symmetry. apply on_edges, Qnot_lt_le. intros wide. now apply absent, listed.
  Qed.

  Lemma cut_listed X : cut (sized f E) X == cut L X.
  Proof. apply Qle_antisym; apply cut_le; intros p ->%between_listed; apply Qle_refl. Qed.
End Pooled.
