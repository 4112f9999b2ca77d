(** * The number η = ∏ (a + bω)^e that the rows describe

    Its coordinates are far too large to compute: these definitions serve the proofs only. *)

From Pellcheck Require Export Certificate Lists Quadratic.

Section PowerProduct.
  Context {K : Radicand}.

  Definition base (r : row) : element := Element (row_a r) (row_b r).

  Fixpoint multiply (f : row -> element) (rows : list row) : element :=
    match rows with [] => int 1 | r :: rest => f r * multiply f rest end.

  (** The product of the rows with e > 0, and the inverse of the product of those with e < 0. *)
  Definition numerator := multiply (fun r => base r ^ Z.max (row_e r) 0)%K.
  Definition denominator := multiply (fun r => base r ^ Z.max (- row_e r) 0)%K.

  Definition is_value (rows : list row) (η : element) : Prop :=
    (η * denominator rows)%K = numerator rows.

  Definition nonzero_rows (rows : list row) : Prop := forall r, In r rows -> norm (base r) <> 0.

  (** Up to a rational factor, the inverse of an element is its conjugate. So [cleared rows]
      is a rational multiple of η that has no denominator. *)
  Definition oriented (r : row) : element := if row_e r <? 0 then conjugate (base r) else base r.
  Definition cleared := multiply (fun r => oriented r ^ Z.abs (row_e r))%K.

  Lemma cleared_eq rows : cleared rows = (numerator rows * conjugate (denominator rows))%K.
  Proof.
    unfold cleared, numerator, denominator.
    induction rows as [| r rows IH]; cbn [multiply]; [algebra |].
    rewrite IH, conjugate_mul, conjugate_pow. unfold oriented. destruct (Z.ltb_spec (row_e r) 0).
    - rewrite Z.abs_neq, Z.max_r, (Z.max_l (- _)), (pow_nonpos _ 0) by lia. algebra.
    - rewrite Z.abs_eq, Z.max_l, (Z.max_r (- _)), (pow_nonpos _ 0) by lia. algebra.
  Qed.

  Lemma cleared_value rows η :
    is_value rows η -> cleared rows = (int (norm (denominator rows)) * η)%K.
  Proof. intros H. rewrite cleared_eq, <- H. algebra. Qed.

  Lemma norm_denominator rows : nonzero_rows rows -> norm (denominator rows) <> 0.
  Proof.
    unfold nonzero_rows, denominator. induction rows as [| r rows IH]; cbn [multiply]; intros H.
    - now rewrite norm_int.
    - rewrite norm_mul, norm_pow by lia. apply Z.neq_mul_0. simpl in H.
      split; [apply Z.pow_nonzero; [auto | lia] | auto].
  Qed.

  (** ** Relations that turn products into sums

      Valuations, slopes and bit lengths all pass from the rows to their product this way. *)

  Definition logarithmic (R : element -> Z -> Prop) : Prop :=
    R (int 1) 0 /\ forall z w x y, R z x -> R w y -> R (z * w)%K (x + y).

  Lemma logarithmic_pow R z x k : logarithmic R -> R z x -> 0 <= k -> R (z ^ k)%K (k * x).
  Proof.
    intros [H1 Hmul] Hz. apply (pow_ind z (fun k w => R w (k * x))); [exact H1 |].
    intros i w _ IH. replace ((i + 1) * x) with (x + i * x) by ring. now apply Hmul.
  Qed.

  Lemma logarithmic_multiply R (z : row -> element) (k x : row -> Z) rows :
    logarithmic R -> (forall r, 0 <= k r) -> (forall r, In r rows -> R (z r) (x r)) ->
    R (multiply (fun r => z r ^ k r)%K rows) (sum (fun r => k r * x r) rows).
  Proof.
    intros HR Hk. induction rows as [| r rows IH]; simpl; intros H; apply HR;
      [apply logarithmic_pow |]; auto.
  Qed.

  (** The sum of e·x over the rows is its part above the fraction line less its part below. *)
  Lemma logarithmic_fraction R (x : row -> Z) rows :
    logarithmic R -> (forall r, In r rows -> R (base r) (x r)) ->
    let below := sum (fun r => Z.max (- row_e r) 0 * x r) rows in
    R (numerator rows) (sum (fun r => row_e r * x r) rows + below) /\ R (denominator rows) below.
  Proof.
    intros HR H below. unfold below. rewrite sum_add.
    rewrite (sum_ext _ (fun r => Z.max (row_e r) 0 * x r))
      by (intros; rewrite <- Z.mul_add_distr_r; f_equal; lia).
    unfold numerator, denominator. split; apply logarithmic_multiply; (assumption || lia).
  Qed.
End PowerProduct.
