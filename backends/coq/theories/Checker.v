(** * The checker, and the theorem that whatever it accepts is true *)

From Pellcheck Require Export Field Primes Unit Order NotAPower.

(** ** The checker *)

Inductive step := FieldStep | PrimesStep | UnitStep | OrderStep | NotAPowerStep.

Definition radicand (c : certificate) : Radicand := {| d := cert_d c |}.

Definition passes (c : certificate) (s : step) : bool :=
  let K := radicand c in
  match s with
  | FieldStep => check_field (cert_d c) (cert_d_factors c)
  | PrimesStep => check_primes c
  | UnitStep => check_unit (cert_unit c)
  | OrderStep => check_order (cert_claim c) (cert_d_factors c) (cert_unit c)
  | NotAPowerStep =>
      check_not_a_power (to_exclude (cert_claim c) (cert_d_factors c))
        (cert_unit c) (cert_not_a_power c)
  end.

Definition steps : list step := [FieldStep; PrimesStep; UnitStep; OrderStep; NotAPowerStep].

Definition first_failure (c : certificate) : option step := find (fun s => negb (passes c s)) steps.

Definition check (c : certificate) : bool := if first_failure c then false else true.

(** ** Why it is sound *)

Section Conclusion.
  Context {K : Radicand}.
  Variables (factors : list Z) (rows : list row) (η : element).
  Hypothesis d_ge_2 : 2 <= d.
  Hypothesis factors_distinct : NoDup factors.
  Hypothesis factors_prime : Forall prime factors.
  Hypothesis factors_product : product factors = d.
  Hypothesis rows_nonzero : nonzero_rows rows.
  Hypothesis η_invertible : invertible η.
  Hypothesis η_value : is_value rows η.

  Lemma is_unit_invertible z : is_unit d (xpart z) (ypart z) <-> invertible z.
  Proof. unfold is_unit, invertible, norm, t, n. destruct (d mod 4 =? 1); lia. Qed.

  Lemma factor_facts p : In p factors -> prime p /\ (p | d) /\ squarefree d.
  Proof.
    intros Hp. rewrite <- factors_product. rewrite Forall_forall in factors_prime at 1.
    split; [auto | split; [now apply divide_product |]].
    apply distinct_primes_squarefree; now rewrite ?Forall_forall.
  Qed.

  Lemma d_divides y : (d | y) <-> forall p, In p factors -> (p | y).
  Proof.
    rewrite <- factors_product. split; [| now apply distinct_primes_divide].
    intros H p Hp%divide_product. now transitivity (product factors).
  Qed.

  Lemma in_order_iff : in_order factors rows = true <-> (d | ypart η).
  Proof.
    unfold in_order. rewrite forallb_forall, d_divides.
    split; intros H p Hp; specialize (H p Hp); destruct (factor_facts p Hp) as (? & ? & ?);
      now rewrite dividesb_true, (running_product_sound p) with (η := η) in *.
  Qed.

  (** Given a unit θ, write η = ±ε^k with a unit ε whose ω part divides that of θ.
      Step 5 gives p ∤ k, so by step 4 the ω part of ε is a multiple of p. *)
  Lemma divides_holds :
    (d | ypart η) -> (forall p, In p factors -> ~ is_power p η) -> claim_holds d Divides.
  Proof.
    rewrite d_divides. intros Horder Hpower. split.
    - exists (xpart η), (ypart η). split; [| now apply is_unit_invertible].
      destruct (prime_divisor_exists d) as (p & Hp & Hpd); [lia |].
      rewrite <- factors_product in Hpd. apply prime_in_product in Hpd; trivial.
      pose proof (prime_ge_2 p Hp). intros Hy. apply (Hpower p Hpd).
      exists (int 1). split; [apply positive_one |]. exists (xpart η).
      rewrite int_pow, Z.pow_1_l by lia. unfold invertible, norm in η_invertible.
      rewrite Hy in η_invertible. split; [nia | apply element_eq; coordinates; lia].
    - intros x y Hθ%(is_unit_invertible (Element x y)). apply d_divides. intros p Hp.
      destruct (factor_facts p Hp) as (Hprime & Hpd & Hd). pose proof (prime_ge_2 p Hprime).
      destruct (common_root d_ge_2 η _ η_invertible Hθ) as (ε & k & Hε & Hk & Hη & Hy).
      destruct (ypart_of_root p Hprime Hpd Hd ε k Hε Hk) as [[j ->] | Hpε].
      + destruct (variant_abs η (ε ^ k)) as [_ E]; [now left |].
        rewrite <- Z.divide_abs_r, <- E, Z.divide_abs_r. auto.
      + assert (0 <= j) by nia. destruct (Hpower p Hp). exists (ε ^ j)%K.
        rewrite <- pow_mul by lia. auto using invertible_pow.
      + now transitivity (ypart ε).
  Qed.
End Conclusion.

Theorem check_sound c :
  check c = true ->
  2 <= cert_d c /\ squarefree (cert_d c) /\ Forall prime (cert_d_factors c) /\
  claim_holds (cert_d c) (cert_claim c).
Proof.
  unfold check. destruct (first_failure c) eqn:Hnone; [discriminate |]. intros _.
  assert (Hpasses : forall s, passes c s = true).
  { intros s. apply negb_false_iff, (find_none _ _ Hnone). destruct s; simpl; tauto. }
  pose (K := radicand c). change (cert_d c) with d.
  destruct (check_field_sound (@d K) _ (Hpasses FieldStep)) as (Hd & Hdistinct & Hproduct).
  destruct (check_primes_sound c (Hpasses PrimesStep)) as (Hfactors & Hrows & Hwitnesses).
  assert (Hsquarefree : squarefree d)
    by (rewrite <- Hproduct; now apply distinct_primes_squarefree).
  destruct (check_unit_sound _ Hsquarefree Hrows (Hpasses UnitStep))
    as (Hnonzero & η & Hη & Hvalue).
  pose proof (in_order_iff _ _ η Hdistinct Hfactors Hproduct Hnonzero Hη Hvalue) as Hiff.
  pose proof (Hpasses OrderStep) as Horder. pose proof (Hpasses NotAPowerStep) as Hpower.
  cbn [passes] in Horder, Hpower. fold K in Horder, Hpower. repeat (split; [assumption |]).
  destruct (cert_claim c); cbn [check_order to_exclude] in Horder, Hpower.
  - apply (divides_holds (cert_d_factors c) η); trivial; [now apply Hiff |]. intros p Hp.
    apply (check_not_a_power_sound _ _ _ η p Hd Hnonzero Hvalue Hwitnesses Hpower Hp).
    rewrite Forall_forall in Hfactors. pose proof (prime_ge_2 p (Hfactors p Hp)). lia.
  - exists (xpart η), (ypart η). split; [now apply is_unit_invertible |].
    rewrite <- Hiff. now apply not_true_iff_false, negb_true_iff.
Qed.
