format: pellcheck/1
source: "pellcheck certify 1817"
d: 1817
claim: divides
d-factors: [23, 79]
unit:
  - {a: 23375804294311, b: 1123127150704, e: 1}
not-a-power:
  - {p: 23, by: residue, prime: 277, root: 190}
  - {p: 79, by: residue, prime: 317, root: 42}
