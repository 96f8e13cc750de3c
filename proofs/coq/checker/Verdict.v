(** A whole certificate and the caller's question: what follows from the sections together. *)

From Outerpaths Require Export Check SameInstance.

Record question := {
  flags : restrictions;
  given_instance : option instance;
  max_ratio : option Q;
}.

(** A claim under [R] counts for a caller who asks under [wanted] if [R] is empty or the same. *)
Definition counts (R wanted : restrictions) : bool :=
  negb (directed R || node_disjoint R || unsplittable R) ||
  eqb (directed R) (directed wanted) && eqb (node_disjoint R) (node_disjoint wanted) &&
  eqb (unsplittable R) (unsplittable wanted).

Definition applies (R : restrictions) (P : problem) (wanted : restrictions) (P' : problem) : bool :=
  counts R wanted && implb (is_edp P) (is_edp P').

Fixpoint least_bound (R : restrictions) (P : problem) (known : list claim) : option Q :=
  match known with
  | [] => None
  | AtMost R' P' v :: rest =>
      if applies R' P' R P
      then Some match least_bound R P rest with Some w => lesser v w | None => v end
      else least_bound R P rest
  | _ :: rest => least_bound R P rest
  end.

Definition consequences (q : question) (known : list claim) (c : claim) : list claim :=
  let provided (test : bool) (c : claim) := if test then [c] else [] in
  match c with
  | Earns R P plan v =>
      provided (check_serves_all plan) (ServesAll R P plan) ++
      match least_bound R P known with
      | None => []
      | Some b =>
          AtMost R P b :: provided (Qle_bool b v) (Optimal R P plan) ++
          match max_ratio q with
          | Some ratio => provided (Qle_bool b (ratio * v)) (WithinRatio R P plan ratio)
          | None => []
          end
      end
  | NotRoutable R P => provided (counts R (flags q)) (NotRoutable (flags q) edp)
  | Approximates T lower upper true =>
      provided (Qle_bool (1 # 14) lower && Qle_bool upper 1) (Approximates T (1 # 14) 1 true)
  | _ => []
  end.

(** The sections come with names, so that a verdict can say which one failed. *)
Inductive verdict (name : Type) :=
  | IllFormed
  | AnotherInstance
  | Failed (section : name)
  | Accepted (stated : list (name * claim)) (concluded : list claim).
Arguments IllFormed {name}.
Arguments AnotherInstance {name}.
Arguments Failed {name}.
Arguments Accepted {name}.

Definition judge {name} (h : hints) (q : question) (G : instance)
    (sections : list (name * section)) :=
  let given := match given_instance q with Some H => [H] | None => [] end in
  if negb (check_instance G) then IllFormed
  else if negb (forallb (check_same (flags q) G) given) then AnotherInstance
  else match find (fun s => negb (check_section h G (snd s))) sections with
       | Some s => Failed (fst s)
       | None =>
           let stated := flat_map (fun s => map (pair (fst s)) (claims G (snd s))) sections in
           let known := map snd stated in
           Accepted stated (map (SameAs (flags q)) given ++ flat_map (consequences q known) known)
       end.

Lemma applies_sound {R P wanted P'} G S :
  applies R P wanted P' = true -> solution_under G wanted P' S -> solution_under G R P S.
Proof.
  intros [Counts Problem]%andb_prop Sol.
  assert (Under : solution_under G wanted P S)
    by (destruct P, P'; auto using edp_is_anf_under; easy).
  destruct R as [[] [] []], wanted as [[] [] []]; try discriminate; try exact Under;
    apply under_none, Under.
Qed.

Lemma least_bound_sound G R P known : Forall (holds G) known ->
  forall b, least_bound R P known = Some b -> holds G (AtMost R P b).
Proof.
  induction 1 as [|c known Holds _ IH]; [easy|]. destruct c; auto. simpl least_bound.
  destruct (applies _ _ _ _) eqn:Applies; auto. intros b [= <-] S Sol.
  pose proof (Holds S (applies_sound G S Applies Sol)).
  destruct (least_bound R P known) as [w|]; auto.
  unfold lesser. destruct (Qle_bool v w); auto. now apply (IH w).
Qed.

Lemma consequences_sound G q known c : well_formed G -> Forall (holds G) known -> holds G c ->
  Forall (holds G) (consequences q known c).
Proof.
  assert (Provided : forall (test : bool) c, (test = true -> holds G c) ->
    Forall (holds G) (if test then [c] else []))
    by (intros []; auto).
  intros [Links _] Known Holds. destruct c as [R P plan v| |R P| | | | | | |T lower upper []| |];
    try apply Forall_nil; cbn [consequences].
  - destruct Holds as [Sol Value]. apply Forall_app, conj.
    + apply Provided. intros ?%check_serves_all_sound. now split.
    + destruct (least_bound R P known) as [b|] eqn:Most; [|constructor].
      apply (least_bound_sound G _ _ _ Known) in Most. constructor; auto.
      apply Forall_app, conj; [|destruct (max_ratio q); [|constructor]];
        apply Provided; intros Near%Qle_bool_iff;
        (split; [easy|]); intros S Less%Most; rewrite Value; lra.
  - apply Provided. intros Counts S Sol. apply Holds.
    apply (applies_sound (wanted := flags q) (P' := edp)); auto.
    unfold applies. rewrite Counts. now destruct P.
  - apply Provided. intros [Lower%Qle_bool_iff Upper%Qle_bool_iff]%andb_prop.
    destruct Holds as (Forest & Sizes & Cuts). do 2 (split; auto). intros X. specialize (Cuts X).
    enough (0 <= cut (links G) X) by nra. apply sum_nonneg. intros e I.
    destruct (crosses _ _); [now apply Links|easy].
Qed.

Theorem judge_sound : forall name h q G (sections : list (name * section)) stated concluded,
  judge h q G sections = Accepted stated concluded ->
  well_formed G /\ Forall (holds G) (map snd stated ++ concluded) /\
  forall H, given_instance q = Some H -> same_instance (flags q) G H.
Proof.
  intros name h q G sections stated concluded. unfold judge.
  destruct (check_instance G) eqn:Instance; [|easy]. destruct (forallb _ _) eqn:Same; [|easy].
  destruct (find _ sections) eqn:Each; [easy|]. intros [= <- <-].
  pose proof (check_instance_sound G Instance) as Formed. set (known := map snd _).
  assert (Known : Forall (holds G) known).
  { apply Forall_map, Forall_flat_map, Forall_forall.
    intros s Checked%(find_none _ _ Each)%negb_false_iff.
    apply Forall_map, (check_sound h). unfold check. now rewrite Instance. }
  split; auto. split.
  - rewrite !Forall_app, Forall_map, Forall_flat_map. split; auto. split; apply Forall_forall.
    + intros H I. apply check_same_sound, (checked Same I).
    + intros c I. apply consequences_sound; auto. revert c I. now apply Forall_forall.
  - intros H E. rewrite E in Same. apply check_same_sound, (checked Same). now left.
Qed.
