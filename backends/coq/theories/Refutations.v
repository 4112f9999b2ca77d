(** * Both conjectures are false

    The terms are defined in [Conjectures] and [Statement]. *)

From Pellcheck Require Fundamental.
From Pellcheck Require Import Conjectures Counterexamples.
From Coq Require Import ZArith Znumtheory.
Open Scope Z_scope.

Theorem mordell_fundamental_unit : let d := 39028039587479 in
  exists x y, fundamental_unit d x y /\ (d | y).
Proof.
  destruct (Fundamental.check_sound_fundamental _ mordell_accepted) as (x & y & Hε & _ & Hy).
  exists x, y. exact (conj Hε (Hy eq_refl)).
Qed.

Theorem aac_fundamental_unit : let d := 331914313984493 in
  exists x y, fundamental_unit d x y /\ (d | y).
Proof.
  destruct (Fundamental.check_sound_fundamental _ aac_accepted) as (x & y & Hε & _ & Hy).
  exists x, y. exact (conj Hε (Hy eq_refl)).
Qed.

Theorem mordell_conjecture_false : ~ mordell_conjecture.
Proof.
  destruct mordell_counterexample as (Hprime & Hclass & _).
  destruct mordell_fundamental_unit as (x & y & Hε & Hy).
  intros H. exact (H _ x y Hprime Hclass Hε Hy).
Qed.

Theorem aac_conjecture_false : ~ aac_conjecture.
Proof.
  destruct aac_counterexample as (Hprime & Hclass & _).
  destruct aac_fundamental_unit as (x & y & Hε & Hy).
  intros H. exact (H _ x y Hprime Hclass Hε Hy).
Qed.
