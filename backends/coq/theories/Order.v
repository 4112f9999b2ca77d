(** * Step 4, [order]: whether d divides the ω part of η

    Let p be a prime of d. The slope of u + v√d is v/u modulo p. It turns products into
    sums and ignores rational factors and factors √d, so the slope of η can be added up
    from the rows. It is 0 exactly if p divides the ω part of η. *)

From Pellcheck Require Export Statement PowerProduct Descent.

Section Order.
  Context {K : Radicand}.

  (** ** The check *)

  (** (1 + t)·z = rational_part z + ypart z·√d. *)
  Definition rational_part (z : element) : Z := (1 + t) * xpart z + t * ypart z.

  (** z as u + v√d with p ∤ u, up to a rational factor and a factor √d. *)
  Definition prime_to (p : Z) (z : element) : Z * Z :=
    let w := primitive z in
    let (u, v) := (rational_part w, ypart w) in
    if dividesb p u then (v * (d / p), u / p) else (u, v).

  (** Multiplies the running product U + V√d by u + e·v·√d, modulo p and with (√d)² = 0. *)
  Definition absorb (p : Z) (running : Z * Z) (r : row) : Z * Z :=
    let (U, V) := running in
    let (u, v) := prime_to p (base r) in
    ((U * u) mod p, (U * row_e r * v + V * u) mod p).

  Definition running_product (p : Z) (rows : list row) : Z * Z := fold_left (absorb p) rows (1, 0).

  Definition in_order (factors : list Z) (rows : list row) : bool :=
    forallb (fun p => dividesb p (snd (running_product p rows))) factors.

  Definition check_order (c : claim) (factors : list Z) (rows : list row) : bool :=
    match c with
    | Divides => in_order factors rows
    | DoesNotDivide => negb (in_order factors rows)
    end.

  (** ** Why it is sound *)

  (** z·(u − v√d) is rational or a rational multiple of √d. *)
  Definition parallel (z : element) (u v : Z) : Prop :=
    ypart z * u - rational_part z * v = 0 \/ rational_part z * u - d * ypart z * v = 0.

  (** Proves an identity in which d appears beside t and n. *)
  Ltac algebra_with_d :=
    unfold rational_part; coordinates;
    destruct omega_cases as [[-> ->] | (-> & -> & _)]; ring.

  Lemma parallel_mul z z' u v u' v' :
    parallel z u v -> parallel z' u' v' ->
    parallel (z * z') (u * u' + d * v * v') (u * v' + v * u').
  Proof.
    unfold parallel.
    set (A := rational_part z * u - _). set (B := ypart z * u - _).
    set (A' := rational_part z' * u' - _). set (B' := ypart z' * u' - _).
    set (A2 := rational_part (z * z') * _ - _). set (B2 := ypart (z * z') * _ - _).
    assert (EA : (1 + t) * A2 = A * A' + d * B * B') by (subst A B A' B' A2; algebra_with_d).
    assert (EB : (1 + t) * B2 = A * B' + B * A') by (subst A B A' B' B2; algebra_with_d).
    clearbody A B A' B' A2 B2.
    intros [-> | ->] [-> | ->]; destruct omega_cases as [[Et _] | [Et _]]; rewrite Et in *; lia.
  Qed.

  Variable p : Z.
  Hypothesis p_prime : prime p.
  Hypothesis p_divides_d : (p | d).
  Hypothesis d_squarefree : squarefree d.

  Definition has_slope (z : element) (s : Z) : Prop :=
    exists u v, ~ (p | u) /\ v == s * u [mod p] /\ parallel z u v.

  Lemma d_vanishes : d == 0 [mod p].
  Proof. unfold congruent. now rewrite Z.sub_0_r. Qed.

  Lemma scale_invertible : ~ (p | 1 + t).
  Proof.
    intros H. apply (prime_not_divide_1 p p_prime).
    destruct omega_cases as [[Et Ed] | [Et _]]; rewrite Et in H; [| assumption].
    pose proof p_divides_d as Hd. rewrite Ed in Hd. combine 1 Hd (-2 * n) H.
  Qed.

  Lemma slope_logarithmic : logarithmic has_slope.
  Proof.
    split.
    - exists 1, 0. repeat split; [now apply prime_not_divide_1 | reflexivity | left; simpl; ring].
    - intros z z' s s' (u & v & Hu & Hv & H) (u' & v' & Hu' & Hv' & H').
      exists (u * u' + d * v * v'), (u * v' + v * u'). repeat split; [| | now apply parallel_mul].
      + rewrite d_vanishes, Z.add_0_r. now apply prime_not_divide_mul.
      + rewrite d_vanishes, Hv, Hv'. apply congruent_eq. ring.
  Qed.

  Lemma slope_conjugate z s : has_slope z s -> has_slope (conjugate z) (- s).
  Proof.
    intros (u & v & Hu & Hv & H). exists u, (- v). repeat split; [assumption | |].
    - unfold congruent. combine (-1) Hv.
    - unfold parallel in *. replace (rational_part (conjugate z)) with (rational_part z).
      + cbn [conjugate ypart]. lia.
      + unfold rational_part. coordinates. destruct omega_cases as [[-> _] | [-> _]]; ring.
  Qed.

  Lemma parallel_scaled c z u v : c <> 0 -> parallel (int c * z) u v <-> parallel z u v.
  Proof.
    intros Hc. unfold parallel.
    replace (rational_part (int c * z)) with (c * rational_part z)
      by (unfold rational_part; algebra).
    replace (ypart (int c * z)) with (c * ypart z) by algebra.
    rewrite <- (Z.mul_cancel_l (ypart z * u - _) 0 c),
      <- (Z.mul_cancel_l (rational_part z * u - _) 0 c)
      by assumption. lia.
  Qed.

  Lemma prime_to_spec z : norm z <> 0 -> let (u, v) := prime_to p z in ~ (p | u) /\ parallel z u v.
  Proof.
    intros Hz. pose proof (prime_ge_2 p p_prime). unfold prime_to.
    assert (Hw : forall u v, parallel (primitive z) u v -> parallel z u v).
    { intros u v Huv. rewrite (content_primitive z). rewrite norm_primitive in Hz.
      apply parallel_scaled; [nia | assumption]. }
    destruct (dividesb_spec p (rational_part (primitive z))) as [Hu | Hu];
      [| split; [assumption | apply Hw; left; ring]].
    destruct p_divides_d as [q Ed]. split.
    - apply prime_not_divide_mul; [assumption | |].
      + intros Hv. apply (primitive_not_divisible p z p_prime Hz). split; [| assumption].
        apply (prime_cancel p _ _ p_prime scale_invertible). unfold rational_part in Hu.
        combine 1 Hu (- t) Hv.
      + rewrite Ed, Z.div_mul by lia. intros Hq. apply (d_squarefree p p_prime).
        rewrite Ed. now apply Z.mul_divide_mono_r.
    - apply Hw. right. destruct Hu as [c ->]. rewrite Ed, !Z.div_mul by lia. ring.
  Qed.

  Lemma slope_exists z :
    norm z <> 0 ->
    let (u, v) := prime_to p z in ~ (p | u) /\ exists s, has_slope z s /\ v == s * u [mod p].
  Proof.
    intros H%prime_to_spec. destruct (prime_to p z) as [u v], H as [Hu H]. split; [assumption |].
    destruct (inverse_exists p u) as [i Hi]; [now apply prime_coprime |].
    assert (Hv : v == v * i * u [mod p]) by (unfold congruent; combine (- v) Hi).
    exists (v * i). split; [now exists u, v | assumption].
  Qed.

  (** The invariant of the running product: it has the slope of the rows so far. *)
  Definition tracks (z : element) (running : Z * Z) : Prop :=
    ~ (p | fst running) /\ exists s, has_slope z s /\ snd running == s * fst running [mod p].

  Lemma absorb_tracks z running r :
    norm (base r) <> 0 -> tracks z running ->
    tracks (z * oriented r ^ Z.abs (row_e r)) (absorb p running r).
  Proof.
    intros Hr%slope_exists (HU & S & HS & HV). unfold absorb, tracks.
    destruct running as [U V], (prime_to p (base r)) as [u v], Hr as (Hu & s & Hs & Hv).
    cbn [fst snd] in *. split; [rewrite mod_congruent; now apply prime_not_divide_mul |].
    exists (S + row_e r * s). split.
    - apply slope_logarithmic; [assumption |]. unfold oriented. destruct (Z.ltb_spec (row_e r) 0).
      + replace (row_e r * s) with (Z.abs (row_e r) * - s) by nia.
        apply logarithmic_pow; auto using slope_logarithmic, slope_conjugate, Z.abs_nonneg.
      + rewrite Z.abs_eq by assumption. now apply (logarithmic_pow _ _ _ _ slope_logarithmic).
    - rewrite !mod_congruent, HV, Hv. apply congruent_eq. ring.
  Qed.

  Lemma running_product_tracks rows :
    nonzero_rows rows -> tracks (cleared rows) (running_product p rows).
  Proof.
    intros Hrows. replace (cleared rows) with (int 1 * cleared rows)%K by algebra.
    assert (H : tracks (int 1) (1, 0)).
    { split; [now apply prime_not_divide_1 |]. exists 0.
      split; [apply slope_logarithmic | reflexivity]. }
    unfold running_product, nonzero_rows, cleared in *. revert H. generalize (int 1) (1, 0).
    induction rows as [| r rows IH]; intros z running H; cbn [multiply fold_left]; simpl in Hrows.
    - now replace (z * int 1)%K with z by algebra.
    - rewrite mul_assoc. auto using absorb_tracks.
  Qed.

  Lemma slope_of_unit c η s :
    c <> 0 -> invertible η -> has_slope (int c * η) s -> (p | ypart η) <-> (p | s).
  Proof.
    intros Hc Hη (u & v & Hu & Hv & H%parallel_scaled); [| assumption].
    assert (HU : ~ (p | rational_part η)).
    { intros HU. apply (invertible_norm p η p_prime Hη).
      do 2 apply (prime_cancel p _ _ p_prime scale_invertible).
      apply (divide_combination _ _ _ _ (rational_part η) (- ypart η * ypart η) HU p_divides_d).
      algebra_with_d. }
    destruct H as [H | H]; apply Zminus_eq in H.
    - assert (E : u * ypart η == rational_part η * (u * s) [mod p]).
      { rewrite (Z.mul_comm u), H, Hv. apply congruent_eq. ring. }
      split; intros Hdiv; apply (prime_cancel p u); trivial.
      + apply (prime_cancel p (rational_part η)); trivial. rewrite <- E. now apply Z.divide_mul_r.
      + rewrite E. now do 2 apply Z.divide_mul_r.
    - destruct (prime_not_divide_mul p _ _ p_prime HU Hu). rewrite H. now do 2 apply Z.divide_mul_l.
  Qed.

  Theorem running_product_sound rows η :
    nonzero_rows rows -> invertible η -> is_value rows η ->
    (p | snd (running_product p rows)) <-> (p | ypart η).
  Proof.
    intros Hrows Hη E%cleared_value.
    destruct (running_product_tracks rows Hrows) as (HU & s & Hs & HV).
    rewrite E in Hs. apply slope_of_unit in Hs; auto using norm_denominator.
    rewrite Hs, HV. split; [intros H%prime_mult; tauto | apply Z.divide_mul_l].
  Qed.

  (** The slope of ε^k is k times that of ε. *)
  Theorem ypart_of_root ε k :
    invertible ε -> 0 <= k -> (p | ypart (ε ^ k)) -> (p | k) \/ (p | ypart ε).
  Proof.
    intros Hε Hk. assert (H : norm ε <> 0) by (unfold invertible in Hε; lia).
    apply slope_exists in H. destruct (prime_to p ε) as [u v], H as (_ & s & Hs & _).
    assert (Hone : forall z, (int 1 * z)%K = z) by (intros; algebra).
    rewrite (slope_of_unit 1 ε s), (slope_of_unit 1 (ε ^ k) (k * s)); rewrite ?Hone;
      auto using prime_mult, invertible_pow with zarith.
    now apply (logarithmic_pow _ _ _ _ slope_logarithmic).
  Qed.
End Order.
