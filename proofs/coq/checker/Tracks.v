(** The normal form of a solution: simple paths, which are whole where the problem allows it.
    This file shortens the paths one request at a time; WholePaths.v has the one other case. *)

From Outerpaths Require Export Restrictions Stores.
From Outerpaths Require Import SimplePaths.

(** A simple path, which the request at position [owner] takes [times] times. *)
Record track := { owner : Z; way : list (node * node); times : Q }.

Definition path_size (R : restrictions) (r : request) : Z :=
  if unsplittable R then Z.max 1 (count r) else 1.
Definition has_whole_paths (R : restrictions) (P : problem) : bool :=
  if P then true else node_disjoint R || unsplittable R.

Definition simple_way (p : node * node) (way : list (node * node)) : Prop :=
  path no_loop (fst p) (snd p) way /\ NoDup (fst p :: map snd way).

Lemma path_size_positive R r : (1 <= path_size R r)%Z.
Proof. unfold path_size. destruct (unsplittable R); lia. Qed.

Lemma shorten {A p long} : path A (fst p) (snd p) long -> (forall q, A q -> no_loop q) ->
  exists short, simple_way p short /\ incl short long /\ no_longer short long.
Proof.
  intros Path Apart.
  destruct (shortcut (fun q => In q long) (fst p) (snd p) long) as (short & Short & ? & ?).
  { now apply (path_weaken _ Path). }
  pose proof (fun q => path_steps _ _ _ _ q Short) as Within. exists short. repeat split; auto.
  apply (path_weaken _ Short). intros q I. now apply Apart, (path_steps _ _ _ _ _ Path), Within.
Qed.

Lemma choose {A B} (Rel : A -> B -> Prop) l : (forall a, In a l -> exists b, Rel a b) ->
  exists m, map fst m = l /\ forall a b, In (a, b) m -> Rel a b.
Proof.
  induction l as [|a l IH]; intros H; [now exists []|].
  destruct IH as (m & <- & Each), (H a) as [b ?]; auto with datatypes.
  exists ((a, b) :: m). split; auto. intros ? ? [[= <- <-]|]; auto.
Qed.

Section Tracks.
  Variables (G : instance) (R : restrictions) (P : problem) (request_at : Z -> request) (S : plan).

  Definition ends_of (t : track) := terminals (request_at (owner t)).
  Definition carried (t : track) : Q := inject_Z (path_size R (request_at (owner t))) * times t.
  Definition passes (v : node) (t : track) : bool :=
    existsb (fun q => v =? snd q)%positive (way t) && negb (is_end v (ends_of t)).
  Definition passing (T : list track) (v : node) : Q :=
    sum (fun t => times t * when (passes v t)) T.

  Definition load (T : list track) (p : node * node) : Q :=
    sum (fun t => carried t * hits R p (way t)) T.

  (** The tracks serve the same units as [S], and fit the links in [limit]. *)
  Record normal (limit : list link) (T : list track) : Prop := {
    each_track : forall t, In t T ->
      simple_way (ends_of t) (way t) /\ 0 < times t /\
      (has_whole_paths R P = true -> whole (times t));
    same_units : forall g : Z -> Q,
      sum (fun t => g (owner t) * carried t) T
      == sum (fun e => g (fst e) * served (snd (snd e))) (enumerate S);
    loads_fit : forall p, no_loop p -> load T p <= along R limit p;
    kept_apart : node_disjoint R = true -> forall v,
      passing T v <= 1 /\
      forall t t', In t T -> In t' T -> passes v t = true -> is_end v (ends_of t') = false;
  }.

  Lemma normal_within limit other T : normal limit T ->
    (forall p, no_loop p -> load T p <= along R other p) -> normal other T.
  Proof. intros [] ?. now split. Qed.

  Lemma load_is_whole limit T p : normal limit T -> has_whole_paths R P = true -> whole (load T p).
  Proof.
    intros Normal Whole. apply whole_sum. intros t I. repeat apply whole_mult.
    - apply whole_Z.
    - now apply Normal.
    - apply whole_sum. intros. apply whole_when.
  Qed.

  Hypothesis Sol : solution_under G R P S.
  Hypothesis Numbered : forall i r flows, In (i, (r, flows)) (enumerate S) -> request_at i = r.

  Definition shortened (e : Z * (request * list flow)) (T : list track) : Prop :=
    let '(i, (r, flows)) := e in
    (forall t, In t T ->
       owner t = i /\ simple_way (terminals r) (way t) /\ 0 < times t /\
       (P = edp \/ unsplittable R = true -> whole (times t)) /\
       exists f, In f flows /\ incl (way t) (steps f)) /\
    sum carried T == served flows /\
    (forall p, sum (fun t => carried t * hits R p (way t)) T
               <= sum (fun f => amount f * hits R p (steps f)) flows) /\
    (unsplittable R = true -> sum times T <= 1).

  Lemma shorten_each e : unsplittable R = false -> In e (enumerate S) -> exists T, shortened e T.
  Proof.
    destruct e as [i [r flows]]. intros Splits I.
    pose proof (fun f => flow_serves (f := f) (proj1 Sol) (in_enumerate I)) as Serves.
    destruct (choose (fun f w => simple_way (terminals r) w /\ incl w (steps f) /\
                                 no_longer w (steps f)) flows) as (m & <- & Each).
    { intros f [Path _]%Serves. apply (shorten Path). now intros q []. }
    exists (map (fun c => {| owner := i; way := snd c; times := amount (fst c) |}) m).
    unfold shortened, served, carried, path_size. rewrite Splits.
    split; [|split; [|split]]; try easy.
    - intros t ([f w] & <- & J)%in_map_iff. destruct (Each _ _ J) as (? & ? & _).
      apply (in_map fst) in J. destruct (Serves _ J) as (_ & ? & ?). simpl.
      intuition (easy || eauto).
    - rewrite !sum_map. apply sum_ext. intros. apply Qmult_1_l.
    - intros p. rewrite !sum_map. apply sum_le. intros [f w] J. simpl. rewrite Qmult_1_l.
      apply Qmult_le_l; [apply (Serves _ (in_map fst _ _ J))|].
      apply (Each _ _ J). intros. apply when_range.
  Qed.

  Lemma shorten_once e : unsplittable R = true -> In e (enumerate S) -> exists T, shortened e T.
  Proof.
    destruct e as [i [r flows]]. intros Once I. pose proof (in_enumerate I) as Entry.
    pose proof (fun f => flow_serves (f := f) (proj1 Sol) Entry) as Serves. simpl in Serves.
    destruct flows as [|f rest] eqn:E; [now exists []|].
    assert (J : In f flows) by (subst; now left). rewrite <- E in *. clear E.
    pose proof (fun g => proj1 (proj2 (proj2 Sol)) Once r flows f g Entry J) as Same.
    assert (exists w, simple_way (terminals r) w /\ incl w (steps f) /\
                      forall g, In g flows -> no_longer w (steps g)) as (w & ? & ? & Less).
    { destruct (Pos.eq_dec (fst (terminals r)) (snd (terminals r))) as [Loop|Apart].
      - exists []. split; [unfold simple_way; rewrite Loop; now repeat constructor|].
        split; [easy|].
        intros g _ price Sign. now apply (sum_nonneg price).
      - destruct (Serves f J) as [Path _], (shorten Path) as (w & ? & ? & ?); [now intros q []|].
        exists w. do 2 (split; auto). intros g K. destruct (Serves g K) as [Path' _].
        destruct (Same g K) as [[[= E]|[_ E]] _]; [now rewrite <- (path_by_nodes Path Path' E)|].
        destruct (path_last Path') as [l L]. unfold route in E.
        rewrite L, rev_unit in E. congruence. }
    set (t := {| owner := i; way := w; times := 1 |}).
    assert (Full : carried t == served flows).
    { assert (Positive : 0 < served flows).
      { eapply Qlt_le_trans, term_le_sum, J; [now apply Serves|].
        intros g K. now apply Qlt_le_weak, Serves. }
      rewrite (proj2 (Same f J)) in *. rewrite <- (Zlt_Qlt 0) in Positive.
      unfold carried, path_size. simpl. rewrite Once, (Numbered _ _ _ I), Z.max_r by lia. lra. }
    exists [t]. split; [|split; [|split]]; simpl; try easy.
    - intros ? [<-|[]]. pose proof (whole_Z 1). simpl. intuition (easy || eauto).
    - lra.
    - intros p. rewrite Qplus_0_r, Full, Qmult_comm. unfold served. rewrite <- sum_scale.
      apply sum_le. intros g K. rewrite Qmult_comm. apply Qmult_le_l; [now apply Serves|].
      apply (Less g K). intros. apply when_range.
  Qed.

  Lemma passes_inner v t f :
    incl (way t) (steps f) -> passes v t = true -> midway v (request_at (owner t)) f = true.
  Proof.
    intros Within [(q & I & ->%Pos.eqb_eq)%existsb_exists NoEnd]%andb_prop.
    apply andb_true_intro, conj; auto. apply visits_iff. right. now apply in_map, Within.
  Qed.

  (** No load grows. *)
  Lemma normal_by_shortening :
    node_disjoint R = false \/ unsplittable R = true -> exists T, normal (traffic S) T.
  Proof.
    intros Case. destruct (choose shortened (enumerate S)) as (m & All & Each).
    { intros e. destruct (unsplittable R) eqn:U; auto using shorten_each, shorten_once. }
    assert (Entry : forall i r flows T, In (i, (r, flows), T) m ->
      request_at i = r /\ In (r, flows) S).
    { intros i r flows T I%(in_map fst). rewrite All in I. eauto using in_enumerate. }
    assert (Plan : forall f, sum f S = sum (fun c => f (snd (fst c))) m).
    { intros f. now rewrite <- (enumerate_items S), <- All, !sum_map. }
    assert (Origin : forall t, In t (flat_map snd m) ->
              exists flows f, In (request_at (owner t), flows) S /\ In f flows /\
              incl (way t) (steps f)).
    { intros t ([[i [r flows]] T] & I & J)%in_flat_map.
      destruct (proj1 (Each _ _ I) t J) as (-> & _ & _ & _ & f & ?), (Entry _ _ _ _ I) as [-> ?].
      eauto. }
    exists (flat_map snd m). split.
    - intros t ([[i [r flows]] T] & I & J)%in_flat_map. unfold ends_of.
      destruct (proj1 (Each _ _ I) t J) as (-> & ? & ? & Whole & _), (Entry _ _ _ _ I) as [-> _].
      do 2 (split; auto). intros W. apply Whole. destruct P, Case as [C|C]; auto.
      simpl in W. rewrite C in W. auto.
    - intros g. rewrite sum_flat_map, <- All, sum_map. apply sum_ext. intros [[i [r flows]] T] I.
      destruct (Each _ _ I) as (Tracks & Units & _). simpl. rewrite <- Units, <- sum_scale.
      apply sum_ext. now intros t [-> _]%Tracks.
    - intros p _. rewrite along_traffic. unfold paid, load. rewrite sum_flat_map, Plan.
      apply sum_le. intros [[i [r flows]] T] I. apply (Each _ _ I).
    - intros Disjoint v. destruct Case as [|Once]; [congruence|].
      pose proof (proj2 (proj2 (proj2 Sol)) Disjoint) as Apart. split.
      + destruct (Qlt_le_dec 0 (passing (flat_map snd m) v)) as [(t & I & Pass)%sum_pos_witness|];
          [|lra].
        destruct (passes v t) eqn:Inner; [clear Pass|simpl in Pass; lra].
        destruct (Origin t I) as (flows & f & E & F & Within).
        apply (passes_inner _ _ _ Within), (midway_inner (flow_serves (proj1 Sol) E F)) in Inner.
        eapply Qle_trans, (Apart v _ _ _ E F Inner).
        unfold passing, visiting. rewrite sum_flat_map, Plan, Once. clear dependent t.
        apply sum_le. intros [[i [r fs]] T] I. destruct (Each _ _ I) as (Tracks & _ & _ & One).
        simpl.
        destruct (existsb (visits v r) fs) eqn:Visited.
        * eapply Qle_trans, One, Once. apply sum_le. intros t (_ & _ & ? & _)%Tracks.
          pose proof (when_range (passes v t)). nra.
        * rewrite sum_zero; [easy|]. intros t (Owner & _ & _ & _ & g & K & Within)%Tracks.
          destruct (passes v t) eqn:Inner; [|simpl; lra].
          apply (passes_inner _ _ _ Within), andb_prop in Inner as [V _].
          rewrite Owner, (proj1 (Entry _ _ _ _ I)) in V. apply not_true_iff_false in Visited.
          destruct Visited. apply existsb_exists. eauto.
      + intros t t' (? & f & E & F & Within)%Origin (? & f' & E' & F' & _)%Origin Pass.
        exact (inner_is_no_end (proj1 Sol) Apart E F (passes_inner _ _ _ Within Pass) E' F').
  Qed.
End Tracks.
