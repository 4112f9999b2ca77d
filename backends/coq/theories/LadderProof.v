(** * A ladder with a nonzero slope shows that d does not divide y

    No ideal theory is needed. Beside each form (a, b, c) stands a γ of norm ±a that divides
    (b + √Δ)/2. By Bézout's identity a rung's θ is γ²μ, and the next γ is the conjugate of μ.
    So the last γ is a unit, and the running fraction is the slope of its conjugate. *)

From Pellcheck Require Export Ladder Fundamental.

(** ** What the machine words compute *)

(** Takes apart a hypothesis that a chain of checks has succeeded. *)
Ltac succeed H :=
  repeat match type of H with
  | match ?e with _ => _ end = Some _ =>
      let E := fresh "E" in destruct e eqn:E; try discriminate H
  end.

Lemma within_spec bound x y : within bound x = Some y -> y = x.
Proof. unfold within. intros H. succeed H. congruence. Qed.

Ltac exact_words :=
  repeat match goal with
  | H : word _ = Some _ |- _ => apply within_spec in H
  | H : double _ = Some _ |- _ => apply within_spec in H
  end.

Lemma plus_spec w x y z s : plus w x y z = Some s -> s = w * x + y * z.
Proof. unfold plus. intros H. succeed H. exact_words. lia. Qed.

Lemma minus_spec w x y z s : minus w x y z = Some s -> s = w * x - y * z.
Proof. unfold minus. intros H. succeed H. exact_words. lia. Qed.

Lemma divide_spec x divisor q : divide x divisor = Some q -> divisor <> 0 /\ x = q * divisor.
Proof.
  unfold divide. intros H. succeed H. exact_words.
  apply lazy_and_true in E as [Hzero%negb_true_iff%Z.eqb_neq [k ->]%dividesb_true].
  rewrite Z.div_mul in H by assumption. now subst.
Qed.

Ltac exact_values :=
  exact_words;
  repeat match goal with
  | H : plus _ _ _ _ = Some _ |- _ => apply plus_spec in H
  | H : minus _ _ _ _ = Some _ |- _ => apply minus_spec in H
  | H : divide _ _ = Some _ |- _ => apply divide_spec in H as [? H]
  end.

Lemma cancel_spec y p before y' p' :
  cancel y p before = Some (y', p') -> exists g, y = y' * g /\ p = p' * g.
Proof.
  unfold cancel. intros H. succeed H; injection H as <- <-; [exists 1; lia |].
  exact_values. now exists before.
Qed.

Definition radix : Z := 2 ^ 64.

Lemma wrap_spec x : wrap x == x [mod radix].
Proof.
  unfold wrap. rewrite Z.shiftl_mul_pow2 by lia. fold radix.
  exists (- Z.shiftr (x + two_63) 64). ring.
Qed.

Lemma shrink_spec F x y :
  wrap (modulus_inverse F * modulus F) = 1 -> shrink F x = Some y -> radix * y == x [mod modulus F].
Proof.
  unfold shrink. intros Hinverse ->%within_spec. rewrite !Z.shiftr_div_pow2 by lia. fold radix.
  assert (H : wrap (wrap x * modulus_inverse F) * modulus F == x [mod radix]).
  { rewrite !wrap_spec, <- Z.mul_assoc, <- (wrap_spec (_ * modulus F)), Hinverse.
    apply congruent_eq. ring. }
  revert H. generalize (wrap (wrap x * modulus_inverse F)). intros q [k Hk].
  replace (q * modulus F) with (x + k * radix) by lia. rewrite Z.div_add by discriminate.
  exists (- q). lia.
Qed.

Lemma odd_part_spec x : 0 < x -> 0 < odd_part x /\ (odd_part x | x) /\ ~ (2 | odd_part x).
Proof.
  destruct x as [| x | x]; try lia. intros _. cbn [odd_part]. split; [lia |].
  induction x as [x _ | x [[k Hk] IH] |]; cbn [odd_positive].
  - split; [reflexivity | intros [k Hk]; lia].
  - split; [exists (2 * k); lia | assumption].
  - split; [reflexivity | intros [k Hk]; lia].
Qed.

(** ** The ring *)

Section Ring.
  Context {K : Radicand}.
  Hypothesis d_squarefree : squarefree d.

  Lemma element_ring :
    ring_theory (int 0) (int 1) add mul (fun z w => z + int (-1) * w)%K (mul (int (-1))) eq.
  Proof. split; intros; algebra. Qed.
  Add Ring element_ring : element_ring.

  Lemma discriminant_cases :
    (t = 1 /\ discriminant = d) \/ (t = 0 /\ discriminant = 4 * d /\ d mod 4 <> 1).
  Proof. unfold discriminant. destruct omega_cases as [[-> ?] | (-> & ? & ?)]; lia. Qed.

  Lemma form_primitive a b c :
    discriminant = b * b + 4 * a * c -> exists i j k, i * a + j * b + k * c = 1.
  Proof.
    intros E. assert (H : Z.abs (Z.gcd (Z.gcd a b) c) = 1).
    { apply no_prime_divisor.
      intros p Hp [[[x ->] [y ->]]%Z.gcd_divide_iff [z ->]]%Z.gcd_divide_iff.
      destruct discriminant_cases as [[_ Ed] | (_ & Ed & Hd)].
      - apply (d_squarefree p Hp). exists (y * y + 4 * x * z). lia.
      - destruct (Zdivide_dec p 2) as [->%prime_div_prime | Hodd]; auto using prime_2.
        + destruct (Z.Even_or_Odd y) as [[h ->] | [h ->]].
          * apply (d_squarefree 2 Hp). exists (h * h + x * z). lia.
          * apply Hd. symmetry. apply (Z.mod_unique _ _ (h * h + h + x * z)); lia.
        + apply (d_squarefree p Hp). rewrite <- Z.pow_2_r.
          do 2 (apply (prime_power_cancel p 2 2); [assumption | lia | assumption |]).
          exists (y * y + 4 * x * z). lia. }
    rewrite Z.abs_eq in H by apply Z.gcd_nonneg.
    destruct (Z.gcd_bezout _ _ _ H) as (u & k & Hu), (Z.gcd_bezout a b _ eq_refl) as (i & j & Hij).
    exists (u * i), (u * j), k. rewrite <- Hij in Hu. lia.
  Qed.

  (** γκ is ω = (b + √Δ)/2, and so a generator of the ideal [a, ω] is γ. *)
  Definition generates (γ : element) (a b c : Z) : Prop :=
    exists κ s, s * s = 1 /\ a = s * norm γ /\ c = - s * norm κ /\
      b = trace (γ * κ) /\ ypart (γ * κ) = 1.

  Lemma generates_discriminant γ a b c : generates γ a b c -> discriminant = b * b + 4 * a * c.
  Proof.
    intros (κ & s & Hs & -> & -> & -> & Hy).
    transitivity (discriminant * ypart (γ * κ) * ypart (γ * κ)); [rewrite Hy; ring |].
    transitivity (trace (γ * κ) * trace (γ * κ) - 4 * (s * s) * norm γ * norm κ); [| ring].
    rewrite Hs. algebra.
  Qed.

  Lemma ring_generated b c : discriminant = b * b + 4 * c -> generates (int 1) 1 b c.
  Proof.
    unfold discriminant. intros E. assert (exists x, b = 2 * x + t) as [x ->].
    { destruct (Z.Even_or_Odd (b - t)) as [[x Hx] | [x Hx]]; [exists x; lia |].
      replace b with (2 * x + 1 + t) in E by lia. destruct omega_cases as [[Et _] | [Et _]]; lia. }
    exists (Element x 1), 1. repeat split; coordinates; lia.
  Qed.

  (** With ω = γκ, the θ = ar + yω of a vector on the form's plane is γ²μ. *)
  Lemma square_divides γ κ s r y m :
    let a := s * norm γ in let b := trace (γ * κ) in let c := - s * norm κ in
    s * s = 1 -> (exists i j k, i * a + j * b + k * c = 1) -> b * r - c * y = a * m ->
    exists μ, (γ * μ = int (s * r) * conjugate γ + int y * κ)%K.
  Proof.
    intros a b c Hs (i & j & k & Hone) Hplane.
    set (ξ := (int (s * r) * conjugate γ + int y * κ)%K).
    (* 1 = γ·A + κ̄·B, and κ̄ξ is a multiple of γ. *)
    set (A := (int (i * s) * conjugate γ + int j * κ)%K).
    set (B := (int j * conjugate γ + int (- k * s) * κ)%K).
    set (C := (int (s * s * m) * conjugate γ + int (- s * r) * κ)%K).
    assert (HC : (conjugate κ * ξ = γ * C)%K).
    { transitivity (γ * C + int (s * (b * r - c * y - a * m) + (1 - s * s) * y * norm κ))%K.
      - subst a b c ξ C. algebra.
      - rewrite Hplane, Hs. clearbody C. algebra. }
    exists (A * ξ + B * C)%K.
    transitivity (γ * A * ξ + B * (γ * C))%K; [clearbody A B C ξ; algebra |]. rewrite <- HC.
    transitivity (int (i * a + j * b + k * c) * ξ)%K; [clearbody ξ; subst a b c A B; algebra |].
    rewrite Hone. clearbody ξ. algebra.
  Qed.

  Lemma next_generated γ a b c u v a' b' c' :
    a <> 0 -> generates γ a b c -> next_form (a, b, c) u v = Some (a', b', c') ->
    exists μ, generates (conjugate μ) a' b' c' /\
      trace (γ * γ * μ) = (a + a) * vector_r u + b * vector_y u /\ ypart (γ * γ * μ) = vector_y u.
  Proof.
    intros Ha Hγ H. pose proof (form_primitive _ _ _ (generates_discriminant _ _ _ _ Hγ)) as Hone.
    destruct u as [r y m], v as [r' y' m']. cbn [vector_r vector_y]. unfold next_form in H. succeed H.
    rewrite !lazy_and_true, !Z.eqb_eq in E2. destruct E2 as [[-> ->] ->].
    injection H as -> -> ->. exact_values.
    assert (Hu : b * r - c * y = a * m) by (rewrite E, E0, E1; ring).
    assert (Hv : b * r' - c * y' = a * m') by (rewrite E, E0, E1; ring).
    destruct Hγ as (κ & s & Hs & Ea & Ec & Eb & Hy).
    assert (Hθ : forall r y m, b * r - c * y = a * m ->
      exists μ, (γ * γ * μ = int (a * r) + int y * (γ * κ))%K).
    { clear - Hs Hone Ea Eb Ec d_squarefree. subst. intros r y m H.
      destruct (square_divides γ κ s r y m Hs Hone H) as [μ Hμ].
      exists μ. rewrite <- mul_assoc, Hμ. algebra. }
    destruct (Hθ _ _ _ Hu) as [μ Hμ], (Hθ _ _ _ Hv) as [μ' Hμ'].
    assert (Hnorm : norm (γ * κ) = - a * c).
    { rewrite Ea, Ec, norm_mul. transitivity (s * s * norm γ * norm κ); [rewrite Hs |]; ring. }
    assert (Hsquare : a * a = norm γ * norm γ).
    { rewrite Ea. transitivity (s * s * norm γ * norm γ); [| rewrite Hs]; ring. }
    clear Ea Ec Hθ Hone Hu Hv. set (ω := (γ * κ)%K) in *. clearbody ω.
    (* Each of these, times a², is a polynomial in θ and θ′. *)
    assert (Hpair : forall μ μ' r y r' y',
      (γ * γ * μ = int (a * r) + int y * ω)%K -> (γ * γ * μ' = int (a * r') + int y' * ω)%K ->
      a * trace (conjugate μ * μ') = 2 * a * r * r' + b * (r * y' + r' * y) - 2 * c * y * y' /\
      a * ypart (conjugate μ * μ') = r * y' - r' * y).
    { clear - Ha Hnorm Hsquare Eb Hy. intros μ μ' r y r' y' Hμ Hμ'.
      assert (E : (int (a * a) * (conjugate μ * μ') = conjugate (γ * γ * μ) * (γ * γ * μ'))%K)
        by (rewrite Hsquare; algebra).
      rewrite Hμ, Hμ' in E. revert E. generalize (conjugate μ * μ')%K. intros z E.
      split; apply (Z.mul_reg_l _ _ a Ha).
      - transitivity (trace (int (a * a) * z)); [algebra | rewrite E].
        transitivity (a * (2 * a * r * r' + b * (r * y' + r' * y)) + 2 * y * y' * norm ω);
          [rewrite Eb; algebra | rewrite Hnorm; ring].
      - transitivity (ypart (int (a * a) * z)); [algebra | rewrite E].
        transitivity (a * (r * y' - r' * y) * ypart ω); [algebra | rewrite Hy; ring]. }
    destruct (Hpair _ _ _ _ _ _ Hμ Hμ) as [Ha' _], (Hpair _ _ _ _ _ _ Hμ' Hμ') as [Hc' _].
    destruct (Hpair _ _ _ _ _ _ Hμ Hμ') as [Hb' Hy'].
    assert (Hself : forall z, trace (conjugate z * z) = 2 * norm z) by (intros; algebra).
    rewrite Hself in Ha', Hc'. exists μ. split; [| rewrite Hμ; split].
    - exists μ', 1. rewrite norm_conjugate. clear Hpair Hμ Hμ' Hsquare Hnorm Eb.
      repeat split; apply (Z.mul_reg_l _ _ a Ha); subst; lia.
    - rewrite Eb. algebra.
    - transitivity (y * ypart ω); [algebra | lia].
  Qed.

  (** The form has no zero, as d is no square. *)
  Lemma generated_nonzero γ a b c : generates γ a b c -> 2 <= d -> a <> 0.
  Proof.
    intros E%generates_discriminant Hd ->.
    assert (exists x, d = x * x) as [x Hx].
    { destruct discriminant_cases as [[_ Ed] | (_ & Ed & _)]; [exists b; lia |].
      destruct (Z.Even_or_Odd b) as [[x ->] | [x ->]]; exists x; lia. }
    assert (Z.abs x = 1); [| nia]. apply no_prime_divisor. intros p Hp Hpx.
    apply (d_squarefree p Hp). rewrite Hx. now apply divide_mul_both.
  Qed.

  (** ** The slope, at one odd prime of d *)

  Variables (F : field) (p : Z).
  Hypothesis F_discriminant : field_discriminant F = discriminant.
  Hypothesis F_inverse : wrap (modulus_inverse F * modulus F) = 1.
  Hypothesis p_prime : prime p.
  Hypothesis p_divides_d : (p | d).
  Hypothesis p_divides_modulus : (p | modulus F).
  Hypothesis p_odd : ~ (p | 2).

  (** √Δ = root·√d. *)
  Let root : Z := 2 - t.

  (** Unless its denominator vanishes, the fraction is the slope of z in units of √Δ. This is
      said of z², since that is how a ramified rung's slope is computed. *)
  Definition stands_for (z : element) (fraction : Z * Z) : Prop :=
    ~ (p | snd fraction) ->
    exists s, has_slope p (z * z) s /\ s * snd fraction == 2 * root * fst fraction [mod p].

  Lemma shrink_modulo x y : shrink F x = Some y -> radix * y == x [mod p].
  Proof. intros H. unfold congruent. transitivity (modulus F); [| apply shrink_spec]; assumption. Qed.

  Lemma radix_invertible : ~ (p | radix).
  Proof. now apply prime_not_divide_pow. Qed.

  Lemma stands_for_shrunk z x y x' y' :
    shrink F x = Some x' -> shrink F y = Some y' -> stands_for z (x, y) -> stands_for z (x', y').
  Proof.
    unfold stands_for. cbn [fst snd]. intros Hx%shrink_modulo Hy%shrink_modulo H Hy'.
    destruct H as (s & Hs & E).
    { rewrite <- Hy. apply prime_not_divide_mul; auto using radix_invertible. }
    exists s. split; [assumption |]. rewrite <- Hx, <- Hy in E.
    apply (prime_cancel p radix _ p_prime radix_invertible). combine 1 E.
  Qed.

  (** θ² is a rational multiple of below + 2·above·√Δ. *)
  Lemma stands_for_square θ above below :
    2 * above * (trace θ * trace θ + discriminant * ypart θ * ypart θ)
      = 2 * trace θ * ypart θ * below ->
    stands_for θ (above, below).
  Proof.
    intros E Hbelow. cbn [fst snd] in *.
    destruct (inverse_exists p below) as [i Hi]; [now apply prime_coprime |].
    exists (2 * root * above * i). split; [| unfold congruent; combine (2 * root * above) Hi].
    exists below, (2 * root * above). repeat split; [assumption | |].
    - unfold congruent. combine (- 2 * root * above) Hi.
    - left. revert E. subst root. unfold rational_part. coordinates.
      destruct omega_cases as [[-> _] | [-> _]]; lia.
  Qed.

  Lemma rung_stands_for θ a b r added :
    trace θ = (a + a) * vector_r (first r) + b * vector_y (first r) -> ypart θ = vector_y (first r) ->
    rung_slope F a b r = Some added -> stands_for θ added.
  Proof.
    unfold rung_slope. intros Htrace Hy H.
    destruct (word _) eqn:Htwice; [| discriminate]. destruct (plus _ _ _ _) eqn:Hp; [| discriminate].
    exact_values. subst. rewrite <- Htrace, <- Hy in H. clear Htrace Hy.
    destruct (cancel _ _ _) as [[y x] |] eqn:Hcancel; [| discriminate].
    apply cancel_spec in Hcancel as (g & Hy & Htrace). destruct (_ <=? _).
    - injection H as <-. intros Hbelow. cbn [fst snd] in *.
      assert (HΔ : discriminant == 0 [mod p]).
      { unfold congruent. destruct discriminant_cases as [[_ ->] | (_ & -> & _)];
          [combine 1 p_divides_d | combine 4 p_divides_d]. }
      destruct (stands_for_square θ (x * y) (x * x + discriminant * y * y)) as (s & Hs & E).
      + rewrite Hy, Htrace. ring.
      + cbn [snd]. rewrite HΔ, Z.add_0_r. now apply prime_not_divide_mul.
      + exists s. split; [assumption |]. cbn [fst snd] in E. rewrite HΔ in E.
        apply (prime_cancel p _ _ p_prime Hbelow). combine 1 E.
    - unfold ramified_slope in H. succeed H. injection H as <-.
      eapply stands_for_shrunk; [eassumption | eassumption |]. apply stands_for_square.
      exact_values. rewrite <- F_discriminant, Hy, Htrace.
      match goal with H : field_discriminant F = _ * _ |- _ => rewrite H end. subst. ring.
  Qed.

  Lemma next_stands_for γ μ so_far added next :
    norm γ <> 0 -> stands_for (conjugate γ) so_far -> stands_for (γ * γ * μ) added ->
    next_fraction F so_far added = Some next -> stands_for μ next.
  Proof.
    destruct so_far as [x y], added as [x' y']. unfold next_fraction. intros Hγ Hso_far Hadded H.
    succeed H. injection H as <-. exact_words. subst.
    eapply stands_for_shrunk; [eassumption | eassumption |]. intros Hyy'. cbn [fst snd] in *.
    destruct Hso_far as (s & Hs & Es); [contradict Hyy'; now apply Z.divide_mul_l |].
    destruct Hadded as (s' & Hs' & Es'); [contradict Hyy'; now apply Z.divide_mul_r |].
    cbn [fst snd] in *. exists (s + s + s'). split; [| unfold congruent; combine (2 * y') Es y Es'].
    destruct (slope_logarithmic p p_prime p_divides_d) as [_ Hmul].
    destruct (Hmul _ _ _ _ (Hmul _ _ _ _ Hs Hs) Hs') as (u & v & Hu & Hv & H).
    exists u, v. repeat split; trivial.
    apply (parallel_scaled (norm γ * norm γ * (norm γ * norm γ))); [rewrite !Z.mul_eq_0; tauto |].
    match type of H with parallel ?z _ _ => replace (int _ * _)%K with z; [assumption |] end.
    assert (Hnorm : int (norm γ) = (γ * conjugate γ)%K) by algebra.
    assert (Hint : forall x y, int (x * y) = (int x * int y)%K) by (intros; algebra).
    rewrite !Hint, Hnorm. ring.
  Qed.

  Lemma climb_sound rungs : 2 <= d -> forall γ a b c so_far last,
    generates γ a b c -> stands_for (conjugate γ) so_far ->
    climb F (a, b, c) so_far rungs = Some last -> exists η, invertible η /\ stands_for η last.
  Proof.
    intros Hd. induction rungs as [| r rungs IH]; intros γ a b c so_far last Hγ Hso_far H;
      cbn [climb] in H.
    - destruct (Z.eqb_spec (Z.abs a) 1) as [Ha |]; [injection H as <- | discriminate].
      exists (conjugate γ). split; [apply invertible_conjugate | assumption].
      destruct Hγ as (κ & s & Hs & -> & _). unfold invertible. nia.
    - destruct (next_form _ _ _) as [[[a' b'] c'] |] eqn:Hform; [| discriminate]. succeed H.
      pose proof (generated_nonzero _ _ _ _ Hγ Hd) as Ha.
      destruct (next_generated _ _ _ _ _ _ _ _ _ Ha Hγ Hform) as (μ & Hμ & Htrace & Hy).
      refine (IH _ _ _ _ _ _ Hμ _ H). replace (conjugate (conjugate μ)) with μ by algebra.
      eapply (next_stands_for γ); eauto using rung_stands_for.
      destruct Hγ as (κ & s & _ & -> & _). nia.
  Qed.

  Lemma climb_finds_unit b c rungs x y :
    2 <= d -> discriminant = b * b + 4 * c -> climb F (1, b, c) (0, 1) rungs = Some (x, y) ->
    ~ (p | x) -> ~ (p | y) -> exists η, invertible η /\ ~ (p | ypart η).
  Proof.
    intros Hd Hring%ring_generated H Hx Hy.
    apply (climb_sound rungs Hd (int 1)) in H as (η & Hη & H); trivial.
    2: apply stands_for_square; algebra.
    destruct (H Hy) as (s & Hs & E). cbn [fst snd] in E.
    exists (η * η)%K. split; [now apply invertible_mul |].
    rewrite (slope_of_unit p p_prime p_divides_d 1 _ s); auto using invertible_mul with zarith.
    - intros Hps%(Z.divide_mul_l _ _ y). rewrite E in Hps. revert Hps.
      repeat apply prime_not_divide_mul; trivial. unfold root.
      destruct omega_cases as [[-> _] | [-> _]]; [now apply prime_not_divide_1 | assumption].
    - now replace (int 1 * (η * η))%K with (η * η)%K by algebra.
  Qed.
End Ring.

(** ** The theorem *)

Lemma squarefree_misses m x :
  0 < m -> squarefree m -> ~ (m | x) -> exists p, prime p /\ (p | m) /\ ~ (p | x).
Proof.
  intros Hm Hfree Hx. destruct (Z.gcd_divide_l m x) as [k Hk]. pose proof (Z.gcd_nonneg m x).
  destruct (prime_divisor_exists k) as (p & Hp & Hpk).
  { assert (k <> 1); [| nia]. intros ->. apply Hx. rewrite Hk, Z.mul_1_l. apply Z.gcd_divide_r. }
  assert (Hpm : (p | m)) by (rewrite Hk; now apply Z.divide_mul_l).
  exists p. do 2 (split; [assumption |]). intros Hpx. apply (Hfree p Hp). rewrite Hk.
  apply divide_mul_both; [assumption | now apply Z.gcd_greatest].
Qed.

Lemma new_field_spec (K : Radicand) F :
  new_field d = Some F ->
  2 <= d /\ field_discriminant F = discriminant /\ modulus F = odd_part d /\
  wrap (modulus_inverse F * modulus F) = 1.
Proof.
  unfold new_field. cbv zeta. set (inverse := Nat.iter _ _ _). clearbody inverse.
  intros H. succeed H. injection H as <-. apply lazy_and_true in E as [Hd%Z.leb_le _].
  apply Z.eqb_eq in E0. repeat split; trivial. cbn [field_discriminant].
  unfold discriminant. pose proof omega_cases as H. revert H. unfold t.
  destruct (d mod 4 =? 1); [lia | intros [[[=] _] | (_ & -> & _)]; reflexivity].
Qed.

Theorem ladder_sound D b rungs inverse slope :
  squarefree D -> ladder_slope D b rungs inverse = Some slope -> slope <> 0 ->
  exists x y, fundamental_unit D x y /\ ~ (D | y).
Proof.
  unfold ladder_slope. intros Hfree H Hslope. set (K := {| d := D |}).
  destruct (new_field D) as [F |] eqn:HF; [| discriminate].
  apply (new_field_spec K) in HF as (HD & HΔ & Hm & Hinverse). cbn [d K] in HD, Hm.
  destruct (odd_part_spec D) as (Hpositive & Hdivides & Hodd); [lia |]. rewrite <- Hm in *.
  remember (_ * inverse) as factor in H. succeed H. injection H as <-. exact_values.
  lazymatch goal with H : climb _ _ _ _ = Some (?x, ?y) |- _ =>
    rename H into Hclimb, x into numerator, y into denominator end.
  destruct (squarefree_misses (modulus F) numerator) as (q & Hq & Hqm & Hnumerator); trivial.
  { intros q Hq Hsquare. apply (Hfree q Hq). now transitivity (modulus F). }
  { contradict Hslope. now apply Zdivide_mod, Z.divide_mul_l. }
  assert (HqD : (q | D)) by now transitivity (modulus F).
  eapply (climb_finds_unit (K := K) Hfree F q) in Hclimb as (η & Hη & Hy); trivial.
  - destruct η as [x y]. apply (is_unit_invertible (K := K)) in Hη.
    apply (unit_rules_out D x y); trivial. contradict Hy. now transitivity D.
  - intros ->%prime_div_prime; auto using prime_2.
  - lia.
  - intros Hdenominator. apply (prime_not_divide_1 q Hq).
    assert (Hone : (q | denominator * inverse - 1)).
    { transitivity (modulus F); [| apply dividesb_true]; assumption. }
    combine inverse Hdenominator (-1) Hone.
Qed.
