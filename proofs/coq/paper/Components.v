(** Two nodes are joined exactly if no empty cut parts them. So links that keep a share of every cut
    of a graph join all that the graph joins. *)

From Outerpaths Require Export Tree Forests.

Lemma crosses_via X a m b : crosses X (a, b) = xorb (crosses X (a, m)) (crosses X (m, b)).
Proof. unfold crosses. simpl. now destruct (X a), (X m), (X b). Qed.

Lemma joined_uncut T X p :
  (forall e, In e T -> crosses X (ends e) = false) -> joined T p -> crosses X p = false.
Proof.
  destruct p as [a b]. intros uncut [way P]. simpl in P.
  induction P as [|s v t rest (e & I & same) _ IH]; [apply xorb_nilpotent|].
  now rewrite (crosses_via X s v t), IH, <- (crosses_same _ _ _ same), uncut.
Qed.

Lemma joined_with T e p : joined T p -> joined (e :: T) p.
Proof.
  intros [way P]. exists way.
  induction P as [|? ? ? ? (f & ? & ?)]; constructor; eauto with datatypes.
Qed.

Lemma components T : {root : node -> node |
  (forall v, joined T (root v, v)) /\ forall e, In e T -> root (fst (ends e)) = root (snd (ends e))}.
Proof.
  induction T as [|e T (root & J & same)]; [exists (fun v => v); now split; [apply joined_refl|]|].
  destruct (ends e) as [a b] eqn:E.
  exists (fun v => if (root v =? root a)%positive then root b else root v). split.
  - assert (up : forall v, joined (e :: T) (root v, v)) by auto using joined_with.
    intros v. destruct (Pos.eqb_spec (root v) (root a)) as [R|]; auto. apply joined_meet with a.
    + apply (joined_step _ e _ b); [now left | rewrite E; apply same_pair_refl|].
      apply joined_meet with (root b); auto using joined_refl.
    + apply joined_meet with (root a); [|rewrite <- R]; auto.
  - intros f [<- | ->%same]; auto. rewrite E. simpl. rewrite Pos.eqb_refl. now destruct Pos.eqb.
Qed.

Lemma spans_by_cuts G T share p : well_formed G -> 0 < share ->
  (forall X, share * cut (links G) X <= cut T X) -> edge G p -> joined T p.
Proof.
  intros [sizes _] positive lower [_ (e & I & same & wide)%between_witness].
  destruct p as [a b], (components T) as (root & J & uncut).
  destruct (Pos.eqb_spec (root b) (root a)) as [R | differ%Pos.eqb_neq].
  - apply joined_meet with (root a); [|rewrite <- R]; auto.
  - pose (X v := (root v =? root a)%positive). assert (cut T X == 0).
    { apply sum_zero. intros f F. unfold crosses, X. now rewrite (uncut f F), xorb_nilpotent. }
    enough (size e <= cut (links G) X) by (specialize (lower X); nra).
    eapply Qle_trans, (term_le_sum _ _ e); auto; cbv beta.
    + rewrite (crosses_same _ _ _ same). unfold crosses, X. simpl.
      rewrite Pos.eqb_refl, differ. apply Qle_refl.
    + intros f []%sizes. now destruct (crosses X (ends f)).
Qed.
