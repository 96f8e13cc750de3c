(** A file has at most one reading as a certificate or as an instance, and it is found. *)

From Outerpaths Require Export Parser Wording.

Definition parse_file : file -> reading json :=
  parse (fun place => " at byte " ++ in_decimal place).

Theorem reading_is_found : forall A (read : json -> reading A) f a,
  denotes read (bytes_of f) a <-> (j <- parse_file f ;; read j) = Read a.
Proof.
  intros A read f a. unfold denotes, parse_file. set (at_byte := fun place : Z => _). split.
  - now intros (j & ->%(parse_iff at_byte) & ?).
  - intros H. read_steps H. apply parse_iff in Step. eauto.
Qed.

Theorem at_most_one_reading : forall A (read : json -> reading A) bytes a b,
  denotes read bytes a -> denotes read bytes b -> a = b.
Proof.
  intros A read bytes a b (j & J & ?) (k & K & ?). pose proof (one_json_value _ _ _ J K).
  congruence.
Qed.

Lemma each_sound {A B} {read : A -> reading B} {items results} :
  each read items = Read results -> Forall2 (fun a b => read a = Read b) items results.
Proof.
  unfold each. intros H.
  enough (exists later,
            results = rev [] ++ later /\ Forall2 (fun a b => read a = Read b) items later)
    as (later & -> & ?) by easy.
  revert H. generalize (@nil B). induction items as [|a items IH]; intros before H.
  - injection H as <-. exists []. now rewrite rev'_eq, app_nil_r.
  - read_steps H. apply IH in H as (later & -> & ?). simpl. rewrite <- app_assoc. simpl. eauto.
Qed.

Lemma partner_right {A B} {P : A -> B -> Prop} {l m a} :
  Forall2 P l m -> In a l -> exists b, In b m /\ P a b.
Proof. induction 1; simpl; [easy|]. intros [<-|(? & ? & ?)%IHForall2]; eauto. Qed.

Lemma partner_left {A B} {P : A -> B -> Prop} {l m b} :
  Forall2 P l m -> In b m -> exists a, In a l /\ P a b.
Proof. induction 1; simpl; [easy|]. intros [<-|(? & ? & ?)%IHForall2]; eauto. Qed.

Lemma partners_at {A B} {P : A -> B -> Prop} {l m i a b} :
  Forall2 P l m -> nth_error l i = Some a -> nth_error m i = Some b -> P a b.
Proof. intros Each. revert i. induction Each; intros [|i]; simpl; eauto; congruence. Qed.

Lemma enumerate_at {A} {l : list A} {i a} :
  nth_error l i = Some a -> nth_error (enumerate l) i = Some (Z.of_nat i, a).
Proof.
  unfold enumerate. rewrite <- (Z.add_0_l (Z.of_nat i)). generalize 0%Z. revert i.
  induction l as [|b l IH]; intros [|i] start; try easy; rewrite count_from_cons; cbn [nth_error].
  - intros [= ->]. now rewrite Z.add_0_r.
  - intros ->%(IH _ (start + 1)%Z). do 2 f_equal. lia.
Qed.
