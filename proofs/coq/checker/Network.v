(** Arranging an instance as a network. Each solution is then a point of the first box. *)

From Outerpaths Require Export Variables.

Definition is_arc (R : restrictions) (capacity : sums) (p : node * node) : bool :=
  negb (is_loop p) && less 0 (get capacity (ends_key R p)).

Definition hops_along (R : restrictions) (capacity_at : Z -> Z) (e : Z * (node * node)) :=
  let '(j, (a, b)) := e in
  let towards v := {| reached := v; by_edge := j; room := capacity_at j |} in
  (Zpos a, towards b) :: if directed R then [] else [(Zpos b, towards a)].

Definition at_both_ends (c : Z * (node * node)) : list (Z * (Z * Z)) :=
  [(Zpos (fst (snd c)), (fst c, 1%Z)); (Zpos (snd (snd c)), (fst c, 1%Z))].

Definition paths_asked (R : restrictions) (r : request) : Z :=
  if unsplittable R then Z.min 1 (count r) else count r.

Lemma size_times_asked R r :
  (0 <= count r -> path_size R r * paths_asked R r = count r /\ 0 <= paths_asked R r)%Z.
Proof. unfold path_size, paths_asked. destruct (unsplittable R); nia. Qed.

(** The units that are served of the request at position [i]. *)
Definition served_at (S : plan) (i : Z) : Q :=
  sum (fun e => when (fst e =? i)%Z * served (snd (snd e))) (enumerate S).

Lemma numbered {G P S} : solution G P S ->
  forall i r flows, In (i, (r, flows)) (enumerate S) -> nth_or no_request (requests G) i = r.
Proof. intros [<- _] i r flows I. exact (nth_or_map _ fst I). Qed.

Section Network.
  Variables (G : instance) (R : restrictions) (P : problem).
  Variables (edges : list (node * node)) (listed_nodes : list node).
  (** A hint names a node for each component. *)
  Variable root : node -> node.

  Definition joins (p : node * node) : bool := (root (fst p) =? root (snd p))%positive.

  Definition can_arrange : bool :=
    let capacity := pool_along R (links G) in
    let times_listed := pool_along R (sized (fun _ => 1) edges) in
    forallb (fun e => is_whole (size e)) (links G) &&
    forallb (fun p => negb (is_loop p) && joins p) edges &&
    forallb (fun e => implb (is_arc R capacity (ends e))
                            (Qeq_bool (get times_listed (ends_key R (ends e))) 1)) (links G) &&
    (node_disjoint R || if listed_nodes then true else false) && distinct listed_nodes.

  (** The format also asks that nothing else is listed. *)
  Definition lists_the_edges : bool :=
    can_arrange && forallb (is_arc R (pool_along R (links G))) edges.

  Definition crossers : list (Z * (node * node)) :=
    let k := how_many (requests G) in
    map (fun e => (fst e, terminals (snd e)))
      (filter (fun e => Z.odd (path_size R (snd e))) (enumerate (requests G)))
    ++ map (fun e => (k + fst e, snd e)%Z) (enumerate edges).

  Definition arrange : network :=
    let k := how_many (requests G) in
    let m := how_many edges in
    let capacity := pool_along R (links G) in
    let capacity_at := nth_or 0%Z (map (fun p => Qfloor (get capacity (ends_key R p))) edges) in
    let variables :=
      collect (fun e => Zpos (snd e)) (fun _ e => k + (k + 1) * m + fst e)%Z (-1)%Z
        (enumerate listed_nodes) in
    let ways_out := group (flat_map (hops_along R capacity_at) (enumerate edges)) in
    let ways_in :=
      if directed R
      then group (flat_map (fun '(j, e) => hops_along R capacity_at (j, flip e)) (enumerate edges))
      else ways_out in
    let crossing := group (flat_map at_both_ends crossers) in
    {| rules := R; whole_paths := has_whole_paths R P; request_count := k; edge_count := m;
       request_at := nth_or no_request (requests G);
       most_paths :=
         nth_or 0%Z
           (map (fun r => if joins (terminals r) then paths_asked R r else 0%Z) (requests G));
       edge_at := nth_or (1, 1)%positive edges;
       capacity_at := capacity_at;
       node_at := nth_or None (map Some listed_nodes);
       variable_at a := fetch (-1)%Z variables (Zpos a);
       hops a := fetch [] ways_out (Zpos a);
       hops_back a := fetch [] ways_in (Zpos a);
       ending a := tidy (fetch [] crossing (Zpos a));
       all_edges := enumerate edges;
       position p :=
         match find (fun e => same_ends R (snd e) p) (enumerate edges) with
         | Some e => fst e
         | None => (-1)%Z
         end |}.

  Let N := arrange.
  Let capacity := along R (links G).
  Hypothesis (Arranged : can_arrange = true).
  Ltac take_checks := generalize Arranged; unfold can_arrange; rewrite !andb_true_iff;
                      intros ((((Wholes & Arcs) & Listed) & NoNodes) & _).

  Lemma capacities_whole : whole_capacities G.
  Proof. take_checks. intros e I. now apply is_whole_sound, (checked Wholes I). Qed.

  Lemma is_arc_iff p : is_arc R (pool_along R (links G)) p = true <-> no_loop p /\ 0 < capacity p.
  Proof.
    unfold is_arc, is_loop.
    now rewrite andb_true_iff, negb_true_iff, Pos.eqb_neq, less_iff, pool_along_eq.
  Qed.

  Lemma listed_edge {j e} : In (j, e) (enumerate edges) ->
    no_loop e /\ joins e = true /\ edge_at N j = e /\ inject_Z (capacity_at N j) == capacity e.
  Proof.
    intros I. take_checks.
    destruct (andb_prop _ _ (checked Arcs (in_enumerate I))) as [?%negb_true_iff%Pos.eqb_neq ?].
    repeat split; auto.
    - exact (nth_or_listed _ I).
    - simpl. rewrite (nth_or_map _ _ I). destruct (along_whole R e capacities_whole) as [n E].
      unfold capacity. now rewrite (Qfloor_comp _ (inject_Z n)), Qfloor_Z
        by now rewrite pool_along_eq.
  Qed.

  Lemma position_listed p : no_loop p -> 0 < capacity p ->
    exists e, In (position N p, e) (enumerate edges) /\ same_ends R e p = true.
  Proof.
    intros NoLoop Wide. simpl. destruct (find _ _) as [[j e]|] eqn:E;
      [apply find_some in E; eauto|].
    destruct (along_witness R (links G) p) as (l & I & Same); [fold capacity; lra|].
    take_checks. apply (checked Listed) in I.
    rewrite (proj2 (is_arc_iff _)) in I.
    - apply Qeq_bool_iff in I. rewrite pool_along_eq, (along_same _ Same) in I.
      destruct (along_witness R (sized (fun _ => 1) edges) p) as (? & (e & <- & J)%in_map_iff & ?);
        [lra|].
      rewrite <- (enumerate_items edges) in J. apply in_map_iff in J as (c & <- & J).
      apply (find_none _ _ E) in J. simpl in *. congruence.
    - unfold capacity. rewrite (along_same _ Same). split; auto.
      destruct (same_ends_cases Same) as [->| ->]; [easy|now intros ?%eq_sym].
  Qed.

  Lemma listed_once p : lists_the_edges = true -> sum (fun e => when (same_ends R e p)) edges <= 1.
  Proof.
    intros [_ Only]%andb_prop. destruct (Qlt_le_dec 0 (sum (fun e => when (same_ends R e p)) edges))
      as [(e & [NoLoop Wide]%(checked Only)%is_arc_iff & Some)%sum_pos_witness|]; [|lra].
    destruct (same_ends R e p) eqn:Same; [|easy].
    destruct (along_witness R (links G) e) as (l & I & Link); [fold capacity; lra|].
    take_checks. apply (checked Listed) in I. rewrite (proj2 (is_arc_iff _)) in I.
    - apply Qeq_bool_iff in I. rewrite pool_along_eq, (along_same _ Link), (along_same _ Same) in I.
      rewrite <- I. unfold along, sized. rewrite sum_map. apply Qle_refl.
    - unfold capacity. rewrite (along_same _ Link). split; auto.
      destruct (same_ends_cases Link) as [->| ->]; [easy|now intros ?%eq_sym].
  Qed.

  Lemma request_kind {i r} :
    In (i, r) (enumerate (requests G)) -> is_paths N i = true /\ request_at N i = r.
  Proof.
    intros I. split; [|exact (nth_or_listed _ I)].
    pose proof (proj1 (enumerate_range _ _) (ex_intro _ r I)).
    unfold is_paths, kind_of. cbn [N arrange request_count].
    destruct (Z.ltb_spec i (how_many (requests G))), (Z.ltb_spec i 0); auto; lia.
  Qed.

  Lemma edge_kind {j e} :
    In (j, e) (enumerate edges) -> kind_of N (how_many (requests G) + j) = Load j.
  Proof.
    intros I. pose proof (proj1 (enumerate_range _ _) (ex_intro _ e I)).
    unfold kind_of. cbn [N arrange request_count edge_count].
    rewrite (proj2 (Z.ltb_ge _ _)), (proj2 (Z.ltb_lt _ _)) by lia. f_equal. lia.
  Qed.

  Lemma kind_facts v :
    match kind_of N v with
    | Load j => exists e, In (j, e) (enumerate edges)
    | Passes _ => node_disjoint R = true
    | _ => True
    end.
  Proof.
    unfold kind_of. cbn [N arrange request_count edge_count node_at].
    destruct (Z.ltb_spec v (how_many (requests G))); [now destruct (v <? 0)%Z|].
    destruct (Z.ltb_spec v (how_many (requests G) + how_many edges)); [apply enumerate_range; lia|].
    destruct (_ <? _)%Z; [easy|]. take_checks.
    destruct (node_disjoint R); [now destruct (nth_or _ _ _)|]. now destruct listed_nodes.
  Qed.

  Section Solution.
    (** The plan may be a solution under other capacities, as long as its tracks fit these. *)
    Variables (other : instance) (S : plan) (T : list track).
    Hypotheses (Sol : solution other P S) (Requests : requests other = requests G).
    Hypothesis Normal : normal R P (request_at N) S (links G) T.

    Lemma count_nonneg r : In r (requests G) -> (0 <= count r)%Z.
    Proof.
      rewrite <- Requests, <- (proj1 Sol), Zle_Qle.
      intros (e & <- & I%(served_range Sol))%in_map_iff.
      push_Z. lra.
    Qed.

    Lemma entry_listed {i r flows} :
      In (i, (r, flows)) (enumerate S) -> In (i, r) (enumerate (requests G)).
    Proof.
      rewrite <- Requests, <- (proj1 Sol), enumerate_map.
      apply (in_map (fun e => (fst e, fst (snd e)))).
    Qed.

    Lemma size_positive r : 1 <= inject_Z (size_at N r).
    Proof. rewrite <- (Zle_Qle 1). apply path_size_positive. Qed.

    Lemma times_positive {t} : In t T -> 0 < times t.
    Proof. apply Normal. Qed.

    Lemma paths_served i : inject_Z (size_at N i) * paths_of T i == served_at S i.
    Proof.
      unfold served_at.
      rewrite <- (same_units _ _ _ _ _ _ Normal (fun j => when (j =? i)%Z)). unfold paths_of.
      rewrite <- sum_scale. apply sum_ext. intros t _. unfold carried.
      destruct (Z.eqb_spec (owner t) i) as [->|]; unfold size_at; cbn [when N arrange rules]; lra.
    Qed.

    Lemma entry_paths {i r flows} :
      In (i, (r, flows)) (enumerate S) -> inject_Z (path_size R r) * paths_of T i == served flows.
    Proof.
      intros I. pose proof (paths_served i) as E. unfold served_at, size_at in E.
      rewrite (sum_at_position _ I) in E. now rewrite (proj2 (request_kind (entry_listed I))) in E.
    Qed.

    Lemma paths_nonneg i : 0 <= paths_of T i.
    Proof.
      apply sum_nonneg. intros t ?%times_positive. pose proof (when_range (owner t =? i)%Z). nra.
    Qed.

    Lemma paths_listed i : 0 < paths_of T i -> exists r flows, In (i, (r, flows)) (enumerate S).
    Proof.
      intros Positive. pose proof (size_positive i).
      assert (Some : 0 < inject_Z (size_at N i) * paths_of T i) by nra.
      rewrite paths_served in Some.
      apply sum_pos_witness in Some as ([j [r flows]] & I & Some). cbn [fst] in Some.
      destruct (Z.eqb_spec j i) as [->|]; [eauto|simpl in Some; lra].
    Qed.

    Lemma owner_listed {t} :
      In t T -> In (owner t, request_at N (owner t)) (enumerate (requests G)).
    Proof.
      intros I. destruct (paths_listed (owner t)) as (r & flows & J%entry_listed).
      - eapply Qlt_le_trans, term_le_sum, I.
        + rewrite Z.eqb_refl. apply times_positive in I. simpl. lra.
        + intros t' ?%times_positive. pose proof (when_range (owner t' =? owner t)%Z). nra.
      - now rewrite (proj2 (request_kind J)).
    Qed.

    Lemma step_listed {t p} : In t T -> In p (way t) ->
      exists e, In (position N p, e) (enumerate edges) /\ same_ends R e p = true /\
                inject_Z (size_at N (owner t)) <= capacity p.
    Proof.
      intros I J. destruct (each_track _ _ _ _ _ _ Normal t I) as ([Path _] & Positive & Whole).
      pose proof (path_steps _ _ _ _ _ Path J) as NoLoop.
      pose proof (size_positive (owner t)) as Size.
      assert (Fits : inject_Z (size_at N (owner t)) * times t <= capacity p).
      { eapply Qle_trans, (loads_fit _ _ _ _ _ _ Normal), NoLoop. eapply Qle_trans, term_le_sum, I.
        - change (carried R (request_at N) t) with (inject_Z (size_at N (owner t)) * times t).
          assert (0 < inject_Z (size_at N (owner t)) * times t) by nra.
          enough (1 <= hits R p (way t)) by nra.
          apply whole_positive; [apply whole_sum; intros; apply whole_when|].
          apply hits_witness. exists p. now rewrite same_ends_refl.
        - intros t' ?%times_positive. pose proof (size_positive (owner t')).
          apply Qmult_le_0_compat;
            [apply Qmult_le_0_compat; change (path_size R _) with (size_at N (owner t')); lra|].
          apply hits_nonneg. }
      destruct (position_listed p NoLoop) as (e & ? & ?); [nra|]. exists e. do 2 (split; auto).
      destruct (unsplittable R) eqn:U.
      - apply whole_positive in Positive; [nra|]. apply Whole. unfold has_whole_paths.
        rewrite U, orb_true_r. now destruct P.
      - replace (size_at N (owner t)) with 1%Z by (unfold size_at, path_size; simpl; now rewrite U).
        apply whole_positive; [apply along_whole, capacities_whole|nra].
    Qed.

    Lemma on_edge_hits {t} j : In t T ->
      0 <= sum (fun p => when (j =? position N p)%Z) (way t) <= hits R (edge_at N j) (way t).
    Proof.
      intros I. split; [apply sum_nonneg; intros; apply when_range|]. apply sum_le. intros p J.
      destruct (Z.eqb_spec j (position N p)) as [->|]; [|apply when_range].
      destruct (step_listed I J) as (e & (_ & _ & -> & _)%listed_edge & Same & _).
      now rewrite same_ends_sym, Same.
    Qed.

    Lemma paths_range i : paths_of T i <= inject_Z (most_paths N i).
    Proof.
      destruct (Qlt_le_dec 0 (paths_of T i)) as [Some|None].
      - destruct (paths_listed i Some) as (r & flows & I). pose proof (entry_listed I) as J.
        cbn [N arrange most_paths]. rewrite (nth_or_map _ _ J). replace (joins _) with true.
        + pose proof (entry_paths I).
          destruct (served_range Sol (in_enumerate I)) as (_ & _ & Most).
          cbn [fst snd] in Most.
          rewrite <- (proj1 (size_times_asked R r (count_nonneg r (in_enumerate J)))) in Most.
          pose proof (path_size_positive R r) as Size. rewrite Zle_Qle in Size. push_Z. nra.
        + apply sum_pos_witness in Some as (t & K & Some).
          destruct (Z.eqb_spec (owner t) i) as [<-|]; [|simpl in Some; lra].
          destruct (each_track _ _ _ _ _ _ Normal t K) as ([Path _] & _).
          unfold ends_of in Path. rewrite (proj2 (request_kind J)) in Path.
          apply (path_weaken (fun p => root (fst p) = root (snd p))) in Path.
          * symmetry. apply Pos.eqb_eq. induction Path; simpl in *; congruence.
          * intros p (e & (_ & E%Pos.eqb_eq & _)%listed_edge & Same & _)%(step_listed K).
            now destruct (same_ends_cases Same) as [->| ->].
      - apply (Qle_trans _ _ _ None). rewrite <- (Zle_Qle 0). apply (nth_or_all (Z.le 0)); [easy|].
        intros ? (r & <- & [_ ?]%count_nonneg%(size_times_asked R))%in_map_iff.
        now destruct (joins _).
    Qed.

    Lemma paths_whole i : whole (paths_of T i).
    Proof.
      destruct (unsplittable R) eqn:U.
      - apply whole_sum. intros t I. apply whole_mult, whole_when.
        apply (each_track _ _ _ _ _ _ Normal t I).
        unfold has_whole_paths. rewrite U, orb_true_r. now destruct P.
      - pose proof (paths_served i) as E. unfold size_at, path_size in E.
        cbn [N arrange rules] in E.
        rewrite U, Qmult_1_l in E. rewrite E. apply whole_sum. intros [j e] I%in_enumerate.
        apply whole_mult; [apply whole_when|apply (served_range Sol I)].
    Qed.

    Lemma passes_value a :
      sum (fun t => times t * sum (usage N (Passes a) (owner t)) (way t)) T
      == passing (request_at N) T a.
    Proof.
      apply sum_ext. intros t I. apply Qmult_comp; [easy|]. unfold usage. rewrite sum_scale.
      destruct (each_track _ _ _ _ _ _ Normal t I) as ([Path [_ Once]%NoDup_cons_iff] & _).
      rewrite (touches_path a Path), (enters_once _ _ Once). unfold passes, ends_of, is_end.
      now destruct (existsb _ _), (a =? fst _)%positive, (a =? snd _)%positive.
    Qed.

    Lemma edge_load {j e} : In (j, e) (enumerate edges) ->
      0 <= sum (fun t => times t * sum (usage N (Load j) (owner t)) (way t)) T
        <= load R (request_at N) T e.
    Proof.
      intros (_ & _ & Edge & _)%listed_edge. split; [apply sum_nonneg|apply sum_le];
        intros t I; unfold usage, carried; rewrite sum_scale;
          change (path_size R _) with (size_at N (owner t));
        destruct (on_edge_hits j I) as [? Hits]; rewrite Edge in Hits;
        pose proof (times_positive I); pose proof (size_positive (owner t)).
      - repeat apply Qmult_le_0_compat; lra.
      - rewrite Qmult_assoc, (Qmult_comm (times t)). apply Qmult_le_l; [nra|easy].
    Qed.

    Lemma load_variable {j e} : In (j, e) (enumerate edges) ->
      point N T (how_many (requests G) + j) <= load R (request_at N) T e.
    Proof. intros I. unfold point, is_paths. rewrite (edge_kind I). now apply edge_load. Qed.

    Lemma point_range v : 0 <= point N T v <= inject_Z (first_hi N v).
    Proof.
      unfold point, first_hi, is_paths. pose proof (kind_facts v) as Kind.
      destruct (kind_of N v) as [|j|r j|a|].
      - split; [apply paths_nonneg|apply paths_range].
      - destruct Kind as [e I], (listed_edge I) as (NoLoop & _ & _ & ->), (edge_load I) as [? Most].
        split; [easy|]. now apply (Qle_trans _ _ _ Most), Normal.
      - split; [apply sum_nonneg|eapply Qle_trans, paths_range; apply sum_le];
          intros t I; unfold usage; rewrite sum_scale; destruct (on_edge_hits j I);
          destruct (each_track _ _ _ _ _ _ Normal t I) as ([Path Once] & ? & _);
          pose proof (simple_hits R (edge_at N j) Path Once); destruct (owner t =? r)%Z;
            cbn [when]; nra.
      - rewrite passes_value. split; [|apply (kept_apart _ _ _ _ _ _ Normal Kind)].
        apply sum_nonneg. intros t ?%times_positive.
        pose proof (when_range (passes (request_at N) a t)). nra.
      - rewrite sum_zero; [easy|]. intros. rewrite sum_zero by easy. lra.
    Qed.

    Lemma point_is_whole v : is_paths N v || whole_paths N = true -> whole (point N T v).
    Proof.
      unfold point. destruct (is_paths N v); [intros; apply paths_whole|]. intros Whole.
      destruct (kind_of N v); rewrite ?passes_value; apply whole_sum; intros t I;
        (apply whole_mult; [now apply (each_track _ _ _ _ _ _ Normal t I)|]); try apply whole_when;
        apply whole_sum; intros; unfold usage; try apply (whole_Z 0);
        auto using whole_mult, whole_when, whole_Z.
    Qed.

    Lemma dot_ending x a :
      dot x (ending N a) == sum (fun c => touches a (snd c) * x (fst c)) crossers.
    Proof.
      cbn [N arrange ending]. rewrite dot_tidy. unfold dot.
      rewrite fetch_group, sum_rev, sum_map, sum_filter, sum_flat_map.
      apply sum_ext. intros [v [s t]] _. unfold touches. simpl. rewrite !(Pos.eqb_sym a).
      destruct (s =? a)%positive, (t =? a)%positive; simpl; push_Z; lra.
    Qed.

    (** Each path touches a node an even number of times, if its ends count as one touch each. *)
    Lemma ending_is_even a : whole_paths N = true -> even (dot (point N T) (ending N a)).
    Proof.
      intros Whole.
      assert (E : dot (point N T) (ending N a) ==
                  sum (fun t => times t *
                    (when (Z.odd (size_at N (owner t))) * touches a (ends_of (request_at N) t))) T
                  + sum (fun t => times t *
                      (inject_Z (size_at N (owner t)) * sum (touches a) (way t))) T).
      { rewrite dot_ending. unfold crossers. rewrite sum_app, !sum_map, <- sum_when. cbn [fst snd].
        apply Qplus_comp.
        - transitivity (sum (fun e => sum (fun t => when (fst e =? owner t)%Z *
            (times t * (when (Z.odd (path_size R (snd e))) * touches a (terminals (snd e))))) T)
              (enumerate (requests G))).
          + apply sum_ext. intros [i r] [Kind _]%request_kind. cbn [fst snd].
            unfold point, paths_of.
            rewrite Kind, <- !sum_scale. apply sum_ext. intros. rewrite Z.eqb_sym. lra.
          + rewrite sum_swap. apply sum_ext. intros t I.
            now rewrite (sum_at_position _ (owner_listed I)).
        - transitivity (sum (fun e => sum (fun t => times t * (inject_Z (size_at N (owner t)) *
            sum (fun p => when (fst e =? position N p)%Z * touches a (snd e))
              (way t))) T) (enumerate edges)).
          + apply sum_ext. intros [j e] Kind%edge_kind. cbn [fst snd]. unfold point, is_paths.
            rewrite Kind, <- sum_scale. apply sum_ext. intros. rewrite <- !sum_scale. apply sum_ext.
            intros. unfold usage. lra.
          + rewrite sum_swap. apply sum_ext. intros t I. rewrite !sum_scale, sum_swap.
            do 2 (apply Qmult_comp; [easy|]). apply sum_ext.
            intros p (e & J & Same & _)%(step_listed I).
            rewrite (sum_at_position _ J). unfold touches.
            destruct (same_ends_cases Same) as [->| ->]; simpl; lra. }
      rewrite E, <- sum_plus. apply even_sum. intros t I.
      destruct (each_track _ _ _ _ _ _ Normal t I) as ([Path _] & _ & [n ->]); [easy|].
      rewrite (touches_path a Path). unfold touches.
      assert (whole (enters a (way t))) as [c ->] by (apply whole_sum; intros; apply whole_when).
      destruct (whole_when (a =? fst (ends_of (request_at N) t))%positive) as [s ->].
      destruct (whole_when (a =? snd (ends_of (request_at N) t))%positive) as [u ->].
      generalize (size_at N (owner t)). intros d. rewrite (Z.div2_odd d) at 2.
      exists (n * (d * c + Z.div2 d * (s - u) + Z.b2z (Z.odd d) * s))%Z.
      rewrite (Z.div2_odd d) at 4.
      destruct (Z.odd d); cbn [when Z.b2z]; push_Z; ring.
    Qed.

    Lemma all_paths_taken {i r} : serves_all S -> In (i, r) (enumerate (requests G)) ->
      point N T i == inject_Z (paths_asked R r).
    Proof.
      intros All I. unfold point. rewrite (proj1 (request_kind I)).
      destruct (size_times_asked R r (count_nonneg r (in_enumerate I))) as [Count _].
      rewrite <- Requests, <- (proj1 Sol), enumerate_map in I.
      apply in_map_iff in I as ([i' [r' flows]] & [= -> ->] & I).
      pose proof (entry_paths I) as E. rewrite (All _ _ (in_enumerate I)), <- Count in E.
      pose proof (path_size_positive R r) as Size. rewrite Zle_Qle in Size. push_Z.
      apply Qmult_inj_l in E; [easy|lra].
    Qed.

    Lemma normal_lies_in : lies_in N T.
    Proof.
      split; auto using point_range, point_is_whole, ending_is_even.
      - apply Normal.
      - intros t p I J j. destruct (step_listed I J) as (e & K & Same & Room). fold j in K.
        destruct (listed_edge K) as (_ & _ & -> & Capacity). split; [|split; auto].
        + apply in_group, in_flat_map. exists (j, e). split; auto. destruct p as [a b].
          destruct (same_ends_spec R e (a, b)) as [[->|[D ->]]|]; [now left| |easy].
          right. rewrite D. now left.
        + rewrite Zle_Qle, Capacity. unfold capacity. now rewrite (along_same _ Same).
      - intros t p I J j. destruct (step_listed I J) as (e & K & Same & _). fold j in K.
        destruct p as [a b]. cbn [N arrange hops_back capacity_at].
        destruct (directed R) eqn:D; apply in_group, in_flat_map; exists (j, e); (split; [easy|]);
          destruct (same_ends_spec R e (a, b)) as [[->|[D' ->]]|]; try congruence;
          simpl; rewrite D; simpl; auto.
      - intros v a t Kind Positive I. pose proof (kind_facts v) as Disjoint.
        unfold point, is_paths in Positive. rewrite Kind in *. rewrite passes_value in Positive.
        apply sum_pos_witness in Positive as (t' & I' & Positive).
        apply (proj2 (kept_apart _ _ _ _ _ _ Normal Disjoint a) t' t I' I).
        destruct (passes _ a t'); [easy|simpl in Positive; lra].
    Qed.
  End Solution.

  Definition on_requests (profit : request -> Z) : form :=
    map (fun e => (fst e, profit (snd e))) (enumerate (requests G)).

  Hypothesis Formed : well_formed G.

  Lemma solution_has_tracks S : solution_under G R P S ->
    exists T, lies_in N T /\ forall i, inject_Z (size_at N i) * paths_of T i == served_at S i.
  Proof.
    intros Sol.
    destruct (normal_form G R P (request_at N) S Formed capacities_whole Sol (numbered (proj1 Sol)))
      as [T Normal].
    exists T. split; [exact (normal_lies_in G S T (proj1 Sol) eq_refl Normal)|].
    now apply paths_served.
  Qed.

  Lemma solution_is_point S : solution_under G R P S ->
    exists T, lies_in N T /\
      forall profit, dot (point N T) (on_requests profit)
                     == per_unit (fun r => inject_Z (profit r) / inject_Z (path_size R r)) S.
  Proof.
    intros Sol. destruct (solution_has_tracks S Sol) as (T & Lies & Served).
    exists T. split; [easy|]. intros profit.
    unfold dot, on_requests, per_unit. rewrite <- (enumerate_items S), <- (proj1 (proj1 Sol)).
    rewrite enumerate_map, !sum_map. apply sum_ext. intros [i [r flows]] I.
    destruct (request_kind (entry_listed G S (proj1 Sol) eq_refl I)) as [Kind Request].
    specialize (Served i). unfold served_at, size_at in Served.
    rewrite (sum_at_position _ I), Request in Served. cbn [fst snd N arrange rules] in *.
    unfold point. rewrite Kind, <- Served.
    pose proof (path_size_positive R r) as Size. rewrite Zle_Qle in Size. push_Z. field. lra.
  Qed.
End Network.
