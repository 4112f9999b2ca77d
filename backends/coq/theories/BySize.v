(** * Step 5 by size: η is not ±1, and is too small to be a p-th power

    In place of logarithms, the proof uses an integer height that is at least
    2·max(|z|, |z̄|) and at most multiplies when elements do. *)

From Pellcheck Require Export PowerProduct Descent Modular.

Section BySize.
  Context {K : Radicand}.

  (** ** The check *)

  (** The rows with b ≠ 0 multiplied modulo m, with conjugates in place of inverses. *)
  Fixpoint irrational_product (m : Z) (rows : list row) : element :=
    match rows with
    | [] => int 1
    | r :: rest =>
        if row_b r =? 0 then irrational_product m rest
        else mul_mod m (pow_mod m (oriented r) (Z.abs (row_e r))) (irrational_product m rest)
    end.

  Definition bit_length (x : Z) : Z := if x =? 0 then 0 else Z.succ (Z.log2 x).

  Definition row_bits (r : row) : Z := bit_length (Z.abs (row_a r) + Z.abs (row_b r) * d).

  Definition size_bound : list row -> Z := sum (fun r => Z.abs (row_e r) * row_bits r).

  Definition check_size (rows : list row) (p m : Z) : bool :=
    (2 <=? m) &&& negb (dividesb m (ypart (irrational_product m rows)))
    &&& (2 * size_bound rows <? p).

  (** ** Why it is sound *)

  Hypothesis d_ge_2 : 2 <= d.

  Lemma irrational_product_spec m rows :
    nonzero_rows rows ->
    exists c w, c <> 0 /\ cleared rows = (int c * w)%K /\ alike m (irrational_product m rows) w.
  Proof.
    unfold nonzero_rows, cleared.
    induction rows as [| r rows IH]; cbn [multiply irrational_product In]; intros H.
    - exists 1, (int 1). repeat split; (easy || algebra).
    - destruct IH as (c & w & Hc & -> & Hw); [auto |].
      destruct (Z.eqb_spec (row_b r) 0) as [Hb | _].
      + assert (Hr : norm (base r) <> 0) by auto. unfold oriented, base in *. rewrite Hb in *.
        assert (Ha : row_a r <> 0) by (intros E; apply Hr; rewrite E; algebra).
        replace (if row_e r <? 0 then _ else _) with (int (row_a r))
          by (destruct (row_e r <? 0); algebra).
        rewrite int_pow by lia. exists (row_a r ^ Z.abs (row_e r) * c), w.
        pose proof (Z.pow_nonzero (row_a r) (Z.abs (row_e r))).
        split; [nia | split; [algebra | assumption]].
      + exists c, (oriented r ^ Z.abs (row_e r) * w)%K.
        split; [assumption | split; [algebra | auto using mul_mod_alike, pow_mod_alike]].
  Qed.

  (** 2d − t stands in for the square root of the discriminant, which is smaller. *)
  Definition height (z : element) : Z := Z.abs (trace z) + (2 * d - t) * Z.abs (ypart z).

  Lemma weight_bounds : 2 <= 2 * d - t /\ 0 <= discriminant <= (2 * d - t) * (2 * d - t).
  Proof. unfold discriminant. destruct omega_cases as [[-> ?] | (-> & -> & _)]; nia. Qed.

  Lemma size_le_height z : 0 <= size z <= height z.
  Proof. unfold size, height. pose proof weight_bounds as [H _]. nia. Qed.

  Lemma height_mul z w : 2 * height (z * w) <= height z * height w.
  Proof.
    unfold height. pose proof weight_bounds as (Hc & HD0 & HD). set (c := 2 * d - t) in *.
    clearbody c.
    pose proof (Z.abs_triangle (trace z * trace w) (discriminant * ypart z * ypart w)) as Htrace.
    pose proof (Z.abs_triangle (trace z * ypart w) (ypart z * trace w)) as Hy.
    rewrite <- trace_mul, !Z.abs_mul, (Z.abs_eq discriminant) in Htrace by assumption.
    rewrite <- ypart_mul, !Z.abs_mul in Hy. change (Z.abs 2) with 2 in *.
    apply (Z.mul_le_mono_nonneg_l _ _ c) in Hy; [| clear - Hc; lia].
    apply (Z.mul_le_mono_nonneg_r _ _ (Z.abs (ypart z * ypart w))) in HD; [| apply Z.abs_nonneg].
    rewrite Z.abs_mul in HD. clear - Htrace Hy HD. ring_simplify in Htrace. ring_simplify in Hy.
    revert Htrace Hy HD.
    generalize (Z.abs (trace z)) (Z.abs (trace w)) (Z.abs (ypart z)) (Z.abs (ypart w)).
    lia.
  Qed.

  Lemma height_scaled c z : height (int c * z) = Z.abs c * height z.
  Proof.
    unfold height. replace (trace (int c * z)) with (c * trace z) by algebra.
    replace (ypart (int c * z)) with (c * ypart z) by algebra. rewrite !Z.abs_mul. ring.
  Qed.

  Definition fits (z : element) (bits : Z) : Prop := 0 <= bits /\ height z <= 2 * 2 ^ bits.

  Lemma fits_logarithmic : logarithmic fits.
  Proof.
    split; [unfold fits, height; coordinates; lia |]. intros z w x y [Hx Hz] [Hy Hw].
    split; [lia |]. rewrite Z.pow_add_r by assumption. pose proof (height_mul z w).
    pose proof (size_le_height z). pose proof (size_le_height w). nia.
  Qed.

  Lemma bit_length_spec x : 0 <= x -> 0 <= bit_length x /\ x < 2 ^ bit_length x.
  Proof.
    intros Hx. unfold bit_length. destruct (Z.eqb_spec x 0); [lia |].
    pose proof (Z.log2_nonneg x). split; [| apply Z.log2_spec]; lia.
  Qed.

  Lemma row_fits r : fits (oriented r) (row_bits r).
  Proof.
    destruct (bit_length_spec (Z.abs (row_a r) + Z.abs (row_b r) * d)) as [H0 H]; [nia |].
    fold (row_bits r) in H0, H. split; [assumption |]. unfold height, oriented, base.
    destruct (row_e r <? 0); coordinates; rewrite ?Z.abs_opp;
      destruct omega_cases as [[-> _] | [-> _]]; lia.
  Qed.

  Theorem check_size_sound rows η p m :
    0 <= p -> nonzero_rows rows -> is_value rows η -> check_size rows p m = true -> ~ is_power p η.
  Proof.
    unfold check_size. rewrite !lazy_and_true, dividesb_false, Z.ltb_lt.
    intros Hp Hrows E%cleared_value [[_ Hirrational] Hbound] (θ & Hθ & s & Hs & ->).
    pose proof (norm_denominator rows Hrows) as Hden.
    assert (Hy : ypart θ <> 0).
    { intros Hy. pose proof (ypart_divides_power θ p Hp) as Hpower. rewrite Hy in Hpower.
      apply Z.divide_0_l in Hpower.
      destruct (irrational_product_spec m rows Hrows) as (c & w & Hc & E' & _ & Hw).
      assert (Hcw : ypart (int c * w) = 0) by (rewrite <- E', E; coordinates; rewrite Hpower; ring).
      apply Hirrational. rewrite Hw. replace (ypart w) with 0; [apply Z.divide_0_r |].
      revert Hcw. coordinates. nia. }
    assert (Hfits : fits (cleared rows) (size_bound rows)).
    { unfold cleared, size_bound.
      apply logarithmic_multiply; auto using fits_logarithmic, row_fits, Z.abs_nonneg. }
    destruct Hfits as [HB Hheight]. rewrite E, !height_scaled, Hs in Hheight.
    pose proof (size_le_height (θ ^ p)) as Hsize.
    assert (Hupper : 0 <= size (θ ^ p) <= 2 * 2 ^ size_bound rows)
      by (clear - Hheight Hsize Hden; nia).
    pose proof (size_of_power d_ge_2 θ p Hθ Hy Hp) as Hlower.
    assert (Hgap : 2 ^ size_bound rows * 2 ^ size_bound rows < 2 ^ p).
    { rewrite <- Z.pow_add_r by assumption. apply Z.pow_lt_mono_r; lia. }
    clear - Hupper Hlower Hgap. nia.
  Qed.
End BySize.
