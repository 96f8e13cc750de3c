(** Counting the distinct integers of a list. Sorting them is quicker than a search tree. *)

From Outerpaths Require Export Linear.
Local Open Scope Z_scope.

Definition sorted_keys (keys : list Z) : form := plus_all (fun k => [(k, 0)]) keys.
Definition count_distinct (keys : list Z) : Z := how_many (sorted_keys keys).

Definition has_key_of (f : form) (k : Z) : Prop := In k (map fst f).
Fixpoint rises (f : form) : Prop :=
  match f with [] => True | a :: f => (forall k, has_key_of f k -> fst a < k) /\ rises f end.

Lemma keys_of_plus k f : forall g, has_key_of (plus f g) k <-> has_key_of f k \/ has_key_of g k.
Proof.
  unfold plus, has_key_of. induction f as [|a f IHf]; intros g; [simpl; tauto|].
  induction g as [|b g IHg]; [simpl; tauto|]. rewrite merge_cons.
  destruct (Z.compare_spec (fst a) (fst b)) as [Same| |]; cbn [map In fst];
    rewrite ?IHf, ?IHg; cbn [map In]; rewrite ?Same; tauto.
Qed.

Lemma plus_rises f : rises f -> forall g, rises g -> rises (plus f g).
Proof.
  induction f as [|a f IHf]; [easy|]. intros [A F]. induction g as [|b g IHg]; [easy|].
  intros [B G]. unfold plus. rewrite merge_cons. fold plus.
  destruct (Z.compare_spec (fst a) (fst b)); (split; [|auto; now apply IHf]); cbn [fst].
  - intros k [?%A|?%B]%keys_of_plus; lia.
  - intros k [?%A|[<-|?%B]]%keys_of_plus; lia.
  - intros k [[<-|?%A]|?%B]%keys_of_plus; lia.
Qed.

Lemma sorted_keys_spec keys :
  rises (sorted_keys keys) /\ forall k, has_key_of (sorted_keys keys) k <-> In k keys.
Proof.
  pose (part (digit : option form) := match digit with Some g => g | None => [] end).
  pose (good counter keys := Forall rises (map part counter) /\
                             forall k, has_key_of (flat_map part counter) k <-> In k keys).
  assert (Join : forall f g k, has_key_of (f ++ g) k <-> has_key_of f k \/ has_key_of g k).
  { intros. unfold has_key_of. now rewrite map_app, in_app_iff. }
  assert (Carry : forall counter f, Forall rises (map part counter) -> rises f ->
                    good (carry counter f) (map fst (flat_map part counter ++ f))).
  { induction counter as [|[g|] rest IH]; intros f All F; cbn [carry].
    - split; [now repeat constructor|]. simpl. now rewrite app_nil_r.
    - apply Forall_cons_iff in All as [G All].
      destruct (IH (plus g f)) as [? Keys]; auto using plus_rises.
      split; [now constructor|]. intros k. simpl. rewrite Keys.
      change (In k (map fst ?h)) with (has_key_of h k). rewrite !Join, keys_of_plus. tauto.
    - apply Forall_cons_iff in All as [_ All]. split; [now constructor|]. intros k. simpl.
      change (In k (map fst ?h)) with (has_key_of h k). rewrite !Join. tauto. }
  assert (Settle : forall counter, Forall rises (map part counter) -> rises (settle counter) /\
                     forall k, has_key_of (settle counter) k <->
                               has_key_of (flat_map part counter) k).
  { unfold settle. induction counter as [|digit rest IH] using rev_ind; [easy|].
    rewrite map_app, fold_left_app, flat_map_app. intros [[? Keys]%IH Last%Forall_inv]%Forall_app.
    simpl. rewrite app_nil_r. split; [destruct digit; auto using plus_rises|].
    intros k. rewrite Join, <- Keys.
    destruct digit; [rewrite keys_of_plus|unfold has_key_of]; simpl; tauto. }
  enough (good (fold_left (fun counter k => carry counter [(k, 0)]) keys []) keys)
    as [[? Same]%Settle Keys] by (split; [easy|intros k; now rewrite <- Keys]).
  induction keys as [|key keys [All Keys]] using rev_ind; [now repeat constructor|].
  rewrite fold_left_app.
  destruct (Carry _ [(key, 0)] All) as [? More]; [easy|]. split; [easy|]. intros k. simpl.
  rewrite More, map_app, !in_app_iff, <- Keys. easy.
Qed.

Lemma count_distinct_eq keys once :
  NoDup once -> (forall k, In k once <-> In k keys) -> count_distinct keys = Z.of_nat (length once).
Proof.
  intros Once Same. destruct (sorted_keys_spec keys) as [Rises Keys].
  unfold count_distinct. rewrite how_many_length, <- (map_length fst). f_equal.
  assert (NoDup (map fst (sorted_keys keys))).
  { clear - Rises. induction (sorted_keys keys) as [|a f IH]; constructor; [|apply IH, Rises].
    intros ?%Rises. lia. }
  apply Nat.le_antisymm; apply NoDup_incl_length; auto; intros k; rewrite Same; apply Keys.
Qed.
