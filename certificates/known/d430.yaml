format: pellcheck/1
source: "pellcheck certify 430"
d: 430
claim: divides
d-factors: [2, 5, 43]
unit:
  - {a: 2862251, b: 138030, e: 1}
not-a-power:
  - {p: 2, by: residue, prime: 13, root: 12}
  - {p: 5, by: residue, prime: 11, root: 10}
  - {p: 43, by: residue, prime: 173, root: 118}
