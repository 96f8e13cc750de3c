(** The dual trees of the blocks of an outerplanar graph (Section 2.1).

    Lay the nodes on a line, and draw the edges as arcs above it. The dual tree of an edge is that
    edge, above the dual trees of the other sides of the face under it. An edge with no closed face
    under it is a leaf. No block has to be found in advance: they fall out of the construction. *)

From Coq Require Import Permutation.
From Outerpaths Require Export SubtreeSpec SubtreePoints Components.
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

  (** Two parts share only m, so the sides of a cut of the second can be swapped to agree there. *)
  Lemma glue_cuts {a m b E F L R B C} : duals a m E L B -> duals m b F R C -> forall X Y, exists Z,
    (forall p, In p E -> crosses Z p = crosses X p) /\
    (forall p, In p F -> crosses Z p = crosses Y p) /\
    crosses Z (a, b) = xorb (crosses X (a, m)) (crosses Y (m, b)).
  Proof.
    intros [AM left]%duals_inside [MB right]%duals_inside X Y.
    unfold ascending in AM, MB. simpl in AM, MB.
    set (Z v := if (place v <=? place m)%nat then X v else xorb (Y v) (xorb (Y m) (X m))).
    assert (on_left : forall p, inside a m (fst p) /\ inside a m (snd p) ->
                                crosses Z p = crosses X p).
    { assert (same : forall v, inside a m v -> Z v = X v).
      { intros v V. unfold Z. destruct (Nat.leb_spec (place v) (place m)); auto.
        destruct V as [-> | [-> | ?]]; lia. }
      intros p []. unfold crosses. now rewrite !same. }
    assert (on_right : forall p, inside m b (fst p) /\ inside m b (snd p) ->
                                 crosses Z p = crosses Y p).
    { assert (swapped : forall v, inside m b v -> Z v = xorb (Y v) (xorb (Y m) (X m))).
      { intros v V. unfold Z. destruct (Nat.leb_spec (place v) (place m)); auto.
        destruct V as [-> | [-> | ?]]; try lia. now destruct (X m), (Y m). }
      intros p []. unfold crosses. rewrite !swapped by easy.
      now destruct (Y (fst p)), (Y (snd p)), (xorb (Y m) (X m)). }
    exists Z. split; [|split].
    - intros p I. apply on_left, left, I.
    - intros p I. apply on_right, right, I.
    - rewrite (crosses_via Z a m b), (on_left (a, m)), (on_right (m, b)); unfold inside; auto.
  Qed.
End Duals.
