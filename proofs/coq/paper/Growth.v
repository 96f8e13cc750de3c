(** Why no tree beats 1/8, on the dual. In a tall binary tree with lengths 1, no weights obey
    Condition 1 and keep every path between leaves from 1 to α < 8 times its length. *)

From Outerpaths Require Export Counting.

(** * One round of the argument, in numbers *)

Lemma steeper_line alpha slope C : 0 <= alpha < 8 -> 0 <= slope -> 0 <= C ->
  exists C', 0 <= C' /\ forall a b, 0 <= a -> 0 <= b ->
    a == 1 + b \/ 2 * a + slope * b - C <= alpha * (b + 1) ->
    (slope + (8 - alpha) * (1 # 4)) * a - C' <= 2 * a + slope * b - C.
Proof.
  intros Alpha Slope Sign. destruct (Qlt_le_dec slope alpha) as [Less|More].
  - (* Here b ≥ (2a − C − α)/(α − slope), and slope·(α − slope) ≤ α²/4. *)
    assert (exists K, 0 <= K /\ (alpha - slope) * K == slope * (C + alpha)) as (K & ? & Quotient).
    { exists (slope * (C + alpha) / (alpha - slope)).
      split; [apply Qle_shift_div_l; nra|field; lra]. }
    exists (C + slope + K). split; [lra|]. intros a b A B [->|Pair]; [nra|].
    assert (Gain : (alpha - slope) * (slope + (8 - alpha) * (1 # 4)) <= 2 * alpha).
    { assert (0 <= (alpha - 2 * slope) * (alpha - 2 * slope))
        by (generalize (alpha - 2 * slope); intros; nra).
      nra. }
    enough ((slope + (8 - alpha) * (1 # 4)) * a - K <= 2 * a + slope * b) by lra.
    apply (Qmult_le_l _ _ (alpha - slope)); [lra|].
    apply (Qmult_le_compat_r _ _ a) in Gain; auto.
    apply (Qmult_le_compat_r _ _ slope) in Pair; auto. lra.
  - (* Here the second case bounds a. *)
    exists (C + slope + slope * (C + alpha)). split; [nra|]. intros a b A B [->|Pair]; [nra|].
    assert (a <= C + alpha) by nra. nra.
Qed.

(** * Weights on a binary tree

    The edge of height k at the place u weighs [w k u]. Its halves are at u and u + 2^(k − 1). *)

(** The weight of each way from the top of that edge down to a leaf. *)
Fixpoint ways (w : nat -> nat -> Q) (k u : nat) : list Q :=
  map (Qplus (w k u)) match k with O => [0] | S j => ways w j u ++ ways w j (u + 2 ^ j) end.

Section Tree.
  Variable alpha : Q.
  Hypothesis Alpha : 0 <= alpha < 8.

  (** The weights are not negative, a way of weight 0 leads on from each edge that has a weight,
      and each path between two leaves has from 1 to α times its length. *)
  Fixpoint good (w : nat -> nat -> Q) (k u : nat) : Prop :=
    0 <= w k u /\
    match k with
    | O => True
    | S j =>
        (0 < w k u -> exists s, In s (ways w j u ++ ways w j (u + 2 ^ j)) /\ s == 0) /\
        (forall s t, In s (ways w j u) -> In t (ways w j (u + 2 ^ j)) ->
           2 * of_nat k <= s + t <= alpha * (2 * of_nat k)) /\
        good w j u /\ good w j (u + 2 ^ j)
    end.

  Lemma good_sign w k u : good w k u -> 0 <= w k u.
  Proof. now destruct k; intros []. Qed.

  Lemma some_way w k : forall u, good w k u -> exists s, In s (ways w k u) /\ w k u <= s.
  Proof.
    induction k as [|k IH]; intros u Good; [exists (w O u + 0); split; [now left|lra]|].
    destruct Good as (_ & _ & _ & Good & _). destruct (IH u Good) as (s & ? & ?).
    apply good_sign in Good. exists (w (S k) u + s). split; [apply in_map, in_or_app; auto|lra].
  Qed.

  (** Below an edge with a weight, the dearest way grows at least like this with the height. *)
  Definition grows (slope C : Q) : Prop := forall w k u, good w k u -> 0 < w k u ->
    exists s, In s (ways w k u) /\ w k u + slope * of_nat k - C <= s.

  (** If every way costs c, go down by edges of weight 0. Either the first edge has a weight, or two
      siblings of some height b have. *)
  Lemma dear_way slope C w c : grows slope C -> 0 < c -> forall k u, good w k u ->
    (forall s, In s (ways w k u) -> c <= s) ->
    exists s b, In s (ways w k u) /\ c + slope * of_nat b - C <= s /\
      (b = k \/ c + slope * of_nat b - C <= alpha * (of_nat b + 1)).
  Proof.
    intros Grows Sign. induction k as [|k IH]; intros u Good Dear.
    - specialize (Dear _ (or_introl eq_refl)).
      destruct (Grows w O u Good) as (s & ? & ?); [lra|]. exists s, O. repeat split; auto. lra.
    - pose proof Good as (Weight & Free & Pairs & Left & Right).
      destruct (Qlt_le_dec 0 (w (S k) u)) as [Heavy|Zero].
      + destruct (Free Heavy) as (t & I%(in_map (Qplus (w (S k) u)))%Dear & ?).
        destruct (Grows _ _ _ Good Heavy) as (s & ? & ?). exists s, (S k). repeat split; auto. lra.
      + assert (Below : forall s, In s (ways w k u ++ ways w k (u + 2 ^ k)) -> c <= s)
          by (intros s ?%(in_map (Qplus (w (S k) u)))%Dear; lra).
        destruct (IH _ Left) as (s & a & I & ? & A); [auto with datatypes|].
        destruct (IH _ Right) as (t & b & J & ? & B); [auto with datatypes|].
        specialize (Pairs s t I J). rewrite of_nat_succ in Pairs.
        destruct B as [->|B]; [exists (w (S k) u + s), a|exists (w (S k) u + t), b];
          (split; [apply in_map, in_or_app; auto|split; [lra|right]]); auto.
        destruct A as [->|]; lra.
  Qed.

  Lemma grows_faster slope C : 0 <= slope -> 0 <= C -> grows slope C ->
    exists C', 0 <= C' /\ grows (slope + (8 - alpha) * (1 # 4)) C'.
  Proof.
    intros Slope Sign Grows. destruct (steeper_line alpha slope C) as (C' & ? & Line); auto.
    exists C'. split; auto. intros w [|k] u Good Heavy.
    { destruct (some_way _ _ _ Good) as (s & ? & ?). exists s. split; auto.
      change (of_nat 0) with 0. lra. }
    destruct Good as (_ & Free & Pairs & Left & Right).
    (* One half has a way of weight 0, so every way in the other half is dear. *)
    assert (exists v, good w k v /\ incl (ways w k v) (ways w k u ++ ways w k (u + 2 ^ k)) /\
      forall s, In s (ways w k v) -> 2 * of_nat (S k) <= s) as (v & Good & Half & Dear).
    { destruct (Free Heavy) as (t & [I|I]%in_app_iff & ?); [exists (u + 2 ^ k)%nat|exists u];
        repeat split; auto with datatypes; intros s J;
        [specialize (Pairs t s I J)|specialize (Pairs s t J I)]; lra. }
    destruct (dear_way slope C w (2 * of_nat (S k)) Grows) with (2 := Good)
      as (s & b & I & ? & Cases); auto.
    { rewrite of_nat_succ. generalize (of_nat_nonneg k). lra. }
    exists (w (S k) u + s). split; [now apply in_map, Half|].
    lapply (Line _ _ (of_nat_nonneg (S k)) (of_nat_nonneg b)); [lra|].
    destruct Cases as [->|]; auto using of_nat_succ.
  Qed.

  Lemma nat_above q : exists n, q <= of_nat n.
  Proof.
    exists (Z.to_nat (Qceiling q)). eapply Qle_trans; [apply Qle_ceiling|].
    unfold of_nat. rewrite <- Zle_Qle. lia.
  Qed.

  Lemma grows_at_any_slope slope : exists C, grows slope C.
  Proof.
    assert (Rounds : forall j, exists steep C,
      steep == of_nat j * ((8 - alpha) * (1 # 4)) /\ 0 <= C /\ grows steep C).
    { induction j as [|j (steep & C & Steep & Sign & Grows)].
      - exists 0, 0. change (of_nat 0) with 0. repeat split; [lra..|].
        intros w k u (s & ? & ?)%some_way _. exists s. split; [easy|lra].
      - destruct (grows_faster steep C) as (C' & ? & Faster); auto;
          [generalize (of_nat_nonneg j); nra|].
        exists (steep + (8 - alpha) * (1 # 4)), C'. split; [|easy]. rewrite of_nat_succ. lra. }
    destruct (nat_above (slope / ((8 - alpha) * (1 # 4)))) as [j Enough].
    destruct (Rounds j) as (steep & C & Steep & _ & Grows). exists C.
    assert (slope <= steep).
    { rewrite Steep, <- (Qmult_div_r slope ((8 - alpha) * (1 # 4))) by lra. nra. }
    intros w k u Good Heavy. destruct (Grows w k u Good Heavy) as (s & ? & ?). exists s.
    split; [easy|]. generalize (of_nat_nonneg k). nra.
  Qed.

  (** No way is dearer than 16 times the height, so the slope 17 is too much. *)
  Theorem no_good_weights : exists n, forall w u, ~ good w n u.
  Proof.
    destruct (grows_at_any_slope 17) as [C Grows], (nat_above (C + 16)) as [k Tall].
    exists (S k). intros w u (_ & _ & Pairs & Left & Right).
    pose proof (of_nat_succ k) as Height. pose proof (of_nat_nonneg k).
    assert (exists v, good w k v /\
      forall s, In s (ways w k v) -> of_nat (S k) <= s <= 16 * of_nat (S k)) as (v & Good & Range).
    { destruct (some_way _ _ _ Left) as (l & L & ?), (some_way _ _ _ Right) as (r & R & ?).
      pose proof (good_sign _ _ _ Left). pose proof (good_sign _ _ _ Right).
      destruct (find (fun s => less s (of_nat (S k))) (ways w k u)) as [t|] eqn:Cheap.
      - apply find_some in Cheap as [I ?%less_iff]. exists (u + 2 ^ k)%nat. split; auto.
        intros s J. generalize (Pairs t s I J), (Pairs l s L J). nra.
      - exists u. split; auto. intros s I. generalize (Pairs s r I R).
        apply (find_none _ _ Cheap), not_true_iff_false in I. rewrite less_iff in I. nra. }
    destruct (dear_way 17 C w (of_nat (S k)) Grows) with (2 := Good)
      as (s & b & ?%Range & ? & [->|]); [lra|apply Range|lra|].
    generalize (of_nat_nonneg b). nra.
  Qed.
End Tree.
