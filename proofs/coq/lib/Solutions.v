(** What holds of every solution: its units pay for their distance. *)

From Outerpaths Require Export Links.

Theorem edp_is_anf G S : solution G edp S -> solution G anf S.
Proof.
  intros (Same & Serves & Fits). split; [|split]; auto.
  intros r flows I. destruct (Serves r flows I) as [F Units]. split; auto.
  eapply Forall_impl, F. intros f (? & ? & ?). repeat split; auto.
Qed.

Definition units (S : plan) : list Q := map (fun entry => served (snd entry)) S.
Definition routes (G : instance) (r : request) :=
  path (edge G) (fst (terminals r)) (snd (terminals r)).

(** The sum of [f r] over the units served, where [r] is the unit's request. *)
Definition per_unit (f : request -> Q) (S : plan) : Q :=
  sum (fun entry => f (fst entry) * served (snd entry)) S.

(** What a plan pays if each step costs [price] for each unit. *)
Definition paid (price : node * node -> Q) (S : plan) : Q :=
  sum (fun entry => sum (fun f => amount f * sum price (steps f)) (snd entry)) S.

Lemma value_per_unit S : value S == per_unit weight S.
Proof. apply sum_ext. now intros []. Qed.

Lemma paid_traffic price S : sum (fun e => size e * price (ends e)) (traffic S) == paid price S.
Proof.
  unfold traffic. rewrite !sum_flat_map. apply sum_ext. intros entry _. apply sum_ext. intros f _.
  rewrite sum_map. simpl. apply sum_scale.
Qed.

Lemma paid_loads W S : sum (fun e => size e * between (traffic S) (ends e)) W == paid (between W) S.
Proof.
  rewrite <- paid_traffic. unfold between.
  erewrite sum_ext by (intros; symmetry; apply sum_scale). rewrite sum_swap.
  apply sum_ext. intros e _. rewrite <- sum_scale. apply sum_ext. intros e' _.
  rewrite same_pair_sym. destruct (same_pair _ _); lra.
Qed.

Lemma cut_traffic X S : cut (traffic S) X == paid (crossing X) S.
Proof.
  rewrite <- paid_traffic. apply sum_ext. intros e _. unfold crossing. destruct (crosses _ _); lra.
Qed.

Section Solution.
  Context {G : instance} {P : problem} {S : plan} (Sol : solution G P S).

  Lemma flow_serves {entry f} : In entry S -> In f (snd entry) -> serves G P (fst entry) f.
  Proof. destruct entry, Sol as (_ & H & _). intros [F _]%H. now apply Forall_forall. Qed.

  Lemma request_listed {entry} : In entry S -> In (fst entry) (requests G).
  Proof. destruct Sol as [<- _]. apply in_map. Qed.

  Lemma served_range {entry} : In entry S ->
    whole (served (snd entry)) /\ 0 <= served (snd entry) <= inject_Z (count (fst entry)).
  Proof.
    intros I. assert (0 <= served (snd entry)).
    { apply sum_nonneg. intros f J. apply Qlt_le_weak, (flow_serves I J). }
    destruct entry, Sol as (_ & Each & _). apply Each in I. tauto.
  Qed.

  Lemma traffic_links e :
    In e (traffic S) -> edge G (ends e) /\ 0 < size e /\ (P = edp -> whole (size e)).
  Proof.
    intros (f & (entry & I & J)%in_flat_map & (p & <- & K)%in_map_iff)%in_flat_map.
    destruct (flow_serves I J) as [Path ?]. split; auto. exact (path_steps _ _ _ _ _ Path K).
  Qed.

  Lemma load_nonneg p : 0 <= between (traffic S) p.
  Proof. apply between_nonneg. intros e I. now apply Qlt_le_weak, traffic_links. Qed.

  Lemma load_whole p : P = edp -> whole (between (traffic S) p).
  Proof.
    intros Edp. apply whole_sum. intros e I.
    destruct (same_pair _ _); [now apply traffic_links|apply (whole_Z 0)].
  Qed.

  Lemma entry_pays price entry d : In entry S ->
    (forall way, routes G (fst entry) way -> d <= sum price way) ->
    d * served (snd entry) <= sum (fun f => amount f * sum price (steps f)) (snd entry).
  Proof.
    intros I Far. unfold served. rewrite <- sum_scale. apply sum_le. intros f J.
    destruct (flow_serves I J) as (Path%Far & ? & _). nra.
  Qed.

  Lemma serves_all_counts f : serves_all S ->
    per_unit f S == sum (fun r => f r * inject_Z (count r)) (requests G).
  Proof.
    intros All. rewrite <- (proj1 Sol), sum_map. apply sum_ext. intros [r flows] I.
    simpl. now rewrite (All r flows I).
  Qed.
End Solution.
