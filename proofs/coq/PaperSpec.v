(** The words that the paper's theorems need beyond those of Spec.v. Definitions alone. *)

From Outerpaths Require Export Spec.

Definition outerplanar (G : instance) : Prop := exists order, outerplanar_order G order.

Definition whole_capacities (G : instance) : Prop := forall e, In e (links G) -> whole (size e).

(** The demand graph H has a link for each request, as large as the request's count. *)
Definition demands (G : instance) : list link :=
  map (fun r => {| ends := terminals r; size := inject_Z (count r) |}) (requests G).

(** G + H *)
Definition with_demands (G : instance) : instance :=
  {| nodes := nodes G; links := links G ++ demands G; requests := [] |}.

Definition cut_condition (G : instance) : Prop := forall X, cut (demands G) X <= cut (links G) X.

(** Whole paths serve every request in full. *)
Definition routable (G : instance) : Prop := exists S, solution G edp S /\ serves_all S.
