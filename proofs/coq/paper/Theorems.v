(** The theorems of Naves, Shepherd and Xia, "Maximum Weight Disjoint Paths in Outerplanar Graphs
    via Single-Tree Cut Approximators" (arXiv:2007.10537), under the paper's numbers.

    Spec.v and PaperSpec.v define every word used here. A graph may be disconnected, and may have
    loops, parallel links and links of capacity 0; so may one that [is_forest]. Parallel links add
    up to one edge, and the other two are no edges. The theorems say what exists, and nothing of
    running times. TheoremExamples.v shows that their hypotheses can be met. *)

From Outerpaths Require Approximator RationalCapacities Ears InForests Approximation.
From Outerpaths Require Family Congestion Eighth.
From Outerpaths Require Import PaperSpec.

(** * Theorem 1.3: one subtree approximates every cut

    T is a spanning forest of G with whole weights, and on every cut it has between 1/14 and all of
    the capacity of G. It comes from the recursion of Appendix A, which SubtreeSpec.v states. *)

Theorem theorem_1_3 G :
  well_formed G -> whole_capacities G -> outerplanar G ->
  exists T, holds G (Approximates T (1 # 14) 1 true).
Proof. exact (Approximator.outerplanar_has_approximator SubtreeSpec.paper G). Qed.

(** The same recursion, with ⌊h/2⌋ + 1 as both step and weight. *)
Theorem theorem_1_3_sharp G :
  well_formed G -> whole_capacities G -> outerplanar G ->
  exists T, holds G (Approximates T (1 # 8) 1 true).
Proof. exact (Approximator.outerplanar_has_approximator SubtreeSpec.sharp G). Qed.

(** * Section 2.2: with rational capacities, a subtree keeps from 1/4 to 2 of every cut

    This is the section's statement, but not its tree. The proof clears the denominators and doubles
    the weights of [theorem_1_3_sharp]. The section's own recursion is not in Coq. *)

Theorem section_2_2 G :
  well_formed G -> outerplanar G -> exists T, holds G (Approximates T (1 # 4) 2 false).
Proof. exact (RationalCapacities.keeps_a_quarter_to_twice G). Qed.

(** * Theorem 1.2: if G + H is outerplanar, the cut condition gives whole paths *)

Theorem theorem_1_2 G :
  well_formed G -> whole_capacities G -> outerplanar (with_demands G) ->
  cut_condition G -> routable G.
Proof. exact (Ears.cut_condition_suffices G). Qed.

(** * Theorem 3.1: requests that load a tree k times over split into 4k routable sets *)

Theorem theorem_3_1 G k :
  well_formed G -> whole_capacities G -> is_forest G ->
  (1 <= k)%nat -> load_at_most k G -> splits_into (4 * k) G.
Proof. exact (InForests.splits_into_4k G k). Qed.

Theorem theorem_3_1_sharp G k :
  well_formed G -> whole_capacities G -> is_forest G ->
  (2 <= k)%nat -> load_at_most k G -> splits_into (4 * k - 5) G.
Proof. exact (InForests.splits_into_4k_minus_5 G k). Qed.

(** * Section 3.2: rounding in a tree

    For every fractional solution of value V, some whole paths earn at least V/4, and even 4V/11. *)

Theorem rounding_in_a_tree G :
  well_formed G -> whole_capacities G -> is_forest G -> whole_paths_earn (1 # 4) G.
Proof. exact (InForests.rounding_in_a_forest _ G Rounding.rounding_keeps_a_quarter). Qed.

Theorem rounding_in_a_tree_sharp G :
  well_formed G -> whole_capacities G -> is_forest G -> whole_paths_earn (4 # 11) G.
Proof. exact (InForests.rounding_in_a_forest _ G Rounding.rounding_keeps_4_elevenths). Qed.

(** * Theorem 1.1: a constant factor on outerplanar graphs

    For every fractional solution of value V, some whole paths earn a constant share of V. The paper
    states the factor 224. Its own tree and its own rounding give 56. *)

Theorem theorem_1_1 G :
  well_formed G -> whole_capacities G -> outerplanar G -> whole_paths_earn (1 # 56) G.
Proof. exact (Approximation.within_56 G). Qed.

(** The sharp tree gives 32, and the sharp rounding with it gives 22. *)
Theorem theorem_1_1_sharp_tree G :
  well_formed G -> whole_capacities G -> outerplanar G -> whole_paths_earn (1 # 32) G.
Proof. exact (Approximation.within_32 G). Qed.

Theorem theorem_1_1_sharp G :
  well_formed G -> whole_capacities G -> outerplanar G -> whole_paths_earn (1 # 22) G.
Proof. exact (Approximation.within_22 G). Qed.

(** These factors hold for [edp] and for [anf] alike. Whole paths are a solution of both problems,
    and the best solution of either is among the fractional ones. *)
Theorem both_problems_lie_between G P S :
  (solution G edp S -> solution G P S) /\ (solution G P S -> fractional_solution G S).
Proof.
  split; [destruct P; auto using Solutions.edp_is_anf | apply Amounts.solution_is_fractional].
Qed.

(** * Theorem 1.4: with the graph's own capacities, every spanning tree is congested

    The graphs of Appendix B are outerplanar, with 3·2ⁿ nodes and capacities 1. They are connected,
    so their spanning forests are spanning trees. *)

Theorem theorem_1_4_family n (G := lower_bound_graph n) :
  well_formed G /\ outerplanar_order G (nodes G) /\ length (nodes G) = (3 * 2 ^ n)%nat /\
  (forall p, edge G p -> between (links G) p == 1) /\
  (forall T a b, spanning_forest G T -> In a (nodes G) -> In b (nodes G) -> joined T (a, b)).
Proof.
  exact (conj (Family.family_formed n) (conj (Family.family_outerplanar n)
    (conj (Family.family_size n) (conj (Family.unit_capacity n) (Family.family_connected n))))).
Qed.

(** In every spanning tree, the fundamental cut X of some edge e has at least 2n + 2 times the
    capacity of e. The sizes that T lists play no part. *)
Theorem theorem_1_4 n T (G := lower_bound_graph n) :
  spanning_forest G T ->
  exists X e, filter (fun f => crosses X (ends f)) T = [e] /\
    inject_Z (Z.of_nat (2 * n + 2)) * between (links G) (ends e) <= cut (links G) X.
Proof. exact (Congestion.some_link_is_congested n T). Qed.

(** As the checker claims it: the least congestion is exactly 2·⌊log₂ |V|⌋, which is 2n + 2. *)
Theorem theorem_1_4_sharp n (G := lower_bound_graph n) :
  let least := inject_Z (Z.of_nat (2 * Nat.log2 (length (nodes G)))) in
  (forall T v, holds G (Congestion T v) -> least <= v) /\ exists T, holds G (Congestion T least).
Proof. exact (Congestion.least_congestion n). Qed.

(** * Beyond the paper: no tree beats the 1/8 of [theorem_1_3_sharp]

    Bounds that are less than a factor of 8 apart fail on one of those graphs, even if the weights
    may be fractions. *)

Theorem no_tree_beats_an_eighth lower upper :
  upper < 8 * lower ->
  exists n, forall T, ~ holds (lower_bound_graph n) (Approximates T lower upper false).
Proof. exact (Eighth.no_closer_bounds lower upper). Qed.
