(** Theorem 1.3 on graphs: run the recursion on the dual tree of each block, and keep the edges
    that receive a weight. *)

From Outerpaths Require Import BlockWeights DualsExist.

(** * The weighted edges *)

Definition weighted (w : nat -> Z) (E : list (node * node)) : list link :=
  sized (fun p => inject_Z (w (label p))) (filter (fun p => negb (w (label p) =? 0)%Z) E).

Lemma in_weighted w E e : In e (weighted w E) ->
  In (ends e) E /\ w (label (ends e)) <> 0%Z /\ size e = inject_Z (w (label (ends e))).
Proof. intros (p & <- & [? ?]%filter_In)%in_map_iff. simpl. repeat split; auto. lia. Qed.

Lemma cut_across f E X : cut (sized (fun p => inject_Z (f p)) E) X == inject_Z (across X f E).
Proof.
  unfold cut, across. induction E as [|p E IH]; [easy|]. cbn [map]. rewrite sum_cons. push_Z.
  rewrite <- IH. simpl. now destruct (crosses X p).
Qed.

Lemma cut_weighted w E X : cut (weighted w E) X == inject_Z (across X (fun p => w (label p)) E).
Proof.
  rewrite <- cut_across. unfold cut, weighted, sized. rewrite !sum_map, sum_filter.
  apply sum_ext. intros p _. simpl. destruct (Z.eqb_spec (w (label p)) 0) as [->|]; [|easy].
  now destruct (crosses X p).
Qed.

Lemma weighted_forest w E : NoDup (map label E) ->
  (forall wanted, exists X, cuts_as_wanted w wanted E X) -> forest (weighted w E).
Proof.
  intros once any before e after split J. destruct (any (same_pair (ends e))) as [X cuts].
  assert (only : forall f, In f (weighted w E) -> crosses X (ends f) = same_pair (ends e) (ends f)).
  { intros f (? & ? & _)%in_weighted. auto. }
  assert (N : NoDup (map (fun f => label (ends f)) (weighted w E))).
  { clear - once. unfold weighted, sized. rewrite map_map. simpl.
    induction E as [|p E IH]; [easy|]. apply NoDup_cons_iff in once as [new ?]. simpl.
    destruct negb; auto. constructor; auto. intros I. apply new. revert I.
    apply (incl_map label), incl_filter. }
  rewrite split in only, N.
  rewrite map_app in N. apply NoDup_remove_2 in N. rewrite <- map_app in N.
  apply (joined_uncut _ X) in J; [rewrite only, same_pair_refl in J; now auto with datatypes|].
  intros f I. rewrite only by (rewrite in_app_iff in *; simpl; tauto).
  apply not_true_is_false. intros same%label_same. apply N, in_map_iff. eauto.
Qed.

(** * The theorem *)

Section Graph.
  Variables (m : method) (G : instance).
  Hypothesis formed : well_formed G.
  Hypothesis integral : whole_capacities G.

  Let u p := Qfloor (between (links G) p).

  Lemma capacity_eq p : inject_Z (u p) == between (links G) p.
  Proof.
    assert (whole (between (links G) p)) as [n N];
      [|unfold u; now rewrite (Qfloor_comp _ _ N), Qfloor_Z].
    apply whole_sum. intros e I. destruct same_pair; [auto | apply (whole_Z 0)].
  Qed.

  Lemma cut_capacity E X : lists_edges G E -> cut (links G) X == inject_Z (across X u E).
  Proof.
    intros listed. rewrite <- cut_across. symmetry. apply (cut_listed _ _ capacity_eq G E listed).
    intros p ?. apply Qle_antisym, between_nonneg, formed. easy.
  Qed.

  Lemma weighted_approximates E w :
    lists_edges G E -> (forall p, In p E -> (0 <= w (label p))%Z) ->
    (forall wanted, exists X, cuts_as_wanted w wanted E X) ->
    (forall X, let new := across X (fun p => w (label p)) E in
               (across X u E <= Zpos (factor m) * new /\ new <= across X u E)%Z) ->
    holds G (Approximates (weighted w E) (1 # factor m) 1 true).
  Proof.
    intros listed signs any bounds.
    assert (cuts : forall X,
      (1 # factor m) * cut (links G) X <= cut (weighted w E) X <= 1 * cut (links G) X).
    { intros X. rewrite cut_weighted, (cut_capacity E X listed).
      specialize (bounds X). unfold Qle. cbn -[Z.mul] in *. lia. }
    split; [split; [|split] | split]; auto.
    - intros e [I _]%in_weighted. now apply listed.
    - intros p. apply (spans_by_cuts _ _ (1 # factor m)); [easy.. | apply cuts].
    - apply weighted_forest; [apply listed | easy].
    - intros e (I%signs & _ & ->)%in_weighted. rewrite Zle_Qle in I. auto using whole_Z.
  Qed.

  Lemma outerplanar_has_approximator :
    outerplanar G -> exists T, holds G (Approximates T (1 # factor m) 1 true).
  Proof.
    intros drawn. destruct (outerplanar_has_duals G u)
      as (place & a & b & E & row & B & D & listed);
      [now intros a b; apply edge_nodes | now intros p; rewrite Zlt_Qlt, capacity_eq | easy |].
    destruct (blocks_have_weights m (row ++ B)) as [w suit].
    - apply (duals_apart _ _ D).
    - rewrite (duals_names _ _ D). intros (p & ? & _)%in_map_iff. unfold label in *. lia.
    - apply (duals_lengths _ _ D).
    - exists (weighted w E). apply weighted_approximates; auto.
      + intros p I%(in_map label). rewrite <- (duals_names _ _ D) in I.
        apply in_flat_map in I as (t & I & ?). now apply (suit t I).
      + intros wanted. apply (every_set_is_a_cut _ _ _ _ _ _ _ _ _ D), suit.
      + intros X. cbv zeta.
        pose proof (central_cuts_suffice _ _ w (Zpos (factor m)) (-1) X _ _ _ _ _ D) as lower.
        pose proof (central_cuts_suffice _ _ w (-1) 1 X _ _ _ _ _ D) as upper.
        lapply lower; [lapply upper; [lia|]|]; intros t P (_ & _ & bounds)%suit ?%bounds; lia.
  Qed.
End Graph.
