(** Lower bounds on distances, from searches. A hint gives each node a height, and no step may rise
    by more than its length. Only the nodes that the searches reached are listed and read.

    Every other node lies on the ground, which is known to rise no faster. It is level, or is shaped
    by potentials that were checked once for many searches. A search from the source digs below the
    ground, and one from the target builds above it. *)

From Outerpaths Require Export Distances Stores.
Local Open Scope Z_scope.

(** The steps out of each node, or into it: their other ends, and their lengths. *)
Definition steps_at := node -> list (node * Z).

(** The ground is the least of [level] and of some potentials, each given by its position and by a
    number that is added to it. *)
Record relief := { level : Z; guides : list (Z * Z); heights : table Z }.

Fixpoint all_entries {A} (test : positive -> A -> bool) (t : table A) : bool :=
  match t with
  | Empty => true
  | Entry below key a above => test key a && all_entries test below && all_entries test above
  end.

Lemma all_entries_sound {A} test (t : table A) default k :
  all_entries test t = true -> lookup default t k = default \/ test k (lookup default t k) = true.
Proof.
  induction t; simpl; auto. intros. split_checks. destruct (Pos.compare_spec k key); subst; auto.
Qed.

Definition lowest (potential : Z -> table Z) (r : relief) : node -> Z :=
  let chosen := map (fun '(i, lift) => (potential i, lift)) (guides r) in
  fun v => fold_right (fun '(p, lift) => Z.min (lookup 0 p v + lift)) (level r) chosen.

(** A lower bound on the distance from [s] to [t]. *)
Definition rise (potential : Z -> table Z) (next previous : steps_at) (r : relief) (s t : node) :=
  let ground := lowest potential r in
  let height v := lookup (ground v) (heights r) v in
  let is_gentle a h :=
    if h <? ground a then forallb (fun '(b, l) => height b <=? h + l) (next a)
    else forallb (fun '(b, l) => h <=? height b + l) (previous a) in
  if all_entries is_gentle (heights r) then height t - height s else 0.

Lemma rise_sound potential next previous r (length : node * node -> Z) allowed s t way :
  path allowed s t way ->
  (forall a b, allowed (a, b) -> let l := length (a, b) in
     0 <= l /\ In (b, l) (next a) /\ In (a, l) (previous b) /\
     forall i, lookup 0 (potential i) b <= lookup 0 (potential i) a + l) ->
  (inject_Z (rise potential next previous r s t) <= sum (fun p => inject_Z (length p)) way)%Q.
Proof.
  intros Path Steps. unfold rise. destruct (all_entries _ _) eqn:Gentle.
  - induction Path as [|a b t rest (Sign & Next & Previous & Potentials)%Steps _ IH];
      [now rewrite Z.sub_diag|].
    simpl sum. eapply Qle_trans, Qplus_le_compat, IH; [|apply Qle_refl].
    rewrite <- inject_Z_plus, <- Zle_Qle. clear IH.
    assert (Ground : lowest potential r b <= lowest potential r a + length (a, b)).
    { unfold lowest. induction (guides r) as [|[i lift] others IH]; simpl; [lia|].
      specialize (Potentials i). lia. }
    pose proof (all_entries_sound _ _ (lowest potential r a) a Gentle) as Tail.
    pose proof (all_entries_sound _ _ (lowest potential r b) b Gentle) as Head.
    cbv beta in Tail, Head.
    destruct (Z.ltb_spec (lookup (lowest potential r a) (heights r) a) (lowest potential r a)).
    { destruct Tail as [|Tail]; [lia|]. apply (checked Tail), Z.leb_le in Next. lia. }
    destruct (Z.ltb_spec (lookup (lowest potential r b) (heights r) b) (lowest potential r b));
      [lia|].
    destruct Head as [|Head]; [lia|]. apply (checked Head), Z.leb_le in Previous. lia.
  - apply sum_nonneg. intros [a b] [Sign _]%(path_steps _ _ _ _ _ Path)%Steps.
    now rewrite Zle_Qle in Sign.
Qed.

(** * Many pairs in one graph *)

(** Given two ends and a cap, it proposes a relief that rises by their distance or by the cap. *)
Definition finder := node -> node -> Z -> relief.

Record distance_hints := {
  dissect : dissection_hint;
  (** For one pair, given the steps out of each node and those into it. *)
  search : steps_at -> steps_at -> finder;
  (** For many pairs, given whether the edges are arcs, the edges, and the pairs with their caps. It
      proposes potentials and searches, or nothing if a dissection is better. *)
  survey : bool -> measured -> measured -> option (list (table Z) * finder);
}.

Definition as_arcs (one_way : bool) (E : measured) : measured :=
  if one_way then E else E ++ map (fun '(a, b, l) => (b, a, l)) E.

Definition is_potential (arcs : measured) (p : table Z) : bool :=
  forallb (fun '(a, b, l) => lookup 0 p b <=? lookup 0 p a + l) arcs.

(** A question is a key and a cap. The answer is that key, and a bound on its distance. *)
Definition bounds (hints : distance_hints) (one_way : bool) (E : measured)
    (ends_of : Z -> node * node) (questions : list (Z * Z)) : list (Z * Z) :=
  let between_ends := map (fun '(key, d) => (ends_of key, d)) in
  match survey hints one_way E (between_ends questions) with
  | None =>
      let (ds, plan) := dissect hints E (between_ends questions) in
      let answers := combine (map fst questions) ds in
      if certifies E (between_ends answers) plan then answers else []
  | Some (proposed, find) =>
      let arcs := as_arcs one_way E in
      let out := group (map (fun '(a, b, l) => (Zpos a, (b, l))) arcs) in
      let into := group (map (fun '(a, b, l) => (Zpos b, (a, l))) arcs) in
      let potential := nth_or Empty (filter (is_potential arcs) proposed) in
      map (fun '(key, cap) =>
        let (s, t) := ends_of key in
        (key, rise potential (fun a => fetch [] out (Zpos a)) (fun b => fetch [] into (Zpos b))
                (find s t cap) s t)) questions
  end.

Lemma bounds_keys hints one_way E ends_of questions key d :
  In (key, d) (bounds hints one_way E ends_of questions) -> In key (map fst questions).
Proof.
  unfold bounds. destruct (survey _ _ _ _) as [[proposed find]|].
  - intros ([key' cap] & Answer & I%(in_map fst))%in_map_iff. destruct (ends_of key').
    now injection Answer as <- _.
  - destruct (dissect _ _ _), (certifies _ _ _); [apply in_combine_l|easy].
Qed.

Lemma bounds_sound hints one_way E ends_of questions key d (length : node * node -> Z) allowed way :
  In (key, d) (bounds hints one_way E ends_of questions) ->
  path allowed (fst (ends_of key)) (snd (ends_of key)) way ->
  (forall p, allowed p -> 0 <= length p /\ In (p, length p) (as_arcs one_way E)) ->
  (inject_Z d <= sum (fun p => inject_Z (length p)) way)%Q.
Proof.
  unfold bounds. destruct (survey _ _ _ _) as [[proposed find]|].
  - intros ([key' cap] & Answer & _)%in_map_iff Path Steps.
    destruct (ends_of key') as [s t] eqn:Ends. injection Answer as -> <-. rewrite Ends in Path.
    apply (rise_sound _ _ _ _ _ _ _ _ _ Path). intros a b [Sign I]%Steps. repeat split; auto.
    + apply in_group, in_map_iff. now exists (a, b, length (a, b)).
    + apply in_group, in_map_iff. now exists (a, b, length (a, b)).
    + intros i. apply nth_or_all; [simpl; lia|].
      intros p [_ Potential]%filter_In. apply Z.leb_le, (checked Potential I).
  - destruct (dissect _ _ _) as [ds plan]. destruct (certifies _ _ _) eqn:Certified; [|easy].
    intros Answer Path Steps.
    assert (exists n, walk E (fst (ends_of key)) (snd (ends_of key)) n /\
                      (inject_Z n == sum (fun p => inject_Z (length p)) way)%Q) as (n & Walk & <-).
    { induction Path as [|a b t rest [_ I]%Steps _ (n & Walk & IH)].
      { exists 0. split; [constructor|easy]. }
      exists (length (a, b) + n). split; [|simpl; now rewrite inject_Z_plus, IH].
      apply onward with b; auto. destruct one_way; [auto|].
      apply in_app_or in I as [|([[? ?] ?] & [= -> -> ->] & ?)%in_map_iff]; auto. }
    rewrite <- Zle_Qle. refine (certifies_sound _ _ _ _ _ _ _ Certified _ Walk).
    rewrite <- surjective_pairing. exact (in_map (fun '(key, d) => (ends_of key, d)) _ _ Answer).
Qed.
