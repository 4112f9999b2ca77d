format: pellcheck/1
source: "pellcheck certify 46"
d: 46
claim: divides
d-factors: [2, 23]
unit:
  - {a: 24335, b: 3588, e: 1}
not-a-power:
  - {p: 2, by: residue, prime: 5, root: 1}
  - {p: 23, by: residue, prime: 139, root: 18}
