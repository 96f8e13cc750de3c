(** The [congestion] and [partition] sections. Both ask whether demands fit a forest.

    A hint replaces pairs of nodes by walks, and the steps of those walks by further walks, until
    only links are left. Walks may share steps, so the hint stays short in a deep tree. *)

From Outerpaths Require Amounts.
From Outerpaths Require Import Detours.
From Outerpaths Require Export Tree Linear.

(** So many units go from [start] to the last node of [via], through the others. *)
Record rerouted := { start : node; via : list node; moved : Z }.

Record forest_hints := {
  (** Given a forest, and then demands, it proposes how to reroute them. *)
  reroute : list link -> list link -> list rerouted;
  (** Given a forest and demands, it proposes the side of the cut that they load the most. *)
  tightest : list link -> list link -> table bool;
}.

Definition changes : list rerouted -> list link :=
  flat_map (fun w => {| ends := (start w, last (via w) (start w)); size := - inject_Z (moved w) |}
                     :: sized (fun _ => inject_Z (moved w)) (combine (start w :: via w) (via w))).

Definition reroutes (factor : Q) (capacity : sums) (D : list link) (walks : list rerouted) : bool :=
  let all := D ++ changes walks in
  let load := pool all in
  Qle_bool 0 factor && forallb (fun w => 0 <=? moved w)%Z walks &&
  forallb (fun e => is_loop (ends e) ||
                    Qle_bool (pooled load (ends e)) (factor * pooled capacity (ends e))) all.

Lemma walk_is_path l : forall s, path (fun _ => True) s (last l s) (combine (s :: l) l).
Proof.
  induction l as [|v l IH]; intros s; constructor; auto.
  replace (last (v :: l) s) with (last l v); [apply IH|].
  clear. revert v s. induction l as [|w l IH]; intros; [easy|].
  change (last (w :: l) v = last (w :: l) s).
  now rewrite <- !IH.
Qed.

Section Reroutes.
  Context {factor : Q} {L D : list link} {walks : list rerouted}.
  Hypotheses (Sizes : forall e, In e L -> 0 <= size e)
             (Fits : reroutes factor (pool L) D walks = true).

  Lemma moved_sign w : In w walks -> 0 <= inject_Z (moved w).
  Proof.
    destruct (andb_prop _ _ Fits) as [[_ Signs]%andb_prop _]. intros I.
    rewrite <- (Zle_Qle 0). apply Z.leb_le, (checked Signs I).
  Qed.

  Lemma rerouted_fits p : fst p <> snd p -> between (D ++ changes walks) p <= factor * between L p.
  Proof.
    destruct (andb_prop _ _ Fits) as [[Sign%Qle_bool_iff _]%andb_prop Each]. intros Apart.
    destruct (Qlt_le_dec 0 (between (D ++ changes walks) p))
      as [(e & I & Same & _)%between_witness|].
    - apply (checked Each), orb_prop in I as [Loop%Pos.eqb_eq|Less].
      + destruct (same_pair_spec (ends e) p) as [[E|E]|]; try easy;
          rewrite E in Loop; now destruct Apart.
      + now rewrite Qle_bool_iff, !pooled_eq, !(between_same _ _ _ Same) in Less.
    - pose proof (between_nonneg L p Sizes). nra.
  Qed.

  Lemma sum_changes price : sum (fun e => size e * price (ends e)) (changes walks) ==
    sum (fun w => inject_Z (moved w) * (sum price (combine (start w :: via w) (via w))
                                        - price (start w, last (via w) (start w)))) walks.
  Proof.
    unfold changes. rewrite sum_flat_map. apply sum_ext. intros w _.
    generalize (combine (start w :: via w) (via w)).
    intros steps. unfold sized. simpl. rewrite sum_map. simpl. rewrite sum_scale. lra.
  Qed.

  Lemma reroutes_cut X : cut D X <= factor * cut L X.
  Proof.
    assert (Less : cut (D ++ changes walks) X <= cut (scaled factor L ++ scaled 0 []) X).
    { apply cut_le. intros p Apart. eapply Qle_trans; [now apply rerouted_fits|].
      unfold between, scaled. rewrite app_nil_r, sum_map, <- sum_scale.
      apply sum_le. intros e _. simpl.
      destruct (same_pair _ _); lra. }
    rewrite cut_combination in Less. unfold cut at 1 in Less. rewrite sum_app in Less.
    fold (cut D X) (cut (changes walks) X) in Less. enough (0 <= cut (changes walks) X) by lra.
    unfold cut. rewrite (sum_ext _ (fun e => size e * crossing X (ends e)))
      by (intros; unfold crossing; destruct (crosses _ _); lra).
    rewrite sum_changes. apply sum_nonneg. intros w ?%moved_sign.
    destruct (path_crossings X _ _ _ _ (walk_is_path (via w) (start w))) as (n & Sign & ->).
    rewrite Zle_Qle in Sign. push_Z. nra.
  Qed.

  Lemma reroutes_suffice : factor = 1 -> suffices (Amounts.surplus L D).
  Proof.
    intros One. apply suffices_more with (g := fun p => sum (fun w => inject_Z (moved w) *
      (sum (on p) (combine (start w :: via w) (via w)) - on p (start w,
        last (via w) (start w)))) walks).
    - apply suffices_sum. intros w I. apply suffices_times; auto using whole_Z, moved_sign.
      exact (path_suffices _ _ _ _ (walk_is_path _ _)).
    - intros p Less%rerouted_fits. rewrite <- (sum_changes (on p)), <- between_on.
      unfold Amounts.surplus, between in *. rewrite sum_app, One in Less. lra.
  Qed.
End Reroutes.

Definition across (L : list link) (X : node -> bool) : Q :=
  total (fun e => if crosses X (ends e) then size e else 0) L.

Lemma across_eq L X : across L X == cut L X.
Proof. apply total_eq. Qed.

Definition is_spanning (hang : list (node * node) -> rooting)
    (G : instance) (T : list link) : bool :=
  let r := hang (map ends T) in spans (lookup 0%Z (depths r)) (fun v => lookup v (roots r) v) G T.

(** * Congestion *)

Definition with_capacities (G : instance) (pairs : list (node * node)) : list link :=
  sized (pooled (pool (links G))) pairs.

Definition check_congestion hang (h : forest_hints) G
    (pairs : list (node * node)) (side : table bool) v :=
  let T := with_capacities G pairs in
  is_spanning hang G T && reroutes v (pool T) (links G) (reroute h T (links G)) &&
  match T, filter (fun e => crosses (member side) (ends e)) T, side with
  | [], _, Empty => Qeq_bool v 0
  | _, [e], _ => Qeq_bool (across (links G) (member side)) (v * size e)
  | _, _, _ => false
  end.

Lemma capacities_listed G pairs e :
  In e (with_capacities G pairs) -> size e == between (links G) (ends e).
Proof. intros (p & <- & _)%in_map_iff. apply pooled_eq. Qed.

Lemma check_congestion_sound hang h G pairs side v : well_formed G ->
  check_congestion hang h G pairs side v = true -> holds G (Congestion (with_capacities G pairs) v).
Proof.
  unfold check_congestion. generalize (capacities_listed G pairs).
  generalize (with_capacities G pairs).
  intros T Sizes Formed [[Spans%(spans_sound _ _ _ _ Formed) Fits]%andb_prop Attained]%andb_prop.
  do 2 (split; auto). split.
  - refine (reroutes_cut _ Fits). intros e ->%Sizes. apply between_nonneg, Formed.
  - destruct T as [|first rest]; [destruct side; [left; now rewrite <- Qeq_bool_iff|easy]|].
    destruct (filter _ _) as [|e []] eqn:E; try easy. right. exists (member side), e.
    now rewrite <- across_eq, <- Qeq_bool_iff.
Qed.

(** * Partitions *)

Definition check_partition hang (h : forest_hints) G (k : Z) (sets : list request_set) : bool :=
  let T := with_capacities G (one_of_each (fun p => Zpos (pair_key p)) (edge_list G)) in
  let in_forest := listed (map ends T) in
  let capacity := pool (links G) in
  let propose := reroute h T in
  let fit factor D := reroutes factor capacity D (propose D) in
  let ends_at := nth_or (1, 1)%positive (map terminals (requests G)) in
  let n := how_many (requests G) in
  let held := coefficients (flat_map (fun s => multiple (copies s) (members s)) sets) in
  is_spanning hang G T && forallb (fun p => less 0 (pooled in_forest p)) (edge_list G) &&
  fit (inject_Z k) (demands G) &&
  ((k =? 1)%Z || (1 <? k)%Z &&
     let X := member (tightest h T (demands G)) in
     less (inject_Z (k - 1) * across (links G) X) (across (demands G) X)) &&
  forallb (fun s =>
    (1 <=? copies s)%Z &&
    forallb (fun '(i, units) => (0 <=? i) && (i <? n) && (0 <=? units))%Z (members s) &&
    fit 1 (map (fun '(i, units) => {| ends := ends_at i; size := inject_Z units |}) (members s)))
    sets &&
  forallb (fun '(i, r) => fetch 0 held i =? count r)%Z (enumerate (requests G)) &&
  Qle_bool (total (fun s => inject_Z (copies s)) sets) (inject_Z (4 * k)).

Lemma rerouted_is_routable G walks :
  well_formed G -> reroutes 1 (pool (links G)) (demands G) walks = true -> routable G.
Proof.
  intros Formed Fits.
  destruct (Amounts.route_amounts G (Amounts.counts G) Formed) as (S & Sol & Full).
  - intros i I. pose proof (Amounts.counts_nonneg G i Formed I). split; [apply whole_Z|lra].
  - rewrite Amounts.asked_counts. refine (reroutes_suffice _ Fits eq_refl). apply Formed.
  - exists S. split; auto. intros r flows I.
    rewrite <- (Amounts.plan_positions G S (proj1 Sol)) in I.
    apply in_map_iff in I as (i & [= <- <-] & I). now apply Full.
Qed.

Lemma check_partition_sound hang h G k sets :
  well_formed G -> check_partition hang h G k sets = true -> holds G (Partition k sets).
Proof.
  unfold check_partition.
  generalize (with_capacities G (one_of_each (fun p => Zpos (pair_key p)) (edge_list G))).
  intros T Formed. rewrite !andb_true_iff.
  intros ((((((Spans & All) & Fits) & Least) & Sets) & Held) & Few).
  split; [|split; [split|split; [split|]]].
  - exists T. split; [exact (spans_sound _ _ _ _ Formed Spans)|].
    intros p (q & I%(checked All)%less_iff & Same)%edge_list_complete.
    apply listed_witness in I as (? & (e & <- & ?)%in_map_iff & ?). eauto using same_pair_trans.
  - refine (reroutes_cut _ Fits). apply Formed.
  - apply orb_prop in Least as [?%Z.eqb_eq|[?%Z.ltb_lt Over%less_iff]%andb_prop]; auto.
    rewrite !across_eq in Over. eauto.
  - intros s [[?%Z.leb_le Members]%andb_prop Routes]%(checked Sets)%andb_prop.
    assert (Range : forall i units, In (i, units) (members s) ->
              (0 <= i < Z.of_nat (length (requests G)) /\ 0 <= units)%Z).
    { intros i units I%(checked Members). rewrite how_many_length in I. split_checks. lia. }
    split; auto. split; auto. set (D := map _ (members s)) in Routes.
    apply (rerouted_is_routable _ (reroute h T D)).
    + split; [apply Formed|]. intros r ([i units] & <- & []%Range)%in_map_iff. split; auto.
      cbn [weight]. apply Formed, nth_In. lia.
    + replace (demands _) with D; auto. unfold demands. simpl. rewrite map_map. apply map_ext_in.
      intros [i units] []%Range. simpl. f_equal. apply nth_or_map.
      rewrite <- (Z2Nat.id i) at 1 by lia.
      apply enumerate_nth, nth_error_nth'. lia.
  - intros i r <-%enumerate_nth%(checked Held)%Z.eqb_eq. cbv zeta.
    rewrite coefficient_eq. unfold dot.
    rewrite sum_flat_map. apply sum_ext. intros s _. unfold multiple. rewrite sum_map, <- sum_scale.
    apply sum_ext. intros [j units] _. simpl. destruct (j =? _)%Z; simpl; push_Z; lra.
  - now rewrite Qle_bool_iff, total_eq in Few.
Qed.
