(** From characters to tokens. *)

From Outerpaths Require Export Machines.
Local Open Scope Z_scope.

Fixpoint entry_for {A} (c : Z) (table : list (Z * A)) : option A :=
  match table with [] => None | (d, a) :: rest => if c =? d then Some a else entry_for c rest end.

Lemma entry_for_listed {A} c (table : list (Z * A)) a : entry_for c table = Some a ->
  In (c, a) table.
Proof.
  induction table as [|[d b] table IH]; [easy|]. simpl.
  destruct (Z.eqb_spec c d) as [->|]; [intros [= ->]|]; auto.
Qed.

(** The units of [written], if it is one whole character of a string. *)
Definition units_of (written : text) : option text :=
  match written with
  | [c] =>
      if (code " " <=? c) && negb (c =? quote) && negb (c =? backslash)
      then Some (utf16_units c) else None
  | [first; c] =>
      if first =? backslash then option_map (fun u => [u]) (entry_for c escapes) else None
  | [first; u; a; b; c; d] =>
      match (first =? backslash) && (u =? code "u"), map hex_digit [a; b; c; d] with
      | true, [Some a; Some b; Some c; Some d] => Some [4096 * a + 256 * b + 16 * c + d]
      | _, _ => None
      end
  | _ => None
  end.

Lemma units_of_sound written units : units_of written = Some units -> character written units.
Proof.
  destruct written as [|first [|u [|a [|b [|c [|d []]]]]]]; try easy; unfold units_of.
  - destruct (Z.leb_spec (code " ") first), (Z.eqb_spec first quote), (Z.eqb_spec first backslash);
      try easy. intros [= <-]. now constructor.
  - destruct (Z.eqb_spec first backslash) as [->|]; [|easy].
    destruct (entry_for u escapes) eqn:Entry; [|easy]. intros [= <-].
    now apply escaped, entry_for_listed.
  - destruct (Z.eqb_spec first backslash) as [->|], (Z.eqb_spec u (code "u")) as [->|]; try easy.
    cbn [andb]. destruct (map _ _) as [|[] [|[] [|[] [|[] []]]]] eqn:Hex; try easy.
    intros [= <-]. now apply by_number.
Qed.

Definition is_space (c : Z) : bool :=
  (c =? code " ") || (c <? code " ") && existsb (Z.eqb c) spaces.

Lemma is_space_sound c : is_space c = true -> In c spaces.
Proof.
  intros [->%Z.eqb_eq|[_ (d & ? & ->%Z.eqb_eq)%existsb_exists]%andb_prop]%orb_prop; [now left|easy].
Qed.

(** What is [seen] is kept backwards. [escape] is the start of a character that is not complete. *)
Inductive lexing := Between | InWord (seen : text) | InString (seen escape : text).

Section Lexer.
  Context {S : Type} (emit : S -> token -> reading S).

  Definition start_token (s : S) (c : Z) : reading (lexing * S) :=
    if c =? quote then Read (InString [] [], s)
    else if is_space c then Read (Between, s)
    else match entry_for c marks with
         | Some k => s <- emit s k ;; Read (Between, s)
         | None => if in_word c then Read (InWord [c], s) else not_json
         end.

  Definition end_word (seen : text) (s : S) : reading S := a <- word (rev' seen) ;; emit s (Word a).

  Definition extend_string (seen written : text) : reading lexing :=
    match units_of written with
    | Some units => Read (InString (rev_append units seen) [])
    | None =>
        if (hd 0 written =? backslash) && (length written <? 6)%nat
        then Read (InString seen written) else not_json
    end.

  Definition take_character (now : lexing * S) (c : Z) : reading (lexing * S) :=
    let (state, s) := now in
    match state with
    | Between => start_token s c
    | InWord seen =>
        if in_word c then Read (InWord (c :: seen), s) else s <- end_word seen s ;; start_token s c
    | InString seen escape =>
        if (if escape then c =? quote else false)
        then s <- emit s (Word (Text (rev' seen))) ;; Read (Between, s)
        else state <- extend_string seen (escape ++ [c]) ;; Read (state, s)
    end.

  Definition end_of_text (now : lexing * S) : reading S :=
    match now with
    | (Between, s) => Read s
    | (InWord seen, s) => end_word seen s
    | (InString _ _, _) => Malformed "not JSON: the file ends inside a string"
    end.

  Definition lex (now : lexing * S) (t : text) : reading S :=
    last <- run take_character now t ;; end_of_text last.

  Lemma lex_cons now c t : lex now (c :: t) = (now <- take_character now c ;; lex now t).
  Proof. unfold lex. simpl. now destruct (take_character now c). Qed.

  (** * Soundness *)

  (** [found] are the tokens that are still to come, if [t] follows in this state. *)
  Definition remaining (state : lexing) (t : text) (found : list token) : Prop :=
    match state with
    | Between => tokens t found
    | InWord seen => forallb in_word (rev seen) = true -> tokens (rev seen ++ t) found
    | InString seen escape =>
        exists written meant rest more,
          escape ++ t = concat written ++ quote :: rest /\ Forall2 character written meant /\
          tokens rest more /\ found = Word (Text (rev seen ++ concat meant)) :: more
    end.

  Definition is_sound_on (t : text) (state : lexing) : Prop := forall s s',
    lex (state, s) t = Read s' ->
      exists found, remaining state t found /\ run emit s found = Read s'.

  Lemma sound_between c t : (forall state, is_sound_on t state) -> is_sound_on (c :: t) Between.
  Proof.
    intros IH s s'. rewrite lex_cons. cbn [take_character remaining]. unfold start_token.
    destruct (Z.eqb_spec c quote) as [->|_]; [|destruct (is_space c) eqn:Space].
    - intros (found & (written & meant & rest & more & Text & ? & ? & ->) & Run)%IH.
      eexists. split; [|exact Run]. simpl in Text. rewrite Text. now constructor.
    - intros (found & ? & ?)%IH. apply is_space_sound in Space.
      exists found. split; [now apply a_space|easy].
    - destruct (entry_for c marks) as [k|] eqn:Mark.
      + destruct (emit s k) eqn:Emit; [|easy]. intros (found & ? & ?)%IH. exists (k :: found).
        split; [auto using a_mark, entry_for_listed|]. simpl. now rewrite Emit.
      + destruct (in_word c) eqn:Letter; [|easy]. intros (found & Tokens & ?)%IH. exists found.
        split; [|easy]. apply Tokens. simpl. now rewrite Letter.
  Qed.

  Lemma sound_after_word t seen s s' : is_sound_on t Between -> in_word (hd 0 t) = false ->
    (s <- end_word seen s ;; lex (Between, s) t) = Read s' ->
    exists found, remaining (InWord seen) t found /\ run emit s found = Read s'.
  Proof.
    intros Sound Ends. unfold end_word. rewrite rev'_eq.
    destruct (word _) as [a|] eqn:Atom; [|easy].
    destruct (emit s _) eqn:Emit; [|easy]. intros (found & ? & ?)%Sound. exists (Word a :: found).
    split; [intros ?; now apply a_word|]. simpl. now rewrite Emit.
  Qed.

  Lemma sound_in_string c t seen escape :
    (forall state, is_sound_on t state) -> is_sound_on (c :: t) (InString seen escape).
  Proof.
    intros IH s s'. rewrite lex_cons. cbn [take_character remaining].
    destruct (if escape then _ else _) eqn:Closes.
    - destruct escape; [|easy]. apply Z.eqb_eq in Closes as ->. rewrite rev'_eq.
      destruct (emit s _) eqn:Emit; [|easy]. intros (found & ? & ?)%IH.
      exists (Word (Text (rev seen)) :: found). split; [|simpl; now rewrite Emit].
      exists [], [], t, found. simpl. now rewrite app_nil_r.
    - change (c :: t) with ([c] ++ t). rewrite app_assoc. unfold extend_string.
      destruct (units_of _) as [units|] eqn:Units; [|destruct (_ && _); [apply IH|easy]].
      intros (found & (written & meant & rest & more & Text & ? & ? & ->) & Run)%IH.
      eexists. split; [|exact Run].
      exists ((escape ++ [c]) :: written), (units :: meant), rest, more.
      simpl in *. rewrite Text, rev_append_rev, rev_app_distr, rev_involutive, <- !app_assoc.
      auto using units_of_sound.
  Qed.

  Lemma lexer_sound t : forall state, is_sound_on t state.
  Proof.
    assert (AtEnd : is_sound_on [] Between).
    { intros s s' [= <-]. exists []. split; constructor. }
    induction t as [|c t IH]; intros [|seen|seen escape];
      auto using sound_between, sound_in_string; intros s s' H; [| easy |].
    - apply sound_after_word; auto. change (end_word seen s = Read s') in H. now rewrite H.
    - rewrite lex_cons in H. cbn [take_character] in H. destruct (in_word c) eqn:Letter.
      + apply IH in H as (found & Tokens & ?). exists found. split; [|easy]. intros Letters.
        simpl in Tokens. rewrite <- app_assoc, forallb_app, Letters in Tokens.
        apply Tokens. simpl. now rewrite Letter.
      + apply sound_after_word; auto using sound_between.
        destruct (end_word seen s); [|easy]. now rewrite lex_cons.
  Qed.

  (** * Completeness *)

  Lemma starts_word s c : in_word c = true -> start_token s c = Read (InWord [c], s).
  Proof.
    intros Letter. unfold start_token. rewrite Letter. cbn [marks entry_for].
    destruct (is_space c) eqn:Space.
    { apply is_space_sound in Space. repeat destruct Space as [<-|Space]; easy. }
    now repeat match goal with
               | |- context [c =? ?d] => destruct (Z.eqb_spec c d) as [->|_]; [easy|]
               end.
  Qed.

  Lemma lexes_word rest s w :
    in_word (hd 0 rest) = false -> forallb in_word w = true -> forall seen,
    lex (InWord seen, s) (w ++ rest) = (s <- end_word (rev w ++ seen) s ;; lex (Between, s) rest).
  Proof.
    intros Ends. induction w as [|c w IH]; intros Letters seen; simpl.
    - destruct rest as [|c rest]; [unfold lex; simpl; now destruct (end_word seen s)|].
      rewrite lex_cons. simpl in *. rewrite Ends. destruct (end_word seen s); now rewrite ?lex_cons.
    - apply andb_prop in Letters as [Letter Letters]. rewrite lex_cons. simpl.
      now rewrite Letter, IH, <- app_assoc.
  Qed.

  Lemma lexes_character written units seen s rest : character written units ->
    lex (InString seen [], s) (written ++ rest) = lex (InString (rev_append units seen) [], s) rest.
  Proof.
    intros Character. unfold lex. rewrite run_app.
    enough (run take_character (InString seen [], s) written
            = Read (InString (rev_append units seen) [], s)) as -> by easy.
    destruct Character as [c Printable%Z.leb_le Quote%Z.eqb_neq Slash%Z.eqb_neq|c u Listed|].
    - cbn [run take_character app]. unfold extend_string, units_of. change (code " ") with 32.
      now rewrite Printable, Quote, Slash.
    - repeat destruct Listed as [[= <- <-]|Listed]; easy.
    - set (whole := [backslash; _; _; _; _; _]).
      change (run _ _ _)
        with (now <- (state <- extend_string seen whole ;; Read (state, s)) ;; Read now).
      unfold extend_string, units_of, whole. now rewrite H.
  Qed.

  Lemma lexes_string written meant s rest : Forall2 character written meant -> forall seen,
    lex (InString seen [], s) (concat written ++ quote :: rest)
    = (s <- emit s (Word (Text (rev seen ++ concat meant))) ;; lex (Between, s) rest).
  Proof.
    induction 1 as [|one units written meant Character _ IH]; intros seen; simpl concat.
    - simpl app. rewrite lex_cons, app_nil_r. simpl. rewrite rev'_eq. now destruct (emit s _).
    - rewrite <- app_assoc, (lexes_character _ units), IH by easy.
      now rewrite rev_append_rev, rev_app_distr, rev_involutive, <- app_assoc.
  Qed.

  Lemma lexer_complete t found : tokens t found -> forall s, lex (Between, s) t = run emit s found.
  Proof.
    induction 1 as [|c rest more Space _ IH|c k rest more Mark _ IH
                    |w a rest more Letters Ends Atom _ IH
                    |written meant rest more Characters _ IH]; intros s.
    - easy.
    - rewrite lex_cons. repeat destruct Space as [<-|Space]; try apply IH. easy.
    - rewrite lex_cons. repeat destruct Mark as [[= <- <-]|Mark]; try easy;
        simpl; unfold start_token; simpl; destruct (emit s _); auto.
    - destruct w as [|c w]; [easy|]. apply andb_prop in Letters as [Letter Letters].
      simpl app. rewrite lex_cons. simpl. rewrite starts_word, lexes_word by easy.
      unfold end_word. rewrite rev'_eq, rev_app_distr, rev_involutive. simpl app. rewrite Atom.
      destruct (emit s _); auto.
    - rewrite lex_cons. simpl. rewrite (lexes_string _ meant) by easy. simpl.
      destruct (emit s _); auto.
  Qed.
End Lexer.

(** So a text without a byte-order mark cannot be taken for one with it. *)
Lemma starts_with_ascii t found : tokens t found -> hd 0 t < 0x80.
Proof.
  destruct 1 as [|c ? ? Space|c ? ? ? Mark|[|c w] ? ? ? Letters|]; try easy.
  - repeat destruct Space as [<-|Space]; easy.
  - repeat destruct Mark as [[= <- _]|Mark]; easy.
  - apply andb_prop in Letters as [Letter _]. simpl. revert Letter.
    unfold in_word, is_digit, within, among.
    rewrite !orb_true_iff, !andb_true_iff, !Z.leb_le, !Z.eqb_eq. cbv [code]. simpl. lia.
Qed.
