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
  Context {State : Type} (next : State -> Z -> reading State) (f : file).

  (** Take up to [n] more bytes. The state is how many have been taken, and the result so far. *)
  Fixpoint advance (n : nat) (place : Z) (now : reading State) : Z * reading State :=
    match n, now with
    | S n, Read s =>
        if place <? file_size f then advance n (place + 1) (next s (byte_at f place))
        else (place, now)
    | _, _ => (place, now)
    end.

  (** Counting in [Z] is slow, so it is blocks of bytes that are counted. *)
  Definition block : nat := 256.
  Definition run_file (s : State) : Z * reading State :=
    Z.iter (file_size f / 256 + 1) (fun now => advance block (fst now) (snd now)) (0, Read s).

  Lemma advance_add m n : forall place now,
    advance (m + n) place now = advance n (fst (advance m place now)) (snd (advance m place now)).
  Proof.
    induction m as [|m IH]; intros place now; [easy|]. cbn [Nat.add advance].
    destruct now; [|now destruct n]. destruct (place <? _) eqn:More; [apply IH|].
    destruct n; simpl; now rewrite ?More.
  Qed.

  Lemma advance_to_the_end n : forall place s, let left := (Z.to_nat (file_size f) - place)%nat in
    (left <= n)%nat ->
    snd (advance n (Z.of_nat place) (Read s))
    = run next s (map (fun i => byte_at f (Z.of_nat i)) (seq place left)).
  Proof.
    induction n as [|n IH]; intros place s left Enough; [now replace left with 0%nat by lia|].
    cbn [advance]. destruct (Z.ltb_spec (Z.of_nat place) (file_size f));
      [|now replace left with 0%nat by lia].
    replace left with (1 + (Z.to_nat (file_size f) - (1 + place)))%nat by lia.
    replace (Z.of_nat place + 1) with (Z.of_nat (1 + place)) by lia. cbn [Nat.add seq map run].
    destruct (next s _); [apply IH; lia|now destruct n].
  Qed.

  Lemma run_file_eq s : snd (run_file s) = run next s (bytes_of f).
  Proof.
    unfold run_file. set (blocks := _ + 1).
    replace (Z.iter _ _ _) with (advance (Z.to_nat blocks * block) 0 (Read s)).
    - rewrite (advance_to_the_end _ 0); [now rewrite Nat.sub_0_r|].
      unfold block, blocks. Z.div_mod_to_equations. lia.
    - generalize block. intros size. destruct blocks as [|p|]; [easy| |easy].
      cbn [Z.iter Z.to_nat]. rewrite Pos2Nat.inj_iter. induction (Pos.to_nat p) as [|k IH]; [easy|].
      rewrite Nat.mul_succ_l, advance_add, IH. easy.
  Qed.
End File.
