(** * Fermat's little theorem and Pocklington's criterion *)

From Coq Require Import Permutation.
From Pellcheck Require Export Lists.

Lemma product_permutation l l' : Permutation l l' -> product l = product l'.
Proof. induction 1; rewrite ?product_cons; (congruence || ring). Qed.

Lemma product_scaled m a l :
  product (map (fun i => (a * i) mod m) l) == a ^ Z.of_nat (length l) * product l [mod m].
Proof.
  induction l as [| i l IH]; [reflexivity |]. cbn [map length].
  rewrite !product_cons, IH, mod_congruent, Nat2Z.inj_succ, Z.pow_succ_r by lia.
  apply congruent_eq. ring.
Qed.

(** Multiplying by a permutes 1, ..., p − 1 modulo p, so it keeps their product. *)
Theorem fermat p a : prime p -> ~ (p | a) -> a ^ (p - 1) == 1 [mod p].
Proof.
  intros Hp Ha. pose proof (prime_ge_2 p Hp). set (l := range 1 (p - 1)).
  assert (Hl : forall i, In i l -> ~ (p | i)).
  { intros i Hi%in_range Hpi%Z.divide_pos_le; lia. }
  assert (Hperm : Permutation (map (fun i => (a * i) mod p) l) l).
  { apply NoDup_Permutation_bis; [| now rewrite map_length |].
    - apply NoDup_map_injective; [| apply NoDup_range]. intros i j Hi%in_range Hj%in_range E.
      assert (Hij : a * i == a * j [mod p])
        by now rewrite <- (mod_congruent p (a * i)), E, mod_congruent.
      destruct (prime_cancel p a (i - j) Hp Ha) as [k Hk]; [combine 1 Hij |].
      assert (k = 0) by nia. lia.
    - intros x (i & <- & Hi%Hl)%in_map_iff. apply in_range.
      pose proof (Z.mod_pos_bound (a * i) p). enough ((a * i) mod p <> 0) by lia.
      rewrite Z.mod_divide by lia. now apply prime_not_divide_mul. }
  pose proof (product_scaled p a l) as E. rewrite (product_permutation _ _ Hperm) in E.
  replace (Z.of_nat (length l)) with (p - 1) in E
    by (unfold l; rewrite range_as_seq, map_length, seq_length; lia).
  apply (prime_cancel p (product l) _ Hp); [| combine (-1) E].
  intros (i & Hi & Hpi)%prime_divide_product; [now apply (Hl i) | assumption].
Qed.

(** If a^k ≡ 1, then exponents count only modulo k. *)
Lemma pow_mod_period m a k i :
  0 < k -> 0 <= i -> a ^ k == 1 [mod m] -> a ^ (i mod k) == a ^ i [mod m].
Proof.
  intros Hk Hi H. pose proof (Z.mod_pos_bound i k Hk). pose proof (Z.div_pos i k Hi Hk).
  rewrite (Z_div_mod_eq_full i k) at 2.
  rewrite Z.pow_add_r, Z.pow_mul_r, H, Z.pow_1_l, Z.mul_1_l by nia. reflexivity.
Qed.

Lemma pow_gcd_one m a j k :
  0 <= j -> 0 <= k -> a ^ j == 1 [mod m] -> a ^ k == 1 [mod m] -> a ^ Z.gcd j k == 1 [mod m].
Proof.
  revert k. induction j as [j IH] using (well_founded_ind (Z.lt_wf 0)). intros k Hj Hk Ej Ek.
  destruct (Z.eq_dec j 0) as [-> | Hj0]; [now rewrite Z.gcd_0_l_nonneg |].
  pose proof (Z.mod_pos_bound k j). rewrite <- Z.gcd_mod by assumption.
  apply IH; (lia || trivial). now rewrite pow_mod_period by (assumption || lia).
Qed.

(** Let s be a prime of m, and g = gcd(m − 1, s − 1), so that a^g ≡ 1 mod s. None of the
    [factors] divides (m − 1)/g, so their product divides g. Hence s > √m. *)
Theorem pocklington m a factors :
  2 < m -> Forall prime factors ->
  (product factors | m - 1) -> m < product factors * product factors ->
  a ^ (m - 1) == 1 [mod m] ->
  (forall q, In q factors -> Z.gcd (a ^ ((m - 1) / q) - 1) m = 1) ->
  prime m.
Proof.
  intros Hm Hprimes Hdivides Hlarge Hone Hcoprime.
  apply prime_if_no_small_divisor; [lia |]. intros s Hs Hsmall Hsm.
  pose proof (prime_ge_2 s Hs).
  assert (Hone_s : a ^ (m - 1) == 1 [mod s]) by exact (Z.divide_trans _ _ _ Hsm Hone).
  assert (Ha : ~ (s | a)).
  { intros Ha. apply (prime_not_divide_1 s Hs). rewrite <- Hone_s.
    apply (Z.divide_trans _ _ _ Ha), Zpower_divide. lia. }
  set (g := Z.gcd (m - 1) (s - 1)).
  assert (Hg : a ^ g == 1 [mod s]) by (apply pow_gcd_one; auto using fermat; lia).
  assert (0 <= g) by apply Z.gcd_nonneg.
  assert (Hgm : (g | m - 1)) by apply Z.gcd_divide_l. destruct Hgm as [h Eh].
  assert (Hh : Z.gcd (product factors) h = 1).
  { apply no_common_prime. intros q Hq Hin [i Ei].
    apply prime_in_product in Hin; trivial. pose proof (prime_ge_2 q Hq).
    apply (prime_not_divide_1 s Hs). rewrite <- (Hcoprime q Hin).
    apply Z.gcd_greatest; [| assumption].
    replace (m - 1) with (g * i * q) by (rewrite Eh, Ei; ring).
    assert (0 < h) by nia. assert (0 <= i) by nia.
    rewrite Z.div_mul, Z.pow_mul_r, Hg, Z.pow_1_l by lia. apply Z.divide_0_r. }
  assert (Hs1 : (Z.abs (product factors) | s - 1)).
  { apply Z.divide_abs_l. transitivity g; [| apply Z.gcd_divide_r].
    apply (Z.gauss _ h); [now rewrite <- Eh | assumption]. }
  apply Z.divide_pos_le in Hs1; [| lia]. rewrite <- Z.abs_square in Hlarge. nia.
Qed.
