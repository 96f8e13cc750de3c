(** The function that the command runs, and what the driver needs beside it. Compiling this file
    writes verified.ml. *)

From Outerpaths Require Import Soundness Directives.

Extraction "verified.ml" outercheck title_of number_kinds.
