// bignumber.js, from release 2.0.3 on, as an outside program. It is a decimal library, set here
// to round to integers.

import BigNumber from "bignumber.js";
import { installed, only, serve } from "./serve.mjs";

const { ROUND_DOWN, ROUND_CEIL, ROUND_FLOOR, EUCLID } = BigNumber;
BigNumber.config({ DECIMAL_PLACES: 0, POW_PRECISION: 0, EXPONENTIAL_AT: 1e9 });

/** @type {(quotient: BigNumber.RoundingMode, remainder?: BigNumber.ModuloMode) => void} */
const rounding = (quotient, remainder = /** @type {BigNumber.ModuloMode} */ (quotient)) => {
  BigNumber.config({ ROUNDING_MODE: quotient, MODULO_MODE: remainder });
};

serve({
  name: installed("bignumber.js"),
  read: (hex) => new BigNumber(hex, 16),
  write: (a) => a.toString(16),
  limb: "10^14",
  // It converts hexadecimal one decimal digit at a time, which would pass for a hang.
  range: { max_bits: 16384 },
  operations: {
    add: (a, b) => a.plus(b),
    sub: (a, b) => a.minus(b),
    mul: (a, b) => a.times(b),
    sqr: (a) => a.times(a),
    neg: (a) => a.negated(),
    abs: (a) => a.abs(),
    cmp: (a, b) => a.comparedTo(b),
    divrem: (a, b) => (rounding(ROUND_DOWN), [a.dividedToIntegerBy(b), a.mod(b)]),
    "divrem@div": (a, b) => (rounding(ROUND_DOWN), [a.div(b), a.mod(b)]),
    divfloor: (a, b) => (rounding(ROUND_FLOOR), [a.div(b), a.mod(b)]),
    divceil: (a, b) => (rounding(ROUND_CEIL), [a.div(b), a.mod(b)]),
    diveuclid: (a, b) => {
      rounding(b.isNegative() ? ROUND_CEIL : ROUND_FLOOR, EUCLID);
      return [a.div(b), a.mod(b)];
    },
    pow: (a, n) => a.pow(n),
    powmod: (a, e, m) => {
      // Early releases take no modulus.
      only(a.pow.length === 2);
      rounding(ROUND_DOWN, EUCLID);
      return a.pow(e, m);
    },
    sqrtrem: (a) => {
      rounding(ROUND_DOWN);
      const root = a.sqrt();
      return [root, a.minus(root.times(root))];
    },
    todec: (a) => a.toString(),
    "todec@toFixed": (a) => a.toFixed(),
    fromdec: (text) => new BigNumber(text),
    toradix: (a, radix) => a.toString(radix),
    fromradix: (text, radix) => new BigNumber(text, radix),
    tof64: (a) => a.toNumber(),
  },
});
