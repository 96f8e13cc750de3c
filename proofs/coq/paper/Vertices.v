(** The linear algebra of iterated rounding: fewer equations than unknowns have a solution other
    than 0, and a point of a polytope can move to a vertex without loss. *)

From Outerpaths Require Export Counting.

(** Gaussian elimination. *)
Lemma nonzero_solution unknowns : NoDup unknowns -> forall equations,
  (length equations < length unknowns)%nat ->
  exists d, (exists i, In i unknowns /\ ~ d i == 0) /\
            forall a, In a equations -> weighted unknowns a d == 0.
Proof.
  induction 1 as [|i rest Fresh _ IH]; intros equations Few; [easy|].
  pose (extended (t : Q) d j := if (j =? i)%nat then t else d j).
  assert (Extended : forall a t d,
    weighted (i :: rest) a (extended t d) == a i * t + weighted rest a d).
  { intros a t d. unfold weighted, extended. simpl. rewrite Nat.eqb_refl. apply Qplus_comp; [easy|].
    apply sum_ext. intros j J. now destruct (Nat.eqb_spec j i) as [->|]. }
  destruct (Forall_Exists_dec _ (fun a => Qeq_dec (a i) 0) equations) as [Absent|Present].
  - exists (extended 1 (fun _ => 0)). split.
    + exists i. unfold extended. rewrite Nat.eqb_refl. split; [now left|easy].
    + rewrite Forall_forall in Absent. intros a ?%Absent. rewrite Extended. unfold weighted.
      rewrite sum_zero; intros; lra.
  - apply Exists_exists in Present as (pivot & (before & after & ->)%in_split & Pivot).
    pose (reduced (a : nat -> Q) j := a j - a i / pivot i * pivot j).
    destruct (IH (map reduced (before ++ after))) as (d & (j & J & Nonzero) & Solves).
    { rewrite map_length, app_length in *. simpl in Few. lia. }
    exists (extended (- weighted rest pivot d / pivot i) d). split.
    + exists j. split; [now right|]. unfold extended. now destruct (Nat.eqb_spec j i) as [->|].
    + intros a A. rewrite Extended. apply in_elt_inv in A as [->|A]; [now field|].
      rewrite <- (Solves _ (in_map reduced _ _ A)).
      transitivity (weighted rest a d + - (a i / pivot i) * weighted rest pivot d); [now field|].
      unfold weighted, reduced. rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros. ring.
Qed.

Definition linear (f : (nat -> Q) -> Q) : Prop :=
  forall y t d, f (fun i => y i + t * d i) == f y + t * f d.

Lemma weighted_linear I w : linear (weighted I w).
Proof.
  intros y t d. unfold weighted. rewrite <- sum_scale, <- sum_plus. apply sum_ext. intros. ring.
Qed.

Lemma least_item {A} (f : A -> Q) l : l <> [] -> exists a, In a l /\ forall b, In b l -> f a <= f b.
Proof.
  induction l as [|a [|a' l] IH]; [easy| |]; intros _.
  - exists a. split; [now left|]. intros b [->|[]]. lra.
  - destruct IH as (m & ? & Least); [easy|].
    destruct (Qlt_le_dec (f a) (f m)); [exists a|exists m]; (split; [auto with datatypes|]);
      intros b [->|?%Least]; lra.
Qed.

Record constraint := { form : (nat -> Q) -> Q; ceiling : Q }.

Section Polytope.
  Variables (C : list constraint) (gain : (nat -> Q) -> Q).
  Hypotheses (Linear : forall c, In c C -> linear (form c)) (Gain : linear gain).

  Definition feasible (y : nat -> Q) : Prop := forall c, In c C -> form c y <= ceiling c.
  Let slack (y : nat -> Q) (c : constraint) : bool := less (form c y) (ceiling c).

  (** A direction that loses nothing, keeps the tight constraints tight, and meets another. *)
  Definition direction (y d : nat -> Q) : Prop :=
    0 <= gain d /\ (forall c, In c C -> form c y == ceiling c -> form c d == 0) /\
    exists c, In c C /\ 0 < form c d.

  Lemma move y d : feasible y -> direction y d ->
    exists y', feasible y' /\ gain y <= gain y' /\ (number (slack y') C < number (slack y) C)%nat.
  Proof.
    intros Feasible (Uphill & Tight & ahead & ? & ?).
    pose (distance c := (ceiling c - form c y) / form c d).
    assert (Distance : forall c, 0 < form c d -> distance c * form c d == ceiling c - form c y)
      by (intros; unfold distance; field; lra).
    destruct (least_item distance (filter (fun c => less 0 (form c d)) C))
      as (first & [First Rises%less_iff]%filter_In & Least).
    { intros E. apply (in_nil (a := ahead)). now rewrite <- E, filter_In, less_iff. }
    pose proof (Distance first Rises) as Reached. pose proof (Feasible first First).
    assert (0 <= distance first) by nra.
    exists (fun i => y i + distance first * d i). split; [|split].
    - intros c Listed. rewrite (Linear c Listed y). specialize (Feasible c Listed).
      destruct (Qlt_le_dec 0 (form c d)) as [Up|]; [|nra]. specialize (Distance c Up).
      enough (distance first <= distance c) by nra. apply Least. now rewrite filter_In, less_iff.
    - rewrite (Gain y). nra.
    - apply number_lt with first; auto; unfold slack.
      + intros c Listed. rewrite !less_iff, (Linear c Listed y).
        generalize (Feasible c Listed), (Tight c Listed). nra.
      + rewrite <- not_true_iff_false, less_iff, (Linear _ First y). lra.
      + apply less_iff. specialize (Tight _ First). lra.
  Qed.

  Lemma move_until (Done : (nat -> Q) -> Prop) :
    (forall y, feasible y -> Done y \/ exists d, direction y d) ->
    forall y, feasible y -> exists y', feasible y' /\ gain y <= gain y' /\ Done y'.
  Proof.
    intros Step y. induction y as [y IH] using (induction_ltof1 _ (fun y => number (slack y) C)).
    intros Feasible. destruct (Step y Feasible) as [|[d Direction]]; [eauto using Qle_refl|].
    destruct (move y d) as (y' & ? & ? & ?); auto.
    destruct (IH y') as (y'' & ? & ? & ?); eauto using Qle_trans.
  Qed.
End Polytope.
