(** The specification of files and reports is not empty, and does not allow everything. *)

From Outerpaths Require Import Soundness.
From Outerpaths Require Examples.
Local Open Scope Z_scope.

Lemma by_parsing {A} (read : json -> reading A) bytes a :
  denotes read bytes a <-> (j <- parse_file (file_of bytes) ;; read j) = Read a.
Proof. now rewrite <- reading_is_found, bytes_of_file_of. Qed.

(** JSON's quotes would have to be doubled, so the examples have single ones in their place. *)
Definition written (s : string) : list Z := map (fun c => if c =? code "'" then quote else c) s.
Definition has_no_reading {A} (read : json -> reading A) (bytes : list Z) : Prop :=
  forall a, ~ denotes read bytes a.

Ltac has_reading := apply by_parsing; vm_compute; reflexivity.
Ltac has_none := intros ? H%by_parsing; vm_compute in H; discriminate H.

(** * Texts and numbers *)

Theorem digits_are_decimal :
  forall t c, from_digits (t ++ [c]) = 10 * from_digits t + (c - code "0").
Proof.
  intros t c. unfold from_digits. rewrite fold_left_app.
  destruct (fold_left with_digit t _) as [[high scale] low]. cbn [fold_left with_digit].
  destruct (_ <? _); ring.
Qed.

Example three_spellings_of_one_id :
  Forall (fun bytes => denotes an_id bytes (Text [0xD83D; 0xDE00]))
    [[quote; 0xF0; 0x9F; 0x98; 0x80; quote]; written "'\ud83d\uDE00'";
     [0xFF; 0xFE; quote; 0; 0x3D; 0xD8; 0x00; 0xDE; quote; 0]].
Proof. repeat (apply Forall_cons; [has_reading|]). constructor. Qed.

Example four_spellings_of_one_number :
  Forall (fun s => denotes a_number (written s) (-7 # 2))
    ["-3.5"; "-35e-1"; "'-14/4'"; " '-03.50' "].
Proof. repeat (apply Forall_cons; [has_reading|]). constructor. Qed.

Example these_are_not_json :
  Forall (has_no_reading Read)
    ([quote; 0xC0; 0xAF; quote] :: [quote; 0xED; 0xA0; 0x80; quote] ::
     map written [""; "01"; "1 2"; "+1"; "1."; "NaN"; "[1,]"; "'\x'"; "{'a': 1, '\u0061': 1}"]).
Proof. repeat (apply Forall_cons; [has_none|]). constructor. Qed.

Example these_are_no_numbers :
  Forall (has_no_reading a_number) (map written ["true"; "'1/0'"; "'1/-2'"; "'.5'"; "1e1001"]).
Proof. repeat (apply Forall_cons; [has_none|]). constructor. Qed.

Example figures_are_read_back :
  let some := [0; 1; -9; 10; 100 # 7; -1 # 1000; 18446744073709551616 # 3]%Q in
  map (fun q => rational (figure q)) some = map Read some.
Proof. reflexivity. Qed.

(** * A whole certificate *)

Definition earning_file (v : string) : list Z := written
  ("{'format': 'outerpaths-certificate/1', " ++
   "'instance': {'edges': [{'source': 1, 'target': 'b'}], " ++
   "'requests': [{'source': 'b', 'target': 1, 'weight': 2.5}]}, " ++
   "'routing': {'problem': 'edp', 'paths': [{'request': 0, 'nodes': [1, 'b']}], 'value': " ++
   v ++ "}}")%string.

Definition no_help := {| hints_on _ := Examples.square_hints; witness_in _ _ _ _ _ := NoWitness |}.
Definition requiring (names : list string) : options :=
  {| restricted_to := unrestricted; to_minimize := None; claims_required := names;
     ratio_asked := None; numbers_asked := []; numbers_problem := edp; numbers_all_or_none := false;
     in_json := false; with_instance := false |}.

Example a_true_claim_is_accepted :
  outercheck no_help (requiring ["all-routed"]) "plan" (file_of (earning_file "'5/2'")) None
  = (0, map text_of ["ACCEPTED plan: 2 nodes, 1 edge, 1 request";
                     "  routing: the paths are a valid edp solution that earns 5/2";
                     "  edp: no unit is split between paths";
                     "  all-routed: the routing serves every request in full"]).
Proof. vm_compute. reflexivity. Qed.

(** No checker could be justified in accepting this file, as its one unit earns less than 3. *)
Example accepting_a_false_claim_is_not_justified o a l :
  ~ justified o (earning_file "3") None {| its_outcome := Accept a; instance_read := l |}.
Proof.
  destruct l as [l|]; [|intros Never; now apply (Never a)].
  intros (c & Reading%by_parsing & _ & Right). destruct (Right a eq_refl) as (number & G & Facts).
  assert (Asked : exists ends paths, listed_requests (its_listing c) = [(ends, 5 # 2, 1)] /\
                                     In ("routing", PathsEarn edp paths 3) (its_statements c)).
  { destruct (needs_lengths o); vm_compute in Reading; injection Reading as <-; simpl; eauto. }
  clear Reading. destruct Asked as (ends & paths & Asked & Stated).
  destruct (instance_is_the_files _ _ _ _ _ _ Facts) as [(_ & _ & _ & _ & Requests) _].
  apply (every_statement_is_true _ _ _ _ _ _ Facts) in Stated as (x & States & Holds).
  inversion States; subst. destruct Holds as [[(Same & Each & _) _] Value].
  rewrite Requests, Asked in Same. destruct (all_rounds F) as [|[r flows] []]; try easy.
  injection Same as ->. destruct (Each _ flows (or_introl eq_refl)) as (_ & _ & Most).
  unfold value in Value. simpl in *. change (inject_Z 1) with 1%Q in Most. lra.
Qed.
