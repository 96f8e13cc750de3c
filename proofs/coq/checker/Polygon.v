(** The [order] section, and the test of every cut. Both read a triangulated polygon that a hint
    proposes: its chords do not cross, and its lightest cut follows from those of its two parts. *)

From Outerpaths Require Export Links.

(** The polygon is drawn by a pen that moves along its sides, and keeps a stack of the corners
    behind it. A triangle cuts off the last of those, by a chord from the one before. *)
Inductive stroke := Side (next : node) | Triangle.
Record drawing := { places : table Z; first_node : node; strokes : list stroke }.

Fixpoint chords (pen : node) (behind : list node) (drawn : list (node * node)) (todo : list stroke)
    : list (node * node) :=
  match todo, behind with
  | Side v :: later, _ => chords v (pen :: behind) ((pen, v) :: drawn) later
  | Triangle :: later, _ :: a :: behind => chords pen (a :: behind) ((a, pen) :: drawn) later
  | _, _ => drawn
  end.

Definition all_chords (d : drawing) := chords (first_node d) [] [] (strokes d).

(** * Orders *)

Section Order.
  Local Open Scope Z_scope.
  Variable place : node -> Z.

  Fixpoint numbered (i : Z) (order : list node) : bool :=
    match order with [] => true | v :: rest => (place v =? i) && numbered (i + 1) rest end.

  Definition ascend : list (node * node) -> bool := forallb (fun '(u, v) => place u <=? place v).

  Lemma numbered_sound order : forall start i v,
    numbered start order = true -> nth_error order i = Some v -> place v = start + Z.of_nat i.
  Proof.
    induction order as [|u rest IH]; intros start [|i] v; try easy;
      intros [H Rest]%andb_prop; simpl nth_error.
    - intros [= <-]. lia.
    - intros ->%(IH _ _ _ Rest). lia.
  Qed.

  Definition none_cross (drawn : list (node * node)) : Prop :=
    forall u v x y, In (u, v) drawn -> In (x, y) drawn ->
      ~ (place u < place x < place v /\ place v < place y).

  Fixpoint descends (top : node) (corners : list node) : Prop :=
    match corners with
    | [] => True
    | a :: rest => (forall x, In x corners -> place x <= place top) /\ descends a rest
    end.

  Lemma drawn_stay p todo :
    forall pen behind drawn, In p drawn -> In p (chords pen behind drawn todo).
  Proof.
    induction todo as [|[v|] later IH]; intros pen [|m [|a behind]] drawn I; simpl;
      auto with datatypes.
  Qed.

  (** No chord passes the pen, or passes over a corner that is still on the stack. *)
  Lemma chords_uncrossed todo : forall pen behind drawn,
    ascend (chords pen behind drawn todo) = true -> descends pen behind -> none_cross drawn ->
    (forall u v, In (u, v) drawn ->
       place v <= place pen /\ forall x, In x behind -> ~ place u < place x < place v) ->
    none_cross (chords pen behind drawn todo).
  Proof.
    induction todo as [|[next|] later IH]; intros pen behind drawn Up Down Free Clear; [easy| |].
    - cbn [chords] in *. assert (place pen <= place next).
      { apply Z.leb_le, (checked Up (a := (pen, next))), drawn_stay. now left. }
      assert (Below : forall x, In x (pen :: behind) -> place x <= place pen).
      { intros x [<-|I]; [lia|]. destruct behind; [easy|now apply Down]. }
      apply IH; auto.
      + split; auto. intros x ?%Below. lia.
      + intros u v x y [[= <- <-]|I] [[= <- <-]|J]; auto; try apply Clear in I;
          try apply Clear in J; lia.
      + intros u v [[= <- <-]|[? Over]%Clear]; (split; [lia|]); [intros x ?%Below; lia|].
        intros x [<-|]; auto. lia.
    - destruct behind as [|m [|a behind]]; try easy. destruct Down as (Top & _ & Down).
      assert (Below : forall x, In x (a :: behind) -> place x <= place a).
      { intros x [<-|I]; [lia|]. destruct behind; [easy|now apply Down]. }
      apply IH; auto.
      + split; auto with datatypes.
      + intros u v x y [[= <- <-]|I] [[= <- <-]|J]; auto; [lia|apply Clear in J; lia|].
        apply Clear in I as [_ Over]. specialize (Over a). simpl in Over. tauto.
      + intros u v [[= <- <-]|[? Over]%Clear]; split; auto with datatypes; [lia|].
        intros x ?%Below. lia.
  Qed.
End Order.

Definition check_order (G : instance) (order : list node) (d : drawing) : bool :=
  let place := lookup 0%Z (places d) in
  let drawn := listed (all_chords d) in
  distinct order && included order (nodes G) && included (nodes G) order &&
  numbered place 0 order && ascend place (all_chords d) &&
  forallb (fun p => less 0 (pooled drawn p)) (edge_list G).

Lemma check_order_sound G order d : check_order G order d = true -> holds G (Outerplanar order).
Proof.
  unfold check_order. generalize (lookup 0%Z (places d)). intros place.
  intros [[[[[Once Known]%andb_prop All]%andb_prop Places]%andb_prop Up]%andb_prop Drawn]%andb_prop.
  split; [now apply distinct_sound|]. split; [split; now apply included_sound|].
  assert (Free : none_cross place (all_chords d)) by now apply chords_uncrossed.
  assert (Chord : forall u v, edge G (u, v) -> (place u < place v)%Z -> In (u, v) (all_chords d)).
  { intros u v (q & I & Same)%edge_list_complete Less.
    apply (checked Drawn), less_iff, listed_witness in I as (c & I & Same').
    assert (E : same_pair c (u, v) = true) by exact (same_pair_trans _ _ _ Same' Same).
    destruct (same_pair_spec c (u, v)) as [[->| ->]|]; try easy.
    apply (checked Up) in I. simpl in I. lia. }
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

(** Each corner on the stack has the part that lies between it and the next. Of that part it knows
    the lightest cut that keeps the two together, and the lightest that parts them. *)
Fixpoint none_negative (w : node * node -> Q) (pen : node) (behind : list (node * (Q * Q)))
    (todo : list stroke) : bool :=
  match todo, behind with
  | [], _ => forallb (fun '(_, (together, apart)) => Qle_bool 0 together && Qle_bool 0 apart) behind
  | Side v :: later, _ => none_negative w v ((pen, (0, w (pen, v))) :: behind) later
  | Triangle :: later, (_, (together', apart')) :: (a, (together, apart)) :: behind =>
      let lightest :=
        (lesser (add together together') (add apart apart'),
         add (w (a, pen)) (lesser (add together apart') (add apart together'))) in
      none_negative w pen ((a, lightest) :: behind) later
  | _, _ => false
  end.

Fixpoint least_cut X (pen : node) (behind : list (node * (Q * Q))) : Q :=
  match behind with
  | [] => 0
  | (a, (together, apart)) :: behind =>
      (if crosses X (a, pen) then apart else together) + least_cut X a behind
  end.

Lemma none_negative_sound w X todo : forall pen behind drawn,
  none_negative w pen behind todo = true -> least_cut X pen behind <= cut (sized w drawn) X ->
  0 <= cut (sized w (chords pen (map fst behind) drawn todo)) X.
Proof.
  induction todo as [|[v|] later IH]; intros pen behind drawn Passes Least.
  - eapply Qle_trans, Least. clear Least. cbn [none_negative] in Passes. revert pen.
    induction behind as [|[a [s d]] behind IH]; intros pen; [apply Qle_refl|].
    apply andb_prop in Passes as [[?%Qle_bool_iff ?%Qle_bool_iff]%andb_prop Rest].
    specialize (IH Rest a). cbn [least_cut]. destruct (crosses _ _); lra.
  - apply (IH _ _ _ Passes). unfold cut in *. simpl. destruct (crosses X (pen, v)); simpl; lra.
  - destruct behind as [|[m [s' d']] [|[a [s d]] behind]]; try easy.
    apply (IH _ _ _ Passes). clear IH Passes. unfold cut in *. simpl in *.
    pose proof (lesser_le (add s s') (add d d')) as Together.
    pose proof (lesser_le (add s d') (add d s')) as Apart.
    revert Together Apart.
    generalize (lesser (add s s') (add d d')), (lesser (add s d') (add d s')).
    intros together apart. rewrite !add_eq.
    change (crosses X (?u, ?v)) with (xorb (X u) (X v)) in *.
    destruct (X a), (X m), (X pen); cbn [xorb] in *; rewrite ?add_eq; lra.
Qed.

Definition no_negative_cut (d : drawing) (L : list link) : bool :=
  let sizes := pool L in
  let w p := if is_loop p then 0 else pooled sizes p in
  fits (sized w (all_chords d)) L && none_negative w (first_node d) [] (strokes d).

Lemma no_negative_cut_sound d L X : no_negative_cut d L = true -> 0 <= cut L X.
Proof.
  unfold no_negative_cut. generalize (fun p => if is_loop p then 0 else pooled (pool L) p).
  intros w [Fits Passes]%andb_prop.
  eapply Qle_trans, cut_le; [|intros p; apply fits_sound, Fits].
  apply (none_negative_sound _ _ _ _ _ _ Passes), Qle_refl.
Qed.
