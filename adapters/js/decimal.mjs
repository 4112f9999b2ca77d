// decimal.js, from release 7.2.1 on, as an outside program.

import exported from "decimal.js";
import { installed, only, serve, toDecimal, toHex } from "./serve.mjs";

/** @import { Decimal as Value } from "decimal.js" */
// Its declarations describe a namespace, but the module is the class itself.
const Decimal = /** @type {typeof Value} */ (/** @type {unknown} */ (exported));
// It rounds every result to so many digits, which hold all numbers of the range below.
Decimal.set({ precision: 700, rounding: Decimal.ROUND_DOWN });

/** NaN and Infinity are its ways to fail, and fractions are values. @type {(a: Value) => Value | null} */
const whole = (a) => (a.isFinite() ? (only(a.isInteger()), a) : null);

serve({
  name: installed("decimal.js"),
  read: (hex) => new Decimal(toDecimal(hex)),
  write: (a) => toHex(a.toFixed()),
  limb: "10^7",
  range: { max_bits: 2048 },
  equal: (a, b) => a.eq(b),
  in_place: [],
  operations: {
    add: (a, b) => a.plus(b), sub: (a, b) => a.minus(b), mul: (a, b) => a.times(b),
    div: (a, b) => whole(a.divToInt(b)), rem: (a, b) => whole(a.mod(b)),
    neg: (a) => a.neg(), abs: (a) => a.abs(), cmp: (a, b) => a.cmp(b),
    pow: (a, n) => a.pow(n), bigpow: (a, e) => a.pow(e),
    sqrt: (a) => whole(a.sqrt().trunc()),
    todec: (a) => a.toFixed(),
    fromdec: (text) => whole(new Decimal(text)),
    // Its zero has a sign, which adding 0 drops.
    tof64: (a) => a.toNumber() + 0,
  },
});
