(** Finite sums of rationals, whole numbers, and the arithmetic that the checks run. *)

From Coq Require Export Lia Lqa Qround.
From Outerpaths Require Export Spec.

(** Split each hypothesis [a && b = true] in two. *)
Ltac split_checks :=
  repeat match goal with H : _ && _ = true |- _ => apply andb_prop in H; destruct H end.

(** Move [inject_Z] inwards, so that [lra] sees the arithmetic. *)
Ltac push_Z :=
  unfold Z.sub in *;
  repeat (rewrite inject_Z_plus in * || rewrite inject_Z_mult in * || rewrite inject_Z_opp in * );
  change (inject_Z 0) with 0 in *; change (inject_Z 1) with 1 in *; change (inject_Z 2) with 2 in *.

Lemma checked {A} {test : A -> bool} {items a} :
  forallb test items = true -> In a items -> test a = true.
Proof. rewrite forallb_forall. auto. Qed.

Lemma in_combine_left {A B} (l : list A) (m : list B) :
  length m = length l -> forall a, In a l -> exists b, In (a, b) (combine l m).
Proof.
  revert m. induction l as [|x l IH]; intros [|y m] [=] a []; subst; simpl; eauto.
  destruct (IH m) with a; eauto.
Qed.

(** Unlike [length], this takes no stack. *)
Fixpoint as_long {A B} (l : list A) (m : list B) : bool :=
  match l, m with [], [] => true | _ :: l, _ :: m => as_long l m | _, _ => false end.

Lemma as_long_iff {A B} (l : list A) (m : list B) : as_long l m = true <-> length l = length m.
Proof.
  revert m. induction l as [|a l IH]; intros [|b m]; simpl; rewrite ?IH; split; easy || lia.
Qed.

(** * Sums *)

Lemma sum_app {A} (f : A -> Q) l m : sum f (l ++ m) == sum f l + sum f m.
Proof. induction l; simpl; lra. Qed.

Lemma sum_map {A B} (f : B -> Q) (g : A -> B) l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma sum_flat_map {A B} (f : B -> Q) (g : A -> list B) l :
  sum f (flat_map g l) == sum (fun a => sum f (g a)) l.
Proof. induction l; simpl; rewrite ?sum_app; lra. Qed.

Lemma sum_filter {A} (f : A -> Q) test l :
  sum f (filter test l) == sum (fun a => if test a then f a else 0) l.
Proof. induction l as [|a l]; simpl; [|destruct (test a); simpl]; lra. Qed.

Lemma sum_le {A} (f g : A -> Q) l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
Proof. induction l; simpl; intros H; [lra|]. apply Qplus_le_compat; auto. Qed.

Lemma sum_ext {A} (f g : A -> Q) l : (forall a, In a l -> f a == g a) -> sum f l == sum g l.
Proof. intros H. apply Qle_antisym; apply sum_le; intros a I; rewrite (H a I); lra. Qed.

Lemma sum_zero {A} (f : A -> Q) l : (forall a, In a l -> f a == 0) -> sum f l == 0.
Proof. induction l; simpl; intros H; [|rewrite H, IHl by auto]; lra. Qed.

Lemma sum_nonneg {A} (f : A -> Q) l : (forall a, In a l -> 0 <= f a) -> 0 <= sum f l.
Proof. intros H. rewrite <- (sum_zero (fun _ => 0) l) by easy. now apply sum_le. Qed.

Lemma sum_plus {A} (f g : A -> Q) l : sum (fun a => f a + g a) l == sum f l + sum g l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_scale {A} c (f : A -> Q) l : sum (fun a => c * f a) l == c * sum f l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_swap {A B} (f : A -> B -> Q) l m :
  sum (fun a => sum (f a) m) l == sum (fun b => sum (fun a => f a b) l) m.
Proof. induction l; simpl; [now rewrite sum_zero | now rewrite sum_plus, IHl]. Qed.

Lemma sum_lt_witness {A} (f g : A -> Q) l : sum f l < sum g l -> exists a, In a l /\ f a < g a.
Proof.
  induction l as [|a l IH]; simpl; intros H; [lra|].
  destruct (Qlt_le_dec (f a) (g a)); [eauto|]. destruct IH as (b & ? & ?); [lra|eauto].
Qed.

Lemma sum_pos_witness {A} (f : A -> Q) l : 0 < sum f l -> exists a, In a l /\ 0 < f a.
Proof. intros H. apply (sum_lt_witness (fun _ => 0)). now rewrite sum_zero. Qed.

Lemma term_le_sum {A} (f : A -> Q) l a :
  (forall b, In b l -> 0 <= f b) -> In a l -> f a <= sum f l.
Proof.
  intros H I. destruct (in_split _ _ I) as (before & after & ->). rewrite sum_app; simpl.
  assert (0 <= sum f before /\ 0 <= sum f after); [|lra].
  split; apply sum_nonneg; auto with datatypes.
Qed.

Lemma sum_rev {A} (f : A -> Q) l : sum f (rev l) == sum f l.
Proof. induction l; simpl; rewrite ?sum_app; simpl; lra. Qed.

Definition when (b : bool) : Q := if b then 1 else 0.

Lemma when_range b : 0 <= when b <= 1.
Proof. now destruct b. Qed.

Lemma sum_when {A} (f : A -> Q) test l :
  sum (fun a => when (test a) * f a) l == sum f (filter test l).
Proof. rewrite sum_filter. apply sum_ext. intros a _. destruct (test a); simpl; lra. Qed.

(** * Whole numbers *)

Global Instance whole_proper : Proper (Qeq ==> iff) whole.
Proof. intros p q E. split; intros [n H]; exists n; lra. Qed.

Lemma whole_Z n : whole (inject_Z n).
Proof. now exists n. Qed.

Lemma whole_mult p q : whole p -> whole q -> whole (p * q).
Proof. intros [m ->] [n ->]. exists (m * n)%Z. now push_Z. Qed.

Lemma whole_sum {A} (f : A -> Q) l : (forall a, In a l -> whole (f a)) -> whole (sum f l).
Proof.
  induction l as [|a l IH]; simpl; intros H; [apply (whole_Z 0)|].
  destruct (H a) as [m M]; auto. destruct IH as [n N]; auto. exists (m + n)%Z. push_Z. lra.
Qed.

Lemma whole_when b : whole (when b).
Proof. destruct b; [apply (whole_Z 1)|apply (whole_Z 0)]. Qed.

Lemma whole_positive q : whole q -> 0 < q -> 1 <= q.
Proof. intros [n ->]. rewrite <- (Zlt_Qlt 0), <- (Zle_Qle 1). lia. Qed.

Lemma whole_below q n : whole q -> q < inject_Z n -> q <= inject_Z n - 1.
Proof.
  intros [m ->]. rewrite <- Zlt_Qlt. intros H.
  assert (L : (m + 1 <= n)%Z) by lia. rewrite Zle_Qle in L. push_Z. lra.
Qed.

(** * Arithmetic to run *)

Definition is_whole (q : Q) : bool := Qeq_bool q (inject_Z (Qfloor q)).

Lemma is_whole_sound q : is_whole q = true -> whole q.
Proof. exists (Qfloor q). now apply Qeq_bool_iff. Qed.

Definition less (p q : Q) : bool := negb (Qle_bool q p).

Lemma less_iff p q : less p q = true <-> p < q.
Proof. unfold less. rewrite negb_true_iff, <- not_true_iff_false, Qle_bool_iff. lra. Qed.

(** Addition in lowest terms: [Qplus] alone would multiply all the denominators of a sum. *)
Definition add (p q : Q) : Q :=
  let s := p + q in
  if (Qden s =? 1)%positive then s
  else let g := Z.gcd (Qnum s) (QDen s) in (Qnum s / g)%Z # Z.to_pos (QDen s / g).

Lemma add_eq p q : add p q == p + q.
Proof.
  unfold add. destruct (p + q) as [n d]. destruct (_ =? _)%positive; [easy|].
  unfold Qeq. cbn [Qnum Qden].
  destruct (Z.gcd_divide_l n (Zpos d)) as [a A], (Z.gcd_divide_r n (Zpos d)) as [b B].
  pose proof (Z.gcd_nonneg n (Zpos d)). revert A B H. generalize (Z.gcd n (Zpos d)).
  intros g -> B H. rewrite B, !Z.div_mul, Z2Pos.id by nia. ring.
Qed.

Definition total {A} (f : A -> Q) (items : list A) : Q :=
  fold_left (fun s a => add s (f a)) items 0.

Lemma total_eq {A} (f : A -> Q) l : total f l == sum f l.
Proof.
  unfold total. induction l using rev_ind; [easy|].
  rewrite fold_left_app, sum_app. simpl. rewrite add_eq. lra.
Qed.
