(** * Products and powers in Z[ω] modulo an integer *)

From Pellcheck Require Export Quadratic.

Section Modular.
  Context {K : Radicand}.
  Variable m : Z.

  Definition reduce (z : element) : element := Element (xpart z mod m) (ypart z mod m).

  Definition mul_mod (z w : element) : element := reduce (z * w).

  Fixpoint pow_mod_positive (z : element) (k : positive) : element :=
    match k with
    | xH => z
    | xO k => let w := pow_mod_positive z k in mul_mod w w
    | xI k => let w := pow_mod_positive z k in mul_mod z (mul_mod w w)
    end.

  Definition pow_mod (z : element) (k : Z) : element :=
    match k with Zpos k => pow_mod_positive (reduce z) k | _ => int 1 end.

  Definition alike (z w : element) : Prop :=
    xpart z == xpart w [mod m] /\ ypart z == ypart w [mod m].

  Lemma mul_mod_alike z z' w w' : alike z z' -> alike w w' -> alike (mul_mod z w) (z' * w').
  Proof.
    intros [Hx Hy] [Hx' Hy']. unfold alike, mul_mod, reduce. coordinates.
    now rewrite !mod_congruent, Hx, Hy, Hx', Hy'.
  Qed.

  Lemma pow_mod_alike z k : alike (pow_mod z k) (z ^ k).
  Proof.
    destruct k as [| k | k]; [now split | | now split]. cbn [pow_mod].
    assert (Hz : alike (reduce z) z) by (split; apply mod_congruent).
    induction k as [k IH | k IH |]; cbn [pow_mod_positive].
    - replace (Zpos k~1) with (Z.succ (Zpos k + Zpos k)) by lia.
      rewrite pow_succ, pow_add by lia. auto using mul_mod_alike.
    - replace (Zpos k~0) with (Zpos k + Zpos k) by lia.
      rewrite pow_add by lia. auto using mul_mod_alike.
    - now rewrite pow_1.
  Qed.
End Modular.
