(** Under [node_disjoint], a solution that splits units can be made whole, and serve the same units.

    Between two given ends, each route that avoids the direct link carries at most one unit, and
    shares its inner nodes with no other route. So give one unit after another a route of its own,
    or a unit of the direct link, whose capacity is whole. If each takes the cheapest that is left,
    the solution gets no longer. *)

From Coq Require Import Permutation.
From Outerpaths Require Export PaperSpec Tracks Costs.

Lemma along_whole {G} R p : whole_capacities G -> whole (along R (links G) p).
Proof.
  intros W. apply whole_sum. intros e I. destruct (same_ends _ _ _); auto. apply (whole_Z 0).
Qed.

Lemma sum_permutation {A} (f : A -> Q) l m : Permutation l m -> sum f l == sum f m.
Proof. induction 1; simpl; lra. Qed.

Section Whole.
  Variables (G : instance) (R : restrictions) (P : problem) (request_at : Z -> request) (S : plan).
  Hypotheses (Formed : well_formed G) (Whole : whole_capacities G) (Sol : solution_under G R P S).
  Hypothesis Numbered : forall i r flows, In (i, (r, flows)) (enumerate S) -> request_at i = r.
  Hypotheses (Disjoint : node_disjoint R = true) (Splits : unsplittable R = false).
  Variable L : priced.
  Hypotheses (Links : map fst L = links G) (Lengths : forall c, In c L -> 0 <= snd c).

  Let Apart : keeps_apart R S := proj2 (proj2 (proj2 Sol)) Disjoint.
  Let capacity := along R (links G).
  Let passes := passes request_at.
  Let ends_of := ends_of request_at.

  (** Each flow of the solution with its request. *)
  Let trips := flat_map (fun e => map (pair (fst e)) (snd e)) S.
  Let direct (p : node * node) (way : list (node * node)) := existsb (fun q => same_ends R q p) way.

  Lemma in_trips r f : In (r, f) trips -> exists flows, In (r, flows) S /\ In f flows.
  Proof. intros ([? flows] & ? & (? & [= <- ->] & ?)%in_map_iff)%in_flat_map. eauto. Qed.

  Lemma trip_serves {r f} : In (r, f) trips -> serves G P r f.
  Proof. intros (flows & I & J)%in_trips. exact (flow_serves (proj1 Sol) I J). Qed.

  Lemma sum_trips g : sum g trips == sum (fun e => sum (fun f => g (fst e, f)) (snd e)) S.
  Proof. unfold trips. rewrite sum_flat_map. apply sum_ext. intros. now rewrite sum_map. Qed.

  Lemma trips_apart {v r f} : In (r, f) trips -> midway v r f = true ->
    sum (fun c => when (visits v (fst c) (snd c)) * amount (snd c)) trips <= 1 /\
    forall r' f', In (r', f') trips -> visits v r' f' = true ->
      same_route R (route r f) (route r' f').
  Proof.
    intros Trip Inner%(midway_inner (trip_serves Trip)). apply in_trips in Trip as (flows & I & J).
    destruct (Apart _ _ _ _ I J Inner) as [One Same]. split.
    - eapply Qle_trans, One. unfold visiting. rewrite sum_trips, Splits. apply sum_le.
      intros [r' flows'] _. cbn [fst snd]. rewrite sum_when. apply Qle_refl.
    - intros r' f' (? & ? & ?)%in_trips. eauto.
  Qed.

  Lemma trips_fit p :
    no_loop p -> sum (fun c => amount (snd c) * hits R p (steps (snd c))) trips <= capacity p.
  Proof.
    intros NoLoop. eapply Qle_trans, (within_capacity Formed Sol), NoLoop.
    rewrite along_traffic, sum_trips. apply Qle_refl.
  Qed.

  Lemma capacity_nonneg p : 0 <= capacity p.
  Proof. apply sum_nonneg. intros e I. destruct (same_ends _ _ _); [now apply Formed|easy]. Qed.

  Lemma step_has_room {r f q p} :
    In (r, f) trips -> In q (steps f) -> same_ends R q p = true -> no_loop p /\ 1 <= capacity p.
  Proof.
    intros I J Same. destruct (trip_serves I) as (Path & ? & _).
    assert (NoLoop : no_loop p).
    { destruct (path_steps _ _ _ _ _ Path J) as [N _], (same_ends_cases Same) as [->| ->]; auto.
      now intros E%eq_sym. }
    split; auto. apply whole_positive; [now apply along_whole|].
    eapply Qlt_le_trans, trips_fit, NoLoop. eapply Qlt_le_trans, term_le_sum, I.
    - apply Qmult_lt_0_compat; auto. apply hits_witness. eauto.
    - intros [r' f'] (_ & ? & _)%trip_serves. pose proof (hits_nonneg R p (steps f')). simpl. nra.
  Qed.

  (** A track lies within a flow, in either direction, and avoids the direct link. *)
  Definition follows (t : track) (r : request) (f : flow) : Prop :=
    In (r, f) trips /\ same_ends R (terminals r) (ends_of t) = true /\
    direct (terminals r) (steps f) = false /\
    forall p, In p (way t) -> exists q, In q (steps f) /\ same_ends R q p = true.

  Lemma follows_inner {t r f v} : follows t r f -> passes v t = true -> midway v r f = true.
  Proof.
    intros (I & Same & _ & Within) [(p & J & End)%existsb_exists NoEnd]%andb_prop.
    unfold midway. rewrite (is_end_same _ Same). apply andb_true_intro, conj; auto.
    destruct (Within p J) as (q & K & Step), (trip_serves I) as [Path _].
    apply visits_iff, (path_nodes Path K). rewrite (is_end_same _ Step). unfold is_end.
    now rewrite End, orb_true_r.
  Qed.

  (** Each step but the direct one enters or leaves an inner node. *)
  Lemma step_inner {t p v} : simple_way (ends_of t) (way t) -> In p (way t) ->
    is_end v p = true -> is_end v (ends_of t) = false -> passes v t = true.
  Proof.
    intros [Path _] I End NoEnd. apply andb_true_intro, conj; [|now apply negb_true_iff].
    destruct (path_nodes Path I End) as [<-|(q & <- & J)%in_map_iff].
    - unfold is_end in NoEnd. now rewrite Pos.eqb_refl in NoEnd.
    - apply existsb_exists. exists q. now rewrite Pos.eqb_refl.
  Qed.

  Lemma step_cases {t p} : simple_way (ends_of t) (way t) -> In p (way t) ->
    p = ends_of t \/ exists v, is_end v p = true /\ passes v t = true.
  Proof.
    intros Simple I. pose proof (fun v => step_inner (v := v) Simple I) as Inner.
    destruct Simple as [Path [Fresh _]%NoDup_cons_iff].
    pose proof (path_steps _ _ _ _ _ Path I) as N.
    assert (Ends : is_end (fst p) p = true /\ is_end (snd p) p = true)
      by (unfold is_end; now rewrite !Pos.eqb_refl, orb_true_r).
    destruct Ends, (is_end (fst p) (ends_of t)) eqn:A, (is_end (snd p) (ends_of t)) eqn:B; eauto.
    apply (in_map snd) in I. left. unfold is_end, no_loop in *.
    rewrite orb_true_iff, !Pos.eqb_eq in A, B. apply injective_projections; intuition congruence.
  Qed.

  (** A step is priced at the shortest link that it could take. *)
  Let all_stock := unit_by_unit L.
  Let least := shortest R all_stock.
  Let price_of : list (node * node) -> Q := sum least.

  Lemma stock_nonneg o : In o all_stock -> 0 <= size o.
  Proof. intros (c & I & ->%repeat_spec)%in_flat_map. now apply Lengths. Qed.

  Lemma least_nonneg p : 0 <= least p.
  Proof. apply shortest_nonneg, stock_nonneg. Qed.

  Lemma price_nonneg w : 0 <= price_of w.
  Proof. apply sum_nonneg. intros. apply least_nonneg. Qed.

  Lemma whole_stock p : stocked R all_stock p == capacity p /\
    forall price, offered R all_stock p price == margin R L p price.
  Proof.
    assert (Sizes : forall c, In c L -> whole (size (fst c)) /\ 0 <= size (fst c)).
    { intros c I%(in_map fst). rewrite Links in I. split; [auto|now apply Formed]. }
    unfold stocked, offered, margin, capacity, at_pair, all_stock. split; [|intros price].
    - rewrite along_at_pair, <- Links, sum_unit_by_unit by easy. unfold at_pair. rewrite sum_map.
      apply sum_ext. intros. simpl. lra.
    - rewrite sum_unit_by_unit by easy. apply sum_ext. intros. simpl. lra.
  Qed.

  Lemma follow i r f : In (r, f) trips -> direct (terminals r) (steps f) = false ->
    same_ends R (terminals r) (terminals (request_at i)) = true ->
    exists t, owner t = i /\ times t = 1 /\ simple_way (ends_of t) (way t) /\ follows t r f /\
              price_of (way t) <= price_of (steps f).
  Proof.
    intros I Long Same. destruct (trip_serves I) as [Path _].
    pose (A p := exists q, In q (steps f) /\ same_ends R q p = true).
    assert (exists long,
      path A (fst (terminals (request_at i))) (snd (terminals (request_at i))) long /\
      price_of long == price_of (steps f)) as (long & Path' & Price).
    { destruct (same_ends_spec R (terminals r) (terminals (request_at i))) as [[<-|[D E]]|];
        [| |easy].
      - exists (steps f). split; [|easy]. apply (path_weaken _ Path). intros p J. exists p.
        now rewrite same_ends_refl.
      - apply (path_weaken (fun p => In p (steps f))) in Path; auto. rewrite E in Path.
        assert (Flip : forall p, same_ends R p (flip p) = true).
        { intros p. unfold same_ends. now rewrite D, same_pair_flip, same_pair_refl. }
        exists (backwards (steps f)). split; [apply (path_backwards Path); unfold A; eauto|].
        unfold price_of, backwards, least. rewrite sum_rev, sum_map. apply sum_ext. intros p _.
        now rewrite (shortest_same _ _ (Flip p)). }
    destruct (shorten Path') as (w & ? & Within & Shorter).
    { intros p (q & J & Step). apply (step_has_room I J Step). }
    exists {| owner := i; way := w; times := 1 |}. do 4 (split; auto).
    - do 3 (split; auto). intros p J%Within. exact (path_steps _ _ _ _ _ Path' J).
    - rewrite <- Price. apply Shorter, least_nonneg.
  Qed.

  Let wanted (p : node * node) :=
    sum (fun i => when (negb (is_loop p) && same_ends R (terminals (request_at i)) p)).
  Let is_detour (p : node * node) (c : request * flow) :=
    same_ends R (terminals (fst c)) p && negb (direct p (steps (snd c))).
  (** What the [free] detours would gain if a unit between the ends [p] fetched [price]. *)
  Let detours (free : request * flow -> bool) p price :=
    sum (fun c => when (free c && is_detour p c)
                  * (amount (snd c) * over (price - price_of (steps (snd c))))) trips.
  Let direct_load (T : list track) p :=
    sum (fun t => when (same_ends R (ends_of t) p && direct p (way t))) T.

  Lemma direct_same {p q} w : same_ends R p q = true -> direct p w = direct q w.
  Proof. intros Same. induction w; simpl; [|rewrite (same_ends_right _ Same)]; congruence. Qed.

  Lemma is_detour_same {p q} c : same_ends R p q = true -> is_detour p c = is_detour q c.
  Proof.
    intros Same. unfold is_detour. now rewrite (same_ends_right _ Same), (direct_same _ Same).
  Qed.

  Lemma detours_nonneg free p price : 0 <= detours free p price.
  Proof.
    apply sum_nonneg. intros [r f] (_ & ? & _)%trip_serves.
    repeat apply Qmult_le_0_compat; [apply when_range|simpl; lra|apply over_nonneg].
  Qed.

  (** Nothing that is left for the ends [p] costs less than [c]. *)
  Definition none_below free (stock : list link) p c : Prop :=
    (forall o, In o stock -> same_ends R (ends o) p = true -> c <= size o) /\
    forall r f, In (r, f) trips -> free (r, f) && is_detour p (r, f) = true ->
      c <= price_of (steps f).

  Lemma nothing_gained {free stock p q c} : none_below free stock p c -> same_ends R p q = true ->
    offered R stock q c + detours free q c == 0.
  Proof.
    intros [Stock Detours] Same. unfold detours. rewrite nothing_offered, sum_zero; [easy| |].
    - intros [r f] I. specialize (Detours r f I). rewrite (is_detour_same _ Same) in Detours.
      destruct (_ && _); cbn [when snd]; [specialize (Detours eq_refl); rewrite over_below|]; lra.
    - intros o. rewrite <- (same_ends_right _ Same). apply Stock.
  Qed.

  Lemma cheapest_left free stock p :
    (forall c, none_below free stock p c) \/
    (exists o, In o stock /\ same_ends R (ends o) p = true /\ none_below free stock p (size o)) \/
    exists r f, In (r, f) trips /\ free (r, f) && is_detour p (r, f) = true /\
                none_below free stock p (price_of (steps f)).
  Proof.
    pose (l := map size (filter (fun o => same_ends R (ends o) p) stock) ++
               map (fun c => price_of (steps (snd c)))
                 (filter (fun c => free c && is_detour p c) trips)).
    assert (Below : forall c, (forall q, In q l -> c <= q) -> none_below free stock p c).
    { intros c H. split; intros; apply H, in_or_app; [left|right]; apply in_map_iff;
        eexists; (split; [|apply filter_In; eauto]); easy. }
    destruct (least_of_spec l) as [Least%Below [None|I]].
    - left. intros c. apply Below. now rewrite None.
    - right. apply in_app_or in I as [(o & E & []%filter_In)%in_map_iff
                                     |([r f] & E & []%filter_In)%in_map_iff];
        rewrite <- E in Least; eauto 6.
  Qed.

  Lemma detours_left {free stock r f v c} p price : In (r, f) trips -> midway v r f = true ->
    none_below free stock (terminals r) c ->
    detours free p price <= when (same_ends R (terminals r) p) * over (price - c)
                            + detours (fun c => free c && negb (visits v (fst c) (snd c))) p price.
  Proof.
    intros I Inner [_ Dear]. destruct (trips_apart I Inner) as [One Same].
    set (removed := sum _ trips) in One. set (rest := detours (fun c => _ && _) p price).
    pose proof (over_nonneg (price - c)) as Sign.
    enough (detours free p price
            <= when (same_ends R (terminals r) p) * over (price - c) * removed + rest)
      by (destruct (same_ends R (terminals r) p); cbn [when] in *; nra).
    unfold removed, rest, detours. rewrite <- sum_scale, <- sum_plus. apply sum_le.
    intros [r' f'] J. destruct (trip_serves J) as (_ & ? & _). cbn [fst snd].
    destruct (visits v r' f') eqn:V; [|rewrite andb_true_r; simpl; lra].
    rewrite andb_false_r. destruct (free (r', f') && is_detour p (r', f')) eqn:Used.
    - assert (Ends : same_ends R (terminals r) p = true).
      { rewrite (same_ends_left p (same_route_ends (trip_serves I) (trip_serves J) (Same _ _ J V))).
        now apply andb_prop in Used as [_ [? _]%andb_prop]. }
      rewrite <- (is_detour_same _ Ends) in Used. apply (Dear _ _ J) in Used. rewrite Ends.
      cbn [when andb]. clear Sign. over_cases; nra.
    - destruct (same_ends R (terminals r) p); cbn [when andb]; nra.
  Qed.

  (** At no price do the [units] fetch more than the [budget] and what could be gained. *)
  Definition affordable units free stock (budget : node * node -> Q) : Prop :=
    forall p price, 0 <= price ->
      price * wanted p units - offered R stock p price - detours free p price <= budget p.

  Lemma wanted_more i units q : let p := terminals (request_at i) in
    wanted q (i :: units) == when (negb (is_loop p) && same_ends R p q) + wanted q units /\
    0 <= wanted q units.
  Proof.
    intros p. split; [|apply sum_nonneg; intros; apply when_range]. unfold wanted. simpl. fold p.
    destruct (same_ends R p q) eqn:Same; [rewrite (is_loop_same Same)|rewrite !andb_false_r]; easy.
  Qed.

  Lemma afford_cheapest {i units free stock budget} free' stock' c :
    let p := terminals (request_at i) in
    affordable (i :: units) free stock budget -> is_loop p = false -> none_below free stock p c ->
    (forall q price, offered R stock q price + detours free q price
                     <= when (same_ends R p q) * over (price - c)
                        + offered R stock' q price + detours free' q price) ->
    affordable units free' stock' (fun q => budget q - when (same_ends R p q) * c).
  Proof.
    intros p Enough Loop Cheapest Left q price Sign. specialize (Left q price).
    destruct (wanted_more i units q) as [More Wanted]. fold p in More. rewrite Loop in More.
    pose proof (Enough q price Sign) as Here. rewrite More in Here.
    destruct (same_ends R p q) eqn:Same; cbn [when negb andb] in *; [|lra].
    revert Left. destruct (Qlt_le_dec price c); [intros _|over_cases; lra].
    pose proof (Enough q c ltac:(lra)) as There. rewrite More in There.
    pose proof (nothing_gained Cheapest Same). pose proof (offered_nonneg R stock' q price).
    pose proof (detours_nonneg free' q price). nra.
  Qed.

  (** What the units that are taken from the stock cost beyond the price of their steps. *)
  Let premium (o : link) : Q := size o - least (ends o).

  (** Give a track to each of the [units], which name their requests, using only [free] flows and
      units of the [stock]. *)
  Lemma assign units : forall free stock budget,
    incl stock all_stock -> affordable units free stock budget ->
    exists T taken, map owner T = units /\
      (forall t, In t T -> times t = 1 /\ simple_way (ends_of t) (way t) /\
         ((forall v, passes v t = false) \/ exists r f, free (r, f) = true /\ follows t r f)) /\
      (forall v, sum (fun t => when (passes v t)) T <= 1) /\
      (forall p, direct_load T p <= stocked R taken p) /\
      (exists rest, Permutation (taken ++ rest) stock) /\
      forall p, at_pair R ends_of (fun t => price_of (way t)) T p + at_pair R ends premium taken p
                <= budget p.
  Proof.
    induction units as [|i units IH]; intros free stock budget Stock Enough.
    { exists [], []. repeat split; try easy; [now exists stock|]. intros p.
      assert (None : none_below free stock p 0).
      { split; intros; [now apply stock_nonneg, Stock|apply price_nonneg]. }
      pose proof (nothing_gained None (same_ends_refl R p)). specialize (Enough p 0 (Qle_refl 0)).
      unfold at_pair. simpl. lra. }
    pose proof (wanted_more i units) as More. cbv zeta in More.
    set (p := terminals (request_at i)) in *.
    set (t := {| owner := i; way := if is_loop p then [] else [p]; times := 1 |}).
    assert (Short : forall v, passes v t = false).
    { intros v. unfold passes, Tracks.passes, Tracks.ends_of, is_end. simpl. fold p.
      destruct (is_loop p); simpl; [easy|].
      now destruct (v =? snd p)%positive, (v =? fst p)%positive. }
    assert (Simple : simple_way (ends_of t) (way t)).
    { change (ends_of t) with p. simpl. destruct p as [a b]. unfold is_loop, simple_way. simpl.
      destruct (Pos.eqb_spec a b) as [->|]; repeat constructor; simpl; intuition congruence. }
    destruct (is_loop p) eqn:Loop;
      [|destruct (cheapest_left free stock p)
          as [None|[(o & I & Same & Cheapest)|(r & f & I & H & Cheapest)]]].
    - destruct (IH free stock budget Stock) as (T & taken & <- & Each & Once & Fits & Rest & Cost).
      { intros q price Sign%(Enough q). rewrite (proj1 (More q)) in Sign. simpl in Sign. lra. }
      exists (t :: T), taken. split; [easy|]. split; [intros t' [<-|?%Each]; auto|].
      repeat split; auto; intros q.
      + specialize (Once q). simpl. lra.
      + specialize (Fits q). unfold direct_load in *. simpl. rewrite andb_false_r. simpl. lra.
      + specialize (Cost q). unfold at_pair in *. simpl. lra.
    - exfalso. pose proof (over_nonneg (budget p)) as Sign.
      specialize (Enough p (over (budget p) + 1) ltac:(lra)). destruct (More p) as [E Wanted].
      rewrite E, same_ends_refl in Enough. cbn [when negb andb] in Enough.
      pose proof (nothing_gained (None (over (budget p) + 1)) (same_ends_refl R p)).
      assert (budget p <= over (budget p)) by (over_cases; lra). nra.
    - destruct (in_split _ _ I) as (before & after & E).
      destruct (IH free (before ++ after) (fun q => budget q - when (same_ends R p q) * size o))
        as (T & taken & <- & Each & Once & Fits & [rest Rest] & Cost).
      { intros o' J%in_app_or. apply Stock. rewrite E. apply in_or_app. simpl. tauto. }
      { apply (afford_cheapest _ _ _ Enough Loop Cheapest). intros q price.
        unfold offered, at_pair. rewrite E, !sum_app. simpl. rewrite (same_ends_left q Same).
        fold p. lra. }
      exists (t :: T), (o :: taken). split; [easy|]. split; [intros t' [<-|?%Each]; auto|].
      repeat split; [intros q..|exists rest; rewrite E; now apply Permutation_cons_app|intros q].
      + specialize (Once q). simpl. rewrite Short. simpl. lra.
      + specialize (Fits q). unfold direct_load, stocked, at_pair in *. simpl.
        change (ends_of t) with p. rewrite (same_ends_left q Same).
        destruct (same_ends R p q); simpl; lra.
      + specialize (Cost q). unfold at_pair in *. simpl. change (ends_of t) with p.
        unfold premium at 1. unfold least.
        rewrite (same_ends_left q Same), (shortest_same _ _ Same).
        lra.
    - clear t Short Simple.
      apply andb_prop in H as [Free [Same Long%negb_true_iff]%andb_prop]. cbn [fst snd] in *.
      rewrite <- (direct_same _ Same) in Long.
      destruct (follow i r f I Long Same) as (t & Owner & One & Simple & Follows & Price).
      assert (Ends : ends_of t = p) by (unfold p; now rewrite <- Owner).
      assert (Avoids : direct p (way t) = false).
      { apply not_true_iff_false. intros (q & J & Step)%existsb_exists.
        apply not_true_iff_false in Long. apply Long, existsb_exists.
        apply Follows in J as (q' & J & Step'). exists q'.
        now rewrite (same_ends_left _ Step'), (same_ends_right _ Same). }
      assert (exists v, midway v r f = true) as [v Inner].
      { assert (exists q, In q (way t)) as [q J].
        { destruct Simple as [Path _]. rewrite Ends in Path. apply Pos.eqb_neq in Loop.
          inversion Path; [congruence|simpl; eauto]. }
        destruct (step_cases Simple J) as [->|(v & _ & Pass)]; [|eauto using follows_inner].
        apply not_true_iff_false in Avoids. destruct Avoids. apply existsb_exists.
        exists p. now rewrite same_ends_refl, <- Ends. }
      destruct (IH (fun c => free c && negb (visits v (fst c) (snd c))) stock
                   (fun q => budget q - when (same_ends R p q) * price_of (steps f)) Stock)
        as (T & taken & <- & Each & Once & Fits & Rest & Cost).
      { apply (afford_cheapest _ _ _ Enough Loop Cheapest). intros q price.
        assert (Dear : none_below free [] (terminals r) (price_of (steps f))).
        { split; [easy|]. intros r' f'. rewrite (is_detour_same _ Same). apply Cheapest. }
        pose proof (detours_left q price I Inner Dear) as Left.
        rewrite (same_ends_left _ Same) in Left. fold p. lra. }
      exists (t :: T), taken. split; [simpl; congruence|]. split; [|repeat split; auto].
      + intros t' [<-|(? & ? & [|(r' & f' & [? _]%andb_prop & ?)])%Each]; eauto 8.
      + intros w. specialize (Once w). simpl. destruct (passes w t) eqn:Pass; simpl; [|lra].
        rewrite sum_zero; [easy|].
        intros t' (_ & _ & [->|(r' & f' & [_ Unvisited]%andb_prop & Follows')])%Each; [easy|].
        destruct (passes w t') eqn:Pass'; [|easy].
        apply (follows_inner Follows) in Pass.
        apply (follows_inner Follows'), andb_prop in Pass' as [V _].
        apply (proj2 (trips_apart I Pass) _ _ (proj1 Follows')), (same_route_visits v) in V.
        apply andb_prop in Inner as [Visited _]. cbn [fst snd] in Unvisited.
        now rewrite <- V, Visited in Unvisited.
      + intros q. specialize (Fits q). unfold direct_load in *. simpl. rewrite Ends.
        destruct (same_ends R p q) eqn:E; [rewrite <- (direct_same _ E), Avoids|]; simpl; lra.
      + intros q. specialize (Cost q). unfold at_pair in *. simpl. rewrite Ends.
        destruct (same_ends R p q); cbn [when] in *; lra.
  Qed.

  Let units :=
    flat_map (fun e => repeat (fst e) (Z.to_nat (Qfloor (served (snd (snd e)))))) (enumerate S).

  Lemma sum_units g : sum g units == sum (fun e => g (fst e) * served (snd (snd e))) (enumerate S).
  Proof.
    unfold units. rewrite sum_flat_map. apply sum_ext. intros [i e] I%in_enumerate. cbn [fst snd].
    destruct (served_range (proj1 Sol) I) as (? & ? & _). now apply sum_repeat.
  Qed.

  Lemma unit_is_served i : In i units -> exists flows f, In (request_at i, flows) S /\ In f flows.
  Proof.
    intros ([j [r flows]] & I & J)%in_flat_map. rewrite (repeat_spec _ _ _ J). simpl.
    rewrite (Numbered _ _ _ I). destruct flows as [|f flows]; [easy|].
    exists (f :: flows), f. split; [exact (in_enumerate I)|now left].
  Qed.

  Variable bill : list link.
  Hypothesis Pays : pays R L (along R (traffic S)) bill.

  (** The bill, with the price of each step moved to the ends of the flow that takes it. *)
  Let trip_price (c : request * flow) : Q := amount (snd c) * price_of (steps (snd c)).
  Let budget (p : node * node) : Q :=
    at_pair R (fun c => terminals (fst c)) trip_price trips p
    + (along R bill p - least p * along R (traffic S) p).

  Lemma units_are_affordable : affordable units (fun _ => true) all_stock budget.
  Proof.
    intros p price Sign. pose proof (least_nonneg p) as Least. unfold budget.
    pose proof (detours_nonneg (fun _ => true) p price). destruct (is_loop p) eqn:Loop.
    { unfold wanted. rewrite Loop, sum_zero, (no_traffic_on_loops R p (proj1 Sol) Loop) by easy.
      pose proof (offered_nonneg R all_stock p price).
      pose proof (along_nonneg R bill p (proj1 Pays)).
      enough (0 <= at_pair R (fun c => terminals (fst c)) trip_price trips p) by lra.
      apply at_pair_nonneg. intros [r f] (_ & ? & _)%trip_serves.
      apply Qmult_le_0_compat, price_nonneg. simpl. lra. }
    assert (Direct : over (price - least p) * along R (traffic S) p - offered R all_stock p price
                     <= along R bill p - least p * along R (traffic S) p).
    { pose proof (fun price => proj2 Pays p price (proj1 (Pos.eqb_neq _ _) Loop)) as Paid.
      pose proof (Paid _ Sign) as Here. pose proof (Paid _ Least) as There.
      rewrite <- (proj2 (whole_stock p)) in Here, There.
      rewrite nothing_offered in There by (intros; now apply shortest_le).
      pose proof (offered_nonneg R all_stock p price). over_cases; lra. }
    enough (price * wanted p units
            <= at_pair R (fun c => terminals (fst c)) trip_price trips p
               + detours (fun _ => true) p price
               + over (price - least p)
                 * sum (fun c => amount (snd c) * hits R p (steps (snd c))) trips)
      as Paid by (rewrite along_traffic in *; rewrite sum_trips in Paid; unfold paid, hits in *;
                  cbn [snd] in Paid; lra).
    unfold wanted, detours, at_pair.
    rewrite sum_units, <- !sum_scale, <- !sum_plus, sum_trips, Loop.
    rewrite <- (enumerate_items S) at 2. rewrite sum_map. apply sum_le. intros [i [r flows]] I.
    cbn [fst snd]. rewrite (Numbered _ _ _ I). unfold served. rewrite <- !sum_scale. apply sum_le.
    intros f J. destruct (flow_serves (proj1 Sol) (in_enumerate I) J) as (_ & Amount & _).
    pose proof (hits_nonneg R p (steps f)) as Hits. unfold is_detour, trip_price. cbn [fst snd].
    assert (0 <= over (price - least p) * (amount f * hits R p (steps f))) as Some
      by (apply Qmult_le_0_compat; [apply over_nonneg|nra]).
    destruct (same_ends R (terminals r) p); cbn [when negb andb]; [|lra].
    destruct (direct p (steps f)) eqn:Uses; cbn [when negb]; [|revert Some; over_cases; nra].
    apply existsb_exists in Uses as (q & K & Step).
    assert (least p <= price_of (steps f)).
    { unfold least. rewrite <- (shortest_same _ _ Step). apply term_le_sum, K.
      intros. apply least_nonneg. }
    assert (1 <= hits R p (steps f)).
    { apply whole_positive, hits_witness; [apply whole_sum; intros; apply whole_when|eauto]. }
    assert (amount f <= amount f * hits R p (steps f)) by nra. clear Some. over_cases; nra.
  Qed.

  (** The new bill has the price of each step, and the premium of each unit that was taken. *)
  Let bill_for (T : list track) (taken : list link) : list link :=
    flat_map (fun t => sized least (way t)) T ++ map (fun o => resized o (premium o)) taken.

  Lemma within_budget T taken :
    (forall p, at_pair R ends_of (fun t => price_of (way t)) T p + at_pair R ends premium taken p
               <= budget p) ->
    sum size (bill_for T taken) <= sum size bill.
  Proof.
    intros Cost.
    pose (pairs := map ends_of T ++ map ends taken ++ map (fun c => terminals (fst c)) trips
                   ++ map ends bill ++ map ends (traffic S)).
    assert (Moved : sum trip_price trips == sum (fun e => least (ends e) * size e) (traffic S)).
    { rewrite sum_trips, (sum_ext _ (fun e => size e * least (ends e)) (traffic S)), paid_traffic;
        [easy|intros; lra]. }
    enough (sum (fun t => price_of (way t)) T + sum premium taken
            + sum (fun e => least (ends e) * size e) (traffic S)
            <= sum trip_price trips + sum size bill).
    { unfold bill_for. rewrite sum_app, sum_flat_map, sum_map.
      rewrite (sum_ext _ (fun t => price_of (way t)) T)
        by (intros; unfold sized; now rewrite sum_map).
      cbn [resized size]. change (fun o => premium o) with premium. lra. }
    rewrite (by_pairs R pairs ends_of _ T), (by_pairs R pairs ends _ taken),
      (by_pairs R pairs ends _ (traffic S)),
      (by_pairs R pairs (fun c => terminals (fst c)) _ trips),
      (by_pairs R pairs ends _ bill) by (intros p; unfold pairs; rewrite !in_app_iff; tauto).
    rewrite <- !sum_plus. apply sum_le. intros p _. specialize (Cost p). unfold budget in Cost.
    rewrite (at_pair_scale R ends least size), <- !along_at_pair
      by (intros; now apply shortest_same).
    lra.
  Qed.

  (** An edge carries one path that passes one of its ends, or else units that were taken. *)
  Lemma bill_is_enough T taken rest : Permutation (taken ++ rest) all_stock ->
    (forall t, In t T -> carried R request_at t == 1) ->
    (forall p, no_loop p -> load R request_at T p <= 1 <= capacity p \/
                            load R request_at T p <= stocked R taken p) ->
    (forall p, no_loop p -> load R request_at T p <= capacity p) /\
    pays R L (load R request_at T) (bill_for T taken).
  Proof.
    intros Rest Unit Cases.
    assert (Part : forall f p, (forall o, 0 <= f o) ->
              at_pair R ends f taken p <= at_pair R ends f all_stock p).
    { intros f p Sign. pose proof (at_pair_nonneg R ends f rest p (fun o _ => Sign o)).
      unfold at_pair in *. rewrite <- (sum_permutation _ _ _ Rest), sum_app. lra. }
    assert (Premiums : forall o, In o taken -> 0 <= premium o).
    { intros o I. enough (least (ends o) <= size o) by (unfold premium; lra).
      apply shortest_le, same_ends_refl. apply (Permutation_in _ Rest). auto with datatypes. }
    split; [|split].
    - intros p [|Taken]%Cases; [lra|]. rewrite <- (proj1 (whole_stock p)).
      now apply (Qle_trans _ _ _ Taken), Part.
    - intros e [(t & _ & (p & <- & _)%in_map_iff)%in_flat_map|(o & <- & I)%in_map_iff]%in_app_or;
        [apply least_nonneg|now apply Premiums].
    - intros p price Case%Cases Sign. destruct (whole_stock p) as [Stocked <-].
      assert (Bill : along R (bill_for T taken) p
                     == least p * load R request_at T p + at_pair R ends premium taken p).
      { rewrite along_at_pair. unfold at_pair, bill_for, load.
        rewrite sum_app, sum_flat_map, sum_map, <- sum_scale. apply Qplus_comp; [|easy].
        apply sum_ext. intros t ->%Unit. unfold sized, hits.
        rewrite sum_map, Qmult_1_l, <- sum_scale.
        apply sum_ext. intros q _. cbn [ends size]. unfold least.
        destruct (same_ends R q p) eqn:Same; [rewrite (shortest_same _ _ Same)|]; simpl; lra. }
      assert (0 <= load R request_at T p).
      { apply sum_nonneg. intros t ->%Unit. rewrite Qmult_1_l. apply hits_nonneg. }
      rewrite Bill. pose proof (at_pair_nonneg R ends premium taken p Premiums).
      pose proof (offered_nonneg R all_stock p price).
      destruct (Qlt_le_dec price (least p)); [nra|]. destruct Case.
      + pose proof (shortest_offered R all_stock p price ltac:(lra)) as One.
        fold least in One. nra.
      + pose proof (Part (fun o => over (price - size o)) p (fun o => over_nonneg _)) as Offered.
        fold (offered R all_stock p price) in Offered.
        enough ((price - least p) * stocked R taken p
                <= at_pair R ends premium taken p
                   + at_pair R ends (fun o => over (price - size o)) taken p) by nra.
        unfold stocked, at_pair. rewrite <- sum_scale, <- sum_plus. apply sum_le. intros o _.
        unfold premium, least. destruct (same_ends R (ends o) p) eqn:Same; cbn [when]; [|lra].
        rewrite (shortest_same _ _ Same). over_cases; lra.
  Qed.

  Lemma normal_by_rounding : exists T new_bill, normal R P request_at S (links G) T /\
    pays R L (load R request_at T) new_bill /\ sum size new_bill <= sum size bill.
  Proof.
    destruct (assign units _ _ _ (incl_refl _) units_are_affordable)
      as (T & taken & Owners & Each & Once & Fits & [rest Rest] & Cost%within_budget).
    assert (Unit : forall t, In t T -> carried R request_at t == 1).
    { intros t [One _]%Each. unfold carried, path_size. now rewrite Splits, One. }
    assert (NoEnd : forall v t t', In t T -> In t' T -> passes v t = true ->
      is_end v (ends_of t') = false).
    { intros v t t' (_ & _ & [Short|(r & f & _ & Follows)])%Each I'%(in_map owner) Pass;
        [now rewrite Short in Pass|].
      rewrite Owners in I'. apply unit_is_served in I' as (? & ? & I' & J').
      destruct (in_trips _ _ (proj1 Follows)) as (? & I & J).
      exact (inner_is_no_end (proj1 Sol) Apart I J (follows_inner Follows Pass) I' J'). }
    destruct (bill_is_enough T taken rest Rest Unit) as [Within Enough].
    { intros p NoLoop.
      assert (Bound : forall test, (forall t q, In t T -> In q (way t) ->
        same_ends R q p = true -> test t = true) ->
                load R request_at T p <= sum (fun t => when (test t)) T).
      { intros test H. apply sum_le. intros t I. rewrite (Unit t I), Qmult_1_l.
        destruct (Qlt_le_dec 0 (hits R p (way t))) as [(q & J & Same)%hits_witness|].
        - rewrite (H t q I J Same). destruct (Each t I) as (_ & [Path Simple] & _).
          exact (simple_hits R p Path Simple).
        - pose proof (when_range (test t)). lra. }
      pose (is_passed t := direct p (way t) && (passes (fst p) t || passes (snd p) t)).
      destruct (existsb is_passed T) eqn:Passed.
      + apply existsb_exists in Passed as (t & I & [(q & J & Same)%existsb_exists Pass]%andb_prop).
        assert (exists v, is_end v p = true /\ passes v t = true) as (v & End & Pass').
        { apply orb_prop in Pass as [Pass|Pass]; eexists; (split; [|exact Pass]); unfold is_end;
            now rewrite Pos.eqb_refl, ?orb_true_r. }
        left. split.
        * eapply Qle_trans, (Once v). apply Bound. intros t' q' I' J' Same'.
          apply (step_inner (p := q')); eauto; [apply Each, I'|now rewrite (is_end_same _ Same')].
        * destruct (Each t I) as (_ & _ & [Short|(r & f & _ & Trip & _ & _ & Within)]);
            [now rewrite Short in Pass'|].
          destruct (Within q J) as (q' & K & Step). apply (step_has_room Trip K).
          now rewrite (same_ends_left _ Step).
      + right. eapply Qle_trans, Fits. apply Bound. intros t q I J Same.
        assert (Direct : direct p (way t) = true) by (apply existsb_exists; eauto).
        destruct (step_cases (proj1 (proj2 (Each t I))) J) as [<-|(v & End & Pass)];
          [now rewrite Same|].
        apply not_true_iff_false in Passed. destruct Passed. apply existsb_exists. exists t.
        unfold is_passed. rewrite Direct. rewrite (is_end_same _ Same) in End.
        apply orb_prop in End as [<-%Pos.eqb_eq|<-%Pos.eqb_eq]; now rewrite Pass, ?orb_true_r. }
    exists T, (bill_for T taken). split; [split|easy].
    - intros t (-> & ? & _)%Each. pose proof (whole_Z 1). easy.
    - intros g. rewrite <- sum_units, <- Owners, sum_map. apply sum_ext. intros t ->%Unit. lra.
    - exact Within.
    - intros _ v. split; [|apply NoEnd]. eapply Qle_trans, (Once v). apply sum_le.
      intros t [-> _]%Each. fold passes. lra.
  Qed.
End Whole.

(** Every solution has a normal form that is no longer. *)
Theorem normal_form_at_no_cost G R P request_at S L bill :
  well_formed G -> whole_capacities G -> solution_under G R P S ->
  (forall i r flows, In (i, (r, flows)) (enumerate S) -> request_at i = r) ->
  map fst L = links G -> (forall c, In c L -> 0 <= snd c) -> pays R L (along R (traffic S)) bill ->
  exists T new_bill, normal R P request_at S (links G) T /\
    pays R L (load R request_at T) new_bill /\ sum size new_bill <= sum size bill.
Proof.
  intros Formed Whole Sol Numbered Links Lengths Pays.
  assert (Case : (node_disjoint R = false \/ unsplittable R = true) \/
                 node_disjoint R = true /\ unsplittable R = false)
    by (destruct (node_disjoint R), (unsplittable R); auto).
  destruct Case as [Case|[]]; [|now apply normal_by_rounding].
  destruct (normal_by_shortening G R P request_at S Sol Numbered Case) as [T Normal].
  exists T, bill. split; [|split; [apply (pays_for_less _ _ _ _ _ Pays), Normal|lra]].
  apply (normal_within _ _ _ _ _ _ _ Normal). intros p NoLoop.
  eapply Qle_trans, (within_capacity Formed Sol), NoLoop. now apply Normal.
Qed.

Theorem normal_form G R P request_at S :
  well_formed G -> whole_capacities G -> solution_under G R P S ->
  (forall i r flows, In (i, (r, flows)) (enumerate S) -> request_at i = r) ->
  exists T, normal R P request_at S (links G) T.
Proof.
  intros Formed Whole Sol Numbered.
  destruct (normal_form_at_no_cost G R P request_at S (map (fun e => (e, 0)) (links G)) [])
    as (T & _ & ? & _); eauto.
  - rewrite map_map. apply map_id.
  - now intros c (e & <- & _)%in_map_iff.
  - split; [easy|]. intros p price Fits%(within_capacity Formed Sol) Sign.
    change (along R [] p) with 0. set (gain := margin _ _ _ _).
    enough (price * along R (links G) p == gain) by nra.
    unfold gain, margin, along, at_pair. rewrite sum_map, <- sum_scale. apply sum_ext. intros e _.
    cbn [fst snd]. rewrite over_above by lra. destruct (same_ends _ _ _); cbn [when]; lra.
Qed.
