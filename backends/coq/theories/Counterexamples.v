(** * Counterexamples to the conjectures of Mordell and of Ankeny, Artin and Chowla

    The statements use the standard library alone, and [prime] is [Znumtheory.prime].
    They do not mention the certificates, so the exported data needs no trust. *)

From Pellcheck Require Pell Data.Mordell Data.Aac.
From Coq Require Import ZArith Znumtheory.
Open Scope Z_scope.

Lemma mordell_accepted : Checker.check Mordell.exported = true.
Proof. vm_compute. reflexivity. Qed.

Lemma aac_accepted : Checker.check Aac.exported = true.
Proof. vm_compute. reflexivity. Qed.

Theorem mordell_counterexample : let d := 39028039587479 in
  prime d /\ d mod 4 = 3 /\
  (exists x y, y <> 0 /\ Z.abs (x*x - d*y*y) = 1) /\
  (forall x y, Z.abs (x*x - d*y*y) = 1 -> (d | y)).
Proof.
  intros d.
  destruct (Pell.check_sound_for_prime Mordell.exported d eq_refl eq_refl eq_refl mordell_accepted)
    as [Hprime Hpell].
  exact (conj Hprime (conj eq_refl Hpell)).
Qed.

Theorem aac_counterexample : let d := 331914313984493 in
  prime d /\ d mod 4 = 1 /\
  (exists x y, y <> 0 /\ Z.abs (x*x - d*y*y) = 4) /\
  (forall x y, Z.abs (x*x - d*y*y) = 4 -> (d | y)).
Proof.
  intros d.
  destruct (Pell.check_sound_for_prime Aac.exported d eq_refl eq_refl eq_refl aac_accepted)
    as [Hprime Hpell].
  exact (conj Hprime (conj eq_refl Hpell)).
Qed.
