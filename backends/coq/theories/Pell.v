(** * The conclusion for a prime d, in terms of Pell's equation *)

From Pellcheck Require Export Checker.

Definition pell_holds (d k : Z) : Prop :=
  (exists x y, y <> 0 /\ Z.abs (x * x - d * y * y) = k) /\
  (forall x y, Z.abs (x * x - d * y * y) = k -> (d | y)).

Lemma divides_as_pell_1 d : d mod 4 <> 1 -> claim_holds d Divides -> pell_holds d 1.
Proof. unfold claim_holds, is_unit. now intros ->%Z.eqb_neq. Qed.

(** If d ≡ 1 mod 4, then x + yω = (2x + y + y√d)/2, and each solution has that form. *)
Lemma divides_as_pell_4 d : d mod 4 = 1 -> claim_holds d Divides -> pell_holds d 4.
Proof.
  unfold claim_holds, is_unit. intros Hd. rewrite Hd. cbn [Z.eqb Pos.eqb].
  assert (E : d = 4 * ((d - 1) / 4) + 1) by (Z.div_mod_to_equations; lia).
  set (n := (d - 1) / 4) in *. clearbody n. clear Hd. subst d.
  intros [(x & y & Hy & Hunit) Hall]. split; [exists (2 * x + y), y; lia |].
  clear x y Hy Hunit. intros x y H. replace x with (x - y + y) in H by ring.
  destruct (Z.Even_or_Odd (x - y)) as [[h E] | [h E]]; rewrite E in H; [apply (Hall h) |]; lia.
Qed.

Theorem check_sound_for_prime c d :
  cert_d c = d -> cert_d_factors c = [d] -> cert_claim c = Divides -> check c = true ->
  prime d /\ pell_holds d (if d mod 4 =? 1 then 4 else 1).
Proof.
  intros <- Hfactors Hclaim (_ & _ & Hprime & H)%check_sound. rewrite Hfactors, Hclaim in *.
  split; [exact (Forall_inv Hprime) |].
  destruct (Z.eqb_spec (cert_d c mod 4) 1); auto using divides_as_pell_1, divides_as_pell_4.
Qed.
