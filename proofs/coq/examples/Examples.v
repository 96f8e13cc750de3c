(** The definitions are not empty: each kind of claim is true of some instance, and false of some.

    The instance is the square 1 2 3 4 with a request along each diagonal. Splitting both requests
    serves both, but two whole paths would share an edge. *)

From Outerpaths Require Import Verdict.
Local Open Scope positive_scope.

Definition unit_links := sized (fun _ => 1%Q).
Definition unit_request p := {| terminals := p; weight := 1; count := 1 |}.
Definition sides := [(1, 2); (2, 3); (3, 4); (4, 1)].
Definition square :=
  {| nodes := [1; 2; 3; 4]; links := unit_links sides;
     requests := map unit_request [(1, 3); (2, 4)] |}.

(** * Hints, written out for the square *)

Definition table_of {A} : list (positive * A) -> table A :=
  fold_right (fun '(key, a) => Entry Empty key a) Empty.
Definition set_of keys := table_of (map (fun key => (key, true)) keys).

Definition square_hints := {|
  measure := {|
    dissect E _ :=
      let l := hd 0%Z (map snd E) in
      ([l + l; l + l]%Z,
       Hub 1 (table_of [(2, l); (3, (l + l)%Z); (4, l)])
         (Hub 2 (table_of [(3, l); (4, (l + l)%Z)]) Done));
    (* Right where the target is the source's only neighbour. *)
    search next _ s _ cap :=
      {| level := hd cap (map snd (next s)); guides := []; heights := table_of [(s, 0%Z)] |};
    survey _ _ _ := None |};
  in_forest := {|
    reroute _ D :=
      map (fun d => let (a, b) := (Pos.min (fst (ends d)) (snd (ends d)),
                                 Pos.max (fst (ends d)) (snd (ends d))) in
                    {| start := a; via := filter (fun v => (a <? v) && (v <=? b)) [2; 3; 4];
                       moved := Qfloor (size d) |}) D;
    tightest _ _ := set_of [1; 2] |};
  draw _ _ :=
    {| places := table_of [(2, 1%Z); (3, 2%Z); (4, 3%Z)]; first_node := 1;
       strokes := [Side 2; Side 3; Side 4; Triangle; Triangle] |};
  hang _ :=
    {| depths := table_of [(2, 1%Z); (3, 2%Z); (4, 3%Z)];
       roots := table_of [(2, 1); (3, 1); (4, 1)] |};
|}.

Lemma by_checking G s c : check square_hints G s = true -> In c (claims G s) -> holds G c.
Proof. intros [_ H]%check_sound. now apply Forall_forall. Qed.

Ltac run G s := apply (by_checking G s); [vm_compute; reflexivity|simpl; auto].

(** * Solutions and bounds *)

Definition via a b c q := {| steps := [(a, b); (b, c)]; amount := q |}.
Definition halved :=
  [[via 1 2 3 (1 # 2); via 1 4 3 (1 # 2)]; [via 2 1 4 (1 # 2); via 2 3 4 (1 # 2)]].
Definition both_served := combine (requests square) halved.

Example edp_earns_one :
  holds square (Earns unrestricted edp (combine (requests square) [[via 1 2 3 1]; []]) 1).
Proof. run square (RoutingSection unrestricted edp [[via 1 2 3 1]; []] 1). Qed.

Example anf_earns_two : holds square (Earns unrestricted anf both_served 2).
Proof. run square (RoutingSection unrestricted anf halved 2). Qed.

(** One parity cut around each node, with every variable that crosses it at its upper bound. *)
Definition by_parity := {|
  edges := sides;
  counted_nodes := [];
  cuts := [ParityCut [1] [0; 2; 5]%Z; ParityCut [2] [1; 2; 3]%Z;
           ParityCut [3] [0; 3; 4]%Z; ParityCut [4] [1; 4; 5]%Z];
  inferences := [LeafStep 6 [(2, 2); (3, 2); (4, 2); (5, 2)] [(0, 1); (1, 1); (2, 1); (3, 1)]]%Z;
|}.

Example edp_earns_at_most_one : holds square (AtMost unrestricted edp 1).
Proof. run square (ProofSection unrestricted edp 1 Weight by_parity). Qed.

Example edp_cannot_serve_both : holds square (NotRoutable unrestricted edp).
Proof. run square (ProofSection unrestricted edp 1 Units by_parity). Qed.

Example edp_does_not_earn_two S : ~ holds square (Earns unrestricted edp S 2).
Proof. intros [Most%edp_earns_at_most_one Two]. lra. Qed.

Example anf_is_not_bounded_by_one : ~ holds square (AtMost unrestricted anf 1).
Proof. intros Most. destruct anf_earns_two as [One%Most Two]. lra. Qed.

Example anf_can_serve_both : ~ holds square (NotRoutable unrestricted anf).
Proof.
  intros Never. apply (Never both_served (proj1 anf_earns_two)).
  now intros r flows [[= <- <-]|[[= <- <-]|[]]].
Qed.

(** * Restrictions *)

Definition arcs := {| directed := true; node_disjoint := false; unsplittable := false |}.
Definition disjoint := {| directed := false; node_disjoint := true; unsplittable := false |}.
Definition unsplit := {| directed := false; node_disjoint := false; unsplittable := true |}.
Definition all_three := {| directed := true; node_disjoint := true; unsplittable := true |}.
Definition one_served := combine (requests square) [[via 1 2 3 1]; []].

Example one_path_keeps_to_all_three : holds square (Earns all_three edp one_served 1).
Proof. run square (RoutingSection all_three edp [[via 1 2 3 1]; []] 1). Qed.

Example halves_do_not_follow_arcs : ~ solution_under square arcs anf both_served.
Proof. intros (_ & Arcs & _). now apply (Arcs eq_refl (1, 4)). Qed.

Example halves_are_split : ~ solution_under square unsplit anf both_served.
Proof.
  intros (_ & _ & Once & _).
  destruct (Once eq_refl _ _ (via 1 2 3 (1 # 2)) (via 1 4 3 (1 # 2)) (or_introl eq_refl))
    as [[|[]] _]; simpl; now auto.
Qed.

Example halves_share_nodes : ~ solution_under square disjoint anf both_served.
Proof.
  intros (_ & _ & _ & Apart).
  destruct (Apart eq_refl 2 _ _ (via 1 2 3 (1 # 2)) (or_introl eq_refl) (or_introl eq_refl))
    as [One _].
  - now exists [1], [3].
  - now apply One.
Qed.

(** Two requests of three units each, on one link of capacity 5. *)
Definition narrow :=
  {| nodes := [1; 2]; links := sized (fun _ => 5%Q) [(1, 2)];
     requests := repeat {| terminals := (1, 2); weight := 1; count := 3 |} 2 |}.

(** The variables are y = 0 and 1, z = 2, and x = 3 and 4. The cuts say that the paths fit the link,
    and so that at most one is on it. *)
Definition by_knapsack := {|
  edges := [(1, 2)];
  counted_nodes := [];
  cuts := [LemmaCut [(3, 3); (4, 3)] 5 [LeafStep 1 [(2, 1); (3, -3); (4, -3)] []];
           KnapsackCut [(3, 1); (4, 1)] 1 0]%Z;
  inferences := [ForkStep 0 1 [0%Z]; LeafStep 1 [] []; LeafStep 1 [] [(1, 1)]%Z];
|}.

Example only_one_fits : holds narrow (AtMost unsplit anf 3).
Proof. run narrow (ProofSection unsplit anf 3 Weight by_knapsack). Qed.

Example split_requests_earn_more : ~ holds narrow (AtMost unrestricted edp 3).
Proof.
  pose (flows := map (fun q => [{| steps := [(1, 2)]; amount := q |}]) [3; 2]%Q).
  assert (holds narrow (Earns unrestricted edp (combine (requests narrow) flows) 5)) as [Sol Five]
    by run narrow (RoutingSection unrestricted edp flows 5).
  intros Most. apply Most in Sol. lra.
Qed.

(** * Verdicts *)

Definition turned_square :=
  {| nodes := [4; 3; 2; 1]; links := unit_links (map flip sides);
     requests := map unit_request [(3, 1); (2, 4)] |}.

Example one_path_is_optimal :
  holds square (SameAs unrestricted turned_square) /\
  holds square (Optimal unrestricted edp one_served) /\
  holds square (WithinRatio unrestricted edp one_served (3 # 2)).
Proof.
  edestruct (judge_sound unit square_hints
    {| flags := unrestricted; given_instance := Some turned_square; given_lengths := [];
       max_ratio := Some (3 # 2); minimize := None;
       claimed := []; claimed_problem := edp; all_or_none := false |} square
    [(tt, RoutingSection unrestricted edp [[via 1 2 3 1]; []] 1);
     (tt, ProofSection unrestricted edp 1 Weight by_parity)]) as (_ & All & _);
       [vm_compute; reflexivity|].
  rewrite Forall_forall in All. split; [|split]; apply All; vm_compute; tauto.
Qed.

Example one_path_is_not_optimal_for_anf : ~ holds square (Optimal unrestricted anf one_served).
Proof. intros [_ Best]. now apply (Best _ (proj1 anf_earns_two)). Qed.

Example nor_within_three_halves : ~ holds square (WithinRatio unrestricted anf one_served (3 # 2)).
Proof. intros [_ Best]. now apply (Best _ (proj1 anf_earns_two)). Qed.

Example halves_serve_all : holds square (ServesAll unrestricted anf both_served).
Proof. split; [apply anf_earns_two|now apply check_serves_all_sound]. Qed.

Example one_path_does_not : ~ holds square (ServesAll unrestricted edp one_served).
Proof. intros [Sol All]. exact (edp_cannot_serve_both _ Sol All). Qed.

Example turned_arcs_differ : ~ holds square (SameAs arcs turned_square).
Proof. intros (_ & Links & _). now specialize (Links (1, 2) ltac:(easy)). Qed.

(** * Least length *)

(** Two units must cross two parallel links of capacity 1, whose lengths are 1 and 3. *)
Definition twins_for p n :=
  {| nodes := [1; 2]; links := unit_links [(1, 2); (1, 2)];
     requests := [{| terminals := p; weight := 1; count := n |}] |}.
Definition twins := twins_for (1, 2) 2.
Definition by_length := LeastLength [1; 3]%Q.
Definition across (round : Z) (q : Q) := (round, {| steps := [(1, 2)]; amount := q |}).
Definition both_across := combine (requests twins) [[across 0 2]].

Definition by_leaf (lengths : form) :=
  {| edges := [(1, 2)]; counted_nodes := []; cuts := []; inferences := [LeafStep 1 lengths []] |}.

Example the_length_is_four : holds twins (Costs arcs edp by_length both_across 4).
Proof. run twins (FullRoutingSection arcs edp by_length [[across 0 2]] 4). Qed.

Example both_units_cannot_take_the_short_link :
  ~ holds twins (Costs arcs edp by_length both_across 2).
Proof. intros [Less%the_length_is_four _]. lra. Qed.

Example nor_must_they_take_the_long_one : ~ holds twins (Costs arcs edp by_length both_across 6).
Proof. intros [_ Least]. now apply (Least 4%Q (proj1 the_length_is_four)). Qed.

Example no_split_routing_is_shorter : holds twins (AtLeast arcs anf by_length 4).
Proof. run twins (LowerBoundSection arcs anf by_length 4 [] 0 (by_leaf [(1, 3)]%Z)). Qed.

Example five_is_no_bound : ~ holds twins (AtLeast arcs edp by_length 5).
Proof. intros Least. now apply (Least _ _ (proj1 the_length_is_four)). Qed.

Example one_unit_is_no_full_routing v :
  ~ reaches twins arcs edp by_length (combine (requests twins) [[across 0 1]]) v.
Proof. intros [All _]. now specialize (All _ _ (or_introl eq_refl)). Qed.

Example no_arc_leads_back : holds (twins_for (2, 1) 1) (NoFullRouting arcs anf by_length).
Proof. run (twins_for (2, 1) 1) (CutOffSection arcs anf by_length 0 (set_of [2])). Qed.

Example the_arcs_lead_forwards : ~ holds twins (NoFullRouting arcs edp by_length).
Proof. intros Never. exact (Never _ _ (proj1 the_length_is_four)). Qed.

Example both_across_is_cheapest :
  holds twins (SameLengths arcs [1; 3]%Q twins [3; 1]%Q) /\
  holds twins (Cheapest arcs edp by_length both_across) /\
  holds twins (CheapWithin arcs edp by_length both_across 1).
Proof.
  edestruct (judge_sound unit square_hints
    {| flags := arcs; given_instance := Some twins; given_lengths := [3; 1]%Q;
       max_ratio := Some 1%Q; minimize := Some by_length;
       claimed := []; claimed_problem := edp; all_or_none := false |} twins
    [(tt, FullRoutingSection arcs edp by_length [[across 0 2]] 4);
     (tt, LowerBoundSection arcs edp by_length 4 [] 0 (by_leaf [(1, 3)]%Z))]) as (_ & All & _);
    [vm_compute; reflexivity|].
  rewrite Forall_forall in All. split; [|split]; apply All; vm_compute; tauto.
Qed.

Example other_lengths_differ : ~ holds twins (SameLengths arcs [1; 3]%Q twins [2; 2]%Q).
Proof. intros Same. now specialize (Same 1%Q (1, 2) ltac:(easy)). Qed.

(** * Least congestion and fewest rounds *)

(** The six units of [narrow] do not fit its capacity of 5. *)
Definition in_turn := [[across 0 3]; [across 1 3]].
Definition two_rounds := combine (requests narrow) in_turn.
Definition three_rounds := combine (requests narrow) [[across 0 3]; [across 1 2; across 7 1]].

Example the_congestion_is_six_fifths :
  holds narrow (Costs arcs edp LeastCongestion two_rounds (6 # 5)).
Proof. run narrow (FullRoutingSection arcs edp LeastCongestion in_turn (6 # 5)). Qed.

Example no_congestion_is_less P : holds narrow (AtLeast arcs P LeastCongestion (6 # 5)).
Proof.
  pose (bound := LowerBoundSection arcs P LeastCongestion (6 # 5) [] 0 (by_leaf [(2, 1)]%Z)).
  apply (by_checking narrow bound); [destruct P; vm_compute; reflexivity|now left].
Qed.

Example congestion_two_is_no_bound : ~ holds narrow (AtLeast arcs edp LeastCongestion 2).
Proof. intros Least. now apply (Least _ _ (proj1 the_congestion_is_six_fifths)). Qed.

Example two_rounds_will_do : holds narrow (Costs arcs edp FewestRounds two_rounds 2).
Proof. run narrow (FullRoutingSection arcs edp FewestRounds in_turn 2). Qed.

Example one_round_will_not : holds narrow (AtLeast arcs edp FewestRounds 2).
Proof.
  run narrow (LowerBoundSection arcs edp FewestRounds 2 [(0, 1); (1, 1)]%Z 5 (by_leaf [(2, 1)]%Z)).
Qed.

Example three_rounds_are_not_needed : ~ holds narrow (AtLeast arcs edp FewestRounds 3).
Proof. intros Least. now apply (Least _ _ (proj1 two_rounds_will_do)). Qed.

Example three_rounds_are_not_cheapest :
  ~ holds narrow (Cheapest arcs edp FewestRounds three_rounds).
Proof.
  intros (v & (_ & _ & Three) & Least). specialize (Least _ _ (proj1 two_rounds_will_do)).
  change (3 <= v)%Q in Three. lra.
Qed.

Example nor_within_four_thirds :
  ~ holds narrow (CheapWithin arcs edp FewestRounds three_rounds (4 # 3)).
Proof.
  intros (v & (_ & _ & Three) & Least). specialize (Least _ _ (proj1 two_rounds_will_do)).
  change (3 <= v)%Q in Three. lra.
Qed.

Example an_unsplittable_request_has_one_round v :
  ~ reaches narrow unsplit edp FewestRounds three_rounds v.
Proof.
  intros (_ & Each & _). destruct (Each 7%Z) as (_ & _ & Once & _).
  now destruct (Once eq_refl _ _ _ _ (or_intror (or_introl eq_refl)) (or_introl eq_refl)
                  (or_introl eq_refl)).
Qed.

(** * Claimed numbers *)

Lemma by_judging G R P a sections (k : number_kind) (v : Q) (wanted : bool) :
  let c := {| its_kind := k; its_number := v; to_be_proved := wanted |} in
  let q := {| flags := R; given_instance := None; given_lengths := []; max_ratio := None;
              minimize := match a with Minimizing g => Some g | _ => None end;
              claimed := [c]; claimed_problem := P;
              all_or_none := match a with AllOrNone => true | _ => false end |} in
  match judge square_hints q G (map (pair tt) sections) with
  | Accepted _ _ _ => confirmed G R P a c
  | _ => True
  end.
Proof.
  intros c q. destruct (judge _ _ _ _) eqn:Verdict; auto.
  apply judge_sound in Verdict as (_ & _ & Confirmed%Forall_inv & _). now destruct a.
Qed.

Example the_edp_optimum_is_one : is_true_number square unrestricted edp MostWeight ClaimedOptimum 1.
Proof.
  exact (by_judging square unrestricted edp MostWeight
    [RoutingSection unrestricted edp [[via 1 2 3 1]; []] 1;
     ProofSection unrestricted edp 1 Weight by_parity] ClaimedOptimum 1 true).
Qed.

Example one_is_no_bound_for_anf :
  ~ is_true_number square unrestricted anf MostWeight ClaimedBound 1.
Proof.
  exact (by_judging square unrestricted anf MostWeight
    [RoutingSection unrestricted anf halved 2] ClaimedBound 1 false).
Qed.

Example all_or_none_earns_two_by_halves :
  is_true_number square unrestricted anf AllOrNone ClaimedOptimum 2.
Proof.
  exact (by_judging square unrestricted anf AllOrNone
    [RoutingSection unrestricted anf halved 2] ClaimedOptimum 2 true).
Qed.

Example but_not_one_by_whole_paths :
  ~ is_true_number square unrestricted edp AllOrNone ClaimedValue 1.
Proof.
  exact (by_judging square unrestricted edp AllOrNone
    [ProofSection unrestricted edp 1 Weight by_parity] ClaimedValue 1 false).
Qed.

Example a_length_of_five_is_reached :
  is_true_number twins arcs edp (Minimizing by_length) ClaimedValue 5.
Proof. exists 4%Q. split; [exists both_across; apply the_length_is_four|easy]. Qed.

Example but_it_is_not_the_optimum :
  ~ is_true_number twins arcs edp (Minimizing by_length) ClaimedOptimum 5.
Proof.
  intros [_ NoneBetter]. apply (NoneBetter 4%Q); [|easy].
  exists both_across. apply the_length_is_four.
Qed.

Example without_a_routing_every_bound_is_true v :
  is_true_number (twins_for (2, 1) 1) arcs anf (Minimizing by_length) ClaimedBound v.
Proof. now intros w [F []%no_arc_leads_back]. Qed.

(** * Orders *)

Example the_square_is_outerplanar : holds square (Outerplanar [1; 2; 3; 4]).
Proof. run square (OrderSection [1; 2; 3; 4]). Qed.

Example a_twisted_order_is_not : ~ holds square (Outerplanar [1; 3; 2; 4]).
Proof.
  intros (_ & _ & Free). apply (Free 0%nat 1%nat 2%nat 3%nat 1 3 2 4); now repeat split; auto.
Qed.

Definition k4 :=
  {| nodes := [1; 2; 3; 4]; links := unit_links (pattern (K4 1 2 3 4)); requests := [] |}.

Example k4_is_not_outerplanar : holds k4 NotOuterplanar.
Proof. run k4 (ObstructionSection (K4 1 2 3 4) (map (fun p => [p]) (pattern (K4 1 2 3 4)))). Qed.

Example the_square_has_no_obstruction : ~ holds square NotOuterplanar.
Proof. intros Never. exact (Never _ the_square_is_outerplanar). Qed.

(** * Trees *)

Definition three_sides := unit_links [(1, 2); (2, 3); (3, 4)].

Example three_sides_keep_half : holds square (Approximates three_sides (1 # 2) 1 true).
Proof. run square (TreeSection three_sides (1 # 2) 1 true []). Qed.

Example they_do_not_keep_more : ~ holds square (Approximates three_sides (2 # 3) 1 true).
Proof. intros (_ & _ & Cuts). destruct (Cuts (Pos.eqb 1)) as [Lower _]. now apply Lower. Qed.

Example no_links_do_not_span : ~ spanning_forest square [].
Proof.
  intros (_ & Joins & _). destruct (Joins (1, 2)) as [way Path]; [easy|].
  inversion Path as [|? ? ? ? (e & [] & _)].
Qed.

Example four_sides_are_no_forest : ~ spanning_forest square (unit_links sides).
Proof.
  intros (_ & _ & Acyclic). apply (Acyclic three_sides {| ends := (4, 1); size := 1 |} [] eq_refl).
  destruct three_sides_keep_half as ((_ & Joins & _) & _). now apply Joins.
Qed.

(** * Congestion and partitions *)

Definition path_of_three := [(1, 2); (2, 3); (3, 4)].

Example three_sides_have_congestion_two :
  holds square (Congestion (with_capacities square path_of_three) 2).
Proof. run square (CongestionSection path_of_three (set_of [1]) 2). Qed.

Example they_have_no_less : ~ holds square (Congestion three_sides 1).
Proof. intros (_ & _ & Cuts & _). now apply (Cuts (Pos.eqb 1)). Qed.

Definition line := {| nodes := nodes square; links := three_sides; requests := requests square |}.
Definition one_each :=
  [{| copies := 1; members := [(0, 1)%Z] |}; {| copies := 1; members := [(1, 1)%Z] |}].

Example two_sets_will_do : holds line (Partition 2 one_each).
Proof. run line (PartitionSection 2 one_each). Qed.

Example the_load_is_not_one sets : ~ holds line (Partition 1 sets).
Proof. intros (_ & [Cuts _] & _). now apply (Cuts (fun v => v <=? 2)). Qed.
