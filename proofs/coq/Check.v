(** The checker, and the theorem that what it accepts is true. *)

From Outerpaths Require Export Routing Optimality ViolatedCut Tree Obstruction.

(** Untrusted helpers. The theorem holds whatever they return. *)
Record hints := {
  measure : distance_hint;
  draw : list node -> list (node * node) -> drawing;
  hang : list (node * node) -> rooting;
}.

Inductive section :=
  | OrderSection (order : list node)
  | TreeSection (T : list link) (lower upper : Q) (integral : bool) (order : list node)
  | RoutingSection (P : problem) (flows : list (list flow)) (v : Q)
  | BoundSection (v : Q) (lengths : list link)
  | ProofSection (P : problem) (v : Q) (o : objective) (d : derivation)
  | ViolatedCutSection (side : table bool)
  | ObstructionSection (k : corners) (ways : list (list (node * node))).

Definition claims (G : instance) (s : section) : list claim :=
  match s with
  | OrderSection order => [Outerplanar order]
  | TreeSection T lower upper integral _ => [Approximates T lower upper integral]
  | RoutingSection P flows v => [Earns P (combine (requests G) flows) v]
  | BoundSection v _ => [AtMost edp v; AtMost anf v]
  | ProofSection P v Weight _ =>
    AtMost P v :: if less v (asked weight G) then [NotRoutable P] else []
  | ProofSection P v Units _ => [AtMost P v; NotRoutable P]
  | ViolatedCutSection _ => [NotRoutable edp; NotRoutable anf]
  | ObstructionSection _ _ => [NotOuterplanar]
  end.

Definition check_instance (G : instance) : bool :=
  forallb (fun e => Qle_bool 0 (size e)) (links G) &&
  included (flat_map (fun e => [fst (ends e); snd (ends e)]) (links G)) (nodes G) &&
  forallb (fun r => Qle_bool 0 (weight r) && (0 <=? count r)%Z) (requests G).

Definition check (h : hints) (G : instance) (s : section) : bool :=
  check_instance G &&
  match s with
  | OrderSection order => check_order G order (draw h order (edge_list G))
  | TreeSection T lower upper integral order =>
      check_tree G T lower upper integral (draw h order (edge_list G)) (hang h (map ends T))
  | RoutingSection P flows v => check_routing G P flows v
  | BoundSection v lengths => check_bound (measure h) G v lengths
  | ProofSection P v o d => check_proof (measure h) G P v o d
  | ViolatedCutSection side => check_violated_cut G side
  | ObstructionSection k ways => check_obstruction G k ways
  end.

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
  destruct s as [| | | |P v [] d| |]; cbn [claims].
  - apply check_order_sound in H. auto.
  - apply check_tree_sound in H; auto.
  - apply check_routing_sound in H. auto.
  - apply check_bound_sound in H. repeat constructor; auto. intros S ?%edp_is_anf. auto.
  - apply by_weight in H. destruct (less _ _) eqn:L; auto.
    apply less_iff, (below_everything _ _ _ H) in L. auto.
  - apply by_units in H as []; auto.
  - apply check_violated_cut_sound in H; auto. repeat constructor; auto.
    intros S ?%edp_is_anf. auto.
  - apply check_obstruction_sound in H; auto.
Qed.
