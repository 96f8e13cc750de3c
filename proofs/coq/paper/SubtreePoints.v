(** The geometry of one round: how the points r_i divide the tree, its paths and its weights.
    The paper takes these facts from its figures. *)

From Coq Require Import Lia List Permutation ZArith.
From Outerpaths Require Import SubtreeSpec.
Import ListNotations.
Open Scope Z_scope.

(** * Lists *)

Lemma sum_cons a l : sum (a :: l) = a + sum l.
Proof. reflexivity. Qed.

Lemma sum_app a b : sum (a ++ b) = sum a + sum b.
Proof. unfold sum. induction a; simpl; lia. Qed.

Lemma sum_permuted a b : Permutation a b -> sum a = sum b.
Proof. unfold sum. induction 1; simpl; lia. Qed.

Lemma sum_flat_map {A B} (f : B -> Z) (g : A -> list B) l :
  sum (map f (flat_map g l)) = sum (map (fun a => sum (map f (g a))) l).
Proof.
  induction l; [reflexivity|]. cbn [flat_map map]. rewrite map_app, sum_app, sum_cons. lia.
Qed.

Lemma sum_sign {A} (f : A -> Z) l : (forall a, In a l -> 0 <= f a) -> 0 <= sum (map f l).
Proof. induction l; [easy|]. intros F. apply Z.add_nonneg_nonneg; auto with datatypes. Qed.

Lemma least_below values v : In v values -> least values <= v.
Proof.
  destruct values as [|a rest]; [easy|]. simpl.
  induction rest; simpl in *; intuition lia.
Qed.

Lemma least_attained values : values <> [] -> In (least values) values.
Proof.
  destruct values as [|a rest]; [easy|]. intros _. simpl.
  induction rest as [|b rest IH]; simpl; [auto|].
  destruct (Z.min_dec b (fold_right Z.min a rest)) as [-> | ->]; tauto.
Qed.

Lemma NoDup_app_iff {A} (a b : list A) :
  NoDup (a ++ b) <-> NoDup a /\ NoDup b /\ forall x, In x a -> ~ In x b.
Proof.
  induction a as [|y a IH]; simpl.
  - intuition constructor.
  - rewrite !NoDup_cons_iff, IH, in_app_iff. firstorder congruence.
Qed.

(** * Names *)

Definition apart (rs : list tree) : Prop := NoDup (flat_map names rs).

Lemma tree_induction (Q : tree -> Prop) :
  (forall e l cs, (forall c, In c cs -> Q c) -> Q (Node e l cs)) -> forall r, Q r.
Proof.
  intros step. fix IH 1. intros [e l cs]. apply step.
  induction cs as [|a cs IHcs]; intros c []; [subst c; apply IH | now apply IHcs].
Qed.

Lemma name_in_names r : In (name r) (names r).
Proof. destruct r; simpl; auto. Qed.

Lemma apart_cons r rs : apart (r :: rs) <->
  NoDup (names r) /\ apart rs /\ forall e r', In e (names r) -> In r' rs -> ~ In e (names r').
Proof.
  unfold apart. simpl. rewrite NoDup_app_iff. setoid_rewrite in_flat_map. firstorder.
Qed.

Lemma apart_each rs r : apart rs -> In r rs -> NoDup (names r).
Proof. induction rs; [easy|]. rewrite apart_cons. intros (? & ? & _) [<- | ?]; auto. Qed.

Lemma apart_same rs a b e :
  apart rs -> In a rs -> In b rs -> In e (names a) -> In e (names b) -> a = b.
Proof.
  induction rs; [easy|]. rewrite apart_cons.
  intros (_ & ? & D) [<- | ?] [<- | ?] ? ?; auto; exfalso; eapply D; eauto.
Qed.

Lemma well_formed_node e l cs : well_formed (Node e l cs) ->
  0 <= l /\ apart cs /\ forall c, In c cs -> well_formed c /\ 0 < above c /\ ~ In e (names c).
Proof.
  intros [N L]. simpl in N. apply NoDup_cons_iff in N as [fresh N]. inversion_clear L.
  rewrite in_flat_map in fresh. repeat split; eauto using apart_each.
Qed.

Lemma way_names r P : way_down r P -> incl (map fst P) (names r).
Proof. induction 1; intros n []; simpl; try easy; auto. right. apply in_flat_map. eauto. Qed.

Lemma pair_names r P : leaf_to_leaf r P -> incl (map fst P) (flat_map names (children r)).
Proof.
  induction 1 as [e l cs a b P Q ? ? ? WP WQ | e l cs c P ? ? IH]; intros n I; apply in_flat_map.
  - rewrite map_app, map_rev, in_app_iff, <- in_rev in I.
    destruct I; [exists a | exists b]; split; auto; eapply way_names; eauto.
  - exists c. split; auto. destruct c. right. apply IH, I.
Qed.

(** * Heights: h(r) is the length of the shortest way down *)

Lemma d_cons e l P : d ((e, l) :: P) = l + d P.
Proof. reflexivity. Qed.

Lemma h_child e l cs c : In c cs -> h (Node e l cs) <= l + h c.
Proof. intros I. apply (in_map h), least_below in I. simpl. lia. Qed.

Lemma h_least r P : way_down r P -> h r <= d P.
Proof. induction 1; [reflexivity|]. rewrite d_cons. pose proof (h_child e l cs c H). lia. Qed.

Lemma h_attained r : exists P, way_down r P /\ d P = h r.
Proof.
  induction r as [e l cs IH] using tree_induction. destruct cs as [|a cs].
  - exists [(e, l)]. split; [constructor | reflexivity].
  - destruct (proj1 (in_map_iff h (a :: cs) _) (least_attained (map h (a :: cs)) ltac:(easy)))
      as (c & E & I).
    destruct (IH c I) as (P & ? & ?). exists ((e, l) :: P). split; [econstructor; eauto|].
    rewrite d_cons. cbn [h]. lia.
Qed.

Lemma way_above r P : way_down r P -> positive_lengths r ->
  0 <= above r <= d P /\ (children r <> [] -> 0 < d P).
Proof.
  induction 1 as [|e l cs c P I _ IH]; inversion_clear 1 as [? ? ? ? L1 L2]; rewrite d_cons; simpl.
  - cbn. intuition lia.
  - specialize (L1 c I). specialize (IH (L2 c I)). lia.
Qed.

Lemma h_sign r : well_formed r -> 0 <= h r /\ (children r <> [] -> 0 < h r).
Proof.
  intros [_ L]. destruct (h_attained r) as (P & W & <-). pose proof (way_above r P W L).
  intuition lia.
Qed.

(** * Points *)

Lemma points_inside r : forall s p, In p (points s r) -> incl (names p) (names r).
Proof.
  induction r as [e l cs IH] using tree_induction. intros s p. simpl. destruct (s <=? l).
  - intros [<- | []]. apply incl_refl.
  - rewrite in_flat_map. intros (c & I & Ip) n In. right. apply in_flat_map.
    exists c. split; auto. eapply IH; eauto.
Qed.

Lemma points_apart r : forall s, NoDup (names r) -> apart (points s r).
Proof.
  induction r as [e l cs IH] using tree_induction. intros s N. unfold apart. simpl.
  destruct (s <=? l); [cbn [flat_map]; now rewrite app_nil_r|].
  apply NoDup_cons_iff, proj2 in N. change (apart cs) in N.
  induction cs as [|c cs IHcs]; [constructor|]. apply apart_cons in N as (? & ? & D).
  simpl. rewrite flat_map_app. apply NoDup_app_iff. repeat split.
  - apply IH; simpl; auto.
  - apply IHcs; auto. intros. apply IH; simpl; auto.
  - intros n (p & Ip & np)%in_flat_map (q & (c' & Ic & Iq)%in_flat_map & nq)%in_flat_map.
    apply (D n c'); auto; eapply points_inside; eauto.
Qed.

Lemma points_well_formed r s p : well_formed r -> In p (points s r) -> well_formed p.
Proof.
  intros [N L] I. split; [eapply apart_each; eauto using points_apart|].
  clear N. revert s I. induction L as [e l cs ? ? ? IH]. intros s. simpl.
  destruct (Z.leb_spec s l).
  - intros [<- | []]. constructor; auto. lia.
  - intros (c & ? & ?)%in_flat_map. eauto.
Qed.

Lemma points_height r : forall s p, In p (points s r) -> h r <= s + h p.
Proof.
  induction r as [e l cs IH] using tree_induction. intros s p. cbn [points]. destruct (s <=? l).
  - intros [<- | []]. simpl. lia.
  - intros (c & I & Ip)%in_flat_map. pose proof (h_child e l cs c I).
    specialize (IH c I _ _ Ip). lia.
Qed.

Lemma points_leaves r : forall s, s <= h r -> sum (map leaves (points s r)) = leaves r.
Proof.
  induction r as [e l cs IH] using tree_induction. intros s S. cbn [points].
  destruct (Z.leb_spec s l); [cbn [map]; rewrite sum_cons; apply Z.add_0_r|].
  rewrite sum_flat_map, (map_ext_in _ leaves).
  - destruct cs; [simpl in S; lia | reflexivity].
  - intros c I. apply IH; auto. pose proof (h_child e l cs c I). lia.
Qed.

(** * Paths through the points *)

Definition weight_on (f : nat -> Z) (P : path) : Z := sum (map f (map fst P)).

Lemma weight_on_cons f e l P : weight_on f ((e, l) :: P) = f e + weight_on f P.
Proof. reflexivity. Qed.

(** [only_below s r f]: f is 0 on the edges of T(r) that lie wholly above the points. *)
Definition only_below (s : Z) (r : tree) (f : nat -> Z) : Prop :=
  forall e, In e (names r) -> (forall p, In p (points s r) -> ~ In e (names p)) -> f e = 0.

Lemma points_past s e l cs : l < s -> points s (Node e l cs) = flat_map (points (s - l)) cs.
Proof. simpl. destruct (Z.leb_spec s l); [lia | reflexivity]. Qed.

Lemma only_below_past s e l cs f :
  well_formed (Node e l cs) -> l < s -> only_below s (Node e l cs) f ->
  f e = 0 /\ forall c, In c cs -> only_below (s - l) c f.
Proof.
  intros (_ & A & C)%well_formed_node S F. unfold only_below in F. rewrite points_past in F by easy.
  split.
  - apply F; [now left|]. intros p (c & I & Ip)%in_flat_map N.
    apply (C c I). eapply points_inside; eauto.
  - intros c I n N O. apply F; [right; apply in_flat_map; eauto|].
    intros p (c' & I' & Ip)%in_flat_map Np. apply (O p); auto.
    replace c with c'; auto. eapply apart_same; eauto. eapply points_inside; eauto.
Qed.

(** A way down from r passes a point r_i, and goes on as a way down from there. *)
Lemma way_through_point f r P : way_down r P ->
  forall s, well_formed r -> s <= h r -> only_below s r f ->
  exists r_i P_i, In r_i (points s r) /\ way_down r_i P_i
    /\ d P = s + d P_i /\ weight_on f P = weight_on f P_i.
Proof.
  induction 1 as [e l | e l cs c P I W IH]; intros s WF S F.
  - exists (Node e (l - s) []), [(e, l - s)]. simpl in S. rewrite !d_cons. cbn [points].
    destruct (Z.leb_spec s l); [|lia]. repeat split; [now left | constructor | lia].
  - destruct (Z.leb_spec s l) as [near | past].
    + exists (Node e (l - s) cs), ((e, l - s) :: P). rewrite !d_cons. cbn [points].
      apply Z.leb_le in near as ->. repeat split; [now left | econstructor; eauto | lia].
    + destruct (only_below_past _ _ _ _ _ WF past F) as [Fe Fc].
      apply well_formed_node in WF as (_ & _ & C). pose proof (h_child e l cs c I).
      destruct (IH (s - l)) as (r_i & P_i & ? & ? & ? & ?); [apply C, I | lia | auto |].
      exists r_i, P_i. rewrite points_past, in_flat_map, d_cons, weight_on_cons by easy.
      repeat split; eauto; lia.
Qed.

(** A path between leaves stays below one point, or turns at a node c above two of them. *)
Lemma pair_through_points f r P : leaf_to_leaf r P ->
  forall s, well_formed r -> s <= h r -> only_below s r f ->
  (exists r_i, In r_i (points s r) /\ leaf_to_leaf r_i P)
  \/ exists r_i r_j P_i P_j to_c,
       In r_i (points s r) /\ In r_j (points s r) /\ r_i <> r_j
       /\ way_down r_i P_i /\ way_down r_j P_j /\ 1 <= to_c <= s
       /\ d P = d P_i + 2 * to_c + d P_j /\ weight_on f P = weight_on f P_i + weight_on f P_j.
Proof.
  induction 1 as [e l cs a b P Q Ia Ib ab WP WQ | e l cs c P I LP IH]; intros s WF S F;
    destruct (Z.leb_spec s l) as [near | past].
  1, 3: left; exists (Node e (l - s) cs); cbn [points]; apply Z.leb_le in near as ->;
    split; [now left | eauto using leaf_to_leaf].
  all: destruct (only_below_past _ _ _ _ _ WF past F) as [_ Fc];
    apply well_formed_node in WF as (? & A & C); rewrite points_past by easy.
  - right. pose proof (h_child e l cs a Ia). pose proof (h_child e l cs b Ib).
    destruct (way_through_point f a P WP (s - l)) as (r_i & P_i & Ii & ? & Di & Fi);
      [apply C, Ia | lia | auto |].
    destruct (way_through_point f b Q WQ (s - l)) as (r_j & P_j & Ij & ? & Dj & Fj);
      [apply C, Ib | lia | auto |].
    exists r_i, r_j, P_i, P_j, (s - l). rewrite !in_flat_map. unfold d, weight_on in *.
    rewrite !map_app, !map_rev, !sum_app, <- !(sum_permuted _ _ (Permutation_rev _)).
    repeat split; eauto; try lia.
    intros <-. apply ab, (apart_same cs a b (name r_i)); auto;
      eapply points_inside; eauto using name_in_names.
  - pose proof (h_child e l cs c I).
    destruct (IH (s - l))
      as [(r_i & ? & ?) | (r_i & r_j & P_i & P_j & t & ? & ? & ? & ? & ? & ? & ? & ?)];
      [apply C, I | lia | auto | left | right].
    + exists r_i. rewrite in_flat_map. eauto.
    + exists r_i, r_j, P_i, P_j, t. rewrite !in_flat_map. repeat split; eauto; lia.
Qed.

(** * Weights *)

Lemma u_star_app V W e : u_star (V ++ W) e = u_star V e + u_star W e.
Proof. unfold u_star. now rewrite map_app, sum_app. Qed.

Lemma u_star_absent W e : ~ In e (map fst W) -> u_star W e = 0.
Proof.
  unfold u_star. induction W as [|[n w] W IH]; [easy|]. cbn [map In fst]. intros N.
  rewrite sum_cons, IH by tauto. destruct (Nat.eqb_spec n e); tauto.
Qed.

(** If each tree's weights stay inside it, an edge is weighted by its own tree alone. *)
Lemma u_star_own (B : tree -> weights) rs r e :
  apart rs -> (forall r, In r rs -> incl (map fst (B r)) (names r)) ->
  In r rs -> In e (names r) -> u_star (flat_map B rs) e = u_star (B r) e.
Proof.
  induction rs as [|a rs IH]; [easy|]. rewrite apart_cons. intros (_ & A & D) inside I N.
  cbn [flat_map]. rewrite u_star_app. destruct I as [-> | I].
  - rewrite (u_star_absent (flat_map B rs)); [lia|].
    intros (x & <- & (r' & I' & Ix)%in_flat_map)%in_map_iff.
    apply (D (fst x) r' N I'), inside; simpl; auto using in_map.
  - rewrite (u_star_absent (B a)), IH; auto with datatypes.
    intros X. apply (D e r); auto. apply inside; simpl; auto.
Qed.

(** A weight w on the edge above r_i counts once on a way down from r_i, and not between leaves. *)
Lemma weight_on_below_top f g w r :
  well_formed r -> (forall e, In e (names r) -> f e = g e + u_star [(name r, w)] e) ->
  (forall P, way_down r P -> weight_on f P = weight_on g P + w)
  /\ (forall P, leaf_to_leaf r P -> weight_on f P = weight_on g P).
Proof.
  destruct r as [e l cs]. intros [N _] E. apply NoDup_cons_iff, proj1 in N.
  assert (lower : forall P, incl (map fst P) (flat_map names cs) -> weight_on f P = weight_on g P).
  { intros P I. unfold weight_on. f_equal. apply map_ext_in. intros n In%I.
    rewrite E, u_star_absent; [lia | | now right]. intros [<- | []]. exact (N In). }
  split; intros P X.
  - assert (f e = g e + w) by (rewrite E by (now left); cbn; rewrite Nat.eqb_refl; lia).
    inversion_clear X; rewrite !weight_on_cons, lower; try lia; try easy.
    intros n ?. apply in_flat_map. exists c. split; auto. eapply way_names; eauto.
  - apply lower, (pair_names _ _ X).
Qed.

(** * Paths of weight 0 *)

Definition agree (f g : nat -> Z) (es : list nat) := forall e, In e es -> f e = g e.

Lemma agree_child f g cs c : agree f g (flat_map names cs) -> In c cs ->
  f (name c) = g (name c) /\ agree f g (flat_map names (children c)).
Proof.
  intros E I. split; [|intros n N]; apply E, in_flat_map; exists c; destruct c; simpl; auto.
Qed.

Lemma reaches_leaf_agree f g r :
  reaches_leaf f r -> agree f g (flat_map names (children r)) -> reaches_leaf g r.
Proof.
  induction 1 as [|e l cs c I ? _ IH]; [constructor|]. intros E.
  destruct (agree_child _ _ _ _ E I). apply (through_child _ _ _ _ c); auto. congruence.
Qed.

Lemma up_or_down_agree f g r : up_or_down f r -> agree f g (flat_map names (children r)) ->
  f (name r) = g (name r) \/ reaches_leaf f r -> up_or_down g r.
Proof.
  induction 1 as [e l cs here _ IH]. intros E top. constructor.
  - destruct here, top; eauto using reaches_leaf_agree. left. simpl in *. congruence.
  - intros c I. destruct (agree_child _ _ _ _ E I). auto.
Qed.

(** A weight on the edge above r does not disturb the paths below it. *)
Lemma condition_1_below_top V W w r : well_formed r ->
  (forall e, In e (names r) -> u_star W e = u_star V e + u_star [(name r, w)] e) ->
  condition_1 r V -> condition_1 r W.
Proof.
  intros [N _] E []. assert (agree (u_star V) (u_star W) (flat_map names (children r))).
  { destruct r as [e l cs]. apply NoDup_cons_iff, proj1 in N. intros n I.
    rewrite E, (u_star_absent [_]); [lia | | now right]. intros [<- | []]. exact (N I). }
  split; eauto using reaches_leaf_agree, up_or_down_agree.
Qed.

Lemma reaches_through_point f r : forall s p,
  well_formed r -> only_below s r f -> In p (points s r) ->
  f (name p) = 0 -> reaches_leaf f p -> f (name r) = 0 /\ reaches_leaf f r.
Proof.
  induction r as [e l cs IH] using tree_induction. intros s p WF F. cbn [points].
  destruct (Z.leb_spec s l) as [_ | past].
  - intros [<- | []] ? down. split; auto. inversion_clear down; econstructor; eauto.
  - intros (c & I & Ip)%in_flat_map ? ?. destruct (only_below_past _ _ _ _ _ WF past F).
    apply well_formed_node in WF as (_ & _ & C).
    destruct (IH c I (s - l) p); auto; [apply C, I|]. split; eauto using through_child.
Qed.

Lemma up_or_down_through_points f r : forall s,
  well_formed r -> only_below s r f ->
  (forall p, In p (points s r) -> up_or_down f p) -> up_or_down f r.
Proof.
  induction r as [e l cs IH] using tree_induction. intros s WF F. cbn [points].
  destruct (Z.leb_spec s l) as [_ | past]; intros each.
  - specialize (each _ (or_introl eq_refl)). inversion_clear each as [? ? ? here].
    constructor; auto.
    destruct here as [| down]; [auto | right]. inversion_clear down; econstructor; eauto.
  - destruct (only_below_past _ _ _ _ _ WF past F). apply well_formed_node in WF as (_ & _ & C).
    constructor; auto. intros c I. apply (IH c I (s - l)); auto; [apply C, I|].
    intros p Ip. apply each, in_flat_map. eauto.
Qed.
