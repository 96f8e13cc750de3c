(** The [tree] section. A hint gives each node a depth and a root, so each link has a lower end. *)

From Coq Require Inverse_Image.
From Outerpaths Require Export Polygon.

Record rooting := { depths : table Z; roots : table node }.

Lemma joined_refl T v : joined T (v, v).
Proof. exists []. constructor. Qed.

Lemma joined_step T e a b c :
  In e T -> same_pair (ends e) (a, b) = true -> joined T (b, c) -> joined T (a, c).
Proof. intros I Same [way Path]. exists ((a, b) :: way). constructor; eauto. Qed.

Lemma joined_meet T a b c : joined T (b, a) -> joined T (b, c) -> joined T (a, c).
Proof.
  intros [way Path]. simpl in Path. induction Path as [|s v t rest (e & I & Same) _ IH]; auto.
  intros J. apply IH, (joined_step _ e _ s); auto. now rewrite <- same_pair_flip.
Qed.

Section Forest.
  Variables (depth : node -> Z) (root : node -> node).

  Definition upward (e : link) : node * node :=
    if (depth (fst (ends e)) <? depth (snd (ends e)))%Z then flip (ends e) else ends e.
  Definition child (e : link) : node := fst (upward e).
  Definition parent (e : link) : node := snd (upward e).

  Definition hangs (e : link) : bool :=
    (0 <=? depth (parent e))%Z && (depth (parent e) <? depth (child e))%Z &&
    (root (child e) =? root (parent e))%positive.

  Definition spans (G : instance) (T : list link) : bool :=
    let capacity := pool (links G) in
    let children := occurrences (map child T) in
    forallb (fun e => is_edge capacity (ends e)) T && forallb hangs T && distinct (map child T) &&
    forallb (fun v => (root v =? v)%positive || occurs children v) (nodes G) &&
    forallb (fun p => root (fst p) =? root (snd p))%positive (edge_list G).

  Lemma upward_same e : same_pair (ends e) (child e, parent e) = true.
  Proof.
    unfold child, parent. rewrite <- surjective_pairing. unfold upward.
    destruct (_ <? _)%Z; rewrite ?same_pair_flip; apply same_pair_refl.
  Qed.

  Inductive descends (T : list link) (top : node) : node -> Prop :=
    | itself : descends T top top
    | hanging e : In e T -> descends T top (parent e) -> descends T top (child e).

  (** No other link leaves the nodes that descend from a link's lower end. *)
  Lemma bridge T e :
    forallb hangs (e :: T) = true -> NoDup (map child (e :: T)) -> ~ joined T (ends e).
  Proof.
    intros Hangs [Fresh Once]%NoDup_cons_iff [way Path].
    assert (Down : forall f, In f (e :: T) -> (depth (parent f) < depth (child f))%Z).
    { intros f H%(checked Hangs). unfold hangs in H. split_checks. lia. }
    assert (Closed :
      forall f, In f T -> descends T (child e) (child f) <-> descends T (child e) (parent f)).
    { intros f I. split; [|now apply hanging]. inversion 1 as [E|f' I' Up E].
      - destruct Fresh. rewrite E. now apply in_map.
      - replace f with f'; auto. clear - I I' E Once.
        induction T as [|g T IH]; [easy|]. apply NoDup_cons_iff in Once as [Fresh Once].
        destruct I as [->|I], I' as [->|I']; auto; destruct Fresh;
          [rewrite <- E|rewrite E]; now apply in_map. }
    assert (Both : descends T (child e) (fst (ends e)) <-> descends T (child e) (snd (ends e))).
    { induction Path as [|s v t rest (f & I & Same) _ <-]; [easy|]. specialize (Closed f I).
      assert (E : same_pair (s, v) (child f, parent f) = true).
      { rewrite same_pair_sym in Same. exact (same_pair_trans _ _ _ Same (upward_same f)). }
      destruct (same_pair_spec (s, v) (child f, parent f)) as [[[= -> ->]|[= -> ->]]|]; easy. }
    assert (Deep : forall v, descends T (child e) v -> (depth (child e) <= depth v)%Z).
    { induction 1 as [|f I]; [lia|]. specialize (Down f (or_intror I)). lia. }
    specialize (Down e (or_introl eq_refl)). enough (depth (child e) <= depth (parent e))%Z by lia.
    pose proof (upward_same e). apply Deep.
    destruct (same_pair_spec (ends e) (child e, parent e)) as [[E|E]|]; try easy;
      rewrite E in Both; apply Both, itself.
  Qed.

  Lemma spans_sound G T : well_formed G -> spans G T = true -> spanning_forest G T.
  Proof.
    intros Formed [[[[Within Hangs]%andb_prop Once]%andb_prop Attached]%andb_prop Roots]%andb_prop.
    assert (Edges : forall e, In e T -> edge G (ends e))
      by (intros e I; apply is_edge_iff, (checked Within I)).
    assert (Rooted : forall v, In v (nodes G) -> joined T (root v, v)).
    { intros v. induction v as [v IH] using
        (well_founded_ind (Inverse_Image.wf_inverse_image _ _ _ depth (Z.lt_wf 0))).
      intros [->%Pos.eqb_eq|(e & <- & I)%occurs_sound%in_map_iff]%(checked Attached)%orb_prop;
        [apply joined_refl|].
      destruct (andb_prop _ _ (checked Hangs I)) as [[]%andb_prop ->%Pos.eqb_eq].
      apply joined_meet with (parent e).
      - apply joined_meet with (root (parent e)), joined_refl. apply IH; [lia|].
        now apply (edge_nodes G (child e)), (edge_same _ _ _ (upward_same e)), Edges.
      - apply (joined_step _ e _ (child e)), joined_refl; auto.
        rewrite <- same_pair_flip. apply upward_same. }
    split; [|split]; auto.
    - intros [a b] E. apply joined_meet with (root a); [|replace (root a) with (root b)];
        try now apply Rooted, (edge_nodes _ _ _ Formed E).
      apply edge_list_complete in E as (q & I%(checked Roots)%Pos.eqb_eq & Same).
      now destruct (same_pair_spec q (a, b)) as [[->| ->]|].
    - intros before e after ->. apply bridge.
      + apply forallb_forall. intros f I. apply (checked Hangs).
        simpl in I. rewrite in_app_iff in *. simpl. tauto.
      + apply distinct_sound in Once. simpl. rewrite map_app in *.
        apply NoDup_remove in Once as []. now constructor.
  Qed.
End Forest.

Definition scaled (c : Q) : list link -> list link :=
  map (fun e => {| ends := ends e; size := c * size e |}).

Lemma cut_combination a A b B X : cut (scaled a A ++ scaled b B) X == a * cut A X + b * cut B X.
Proof.
  unfold cut, scaled. rewrite sum_app, !sum_map, <- !sum_scale.
  apply Qplus_comp; apply sum_ext; intros e _; simpl; destruct (crosses _ _); lra.
Qed.

Definition check_tree (G : instance) (T : list link) (lower upper : Q) (integral : bool)
    (d : drawing) (r : rooting) : bool :=
  spans (lookup 0%Z (depths r)) (fun v => lookup v (roots r) v) G T &&
  forallb (fun e => Qle_bool 0 (size e) && implb integral (is_whole (size e))) T &&
  no_negative_cut d (scaled 1 T ++ scaled (- lower) (links G)) &&
  no_negative_cut d (scaled (-1) T ++ scaled upper (links G)).

Lemma check_tree_sound G T lower upper integral d r : well_formed G ->
  check_tree G T lower upper integral d r = true -> holds G (Approximates T lower upper integral).
Proof.
  intros Formed [[[Spans Sizes]%andb_prop Lower]%andb_prop Upper]%andb_prop. split; [|split].
  - exact (spans_sound _ _ _ _ Formed Spans).
  - intros e [Size Whole]%(checked Sizes)%andb_prop. split; [now apply Qle_bool_iff|].
    intros ->. now apply is_whole_sound.
  - intros X. apply (no_negative_cut_sound _ _ X) in Lower, Upper.
    rewrite cut_combination in *. lra.
Qed.
