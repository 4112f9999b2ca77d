format: pellcheck/1
source: "pellcheck certify 16466394154"
d: 16466394154
claim: divides
d-factors: [2, 7, 883, 1332017]
unit:
  - {a: 944256715399, b: 7358526, e: 256, primes: [43, 47]}
  - {a: 3766891648651, b: -29355121, e: -128, primes: [3, 43, 47, 101]}
  - {a: 2172419, b: 13, e: 64, primes: [3, 5, 101, 643]}
  - {a: 4514092081, b: -35178, e: -32, primes: [5, 379, 643]}
  - {a: 8087025, b: 46, e: 16, primes: [379, 1481]}
  - {a: 67129, b: 2, e: -8, primes: [3, 5, 373, 1481]}
  - {a: -29979647, b: -211, e: 4, primes: [3, 5, 269, 373, 787]}
  - {a: -701395156, b: -5469, e: -2, primes: [2, 7, 269, 787, 883]}
  - {a: 12362, b: 0, e: 1, primes: [2, 7, 883]}
not-a-power:
  - {p: 2, by: residue, prime: 29, root: 17}
  - {p: 7, by: residue, prime: 29, root: 17}
  - {p: 883, by: residue, prime: 10597, root: 3061}
  - {p: 1332017, by: size, modulus: 11}
