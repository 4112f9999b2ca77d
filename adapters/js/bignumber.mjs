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

/** NaN and Infinity are its documented ways to fail. @type {(...all: BigNumber[]) => BigNumber[] | null} */
const finite = (...all) => (all.every((a) => a.isFinite()) ? all : null);

/** Fractions are among its values. @type {(a: BigNumber) => BigNumber[] | null} */
const whole = (a) => (only(!a.isFinite() || a.isInteger()), finite(a));

serve({
  name: installed("bignumber.js"),
  read: (hex) => new BigNumber(hex, 16),
  write: (a) => a.toString(16),
  limb: "10^14",
  // It converts hexadecimal one decimal digit at a time, which would pass for a hang.
  range: { max_bits: 16384 },
  equal: (a, b) => a.eq(b),
  in_place: [],
  operations: {
    add: (a, b) => a.plus(b),
    sub: (a, b) => a.minus(b),
    mul: (a, b) => a.times(b),
    sqr: (a) => a.times(a),
    neg: (a) => a.negated(),
    abs: (a) => a.abs(),
    cmp: (a, b) => a.comparedTo(b),
    div: (a, b) => finite(a.dividedToIntegerBy(b)),
    rem: (a, b) => (rounding(ROUND_DOWN), finite(a.mod(b))),
    divrem: (a, b) => (rounding(ROUND_DOWN), finite(a.dividedToIntegerBy(b), a.mod(b))),
    "divrem@div": (a, b) => (rounding(ROUND_DOWN), finite(a.div(b), a.mod(b))),
    divfloor: (a, b) => (rounding(ROUND_FLOOR), finite(a.div(b), a.mod(b))),
    divceil: (a, b) => (rounding(ROUND_CEIL), finite(a.div(b), a.mod(b))),
    diveuclid: (a, b) => {
      rounding(b.isNegative() ? ROUND_CEIL : ROUND_FLOOR, EUCLID);
      return finite(a.div(b), a.mod(b));
    },
    pow: (a, n) => a.pow(n),
    bigpow: (a, e) => a.pow(e),
    // Early releases take no modulus.
    ...(BigNumber.prototype.pow.length === 2 && {
      powmod: (a, e, m) => (rounding(ROUND_DOWN, EUCLID), finite(a.pow(e, m))),
    }),
    sqrt: (a) => (rounding(ROUND_DOWN), finite(a.sqrt())),
    sqrtrem: (a) => {
      rounding(ROUND_DOWN);
      const root = a.sqrt();
      return finite(root, a.minus(root.times(root)));
    },
    todec: (a) => a.toString(),
    "todec@toFixed": (a) => a.toFixed(),
    fromdec: (text) => whole(new BigNumber(text)),
    toradix: (a, radix) => a.toString(radix),
    // Given a radix, it is documented to round a fraction.
    fromradix: (text, radix) => (only(!text.includes(".")), finite(new BigNumber(text, radix))),
    // Its zero has a sign, which adding 0 drops.
    tof64: (a) => a.toNumber() + 0,
  },
});
