(** A whole certificate and the caller's question: what follows from the sections together. *)

From Outerpaths Require Export Claimed SameInstance.

Record question := {
  flags : restrictions;
  given_instance : option instance;
  given_lengths : list Q;  (* those of the given instance, if length is to be minimized *)
  max_ratio : option Q;
  minimize : option goal;
  claimed : list claimed_number;
  claimed_problem : problem;  (* this and the next say what the claimed numbers are about *)
  all_or_none : bool;
}.

Definition aim_of (q : question) : aim :=
  match minimize q with
  | Some g => Minimizing g
  | None => if all_or_none q then AllOrNone else MostWeight
  end.

Fixpoint least_bound (R : restrictions) (P : problem) (known : list claim) : option Q :=
  match known with
  | [] => None
  | AtMost R' P' v :: rest =>
      if applies R' P' R P
      then Some match least_bound R P rest with Some w => lesser v w | None => v end
      else least_bound R P rest
  | _ :: rest => least_bound R P rest
  end.

Definition provided (test : bool) (c : claim) : list claim := if test then [c] else [].

(** What follows from a claim if the caller asks for the most that can be earned. *)
Definition maximizing (q : question) (known : list claim) (c : claim) : list claim :=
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

(** What follows from a claim if the caller minimizes [g]. What is earned then plays no part. *)
Definition minimizing (g : goal) (q : question) (known : list claim) (c : claim) : list claim :=
  match c, g with
  | Costs R P g' F v, _ =>
      let with_bound c :=
        match c with
        | AtLeast R' P' g' b =>
            if same_goal g' g && applies R' P' R P then
              AtLeast R P g b :: provided (Qle_bool v b) (Cheapest R P g F) ++
              match max_ratio q with
              | Some ratio =>
                  provided (Qle_bool 0 ratio && Qle_bool v (ratio * b)) (CheapWithin R P g F ratio)
              | None => []
              end
            else []
        | _ => []
        end in
      if same_goal g' g then c :: flat_map with_bound known else []
  | NoFullRouting R _ g', _ =>
      provided (same_goal g' g && counts R (flags q)) (NoFullRouting (flags q) edp g)
  | NotRoutable _ _, LeastLength _ | Approximates _ _ _ _, _ => maximizing q known c
  | _, _ => []
  end.

Definition consequences (q : question) : list claim -> claim -> list claim :=
  match minimize q with Some g => minimizing g q | None => maximizing q end.

(** What the caller's instance must have in common with the certificate's. *)
Definition likeness (q : question) (G : instance) : list (bool * claim) :=
  match given_instance q with
  | None => []
  | Some H =>
      (check_same (flags q) G H, SameAs (flags q) H) ::
      match minimize q with
      | Some (LeastLength lengths) =>
          [(check_same_lengths (flags q) G lengths H (given_lengths q),
            SameLengths (flags q) lengths H (given_lengths q))]
      | _ => []
      end
  end.

(** The sections come with names, so that a verdict can say which one failed. *)
Inductive verdict (name : Type) :=
  | IllFormed
  | AnotherInstance
  | Failed (section : name)
  | Unconfirmed (stated : list (name * claim)) (shown : enclosure)
  | Accepted (stated : list (name * claim)) (concluded : list claim) (shown : enclosure).
Arguments IllFormed {name}.
Arguments AnotherInstance {name}.
Arguments Failed {name}.
Arguments Unconfirmed {name}.
Arguments Accepted {name}.

Definition judge {name} (h : hints) (q : question) (G : instance)
    (sections : list (name * section)) :=
  let given := likeness q G in
  if negb (check_instance G) then IllFormed
  else if negb (forallb fst given) then AnotherInstance
  else match find (fun s => negb (check_section h G (snd s))) sections with
       | Some s => Failed (fst s)
       | None =>
           let stated := flat_map (fun s => map (pair (fst s)) (claims G (snd s))) sections in
           let known := map snd stated in
           let shown := enclose G (flags q) (claimed_problem q) (aim_of q) known in
           if forallb (confirms (aim_of q) shown) (claimed q)
           then Accepted stated (map snd given ++ flat_map (consequences q known) known) shown
           else Unconfirmed stated shown
       end.

Lemma least_bound_sound G R P known : Forall (holds G) known ->
  forall b, least_bound R P known = Some b -> holds G (AtMost R P b).
Proof.
  induction 1 as [|c known Holds _ IH]; [easy|]. destruct c; auto. simpl least_bound.
  destruct (applies _ _ _ _) eqn:Applies; auto. intros b [= <-] S Sol.
  pose proof (Holds S (applies_sound G S Applies Sol)).
  destruct (least_bound R P known) as [w|]; auto.
  unfold lesser. destruct (Qle_bool v w); auto. now apply (IH w).
Qed.

Lemma provided_sound G test c : (test = true -> holds G c) -> Forall (holds G) (provided test c).
Proof. destruct test; simpl; auto. Qed.

Lemma maximizing_sound G q known c : well_formed G -> Forall (holds G) known -> holds G c ->
  Forall (holds G) (maximizing q known c).
Proof.
  pose proof (provided_sound G) as Provided. intros [Links _] Known Holds.
  destruct c as [R P plan v| |R P| | | | | | | | | | | | |T lower upper []| |];
    try apply Forall_nil; cbn [maximizing].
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

Lemma minimizing_sound G g q known c : well_formed G -> Forall (holds G) known -> holds G c ->
  Forall (holds G) (minimizing g q known c).
Proof.
  intros Formed Known Holds. pose proof (maximizing_sound G q known c Formed Known Holds) as Old.
  destruct c as [| | | | | | |R P g' F v| |R P g'| | | | | | | |];
    try (destruct g; exact Old || apply Forall_nil); clear Old; cbn [minimizing].
  - destruct (same_goal g' g) eqn:Same; [|easy]. apply same_goal_sound in Same as ->.
    constructor; auto. apply Forall_flat_map. eapply Forall_impl, Known.
    intros [| | | | | | | |R' P' g' b| | | | | | | | |] Bound; try apply Forall_nil.
    destruct (_ && _) eqn:H; [|easy]. apply andb_prop in H as [->%same_goal_sound Applies].
    assert (Least : holds G (AtLeast R P g b)).
    { intros F' w Reaches. now apply (Bound F'), (applies_to_full_routings _ _ _ _ Applies). }
    constructor; auto.
    apply Forall_app, conj; [|destruct (max_ratio q); [|constructor]]; apply provided_sound;
      [intros Near%Qle_bool_iff|intros [Sign%Qle_bool_iff Near%Qle_bool_iff]%andb_prop];
      exists v; (split; [apply Holds|]); intros F' w More%Least; nra.
  - apply provided_sound. intros [->%same_goal_sound Counts]%andb_prop F w Reaches.
    apply (Holds F w), (applies_to_full_routings (wanted := flags q) (P' := edp)), Reaches.
    unfold applies. rewrite Counts. now destruct P.
Qed.

Lemma likeness_sound q G :
  forallb fst (likeness q G) = true -> Forall (holds G) (map snd (likeness q G)).
Proof.
  unfold likeness. destruct (given_instance q); [|constructor].
  intros [Same%check_same_sound Lengths]%andb_prop. constructor; [exact Same|].
  destruct (minimize q) as [[]|]; constructor; [|constructor].
  apply andb_prop in Lengths as [Lengths _]. now apply check_same_lengths_sound.
Qed.

Theorem judge_sound : forall name h q G (sections : list (name * section)) stated concluded shown,
  judge h q G sections = Accepted stated concluded shown ->
  well_formed G /\ Forall (holds G) (map snd stated ++ concluded) /\
  Forall (confirmed G (flags q) (claimed_problem q) (aim_of q)) (claimed q) /\
  encloses G (flags q) (claimed_problem q) (aim_of q) shown /\
  forall H, given_instance q = Some H ->
    same_instance (flags q) G H /\
    forall lengths, minimize q = Some (LeastLength lengths) ->
      holds G (SameLengths (flags q) lengths H (given_lengths q)).
Proof.
  intros name h q G sections stated concluded shown. unfold judge.
  destruct (check_instance G) eqn:Instance; [|easy].
  destruct (forallb fst _) eqn:Same; [|easy].
  destruct (find _ sections) eqn:Each; [easy|]. cbn [negb].
  destruct (forallb _ (claimed q)) eqn:Confirms; [|easy]. intros [= <- <- <-].
  pose proof (check_instance_sound G Instance) as Formed. set (known := map snd _) in *.
  assert (Known : Forall (holds G) known).
  { apply Forall_map, Forall_flat_map, Forall_forall.
    intros s Checked%(find_none _ _ Each)%negb_false_iff.
    apply Forall_map, (check_sound h). unfold check. now rewrite Instance. }
  pose proof (enclose_sound G (flags q) (claimed_problem q) (aim_of q) known Formed Known) as Shown.
  apply likeness_sound in Same. split; auto. split; [|split; [|split; [exact Shown|]]].
  - rewrite !Forall_app, Forall_flat_map. do 2 (split; auto). eapply Forall_impl, Known.
    intros c Holds. unfold consequences.
    destruct (minimize q); [now apply minimizing_sound|now apply maximizing_sound].
  - apply Forall_forall. intros c I. exact (confirms_sound _ _ _ _ _ c Shown (checked Confirms I)).
  - intros H E. unfold likeness in Same. rewrite E in Same.
    apply Forall_cons_iff in Same as [Same Lengths]. split; [exact Same|]. intros lengths Goal.
    rewrite Goal in Lengths. exact (Forall_inv Lengths).
Qed.
