(** * The ring Z[ω], where ω² = tω + n

    The radicand d is an implicit argument of everything here and in later files. *)

From Pellcheck Require Export Divisibility.

Class Radicand := { d : Z }.

(** The element x + yω. *)
Record element := Element { xpart : Z; ypart : Z }.

Lemma element_eq z w : xpart z = xpart w -> ypart z = ypart w -> z = w.
Proof. destruct z, w. simpl. congruence. Qed.

Declare Scope element_scope.
Delimit Scope element_scope with K.
Bind Scope element_scope with element.

Section Operations.
  Context {K : Radicand}.

  Definition t : Z := if d mod 4 =? 1 then 1 else 0.
  Definition n : Z := if d mod 4 =? 1 then (d - 1) / 4 else d.
  Definition discriminant : Z := t * t + 4 * n.

  Definition int (c : Z) : element := Element c 0.
  Definition add (z w : element) : element := Element (xpart z + xpart w) (ypart z + ypart w).
  Definition mul (z w : element) : element :=
    Element (xpart z * xpart w + n * (ypart z * ypart w))
            (xpart z * ypart w + ypart z * xpart w + t * (ypart z * ypart w)).
  (** z^k, and 1 if k < 0. *)
  Definition pow (z : element) (k : Z) : element := Nat.iter (Z.to_nat k) (mul z) (int 1).

  Definition conjugate (z : element) : element := Element (xpart z + t * ypart z) (- ypart z).
  Definition trace (z : element) : Z := 2 * xpart z + t * ypart z.
  Definition norm (z : element) : Z :=
    xpart z * xpart z + t * xpart z * ypart z - n * ypart z * ypart z.

  (** The value of z when ω is replaced by the integer r. *)
  Definition eval (r : Z) (z : element) : Z := xpart z + ypart z * r.
End Operations.

Infix "+" := add : element_scope.
Infix "*" := mul : element_scope.
Infix "^" := pow : element_scope.

(** [coordinates] writes out the operations; [algebra] proves identities that way. *)
Ltac coordinates :=
  unfold norm, trace, eval, discriminant; cbn [xpart ypart int add mul conjugate].
Ltac algebra := try apply element_eq; coordinates; ring.

Section Laws.
  Context {K : Radicand}.

  Lemma omega_cases : (t = 1 /\ d = 4 * n + 1) \/ (t = 0 /\ n = d /\ d mod 4 <> 1).
  Proof. unfold t, n. destruct (Z.eqb_spec (d mod 4) 1); Z.div_mod_to_equations; lia. Qed.

  Lemma mul_assoc x y z : (x * (y * z) = x * y * z)%K.
  Proof. algebra. Qed.

  Lemma norm_mul z w : norm (z * w) = norm z * norm w.
  Proof. algebra. Qed.

  Lemma norm_int c : norm (int c) = c * c.
  Proof. algebra. Qed.

  Lemma norm_conjugate z : norm (conjugate z) = norm z.
  Proof. algebra. Qed.

  Lemma conjugate_mul z w : conjugate (z * w) = (conjugate z * conjugate w)%K.
  Proof. algebra. Qed.

  Lemma trace_mul z w : 2 * trace (z * w) = trace z * trace w + discriminant * ypart z * ypart w.
  Proof. algebra. Qed.

  Lemma ypart_mul z w : 2 * ypart (z * w) = trace z * ypart w + ypart z * trace w.
  Proof. algebra. Qed.

  Lemma int_cancel c z w : c <> 0 -> (int c * z = int c * w)%K -> z = w.
  Proof. intros Hc [= Hx Hy]. apply element_eq; nia. Qed.

  (** ** Powers *)

  Lemma pow_nonpos z k : k <= 0 -> (z ^ k)%K = int 1.
  Proof. intros H. unfold pow. now replace (Z.to_nat k) with O by lia. Qed.

  Lemma pow_succ z k : 0 <= k -> (z ^ Z.succ k = z * z ^ k)%K.
  Proof. intros H. unfold pow. now rewrite Z2Nat.inj_succ. Qed.

  Lemma pow_1 z : (z ^ 1)%K = z.
  Proof. change (z * int 1 = z)%K. algebra. Qed.

  Lemma pow_ind z (P : Z -> element -> Prop) :
    P 0 (int 1) -> (forall k w, 0 <= k -> P k w -> P (k + 1) (z * w)%K) ->
    forall k, 0 <= k -> P k (z ^ k)%K.
  Proof.
    intros H0 Hstep. apply natlike_ind; [exact H0 |].
    intros k Hk IH. rewrite pow_succ by assumption. now apply Hstep.
  Qed.

  Lemma pow_add z j k : 0 <= j -> 0 <= k -> (z ^ (j + k) = z ^ j * z ^ k)%K.
  Proof.
    intros Hj Hk. pattern j, (z ^ j)%K. apply pow_ind; [simpl; algebra | | assumption].
    intros i w Hi IH. replace (i + 1 + k) with (Z.succ (i + k)) by lia.
    rewrite pow_succ, IH by lia. algebra.
  Qed.

  Lemma pow_mul z j k : 0 <= j -> 0 <= k -> (z ^ (j * k) = (z ^ j) ^ k)%K.
  Proof.
    intros Hj Hk. pattern k, ((z ^ j) ^ k)%K. apply pow_ind; [now rewrite Z.mul_0_r | | assumption].
    intros i w Hi <-. rewrite <- pow_add by nia. f_equal. ring.
  Qed.

  Lemma mul_pow z w k : ((z * w) ^ k = z ^ k * w ^ k)%K.
  Proof. unfold pow. induction (Z.to_nat k) as [| i IH]; simpl; [| rewrite IH]; algebra. Qed.

  Lemma conjugate_pow z k : conjugate (z ^ k) = (conjugate z ^ k)%K.
  Proof. unfold pow. induction (Z.to_nat k) as [| i IH]; simpl; [| rewrite <- IH]; algebra. Qed.

  Lemma int_pow c k : 0 <= k -> (int c ^ k)%K = int (c ^ k).
  Proof.
    apply (pow_ind (int c) (fun k w => w = int (c ^ k))); [reflexivity |].
    intros i w Hi ->. rewrite Z.pow_add_r by lia. algebra.
  Qed.

  Lemma norm_pow z k : 0 <= k -> norm (z ^ k) = norm z ^ k.
  Proof.
    apply (pow_ind z (fun k w => norm w = norm z ^ k)); [algebra |].
    intros i w Hi IH. rewrite norm_mul, IH, Z.pow_add_r by lia. ring.
  Qed.

  (** ** Units *)

  Definition invertible (z : element) : Prop := Z.abs (norm z) = 1.

  Lemma invertible_mul z w : invertible z -> invertible w -> invertible (z * w).
  Proof. unfold invertible. rewrite norm_mul, Z.abs_mul. now intros -> ->. Qed.

  Lemma invertible_conjugate z : invertible z -> invertible (conjugate z).
  Proof. unfold invertible. now rewrite norm_conjugate. Qed.

  Lemma invertible_pow z k : invertible z -> 0 <= k -> invertible (z ^ k).
  Proof. unfold invertible. intros H Hk. now rewrite norm_pow, Z.abs_pow, H, Z.pow_1_l. Qed.

  Lemma invertible_norm p z : prime p -> invertible z -> ~ (p | norm z).
  Proof. intros Hp Hz. rewrite <- Z.divide_abs_r, Hz. now apply prime_not_divide_1. Qed.

  (** ** Ring maps to Z/m: one for each root r of X² − tX − n *)

  Definition is_root (m r : Z) : Prop := (m | r * r - t * r - n).

  Lemma other_root m r : is_root m r -> is_root m (t - r).
  Proof. unfold is_root. intros H. combine 1 H. Qed.

  Lemma eval_int r c : eval r (int c) = c.
  Proof. algebra. Qed.

  Lemma eval_conjugate r z : eval r (conjugate z) = eval (t - r) z.
  Proof. algebra. Qed.

  Lemma eval_mul m r z w : is_root m r -> eval r (z * w) == eval r z * eval r w [mod m].
  Proof. intros H. unfold congruent. coordinates. combine (- ypart z * ypart w) H. Qed.

  Lemma eval_pow m r z k : is_root m r -> 0 <= k -> eval r (z ^ k) == eval r z ^ k [mod m].
  Proof.
    intros H. apply (pow_ind z (fun k w => eval r w == eval r z ^ k [mod m])); [reflexivity |].
    intros i w Hi IH. rewrite eval_mul, IH, Z.pow_add_r by (assumption || lia).
    apply congruent_eq. ring.
  Qed.

  Lemma norm_eval m r z : is_root m r -> norm z == eval r z * eval (t - r) z [mod m].
  Proof. intros H. unfold congruent. coordinates. combine (ypart z * ypart z) H. Qed.

  (** ** Rational factors *)

  Definition divides (m : Z) (z : element) : Prop := (m | xpart z) /\ (m | ypart z).

  Lemma divides_iff m z : divides m z <-> exists w, z = (int m * w)%K.
  Proof.
    split.
    - intros [[x Hx] [y Hy]]. exists (Element x y). apply element_eq; rewrite ?Hx, ?Hy; algebra.
    - intros [w ->]. split; [exists (xpart w) | exists (ypart w)]; algebra.
  Qed.

  Definition content (z : element) : Z := Z.gcd (xpart z) (ypart z).
  Definition primitive (z : element) : element :=
    let g := content z in Element (xpart z / g) (ypart z / g).

  Lemma content_primitive z : z = (int (content z) * primitive z)%K.
  Proof.
    unfold primitive. pose proof (Z_div_mod_eq_full (xpart z) (content z)) as Hx.
    pose proof (Z_div_mod_eq_full (ypart z) (content z)) as Hy.
    rewrite Zdivide_mod in Hx, Hy by (apply Z.gcd_divide_l || apply Z.gcd_divide_r).
    apply element_eq; coordinates; lia.
  Qed.

  Lemma norm_primitive z : norm z = content z * content z * norm (primitive z).
  Proof. rewrite <- norm_int, <- norm_mul. f_equal. apply content_primitive. Qed.

  Lemma primitive_not_divisible p z : prime p -> norm z <> 0 -> ~ divides p (primitive z).
  Proof.
    intros Hp Hz H%Z.gcd_divide_iff. rewrite norm_primitive in Hz. simpl in H.
    rewrite Z.gcd_div_gcd in H; [now apply (prime_not_divide_1 p) | nia | reflexivity].
  Qed.
End Laws.
