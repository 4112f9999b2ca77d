(** * [fundamental_unit] gives the units of the textbooks

    A definition that picked the wrong unit could make the conjectures false for a cheap
    reason. The examples cover each class of d modulo 4 and both signs of the norm. *)

From Pellcheck Require Import Fundamental.

Section Search.
  Context {K : Radicand}.

  (** No pair of smaller size is a unit above 1. *)
  Definition none_smaller (ε : element) : bool :=
    let m := size ε in
    let harmless z := negb (Z.abs (norm z) =? 1) || (m <=? size z) in
    forallb (fun x => forallb (fun y => harmless (Element x y)) (range 1 m)) (range (- m) m).

  Lemma by_search ε : 2 <= d -> above_one ε -> none_smaller ε = true -> fundamental ε.
  Proof.
    intros Hd Hε Hsearch. apply (least_fundamental Hd). split; [assumption |].
    intros [x y] Hz. apply Z.nlt_ge. intros Hsmaller.
    destruct (within_size _ _ Hz Hsmaller) as [Hx%in_range Hy%in_range].
    unfold none_smaller in Hsearch. rewrite forallb_forall in Hsearch.
    specialize (Hsearch x Hx). rewrite forallb_forall in Hsearch. specialize (Hsearch y Hy).
    destruct Hz as [[Hunit _] _]. rewrite Hunit in Hsearch. apply Z.leb_le in Hsearch. lia.
  Qed.
End Search.

Ltac search :=
  lazymatch goal with |- fundamental_unit ?D ?x ?y =>
    apply (by_search (K := {| d := D |}) (Element x y)); now vm_compute
  end.

Example unit_of_2 : fundamental_unit 2 1 1.
Proof. search. Qed.

(** ω itself, the golden ratio. Its square 1 + ω has the same y. *)
Example unit_of_5 : fundamental_unit 5 0 1.
Proof. search. Qed.

Example unit_of_7 : fundamental_unit 7 8 3.
Proof. search. Qed.

(** (39 + 5√61)/2 *)
Example unit_of_61 : fundamental_unit 61 17 5.
Proof. search. Qed.
