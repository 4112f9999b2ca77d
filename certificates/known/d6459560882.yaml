format: pellcheck/1
source: "pellcheck certify 6459560882"
d: 6459560882
claim: divides
d-factors: [2, 619, 631, 8269]
unit:
  - {a: 160154786897743627235, b: 1992683964546938, e: 256, primes: [29, 373]}
  - {a: 5275747, b: -65, e: -128, primes: [11, 29, 373, 421]}
  - {a: -10619297, b: 133, e: 64, primes: [11, 17, 241, 421]}
  - {a: -2413364103, b: 30026, e: -32, primes: [17, 241, 271, 487]}
  - {a: -31507911531, b: 392029, e: 16, primes: [53, 271, 373, 487]}
  - {a: 3623251, b: 28, e: -8, primes: [47, 53, 373, 439]}
  - {a: -11692809, b: 146, e: 4, primes: [43, 47, 53, 439]}
  - {a: -1124878021, b: 13996, e: -2, primes: [43, 53, 631]}
  - {a: 631, b: 0, e: 1, primes: [631]}
not-a-power:
  - {p: 2, by: residue, prime: 61, root: 15}
  - {p: 619, by: residue, prime: 2477, root: 1392}
  - {p: 631, by: residue, prime: 6311, root: 4244}
  - {p: 8269, by: residue, prime: 181919, root: 108061}
