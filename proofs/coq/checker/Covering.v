(** When a claim about one problem covers another. *)

From Outerpaths Require Export Check.

(** A claim under [R] counts for a caller who asks under [wanted] if [R] is empty or the same. *)
Definition counts (R wanted : restrictions) : bool :=
  negb (directed R || node_disjoint R || unsplittable R) ||
  eqb (directed R) (directed wanted) && eqb (node_disjoint R) (node_disjoint wanted) &&
  eqb (unsplittable R) (unsplittable wanted).

Definition applies (R : restrictions) (P : problem) (wanted : restrictions) (P' : problem) : bool :=
  counts R wanted && implb (is_edp P) (is_edp P').

Fixpoint same_numbers (these those : list Q) : bool :=
  match these, those with
  | [], [] => true
  | p :: these, q :: those =>
      (Qnum p =? Qnum q)%Z && (Qden p =? Qden q)%positive && same_numbers these those
  | _, _ => false
  end.

Definition same_goal (g g' : goal) : bool :=
  match g, g' with
  | LeastLength these, LeastLength those => same_numbers these those
  | LeastCongestion, LeastCongestion | FewestRounds, FewestRounds => true
  | _, _ => false
  end.

Lemma applies_sound {R P wanted P'} G S :
  applies R P wanted P' = true -> solution_under G wanted P' S -> solution_under G R P S.
Proof.
  intros [Counts Problem]%andb_prop Sol.
  assert (Under : solution_under G wanted P S)
    by (destruct P, P'; auto using edp_is_anf_under; easy).
  destruct R as [[] [] []], wanted as [[] [] []]; try discriminate; try exact Under;
    apply under_none, Under.
Qed.

Lemma same_goal_sound g g' : same_goal g g' = true -> g = g'.
Proof.
  destruct g as [these| |], g' as [those| |]; try easy. intros H. f_equal. revert those H.
  induction these as [|[] these IH]; intros [|[] those]; try easy.
  intros [[?%Z.eqb_eq ?%Pos.eqb_eq]%andb_prop ?%IH]%andb_prop. simpl in *. congruence.
Qed.

Lemma applies_to_full_routings {R P wanted P'} G g F v :
  applies R P wanted P' = true -> reaches G wanted P' g F v -> reaches G R P g F v.
Proof.
  intros Applies. apply reaches_weakens; [intros H S; now apply applies_sound|].
  apply andb_prop in Applies as [Counts _]. now destruct R as [[] [] []], wanted as [[] [] []].
Qed.
