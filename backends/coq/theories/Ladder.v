(** * The check with which a scan rules out each d

    This is [src/search/scan/exact.rs] line by line, with its machine words. Whatever Rust
    computes with a [checked_] method passes through [word] or [double] here.
    [LadderProof.v] shows that it is sound. *)

From Pellcheck Require Export Divisibility.

Notation "'do' x <- e ; rest" := (match e with Some x => rest | None => None end)
  (at level 200, x pattern, e at level 100, rest at level 200).
Notation "'require' test ; rest" := (if test then rest else None)
  (at level 200, test at level 100, rest at level 200).

(** ** Machine words *)

Definition two_63 : Z := Eval compute in 2 ^ 63.
Definition two_127 : Z := Eval compute in 2 ^ 127.

Definition within (bound x : Z) : option Z := require (- bound <=? x) &&& (x <? bound); Some x.
Definition word : Z -> option Z := within two_63.
Definition double : Z -> option Z := within two_127.

(** What a cast to [i64] leaves. *)
Definition wrap (x : Z) : Z := x - Z.shiftl (Z.shiftr (x + two_63) 64) 64.

Definition plus (w x y z : Z) : option Z := do i <- word (w * x); do j <- word (y * z); word (i + j).
Definition minus (w x y z : Z) : option Z := do i <- word (w * x); do j <- word (y * z); word (i - j).

Definition divide (x divisor : Z) : option Z :=
  require negb (divisor =? 0) &&& dividesb divisor x; word (x / divisor).

Fixpoint odd_positive (x : positive) : positive := match x with xO y => odd_positive y | _ => x end.

Definition odd_part (x : Z) : Z :=
  match x with Z0 => Z0 | Zpos y => Zpos (odd_positive y) | Zneg y => Zneg (odd_positive y) end.

(** ** The field *)

Record field := { field_discriminant : Z; modulus : Z; modulus_inverse : Z }.

Definition new_field (d : Z) : option field :=
  require (2 <=? d) &&& (d <? 2 ^ 61);
  let m := odd_part d in
  let inverse := Nat.iter 5 (fun x => wrap (x * wrap (2 - wrap (m * x)))) m in
  require wrap (inverse * m) =? 1;
  Some {| field_discriminant := if d mod 4 =? 1 then d else 4 * d;
          modulus := m; modulus_inverse := inverse |}.

(** Montgomery's reduction. *)
Definition shrink (F : field) (x : Z) : option Z :=
  let multiple := wrap (wrap x * modulus_inverse F) * modulus F in
  word (Z.shiftr x 64 - Z.shiftr multiple 64).

Definition ramified_slope (F : field) (y p after : Z) : option (Z * Z) :=
  do rest_of_p <- divide p (odd_part after);
  do rest <- divide (field_discriminant F) (odd_part after);
  do square <- word (y * y);
  do below <- double (p * rest_of_p + rest * square);
  do above <- shrink F (rest_of_p * y);
  do below <- shrink F below;
  Some (above, below).

(** ** The ladder *)

Record vector := { vector_r : Z; vector_y : Z; vector_m : Z }.
Record rung := { first : vector; second : vector; before : Z; after : Z }.

Definition next_form (form : Z * Z * Z) (u v : vector) : option (Z * Z * Z) :=
  let '(a, b, c) := form in
  let (ur, uy, um) := u in
  let (vr, vy, vm) := v in
  do cross_a <- minus ur vy vr uy;
  do cross_b <- minus vy um uy vm;
  do cross_c <- minus um vr vm ur;
  require (cross_a =? a) &&& (cross_b =? b) &&& (cross_c =? c);
  do a <- plus ur ur uy um;
  do left_b <- plus ur vr uy vm;
  do right_b <- plus ur vr vy um;
  do b <- word (left_b + right_b);
  do minus_c <- plus vr vr vy vm;
  do c <- word (- minus_c);
  Some (a, b, c).

Definition cancel (y p before : Z) : option (Z * Z) :=
  if Z.abs before <=? 2 then Some (y, p)
  else do y <- divide y before; do p <- divide p before; Some (y, p).

(** The slope of the rung's θ, as a fraction. *)
Definition rung_slope (F : field) (a b : Z) (r : rung) : option (Z * Z) :=
  let y := vector_y (first r) in
  do twice_a <- word (a + a);
  do p <- plus twice_a (vector_r (first r)) b y;
  do (y, p) <- cancel y p (before r);
  if Z.abs (after r) <=? 2 then Some (y, p) else ramified_slope F y p (after r).

Definition next_fraction (F : field) (so_far added : Z * Z) : option (Z * Z) :=
  let (numerator, denominator) := so_far in
  let (above, below) := added in
  do twice <- word (numerator + numerator);
  do sum <- double (twice * below + denominator * above);
  do numerator <- shrink F sum;
  do denominator <- shrink F (denominator * below);
  Some (numerator, denominator).

Fixpoint climb (F : field) (form : Z * Z * Z) (so_far : Z * Z) (rungs : list rung) : option (Z * Z) :=
  let '(a, b, _) := form in
  match rungs with
  | [] => require Z.abs a =? 1; Some so_far
  | r :: rest =>
      do form <- next_form form (first r) (second r);
      do added <- rung_slope F a b r;
      do so_far <- next_fraction F so_far added;
      climb F form so_far rest
  end.

(** [exact::climb], and then [Climbed::slope]. *)
Definition ladder_slope (d b : Z) (rungs : list rung) (inverse : Z) : option Z :=
  do F <- new_field d;
  do square <- word (b * b);
  do four_c <- word (field_discriminant F - square);
  do c <- divide four_c 4;
  do (numerator, denominator) <- climb F (1, b, c) (0, 1) rungs;
  require dividesb (modulus F) (denominator * inverse - 1);
  do factor <- word ((if d mod 4 =? 1 then 1 else 2) * inverse);
  Some ((numerator * factor) mod modulus F).
