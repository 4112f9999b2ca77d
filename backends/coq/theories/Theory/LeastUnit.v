(** * The unit above 1 of least size

    It exists as soon as there is any unit but ±1, and its powers are all the units from 1 on. *)

From Pellcheck Require Export Descent Lists.

Section LeastUnit.
  Context {K : Radicand}.
  Hypothesis d_ge_2 : 2 <= d.

  Definition above_one (z : element) : Prop := positive_unit z /\ ypart z <> 0.

  Definition least (ε : element) : Prop := above_one ε /\ forall z, above_one z -> size ε <= size z.

  Lemma within_size z m : above_one z -> size z < m -> - m <= xpart z <= m /\ 1 <= ypart z <= m.
  Proof.
    unfold above_one, positive_unit, size, trace. intros [[_ H] Hy]. revert H.
    destruct omega_cases as [[-> _] | [-> _]]; lia.
  Qed.

  (** Without the excluded middle, a smaller unit has to be searched for. *)
  Lemma smaller_or_none m :
    (exists z, above_one z /\ size z < m) \/ (forall z, above_one z -> m <= size z).
  Proof.
    pose (P z := above_one z /\ size z < m).
    pose (box := flat_map (fun x => map (Element x) (range 1 m)) (range (- m) m)).
    destruct (Exists_dec P box) as [(z & _ & Hz)%Exists_exists | Hnone]; [| now left; exists z |].
    - intros z. unfold P, above_one, positive_unit, invertible.
      destruct (Z.eq_dec (Z.abs (norm z)) 1), (Z_lt_dec 0 (trace z)), (Z_lt_dec 0 (ypart z)),
        (Z_lt_dec (size z) m); solve [left; lia | right; lia].
    - right. intros z Hz. apply Z.nlt_ge. contradict Hnone. apply Exists_exists. exists z.
      split; [| now split]. destruct (within_size z m Hz Hnone), z as [x y].
      apply in_flat_map. exists x. split; [| apply in_map]; now apply in_range.
  Qed.

  Theorem least_exists θ : invertible θ -> ypart θ <> 0 -> exists ε, least ε.
  Proof.
    intros (z & Hz & [_ Hy]%variant_abs)%(positive_variant d_ge_2) Hθ.
    assert (H : above_one z) by (split; [assumption | lia]). clear θ Hz Hy Hθ.
    remember (size z) as m eqn:Em. revert z Em H.
    induction m as [m IH] using (well_founded_ind (Z.lt_wf 0)). intros z -> Hz.
    destruct (smaller_or_none (size z)) as [(w & Hw & Hsmaller) | Hnone]; [| now exists z].
    pose proof (size_positive w (proj1 Hw)). apply (IH (size w)) with w; (assumption || lia).
  Qed.

  Lemma least_divides ε z :
    least ε -> above_one z -> exists q, positive_unit q /\ z = (ε * q)%K.
  Proof.
    intros [[Hε _] Hleast] Hz.
    destruct (positive_quotient d_ge_2 z ε (proj1 Hz) Hε) as (q & Hq & [E | E]); [now exists q |].
    exists q. split; [assumption |]. destruct (Z.eq_dec (ypart q) 0) as [Hy | Hy].
    - rewrite E, (positive_rational q Hq Hy). algebra.
    - pose proof (size_grows d_ge_2 q z Hq (proj1 Hz) Hy) as Hgrows.
      replace (q * z)%K with ε in Hgrows by (rewrite E; algebra).
      pose proof (Hleast z Hz). pose proof (size_positive z (proj1 Hz)). lia.
  Qed.

  Theorem least_generates ε z : least ε -> positive_unit z -> exists k, 0 <= k /\ z = (ε ^ k)%K.
  Proof.
    intros Hε. remember (size z) as m eqn:Em. revert z Em.
    induction m as [m IH] using (well_founded_ind (Z.lt_wf 0)). intros z -> Hz.
    destruct (Z.eq_dec (ypart z) 0) as [Hy | Hy].
    - exists 0. split; [reflexivity | now apply positive_rational].
    - destruct (least_divides ε z Hε (conj Hz Hy)) as (q & Hq & ->). destruct Hε as [[Hε Hyε] _].
      pose proof (size_grows d_ge_2 ε q Hε Hq Hyε). pose proof (size_positive q Hq).
      assert (Hsmaller : 0 <= size q < size (ε * q)) by lia.
      destruct (IH _ Hsmaller q eq_refl Hq) as (k & Hk & ->).
      exists (Z.succ k). split; [lia | now rewrite pow_succ].
  Qed.
End LeastUnit.
