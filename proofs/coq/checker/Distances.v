(** Lower bounds on distances, from a dissection of the graph, which answers many pairs at once.

    A walk either passes a chosen hub, and then a potential bounds its length, or lies in the graph
    without the hub. That graph may fall apart, and each part is treated alone. Two hubs halve an
    outerplanar graph, so each edge and request is read O(log n) times. *)

From Outerpaths Require Export Links.
Local Open Scope Z_scope.

(** Pairs with an integer each: edges with lengths, or questions with the answers proposed. *)
Definition measured := list (node * node * Z).

Inductive walk (E : measured) : node -> node -> Z -> Prop :=
  | arrived t : walk E t t 0
  | onward s v t l n : In (s, v, l) E \/ In (v, s, l) E -> walk E v t n -> walk E s t (l + n).

Inductive dissection :=
  | Done
  | Hub (hub : node) (potential : table Z) (rest : dissection)
  | Parts (side : table bool) (inner outer : dissection).

Definition restrict (X : node -> bool) : measured -> measured :=
  filter (fun '(a, b, _) => X a && X b).

Fixpoint certifies (E answers : measured) (plan : dissection) : bool :=
  match plan with
  | Done => if answers then true else false
  | Hub hub potential rest =>
      let height := lookup 0 potential in
      let others v := negb (v =? hub)%positive in
      (height hub =? 0) &&
      forallb (fun '(a, b, l) => Z.abs (height a - height b) <=? l) E &&
      forallb (fun '(s, t, d) => d <=? height s + height t) answers &&
      certifies (restrict others E) (restrict others answers) rest
  | Parts side inner outer =>
      let outside v := negb (member side v) in
      forallb (fun '(a, b, _) => eqb (member side a) (member side b)) E &&
      certifies (restrict (member side) E) (restrict (member side) answers) inner &&
      certifies (restrict outside E) (restrict outside answers) outer
  end.

Lemma in_restrict X E a b l :
  In (a, b, l) E -> X a = true -> X b = true -> In (a, b, l) (restrict X E).
Proof. intros I A B. apply filter_In. now rewrite A, B. Qed.
Local Hint Resolve in_restrict : core.

Lemma walk_by_hub E height hub s t n :
  let others v := negb (v =? hub)%positive in
  height hub = 0 -> (forall a b l, In (a, b, l) E -> Z.abs (height a - height b) <= l) ->
  walk E s t n ->
  height t - height s <= n /\
  (height s + height t <= n \/
    others s = true /\ others t = true /\ walk (restrict others E) s t n).
Proof.
  intros others Zero Slope.
  assert (Case : forall v, height v = 0 \/ others v = true).
  { intros v. unfold others. destruct (Pos.eqb_spec v hub) as [->|]; auto. }
  induction 1 as [t|s v t l n I _ IH].
  - split; [lia|]. destruct (Case t); [left; lia|right; auto using arrived].
  - assert (Z.abs (height s - height v) <= l) by (destruct I as [I|I]; apply Slope in I; lia).
    split; [lia|]. destruct (Case s); [left; lia|]. destruct IH as [_ [|(? & ? & ?)]]; [left; lia|].
    right. repeat split; auto. apply onward with v; intuition.
Qed.

Lemma walk_in_part E X s t n :
  (forall a b l, In (a, b, l) E -> X a = X b) -> walk E s t n -> X s = true ->
  X t = true /\ walk (restrict X E) s t n.
Proof.
  intros Closed. induction 1 as [t|s v t l n I _ IH]; intros Start; [auto using arrived|].
  assert (V : X v = true) by (destruct I as [I|I]; apply Closed in I; congruence).
  destruct (IH V). split; auto. apply onward with v; intuition.
Qed.

Lemma certifies_sound plan : forall E answers s t d n,
  certifies E answers plan = true -> In (s, t, d) answers -> walk E s t n -> d <= n.
Proof.
  induction plan as [|hub potential rest IH|side inner IHinner outer IHouter];
    simpl; intros E answers s t d n.
  - now destruct answers.
  - intros [[[Zero%Z.eqb_eq Slope]%andb_prop Near]%andb_prop Rest]%andb_prop I W.
    apply (walk_by_hub _ (lookup 0 potential) hub) in W as [_ [|(? & ? & W)]]; auto.
    + apply (checked Near), Z.leb_le in I. lia.
    + refine (IH _ _ _ _ _ _ Rest _ W). auto.
    + intros a b l J. apply Z.leb_le, (checked Slope J).
  - intros [[Closed Inner]%andb_prop Outer]%andb_prop I W.
    assert (Same : forall a b l, In (a, b, l) E -> member side a = member side b).
    { intros a b l J. apply eqb_prop, (checked Closed J). }
    destruct (member side s) eqn:Start.
    + apply (walk_in_part _ (member side)) in W as [? W]; auto.
      refine (IHinner _ _ _ _ _ _ Inner _ W). auto.
    + apply negb_true_iff in Start.
      apply (walk_in_part _ (fun v => negb (member side v))) in W as [? W]; auto.
      * refine (IHouter _ _ _ _ _ _ Outer _ W). auto.
      * intros. f_equal. eauto.
Qed.

(** Given edges, and pairs with a cap each, it proposes the lesser of each distance and its cap. *)
Definition dissection_hint := measured -> measured -> list Z * dissection.
