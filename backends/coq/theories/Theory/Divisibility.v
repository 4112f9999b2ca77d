(** * Divisibility, congruences and primes in Z *)

From Pellcheck Require Export Classics.
Export ListNotations.

(** The checker joins its tests with [&&&], which evaluates its right side only if
    the left side holds. So a test can rely on those before it to finish quickly. *)
#[global] Open Scope lazy_bool_scope.

Lemma lazy_and_true (a b : bool) : a &&& b = true <-> a = true /\ b = true.
Proof. apply andb_true_iff. Qed.

(** ** Divisibility *)

Definition dividesb (m x : Z) : bool := x mod m =? 0.

Lemma dividesb_spec m x : reflect (m | x) (dividesb m x).
Proof.
  apply iff_reflect. unfold dividesb. rewrite Z.eqb_eq. split; [apply Zdivide_mod |].
  intros H. exists (x / m). pose proof (Z_div_mod_eq_full x m). lia.
Qed.

Lemma dividesb_true m x : dividesb m x = true <-> (m | x).
Proof. symmetry. apply reflect_iff, dividesb_spec. Qed.

Lemma dividesb_false m x : negb (dividesb m x) = true <-> ~ (m | x).
Proof. destruct (dividesb_spec m x); simpl; intuition discriminate. Qed.

Lemma divide_combination m x y z a b : (m | x) -> (m | y) -> z = a * x + b * y -> (m | z).
Proof. intros Hx Hy ->. apply Z.divide_add_r; apply Z.divide_mul_r; assumption. Qed.

(** From [H : (m | x)] and [H' : (m | y)], [combine a H b H'] proves [(m | z)] for any
    z that equals a·x + b·y as a polynomial. *)
Tactic Notation "combine" constr(a) constr(H) constr(b) constr(H') :=
  apply (divide_combination _ _ _ _ a b H H'); ring.
Tactic Notation "combine" constr(a) constr(H) := combine a H 0 H.

Lemma divide_mul_both a b x y : (a | x) -> (b | y) -> (a * b | x * y).
Proof. intros [i ->] [j ->]. exists (i * j). ring. Qed.

(** ** Congruences *)

Definition congruent (m x y : Z) : Prop := (m | x - y).
Notation "x == y [mod m ]" := (congruent m x y) (at level 70, y at next level).

#[global] Instance congruent_equivalence m : Equivalence (congruent m).
Proof.
  unfold congruent. split.
  - intros x. exists 0. ring.
  - intros x y H. combine (-1) H.
  - intros x y z H H'. combine 1 H 1 H'.
Qed.

#[global] Instance congruent_add m : Proper (congruent m ==> congruent m ==> congruent m) Z.add.
Proof. unfold congruent. intros x x' H y y' H'. combine 1 H 1 H'. Qed.

#[global] Instance congruent_sub m : Proper (congruent m ==> congruent m ==> congruent m) Z.sub.
Proof. unfold congruent. intros x x' H y y' H'. combine 1 H (-1) H'. Qed.

#[global] Instance congruent_mul m : Proper (congruent m ==> congruent m ==> congruent m) Z.mul.
Proof. unfold congruent. intros x x' H y y' H'. combine y H x' H'. Qed.

#[global] Instance congruent_pow m : Proper (congruent m ==> eq ==> congruent m) Z.pow.
Proof.
  intros x y H k _ <-. destruct (Z.neg_nonneg_cases k) as [Hk | Hk].
  - now rewrite !Z.pow_neg_r.
  - pattern k. apply natlike_ind; [reflexivity | | assumption].
    intros j Hj IH. rewrite !Z.pow_succ_r by assumption. now apply congruent_mul.
Qed.

#[global] Instance congruent_divide m : Proper (congruent m ==> iff) (Z.divide m).
Proof.
  unfold congruent. intros x y H. split; intros H'; [combine (-1) H 1 H' | combine 1 H 1 H'].
Qed.

Lemma congruent_eq m x y : x = y -> x == y [mod m].
Proof. now intros ->. Qed.

Lemma mod_congruent m x : x mod m == x [mod m].
Proof. exists (- (x / m)). pose proof (Z_div_mod_eq_full x m). lia. Qed.

Lemma pow_mod_congruent m x k : m <> 0 -> Zpow_mod x k m == x ^ k [mod m].
Proof. intros Hm. rewrite Zpow_mod_correct by assumption. apply mod_congruent. Qed.

(** ** Primes *)

Lemma prime_not_divide_1 p : prime p -> ~ (p | 1).
Proof. intros Hp%prime_ge_2 H%Z.divide_1_r. lia. Qed.

Lemma prime_not_divide_mul p x y : prime p -> ~ (p | x) -> ~ (p | y) -> ~ (p | x * y).
Proof. intros Hp Hx Hy H%prime_mult; tauto. Qed.

Lemma prime_not_divide_pow p x k : prime p -> ~ (p | x) -> 0 <= k -> ~ (p | x ^ k).
Proof.
  intros Hp Hx. revert k. apply natlike_ind; [now apply prime_not_divide_1 |].
  intros k Hk IH. rewrite Z.pow_succ_r by assumption. now apply prime_not_divide_mul.
Qed.

Lemma prime_cancel p c x : prime p -> ~ (p | c) -> (p | c * x) -> (p | x).
Proof. intros Hp Hc H%prime_mult; tauto. Qed.

Lemma inverse_exists m x : Z.gcd m x = 1 -> exists i, x * i == 1 [mod m].
Proof. intros (u & v & H)%Z.gcd_bezout. exists v, (- u). lia. Qed.

Lemma prime_divisor_exists m : 1 < m -> exists p, prime p /\ (p | m).
Proof.
  induction m as [m IH] using (well_founded_ind (Z.lt_wf 0)). intros Hm.
  destruct (prime_dec m) as [Hp | Hp]; [now exists m |].
  destruct (not_prime_divide m Hm Hp) as (k & Hk & Hkm).
  destruct (IH k) as (p & Hp' & Hpk); try lia.
  exists p. split; [assumption | now transitivity k].
Qed.

Lemma no_prime_divisor m : (forall p, prime p -> ~ (p | m)) -> Z.abs m = 1.
Proof.
  intros H. destruct (Z_lt_le_dec 1 (Z.abs m)) as [Hm | Hm].
  - destruct (prime_divisor_exists _ Hm) as (p & Hp & Hpm).
    destruct (H p Hp). now apply Z.divide_abs_r.
  - assert (m <> 0); [| lia]. intros ->. apply (H 2 prime_2), Z.divide_0_r.
Qed.

Lemma no_common_prime x y : (forall p, prime p -> (p | x) -> ~ (p | y)) -> Z.gcd x y = 1.
Proof.
  intros H. rewrite <- (Z.abs_eq (Z.gcd x y)) by apply Z.gcd_nonneg.
  apply no_prime_divisor. intros p Hp [Hx Hy]%Z.gcd_divide_iff. now apply (H p).
Qed.

Lemma prime_power_coprime p k c : prime p -> 0 <= k -> ~ (p | c) -> Z.gcd (p ^ k) c = 1.
Proof. intros Hp Hk Hc. apply no_common_prime. now intros q Hq ->%prime_power_prime. Qed.

Lemma prime_power_cancel p k c x :
  prime p -> 0 <= k -> ~ (p | c) -> (p ^ k | c * x) -> (p ^ k | x).
Proof. eauto using Z.gauss, prime_power_coprime. Qed.

Lemma prime_if_no_small_divisor m :
  1 < m -> (forall p, prime p -> p * p <= m -> ~ (p | m)) -> prime m.
Proof.
  intros Hm H.
  assert (Hsmall : forall a b, 1 < a <= b -> m <> b * a).
  { intros a b Hab ->. destruct (prime_divisor_exists a) as (p & Hp & Hpa); [lia |].
    pose proof (prime_ge_2 p Hp). assert (p <= a) by (apply Z.divide_pos_le; [lia | assumption]).
    apply (H p Hp); [nia | now apply Z.divide_mul_r]. }
  apply prime_alt. split; [assumption |]. intros a Ha [b Hb].
  destruct (Z_le_gt_dec a b); [apply (Hsmall a b) | apply (Hsmall b a)]; nia.
Qed.
