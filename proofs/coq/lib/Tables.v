(** Two ways to look things up: tables that hints supply, and tallies that the checks build. *)

From Outerpaths Require Export Sums.
From Outerpaths Require Import Stores.

(** A search tree. No proof relies on its order: whatever it holds, [lookup] is some function. *)
Inductive table (A : Type) :=
  Empty | Entry (below : table A) (key : positive) (a : A) (above : table A).
Arguments Empty {A}.
Arguments Entry {A}.

Fixpoint lookup {A} (default : A) (t : table A) (k : positive) : A :=
  match t with
  | Empty => default
  | Entry below key a above =>
      match (k ?= key)%positive with
      | Lt => lookup default below k
      | Eq => a
      | Gt => lookup default above k
      end
  end.

Definition member : table bool -> positive -> bool := lookup false.

(** * Tallies: sums by key *)

Definition sums := store Q.

Definition get (t : sums) (k : positive) : Q := fetch 0 t (Zpos k).

Definition tally {A} (key : A -> positive) (f : A -> Q) (items : list A) : sums :=
  collect (fun a => Zpos (key a)) (fun s a => add s (f a)) 0 items.

Lemma get_tally {A} key (f : A -> Q) l k :
  get (tally key f l) k == sum (fun a => if (key a =? k)%positive then f a else 0) l.
Proof. unfold get, tally. rewrite fetch_collect, <- sum_filter. apply (total_eq f). Qed.

Definition occurrences (keys : list positive) : sums := tally (fun k => k) (fun _ => 1) keys.
Definition occurs (t : sums) (k : positive) : bool := less 0 (get t k).

Lemma occurs_sound keys k : occurs (occurrences keys) k = true -> In k keys.
Proof.
  unfold occurs, occurrences. rewrite less_iff, get_tally. intros (a & I & H)%sum_pos_witness.
  destruct (Pos.eqb_spec a k) as [<-|]; [easy|lra].
Qed.

Definition included (these those : list positive) : bool :=
  forallb (occurs (occurrences those)) these.

Lemma included_sound these those : included these those = true -> incl these those.
Proof. intros H v I. apply occurs_sound, (checked H I). Qed.

Definition distinct (keys : list positive) : bool :=
  let t := occurrences keys in forallb (fun k => Qle_bool (get t k) 1) keys.

Lemma distinct_sound keys : distinct keys = true -> NoDup keys.
Proof.
  intros H. apply (NoDup_count_occ' Pos.eq_dec). intros k I.
  apply (checked H) in I as Once. unfold occurrences in Once.
  rewrite Qle_bool_iff, get_tally in Once.
  assert (E : sum (fun a => if (a =? k)%positive then 1 else 0) keys
              == inject_Z (Z.of_nat (count_occ Pos.eq_dec keys k))).
  { clear. induction keys as [|a keys IH]; [easy|]. cbn [sum fold_right count_occ].
    unfold sum in IH.
    destruct (Pos.eqb_spec a k), (Pos.eq_dec a k); try easy; rewrite ?Nat2Z.inj_succ;
      unfold Z.succ; push_Z; lra. }
  rewrite E, <- (Zle_Qle _ 1) in Once. apply (count_occ_In Pos.eq_dec) in I. lia.
Qed.
