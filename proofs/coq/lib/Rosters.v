(** Finding the place of an item in a long list, and dropping repeats, by way of a hash. *)

From Outerpaths Require Export Stores.
Local Open Scope Z_scope.

Section Roster.
  Context {A : Type} (hash : A -> Z) (same : A -> A -> bool).

  Definition first_place (items : list A) : A -> option Z :=
    let bucket := sorted_out (map (fun e => (hash (snd e), e)) (enumerate items)) in
    fun a => option_map fst (find (fun e => same a (snd e)) (bucket (hash a))).

  Definition without_repeats (items : list A) : list A :=
    let place := first_place items in
    let is_first e := match place (snd e) with Some i => i =? fst e | None => false end in
    map snd (filter is_first (enumerate items)).

  Fixpoint all_differ (items : list A) : bool :=
    match items with [] => true | a :: rest => negb (existsb (same a) rest) && all_differ rest end.

  Definition few : Z := 12.
  Definition no_repeats (items : list A) : bool :=
    if how_many items <? few then all_differ items
    else how_many (without_repeats items) =? how_many items.

  Hypothesis same_iff : forall a b, same a b = true <-> a = b.

  Lemma first_place_listed items a i : first_place items a = Some i -> In (i, a) (enumerate items).
  Proof.
    unfold first_place. destruct (find _ _) as [[j b]|] eqn:Found; [|easy]. intros [= <-].
    apply find_some in Found as [I ->%same_iff]. rewrite sorted_out_eq in I.
    apply in_map_iff in I as (? & Same & [(e & <- & I)%in_map_iff _]%filter_In).
    simpl in Same. now subst.
  Qed.

  Lemma first_place_finds items a : In a items -> exists i, first_place items a = Some i.
  Proof.
    rewrite <- (enumerate_items items) at 1. intros (e & <- & I)%in_map_iff. unfold first_place.
    destruct (find _ _) eqn:Found; [simpl; eauto|]. apply find_none with (x := e) in Found.
    - now rewrite (proj2 (same_iff _ _)) in Found.
    - rewrite sorted_out_eq. apply in_map_iff. exists (hash (snd e), e). split; [easy|].
      apply filter_In. split; [apply in_map_iff; eauto|apply Z.eqb_refl].
  Qed.

  Lemma one_item_at_a_place (items : list A) i a b :
    In (i, a) (enumerate items) -> In (i, b) (enumerate items) -> a = b.
  Proof. intros I%enumerate_once J%enumerate_once. congruence. Qed.

  Lemma in_without_repeats items a : In a (without_repeats items) <-> In a items.
  Proof.
    unfold without_repeats. rewrite in_map_iff. split.
    - intros ([i b] & <- & [I _]%filter_In). exact (in_enumerate I).
    - intros [i Place]%first_place_finds. exists (i, a). split; [easy|]. apply filter_In.
      split; [now apply first_place_listed|]. cbn [fst snd]. rewrite Place. apply Z.eqb_refl.
  Qed.

  Lemma without_repeats_once items : NoDup (without_repeats items).
  Proof.
    unfold without_repeats. set (is_first := fun e : Z * A => _).
    assert (Once : forall e, In e (enumerate items) ->
                     (length (filter (fun d => fst d =? fst e)%Z (enumerate items)) <= 1)%nat).
    { intros [i a] Single%enumerate_once. cbn [fst]. now rewrite Single. }
    induction (enumerate items) as [|e rest IH]; [constructor|].
    assert (Rest : NoDup (map snd (filter is_first rest))).
    { apply IH. intros d I. specialize (Once d (or_intror I)). simpl in Once.
      destruct (_ =? _); simpl in Once; lia. }
    simpl. destruct (is_first e) eqn:First; [|easy]. constructor; [|easy].
    intros (d & Same & [I Other]%filter_In)%in_map_iff. unfold is_first in First, Other.
    rewrite Same in Other. destruct (first_place _ _); [|easy].
    apply Z.eqb_eq in First as ->. rewrite Z.eqb_sym in Other.
    specialize (Once e (or_introl eq_refl)). simpl in Once. rewrite Z.eqb_refl in Once.
    assert (J : In d (filter (fun d => fst d =? fst e) rest)) by now apply filter_In.
    destruct (filter (fun d => fst d =? fst e) rest); [easy|]. simpl in Once. lia.
  Qed.

  Lemma all_differ_iff items : all_differ items = true <-> NoDup items.
  Proof.
    induction items as [|a rest IH]; [split; constructor|]. simpl.
    rewrite NoDup_cons_iff, andb_true_iff, IH, negb_true_iff, <- not_true_iff_false, existsb_exists.
    setoid_rewrite same_iff. firstorder (subst; auto).
  Qed.

  Lemma no_repeats_iff items : no_repeats items = true <-> NoDup items.
  Proof.
    unfold no_repeats. destruct (_ <? _); [apply all_differ_iff|].
    rewrite Z.eqb_eq, !how_many_length. pose proof (without_repeats_once items) as Once.
    assert (Kept : incl (without_repeats items) items) by (intros a; apply in_without_repeats).
    assert (All : incl items (without_repeats items)) by (intros a; apply in_without_repeats).
    split; intros H.
    - apply (NoDup_incl_NoDup Once); [lia|easy].
    - apply NoDup_incl_length in Kept, All; auto. lia.
  Qed.
End Roster.
