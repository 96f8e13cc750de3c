(** What the dual trees say of the graph (Section 2.1). A bound on their leaf-to-leaf paths holds on
    every cut, and under Condition 1 the edges with a weight have no cycle. *)

From Outerpaths Require Export DualTrees.
Local Open Scope Z_scope.

Definition across (X : node -> bool) (f : node * node -> Z) (E : list (node * node)) : Z :=
  SubtreeSpec.sum (map (fun p => if crosses X p then f p else 0) E).

Lemma across_app X f E F : across X f (E ++ F) = across X f E + across X f F.
Proof. unfold across. now rewrite map_app, SubtreePoints.sum_app. Qed.

(** The central cuts of the block whose tree is t. Its top edge lies on the outer face too, so a way
    down from there also joins two leaves. *)
Definition central (t : tree) (P : SubtreeSpec.path) : Prop := way_down t P \/ leaf_to_leaf t P.

(** * Cuts

    Both bounds have the form 0 ≤ α·w + β·u, so they have one proof. *)

Section Cuts.
  Variables (place : node -> nat) (u : node * node -> Z) (w : nat -> Z).
  Variables (α β : Z) (X : node -> bool).

  Let on_path P := α * weight_on w P + β * d P.
  Let on_cut E := α * across X (fun p => w (label p)) E + β * across X u E.

  Let bounded t := forall P, central t P -> 0 <= on_path P.
  Let bounded_turns row := forall P, leaf_to_leaf (Node 0 0 row) P -> 0 <= on_path P.

  (** A cut that parts the ends of a row contains a way down from it. The rest is central cuts. *)
  Let accounted (parted : bool) row E :=
    (parted = false \/ row = []) /\ 0 <= on_cut E
    \/ parted = true /\ exists t P, In t row /\ way_down t P /\ on_path P <= on_cut E.

  Lemma on_turn P Q : on_path (rev P ++ Q) = on_path P + on_path Q.
  Proof.
    unfold on_path, weight_on, d.
    rewrite !map_app, !map_rev, !SubtreePoints.sum_app,
      <- !(sum_permuted _ _ (Permutation.Permutation_rev _)). ring.
  Qed.

  Lemma on_both E F : on_cut (E ++ F) = on_cut E + on_cut F.
  Proof. unfold on_cut. rewrite !across_app. ring. Qed.

  Lemma turns_within e l e' l' part row P :
    incl part row -> leaf_to_leaf (Node e l part) P -> leaf_to_leaf (Node e' l' row) P.
  Proof.
    intros I. inversion_clear 1; [apply (turns_here _ _ _ a b) | eapply turns_lower]; eauto.
  Qed.

  (** A row that no edge covers is a row of blocks. *)
  Lemma row_of_blocks parted row B E :
    ((forall t, In t B -> bounded t) -> bounded_turns row -> accounted parted row E) ->
    (forall t, In t (row ++ B) -> bounded t) -> 0 <= on_cut E.
  Proof.
    intros account each. assert (top : forall t, In t row -> bounded t) by auto with datatypes.
    destruct account as [[_ ?] | (_ & t & P & I & way & ?)]; auto with datatypes.
    - intros P. inversion_clear 1; [|eapply top; [|right]; eauto].
      rewrite on_turn. apply Z.add_nonneg_nonneg; [apply (top a) | apply (top b)]; auto; now left.
    - specialize (top t I P (or_introl way)). lia.
  Qed.

  Lemma cut_accounted a b E row B : duals place u a b E row B ->
    (forall t, In t B -> bounded t) -> bounded_turns row -> accounted (crosses X (a, b)) row E.
  Proof.
    induction 1 as [a b | a b E row B _ IH | a m b E F L R B C D IH D' IH' some some'
                    | a m b E F L R B C _ IH _ IH']; intros blocks turns.
    - left. unfold on_cut. cbn. split; auto. lia.
    - set (e := label (a, b)) in *. set (l := u (a, b)) in *.
      assert (cut : on_cut ((a, b) :: E)
                    = (if crosses X (a, b) then α * w e + β * l else 0) + on_cut E).
      { unfold on_cut, across, e, l. cbn [map]. rewrite !sum_cons. destruct (crosses _ _); ring. }
      assert (path : forall P, on_path ((e, l) :: P) = α * w e + β * l + on_path P).
      { intros P. unfold on_path. rewrite weight_on_cons, d_cons. ring. }
      unfold accounted. rewrite cut.
      destruct IH as [[side ?] | (-> & t & P & I & way & ?)]; auto.
      + intros P pair. eapply turns, turns_lower; [now left|]. now apply (turns_within 0 0 _ _ row).
      + destruct (crosses X (a, b)); [right | left; auto]. destruct side as [| ->]; [easy|].
        split; auto. exists (Node e l []), [(e, l)]. rewrite path.
        repeat split; [now left | constructor | unfold on_path; cbn; lia].
      + right. split; auto. exists (Node e l row), ((e, l) :: P). rewrite path.
        repeat split; [now left | econstructor; eauto | lia].
    - unfold accounted. rewrite (crosses_via X a m b), on_both.
      assert (bounded_turns L /\ bounded_turns R) as [].
      { split; intros P pair; eapply turns, turns_within, pair; auto with datatypes. }
      assert (left : accounted (crosses X (a, m)) L E) by auto with datatypes.
      assert (right : accounted (crosses X (m, b)) R F) by auto with datatypes.
      destruct left as [[[-> | ?] ?] | (-> & s & P & I & ? & ?)],
        right as [[[-> | ?] ?] | (-> & t & Q & J & ? & ?)]; try easy.
      + left. split; auto. lia.
      + right. split; auto. exists t, Q. repeat split; auto with datatypes. lia.
      + right. split; auto. exists s, P. repeat split; auto with datatypes. lia.
      + left. split; auto. enough (0 <= on_path (rev P ++ Q)) by (rewrite on_turn in *; lia).
        apply turns, (turns_here _ _ _ s t); auto with datatypes. intros <-.
        pose proof (duals_apart _ _ (longer_row _ _ _ _ _ _ _ _ _ _ _ D D' some some')) as A.
        unfold apart in A. rewrite !flat_map_app in A.
        apply NoDup_app_iff, proj1, NoDup_app_iff in A as (_ & _ & A).
        apply (A (name s)); apply in_flat_map; eauto using name_in_names.
    - left. split; auto. rewrite on_both.
      apply Z.add_nonneg_nonneg; eapply row_of_blocks; eauto with datatypes.
  Qed.

  Lemma central_cuts_suffice a b E row B : duals place u a b E row B ->
    (forall t P, In t (row ++ B) -> central t P -> 0 <= α * weight_on w P + β * d P) ->
    0 <= α * across X (fun p => w (label p)) E + β * across X u E.
  Proof.
    intros D each. apply (row_of_blocks _ _ _ _ (cut_accounted _ _ _ _ _ D)).
    intros t I P. now apply each.
  Qed.
End Cuts.

(** * Cycles

    Edges have no cycle if each set of them is a cut. Let [wanted] be that set. *)

Section Cycles.
  Variables (place : node -> nat) (u : node * node -> Z) (w : nat -> Z).
  Variable wanted : node * node -> bool.

  Definition cuts_as_wanted (E : list (node * node)) (X : node -> bool) : Prop :=
    forall p, In p E -> w (label p) <> 0 -> crosses X p = wanted p.

  Let possible a b E (parted : bool) := exists X, cuts_as_wanted E X /\ crosses X (a, b) = parted.

  Lemma glue {a m b E F L R B C s t} : duals place u a m E L B -> duals place u m b F R C ->
    possible a m E s -> possible m b F t -> possible a b (E ++ F) (xorb s t).
  Proof.
    intros D D' (X & cuts & <-) (Y & cuts' & <-).
    destruct (glue_cuts _ _ D D' X Y) as (Z & left & right & ?). exists Z. split; [|easy].
    intros p [I | I]%in_app_iff; [rewrite left | rewrite right]; auto.
  Qed.

  Lemma glue_freely {a m b E F L R B C} : duals place u a m E L B -> duals place u m b F R C ->
    (exists s, possible a m E s) -> (exists t, possible m b F t) ->
    (forall s, possible a m E s) \/ (forall t, possible m b F t) ->
    forall s, possible a b (E ++ F) s.
  Proof.
    intros D D' [s left] [t right] [free | free] r.
    - replace r with (xorb (xorb r t) t) by now destruct r, t. now apply (glue D D').
    - replace r with (xorb s (xorb s r)) by now destruct r, s. now apply (glue D D').
  Qed.

  (** A path of weight 0 from the face over the row to a leaf is a cut between a and b that has no
      weighted edge. With it, a and b can be put on the same side or on different sides at will. *)
  Lemma any_cut_possible a b E row B : duals place u a b E row B ->
    (forall t, In t (row ++ B) -> up_or_down w t) ->
    (exists s, possible a b E s) /\
    forall e l, reaches_leaf w (Node e l row) -> forall s, possible a b E s.
  Proof.
    induction 1 as [a b AB | a b E row B _ IH | a m b E F L R B C D IH D' IH' some _
                    | a m b E F L R B C D IH D' IH' broken]; intros each.
    - enough (forall s, possible a b [] s) by (split; [exists true|]; auto).
      intros s. exists (fun v => s && (v =? a)%positive). split; [easy|]. unfold crosses. simpl.
      rewrite Pos.eqb_refl. destruct (Pos.eqb_spec b a) as [->|]; [lia | now destruct s].
    - pose proof (each _ (or_introl eq_refl)) as top. inversion_clear top as [? ? ? here lower].
      destruct IH as [[s one] free]; [intros t [|]%in_app_iff; auto with datatypes|].
      assert (over : forall s, possible a b E s -> w (label (a, b)) = 0 \/ s = wanted (a, b) ->
                               possible a b ((a, b) :: E) s).
      { intros ? (X & ? & <-) ?. exists X. split; auto. intros p [<- | ?]; auto. tauto. }
      split.
      + destruct here; [exists s | exists (wanted (a, b))]; eauto.
      + intros e l down. inversion_clear down as [|? ? ? c I]. destruct I as [<- | []]. eauto.
    - destruct IH as [one free], IH' as [one' free'];
        try (intros t; specialize (each t); rewrite !in_app_iff in *; tauto). split.
      + destruct one, one'. eexists. eapply glue; eauto.
      + intros e l down. apply (glue_freely D D'); auto.
        inversion down as [|? ? ? c I]; [now destruct L|].
        apply in_app_iff in I as [|]; [left; apply (free e l) | right; apply (free' e l)];
          econstructor; eauto.
    - destruct IH as [one free], IH' as [one' free']; simpl in each; auto with datatypes.
      enough (forall s, possible a b (E ++ F) s) by (split; [exists true|]; auto).
      apply (glue_freely D D'); auto.
      destruct broken as [-> | ->];
        [left; apply (free O 0) | right; apply (free' O 0)]; constructor.
  Qed.

  Lemma every_set_is_a_cut a b E row B : duals place u a b E row B ->
    (forall t, In t (row ++ B) -> up_or_down w t) -> exists X, cuts_as_wanted E X.
  Proof.
    intros D each. destruct (any_cut_possible _ _ _ _ _ D each) as [(_ & X & ? & _) _]. eauto.
  Qed.
End Cycles.
