(** The checker, and the theorem that what it accepts is true. *)

From Outerpaths Require Export Routing Optimality ViolatedCut Tree Obstruction Rerouting.
From Outerpaths Require Export FullRouting CutOff LowerBound.

(** Untrusted helpers. The theorem holds whatever they return. *)
Record hints := {
  measure : distance_hints;
  draw : list node -> list (node * node) -> drawing;
  hang : list (node * node) -> rooting;
  in_forest : forest_hints;
}.

Inductive section :=
  | OrderSection (order : list node)
  | TreeSection (T : list link) (lower upper : Q) (integral : bool) (order : list node)
  | RoutingSection (R : restrictions) (P : problem) (flows : list (list flow)) (v : Q)
  | BoundSection (v : Q) (lengths : list link)
  | ProofSection (R : restrictions) (P : problem) (v : Q) (o : objective) (d : derivation)
  | ViolatedCutSection (side : table bool)
  | ObstructionSection (k : corners) (ways : list (list (node * node)))
  | PartitionSection (k : Z) (sets : list request_set)
  | CongestionSection (pairs : list (node * node)) (side : table bool) (v : Q)
  | FullRoutingSection (R : restrictions) (P : problem) (g : goal)
      (flows : list (list (Z * flow))) (v : Q)
  | CutOffSection (R : restrictions) (P : problem) (g : goal) (request : Z) (side : table bool)
  | LowerBoundSection (R : restrictions) (P : problem) (g : goal) (v : Q)
      (terms : form) (at_most : Z) (d : derivation).

Definition claims (G : instance) (s : section) : list claim :=
  match s with
  | OrderSection order => [Outerplanar order]
  | TreeSection T lower upper integral _ => [Approximates T lower upper integral]
  | RoutingSection R P flows v => [Earns R P (combine (requests G) flows) v]
  | BoundSection v _ => [AtMost unrestricted anf v]
  | ProofSection R P v Weight _ =>
      AtMost R P v :: if less v (asked G weight) then [NotRoutable R P] else []
  | ProofSection R P v Units _ => [AtMost R P v; NotRoutable R P]
  | ViolatedCutSection _ => [NotRoutable unrestricted anf]
  | ObstructionSection _ _ => [NotOuterplanar]
  | PartitionSection k sets => [Partition k sets]
  | CongestionSection pairs _ v => [Congestion (with_capacities G pairs) v]
  | FullRoutingSection R P g flows v => [Costs R P g (combine (requests G) flows) v]
  | CutOffSection R P g _ _ => [NoFullRouting R P g]
  | LowerBoundSection R P g v _ _ _ => [AtLeast R P g v]
  end.

Definition check_instance (G : instance) : bool :=
  forallb (fun e => Qle_bool 0 (size e)) (links G) &&
  included (flat_map (fun e => [fst (ends e); snd (ends e)]) (links G)) (nodes G) &&
  forallb (fun r => Qle_bool 0 (weight r) && (0 <=? count r)%Z) (requests G).

Definition check_section (h : hints) (G : instance) (s : section) : bool :=
  let components pairs := roots (hang h pairs) in
  match s with
  | OrderSection order => check_order G order (draw h order (edge_list G))
  | TreeSection T lower upper integral order =>
      check_tree G T lower upper integral (draw h order (edge_list G)) (hang h (map ends T))
  | RoutingSection R P flows v => check_routing G R P flows v
  | BoundSection v lengths => check_bound (measure h) components G v lengths
  | ProofSection R P v o d => check_proof (measure h) components G R P v o d
  | ViolatedCutSection side => check_violated_cut G side
  | ObstructionSection k ways => check_obstruction G k ways
  | PartitionSection k sets => check_partition (hang h) (in_forest h) G k sets
  | CongestionSection pairs side v => check_congestion (hang h) (in_forest h) G pairs side v
  | FullRoutingSection R P g flows v => check_full_routing G R P g flows v
  | CutOffSection R _ g request side => check_cut_off G R g request side
  | LowerBoundSection R P g v terms at_most d =>
      check_lower_bound (measure h) components G R P d g terms at_most v
  end.

Definition check (h : hints) (G : instance) (s : section) : bool :=
  check_instance G && check_section h G s.

Lemma check_instance_sound G : check_instance G = true -> well_formed G.
Proof.
  intros [[Sizes Ends%included_sound]%andb_prop Weights]%andb_prop.
  split; [intros e I; split|intros r I].
  - apply Qle_bool_iff, (checked Sizes I).
  - intros v V. apply Ends, in_flat_map. eauto.
  - now destruct (andb_prop _ _ (checked Weights I)) as [?%Qle_bool_iff ?%Z.leb_le].
Qed.

Theorem check_sound :
  forall h G s, check h G s = true -> well_formed G /\ Forall (holds G) (claims G s).
Proof.
  intros h G s [Formed%check_instance_sound H]%andb_prop. split; auto.
  destruct s as [| | | |R P v [] d| | | | | | |]; cbn [claims check_section] in *.
  - apply check_order_sound in H. auto.
  - apply check_tree_sound in H; auto.
  - apply check_routing_sound in H; auto.
  - apply check_bound_sound in H; auto.
  - apply by_weight in H; auto. destruct (less _ _) eqn:L; auto.
    apply less_iff, (below_everything _ _ _ _ H) in L. auto.
  - apply by_units in H as []; auto.
  - apply check_violated_cut_sound in H; auto.
  - apply check_obstruction_sound in H; auto.
  - apply check_partition_sound in H; auto.
  - apply check_congestion_sound in H; auto.
  - apply check_full_routing_sound in H; auto.
  - apply (check_cut_off_sound _ _ P) in H; auto.
  - apply check_lower_bound_sound in H; auto.
Qed.
