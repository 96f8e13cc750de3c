(** The theorems of Naves, Shepherd and Xia, "Maximum Weight Disjoint Paths in Outerplanar Graphs
    via Single-Tree Cut Approximators" (arXiv:2007.10537), under the paper's numbers.

    Spec.v and PaperSpec.v define every word used here. A graph may be disconnected, and may have
    loops and parallel links. The theorems say what exists, and nothing of running times. *)

From Outerpaths Require Approximator Ears.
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

(** * Theorem 1.2: if G + H is outerplanar, the cut condition gives whole paths *)

Theorem theorem_1_2 G :
  well_formed G -> whole_capacities G -> outerplanar (with_demands G) ->
  cut_condition G -> routable G.
Proof. exact (Ears.cut_condition_suffices G). Qed.
