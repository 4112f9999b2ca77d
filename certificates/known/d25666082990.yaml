format: pellcheck/1
source: "pellcheck certify 25666082990"
d: 25666082990
claim: divides
d-factors: [2, 5, 2459, 1043761]
unit:
  - {a: 2438699449441173, b: -15222237133, e: -512, primes: [25819]}
  - {a: 1639251, b: -29, e: 256, primes: [25819, 28349]}
  - {a: 17660897, b: -111, e: -128, primes: [5381, 28349]}
  - {a: 57033127, b: -356, e: 64, primes: [7, 193, 5381]}
  - {a: -2896031, b: 18, e: -32, primes: [7, 43, 193, 907]}
  - {a: 1658511, b: 10, e: 16, primes: [11, 43, 907]}
  - {a: 14641, b: 0, e: -8, primes: [11]}
  - {a: 2754567, b: 14, e: 4, primes: [11, 79, 151]}
  - {a: 1120810, b: 7, e: -2, primes: [2, 5, 79, 151]}
  - {a: 10, b: 0, e: 1, primes: [2, 5]}
not-a-power:
  - {p: 2, by: residue, prime: 61, root: 28}
  - {p: 5, by: residue, prime: 181, root: 102}
  - {p: 2459, by: residue, prime: 4919, root: 809}
  - {p: 1043761, by: size, modulus: 3}
