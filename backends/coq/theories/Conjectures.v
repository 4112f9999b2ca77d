(** * The fundamental unit, and the two conjectures

    A pair x, y stands for x + yω, as in [Statement.is_unit]. The standard library's real
    numbers rest on axioms, so the order of such numbers is written in integers. *)

From Coq Require Import ZArith Znumtheory.
From Pellcheck Require Import Statement.
Open Scope Z_scope.

(** 0 < u + v√d. The map s ↦ s·|s| is increasing, and takes −v√d < u to −d·v·|v| < u·|u|. *)
Definition above_zero (d u v : Z) : Prop := 0 < u * Z.abs u + d * v * Z.abs v.

(** x + yω < x' + y'ω. If d ≡ 1 mod 4, then 2(a + bω) = (2a + b) + b√d. *)
Definition less (d x y x' y' : Z) : Prop :=
  let a := x' - x in let b := y' - y in
  if d mod 4 =? 1 then above_zero d (2 * a + b) b else above_zero d a b.

(** x + yω is the least unit above 1. *)
Definition fundamental_unit (d x y : Z) : Prop :=
  is_unit d x y /\ less d 1 0 x y /\
  forall x' y', is_unit d x' y' -> less d 1 0 x' y' -> ~ less d x' y' x y.

Definition aac_conjecture : Prop :=
  forall p x y, prime p -> p mod 4 = 1 -> fundamental_unit p x y -> ~ (p | y).

Definition mordell_conjecture : Prop :=
  forall p x y, prime p -> p mod 4 = 3 -> fundamental_unit p x y -> ~ (p | y).
