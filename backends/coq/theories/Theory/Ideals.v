(** * When a power of a prime p divides an element

    If p splits, there are two prime ideals (p, ω − r) over it, and p^k divides whatever
    lies in the k-th power of both. If p does not split, the norm decides. No theory of
    ideals is needed for this: see [in_ideal_power]. *)

From Pellcheck Require Export Quadratic Valuation.
From Pellcheck Require Import Statement.

Section Ideals.
  Context {K : Radicand}.
  Variable p : Z.
  Hypothesis p_prime : prime p.

  (** ** Split primes *)

  (** r is a simple root modulo p, so that t − r is another. *)
  Definition splits_at (r : Z) : Prop := is_root p r /\ ~ (p | 2 * r - t).

  Lemma splits_at_other r : splits_at r -> splits_at (t - r).
  Proof.
    intros [Hr Hs]. split; [now apply other_root |]. contradict Hs. combine (-1) Hs.
  Qed.

  Lemma divides_of_eval r z : (p | eval r z) -> (p | ypart z) -> divides p z.
  Proof. unfold eval. intros Hz Hy. split; [combine 1 Hz (- r) Hy | assumption]. Qed.

  Lemma divides_of_both r z : splits_at r -> (p | eval r z) -> (p | eval (t - r) z) -> divides p z.
  Proof.
    intros [_ Hs] H H'. apply (divides_of_eval r z H), (prime_cancel p _ _ p_prime Hs).
    unfold eval in *. combine 1 H (-1) H'.
  Qed.

  (** z lies in (p, ω − r)^k: a factor from outside that ideal makes it a multiple of p^k. *)
  Definition in_ideal_power (r : Z) (z : element) (k : Z) : Prop :=
    0 <= k /\ exists s w, ~ (p | eval r s) /\ (z * s = int (p ^ k) * w)%K.

  Lemma in_ideal_power_int r c : in_ideal_power r (int c) (valuation p c).
  Proof.
    split; [apply valuation_nonneg |]. destruct (valuation_divides p p_prime c) as [q E].
    exists (int 1), (int q). rewrite eval_int.
    split; [now apply prime_not_divide_1 | rewrite E at 1; algebra].
  Qed.

  Lemma in_ideal_power_0 r z : in_ideal_power r z 0.
  Proof.
    split; [lia |]. exists (int 1), z. rewrite eval_int.
    split; [now apply prime_not_divide_1 | algebra].
  Qed.

  (** An element outside the other ideal owes all of its norm to this one. *)
  Lemma in_ideal_power_norm r z :
    ~ (p | eval (t - r) z) -> in_ideal_power r z (valuation p (norm z)).
  Proof.
    intros Hz. split; [apply valuation_nonneg |].
    destruct (valuation_divides p p_prime (norm z)) as [q E].
    exists (conjugate z), (int q). rewrite eval_conjugate. split; [assumption |].
    transitivity (int (norm z)); [| rewrite E at 1]; algebra.
  Qed.

  Lemma in_ideal_power_mul r z z' k k' :
    is_root p r -> in_ideal_power r z k -> in_ideal_power r z' k' ->
    in_ideal_power r (z * z') (k + k').
  Proof.
    intros Hr (Hk & s & w & Hs & E) (Hk' & s' & w' & Hs' & E'). split; [lia |].
    exists (s * s')%K, (w * w')%K. split.
    - rewrite eval_mul by assumption. now apply prime_not_divide_mul.
    - transitivity ((z * s) * (z' * s'))%K; [| rewrite E, E', Z.pow_add_r by assumption]; algebra.
  Qed.

  Lemma in_ideal_power_conjugate r z k :
    in_ideal_power (t - r) z k -> in_ideal_power r (conjugate z) k.
  Proof.
    intros (Hk & s & w & Hs & E). split; [assumption |].
    exists (conjugate s), (conjugate w). rewrite eval_conjugate, <- conjugate_mul, E.
    split; [assumption | algebra].
  Qed.

  (** One of s, s' and s + s' is outside both ideals, so its norm is prime to p. *)
  Theorem split_divides r z k :
    is_root p r -> in_ideal_power r z k -> in_ideal_power (t - r) z k -> divides (p ^ k) z.
  Proof.
    intros Hr (Hk & s & w & Hs & E) (_ & s' & w' & Hs' & E').
    assert (Houtside : forall u v, (z * u = int (p ^ k) * v)%K ->
                       ~ (p | eval r u) -> ~ (p | eval (t - r) u) -> divides (p ^ k) z).
    { intros u v Eu Hu Hu'.
      assert (Hnorm : ~ (p | norm u)).
      { rewrite (norm_eval p r u Hr). now apply prime_not_divide_mul. }
      assert (H : divides (p ^ k) (z * u * conjugate u)).
      { apply divides_iff. exists (v * conjugate u)%K. rewrite Eu. algebra. }
      destruct H as [Hx Hy]. cbn [xpart ypart mul conjugate] in Hx, Hy.
      split; apply (prime_power_cancel p k (norm u)); trivial; unfold norm;
        [combine 1 Hx | combine 1 Hy]. }
    destruct (Zdivide_dec p (eval (t - r) s)) as [H | H]; [| now apply (Houtside s w)].
    destruct (Zdivide_dec p (eval r s')) as [H' | H']; [| now apply (Houtside s' w')].
    apply (Houtside (s + s') (w + w'))%K.
    - transitivity (z * s + z * s')%K; [| rewrite E, E']; algebra.
    - contradict Hs. revert Hs H'. coordinates. intros Hs H'. combine 1 Hs (-1) H'.
    - contradict Hs'. revert Hs' H. coordinates. intros Hs' H. combine 1 Hs' (-1) H.
  Qed.

  (** ** Inert and ramified primes *)

  Hypothesis d_squarefree : squarefree d.

  (** This is where Z[ω] has to be the whole ring of integers. *)
  Lemma root_of_square_is_simple r : is_root (p * p) r -> splits_at r.
  Proof.
    unfold splits_at, is_root. intros Hr.
    split; [exact (Z.divide_trans _ _ _ (Z.divide_factor_l p p) Hr) |].
    intros Hs. destruct omega_cases as [[Et Ed] | (Et & En & Hd)]; rewrite Et in *.
    - apply (d_squarefree p p_prime). rewrite Ed. combine 1 (divide_mul_both _ _ _ _ Hs Hs) (-4) Hr.
    - rewrite En, Z.sub_0_r in *. destruct (Zdivide_dec p r) as [Hpr | Hpr].
      + apply (d_squarefree p p_prime). combine 1 (divide_mul_both _ _ _ _ Hpr Hpr) (-1) Hr.
      + apply prime_mult in Hs as [Hs | Hs]; try tauto.
        apply (prime_div_prime p 2 p_prime prime_2) in Hs. rewrite Hs in *.
        destruct Hr as [c Hr], (Z.Even_or_Odd r) as [[h ->] | [h ->]].
        * apply Hpr. exists h. ring.
        * apply Hd. replace d with (1 + (h * h + h - c) * 4) by lia. now rewrite Z_mod_plus_full.
  Qed.

  Lemma ypart_divisible z : (p | norm z) -> (p | ypart z) -> divides p z.
  Proof.
    unfold norm. intros Hn Hy. split; [| assumption].
    enough (H : (p | xpart z * xpart z)) by (apply prime_mult in H; tauto).
    combine 1 Hn (n * ypart z - t * xpart z) Hy.
  Qed.

  Lemma square_divides_norm z : (p * p | norm z) -> divides p z \/ exists r, splits_at r.
  Proof.
    intros Hn. destruct (Zdivide_dec p (ypart z)) as [Hy | Hy].
    - left. apply ypart_divisible; [| assumption].
      transitivity (p * p); auto using Z.divide_factor_l.
    - right. destruct (inverse_exists (p * p) (ypart z)) as [i Hi].
      { rewrite <- Z.pow_2_r. now apply prime_power_coprime. }
      exists (- xpart z * i). apply root_of_square_is_simple. unfold is_root, norm in *.
      combine (i * i) Hn (n * (ypart z * i + 1) - t * xpart z * i) Hi.
  Qed.

  Theorem divides_unless_split k z :
    0 <= k -> (p ^ k * p ^ k | norm z) -> divides (p ^ k) z \/ exists r, splits_at r.
  Proof.
    intros Hk. revert z. pattern k. apply natlike_ind; [| clear k Hk | assumption].
    - left. split; apply Z.divide_1_l.
    - intros k Hk IH z. rewrite Z.pow_succ_r by assumption. intros Hn.
      pose proof (prime_ge_2 p p_prime).
      destruct (square_divides_norm z) as [[w ->]%divides_iff |]; [| | now right].
      { refine (Z.divide_trans _ _ _ _ Hn). exists (p ^ k * p ^ k). ring. }
      destruct (IH w) as [[v ->]%divides_iff |]; [| left | now right].
      + rewrite norm_mul, norm_int in Hn. destruct Hn as [c Hc]. exists c.
        apply (Z.mul_reg_l _ _ (p * p)); [nia | rewrite Hc; ring].
      + apply divides_iff. exists v. algebra.
  Qed.
End Ideals.
