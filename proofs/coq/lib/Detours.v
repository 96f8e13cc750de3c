(** Routing by detours. Start with each unit on a direct step between its ends, and then replace
    a step a-c by the steps a-b and b-c, again and again. The effect on the loads is a sum, so
    routings can be added up: that is how paths in a tree are spliced into paths in a graph. *)

From Outerpaths Require Export Solutions Counting.

Definition apart (p : node * node) : Prop := fst p <> snd p.

(** The load that one unit on the step [q] puts on [p]. *)
Definition on (p q : node * node) : Q := if same_pair q p then 1 else 0.

Definition detour (p : node * node) (d : node * node * node) : Q :=
  let '(a, b, c) := d in on p (a, b) + on p (b, c) - on p (a, c).

(** A surplus is capacity less demand. It suffices if some detours leave none of it negative. *)
Definition suffices (surplus : node * node -> Q) : Prop :=
  exists detours, forall p, apart p -> sum (detour p) detours <= surplus p.

Lemma on_range p q : 0 <= on p q <= 1.
Proof. unfold on. destruct (same_pair q p); lra. Qed.

Lemma on_flip p a b : on p (a, b) = on p (b, a).
Proof. unfold on. now rewrite same_pair_sym, <- same_pair_flip, same_pair_sym. Qed.

Lemma on_loop p a : apart p -> on p (a, a) = 0.
Proof.
  unfold on, apart. destruct p as [b c], (same_pair_spec (a, a) (b, c)) as [[[=]|[=]]|];
    simpl; congruence.
Qed.

Lemma between_on L p : between L p == sum (fun e => size e * on p (ends e)) L.
Proof. apply sum_ext. intros e _. unfold on. destruct (same_pair _ _); lra. Qed.

(** * Surpluses that suffice *)

Lemma suffices_more g h : suffices g -> (forall p, apart p -> g p <= h p) -> suffices h.
Proof. intros [ds Fit] More. exists ds. intros p A. eapply Qle_trans; auto. Qed.

Lemma suffices_nonneg g : (forall p, apart p -> 0 <= g p) -> suffices g.
Proof. now exists []. Qed.

Lemma suffices_detour d : suffices (fun p => detour p d).
Proof. exists [d]. simpl. intros. lra. Qed.

Lemma suffices_plus {g h} : suffices g -> suffices h -> suffices (fun p => g p + h p).
Proof.
  intros [ds G] [ds' H]. exists (ds ++ ds'). intros p A. rewrite sum_app.
  apply Qplus_le_compat; auto.
Qed.

Lemma suffices_sum {A} (g : A -> node * node -> Q) l :
  (forall a, In a l -> suffices (g a)) -> suffices (fun p => sum (fun a => g a p) l).
Proof.
  induction l; simpl; intros H; [now apply suffices_nonneg|]. apply suffices_plus; auto.
Qed.

Lemma suffices_times c g : whole c -> 0 <= c -> suffices g -> suffices (fun p => c * g p).
Proof.
  intros Whole Sign H.
  apply (suffices_more _ _ (suffices_sum (fun _ => g) (repeat tt (to_nat c)) (fun _ _ => H))).
  intros p _. rewrite sum_repeat, of_to_nat by easy. apply Qle_refl.
Qed.

Lemma path_suffices allowed s t way :
  path allowed s t way -> suffices (fun p => sum (on p) way - on p (s, t)).
Proof.
  induction 1 as [t|s v t rest _ _ IH].
  - apply suffices_nonneg. intros p A. now rewrite on_loop.
  - apply (suffices_more _ _ (suffices_plus IH (suffices_detour (s, v, t)))). simpl. intros. lra.
Qed.

(** * From detours to paths *)

Lemma path_app allowed s v t way way' :
  path allowed s v way -> path allowed v t way' -> path allowed s t (way ++ way').
Proof. induction 1; simpl; auto using step. Qed.

Lemma path_split allowed s t before a c after : path allowed s t (before ++ (a, c) :: after) ->
  path allowed s a before /\ path allowed c t after.
Proof.
  revert s. induction before as [|q before IH]; intros s Path; inversion Path; subst.
  - auto using stay.
  - destruct (IH v); auto using step.
Qed.

Lemma path_within (allowed allowed' : node * node -> Prop) s t way :
  path allowed s t way -> (forall p, In p way -> allowed p -> allowed' p) -> path allowed' s t way.
Proof. induction 1; constructor; auto with datatypes. Qed.

Definition hop (a b : node) : list (node * node) := if (a =? b)%positive then [] else [(a, b)].

Lemma hop_path a b : path apart a b (hop a b).
Proof. unfold hop. destruct (Pos.eqb_spec a b) as [->|]; now repeat constructor. Qed.

Lemma hop_load p a b : apart p -> sum (on p) (hop a b) == on p (a, b).
Proof.
  intros A. unfold hop. destruct (Pos.eqb_spec a b) as [->|]; simpl; rewrite ?on_loop by easy; lra.
Qed.

Lemma load_paid S p : between (traffic S) p == paid (on p) S.
Proof. now rewrite between_on, paid_traffic. Qed.

(** A draft sends single units, which may step between any two nodes. *)
Definition drafted (r : request) (f : flow) : Prop :=
  path apart (fst (terminals r)) (snd (terminals r)) (steps f) /\ amount f = 1.
Definition draft : plan -> Prop := Forall (fun entry => Forall (drafted (fst entry)) (snd entry)).
Definition outline : plan -> list (request * Q) :=
  map (fun entry => (fst entry, served (snd entry))).

Lemma take_detour S a b c : draft S -> 0 < between (traffic S) (a, c) ->
  exists S', draft S' /\ outline S' = outline S /\
    forall p, apart p -> paid (on p) S' == paid (on p) S + detour p (a, b, c).
Proof.
  intros Draft (e & I & Same & _)%between_witness.
  apply in_flat_map in I as (f & ([r flows] & I & J)%in_flat_map & ([x y] & <- & K)%in_map_iff).
  simpl in J, Same. apply in_split in I as (S1 & S2 & ->), J as (F1 & F2 & ->), K as (W1 & W2 & W).
  apply Forall_app in Draft as [? [Flows ?]%Forall_cons_iff].
  apply Forall_app in Flows as [? [[Path One] ?]%Forall_cons_iff].
  rewrite W in Path. apply path_split in Path as [].
  pose (f' := {| steps := W1 ++ hop x b ++ hop b y ++ W2; amount := 1 |}).
  exists (S1 ++ (r, F1 ++ f' :: F2) :: S2). split; [|split].
  - do 2 (apply Forall_app; split; [easy|constructor; [|easy]]).
    split; simpl; eauto using path_app, hop_path.
  - unfold outline, served, sum. rewrite !map_app. simpl. rewrite !fold_right_app. simpl.
    now rewrite One.
  - intros p A. unfold paid. do 2 (rewrite !sum_app; simpl).
    rewrite W, One, !sum_app, !hop_load by easy.
    simpl. destruct (same_pair_spec (x, y) (a, c)) as [[[= -> ->]|[= -> ->]]|]; try easy;
      rewrite ?(on_flip p c), ?(on_flip p b a); lra.
Qed.

(** Take any detour whose step is in use. If there is none, the draft fits as it is. *)
Lemma take_detours (capacity : node * node -> Q) : (forall p, 0 <= capacity p) ->
  forall detours S, draft S ->
  (forall p, apart p -> paid (on p) S + sum (detour p) detours <= capacity p) ->
  exists S', draft S' /\ outline S' = outline S /\
    forall p, apart p -> paid (on p) S' <= capacity p.
Proof.
  intros Sign ds. induction ds as [ds IH] using (induction_ltof1 _ (@length _)). intros S Draft Fit.
  pose (in_use (d : node * node * node) := less 0 (between (traffic S) (fst (fst d), snd d))).
  destruct (find in_use ds) as [[[a b] c]|] eqn:Found.
  - apply find_some in Found as [(before & after & ->)%in_split Used%less_iff].
    destruct (take_detour S a b c Draft Used) as (S' & Draft' & <- & Load).
    apply (IH (before ++ after)); auto; [unfold ltof; rewrite !app_length; simpl; lia|].
    intros p A. specialize (Fit p A). rewrite Load, sum_app in * by easy. simpl in *. lra.
  - exists S. repeat split; auto. intros p A. specialize (Fit p A). specialize (Sign p).
    destruct (Qlt_le_dec 0 (paid (on p) S)) as [Used|]; [|lra].
    enough (0 <= sum (detour p) ds) by lra. apply sum_nonneg. intros [[a b] c] I. simpl.
    pose proof (on_range p (a, b)). pose proof (on_range p (b, c)). unfold on at 3.
    destruct (same_pair (a, c) p) eqn:Same; [|lra].
    rewrite <- load_paid, <- (between_same _ _ _ Same), <- less_iff in Used.
    apply (find_none _ _ Found) in I. unfold in_use in I. simpl in I. congruence.
Qed.

Lemma draft_serves G S : draft S -> (forall p, apart p -> paid (on p) S <= between (links G) p) ->
  forall r flows, In (r, flows) S -> Forall (serves G edp r) flows.
Proof.
  unfold draft. rewrite Forall_forall. setoid_rewrite Forall_forall. intros Draft Fit r flows I f J.
  destruct (Draft _ I f J) as [Path One]. unfold serves. rewrite One.
  repeat split; [|intros _; apply (whole_Z 1)].
  apply (path_within _ _ _ _ _ Path). intros p K A. split; auto.
  eapply Qlt_le_trans, Fit, A. rewrite <- load_paid.
  eapply Qlt_le_trans, (term_le_sum _ _ {| ends := p; size := amount f |}).
  - simpl. now rewrite same_pair_refl, One.
  - intros e (f' & (entry & I' & J')%in_flat_map & (q & <- & _)%in_map_iff)%in_flat_map. simpl.
    destruct (Draft _ I' _ J') as [_ ->]. now destruct (same_pair q p).
  - apply in_flat_map. exists f. split; [apply in_flat_map; eauto|apply in_map_iff; eauto].
Qed.
