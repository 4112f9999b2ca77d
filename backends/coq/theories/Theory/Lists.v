(** * Sums, products and ranges of integers *)

From Pellcheck Require Export Divisibility.

(** ** Membership *)

Definition member (x : Z) (l : list Z) : bool := existsb (Z.eqb x) l.

Lemma member_true x l : member x l = true <-> In x l.
Proof.
  unfold member. rewrite existsb_exists. split.
  - now intros (y & Hy & ->%Z.eqb_eq).
  - intros H. exists x. now rewrite Z.eqb_refl.
Qed.

Definition without_repeats : list Z -> list Z := nodup Z.eq_dec.

(** ** Ranges *)

(** Converting each index from [nat] instead would take quadratic time. *)
Fixpoint count_from (low : Z) (count : nat) : list Z :=
  match count with O => [] | S count => low :: count_from (Z.succ low) count end.

(** The integers from [low] to [high], both included. *)
Definition range (low high : Z) : list Z := count_from low (Z.to_nat (high + 1 - low)).

Lemma range_as_seq low high :
  range low high = map (fun i => low + Z.of_nat i) (seq 0 (Z.to_nat (high + 1 - low))).
Proof.
  unfold range. generalize (Z.to_nat (high + 1 - low)). intros count. revert low.
  induction count as [| count IH]; intros low; [reflexivity |]. cbn [count_from seq map].
  rewrite IH, <- seq_shift, map_map. f_equal; [| apply map_ext]; lia.
Qed.

Lemma in_range low high x : In x (range low high) <-> low <= x <= high.
Proof.
  rewrite range_as_seq, in_map_iff. split.
  - intros (i & <- & Hi%in_seq). lia.
  - intros H. exists (Z.to_nat (x - low)). rewrite in_seq. lia.
Qed.

Lemma NoDup_map_injective {A B} (f : A -> B) l :
  (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup l -> NoDup (map f l).
Proof.
  intros Hf H. induction H as [| x l Hx _ IH]; simpl in *; constructor; [| auto].
  intros (y & E & Hy)%in_map_iff. apply Hf in E; auto. congruence.
Qed.

Lemma NoDup_range low high : NoDup (range low high).
Proof. rewrite range_as_seq. apply NoDup_map_injective; [lia | apply seq_NoDup]. Qed.

(** ** Sums *)

Fixpoint sum {A} (f : A -> Z) (l : list A) : Z :=
  match l with [] => 0 | x :: rest => f x + sum f rest end.

Lemma sum_ext {A} (f g : A -> Z) l : (forall x, In x l -> f x = g x) -> sum f l = sum g l.
Proof. induction l; simpl; intros H; [| rewrite H, IHl]; auto. Qed.

Lemma sum_add {A} (f g : A -> Z) l : sum f l + sum g l = sum (fun x => f x + g x) l.
Proof. induction l; simpl; lia. Qed.

Lemma sum_sub {A} (f g : A -> Z) l : sum f l - sum g l = sum (fun x => f x - g x) l.
Proof. induction l; simpl; lia. Qed.

Lemma sum_filter {A} (f : A -> Z) keep l :
  (forall x, In x l -> keep x = false -> f x = 0) -> sum f (filter keep l) = sum f l.
Proof.
  induction l as [| x l IH]; simpl; intros H; [reflexivity |].
  destruct (keep x) eqn:E; simpl; rewrite IH by auto; [| rewrite (H x)]; auto.
Qed.

Lemma sum_nonzero {A} (f : A -> Z) l : sum f l <> 0 -> exists x, In x l /\ f x <> 0.
Proof.
  induction l as [| x l IH]; simpl; intros H; [lia |].
  destruct (Z.eq_dec (f x) 0); [| eauto]. destruct IH as (y & ? & ?); [lia | eauto].
Qed.

(** ** Products *)

Definition product : list Z -> Z := fold_right Z.mul 1.

Lemma product_cons x l : product (x :: l) = x * product l.
Proof. reflexivity. Qed.

Lemma divide_product x l : In x l -> (x | product l).
Proof.
  induction l; intros []; rewrite product_cons; subst;
    auto using Z.divide_factor_l, Z.divide_mul_r.
Qed.

Lemma prime_divide_product p l : prime p -> (p | product l) -> exists x, In x l /\ (p | x).
Proof.
  intros Hp. induction l as [| x l IH]; [now intros H%prime_not_divide_1 |].
  rewrite product_cons. intros [H | (y & ? & ?)%IH]%prime_mult; simpl; eauto.
Qed.

Lemma prime_in_product p l : prime p -> Forall prime l -> (p | product l) -> In p l.
Proof.
  rewrite Forall_forall. intros Hp Hl (q & Hq & H)%prime_divide_product; [| assumption].
  apply prime_div_prime in H as ->; auto.
Qed.
