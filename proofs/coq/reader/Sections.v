(** From a statement and its witness to a section that can be checked. Whatever the witness is, the
    section claims what the statement says. *)

From Outerpaths Require Export Check Numbering.
Local Open Scope Z_scope.

(** What unverified code reads from a section. It may also find the section malformed or faulty. *)
Inductive witness :=
  | Misshapen (reason : text)
  | Faulty (reason : text)
  | NoWitness
  | EdgeLengths (lengths : list link)
  | NodeSet (request : Z) (side : table bool)
  | Subdivision (k : corners) (ways : list (list (node * node)))
  | Derivation (o : objective) (terms : form) (at_most : Z) (d : derivation).

Section Sections.
  Variables (number : id -> node) (o : options) (c : certificate) (G : instance).
  Let R := restricted_to o.

  Definition flow_along (r : request) (p : listed_path) : reading (Z * flow) :=
    let way := map number (its_nodes p) in
    let from_source way :=
      match way with v :: _ => (v =? fst (terminals r))%positive | [] => false end in
    match find from_source (way :: if directed R then [] else [rev' way]) with
    | Some way => Read (its_round p, {| steps := combine way (tl way); amount := its_amount p |})
    | None => Malformed "a path does not have the ends of its request"
    end.

  Definition schedule_of (paths : list listed_path) : reading schedule :=
    let k := how_many (requests G) in
    let paths_of := sorted_out (map (fun p => (its_request p, p)) paths) in
    let entry e := flows <- each (flow_along (snd e)) (paths_of (fst e)) ;; Read (snd e, flows) in
    if forallb (fun p => (0 <=? its_request p) && (its_request p <? k)) paths
    then each entry (enumerate (requests G))
    else Malformed "a position is out of range".

  (** The hints keep arrays over the nodes, so they are not asked about any other id. *)
  Definition on_nodes (pairs : list (node * node)) (s : section) : reading section :=
    if forallb (ends_up_to (how_many (nodes G))) pairs then Read s
    else Malformed "an id is no node of the graph".

  Definition listed_order : list node :=
    flat_map (fun '(_, s) => match s with OrderIs ids => map number ids | _ => [] end)
      (its_statements c).

  Definition section_of (s : statement) (w : witness) : reading section :=
    let goal_for := goal_of (listed_lengths (its_listing c)) in
    match s, w with
    | _, Faulty reason => Malformed reason
    | OrderIs ids, _ =>
        let order := map number ids in on_nodes (combine order order) (OrderSection order)
    | TreeKeeps T lower upper integral, _ =>
        let T := map (link_of number) T in
        on_nodes (map ends T) (TreeSection T lower upper integral listed_order)
    | PathsEarn P paths v, _ =>
        F <- schedule_of paths ;; Read (RoutingSection R P (map snd (all_rounds F)) v)
    | NoneEarnsMore (Build_restrictions false false false) anf v, EdgeLengths lengths =>
        Read (BoundSection v lengths)
    | NoneEarnsMore R' P v, Derivation objective _ _ d => Read (ProofSection R' P v objective d)
    | NotAllFit, NodeSet _ side => Read (ViolatedCutSection side)
    | NoOrderExists, Subdivision k ways => Read (ObstructionSection k ways)
    | SetsPartition k sets, _ => Read (PartitionSection k sets)
    | TreeHasCongestion pairs v, NodeSet _ side =>
        let pairs := map (numbered_pair number) pairs in
        on_nodes pairs (CongestionSection pairs side v)
    | PathsCost P g paths v, _ =>
        F <- schedule_of paths ;; Read (FullRoutingSection R P (goal_for g) (map snd F) v)
    | NoneCostsLess R' P g v, Derivation _ terms at_most d =>
        Read (LowerBoundSection R' P (goal_for g) v terms at_most d)
    | NoneServesAll R' P g, NodeSet request side =>
        Read (CutOffSection R' P (goal_for g) request side)
    | _, _ => Malformed "the witness is of another kind"
    end.

  Lemma flow_along_sound r p round f : flow_along r p = Read (round, f) ->
    round = its_round p /\ amount f = its_amount p /\
    same_route R (route r f) (map number (its_nodes p)).
  Proof.
    unfold flow_along. destruct (find _ _) as [[|v way]|] eqn:Found; [| |easy];
      apply find_some in Found as [I Source]; [easy|]. apply Pos.eqb_eq in Source.
    intros [= <- <-]. do 2 (split; [easy|]).
    replace (route _ _) with (v :: way).
    - destruct I as [I|I]; [now left|right]. destruct (directed R); [easy|].
      destruct I as [<-|[]]. now rewrite rev'_eq.
    - unfold route. cbn [steps]. rewrite <- Source. f_equal. clear. revert v.
      induction way as [|w way IH]; intros v; [easy|]. simpl. f_equal. apply IH.
  Qed.

  Lemma schedule_of_sound paths F : schedule_of paths = Read F -> arranges number o G paths F.
  Proof.
    unfold schedule_of. destruct (forallb _ paths) eqn:Range; [|easy]. intros Each%each_sound.
    assert (Requests : map fst F = requests G).
    { rewrite <- (enumerate_items (requests G)). induction Each as [|e ? ? ? H _ IH]; [easy|].
      read_steps H. injection H as <-. simpl. congruence. }
    split; [easy|split].
    - intros p [?%Z.leb_le Below%Z.ltb_lt]%(checked Range)%andb_prop.
      rewrite <- Requests, how_many_length, map_length, <- Zlength_correct in Below. easy.
    - intros i r flows Place.
      assert (Entry : nth_error (enumerate (requests G)) i = Some (Z.of_nat i, r)).
      { apply (map_nth_error fst) in Place. rewrite Requests in Place. now apply enumerate_at. }
      pose proof (partners_at Each Entry Place) as H. cbn [fst snd] in H. read_steps H.
      injection H as ->. apply each_sound in Step. rewrite sorted_out_eq in Step.
      replace (map snd _) with (filter (fun p => its_request p =? Z.of_nat i) paths) in Step.
      + clear - Step. induction Step as [|p [] ? ? ?%flow_along_sound]; now constructor.
      + clear. induction paths as [|p paths IH]; [easy|]. simpl. rewrite Z.eqb_sym.
        destruct (_ =? _); simpl; congruence.
  Qed.

  (** A proof may also claim that not all requests can be served. *)
  Definition is_extra (s : statement) (x : claim) : bool :=
    match s, x with NoneEarnsMore _ _ _, NotRoutable _ _ => true | _, _ => false end.

  Lemma section_of_sound s w checked : section_of s w = Read checked ->
    exists x extras, claims G checked = x :: extras /\ states number o c G s x /\
                     forallb (is_extra s) extras = true.
  Proof.
    assert (Paired : forall A B (l : list (A * B)), combine (map fst l) (map snd l) = l)
      by (induction l as [|[] l IH]; simpl; congruence).
    assert (OnNodes : forall pairs s, on_nodes pairs s = Read checked -> checked = s)
      by (intros pairs ?; unfold on_nodes; destruct (forallb _ pairs); congruence).
    destruct s as [| |P paths v|R' P v| | | |pairs v|P g paths v| |]; cbn [section_of].
    3, 9: intros H; assert (exists F, schedule_of paths = Read F) as [F Schedule]
            by (destruct w, (schedule_of paths); eauto; easy);
          rewrite Schedule in H; apply schedule_of_sound in Schedule;
          pose proof (proj1 Schedule) as Same;
          destruct w; try easy; injection H as <-; cbn [claims]; rewrite <- Same.
    all: try (rewrite <- (requests_in_rounds (fun _ => true) F), Paired || rewrite Paired).
    all: try (eexists _, []; split; [reflexivity|split; [now constructor|easy]]).
    all: try (destruct w; try easy; (intros ->%OnNodes || intros [= <-]);
              (eexists _, []; split; [reflexivity|split; [constructor|easy]])).
    - destruct R' as [[] [] []], P, w as [| | | | | |[]]; try easy; intros [= <-];
        (eexists _, _; split; [reflexivity|split; [constructor|]]); try easy;
          now destruct (less _ _).
    - unfold with_capacities, sized. rewrite map_map. apply map_id.
  Qed.
End Sections.
