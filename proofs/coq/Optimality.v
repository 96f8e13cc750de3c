(** The [proof] section, and the [bound] section as a proof with one leaf. *)

From Outerpaths Require Export Variables.

Inductive objective := Weight | Units.
Record parity := { side : table bool; high : table bool }.
Record derivation :=
  { edges : list (node * node); cuts : table parity; inferences : list inference }.

(** Does the derivation show that the profits of the units served stay below [target]? *)
Definition shows hint (G : instance) (P : problem) (d : derivation)
    (profit : request -> Z) (target : Z) :=
  let pairs := map terminals (requests G) ++ edges d in
  let k := Z.of_nat (length (requests G)) in
  let roles := if P then map_table (fun c => roles_of (member (side c)) (high c) 1 pairs) (cuts d)
               else Empty in
  let may_split i := ((0 <=? i) && if P then true else i <? k)%Z in
  lists_each_edge G (edges d) &&
  match first_box hint G (edges d) with
  | Some box =>
      derives roles may_split (costs hint G (edges d) (map profit (requests G)))
        target [box] (inferences d)
  | None => false
  end.

Lemma shows_sound hint G P d profit target S :
  shows hint G P d profit target = true -> solution G P S ->
  per_unit (fun r => inject_Z (profit r)) S < inject_Z target.
Proof.
  unfold shows.
  destruct (first_box _ _ _) as [box|] eqn:Box; intros [Each Derives]%andb_prop Sol; [|easy].
  apply derives_sound with (x := vector S (edges d)) (box := box) (4 := Derives).
  - intros i. destruct P; [apply lookup_map_table|]; try now exists 0%Z.
    intros c. now apply (cut_even Each Sol).
  - intros i [Low Split]%andb_prop.
    assert (Nth : forall x, Forall whole x -> whole (nth (Z.to_nat i) x 0)).
    { intros x H. destruct (nth_in_or_default (Z.to_nat i) x 0) as [I| ->]; [|apply (whole_Z 0)].
      revert I. now apply Forall_forall. }
    destruct P; [now apply Nth, (vector_whole Sol)|].
    unfold vector. rewrite app_nth1 by (rewrite (units_length Sol); lia).
    apply Nth, (units_whole Sol).
  - apply (costs_cover Each Sol).
  - now left.
  - apply (in_first_box Each Sol _ _ Box).
Qed.

(** The greatest common divisor of the weights, or 1. The proofs need only that it is positive. *)
Definition grain (G : instance) : Q :=
  let gcd p q := add 0 (Z.gcd (Qnum p * QDen q) (Qnum q * QDen p) # (Qden p * Qden q)) in
  let g := fold_left gcd (map weight (requests G)) 0 in
  if less 0 g then g else 1.

Definition asked (f : request -> Q) (G : instance) : Q :=
  total (fun r => f r * inject_Z (count r)) (requests G).

Definition check_proof hint (G : instance) (P : problem) (v : Q) (o : objective) (d : derivation) :=
  match o with
  | Weight =>
      let g := grain G in shows hint G P d (fun r => Qceiling (weight r / g)) (Qfloor (v / g) + 1)
  | Units =>
      let all := asked weight G in
      let wanted := filter (fun r => 0 <? count r)%Z (requests G) in
      (if wanted then false else true) && forallb (fun r => Qle_bool (all - weight r) v) wanted &&
      shows hint G P d (fun _ => 1%Z) (Qfloor (asked (fun _ => 1) G))
  end.

Lemma by_weight hint G P v d : check_proof hint G P v Weight d = true -> holds G (AtMost P v).
Proof.
  assert (Positive : 0 < grain G).
  { unfold grain. destruct (less 0 _) eqn:L; [now apply less_iff|easy]. }
  unfold check_proof. revert Positive. generalize (grain G). intros g Positive Shows S Sol.
  assert (Grains : forall q, q == g * (q / g)) by (intros; field; lra).
  apply shows_sound with (S := S), whole_below in Shows; auto.
  - rewrite value_per_unit.
    apply Qle_trans with (g * per_unit (fun r => inject_Z (Qceiling (weight r / g))) S).
    + unfold per_unit. rewrite <- sum_scale. apply sum_le. intros entry I.
      rewrite Qmult_assoc. apply Qmult_le_compat_r, (served_range Sol I).
      rewrite (Grains (weight _)) at 1. apply Qmult_le_l, Qle_ceiling. easy.
    + rewrite (Grains v). apply Qmult_le_l; auto. pose proof (Qfloor_le (v / g)). push_Z. lra.
  - apply whole_sum. intros entry I. apply whole_mult; [apply whole_Z|apply (served_range Sol I)].
Qed.

Lemma by_units hint G P v d : well_formed G -> check_proof hint G P v Units d = true ->
  holds G (AtMost P v) /\ holds G (NotRoutable P).
Proof.
  intros [_ Weights] [[_ Loss]%andb_prop Shows]%andb_prop.
  assert (Short : forall S, solution G P S ->
            exists entry, In entry S /\ served (snd entry) <= inject_Z (count (fst entry)) - 1).
  { intros S Sol. apply shows_sound with (S := S) in Shows; auto.
    apply Qlt_le_trans with (2 := Qfloor_le _) in Shows. unfold asked in Shows.
    rewrite total_eq, <- (proj1 Sol), sum_map in Shows.
    apply sum_lt_witness in Shows as (entry & I & L).
    exists entry. split; auto. apply whole_below; [apply (served_range Sol I)|push_Z; lra]. }
  split; intros S Sol; destruct (Short S Sol) as (entry & I & Less).
  - assert (Wanted : In (fst entry) (filter (fun r => 0 <? count r)%Z (requests G))).
    { apply filter_In, conj; [apply (request_listed Sol I)|].
      rewrite Z.ltb_lt, Zlt_Qlt. pose proof (served_range Sol I). push_Z. lra. }
    apply (checked Loss), Qle_bool_iff in Wanted. unfold asked in Wanted.
    rewrite total_eq, <- (proj1 Sol), sum_map in Wanted.
    pose (lost (e : request * list flow) :=
      weight (fst e) * (inject_Z (count (fst e)) - served (snd e))).
    assert (weight (fst entry) <= sum lost S).
    { eapply Qle_trans, term_le_sum, I.
      - destruct (Weights _ (request_listed Sol I)). unfold lost. nra.
      - intros e J. destruct (Weights _ (request_listed Sol J)). pose proof (served_range Sol J).
        unfold lost. nra. }
    enough (value S + sum lost S == sum (fun e => weight (fst e) * inject_Z (count (fst e))) S)
      by lra.
    unfold value. rewrite <- sum_plus. apply sum_ext. intros [r flows] _. unfold lost. simpl. lra.
  - intros All. destruct entry as [r flows]. apply All in I. simpl in Less. lra.
Qed.

Lemma below_everything G P v :
  holds G (AtMost P v) -> v < asked weight G -> holds G (NotRoutable P).
Proof.
  intros Most Less S Sol All. specialize (Most S Sol). unfold asked in Less.
  rewrite total_eq in Less. rewrite value_per_unit, (serves_all_counts Sol) in Most by easy. lra.
Qed.

(** * Bounds *)

(** Nothing is proved of this translation, since [check_proof] checks its result. *)
Definition one_leaf (G : instance) (lengths : list link) : derivation :=
  let pairs := one_of_each pair_key (edge_list G) in
  let given := pool (if existsb (fun r => less 0 (weight r)) (requests G) then lengths else []) in
  let g := grain G in
  let in_grains := map (fun p => add 0 (pooled given p / g)) pairs in
  let scale := fold_left (fun s q => Z.lcm s (QDen q)) in_grains 1%Z in
  {| edges := pairs; cuts := Empty;
     inferences := [LeafStep scale (map (fun q => Qfloor (inject_Z scale * q)) in_grains) []] |}.

Definition check_bound hint (G : instance) (v : Q) (lengths : list link) : bool :=
  let known := listed (map ends (links G)) in
  forallb (fun e => Qle_bool 0 (size e) && less 0 (pooled known (ends e))) lengths &&
  distinct (map (fun e => pair_key (ends e)) lengths) &&
  check_proof hint G anf v Weight (one_leaf G lengths).

Lemma check_bound_sound hint G v lengths :
  check_bound hint G v lengths = true -> holds G (AtMost anf v).
Proof. intros [_ H]%andb_prop. exact (by_weight _ _ _ _ _ H). Qed.
