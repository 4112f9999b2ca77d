(** * A certificate as data

    The same fields as in the YAML format, without the free text. Any integer may
    stand anywhere: it is the checker's job to reject nonsense. *)

From Coq Require Export ZArith List.
Export ListNotations.
#[global] Open Scope Z_scope.

Inductive claim := Divides | DoesNotDivide.

(** A proof that [entry_n] is prime, by Pocklington's criterion. *)
Record entry := Entry { entry_n : Z; entry_base : Z; entry_factors : list Z }.

(** The factor (a + bω)^e of the unit η, with the primes of the norm of a + bω. *)
Record row := Row { row_a : Z; row_b : Z; row_e : Z; row_primes : list Z }.

(** A reason why η is not ± a p-th power. *)
Inductive witness :=
| BySize (p modulus : Z)
| ByResidue (p prime root : Z).

Record certificate := {
  cert_d : Z;
  cert_claim : claim;
  cert_d_factors : list Z;
  cert_primes : list entry;
  cert_unit : list row;
  cert_not_a_power : list witness
}.
