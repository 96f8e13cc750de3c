(** The [routing] section. The check is the definition of a solution, run. *)

From Outerpaths Require Export Restrictions.
From Outerpaths Require Import Stores.

Definition is_edp (P : problem) : bool := if P then true else false.

Definition check_flow (capacity : sums) (P : problem) (r : request) (f : flow) : bool :=
  is_path capacity (fst (terminals r)) (snd (terminals r)) (steps f) &&
  less 0 (amount f) && implb (is_edp P) (is_whole (amount f)).

Definition check_request (capacity : sums) (P : problem) (entry : request * list flow) : bool :=
  let (r, flows) := entry in
  let units := total amount flows in
  forallb (check_flow capacity P r) flows && is_whole units && Qle_bool units (inject_Z (count r)).

Lemma check_flow_sound G P r f : check_flow (pool (links G)) P r f = true -> serves G P r f.
Proof.
  unfold check_flow. intros. split_checks. repeat split.
  - now apply is_path_sound.
  - now apply less_iff.
  - intros ->. now apply is_whole_sound.
Qed.

Definition check_serves_all (S : plan) : bool :=
  forallb (fun '(r, flows) => Qeq_bool (total amount flows) (inject_Z (count r))) S.

Lemma check_serves_all_sound S : check_serves_all S = true -> serves_all S.
Proof. intros H r flows I%(checked H)%Qeq_bool_iff. now rewrite total_eq in I. Qed.

(** * Restrictions *)

Fixpoint same_nodes (a b : list node) : bool :=
  match a, b with
  | [], [] => true
  | u :: a, v :: b => (u =? v)%positive && same_nodes a b
  | _, _ => false
  end.

Definition is_same_route (R : restrictions) (a b : list node) : bool :=
  same_nodes a b || negb (directed R) && same_nodes a (rev' b).

Lemma is_same_route_sound R a b : is_same_route R a b = true -> same_route R a b.
Proof.
  assert (Same : forall a b, same_nodes a b = true -> a = b).
  { clear. induction a; intros []; try easy. intros [?%Pos.eqb_eq ?]%andb_prop. f_equal; auto. }
  intros [?%Same|[?%negb_true_iff ->%Same]%andb_prop]%orb_prop; [now left|right].
  now rewrite rev_alt.
Qed.

Definition check_whole (R : restrictions) : plan -> bool :=
  forallb (fun '(r, flows) =>
    match flows with
    | [] => true
    | first :: _ =>
        Qeq_bool (total amount flows) (inject_Z (count r)) &&
        forallb (fun f => is_same_route R (route r f) (route r first)) flows
    end).

Lemma check_whole_sound R S : check_whole R S = true -> keeps_whole R S.
Proof.
  intros H r [|first rest] f g I%(checked H) F G; [easy|].
  apply andb_prop in I as [Full%Qeq_bool_iff Same]. rewrite total_eq in Full. split; [|exact Full].
  apply (checked Same), is_same_route_sound in F, G. eauto using same_route_trans, same_route_sym.
Qed.

(** What counts towards [visiting]: lists of nodes, each with the amount that visits them. *)
Definition visitors (R : restrictions) : plan -> list (list node * Q) :=
  flat_map (fun '(r, flows) => if unsplittable R then [(flat_map (route r) flows, 1)]
                               else map (fun f => (route r f, amount f)) flows).

(** Each inner node has one route that stands for it. A route is compared once with each route that
    stands for one of its nodes, which in a valid routing is a single comparison. *)
Definition check_apart (R : restrictions) (S : plan) : bool :=
  let routes := flat_map (fun '(r, flows) => map (route r) flows) S in
  let inner_nodes := flat_map (fun '(r, flows) =>
    flat_map (fun f => removelast (map snd (steps f))) flows) S in
  let is_inner := key_set (map Zpos inner_nodes) in
  let standing := collect (fun c => Zpos (snd c)) (fun _ => fst) 0%Z
                    (flat_map (fun '(i, a) => map (pair i) a) (enumerate routes)) in
  let route_at := nth_or [] routes in
  let visited := tally fst snd
    (flat_map (fun '(a, q) => map (fun v => (v, q)) (one_of_each Zpos a)) (visitors R S)) in
  forallb (fun v => Qle_bool (get visited v) 1) inner_nodes &&
  forallb (fun a => forallb (fun i => is_same_route R a (route_at i))
                      (one_of_each (fun i => i)
                        (map (fetch 0%Z standing) (filter (has is_inner) (map Zpos a)))))
    routes.

Lemma check_apart_sound G R P S : solution G P S -> check_apart R S = true -> keeps_apart R S.
Proof.
  intros Sol [Visits Routes]%andb_prop v r flows f I J (before & after & Split & Before & After).
  assert (Visited : In v (route r f)) by (rewrite Split; auto with datatypes).
  revert Visits Routes. set (inner_nodes := flat_map (fun '(r, flows) => flat_map _ flows) S).
  intros Visits Routes.
  assert (Inner : In v inner_nodes).
  { apply in_flat_map. exists (r, flows). split; auto. apply in_flat_map. exists f. split; auto.
    destruct before, after; try easy. injection Split as _ ->. rewrite removelast_app by easy.
    apply in_or_app. right. now left. }
  split.
  - apply (checked Visits), Qle_bool_iff in Inner. eapply Qle_trans, Inner.
    assert (Counted : forall a q, 0 <= q -> (if existsb (Pos.eqb v) a then q else 0) <=
              sum (fun c => if (fst c =? v)%positive then snd c
                else 0) (map (fun v => (v, q)) (one_of_each Zpos a))).
    { intros a q Sign. rewrite sum_map. simpl. destruct (existsb _ a) eqn:E.
      - apply existsb_exists in E as (w & E & <-%Pos.eqb_eq).
        eapply Qle_trans, (term_le_sum _ _ v), one_of_each_keeps, E; try congruence.
        + cbv beta. rewrite Pos.eqb_refl. lra.
        + intros w _. now destruct (w =? v)%positive.
      - apply sum_nonneg. intros w _. now destruct (w =? v)%positive. }
    rewrite get_tally. unfold visitors. rewrite !sum_flat_map. apply sum_le. intros [r' flows'] I'.
    destruct (unsplittable R).
    + cbn [sum fold_right]. rewrite Qplus_0_r. eapply Qle_trans, Counted; [|easy].
      replace (existsb (Pos.eqb v) _) with (existsb (visits v r') flows'); [lra|].
      clear. induction flows'; [easy|]. cbn [flat_map]. rewrite existsb_app. simpl. now f_equal.
    + unfold served. rewrite sum_filter, sum_map. apply sum_le. intros f' J'.
      apply Counted, Qlt_le_weak, (flow_serves Sol I' J').
  - set (standing := collect _ _ _ _) in Routes. set (route_at := nth_or _ _) in Routes.
    assert (Stands : forall r flows f, In (r, flows) S -> In f flows -> In v (route r f) ->
              same_route R (route r f) (route_at (fetch 0%Z standing (Zpos v)))).
    { intros r' flows' f' I' J' V. apply is_same_route_sound.
      rewrite forallb_forall in Routes. refine (checked (Routes (route r' f') _) _).
      - apply in_flat_map. exists (r', flows'). split; auto. now apply in_map.
      - apply one_of_each_keeps, in_map, filter_In; auto.
        split; [|apply has_iff]; now apply in_map. }
    intros r' flows' f' I' J' V%visits_iff. eauto using same_route_trans, same_route_sym.
Qed.

(** * Solutions *)

Definition for_requests (G : instance) (rs : list request) : instance :=
  {| nodes := nodes G; links := links G; requests := rs |}.

(** The capacities are pooled once, and then each plan costs only its own size. *)
Definition check_plan (G : instance) (R : restrictions) (P : problem) : plan -> bool :=
  let capacity := pool (links G) in
  let pooled := pool_along R (links G) in
  fun S =>
    forallb (check_request capacity P) S && fits_pool R pooled (traffic S) &&
    (negb (unsplittable R) || check_whole R S) && (negb (node_disjoint R) || check_apart R S).

Lemma arcs_fit_edges R A B p : (forall q, no_loop q -> along R A q <= along R B q) ->
  no_loop p -> between A p <= between B p.
Proof.
  intros Fits Apart. destruct (directed R) eqn:D.
  - rewrite !(between_arcs R) by easy.
    apply Qplus_le_compat; apply Fits; [easy|now intros ?%eq_sym].
  - specialize (Fits p Apart). unfold along, same_ends in Fits. now rewrite D in Fits.
Qed.

Lemma check_plan_sound G R P S : well_formed G ->
  check_plan G R P S = true -> solution_under (for_requests G (map fst S)) R P S.
Proof.
  intros [Links _] [[[Each Fits]%andb_prop Once]%andb_prop Apart]%andb_prop.
  assert (Arcs : follows_arcs G R S) by (intros p _; apply fits_pool_sound, Fits; apply Links).
  assert (Sol : solution (for_requests G (map fst S)) P S).
  { split; [easy|split; [|intros p [NoLoop _]; now apply (arcs_fit_edges R)]].
    intros r fs I. apply (checked Each) in I. simpl in I. split_checks.
    unfold served. rewrite <- total_eq. repeat split.
    - apply Forall_forall. intros f I. eapply (check_flow_sound G), checked; eauto.
    - now apply is_whole_sound.
    - now apply Qle_bool_iff. }
  do 2 (split; [easy|]). split; intros Flag.
  - rewrite Flag in Once. now apply check_whole_sound.
  - rewrite Flag in Apart. exact (check_apart_sound _ R P S Sol Apart).
Qed.

Lemma firsts_of_combine {A B} (l : list A) (m : list B) :
  as_long l m = true -> map fst (combine l m) = l.
Proof. revert m. induction l; intros [|b m] Length; simpl; try easy. f_equal. auto. Qed.

Definition check_routing G R P (flows : list (list flow)) (v : Q) : bool :=
  let S := combine (requests G) flows in
  as_long (requests G) flows && check_plan G R P S &&
  Qeq_bool (total (fun '(r, flows) => weight r * total amount flows) S) v.

Lemma check_routing_sound G R P flows v : well_formed G ->
  check_routing G R P flows v = true -> holds G (Earns R P (combine (requests G) flows) v).
Proof.
  intros Formed [[Same%firsts_of_combine Sol]%andb_prop Value%Qeq_bool_iff]%andb_prop. split.
  - apply check_plan_sound in Sol; auto. now rewrite Same in Sol.
  - rewrite <- Value, total_eq. apply sum_ext. intros [r fs] _. now rewrite total_eq.
Qed.
