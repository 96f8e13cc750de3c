(** Knapsack cuts: if the items that fit are never worth more than b, their worth is at most b. *)

From Outerpaths Require Export Linear.
Local Open Scope Z_scope.

(** A front lists the choices that no other beats, as pairs of a size and a worth, by size. *)
Definition beats (a b : Z * Z) : Prop := fst a <= fst b /\ snd b <= snd a.
Definition covers (front : list (Z * Z)) (b : Z * Z) : Prop := exists a, In a front /\ beats a b.

(** The choices that are [kept] have the latest first. *)
Fixpoint prune (kept : list (Z * Z)) (best : Z * Z) (front : list (Z * Z)) : list (Z * Z) :=
  match front with
  | [] => rev_append kept [best]
  | a :: rest =>
      if (snd a <=? snd best) && (fst best <=? fst a) then prune kept best rest
      else prune (best :: kept) a rest
  end.

Definition with_item (room size worth : Z) (front : list (Z * Z)) : list (Z * Z) :=
  let taken := map (fun a => (fst a + size, snd a + worth)) front in
  prune [] (0, 0) (merge Z.max front (filter (fun a => fst a <=? room) taken)).

(** The size of variable [v], and the sizes of the later variables. *)
Fixpoint size_of (v : Z) (sizes : form) : Z * form :=
  match sizes with
  | [] => (0, [])
  | (w, s) :: rest =>
      match w ?= v with Lt => size_of v rest | Eq => (s, rest) | Gt => (0, sizes) end
  end.

Fixpoint never_above (room most : Z) (worths sizes : form) (front : list (Z * Z)) : bool :=
  forallb (fun a => snd a <=? most) front &&
  match worths with
  | [] => true
  | (v, worth) :: worths =>
      let (size, sizes) := size_of v sizes in
      never_above room most worths sizes (with_item room size worth front)
  end.

Definition unsigned : form -> bool := forallb (fun term => 0 <=? snd term).

Definition knapsack (room most : Z) (worths sizes : form) : bool :=
  unsigned worths && unsigned sizes && never_above room most worths sizes [(0, 0)].

Lemma prune_covers b front :
  forall kept best, covers (best :: front ++ kept) b -> covers (prune kept best front) b.
Proof.
  induction front as [|a front IH]; intros kept best (c & I & Beats); simpl in *.
  { exists c. rewrite rev_append_rev, in_app_iff, <- in_rev. simpl. tauto. }
  destruct (_ && _) eqn:Worse; apply IH.
  - destruct I as [<-|[<-|I]]; [exists best|exists best|exists c]; simpl; auto.
    unfold beats in *. split; auto. split_checks. lia.
  - exists c. simpl. rewrite in_app_iff in *. simpl. tauto.
Qed.

Lemma merge_covers b f : forall g, covers f b \/ covers g b -> covers (merge Z.max f g) b.
Proof.
  assert (Cons : forall a l, covers (a :: l) b <-> beats a b \/ covers l b).
  { unfold covers. simpl. split; [intros (c & [<-|] & ?)|intros [|(? & ? & ?)]]; eauto. }
  assert (Nil : ~ covers [] b) by now intros [].
  induction f as [|a f IHf]; intros g; [cbn; tauto|].
  induction g as [|c g IHg]; [cbn; tauto|]. rewrite merge_cons.
  pose proof (IHf g) as Both. specialize (IHf (c :: g)).
  destruct (Z.compare_spec (fst a) (fst c)); rewrite !Cons in *; try tauto.
  intros [[|]|[|]]; auto; left; unfold beats in *; simpl; lia.
Qed.

Section Sound.
  Variable x : Z -> Q.
  Hypothesis Sign : forall v, (0 <= x v)%Q.

  Lemma unsigned_dot f : unsigned f = true -> (0 <= dot x f)%Q.
  Proof.
    intros H. apply sum_nonneg. intros term L%(checked H)%Z.leb_le. rewrite Zle_Qle in L.
    now apply Qmult_le_0_compat.
  Qed.

  Lemma size_of_sound v sizes : unsigned sizes = true ->
    let (size, rest) := size_of v sizes in
    unsigned rest = true /\ (inject_Z size * x v + dot x rest <= dot x sizes)%Q.
  Proof.
    induction sizes as [|[w s] sizes IH]; intros H; [split; simpl; push_Z; auto; lra|].
    cbn [size_of].
    destruct (andb_prop _ _ H) as [S%Z.leb_le Rest]. destruct (Z.compare_spec w v) as [->| |].
    - split; [easy|apply Qle_refl].
    - destruct (size_of v sizes), (IH Rest). split; auto. rewrite Zle_Qle in S.
      specialize (Sign w). unfold dot in *. simpl in *. push_Z. nra.
    - split; auto. push_Z. lra.
  Qed.

  Lemma never_above_sound room most worths : forall sizes front size worth,
    (forall term, In term worths -> x (fst term) == 0 \/ x (fst term) == 1)%Q ->
    unsigned sizes = true -> never_above room most worths sizes front = true ->
    covers front (size, worth) -> (inject_Z size + dot x sizes <= inject_Z room)%Q ->
    (inject_Z worth + dot x worths <= inject_Z most)%Q.
  Proof.
    induction worths as [|[v a] worths IH];
      intros sizes front size worth Binary Sizes [Below Rest]%andb_prop (c & I & Beats) Fits.
    - apply (checked Below) in I. simpl. rewrite Qplus_0_r, <- Zle_Qle.
      destruct Beats. simpl in *. lia.
    - apply (size_of_sound v) in Sizes.
      destruct (size_of v sizes) as [s later], Sizes as [Sizes Less].
      assert (Kept : forall b, covers (merge Z.max front
                (filter (fun c =>
                  fst c <=? room) (map (fun c => (fst c + s, snd c + a)) front))) b ->
                covers (with_item room s a front) b).
      { intros b (d & ? & ?). apply prune_covers. rewrite app_nil_r. exists d. simpl. auto. }
      specialize (fun size worth =>
        IH _ _ size worth (fun t I => Binary t (or_intror I)) Sizes Rest).
      pose proof (unsigned_dot _ Sizes).
      change (dot x ((v, a) :: worths)) with (inject_Z a * x v + dot x worths)%Q.
      destruct (Binary (v, a) (or_introl eq_refl)) as [E|E]; simpl in E; rewrite E in *.
      + eapply Qle_trans, (IH size worth); try lra. apply Kept, merge_covers. left. now exists c.
      + eapply Qle_trans, (IH (size + s) (worth + a)); try (push_Z; lra).
        assert (size + s <= room) by (rewrite Zle_Qle; push_Z; lra).
        apply Kept, merge_covers. right. exists (fst c + s, snd c + a).
        unfold beats in *. simpl in *.
        split; [|lia]. apply filter_In. split; [exact (in_map _ _ _ I)|simpl; lia].
  Qed.

  Lemma knapsack_sound room most worths sizes : knapsack room most worths sizes = true ->
    (forall term, In term worths -> whole (x (fst term)) /\ x (fst term) <= 1)%Q ->
    (dot x sizes <= inject_Z room -> dot x worths <= inject_Z most)%Q.
  Proof.
    intros [[_ Sizes]%andb_prop Never]%andb_prop Binary Fits.
    apply never_above_sound with (size := 0) (worth := 0) in Never; auto; try (push_Z; lra).
    - intros term [Whole One]%Binary. specialize (Sign (fst term)).
      destruct (Qlt_le_dec 0 (x (fst term))) as [?%whole_positive|]; auto; lra.
    - exists (0, 0). split; [now left|easy].
  Qed.
End Sound.
