format: pellcheck/1
source: "pellcheck certify 61"
d: 61
claim: does-not-divide
unit:
  - {a: 17, b: 5, e: 1}
