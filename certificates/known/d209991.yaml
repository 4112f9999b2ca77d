format: pellcheck/1
source: "pellcheck certify 209991"
d: 209991
claim: divides
d-factors: [3, 69997]
unit:
  - {a: 42670760202451, b: -93117228052, e: -8, primes: [263]}
  - {a: 133945, b: -292, e: 4, primes: [23, 263]}
  - {a: 21, b: 2, e: -2, primes: [3, 23]}
  - {a: 3, b: 0, e: 1, primes: [3]}
not-a-power:
  - {p: 3, by: residue, prime: 31, root: 20}
  - {p: 69997, by: size, modulus: 5}
