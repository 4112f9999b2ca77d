format: pellcheck/1
source: "pellcheck certify 117477414815"
d: 117477414815
claim: divides
d-factors: [5, 73, 739, 435529]
unit:
  - {a: 35753624676186, b: 104314069, e: 1024, primes: [19, 401]}
  - {a: 246454144, b: 719, e: -512, primes: [19, 401]}
  - {a: 246454144, b: 719, e: 256, primes: [19, 401]}
  - {a: 160801, b: 0, e: -128, primes: [401]}
  - {a: 2070345879, b: -6046, e: 64, primes: [331, 401, 929]}
  - {a: -63306894086, b: 184703, e: -32, primes: [331, 929, 25939]}
  - {a: -172449397, b: 506, e: 16, primes: [19, 163, 25939]}
  - {a: 4961120159, b: -14474, e: -8, primes: [19, 163, 6221]}
  - {a: -12407199402, b: 36199, e: 4, primes: [131, 241, 6221]}
  - {a: 8034397654, b: -23441, e: -2, primes: [131, 241, 739]}
  - {a: 739, b: 0, e: 1, primes: [739]}
not-a-power:
  - {p: 5, by: residue, prime: 61, root: 4}
  - {p: 73, by: residue, prime: 293, root: 207}
  - {p: 739, by: residue, prime: 2957, root: 964}
  - {p: 435529, by: size, modulus: 3}
