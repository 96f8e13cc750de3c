(** The option --instance: a test that two instances are the same, and why that is enough. *)

From Outerpaths Require Export Costs.

Fixpoint same_requests (R : restrictions) (these those : list request) : bool :=
  match these, those with
  | [], [] => true
  | r :: these, s :: those =>
      same_ends R (terminals r) (terminals s) && Qeq_bool (weight r) (weight s) &&
      (count r =? count s)%Z && same_requests R these those
  | _, _ => false
  end.

Definition check_same (R : restrictions) (G H : instance) : bool :=
  included (nodes G) (nodes H) && included (nodes H) (nodes G) &&
  fits_along R (links G) (links H) && fits_along R (links H) (links G) &&
  same_requests R (requests G) (requests H).

Lemma check_same_sound R G H : check_same R G H = true -> same_instance R G H.
Proof.
  intros [Graph Requests]%andb_prop. split_checks. split; [|split].
  - split; now apply included_sound.
  - intros p Apart. apply Qle_antisym; now apply fits_along_sound.
  - revert Requests. generalize (requests H). induction (requests G); intros [|s those]; try easy.
    simpl. intros. split_checks. constructor; auto. rewrite <- Qeq_bool_iff, <- Z.eqb_eq. auto.
Qed.

(** The links of each length fit each other, in both directions. *)
Definition check_same_lengths R (G : instance) lengths (H : instance) its_lengths : bool :=
  let these := combine (links G) lengths in
  let those := combine (links H) its_lengths in
  let all := map snd (these ++ those) in
  let g := grain_of all in
  let key l := Qfloor (l / g) in
  let by_length (L : priced) := sorted_out (map (fun c => (key (snd c), fst c)) L) in
  let here := by_length these in
  let there := by_length those in
  forallb (fun l => Qeq_bool l (g * inject_Z (key l))) all &&
  forallb (fun k => fits_along R (here k) (there k) && fits_along R (there k) (here k))
    (once_each (map key all)).

Lemma check_same_lengths_sound R G lengths H its_lengths :
  check_same_lengths R G lengths H its_lengths = true ->
  holds G (SameLengths R lengths H its_lengths).
Proof.
  unfold check_same_lengths. cbn [holds]. unfold links_of_length.
  generalize (combine (links G) lengths), (combine (links H) its_lengths). intros these those.
  set (all := map snd _). generalize (grain_of all). intros g [Whole Fits]%andb_prop l p Apart.
  destruct (existsb (fun m => Qeq_bool m l) all) eqn:Occurs.
  - apply existsb_exists in Occurs as (m & I & Equal%Qeq_bool_iff).
    assert (Group : forall L : priced, incl L (these ++ those) ->
              map fst (filter (fun c => Qeq_bool (snd c) l) L)
              = sorted_out (map (fun c => (Qfloor (snd c / g), fst c)) L) (Qfloor (m / g))).
    { intros L. rewrite sorted_out_eq. induction L as [|c L IH]; [easy|].
      intros [J%(in_map snd)%(checked Whole)%Qeq_bool_iff Rest%IH]%incl_cons_inv.
      apply (checked Whole), Qeq_bool_iff in I. cbn [map filter fst].
      replace (Qeq_bool (snd c) l) with (Qfloor (m / g) =? Qfloor (snd c / g))%Z.
      - destruct (_ =? _)%Z; cbn [map snd]; now rewrite Rest.
      - apply eq_true_iff_eq. rewrite Z.eqb_eq, Qeq_bool_iff, <- Equal.
        split; [intros E; rewrite E in I; lra|now intros ->]. }
    rewrite !Group by auto with datatypes.
    apply (in_map (fun l => Qfloor (l / g))), once_each_spec, (checked Fits), andb_prop in I as [].
    apply Qle_antisym; now apply fits_along_sound.
  - unfold along. rewrite !sum_zero; [easy| |];
      intros e (c & _ & [I Equal]%filter_In)%in_map_iff; apply not_true_iff_false in Occurs;
      destruct Occurs; apply existsb_exists; exists (snd c); split; auto;
      apply in_map; auto with datatypes.
Qed.

Lemma same_instance_sym R G H : same_instance R G H -> same_instance R H G.
Proof.
  intros (Nodes & Links & Requests). split; [|split]; [easy|intros; symmetry; auto|].
  induction Requests as [|r s ? ? (? & ? & ?)]; constructor; auto. now rewrite same_ends_sym.
Qed.

(** A path is turned round where the other instance lists its request the other way round. *)
Definition turned (r s : request) (f : flow) : flow :=
  {| steps := if (fst (terminals r) =? fst (terminals s))%positive
              then steps f else backwards (steps f);
     amount := amount f |}.
Definition turned_for (H : instance) (S : plan) : plan :=
  map (fun '(r, flows, s) => (s, map (turned r s) flows)) (combine S (requests H)).

Section Transfer.
  Variables (R : restrictions) (G H : instance) (P : problem) (S : plan).
  Hypotheses (Same : same_instance R G H) (Under : solution_under G R P S).

  Lemma same_between p : fst p <> snd p -> between (links G) p == between (links H) p.
  Proof.
    intros Apart. pose proof (proj1 (proj2 Same)) as Links. destruct (directed R) eqn:D.
    - rewrite !(between_arcs R), !Links; simpl; auto. reflexivity.
    - specialize (Links p Apart). unfold along, same_ends in Links. now rewrite D in Links.
  Qed.

  Lemma same_edges p : edge G p <-> edge H p.
  Proof. split; intros [Apart Wide]; split; auto; pose proof (same_between p Apart); lra. Qed.

  Let pairs := combine S (requests H).
  Let S' : plan := map (fun '(r, flows, s) => (s, map (turned r s) flows)) pairs.

  Lemma pairs_match : map fst pairs = S /\ map snd pairs = requests H /\
    forall r flows s, In (r, flows, s) pairs -> In (r, flows) S /\
      same_ends R (terminals r) (terminals s) = true /\ weight r == weight s /\ count r = count s.
  Proof.
    pose proof (proj2 (proj2 Same)) as Requests. rewrite <- (proj1 (proj1 Under)) in Requests.
    unfold pairs.
    revert Requests. generalize (requests H). clear.
    induction S as [|e rest IH]; inversion 1; [easy|].
    destruct (IH l') as (A & B & C); auto. simpl. rewrite A, B. do 2 (split; auto).
    intros r flows s [[= -> ->]|[]%C]; auto.
  Qed.

  Lemma turned_facts {r flows s f} : In (r, flows, s) pairs -> In f flows ->
    serves H P s (turned r s f) /\ same_route R (route r f) (route s (turned r s f)) /\
    forall price, (directed R = false -> forall p, price (flip p) == price p) ->
      sum price (steps (turned r s f)) == sum price (steps f).
  Proof.
    intros (I & Ends & _)%pairs_match J.
    destruct (flow_serves (proj1 Under) I J) as (Path & Amount).
    unfold serves, route. cbn [turned steps amount fst] in *.
    destruct (Pos.eqb_spec (fst (terminals r)) (fst (terminals s))) as [First|First].
    - replace (terminals s) with (terminals r).
      + split; [split; auto|split; [now left|easy]].
        apply (path_weaken _ Path). intros p K. apply same_edges, (path_steps _ _ _ _ _ Path K).
      + destruct (same_ends_cases Ends) as [|E]; auto. rewrite E in *.
        now destruct (terminals s); simpl in *; subst.
    - destruct (same_ends_spec R (terminals r) (terminals s)) as [[|[D E]]|]; [congruence| |easy].
      rewrite E in *. destruct (path_backwards (B := edge H) Path) as [Back Nodes].
      { intros p. rewrite same_edges. apply edge_same. rewrite same_pair_flip.
        apply same_pair_refl. }
      split; [easy|]. split; [apply same_route_sym; now right|]. intros price Even.
      unfold backwards. rewrite sum_rev, sum_map. apply sum_ext. auto.
  Qed.

  Lemma served_turned r s flows : served (map (turned r s) flows) = served flows.
  Proof. unfold served. now rewrite sum_map. Qed.

  Lemma sum_turned g g' :
    (forall r flows s, In (r, flows, s) pairs -> g' (s, map (turned r s) flows) == g (r, flows)) ->
    sum g' S' == sum g S.
  Proof.
    intros E. unfold S'. rewrite <- (proj1 pairs_match), !sum_map. apply sum_ext.
    intros [[r flows] s]. apply E.
  Qed.

  Lemma traffic_turned R' p : (directed R' = true -> directed R = true) ->
    along R' (traffic S') p == along R' (traffic S) p.
  Proof.
    intros Coarser. rewrite !along_traffic. apply sum_turned. intros r flows s I.
    cbn [snd]. rewrite sum_map.
    apply sum_ext. intros f J. apply Qmult_comp; [easy|]. apply (turned_facts I J). intros D q.
    unfold same_ends. destruct (directed R'); [now rewrite Coarser in D|].
    now rewrite same_pair_sym, same_pair_flip, same_pair_sym.
  Qed.

  Lemma visiting_turned v : visiting R S' v == visiting R S v.
  Proof.
    apply sum_turned. intros r flows s I.
    assert (V : forall f, In f flows -> visits v s (turned r s f) = visits v r f).
    { intros f J. symmetry. apply (same_route_visits (R := R)), (turned_facts I J). }
    clear I. destruct (unsplittable R); induction flows as [|f flows IH];
      try easy; cbn [map existsb filter];
      rewrite V by (now left); specialize (IH (fun g J => V g (or_intror J)));
        destruct (visits v r f); try easy.
    now apply Qplus_comp.
  Qed.

  Lemma solution_transfers :
    solution_under H R P (turned_for H S) /\ value (turned_for H S) == value S /\
    (serves_all S <-> serves_all (turned_for H S)).
  Proof.
    change (turned_for H S) with S'.
    destruct (pairs_match) as (Firsts & Seconds & Match), (Under) as (_ & Arcs & Once & Apart).
    assert (Origin : forall s flows', In (s, flows') S' ->
      exists r flows, In (r, flows, s) pairs /\ flows' = map (turned r s) flows).
    { intros s flows' ([[r flows] ?] & [= -> <-] & I)%in_map_iff. eauto. }
    split; [split; [split; [|split]|split; [|split]]|split; [|split]].
    - unfold S'. rewrite <- Seconds, map_map. apply map_ext. now intros [[] ?].
    - intros s ? (r & flows & I & ->)%Origin. rewrite served_turned.
      destruct (Match _ _ _ I) as (J & _ & _ & <-). split; [|now apply (proj1 Under)].
      apply Forall_map, Forall_forall. intros f K. apply (turned_facts I K).
    - intros p Edge%same_edges. rewrite <- (same_between p (proj1 Edge)).
      rewrite (traffic_turned unrestricted p : _ -> between _ p == between _ p) by easy.
      now apply (proj1 Under).
    - intros D p NoLoop. rewrite traffic_turned, <- (proj1 (proj2 Same)) by easy. now apply Arcs.
    - intros U s ? ? ? (r & flows & I & ->)%Origin (f & <- & F)%in_map_iff (g & <- & K)%in_map_iff.
      destruct (Match _ _ _ I) as (J & _ & _ & <-), (Once U _ _ _ _ J F K).
      rewrite served_turned. split; auto.
      destruct (turned_facts I F) as (_ & ? & _), (turned_facts I K) as (_ & ? & _).
      eauto using same_route_trans, same_route_sym.
    - intros D v s ? ? (r & flows & I & ->)%Origin (f & <- & F)%in_map_iff Inner.
      destruct (Match _ _ _ I) as [J _], (turned_facts I F) as (_ & Route & _).
      apply (same_route_inner Route) in Inner.
      destruct (Apart D v _ _ _ J F Inner) as [One Alone]. rewrite visiting_turned. split; auto.
      intros s' ? ? (r' & flows' & I' & ->)%Origin (f' & <- & F')%in_map_iff V.
      destruct (turned_facts I' F') as (_ & Route' & _).
      rewrite <- (same_route_visits v Route') in V.
      apply (Alone _ _ _ (proj1 (Match _ _ _ I')) F') in V.
      eauto using same_route_trans, same_route_sym.
    - apply sum_turned. intros r flows s (_ & _ & E & _)%Match. now rewrite served_turned, E.
    - intros All s ? (r & flows & (I & _ & _ & <-)%Match & ->)%Origin. rewrite served_turned. auto.
    - intros All r flows I. rewrite <- Firsts in I. apply in_map_iff in I as ([e s] & E & I).
      simpl in E. subst e.
      destruct (Match _ _ _ I) as (_ & _ & _ & ->). rewrite <- (served_turned r s). apply All.
      exact (in_map (fun '(r, flows, s) => (s, map (turned r s) flows)) _ _ I).
  Qed.
End Transfer.

(** The same instances have the same solutions. So a bound, an optimum or a ratio that is proved of
    a certificate's instance is true of the caller's. *)
Theorem same_instance_same_solutions R G H P : same_instance R G H ->
  forall v all,
    (exists S, solution_under G R P S /\ value S == v /\ (serves_all S <-> all)) <->
    (exists S, solution_under H R P S /\ value S == v /\ (serves_all S <-> all)).
Proof.
  intros Same v all. split; [|apply same_instance_sym in Same]; intros (S & Sol & Value & All);
    destruct (solution_transfers _ _ _ _ _ Same Sol) as (Sol' & ? & ?);
      eexists; (split; [exact Sol'|]); split; lra || tauto.
Qed.
