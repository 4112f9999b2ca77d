(** * Step 1, [field]: d is at least 2 and a product of distinct factors

    Once step 2 has shown the factors prime, d is squarefree. *)

From Pellcheck Require Export Lists Statement.

(** ** The check *)

Fixpoint distinct (l : list Z) : bool :=
  match l with [] => true | x :: rest => negb (member x rest) &&& distinct rest end.

Definition check_field (d : Z) (factors : list Z) : bool :=
  (2 <=? d) &&& distinct factors &&& (product factors =? d).

(** ** Why it is sound *)

Lemma distinct_NoDup l : distinct l = true -> NoDup l.
Proof.
  induction l as [| x l IH]; [constructor |]. intros [Hx Hl]%lazy_and_true.
  constructor; [| auto]. rewrite <- member_true. now destruct (member x l).
Qed.

Theorem check_field_sound d factors :
  check_field d factors = true -> 2 <= d /\ NoDup factors /\ product factors = d.
Proof.
  unfold check_field. rewrite !lazy_and_true, Z.leb_le, Z.eqb_eq.
  intuition auto using distinct_NoDup.
Qed.

Lemma distinct_primes_squarefree l : NoDup l -> Forall prime l -> squarefree (product l).
Proof.
  intros Hl Hprimes p Hp. pose proof (prime_ge_2 p Hp). revert Hprimes.
  induction Hl as [| q l Hq _ IH]; [intros _ H1%Z.divide_1_r; nia |].
  rewrite product_cons. intros [Hqprime Hprimes]%Forall_cons_iff Hdiv.
  destruct (Zdivide_dec p q) as [Hpq | Hpq].
  - apply prime_div_prime in Hpq as <-; trivial. apply Z.mul_divide_cancel_l in Hdiv; [| lia].
    now apply Hq, prime_in_product.
  - apply (IH Hprimes). rewrite <- Z.pow_2_r in *. now apply (prime_power_cancel p 2 q).
Qed.

Lemma distinct_primes_divide l y :
  NoDup l -> Forall prime l -> (forall p, In p l -> (p | y)) -> (product l | y).
Proof.
  induction 1 as [| q l Hq _ IH]; [intros; apply Z.divide_1_l |].
  rewrite product_cons. intros [Hqprime Hprimes]%Forall_cons_iff H. simpl in H.
  destruct IH as [c ->]; auto. apply Z.mul_divide_mono_r, (prime_cancel q (product l)); trivial.
  - contradict Hq. now apply prime_in_product.
  - rewrite Z.mul_comm. auto.
Qed.
