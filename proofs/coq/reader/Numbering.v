(** From a listing to a graph. Nodes are numbered from 1, and any other id has the next number. *)

From Outerpaths Require Export Distinct Restrictions Files.
Local Open Scope Z_scope.

Definition hash_id (a : id) : Z := match a with Integer n => n | Text t => hash_text t | _ => 0 end.
Definition same_id (a b : id) : bool :=
  match a, b with
  | Integer m, Integer n => m =? n
  | Text s, Text t | Decimal s, Decimal t => same_text s t
  | Truth p, Truth q => Bool.eqb p q
  | Null, Null => true
  | _, _ => false
  end.

Lemma same_id_iff a b : same_id a b = true <-> a = b.
Proof.
  destruct a, b; try easy; simpl; rewrite ?Z.eqb_eq, ?same_text_iff, ?eqb_true_iff; split;
    congruence.
Qed.

Definition number_among (names : list id) : id -> node :=
  let place := first_place hash_id same_id names in
  let past := how_many names in
  fun a => Z.to_pos (1 + match place a with Some i => i | None => past end).

Definition graph_of (number : id -> node) (names : list id) (l : listing) : instance :=
  {| nodes := map number names; links := map (link_of number) (listed_edges l);
     requests := map (request_of number) (listed_requests l) |}.

Record numbered := { its_names : list id; its_numbers : id -> node; its_graph : instance }.

Definition ends_up_to (n : Z) (p : node * node) : bool :=
  (Zpos (fst p) <=? n) && (Zpos (snd p) <=? n).

Definition number_nodes (l : listing) : reading numbered :=
  let names := if listed_nodes l then ids_of l else without_repeats hash_id same_id (ids_of l) in
  let number := number_among names in
  let G := graph_of number names l in
  let n := how_many names in
  if negb (forallb (fun e => Zpos (snd e) =? fst e + 1) (enumerate (nodes G)))
  then Malformed "a node is repeated"
  else if forallb (fun e => ends_up_to n (ends e)) (links G) &&
          forallb (fun r => ends_up_to n (terminals r)) (requests G)
  then Read {| its_names := names; its_numbers := number; its_graph := G |}
  else Malformed "an end of an edge or of a request is no node".

Lemma number_among_spec names a :
  let i := Zpos (number_among names a) - 1 in
  In (i, a) (enumerate names) /\ i < how_many names \/ ~ In a names /\ i = how_many names.
Proof.
  unfold number_among. destruct (first_place _ _ _ _) as [i|] eqn:Place; cbv zeta.
  - left. apply (first_place_listed _ _ same_id_iff) in Place.
    assert (0 <= i < how_many names) by (apply enumerate_range; eauto).
    rewrite Z2Pos.id by lia. replace (1 + i - 1) with i by lia. easy.
  - right. split; [|rewrite how_many_length; lia].
    intros [i ?]%(first_place_finds hash_id _ same_id_iff). congruence.
Qed.

Lemma number_among_apart names a b :
  In a names -> number_among names a = number_among names b -> a = b.
Proof.
  intros I Same. pose proof (number_among_spec names b) as B. rewrite <- Same in B.
  destruct (number_among_spec names a) as [[A ?]|[]], B as [[B ?]|[]]; try easy; [|lia].
  exact (one_item_at_a_place _ _ _ _ A B).
Qed.

Lemma number_nodes_sound l N : number_nodes l = Read N ->
  describes (its_numbers N) l (its_graph N) /\ NoDup (nodes (its_graph N)) /\
  forall a, In a (its_names N) <-> In a (ids_of l).
Proof.
  unfold number_nodes. set (names := if listed_nodes l then _ else _).
  destruct (forallb _ (enumerate _)) eqn:InOrder; [|easy]. destruct (_ && _) eqn:Ends; [|easy].
  intros [= <-]. cbn [its_numbers its_graph its_names].
  assert (Names : forall a, In a names <-> In a (ids_of l)).
  { subst names. destruct (listed_nodes l); [easy|apply in_without_repeats, same_id_iff]. }
  assert (Known : forall a b,
            ends_up_to (how_many names) (numbered_pair (number_among names) (a, b)) = true ->
            incl [a; b] (ids_of l)).
  { intros x y [X%Z.leb_le Y%Z.leb_le]%andb_prop z I. apply Names.
    cbn [fst snd numbered_pair] in X, Y.
    destruct (number_among_spec names z) as [[?%in_enumerate _]|[_ ?]]; [easy|].
    destruct I as [<-|[<-|[]]]; lia. }
  apply andb_prop in Ends as [Edges Requests].
  split; [split; [|split; [|split; [|easy]]]|split; [|easy]].
  - intros x y I%Names. now apply number_among_apart.
  - apply incl_app; intros z.
    + intros ([[x y] u] & I%(in_map (link_of (number_among names))) & Z)%in_flat_map.
      exact (Known x y (checked Edges I) z Z).
    + intros ([[[x y] w] n] & I%(in_map (request_of (number_among names))) & Z)%in_flat_map.
      exact (Known x y (checked Requests I) z Z).
  - intros v. simpl. rewrite !in_map_iff. now setoid_rewrite Names.
  - apply NoDup_nth_error. intros i j Listed%nth_error_Some Same.
    destruct (nth_error _ i) eqn:I; [|easy]. symmetry in Same.
    apply enumerate_nth, (checked InOrder), Z.eqb_eq in I, Same. cbn [fst snd] in *. lia.
Qed.

(** Another listing can take the same numbers, if that gives it no new node. *)
Lemma describes_another number l G l' N : describes number l G -> number_nodes l' = Read N ->
  let H := graph_of number (its_names N) l' in incl (nodes H) (nodes G) -> describes number l' H.
Proof.
  intros (Apart & _ & Nodes & _) ((_ & Ends & _) & _ & Names)%number_nodes_sound H Within.
  split; [|split; [easy|split; [|easy]]].
  - intros a b I%Names%(in_map number)%Within%Nodes Same.
    apply in_map_iff in I as (x & X & I). rewrite <- (Apart x a), <- (Apart x b); congruence.
  - intros v. simpl. rewrite !in_map_iff. now setoid_rewrite Names.
Qed.

(** * Sizes *)

Definition as_arcs := {| directed := true; node_disjoint := false; unsplittable := false |}.
Definition key_of_arc (p : node * node) : Z := Zpos (ends_key as_arcs p).

Definition sizes_of (R : restrictions) (G : instance) : Z * Z * Z :=
  (how_many (nodes G), count_distinct (map key_of_arc (pooled_pairs R G)), how_many (requests G)).

Lemma sizes_of_sound R G : NoDup (nodes G) -> has_sizes R G (sizes_of R G).
Proof.
  assert (Apart : forall p q, key_of_arc p = key_of_arc q -> p = q).
  { intros p q Same%Pos2Z.inj%Pos.eqb_eq. rewrite <- same_ends_key in Same.
    now destruct (same_ends_spec as_arcs p q) as [[|[]]|]. }
  assert (Decide : forall p q : node * node, {p = q} + {p <> q}) by repeat decide equality.
  intros Once. unfold has_sizes, sizes_of. rewrite !how_many_length, <- !Zlength_correct.
  split; [now exists (nodes G)|split; [|easy]]. exists (nodup Decide (pooled_pairs R G)).
  split; [apply NoDup_nodup|split; [apply nodup_In|]].
  rewrite Zlength_correct, <- (map_length key_of_arc). symmetry. apply count_distinct_eq.
  - induction (NoDup_nodup Decide (pooled_pairs R G)); constructor; auto.
    now intros (? & ->%Apart & ?)%in_map_iff.
  - intros k. rewrite !in_map_iff. now setoid_rewrite nodup_In.
Qed.
