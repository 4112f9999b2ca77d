(** * What the theorems rest on

    The Makefile fails unless each answer is "Closed under the global context". *)

From Coq Require Import ZArith Znumtheory.
From Pellcheck Require Import Certificate Statement Checker Counterexamples.

Check check_sound.
Print Assumptions check_sound.

Check mordell_counterexample.
Print Assumptions mordell_counterexample.

Check aac_counterexample.
Print Assumptions aac_counterexample.
