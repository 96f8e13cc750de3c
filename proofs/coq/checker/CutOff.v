(** A [lower_bound] with [cut_off]: no edge that leaves a set can carry a path of some request. *)

From Outerpaths Require Export Goals.

Lemma path_leaves (X : node -> bool) {A s t way} : path A s t way -> X s = true -> X t = false ->
  exists p, In p way /\ X (fst p) = true /\ X (snd p) = false.
Proof.
  induction 1 as [|s v t rest _ _ IH]; [congruence|]. intros Start End. destruct (X v) eqn:V.
  - destruct (IH eq_refl End) as (p & ? & ?). exists p. simpl. auto.
  - exists (s, v). simpl. auto.
Qed.

Lemma some_edge_leaves {G R P S r flows f} (X : node -> bool) :
  well_formed G -> solution_under G R P S -> In (r, flows) S -> In f flows ->
  X (fst (terminals r)) = true -> X (snd (terminals r)) = false ->
  exists p, X (fst p) = true /\ X (snd p) = false /\ 0 < along R (links G) p /\
            (unsplittable R = true -> inject_Z (count r) <= along R (links G) p).
Proof.
  intros Formed Sol I J Start End.
  pose proof (fun g => flow_serves (f := g) (proj1 Sol) I) as Serves. cbn [fst snd] in Serves.
  destruct (Serves f J) as (Path & Amount & _), (path_leaves X Path Start End)
    as (p & K & From & To).
  assert (Fits : sum (fun g => amount g * hits R p (steps g)) flows <= along R (links G) p).
  { eapply Qle_trans, (within_capacity Formed Sol); [|congruence]. rewrite along_traffic.
    eapply Qle_trans, term_le_sum, I; [apply Qle_refl|]. intros e E. apply sum_nonneg.
    intros g (_ & ? & _)%(flow_serves (proj1 Sol) E). apply Qmult_le_0_compat, hits_nonneg. lra. }
  assert (Hits : 1 <= hits R p (steps f)).
  { apply whole_positive, hits_witness; [apply whole_sum; intros; apply whole_when|].
    exists p. now rewrite same_ends_refl. }
  exists p. do 2 (split; auto). split.
  - eapply Qlt_le_trans, Fits. eapply Qlt_le_trans, term_le_sum, J; [nra|].
    intros g (_ & ? & _)%Serves. apply Qmult_le_0_compat, hits_nonneg. lra.
  - intros Once. pose proof (fun g => proj1 (proj2 (proj2 Sol)) Once r flows f g I J) as Same.
    rewrite <- (proj2 (Same f J)). eapply Qle_trans, Fits. apply sum_le. intros g L.
    destruct (Serves g L) as (Path' & ? & _), (Same g L) as [[[= E]|[_ E]] _].
    + rewrite <- (path_by_nodes Path Path' E). nra.
    + destruct (path_last Path') as [l Last]. unfold route in E. rewrite Last, rev_unit in E.
      congruence.
Qed.

Definition check_cut_off G R (g : goal) (position : Z) (side : table bool) : bool :=
  let X := member side in
  let r := nth_or no_request (requests G) position in
  let capacity := pool_along R (links G) in
  let in_one_piece := unsplittable R && match g with LeastCongestion => false | _ => true end in
  let is_narrow u := Qle_bool u 0 || in_one_piece && less u (inject_Z (count r)) in
  let leaves p := if directed R then X (fst p) && negb (X (snd p)) else crosses X p in
  has_meaning G R g && (0 <? count r)%Z && X (fst (terminals r)) && negb (X (snd (terminals r))) &&
  forallb (fun e => implb (leaves (ends e)) (is_narrow (get capacity (ends_key R (ends e)))))
    (links G).

Lemma check_cut_off_sound G R P g position side : well_formed G ->
  check_cut_off G R g position side = true -> holds G (NoFullRouting R P g).
Proof.
  unfold check_cut_off. generalize (member side). intros X Formed. set (r := nth_or _ _ _).
  intros [Ends Narrow]%andb_prop.
  apply andb_prop in Ends as [[[_ Count%Z.ltb_lt]%andb_prop Start]%andb_prop End%negb_true_iff].
  intros F w [All Reaches].
  assert (Listed : In r (requests G)).
  { revert Count. unfold r. now apply nth_or_all. }
  pose proof (requests_of_routing (conj All Reaches)) as Requests.
  rewrite <- Requests in Listed. apply in_map_iff in Listed as ([r' flows] & E & I).
  simpl in E. subst r'. destruct flows as [|[k f] flows].
  { pose proof (All _ _ (entry_in_rounds _ I)) as None. rewrite Zlt_Qlt, <- None in Count. easy. }
  assert (Leaves : forall chosen H, chosen k = true -> well_formed H ->
            solution_under H R P (in_rounds chosen F) ->
            exists p, X (fst p) = true /\ X (snd p) = false /\ 0 < along R (links H) p /\
                      (unsplittable R = true -> inject_Z (count r) <= along R (links H) p)).
  { intros chosen H Chosen FormedH Sol.
    apply (some_edge_leaves (f := f) X FormedH Sol (entry_in_rounds chosen I)); auto.
    unfold flows_in. simpl. rewrite Chosen. now left. }
  assert (exists p, X (fst p) = true /\ X (snd p) = false /\ 0 < along R (links G) p /\
            (g <> LeastCongestion -> unsplittable R = true ->
             inject_Z (count r) <= along R (links G) p)) as (p & From & To & Wide & Room).
  { destruct g, Reaches as [Sol Sign].
    - destruct (Leaves _ G eq_refl Formed Sol) as (p & ? & ? & ? & ?). eauto 6.
    - destruct (Leaves _ _ eq_refl (magnified_formed Formed Sign) Sol) as (p & ? & ? & Wide & _).
      rewrite along_magnified in Wide. exists p. repeat split; try easy. nra.
    - destruct (Leaves _ G (Z.eqb_refl k) Formed (Sol k)) as (p & ? & ? & ? & ?). eauto 6. }
  destruct (along_witness R (links G) p) as (e & Check%(checked Narrow) & Same); [lra|].
  replace (if directed R then _ else _) with true in Check.
  - apply orb_prop in Check
      as [Check%Qle_bool_iff|[[Once Goal]%andb_prop Check%less_iff]%andb_prop];
      rewrite pool_along_eq, (along_same _ Same) in Check; [lra|].
    apply (Qlt_not_le _ _ Check), Room, Once. now intros ->.
  - unfold crosses. destruct (same_ends_spec R (ends e) p) as [[->|[-> ->]]|]; simpl;
      rewrite ?From, ?To; now destruct (directed R).
Qed.
