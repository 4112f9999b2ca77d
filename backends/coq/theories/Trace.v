(** * The checker's intermediate values, for comparison with `pellcheck verify --trace`

    No theorem depends on this file. Each value comes from the definition that the
    checker itself uses. *)

From Pellcheck Require Export Checker.

Inductive value :=
| Norm (a b norm : Z)
| Total (p sum : Z)
| Sides (p r sum conjugate_sum : Z)
| RunningProduct (p x y : Z)
| SizeBound (p bound : Z)
| Multiple (modulus x y : Z)
| Character (p prime product character : Z).

Section Values.
  Context {K : Radicand}.
  Variable rows : list row.

  Definition row_value (r : row) : value := Norm (row_a r) (row_b r) (norm (base r)).

  Definition sums_at (p : Z) : list value :=
    let rows := rows_listing p rows in
    Total p (total p rows)
    :: map (fun s => Sides p s (side p s rows) (side p (t - s) rows)) (roots p rows).

  Fixpoint running_products (p : Z) (running : Z * Z) (rest : list row) : list value :=
    match rest with
    | [] => []
    | r :: rest =>
        let next := absorb p running r in
        RunningProduct p (fst next) (snd next) :: running_products p next rest
    end.

  Definition witness_values (w : witness) : list value :=
    match w with
    | BySize p m =>
        SizeBound p (size_bound rows)
        :: if m <? 2 then []
           else let z := irrational_product m rows in [Multiple m (xpart z) (ypart z)]
    | ByResidue p ℓ root =>
        let product := residue ℓ root rows in [Character p ℓ product (character p ℓ product)]
    end.
End Values.

Definition values_of (c : certificate) (s : step) : list value :=
  let K := radicand c in
  let rows := cert_unit c in
  match s with
  | FieldStep | PrimesStep => []
  | UnitStep => map row_value rows ++ flat_map (sums_at rows) (listed_primes rows)
  | OrderStep => flat_map (fun p => running_products p (1, 0) rows) (cert_d_factors c)
  | NotAPowerStep => flat_map (witness_values rows) (cert_not_a_power c)
  end.

Definition steps_reached (verdict : option step) : list step :=
  match verdict with
  | Some FieldStep => firstn 1 steps
  | Some PrimesStep => firstn 2 steps
  | Some UnitStep => firstn 3 steps
  | Some OrderStep => firstn 4 steps
  | Some NotAPowerStep | None => steps
  end.

(** The first step that fails, and the values of every step up to that one. *)
Definition report (c : certificate) : option step * list value :=
  let verdict := first_failure c in (verdict, flat_map (values_of c) (steps_reached verdict)).
