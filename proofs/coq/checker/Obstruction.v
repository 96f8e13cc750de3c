(** The [obstruction] section. In an outerplanar order, two paths with no common node cannot have
    their ends alternate around the circle; and in any order of K4 or K2,3, two such paths do. *)

From Outerpaths Require Export Links.

Inductive corners := K4 (a b c d : node) | K23 (a b x y z : node).

Definition corner_list (k : corners) : list node :=
  match k with K4 a b c d => [a; b; c; d] | K23 a b x y z => [a; b; x; y; z] end.

Definition pattern (k : corners) : list (node * node) :=
  match k with
  | K4 a b c d => [(a, b); (a, c); (a, d); (b, c); (b, d); (c, d)]
  | K23 a b x y z => [(a, x); (x, b); (a, y); (y, b); (a, z); (z, b)]
  end.

Definition unrelated (p q : node * node) : bool :=
  negb ((fst p =? fst q) || (fst p =? snd q) || (snd p =? fst q) || (snd p =? snd q))%positive.

Definition visited (p : node * node) (way : list (node * node)) : list node := fst p :: map snd way.

(** [ways] has one path for each pair of the pattern. *)
Definition check_obstruction (G : instance) (k : corners) (ways : list (list (node * node))) :=
  let lines := combine (pattern k) ways in
  let capacity := pool (links G) in
  as_long ways (pattern k) && included (corner_list k) (nodes G) && distinct (corner_list k) &&
  forallb (fun '(p, way) => is_path capacity (fst p) (snd p) way) lines &&
  forallb (fun '(p, way) => forallb (fun '(q, other) =>
    implb (unrelated p q) (distinct (visited p way ++ visited q other))) lines) lines.

Lemma path_stays X allowed s t way :
  path allowed s t way -> (forall p, In p way -> crosses X p = false) -> crosses X (s, t) = false.
Proof.
  induction 1 as [t|s v t rest _ _ IH]; intros Inside; [apply xorb_nilpotent|].
  rewrite <- IH by auto with datatypes. unfold crosses. simpl.
  now rewrite (xorb_eq (X s) (X v) (Inside _ (or_introl eq_refl))).
Qed.

Lemma path_visits allowed s t way a b :
  path allowed s t way -> In (a, b) way -> In a (visited (s, t) way) /\ In b (visited (s, t) way).
Proof. induction 1; simpl in *; [easy|]. intros [[= <- <-]|]; tauto. Qed.

Section Circle.
  Variable place : node -> nat.

  Definition alternate (p q : node * node) : bool :=
    crosses (fun v => crosses (fun u => place u <? place v)%nat p) q.

  Lemma alternate_swap p q :
    alternate p q = crosses (fun u => crosses (fun v => place u <? place v)%nat q) p.
  Proof. unfold alternate, crosses. now do 4 destruct (_ <? _)%nat. Qed.

  Lemma alternate_false a b c d (pa := place a) (pb := place b) (pc := place c) (pd := place d) :
    alternate (a, b) (c, d) = false <->
    (((pa < pc <-> pb < pc) <-> (pa < pd <-> pb < pd)))%nat.
  Proof.
    unfold alternate, crosses. cbn [fst snd]. fold pa pb pc pd.
    destruct (Nat.ltb_spec pa pc), (Nat.ltb_spec pb pc), (Nat.ltb_spec pa pd), (Nat.ltb_spec pb pd);
      simpl; lia.
  Qed.

  Variables (G : instance) (order : list node).
  Hypotheses (Formed : well_formed G) (Outer : outerplanar_order G order).
  Hypothesis Place : forall v, In v (nodes G) -> nth_error order (place v) = Some v.

  Lemma places_differ u v : In u (nodes G) -> In v (nodes G) -> u <> v -> place u <> place v.
  Proof. intros U%Place V%Place. congruence. Qed.

  Lemma edges_do_not_alternate a b c d : edge G (a, b) -> edge G (c, d) ->
    (forall u v, In u [a; b] -> In v [c; d] -> u <> v) -> alternate (a, b) (c, d) = false.
  Proof.
    assert (Free : forall a b c d, edge G (a, b) -> edge G (c, d) ->
              ~ (place a < place c < place b /\ place b < place d)%nat).
    { intros w x y z WX YZ Sorted.
      destruct (edge_nodes _ _ _ Formed WX), (edge_nodes _ _ _ Formed YZ).
      apply (proj2 (proj2 Outer) _ _ _ _ w y x z Sorted); auto. simpl. now rewrite !Place. }
    assert (Flip : forall a b, edge G (a, b) -> edge G (b, a)).
    { intros u v. apply edge_same. rewrite <- same_pair_flip. apply same_pair_refl. }
    intros AB CD Apart. destruct (edge_nodes _ _ _ Formed AB), (edge_nodes _ _ _ Formed CD).
    assert (place a <> place c /\ place a <> place d /\ place b <> place c /\ place b <> place d).
    { repeat split; apply places_differ, Apart; simpl; auto. }
    pose proof (Flip _ _ AB) as BA. pose proof (Flip _ _ CD) as DC.
    unfold alternate, crosses. cbn [fst snd].
    destruct (Nat.ltb_spec (place a) (place c)), (Nat.ltb_spec (place b) (place c)),
      (Nat.ltb_spec (place a) (place d)), (Nat.ltb_spec (place b) (place d)); try easy; exfalso;
      match goal with E : edge G _, F : edge G _ |- _ => apply (Free _ _ _ _ E F); lia end.
  Qed.

  Lemma paths_do_not_alternate a b c d way other :
    path (edge G) a b way -> path (edge G) c d other ->
    NoDup (visited (a, b) way ++ visited (c, d) other) -> alternate (a, b) (c, d) = false.
  Proof.
    intros Way Other Once. apply (path_stays _ _ _ _ _ Other). intros [y z] J.
    change (alternate (a, b) (y, z) = false). rewrite alternate_swap.
    apply (path_stays _ _ _ _ _ Way). intros [w x] I. rewrite <- alternate_swap.
    apply edges_do_not_alternate;
      [exact (path_steps _ _ _ _ _ Way I)|exact (path_steps _ _ _ _ _ Other J)|].
    destruct (path_visits _ _ _ _ _ _ Way I), (path_visits _ _ _ _ _ _ Other J). intros u v U V <-.
    destruct (in_split u (visited (a, b) way)) as (before & after & E);
      [now destruct U as [<-|[<-|[]]]|].
    rewrite E, <- app_assoc in Once. apply (NoDup_remove_2 _ _ _ Once).
    rewrite !in_app_iff. destruct V as [<-|[<-|[]]]; auto.
  Qed.
End Circle.

Lemma has_places (order : list node) :
  exists place, forall v, In v order -> nth_error order (place v) = Some v.
Proof.
  induction order as [|u order [place IH]]; [now exists (fun _ => 0%nat)|].
  exists (fun v => if (u =? v)%positive then 0%nat else S (place v)). intros v I.
  destruct (Pos.eqb_spec u v) as [->|]; [easy|]. apply IH. now destruct I.
Qed.

Lemma some_pair_alternates place k : NoDup (map place (corner_list k)) ->
  ~ forall p q, In p (pattern k) -> In q (pattern k) -> unrelated p q = true ->
    alternate place p q = false.
Proof.
  intros Once Never.
  assert (Test : forall a b c d, In (a, b) (pattern k) -> In (c, d) (pattern k) ->
            place a <> place c /\ place a <> place d /\ place b <> place c /\ place b <> place d ->
            alternate place (a, b) (c, d) = false).
  { intros a b c d P Q (? & ? & ? & ?). apply Never; auto. apply negb_true_iff.
    rewrite !orb_false_iff, !Pos.eqb_neq. simpl. repeat split; congruence. }
  clear Never. destruct k as [a b c d|a b x y z]; simpl in Once;
    rewrite !NoDup_cons_iff in Once; simpl in Once.
  - assert (alternate place (a, b) (c, d) = false /\ alternate place (a, c) (b, d) = false /\
            alternate place (a, d) (b, c) = false) as H
              by (repeat split; apply Test; simpl; auto 7; lia).
    rewrite !alternate_false in H. lia.
  - (* Any two of [x], [y] and [z] must lie on different sides of [a] and [b]. *)
    assert (Sides : forall u v, In u [x; y; z] -> In v [x; y; z] -> place u <> place v ->
              alternate place (a, b) (u, v) = true).
    { intros u v U V Apart.
      assert (place a <> place b /\ place a <> place u /\ place a <> place v /\
              place b <> place u /\ place b <> place v) as Differ
        by (destruct U as [<-|[<-|[<-|[]]]], V as [<-|[<-|[<-|[]]]]; lia).
      assert (Legs : forall w, In w [x; y; z] ->
                In (a, w) (pattern (K23 a b x y z)) /\ In (w, b) (pattern (K23 a b x y z)))
        by (intros w [<-|[<-|[<-|[]]]]; simpl; auto 8).
      destruct (Legs u U), (Legs v V). clear Once.
      assert (alternate place (a, u) (v, b) = false /\ alternate place (a, v) (u, b) = false)
        as Both by (split; apply Test; auto; lia).
      apply not_false_iff_true. rewrite !alternate_false in *. lia. }
    assert (alternate place (a, b) (x, y) && alternate place (a, b) (y, z) &&
      alternate place (a, b) (x, z) = true)
      as H by (rewrite !Sides by (simpl; auto; lia); reflexivity).
    revert H. unfold alternate.
    generalize (fun v => crosses (fun u => place u <? place v)%nat (a, b)).
    intros X. unfold crosses. simpl. now destruct (X x), (X y), (X z).
Qed.

Lemma check_obstruction_sound G k ways :
  well_formed G -> check_obstruction G k ways = true -> holds G NotOuterplanar.
Proof.
  intros Formed [[[[Six Known%included_sound]%andb_prop Once%distinct_sound]%andb_prop
    Paths]%andb_prop Apart]%andb_prop order Outer.
  destruct (has_places order) as [place Place].
  assert (Placed : forall v, In v (nodes G) -> nth_error order (place v) = Some v).
  { intros v I. now apply Place, Outer. }
  apply (some_pair_alternates place k).
  - apply (NoDup_map_inv (nth_error order)). rewrite map_map, (map_ext_in _ Some) by auto.
    apply (NoDup_map_inv (fun found => match found with Some v => v | None => 1%positive end)).
    now rewrite map_map, map_id.
  - assert (Six' : length ways = length (pattern k)) by now apply as_long_iff.
    intros [a b] [c d] [way I]%(in_combine_left _ _ Six')
      [other J]%(in_combine_left _ _ Six') Unrelated.
    apply (paths_do_not_alternate place G order Formed Outer Placed _ _ _ _ way other).
    + apply is_path_sound, (checked Paths I).
    + apply is_path_sound, (checked Paths J).
    + pose proof (checked (checked Apart I) J) as H. cbv beta iota in H. rewrite Unrelated in H.
      now apply distinct_sound.
Qed.
