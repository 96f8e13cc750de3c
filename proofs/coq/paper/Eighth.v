(** No tree beats 1/8. A tree that did so in the graph of Appendix B would give weights on the dual
    of the triangle's first side that Growth.v rules out. *)

From Outerpaths Require Import Family Growth.

(** * Ways down a side

    The leaf x of the dual lies between the nodes x and x + 1. *)

Definition covers (x : nat) (e : nat * nat) : bool := (fst e <=? x)%nat && (x <? snd e)%nat.

Definition above (f : nat * nat -> Q) (x : nat) (E : list (nat * nat)) : Q :=
  sum (fun e => if covers x e then f e else 0) E.
Definition parting (f : nat * nat -> Q) (x y : nat) (E : list (nat * nat)) : Q :=
  sum (fun e => if xorb (covers x e) (covers y e) then f e else 0) E.
Definition by_height (f : nat * nat -> Q) (k u : nat) : Q := f (u, u + 2 ^ k)%nat.

Lemma covers_inside x u v : (u <= x < v)%nat -> covers x (u, v) = true.
Proof. intros. apply andb_true_iff. now rewrite Nat.leb_le, Nat.ltb_lt. Qed.

Lemma covers_outside x k u e :
  In e (halves k u) -> ~ (u <= x < u + 2 ^ k)%nat -> covers x e = false.
Proof.
  destruct e. intros ?%halves_range ?. apply andb_false_iff. rewrite Nat.leb_gt, Nat.ltb_ge.
  simpl. lia.
Qed.

Lemma above_outside f x k u : ~ (u <= x < u + 2 ^ k)%nat -> above f x (halves k u) == 0.
Proof. intros Out. apply sum_zero. intros e I. now rewrite (covers_outside x k u). Qed.

Lemma parting_outside f x y k u : ~ (u <= x < u + 2 ^ k)%nat ->
  parting f x y (halves k u) == above f y (halves k u) /\
  parting f y x (halves k u) == above f y (halves k u).
Proof.
  intros Out. split; apply sum_ext; intros e I; rewrite (covers_outside x k u) by easy;
    now destruct (covers y e).
Qed.

Lemma parting_both_outside f x y k u : ~ (u <= x < u + 2 ^ k)%nat -> ~ (u <= y < u + 2 ^ k)%nat ->
  parting f x y (halves k u) == 0.
Proof. intros X Y. rewrite (proj1 (parting_outside f x y k u X)). now apply above_outside. Qed.

Lemma parting_halves f x y k u : (u <= x < u + 2 ^ S k)%nat -> (u <= y < u + 2 ^ S k)%nat ->
  parting f x y (halves (S k) u) ==
  parting f x y (halves k u) + parting f x y (halves k (u + 2 ^ k)).
Proof.
  intros X Y. unfold parting. rewrite halves_S, <- sum_app. cbn [sum fold_right].
  rewrite !covers_inside by easy. apply Qplus_0_l.
Qed.

(** Each way ends at a leaf, and has an edge of every height. *)
Lemma way_to_leaf f k : forall u s, In s (ways (by_height f) k u) ->
  exists x, (u <= x < u + 2 ^ k)%nat /\
    above f x (halves k u) == s /\ above (fun _ => 1) x (halves k u) == of_nat (S k).
Proof.
  induction k as [|k IH]; intros u ? (s & <- & I)%in_map_iff.
  - destruct I as [<-|[]]. exists u. rewrite halves_0. unfold above. cbn [sum fold_right].
    rewrite covers_inside by (simpl; lia). repeat split; simpl; lia.
  - assert (Split : forall g x, (u <= x < u + 2 ^ S k)%nat -> above g x (halves (S k) u) ==
      by_height g (S k) u + (above g x (halves k u) + above g x (halves k (u + 2 ^ k)))).
    { intros g x X. unfold above. rewrite halves_S, <- sum_app. cbn [sum fold_right].
      now rewrite covers_inside. }
    apply in_app_iff in I as [I|I]; apply IH in I as (x & X & Weight & Length); exists x;
      rewrite !Split, Weight, Length, !above_outside, (of_nat_succ (S k)) by (simpl; lia);
      (split; [simpl; lia|unfold by_height; lra]).
Qed.

Section Tree.
  Variables (n : nat) (T : list link) (lower alpha : Q).
  Let G := lower_bound_graph n.
  Hypotheses (Lower : 0 < lower) (Spans : spanning_forest G T).
  Hypothesis Sizes : forall e, In e T -> 0 <= size e.
  Hypothesis Cuts : forall X, lower * cut (links G) X <= cut T X <= alpha * lower * cut (links G) X.

  Let cost (e : nat * nat) : Q := / lower * between T (drawn n e).

  Lemma tree_cut X :
    cut T X == sum (fun e => if crosses X (drawn n e) then between T (drawn n e) else 0)
                   (halved_triangle n).
  Proof.
    pose (pooled := sized (between T) (map (drawn n) (halved_triangle n))).
    transitivity (cut pooled X); [|unfold cut, pooled, sized; now rewrite !sum_map].
    enough (Same : forall p, between pooled p == between T p)
      by (apply Qle_antisym; apply cut_le; intros; rewrite Same; apply Qle_refl).
    intros p. transitivity (between T p * between (links G) p).
    - unfold G. rewrite family_links. unfold between at 1 3, pooled, unit_links, sized.
      rewrite !sum_map, <- sum_scale. apply sum_ext. intros e _. simpl.
      destruct (same_pair _ _) eqn:Same; [rewrite (between_same _ _ _ Same)|]; lra.
    - destruct (Qlt_le_dec 0 (between T p)) as [(e & I & Same & _)%between_witness|].
      + unfold G. rewrite unit_capacity; [lra|]. now apply (edge_same _ _ _ Same), Spans.
      + assert (between T p == 0) as -> by (pose proof (between_nonneg T p Sizes); lra). lra.
  Qed.

  (** The arc between two leaves is a cut, whose edges are the path between them. *)
  Lemma arc_bounds x y : (x < 2 ^ n)%nat -> (y < 2 ^ n)%nat ->
    parting (fun _ => 1) x y (halves n 0) <= parting cost x y (halves n 0)
      <= alpha * parting (fun _ => 1) x y (halves n 0).
  Proof.
    intros X Y. pose (arc v := xorb (x <? label v)%nat (y <? label v)%nat).
    assert (Arc : forall i, (i <= 3 * 2 ^ n)%nat ->
      arc (on_circle n i) = xorb (x <? i)%nat (y <? i)%nat).
    { unfold arc. intros i [[_ ->]|[-> ->]]%label_cases; [easy|].
      now rewrite !(proj2 (Nat.ltb_lt _ (3 * 2 ^ n))) by lia. }
    assert (Path : forall f, parting f x y (halves n 0) ==
      sum (fun e => if crosses arc (drawn n e) then f e else 0) (halved_triangle n)).
    { intros f. transitivity (parting f x y (halved_triangle n)).
      - unfold parting at 2. rewrite three_sides, !sum_app.
        fold (parting f x y (halves n (2 ^ n))) (parting f x y (halves n (2 * 2 ^ n))).
        rewrite (parting_both_outside f x y n (2 ^ n)), (parting_both_outside f x y n (2 * 2 ^ n))
          by lia.
        unfold parting. lra.
      - apply sum_ext. intros [a b] ?%triangle_range. unfold crosses, drawn, covers. cbn [fst snd].
        rewrite !Arc, !Nat.leb_antisym by lia.
        destruct (Nat.ltb_spec x a), (Nat.ltb_spec x b), (Nat.ltb_spec y a), (Nat.ltb_spec y b);
          easy || lia. }
    assert (Length : cut (links G) arc == parting (fun _ => 1) x y (halves n 0))
      by (unfold G; now rewrite family_links, cut_units, Path).
    assert (Weight : cut T arc == lower * parting cost x y (halves n 0)).
    { rewrite tree_cut, Path, <- sum_scale. apply sum_ext. intros e _. unfold cost.
      destruct (crosses _ _); field; lra. }
    specialize (Cuts arc). rewrite Length, Weight in Cuts.
    split; apply (Qmult_le_l _ _ lower Lower); lra.
  Qed.

  (** A cut that crosses an edge crosses a whole way below it. *)
  Lemma free_way X k : forall u, crosses X (drawn n (u, u + 2 ^ k)%nat) = true ->
    (forall e, In e (halves k u) -> crosses X (drawn n e) = true -> cost e == 0) ->
    exists s, In s (ways (by_height cost) k u) /\ s == 0.
  Proof.
    induction k as [|k IH]; intros u Top Free; pose proof (Free _ (or_introl eq_refl) Top) as Zero.
    - exists (by_height cost 0 u + 0). split; [now left|]. unfold by_height. lra.
    - enough (exists s, In s (ways (by_height cost) k u ++ ways (by_height cost) k (u + 2 ^ k)) /\
        s == 0) as (s & I & ?).
      { exists (by_height cost (S k) u + s). split; [now apply in_map|]. unfold by_height. lra. }
      rewrite halves_S in Free. apply half_crossed in Top as [Half|Half];
        destruct (IH _ Half) as (s & ? & ?); eauto with datatypes.
  Qed.

  (** Condition 1: the fundamental cut of a tree's link crosses no other link. *)
  Lemma free_below k u : (u + 2 ^ S k <= 2 ^ n)%nat -> 0 < by_height cost (S k) u ->
    exists s, In s (ways (by_height cost) k u ++ ways (by_height cost) k (u + 2 ^ k)) /\ s == 0.
  Proof.
    intros Range Heavy. destruct Spans as (_ & _ & Forest).
    pose proof (Qinv_lt_0_compat _ Lower). pose proof (power_positive k).
    destruct (between_witness T (drawn n (u, u + 2 ^ S k)%nat)) as (e & I & Same & _);
      [unfold by_height, cost in Heavy; nra|].
    assert (Top : crosses (below T e) (drawn n (u, u + 2 ^ S k)%nat) = true)
      by now rewrite <- (crosses_same _ _ _ Same), crosses_below, same_pair_refl.
    assert (Free : forall f, In f (halves k u ++ halves k (u + 2 ^ k)) ->
      crosses (below T e) (drawn n f) = true -> cost f == 0).
    { intros [a b] Below Crosses. unfold cost.
      enough (between T (drawn n (a, b)) == 0) as -> by lra.
      apply sum_zero. intros g J. destruct (same_pair (ends g) _) eqn:Other; [exfalso|easy].
      rewrite <- (crosses_same _ _ _ Other), crosses_below in Crosses by easy.
      rewrite same_pair_sym in Other.
      pose proof (same_pair_trans _ _ _ Other (same_pair_trans _ _ _ Crosses Same)) as Equal.
      apply in_app_iff in Below as [Below|Below]; apply halves_range in Below;
        apply drawn_same in Equal; simpl in *; lia. }
    apply half_crossed in Top as [Half|Half];
      destruct (free_way _ _ _ Half) as (s & ? & ?); eauto with datatypes.
  Qed.

  Lemma cost_sign e : 0 <= cost e.
  Proof.
    apply Qmult_le_0_compat; [now apply Qlt_le_weak, Qinv_lt_0_compat|now apply between_nonneg].
  Qed.

  (** A path between two leaves below an edge stays below it. *)
  Lemma costs_are_good k : forall u, (u + 2 ^ k <= 2 ^ n)%nat ->
    (forall f x y, (u <= x < u + 2 ^ k)%nat -> (u <= y < u + 2 ^ k)%nat ->
       parting f x y (halves n 0) == parting f x y (halves k u)) ->
    good alpha (by_height cost) k u.
  Proof.
    induction k as [|k IH]; intros u Range Local; (split; [apply cost_sign|]); [easy|].
    pose proof (right_end k u). split; [now apply free_below|split; [|split]].
    - intros s t (x & X & <- & Left)%way_to_leaf (y & Y & <- & Right)%way_to_leaf.
      assert (Path : forall f, parting f x y (halves n 0) ==
        above f x (halves k u) + above f y (halves k (u + 2 ^ k))).
      { intros f. rewrite Local, parting_halves by lia.
        apply Qplus_comp; apply parting_outside; lia. }
      destruct (arc_bounds x y) as [Least Most]; [lia..|].
      rewrite !Path, Left, Right in Least, Most. lra.
    - apply IH; [lia|]. intros f x y X Y.
      rewrite Local, parting_halves, (parting_both_outside f x y k (u + 2 ^ k)) by lia. lra.
    - apply IH; [lia|]. intros f x y X Y.
      rewrite Local, parting_halves, (parting_both_outside f x y k u) by lia. lra.
  Qed.
End Tree.

Theorem no_closer_bounds lower upper : upper < 8 * lower ->
  exists n, forall T, ~ holds (lower_bound_graph n) (Approximates T lower upper false).
Proof.
  intros Close. destruct (Qlt_le_dec upper 0) as [Negative|Sign].
  - exists O. intros T (_ & Sizes & Cuts). destruct (Cuts (Pos.eqb 1)) as [_ Most].
    change (cut (links _) _) with 2 in Most. enough (0 <= cut T (Pos.eqb 1)) by lra.
    apply sum_nonneg. intros e []%Sizes. now destruct (crosses _ _).
  - assert (Lower : 0 < lower) by lra. destruct (no_good_weights (upper / lower)) as [n None].
    { split; [apply Qle_shift_div_l|apply Qlt_shift_div_r]; lra. }
    exists n. intros T (Spans & Sizes & Cuts).
    eapply (None _ O), (costs_are_good n T lower); auto; [apply Sizes| |easy].
    intros X. setoid_replace (upper / lower * lower) with upper by (field; lra). apply Cuts.
Qed.
