(** The colouring behind Theorem 3.1. For k >= 2, units that load each limit of capacity u >= 1
    by at most k u + k - 2 split into 4 k - 5 classes that each keep all the limits.

    The tips of the units lie in bins of at most 2 k - 2, and units that share a bin get different
    colours. At an innermost limit we set aside the units that lie wholly inside it, pack the other
    tips inside it into u bins, and go on to the next limit. On the way back, a unit that was set
    aside shares its two bins with at most 4 k - 6 others, so a colour is free for it. *)

From Coq Require Import ZifyBool.
From Outerpaths Require Export Laminar.

Definition allowance (k u : nat) : nat := match u with O => O | _ => k * u + k - 2 end.

Section Bins.
  Local Open Scope nat_scope.
  Variables (k n : nat) (owner : nat -> nat).
  Hypothesis Two : 2 <= k.

  (** The units are numbered, and [owner] gives the request of each. *)
  Let units := seq 0 n.
  Let tips := list_prod units [true; false].
  Let colours := 4 * k - 5.

  Definition small (present : tip -> bool) (bin : tip -> nat) : Prop :=
    forall p, number (fun x => present x && (bin x =? p)) tips <= 2 * k - 2.

  (** Take bins in order until they hold k tips, unless one does so alone. *)
  Lemma fill_one_bin present bin : small present bin -> k <= number present tips ->
    exists chosen, k <= number (fun x => present x && chosen (bin x)) tips <= 2 * k - 2.
  Proof.
    intros Small Many. pose (first t x := present x && (bin x <? t)).
    assert (Reach : k <= number (first (S (list_max (map bin tips)))) tips).
    { eapply Nat.le_trans, number_le; [exact Many|]. intros x I%(in_map bin).
      apply (proj1 (Forall_forall _ _) (proj1 (list_max_le _ _) (le_n _))) in I. unfold first.
      lia. }
    induction (S _) as [|t IH] in Reach.
    - destruct (proj1 (number_witness (first 0) tips)) as (x & _ & ?); unfold first in *; lia.
    - destruct (le_lt_dec k (number (first t) tips)); auto.
      destruct (le_lt_dec k (number (fun x => present x && (bin x =? t)) tips)).
      + exists (fun p => p =? t). auto.
      + exists (fun p => p <? S t). split; auto. fold (first (S t)).
        rewrite (number_parts _ (first t) (fun x => present x && (bin x =? t))); [lia|].
        intros x. unfold first. lia.
  Qed.

  Lemma pack bin u : forall present, small present bin -> number present tips <= allowance k u ->
    exists merged, small present (fun x => merged (bin x)) /\
                   forall x, In x tips -> present x = true -> merged (bin x) < u.
  Proof.
    induction u as [|u IH]; intros present Small Few.
    { exists (fun p => p). split; auto. intros x I Present.
      enough (0 < number present tips) by (simpl in Few; lia). apply number_witness. eauto. }
    destruct (le_lt_dec (number present tips) (2 * k - 2)) as [All|More].
    { exists (fun _ => 0). split; [|lia]. intros p. rewrite <- All. apply number_le. lia. }
    destruct (fill_one_bin present bin) as (chosen & Full); [easy|lia|].
    pose (rest x := present x && negb (chosen (bin x))).
    destruct (IH rest) as (merged & Small' & Range).
    - intros p. rewrite <- (Small p). apply number_le. unfold rest. lia.
    - rewrite (number_parts _ (fun x => present x && chosen (bin x)) rest) in Few, More
        by (unfold rest; lia).
      destruct u; unfold allowance in *; lia.
    - exists (fun p => if chosen p then 0 else S (merged p)). unfold rest in *. split.
      + intros [|p]; [rewrite <- (proj2 Full)|rewrite <- (Small' p)];
          apply number_le; intros x _; destruct (chosen (bin x)); lia.
      + intros x I. specialize (Range x I). destruct (chosen (bin x)); lia.
  Qed.

  Definition proper (live : nat -> bool) (bin : tip -> nat) (colour : nat -> nat) : Prop :=
    (forall i, colour i < colours) /\
    forall i j a b, i < n -> j < n -> live i = true -> live j = true ->
      bin (i, a) = bin (j, b) -> colour i = colour j -> i = j.

  Lemma proper_fewer (few many : nat -> bool) bin colour :
    (forall i, i < n -> few i = true -> many i = true) ->
    proper many bin colour -> proper few bin colour.
  Proof. intros Sub [Range Differ]. split; auto. intros i j a b ? ? ? ?. apply Differ; auto. Qed.

  Lemma in_tips i b : In (i, b) tips <-> i < n.
  Proof. unfold tips, units. rewrite in_prod_iff, in_seq. destruct b; simpl; intuition lia. Qed.

  Lemma missing (barred : list nat) m : length barred < m -> exists c, c < m /\ ~ In c barred.
  Proof.
    intros Few.
    destruct (Forall_Exists_dec _ (fun c => in_dec Nat.eq_dec c barred) (seq 0 m)) as [All|Some].
    - rewrite Forall_forall in All. apply (NoDup_incl_length (seq_NoDup m 0)) in All.
      rewrite seq_length in All. lia.
    - apply Exists_exists in Some as (c & []%in_seq & ?). eauto.
  Qed.

  Lemma free_colour live bin (colour : nat -> nat) i :
    small (fun x => live (fst x)) bin -> i < n -> live i = true ->
    exists c, c < colours /\
      forall j a b, j < n -> live j = true -> j <> i -> bin (i, a) = bin (j, b) -> colour j <> c.
  Proof.
    intros Small I Live.
    pose (shares a x := live (fst x) && (bin x =? bin (i, a)) && negb (fst x =? i)).
    assert (Few : forall a, number (shares a) tips < 2 * k - 2).
    { intros a. eapply Nat.lt_le_trans, (Small (bin (i, a))).
      apply number_lt with (i, a); [|now apply in_tips| |]; unfold shares; cbn [fst]; lia. }
    destruct (missing (map (fun x => colour (fst x))
                           (filter (shares true) tips ++ filter (shares false) tips)) colours)
      as (c & ? & Free).
    { rewrite map_length, app_length. generalize (Few true), (Few false). unfold number. lia. }
    exists c. split; auto. intros j a b J Live' Other Same <-. apply Free, in_map_iff.
    exists (j, b). rewrite in_app_iff, !filter_In, in_tips. unfold shares. cbn [fst].
    destruct a; lia.
  Qed.

  (** A proper colouring of some of the live units extends to all of them, one at a time. *)
  Lemma extend kept live bin colour :
    small (fun x => live (fst x)) bin -> subset kept live -> proper kept bin colour ->
    exists colour', proper live bin colour' /\ forall i, kept i = true -> colour' i = colour i.
  Proof.
    intros Small Sub Proper.
    pose (upto t i := kept i || live i && (i <? t)).
    assert (Live : forall t i, upto t i = true -> live i = true).
    { now intros t i [?%Sub|[]%andb_prop]%orb_prop. }
    assert (Earlier : forall t i, i <> t -> upto (S t) i = true -> upto t i = true).
    { clear. unfold upto. lia. }
    assert (Upto : forall t, t <= n -> exists colour',
      proper (upto t) bin colour' /\ forall i, kept i = true -> colour' i = colour i).
    { induction t as [|t IH]; intros T.
      { exists colour. split; auto. revert Proper. apply proper_fewer. clear. unfold upto. lia. }
      destruct IH as (old & Old & Agree); [lia|]. destruct (live t && negb (kept t)) eqn:New.
      - apply andb_prop in New as [? New%negb_true_iff]. destruct Old as [Range Differ].
        destruct (free_colour live bin old t) as (c & ? & Free); auto.
        exists (fun i => if i =? t then c else old i). repeat split.
        + intros i. now destruct (i =? t).
        + intros i j a b I J ? ? Same.
          destruct (Nat.eqb_spec i t) as [->|], (Nat.eqb_spec j t) as [->|]; intros E;
            [easy|destruct (Free j a b)|destruct (Free i b a)|apply (Differ i j a b)]; eauto.
        + intros i Kept. destruct (Nat.eqb_spec i t) as [->|]; [congruence|auto].
      - exists old. split; auto. revert Old. apply proper_fewer. intros i _.
        destruct (Nat.eq_dec i t) as [->|]; auto. clear - New. unfold upto. lia. }
    destruct (Upto n) as (colour' & All & Agree); auto.
    exists colour'. split; auto. revert All. apply proper_fewer. clear. unfold upto. lia.
  Qed.

  Let within (l : limit) (x : tip) : bool := side l (owner (fst x), snd x).

  Lemma number_tips (f : tip -> bool) g :
    (forall i, Nat.b2n (f (i, true)) + Nat.b2n (f (i, false)) = Nat.b2n (g i)) ->
    number f tips = number g units.
  Proof.
    intros H. unfold tips, number. clear - H. induction units as [|i l IH]; simpl; [easy|].
    specialize (H i). destruct (f (i, true)), (f (i, false)), (g i); simpl in *; lia.
  Qed.

  Lemma colour_bins L : inner_first L -> forall live bin, small (fun x => live (fst x)) bin ->
    (forall l x y, In l L -> bin x = bin y -> within l x = within l y) ->
    (forall l, In l L ->
       number (fun i => live i && across (within l) i) units <= allowance k (most l)) ->
    exists colour, proper live bin colour /\ forall l c, In l L ->
      number (fun i => live i && across (within l) i && (colour i =? c)) units <= most l.
  Proof.
    induction L as [|l L IH]; [intros _|intros [Inner Sorted]]; intros live bin Small Whole Load.
    { destruct (extend (fun _ => false) live bin (fun _ => 0)) as (colour & ? & _); try easy.
      - split; lia.
      - now exists colour. }
    assert (Unsplit : forall m x y, In m L ->
      within l x = true -> within l y = true -> within m x = within m y).
    { unfold within. intros m x y [H|H]%Inner X Y. all: now rewrite (H _ X), (H _ Y). }
    pose (kept i := live i && negb (within l (i, true) && within l (i, false))).
    destruct (pack bin (most l) (fun x => kept (fst x) && within l x)) as (merged & Packed & Range).
    { intros p. rewrite <- (Small p). apply number_le. unfold kept. lia. }
    { rewrite <- (Load l) by now left. apply Nat.eq_le_incl, number_tips.
      intros i. unfold kept, across. cbn [fst]. lia. }
    (* The new bins have even numbers, and the old ones odd numbers. *)
    pose (bin' x := if within l x then 2 * merged (bin x) else 2 * bin x + 1).
    destruct (IH Sorted kept bin') as (first & [Colours Differ] & Kept).
    { intros p. destruct (Nat.Even_or_Odd p) as [[q ->]|[q ->]];
        [rewrite <- (Packed q)|rewrite <- (Small q)];
        apply number_le; intros x _; unfold bin', kept; destruct (within l x); lia. }
    { intros m x y M. unfold bin'. destruct (within l x) eqn:X, (within l y) eqn:Y; try lia; auto.
      intros E. apply Whole; [now right|lia]. }
    { intros m M. rewrite <- (Load m) by now right. apply number_le. unfold kept. lia. }
    destruct (extend kept live bin first) as (colour & Proper & Agree);
      [easy|now intros i []%andb_prop| |].
    { split; auto. intros i j a b ? ? ? ? Same. apply (Differ i j a b); auto.
      unfold bin'. now rewrite Same, (Whole l _ _ (or_introl eq_refl) Same). }
    exists colour. split; auto. intros m c [<-|M].
    - pose (inner i := (i, within l (i, true))).
      assert (Inside : forall i, live i && across (within l) i && (colour i =? c) = true ->
        kept i = true /\ within l (inner i) = true /\ first i = c).
      { intros i. specialize (Agree i). unfold across, inner, kept in *.
        destruct (within l (i, true)) eqn:E; rewrite ?E; lia. }
      apply number_slots with (slot := fun i => merged (bin (inner i))); [apply seq_NoDup| |].
      + intros i []%in_seq ?%Inside. apply Range; [now apply in_tips|]. cbn [fst inner]. lia.
      + intros i j []%in_seq []%in_seq (? & X & ?)%Inside (? & Y & ?)%Inside Same.
        apply (Differ i j (within l (i, true)) (within l (j, true))); auto; [|congruence].
        fold (inner i) (inner j). unfold bin'. now rewrite X, Y, Same.
    - rewrite <- (Kept m c M). apply number_le. intros i _.
      generalize (Agree i), (Unsplit m (i, true) (i, false) M). unfold kept, across. lia.
  Qed.

  (** At the start each tip has a bin of its own. *)
  Lemma colour_units L : laminar L ->
    (forall l, In l L ->
       number (fun i => across (side l) (owner i)) units <= allowance k (most l)) ->
    exists colour, (forall i, colour i < colours) /\ forall l c, In l L ->
      number (fun i => across (side l) (owner i) && (colour i =? c)) units <= most l.
  Proof.
    intros (M & Sorted & Same)%laminar_sorted. setoid_rewrite <- Same. intros Load.
    pose (bin (x : tip) := 2 * fst x + Nat.b2n (snd x)).
    destruct (colour_bins M Sorted (fun _ => true) bin) as (colour & [? _] & ?); eauto.
    - intros p. rewrite (number_tips _ (fun i => (2 * i =? p) || (2 * i + 1 =? p)))
        by (unfold bin; cbn [fst snd]; lia).
      apply number_slots with (slot := fun _ => 0); [apply seq_NoDup|lia..].
    - intros l [i a] [j b] _ E. unfold bin in E. cbn [fst snd] in E. do 2 f_equal; lia.
  Qed.
End Bins.

(** The same for whole amounts [z] of the requests [I]. Class [c] has [part c i] of request [i]. *)
Theorem colouring k I L z : (2 <= k)%nat -> NoDup I -> laminar L ->
  (forall i, In i I -> whole (z i) /\ 0 <= z i) ->
  (forall l, In l L -> load I z (side l) <= of_nat (allowance k (most l))) ->
  exists part : nat -> nat -> Q,
    (forall c, keeps I L (part c) /\ forall i, whole (part c i) /\ 0 <= part c i) /\
    forall i, In i I -> sum (fun c => part c i) (seq 0 (4 * k - 5)) == z i.
Proof.
  intros Two Once Laminar Amounts Load.
  pose (owners := flat_map (fun i => repeat i (to_nat (z i))) I).
  pose (owner j := nth j owners O). pose (units := seq 0 (length owners)).
  assert (Units : forall test, of_nat (number (fun j => test (owner j)) units)
                               == sum (fun i => if test i then z i else 0) I).
  { intros test. rewrite number_sum, <- (sum_map (fun i => if test i then 1 else 0)).
    unfold owner, units. rewrite map_positions. unfold owners. rewrite sum_flat_map.
    apply sum_ext. intros i []%Amounts. rewrite sum_repeat, of_to_nat by easy.
    destruct (test i); lra. }
  destruct (colour_units k (length owners) owner Two L Laminar) as (colour & Range & Kept).
  { intros l ?. fold units. rewrite of_nat_le, (Units (across (side l))). now apply Load. }
  exists (fun c i => of_nat (number (fun j => (owner j =? i) && (colour j =? c))%nat units)).
  split; [split|].
  - intros l Listed. eapply Qle_trans, of_nat_le, (Kept l c Listed). fold units.
    pose (counted i j := if across (side l) i && (colour j =? c)%nat then 1 else 0).
    rewrite number_sum. apply Qle_trans with
      (sum (fun i => sum (fun j => if (owner j =? i)%nat then counted i j else 0) units) I).
    + apply sum_le. intros i _. unfold counted. destruct (across (side l) i).
      * rewrite number_sum. apply sum_le. intros j _. now destruct (_ =? _)%nat, (_ =? _)%nat.
      * apply sum_nonneg. intros j _. now destruct (_ =? _)%nat.
    + rewrite sum_swap. apply sum_le. intros j [_ J]%in_seq.
      rewrite sum_single; auto using Qle_refl.
      apply (nth_In owners O), in_flat_map in J as (i & ? & E%repeat_spec). unfold owner.
      now rewrite E.
  - split; [apply whole_Z|apply of_nat_nonneg].
  - intros i Listed. rewrite <- (sum_single z I i), <- (Units (Nat.eqb i)), number_sum by easy.
    erewrite sum_ext by (intros; apply number_sum). rewrite sum_swap. apply sum_ext. intros j _.
    rewrite Nat.eqb_sym. destruct (_ =? _)%nat; [|now apply sum_zero].
    apply (sum_single (fun _ => 1)); [apply seq_NoDup|]. apply in_seq. specialize (Range j). lia.
Qed.
