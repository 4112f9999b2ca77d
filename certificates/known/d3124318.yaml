format: pellcheck/1
source: "pellcheck certify 3124318"
d: 3124318
claim: divides
d-factors: [2, 1562159]
unit:
  - {a: 285565355484525, b: 161557789616, e: 64, primes: [617]}
  - {a: 3661, b: -1, e: -32, primes: [3, 617]}
  - {a: 729, b: 0, e: 16, primes: [3]}
  - {a: 12021, b: -3, e: -8, primes: [3, 73]}
  - {a: 9425, b: 1, e: 4, primes: [3, 73, 1787]}
  - {a: 3084, b: -1, e: -2, primes: [2, 1787]}
  - {a: 2, b: 0, e: 1, primes: [2]}
not-a-power:
  - {p: 2, by: residue, prime: 37, root: 36}
  - {p: 1562159, by: size, modulus: 5}
