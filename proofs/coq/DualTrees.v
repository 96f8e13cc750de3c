(** From an outerplanar order to the dual trees of the blocks (Section 2.1).

    Lay the nodes on a line, and draw the edges as arcs above it. The dual tree of an edge is that
    edge, above the dual trees of the other sides of the face under it. An edge with no closed face
    under it is a leaf. No block has to be found in advance: they fall out of the construction. *)

From Coq Require Import Permutation.
From Outerpaths Require Export SubtreeSpec SubtreePoints Links.
Local Open Scope Z_scope.

(** The name of an edge in the dual trees. It is never 0, which is kept for a root. *)
Definition label (p : node * node) : nat := Pos.to_nat (pair_key p).

Lemma label_same p q : label p = label q <-> same_pair p q = true.
Proof. unfold label. now rewrite same_pair_key, Pos.eqb_eq, Pos2Nat.inj_iff. Qed.

Section Duals.
  Variables (place : node -> nat) (u : node * node -> Z).

  (** [duals a b E row blocks]: the edges E lie between a and b. If they join a to b, then [row] has
      the dual trees of the outermost path that does so; otherwise it is empty. All other edges are
      in [blocks], with one tree for each block, under the block's outermost edge. *)
  Inductive duals : node -> node -> list (node * node) -> list tree -> list tree -> Prop :=
  | no_edge a b : (place a < place b)%nat -> duals a b [] [] []
  | edge_over a b E row B :
      duals a b E row B -> ~ In (a, b) E -> 0 < u (a, b) ->
      duals a b ((a, b) :: E) [Node (label (a, b)) (u (a, b)) row] B
  | longer_row a m b E F L R B C :
      duals a m E L B -> duals m b F R C -> L <> [] -> R <> [] ->
      duals a b (E ++ F) (L ++ R) (B ++ C)
  | broken_row a m b E F L R B C :
      duals a m E L B -> duals m b F R C -> L = [] \/ R = [] ->
      duals a b (E ++ F) [] ((L ++ B) ++ R ++ C).

  Definition inside (a b v : node) : Prop := v = a \/ v = b \/ (place a < place v < place b)%nat.
  Definition ascending (p : node * node) : Prop := (place (fst p) < place (snd p))%nat.

  Lemma duals_inside {a b E row B} : duals a b E row B -> ascending (a, b) /\
    forall p, In p E -> ascending p /\ inside a b (fst p) /\ inside a b (snd p).
  Proof.
    unfold ascending, inside. simpl.
    induction 1 as [| ? ? ? ? ? _ [? IH] | ? ? ? ? ? ? ? ? ? _ [? IH] _ [? IH']
                    | ? ? ? ? ? ? ? ? ? _ [? IH] _ [? IH']]; (split; [lia|]); [easy | ..].
    1: intros p [<- | ?]; simpl; auto.
    all: intros [x y] [(? & X & Y)%IH | (? & X & Y)%IH']%in_app_iff; simpl in *;
      (split; [easy | split; [destruct X as [-> | [-> | ?]] | destruct Y as [-> | [-> | ?]]]]);
      auto; right; right; lia.
  Qed.

  Lemma duals_once {a b E row B} : duals a b E row B -> NoDup E.
  Proof.
    induction 1 as [| | ? ? ? ? ? ? ? ? ? D ? D' | ? ? ? ? ? ? ? ? ? D ? D']; try now constructor.
    all: apply NoDup_app_iff; repeat split; auto; apply duals_inside in D as [? D], D' as [? D'].
    all: intros [x y] (? & _ & Y)%D (_ & X & _)%D'; unfold ascending, inside in *; simpl in *.
    all: destruct X as [-> | [-> | ?]], Y as [-> | [-> | ?]]; lia.
  Qed.

  Lemma labels_once E : NoDup E -> (forall p, In p E -> ascending p) -> NoDup (map label E).
  Proof.
    induction 1 as [|p E fresh _ IH]; simpl; intros up; constructor; auto.
    intros (q & same & I)%in_map_iff. apply label_same in same.
    destruct (same_pair_spec q p) as [[|]|]; subst; try easy.
    pose proof (up p (or_introl eq_refl)). specialize (up _ (or_intror I)).
    unfold ascending in *. simpl in *. lia.
  Qed.

  Lemma duals_names {a b E row B} :
    duals a b E row B -> Permutation (flat_map names (row ++ B)) (map label E).
  Proof.
    induction 1 as [| ? ? ? ? ? _ IH | ? ? ? ? ? ? ? ? ? _ IH _ IH' | ? ? ? ? ? ? ? ? ? _ IH _ IH'];
      simpl; [easy | now rewrite <- IH, flat_map_app | ..];
      rewrite map_app, <- IH, <- IH', !flat_map_app; [|easy].
    rewrite <- !app_assoc. apply Permutation_app_head, Permutation_app_swap_app.
  Qed.

  Lemma duals_labels {a b E row B} : duals a b E row B -> NoDup (map label E).
  Proof. intros D. apply labels_once; [apply (duals_once D) | apply (duals_inside D)]. Qed.

  Lemma duals_apart {a b E row B} : duals a b E row B -> apart (row ++ B).
  Proof. intros D. unfold apart. rewrite (duals_names D). apply (duals_labels D). Qed.

  Lemma duals_lengths {a b E row B} :
    duals a b E row B -> forall t, In t (row ++ B) -> 0 < above t /\ positive_lengths t.
  Proof.
    induction 1 as [| ? ? ? ? ? _ IH | ? ? ? ? ? ? ? ? ? _ IH _ IH' | ? ? ? ? ? ? ? ? ? _ IH _ IH'];
      [easy | ..]; intros t.
    - intros [<- | ?]; [|auto with datatypes].
      repeat split; try lia; auto; intros; apply IH; auto with datatypes.
    - specialize (IH t). specialize (IH' t). rewrite !in_app_iff in *. tauto.
    - simpl. intros [|]%in_app_iff; auto.
  Qed.

  Lemma side_by_side {a m b E F L R B C} :
    duals a m E L B -> duals m b F R C -> exists row blocks, duals a b (E ++ F) row blocks.
  Proof.
    intros D D'. destruct L, R; eexists _, _;
      [eapply broken_row; eauto.. | eapply longer_row; eauto; easy].
  Qed.

  (** * Every outerplanar order has dual trees *)

  Variables (G : instance) (order : list node).
  Hypothesis formed : well_formed G.
  Hypothesis drawn : outerplanar_order G order.
  Hypothesis placed : forall i v, nth_error order i = Some v -> place v = i.
  Hypothesis positive_on_edges : forall p, ascending p -> edge G p <-> 0 < u p.

  Definition listed_at (v : node) : Prop := nth_error order (place v) = Some v.

  Lemma ends_listed x y : edge G (x, y) -> listed_at x /\ listed_at y.
  Proof.
    intros [X Y]%(edge_nodes _ _ _ formed). unfold listed_at.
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
    edge G p /\ ascending p /\ (place a <= place (fst p) /\ place (snd p) <= place b)%nat.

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
      assert (up : ascending (a, v)) by (unfold ascending; simpl; lia).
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
    exists E row B, duals a b E row B /\ forall p, In p E <-> under a b p.
  Proof.
    induction n as [|n IH]; intros a b A B N; [lia|].
    assert (up : ascending (a, b)) by (unfold ascending; simpl; lia).
    assert (exists E row B, duals a b E row B /\ forall p, In p E <-> under a b p /\ p <> (a, b))
      as (E & row & blocks & D & rest).
    { destruct (le_dec (place b) (S (place a))).
      - exists [], [], []. split; [now constructor|]. intros [x y]. split; [easy|].
        intros [([]%ends_listed & ?) []]. unfold ascending in *. simpl in *.
        f_equal; apply place_unique; auto; lia.
      - destruct (apex a b A B) as (m & M & ? & parts); [lia|].
        destruct (IH a m A M) as (E & ? & ? & D & left); [lia|].
        destruct (IH m b M B) as (F & ? & ? & D' & right); [lia|].
        destruct (side_by_side D D') as (row & blocks & ?). exists (E ++ F), row, blocks.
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

  Lemma edge_ascends p : edge G p -> ascending p \/ ascending (flip p).
  Proof.
    destruct p as [x y]. intros XY. destruct (ends_listed _ _ XY) as [X Y], XY as [differ _].
    pose proof (place_unique x y X Y). unfold ascending. simpl in *.
    destruct (Nat.eq_dec (place x) (place y)); [tauto | lia].
  Qed.

  Lemma duals_exist e : edge G e ->
    exists a b E row B, duals a b E row B /\ forall p, In p E <-> edge G p /\ ascending p.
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
End Duals.

Lemma places_exist (order : list node) :
  NoDup order -> exists place, forall i v, nth_error order i = Some v -> place v = i.
Proof.
  induction 1 as [|a rest fresh _ [place IH]]; [exists (fun _ => O); now intros []|].
  exists (fun v => if (v =? a)%positive then O else S (place v)).
  intros [|i] v; simpl; [intros [= ->]; now rewrite Pos.eqb_refl|]. intros V.
  destruct (Pos.eqb_spec v a) as [->|]; [now apply nth_error_In in V | auto].
Qed.
