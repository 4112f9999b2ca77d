(** * What an accepted certificate establishes

    These definitions use nothing but the standard library's integers. They are
    all that a reader of [Checker.check_sound] has to agree with. *)

From Coq Require Import Znumtheory.
From Pellcheck Require Import Certificate.

Definition squarefree (d : Z) : Prop := forall p, prime p -> ~ (p * p | d).

(** x + yω has norm ±1, where ω = (1 + √d)/2 if d ≡ 1 mod 4, and ω = √d otherwise. *)
Definition is_unit (d x y : Z) : Prop :=
  if d mod 4 =? 1
  then Z.abs (x * x + x * y - (d - 1) / 4 * y * y) = 1
  else Z.abs (x * x - d * y * y) = 1.

(** d divides the y of the fundamental unit exactly if it divides the y of every
    unit, so neither claim needs to single that unit out. *)
Definition claim_holds (d : Z) (c : claim) : Prop :=
  match c with
  | Divides =>
      (exists x y, y <> 0 /\ is_unit d x y) /\ (forall x y, is_unit d x y -> (d | y))
  | DoesNotDivide => exists x y, is_unit d x y /\ ~ (d | y)
  end.
