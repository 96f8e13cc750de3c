(** Under [node_disjoint], a solution that splits units can be made whole, and serve the same units.

    Between two given ends, each route that avoids the direct link carries at most one unit, and
    shares its inner nodes with no other route. So give one unit after another a route of its own,
    and send the rest over the direct link, whose capacity is whole. *)

From Outerpaths Require Export PaperSpec Tracks.

Lemma along_whole {G} R p : whole_capacities G -> whole (along R (links G) p).
Proof.
  intros W. apply whole_sum. intros e I. destruct (same_ends _ _ _); auto. apply (whole_Z 0).
Qed.

Section Whole.
  Variables (G : instance) (R : restrictions) (P : problem) (request_at : Z -> request) (S : plan).
  Hypotheses (Formed : well_formed G) (Whole : whole_capacities G) (Sol : solution_under G R P S).
  Hypothesis Numbered : forall i r flows, In (i, (r, flows)) (enumerate S) -> request_at i = r.
  Hypotheses (Disjoint : node_disjoint R = true) (Splits : unsplittable R = false).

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

  Lemma follow i r f : In (r, f) trips -> direct (terminals r) (steps f) = false ->
    same_ends R (terminals r) (terminals (request_at i)) = true ->
    exists t, owner t = i /\ times t = 1 /\ simple_way (ends_of t) (way t) /\ follows t r f.
  Proof.
    intros I Long Same. destruct (trip_serves I) as [Path _].
    pose (A p := exists q, In q (steps f) /\ same_ends R q p = true).
    assert (exists long,
      path A (fst (terminals (request_at i))) (snd (terminals (request_at i))) long)
      as [long Path'].
    { destruct (same_ends_spec R (terminals r) (terminals (request_at i))) as [[<-|[D E]]|];
        [| |easy].
      - eexists. apply (path_weaken _ Path). intros p J. exists p. now rewrite same_ends_refl.
      - apply (path_weaken (fun p => In p (steps f))) in Path; auto. rewrite E in Path.
        eexists. apply (path_backwards Path). intros p J. exists p. unfold same_ends.
        now rewrite D, same_pair_flip, same_pair_refl. }
    destruct (shorten Path') as (w & ? & Within & _).
    { intros p (q & J & Step). apply (step_has_room I J Step). }
    exists {| owner := i; way := w; times := 1 |}. do 6 (split; auto).
    intros p J%Within. exact (path_steps _ _ _ _ _ Path' J).
  Qed.

  Let wanted (p : node * node) := sum (fun i => when (same_ends R (terminals (request_at i)) p)).
  Let is_detour (p : node * node) (c : request * flow) :=
    same_ends R (terminals (fst c)) p && negb (direct p (steps (snd c))).
  Let detours (free : request * flow -> bool) p :=
    sum (fun c => when (free c && is_detour p c) * amount (snd c)) trips.
  Let direct_load (T : list track) p :=
    sum (fun t => when (same_ends R (ends_of t) p && direct p (way t))) T.

  Lemma direct_same {p q} w : same_ends R p q = true -> direct p w = direct q w.
  Proof. intros Same. induction w; simpl; [|rewrite (same_ends_right _ Same)]; congruence. Qed.

  Lemma detours_left free r f v p : In (r, f) trips -> midway v r f = true ->
    detours free p <= when (same_ends R (terminals r) p)
                      + detours (fun c => free c && negb (visits v (fst c) (snd c))) p.
  Proof.
    intros I Inner. destruct (trips_apart I Inner) as [One Same].
    set (removed := sum _ trips) in One. set (rest := detours (fun c => _ && _) p).
    enough (detours free p <= when (same_ends R (terminals r) p) * removed + rest)
      by (destruct (same_ends R (terminals r) p); simpl in *; lra).
    unfold removed, rest, detours. rewrite <- sum_scale, <- sum_plus. apply sum_le.
    intros [r' f'] J. destruct (trip_serves J) as (_ & ? & _). cbn [fst snd].
    destruct (visits v r' f') eqn:V; [|rewrite andb_true_r; simpl; lra].
    rewrite (same_ends_left p (same_route_ends (trip_serves I) (trip_serves J) (Same _ _ J V))).
    unfold is_detour. cbn [fst snd].
    destruct (free _), (same_ends R (terminals r') p), (direct _ _); simpl; lra.
  Qed.

  (** Give a track to each of the [units], which name their requests, using only [free] flows. *)
  Lemma assign units : forall free,
    (forall p, no_loop p -> wanted p units <= capacity p + detours free p) ->
    exists T, map owner T = units /\
      (forall t, In t T -> times t = 1 /\ simple_way (ends_of t) (way t) /\
         ((forall v, passes v t = false) \/ exists r f, free (r, f) = true /\ follows t r f)) /\
      (forall v, sum (fun t => when (passes v t)) T <= 1) /\
      (forall p, no_loop p -> direct_load T p <= capacity p).
  Proof.
    induction units as [|i units IH]; intros free Enough.
    { exists []. repeat split; try easy. intros. apply capacity_nonneg. }
    set (p := terminals (request_at i)).
    destruct (Qlt_le_dec 0 (when (negb (is_loop p)) * detours free p)) as [Some|None].
    - destruct (is_loop p) eqn:Loop; simpl in Some; [lra|]. rewrite Qmult_1_l in Some.
      apply sum_pos_witness in Some as ([r f] & I & Some).
      destruct (_ && _) eqn:H in Some; [clear Some|simpl in Some; lra].
      apply andb_prop in H as [Free [Same Long%negb_true_iff]%andb_prop]. cbn [fst snd] in *.
      rewrite <- (direct_same _ Same) in Long.
      destruct (follow i r f I Long Same) as (t & Owner & One & Simple & Follows).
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
      destruct (IH (fun c => free c && negb (visits v (fst c) (snd c))))
        as (T & <- & Each & Once & Fits).
      { intros q NoLoop%Enough. pose proof (detours_left free r f v q I Inner) as Left.
        rewrite (same_ends_left _ Same) in Left. unfold wanted in *.
        simpl in NoLoop. fold p in NoLoop. lra. }
      exists (t :: T). split; [simpl; congruence|]. split; [|split].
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
      + intros q NoLoop%Fits. unfold direct_load in *. simpl. rewrite Ends.
        destruct (same_ends R p q) eqn:E; [rewrite <- (direct_same _ E), Avoids|]; simpl; lra.
    - destruct (IH free) as (T & <- & Each & Once & Fits).
      { intros q NoLoop%Enough. unfold wanted in *. simpl in NoLoop. fold p in NoLoop.
        pose proof (when_range (same_ends R p q)). lra. }
      set (t := {| owner := i; way := if is_loop p then [] else [p]; times := 1 |}).
      assert (Short : forall v, passes v t = false).
      { intros v. unfold passes, Tracks.passes, Tracks.ends_of, is_end. simpl. fold p.
        destruct (is_loop p); simpl; [easy|].
        now destruct (v =? snd p)%positive, (v =? fst p)%positive. }
      exists (t :: T). split; [easy|]. split; [|split].
      + intros t' [<-|?%Each]; auto. do 2 (split; auto). change (ends_of t) with p. simpl.
        destruct p as [a b]. unfold is_loop, simple_way. simpl.
        destruct (Pos.eqb_spec a b) as [->|]; repeat constructor; simpl; intuition congruence.
      + intros v. specialize (Once v). simpl. rewrite Short. simpl. lra.
      + intros q NoLoop. destruct (same_ends R p q) eqn:Same.
        * replace (is_loop p) with false in None.
          2: { symmetry. apply Pos.eqb_neq.
          destruct (same_ends_cases Same) as [->| ->]; simpl; auto. }
          assert (E : detours free q == detours free p).
          { apply sum_ext. intros c _. unfold is_detour.
            now rewrite (same_ends_right _ Same), (direct_same _ Same). }
          apply Enough in NoLoop. simpl in None.
          enough (direct_load (t :: T) q <= wanted q (map owner (t :: T))) by (simpl map in *; lra).
          unfold wanted. rewrite sum_map. apply sum_le. intros t' _.
          change (terminals (request_at (owner t'))) with (ends_of t').
          now destruct (same_ends R (ends_of t') q), (direct q _).
        * apply Fits in NoLoop. unfold direct_load in *. simpl. change (ends_of t) with p.
          rewrite Same. simpl. lra.
  Qed.

  Let units :=
    flat_map (fun e => repeat (fst e) (Z.to_nat (Qfloor (served (snd (snd e)))))) (enumerate S).

  Lemma sum_units g : sum g units == sum (fun e => g (fst e) * served (snd (snd e))) (enumerate S).
  Proof.
    unfold units. rewrite sum_flat_map. apply sum_ext. intros [i e] I%in_enumerate. cbn [fst snd].
    destruct (served_range (proj1 Sol) I) as ([n E] & Sign & _).
    rewrite (Qfloor_comp _ _ E), Qfloor_Z, E.
    rewrite E, <- (Zle_Qle 0) in Sign. rewrite <- (Z2Nat.id n Sign) at 2.
    induction (Z.to_nat n); rewrite ?Nat2Z.inj_succ; unfold Z.succ; push_Z;
      simpl sum; [simpl|]; push_Z; lra.
  Qed.

  Lemma unit_is_served i : In i units -> exists flows f, In (request_at i, flows) S /\ In f flows.
  Proof.
    intros ([j [r flows]] & I & J)%in_flat_map. rewrite (repeat_spec _ _ _ J). simpl.
    rewrite (Numbered _ _ _ I). destruct flows as [|f flows]; [easy|].
    exists (f :: flows), f. split; [exact (in_enumerate I)|now left].
  Qed.

  Lemma units_have_room p : no_loop p -> wanted p units <= capacity p + detours (fun _ => true) p.
  Proof.
    intros NoLoop. eapply Qle_trans, Qplus_le_compat, Qle_refl; [|apply trips_fit, NoLoop].
    unfold wanted, detours. rewrite sum_units, <- sum_plus, sum_trips.
    rewrite <- (enumerate_items S) at 2. rewrite sum_map. apply sum_le. intros [i [r flows]] I.
    cbn [fst snd]. rewrite (Numbered _ _ _ I). unfold served. rewrite <- sum_scale. apply sum_le.
    intros f J. destruct (flow_serves (proj1 Sol) (in_enumerate I) J) as (_ & ? & _).
    pose proof (hits_nonneg R p (steps f)). unfold is_detour. cbn [fst snd].
    destruct (same_ends R (terminals r) p), (direct p (steps f)) eqn:Direct; simpl; try nra.
    apply existsb_exists, hits_witness, whole_positive in Direct; [nra|].
    apply whole_sum. intros. apply whole_when.
  Qed.

  Lemma normal_by_rounding : exists T, normal G R P request_at S T.
  Proof.
    destruct (assign units _ units_have_room) as (T & Owners & Each & Once & Fits).
    assert (Unit : forall t, In t T -> carried R request_at t == 1).
    { intros t [One _]%Each. unfold carried, path_size. now rewrite Splits, One. }
    assert (NoEnd : forall v t t', In t T -> In t' T -> passes v t = true ->
      is_end v (ends_of t') = false).
    { intros v t t' (_ & _ & [Short|(r & f & _ & Follows)])%Each I'%(in_map owner) Pass;
        [now rewrite Short in Pass|].
      rewrite Owners in I'. apply unit_is_served in I' as (? & ? & I' & J').
      destruct (in_trips _ _ (proj1 Follows)) as (? & I & J).
      exact (inner_is_no_end (proj1 Sol) Apart I J (follows_inner Follows Pass) I' J'). }
    exists T. split.
    - intros t (-> & ? & _)%Each. pose proof (whole_Z 1). easy.
    - intros g. rewrite <- sum_units, <- Owners, sum_map. apply sum_ext. intros t ->%Unit. lra.
    - intros p NoLoop.
      assert (Bound : forall test, (forall t q, In t T -> In q (way t) ->
        same_ends R q p = true -> test t = true) ->
                sum (fun t => carried R request_at t * hits R p (way t)) T
                  <= sum (fun t => when (test t)) T).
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
        apply Qle_trans with 1.
        * eapply Qle_trans, (Once v). apply Bound. intros t' q' I' J' Same'.
          apply (step_inner (p := q')); eauto; [apply Each, I'|now rewrite (is_end_same _ Same')].
        * destruct (Each t I) as (_ & _ & [Short|(r & f & _ & Trip & _ & _ & Within)]);
            [now rewrite Short in Pass'|].
          destruct (Within q J) as (q' & K & Step). apply (step_has_room Trip K).
          now rewrite (same_ends_left _ Step).
      + eapply Qle_trans, Fits, NoLoop. apply Bound. intros t q I J Same.
        assert (Direct : direct p (way t) = true) by (apply existsb_exists; eauto).
        destruct (step_cases (proj1 (proj2 (Each t I))) J) as [<-|(v & End & Pass)];
          [now rewrite Same|].
        apply not_true_iff_false in Passed. destruct Passed. apply existsb_exists. exists t.
        unfold is_passed. rewrite Direct. rewrite (is_end_same _ Same) in End.
        apply orb_prop in End as [<-%Pos.eqb_eq|<-%Pos.eqb_eq]; now rewrite Pass, ?orb_true_r.
    - intros _ v. split; [|apply NoEnd]. eapply Qle_trans, (Once v). apply sum_le.
      intros t [-> _]%Each. fold passes. lra.
  Qed.
End Whole.

Theorem normal_form G R P request_at S :
  well_formed G -> whole_capacities G -> solution_under G R P S ->
  (forall i r flows, In (i, (r, flows)) (enumerate S) -> request_at i = r) ->
  exists T, normal G R P request_at S T.
Proof.
  intros. destruct (node_disjoint R) eqn:?, (unsplittable R) eqn:?;
    auto using normal_by_shortening, normal_by_rounding.
Qed.
