(** The [order] section, and the test of every cut. Both read a triangulated polygon that a hint
    proposes: its chords do not cross, and its lightest cut follows from those of its two parts. *)

From Outerpaths Require Export Links.

(** What lies on one side of a chord from [a] to [b]: nothing, or a triangle with an apex. *)
Inductive polygon := Side | Triangle (apex : node) (left right : polygon).
Record drawing := { places : table Z; first_node : node; last_node : node; shape : polygon }.

Fixpoint chords (a b : node) (t : polygon) (rest : list (node * node)) : list (node * node) :=
  (a, b) :: match t with Side => rest | Triangle m l r => chords a m l (chords m b r rest) end.

Definition all_chords (d : drawing) := chords (first_node d) (last_node d) (shape d) [].

(** * Orders *)

Section Order.
  Local Open Scope Z_scope.
  Variable place : node -> Z.

  Fixpoint numbered (i : Z) (order : list node) : bool :=
    match order with [] => true | v :: rest => (place v =? i) && numbered (i + 1) rest end.

  Fixpoint ascends (a b : node) (t : polygon) : bool :=
    (place a <=? place b) &&
    match t with Side => true | Triangle m l r => ascends a m l && ascends m b r end.

  Lemma numbered_sound order : forall start i v,
    numbered start order = true -> nth_error order i = Some v -> place v = start + Z.of_nat i.
  Proof.
    induction order as [|u rest IH]; intros start [|i] v; try easy;
      intros [H Rest]%andb_prop; simpl nth_error.
    - intros [= <-]. lia.
    - intros ->%(IH _ _ _ Rest). lia.
  Qed.

  Lemma in_chords p t :
    forall a b rest, In p (chords a b t rest) <-> In p (chords a b t []) \/ In p rest.
  Proof.
    induction t as [|m l IHl r IHr]; intros a b rest; simpl; [tauto|].
    rewrite IHl, IHr, (IHl _ _ (chords _ _ _ _)). tauto.
  Qed.

  Lemma chords_nested t : forall a b, ascends a b t = true ->
    (forall u v, In (u, v) (chords a b t []) ->
      place a <= place u <= place v /\ place v <= place b) /\
    (forall u v x y, In (u, v) (chords a b t []) -> In (x, y) (chords a b t []) ->
       ~ (place u < place x < place v /\ place v < place y)).
  Proof.
    induction t as [|m l IHl r IHr]; simpl; intros a b [Up H]%andb_prop.
    - split; [intros u v [[= <- <-]|[]]|intros u v x y [[= <- <-]|[]] [[= <- <-]|[]]]; lia.
    - apply andb_prop in H as [L R].
      assert (place a <= place m <= place b) by (destruct l, r; simpl in L, R; split_checks; lia).
      destruct (IHl _ _ L) as [InL FreeL], (IHr _ _ R) as [InR FreeR]. split.
      + intros u v [[= <- <-]|[?%InL|?%InR]%in_chords]; lia.
      + intros u v x y [[= <- <-]|[I|I]%in_chords] [[= <- <-]|[J|J]%in_chords]; auto;
          try (apply InL in I || apply InR in I); try (apply InL in J || apply InR in J); lia.
  Qed.
End Order.

Definition check_order (G : instance) (order : list node) (d : drawing) : bool :=
  let place := lookup 0%Z (places d) in
  let drawn := listed (all_chords d) in
  distinct order && included order (nodes G) && included (nodes G) order &&
  numbered place 0 order && ascends place (first_node d) (last_node d) (shape d) &&
  forallb (fun p => less 0 (pooled drawn p)) (edge_list G).

Lemma check_order_sound G order d : check_order G order d = true -> holds G (Outerplanar order).
Proof.
  unfold check_order. generalize (lookup 0%Z (places d)). intros place.
  intros [[[[[Once Known]%andb_prop All]%andb_prop Places]%andb_prop Up]%andb_prop Drawn]%andb_prop.
  split; [now apply distinct_sound|]. split; [split; now apply included_sound|].
  destruct (chords_nested _ _ _ _ Up) as [Ascending Free].
  assert (Chord : forall u v, edge G (u, v) -> (place u < place v)%Z -> In (u, v) (all_chords d)).
  { intros u v (q & I & Same)%edge_list_complete Less.
    apply (checked Drawn), less_iff, listed_witness in I as (c & I & Same').
    assert (E : same_pair c (u, v) = true) by exact (same_pair_trans _ _ _ Same' Same).
    destruct (same_pair_spec c (u, v)) as [[->| ->]|]; try easy.
    apply Ascending in I. simpl in I. lia. }
  intros i j k l a b c e Sorted [= A B C E] [AC BE].
  apply (numbered_sound _ _ _ _ _ Places) in A, B, C, E.
  apply (Free a c b e); try apply Chord; auto; lia.
Qed.

(** * Every cut *)

Definition lesser (p q : Q) : Q := if Qle_bool p q then p else q.

Lemma lesser_le p q : lesser p q <= p /\ lesser p q <= q.
Proof.
  unfold lesser. destruct (Qle_bool p q) eqn:E; [|apply not_true_iff_false in E];
    rewrite Qle_bool_iff in E; lra.
Qed.

(** A polygon's lightest cut that keeps [a] and [b] together, and its lightest that parts them. *)
Fixpoint lightest (w : node * node -> Q) (a b : node) (t : polygon) : Q * Q :=
  match t with
  | Side => (0, w (a, b))
  | Triangle m l r =>
      let (together, apart) := lightest w a m l in
      let (together', apart') := lightest w m b r in
      (lesser (add together together') (add apart apart'),
       add (w (a, b)) (lesser (add together apart') (add apart together')))
  end.

Lemma lightest_sound w X t : forall a b rest,
  (if crosses X (a, b) then snd else fst) (lightest w a b t) + cut (sized w rest) X
  <= cut (sized w (chords a b t rest)) X.
Proof.
  induction t as [|m l IHl r IHr]; intros a b rest; unfold cut in *; simpl.
  - destruct (crosses X (a, b)); simpl; lra.
  - specialize (IHl a m (chords m b r rest)). specialize (IHr m b rest).
    destruct (lightest w a m l) as [s d], (lightest w m b r) as [s' d'].
    pose proof (lesser_le (add s s') (add d d')) as Together.
    pose proof (lesser_le (add s d') (add d s')) as Apart.
    revert Together Apart.
    generalize (lesser (add s s') (add d d')), (lesser (add s d') (add d s')).
    intros together apart. rewrite !add_eq.
    change (crosses X (?u, ?v)) with (xorb (X u) (X v)) in *.
    destruct (X a), (X m), (X b); cbn [xorb fst snd] in *; rewrite ?add_eq; lra.
Qed.

Definition no_negative_cut (d : drawing) (L : list link) : bool :=
  let sizes := pool L in
  let w p := if is_loop p then 0 else pooled sizes p in
  let least := lightest w (first_node d) (last_node d) (shape d) in
  fits (sized w (all_chords d)) L && Qle_bool 0 (fst least) && Qle_bool 0 (snd least).

Lemma no_negative_cut_sound d L X : no_negative_cut d L = true -> 0 <= cut L X.
Proof.
  unfold no_negative_cut. generalize (fun p => if is_loop p then 0 else pooled (pool L) p).
  intros w [[Fits Together%Qle_bool_iff]%andb_prop Apart%Qle_bool_iff]%andb_prop.
  eapply Qle_trans, cut_le; [|intros p; apply fits_sound, Fits].
  eapply Qle_trans, lightest_sound. unfold cut. destruct (crosses X _); simpl; lra.
Qed.
