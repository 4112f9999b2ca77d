(** * Any two units are powers of a third

    Up to sign and conjugation every unit is at least 1. Among those, division makes a
    unit smaller, so Euclid's algorithm on the exponents comes to an end. This stands in
    for the fundamental unit, and needs no real numbers. *)

From Pellcheck Require Export Quadratic.

Section Descent.
  Context {K : Radicand}.
  Hypothesis d_ge_2 : 2 <= d.

  (** z = ±w *)
  Definition up_to_sign (z w : element) : Prop := exists s, Z.abs s = 1 /\ z = (int s * w)%K.

  (** z = ±w or z = ±w̄ *)
  Definition variant (z w : element) : Prop := up_to_sign z w \/ up_to_sign z (conjugate w).

  (** A unit that is at least 1 as a real number. *)
  Definition positive_unit (z : element) : Prop := invertible z /\ 0 < trace z /\ 0 <= ypart z.

  Definition size (z : element) : Z := Z.abs (trace z) + 2 * Z.abs (ypart z).

  Lemma discriminant_ge_5 : 5 <= discriminant.
  Proof. unfold discriminant. destruct omega_cases as [[-> ?] | (-> & ? & _)]; lia. Qed.

  Lemma up_to_sign_pow z w k : 0 <= k -> up_to_sign z w -> up_to_sign (z ^ k) (w ^ k).
  Proof.
    intros Hk (s & Hs & ->). exists (s ^ k).
    now rewrite Z.abs_pow, Hs, Z.pow_1_l, mul_pow, int_pow.
  Qed.

  Lemma variant_pow z w k : 0 <= k -> variant z w -> variant (z ^ k) (w ^ k).
  Proof. unfold variant. rewrite conjugate_pow. intuition auto using up_to_sign_pow. Qed.

  Lemma variant_abs z w :
    variant z w -> Z.abs (trace z) = Z.abs (trace w) /\ Z.abs (ypart z) = Z.abs (ypart w).
  Proof.
    intros [(s & Hs & ->) | (s & Hs & ->)]; assert (s = 1 \/ s = -1) as [-> | ->] by lia;
      coordinates; lia.
  Qed.

  Lemma variant_size z w : variant z w -> size z = size w.
  Proof. intros H%variant_abs. unfold size. lia. Qed.

  Lemma positive_variant z : invertible z -> exists w, positive_unit w /\ variant z w.
  Proof.
    intros Hz.
    assert (Htrace : trace z <> 0).
    { assert (E : 4 * norm z = trace z * trace z - discriminant * (ypart z * ypart z)) by algebra.
      pose proof discriminant_ge_5. unfold invertible in Hz. intros T. rewrite T in E.
      assert (ypart z * ypart z = 0 \/ 1 <= ypart z * ypart z) as [] by nia; nia. }
    assert (Hsign : exists s, (s = 1 \/ s = -1) /\ 0 < s * trace z).
    { destruct (Z_lt_le_dec 0 (trace z)); [exists 1 | exists (-1)]; lia. }
    destruct Hsign as (s & Hs & Hpos).
    assert (Hw : invertible (int s * z)).
    { apply invertible_mul; [| assumption]. unfold invertible. rewrite norm_int. nia. }
    destruct (Z_le_gt_dec 0 (s * ypart z)).
    - exists (int s * z)%K. split; [split; [assumption | revert Hpos; coordinates; lia] |].
      left. exists s. destruct Hs as [-> | ->]; split; (reflexivity || algebra).
    - exists (conjugate (int s * z)).
      split; [split; [now apply invertible_conjugate | revert Hpos; coordinates; lia] |].
      right. exists s. destruct Hs as [-> | ->]; split; (reflexivity || algebra).
  Qed.

  Lemma positive_one : positive_unit (int 1).
  Proof. unfold positive_unit, invertible. coordinates. lia. Qed.

  Lemma positive_rational z : positive_unit z -> ypart z = 0 -> z = int 1.
  Proof.
    unfold positive_unit, invertible. coordinates. intros (Hz & Hx & _) E. rewrite E in *.
    apply element_eq; simpl; nia.
  Qed.

  Lemma positive_mul z w : positive_unit z -> positive_unit w -> positive_unit (z * w).
  Proof.
    intros (? & ? & ?) (? & ? & ?). split; [now apply invertible_mul |].
    pose proof discriminant_ge_5. pose proof (trace_mul z w). pose proof (ypart_mul z w).
    assert (0 <= discriminant * ypart z) by nia. split; nia.
  Qed.

  Lemma positive_sign z w : positive_unit z -> positive_unit w -> up_to_sign z w -> z = w.
  Proof.
    intros (_ & Hz & _) (_ & Hw & _) (s & Hs & ->).
    replace (trace (int s * w)) with (s * trace w) in Hz by algebra.
    replace s with 1 by nia. algebra.
  Qed.

  (** Multiplying by a unit above 1 adds at least half to the size. *)
  Lemma size_grows z w :
    positive_unit z -> positive_unit w -> ypart z <> 0 -> 3 * size w <= 2 * size (z * w).
  Proof.
    intros Hz Hw Hy. destruct (positive_mul z w Hz Hw) as (_ & ? & ?).
    destruct Hz as (_ & ? & ?), Hw as (_ & ? & ?). unfold size. rewrite !Z.abs_eq by lia.
    pose proof discriminant_ge_5. pose proof (trace_mul z w). pose proof (ypart_mul z w).
    assert (5 <= discriminant * ypart z) by nia. nia.
  Qed.

  Lemma size_positive z : positive_unit z -> 0 < size z.
  Proof. unfold positive_unit, size. lia. Qed.

  (** As (3/2)² > 2, the size of θ^k is at least 2·√2^k. *)
  Theorem size_of_power θ k :
    invertible θ -> ypart θ <> 0 -> 0 <= k -> 4 * 2 ^ k <= size (θ ^ k) * size (θ ^ k).
  Proof.
    intros (z & Hz & Hv)%positive_variant Hy Hk.
    rewrite (variant_size _ _ (variant_pow _ _ k Hk Hv)). apply variant_abs in Hv.
    apply (pow_ind z (fun k w => positive_unit w /\ 4 * 2 ^ k <= size w * size w)); trivial.
    - split; [apply positive_one | unfold size; coordinates; lia].
    - intros i w Hi [Hw IH]. split; [now apply positive_mul |]. rewrite Z.pow_add_r by lia.
      assert (3 * size w <= 2 * size (z * w)) by (apply size_grows; (assumption || lia)).
      pose proof (size_positive w Hw). nia.
  Qed.

  Lemma positive_quotient a b :
    positive_unit a -> positive_unit b ->
    exists q, positive_unit q /\ (a = b * q \/ b = a * q)%K.
  Proof.
    intros Ha Hb.
    destruct (positive_variant (a * conjugate b)) as (q & Hq & Hv).
    { apply invertible_mul; [apply Ha | apply invertible_conjugate, Hb]. }
    exists q. split; [assumption |].
    assert (Nb : Z.abs (norm b) = 1) by apply Hb. assert (Nq : Z.abs (norm q) = 1) by apply Hq.
    assert (Ea : a = (int (norm b) * (a * conjugate b) * b)%K).
    { transitivity (int (norm b * norm b) * a)%K;
        [replace (norm b * norm b) with 1 by nia |]; algebra. }
    destruct Hv as [(s & Hs & E) | (s & Hs & E)]; rewrite E in Ea; [left | right; symmetry];
      apply positive_sign; auto using positive_mul; rewrite Ea.
    - exists (norm b * s). split; [now rewrite Z.abs_mul, Nb, Hs | algebra].
    - exists (norm b * s * norm q). split; [now rewrite !Z.abs_mul, Nb, Hs, Nq | algebra].
  Qed.

  Definition share_a_root (a b : element) : Prop :=
    exists ε j k, invertible ε /\ 0 <= j /\ 0 <= k /\ a = (ε ^ j)%K /\ b = (ε ^ k)%K.

  Lemma share_a_root_sym a b : share_a_root a b -> share_a_root b a.
  Proof. intros (ε & j & k & H). now exists ε, k, j. Qed.

  Lemma euclid a b : positive_unit a -> positive_unit b -> share_a_root a b.
  Proof.
    remember (size a + size b) as m eqn:Em. revert a b Em.
    induction m as [m IH] using (well_founded_ind (Z.lt_wf 0)).
    assert (Hstep : forall b q, m = size (b * q) + size b ->
                    positive_unit b -> positive_unit q -> share_a_root (b * q) b).
    { intros b q Em Hb Hq. destruct (Z.eq_dec (ypart b) 0) as [Hy | Hy].
      - exists (b * q)%K, 1, 0. rewrite pow_1.
        repeat split; [now apply positive_mul | lia | lia | now apply positive_rational].
      - pose proof (size_grows b q Hb Hq Hy).
        pose proof (size_positive b Hb). pose proof (size_positive q Hq).
        destruct (IH (size b + size q) ltac:(lia) b q) as (ε & j & k & Hε & Hj & Hk & -> & ->);
          trivial.
        exists ε, (j + k), j. rewrite pow_add by assumption. repeat split; (assumption || lia). }
    intros a b Em Ha Hb.
    destruct (positive_quotient a b Ha Hb) as (q & Hq & [-> | ->]); [| apply share_a_root_sym];
      apply Hstep; (assumption || lia).
  Qed.

  Lemma ypart_divides_power z k : 0 <= k -> (ypart z | ypart (z ^ k)).
  Proof.
    apply (pow_ind z (fun _ w => (ypart z | ypart w))); [apply Z.divide_0_r |].
    intros _ w _ [c E]. exists (xpart z * c + xpart w + t * ypart w). coordinates. rewrite E. ring.
  Qed.

  (** η is ± a power of a unit ε whose ω part divides that of θ. *)
  Theorem common_root η θ :
    invertible η -> invertible θ ->
    exists ε k, invertible ε /\ 0 <= k /\ up_to_sign η (ε ^ k) /\ (ypart ε | ypart θ).
  Proof.
    intros (a & Ha & Hη)%positive_variant (b & Hb & [_ Hθ]%variant_abs)%positive_variant.
    destruct (euclid a b Ha Hb) as (ε & j & k & Hε & Hj & Hk & -> & ->).
    assert (Hy : (ypart ε | ypart θ)).
    { rewrite <- Z.divide_abs_r, Hθ, Z.divide_abs_r. now apply ypart_divides_power. }
    destruct Hη as [Hη | Hη]; [now exists ε, j |]. rewrite conjugate_pow in Hη.
    exists (conjugate ε), j. repeat split; auto using invertible_conjugate.
    now apply Z.divide_opp_l.
  Qed.

  (** η is ± the p-th power of a unit. *)
  Definition is_power (p : Z) (η : element) : Prop :=
    exists θ, invertible θ /\ up_to_sign η (θ ^ p).
End Descent.
