(** The fundamental cuts of a forest. Their sides away from the roots are laminar, and whole
    demands that fit these cuts can be routed in the forest. *)

From Outerpaths Require Export Amounts Laminar Forests.
From Outerpaths Require Import Components SimplePaths.

Definition closed (T : list link) (X : node -> bool) : Prop :=
  forall e, In e T -> crosses X (ends e) = false.

Lemma closed_joined T X a b : closed T X -> joined T (a, b) -> X a = X b.
Proof.
  intros Closed J. exact (xorb_eq _ _ (joined_uncut _ _ _ Closed J)).
Qed.

Lemma closed_cut T X : closed T X -> cut T X == 0.
Proof. intros Closed. apply sum_zero. now intros e ->%Closed. Qed.

Lemma closed_none T X : closed T X -> filter (fun e => crosses X (ends e)) T = [].
Proof. induction T as [|e T IH]; simpl; intros H; [|rewrite H, IH]; firstorder. Qed.

Lemma joined_incl T T' p : incl T T' -> joined T p -> joined T' p.
Proof. intros Sub [way Path]. exists way. apply (path_within _ _ _ _ _ Path). firstorder. Qed.

Lemma joined_link T e p : In e T -> same_pair (ends e) p = true -> joined T p.
Proof. destruct p as [a b]. exists [(a, b)]. repeat constructor. eauto. Qed.

(** * The trees of a forest *)

Definition root (T : list link) : node -> node := proj1_sig (components T).
Definition tree_of (T : list link) (a v : node) : bool := (root T v =? root T a)%positive.

Lemma root_link T e : In e T -> root T (fst (ends e)) = root T (snd (ends e)).
Proof. apply (proj2_sig (components T)). Qed.

Lemma tree_closed T a : closed T (tree_of T a).
Proof. intros e I. unfold crosses, tree_of. rewrite (root_link T e I). apply xorb_nilpotent. Qed.

Lemma root_joined T a b : root T a = root T b <-> joined T (a, b).
Proof.
  split.
  - intros E. apply joined_meet with (root T a); [|rewrite E]; apply (proj2_sig (components T)).
  - intros J%(closed_joined _ _ _ _ (tree_closed T b)). unfold tree_of in J.
    now rewrite Pos.eqb_refl, Pos.eqb_eq in J.
Qed.

Lemma root_root T v : root T (root T v) = root T v.
Proof. apply root_joined, (proj2_sig (components T)). Qed.

Lemma tree_joined T a v : tree_of T a v = true <-> joined T (v, a).
Proof. unfold tree_of. rewrite Pos.eqb_eq. apply root_joined. Qed.

(** [Y] does not split a tree if no link inside the tree leaves [Y]. *)
Lemma tree_unsplit T a Y :
  (forall e, In e T -> tree_of T a (fst (ends e)) = true -> tree_of T a (snd (ends e)) = true ->
     crosses Y (ends e) = false) ->
  unsplit (tree_of T a) Y.
Proof.
  intros Inside. assert (Closed : closed T (fun v => tree_of T a v && Y v)).
  { intros e I. generalize (Inside e I), (tree_closed T a e I). unfold crosses.
    destruct (tree_of T a (fst _)), (tree_of T a (snd _)); now auto. }
  assert (Same : forall v, tree_of T a v = true -> Y v = Y a).
  { intros v V. pose proof (closed_joined _ _ v a Closed (proj1 (tree_joined _ _ _) V)) as E.
    simpl in E. rewrite V in E. unfold tree_of in E. now rewrite Pos.eqb_refl in E. }
  destruct (Y a); [left|right]; exact Same.
Qed.

Lemma unsplit_uncrossed {A} (X Y : A -> bool) : unsplit X Y \/ unsplit Y X -> uncrossed X Y.
Proof.
  unfold uncrossed. intros [[|]|[|Apart]]; auto. right. left.
  intros a. specialize (Apart a). destruct (Y a); intuition congruence.
Qed.

(** * The side below a link *)

Section Forest.
  Variable T : list link.
  Hypothesis Forest : forest T.

  Definition without (e : link) : list link :=
    filter (fun f => negb (same_pair (ends f) (ends e))) T.

  Definition lower_end (e : link) : node :=
    let (a, b) := ends e in if tree_of (without e) a (root T a) then b else a.
  Definition below (e : link) : node -> bool := tree_of (without e) (lower_end e).

  Lemma ends_parted e :
    In e T -> root (without e) (fst (ends e)) <> root (without e) (snd (ends e)).
  Proof.
    intros (before & after & Split)%in_split J%root_joined. apply (Forest _ _ _ Split).
    rewrite <- surjective_pairing in J. revert J. apply joined_incl. intros f [I Other]%filter_In.
    rewrite Split in I.
    apply in_elt_inv in I as [->|]; auto. now rewrite same_pair_refl in Other.
  Qed.

  Lemma crosses_below e f :
    In e T -> In f T -> crosses (below e) (ends f) = same_pair (ends f) (ends e).
  Proof.
    intros Parted%ends_parted I. destruct (same_pair _ _) eqn:Same.
    - rewrite (crosses_same _ _ _ Same). unfold crosses, below, lower_end.
      destruct (ends e) as [a b].
      destruct (tree_of _ a _); unfold tree_of; simpl in *; rewrite Pos.eqb_refl;
        now rewrite (proj2 (Pos.eqb_neq _ _)) by auto.
    - apply tree_closed, filter_In. now rewrite Same.
  Qed.

  Lemma root_not_below e v : In e T -> below e (root T v) = false.
  Proof.
    intros I. apply not_true_iff_false. intros Below.
    assert (Root : root T v = root T (fst (ends e))).
    { rewrite <- root_root. transitivity (root T (lower_end e)).
      - apply root_joined, (joined_incl (without e)), tree_joined, Below. apply incl_filter.
      - apply root_link in I. unfold lower_end. destruct (ends e). now destruct (tree_of _ _ _). }
    apply ends_parted in I. rewrite Root in Below. unfold below, lower_end in Below.
    destruct (ends e) as [a b]. simpl in *. destruct (tree_of _ a _) eqn:E in Below; [|congruence].
    apply Pos.eqb_eq in E, Below. congruence.
  Qed.

  Lemma below_uncrossed e f : In e T -> In f T -> uncrossed (below e) (below f).
  Proof.
    pose (inside e f :=
      negb (same_pair (ends f) (ends e)) && below e (fst (ends f)) && below e (snd (ends f))).
    assert (Outside : forall e f, In f T -> inside e f = false -> unsplit (below e) (below f)).
    { clear e f. intros e f F Out. apply tree_unsplit. fold (below e).
      intros g [I Other]%filter_In A B.
      rewrite crosses_below by easy. unfold inside in Out.
      destruct (same_pair_spec (ends g) (ends f)) as [[E|E]|]; auto; rewrite E in *; simpl in *;
        rewrite ?(same_pair_sym (flip _)), ?same_pair_flip, ?(same_pair_sym (ends e)) in Other;
        now rewrite Other, A, B in Out. }
    intros E F. apply unsplit_uncrossed. destruct (inside e f) eqn:EF, (inside f e) eqn:FE; auto.
    (* Were each link below the other, no link would lead from them to a root. *)
    unfold inside in EF, FE. split_checks.
    assert (Closed : closed T (fun v => below e v || below f v)).
    { intros g I. generalize (crosses_below e g E I), (crosses_below f g F I).
      destruct (same_pair (ends g) (ends e)) eqn:GE;
        [|destruct (same_pair (ends g) (ends f)) eqn:GF].
      - rewrite !(crosses_same _ _ _ GE). unfold crosses.
        do 2 replace (below f _) with true by easy.
        now rewrite !orb_true_r.
      - rewrite !(crosses_same _ _ _ GF). unfold crosses.
        now do 2 replace (below e _) with true by easy.
      - unfold crosses. intros ->%xorb_eq ->%xorb_eq. apply xorb_nilpotent. }
    pose proof (root_root T (fst (ends f))) as Same%root_joined%(closed_joined _ _ _ _ Closed).
    simpl in Same. rewrite !root_not_below in Same by easy.
    now replace (below e (fst (ends f))) with true in Same.
  Qed.

  Lemma only_link_across e : In e T -> filter (fun f => crosses (below e) (ends f)) T = [e].
  Proof.
    intros I. destruct (in_split _ _ I) as (before & after & Split).
    assert (Closed : closed (before ++ after) (below e)).
    { intros f J. rewrite crosses_below; [|easy|rewrite Split, in_app_iff in *; simpl; tauto].
      apply not_true_iff_false. intros Same.
      exact (Forest _ _ _ Split (joined_link _ _ _ J Same)). }
    apply closed_none in Closed. generalize (crosses_below e e I I). rewrite same_pair_refl.
    revert Closed. generalize (below e). intros X.
    rewrite Split, !filter_app. simpl. now intros [-> ->]%app_eq_nil ->.
  Qed.

  (** The first link on the way from a to b parts them. *)
  Lemma link_between a b : joined T (a, b) -> a <> b ->
    exists e, In e T /\ crosses (below e) (a, b) = true.
  Proof.
    intros [long (way & Path & Once & _)%shortcut] Apart. simpl in *.
    destruct Path as [|a v b rest (e & I & Same) Path]; [easy|]. exists e. split; auto.
    rewrite (crosses_via _ a v b), <- (crosses_same _ _ _ Same), crosses_below, same_pair_refl
      by easy.
    enough (crosses (below e) (v, b) = false) as -> by easy.
    apply NoDup_cons_iff in Once as [Fresh _]. simpl in Fresh. clear Apart.
    revert Same. generalize v at 1. intros u Same.
    induction Path as [|x y b rest (f & J & Step) _ IH]; [apply xorb_nilpotent|]. simpl in Fresh.
    rewrite (crosses_via _ x y b), IH, <- (crosses_same _ _ _ Step), crosses_below by tauto.
    rewrite same_pair_key, Pos.eqb_eq in Same, Step.
    rewrite same_pair_key, Same, Step, <- same_pair_key.
    destruct (same_pair_spec (x, y) (a, u)) as [[[=]|[=]]|]; tauto.
  Qed.

  (** * Routing *)

  Lemma simple_path_once allowed s t way p :
    path allowed s t way -> NoDup (s :: map snd way) -> sum (on p) way <= 1.
  Proof.
    induction 1 as [|s v t rest _ Path IH]; simpl; [easy|]. intros [Fresh Once]%NoDup_cons_iff.
    unfold on at 1. destruct (same_pair (s, v) p) eqn:Same; [|apply IH in Once; lra].
    enough (sum (on p) rest == 0) by lra. clear IH Once. revert Same. generalize v at 1.
    intros u Same.
    induction Path as [|a b t rest _ _ IH]; simpl in *; [easy|]. rewrite IH by tauto. unfold on.
    destruct (same_pair (a, b) p) eqn:Again; [destruct Fresh|easy]. rewrite same_pair_sym in Same.
    apply (same_pair_trans _ _ _ Again) in Same.
    destruct (same_pair_spec (a, b) (s, u)) as [[[=]|[=]]|]; now auto.
  Qed.

  (** The load of a unit with the ends [q] on the pair [p]. *)
  Let uses (q p : node * node) : Q :=
    match find (fun e => same_pair (ends e) p) T with
    | Some e => crossing (below e) q
    | None => 0
    end.

  Lemma unit_suffices q : joined T q -> suffices (fun p => uses q p - on p q).
  Proof.
    destruct q as [s t]. intros [long (way & Path & Once & _)%shortcut]. simpl in Path.
    apply (suffices_more _ _ (path_suffices _ _ _ _ Path)). intros p _.
    enough (sum (on p) way <= uses (s, t) p) by lra. unfold uses.
    destruct (find _ T) as [e|] eqn:Found.
    - apply find_some in Found as [I Same].
      pose proof (simple_path_once _ _ _ _ p Path Once) as One.
      assert (E : sum (on p) way == sum (crossing (below e)) way).
      { apply sum_ext. intros q (f & J & Same')%(path_steps _ _ _ _ _ Path). unfold on, crossing.
        rewrite <- (crosses_same _ _ _ Same'), crosses_below by easy.
        rewrite same_pair_key, Pos.eqb_eq in Same, Same'. now rewrite !same_pair_key, Same, Same'. }
      destruct (path_crossings (below e) _ _ _ _ Path) as (n & _ & Parity).
      assert (0 <= crossing (below e) (s, t)) by (unfold crossing; now destruct (crosses _ _)).
      pose proof (whole_below (inject_Z n) 1 (whole_Z n)). push_Z. lra.
    - rewrite sum_zero; [easy|].
      intros q (f & J%(find_none _ _ Found) & Same)%(path_steps _ _ _ _ _ Path).
      unfold on. rewrite same_pair_key, Pos.eqb_eq in Same.
      now rewrite same_pair_key, <- Same, <- same_pair_key, J.
  Qed.

  Lemma forest_suffices D : (forall e, In e T -> 0 <= size e) ->
    (forall d, In d D -> whole (size d) /\ 0 <= size d) ->
    (forall d, In d D -> cut D (tree_of T (snd (ends d))) <= 0) ->
    (forall e, In e T -> cut D (below e) <= cut T (below e)) ->
    suffices (surplus T D).
  Proof.
    intros Sign Sizes Trees Fits.
    apply suffices_more with (fun p => sum (fun d => size d * (uses (ends d) p - on p (ends d))) D).
    - apply suffices_sum. intros d I. destruct (Sizes d I).
      destruct (tree_of T (snd (ends d)) (fst (ends d))) eqn:Joined.
      + now apply suffices_times, unit_suffices, tree_joined.
      + enough (Zero : size d == 0) by (apply suffices_nonneg; intros; rewrite Zero; lra).
        apply Qle_antisym; auto.
        eapply Qle_trans, Trees, I. eapply Qle_trans, term_le_sum, I; simpl.
        * unfold crosses. rewrite Joined. unfold tree_of. rewrite Pos.eqb_refl. apply Qle_refl.
        * intros d' []%Sizes. now destruct (crosses _ _).
    - intros p _. unfold surplus.
      enough (sum (fun d => size d * (uses (ends d) p - on p (ends d))) D + between D p
              <= between T p) by lra.
      rewrite (between_on D), <- sum_plus. unfold uses. destruct (find _ T) as [e|] eqn:Found.
      + apply find_some in Found as [I Same]. rewrite <- (between_same _ _ _ Same).
        eapply Qle_trans, Qle_trans; [|exact (Fits e I)|]; apply sum_le; intros f J.
        * unfold crossing. destruct (crosses _ _); lra.
        * rewrite crosses_below by easy. apply Qle_refl.
      + rewrite sum_zero by (intros; lra). now apply between_nonneg.
  Qed.
End Forest.
