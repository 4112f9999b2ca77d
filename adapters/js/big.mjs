// big.js as an outside program. It is a decimal library, set here to round down to integers.

import Big from "big.js";
import { installed, only, serve, toDecimal, toHex } from "./serve.mjs";

Big.DP = 0;
Big.RM = Big.roundDown;

/** Fractions are among its values. @type {(a: Big) => Big} */
const whole = (a) => (only(a.eq(a.round())), a);

serve({
  name: installed("big.js"),
  read: (hex) => new Big(toDecimal(hex)),
  write: (a) => toHex(a.toFixed()),
  limb: "10^1",
  // It works one decimal digit at a time, which on longer numbers would pass for a hang.
  range: { max_bits: 4096 },
  equal: (a, b) => a.eq(b),
  in_place: [],
  operations: {
    add: (a, b) => a.plus(b), sub: (a, b) => a.minus(b), mul: (a, b) => a.times(b),
    div: (a, b) => a.div(b), rem: (a, b) => a.mod(b),
    neg: (a) => a.neg(), abs: (a) => a.abs(), cmp: (a, b) => a.cmp(b),
    // Exponents are documented to end at a million.
    pow: (a, n) => (only(n <= 1e6), a.pow(n)),
    sqrt: (a) => a.sqrt(),
    todec: (a) => a.toFixed(),
    fromdec: (text) => whole(new Big(text)),
    // Its zero has a sign, which adding 0 drops.
    tof64: (a) => a.toNumber() + 0,
  },
});
