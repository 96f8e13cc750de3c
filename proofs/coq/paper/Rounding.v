(** Rounding within laminar limits: scale the fractional amounts up to whole ones, colour them, and
    keep the class that earns most. *)

From Outerpaths Require Export Colouring Excess.

Definition rounding_keeps (share : Q) : Prop :=
  forall I L w x, NoDup I -> laminar L ->
  (forall i, In i I -> 0 <= w i /\ 0 <= x i) -> keeps I L x ->
  exists v, (forall i, whole (v i) /\ 0 <= v i) /\ keeps I L v /\
            share * weighted I w x <= weighted I w v.

Lemma above_average (f : nat -> Q) l : exists c, sum f l <= of_nat (length l) * f c.
Proof.
  induction l as [|a l [c IH]]; [now exists O|]. pose proof (of_nat_nonneg (length l)).
  destruct (Qlt_le_dec (f c) (f a)); [exists a|exists c]; simpl; rewrite of_nat_succ; nra.
Qed.

Lemma best_class k I L w z : (2 <= k)%nat -> NoDup I -> laminar L ->
  (forall i, In i I -> whole (z i) /\ 0 <= z i) ->
  (forall l, In l L -> load I z (side l) <= of_nat (allowance k (most l))) ->
  exists v, (forall i, whole (v i) /\ 0 <= v i) /\ keeps I L v /\
            weighted I w z <= of_nat (4 * k - 5) * weighted I w v.
Proof.
  intros Two Once Laminar Amounts Load.
  destruct (colouring k I L z) as (part & Parts & Total); auto.
  destruct (above_average (fun c => weighted I w (part c)) (seq 0 (4 * k - 5))) as [c Best].
  exists (part c). destruct (Parts c). split; [|split]; trivial. rewrite seq_length in Best.
  eapply Qle_trans, Best. unfold weighted. rewrite sum_swap. apply sum_le. intros i Listed.
  rewrite sum_scale, Total by easy. apply Qle_refl.
Qed.

Lemma allowance_covers k u : (2 <= k)%nat -> of_nat k * of_nat u <= of_nat (allowance k u).
Proof. rewrite <- of_nat_mult, <- of_nat_le. destruct u; unfold allowance; lia. Qed.

Lemma common_denominator (x : nat -> Q) I :
  exists k, (2 <= k)%nat /\ forall i, In i I -> whole (of_nat k * x i).
Proof.
  induction I as [|j I (k & Two & Whole)]; [now exists 2%nat|].
  exists (Pos.to_nat (Qden (x j)) * k)%nat. split; [nia|]. intros i Listed. rewrite of_nat_mult.
  destruct Listed as [->|[n E]%Whole].
  - exists (Z.of_nat k * Qnum (x i))%Z. unfold of_nat. rewrite positive_nat_Z.
    destruct (x i) as [n d]. rewrite (Qmake_Qdiv n d) at 2. simpl. push_Z. now field.
  - rewrite <- Qmult_assoc, E. apply whole_mult; apply whole_Z.
Qed.

(** Chekuri, Mydlarz and Shepherd's rounding: scale by the common denominator. *)
Theorem rounding_keeps_a_quarter : rounding_keeps (1 # 4).
Proof.
  intros I L w x Once Laminar Sign Keeps. destruct (common_denominator x I) as (k & Two & Whole).
  assert (K : 2 <= of_nat k) by now apply (of_nat_le 2).
  destruct (best_class k I L w (fun i => of_nat k * x i)) as (v & Amounts & ? & Gain); auto.
  - intros i Listed. split; auto. apply Sign in Listed. nra.
  - intros l ?%Keeps. rewrite load_scale. eapply Qle_trans, allowance_covers, Two. nra.
  - exists v. do 2 (split; [easy|]). rewrite weighted_scale in Gain.
    assert (of_nat (4 * k - 5) <= 4 * of_nat k)
      by (rewrite <- (of_nat_mult 4); apply of_nat_le; lia).
    assert (0 <= weighted I w v) by (apply sum_nonneg; intros i ?%Sign; destruct (Amounts i); nra).
    nra.
Qed.

(** Scale by 4 and round with an excess of 2, which is just what 11 colours forgive. *)
Theorem rounding_keeps_4_elevenths : rounding_keeps (4 # 11).
Proof.
  intros I L w x Once Laminar Sign Keeps.
  pose (fourfold l := {| side := side l; most := 4 * most l |}).
  destruct (round_with_excess_2 I w Once (map fourfold L) (fun i => 4 * x i))
    as (z & Whole & Near & Gain & Excess).
  { intros ? ? (l & <- & ?)%in_map_iff (m & <- & ?)%in_map_iff. now apply (Laminar l m). }
  { intros ? (l & <- & ?%Keeps)%in_map_iff. cbn [side most fourfold].
    rewrite load_scale, of_nat_mult. change (of_nat 4) with 4. lra. }
  destruct (best_class 4 I L w z) as (v & ? & ? & Best); auto.
  - intros i Listed. split; auto. eapply Qle_trans, Near, Listed. apply (down_greatest _ 0).
    apply Sign in Listed. push_Z. lra.
  - intros l Listed. generalize (Keeps l Listed), (Excess _ (in_map fourfold _ _ Listed)).
    cbn [side most fourfold]. destruct (most l) as [|u].
    + intros Empty _. rewrite <- (sum_zero (fun _ => 0) I) by easy. apply sum_le. intros i J.
      destruct (across _ i) eqn:Across; [|easy].
      eapply Qle_trans, up_least; [now apply Near|apply (whole_Z 0)|].
      apply (amount_le_load I x) in Across; [|apply Sign|easy]. change (of_nat 0) with 0 in Empty.
      lra.
    + intros _. replace (allowance 4 (S u)) with (4 * S u + 2)%nat by (unfold allowance; lia).
      now rewrite of_nat_plus.
  - exists v. do 2 (split; [easy|]). rewrite weighted_scale in Gain.
    change (of_nat (4 * 4 - 5)) with 11 in Best. lra.
Qed.
