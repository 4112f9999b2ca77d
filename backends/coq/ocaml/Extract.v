(** * The proved checker as the OCaml module [Proved]

    [ExtrOcamlBasic] maps only Booleans, options, pairs and lists to OCaml's. The integers
    stay Coq's inductive ones, so no bignum library is involved. *)

From Coq Require Import ExtrOcamlBasic.
From Pellcheck Require Import Checker.

Extraction "proved" first_failure.
