(** The name under which each claim is printed, and why it may stand under that name. *)

From Outerpaths Require Export Verdict Sections.

Definition line_if (test : bool) (name : string) (x : claim) := if test then [(name, x)] else [].
Definition is_for (q : question) (g : goal) : bool :=
  match minimize q with Some wanted => same_goal g wanted | None => false end.
Definition earns_most (q : question) : bool := if minimize q then false else true.

(** The lines for a claim that a section makes. *)
Definition section_lines (q : question) (stated : string * statement * claim) :=
  let '(key, s, x) := stated in
  let fits_capacities :=
    match minimize q with None | Some (LeastLength _) => true | _ => false end in
  match x with
  | Earns _ P _ _ => (key, x) :: line_if (earns_most q && is_edp P) "edp" x
  | NotRoutable R _ =>
      if is_extra s x then line_if (counts R (flags q) && fits_capacities) "not-routable" x
      else [(key, x)]
  | AtMost R _ _ => line_if (counts R (flags q)) key x
  | Costs R _ g _ _ | AtLeast R _ g _ | NoFullRouting R _ g =>
      line_if (counts R (flags q) && (earns_most q || is_for q g)) key x
  | _ => [(key, x)]
  end.

(** The lines for a claim that follows from the sections together. *)
Definition conclusion_lines (x : claim) : list (string * claim) :=
  match x with
  | ServesAll _ _ _ => [("all-routed", x)]
  | Costs _ P _ _ _ => line_if (is_edp P) "edp" x ++ [("all-routed", x)]
  | AtMost _ _ _ | AtLeast _ _ _ _ => [("solution", x)]
  | Optimal _ _ _ | Cheapest _ _ _ _ => [("optimal", x)]
  | Approximates _ _ _ _ => [("theorem-1.3", x)]
  | WithinRatio _ _ _ _ | CheapWithin _ _ _ _ _ => [("max-ratio", x)]
  | SameAs _ _ => [("instance", x)]
  | SameLengths _ _ _ _ => [("lengths", x)]
  | NotRoutable _ _ | NoFullRouting _ _ _ => [("not-routable", x)]
  | _ => []
  end.

Lemma section_lines_claim q stated name x : In (name, x) (section_lines q stated) -> x = snd stated.
Proof.
  destruct stated as [[key s] []]; cbn [section_lines snd]; unfold line_if;
    repeat match goal with |- context [if ?test then _ else _] => destruct test end;
    simpl; intuition congruence.
Qed.

Lemma conclusion_lines_claim y name x : In (name, x) (conclusion_lines y) -> x = y.
Proof. destruct y as [| | | | | | |? []| | | | | | | | | |]; simpl; intuition congruence. Qed.

Lemma counts_sound R wanted : counts R wanted = true -> R = unrestricted \/ R = wanted.
Proof. destruct R as [[] [] []], wanted as [[] [] []]; auto; easy. Qed.

Lemma Forall_line_if (P : string * claim -> Prop) test name x :
  (test = true -> P (name, x)) -> Forall P (line_if test name x).
Proof. destruct test; simpl; auto. Qed.

Lemma Forall_provided (P : claim -> Prop) test x : (test = true -> P x) ->
  Forall P (provided test x).
Proof. destruct test; simpl; auto. Qed.

Section Lines.
  Variables (number : id -> node) (o : options) (c : certificate) (G : instance).
  Variables (given : option (list Z)) (q : question).
  Hypothesis Flags : flags q = restricted_to o.
  Hypothesis Goal :
    minimize q = option_map (goal_of (listed_lengths (its_listing c))) (to_minimize o).
  Hypothesis Ratio : forall ratio, max_ratio q = Some ratio -> is_ratio o ratio.

  Definition all_shown := Forall (fun line => shows number o c G given (fst line) (snd line)).

  Definition comes_from_file (stated : string * statement * claim) : Prop :=
    let '(key, s, x) := stated in
    In (key, s) (its_statements c) /\ (states number o c G s x \/ is_extra s x = true).

  Lemma length_is_wanted lengths : minimize q = Some (LeastLength lengths) ->
    needs_lengths o = true.
  Proof. rewrite Goal. unfold needs_lengths. now destruct (to_minimize o) as [[]|]. Qed.

  Lemma section_lines_shown stated : comes_from_file stated -> all_shown (section_lines q stated).
  Proof.
    destruct stated as [[key s] x]. intros [Listed [States|Extra]].
    - assert (Section : in_section number o c G key x) by now exists s.
      assert (ForGoal : forall R g, counts R (flags q) && (earns_most q || is_for q g) = true ->
                apply_to_caller o R /\ (minimize q = None \/ minimize q = Some g)).
      { unfold earns_most, is_for. rewrite Flags. intros R g [?%counts_sound Wanted]%andb_prop.
        split; [easy|]. destruct (minimize q); [|auto].
        apply same_goal_sound in Wanted as ->. auto. }
      rewrite Goal in ForGoal.
      destruct States; cbn [section_lines is_extra];
        try (apply Forall_line_if; intros Test); try apply Forall_cons; try apply Forall_nil;
        try (apply a_section; [exact Section|]); try exact I; try now apply ForGoal.
      + apply Forall_line_if. unfold earns_most. rewrite Goal. intros [Most Whole]%andb_prop.
        destruct P; [|easy]. apply whole_paths. split; [now destruct (option_map _ _)|].
        exists v, key. exact Section.
      + rewrite Flags in Test. now apply counts_sound.
    - destruct s, x; try easy. apply Forall_line_if. rewrite Flags.
      intros [?%counts_sound Fits]%andb_prop. apply too_many; [easy|]. rewrite <- Goal.
      pose proof length_is_wanted. destruct (minimize q) as [[]|]; eauto; easy.
  Qed.

  Let shown x := all_shown (conclusion_lines x).

  Lemma maximizing_shown known stated : comes_from_file stated ->
    match snd stated with
    | Earns _ _ _ _ => minimize q = None
    | NotRoutable _ _ => minimize q = None \/ needs_lengths o = true
    | _ => True
    end -> Forall shown (maximizing q known (snd stated)).
  Proof.
    destruct stated as [[key s] x]. rewrite Goal. cbn [snd]. intros [Listed From] Wanted.
    assert (InFile : is_extra s x = false -> in_file number o c G x /\ states number o c G s x).
    { destruct From; [|congruence]. split; [now exists key, s|easy]. }
    destruct x as [R P S v| |R P| | | | | | | | | | | | |T lower upper []| |];
      try apply Forall_nil; cbn [maximizing].
    - destruct InFile as [InFile States]; [now destruct s|].
      assert (R = restricted_to o) as -> by now inversion States.
      assert (Earning : earning number o c G P S) by (split; eauto).
      apply Forall_app, conj; [apply Forall_provided; constructor; [now apply all_routed|easy]|].
      destruct (least_bound _ _ _); [|easy].
      constructor; [constructor; [now eapply bounded; eauto|easy]|].
      apply Forall_app, conj; [apply Forall_provided; constructor; [now apply optimal|easy]|].
      destruct (max_ratio q); [|easy]. apply Forall_provided. constructor; [apply near; auto|easy].
    - apply Forall_provided. constructor; [|easy]. apply too_many; [now right|easy].
    - destruct InFile as [InFile _]; [now destruct s|].
      apply Forall_provided. constructor; [eapply a_fourteenth; eauto|easy].
  Qed.

  Lemma consequences_shown known stated :
    comes_from_file stated -> Forall shown (consequences q known (snd stated)).
  Proof.
    intros From. pose proof (maximizing_shown known stated From) as Most.
    pose proof length_is_wanted as Length. unfold consequences.
    destruct (minimize q) as [g|] eqn:Wanted; [|apply Most; destruct (snd stated); auto].
    destruct stated as [[key s] x], From as [Listed From]. cbn [snd] in *.
    destruct x as [| | | | | | |R P g' F v| |R P g'| | | | | | | |];
      try (destruct g; apply Forall_nil || apply Most; eauto; fail);
      clear Most; cbn [minimizing].
    - destruct (same_goal g' g) eqn:Same; [|easy]. apply same_goal_sound in Same as ->.
      destruct From as [States|]; [|now destruct s].
      assert (R = restricted_to o) as -> by now inversion States.
      assert (Costing : costing number o c G P g F) by (split; [easy|now exists v, key, s]).
      constructor.
      { apply Forall_app, conj; [|constructor; [now apply fully_routed|easy]].
        apply Forall_line_if. destruct P; [intros _; now apply whole_full_paths|easy]. }
      apply Forall_flat_map, Forall_forall.
      intros [| | | | | | | |R' P' g' b| | | | | | | | |] _; try apply Forall_nil.
      destruct (_ && _); [|easy]. constructor; [constructor; [eapply bounded_below; eauto|easy]|].
      apply Forall_app, conj; [apply Forall_provided; constructor; [now apply cheapest|easy]|].
      destruct (max_ratio q); [|easy]. apply Forall_provided. constructor; [apply cheap; auto|easy].
    - apply Forall_provided. rewrite Flags. constructor; [now apply cut_apart|easy].
  Qed.
End Lines.
