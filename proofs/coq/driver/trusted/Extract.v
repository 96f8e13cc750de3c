(** The function that the command runs. Compiling this file writes verified.ml. *)

From Outerpaths Require Import Verdict Directives.

Extraction "verified.ml" judge.
