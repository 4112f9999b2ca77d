open Proved

exception Malformed of string

(** The words of a line that are still to be read. *)
type words = string Queue.t

let next (words : words) : string =
  match Queue.take_opt words with
  | Some word -> word
  | None -> raise (Malformed "the line ends too soon")

let unexpected (word : string) : 'a =
  raise (Malformed (Printf.sprintf "unexpected %S" word))

let rec small (n : int) : z =
  if n = 0 then Z0 else Z.add (Zpos XH) (small (n - 1))

let ten : z = small 10

(** By Horner's rule on Coq's integers, so that no length overflows. *)
let integer (words : words) : z =
  let word = next words in
  let negative = String.starts_with ~prefix:"-" word in
  let digits =
    if negative then String.sub word 1 (String.length word - 1) else word
  in
  let append (value : z) (digit : char) : z =
    if digit < '0' || digit > '9' then unexpected word
    else Z.add (Z.mul ten value) (small (Char.code digit - Char.code '0'))
  in
  if digits = "" then unexpected word
  else
    let value = String.fold_left append Z0 digits in
    if negative then Z.opp value else value

let list (item : words -> 'a) (words : words) : 'a list =
  let rec rest (items : 'a list) : 'a list =
    if Queue.peek_opt words = Some "]" then (
      ignore (next words : string);
      List.rev items)
    else rest (item words :: items)
  in
  match next words with
  | "[" -> rest []
  | word -> unexpected word

let claim (words : words) : claim =
  match next words with
  | "divides" -> Divides
  | "does-not-divide" -> DoesNotDivide
  | word -> unexpected word

(* Each field has its own [let], as OCaml evaluates the fields of a record in no
   fixed order. *)
let entry (words : words) : entry =
  let entry_n = integer words in
  let entry_base = integer words in
  let entry_factors = list integer words in
  { entry_n; entry_base; entry_factors }

let row (words : words) : row =
  let row_a = integer words in
  let row_b = integer words in
  let row_e = integer words in
  let row_primes = list integer words in
  { row_a; row_b; row_e; row_primes }

let witness (words : words) : witness =
  match next words with
  | "size" ->
    let p = integer words in
    BySize (p, integer words)
  | "residue" ->
    let p = integer words in
    let prime = integer words in
    ByResidue (p, prime, integer words)
  | word -> unexpected word

let certificate (words : words) : certificate =
  let cert_d = integer words in
  let cert_claim = claim words in
  let cert_d_factors = list integer words in
  let cert_primes = list entry words in
  let cert_unit = list row words in
  let cert_not_a_power = list witness words in
  { cert_d; cert_claim; cert_d_factors; cert_primes; cert_unit; cert_not_a_power }

let verdict : step option -> string = function
  | None -> "proved"
  | Some FieldStep -> "field"
  | Some PrimesStep -> "primes"
  | Some UnitStep -> "unit"
  | Some OrderStep -> "order"
  | Some NotAPowerStep -> "not-a-power"

let vector (words : words) : vector =
  let vector_r = integer words in
  let vector_y = integer words in
  let vector_m = integer words in
  { vector_r; vector_y; vector_m }

let rung (words : words) : rung =
  let first = vector words in
  let second = vector words in
  let before = integer words in
  let after = integer words in
  { first; second; before; after }

let rec to_int : positive -> int = function
  | XH -> 1
  | XO rest -> 2 * to_int rest
  | XI rest -> 2 * to_int rest + 1

(** A slope is below d, and so below 2^61. *)
let slope (words : words) : string =
  let d = integer words in
  let b = integer words in
  let rungs = list rung words in
  match ladder_slope d b rungs (integer words) with
  | None -> "refused"
  | Some Z0 -> "0"
  | Some (Zpos n) -> string_of_int (to_int n)
  | Some (Zneg n) -> string_of_int (- to_int n)

let answer (line : string) : string =
  let words = Queue.of_seq (List.to_seq (String.split_on_char ' ' line)) in
  let answer =
    if Queue.peek_opt words = Some "ladder" then (
      ignore (next words : string);
      slope words)
    else verdict (first_failure (certificate words))
  in
  Option.iter unexpected (Queue.peek_opt words);
  answer

let rec answer_from (number : int) : unit =
  match answer (input_line stdin) with
  | text ->
    print_endline text;
    answer_from (number + 1)
  | exception End_of_file -> ()
  | exception Malformed cause ->
    Printf.eprintf "error: line %d: %s\n" number cause;
    exit 2

let () = answer_from 1
