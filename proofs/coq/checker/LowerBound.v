(** The [lower_bound] section with a value. Each goal is reduced to the steps of a proof.

    A bound on rounds is a lemma that each round obeys. The other two start from the raised box, in
    which every request is served in full. Congestion has other capacities. For length, each leaf
    puts a price on each edge, and so has a tangent below the cost of the edge's load. *)

From Outerpaths Require Export Optimality Goals.

Section LowerBound.
  Variables (hints : distance_hints) (components : list (node * node) -> table node).
  Variables (G : instance) (R : restrictions) (P : problem) (d : derivation).

  (** * Rounds *)

  Definition check_rounds_bound (terms : form) (at_most : Z) (v : Q) : bool :=
    let k := how_many (requests G) in
    let request_at := nth_or no_request (requests G) in
    let terms := tidy terms in
    forallb (fun term => (0 <=? fst term) && (fst term <? k))%Z terms && (0 <=? at_most)%Z &&
    less (inject_Z ((Qceiling v - 1) * at_most))
         (total (fun term => inject_Z (snd term) * inject_Z (paths_asked R (request_at (fst term))))
            terms) &&
    shows hints components G R P d terms (at_most + 1).

  (** * The raised box *)

  (** With one root for all nodes, each request keeps its paths, whether or not they can exist. *)
  Definition one_root (_ : node) : node := 1%positive.
  Definition network_of (H : instance) := arrange H R P (edges d) (counted_nodes d) one_root.

  Definition raised_box : box :=
    fold_right (fun '(i, r) B => if (0 <? count r)%Z then lifted B i (paths_asked R r) else B)
      first_box (enumerate (requests G)).

  (** Each edge with the variable of its load. *)
  Definition loads : list (Z * (node * node)) :=
    let k := how_many (requests G) in map (fun e => (k + fst e, snd e)%Z) (enumerate (edges d)).

  (** All that the format allows where paths need not be whole. *)
  Definition is_one_plain_leaf (N : network) : bool :=
    match cuts d, inferences d with
    | [], [LeafStep _ lengths []] =>
        let is_load z := match kind_of N z with Load _ => true | _ => false end in
        forallb is_load (map fst lengths)
    | _, _ => false
    end.

  Definition proves_of_full (N : network) (leaf : leaf_test) : bool :=
    lists_the_edges G R (edges d) (counted_nodes d) one_root &&
    (has_whole_paths R P || is_one_plain_leaf N) &&
    proves hints N raised_box (cuts d) (inferences d) leaf.

  (** * Congestion *)

  (** Capacities that hold every routing of a congestion below [v]. *)
  Definition below_congestion (v : Q) : instance :=
    let capacity := pool_along R (links G) in
    let most p := (Qceiling (v * get capacity (ends_key R p)) - Z.b2z (has_whole_paths R P))%Z in
    {| nodes := nodes G; links := sized (fun p => inject_Z (Z.max 0 (most p))) (edges d);
       requests := requests G |}.

  (** The paths are together at least [v] times as long as all the capacities, and longer than 0. *)
  Definition crowded (N : network) (v : Q) : leaf_test :=
    fun facts B scale given multipliers =>
      let capacity := pool_along R (links G) in
      let listed := coefficients given in
      let length_of z := Z.max 0 (fetch 0%Z listed z) in
      let room := total (fun e => inject_Z (length_of (fst e)) * get capacity (ends_key R (snd e)))
                    loads in
      (0 <=? scale)%Z &&
      stays_below hints N facts B (multiple (-1) (map (fun e => (fst e, length_of (fst e))) loads))
        (fun _ => ([], 1 - Z.max 1 (Qceiling (v * room)))%Z) given multipliers.

  Definition check_congestion_bound (v : Q) : bool :=
    let H := below_congestion v in
    let N := network_of H in
    less 0 v && can_arrange H R (edges d) (counted_nodes d) one_root &&
    proves_of_full N (if has_whole_paths R P then profit_below hints N [] 0 else crowded N v).

  (** * Length *)

  (** What the links of an edge gain at a price, if each grain of length costs [scale]. *)
  Definition gained (scale price : Z) (tiers : form) : Z :=
    fold_right (fun '(l, u) s => u * Z.max 0 (price - scale * l) + s)%Z 0%Z tiers.

  (** The price at which the tangent touches the cost where [gain] times the load, less the cost,
      is greatest between [low] and [high]. Any other price would be sound too. *)
  Definition best_price (scale gain low high : Z) (tiers : form) : Z :=
    (let best := fold_right (fun '(l, u) s => if scale * l <? gain then u + s else s) 0 tiers in
     Z.max 0 (if best <? low then scale * length_of_unit (inject_Z low) tiers
              else if high <? best then scale * length_of_unit (inject_Z (high + 1)) tiers
              else gain))%Z.

  Definition tangent (N : network) (offers : list (Z * form)) (B : box) (scale bar : Z) gains :=
    let gain := coefficients gains in
    let prices := map (fun '(z, tiers) =>
      (z, best_price scale (fetch 0%Z gain z) (lo B z) (hi N B z) tiers, tiers)) offers in
    (multiple (-1) (map fst prices),
     fold_right (fun '(_, price, tiers) s => s - gained scale price tiers)%Z bar prices).

  (** No solution in the box is shorter than [v] grains. *)
  Definition lengthy (N : network) (offers : list (Z * form)) (v : Q) : leaf_test :=
    fun facts B scale given multipliers =>
      if (0 <? scale)%Z then
        let bar := if has_whole_paths R P then (scale * (1 - Qceiling v))%Z
                   else (Qfloor (- inject_Z scale * v) + 1)%Z in
        stays_below hints N facts B [] (tangent N offers B scale bar) given multipliers
      else has_whole_paths R P && profit_below hints N [] 0 facts B scale given multipliers.

  Definition check_length_bound (lengths : list Q) (v : Q) : bool :=
    let L := combine (links G) lengths in
    let g := length_grain L in
    let tiers := tiers_of R g L in
    let N := network_of G in
    proves_of_full N (lengthy N (map (fun e => (fst e, tiers (snd e))) loads) (v / g)).

  (** * The section *)

  Definition check_lower_bound (g : goal) (terms : form) (at_most : Z) (v : Q) : bool :=
    has_meaning G R g &&
    if is_empty (inferences d) then
      Qle_bool v 0 &&
      is_empty (edges d) && is_empty (counted_nodes d) && is_empty (cuts d) && is_empty terms
    else match g with
         | LeastLength lengths => check_length_bound lengths v
         | LeastCongestion => check_congestion_bound v
         | FewestRounds => check_rounds_bound terms at_most v
         end.

  (** * Soundness *)

  Hypothesis Formed : well_formed G.

  Lemma below_ceiling v : inject_Z (Qceiling v) - 1 < v <= inject_Z (Qceiling v).
  Proof. pose proof (Qceiling_lt v). pose proof (Qle_ceiling v). push_Z. lra. Qed.

  Lemma served_in_rounds chosen {F i r flows} : In (i, (r, flows)) (enumerate F) ->
    served_at (in_rounds chosen F) i == served (flows_in chosen flows).
  Proof.
    intros I. unfold served_at, in_rounds. rewrite enumerate_map, sum_map. cbn [fst snd].
    now rewrite (sum_at_position _ I).
  Qed.

  Lemma rounds_bound_sound terms at_most v :
    check_rounds_bound terms at_most v = true -> holds G (AtLeast R P FewestRounds v).
  Proof.
    unfold check_rounds_bound. generalize (tidy terms). clear terms. intros terms.
    intros [[[Range Sign%Z.leb_le]%andb_prop Many%less_iff]%andb_prop Shows]%andb_prop F w Reaches.
    apply andb_prop in Shows as [[Arranged _]%andb_prop Proves].
    pose proof (requests_of_routing Reaches) as Requests. destruct Reaches as (All & Each & Count).
    set (request_at := nth_or no_request (requests G)) in *.
    assert (Entry : forall term, In term terms -> exists flows,
              In (fst term, (request_at (fst term), flows)) (enumerate F) /\
              In (fst term, request_at (fst term)) (enumerate (requests G))).
    { intros [i a] [?%Z.leb_le ?%Z.ltb_lt]%(checked Range)%andb_prop. cbn [fst] in *.
      destruct (proj2 (enumerate_range (requests G) i)) as [r I]; [lia|].
      unfold request_at. rewrite (nth_or_listed _ I). pose proof I as J.
      rewrite <- Requests, enumerate_map in J.
      apply in_map_iff in J as ([i' [r' flows]] & [= -> ->] & J). eauto. }
    pose (paths k i := served_at (in_rounds (Z.eqb k) F) i / inject_Z (path_size R (request_at i))).
    assert (Round : forall k, dot (paths k) terms <= inject_Z at_most).
    { intros k. destruct (solution_has_tracks _ _ P _ _ _ Arranged Formed _ (Each k))
        as (T & Lies & Served).
      apply (proves_profit _ _ _ _ _ _ T Lies), whole_below in Proves.
      - push_Z. apply Qle_trans with (2 := Qle_trans _ _ (inject_Z at_most) Proves ltac:(lra)).
        apply sum_le. intros term (flows & _ & I)%Entry. unfold point, paths.
        rewrite (proj1 (request_kind _ _ P _ _ _ Arranged I)), <- Served.
        pose proof (size_at_least_one R (request_at (fst term))).
        apply Qle_lteq. right. unfold size_at. cbn [arrange rules Variables.request_at].
        fold request_at. field. lra.
      - apply dot_whole. intros term (flows & _ & I)%Entry. apply Lies.
        now rewrite (proj1 (request_kind _ _ P _ _ _ Arranged I)). }
    set (n := Z.of_nat (length (rounds_used F))) in *. set (all := total _ terms) in Many.
    assert (Total : all <= inject_Z n * inject_Z at_most).
    { apply Qle_trans with (sum (fun k => dot (paths k) terms) (rounds_used F)).
      - unfold all, dot. rewrite total_eq, sum_swap. apply sum_le.
        intros term (flows & I & J)%Entry.
        rewrite sum_scale. apply Qle_lteq. right. apply Qmult_comp; [easy|]. unfold paths.
        set (r := request_at (fst term)) in *. pose proof (size_at_least_one R r).
        rewrite (sum_ext _
          (fun k => / inject_Z (path_size R r) * served (flows_in (Z.eqb k) flows)))
          by (intros; rewrite (served_in_rounds _ I); field; lra).
        rewrite sum_scale, <- (served_by_rounds (in_enumerate I)).
        rewrite (All _ _ (entry_in_rounds _ (in_enumerate I))).
        rewrite <- (proj1 (size_times_asked R r (proj2 (proj2 Formed r (in_enumerate J))))).
        rewrite inject_Z_mult. field. lra.
      - unfold n. clear - Round. induction (rounds_used F) as [|k rounds IH]; [simpl; push_Z; lra|].
        cbn [length]. rewrite Nat2Z.inj_succ. unfold Z.succ. simpl sum. specialize (Round k).
        push_Z. lra. }
    apply (Qlt_le_trans _ _ _ Many) in Total. rewrite <- inject_Z_mult, <- Zlt_Qlt in Total.
    assert (Enough : (Qceiling v <= n)%Z) by nia. rewrite Zle_Qle in Enough.
    pose proof (Qle_ceiling v). lra.
  Qed.

  Section Full.
    (** [S] serves all in [other], and its tracks fit [H]. Both have the requests of [G]. *)
    Variables (limit : list link) (other : instance) (S : plan) (T : list track).
    Let H := {| nodes := nodes G; links := limit; requests := requests G |}.
    Let N := network_of H.
    Hypotheses (Arranged : can_arrange H R (edges d) (counted_nodes d) one_root = true).
    Hypotheses (Sol : solution other P S) (Requests : requests other = requests G).
    Hypotheses (All : serves_all S) (Normal : normal R P (request_at N) S limit T).

    Lemma full_tracks : lies_in N T /\
      (forall z e, In (z, e) loads -> no_loop e /\ point N T z <= load R (request_at N) T e) /\
      forall leaf claim, shows_that N T leaf claim -> proves_of_full N leaf = true -> claim.
    Proof.
      pose proof (normal_lies_in H R P _ _ _ Arranged other S T Sol Requests Normal) as Lies.
      split; [exact Lies|split].
      - intros z e ([j ?] & [= <- ->] & I)%in_map_iff.
        split; [apply (listed_edge H R P _ _ _ Arranged I)|].
        exact (load_variable H R P _ _ _ Arranged other S T Sol Normal I).
      - intros leaf claim Leaf [_ Proves]%andb_prop.
        refine (proves_sound _ _ _ T Lies _ _ _ _ _ Leaf Proves).
        pose proof (fun i r => all_paths_taken H R P _ _ _ Arranged other S T Sol Requests Normal
                                 (i := i) (r := r) All) as Taken.
        unfold raised_box. cbn [H requests] in Taken.
        induction (enumerate (requests G)) as [|[i r] rest IH]; [now apply first_box_holds|].
        specialize (IH (fun i r I => Taken i r (or_intror I))). simpl.
        destruct (0 <? count r)%Z; auto.
        apply lifted_holds, IH. rewrite (Taken i r); [lra|now left].
    Qed.
  End Full.

  Lemma congestion_bound_sound v : node_disjoint R = false ->
    check_congestion_bound v = true -> holds G (AtLeast R P LeastCongestion v).
  Proof.
    intros Shared [[Positive%less_iff Arranged]%andb_prop Proves]%andb_prop F w Reaches.
    apply Qnot_lt_le. intros Less. pose proof (congestion_fits Formed Reaches) as Fits.
    destruct Reaches as (All & Sol & Sign). set (N := network_of _) in Proves.
    destruct (normal_by_shortening _ R P (request_at N) _ Sol (numbered (proj1 Sol))) as [T Normal];
      [now left|].
    assert (Loads : forall p, no_loop p -> load R (request_at N) T p <= w * along R (links G) p).
    { intros p NoLoop. eapply Qle_trans, Fits, NoLoop. now apply Normal. }
    assert (Sizes : forall p, 0 <= along R (links G) p) by (intros; apply along_nonneg, Formed).
    destruct (full_tracks (links (below_congestion v)) _ _ T Arranged (proj1 Sol) eq_refl All)
      as (Lies & Points & Proved).
    { apply (normal_within _ _ _ _ _ _ _ Normal). intros p NoLoop. specialize (Loads p NoLoop).
      assert (Signs : forall e, In e (links (below_congestion v)) -> 0 <= size e).
      { intros ? (e & <- & _)%in_map_iff. cbn [size]. rewrite <- (Zle_Qle 0). lia. }
      change (load R _ T p) with (load R (request_at N) T p).
      destruct (Qlt_le_dec 0 (along R (links G) p)) as [Wide|];
        [|apply Qle_trans with 0; [nra|now apply along_nonneg]].
      apply andb_prop in Proves as [[[Listed _]%andb_prop _]%andb_prop _].
      destruct (position_listed G R P _ _ _ Listed p NoLoop Wide) as (e & I%in_enumerate & Same).
      eapply Qle_trans, term_le_sum, in_map, I.
      - cbn [ends size]. rewrite Same. set (c := Qceiling _).
        assert (Above : load R (request_at N) T p < inject_Z c).
        { eapply Qlt_le_trans, Qle_ceiling. rewrite pool_along_eq, (along_same _ Same). nra. }
        apply Qle_trans with (inject_Z (c - Z.b2z (has_whole_paths R P)));
          [|rewrite <- Zle_Qle; lia].
        destruct (has_whole_paths R P) eqn:Whole; cbn [Z.b2z]; push_Z; [|lra].
        apply whole_below, Above. exact (load_is_whole _ _ _ _ _ _ _ Normal Whole).
      - intros e' J%Signs. now destruct (same_ends R (ends e') p). }
    change (network_of _) with N in Lies, Points, Proved. revert Proves. apply Proved.
    destruct (has_whole_paths R P); intros facts B scale given multipliers Facts Inside Leaf.
    { now apply (profit_below_sound _ _ _ Lies) in Leaf. }
    apply andb_prop in Leaf as [_ Leaf].
    apply (stays_below_sound _ _ _ Lies) in Leaf as [_ Leaf]; auto.
    cbn [fst snd] in Leaf. rewrite dot_multiple in Leaf. set (room := total _ loads) in Leaf.
    set (used := dot _ (map _ loads)) in Leaf.
    assert (Used : used <= w * room).
    { unfold used, room, dot. rewrite total_eq, sum_map, <- sum_scale. apply sum_le.
      intros [z e] [Most%Loads Point]%Points. cbn [fst snd]. rewrite pool_along_eq.
      set (l := inject_Z _). assert (0 <= l) by (unfold l; rewrite <- (Zle_Qle 0); lia). nra. }
    pose proof (Z.le_max_l 1 (Qceiling (v * room))) as One.
    pose proof (Z.le_max_r 1 (Qceiling (v * room))) as Long. rewrite Zle_Qle in One, Long.
    pose proof (Qle_ceiling (v * room)). change (dot _ []) with 0 in Leaf. clearbody used room.
    push_Z. change (inject_Z (-1)) with (-1) in Leaf. destruct (Qlt_le_dec 0 room); nra.
  Qed.

  Lemma gained_eq scale price tiers :
    inject_Z (gained scale price tiers)
    == dot (fun l => inject_Z (Z.max 0 (price - scale * l))) tiers.
  Proof.
    unfold dot. induction tiers as [|[l u] rest IH]; [easy|]. simpl.
    now rewrite inject_Z_plus, inject_Z_mult, IH.
  Qed.

  Lemma margin_in_grains L g p scale price : 0 < g -> (0 < scale)%Z ->
    (forall c, In c L -> 0 <= size (fst c)) ->
    margin R L p (g / inject_Z scale * inject_Z price)
    <= g / inject_Z scale * inject_Z (gained scale price (tiers_of R g L p)).
  Proof.
    intros Grain Scale Sizes. rewrite Zlt_Qlt in Scale. change (inject_Z 0) with 0 in Scale.
    assert (Unit : 0 < g / inject_Z scale) by (apply Qlt_shift_div_l; lra).
    unfold tiers_of. rewrite gained_eq, dot_tidy, sorted_out_eq. unfold dot.
    rewrite sum_map, sum_filter, sum_map, <- sum_scale. apply sum_le. intros [e l] Size%Sizes.
    cbn [fst snd Z.eqb] in *. rewrite <- same_ends_key, same_ends_sym.
    destruct (same_ends R p (ends e)); cbn [when]; [|lra]. set (most := Z.max _ _).
    assert (Most : (0 <= most /\ price - scale * Qfloor (l / g) <= most)%Z) by lia.
    rewrite !Zle_Qle in Most. clearbody most. push_Z.
    pose proof (Qle_ceiling (size e)). pose proof (Qfloor_le (l / g)).
    assert (Length : l == g / inject_Z scale * (inject_Z scale * (l / g))) by (field; lra).
    set (unit := g / inject_Z scale) in *. set (grains := l / g) in *. clearbody unit grains.
    assert (inject_Z price - inject_Z scale * grains <= inject_Z most) by nra.
    assert (0 <= unit * inject_Z most) by nra.
    assert (over (unit * inject_Z price - l) <= unit * inject_Z most) by (over_cases; nra). nra.
  Qed.

  (** Between two whole prices the gain is linear, so a whole load has a whole cost. *)
  Lemma between_prices z cost tiers scale price : (0 < scale -> 0 <= price ->
    (forall n, 0 <= n -> n * z - gained 1 n tiers <= cost) ->
    price * z - gained scale price tiers <= scale * cost)%Z.
  Proof.
    intros Scale Sign Whole. pose proof (Z.div_mod price scale ltac:(lia)) as E.
    pose proof (Z.mod_pos_bound price scale Scale) as Range. pose proof (Z.div_pos _ _ Sign Scale).
    set (n := (price / scale)%Z) in *. set (r := (price mod scale)%Z) in *. clearbody n r.
    subst price.
    replace (gained scale _ tiers)
      with ((scale - r) * gained 1 n tiers + r * gained 1 (n + 1) tiers)%Z.
    - pose proof (Whole n ltac:(lia)). pose proof (Whole (n + 1)%Z ltac:(lia)). nia.
    - clear Whole. induction tiers as [|[l u] rest IH]; [simpl; lia|].
      unfold gained in *. cbn [fold_right]. rewrite <- IH. destruct (Z.le_gt_cases l n).
      + rewrite !Z.max_r by nia. ring.
      + rewrite !Z.max_l by nia. ring.
  Qed.

  Lemma lengthy_sound N T (tiers : node * node -> form) (cost : node * node -> Q) v : lies_in N T ->
    (has_whole_paths R P = true -> forall z, whole (point N T z)) ->
    (forall z e scale price, In (z, e) loads -> (0 < scale)%Z -> (0 <= price)%Z ->
       inject_Z price * point N T z - inject_Z (gained scale price (tiers e))
       <= inject_Z scale * cost e) ->
    shows_that N T (lengthy N (map (fun e => (fst e, tiers (snd e))) loads) v)
      (v <= sum (fun e => cost (snd e)) loads).
  Proof.
    intros Lies Whole Costs facts B scale given multipliers Facts Inside. unfold lengthy.
    destruct (Z.ltb_spec 0 scale) as [Scale|_].
    2: { intros [_ Leaf]%andb_prop. now apply (profit_below_sound _ _ _ Lies) in Leaf. }
    intros [gains Leaf]%(stays_below_sound _ _ _ Lies); auto.
    set (bar := if has_whole_paths R P then _ else _) in Leaf.
    assert (Total : forall cost,
      (forall z e price, In (z, e) loads -> (0 <= price)%Z ->
         inject_Z price * point N T z - inject_Z (gained scale price (tiers e))
         <= inject_Z scale * cost e) ->
      1 - inject_Z bar <= inject_Z scale * sum (fun e => cost (snd e)) loads).
    { clear cost Costs. intros cost Costs. unfold tangent in Leaf. cbn [fst snd] in Leaf.
      rewrite dot_multiple in Leaf. change (dot _ []) with 0 in Leaf.
      change (inject_Z (-1)) with (-1) in Leaf. clearbody bar. revert Leaf.
      set (paid := dot _ _). set (limit := fold_right _ _ _).
      enough (paid + inject_Z limit
              <= inject_Z bar + inject_Z scale * sum (fun e => cost (snd e)) loads)
        by lra.
      unfold paid, limit, dot. clear paid limit. induction loads as [|[z e] rest IH]; [simpl; lra|].
      specialize (IH (fun z e price I => Costs z e price (or_intror I))).
      cbn [map sum fold_right fst snd]. set (price := best_price _ _ _ _ _).
      specialize (Costs z e price (or_introl eq_refl) (Z.le_max_l _ _)). unfold sum in IH.
      unfold Z.sub at 1. rewrite inject_Z_plus, inject_Z_opp. lra. }
    clear Leaf. pose proof Scale as Positive. rewrite Zlt_Qlt in Positive.
    destruct (has_whole_paths R P); unfold bar in Total; clear bar.
    - specialize (Total (fun e => inject_Z (Qfloor (cost e)))). cbv beta in Total.
      eapply Qle_trans, sum_le, (fun e _ => Qfloor_le (cost (snd e))).
      destruct (whole_sum (fun e => inject_Z (Qfloor (cost (snd e)))) loads) as [n E];
        [intros; apply whole_Z|].
      rewrite E in *. apply (Qle_trans _ _ _ (Qle_ceiling v)). rewrite <- Zle_Qle.
      enough (1 - scale * (1 - Qceiling v) <= scale * n)%Z by nia.
      rewrite Zle_Qle. eapply Qle_trans; [|rewrite inject_Z_mult; apply Total]; [push_Z; lra|].
      intros z e price I Sign. destruct (Whole eq_refl z) as [m M].
      assert (Rounded : (price * m - gained scale price (tiers e) <= scale * Qfloor (cost e))%Z).
      { apply between_prices; auto. intros k K. rewrite <- (Qfloor_Z (_ - _)). apply Qfloor_resp_le.
        specialize (Costs z e 1%Z k I eq_refl K). rewrite M in Costs. clear Total. push_Z. lra. }
      rewrite Zle_Qle in Rounded. rewrite M. clear Total. push_Z. lra.
    - specialize (Total cost (fun z e price I => Costs z e scale price I Scale)).
      pose proof (Qfloor_le (- inject_Z scale * v)). clear Costs. push_Z. nra.
  Qed.

  Lemma length_bound_sound lengths v : has_meaning G R (LeastLength lengths) = true ->
    check_length_bound lengths v = true -> holds G (AtLeast R P (LeastLength lengths) v).
  Proof.
    intros Meaning Proves F w (All & Sol & (old_bill & Pays & Paid)%shares_pay);
      [|exact (lengths_nonneg Meaning)].
    unfold check_length_bound in Proves. set (L := combine _ _) in *.
    assert (Grain : 0 < length_grain L) by apply grain_positive.
    set (g := length_grain L) in *. clearbody g. set (N := network_of G) in Proves.
    destruct (andb_prop _ _ Proves) as [[Listed _]%andb_prop _].
    destruct (andb_prop _ _ Listed) as [Arranged _].
    destruct (normal_form_at_no_cost G R P (request_at N) _ L old_bill Formed
                (capacities_whole _ _ _ _ _ Arranged) Sol (numbered (proj1 Sol)))
      as (T & bill & Normal & [Signs Enough] & Cheaper); auto.
    { apply firsts_of_combine. now apply andb_prop in Meaning. }
    { intros [e l] I%in_combine_r. exact (lengths_nonneg Meaning l I). }
    destruct (full_tracks (links G) G _ T Arranged (proj1 Sol) eq_refl All Normal)
      as (Lies & Points & Proved).
    change (network_of _) with N in Lies, Points, Proved.
    apply (Proved _ (v / g <= sum (fun e => along R bill (snd e) / g) loads)) in Proves.
    - assert (Once : sum (fun e => along R bill (snd e)) loads <= sum size bill).
      { unfold loads. rewrite sum_map. cbn [snd].
        rewrite <- (sum_map (along R bill) snd), enumerate_items.
        unfold along. rewrite sum_swap. apply sum_le. intros b Sign%Signs.
        rewrite (sum_ext _ (fun e => size b * when (same_ends R e (ends b)))), sum_scale.
        - pose proof (listed_once G R _ _ _ Arranged (ends b) Listed). nra.
        - intros e _. rewrite same_ends_sym. destruct (same_ends _ _ _); simpl; lra. }
      rewrite (sum_ext _ (fun e => / g * along R bill (snd e))), sum_scale in Proves
        by (intros; field; lra).
      unfold Qdiv in Proves. pose proof (Qinv_lt_0_compat g Grain). nra.
    - apply (lengthy_sound N T _ (fun e => along R bill e / g) _ Lies).
      { intros Whole z. apply Lies. apply orb_true_intro. now right. }
      intros z e scale price [NoLoop Point]%Points Scale Sign.
      assert (Margin := margin_in_grains L g e scale price Grain Scale).
      rewrite Zlt_Qlt in Scale. rewrite Zle_Qle in Sign. change (inject_Z 0) with 0 in *.
      assert (Unit : 0 < g / inject_Z scale) by (apply Qlt_shift_div_l; lra).
      apply (Qmult_le_l _ _ _ Unit).
      setoid_replace (g / inject_Z scale * (inject_Z scale * (along R bill e / g)))
        with (along R bill e) by (field; lra).
      set (unit := g / inject_Z scale) in *. assert (Price : 0 <= unit * inject_Z price) by nra.
      specialize (Enough e _ NoLoop Price). lapply Margin; [nra|].
      intros [e' l] I%in_combine_l. now apply Formed.
  Qed.

  Lemma check_lower_bound_sound g terms at_most v :
    check_lower_bound g terms at_most v = true -> holds G (AtLeast R P g v).
  Proof.
    intros [Meaning H]%andb_prop. destruct (is_empty (inferences d)).
    - split_checks. apply Qle_bool_iff in H. intros F w ?%(value_nonneg Meaning). lra.
    - destruct g; [now apply length_bound_sound| |now apply rounds_bound_sound in H].
      apply congestion_bound_sound, H. now apply negb_true_iff.
  Qed.
End LowerBound.
