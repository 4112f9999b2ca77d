(** * Lemmas that Rocq 9 deprecates

    Their successors are not in Coq 8.16, so they are proved here from what both have. *)

From Coq Require Export ZArith Znumtheory Zpow_facts List Bool Lia Morphisms Setoid.
#[global] Open Scope Z_scope.

Lemma map_length {A B} (f : A -> B) l : length (map f l) = length l.
Proof. induction l; simpl; congruence. Qed.

Lemma seq_length n start : length (seq start n) = n.
Proof. revert start. induction n; simpl; auto. Qed.

Lemma Zdivide_mod x m : (m | x) -> x mod m = 0.
Proof. intros [k ->]. apply Z_mod_mult. Qed.

Lemma Zdivide_dec m x : (m | x) \/ ~ (m | x).
Proof.
  destruct (Z.eq_dec (x mod m) 0); [left | right; auto using Zdivide_mod].
  exists (x / m). pose proof (Z_div_mod_eq_full x m). lia.
Qed.

Lemma prime_ge_2 p : prime p -> 2 <= p.
Proof. intros []. lia. Qed.

Lemma prime_2 : prime 2.
Proof. apply prime_alt. split; lia. Qed.

Lemma prime_divisor p k : prime p -> 0 <= k -> (k | p) -> k = 1 \/ k = p.
Proof.
  intros [Hp H]%prime_alt Hk Hkp. specialize (H k).
  assert (k <= p) by (apply Z.divide_pos_le; [lia | assumption]).
  assert (~ 1 < k < p) by tauto. assert (k <> 0) by (intros ->; destruct Hkp; lia). lia.
Qed.

Lemma prime_div_prime p q : prime p -> prime q -> (p | q) -> p = q.
Proof. intros Hp%prime_ge_2 Hq H%prime_divisor; [lia | assumption | lia]. Qed.

Lemma prime_coprime p x : prime p -> ~ (p | x) -> Z.gcd p x = 1.
Proof.
  intros Hp Hx. destruct (prime_divisor p _ Hp (Z.gcd_nonneg p x) (Z.gcd_divide_l p x)) as [| E].
  - assumption.
  - destruct Hx. rewrite <- E. apply Z.gcd_divide_r.
Qed.

Lemma prime_mult p : prime p -> forall x y, (p | x * y) -> (p | x) \/ (p | y).
Proof. intros Hp x y H. destruct (Zdivide_dec p x); eauto using Z.gauss, prime_coprime. Qed.

Lemma prime_power_prime p q k : 0 <= k -> prime p -> prime q -> (p | q ^ k) -> p = q.
Proof.
  intros Hk Hp Hq. pattern k. apply natlike_ind; [| | assumption].
  - apply prime_ge_2 in Hp. intros H%Z.divide_1_r. lia.
  - intros j Hj IH. rewrite Z.pow_succ_r by assumption.
    intros []%(prime_mult p Hp); auto using prime_div_prime.
Qed.
