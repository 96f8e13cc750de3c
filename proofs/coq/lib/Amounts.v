(** How much of each request is served, as a vector over the requests' positions. The roundings
    work on these vectors alone; this file leads from plans to vectors and back. *)

From Outerpaths Require Export PaperSpec Detours.

Definition positions (G : instance) : list nat := seq 0 (length (requests G)).
Definition request_at (G : instance) (i : nat) : request :=
  nth i (requests G) {| terminals := (1, 1)%positive; weight := 0; count := 0 |}.
Definition counts (G : instance) (i : nat) : Q := inject_Z (count (request_at G i)).
Definition amounts (S : plan) (i : nat) : Q := served (nth i (map snd S) []).

Definition worth (G : instance) : (nat -> Q) -> Q :=
  weighted (positions G) (fun i => weight (request_at G i)).

(** The demand graph of the amounts [x]. *)
Definition asked (G : instance) (x : nat -> Q) : list link :=
  map (fun i => {| ends := terminals (request_at G i); size := x i |}) (positions G).

Definition surplus (supply demand : list link) (p : node * node) : Q :=
  between supply p - between demand p.

Lemma requests_positions G : map (request_at G) (positions G) = requests G.
Proof. apply map_positions. Qed.

Lemma request_at_listed G i : In i (positions G) -> In (request_at G i) (requests G).
Proof. rewrite <- requests_positions. apply in_map. Qed.

Lemma counts_nonneg G i : well_formed G -> In i (positions G) -> 0 <= counts G i.
Proof. intros [_ Formed] [_ Sign]%request_at_listed%Formed. now rewrite Zle_Qle in Sign. Qed.

Lemma asked_counts G : asked G (counts G) = demands G.
Proof. unfold demands. now rewrite <- requests_positions, map_map. Qed.

Lemma cut_asked G x X :
  cut (asked G x) X == weighted (positions G) (fun i => crossing X (terminals (request_at G i))) x.
Proof.
  unfold cut, asked, crossing. rewrite sum_map. apply sum_ext. intros i _. simpl.
  destruct (crosses _ _); lra.
Qed.

Lemma plan_positions G (S : plan) : map fst S = requests G ->
  map (fun i => (request_at G i, nth i (map snd S) [])) (positions G) = S.
Proof.
  unfold positions, request_at. intros <-.
  induction S as [|[] S IH]; simpl; [|rewrite <- seq_shift, map_map]; congruence.
Qed.

Lemma value_worth G S : map fst S = requests G -> value S = worth G (amounts S).
Proof. intros Same. rewrite <- (plan_positions G S Same) at 1. apply sum_map. Qed.

(** * From a fractional solution to its amounts *)

Lemma solution_is_fractional G P S : solution G P S -> fractional_solution G S.
Proof.
  intros Sol. assert (solution G anf S) as (Same & Each & Fits)
    by (destruct P; auto using edp_is_anf).
  split; [|split]; auto. now intros r flows ?%Each.
Qed.

Section Fractional.
  Context {G : instance} {F : plan} (Sol : fractional_solution G F).

  Lemma fractional_entry i : In i (positions G) ->
    Forall (serves G anf (request_at G i)) (nth i (map snd F) []) /\ amounts F i <= counts G i.
  Proof.
    intros I. apply Sol. rewrite <- (plan_positions G F (proj1 Sol)) at 2. apply in_map_iff. eauto.
  Qed.

  Lemma amounts_range i : In i (positions G) -> 0 <= amounts F i <= counts G i.
  Proof.
    intros [Serves ?]%fractional_entry. split; auto. rewrite Forall_forall in Serves.
    apply sum_nonneg. intros f J. now apply Qlt_le_weak, Serves.
  Qed.

  Lemma traffic_fits p : well_formed G -> apart p -> between (traffic F) p <= between (links G) p.
  Proof.
    intros [Formed _] A. destruct (Qlt_le_dec 0 (between (traffic F) p)) as [Used|].
    - apply between_witness in Used as (e & I & Same & _). apply Sol, (edge_same _ _ _ Same).
      apply in_flat_map in I as (f & ([r flows] & I & J)%in_flat_map & (q & <- & K)%in_map_iff).
      apply Sol in I as [Serves _]. rewrite Forall_forall in Serves.
      exact (path_steps _ _ _ _ _ (proj1 (Serves f J)) K).
    - eapply Qle_trans, between_nonneg; auto. apply Formed.
  Qed.

  (** What is served satisfies the cut condition. *)
  Lemma amounts_cut X : well_formed G -> cut (asked G (amounts F)) X <= cut (links G) X.
  Proof.
    intros Formed. eapply Qle_trans, cut_le; [|intros p; apply traffic_fits, Formed].
    rewrite cut_asked, cut_traffic. rewrite <- (plan_positions G F (proj1 Sol)) at 2.
    unfold paid. rewrite sum_map. apply sum_le. intros i [Serves _]%fractional_entry.
    unfold amounts, served. rewrite <- sum_scale. apply sum_le. intros f J.
    rewrite Forall_forall in Serves. destruct (Serves f J) as (Path & ? & _).
    destruct (path_crossings X _ _ _ _ Path) as (n & Sign & ->).
    rewrite <- surjective_pairing. rewrite Zle_Qle in Sign. push_Z. nra.
  Qed.
End Fractional.

(** * From whole amounts to a solution *)

Definition whole_amounts (G : instance) (v : nat -> Q) : Prop :=
  forall i, In i (positions G) -> whole (v i) /\ 0 <= v i <= counts G i.

Lemma route_amounts G v : well_formed G -> whole_amounts G v ->
  suffices (surplus (links G) (asked G v)) ->
  exists S, solution G edp S /\ forall i, In i (positions G) -> amounts S i == v i.
Proof.
  intros [Formed _] Amounts [detours Fit].
  pose (direct r := {| steps := hop (fst (terminals r)) (snd (terminals r)); amount := 1 |}).
  pose (flows i := repeat (direct (request_at G i)) (to_nat (v i))).
  assert (Sum :
    forall f i, In i (positions G) -> sum f (flows i) == v i * f (direct (request_at G i))).
  { intros f i (? & ? & _)%Amounts. unfold flows. now rewrite sum_repeat, of_to_nat. }
  destruct (take_detours (between (links G))) with (detours := detours)
    (S := map (fun i => (request_at G i, flows i)) (positions G)) as (S & Draft & Outline & Fits).
  - intros p. apply between_nonneg, Formed.
  - apply Forall_map, Forall_forall. intros i _. apply Forall_forall. intros f ->%repeat_spec.
    split; [apply hop_path|easy].
  - intros p A. specialize (Fit p A). unfold surplus in Fit.
    enough (paid (on p) (map (fun i => (request_at G i, flows i)) (positions G))
            == between (asked G v) p) by lra.
    rewrite between_on. unfold paid, asked. rewrite !sum_map. apply sum_ext. intros i I. simpl.
    rewrite Sum by easy. simpl. rewrite hop_load, <- surjective_pairing by easy. lra.
  - assert (Same : map fst S = requests G).
    { apply (f_equal (map fst)) in Outline. unfold outline in Outline. rewrite !map_map in Outline.
      now rewrite <- requests_positions. }
    rewrite <- (plan_positions G S Same) in Outline. unfold outline in Outline.
    rewrite !map_map, map_ext_in_iff in Outline.
    assert (Served : forall i, In i (positions G) -> amounts S i == v i).
    { intros i I. unfold amounts. injection (Outline i I) as ->. unfold served.
      rewrite Sum by easy. simpl. lra. }
    exists S. split; auto. split; [|split]; auto.
    + intros r fs I. split; [now apply (draft_serves G S)|].
      rewrite <- (plan_positions G S Same) in I. apply in_map_iff in I as (i & [= <- <-] & I).
      fold (amounts S i). rewrite Served by easy. now apply Amounts in I.
    + intros p [A _]. rewrite load_paid. auto.
Qed.
