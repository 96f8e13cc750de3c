(** The new weights of all blocks. A bridge keeps its capacity, and the recursion does the rest. *)

From Outerpaths Require Import Subtree SubtreeRun.
From Outerpaths Require Export DualCuts.

Section Blocks.
  Local Open Scope Z_scope.
  Variable m : method.

  (** What Section 2.1 asks of the weights w on a block: Condition 1, and (6) on central cuts. *)
  Definition suits (w : nat -> Z) (t : tree) : Prop :=
    (forall e, In e (names t) -> 0 <= w e) /\ up_or_down w t /\
    forall P, central t P -> d P <= Zpos (factor m) * weight_on w P /\ weight_on w P <= d P.

  Lemma suits_agree f g t : agree f g (names t) -> suits f t -> suits g t.
  Proof.
    intros same (sign & zeros & bounds). split; [|split].
    - intros e I. rewrite <- same; auto.
    - destruct t. apply (up_or_down_agree f); [easy | intros e I | left]; apply same; simpl; auto.
    - intros P C. replace (weight_on g P) with (weight_on f P); auto.
      unfold weight_on. f_equal. apply map_ext_in. intros e I. apply same. destruct C as [C | C].
      + now apply (way_names _ _ C).
      + apply (pair_names _ _ C) in I. destruct t. now right.
  Qed.

  Lemma bridge_keeps_capacity e l : 0 < l -> suits (fun _ => l) (Node e l []).
  Proof.
    intros L. split; [lia | split; [constructor; [right; constructor | easy]|]].
    intros P [C | C]; inversion_clear C; try easy. unfold d, weight_on. cbn -[Z.mul]. nia.
  Qed.

  (** The paper's root is an inner face: here the one under the block's top edge. *)
  Definition rooted (t : tree) : tree := Node 0 0 (Node (name t) (above t) [] :: children t).

  Lemma rooted_formed t :
    NoDup (O :: names t) -> 0 < above t -> positive_lengths t -> SubtreeSpec.well_formed (rooted t).
  Proof.
    destruct t as [e l cs]. intros N A L. inversion_clear L. split; [easy|].
    constructor; [lia | |]; intros c [<- | ?]; auto. now constructor.
  Qed.

  Lemma recursion_suits t W : SubtreeSpec.well_formed (rooted t) -> children t <> [] ->
    assigns m (rooted t) W -> suits (u_star W) t.
  Proof.
    intros WF face A.
    destruct (theorem_1_3_on_the_dual_tree _ _ _ WF A) as (_ & bounds & [down zeros] & _).
    destruct t as [e l cs]. unfold rooted in *. simpl in *. split; [|split].
    - eauto using u_star_sign.
    - inversion_clear zeros. constructor; auto with datatypes.
      inversion_clear down as [|? ? ? c I]. destruct I as [<- | I]; eauto using through_child.
    - intros P [C | C]; apply bounds.
      + inversion C as [|? ? ? c Q I]; subst; [easy|].
        apply (turns_here _ _ _ (Node e l []) c [(e, l)]); simpl; auto using at_leaf. intros <-.
        apply well_formed_node in WF as (_ & (_ & _ & D)%apart_cons & _).
        apply (D e (Node e l [])); simpl; auto.
      + revert C. apply turns_within. auto with datatypes.
  Qed.

  Lemma blocks_have_weights blocks : apart blocks -> ~ In O (flat_map names blocks) ->
    (forall t, In t blocks -> 0 < above t /\ positive_lengths t) ->
    exists w, forall t, In t blocks -> suits w t.
  Proof.
    induction blocks as [|t rest IH]; [now exists (fun _ => 0)|]. simpl flat_map.
    rewrite apart_cons, in_app_iff. intros (N & A & D) fresh lengths.
    destruct IH as [g G]; auto with datatypes. destruct (lengths t (or_introl eq_refl)).
    assert (WF : SubtreeSpec.well_formed (rooted t)).
    { apply rooted_formed; try constructor; auto. }
    assert (exists f, suits f t) as [f F].
    { destruct t as [e l [|c cs]]; eexists; [now apply bridge_keeps_capacity|].
      now apply recursion_suits, the_recursion_ends. }
    exists (fun e => if in_dec Nat.eq_dec e (names t) then f e else g e).
    intros s [<- | I]; [apply (suits_agree f) | apply (suits_agree g)]; auto;
      intros e E; destruct in_dec as [both|]; try easy. now destruct (D e s).
  Qed.
End Blocks.
