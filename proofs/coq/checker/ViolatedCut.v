(** The [violated_cut] section: more units must cross a cut than it can carry. *)

From Outerpaths Require Export Solutions.

Definition check_violated_cut (G : instance) (side : table bool) : bool :=
  less (total (fun e => if crosses (member side) (ends e) then size e else 0) (links G))
       (total (fun r => crossing (member side) (terminals r) * inject_Z (count r)) (requests G)).

Lemma check_violated_cut_sound G side :
  well_formed G -> check_violated_cut G side = true -> holds G (NotRoutable unrestricted anf).
Proof.
  unfold check_violated_cut. generalize (member side). intros X [Links _] Violated S [Sol _] All.
  rewrite less_iff, !total_eq, <- (serves_all_counts Sol _ All) in Violated.
  apply (Qlt_not_le _ _ Violated), Qle_trans with (cut (traffic S) X).
  - rewrite cut_traffic. apply sum_le. intros entry I. apply (entry_pays Sol); auto.
    intros way Path. destruct (path_crossings X _ _ _ _ Path) as (n & N & ->).
    rewrite <- surjective_pairing. rewrite Zle_Qle in N. push_Z. lra.
  - apply cut_le. intros p _. destruct (Qlt_le_dec 0 (between (traffic S) p)) as [Used|Unused].
    + apply between_witness in Used as (e & [E _]%(traffic_links Sol) & Same & _).
      apply Sol, (edge_same _ _ _ Same E).
    + apply (Qle_trans _ _ _ Unused), between_nonneg, Links.
Qed.
