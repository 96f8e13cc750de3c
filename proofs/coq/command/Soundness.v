(** The top theorem: whatever the command prints is the wording of a justified report. *)

From Outerpaths Require Export Outercheck.

Lemma concerning_sound {A} {place} {r : reading A} {a} : concerning place r = Read a -> r = Read a.
Proof. now destruct r. Qed.

Lemma judge_accepts {name h q G} {sections : list (name * section)} {stated concluded e} :
  judge h q G sections = Accepted stated concluded e ->
  stated = flat_map (fun s => map (pair (fst s)) (claims G (snd s))) sections /\
  concluded = map snd (likeness q G) ++ flat_map (consequences q (map snd stated)) (map snd stated).
Proof.
  unfold judge. destruct (negb _); [easy|]. destruct (negb _); [easy|].
  destruct (find _ _); [easy|].
  cbv zeta. destruct (forallb _ _); [|easy]. now intros [= <- <- _].
Qed.

Section Acceptance.
  Variables (u : helpers) (o : options) (j : json) (c : certificate) (N : numbered).
  Variables (given : option file) (H : option other_instance).
  Variables (ratio : option Q) (numbers : list (text * claimed_number)).
  Variable witnesses : list (string * statement * witness).
  Variables (h : hints) (sections : list (string * statement * section)).
  Variables (stated : list (string * statement * claim)) (concluded : list claim) (e : enclosure).
  Let number := its_numbers N.
  Let G := its_graph N.
  Let q := question_of o c ratio numbers H.
  Let given_bytes := option_map bytes_of given.

  Hypothesis Ratio : read_ratio o = Read ratio.
  Hypothesis Numbers : each a_claimed_number (numbers_asked o) = Read numbers.
  Hypothesis Numbered : number_nodes (its_listing c) = Read N.
  Hypothesis Witnesses : each (read_witness u c N j) (its_statements c) = Read witnesses.
  Hypothesis Given : read_given o number given = Read H.
  Hypothesis Sections : sections_of o c N witnesses = Read sections.
  Hypothesis Judged : judge h q G sections = Accepted stated concluded e.

  Lemma a_section_for_each_statement :
    let is_made_from s checked :=
      fst checked = s /\ exists w, section_of number o c G (snd s) w = Read (snd checked) in
    Forall2 is_made_from (its_statements c) sections.
  Proof.
    pose proof (each_sound Witnesses) as First. pose proof (each_sound Sections) as Second.
    clear - First Second. cbv zeta. revert sections Second.
    induction First as [|s ? ? ? Witness _ IH]; intros ? Second;
      inversion_clear Second as [|? ? ? ? Checked];
      constructor; auto.
    unfold read_witness in Witness. read_steps Witness. injection Witness as <-.
    read_steps Checked. injection Checked as <-. apply concerning_sound in Step0. eauto.
  Qed.

  Lemma stated_come_from_file x : In x stated -> comes_from_file number o c G x.
  Proof.
    destruct (judge_accepts Judged) as [-> _].
    intros (checked & I & (y & <- & Y)%in_map_iff)%in_flat_map.
    apply (partner_left a_section_for_each_statement) in I as ([key s] & Listed & -> & w & Made).
    apply section_of_sound in Made as (first & extras & Claims & States & Extras).
    split; [easy|]. rewrite Claims in Y. destruct Y as [<-|Y]; [now left|right].
    exact (Sums.checked Extras Y).
  Qed.

  Lemma statements_are_stated key s : In (key, s) (its_statements c) ->
    exists x, states number o c G s x /\ In x (map snd stated).
  Proof.
    destruct (judge_accepts Judged) as [-> _].
    intros (checked & I & _ & w & Made)%(partner_right a_section_for_each_statement).
    apply section_of_sound in Made as (first & extras & Claims & States & _).
    exists first. split; [easy|]. apply in_map_iff. exists (fst checked, first). split; [easy|].
    apply in_flat_map. exists checked. rewrite Claims. simpl. auto.
  Qed.

  Lemma ratio_is_the_callers r : max_ratio q = Some r -> is_ratio o r.
  Proof.
    simpl. intros ->. unfold read_ratio in Ratio. unfold is_ratio.
    destruct (ratio_asked o); [|easy].
    read_steps Ratio. simpl. congruence.
  Qed.

  Lemma likeness_shown :
    Forall (fun x => all_shown number o c G given_bytes (conclusion_lines x))
      (map snd (likeness q G)).
  Proof.
    destruct (judge_sound _ _ _ _ _ _ _ _ Judged) as (_ & _ & _ & _ & Same).
    unfold likeness. unfold read_given in Given. subst q given_bytes.
    destruct given as [f|]; read_steps Given; injection Given as <-; [|constructor].
    cbn [question_of given_instance given_lengths flags minimize option_map other_graph
      other_listing] in *.
    assert (IsGiven : is_given number o (Some (bytes_of f)) a0 (graph_of number (its_names a1) a0)).
    { exists (bytes_of f). split; [easy|]. split; [apply reading_is_found; now rewrite Step|].
      apply (describes_another number (its_listing c) G); [now apply number_nodes_sound|easy|].
      intros v. apply (Same _ eq_refl). }
    constructor; [constructor; [eapply the_same; eauto|easy]|].
    destruct (to_minimize o) as [[]|]; constructor; [|easy].
    constructor; [now apply the_same_lengths|easy].
  Qed.

  Lemma lines_are_proved name x :
    In (name, x) (flat_map (section_lines q) stated ++ flat_map conclusion_lines concluded) ->
    is_proved number o c G given_bytes name x.
  Proof.
    destruct (judge_sound _ _ _ _ _ _ _ _ Judged) as (_ & Hold & _). rewrite Forall_forall in Hold.
    intros [(y & I & Line)%in_flat_map|(y & I & Line)%in_flat_map]%in_app_or; split.
    - apply stated_come_from_file, (section_lines_shown _ _ _ _ given_bytes q eq_refl eq_refl) in I.
      exact (proj1 (Forall_forall _ _) I _ Line).
    - apply section_lines_claim in Line as ->. apply Hold, in_or_app. auto using in_map.
    - enough (Shown : all_shown number o c G given_bytes (conclusion_lines y))
        by exact (proj1 (Forall_forall _ _) Shown _ Line).
      clear Line. revert y I. apply Forall_forall. rewrite (proj2 (judge_accepts Judged)).
      apply Forall_app, conj; [exact likeness_shown|].
      apply Forall_flat_map, Forall_map, Forall_forall. intros y ?%stated_come_from_file.
      apply consequences_shown; auto using ratio_is_the_callers.
    - apply conclusion_lines_claim in Line as ->. apply Hold, in_or_app. auto.
  Qed.

  Lemma acceptance_is_right is_directed a :
    outcome_of o q G numbers is_directed (Accepted stated concluded e) = Accept a ->
    is_right number o c G given_bytes a.
  Proof.
    destruct (judge_sound _ _ _ _ _ _ _ _ Judged) as (Formed & Hold & Confirmed & Encloses & _).
    destruct (number_nodes_sound _ _ Numbered) as (Describes & Once & _).
    cbn [outcome_of]. destruct (find _ _) eqn:Missing; [easy|]. intros [= <-].
    split; cbn [sizes lines decided optimum_within].
    - auto using sizes_of_sound.
    - intros key s (x & ? & ?)%statements_are_stated. exists x. split; [easy|].
      rewrite Forall_forall in Hold. apply Hold, in_or_app. auto.
    - intros name x I. apply lines_are_proved. rewrite in_app_iff, filter_In in *. tauto.
    - intros name I. apply find_none with (x := name) in Missing.
      + apply negb_false_iff, existsb_exists in Missing as ([? x] & Line & <-%String.eqb_eq).
        exists x. now apply lines_are_proved.
      + unfold read_given in Given. subst q given_bytes.
        destruct given; read_steps Given; now injection Given as <-.
    - replace (aim_asked o (its_listing c)) with (aim_of q); [easy|].
      unfold aim_of, aim_asked. simpl. now destruct (to_minimize o).
  Qed.
End Acceptance.

Lemma examine_sound u o f given r :
  examine u o f given = Read r -> justified o (bytes_of f) (option_map bytes_of given) r.
Proof.
  unfold examine. cbv zeta. intros E. read_steps E. injection E as <-.
  apply concerning_sound in Step, Step3, Step5. unfold justified. cbn [its_outcome instance_read].
  exists a2. split; [apply reading_is_found; now rewrite Step1|]. split; [easy|].
  destruct (sections_of _ _ _ _) eqn:Sections; [|easy]. intros accepted.
  destruct (judge _ _ _ _) as [| |[]| |] eqn:Judged; try easy. intros Outcome.
  do 2 eexists. eapply acceptance_is_right; eassumption.
Qed.

Theorem outercheck_sound : forall helpers o title certificate instance,
  exists r, outercheck helpers o title certificate instance = (exit_code r, printed o title r) /\
            justified o (bytes_of certificate) (option_map bytes_of instance) r.
Proof.
  intros u o title f given. unfold outercheck.
  destruct (examine u o f given) eqn:Examined; eexists; (split; [reflexivity|]);
    [now apply examine_sound in Examined|easy].
Qed.
