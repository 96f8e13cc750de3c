(** The inequality of lengths: the paths of a solution are no shorter than the distances. *)

From Outerpaths Require Export Variables Searches.

(** * Boxes *)

(** A request may not leave [fork_node] by the edges for which [has fork_edges] is [listed_side]. *)
Record closure := { fork_node : node; fork_edges : store bool; listed_side : bool }.

(** A box holds only what differs from the first box. *)
Record box :=
  { lows : store Z; highs : store (option Z); raised : list Z; closures : store (list closure) }.

Definition lo (B : box) (v : Z) : Z := fetch 0%Z (lows B) v.
Definition hi (N : network) (B : box) (v : Z) : Z :=
  match fetch None (highs B) v with Some h => h | None => first_hi N v end.
Definition is_closed (closed : list closure) (a : node) (j : Z) : bool :=
  existsb (fun c => (fork_node c =? a)%positive && eqb (has (fork_edges c) j) (listed_side c))
    closed.

Definition inside (N : network) (T : list track) (B : box) : Prop :=
  (forall v, inject_Z (lo B v) <= point N T v <= inject_Z (hi N B v)) /\
  forall t p, In t T -> In p (way t) ->
    is_closed (fetch [] (closures B) (owner t)) (fst p) (position N p) = false.

(** * Lengths by edge, by node, and by request and edge *)

Record prices := { on_edge : store Z; on_node : store Z; on_request : store (store Z) }.

Section Lengths.
  Variable N : network.

  Definition edge_terms : form -> form :=
    flat_map (fun '(v, l) => match kind_of N v with Load j => [(j, l)] | _ => [] end).
  Definition node_terms : form -> form :=
    flat_map (fun '(v, l) => match kind_of N v with Passes a => [(Zpos a, l)] | _ => [] end).
  Definition request_terms : form -> list (Z * (Z * Z)) :=
    flat_map (fun '(v, l) => match kind_of N v with Uses r j => [(r, (j, l))] | _ => [] end).

  Definition prices_of (lengths : form) : prices :=
    {| on_edge := coefficients (edge_terms lengths);
       on_node := coefficients (node_terms lengths);
       on_request :=
         collect fst (fun s e => update 0%Z (fun l => l + snd (snd e))%Z s (fst (snd e))) Vacant
           (request_terms lengths) |}.

  (** The length, for request [r], of edge [j] from [a] to [b]. *)
  Definition length_for (p : prices) (r : Z) : node -> node -> Z -> Z :=
    let size := size_at N r in
    let own := fetch Vacant (on_request p) r in
    let request_ends := terminals (request_at N r) in
    let toll a := match on_node p with
                  | Vacant => 0%Z
                  | tolls => if is_end a request_ends then 0%Z else fetch 0%Z tolls (Zpos a)
                  end in
    fun a b j => (size * fetch 0 (on_edge p) j + fetch 0 own j + toll a + toll b)%Z.

  Definition tolls (p : prices) (e : node * node) : Z :=
    (fetch 0 (on_node p) (Zpos (fst e)) + fetch 0 (on_node p) (Zpos (snd e)))%Z.

  (** Only a request's own length may be negative, and then the edge as a whole may not be. *)
  Definition allowed (p : prices) (term : Z * Z) : bool :=
    match kind_of N (fst term) with
    | Load _ | Passes _ => 0 <=? snd term
    | Uses r j =>
        (0 <=? snd term) || (0 <=? length_for p r (fst (edge_at N j)) (snd (edge_at N j)) j)
    | _ => false
    end%Z.

  (** A path pays for an inner node on the way in and on the way out. *)
  Definition charged : form -> form :=
    map (fun '(v, l) => (v, match kind_of N v with Passes _ => 2 * l | _ => l end)%Z).

  Section Distances.
    Variables (hints : distance_hints) (B : box) (p : prices).

    Definition open_steps (r : Z) : steps_at :=
      let size := size_at N r in
      let closed := fetch [] (closures B) r in
      let length := length_for p r in
      fun a => flat_map (fun h => if (room h <? size)%Z || is_closed closed a (by_edge h) then []
                                  else [(reached h, length a (reached h) (by_edge h))]) (hops N a).

    Definition open_steps_back (r : Z) : steps_at :=
      let size := size_at N r in
      let closed := fetch [] (closures B) r in
      let length := length_for p r in
      fun b => flat_map (fun h =>
        if (room h <? size)%Z || is_closed closed (reached h) (by_edge h) then []
        else [(reached h, length (reached h) b (by_edge h))]) (hops_back N b).

    Definition is_passed (a : node) : bool :=
      let v := variable_at N a in
      match kind_of N v with Passes b => (a =? b)%positive && (0 <? lo B v)%Z | _ => false end.

    (** A question is a request and a cap, past which its distance makes no difference. *)
    Definition answer_alone (question : Z * Z) : Z * Z :=
      let (r, cap) := question in
      let (s, t) := terminals (request_at N r) in
      (r, if is_passed s || is_passed t then cap
          else let next := open_steps r in
               let previous := open_steps_back r in
               rise (fun _ => Empty) next previous (search hints next previous s t cap) s t).

    (** Requests of one size share a graph in which every node is charged, even their own ends. *)
    Definition shared_length (size : Z) (e : node * node) (j : Z) : Z :=
      (size * fetch 0 (on_edge p) j + tolls p e)%Z.

    Definition answer_together (size : Z) (questions : form) : form :=
      let E := flat_map (fun '(j, e) =>
        if (capacity_at N j <? size)%Z then [] else [(e, shared_length size e j)]) (all_edges N) in
      let ends_of r := terminals (request_at N r) in
      map (fun '(r, d) => (r, d - tolls p (ends_of r))%Z)
        (bounds hints (directed (rules N)) E ends_of
           (map (fun '(r, cap) => (r, cap + tolls p (ends_of r))%Z) questions)).

    (** Whether the shared graph is all that matters to a request. *)
    Definition is_plain (question : Z * Z) : bool :=
      let (s, t) := terminals (request_at N (fst question)) in
      match fetch Vacant (on_request p) (fst question), fetch [] (closures B) (fst question) with
      | Vacant, [] => negb (is_loop (s, t) || is_passed s || is_passed t)
      | _, _ => false
      end.

    (** [together] says for how many requests of one size it pays to read the whole graph. *)
    Definition answers (together : Z -> bool) (questions : form) : form :=
      let (plain, others) := partition is_plain questions in
      let sized := map (fun q => (size_at N (fst q), q)) plain in
      let by_size := group sized in
      flat_map (fun '(size, _) =>
        let alike := fetch [] by_size size in
        if together (how_many alike) then answer_together size alike else map answer_alone alike)
        (one_of_each fst sized)
      ++ map answer_alone others.
  End Distances.

  Variables (lengths : form) (T : list track).
  Let p := prices_of lengths.
  Hypotheses (Allowed : forallb (allowed p) lengths = true) (Lies : lies_in N T).

  Lemma own_eq r j : inject_Z (fetch 0%Z (fetch Vacant (on_request p) r) j)
                     == sum (fun '(v, l) => match kind_of N v with
                                            | Uses r' j' =>
                                                inject_Z l * (when (r =? r')%Z * when (j' =? j)%Z)
                                            | _ => 0 end) lengths.
  Proof.
    unfold p, prices_of, on_request, request_terms. rewrite fetch_collect. clear.
    induction lengths as [|[v l] L IH] using rev_ind; [easy|].
    rewrite flat_map_app, filter_app, fold_left_app, sum_app, <- IH. simpl.
    destruct (kind_of N v) as [| |r' j'| |]; simpl; try lra. rewrite (Z.eqb_sym r).
    destruct (r' =? r)%Z; simpl; [rewrite fetch_update; destruct (j' =? j)%Z|]; simpl; push_Z; lra.
  Qed.

  Lemma length_unfolded r a b j :
    let toll a :=
      if is_end a (terminals (request_at N r)) then 0%Z else fetch 0%Z (on_node p) (Zpos a) in
    length_for p r a b j
    = (size_at N r * fetch 0 (on_edge p) j + fetch 0 (fetch Vacant (on_request p) r) j
       + toll a + toll b)%Z.
  Proof.
    unfold length_for. destruct (on_node p); [|easy]. now destruct (is_end a _), (is_end b _).
  Qed.

  Let length r q := length_for p r (fst q) (snd q) (position N q).

  Lemma length_eq r q :
    inject_Z (length r q) == dot (fun v => usage N (kind_of N v) r q) (charged lengths).
  Proof.
    assert (Toll : forall (c : bool) l, inject_Z (if c then 0%Z else l)
      == when (negb c) * inject_Z l).
    { intros [] l; simpl; push_Z; lra. }
    unfold length. rewrite length_unfolded. push_Z. rewrite !Toll, own_eq.
    unfold p, prices_of, on_edge, on_node. rewrite !coefficient_eq.
    unfold dot, edge_terms, node_terms, charged.
    rewrite !sum_flat_map, sum_map, <- !sum_scale, <- !sum_plus.
    apply sum_ext. intros [v l] _. cbn [fst snd].
    destruct (kind_of N v) as [| | |a|]; try (simpl; lra).
    cbn [sum fold_right usage fst snd Z.eqb]. unfold touches. push_Z.
    destruct (Pos.eqb_spec a (fst q)) as [<-|], (Pos.eqb_spec a (snd q)) as [<-|]; cbn [when]; lra.
  Qed.

  Lemma shared_nonneg k : (0 <= fetch 0 (on_edge p) k /\ 0 <= fetch 0 (on_node p) k)%Z.
  Proof.
    rewrite !Zle_Qle. unfold p, prices_of, on_edge, on_node. rewrite !coefficient_eq.
    split; apply sum_nonneg; intros term ([v l] & Sign%(checked Allowed) & I)%in_flat_map;
      (apply Qmult_le_0_compat; [rewrite <- (Zle_Qle 0)|apply when_range]); unfold allowed in Sign;
      cbn [fst snd] in Sign; destruct (kind_of N v); try easy; destruct I as [<-|[]];
        now apply Z.leb_le.
  Qed.

  Lemma length_at_least r q :
    (fetch 0 (on_edge p) (position N q) + fetch 0 (fetch Vacant (on_request p) r) (position N q)
     <= length r q)%Z.
  Proof.
    unfold length. rewrite length_unfolded.
    pose proof (path_size_positive (rules N) (request_at N r)).
    pose proof (shared_nonneg (position N q)). pose proof (shared_nonneg (Zpos (fst q))).
    pose proof (shared_nonneg (Zpos (snd q))). unfold size_at.
    destruct (is_end (fst q) _), (is_end (snd q) _); nia.
  Qed.

  Lemma length_nonneg {t q} : In t T -> In q (way t) -> (0 <= length (owner t) q)%Z.
  Proof.
    intros I J. pose proof (length_at_least (owner t) q). pose proof (shared_nonneg (position N q)).
    destruct (Z.lt_ge_cases (fetch 0%Z (fetch Vacant (on_request p) (owner t)) (position N q)) 0)
      as [Less|]; [|lia].
    rewrite Zlt_Qlt, own_eq in Less. change (inject_Z 0) with 0 in Less.
    eapply Qlt_le_trans with (z := sum (fun _ => 0) lengths) in Less; [|now rewrite sum_zero].
    apply sum_lt_witness in Less as ([v l] & Sign%(checked Allowed) & Less). unfold allowed in Sign.
    cbn [fst snd] in Sign. destruct (kind_of N v) as [| |r j| |]; try easy.
    destruct (Z.eqb_spec (owner t) r) as [<-|], (Z.eqb_spec j (position N q)) as [->|];
      simpl in Less; try lra.
    apply orb_prop in Sign as [Sign%Z.leb_le|Sign%Z.leb_le];
      [rewrite Zle_Qle in Sign; push_Z; lra|].
    destruct (step_facts _ _ Lies t q I J) as (_ & _ & _ & [E|E]%same_ends_cases);
      rewrite E in Sign; [easy|].
    unfold length. rewrite length_unfolded in *. cbn [flip fst snd] in Sign. lia.
  Qed.

  Let cost (t : track) : Q := sum (fun q => inject_Z (length (owner t) q)) (way t).

  Lemma tracks_pay : dot (point N T) (charged lengths) == sum (fun t => times t * cost t) T.
  Proof.
    transitivity (sum (fun term => sum (fun t => times t * sum (fun q =>
      inject_Z (snd term) * usage N (kind_of N (fst term)) (owner t) q)
        (way t)) T) (charged lengths)).
    - apply sum_ext. intros term ([v l] & E & Sign%(checked Allowed))%in_map_iff. unfold point.
      replace (is_paths N (fst term)) with false.
      + rewrite <- sum_scale. apply sum_ext. intros. rewrite sum_scale. lra.
      + subst term. unfold allowed, is_paths in *. cbn [fst] in *. now destruct (kind_of N v).
    - rewrite sum_swap. apply sum_ext. intros t _. rewrite sum_scale, sum_swap.
      apply Qmult_comp; [easy|]. apply sum_ext. intros q _. now rewrite length_eq.
  Qed.

  Variables (hints : distance_hints) (B : box).
  Hypothesis Inside : inside N T B.

  Definition is_bound (answer : Z * Z) : Prop :=
    forall t, In t T -> owner t = fst answer -> inject_Z (snd answer) <= cost t.

  Lemma answer_alone_sound question : is_bound (answer_alone hints B p question).
  Proof.
    destruct question as [r cap]. intros t I. unfold answer_alone.
    destruct (terminals (request_at N r)) as [s u] eqn:Ends. cbn [fst snd]. intros <-.
    assert (Free : forall a, is_end a (s, u) = true -> is_passed B a = false).
    { intros a End. unfold is_passed. destruct (kind_of N _) as [| | |b|] eqn:Kind; try easy.
      apply not_true_iff_false. intros [<-%Pos.eqb_eq Low%Z.ltb_lt]%andb_prop.
      rewrite Zlt_Qlt in Low.
      rewrite <- Ends in End. fold (ends_of (request_at N) t) in End.
      rewrite (passed_is_no_end _ _ Lies _ _ t Kind) in End; try easy.
      apply (Qlt_le_trans _ _ _ Low), Inside. }
    rewrite !Free by (unfold is_end; simpl; now rewrite Pos.eqb_refl, ?orb_true_r).
    destruct (track_facts _ _ Lies t I) as ([Path _] & _). unfold ends_of in Path.
    rewrite Ends in Path.
    apply rise_sound with (allowed := fun q => In q (way t)); [now apply (path_weaken _ Path)|].
    intros a b J. pose proof (length_nonneg I J) as Sign. repeat split; auto.
    - destruct (step_facts _ _ Lies t _ I J) as (Hop & Room%Z.ltb_ge & _).
      apply in_flat_map. eexists. split; [exact Hop|]. cbn [room by_edge reached].
      rewrite Room, (proj2 Inside t _ I J : is_closed _ a _ = _). now left.
    - destruct (step_facts _ _ Lies t _ I J) as (_ & Room%Z.ltb_ge & _).
      apply in_flat_map. eexists. split; [exact (step_back _ _ Lies t _ I J)|].
      cbn [room by_edge reached]. rewrite Room, (proj2 Inside t _ I J). now left.
  Qed.

  (** A simple path meets each of its ends once, so the shared graph charges it once for each. *)
  Lemma ends_charged_once r steps : simple_way (terminals (request_at N r)) steps ->
    fetch Vacant (on_request p) r = Vacant ->
    sum (fun q => inject_Z (shared_length p (size_at N r) q (position N q))) steps
    <= sum (fun q => inject_Z (length r q)) steps + inject_Z (tolls p (terminals (request_at N r))).
  Proof.
    destruct (terminals (request_at N r)) as [s u] eqn:Ends. intros [Path Simple] Own.
    cbn [fst snd] in Path, Simple.
    pose (toll a := fetch 0%Z (on_node p) (Zpos a)).
    pose (waived a := inject_Z (if is_end a (s, u) then toll a else 0%Z)).
    assert (Signs : forall a, 0 <= waived a <= inject_Z (toll a)).
    { intros a. unfold waived. rewrite <- (Zle_Qle 0), <- Zle_Qle.
      pose proof (shared_nonneg (Zpos a)). unfold toll. destruct (is_end a _); lia. }
    rewrite (sum_ext _ (fun q => inject_Z (length r q) + (waived (fst q) + waived (snd q)))).
    2: { intros q _. unfold waived, length. rewrite <- !inject_Z_plus, length_unfolded, Own, Ends.
         apply inject_Z_injective. unfold shared_length, tolls, toll. cbn [fetch].
         destruct (is_end (fst q) _), (is_end (snd q) _); lia. }
    rewrite sum_plus. apply Qplus_le_r. unfold tolls. cbn [fst snd]. fold (toll s) (toll u).
    enough (sum (fun q => waived (fst q) + waived (snd q)) steps <= waived s + waived u)
      by (pose proof (Signs s); pose proof (Signs u); push_Z; lra).
    assert (Inner : forall a, a <> s -> a <> u -> waived a = 0).
    { intros a S%Pos.eqb_neq U%Pos.eqb_neq. unfold waived, is_end. simpl. now rewrite S, U. }
    apply NoDup_cons_iff in Simple as [Fresh Simple]. clearbody waived. clear Ends.
    revert Path. generalize s at 1 2. intros a Path.
    induction Path as [u|a b u rest _ Rest IH]; [pose proof (Signs u); simpl; lra|].
    apply NoDup_cons_iff in Simple as [Once Simple]. destruct (path_last Rest) as [before Last].
    destruct Rest as [|b c u rest _ _]; [simpl; lra|].
    assert (Free : waived b = 0).
    { apply Inner; intros ->; [apply Fresh; now left|]. apply Once.
      destruct before; [easy|]. injection Last as _ Last.
      change (In u (c :: map snd rest)). rewrite Last. auto with datatypes. }
    specialize (IH (fun I => Fresh (or_intror I)) Simple Inner). simpl in IH |- *.
    rewrite Free in *. lra.
  Qed.

  Lemma answer_together_sound size questions answer :
    (forall q, In q questions -> is_plain B p q = true /\ size_at N (fst q) = size) ->
    In answer (answer_together hints p size questions) -> is_bound answer.
  Proof.
    intros Alike ([r d] & <- & Answer)%in_map_iff t I Owner. cbn [fst snd] in *. subst r.
    assert (fetch Vacant (on_request p) (owner t) = Vacant /\ size_at N (owner t) = size)
      as [Own <-].
    { apply bounds_keys in Answer. rewrite map_map in Answer.
      apply in_map_iff in Answer as ([r cap] & <- & [Plain Size]%Alike). split; [|easy].
      unfold is_plain in Plain. cbn [fst] in *. now destruct (terminals _), (fetch Vacant _ _). }
    destruct (track_facts _ _ Lies t I) as (Simple & _).
    pose proof (ends_charged_once _ _ Simple Own) as Refund. fold (cost t) in Refund.
    apply bounds_sound with (allowed := fun q => In q (way t)) (way := way t)
      (length := fun q => shared_length p (size_at N (owner t)) q (position N q)) in Answer.
    - unfold Z.sub. push_Z. lra.
    - now apply (path_weaken _ (proj1 Simple)).
    - intros q J. split.
      { pose proof (path_size_positive (rules N) (request_at N (owner t))).
        pose proof (shared_nonneg (position N q)). pose proof (shared_nonneg (Zpos (fst q))).
        pose proof (shared_nonneg (Zpos (snd q))). unfold shared_length, tolls, size_at. nia. }
      destruct (step_facts _ _ Lies t q I J) as (_ & Room%Z.ltb_ge & Listed & Same).
      set (E := flat_map _ _). set (e := edge_at N (position N q)) in *.
      assert (Edge : In (e, shared_length p (size_at N (owner t)) e (position N q)) E).
      { apply in_flat_map. eexists. split; [exact Listed|]. cbv beta iota. rewrite Room. now left. }
      unfold as_arcs. destruct (same_ends_spec (rules N) e q) as [[Equal|[-> Equal]]|]; [| |easy];
        rewrite Equal in Edge.
      + destruct (directed _); auto with datatypes.
      + apply in_or_app. right. apply in_map_iff. eexists. split; [|exact Edge].
        destruct q. unfold shared_length, tolls. simpl. f_equal. lia.
  Qed.

  Lemma answers_are_bounds together questions answer :
    In answer (answers hints B p together questions) -> is_bound answer.
  Proof.
    unfold answers. destruct (partition _ questions) as [plain others] eqn:Parts.
    assert (Plain : forall q, In q plain -> is_plain B p q = true).
    { clear - Parts. revert plain others Parts.
      induction questions as [|q qs IH]; simpl; intros plain others; [now intros [= <- _]|].
      destruct (partition _ qs), (is_plain B p q) eqn:Plain; intros [= <- _]; [|eauto].
      intros ? [<-|]; eauto. }
    intros [([size ?] & _ & I)%in_flat_map|(q & <- & _)%in_map_iff]%in_app_or;
      [|apply answer_alone_sound].
    destruct (together _); [|apply in_map_iff in I as (q & <- & _); apply answer_alone_sound].
    refine (answer_together_sound _ _ _ _ I). intros q. rewrite fetch_group, <- in_rev.
    intros (? & <- & [(q' & <- & ?)%in_map_iff Size%Z.eqb_eq]%filter_In)%in_map_iff. auto.
  Qed.

  (** Whether each answer is about a request, and no two are about the same. *)
  Definition one_for_each (D : form) : bool :=
    forallb (fun a => is_paths N (fst a)) D && distinct (map (fun a => Z.to_pos (fst a + 1)) D).

  Lemma answers_sound together questions : let D := answers hints B p together questions in
    one_for_each D = true -> dot (point N T) D <= dot (point N T) (charged lengths).
  Proof.
    generalize (answers_are_bounds together questions).
    generalize (answers hints B p together questions).
    intros D Bounds. cbv zeta. intros [Kinds Once%distinct_sound]%andb_prop.
    rewrite tracks_pay. unfold dot.
    rewrite (sum_ext _ (fun a =>
      sum (fun t => times t * (when (owner t =? fst a)%Z * inject_Z (snd a))) T)).
    2: { intros a I. unfold point, paths_of. rewrite (checked Kinds I), <- sum_scale.
    apply sum_ext. intros. lra. }
    rewrite sum_swap. apply sum_le. intros t I. rewrite sum_scale.
    apply Qmult_le_l; [now apply Lies|].
    clear Kinds. induction D as [|a D IH].
    - apply sum_nonneg. intros q J. rewrite <- (Zle_Qle 0). now apply length_nonneg.
    - apply NoDup_cons_iff in Once as [Fresh Once].
      specialize (IH (fun a I => Bounds a (or_intror I)) Once).
      simpl. destruct (Z.eqb_spec (owner t) (fst a)) as [Owner|]; simpl; [|lra].
      specialize (Bounds a (or_introl eq_refl) t I Owner). rewrite sum_zero; [lra|]. intros b J.
      destruct (Z.eqb_spec (owner t) (fst b)) as [Owner'|]; [|simpl; lra].
      destruct Fresh. rewrite <- Owner, Owner'. exact (in_map _ _ _ J).
  Qed.
End Lengths.
