(** Claimed numbers. The claims of the sections enclose the optimum of the caller's problem, and a
    number is decided by comparing it with the two ends. *)

From Outerpaths Require Export Covering.

Definition at_least_as_good (a : aim) (v w : Q) : bool :=
  match a with Minimizing _ => Qle_bool v w | _ => Qle_bool w v end.

Definition first_by (before : Q -> Q -> bool) : list Q -> option Q :=
  let keep v rest := match rest with Some w => if before v w then v else w | None => v end in
  fold_right (fun v rest => Some (keep v rest)) None.

Definition only_if (test : bool) (v : Q) : list Q := if test then [v] else [].

Section Problem.
  Variables (G : instance) (R : restrictions) (P : problem).

  (** * What one claim shows *)

  Definition not_all_fit (c : claim) : bool :=
    match c with
    | NotRoutable R' P' => applies R' P' R P
    | AtMost R' P' v => applies R' P' R P && less v (asked G weight)
    | _ => false
    end.

  Definition values_of (a : aim) (c : claim) : list Q :=
    match a, c with
    | MostWeight, Earns R' P' _ v => only_if (applies R P R' P') v
    | AllOrNone, Earns R' P' plan v => only_if (applies R P R' P' && check_serves_all plan) v
    | Minimizing g, Costs R' P' g' _ v => only_if (same_goal g' g && applies R P R' P') v
    | _, _ => []
    end.

  Definition limits_of (a : aim) (c : claim) : list Q :=
    match a, c with
    | MostWeight, AtMost R' P' v => only_if (applies R' P' R P) v
    | AllOrNone, _ => only_if (not_all_fit c) 0
    | Minimizing g, AtLeast R' P' g' v => only_if (same_goal g' g && applies R' P' R P) v
    | _, _ => []
    end.

  (** The goals other than length may serve what does not fit the capacities at once. *)
  Definition rules_out (a : aim) (c : claim) : bool :=
    match a, c with
    | Minimizing g, NoFullRouting R' P' g' => same_goal g' g && applies R' P' R P
    | Minimizing (LeastLength _), _ => not_all_fit c
    | _, _ => false
    end.

  (** * What needs no claim *)

  Definition trivial_values (a : aim) : list Q := match a with Minimizing _ => [] | _ => [0] end.

  Definition trivial_limits (a : aim) : list Q :=
    match a with
    | MostWeight => []
    | AllOrNone => [asked G weight]
    | Minimizing g => only_if (has_meaning G R g) 0
    end.

  Definition enclose (a : aim) (known : list claim) : enclosure := {|
    best_value := first_by (at_least_as_good a) (trivial_values a ++ flat_map (values_of a) known);
    best_limit := first_by (fun v w => at_least_as_good a w v)
                    (trivial_limits a ++ flat_map (limits_of a) known);
    no_solution := existsb (rules_out a) known;
  |}.

  (** * Deciding *)

  Definition passes (test : Q -> bool) (v : option Q) : bool :=
    match v with Some v => test v | None => false end.

  Definition proves (a : aim) (e : enclosure) (k : number_kind) (v : Q) : bool :=
    let as_value := passes (fun w => at_least_as_good a w v) (best_value e) in
    let as_bound := no_solution e || passes (at_least_as_good a v) (best_limit e) in
    match k with
    | ClaimedValue => as_value
    | ClaimedBound => as_bound
    | ClaimedOptimum => as_value && as_bound
    end.

  Definition refutes (a : aim) (e : enclosure) (k : number_kind) (v : Q) : bool :=
    let as_value :=
      no_solution e || passes (fun b => negb (at_least_as_good a b v)) (best_limit e) in
    let as_bound := passes (fun w => negb (at_least_as_good a v w)) (best_value e) in
    match k with
    | ClaimedValue => as_value
    | ClaimedBound => as_bound
    | ClaimedOptimum => as_value || as_bound
    end.

  Definition confirms (a : aim) (e : enclosure) (c : claimed_number) : bool :=
    if to_be_proved c then proves a e (its_kind c) (its_number c)
    else refutes a e (its_kind c) (its_number c).

  (** * Soundness *)

  Lemma as_good_iff a v w : at_least_as_good a v w = true <-> as_good a v w.
  Proof. destruct a; apply Qle_bool_iff. Qed.

  Lemma as_good_trans a u v w : as_good a u v -> as_good a v w -> as_good a u w.
  Proof. destruct a; simpl; lra. Qed.

  Lemma passes_sound test v : passes test v = true -> exists w, v = Some w /\ test w = true.
  Proof. destruct v; [eauto|easy]. Qed.

  Lemma proves_sound a e k v :
    encloses G R P a e -> proves a e k v = true -> is_true_number G R P a k v.
  Proof.
    intros (Values & Limits & Nothing).
    assert (Value : proves a e ClaimedValue v = true -> is_true_number G R P a ClaimedValue v).
    { intros (w & ?%Values & ?%as_good_iff)%passes_sound. now exists w. }
    assert (Bound : proves a e ClaimedBound v = true -> is_true_number G R P a ClaimedBound v).
    { intros [H|(b & E & Good%as_good_iff)%passes_sound]%orb_prop w Attained.
      - now destruct (Nothing H w).
      - exact (as_good_trans _ _ _ _ Good (Limits b w E Attained)). }
    destruct k; auto. intros [?%Value ?%Bound]%andb_prop. now split.
  Qed.

  Lemma refutes_sound a e k v :
    encloses G R P a e -> refutes a e k v = true -> ~ is_true_number G R P a k v.
  Proof.
    intros (Values & Limits & Nothing).
    assert (Value : refutes a e ClaimedValue v = true -> ~ is_true_number G R P a ClaimedValue v).
    { intros [H|(b & E & Worse)%passes_sound]%orb_prop (w & Attained & Good).
      - exact (Nothing H w Attained).
      - apply (as_good_trans _ _ _ _ (Limits b w E Attained)), as_good_iff in Good.
        now rewrite Good in Worse. }
    assert (Bound : refutes a e ClaimedBound v = true -> ~ is_true_number G R P a ClaimedBound v).
    { intros (w & Attained%Values & Better)%passes_sound NoneBetter.
      apply NoneBetter, as_good_iff in Attained. now rewrite Attained in Better. }
    destruct k; auto. intros [H%Value|H%Bound]%orb_prop []; auto.
  Qed.

  Lemma confirms_sound a e c : encloses G R P a e -> confirms a e c = true -> confirmed G R P a c.
  Proof.
    unfold confirms, confirmed. destruct (to_be_proved c); [apply proves_sound|apply refutes_sound].
  Qed.

  Lemma first_by_listed before items v : first_by before items = Some v -> In v items.
  Proof.
    revert v. induction items as [|u items IH]; [easy|]. simpl. intros v [= <-].
    destruct (first_by before items) as [w|]; auto. destruct (before u w); auto.
  Qed.

  Lemma only_if_sound test v w : In w (only_if test v) -> test = true /\ w = v.
  Proof. destruct test; simpl; intuition. Qed.

  Lemma empty_earns_nothing (S : plan) : flat_map snd S = [] -> value S == 0.
  Proof.
    induction S as [|[r flows] S IH]; [easy|]. simpl. intros [-> Rest%IH]%app_eq_nil.
    change (weight r * 0 + value S == 0). lra.
  Qed.

  Hypothesis Formed : well_formed G.

  Lemma the_empty_routing : exists S, solution_under G R P S /\ flat_map snd S = [].
  Proof.
    pose (S := map (fun r => (r, [])) (requests G) : plan).
    assert (Empty : flat_map snd S = []) by (unfold S; now induction (requests G)).
    assert (NoFlows : forall r flows, In (r, flows) S -> In r (requests G) /\ flows = []).
    { now intros r flows (? & [= -> <-] & ?)%in_map_iff. }
    assert (NoTraffic : traffic S = []) by (unfold traffic; now rewrite Empty).
    exists S. split; auto. split; [split; [|split]|split; [|split]].
    - unfold S. rewrite map_map. apply map_id.
    - intros r flows [[_ Count]%Formed ->]%NoFlows. split; [constructor|].
      split; [apply (whole_Z 0)|now rewrite (Zle_Qle 0) in Count].
    - intros p [_ Room]. rewrite NoTraffic. now apply Qlt_le_weak.
    - intros _ p _. rewrite NoTraffic. apply along_nonneg. apply Formed.
    - now intros _ r flows f g [_ ->]%NoFlows.
    - now intros _ v r flows f [_ ->]%NoFlows.
  Qed.

  Lemma everything_earns S : solution_under G R P S -> serves_all S -> value S == asked G weight.
  Proof.
    intros [Sol _] All. unfold asked. now rewrite total_eq, value_per_unit, (serves_all_counts Sol).
  Qed.

  Lemma not_all_fit_sound c : holds G c -> not_all_fit c = true -> holds G (NotRoutable R P).
  Proof.
    destruct c; try easy; intros Holds.
    - intros [Applies Less%less_iff]%andb_prop S Sol All%everything_earns; auto.
      apply (applies_sound G S Applies), Holds in Sol. lra.
    - intros Applies S Sol. now apply Holds, (applies_sound G S Applies).
  Qed.

  Lemma values_of_sound a c v : holds G c -> In v (values_of a c) -> attained G R P a v.
  Proof.
    destruct a, c; try easy; intros [Valid Value] [Test ->]%only_if_sound.
    - exists S. split; auto. now apply (applies_sound G S Test).
    - apply andb_prop in Test as [Applies All%check_serves_all_sound].
      exists S. split; auto. now apply (applies_sound G S Applies).
    - apply andb_prop in Test as [->%same_goal_sound Applies].
      exists F. now apply (applies_to_full_routings _ _ _ _ Applies).
  Qed.

  Lemma limits_of_sound a c v w :
    holds G c -> In v (limits_of a c) -> attained G R P a w -> as_good a v w.
  Proof.
    intros Holds. destruct a as [| |g].
    - destruct c; try easy. intros [Applies ->]%only_if_sound (S & Sol & Value).
      apply (applies_sound G S Applies), Holds in Sol. simpl. lra.
    - intros [Never%(not_all_fit_sound c Holds) ->]%only_if_sound (S & Sol & Value & Either).
      destruct Either as [All|?%empty_earns_nothing]; [now destruct (Never S)|simpl; lra].
    - destruct c; try easy.
      intros [[->%same_goal_sound Applies]%andb_prop ->]%only_if_sound [F Reaches].
      now apply (Holds F), (applies_to_full_routings _ _ _ _ Applies).
  Qed.

  Lemma rules_out_sound a c w : holds G c -> rules_out a c = true -> ~ attained G R P a w.
  Proof.
    intros Holds. destruct a as [| |g]; [easy|easy|]. intros Out [F Reaches].
    assert (Cases : (exists R' P' g', c = NoFullRouting R' P' g' /\
                                      same_goal g' g && applies R' P' R P = true) \/
                    exists lengths, g = LeastLength lengths /\ not_all_fit c = true)
      by (destruct g, c; try discriminate Out; eauto 6).
    destruct Cases as [(R' & P' & g' & -> & Test)|(lengths & -> & Never%not_all_fit_sound)]; auto.
    - apply andb_prop in Test as [->%same_goal_sound Applies].
      now apply (Holds F w), (applies_to_full_routings _ _ _ _ Applies).
    - destruct Reaches as (All & Sol & _). exact (Never _ Sol All).
  Qed.

  Lemma trivial_values_sound a v : In v (trivial_values a) -> attained G R P a v.
  Proof.
    destruct the_empty_routing as (S & Sol & Empty). pose proof (empty_earns_nothing S Empty).
    destruct a; [| |easy]; intros [<-|[]]; exists S; auto.
  Qed.

  Lemma trivial_limits_sound a v w : In v (trivial_limits a) -> attained G R P a w -> as_good a v w.
  Proof.
    destruct a as [| |g]; [easy| |].
    - intros [<-|[]] (S & Sol & Value & [All%everything_earns|Empty%empty_earns_nothing]);
        auto; simpl; [lra|].
      enough (0 <= asked G weight) by lra. unfold asked. rewrite total_eq. apply sum_nonneg.
      intros r [Weight Count]%Formed. rewrite (Zle_Qle 0) in Count. now apply Qmult_le_0_compat.
    - intros [Meaning ->]%only_if_sound [F Reaches]. exact (value_nonneg Meaning Reaches).
  Qed.
End Problem.

Lemma enclose_sound G R P a known :
  well_formed G -> Forall (holds G) known -> encloses G R P a (enclose G R P a known).
Proof.
  rewrite Forall_forall. intros Formed Known. split; [|split]; cbn [enclose best_value best_limit].
  - intros v [I|(c & Holds%Known & I)%in_flat_map]%first_by_listed%in_app_or.
    + now apply trivial_values_sound.
    + now apply (values_of_sound G R P a c).
  - intros v w [I|(c & Holds%Known & I)%in_flat_map]%first_by_listed%in_app_or.
    + now apply trivial_limits_sound.
    + now apply (limits_of_sound G R P a c).
  - intros (c & Holds%Known & Out)%existsb_exists w. now apply (rules_out_sound G R P a c).
Qed.
