(** * What the theorems rest on

    The Makefile fails unless each answer is "Closed under the global context". *)

From Coq Require Import ZArith Znumtheory.
From Pellcheck Require Import Certificate Statement Checker Counterexamples.
From Pellcheck Require Import Conjectures Fundamental Refutations Examples LadderProof.

Check check_sound.
Print Assumptions check_sound.

Check mordell_counterexample.
Print Assumptions mordell_counterexample.

Check aac_counterexample.
Print Assumptions aac_counterexample.

Check fundamental_unit_unique.
Print Assumptions fundamental_unit_unique.

Check @fundamental_generates.
Print Assumptions fundamental_generates.

Check check_sound_fundamental.
Print Assumptions check_sound_fundamental.

Check mordell_fundamental_unit.
Print Assumptions mordell_fundamental_unit.

Check aac_fundamental_unit.
Print Assumptions aac_fundamental_unit.

Check mordell_conjecture_false.
Print Assumptions mordell_conjecture_false.

Check aac_conjecture_false.
Print Assumptions aac_conjecture_false.

Check ladder_sound.
Print Assumptions ladder_sound.

Check unit_of_2.
Print Assumptions unit_of_2.

Check unit_of_5.
Print Assumptions unit_of_5.

Check unit_of_7.
Print Assumptions unit_of_7.

Check unit_of_61.
Print Assumptions unit_of_61.
