(** From tokens to a value. The lists and objects that are still open lie on a stack. *)

From Outerpaths Require Export Machines Rosters.
Local Open Scope Z_scope.

(** Items and fields are kept backwards. *)
Inductive frame :=
  InArray (items : list json) | InObject (fields : list (text * json)) (key : text).
Inductive awaiting :=
  | AValue
  | AValueOrClose
  | AKeyOrClose
  | AKey (fields : list (text * json))
  | AColon (fields : list (text * json)) (key : text)
  | AfterValue (j : json).
Notation parsing := (awaiting * list frame)%type.

(** A large file repeats a few keys, and one copy of each saves much of the memory. *)
Definition common_keys : list text :=
  map text_of ["source"; "target"; "capacity"; "id"; "weight"; "count"; "length"; "request";
               "nodes"; "amount"; "round"; "cut"; "multiplier"; "label"].
Definition shared (key : text) : text :=
  match find (same_text key) common_keys with Some copy => copy | None => key end.

Lemma shared_eq key : shared key = key.
Proof.
  unfold shared. destruct (find _ _) eqn:Found; [|easy].
  now apply find_some in Found as [_ ->%same_text_iff].
Qed.

Definition start_value (stack : list frame) (k : token) : reading parsing :=
  match k with
  | Word a => Read (AfterValue (Atom a), stack)
  | OpenList => Read (AValueOrClose, stack)
  | OpenObject => Read (AKeyOrClose, stack)
  | _ => not_json
  end.

Definition after_value (j : json) (stack : list frame) (k : token) : reading parsing :=
  match stack, k with
  | InArray items :: below, Comma => Read (AValue, InArray (j :: items) :: below)
  | InArray items :: below, CloseList => Read (AfterValue (Array (rev' (j :: items))), below)
  | InObject fields key :: below, Comma => Read (AKey ((key, j) :: fields), below)
  | InObject fields key :: below, CloseObject =>
      Read (AfterValue (Object (rev' ((key, j) :: fields))), below)
  | _, _ => not_json
  end.

Definition take_token (now : parsing) (k : token) : reading parsing :=
  let (state, stack) := now in
  match state, k with
  | AValue, _ => start_value stack k
  | AValueOrClose, CloseList => Read (AfterValue (Array []), stack)
  | AValueOrClose, _ => start_value (InArray [] :: stack) k
  | AKeyOrClose, CloseObject => Read (AfterValue (Object []), stack)
  | AKeyOrClose, Word (Text key) => Read (AColon [] (shared key), stack)
  | AKey fields, Word (Text key) => Read (AColon fields (shared key), stack)
  | AColon fields key, Colon => Read (AValue, InObject fields key :: stack)
  | AfterValue j, _ => after_value j stack k
  | _, _ => not_json
  end.

(** * Soundness *)

Definition field_tokens (f : text * json) := Word (Text (fst f)) :: Colon :: tokens_of (snd f).

Fixpoint each_with_comma {A} (f : A -> list token) (backwards : list A) : list token :=
  match backwards with [] => [] | a :: before => each_with_comma f before ++ f a ++ [Comma] end.

Fixpoint opened (stack : list frame) : list token :=
  match stack with
  | [] => []
  | InArray items :: below => opened below ++ [OpenList] ++ each_with_comma tokens_of items
  | InObject fields key :: below =>
      opened below ++ [OpenObject] ++ each_with_comma field_tokens fields ++
      [Word (Text key); Colon]
  end.

(** The tokens that lead to a state. *)
Definition consumed (now : parsing) : list token :=
  opened (snd now) ++
  match fst now with
  | AValue => []
  | AValueOrClose => [OpenList]
  | AKeyOrClose => [OpenObject]
  | AKey fields => [OpenObject] ++ each_with_comma field_tokens fields
  | AColon fields key => [OpenObject] ++ each_with_comma field_tokens fields ++ [Word (Text key)]
  | AfterValue j => tokens_of j
  end.

Lemma with_commas_rev {A} (f : A -> list token) before : forall last,
  with_commas (map f (rev' (last :: before))) = each_with_comma f before ++ f last.
Proof.
  intros last. rewrite rev'_eq. revert last.
  induction before as [|a before IH]; intros last; [apply app_nil_r|].
  cbn [each_with_comma]. rewrite app_assoc, <- IH. change (rev (last :: a :: before))
    with (rev (a :: before) ++ [last]).
  destruct (rev (a :: before)) eqn:Some; [now destruct (app_eq_nil _ _ Some)|]. simpl.
  rewrite map_app, flat_map_app. simpl. now rewrite app_nil_r, <- !app_assoc.
Qed.

Lemma take_token_sound now k next : take_token now k = Read next ->
  consumed next = consumed now ++ [k].
Proof.
  destruct now as [[| | | | |j] stack]; cbn [take_token].
  6: destruct stack as [|[]].
  all: destruct k as [| | | | | |[]]; try easy; intros [= <-]; unfold consumed;
    cbn [fst snd opened each_with_comma tokens_of]; fold field_tokens;
    rewrite ?shared_eq, ?with_commas_rev; unfold field_tokens;
    repeat (rewrite <- !app_assoc || (progress simpl)); easy.
Qed.

Lemma values_sound found : forall now j,
  run take_token now found = Read (AfterValue j, []) -> consumed now ++ found = tokens_of j.
Proof.
  induction found as [|k found IH]; simpl; intros now j H.
  - injection H as ->. apply app_nil_r.
  - read_steps H. apply IH in H. now rewrite (take_token_sound _ _ _ Step), <- app_assoc in H.
Qed.

(** * Completeness *)

Definition is_parsed (j : json) : Prop := forall stack rest,
  run take_token (AValue, stack) (tokens_of j ++ rest) = run take_token (AfterValue j, stack) rest.

Lemma parses_items stack rest items : Forall is_parsed items -> forall j before,
  run take_token (AfterValue j, InArray before :: stack)
    (flat_map (cons Comma) (map tokens_of items) ++ CloseList :: rest)
  = run take_token (AfterValue (Array (rev (j :: before) ++ items)), stack) rest.
Proof.
  induction 1 as [|item items Parsed _ IH]; intros j before; simpl.
  - now rewrite rev'_eq, app_nil_r.
  - rewrite <- app_assoc, Parsed, IH. simpl. now rewrite <- !app_assoc.
Qed.

Lemma parses_fields stack rest fields : Forall is_parsed (map snd fields) -> forall key j before,
  run take_token (AfterValue j, InObject before key :: stack)
    (flat_map (cons Comma) (map field_tokens fields) ++ CloseObject :: rest)
  = run take_token (AfterValue (Object (rev ((key, j) :: before) ++ fields)), stack) rest.
Proof.
  rewrite Forall_map. induction 1 as [|[] fields Parsed _ IH]; intros key j' before; simpl.
  - now rewrite rev'_eq, app_nil_r.
  - rewrite <- app_assoc, Parsed, IH, shared_eq. simpl. now rewrite <- !app_assoc.
Qed.

Lemma values_complete depth : forall j, regular depth j -> is_parsed j.
Proof.
  induction depth as [|depth IH]; intros [a|items|fields] Regular stack rest; try easy.
  - apply (Forall_impl _ IH) in Regular. destruct Regular as [|j items First Others]; [easy|].
    simpl. rewrite <- !app_assoc.
    transitivity (run take_token (AValue, InArray [] :: stack)
                    (tokens_of j ++ flat_map (cons Comma) (map tokens_of items) ++
                      CloseList :: rest));
      [now destruct j|]. now rewrite First, parses_items.
  - destruct Regular as [_ Regular%(Forall_impl _ IH)].
    destruct fields as [|[key j] fields]; [easy|].
    apply Forall_cons_iff in Regular as [First Others]. simpl in *. fold field_tokens.
    rewrite <- !app_assoc, First, shared_eq. now apply parses_fields.
Qed.

(** * Nesting and repeated keys *)

Definition hash_base : Z := 65599.
Definition hash_range : Z := 1073741789.
Definition hash_text (t : text) : Z :=
  fold_left (fun h c => (hash_base * h + c) mod hash_range) t 0.

Fixpoint check_regular (depth : nat) (j : json) : reading unit :=
  match j, depth with
  | Atom _, _ => Read tt
  | _, O => Malformed "past the limit of 100 levels of nesting"
  | Array items, S less => run (fun _ => check_regular less) tt items
  | Object fields, S less =>
      if no_repeats hash_text same_text (map fst fields)
      then run (fun _ => check_regular less) tt (map snd fields)
      else Malformed "a key is repeated in an object"
  end.

Lemma check_regular_iff depth : forall j, check_regular depth j = Read tt <-> regular depth j.
Proof.
  induction depth as [|depth IH]; [now intros []|].
  assert (Each :
    forall l, run (fun _ => check_regular depth) tt l = Read tt <-> Forall (regular depth) l).
  { induction l as [|j l Rest]; [now split|]. simpl. rewrite Forall_cons_iff, <- IH, <- Rest.
    destruct (check_regular depth j) as [[]|]; intuition discriminate. }
  intros [a|items|fields]; simpl; [easy|apply Each|].
  rewrite <- (no_repeats_iff hash_text _ same_text_iff), <- Each.
  destruct (no_repeats _ _ _); intuition discriminate.
Qed.
