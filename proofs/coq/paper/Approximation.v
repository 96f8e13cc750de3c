(** Theorem 1.1. A fractional solution, scaled down by the tree's share of each cut, fits the tree
    of Theorem 1.3 and is rounded there. Theorem 1.2 routes the tree's links in the graph, and the
    two routings add up to whole paths in the graph. *)

From Outerpaths Require Approximator Ears.
From Outerpaths Require Export InForests.

Lemma outerplanar_with_own_edges G T : well_formed G -> (forall e, In e T -> edge G (ends e)) ->
  outerplanar G -> outerplanar {| nodes := nodes G; links := links G ++ T; requests := [] |}.
Proof.
  intros Formed Within (order & Once & All & Free). exists order. do 2 (split; [easy|]).
  set (both := {| links := links G ++ T |}). assert (Old : forall p, edge both p -> edge G p).
  { intros p [Apart Wide]. unfold between in Wide. simpl in Wide. rewrite sum_app in Wide.
    destruct (Qlt_le_dec 0 (between T p)) as [(e & I & Same & _)%between_witness|].
    - apply (edge_same _ _ _ Same). auto.
    - split; auto. unfold between in *. lra. }
  intros i j k l a b c d Sorted At [AC%Old BD%Old]. now apply (Free i j k l a b c d).
Qed.

Lemma through_a_tree G T tree_share share : well_formed G -> whole_capacities G -> outerplanar G ->
  0 <= tree_share <= 1 -> holds G (Approximates T tree_share 1 true) -> rounding_keeps share ->
  whole_paths_earn (share * tree_share) G.
Proof.
  intros Formed Whole Outer Share ((Within & _ & Forest) & Weights & Cuts) Rounding F Sol.
  assert (Sizes : forall e, In e T -> whole (size e) /\ 0 <= size e) by (intros e []%Weights; auto).
  destruct (round_amounts G T Formed Forest Sizes share (fun i => tree_share * amounts F i))
    as (v & Amounts & InTree & Gain); auto.
  { intros i ?%(amounts_range Sol). nra. }
  { intros X. eapply Qle_trans, Cuts. pose proof (amounts_cut Sol X Formed) as Fits.
    rewrite cut_asked in *. rewrite weighted_scale. nra. }
  assert (InGraph : suffices (surplus (links G) T)).
  { apply Ears.surplus_suffices; auto using outerplanar_with_own_edges.
    intros X. specialize (Cuts X). lra. }
  destruct (route_worth G v) as (S & ? & Value); auto.
  { apply (suffices_more _ _ (suffices_plus InGraph InTree)). unfold surplus. intros. lra. }
  exists S. split; auto. rewrite Value, (value_worth G) by apply Sol.
  unfold worth in *. rewrite weighted_scale in Gain. lra.
Qed.

Section Factors.
  Variable G : instance.
  Hypotheses (Formed : well_formed G) (Whole : whole_capacities G) (Outer : outerplanar G).

  (** The paper's tree and the paper's rounding. *)
  Theorem within_56 : whole_paths_earn (1 # 56) G.
  Proof.
    destruct (Approximator.outerplanar_has_approximator SubtreeSpec.paper G) as [T Tree]; auto.
    now apply (through_a_tree G T (1 # 14) (1 # 4)), rounding_keeps_a_quarter.
  Qed.

  (** The sharp tree and the paper's rounding. *)
  Theorem within_32 : whole_paths_earn (1 # 32) G.
  Proof.
    destruct (Approximator.outerplanar_has_approximator SubtreeSpec.sharp G) as [T Tree]; auto.
    now apply (through_a_tree G T (1 # 8) (1 # 4)), rounding_keeps_a_quarter.
  Qed.

  (** The sharp tree and the rounding with an excess of 2. *)
  Theorem within_22 : whole_paths_earn (1 # 22) G.
  Proof.
    destruct (Approximator.outerplanar_has_approximator SubtreeSpec.sharp G) as [T Tree]; auto.
    intros F Sol. destruct (through_a_tree G T (1 # 8) (4 # 11)) with (F := F) as (S & ? & ?);
      try easy; [apply rounding_keeps_4_elevenths|].
    exists S. split; [easy|lra].
  Qed.
End Factors.
