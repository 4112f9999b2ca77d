format: pellcheck/1
source: "pellcheck certify 4099215"
d: 4099215
claim: divides
d-factors: [3, 5, 273281]
unit:
  - {a: 764680916061349, b: 377685144568, e: 16, primes: [359]}
  - {a: 72996, b: -37, e: -8, primes: [3, 359, 733]}
  - {a: 163119, b: 84, e: 4, primes: [3, 479, 733]}
  - {a: 649915, b: 321, e: -2, primes: [2, 5, 479]}
  - {a: 10, b: 0, e: 1, primes: [2, 5]}
not-a-power:
  - {p: 3, by: residue, prime: 13, root: 4}
  - {p: 5, by: residue, prime: 61, root: 36}
  - {p: 273281, by: size, modulus: 11}
