(** Which JSON value a sequence of bytes denotes. Hold it against "Text and values" in
    docs/certificates.md. *)

From Coq Require Export Ascii String.
From Outerpaths Require Export Spec.
Open Scope string_scope.
Open Scope list_scope.
Local Open Scope Z_scope.

(** A text is a list of character codes. A string literal may stand for one. *)
Notation text := (list Z).
Definition code (c : ascii) : Z := Z.of_N (N_of_ascii c).
Fixpoint text_of (s : string) : text :=
  match s with EmptyString => [] | String c rest => code c :: text_of rest end.
Coercion text_of : string >-> list.

Fixpoint among (s : string) (c : Z) : bool :=
  match s with EmptyString => false | String a rest => (c =? code a) || among rest c end.
Definition within (low high : ascii) (c : Z) : bool := (code low <=? c) && (c <=? code high).
Fixpoint same_text (a b : text) : bool :=
  match a, b with [], [] => true | x :: a, y :: b => (x =? y) && same_text a b | _, _ => false end.

(** The reasons are only for messages. Nothing is proved of them. *)
Inductive reading (A : Type) := Read (a : A) | Malformed (reason : text).
Arguments Read {A}.
Arguments Malformed {A}.
Notation "x <- first ;; next" := match first with Read x => next | Malformed e => Malformed e end
  (at level 61, first at next level, right associativity, only parsing).

(** * From bytes to characters *)

Definition is_scalar (c : Z) : Prop := 0 <= c < 0xD800 \/ 0xE000 <= c <= 0x10FFFF.
Definition plane : Z := 0x10000.

Definition utf8 (c : Z) : list Z :=
  if c <? 0x80 then [c]
  else if c <? 0x800 then [0xC0 + c / 64; 0x80 + c mod 64]
  else if c <? plane then [0xE0 + c / 4096; 0x80 + c / 64 mod 64; 0x80 + c mod 64]
  else [0xF0 + c / 262144; 0x80 + c / 4096 mod 64; 0x80 + c / 64 mod 64; 0x80 + c mod 64].

Definition utf16_units (c : Z) : list Z :=
  if c <? plane then [c] else [0xD800 + (c - plane) / 1024; 0xDC00 + (c - plane) mod 1024].
Definition utf16le (c : Z) : list Z := flat_map (fun u => [u mod 256; u / 256]) (utf16_units c).
Definition utf16be (c : Z) : list Z := flat_map (fun u => [u / 256; u mod 256]) (utf16_units c).

Definition encodes (bytes : list Z) (t : text) : Prop :=
  Forall is_scalar t /\
  (bytes = flat_map utf8 t \/
   exists encoding, In encoding [utf8; utf16le; utf16be] /\
                    bytes = flat_map encoding (0xFEFF :: t)).

(** * Digits *)

Definition is_digit : Z -> bool := within "0" "9".
Definition digits (t : text) : bool := if t then false else forallb is_digit t.
Definition unsigned (t : text) : text := if among "+-" (hd 0 t) then tl t else t.
Definition sign (t : text) : Z := if hd 0 t =? code "-" then -1 else 1.

(** Each digit turns n into 10 n + digit. So that long numbers are quick, n is kept as
    high * scale + low, and [high] is touched only once in a hundred digits. *)
Definition largest_scale : Z := 10 ^ 100.
Definition with_digit (n : Z * Z * Z) (c : Z) : Z * Z * Z :=
  let '(high, scale, low) := n in
  let (scale, low) := (10 * scale, 10 * low + (c - code "0")) in
  if scale <? largest_scale then (high, scale, low) else (high * scale + low, 1, 0).
Definition from_digits (t : text) : Z :=
  let '(high, scale, low) := fold_left with_digit t (0, 1, 0) in high * scale + low.

Definition most_digits : Z := 20000.
Definition natural (t : text) : reading Z :=
  if most_digits <? Zlength t then Malformed "past the limit of 20000 digits in a number"
  else Read (from_digits t).

(** What stands before the first of the [marks], and what stands after it if there is one. *)
Definition split_at (marks : string) : text -> text * option text :=
  (fix scan seen t :=
     match t with
     | [] => (rev' seen, None)
     | c :: rest => if among marks c then (rev' seen, Some rest) else scan (c :: seen) rest
     end) [].

(** The three parts of [0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?. A part that is left out is empty. *)
Definition decimal_parts (t : text) : option (text * text * text) :=
  let part test (found : option text) :=
    match found with None => Some [] | Some p => if test p : bool then Some p else None end in
  let (mantissa, exponent) := split_at "eE" t in
  let (whole, places) := split_at "." mantissa in
  match digits whole, part digits places, part (fun e => digits (unsigned e)) exponent with
  | true, Some places, Some exponent => Some (whole, places, exponent)
  | _, _, _ => None
  end.

(** * From characters to tokens *)

(** A [Text] holds UTF-16 units, so a character equals the pair of escapes that names it.
    A [Decimal] is a number with a point or an exponent, as it is written. *)
Inductive atom := Null | Truth (b : bool) | Integer (n : Z) | Decimal (t : text) | Text (t : text).
Inductive token :=
  OpenList | CloseList | OpenObject | CloseObject | Comma | Colon | Word (a : atom).

Definition spaces : text := [0x20; 0x09; 0x0A; 0x0D].
Definition marks : list (Z * token) :=
  [(code "[", OpenList); (code "]", CloseList); (code "{", OpenObject); (code "}", CloseObject);
   (code ",", Comma); (code ":", Colon)].
Definition in_word (c : Z) : bool :=
  is_digit c || within "a" "z" c || within "A" "Z" c || among "+-." c.

Definition not_json {A} : reading A := Malformed "not JSON".
Definition word (w : text) : reading atom :=
  let body := if hd 0 w =? code "-" then tl w else w in
  if (hd 0 body =? code "0") && is_digit (hd 0 (tl body)) then not_json
  else if digits body then n <- natural body ;; Read (Integer (sign w * n))
  else if decimal_parts body then Read (Decimal w)
  else if same_text w "true" then Read (Truth true)
  else if same_text w "false" then Read (Truth false)
  else if same_text w "null" then Read Null
  else not_json.

Definition quote : Z := code """".
Definition backslash : Z := code "\".
Definition escapes : list (Z * Z) :=
  [(quote, quote); (backslash, backslash); (code "/", code "/"); (code "b", 0x08); (code "f", 0x0C);
   (code "n", 0x0A); (code "r", 0x0D); (code "t", 0x09)].
Definition hex_digit (c : Z) : option Z :=
  if is_digit c then Some (c - code "0")
  else if within "a" "f" c then Some (c - code "a" + 10)
  else if within "A" "F" c then Some (c - code "A" + 10)
  else None.

(** One character of a string as it is written, and its units. *)
Inductive character : text -> text -> Prop :=
  | plain c : 0x20 <= c -> c <> quote -> c <> backslash -> character [c] (utf16_units c)
  | escaped c u : In (c, u) escapes -> character [backslash; c] [u]
  | by_number a b c d a' b' c' d' :
      map hex_digit [a; b; c; d] = map Some [a'; b'; c'; d'] ->
      character [backslash; code "u"; a; b; c; d] [4096 * a' + 256 * b' + 16 * c' + d'].

Inductive tokens : text -> list token -> Prop :=
  | the_end : tokens [] []
  | a_space c rest more : In c spaces -> tokens rest more -> tokens (c :: rest) more
  | a_mark c k rest more : In (c, k) marks -> tokens rest more -> tokens (c :: rest) (k :: more)
  | a_word w a rest more :
      forallb in_word w = true -> in_word (hd 0 rest) = false -> word w = Read a ->
      tokens rest more -> tokens (w ++ rest) (Word a :: more)
  | a_string written meant rest more :
      Forall2 character written meant -> tokens rest more ->
      tokens (quote :: concat written ++ quote :: rest) (Word (Text (concat meant)) :: more).

(** * From tokens to a value *)

Inductive json :=
  Atom (a : atom) | Array (items : list json) | Object (fields : list (text * json)).

Definition with_commas (parts : list (list token)) : list token :=
  match parts with [] => [] | first :: rest => first ++ flat_map (cons Comma) rest end.

Fixpoint tokens_of (j : json) : list token :=
  let member f := Word (Text (fst f)) :: Colon :: tokens_of (snd f) in
  match j with
  | Atom a => [Word a]
  | Array items => OpenList :: with_commas (map tokens_of items) ++ [CloseList]
  | Object fields => OpenObject :: with_commas (map member fields) ++ [CloseObject]
  end.

(** No key is repeated, and there are at most [depth] levels of nesting. *)
Fixpoint regular (depth : nat) (j : json) : Prop :=
  match j, depth with
  | Atom _, _ => True
  | _, O => False
  | Array items, S less => Forall (regular less) items
  | Object fields, S less => NoDup (map fst fields) /\ Forall (regular less) (map snd fields)
  end.

Definition denotes_json (bytes : list Z) (j : json) : Prop :=
  exists t, encodes bytes t /\ tokens t (tokens_of j) /\ regular 100 j.

(** The checker is handed a file as its size and its byte at each place. *)
Record file := { file_size : Z; byte_at : Z -> Z }.
Definition bytes_of (f : file) : list Z :=
  map (fun i => byte_at f (Z.of_nat i)) (seq 0 (Z.to_nat (file_size f))).
