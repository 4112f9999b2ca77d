(** * The exponent of a prime in an integer *)

From Pellcheck Require Export Divisibility.

Fixpoint count_divisions (fuel : nat) (p x : Z) : Z :=
  match fuel with
  | O => 0
  | S fuel => if dividesb p x then 1 + count_divisions fuel p (x / p) else 0
  end.

Definition valuation (p x : Z) : Z := count_divisions (S (Z.to_nat (Z.log2 (Z.abs x)))) p x.

Lemma valuation_nonneg p x : 0 <= valuation p x.
Proof.
  unfold valuation. generalize (S (Z.to_nat (Z.log2 (Z.abs x)))). intros fuel. revert x.
  induction fuel as [| fuel IH]; intros x; cbn [count_divisions]; [lia |].
  specialize (IH (x / p)). destruct (dividesb p x); lia.
Qed.

Section Prime.
  Variable p : Z.
  Hypothesis p_prime : prime p.

  Lemma count_divisions_spec fuel x :
    0 < Z.abs x < 2 ^ Z.of_nat fuel ->
    let k := count_divisions fuel p x in 0 <= k /\ exists c, x = c * p ^ k /\ ~ (p | c).
  Proof.
    pose proof (prime_ge_2 p p_prime) as Hp. revert x.
    induction fuel as [| fuel IH]; intros x Hx; [simpl in Hx; lia |].
    cbn [count_divisions]. destruct (dividesb_spec p x) as [[y ->] | H].
    - rewrite Z.div_mul by lia. rewrite Nat2Z.inj_succ, Z.pow_succ_r in Hx by lia.
      destruct (IH y) as (Hk & c & E & Hc); [nia |]. split; [lia |].
      exists c. rewrite Z.pow_add_r, Z.pow_1_r by lia. split; [rewrite E at 1; ring | assumption].
    - split; [lia |]. exists x. split; [ring | assumption].
  Qed.

  Lemma valuation_spec x : x <> 0 -> exists c, x = c * p ^ valuation p x /\ ~ (p | c).
  Proof.
    intros Hx. apply count_divisions_spec.
    rewrite Nat2Z.inj_succ, Z2Nat.id by apply Z.log2_nonneg.
    split; [| apply Z.log2_spec]; lia.
  Qed.

  Lemma valuation_divides x : (p ^ valuation p x | x).
  Proof.
    destruct (Z.eq_dec x 0) as [-> | Hx]; [apply Z.divide_0_r |].
    destruct (valuation_spec x Hx) as (c & E & _). now exists c.
  Qed.

  Lemma power_divides_power j k : 0 <= j <= k -> (p ^ j | p ^ k).
  Proof. intros H. exists (p ^ (k - j)). rewrite <- Z.pow_add_r by lia. f_equal. lia. Qed.

  Lemma exponent_maximal c j k : ~ (p | c) -> 0 <= k -> (p ^ j | c * p ^ k) -> j <= k.
  Proof.
    intros Hc Hk H. pose proof (prime_ge_2 p p_prime). apply Z.nlt_ge. intros Hj. apply Hc.
    apply (Z.mul_divide_cancel_r _ _ (p ^ k)); [apply Z.pow_nonzero; lia |].
    rewrite <- Z.pow_succ_r by assumption.
    transitivity (p ^ j); [apply power_divides_power; lia | assumption].
  Qed.

  Lemma valuation_maximal x k : x <> 0 -> (p ^ k | x) -> k <= valuation p x.
  Proof.
    intros (c & E & Hc)%valuation_spec H. rewrite E in H.
    eauto using exponent_maximal, valuation_nonneg.
  Qed.

  Lemma valuation_mul x y : x <> 0 -> y <> 0 -> valuation p (x * y) = valuation p x + valuation p y.
  Proof.
    intros Hx Hy. pose proof (valuation_nonneg p x). pose proof (valuation_nonneg p y).
    destruct (valuation_spec x Hx) as (a & Ea & Ha), (valuation_spec y Hy) as (b & Eb & Hb).
    assert (E : x * y = a * b * p ^ (valuation p x + valuation p y)).
    { rewrite Z.pow_add_r by assumption. rewrite Ea, Eb at 1. ring. }
    apply Z.le_antisymm.
    - apply (exponent_maximal (a * b)); [now apply prime_not_divide_mul | lia |].
      rewrite <- E. apply valuation_divides.
    - apply valuation_maximal; [lia | now exists (a * b)].
  Qed.

  Lemma valuation_zero x : ~ (p | x) -> valuation p x = 0.
  Proof. intros H. unfold valuation. cbn [count_divisions]. now destruct (dividesb_spec p x). Qed.

  Lemma valuation_positive x : x <> 0 -> (p | x) -> 1 <= valuation p x.
  Proof. intros Hx H. apply valuation_maximal; now rewrite ?Z.pow_1_r. Qed.
End Prime.

(** Divisibility can be tested one prime at a time. *)
Lemma divide_by_valuations m x :
  m <> 0 -> (forall p, prime p -> (p ^ valuation p m | x)) -> (m | x).
Proof.
  intros Hm H. destruct (Z.gcd_divide_l m x) as [h E].
  assert (Hh : Z.abs h = 1).
  { apply no_prime_divisor. intros p Hp Hph%valuation_positive; [| assumption | nia].
    assert (Hle : valuation p m <= valuation p (Z.gcd m x)).
    { apply valuation_maximal; [assumption | nia |].
      apply Z.gcd_greatest; auto using valuation_divides. }
    rewrite E, valuation_mul in Hle at 1 by (assumption || nia). lia. }
  transitivity (Z.gcd m x); [exists h; nia | apply Z.gcd_divide_r].
Qed.
