(** * Step 3, [unit]: η is a unit of Z[ω]

    The totals say that |N(η)| = 1. The sides say that η has the same valuation at the
    two prime ideals over a split prime, which is then 0 at both. *)

From Pellcheck Require Export Statement PowerProduct Ideals Fermat.

Section Unit.
  Context {K : Radicand}.

  (** ** The check *)

  (** Dividing each of [primes] out of m in turn, each at least once, leaves 1. *)
  Fixpoint factors_over (primes : list Z) (m : Z) : bool :=
    match primes with
    | [] => m =? 1
    | p :: rest => dividesb p m &&& factors_over rest (m / p ^ valuation p m)
    end.

  Definition check_row (r : row) : bool :=
    let m := norm (base r) in negb (m =? 0) &&& factors_over (row_primes r) (Z.abs m).

  Definition listed_primes (rows : list row) : list Z := without_repeats (flat_map row_primes rows).

  Definition rows_listing (p : Z) : list row -> list row :=
    filter (fun r => member p (row_primes r)).

  Definition total (p : Z) : list row -> Z := sum (fun r => row_e r * valuation p (norm (base r))).

  (** The valuation of z / gcd(a, b) at the prime ideal (p, ω − s). *)
  Definition one_sided (p s : Z) (z : element) : Z :=
    let w := primitive z in if dividesb p (eval s w) then valuation p (norm w) else 0.

  Definition side (p s : Z) : list row -> Z := sum (fun r => row_e r * one_sided p s (base r)).

  (** The s, if there is one, for which z / gcd(a, b) lies in (p, ω − s). *)
  Definition root_under (p : Z) (z : element) : list Z :=
    let w := primitive z in
    if dividesb p (norm w) then [(- xpart w * Zpow_mod (ypart w) (p - 2) p) mod p] else [].

  Definition roots (p : Z) (rows : list row) : list Z :=
    without_repeats (flat_map (fun r => root_under p (base r)) rows).

  Definition balanced_at (rows : list row) (p : Z) : bool :=
    let rows := rows_listing p rows in
    (total p rows =? 0) &&& forallb (fun s => side p s rows =? side p (t - s) rows) (roots p rows).

  Definition check_unit (rows : list row) : bool :=
    forallb check_row rows &&& forallb (balanced_at rows) (listed_primes rows).

  (** ** From the listed primes to all primes *)

  Lemma factors_over_complete primes p m :
    Forall prime primes -> factors_over primes m = true -> prime p -> (p | m) -> In p primes.
  Proof.
    intros Hprimes H Hp. revert m H. induction Hprimes as [| q rest Hq _ IH]; intros m.
    - now intros ->%Z.eqb_eq H%prime_not_divide_1.
    - intros [_ H]%lazy_and_true Hm. pose proof (prime_ge_2 q Hq).
      pose proof (valuation_nonneg q m).
      destruct (valuation_divides q Hq m) as [c E]. rewrite E in H at 1. rewrite E in Hm.
      rewrite Z.div_mul in H by (apply Z.pow_nonzero; lia).
      apply prime_mult in Hm as [Hm | Hm%prime_power_prime]; simpl; eauto.
  Qed.

  Lemma one_sided_zero p s z : ~ (p | norm (primitive z)) -> one_sided p s z = 0.
  Proof.
    intros H. unfold one_sided. rewrite valuation_zero by assumption. now destruct (dividesb _ _).
  Qed.

  Lemma side_congruent p s s' rows : s == s' [mod p] -> side p s rows = side p s' rows.
  Proof.
    intros E. apply sum_ext. intros r _. unfold one_sided. set (w := primitive (base r)).
    assert (H : (p | eval s w) <-> (p | eval s' w)) by (unfold eval; now rewrite E).
    destruct (dividesb_spec p (eval s w)), (dividesb_spec p (eval s' w)); tauto.
  Qed.

  Lemma root_under_complete p s z :
    prime p -> norm z <> 0 -> one_sided p s z <> 0 ->
    exists s', In s' (root_under p z) /\ s == s' [mod p].
  Proof.
    intros Hp Hz H. pose proof (prime_ge_2 p Hp). unfold root_under.
    destruct (dividesb_spec p (norm (primitive z))); [| now rewrite one_sided_zero in H].
    unfold one_sided in H. destruct (dividesb_spec p (eval s (primitive z))) as [Hs |]; [| easy].
    eexists. split; [now left |]. rewrite mod_congruent, pow_mod_congruent by lia.
    assert (Hy : ypart (primitive z) ^ (p - 1) == 1 [mod p]).
    { apply (fermat p _ Hp). intros Hy.
      now apply (primitive_not_divisible p z), (divides_of_eval p s). }
    replace (p - 1) with (Z.succ (p - 2)) in Hy by lia. rewrite Z.pow_succ_r in Hy by lia.
    unfold congruent, eval in *. combine (ypart (primitive z) ^ (p - 2)) Hs (- s) Hy.
  Qed.

  Section Accepted.
    Variable rows : list row.
    Hypothesis rows_prime : forall r, In r rows -> Forall prime (row_primes r).
    Hypothesis accepted : check_unit rows = true.

    Lemma accepted_row r :
      In r rows ->
      norm (base r) <> 0 /\ forall p, prime p -> (p | norm (base r)) -> In p (row_primes r).
    Proof.
      intros Hr. pose proof accepted as [H _]%lazy_and_true. rewrite forallb_forall in H.
      pose proof (H r Hr) as [Hn%negb_true_iff%Z.eqb_neq Hf]%lazy_and_true. split; [assumption |].
      intros p Hp Hdiv%Z.divide_abs_r. eauto using factors_over_complete.
    Qed.

    Lemma accepted_nonzero : nonzero_rows rows.
    Proof. intros r Hr. now apply accepted_row. Qed.

    Variable p : Z.
    Hypothesis p_prime : prime p.

    Lemma unlisted r : In r rows -> member p (row_primes r) = false -> ~ (p | norm (base r)).
    Proof. intros Hr E H%accepted_row%member_true; (assumption || congruence). Qed.

    Lemma total_listing : total p (rows_listing p rows) = total p rows.
    Proof.
      apply sum_filter. intros r Hr E. rewrite valuation_zero; [ring | now apply unlisted].
    Qed.

    Lemma side_listing s : side p s (rows_listing p rows) = side p s rows.
    Proof.
      apply sum_filter. intros r Hr E. rewrite one_sided_zero; [ring |].
      intros H. apply (unlisted r Hr E). rewrite norm_primitive. now apply Z.divide_mul_r.
    Qed.

    Lemma balanced_everywhere : balanced_at rows p = true.
    Proof.
      destruct (rows_listing p rows) as [| r rest] eqn:E; [unfold balanced_at; now rewrite E |].
      assert (Hr : In r (rows_listing p rows)) by (rewrite E; now left).
      apply filter_In in Hr as [Hr Hp%member_true].
      pose proof accepted as [_ H]%lazy_and_true. rewrite forallb_forall in H.
      apply H, nodup_In, in_flat_map. eauto.
    Qed.

    Lemma total_zero : total p rows = 0.
    Proof.
      pose proof balanced_everywhere as [H%Z.eqb_eq _]%lazy_and_true. now rewrite <- total_listing.
    Qed.

    Lemma sides_equal s : side p s rows = side p (t - s) rows.
    Proof.
      assert (Hnonzero : forall s, side p s rows <> 0 -> side p s rows = side p (t - s) rows).
      { clear s. intros s. rewrite <- !side_listing. intros (r & Hr & H)%sum_nonzero.
        destruct (root_under_complete p s (base r)) as (s' & Hs' & E); [assumption | | lia |].
        { apply accepted_nonzero. now apply filter_In in Hr. }
        rewrite (side_congruent p s s'), (side_congruent p (t - s) (t - s')) by now rewrite E.
        pose proof balanced_everywhere as [_ Hall]%lazy_and_true. rewrite forallb_forall in Hall.
        apply Z.eqb_eq, Hall, nodup_In, in_flat_map. eauto. }
      pose proof (Hnonzero s). pose proof (Hnonzero (t - s)) as H'.
      replace (t - (t - s)) with s in H' by ring. lia.
    Qed.
  End Accepted.

  (** ** From the sums to the product *)

  Section OnePrime.
    Variables (rows : list row) (p : Z).
    Hypothesis p_prime : prime p.
    Hypothesis rows_nonzero : nonzero_rows rows.

    (** The valuation of z at (p, ω − s). *)
    Definition depth (s : Z) (z : element) : Z := valuation p (content z) + one_sided p s z.

    Lemma depth_attained s z : splits_at p s -> norm z <> 0 -> in_ideal_power p s z (depth s z).
    Proof.
      intros Hs Hz. rewrite (content_primitive z) at 1.
      apply in_ideal_power_mul; [assumption | apply Hs | now apply in_ideal_power_int |].
      unfold one_sided. destruct (dividesb_spec p (eval s (primitive z))).
      - apply in_ideal_power_norm; [assumption |]. intros H.
        now apply (primitive_not_divisible p z), (divides_of_both p p_prime s).
      - now apply in_ideal_power_0.
    Qed.

    Lemma depths_add_up s z :
      splits_at p s -> norm z <> 0 -> depth s z + depth (t - s) z = valuation p (norm z).
    Proof.
      intros Hs Hz. pose proof (primitive_not_divisible p z p_prime Hz) as Hw.
      rewrite (norm_primitive z) in *. rewrite <- !Z.neq_mul_0 in Hz.
      rewrite !valuation_mul by (rewrite <- ?Z.neq_mul_0; tauto).
      unfold depth, one_sided. set (w := primitive z) in *.
      destruct (dividesb_spec p (eval s w)), (dividesb_spec p (eval (t - s) w)); try lia.
      - destruct Hw. now apply (divides_of_both p p_prime s).
      - rewrite (valuation_zero p (norm w)); [lia |].
        rewrite (norm_eval p s w) by apply Hs. now apply prime_not_divide_mul.
    Qed.

    Let below (x : element -> Z) := sum (fun r => Z.max (- row_e r) 0 * x (base r)) rows.
    Let k := below (fun z => valuation p (norm z)).

    Lemma norm_valuations :
      total p rows = 0 ->
      norm (numerator rows) <> 0 /\
      valuation p (norm (numerator rows)) = k /\ valuation p (norm (denominator rows)) = k.
    Proof.
      unfold total. intros Htotal.
      destruct (logarithmic_fraction (fun z x => norm z <> 0 /\ valuation p (norm z) = x)
                  (fun r => valuation p (norm (base r))) rows) as [[? Hnum] [_ Hden]]; auto.
      - split; [rewrite norm_int; auto using valuation_zero, prime_not_divide_1 with zarith |].
        intros z w x y [? <-] [? <-]. rewrite norm_mul, valuation_mul by assumption.
        split; [now apply Z.neq_mul_0 | reflexivity].
      - now rewrite Htotal in Hnum.
    Qed.

    Lemma cleared_in_ideal_power s :
      splits_at p s -> total p rows = 0 -> side p s rows = side p (t - s) rows ->
      in_ideal_power p s (cleared rows) k.
    Proof.
      intros Hs Htotal Hsides. pose proof (splits_at_other p s Hs) as Hs'.
      set (net s := sum (fun r => row_e r * depth s (base r)) rows).
      assert (Hparts : forall s, splits_at p s ->
                in_ideal_power p s (numerator rows) (net s + below (depth s)) /\
                in_ideal_power p s (denominator rows) (below (depth s))).
      { intros u Hu. apply logarithmic_fraction; [split | auto using depth_attained].
        - now apply in_ideal_power_0.
        - intros z w x y. apply in_ideal_power_mul; [assumption | apply Hu]. }
      assert (Hsum : net s + net (t - s) = total p rows).
      { unfold net. rewrite sum_add. apply sum_ext. intros r Hr.
        rewrite <- (depths_add_up s) by auto. ring. }
      assert (Hdifference : net s - net (t - s) = side p s rows - side p (t - s) rows).
      { unfold net, side, depth. rewrite !sum_sub. apply sum_ext. intros. ring. }
      assert (Hbelow : below (depth s) + below (depth (t - s)) = k).
      { unfold below. rewrite sum_add. apply sum_ext. intros r Hr.
        rewrite <- (depths_add_up s) by auto. ring. }
      replace k with (net s + below (depth s) + below (depth (t - s))) by lia. rewrite cleared_eq.
      apply in_ideal_power_mul; [assumption | apply Hs | now apply Hparts |].
      now apply in_ideal_power_conjugate, Hparts.
    Qed.

    Lemma cleared_divisible :
      squarefree d -> total p rows = 0 -> (forall s, side p s rows = side p (t - s) rows) ->
      divides (p ^ valuation p (norm (denominator rows))) (cleared rows).
    Proof.
      intros Hd Htotal Hsides. destruct (norm_valuations Htotal) as (_ & Hnum & Hden). rewrite Hden.
      destruct (divides_unless_split p p_prime Hd k (cleared rows)) as [| [s Hs]]; trivial.
      - rewrite <- Hden. apply valuation_nonneg.
      - rewrite cleared_eq, norm_mul, norm_conjugate.
        apply divide_mul_both; [rewrite <- Hnum | rewrite <- Hden]; now apply valuation_divides.
      - apply (split_divides p p_prime s); [apply Hs | |];
          auto using cleared_in_ideal_power, splits_at_other.
    Qed.
  End OnePrime.

  Theorem check_unit_sound rows :
    squarefree d -> (forall r, In r rows -> Forall prime (row_primes r)) ->
    check_unit rows = true -> nonzero_rows rows /\ exists η, invertible η /\ is_value rows η.
  Proof.
    intros Hd Hprimes H. pose proof (accepted_nonzero rows Hprimes H) as Hrows.
    pose proof (norm_denominator rows Hrows) as Hden. split; [assumption |].
    assert (Hdivides : divides (norm (denominator rows)) (cleared rows)).
    { split; apply divide_by_valuations; trivial; intros p Hp;
        apply cleared_divisible; auto using total_zero, sides_equal. }
    apply divides_iff in Hdivides as [η E]. exists η.
    assert (Hvalue : is_value rows η).
    { apply (int_cancel _ _ _ Hden).
      transitivity (cleared rows * denominator rows)%K; [rewrite E | rewrite cleared_eq]; algebra. }
    split; [| assumption]. apply no_prime_divisor. intros p Hp Hdiv.
    destruct (norm_valuations rows p Hp Hrows) as (Hnum & Enum & Eden); [now apply total_zero |].
    rewrite <- Hvalue, norm_mul in Hnum, Enum. rewrite valuation_mul in Enum by (assumption || lia).
    apply valuation_positive in Hdiv; (assumption || lia).
  Qed.
End Unit.
