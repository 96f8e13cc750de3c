(** What follows from the definition of a full routing, whatever the goal. *)

From Outerpaths Require Export Routing Costs Linear.

Definition is_empty {A} (items : list A) : bool := if items then true else false.

(** A goal has a meaning if each link has a length of at least 0, and if congestion is not asked of
    node-disjoint paths. *)
Definition has_meaning (G : instance) (R : restrictions) (g : goal) : bool :=
  match g with
  | LeastLength lengths => as_long (links G) lengths && forallb (Qle_bool 0) lengths
  | LeastCongestion => negb (node_disjoint R)
  | FewestRounds => true
  end.

Lemma lengths_nonneg {G R lengths} :
  has_meaning G R (LeastLength lengths) = true -> forall l, In l lengths -> 0 <= l.
Proof. intros [_ H]%andb_prop l I. apply Qle_bool_iff, (checked H I). Qed.

Lemma value_nonneg {G R P g F v} : has_meaning G R g = true -> reaches G R P g F v -> 0 <= v.
Proof.
  intros Meaning [_ H]. destruct g as [lengths| |], H as [_ H]; auto.
  - apply shares_pay in H as (bill & [Signs _] & Cost); [|exact (lengths_nonneg Meaning)].
    now apply (Qle_trans _ (sum size bill)); [apply sum_nonneg|].
  - eapply Qle_trans, H. rewrite <- (Zle_Qle 0). lia.
Qed.

(** The links that play a part have lengths that are whole multiples of this. *)
Definition length_grain (L : priced) : Q :=
  grain_of (map snd (filter (fun c => negb (is_loop (ends (fst c))) && less 0 (size (fst c))) L)).

(** For each pair of nodes, its lengths in grains, each with its capacity. The shortest is first. *)
Definition tiers_of (R : restrictions) (g : Q) (L : priced) : node * node -> form :=
  let key p := Zpos (ends_key R p) in
  let between_ends :=
    sorted_out (map (fun '(e, l) => (key (ends e), (Qfloor (l / g), Qceiling (size e)))) L) in
  fun p => tidy (between_ends (key p)).

(** The length of the [n]th unit, from 1, if the shortest are filled first. *)
Fixpoint length_of_unit (n : Q) (tiers : form) : Z :=
  match tiers with
  | [] => 0
  | (l, u) :: rest => if Qle_bool n (inject_Z u) then l else length_of_unit (n - inject_Z u) rest
  end.

(** * Congestion *)

Lemma along_magnified R G c p : along R (links (magnified c G)) p == c * along R (links G) p.
Proof.
  unfold along. simpl. rewrite sum_map, <- sum_scale. apply sum_ext. intros e _. simpl.
  destruct (same_ends _ _ _); lra.
Qed.

Lemma magnified_formed {G c} : well_formed G -> 0 <= c -> well_formed (magnified c G).
Proof.
  intros [Links Requests] Sign. split; auto. intros ? (e & <- & []%Links)%in_map_iff.
  split; [simpl; nra|easy].
Qed.

Lemma congestion_fits {G R P F v} : well_formed G -> reaches G R P LeastCongestion F v ->
  forall p, no_loop p -> along R (traffic (all_rounds F)) p <= v * along R (links G) p.
Proof.
  intros Formed (_ & Sol & Sign) p NoLoop. rewrite <- along_magnified.
  now apply (within_capacity (magnified_formed Formed Sign) Sol).
Qed.

(** * Rounds *)

Lemma requests_in_rounds chosen F : map fst (in_rounds chosen F) = map fst F.
Proof. unfold in_rounds. rewrite map_map. apply map_ext. now intros []. Qed.

Lemma requests_of_routing {G R P g F v} : reaches G R P g F v -> map fst F = requests G.
Proof.
  intros [_ H]. destruct g, H as [Sol _]; try specialize (Sol 0%Z); destruct Sol as [[Same _] _];
    unfold all_rounds in Same; now rewrite requests_in_rounds in Same.
Qed.

Definition flows_in (chosen : Z -> bool) (flows : list (Z * flow)) : list flow :=
  map snd (filter (fun f => chosen (fst f)) flows).

Lemma entry_in_rounds chosen {F r flows} :
  In (r, flows) F -> In (r, flows_in chosen flows) (in_rounds chosen F).
Proof. intros I. apply in_map_iff. now exists (r, flows). Qed.

Lemma served_by_rounds {F r flows} : In (r, flows) F ->
  served (flows_in (fun _ => true) flows)
  == sum (fun k => served (flows_in (Z.eqb k) flows)) (rounds_used F).
Proof.
  intros I. unfold served, flows_in. rewrite sum_map, sum_filter.
  rewrite (sum_by_key fst _ flows (rounds_used F)).
  - apply sum_ext. intros k _. now rewrite sum_when, sum_map.
  - apply NoDup_nodup.
  - intros k (f & <- & J)%in_map_iff. apply nodup_In, in_map, in_flat_map. now exists (r, flows).
Qed.

(** * Fewer restrictions *)

Lemma reaches_weakens G R P R' P' g F v :
  (forall H S, solution_under H R' P' S -> solution_under H R P S) ->
  (directed R = true -> directed R' = true) -> reaches G R' P' g F v -> reaches G R P g F v.
Proof.
  intros Weaker Arcs [All H]. split; auto. destruct g as [lengths| |], H as [Sol H]; split; auto.
  destruct H as (shares & ? & ? & Cover & ?). exists shares. repeat (split; [easy|]).
  split; [|easy]. intros p NoLoop. unfold along at 1 2, same_ends. destruct (directed R).
  - specialize (Cover p NoLoop). unfold along, same_ends in Cover. now rewrite Arcs in Cover.
  - now apply (arcs_fit_edges R').
Qed.
