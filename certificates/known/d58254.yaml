format: pellcheck/1
source: "pellcheck certify 58254"
d: 58254
claim: divides
d-factors: [2, 3, 7, 19, 73]
unit:
  - {a: 3255749743285, b: -13489260424, e: -2, primes: [11]}
  - {a: -32825, b: 136, e: 1, primes: [11]}
not-a-power:
  - {p: 2, by: residue, prime: 5, root: 2}
  - {p: 3, by: residue, prime: 31, root: 25}
  - {p: 7, by: residue, prime: 29, root: 14}
  - {p: 19, by: residue, prime: 647, root: 274}
  - {p: 73, by: residue, prime: 293, root: 151}
