(** The functions of Coq's List whose stack grows with the list, as loops. The command runs these
    in their place, since a browser's stack is small. *)

From Coq Require Import List.
Import ListNotations.

Definition rev {A} (l : list A) : list A := rev_append l [].
Definition app {A} (l m : list A) : list A := if m then l else rev_append (rev l) m.
Definition fold_right {A B} (f : B -> A -> A) (start : A) (l : list B) : A :=
  fold_left (fun a b => f b a) (rev l) start.

Theorem rev_same A (l : list A) : rev l = List.rev l.
Proof. symmetry. apply rev_alt. Qed.

Theorem app_same A (l m : list A) : app l m = l ++ m.
Proof.
  unfold app. rewrite rev_append_rev, rev_same, rev_involutive. destruct m; now rewrite ?app_nil_r.
Qed.

Theorem fold_right_same A B (f : B -> A -> A) start l :
  fold_right f start l = List.fold_right f start l.
Proof. unfold fold_right. now rewrite <- fold_left_rev_right, rev_same, rev_involutive. Qed.

(** Each loop keeps what is [done], the latest first. *)

Fixpoint map_onto {A B} (f : A -> B) (done : list B) (l : list A) : list B :=
  match l with [] => rev done | a :: rest => map_onto f (f a :: done) rest end.
Definition map {A B} (f : A -> B) (l : list A) : list B := map_onto f [] l.

Fixpoint flat_map_onto {A B} (f : A -> list B) (done : list B) (l : list A) : list B :=
  match l with [] => rev done | a :: rest => flat_map_onto f (rev_append (f a) done) rest end.
Definition flat_map {A B} (f : A -> list B) (l : list A) : list B := flat_map_onto f [] l.
Definition concat {A} (lists : list (list A)) : list A := flat_map (fun l => l) lists.

Fixpoint filter_onto {A} (test : A -> bool) (done l : list A) : list A :=
  match l with
  | [] => rev done
  | a :: rest => filter_onto test (if test a then a :: done else done) rest
  end.
Definition filter {A} (test : A -> bool) (l : list A) : list A := filter_onto test [] l.

Definition partition {A} (test : A -> bool) (l : list A) : list A * list A :=
  fold_right (fun a '(yes, no) => if test a then (a :: yes, no) else (yes, a :: no)) ([], []) l.

Fixpoint combine_onto {A B} (done : list (A * B)) (l : list A) (m : list B) : list (A * B) :=
  match l, m with a :: l, b :: m => combine_onto ((a, b) :: done) l m | _, _ => rev done end.
Definition combine {A B} (l : list A) (m : list B) : list (A * B) := combine_onto [] l m.

Definition removelast {A} (l : list A) : list A := rev (tl (rev l)).

Theorem map_same A B (f : A -> B) l : map f l = List.map f l.
Proof.
  enough (H : forall done, map_onto f done l = rev_append done (List.map f l)) by apply H.
  induction l as [|a l IH]; intros done; [easy|apply IH].
Qed.

Theorem flat_map_same A B (f : A -> list B) l : flat_map f l = List.flat_map f l.
Proof.
  enough (H : forall done, flat_map_onto f done l = rev_append done (List.flat_map f l)) by apply H.
  induction l as [|a l IH]; intros done; [easy|]. simpl.
  now rewrite IH, !rev_append_rev, rev_app_distr, rev_involutive, app_assoc.
Qed.

Theorem concat_same A (lists : list (list A)) : concat lists = List.concat lists.
Proof. unfold concat. now rewrite flat_map_same, flat_map_concat_map, map_id. Qed.

Theorem filter_same A (test : A -> bool) l : filter test l = List.filter test l.
Proof.
  enough (H : forall done, filter_onto test done l = rev_append done (List.filter test l))
    by apply H.
  induction l as [|a l IH]; intros done; [easy|]. simpl. destruct (test a); apply IH.
Qed.

Theorem partition_same A (test : A -> bool) l : partition test l = List.partition test l.
Proof.
  unfold partition. rewrite fold_right_same. induction l as [|a l IH]; simpl; now rewrite ?IH.
Qed.

Theorem combine_same A B (l : list A) (m : list B) : combine l m = List.combine l m.
Proof.
  enough (H : forall done, combine_onto done l m = rev_append done (List.combine l m)) by apply H.
  revert m. induction l as [|a l IH]; intros [|b m] done; try easy. apply IH.
Qed.

Theorem removelast_same A (l : list A) : removelast l = List.removelast l.
Proof.
  unfold removelast. rewrite !rev_same. destruct l using rev_ind; [easy|].
  rewrite rev_unit, removelast_last. apply rev_involutive.
Qed.
