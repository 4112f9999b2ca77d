(** * What an accepted certificate says about the fundamental unit

    The least unit in the order of the real numbers is the one of least size. So it exists,
    is unique and generates the units, and its y divides that of every unit. *)

From Pellcheck Require Export Conjectures Checker LeastUnit.

Section Fundamental.
  Context {K : Radicand}.
  Hypothesis d_ge_2 : 2 <= d.

  Definition below (z w : element) : Prop := less d (xpart z) (ypart z) (xpart w) (ypart w).

  Definition fundamental (ε : element) : Prop := fundamental_unit d (xpart ε) (ypart ε).

  (** One formula for both kinds of ω. *)
  Lemma below_iff z w :
    below z w <-> above_zero discriminant (trace w - trace z) (ypart w - ypart z).
  Proof.
    unfold below, less. pose proof omega_cases as H. unfold discriminant, trace. revert H.
    unfold t. destruct (d mod 4 =? 1); intros [[? ->] | (? & -> & _)]; try discriminate.
    - replace (1 * 1 + 4 * n) with (4 * n + 1) by ring.
      now replace (2 * xpart w + 1 * ypart w - (2 * xpart z + 1 * ypart z))
        with (2 * (xpart w - xpart z) + (ypart w - ypart z)) by ring.
    - unfold above_zero. lia.
  Qed.

  Lemma below_asymmetric z w : below z w -> ~ below w z.
  Proof.
    rewrite !below_iff. unfold above_zero.
    replace (Z.abs (trace z - trace w)) with (Z.abs (trace w - trace z)) by lia.
    replace (Z.abs (ypart z - ypart w)) with (Z.abs (ypart w - ypart z)) by lia.
    generalize (Z.abs (trace w - trace z)) (Z.abs (ypart w - ypart z)). lia.
  Qed.

  Lemma unit_equation z :
    invertible z -> Z.abs (trace z * trace z - discriminant * ypart z * ypart z) = 4.
  Proof.
    unfold invertible. replace (trace z * trace z - _) with (4 * norm z) by algebra. lia.
  Qed.

  Lemma above_one_iff z : above_one z <-> invertible z /\ below (int 1) z.
  Proof.
    rewrite below_iff. replace (trace (int 1)) with 2 by algebra. cbn [ypart int].
    rewrite Z.sub_0_r. unfold above_one, positive_unit, above_zero.
    pose proof (discriminant_ge_5 d_ge_2) as HD. pose proof (unit_equation z) as E.
    revert HD E. generalize discriminant (trace z) (ypart z). intros D T y HD E.
    assert (y = 0 \/ 5 <= D * (y * y)) by (assert (y = 0 \/ 1 <= y * y) as [] by nia; nia).
    split.
    - intros [(Hz & HT & Hy) Hy0]. split; [assumption |]. rewrite (Z.abs_eq y) by assumption.
      clear E. assert (-1 <= (T - 2) * Z.abs (T - 2)) by nia. lia.
    - intros [Hz Habove]. specialize (E Hz). enough (0 < T /\ 0 < y) by intuition lia. clear Hz.
      pose proof (Z.square_nonneg (T - 2)). destruct H as [-> | H]; lia.
  Qed.

  Lemma below_multiple z q : above_one z -> above_one q -> below z (z * q).
  Proof.
    intros [(Hz%unit_equation & HT & Hy) Hy0] [(_ & HS & Hv) Hv0]. apply below_iff.
    pose proof (discriminant_ge_5 d_ge_2) as HD.
    pose proof (trace_mul z q) as Etrace. pose proof (ypart_mul z q) as Ey.
    assert (Hsquare : 1 <= ypart z * ypart z) by (clear - Hy Hy0; nia).
    assert (Hlow : ypart z <= trace z).
    { apply Z.square_le_simpl_nonneg; [lia |]. clear - Hz HD Hsquare. nia. }
    assert (Hhigh : trace z < discriminant * ypart z).
    { apply Z.square_lt_simpl_nonneg; [clear - HD Hy; nia |].
      assert (5 <= discriminant * (ypart z * ypart z)) by (clear - HD Hsquare; nia).
      clear - Hz HD H. nia. }
    assert (Htrace : trace z < trace (z * q)) by (clear - Etrace Hhigh HT HS Hv Hv0; nia).
    assert (Hypart : ypart z <= ypart (z * q)) by (clear - Ey Hlow Hy HS Hv Hv0; nia).
    unfold above_zero. rewrite !Z.abs_eq by lia.
    apply Z.add_pos_nonneg; [apply Z.mul_pos_pos | repeat apply Z.mul_nonneg_nonneg]; lia.
  Qed.

  Lemma least_below ε z : least ε -> above_one z -> z = ε \/ below ε z.
  Proof.
    intros Hε Hz. destruct (least_divides d_ge_2 ε z Hε Hz) as (q & Hq & ->).
    destruct (Z.eq_dec (ypart q) 0) as [Hy | Hy].
    - left. rewrite (positive_rational q Hq Hy). algebra.
    - right. apply below_multiple; [apply Hε | now split].
  Qed.

  Lemma least_fundamental ε : least ε -> fundamental ε.
  Proof.
    intros Hε. destruct (proj1 (above_one_iff ε) (proj1 Hε)) as [Hunit Habove].
    split; [now apply is_unit_invertible | split; [assumption |]].
    intros x y Hz%(is_unit_invertible (Element x y)) H1. change (~ below (Element x y) ε).
    destruct (least_below ε (Element x y) Hε) as [-> | H]; [now apply above_one_iff | |].
    - intros H. exact (below_asymmetric _ _ H H).
    - now apply below_asymmetric.
  Qed.

  Lemma fundamental_above_one ε : fundamental ε -> above_one ε.
  Proof. intros (Hε%is_unit_invertible & H1 & _). now apply above_one_iff. Qed.

  Lemma fundamental_is_least ε z : least ε -> fundamental z -> z = ε.
  Proof.
    intros Hε Hz. destruct (least_below ε z Hε (fundamental_above_one z Hz)) as [| H]; trivial.
    destruct (least_fundamental ε Hε) as (Hunit & H1 & _), Hz as (_ & _ & Hnone).
    now destruct (Hnone _ _ Hunit H1).
  Qed.

  Lemma fundamental_least z : fundamental z -> least z.
  Proof.
    intros Hz. destruct (fundamental_above_one z Hz) as [[Hunit _] Hy].
    destruct (least_exists d_ge_2 z Hunit Hy) as [ε Hε].
    now rewrite (fundamental_is_least ε z).
  Qed.

  (** Every unit is ±ε^k or its conjugate. *)
  Theorem fundamental_generates ε θ :
    fundamental ε -> invertible θ -> exists k, 0 <= k /\ variant θ (ε ^ k).
  Proof.
    intros Hε%fundamental_least (z & Hz & Hθ)%(positive_variant d_ge_2).
    destruct (least_generates d_ge_2 ε z Hε Hz) as (k & Hk & ->). now exists k.
  Qed.
End Fundamental.

Section InIntegers.
  Variable D : Z.
  Hypothesis D_ge_2 : 2 <= D.
  Let K : Radicand := {| d := D |}.

  Theorem fundamental_unit_exists x y :
    is_unit D x y -> y <> 0 -> exists x' y', fundamental_unit D x' y'.
  Proof.
    intros Hθ%(is_unit_invertible (K := K) (Element x y)) Hy.
    destruct (least_exists (K := K) D_ge_2 _ Hθ Hy) as [ε Hε].
    exists (xpart ε), (ypart ε). now apply (least_fundamental (K := K)).
  Qed.

  Theorem fundamental_unit_unique x y x' y' :
    fundamental_unit D x y -> fundamental_unit D x' y' -> x' = x /\ y' = y.
  Proof.
    intros H%(fundamental_least (K := K) D_ge_2 (Element x y)) H'.
    now injection (fundamental_is_least (K := K) D_ge_2 _ (Element x' y') H H').
  Qed.

  Theorem fundamental_unit_divides x y x' y' :
    fundamental_unit D x y -> is_unit D x' y' -> (y | y').
  Proof.
    intros Hε Hθ%(is_unit_invertible (K := K) (Element x' y')).
    destruct (fundamental_generates (K := K) D_ge_2 (Element x y) _ Hε Hθ)
      as (k & Hk & [_ E]%variant_abs).
    cbn [ypart] in E. rewrite <- Z.divide_abs_r, E, Z.divide_abs_r.
    now apply (ypart_divides_power (Element x y)).
  Qed.
End InIntegers.

(** One unit is enough to show that d does not divide y. *)
Lemma unit_rules_out D x' y' :
  2 <= D -> is_unit D x' y' -> ~ (D | y') -> exists x y, fundamental_unit D x y /\ ~ (D | y).
Proof.
  intros HD Hunit Hy. destruct (fundamental_unit_exists _ HD x' y' Hunit) as (x & y & Hε).
  { intros ->. apply Hy, Z.divide_0_r. }
  exists x, y. split; [assumption |]. contradict Hy.
  transitivity y; [assumption | now apply (fundamental_unit_divides _ HD x y x')].
Qed.

Theorem check_sound_fundamental c :
  check c = true ->
  exists x y, fundamental_unit (cert_d c) x y /\ ((cert_d c | y) <-> cert_claim c = Divides).
Proof.
  intros (Hd & _ & _ & H)%check_sound. destruct (cert_claim c).
  - destruct H as [(x' & y' & Hy & Hunit) Hall].
    destruct (fundamental_unit_exists _ Hd x' y' Hunit Hy) as (x & y & Hε).
    exists x, y. pose proof (Hall x y (proj1 Hε)). tauto.
  - destruct H as (x' & y' & Hunit & Hy).
    destruct (unit_rules_out _ x' y' Hd Hunit Hy) as (x & y & Hε & H). now exists x, y.
Qed.
