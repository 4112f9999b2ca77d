---
# é
Format: pellcheck/1
title: |
  two
  lines
source: "a \u00e9 'b'"
D: +1_817
claim: DIVIDES
d-factors: &f
- 23
- "79"
primes:
- n: 7
  base: 3
  factors: [3]
unit:
- a: 1 817
  b: 0
  e: -0
  primes: *f
not-a-power:
- {p: 23, by: size, modulus: 3}
