(** From bytes to characters. Bytes are gathered until they are the encoding of a character. *)

From Outerpaths Require Export Machines.
Local Open Scope Z_scope.

(** [decode] undoes [encode], and no character's bytes are the start of another's. *)
Record inverts (encode : Z -> list Z) (decode : list Z -> option Z) : Prop := {
  decode_iff : forall bytes c, decode bytes = Some c <-> is_scalar c /\ encode c = bytes;
  no_prefix : forall c d more, is_scalar c -> is_scalar d -> encode c = encode d ++ more ->
    more = [];
  few_bytes : forall c, (0 < length (encode c) <= 4)%nat;
}.

Definition not_unicode {A} : reading A :=
  Malformed "neither UTF-8 nor UTF-16 with a byte-order mark".

Section Decoder.
  Context {S : Type} (decode : list Z -> option Z) (emit : S -> Z -> reading S).

  Definition take_byte (now : list Z * S) (byte : Z) : reading (list Z * S) :=
    let gathered := if fst now then [byte] else fst now ++ [byte] in
    match decode gathered, gathered with
    | Some c, _ => s <- emit (snd now) c ;; Read ([], s)
    | None, _ :: _ :: _ :: _ :: _ => not_unicode
    | None, _ => Read (gathered, snd now)
    end.

  Lemma gathering (before : list Z) byte :
    (if before then [byte] else before ++ [byte]) = before ++ [byte].
  Proof. now destruct before. Qed.

  Context {encode : Z -> list Z} (Inverts : inverts encode decode).

  Lemma decoder_sound bytes : forall gathered s s',
    run take_byte (gathered, s) bytes = Read ([], s') ->
    exists t, Forall is_scalar t /\ gathered ++ bytes = flat_map encode t /\ run emit s t = Read s'.
  Proof.
    induction bytes as [|byte bytes IH]; intros gathered s s' H.
    { injection H as -> ->. now exists []. }
    cbn [run] in H. unfold take_byte at 1 in H. cbn [fst snd] in H. rewrite gathering in H.
    change (byte :: bytes) with ([byte] ++ bytes). rewrite app_assoc.
    destruct (decode _) as [c|] eqn:Decoded.
    - apply Inverts in Decoded as [Scalar <-]. destruct (emit s c) eqn:Emit; [|easy].
      apply IH in H as (t & ? & Bytes & ?). exists (c :: t). simpl in *. rewrite Emit, Bytes. auto.
    - apply IH. now destruct (gathered ++ [byte]) as [|? [|? [|? []]]].
  Qed.

  Lemma decodes_one c s : is_scalar c -> forall rest gathered, rest <> [] ->
    encode c = gathered ++ rest ->
      run take_byte (gathered, s) rest = (s <- emit s c ;; Read ([], s)).
  Proof.
    intros Scalar. induction rest as [|byte rest IH]; [easy|]. intros gathered _ Bytes.
    cbn [run]. unfold take_byte at 1. cbn [fst snd]. rewrite gathering.
    destruct rest as [|next rest].
    { rewrite (proj2 (decode_iff _ _ Inverts _ c)) by auto. now destruct (emit s c). }
    change (byte :: next :: rest) with ([byte] ++ next :: rest) in Bytes.
    rewrite app_assoc in Bytes. destruct (decode _) as [d|] eqn:Decoded.
    - apply Inverts in Decoded as [? Start]. rewrite <- Start in Bytes. now apply Inverts in Bytes.
    - rewrite <- (IH (gathered ++ [byte])) by easy.
      pose proof (few_bytes _ _ Inverts c) as Few. rewrite Bytes in Few.
      destruct (gathered ++ [byte]) as [|? [|? [|? [|? []]]]]; auto; simpl in Few; lia.
  Qed.

  Lemma decoder_complete t : Forall is_scalar t -> forall s,
    run take_byte ([], s) (flat_map encode t) = (s <- run emit s t ;; Read ([], s)).
  Proof.
    induction 1 as [|c t Scalar _ IH]; intros s; [easy|]. simpl.
    rewrite run_app, (decodes_one c); auto.
    - destruct (emit s c); auto.
    - intros None. pose proof (few_bytes _ _ Inverts c) as Few. rewrite None in Few. simpl in Few.
      lia.
  Qed.
End Decoder.

(** * The three encodings

    Each decoder works out the only character that the bytes could be, and encodes it to compare.
    ASCII takes a shorter way. *)

Definition last_ascii : Z := 0x7F.
Definition is_ascii (c : Z) : bool := (0 <=? c) && (c <=? last_ascii).

Definition if_encodes (encode : Z -> list Z) (bytes : list Z) (c : Z) : option Z :=
  let scalar := (0 <=? c) && (c <? 0xD800) || (0xE000 <=? c) && (c <=? 0x10FFFF) in
  if scalar && same_text (encode c) bytes then Some c else None.

Definition from_utf8 (bytes : list Z) : option Z :=
  let with_tail head := fold_left (fun c byte => 64 * c + (byte - 0x80)) (tl bytes) head in
  match bytes with
  | [a] => if is_ascii a then Some a else None
  | [a; _] => if_encodes utf8 bytes (with_tail (a - 0xC0))
  | [a; _; _] => if_encodes utf8 bytes (with_tail (a - 0xE0))
  | [a; _; _; _] => if_encodes utf8 bytes (with_tail (a - 0xF0))
  | _ => None
  end.

Definition from_utf16le (bytes : list Z) : option Z :=
  match bytes with
  | [a; b] => if is_ascii a && (b =? 0) then Some a else if_encodes utf16le bytes (a + 256 * b)
  | [a; b; c; d] =>
      if_encodes utf16le bytes (plane + 1024 * (a + 256 * b - 0xD800) + (c + 256 * d - 0xDC00))
  | _ => None
  end.

Definition swapped (bytes : list Z) : list Z :=
  match bytes with [a; b] => [b; a] | [a; b; c; d] => [b; a; d; c] | _ => bytes end.
Definition from_utf16be (bytes : list Z) : option Z := from_utf16le (swapped bytes).

Lemma is_ascii_iff c : is_ascii c = true <-> 0 <= c < 0x80.
Proof. unfold is_ascii, last_ascii. rewrite andb_true_iff, !Z.leb_le. lia. Qed.

Lemma if_encodes_iff encode bytes guess c :
  if_encodes encode bytes guess = Some c <-> guess = c /\ is_scalar c /\ encode c = bytes.
Proof.
  unfold if_encodes. destruct (_ && same_text _ _) eqn:Test;
    [|apply not_true_iff_false in Test]; unfold is_scalar;
    rewrite andb_true_iff, orb_true_iff, !andb_true_iff, !Z.leb_le, Z.ltb_lt, same_text_iff in Test.
  - split; [now intros [= <-]|now intros [-> _]].
  - split; [easy|]. now intros [-> ?].
Qed.

Local Opaque Z.add Z.sub Z.mul Z.div Z.modulo.
Local Ltac arithmetic := unfold is_scalar, plane in *; Z.div_mod_to_equations; lia.
Local Ltac by_size :=
  repeat match goal with |- context [?a <? ?b] => destruct (Z.ltb_spec a b) end.

Lemma utf8_inverted : inverts utf8 from_utf8.
Proof.
  split.
  - intros bytes c. split.
    + destruct bytes as [|a [|? [|? [|? []]]]]; try easy; try now intros ?%if_encodes_iff.
      simpl. destruct (is_ascii a) eqn:Ascii; [|easy]. apply is_ascii_iff in Ascii. intros [= <-].
      split; [arithmetic|]. unfold utf8. destruct (Z.ltb_spec a 0x80); [easy|lia].
    + intros [Scalar Bytes]. generalize Bytes. unfold utf8 at 1. by_size; intros <-.
      { simpl. now rewrite (proj2 (is_ascii_iff c)) by arithmetic. }
      all: apply if_encodes_iff; (split; [simpl; arithmetic|easy]).
  - intros c d more C D. unfold utf8. by_size; intros [=]; auto; exfalso; arithmetic.
  - intros c. unfold utf8. by_size; simpl; lia.
Qed.

Lemma utf16le_inverted : inverts utf16le from_utf16le.
Proof.
  split.
  - intros bytes c. split.
    + destruct bytes as [|a [|b [|? [|? []]]]]; try easy; try now intros ?%if_encodes_iff.
      simpl. destruct (_ && _) eqn:Ascii; [|now intros ?%if_encodes_iff].
      apply andb_prop in Ascii as [Ascii%is_ascii_iff ->%Z.eqb_eq]. intros [= <-].
      split; [arithmetic|]. unfold utf16le, utf16_units. by_size; [|arithmetic].
      simpl. now rewrite Z.mod_small, Z.div_small by lia.
    + intros [Scalar Bytes]. generalize Bytes. unfold utf16le at 1, utf16_units.
      by_size; intros <-; simpl.
      * destruct (_ && _) eqn:Ascii; [|apply if_encodes_iff; split; [arithmetic|easy]].
        apply andb_prop in Ascii as [_ ?%Z.eqb_eq]. f_equal. arithmetic.
      * apply if_encodes_iff. split; [arithmetic|easy].
  - intros c d more C D. unfold utf16le, utf16_units.
    by_size; intros [=]; auto; exfalso; arithmetic.
  - intros c. unfold utf16le, utf16_units. by_size; simpl; lia.
Qed.

Lemma utf16be_inverted : inverts utf16be from_utf16be.
Proof.
  assert (Swap : forall c, utf16le c = swapped (utf16be c))
    by (intros c; unfold utf16le, utf16be, utf16_units; now by_size).
  assert (Twice : forall bytes, swapped (swapped bytes) = bytes)
    by now intros [|? [|? [|? [|? []]]]].
  split.
  - intros bytes c. unfold from_utf16be. rewrite (decode_iff _ _ utf16le_inverted), Swap.
    split; intros [? Same]; (split; [easy|]); [|congruence].
    now rewrite <- (Twice bytes), <- Same, Twice.
  - intros c d more C D. unfold utf16be, utf16_units.
    by_size; intros [=]; auto; exfalso; arithmetic.
  - intros c. unfold utf16be, utf16_units. by_size; simpl; lia.
Qed.
