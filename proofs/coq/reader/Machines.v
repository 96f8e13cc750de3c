(** The parser is three machines in a row: bytes to characters, characters to tokens, and tokens
    to a value. Each takes one item at a time and hands on what it completes. So the file is never
    held as a list, and the stack does not grow. *)

From Coq Require Export Lia.
From Outerpaths Require Export JsonSpec.
Local Open Scope Z_scope.

(** Take apart a hypothesis that a chain of readings succeeded. *)
Ltac read_steps H :=
  repeat match type of H with
  | match ?first with Read _ => _ | Malformed _ => _ end = Read _ =>
      let E := fresh "Step" in destruct first eqn:E; [|discriminate H]
  end.

Lemma same_text_iff a b : same_text a b = true <-> a = b.
Proof.
  revert b. induction a as [|x a IH]; intros [|y b]; try easy. simpl.
  rewrite andb_true_iff, Z.eqb_eq, IH. split; [now intros [-> ->]|now intros [= -> ->]].
Qed.

Lemma rev'_eq {A} (l : list A) : rev' l = rev l.
Proof. symmetry. apply rev_alt. Qed.

Section Machine.
  Context {S A : Type} (next : S -> A -> reading S).

  Fixpoint run (s : S) (items : list A) : reading S :=
    match items with [] => Read s | a :: rest => s <- next s a ;; run s rest end.

  Lemma run_app s l m : run s (l ++ m) = (s <- run s l ;; run s m).
  Proof. revert s. induction l as [|a l IH]; intros s; simpl; [|destruct (next s a)]; auto. Qed.
End Machine.

(** The first [n] bytes of a file, or all of them if it has fewer. *)
Definition first_bytes (n : Z) (f : file) : list Z :=
  bytes_of {| file_size := Z.min n (file_size f); byte_at := byte_at f |}.

Lemma first_bytes_eq n f : first_bytes n f = firstn (Z.to_nat n) (bytes_of f).
Proof.
  unfold first_bytes, bytes_of. simpl. rewrite firstn_map, Z2Nat.inj_min. f_equal.
  generalize (Z.to_nat (file_size f)) 0%nat. induction (Z.to_nat n) as [|k IH]; [easy|].
  intros [|m] start; simpl; now rewrite ?IH.
Qed.

Section File.
  Context {S : Type} (next : S -> Z -> reading S) (f : file).

  Definition advance (now : Z * reading S) : Z * reading S :=
    match now with (place, Read s) => (place + 1, next s (byte_at f place)) | _ => now end.

  (** How many bytes were taken, and the result. *)
  Definition run_file (s : S) : Z * reading S := Z.iter (file_size f) advance (0, Read s).

  Lemma run_file_eq s : snd (run_file s) = run next s (bytes_of f).
  Proof.
    unfold run_file, bytes_of.
    replace (Z.iter _ _ _) with (nat_rect _ (0, Read s) (fun _ => advance) (Z.to_nat (file_size f)))
      by (destruct (file_size f); simpl; now rewrite ?Pos2Nat.inj_iter).
    set (after := nat_rect _ _ _). set (bytes n := map (fun i => byte_at f (Z.of_nat i)) (seq 0 n)).
    enough (All : forall n, snd (after n) = run next s (bytes n) /\
                            forall s', snd (after n) = Read s' -> fst (after n) = Z.of_nat n)
      by apply All.
    induction n as [|n [Same Place]]; [easy|]. unfold bytes in *.
    rewrite seq_S, map_app, run_app, <- Same, Nat2Z.inj_succ. simpl.
    destruct (after n) as [place [now|]]; [|easy]. simpl in *. rewrite (Place now) by easy.
    split; [now destruct (next _ _)|lia].
  Qed.
End File.
