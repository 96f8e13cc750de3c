(** The parser, and the theorem that it returns the one JSON value that a file denotes. *)

From Outerpaths Require Export Encodings Lexer Values.
Local Open Scope Z_scope.

Definition without_first (n : Z) (f : file) : file :=
  {| file_size := file_size f - n; byte_at i := byte_at f (n + i) |}.

Definition starts_with (mark : list Z) (f : file) : bool :=
  same_text (first_bytes (Zlength mark) f) mark.

Definition end_of_tokens (last : parsing) : reading json :=
  match last with
  | (AfterValue j, []) => _ <- check_regular 100 j ;; Read j
  | (AValue, []) => Malformed "not JSON: the file is empty"
  | _ => Malformed "not JSON: the file ends too soon"
  end.

(** Unfolding a hundred levels would take for ever. *)
Local Opaque regular check_regular.

Section Parser.
  (** For messages: how to name a byte by its place. *)
  Variable at_byte : Z -> text.

  Definition parse_after (mark : list Z) (decode : list Z -> option Z) (f : file) : reading json :=
    let machine := take_byte decode (take_character take_token) in
    let start := ([], (Between, (AValue, []))) in
    let (taken, result) := run_file machine (without_first (Zlength mark) f) start in
    match result with
    | Read ([], now) => last <- end_of_text take_token now ;; end_of_tokens last
    | Read _ => not_unicode
    | Malformed reason => Malformed (reason ++ at_byte (Zlength mark + taken - 1))
    end.

  Definition parse (f : file) : reading json :=
    if starts_with [0xEF; 0xBB; 0xBF] f then parse_after [0xEF; 0xBB; 0xBF] from_utf8 f
    else if starts_with [0xFF; 0xFE] f then parse_after [0xFF; 0xFE] from_utf16le f
    else if starts_with [0xFE; 0xFF] f then parse_after [0xFE; 0xFF] from_utf16be f
    else parse_after [] from_utf8 f.

  Lemma without_first_eq n f : bytes_of (without_first (Z.of_nat n) f) = skipn n (bytes_of f).
  Proof.
    unfold bytes_of. simpl. rewrite skipn_map, Z2Nat.inj_sub, Nat2Z.id by lia.
    assert (Skip :
      forall size start, skipn n (seq start size) = map (plus n) (seq start (size - n))).
    { induction n as [|n IH]; intros size start; [now rewrite Nat.sub_0_r, map_id|].
      destruct size; [easy|]. simpl. rewrite IH, <- seq_shift, map_map. apply map_ext. lia. }
    rewrite Skip, map_map. apply map_ext. intros i. f_equal. lia.
  Qed.

  Lemma starts_with_iff mark f :
    starts_with mark f = true <-> firstn (length mark) (bytes_of f) = mark.
  Proof.
    unfold starts_with. now rewrite same_text_iff, first_bytes_eq, Zlength_correct, Nat2Z.id.
  Qed.

  Lemma parse_after_iff {encode decode} mark f j : inverts encode decode ->
    parse_after mark decode f = Read j <->
    exists t, Forall is_scalar t /\ skipn (length mark) (bytes_of f) = flat_map encode t /\
              tokens t (tokens_of j) /\ regular 100 j.
  Proof.
    intros Inverts. unfold parse_after. cbv zeta. rewrite (surjective_pairing (run_file _ _ _)).
    rewrite run_file_eq, Zlength_correct, without_first_eq. split.
    - destruct (run _ _ _) as [[[] now]|] eqn:Run; try easy. intros H. read_steps H.
      unfold end_of_tokens in H. destruct a as [[| | | | |j'] []].
      1-10, 12: discriminate H. read_steps H.
      destruct a. injection H as ->.
      apply (decoder_sound _ _ Inverts) in Run as (t & Scalars & Bytes & Run). exists t.
      edestruct (lexer_sound take_token t Between) as (found & Tokens & Value%values_sound).
      { unfold lex. rewrite Run. exact Step. }
      rewrite <- Value, <- check_regular_iff. auto.
    - intros (t & Scalars & -> & Tokens & Regular). rewrite (decoder_complete _ _ Inverts) by easy.
      apply (lexer_complete take_token) with (s := (AValue, [])) in Tokens.
      rewrite <- (app_nil_r (tokens_of j)), (values_complete _ _ Regular) in Tokens.
      unfold lex in Tokens. destruct (run (take_character _) _ t); [|easy]. rewrite Tokens.
      apply check_regular_iff in Regular. cbn [run end_of_tokens]. now rewrite Regular.
  Qed.

  Theorem parse_iff : forall f j, parse f = Read j <-> denotes_json (bytes_of f) j.
  Proof.
    intros f j. unfold parse. split.
    - repeat (destruct (starts_with _ f) eqn:Mark; [apply starts_with_iff in Mark|clear Mark]);
        [ intros H%(parse_after_iff _ _ _ utf8_inverted)
        | intros H%(parse_after_iff _ _ _ utf16le_inverted)
        | intros H%(parse_after_iff _ _ _ utf16be_inverted)
        | intros H%(parse_after_iff _ _ _ utf8_inverted) ];
        destruct H as (t & Scalars & Bytes & Value); exists t; do 2 (split; auto);
        right; [exists utf8|exists utf16le|exists utf16be]; (split; [simpl; auto|]);
        erewrite <- (firstn_skipn _ (bytes_of f)), Mark, Bytes; reflexivity.
    - intros (t & [Scalars Bytes] & Tokens & Regular). unfold starts_with.
      rewrite !first_bytes_eq. destruct Bytes as [Bytes|(encoding & Listed & Bytes)].
      + assert (Unmarked : forall n b mark, 0x80 <= b ->
                             same_text (firstn n (bytes_of f)) (b :: mark) = false).
        { intros [|n] b mark High; [easy|]. rewrite Bytes. apply starts_with_ascii in Tokens.
          destruct t as [|c t]; [easy|]. simpl in *. unfold utf8 at 1.
          destruct (Z.ltb_spec c 0x80); [simpl|lia]. destruct (Z.eqb_spec c b); [lia|easy]. }
        rewrite !Unmarked by easy. apply (parse_after_iff _ _ _ utf8_inverted). eauto.
      + destruct Listed as [<-|[<-|[<-|[]]]]; rewrite Bytes.
        * apply (parse_after_iff _ _ _ utf8_inverted). rewrite Bytes. eauto.
        * apply (parse_after_iff _ _ _ utf16le_inverted). rewrite Bytes. eauto.
        * apply (parse_after_iff _ _ _ utf16be_inverted). rewrite Bytes. eauto.
  Qed.
End Parser.

Definition file_of (bytes : list Z) : file :=
  {| file_size := Z.of_nat (length bytes); byte_at i := nth (Z.to_nat i) bytes 0 |}.

Lemma bytes_of_file_of bytes : bytes_of (file_of bytes) = bytes.
Proof.
  unfold bytes_of. simpl. rewrite Nat2Z.id, (map_ext _ (fun i => nth i bytes 0))
    by (intros i; now rewrite Nat2Z.id).
  induction bytes as [|b bytes IH]; [easy|]. simpl. now rewrite <- seq_shift, map_map, IH.
Qed.

Theorem one_json_value : forall bytes j k, denotes_json bytes j -> denotes_json bytes k -> j = k.
Proof.
  intros bytes j k. rewrite <- (bytes_of_file_of bytes), <- !(parse_iff (fun _ => [])). congruence.
Qed.
