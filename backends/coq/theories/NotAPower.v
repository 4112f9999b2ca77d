(** * Step 5, [not-a-power]: for no prime p of d is η ± a p-th power

    Without this step, the d-th power of any unit would pass for every d. The two kinds of
    witness are in [BySize] and [ByResidue]. *)

From Pellcheck Require Export Primes BySize ByResidue.

Section NotAPower.
  Context {K : Radicand}.

  (** ** The check *)

  Definition witness_p (w : witness) : Z :=
    match w with BySize p _ | ByResidue p _ _ => p end.

  Definition check_witness (rows : list row) (w : witness) : bool :=
    match w with
    | BySize p modulus => check_size rows p modulus
    | ByResidue p ℓ root => check_residue rows p ℓ root
    end.

  (** The primes that need a witness. *)
  Definition to_exclude (c : claim) (factors : list Z) : list Z :=
    match c with Divides => factors | DoesNotDivide => [] end.

  (** [primes] has no repeats, so the first two tests say: exactly one witness for each. *)
  Definition check_not_a_power (primes : list Z) (rows : list row)
      (witnesses : list witness) : bool :=
    (length witnesses =? length primes)%nat
    &&& forallb (fun p => member p (map witness_p witnesses)) primes
    &&& forallb (check_witness rows) witnesses.

  (** ** Why it is sound *)

  Theorem check_not_a_power_sound primes rows witnesses η p :
    2 <= d -> nonzero_rows rows -> is_value rows η ->
    (forall w, In w witnesses -> Forall prime (witness_primes w)) ->
    check_not_a_power primes rows witnesses = true ->
    In p primes -> 0 < p -> ~ is_power p η.
  Proof.
    unfold check_not_a_power. rewrite !lazy_and_true, !forallb_forall.
    intros Hd Hrows Hη Hprimes [[_ Hcover] Hholds] (w & <- & Hw)%Hcover%member_true%in_map_iff Hp.
    specialize (Hholds w Hw). specialize (Hprimes w Hw).
    destruct w as [p m | p ℓ root]; simpl in Hp.
    - apply (check_size_sound Hd rows η p m); (assumption || lia).
    - now apply (check_residue_sound ℓ root (Forall_inv Hprimes) rows).
  Qed.
End NotAPower.
