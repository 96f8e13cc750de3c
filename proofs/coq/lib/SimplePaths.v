(** The specification lets a path repeat nodes, and the paper does not. That changes no claim. *)

From Outerpaths Require Export Solutions.

Definition simple (r : request) (f : flow) : Prop := NoDup (fst (terminals r) :: map snd (steps f)).

Definition no_longer (short long : list (node * node)) : Prop :=
  forall price, (forall p, 0 <= price p) -> sum price short <= sum price long.

Lemma path_from allowed s t way v : path allowed s t way -> NoDup (s :: map snd way) ->
  In v (s :: map snd way) ->
  exists rest, path allowed v t rest /\ NoDup (v :: map snd rest) /\ no_longer rest way.
Proof.
  intros Path. induction Path as [t|s u t rest Step Path IH]; intros Once [<-|I]; try easy.
  1, 2: eexists; repeat split; [|exact Once|intros ? _; apply Qle_refl]; now constructor.
  apply NoDup_cons_iff in Once as [_ Once]. destruct (IH Once I) as (short & ? & ? & Less).
  exists short. repeat split; auto. intros price Sign. specialize (Less _ Sign).
  specialize (Sign (s, u)).
  simpl. lra.
Qed.

Lemma shortcut allowed s t way : path allowed s t way ->
  exists short, path allowed s t short /\ NoDup (s :: map snd short) /\ no_longer short way.
Proof.
  induction 1 as [t|s v t rest Step _ (short & Path & Once & Less)].
  { exists []. now repeat constructor. }
  destruct (in_dec Pos.eq_dec s (v :: map snd short)) as [Again|Fresh].
  - destruct (path_from _ _ _ _ _ Path Once Again) as (shorter & ? & ? & Less'). exists shorter.
    repeat split; auto. intros price Sign. specialize (Less _ Sign). specialize (Less' _ Sign).
    specialize (Sign (s, v)). simpl. lra.
  - exists ((s, v) :: short). repeat split; try now constructor.
    intros price Sign. specialize (Less _ Sign). simpl. lra.
Qed.

Lemma simple_flows G P r flows : Forall (serves G P r) flows ->
  exists flows',
    Forall (serves G P r) flows' /\ Forall (simple r) flows' /\ served flows' = served flows /\
    forall price, (forall p, 0 <= price p) -> paid price [(r, flows')] <= paid price [(r, flows)].
Proof.
  induction 1 as [|f flows (Path & Positive & Whole) _ (flows' & ? & ? & Same & Less)].
  { now exists []. }
  apply shortcut in Path as (short & ? & ? & Shorter).
  exists ({| steps := short; amount := amount f |} :: flows'). repeat split; try now constructor.
  - unfold served in *. simpl. now rewrite Same.
  - intros price Sign. specialize (Less _ Sign). specialize (Shorter _ Sign).
    unfold paid in *. simpl in *. nra.
Qed.

Theorem simple_paths_suffice G P S : solution G P S ->
  exists S', solution G P S' /\ units S' = units S /\ value S' = value S /\
             forall r flows, In (r, flows) S' -> Forall (simple r) flows.
Proof.
  intros (Requests & Each & Fits).
  assert (exists S', map fst S' = map fst S /\ units S' = units S /\ value S' = value S /\
            (forall r flows, In (r, flows) S' ->
              Forall (simple r) flows /\ Forall (serves G P r) flows /\
               whole (served flows) /\ served flows <= inject_Z (count r)) /\
            forall price, (forall p, 0 <= price p) -> paid price S' <= paid price S)
    as (S' & Same & ? & ? & Simple & Less).
  { clear Requests Fits. induction S as [|[r flows] S IH]; [now exists []|].
    destruct IH as (S' & A & B & C & Simple & Less); [auto with datatypes|].
    destruct (Each r flows) as [(flows' & ? & ? & D & Less')%simple_flows ?]; [now left|].
    exists ((r, flows') :: S'). unfold value in *. simpl. rewrite A, B, C, D.
    do 3 (split; [easy|]). split.
    - intros ? ? [[= <- <-]|]; [rewrite D|]; auto.
    - intros price Sign. specialize (Less _ Sign). specialize (Less' _ Sign).
      unfold paid in *. simpl in *. lra. }
  exists S'. split; [split; [congruence|split]|repeat split; auto]; try now intros r flows ?%Simple.
  intros p Edge. eapply Qle_trans, Fits, Edge.
  assert (Load :
    forall S, between (traffic S) p == paid (fun q => if same_pair q p then 1 else 0) S).
  { intros T. rewrite <- paid_traffic. apply sum_ext. intros e _. destruct (same_pair _ _); lra. }
  rewrite !Load. apply Less. intros q. now destruct (same_pair q p).
Qed.
