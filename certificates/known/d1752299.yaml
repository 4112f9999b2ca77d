format: pellcheck/1
source: "pellcheck certify 1752299"
d: 1752299
claim: divides
d-factors: [41, 79, 541]
unit:
  - {a: 562313045782444876, b: -424789773413901, e: -8, primes: [877]}
  - {a: -73143488, b: 55255, e: 4, primes: [739, 877]}
  - {a: 18935, b: 6, e: -2, primes: [541, 739]}
  - {a: 541, b: 0, e: 1, primes: [541]}
not-a-power:
  - {p: 41, by: residue, prime: 83, root: 13}
  - {p: 79, by: residue, prime: 317, root: 157}
  - {p: 541, by: residue, prime: 9739, root: 2843}
