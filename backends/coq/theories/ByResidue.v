(** * Step 5 by residue: the image of η in Z/ℓ is not a p-th power *)

From Pellcheck Require Export PowerProduct Descent Fermat.

Section ByResidue.
  Context {K : Radicand}.

  (** ** The check *)

  (** ∏ (a + b·root)^e modulo the prime ℓ, where exponents count modulo ℓ − 1. *)
  Fixpoint residue (ℓ root : Z) (rows : list row) : Z :=
    match rows with
    | [] => 1
    | r :: rest =>
        (Zpow_mod (eval root (base r) mod ℓ) (row_e r mod (ℓ - 1)) ℓ * residue ℓ root rest) mod ℓ
    end.

  (** 1 if x is a nonzero p-th power modulo ℓ. *)
  Definition character (p ℓ x : Z) : Z := Zpow_mod x ((ℓ - 1) / p) ℓ.

  Definition check_residue (rows : list row) (p ℓ root : Z) : bool :=
    dividesb (2 * p) (ℓ - 1) &&& dividesb ℓ (root * root - t * root - n)
    &&& forallb (fun r => negb (dividesb ℓ (eval root (base r)))) rows
    &&& negb (dividesb ℓ (character p ℓ (residue ℓ root rows) - 1)).

  (** ** Why it is sound *)

  Variables ℓ root : Z.
  Hypothesis ℓ_prime : prime ℓ.

  Lemma signed_power x e :
    ~ (ℓ | x) -> x ^ (e mod (ℓ - 1)) * x ^ Z.max (- e) 0 == x ^ Z.max e 0 [mod ℓ].
  Proof.
    intros Hx%fermat; [| assumption]. pose proof (prime_ge_2 ℓ ℓ_prime).
    pose proof (Z.mod_pos_bound e (ℓ - 1)). rewrite <- Z.pow_add_r by lia.
    rewrite <- (pow_mod_period ℓ x (ℓ - 1) (_ + _)), Zplus_mod_idemp_l by (assumption || lia).
    replace (e + Z.max (- e) 0) with (Z.max e 0) by lia. apply pow_mod_period; (assumption || lia).
  Qed.

  Lemma residue_spec rows :
    is_root ℓ root -> (forall r, In r rows -> ~ (ℓ | eval root (base r))) ->
    ~ (ℓ | eval root (denominator rows)) /\
    residue ℓ root rows * eval root (denominator rows) == eval root (numerator rows) [mod ℓ].
  Proof.
    intros Hroot. pose proof (prime_ge_2 ℓ ℓ_prime). unfold numerator, denominator.
    induction rows as [| r rows IH]; cbn [multiply residue In]; intros Hrows.
    - rewrite eval_int. split; [now apply prime_not_divide_1 | reflexivity].
    - destruct IH as [Hden IH]; [auto |].
      rewrite !(eval_mul ℓ), !(eval_pow ℓ) by (assumption || lia). split.
      + apply prime_not_divide_mul; auto using prime_not_divide_pow, Z.le_max_r.
      + rewrite <- IH, <- (signed_power _ (row_e r)) by auto.
        rewrite (mod_congruent ℓ), pow_mod_congruent, (mod_congruent ℓ) by lia.
        apply congruent_eq. ring.
  Qed.

  Theorem check_residue_sound rows η p :
    0 < p -> is_value rows η -> check_residue rows p ℓ root = true -> ~ is_power p η.
  Proof.
    unfold check_residue, character.
    rewrite !lazy_and_true, !dividesb_true, dividesb_false, forallb_forall.
    intros Hp Hη [[[[h Eℓ] Hroot] Hrows] Hcharacter] (θ & Hθ & s & Hs & E).
    pose proof (prime_ge_2 ℓ ℓ_prime). assert (0 <= h) by nia.
    destruct (residue_spec rows Hroot) as [Hden Hresidue];
      [intros; now apply dividesb_false, Hrows |].
    rewrite <- Hη, (eval_mul ℓ) in Hresidue by assumption.
    assert (Himage : residue ℓ root rows == eval root η [mod ℓ]).
    { apply (prime_cancel ℓ _ _ ℓ_prime Hden). combine 1 Hresidue. }
    rewrite E, (eval_mul ℓ), (eval_pow ℓ), eval_int in Himage by (assumption || lia).
    assert (Hfermat : eval root θ ^ (ℓ - 1) == 1 [mod ℓ]).
    { apply (fermat ℓ _ ℓ_prime). intros Hdiv. apply (invertible_norm ℓ θ ℓ_prime Hθ).
      rewrite (norm_eval ℓ root θ Hroot). now apply Z.divide_mul_l. }
    apply Hcharacter. rewrite pow_mod_congruent, Himage by lia.
    replace ((ℓ - 1) / p) with (2 * h) by (apply Z.div_unique_exact; lia).
    rewrite Z.pow_mul_l, <- Z.pow_mul_r, (Z.pow_mul_r s) by lia.
    replace (s ^ 2) with 1 by nia. replace (p * (2 * h)) with (ℓ - 1) by lia.
    now rewrite Z.pow_1_l, Z.mul_1_l.
  Qed.
End ByResidue.
