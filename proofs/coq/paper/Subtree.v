(** Theorem 1.3's induction (Appendix A), for every tree and all positive integer lengths.
    The two methods differ only in the arithmetic that closes each case. SubtreeSpec.v has the
    definitions, and the theorem is at the end. *)

From Coq Require Import Lia List Permutation ZArith.
From Outerpaths Require Import SubtreeSpec SubtreePoints.
Import ListNotations.
Open Scope Z_scope.

(** Take each method in turn, and write out its floors. *)
Ltac arithmetic m :=
  destruct m; cbn [bounds_to_leaf factor step weight] in *; Z.div_mod_to_equations; lia.

Lemma step_fits m r : well_formed r -> children r <> [] -> 1 <= step m (h r) <= h r.
Proof. intros WF ?%(proj2 (h_sign r WF)). arithmetic m. Qed.

Lemma weighted_in_round m (below : tree -> weights) others rs e :
  In e (map fst (map (fun r_i => (name r_i, weight m (h r_i))) others ++ flat_map below rs)) ->
  exists r_i, In r_i others /\ e = name r_i \/ In r_i rs /\ In e (map fst (below r_i)).
Proof.
  intros (x & <- & [(r_i & <- & ?)%in_map_iff | (r_i & ? & ?)%in_flat_map]%in_app_iff)%in_map_iff;
    exists r_i; auto using in_map.
Qed.

Lemma weights_inside m r W : assigns m r W -> incl (map fst W) (names r).
Proof.
  induction 1 as [|r r_1 others below _ perm _ _ IH]; [easy|].
  intros e (r_i & [[I ->] | [I weighted]])%weighted_in_round;
    apply (points_inside r (step m (h r)) r_i); try (apply (Permutation_in _ perm); simpl; tauto).
  - apply name_in_names.
  - now apply IH.
Qed.

(** * One round *)

Section Round.
  Variables (m : method) (r r_1 : tree) (others : list tree) (below : tree -> weights).
  Notation s := (step m (h r)).
  Let rs := r_1 :: others.
  Let W := map (fun r_i => (name r_i, weight m (h r_i))) others ++ flat_map below rs.

  Hypothesis formed : well_formed r.
  Hypothesis no_leaf : children r <> [].
  Hypothesis found : Permutation rs (points s r).
  Hypothesis lowest : forall r_i, In r_i others -> h r_1 <= h r_i.
  Hypothesis recursed : forall r_i, In r_i rs -> assigns m r_i (below r_i).

  Lemma step_within : s <= h r.
  Proof. now apply step_fits. Qed.

  Lemma is_point r_i : In r_i rs <-> In r_i (points s r).
  Proof. split; apply Permutation_in; [|symmetry]; exact found. Qed.

  Lemma point_formed r_i : In r_i rs -> well_formed r_i.
  Proof. rewrite is_point. apply points_well_formed, formed. Qed.

  Lemma nothing_above : only_below s r (u_star W).
  Proof.
    intros e _ O. apply u_star_absent.
    intros (r_i & [[I ->] | [I weighted]])%weighted_in_round;
      apply (O r_i); try (apply is_point; simpl; tauto).
    - apply name_in_names.
    - apply (weights_inside _ _ _ (recursed r_i I)), weighted.
  Qed.

  (** r_1 lies on the way to the nearest leaf. *)
  Lemma height_of_r_1 : h r = s + h r_1.
  Proof.
    pose proof (points_height r s r_1 (proj1 (is_point r_1) (or_introl eq_refl))).
    destruct (h_attained r) as (P & way & ?).
    destruct (way_through_point _ r P way s formed step_within nothing_above)
      as (r_i & P_i & I%is_point & ?%h_least & ? & _).
    destruct I as [<- | ?%lowest]; lia.
  Qed.

  (** [gets r_i w]: the edge above r_i receives w in this round. *)
  Definition gets r_i w :=
    r_i = r_1 /\ w = 0 \/ r_i <> r_1 /\ h r_1 <= h r_i /\ w = weight m (h r_i).

  Lemma weights_at_point r_i : In r_i rs -> exists w, gets r_i w /\
    forall e, In e (names r_i) -> u_star W e = u_star (below r_i) e + u_star [(name r_i, w)] e.
  Proof.
    intros I. set (top := fun p => [(name p, weight m (h p))]).
    assert (A : apart rs).
    { unfold apart. rewrite found. apply points_apart, formed. }
    assert (E : forall e, In e (names r_i) ->
                u_star W e = u_star (below r_i) e + u_star (flat_map top others) e).
    { intros e N. unfold W. rewrite u_star_app, (u_star_own below rs r_i), Z.add_comm;
        eauto using weights_inside. }
    apply apart_cons in A as (_ & A & D). destruct I as [<- | I].
    - exists 0. split; [now left|]. intros e N. rewrite (E e N). f_equal.
      rewrite u_star_absent; [cbn; now destruct Nat.eqb|].
      intros (x & <- & (p & Ip & [<- | []])%in_flat_map)%in_map_iff.
      apply (D _ p N Ip), name_in_names.
    - exists (weight m (h r_i)). split.
      + right. split; auto. intros ->. apply (D (name r_1) r_1); auto using name_in_names.
      + intros e N. rewrite (E e N). f_equal.
        apply (u_star_own top others r_i); auto. intros p _ n [<- | []]. apply name_in_names.
  Qed.

  Lemma seen_from_point r_i : In r_i rs -> exists w, gets r_i w
    /\ (forall P, way_down r_i P -> d_star W P = d_star (below r_i) P + w)
    /\ (forall P, leaf_to_leaf r_i P -> d_star W P = d_star (below r_i) P).
  Proof.
    intros I. destruct (weights_at_point r_i I) as (w & got & E).
    exists w. split; [easy|]. apply weight_on_below_top; auto using point_formed.
  Qed.

  (** The way through r_1 has weight 0, and each new weight lies just above a point. *)
  Lemma round_condition_1 :
    (forall r_i, In r_i rs -> u_star (below r_i) (name r_i) = 0 /\ condition_1 r_i (below r_i)) ->
    u_star W (name r) = 0 /\ condition_1 r W.
  Proof.
    intros IH. assert (at_points : forall r_i, In r_i rs -> condition_1 r_i W).
    { intros r_i I. destruct (weights_at_point r_i I) as (w & _ & E).
      apply (condition_1_below_top (below r_i) W w); auto using point_formed. now apply IH. }
    assert (first : In r_1 rs) by now left.
    destruct (reaches_through_point (u_star W) r s r_1) as [top down];
      try apply is_point; try apply at_points; auto using nothing_above.
    - destruct (weights_at_point r_1 first) as (w & [[_ ->] | []] & ->); auto using name_in_names.
      + rewrite (proj1 (IH r_1 first)). cbn. now destruct Nat.eqb.
      + easy.
    - repeat split; auto.
      apply (up_or_down_through_points _ r s); auto using nothing_above.
      intros r_i I%is_point. now apply at_points.
  Qed.

  Hypothesis induction_to_leaf :
    forall r_i P, In r_i rs -> way_down r_i P -> bounds_to_leaf m r_i (below r_i) P.

  (** Cases 1 to 6 of Lemma 2, and both cases of Lemma 3. *)
  Lemma round_to_leaf P : way_down r P -> bounds_to_leaf m r W P.
  Proof.
    intros way.
    destruct (way_through_point _ r P way s formed step_within nothing_above)
      as (r_i & P_i & I%is_point & way_i & length & star).
    destruct (seen_from_point r_i I) as (w & got & down & _).
    change (d_star W P = d_star W P_i) in star. rewrite (down P_i way_i) in star.
    pose proof (induction_to_leaf r_i P_i I way_i). pose proof height_of_r_1.
    pose proof (step_fits m r formed no_leaf).
    destruct got as [[-> ->] | (_ & ? & ->)]; arithmetic m.
  Qed.

  Hypothesis no_negative : forall r_i P, In r_i rs -> 0 <= d_star (below r_i) P.
  Hypothesis induction_6 : forall r_i P, In r_i rs -> leaf_to_leaf r_i P -> bound_6 m (below r_i) P.

  (** The end of Appendix A: x and y lie below one point, or below r_i and r_j. *)
  Lemma round_6 P : leaf_to_leaf r P -> bound_6 m W P.
  Proof.
    intros pair. unfold bound_6.
    destruct (pair_through_points _ r P pair s formed step_within nothing_above)
      as [(r_i & I%is_point & pair_i)
         |(r_i & r_j & P_i & P_j & to_c & I%is_point & J%is_point & differ & way_i & way_j
           & ? & length & star)].
    - destruct (seen_from_point r_i I) as (_ & _ & _ & ->); auto. now apply induction_6.
    - destruct (seen_from_point r_i I) as (w_i & got_i & down_i & _).
      destruct (seen_from_point r_j J) as (w_j & got_j & down_j & _).
      change (d_star W P = d_star W P_i + d_star W P_j) in star.
      rewrite (down_i P_i way_i), (down_j P_j way_j) in star.
      pose proof (induction_to_leaf r_i P_i I way_i).
      pose proof (induction_to_leaf r_j P_j J way_j).
      pose proof (no_negative r_i P_i I). pose proof (no_negative r_j P_j J).
      pose proof height_of_r_1.
      destruct got_i as [[-> ->] | (_ & ? & ->)], got_j as [[-> ->] | (_ & ? & ->)];
        [easy | arithmetic m..].
  Qed.
End Round.

(** * The induction *)

Lemma weights_positive m r W :
  assigns m r W -> well_formed r -> forall e w, In (e, w) W -> 1 <= w.
Proof.
  induction 1 as [|r r_1 others below _ found _ _ IH]; [easy|]. intros WF.
  pose proof (point_formed m r r_1 others WF found) as formed.
  intros e w [(r_i & [= _ <-] & I)%in_map_iff | (r_i & ? & ?)%in_flat_map]%in_app_iff; [|eauto].
  pose proof (proj1 (h_sign r_i (formed r_i (or_intror I)))). arithmetic m.
Qed.

Lemma u_star_sign m r W e : assigns m r W -> well_formed r -> 0 <= u_star W e.
Proof.
  intros A WF. apply sum_sign. intros [n w] ?%(weights_positive m r W A WF). destruct Nat.eqb; lia.
Qed.

Lemma lemmas_2_and_3 m r W :
  assigns m r W -> well_formed r -> forall P, way_down r P -> bounds_to_leaf m r W P.
Proof.
  induction 1 as [e l | r r_1 others below ? ? ? ? IH]; intros WF P way.
  - inversion_clear way; [|easy]. apply well_formed_node in WF.
    unfold bounds_to_leaf. change (d_star [] [(e, l)]) with 0. change (d [(e, l)]) with (l + 0).
    change (h (Node e l [])) with (l + 0). arithmetic m.
  - apply round_to_leaf; auto. intros. apply IH; eauto using point_formed.
Qed.

Lemma inequality_6 m r W :
  assigns m r W -> well_formed r -> forall P, leaf_to_leaf r P -> bound_6 m W P.
Proof.
  induction 1 as [e l | r r_1 others below ? ? ? ? IH]; intros WF P pair.
  - now inversion pair.
  - apply (round_6 m r); auto; intros r_i Q I.
    + apply lemmas_2_and_3; eauto using point_formed.
    + apply sum_sign. eauto using u_star_sign, point_formed.
    + apply IH; eauto using point_formed.
Qed.

Lemma condition_1_holds m r W :
  assigns m r W -> well_formed r -> u_star W (name r) = 0 /\ condition_1 r W.
Proof.
  induction 1 as [e l | r r_1 others below ? ? ? ? IH]; intros WF.
  - repeat constructor; easy.
  - apply round_condition_1; auto. intros. apply IH; eauto using point_formed.
Qed.

(** A round with k points gives k - 1 weights. *)
Lemma number_of_weights m r W :
  assigns m r W -> well_formed r -> Z.of_nat (length W) = leaves r - 1.
Proof.
  induction 1 as [| r r_1 others below no_leaf found _ _ IH]; intros WF; [reflexivity|].
  assert (count : forall rs, incl rs (r_1 :: others) ->
    Z.of_nat (length (flat_map below rs)) + Z.of_nat (length rs) = sum (map leaves rs)).
  { induction rs as [|a rs IHrs]; [easy|]. intros [I rest]%incl_cons_inv. cbn [flat_map map length].
    rewrite app_length, sum_cons, <- (IHrs rest).
    specialize (IH a I (point_formed m r r_1 others WF found a I)). lia. }
  rewrite <- (points_leaves r (step m (h r))) by now apply step_fits.
  rewrite <- (sum_permuted _ _ (Permutation_map leaves found)), <- count by apply incl_refl.
  rewrite app_length, map_length. cbn [length]. lia.
Qed.

(** However ties are broken, the recursion keeps its bounds on every way down, (6) on every
    leaf-to-leaf path, and Condition 1. It gives one positive weight fewer than there are leaves. *)
Theorem theorem_1_3_on_the_dual_tree m r W :
  well_formed r -> assigns m r W ->
  (forall P, way_down r P -> bounds_to_leaf m r W P)
  /\ (forall P, leaf_to_leaf r P -> bound_6 m W P)
  /\ condition_1 r W
  /\ (forall e w, In (e, w) W -> In e (names r) /\ 1 <= w)
  /\ Z.of_nat (length W) = leaves r - 1.
Proof.
  intros WF A. split; [|split; [|split; [|split]]].
  - now apply lemmas_2_and_3.
  - now apply inequality_6.
  - now apply (condition_1_holds m).
  - intros e w I. split; [|eauto using weights_positive].
    apply (weights_inside m r W A), (in_map fst _ _ I).
  - now apply (number_of_weights m).
Qed.
