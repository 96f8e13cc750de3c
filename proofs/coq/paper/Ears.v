(** Theorem 1.2: if G + H is outerplanar, the cut condition gives whole paths.

    Give each edge of G + H its surplus, which is capacity less demand. The edges between two nodes
    a and b can then stand in for one edge ab, whose surplus is that of some cut between a and b.
    For an ear a-m-b it is the lesser of its two sides. The paper's Lemma 1 is not needed. *)

From Outerpaths Require Import DualsExist Amounts.

(** The two sides of an ear pay for a base with the lesser surplus. If that is negative, its demand
    goes round by the other side and the base. *)
Lemma ear_suffices a m b s t : whole s -> s <= t -> 0 <= s + t ->
  suffices (fun p => s * on p (a, m) + t * on p (m, b) - s * on p (a, b)).
Proof.
  intros integral less total. destruct (Qlt_le_dec s 0).
  - assert (whole (- s)) by (destruct integral as [n N]; exists (- n)%Z; push_Z; lra).
    eapply suffices_more; [apply (suffices_times (- s)), (suffices_detour (a, b, m)); auto; lra|].
    intros p _. simpl. rewrite (on_flip p b m). pose proof (on_range p (m, b)). nra.
  - eapply suffices_more; [now apply (suffices_times s), (suffices_detour (a, m, b))|].
    intros p _. simpl. pose proof (on_range p (m, b)). nra.
Qed.

Section Ears.
  Variables (place : node -> nat) (u : node * node -> Z) (spare : node * node -> Q).
  Hypothesis integral : forall p, whole (spare p).

  Let on_cut E X := cut (sized spare E) X.

  (** No cut of E is short of capacity, unless it parts a from b. *)
  Let enough_within a b E := forall X, crosses X (a, b) = false -> 0 <= on_cut E X.

  Let stands_in a b E := exists X, crosses X (a, b) = true /\
    suffices (fun p => between (sized spare E) p - on_cut E X * on p (a, b)).

  Lemma on_cut_whole E X : whole (on_cut E X).
  Proof.
    apply whole_sum. intros e (p & <- & _)%in_map_iff. simpl.
    destruct (crosses X p); [easy | apply (whole_Z 0)].
  Qed.

  Lemma on_no_cut E : on_cut E (fun _ => true) == 0.
  Proof. now apply sum_zero. Qed.

  Lemma cuts_add_up {a m b E F L R B C} : duals place u a m E L B -> duals place u m b F R C ->
    forall X Y, exists Z, on_cut (E ++ F) Z == on_cut E X + on_cut F Y /\
      crosses Z (a, b) = xorb (crosses X (a, m)) (crosses Y (m, b)).
  Proof.
    intros D D' X Y. destruct (glue_cuts _ _ D D' X Y) as (Z & left & right & ?).
    exists Z. split; [|easy]. unfold on_cut, cut, sized. rewrite !sum_map, sum_app.
    apply Qplus_comp; apply sum_ext; intros p I; simpl; [now rewrite left | now rewrite right].
  Qed.

  Lemma remove_ear {a m b E F L R B C} : duals place u a m E L B -> duals place u m b F R C ->
    (enough_within a m E -> stands_in a m E) -> (enough_within m b F -> stands_in m b F) ->
    enough_within a b (E ++ F) -> stands_in a b (E ++ F).
  Proof.
    intros D D' left right fine. pose proof (cuts_add_up D D') as add_up.
    pose proof (on_no_cut E). pose proof (on_no_cut F).
    assert (both : forall X Y, crosses X (a, m) = crosses Y (m, b) -> 0 <= on_cut E X + on_cut F Y).
    { intros X Y same. destruct (add_up X Y) as (Z & <- & sides).
      apply fine. now rewrite sides, same, xorb_nilpotent. }
    destruct left as (X & AM & left); [intros X ?%(both X (fun _ => true)); lra|].
    destruct right as (Y & MB & right); [intros Y ?%eq_sym%(both (fun _ => true) Y); lra|].
    specialize (both X Y ltac:(congruence)).
    assert (exists Z, crosses Z (a, b) = true /\ suffices (fun p =>
      on_cut E X * on p (a, m) + on_cut F Y * on p (m, b) - on_cut (E ++ F) Z * on p (a, b)))
      as (Z & AB & ear).
    { destruct (Qlt_le_dec (on_cut F Y) (on_cut E X)).
      - destruct (add_up (fun _ => true) Y) as (Z & total & sides). rewrite MB in sides.
        exists Z. split; [easy|]. eapply suffices_more.
        + apply (ear_suffices b m a (on_cut F Y) (on_cut E X)); [apply on_cut_whole | lra..].
        + intros p _. cbv beta. rewrite !(on_flip p b), (on_flip p m a), total, on_no_cut. lra.
      - destruct (add_up X (fun _ => true)) as (Z & total & sides). rewrite AM in sides.
        exists Z. split; [easy|]. eapply suffices_more.
        + apply (ear_suffices a m b (on_cut E X) (on_cut F Y)); [apply on_cut_whole | lra..].
        + intros p _. cbv beta. rewrite total, on_no_cut. lra. }
    exists Z. split; [easy|].
    apply (suffices_more _ _ (suffices_plus (suffices_plus left right) ear)).
    intros p _. unfold between, sized. rewrite map_app, sum_app. lra.
  Qed.

  Lemma edges_stand_in a b E row B :
    duals place u a b E row B -> enough_within a b E -> stands_in a b E.
  Proof.
    induction 1 as [a b AB | a b E row B _ IH | |];
      try (eapply remove_ear; eassumption); intros fine.
    - exists (fun v => (v =? a)%positive). split; [|apply suffices_nonneg; intros; cbn; lra].
      unfold crosses. simpl. rewrite Pos.eqb_refl.
      destruct (Pos.eqb_spec b a) as [->|]; [lia | easy].
    - destruct IH as (X & AB & rest).
      + intros X AB. specialize (fine X AB). unfold on_cut, cut in *. simpl in fine.
        rewrite AB in fine. lra.
      + exists X. split; [easy|]. apply (suffices_more _ _ rest). intros p _.
        unfold on_cut, cut, between, on. simpl. rewrite AB. destruct (same_pair (a, b) p); lra.
  Qed.

  Lemma cuts_suffice a b E row B : duals place u a b E row B ->
    (forall X, 0 <= cut (sized spare E) X) -> suffices (between (sized spare E)).
  Proof.
    intros D fine. destruct (edges_stand_in _ _ _ _ _ D) as (X & _ & rest);
      [intros X _; apply fine|].
    apply (suffices_more _ _ rest). intros p _.
    specialize (fine X). pose proof (on_range p (a, b)). unfold on_cut. nra.
  Qed.
End Ears.

Lemma between_app L M p : between (L ++ M) p == between L p + between M p.
Proof. apply sum_app. Qed.

Lemma between_scaled c L p : between (scaled c L) p == c * between L p.
Proof.
  unfold between, scaled. rewrite sum_map, <- sum_scale. apply sum_ext. intros e _. simpl.
  destruct same_pair; lra.
Qed.

Section Graph.
  Variables (G : instance) (H : list link).
  Let both := {| nodes := nodes G; links := links G ++ H; requests := [] |}.

  Hypothesis formed : well_formed G.
  Hypothesis integral : whole_capacities G.
  Hypothesis units : forall d, In d H -> whole (size d) /\ 0 <= size d.
  Hypothesis condition : forall X, cut H X <= cut (links G) X.

  (** A demand cannot end outside the graph, since the cut round its end would have no capacity. *)
  Lemma end_known a b : edge both (a, b) -> In a (nodes G).
  Proof.
    intros [differ wide]. destruct (in_dec Pos.eq_dec a (nodes G)) as [|outside]; [easy | exfalso].
    pose (X v := (v =? a)%positive). pose proof (condition X).
    assert (cut (links G) X == 0).
    { apply sum_zero. intros e [_ known]%formed. unfold crosses, X.
      rewrite !(proj2 (Pos.eqb_neq _ a)); try easy; intros <-; apply outside, known; simpl; auto. }
    enough (between (links G ++ H) (a, b) <= cut (links G ++ H) X)
      by (unfold cut in *; rewrite sum_app in *; simpl in wide; lra).
    apply sum_le. intros e I.
    assert (0 <= size e) by (apply in_app_iff in I as [?%formed | ?%units]; easy).
    destruct (same_pair (ends e) (a, b)) eqn:same; [|now destruct (crosses X (ends e))].
    rewrite (crosses_same _ _ _ same). unfold crosses, X. simpl in *.
    rewrite Pos.eqb_refl, (proj2 (Pos.eqb_neq b a)) by auto. apply Qle_refl.
  Qed.

  Lemma surplus_suffices : outerplanar both -> suffices (surplus (links G) H).
  Proof.
    intros drawn. destruct (outerplanar_has_duals both (fun p => Qnum (between (links both) p)))
      as (place & a & b & E & row & B & D & listed); auto.
    { intros a b AB. split; [now apply (end_known a b)|]. apply (end_known b a).
      revert AB. apply edge_same. rewrite <- same_pair_flip. apply same_pair_refl. }
    { intros p. unfold Qlt. simpl. lia. }
    set (net := scaled 1 (links G) ++ scaled (-1) H).
    assert (pools : forall p, surplus (links G) H p == between net p).
    { intros p. unfold surplus, net. rewrite between_app, !between_scaled. ring. }
    assert (on_edges : forall p, between (links both) p <= 0 -> between net p == 0).
    { intros p. rewrite <- pools. unfold surplus. simpl. rewrite between_app.
      assert (0 <= between (links G) p) by apply between_nonneg, formed.
      assert (0 <= between H p) by apply between_nonneg, units. lra. }
    eapply suffices_more; [apply (cuts_suffice _ _ (between net)) with (2 := D)|].
    - intros p. apply whole_sum. intros e I. destruct same_pair; [|apply (whole_Z 0)].
      apply in_app_iff in I as [I | I]; apply in_map_iff in I as (f & <- & I);
        (apply whole_mult; [apply (whole_Z _)|]); [now apply integral | now apply units].
    - intros X. rewrite (cut_listed net _ (fun _ => Qeq_refl _) _ _ listed on_edges). unfold net.
      rewrite cut_combination. specialize (condition X). lra.
    - intros p differ. rewrite pools.
      rewrite (between_listed net _ (fun _ => Qeq_refl _) _ _ listed on_edges _ differ).
      apply Qle_refl.
  Qed.
End Graph.

Lemma cut_condition_suffices G :
  well_formed G -> whole_capacities G -> outerplanar (with_demands G) -> cut_condition G ->
  routable G.
Proof.
  intros formed integral drawn condition.
  destruct (route_amounts G (counts G) formed) as (S & solves & all).
  - intros i I. split; [apply whole_Z | split; [now apply counts_nonneg | apply Qle_refl]].
  - rewrite asked_counts. apply surplus_suffices; auto.
    intros d (r & <- & [_ sign]%formed)%in_map_iff. rewrite Zle_Qle in sign.
    split; [apply whole_Z | easy].
  - exists S. split; [easy|]. intros r flows. rewrite <- (plan_positions G S (proj1 solves)).
    intros (i & [= <- <-] & I)%in_map_iff. now apply all.
Qed.
