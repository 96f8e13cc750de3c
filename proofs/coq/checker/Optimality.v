(** The [proof] section, and the [bound] section as a proof with one leaf. *)

From Outerpaths Require Export Network Derivations.

Inductive objective := Weight | Units.
Record derivation := {
  edges : list (node * node);
  counted_nodes : list node;
  cuts : list cut_rule;
  inferences : list inference;
}.

Section Proof.
  Variables (hints : distance_hints) (components : list (node * node) -> table node).
  Variables (G : instance) (R : restrictions) (P : problem).

  (** Does the derivation show that the [profits] stay below [target]? *)
  Definition shows (d : derivation) (profits : form) (target : Z) : bool :=
    let roots := components (edges d) in
    let root v := lookup v roots v in
    lists_the_edges G R (edges d) (counted_nodes d) root &&
    let N := arrange G R P (edges d) (counted_nodes d) root in
    proves hints N first_box (cuts d) (inferences d) (profit_below hints N profits target).

  Definition path_weight (r : request) : Q := weight r * inject_Z (path_size R r).

  Definition grain : Q := grain_of (map path_weight (requests G)).

  Definition asked (f : request -> Q) : Q := total (fun r => f r * inject_Z (count r)) (requests G).

  Definition check_proof (v : Q) (o : objective) (d : derivation) : bool :=
    match o with
    | Weight =>
        let g := grain in
        shows d (on_requests G (fun r => Qceiling (path_weight r / g))) (Qfloor (v / g) + 1)
    | Units =>
        let all := asked weight in
        let wanted := filter (fun r => 0 <? count r)%Z (requests G) in
        (if wanted then false else true) &&
        forallb (fun r => Qle_bool (all - weight r) v) wanted &&
        shows d (on_requests G (fun _ => 1%Z))
          (Qfloor (asked (fun r => 1 / inject_Z (path_size R r))))
    end.

  Hypothesis Formed : well_formed G.

  Lemma shows_sound d profit target S :
    shows d (on_requests G profit) target = true -> solution_under G R P S ->
    per_unit (fun r => inject_Z (profit r) / inject_Z (path_size R r)) S <= inject_Z target - 1.
  Proof.
    intros [[Arranged _]%andb_prop Proves]%andb_prop Sol.
    destruct (solution_is_point _ _ _ _ _ _ Arranged Formed S Sol) as (T & Lies & <-).
    apply whole_below; [|exact (proves_profit _ _ _ _ _ _ T Lies Proves)].
    apply dot_whole. intros term ([i r] & <- & I)%in_map_iff. apply Lies.
    apply orb_true_intro. left. eapply request_kind; eauto.
  Qed.

  Lemma size_at_least_one r : 1 <= inject_Z (path_size R r).
  Proof. rewrite <- (Zle_Qle 1). apply path_size_positive. Qed.

  Lemma by_weight v d : check_proof v Weight d = true -> holds G (AtMost R P v).
  Proof.
    assert (Positive : 0 < grain) by apply grain_positive.
    unfold check_proof. revert Positive. generalize grain. intros g Positive Shows S Sol.
    apply shows_sound with (S := S) in Shows; auto. set (paid := per_unit _ S) in Shows.
    rewrite value_per_unit. apply Qle_trans with (g * paid).
    - unfold paid, per_unit. rewrite <- sum_scale. apply sum_le. intros [r flows] I.
      rewrite Qmult_assoc. apply Qmult_le_compat_r, (served_range (proj1 Sol) I). cbn [fst].
      pose proof (size_at_least_one r).
      setoid_replace (weight r) with (g * (path_weight r / g / inject_Z (path_size R r)))
        by (unfold path_weight; field; lra).
      apply Qmult_le_l, Qmult_le_compat_r, Qinv_le_0_compat; auto using Qle_ceiling. lra.
    - setoid_replace v with (g * (v / g)) by (field; lra). apply Qmult_le_l; auto.
      pose proof (Qfloor_le (v / g)). push_Z. lra.
  Qed.

  Lemma by_units v d :
    check_proof v Units d = true -> holds G (AtMost R P v) /\ holds G (NotRoutable R P).
  Proof.
    destruct (Formed) as [_ Weights]. intros [[_ Loss]%andb_prop Shows]%andb_prop.
    assert (Short : forall S, solution_under G R P S ->
              exists r flows, In (r, flows) S /\ served flows < inject_Z (count r)).
    { intros S Sol. apply shows_sound with (S := S) in Shows; auto. set (all := asked _) in Shows.
      assert (Less : per_unit (fun r => 1 / inject_Z (path_size R r)) S < all)
        by (pose proof (Qfloor_le all); push_Z; lra).
      unfold all, asked in Less. rewrite total_eq, <- (proj1 (proj1 Sol)), sum_map in Less.
      apply sum_lt_witness in Less as ([r flows] & I & L). exists r, flows. split; auto.
      apply Qmult_lt_l in L; auto. pose proof (size_at_least_one r).
      apply Qlt_shift_div_l; cbn [fst]; lra. }
    split; intros S Under; destruct (Short S Under) as (r & flows & I & Less).
    - pose proof (proj1 Under) as Sol.
      assert (Lacks : served flows <= inject_Z (count r) - 1)
        by (apply whole_below; auto; apply (served_range Sol I)).
      assert (Wanted : In r (filter (fun r => 0 <? count r)%Z (requests G))).
      { apply filter_In, conj; [apply (request_listed Sol I)|].
        rewrite Z.ltb_lt, Zlt_Qlt. pose proof (served_range Sol I). simpl in *. push_Z. lra. }
      apply (checked Loss), Qle_bool_iff in Wanted. unfold asked in Wanted.
      rewrite total_eq, <- (proj1 Sol), sum_map in Wanted.
      pose (lost (e : request * list flow) :=
        weight (fst e) * (inject_Z (count (fst e)) - served (snd e))).
      assert (weight r <= sum lost S).
      { eapply Qle_trans, term_le_sum, I.
        - destruct (Weights _ (request_listed Sol I)). unfold lost. simpl in *. nra.
        - intros e J. destruct (Weights _ (request_listed Sol J)). pose proof (served_range Sol J).
          unfold lost. nra. }
      enough (value S + sum lost S == sum (fun e => weight (fst e) * inject_Z (count (fst e))) S)
        by lra.
      unfold value. rewrite <- sum_plus. apply sum_ext. intros [] _. unfold lost. simpl. lra.
    - intros All. apply All in I. lra.
  Qed.

  Lemma below_everything v :
    holds G (AtMost R P v) -> v < asked weight -> holds G (NotRoutable R P).
  Proof.
    intros Most Less S Sol All. specialize (Most S Sol). unfold asked in Less.
    rewrite total_eq in Less.
    rewrite value_per_unit, (serves_all_counts (proj1 Sol)) in Most by easy. lra.
  Qed.
End Proof.

(** * Bounds *)

(** Nothing is proved of this translation, since [check_proof] checks its result. *)
Definition one_leaf (G : instance) (lengths : list link) : derivation :=
  let pairs := one_of_each (fun p => Zpos (pair_key p)) (edge_list G) in
  let given := pool (if existsb (fun r => less 0 (weight r)) (requests G) then lengths else []) in
  let g := grain G unrestricted in
  let in_grains := map (fun p => add 0 (pooled given p / g)) pairs in
  let scale := fold_left (fun s q => Z.lcm s (QDen q)) in_grains 1%Z in
  let whole_lengths := map (fun q => Qfloor (inject_Z scale * q)) in_grains in
  {| edges := pairs; counted_nodes := []; cuts := [];
     inferences := [LeafStep scale (count_from (how_many (requests G)) whole_lengths) []] |}.

Definition check_bound hints components (G : instance) (v : Q) (lengths : list link) : bool :=
  let known := listed (map ends (links G)) in
  forallb (fun e => Qle_bool 0 (size e) && less 0 (pooled known (ends e))) lengths &&
  distinct (map (fun e => pair_key (ends e)) lengths) &&
  check_proof hints components G unrestricted anf v Weight (one_leaf G lengths).

Lemma check_bound_sound hints components G v lengths : well_formed G ->
  check_bound hints components G v lengths = true -> holds G (AtMost unrestricted anf v).
Proof. intros Formed [_ H]%andb_prop. exact (by_weight _ _ _ _ _ Formed _ _ H). Qed.
