(** Theorem 1.4: the least congestion of a spanning tree in the graph of Appendix B is 2n + 2. *)

From Outerpaths Require Import Components Family.

Lemma crossing_range X p : 0 <= crossing X p <= 1.
Proof. unfold crossing. now destruct (crosses X p). Qed.

(** A cut that crosses one side of a triangle crosses another. *)
Lemma crossing_triangle X a m b :
  crossing X (a, b) <= crossing X (a, m) + crossing X (m, b) /\
  crossing X (a, m) <= crossing X (a, b) + crossing X (m, b) /\
  crossing X (m, b) <= crossing X (a, b) + crossing X (a, m).
Proof. unfold crossing, crosses. simpl. now destruct (X a), (X m), (X b). Qed.

Lemma congestion_eq n : of_nat (2 * n + 2) == 2 * (of_nat n + 1).
Proof. rewrite of_nat_plus, of_nat_mult. change (of_nat 2) with 2. lra. Qed.

Section Graph.
  Variable n : nat.
  Let G := lower_bound_graph n.
  Let crossed X (E : list (nat * nat)) : Q := sum (fun e => crossing X (drawn n e)) E.
  Let top X (k u : nat) : Q := crossing X (drawn n (u, u + 2 ^ k)%nat).
  Let Unit p : edge G p -> between (links G) p == 1 := unit_capacity n p.

  Lemma face_crossed X k u :
    top X (S k) u <= top X k u + top X k (u + 2 ^ k) /\
    top X k u <= top X (S k) u + top X k (u + 2 ^ k).
  Proof. unfold top. rewrite right_end. split; apply crossing_triangle. Qed.

  Lemma centre_crossed X : top X n 0 <= top X n (2 ^ n) + top X n (2 * 2 ^ n).
  Proof.
    unfold top, drawn. cbn [fst snd]. replace (2 ^ n + 2 ^ n)%nat with (2 * 2 ^ n)%nat by lia.
    replace (2 * 2 ^ n + 2 ^ n)%nat with (3 * 2 ^ n)%nat by lia. rewrite full_circle, Nat.add_0_l.
    unfold crossing, crosses. cbn [fst snd]. now do 3 destruct (X _).
  Qed.

  Lemma crossed_halves X k u : crossed X (halves (S k) u) ==
    top X (S k) u + crossed X (halves k u) + crossed X (halves k (u + 2 ^ k)).
  Proof. unfold crossed, top. rewrite halves_S, <- Qplus_assoc, <- sum_app. reflexivity. Qed.

  Lemma cut_sides X : cut (links G) X ==
    crossed X (halves n 0) + crossed X (halves n (2 ^ n)) + crossed X (halves n (2 * 2 ^ n)).
  Proof. unfold G, crossed. rewrite family_links, cut_units, three_sides, !sum_app. lra. Qed.

  (** * No tree does better *)

  (** A cut that crosses an edge crosses one of its halves, and so on down to the circle. *)
  Lemma crossed_all_the_way X k : forall u, (of_nat k + 1) * top X k u <= crossed X (halves k u).
  Proof.
    induction k as [|k IH]; intros u.
    - change (1 * top X 0 u <= top X 0 u + 0). lra.
    - rewrite crossed_halves, of_nat_succ. destruct (face_crossed X k u) as [? _].
      pose proof (IH u). pose proof (IH (u + 2 ^ k)%nat). pose proof (of_nat_nonneg k). nra.
  Qed.

  (** Some link of the tree parts the nodes 0 and 2ⁿ, so its cut crosses two sides. *)
  Theorem some_link_is_congested T : spanning_forest G T ->
    exists X e, filter (fun f => crosses X (ends f)) T = [e] /\
      of_nat (2 * n + 2) * between (links G) (ends e) <= cut (links G) X.
  Proof.
    intros (Within & Spans & Forest).
    assert (First : edge G (drawn n (0, 0 + 2 ^ n)%nat)).
    { apply listed_edge, in_or_app. left. destruct n; now left. }
    destruct (link_between T Forest _ _ (Spans _ First) (proj1 First)) as (e & I & Parts).
    exists (below T e), e. split; [now apply only_link_across|].
    rewrite (Unit _ (Within e I)), congestion_eq, cut_sides.
    assert (top (below T e) n 0 == 1) by (unfold top, crossing, drawn; now rewrite Parts).
    pose proof (crossed_all_the_way (below T e) n) as Down.
    generalize (Down 0%nat), (Down (2 ^ n)%nat), (Down (2 * 2 ^ n)%nat),
      (centre_crossed (below T e)), (of_nat_nonneg n). nra.
  Qed.

  Theorem congestion_at_least T v : has_congestion G T v -> of_nat (2 * n + 2) <= v.
  Proof.
    intros (Spans & Sizes & Cuts & _).
    destruct (some_link_is_congested T Spans) as (X & e & Only & Wide).
    assert (I : In e T) by (eapply incl_filter; rewrite Only; now left).
    specialize (Cuts X). unfold cut at 2 in Cuts. rewrite <- sum_filter, Only in Cuts.
    cbn [sum fold_right] in Cuts. rewrite (Sizes e I) in Cuts.
    rewrite (Unit _ (proj1 Spans e I)) in Cuts, Wide. lra.
  Qed.

  (** * A tree attains it *)

  Fixpoint second_halves (k u : nat) : list (nat * nat) :=
    match k with
    | O => []
    | S j => (u + 2 ^ j, u + 2 ^ j + 2 ^ j) :: second_halves j u ++ second_halves j (u + 2 ^ j)
    end%nat.

  (** Two sides of the triangle, and the second half of every edge that is halved. *)
  Definition kept : list (nat * nat) :=
    (second_halves n 0 ++ ((2 ^ n, 2 ^ n + 2 ^ n) :: second_halves n (2 ^ n))
     ++ (2 * 2 ^ n, 2 * 2 ^ n + 2 ^ n) :: second_halves n (2 * 2 ^ n))%nat.
  Definition least_congested_tree : list link := unit_links n kept.

  Lemma top_listed k u : In (u, u + 2 ^ k)%nat (halves k u).
  Proof. destruct k; now left. Qed.

  Lemma second_halves_within k : forall u a b,
    In (a, b) (second_halves k u) -> In (a, b) (halves k u) /\ (u < a < u + 2 ^ k)%nat.
  Proof.
    induction k as [|k IH]; intros u a b; [easy|]. pose proof (power_positive k).
    rewrite halves_S. intros [[= <- <-]|[[]%IH|[]%IH]%in_app_iff];
      (split; [auto using top_listed with datatypes|simpl; lia]).
  Qed.

  Lemma kept_within a b : In (a, b) kept -> In (a, b) (halved_triangle n) /\ (0 < a)%nat.
  Proof.
    pose proof (power_positive n). unfold kept. rewrite three_sides, !in_app_iff.
    intros [I|[[[= <- <-]|I]|[[= <- <-]|I]]]; try apply second_halves_within in I as [];
      (split; [auto using top_listed|lia]).
  Qed.

  Lemma second_halves_start k u a :
    In a (map fst (second_halves k u)) -> (u < a < u + 2 ^ k)%nat.
  Proof. now intros ([? b] & <- & []%second_halves_within)%in_map_iff. Qed.

  Lemma second_halves_once k : forall u, NoDup (map fst (second_halves k u)).
  Proof.
    induction k as [|k IH]; intros u; simpl; constructor; rewrite map_app.
    - intros [I|I]%in_app_iff; apply second_halves_start in I; lia.
    - apply SubtreePoints.NoDup_app_iff. repeat split; auto.
      intros a ?%second_halves_start ?%second_halves_start. lia.
  Qed.

  Lemma kept_once : NoDup (map fst kept).
  Proof.
    pose proof (power_positive n). unfold kept. rewrite !map_app. cbn [map fst].
    rewrite !SubtreePoints.NoDup_app_iff, !NoDup_cons_iff.
    repeat split; auto using second_halves_once; try intros a; rewrite ?in_app_iff; cbn [In];
      unfold not; intros;
      repeat match goal with
             | I : _ \/ _ |- _ => destruct I
             | I : In _ _ |- _ => apply second_halves_start in I
             end; lia.
  Qed.

  (** Each node but 0 starts one link, which leads on round the circle towards 0. *)
  Lemma kept_forest : forest least_congested_tree.
  Proof.
    pose (depth v := Z.of_nat (if label v =? 0 then 0 else 3 * 2 ^ n - label v)%nat).
    assert (Up : forall e, In e kept -> let f := {| ends := drawn n e; size := 1 |} in
      hangs depth (fun _ => xH) f = true /\ label (child depth f) = fst e).
    { intros [a b] [Range%triangle_range Start]%kept_within.
      pose proof (label_below n a). pose proof (label_cases n b).
      assert (0 <= depth (on_circle n b) < depth (on_circle n a))%Z.
      { unfold depth. destruct (Nat.eqb_spec (label (on_circle n a)) 0),
          (Nat.eqb_spec (label (on_circle n b)) 0); lia. }
      unfold hangs, child, parent, upward, drawn. cbn [ends fst snd].
      destruct (Z.ltb_spec (depth (on_circle n a)) (depth (on_circle n b))); [lia|].
      cbn [fst snd]. rewrite andb_true_r, andb_true_iff, Z.leb_le, Z.ltb_lt. lia. }
    assert (Once : NoDup (map (child depth) least_congested_tree)).
    { apply (NoDup_map_inv label). unfold least_congested_tree, unit_links, sized.
      rewrite !map_map, (map_ext_in _ fst); [apply kept_once|apply Up]. }
    intros before e after Split. apply (bridge depth (fun _ => xH)).
    - apply forallb_forall. intros f I.
      assert (In f least_congested_tree) as (? & <- & (p & <- & J)%in_map_iff)%in_map_iff
        by (simpl in I; rewrite Split, in_app_iff in *; simpl; tauto).
      now apply Up.
    - simpl. rewrite Split, map_app in *. apply NoDup_remove in Once as []. now constructor.
  Qed.

  (** A first half is crossed only if the second half is, or the edge above them. *)
  Lemma crossed_at_most X c k : 2 * of_nat k <= c -> forall u,
    crossed X (halves k u) <= (of_nat k + 1) * top X k u + c * crossed X (second_halves k u).
  Proof.
    induction k as [|k IH]; intros Enough u.
    - change (top X 0 u + 0 <= 1 * top X 0 u + c * 0). lra.
    - assert (Kept : crossed X (second_halves (S k) u) == top X k (u + 2 ^ k)
        + (crossed X (second_halves k u) + crossed X (second_halves k (u + 2 ^ k))))
        by (unfold crossed; now rewrite <- sum_app).
      rewrite crossed_halves, Kept, of_nat_succ in *. lapply IH; [clear IH; intros IH|lra].
      assert (0 <= top X k (u + 2 ^ k)) by apply crossing_range.
      generalize (IH u), (IH (u + 2 ^ k)%nat), (proj2 (face_crossed X k u)), (of_nat_nonneg k). nra.
  Qed.

  Lemma kept_cuts X : cut (links G) X <= of_nat (2 * n + 2) * cut least_congested_tree X.
  Proof.
    assert (Kept : cut least_congested_tree X == crossed X (second_halves n 0)
      + (top X n (2 ^ n) + crossed X (second_halves n (2 ^ n))
         + (top X n (2 * 2 ^ n) + crossed X (second_halves n (2 * 2 ^ n)))))
      by (unfold least_congested_tree, kept; now rewrite cut_units, !sum_app).
    rewrite cut_sides, congestion_eq, Kept.
    lapply (crossed_at_most X (2 * (of_nat n + 1)) n); [intros Down|lra].
    generalize (Down 0%nat), (Down (2 ^ n)%nat), (Down (2 * 2 ^ n)%nat),
      (centre_crossed X), (of_nat_nonneg n). nra.
  Qed.

  Theorem congestion_attained : has_congestion G least_congested_tree (of_nat (2 * n + 2)).
  Proof.
    assert (Links : forall e, In e least_congested_tree -> edge G (ends e) /\ size e = 1).
    { intros ? (? & <- & ([a b] & <- & [I _]%kept_within)%in_map_iff)%in_map_iff.
      split; [now apply listed_edge|easy]. }
    assert (Sign : 0 < of_nat (2 * n + 2))
      by (rewrite congestion_eq; generalize (of_nat_nonneg n); lra).
    assert (Spans : spanning_forest G least_congested_tree).
    { split; [apply Links|split; [|apply kept_forest]]. intros p.
      apply (spans_by_cuts _ _ (/ of_nat (2 * n + 2)));
        [apply family_formed|now apply Qinv_lt_0_compat|].
      intros X. rewrite Qmult_comm. apply Qle_shift_div_r; auto. rewrite Qmult_comm.
      apply kept_cuts. }
    split; [easy|split; [|split; [apply kept_cuts|right]]].
    - intros e [E%Unit ->]%Links. now symmetry.
    - destruct (some_link_is_congested _ Spans) as (X & e & Only & Wide). exists X, e.
      destruct (Links e) as [E%Unit One]; [eapply incl_filter; rewrite Only; now left|].
      pose proof (kept_cuts X) as Cuts. unfold cut at 2 in Cuts.
      rewrite <- sum_filter, Only in Cuts. cbn [sum fold_right] in Cuts.
      rewrite E in Wide. rewrite One in *. split; [easy|lra].
  Qed.

  Theorem least_congestion (least := of_nat (2 * Nat.log2 (length (nodes G)))) :
    (forall T v, has_congestion G T v -> least <= v) /\ exists T, has_congestion G T least.
  Proof.
    unfold least, G. rewrite family_log, Nat.mul_add_distr_l.
    split; [exact congestion_at_least|eexists; exact congestion_attained].
  Qed.
End Graph.
