(** * Step 2, [primes]: every number used as a prime is one

    Small numbers by trial division, the others by an entry with a Pocklington proof. *)

From Pellcheck Require Export Certificate Fermat.

(** ** The check *)

Definition small_prime (q : Z) : bool :=
  (2 <=? q) &&& (q <? 2 ^ 24) &&& forallb (fun k => negb (dividesb k q)) (range 2 (Z.sqrt q)).

Definition proved_prime (entries : list entry) (q : Z) : bool :=
  member q (map entry_n entries) ||| small_prime q.

Definition check_entry (entries : list entry) (e : entry) : bool :=
  let (m, a, factors) := e in
  let F := product factors in
  (2 <? m) &&& forallb (proved_prime entries) factors
  &&& dividesb F (m - 1) &&& (m <? F * F)
  &&& dividesb m (Zpow_mod a (m - 1) m - 1)
  &&& forallb (fun q => Z.gcd (Zpow_mod a ((m - 1) / q) m - 1) m =? 1) factors.

Definition witness_primes (w : witness) : list Z :=
  match w with BySize _ _ => [] | ByResidue _ l _ => [l] end.

Definition used_as_primes (c : certificate) : list Z :=
  cert_d_factors c ++ flat_map row_primes (cert_unit c)
  ++ flat_map witness_primes (cert_not_a_power c).

Definition check_primes (c : certificate) : bool :=
  forallb (check_entry (cert_primes c)) (cert_primes c)
  &&& forallb (proved_prime (cert_primes c)) (without_repeats (used_as_primes c)).

(** ** Why it is sound *)

Lemma small_prime_sound q : small_prime q = true -> prime q.
Proof.
  unfold small_prime. rewrite !lazy_and_true, Z.leb_le, forallb_forall. intros [[Hq _] H].
  apply prime_if_no_small_divisor; [lia |]. intros p Hp%prime_ge_2 Hle.
  apply dividesb_false, H, in_range. rewrite <- Z.sqrt_le_square; lia.
Qed.

(** By induction on |q|: the factors of an entry are smaller than its n, so no proof
    can lean on itself. *)
Lemma proved_prime_sound entries q :
  forallb (check_entry entries) entries = true -> proved_prime entries q = true -> prime q.
Proof.
  rewrite forallb_forall. intros Hentries.
  induction q as [m IH] using (well_founded_ind (Wf_nat.well_founded_ltof _ Z.abs_nat)).
  intros [H | H]%orb_true_iff; [| now apply small_prime_sound].
  apply member_true, in_map_iff in H as ([m' a factors] & E & H%Hentries). simpl in E. subst m'.
  unfold check_entry in H.
  rewrite !lazy_and_true, !Z.ltb_lt, !dividesb_true, !forallb_forall in H.
  destruct H as [[[[[Hm Hfactors] Hdivides] Hlarge] Hone] Hcoprime].
  apply (pocklington m a factors); trivial.
  - apply Forall_forall. intros q Hq. apply IH; [| auto]. unfold Wf_nat.ltof.
    pose proof (Z.divide_trans _ _ _ (divide_product _ _ Hq) Hdivides) as Hqm.
    apply Z.divide_abs_l, Z.divide_pos_le in Hqm; lia.
  - now rewrite <- pow_mod_congruent by lia.
  - intros q Hq%Hcoprime%Z.eqb_eq. rewrite Zpow_mod_correct in Hq by lia.
    rewrite Z.gcd_comm, <- Z.gcd_mod in Hq |- * by lia. now rewrite <- Zminus_mod_idemp_l.
Qed.

Theorem check_primes_sound c :
  check_primes c = true ->
  Forall prime (cert_d_factors c) /\
  (forall r, In r (cert_unit c) -> Forall prime (row_primes r)) /\
  (forall w, In w (cert_not_a_power c) -> Forall prime (witness_primes w)).
Proof.
  intros [Hentries H]%lazy_and_true. rewrite forallb_forall in H.
  rewrite <- !Forall_forall, <- !Forall_flat_map, <- !Forall_app. apply Forall_forall.
  intros q Hq. now apply (proved_prime_sound _ q Hentries), H, nodup_In.
Qed.
