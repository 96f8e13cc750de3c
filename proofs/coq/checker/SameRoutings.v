(** Why --instance is enough under --minimize: the same instances have the same full routings. *)

From Outerpaths Require Export SameInstance Goals.

Definition turned_schedule (H : instance) (F : schedule) : schedule :=
  map (fun '(r, flows, s) => (s, map (fun f => (fst f, turned r s (snd f))) flows))
    (combine F (requests H)).

Lemma turned_in_rounds H chosen F :
  in_rounds chosen (turned_schedule H F) = turned_for H (in_rounds chosen F).
Proof.
  unfold turned_schedule, turned_for. generalize (requests H).
  induction F as [|[r flows] F IH]; intros [|s rest]; try easy. simpl. rewrite IH. do 2 f_equal.
  induction flows as [|f flows IH']; [easy|]. simpl. destruct (chosen (fst f)); simpl; congruence.
Qed.

Lemma turned_rounds H F :
  (length (rounds_used (turned_schedule H F)) <= length (rounds_used F))%nat.
Proof.
  apply NoDup_incl_length; [apply NoDup_nodup|].
  intros k (f & <- & (e & I & J)%in_flat_map)%nodup_In%in_map_iff.
  apply in_map_iff in I as ([[r flows] s] & <- & I%in_combine_l).
  apply in_map_iff in J as (f' & <- & J). apply nodup_In, (in_map fst _ f'), in_flat_map.
  now exists (r, flows).
Qed.

(** * Shares of links *)

Section Shares.
  Variables (R : restrictions) (shares : list (link * Q * Q)) (L : priced).

  Let alike (c d : link * Q) : bool :=
    Qeq_bool (snd c) (snd d) && same_ends R (ends (fst c)) (ends (fst d)).
  Let room (L : priced) (d : link * Q) : Q := sum (fun c => when (alike c d) * size (fst c)) L.
  Let taken (d : link * Q) : Q := sum (fun s => when (alike (fst s) d) * snd s) shares.
  Let is_apart (c : link * Q) : Q := when (negb (is_loop (ends (fst c)))).

  Hypothesis Range : forall e l share, In (e, l, share) shares -> 0 <= share <= size e.
  Hypothesis Sizes : forall c, In c L -> 0 <= size (fst c).
  Hypothesis Same : forall d, no_loop (ends (fst d)) -> room (map fst shares) d == room L d.

  (** The links of one pair and one length are all filled to the same part as before. *)
  Definition share_of (c : link * Q) : Q := is_apart c * (taken c / room L c) * size (fst c).

  Lemma taken_range d : is_loop (ends (fst d)) = false -> 0 <= taken d <= room L d.
  Proof.
    intros NoLoop%Pos.eqb_neq. rewrite <- (Same d NoLoop). unfold room. rewrite sum_map.
    split; [apply sum_nonneg|apply sum_le]; intros [[e l] share] ?%Range; cbn [fst snd];
      destruct (alike _ _); cbn [when]; lra.
  Qed.

  Lemma share_range c : In c L -> 0 <= share_of c <= size (fst c).
  Proof.
    intros Size%Sizes. unfold share_of, is_apart.
    destruct (is_loop _) eqn:Loop; cbn [when negb]; [lra|]. apply taken_range in Loop.
    enough (0 <= taken c / room L c <= 1) by nra. destruct (Qlt_le_dec 0 (room L c)).
    - split; [apply Qle_shift_div_l|apply Qle_shift_div_r]; lra.
    - setoid_replace (taken c) with 0 by lra. unfold Qdiv. lra.
  Qed.

  Lemma alike_iff c d : alike c d = true <->
    snd c == snd d /\ ends_key R (ends (fst c)) = ends_key R (ends (fst d)).
  Proof. unfold alike. now rewrite andb_true_iff, Qeq_bool_iff, same_ends_key, Pos.eqb_eq. Qed.

  Lemma shares_move (f : link * Q -> Q) :
    (forall c d, snd c == snd d -> same_ends R (ends (fst c)) (ends (fst d)) = true ->
       f c == f d) ->
    sum (fun c => f c * share_of c) L
    == sum (fun s => f (fst s) * (is_apart (fst s) * snd s)) shares.
  Proof.
    intros Even.
    transitivity (sum (fun c => sum (fun s =>
      f (fst s) * is_apart (fst s) * snd s / room L (fst s)
      * (when (alike c (fst s)) * size (fst c))) shares) L).
    - apply sum_ext. intros c _.
      transitivity (f c * is_apart c / room L c * size (fst c) * taken c);
        [unfold share_of, Qdiv; ring|].
      unfold taken. rewrite <- sum_scale. apply sum_ext. intros [d share] _. cbn [fst snd].
      replace (alike d c) with (alike c d)
        by (apply eq_true_iff_eq; rewrite !alike_iff; intuition (congruence || lra)).
      destruct (alike c d) eqn:Alike; cbn [when]; [|lra].
      assert (Room : room L c == room L d).
      { apply sum_ext. intros b _. replace (alike b c) with (alike b d); [easy|].
        apply alike_iff in Alike as [? ?]. apply eq_true_iff_eq. rewrite !alike_iff.
        intuition (congruence || lra). }
      apply andb_prop in Alike as [Length%Qeq_bool_iff Ends]. unfold is_apart.
      rewrite Room, (Even c d Length Ends), (is_loop_same Ends). unfold Qdiv. ring.
    - rewrite sum_swap. apply sum_ext. intros [[e l] share] I. rewrite sum_scale. cbn [fst snd].
      fold (room L (e, l)). unfold is_apart. cbn [fst].
      destruct (is_loop (ends e)) eqn:Loop; cbn [when negb]; [unfold Qdiv; ring|].
      destruct (Qlt_le_dec 0 (room L (e, l))); [field; lra|].
      enough (share == 0) as -> by (unfold Qdiv; ring).
      pose proof (taken_range (e, l) Loop). pose proof (Range _ _ _ I).
      enough (share <= taken (e, l)) by lra. eapply Qle_trans, term_le_sum, I.
      + cbn [fst snd]. rewrite (proj2 (alike_iff (e, l) (e, l))) by easy. simpl. lra.
      + intros [[e' l'] share'] ?%Range. cbn [fst snd]. destruct (alike _ _); cbn [when]; lra.
  Qed.
End Shares.

Lemma length_transfers R G lengths H its_lengths S S' v :
  well_formed H -> (forall l, In l lengths -> 0 <= l) ->
  holds G (SameLengths R lengths H its_lengths) ->
  (forall p, along R (traffic S') p == along R (traffic S) p) ->
  length_at_most G R lengths S v -> length_at_most H R its_lengths S' v.
Proof.
  intros Formed Signs Same Traffic (shares & Links & Range & Cover & Cost).
  set (L := combine (links H) its_lengths).
  assert (Sizes : forall c, In c L -> 0 <= size (fst c))
    by (intros [e l] I%in_combine_l; now apply Formed).
  assert (Room : forall G lengths d,
    sum (fun c => when (Qeq_bool (snd c) (snd d) && same_ends R (ends (fst c)) (ends (fst d)))
                  * size (fst c)) (combine (links G) lengths)
    == along R (links_of_length (snd d) G lengths) (ends (fst d))).
  { intros. unfold along, links_of_length. rewrite sum_map, sum_filter. apply sum_ext. intros c _.
    destruct (Qeq_bool _ _), (same_ends _ _ _); simpl; lra. }
  assert (Alike := fun d => Same (snd d) (ends (fst d : link))).
  setoid_rewrite <- Room in Alike. rewrite <- Links in Alike.
  pose proof (shares_move R shares L Range Alike) as Move.
  pose proof (share_range R shares L Range Sizes Alike) as Within. cbv beta in Move.
  exists (map (fun c => (c, share_of R shares L c)) L). split; [|split; [|split]].
  - rewrite map_map. apply map_id.
  - intros e l share (c & [= -> <-] & I)%in_map_iff. exact (Within _ I).
  - intros p NoLoop. rewrite Traffic. apply (Qle_trans _ _ _ (Cover p NoLoop)).
    unfold along. rewrite !sum_map.
    rewrite (sum_ext _ (fun c => when (same_ends R (ends (fst c)) p) * share_of R shares L c) L),
      Move.
    + apply sum_le. intros [[e l] share] _. cbn [fst snd resized ends size].
      destruct (same_ends R (ends e) p) eqn:Ends; cbn [when]; [|lra].
      rewrite (is_loop_same Ends). apply Pos.eqb_neq in NoLoop. unfold is_loop. rewrite NoLoop.
      simpl. lra.
    + intros c d _ Ends. now rewrite (same_ends_left _ Ends).
    + intros [e l] _. cbn [fst resized ends size]. destruct (same_ends _ _ _); cbn [when]; lra.
  - rewrite sum_map, (sum_ext _ (fun c => snd c * share_of R shares L c)), Move; auto;
      [|now intros []].
    eapply Qle_trans, Cost. apply sum_le. intros [[e l] share] I. pose proof (Range _ _ _ I).
    apply (in_map fst) in I. rewrite Links in I. apply in_combine_r, Signs in I. cbn [fst snd].
    destruct (is_loop _); cbn [when negb]; nra.
Qed.

(** * Full routings *)

(** [g] is a goal for [G], and [h] is the same goal for [H]. *)
Definition same_goal_for (R : restrictions) (G : instance) (g : goal) (H : instance) (h : goal) :=
  match g, h with
  | LeastLength lengths, LeastLength its_lengths =>
      holds G (SameLengths R lengths H its_lengths) /\
      forall l, In l (lengths ++ its_lengths) -> 0 <= l
  | _, _ => g = h
  end.

Lemma routing_transfers R G g H h P F v :
  well_formed H -> same_instance R G H -> same_goal_for R G g H h ->
  reaches G R P g F v -> reaches H R P h (turned_schedule H F) v.
Proof.
  intros Formed Same Goal Reaches. unfold reaches, all_rounds. rewrite turned_in_rounds. split.
  { pose proof (requests_of_routing Reaches) as Requests. destruct Same as (_ & _ & Each).
    rewrite <- Requests, <- (requests_in_rounds (fun _ => true)) in Each.
    pose proof (proj1 Reaches) as All. unfold all_rounds, turned_for in *. revert All Each.
    generalize (in_rounds (fun _ => true) F) (requests H). clear.
    induction p as [|[r flows] S IH]; intros rs All Each; [easy|].
    inversion Each as [|? s ? rest (_ & _ & Count) Rest]; subst. intros s' flows' [[= <- <-]|I].
    - rewrite served_turned, <- Count. apply All. now left.
    - refine (IH rest _ Rest _ _ I). intros ? ? ?. apply All. now right. }
  destruct Reaches as [_ Reaches], g as [lengths| |], h as [its_lengths| |], Reaches as [Sol Value];
    try discriminate Goal; split; auto.
  - now apply (solution_transfers R G).
  - destruct Goal as [Lengths Signs]. revert Value. apply length_transfers; auto with datatypes.
    intros p. now apply (traffic_turned R G H P).
  - apply (solution_transfers R (magnified v G) (magnified v H)), Sol.
    destruct Same as (Nodes & Links & Requests). do 2 (split; auto). intros p NoLoop.
    now rewrite !along_magnified, Links.
  - intros k. rewrite turned_in_rounds. now apply (solution_transfers R G).
  - eapply Qle_trans, Value. rewrite <- Zle_Qle. apply inj_le, turned_rounds.
Qed.

(** So a value, a bound, an optimum or a ratio that is proved of a certificate's instance is true of
    the caller's. *)
Theorem same_instance_same_routings R G g H h P :
  well_formed G -> well_formed H -> same_instance R G H -> same_goal_for R G g H h ->
  forall v, (exists F, reaches G R P g F v) <-> (exists F, reaches H R P h F v).
Proof.
  intros FormedG FormedH Same Goal v. split; intros [F Reaches]; eexists.
  - exact (routing_transfers _ _ _ _ _ _ _ _ FormedH Same Goal Reaches).
  - refine (routing_transfers _ _ _ _ _ _ _ _ FormedG (same_instance_sym _ _ _ Same) _ Reaches).
    destruct g, h; try easy. destruct Goal as [Lengths Signs]. split.
    + intros l p NoLoop. symmetry. now apply Lengths.
    + intros l [I|I]%in_app_or; auto with datatypes.
Qed.
