(** * The proved checks as the OCaml module [Proved]

    [ExtrOcamlBasic] maps only Booleans, options, pairs and lists to OCaml's. The integers
    stay Coq's inductive ones, so no bignum library is involved. *)

From Coq Require Import ExtrOcamlBasic.
From Pellcheck Require Import Checker Ladder.

Extraction "proved" first_failure ladder_slope.
