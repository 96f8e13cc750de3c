(** The steps and the cuts of a proof. Branches and forks cover a box, a leaf adds up inequalities
    that hold in its own box, and a cut holds of every solution. *)

From Outerpaths Require Export Lengths Knapsack.

Inductive inference :=
  | BranchStep (variable at_most : Z)
  | ForkStep (request : Z) (at_node : node) (listed_edges : list Z)
  | LeafStep (scale : Z) (lengths multipliers : list (Z * Z)).

Inductive cut_rule :=
  | ParityCut (side : list node) (high : list Z)
  | LemmaCut (terms : form) (at_most : Z) (steps : list inference)
  | KnapsackCut (terms : form) (at_most : Z) (source : Z).

(** What a cut that was checked says of every solution. *)
Inductive fact := NoFact | IsEven (terms : form) | IsAtMost (terms : form) (bound : Z).

Section Derivations.
  Variables (hints : distance_hints) (N : network).

  Definition first_box : box :=
    {| lows := Vacant; highs := Vacant; raised := []; closures := Vacant |}.

  Definition lowered (B : box) (v h : Z) : box :=
    {| lows := lows B; highs := put (highs B) v (Some h);
       raised := raised B; closures := closures B |}.
  Definition lifted (B : box) (v l : Z) : box :=
    {| lows := put (lows B) v l; highs := highs B; closures := closures B;
       raised := if (0 <? lo B v)%Z then raised B else v :: raised B |}.
  Definition closed (B : box) (r : Z) (c : closure) : box :=
    {| lows := lows B; highs := highs B; raised := raised B;
       closures := update [] (cons c) (closures B) r |}.

  Definition top (B : box) : form -> Z := greatest (lo B) (hi N B).

  (** * Leaves *)

  (** The inequality that a fact gives in a box, if it gives one. *)
  Definition inequality (B : box) (f : fact) : option (form * Z) :=
    match f with
    | NoFact => None
    | IsEven terms =>
        let corner := top B terms in if Z.odd corner then Some (terms, corner - 1)%Z else None
    | IsAtMost terms bound => Some (terms, bound)
    end.

  (** To the [forms], add the left sides times minus their multipliers. To the [constant], add the
      right sides times theirs. *)
  Fixpoint combination (facts : store fact) (B : box) (forms : list form) (constant : Z)
      (multipliers : list (Z * Z)) : option (list form * Z) :=
    match multipliers with
    | [] => Some (forms, constant)
    | (i, mu) :: rest =>
        match inequality B (fetch NoFact facts i), (mu ?= 0)%Z with
        | Some (terms, bound), Gt =>
            combination facts B (multiple (- mu) terms :: forms) (constant + mu * bound) rest
        | Some _, Eq => combination facts B forms constant rest
        | _, _ => None
        end
    end.

  (** A request's own length on an edge, unless it is listed, just cancels a negative gain. *)
  Definition with_defaults (lengths gains : form) : form :=
    let is_own term := match kind_of N (fst term) with Uses _ _ => true | _ => false end in
    let listed := key_set (map fst (filter is_own lengths)) in
    plus (tidy lengths) (multiple (-1)
      (filter (fun term => (snd term <? 0)%Z && is_own term && negb (has listed (fst term)))
         gains)).

  (** The requests whose distance matters. Past its cap a request adds nothing, or, if it must be
      served, makes up for the whole [excess] by itself. *)
  Definition questions (B : box) (excess : Z) : form -> form :=
    flat_map (fun '(v, gain) =>
      if negb (is_paths N v) then []
      else if 0 <? lo B v then [(v, Z.max gain 0 + Z.max excess 0)]
      else if (0 <? gain) && (0 <? hi N B v) then [(v, gain)] else [])%Z.

  (** Whether to read the whole graph for so many requests of one size. Without restrictions all
      have the same size, so the leaf's lengths can pay for it too. *)
  Definition worth_surveying (lengths : form) (requests : Z) : bool :=
    ((16 <=? requests) && (edge_count N <=? 256 * requests) ||
     negb (directed (rules N) || node_disjoint (rules N) || unsplittable (rules N)) &&
     (edge_count N <=? 16 * (how_many lengths + requests)))%Z.

  (** Whether the [profits] stay below a bar in the box. Given the gains of the variables, [aim]
      returns more profits, and the bar. *)
  Definition stays_below facts (B : box) (profits : form) (aim : form -> form * Z)
      given multipliers : bool :=
    match combination facts B [] 0 multipliers with
    | None => false
    | Some (forms, constant) =>
        let gains := plus profits (plus_all (fun f => f) forms) in
        let lengths := with_defaults given gains in
        let p := prices_of N lengths in
        let gains :=
          plus gains (plus (charged N lengths) (plus_all (fun v => [(v, 0%Z)]) (raised B))) in
        let (more, bar) := aim gains in
        let gains := plus gains more in
        let limit := (bar - constant)%Z in
        forallb (allowed N p) lengths &&
        let excess := (top B gains - limit + 1)%Z in
        (* A leaf that holds without distances asks for none. *)
        let asked := if (excess <=? 0)%Z then [] else questions B excess gains in
        let D := answers N hints B p (worth_surveying lengths) asked in
        one_for_each N D && (top B (plus gains (multiple (-1) (tidy D))) <? limit)%Z
    end.

  (** The test of a leaf, given the facts, its box, and its scale, lengths and multipliers. *)
  Definition leaf_test := store fact -> box -> Z -> form -> form -> bool.

  Definition profit_below (profits : form) (target : Z) : leaf_test :=
    fun facts B scale given multipliers =>
      (0 <=? scale)%Z &&
      stays_below facts B (multiple scale profits) (fun _ => ([], scale * target)%Z)
        given multipliers.

  (** * Steps *)

  Definition leaves_node (a : node) (j : Z) : bool :=
    (0 <=? j)%Z && (j <? edge_count N)%Z &&
    if directed (rules N) then (a =? fst (edge_at N j))%positive else is_end a (edge_at N j).

  Fixpoint derives facts (leaf : leaf_test) (stack : list box) (steps : list inference) : bool :=
    match steps, stack with
    | [], [] => true
    | BranchStep v k :: later, B :: stack =>
        is_whole_variable N v && (lo B v <=? k)%Z && (k <? hi N B v)%Z &&
        derives facts leaf (lowered B v k :: lifted B v (k + 1) :: stack) later
    | ForkStep r a js :: later, B :: stack =>
        let edge_set := key_set js in
        let without side :=
          closed B r {| fork_node := a; fork_edges := edge_set; listed_side := side |} in
        whole_paths N && is_paths N r && (hi N B r <=? 1)%Z && forallb (leaves_node a) js &&
        derives facts leaf (without true :: without false :: stack) later
    | LeafStep scale lengths multipliers :: later, B :: stack =>
        leaf facts B scale lengths multipliers && derives facts leaf stack later
    | _, _ => false
    end.

  (** * Cuts *)

  (** The box from which the steps start, in the lemmas too. *)
  Variable start : box.

  Definition all_whole : form -> bool := forallb (fun term => is_whole_variable N (fst term)).

  Definition fact_of (facts : store fact) (c : cut_rule) : fact :=
    match c with
    | ParityCut side high =>
        let terms := signs (has (key_set high)) (plus_all (ending N) (one_of_each Zpos side)) in
        if whole_paths N &&
           forallb (has (key_set (map fst (filter (fun t => 0 <? snd t)%Z terms)))) high
        then IsEven terms else NoFact
    | LemmaCut terms bound steps =>
        let terms := tidy terms in
        if all_whole terms && derives facts (profit_below terms (bound + 1)) [start] steps
        then IsAtMost terms bound else NoFact
    | KnapsackCut terms bound source =>
        let terms := tidy terms in
        match fetch NoFact facts source with
        | IsAtMost sizes room =>
            if all_whole terms && forallb (fun term => first_hi N (fst term) <=? 1)%Z terms &&
               knapsack room bound terms sizes
            then IsAtMost terms bound else NoFact
        | _ => NoFact
        end
    end.

  (** Each cut is checked with the facts of those before it. *)
  Fixpoint facts_of (facts : store fact) (cuts : list (Z * cut_rule)) : option (store fact) :=
    match cuts with
    | [] => Some facts
    | (i, c) :: later =>
        match fact_of facts c with NoFact => None | f => facts_of (put facts i f) later end
    end.

  Definition proves (cuts : list cut_rule) (steps : list inference) (leaf : leaf_test) : bool :=
    match facts_of Vacant (enumerate cuts) with
    | Some facts => derives facts leaf [start] steps
    | None => false
    end.

  (** * Soundness *)

  Variable T : list track.
  Hypothesis Lies : lies_in N T.
  Let x := point N T.

  Definition is_true (f : fact) : Prop :=
    match f with
    | NoFact => True
    | IsEven terms => even (dot x terms)
    | IsAtMost terms bound => dot x terms <= inject_Z bound
    end.
  Definition all_true (facts : store fact) : Prop := forall i, is_true (fetch NoFact facts i).

  Lemma whole_variable v : is_whole_variable N v = true -> whole (x v).
  Proof.
    intros H. apply Lies. unfold is_whole_variable, is_paths in *. now destruct (kind_of N v).
  Qed.

  Lemma combination_sound facts B multipliers : all_true facts -> inside N T B ->
    forall earlier c forms constant,
    combination facts B earlier c multipliers = Some (forms, constant) ->
    sum (dot x) earlier + inject_Z c <= sum (dot x) forms + inject_Z constant.
  Proof.
    intros Facts Inside. induction multipliers as [|[i mu] rest IH]; simpl;
      intros earlier c forms constant.
    { intros [= <- <-]. lra. }
    destruct (inequality B _) as [[terms bound]|] eqn:E; [|easy].
    assert (Holds : dot x terms <= inject_Z bound).
    { specialize (Facts i). destruct (fetch NoFact facts i); simpl in E;
        [easy| |now injection E as <- <-].
      destruct (Z.odd _) eqn:Odd; [|easy]. injection E as <- <-.
      apply even_below; auto. apply greatest_sound, Inside. }
    destruct (Z.compare_spec mu 0) as [| |Sign]; try easy; auto.
    intros Later%IH. simpl in Later. rewrite dot_multiple in Later. rewrite Zlt_Qlt in Sign.
    push_Z. nra.
  Qed.

  Lemma stays_below_sound facts B profits aim given multipliers :
    all_true facts -> inside N T B -> stays_below facts B profits aim given multipliers = true ->
    exists gains, dot x profits + dot x (fst (aim gains)) <= inject_Z (snd (aim gains)) - 1.
  Proof.
    intros Facts Inside. unfold stays_below.
    destruct (combination _ _ _ _ _) as [[forms constant]|] eqn:Cuts; [|easy].
    apply combination_sound in Cuts; auto. change (sum (dot x) []) with 0 in Cuts.
    generalize (with_defaults given (plus profits (plus_all (fun f => f) forms))). intros lengths.
    destruct (aim _) as [more bar] eqn:Aim.
    intros [Allowed [Once Below%Z.ltb_lt%Z.lt_le_pred]%andb_prop]%andb_prop.
    eexists. rewrite Aim. cbn [fst snd].
    apply (answers_sound N lengths T Allowed Lies hints B Inside) in Once as Answers.
    fold x in Answers. rewrite Zle_Qle in Below. unfold Z.pred in Below.
    apply (Qle_trans _ _ _ (greatest_sound _ _ x _ (proj1 Inside))) in Below.
    repeat rewrite ?dot_plus, ?dot_multiple, ?dot_tidy, ?dot_plus_all in Below.
    rewrite (sum_zero _ (raised B)) in Below by (intros; simpl; push_Z; lra).
    change (fun f => dot x f) with (dot x) in Below. clear Aim Once.
    push_Z. change (inject_Z (-1)) with (-1) in Below. lra.
  Qed.

  (** If the test passes in a box that holds the solution, the [claim] is true. *)
  Definition shows_that (leaf : leaf_test) (claim : Prop) : Prop :=
    forall facts B scale given multipliers,
      all_true facts -> inside N T B -> leaf facts B scale given multipliers = true -> claim.

  Lemma profit_below_sound profits target :
    shows_that (profit_below profits target) (dot x profits < inject_Z target).
  Proof.
    intros facts B scale given multipliers Facts Inside [Scale%Z.leb_le Below]%andb_prop.
    apply stays_below_sound in Below as [_ Below]; auto. cbn [fst snd] in Below.
    rewrite dot_multiple in Below. change (dot x []) with 0 in Below. rewrite Zle_Qle in Scale.
    push_Z. nra.
  Qed.

  Lemma first_box_holds : inside N T first_box.
  Proof. split; [apply Lies|easy]. Qed.

  Lemma lifted_holds B v l : inject_Z l <= x v -> inside N T B -> inside N T (lifted B v l).
  Proof.
    intros Low [Range Open]. split; [|exact Open]. intros w. specialize (Range w).
    unfold lo, hi in *. simpl. rewrite fetch_put. now destruct (Z.eqb_spec v w) as [<-|].
  Qed.

  Lemma branch_covers B v k : whole (x v) -> inside N T B ->
    inside N T (lowered B v k) \/ inside N T (lifted B v (k + 1)).
  Proof.
    intros Whole Inside.
    destruct (Qlt_le_dec (x v) (inject_Z (k + 1))) as [Less%whole_below|];
      [left|easy|right; now apply lifted_holds].
    destruct Inside as [Range Open]. split; [|exact Open]. intros w. specialize (Range w).
    unfold lo, hi in *. simpl. rewrite fetch_put.
    destruct (Z.eqb_spec v w) as [<-|]; fold x in Range |- *; push_Z; lra.
  Qed.

  (** The one path of a request leaves a node at most once, by a listed edge or by another. *)
  Lemma fork_covers B r a edge_set : whole_paths N = true -> paths_of T r <= 1 -> inside N T B ->
    exists side,
      inside N T (closed B r {| fork_node := a; fork_edges := edge_set; listed_side := side |}).
  Proof.
    intros Whole One [Range Open].
    pose (by_side side p := when ((a =? fst p)%positive && eqb (has edge_set (position N p)) side)).
    pose (leaving side t := times t * (when (owner t =? r)%Z * sum (by_side side) (way t))).
    assert (Signs : forall side t, In t T -> 0 <= leaving side t).
    { intros side t (_ & ? & _)%Lies. repeat apply Qmult_le_0_compat; [lra|apply when_range|].
      apply sum_nonneg. intros. apply when_range. }
    assert (Both : sum (leaving true) T + sum (leaving false) T <= 1).
    { eapply Qle_trans, One. rewrite <- sum_plus. apply sum_le.
      intros t (Once%(leaves_once a) & ? & _)%Lies.
      assert (sum (by_side true) (way t) + sum (by_side false) (way t) == leaves a (way t)).
      { rewrite <- sum_plus. apply sum_ext. intros p _. unfold by_side.
        now destruct (_ =? _)%positive, (has _ _). }
      unfold leaving. destruct (owner t =? r)%Z; cbn [when]; nra. }
    assert (exists side, sum (leaving side) T < 1) as [side Unused].
    { destruct (Qlt_le_dec (sum (leaving true) T) 1); [now exists true|exists false; lra]. }
    exists side. split; [exact Range|]. intros t p I J. simpl. rewrite fetch_update.
    destruct (Z.eqb_spec r (owner t)) as [Owner|]; auto. simpl. rewrite (Open t p I J), orb_false_r.
    apply not_true_iff_false. intros Used. apply (Qlt_not_le _ _ Unused).
    eapply Qle_trans, term_le_sum, I; auto. unfold leaving. rewrite Owner, Z.eqb_refl.
    assert (1 <= sum (by_side side) (way t)).
    { eapply Qle_trans, term_le_sum, J;
        [unfold by_side; now rewrite Used|intros; apply when_range]. }
    destruct (track_facts _ _ Lies t I) as (_ & ?%whole_positive & ?); [simpl; nra|now apply Lies].
  Qed.

  Lemma derives_sound facts leaf claim steps : shows_that leaf claim -> all_true facts ->
    forall stack B, derives facts leaf stack steps = true -> In B stack -> inside N T B -> claim.
  Proof.
    intros Leaf Facts. induction steps as [|[v k|r a js|scale lengths multipliers] later IH];
      intros [|first stack] B; try easy; cbn [derives]; intros [Step Later]%andb_prop [->|I] Inside;
      try (apply (IH _ B Later); simpl; now auto); split_checks.
    - destruct (branch_covers B v k) as [Half|Half]; auto using whole_variable;
        refine (IH _ _ Later _ Half); simpl; auto.
    - destruct (fork_covers B r a (key_set js)) as [[] Half]; auto;
        try (refine (IH _ _ Later _ Half); simpl; now auto).
      destruct (proj1 Inside r) as [_ High]. unfold point in High.
      replace (is_paths N r) with true in High.
      apply (Qle_trans _ _ _ High). rewrite <- (Zle_Qle _ 1). now apply Z.leb_le.
    - eapply Leaf; eauto.
  Qed.

  Hypothesis Starts : inside N T start.

  Lemma from_start facts leaf claim steps : shows_that leaf claim -> all_true facts ->
    derives facts leaf [start] steps = true -> claim.
  Proof. intros Leaf Facts H. apply (derives_sound _ _ _ _ Leaf Facts _ start H); simpl; auto. Qed.

  Lemma fact_of_sound facts c : all_true facts -> is_true (fact_of facts c).
  Proof.
    intros Facts. destruct c as [side high|terms bound steps|terms bound source]; cbn [fact_of].
    - destruct (_ && _) eqn:H; [|easy]. apply andb_prop in H as [Whole _]. apply signs_even.
      + intros v. apply Lies. now rewrite Whole, orb_true_r.
      + rewrite dot_plus_all. apply even_sum. intros. now apply Lies.
    - destruct (_ && _) eqn:H; [|easy]. apply andb_prop in H as [Whole Below].
      apply (from_start _ _ _ _ (profit_below_sound _ _) Facts) in Below.
      apply whole_below in Below; [simpl; push_Z; lra|].
      apply dot_whole. intros term I. apply whole_variable, (checked Whole I).
    - specialize (Facts source). destruct (fetch NoFact facts source) as [| |sizes room]; try easy.
      destruct (_ && _) eqn:H; [|easy]. apply andb_prop in H as [[Whole Binary]%andb_prop Knapsack].
      refine (knapsack_sound x _ _ _ _ _ Knapsack _ Facts); [intros; apply Lies|].
      intros term I. split; [apply whole_variable, (checked Whole I)|].
      apply (checked Binary), Z.leb_le in I. rewrite Zle_Qle in I. eapply Qle_trans, I. apply Lies.
  Qed.

  Lemma proves_sound cuts steps leaf claim :
    shows_that leaf claim -> proves cuts steps leaf = true -> claim.
  Proof.
    intros Leaf. unfold proves. assert (Facts : all_true Vacant) by easy. revert Facts.
    generalize (@Vacant fact).
    induction (enumerate cuts) as [|[i c] later IH]; intros facts Facts;
      [now apply from_start|].
    cbn [facts_of]. pose proof (fact_of_sound facts c Facts).
    destruct (fact_of facts c); [easy| |]; apply IH; intros j; rewrite fetch_put;
      now destruct (i =? j)%Z.
  Qed.
End Derivations.

Lemma proves_profit hints N cuts steps profits target T : lies_in N T ->
  proves hints N first_box cuts steps (profit_below hints N profits target) = true ->
  dot (point N T) profits < inject_Z target.
Proof.
  intros Lies. apply (proves_sound _ _ _ T Lies (first_box_holds _ _ Lies)).
  now apply profit_below_sound.
Qed.
