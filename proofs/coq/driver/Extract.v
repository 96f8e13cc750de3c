From Outerpaths Require Import Verdict.
Load Directives.

Extraction "verified.ml" judge.
