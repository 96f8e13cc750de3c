(** The [full_routing] section: the paths reach the value, and reach nothing less. *)

From Outerpaths Require Export Goals.

(** * Length *)

Section Length.
  Variables (R : restrictions) (L : priced) (carried : list link).

  (** For each pair of nodes, the length of the last link that its load reaches, and the part of
      the links of that length that it fills. Nothing is proved of this, since it is checked. *)
  Definition last_tiers : store (Q * Q) :=
    let g := length_grain L in
    let tiers := tiers_of R g L in
    let loads := pool_along R carried in
    let last_tier p :=
      let own := tiers p in
      let z := get loads (ends_key R p) in
      let last := length_of_unit z own in
      let room test := total (fun '(l, u) => if test l last : bool then inject_Z u else 0) own in
      (inject_Z last * g, (z - room Z.ltb) / room Z.eqb) in
    let key p := Zpos (ends_key R p) in
    collect key (fun _ => last_tier) (0, 0) (one_of_each key (map ends carried)).

  (** Shares that cost at most [v], and prices at which no shares could cost less. *)
  Definition check_length (v : Q) : bool :=
    let tiers := last_tiers in
    let last_tier p := if is_loop p then (0, 0) else fetch (0, 0) tiers (Zpos (ends_key R p)) in
    let price p := over (fst (last_tier p)) in
    let share '(e, l) :=
      let (last, part) := last_tier (ends e) in
      if less l last then size e else if less last l then 0 else add 0 (part * size e) in
    let shares := map (fun c => (c, share c)) L in
    forallb (fun '(e, _, s) => Qle_bool 0 s && Qle_bool s (size e)) shares &&
    fits_along R carried (map (fun '(e, _, s) => resized e s) shares) &&
    Qle_bool (total (fun '(_, l, s) => l * s) shares) v &&
    Qle_bool (v + total (fun c => size (fst c) * over (price (ends (fst c)) - snd c)) L)
             (total (fun e => price (ends e) * size e) carried).

  Lemma no_cheaper (price : node * node -> Q) bill :
    (forall c, In c L -> 0 <= size (fst c)) ->
    (forall p, 0 <= price p /\ (is_loop p = true -> price p = 0)) ->
    (forall p q, same_ends R q p = true -> price q = price p) ->
    pays R L (along R carried) bill ->
    sum (fun e => price (ends e) * size e) carried
    <= sum size bill + sum (fun c => size (fst c) * over (price (ends (fst c)) - snd c)) L.
  Proof.
    intros Sizes Prices Same [Signs Pays].
    pose (pairs := map ends carried ++ map ends bill ++ map (fun c => ends (fst c)) L).
    rewrite (by_pairs R pairs ends _ carried), (by_pairs R pairs ends _ bill),
      (by_pairs R pairs (fun c => ends (fst c)) _ L)
      by (intros p; unfold pairs; rewrite !in_app_iff; tauto).
    rewrite <- sum_plus. apply sum_le. intros p _.
    rewrite (at_pair_scale R ends price size), <- !along_at_pair by apply Same.
    apply Qle_trans with (along R bill p + margin R L p (price p)).
    - destruct (Prices p) as [Sign Zero], (is_loop p) eqn:Loop.
      + rewrite Zero by easy. pose proof (along_nonneg R bill p Signs).
        enough (0 <= margin R L p 0) by lra. apply at_pair_nonneg. intros c I.
        apply Qmult_le_0_compat, over_nonneg. auto.
      + apply Pos.eqb_neq in Loop. specialize (Pays p _ Loop Sign). lra.
    - apply Qplus_le_r, at_pair_le. intros c _ ->%Same. apply Qle_refl.
  Qed.
End Length.

Lemma check_length_sound G R lengths S v : well_formed G -> (forall l, In l lengths -> 0 <= l) ->
  check_length R (combine (links G) lengths) (traffic S) v = true ->
  length_at_most G R lengths S v /\ forall w, length_at_most G R lengths S w -> v <= w.
Proof.
  intros [Links _] Signs. unfold check_length.
  generalize (last_tiers R (combine (links G) lengths) (traffic S)).
  intros tiers. set (shares := map _ (combine _ _)).
  intros [[[Range Cover]%andb_prop Cost%Qle_bool_iff]%andb_prop Least%Qle_bool_iff]%andb_prop.
  rewrite !total_eq in *. split.
  - exists shares. split; [|split; [|split]]; auto.
    + unfold shares. rewrite map_map. apply map_id.
    + now intros e l s [?%Qle_bool_iff ?%Qle_bool_iff]%(checked Range)%andb_prop.
    + intros p. now apply fits_along_sound.
  - intros w (bill & Pays & Paid)%shares_pay; auto.
    apply (no_cheaper R _ _ (fun p =>
      over (fst (if is_loop p then (0, 0) else fetch (0, 0) tiers (Zpos (ends_key R p)))))) in Pays.
    + lra.
    + intros [e l] I%in_combine_l. now apply Links.
    + intros p. split; [apply over_nonneg|now intros ->].
    + intros p q Same. rewrite (is_loop_same Same). rewrite same_ends_key in Same.
      now apply Pos.eqb_eq in Same as ->.
Qed.

(** * Congestion *)

Definition is_attained (G : instance) (R : restrictions) (S : plan) (v : Q) : bool :=
  let capacity := pool_along R (links G) in
  let loads := pool_along R (traffic S) in
  existsb (fun e => let key := ends_key R (ends e) in
                    negb (is_loop (ends e)) && less 0 (get capacity key) &&
                    Qle_bool (v * get capacity key) (get loads key)) (links G).

(** * Rounds *)

Definition busy (S : plan) : plan := filter (fun e => negb (is_empty (snd e))) S.

(** The plan of each round, without the requests that have no flow in it. *)
Definition by_round (F : schedule) : Z -> plan :=
  sorted_out (flat_map (fun '(r, flows) =>
    let own := sorted_out flows in map (fun k => (k, (r, own k))) (once_each (map fst flows))) F).

Lemma by_round_eq F k : by_round F k = busy (in_rounds (Z.eqb k) F).
Proof.
  unfold by_round. rewrite sorted_out_eq. induction F as [|[r flows] F IH]; [easy|].
  cbn [flat_map]. rewrite filter_app, map_app, IH. cbn [in_rounds map busy filter snd].
  rewrite <- sorted_out_eq with (items := flows).
  assert (Used : In k (once_each (map fst flows)) <-> sorted_out flows k <> []).
  { rewrite (proj2 (once_each_spec _)), sorted_out_eq. clear.
    induction flows as [|[j f] flows IH]; simpl; [tauto|].
    destruct (Z.eqb_spec k j); simpl; intuition congruence. }
  enough (E : forall keys, NoDup keys ->
    map snd (filter (fun a => k =? fst a)%Z (map (fun j => (j, (r, sorted_out flows j))) keys))
    = if in_dec Z.eq_dec k keys then [(r, sorted_out flows k)] else []).
  { rewrite E by apply once_each_spec. destruct (in_dec _ _ _), (sorted_out flows k); try easy;
      exfalso; intuition easy. }
  clear. induction 1 as [|j keys Fresh _ IH]; [easy|]. cbn [map filter fst].
  destruct (Z.eqb_spec k j) as [<-|]; cbn [map snd]; rewrite IH;
    destruct (in_dec _ k keys), (in_dec _ k (_ :: keys)); simpl in *; intuition congruence.
Qed.

Lemma idle_requests_do_no_harm G R P S : well_formed G -> map fst S = requests G ->
  solution_under (for_requests G (map fst (busy S))) R P (busy S) -> solution_under G R P S.
Proof.
  intros [_ Counts] Requests ((_ & Each & Fits) & Arcs & Once & Apart).
  assert (Traffic : traffic (busy S) = traffic S).
  { unfold traffic. f_equal. clear. induction S as [|[r []] S IH]; simpl; congruence. }
  assert (Busy : forall r flows f, In (r, flows) S -> In f flows -> In (r, flows) (busy S)).
  { intros r [|] some I J; [easy|now apply filter_In]. }
  unfold follows_arcs in *. rewrite Traffic in *. split; [split; [|split]|split; [|split]]; auto.
  - intros r [|f flows] I; [|apply Each, (Busy _ _ f I); now left].
    apply (in_map fst) in I. rewrite Requests in I. apply Counts in I as [_ I].
    rewrite Zle_Qle in I. repeat split; [constructor|apply (whole_Z 0)|exact I].
  - intros U r flows f g I J. apply (Once U); eauto.
  - intros D v r flows f I J Inner. destruct (Apart D v r flows f) as [One Same]; eauto.
    split; [|eauto]. eapply Qle_trans, One. unfold visiting, busy. rewrite sum_filter.
    apply sum_le. intros [r' []] _; [now destruct (unsplittable R)|apply Qle_refl].
Qed.

Definition check_rounds G R P (F : schedule) (v : Q) : bool :=
  let rounds := once_each (map fst (flat_map snd F)) in
  let check := check_plan G R P in
  let plan_of := by_round F in
  forallb (fun k => check (plan_of k)) rounds && Qeq_bool (inject_Z (how_many rounds)) v.

Lemma check_rounds_sound G R P F v : well_formed G -> map fst F = requests G ->
  check_rounds G R P F v = true ->
  (forall k, solution_under G R P (in_rounds (Z.eqb k) F)) /\
  inject_Z (Z.of_nat (length (rounds_used F))) == v.
Proof.
  intros Formed Requests [Each Count%Qeq_bool_iff]%andb_prop.
  destruct (once_each_spec (map fst (flat_map snd F))) as [Once Used]. split.
  - intros k. apply idle_requests_do_no_harm, check_plan_sound; auto;
      [now rewrite requests_in_rounds|].
    destruct (busy _) as [|e rest] eqn:E; [now destruct R as [? [] []]|].
    rewrite <- E, <- by_round_eq. apply (checked Each), Used.
    assert (I : In e (busy (in_rounds (Z.eqb k) F))) by (rewrite E; now left).
    apply filter_In in I as [([r flows] & <- & I)%in_map_iff Some]. cbn [snd] in Some.
    destruct (filter _ flows) as [|f others] eqn:Own; [easy|].
    assert (J : In f (f :: others)) by now left. rewrite <- Own in J.
    apply filter_In in J as [J ->%Z.eqb_eq]. apply in_map, in_flat_map. now exists (r, flows).
  - rewrite <- Count, how_many_length. apply inject_Z_injective, f_equal, Nat.le_antisymm;
      apply NoDup_incl_length; try apply NoDup_nodup; auto; intros k; unfold rounds_used;
      now rewrite Used, nodup_In.
Qed.

(** * The section *)

Definition check_full_routing G R P (g : goal) (flows : list (list (Z * flow))) (v : Q) : bool :=
  let F := combine (requests G) flows in
  let S := all_rounds F in
  as_long (requests G) flows && has_meaning G R g && check_serves_all S &&
  match g with
  | LeastLength lengths =>
      check_plan G R P S && check_length R (combine (links G) lengths) (traffic S) v
  | LeastCongestion =>
      Qle_bool 0 v && check_plan (magnified v G) R P S && (Qle_bool v 0 || is_attained G R S v)
  | FewestRounds => check_rounds G R P F v
  end.

Lemma check_full_routing_sound G R P g flows v : well_formed G ->
  check_full_routing G R P g flows v = true -> holds G (Costs R P g (combine (requests G) flows) v).
Proof.
  intros Formed [[[Requests%firsts_of_combine Meaning]%andb_prop All]%andb_prop H]%andb_prop.
  apply check_serves_all_sound in All. set (F := combine _ flows) in *.
  assert (Same : map fst (all_rounds F) = requests G)
    by (unfold all_rounds; now rewrite requests_in_rounds).
  destruct g as [lengths| |].
  - apply andb_prop in H as [Sol%check_plan_sound [Most Least]%check_length_sound];
      auto; [|exact (lengths_nonneg Meaning)].
    rewrite Same in Sol. split; [now split|]. intros w (_ & _ & ?). auto.
  - apply andb_prop in H as [[Sign%Qle_bool_iff Sol]%andb_prop Least].
    apply check_plan_sound in Sol; [|now apply magnified_formed]. rewrite Same in Sol.
    split; [now split|]. intros w Reaches. pose proof (value_nonneg Meaning Reaches).
    apply orb_prop in Least as [?%Qle_bool_iff|(e & _ & Full)%existsb_exists]; [lra|].
    apply andb_prop in Full
      as [[NoLoop%negb_true_iff%Pos.eqb_neq Wide%less_iff]%andb_prop Full%Qle_bool_iff].
    rewrite !pool_along_eq in *. pose proof (congestion_fits Formed Reaches _ NoLoop). nra.
  - apply check_rounds_sound in H as [Each Count]; auto.
    split; [do 2 (split; auto)|intros w (_ & _ & ?)]; lra.
Qed.
