// JSBI as an outside program. It promises to behave exactly as BigInt does.

import exported from "jsbi";
import { installed, only, serve } from "./serve.mjs";

// Its declarations promise a default export, but the module is the class itself.
const JSBI = /** @type {typeof exported.default} */ (/** @type {unknown} */ (exported));

/** @type {Record<number, string>} */
const PREFIXES = { 2: "0b", 8: "0o", 10: "", 16: "0x" };

/** @type {(hex: string) => ReturnType<typeof JSBI.BigInt>} */
const read = (hex) =>
  hex.startsWith("-") ? JSBI.unaryMinus(read(hex.slice(1))) : JSBI.BigInt(`0x${hex}`);

serve({
  name: installed("jsbi"),
  read,
  write: (a) => a.toString(16),
  limb: "2^30",
  equal: JSBI.equal,
  in_place: [],
  // For BigInt, text that is empty or blank is 0.
  refuses: ["zero-divisor", "bad-text", "bad-radix", "not-finite"],
  rounding: "nearest",
  operations: {
    add: JSBI.add,
    sub: JSBI.subtract,
    mul: JSBI.multiply,
    sqr: (a) => JSBI.multiply(a, a),
    neg: JSBI.unaryMinus,
    cmp: (a, b) => Number(JSBI.greaterThan(a, b)) - Number(JSBI.lessThan(a, b)),
    "cmp@equal": (a, b) => (JSBI.equal(a, b) ? 0 : JSBI.lessThanOrEqual(a, b) ? -1 : 1),
    "cmp@number": (a, b) => {
      const x = JSBI.toNumber(b);
      only(Number.isFinite(x) && JSBI.equal(JSBI.BigInt(x), b));
      return Number(JSBI.GT(a, x)) - Number(JSBI.LT(a, x));
    },
    div: JSBI.divide,
    rem: JSBI.remainder,
    divrem: (a, b) => [JSBI.divide(a, b), JSBI.remainder(a, b)],
    shl: (a, n) => JSBI.leftShift(a, JSBI.BigInt(n)),
    "shl@negative-count": (a, n) => JSBI.signedRightShift(a, JSBI.BigInt(-n)),
    shr: (a, n) => JSBI.signedRightShift(a, JSBI.BigInt(n)),
    "shr@negative-count": (a, n) => JSBI.leftShift(a, JSBI.BigInt(-n)),
    and: JSBI.bitwiseAnd,
    or: JSBI.bitwiseOr,
    xor: JSBI.bitwiseXor,
    not: JSBI.bitwiseNot,
    lowbits: (a, n) => JSBI.asUintN(n, a),
    narrow: (a, w, signed) =>
      JSBI.equal(signed ? JSBI.asIntN(w, a) : JSBI.asUintN(w, a), a) ? a : null,
    pow: (a, n) => JSBI.exponentiate(a, JSBI.BigInt(n)),
    bigpow: JSBI.exponentiate,
    todec: (a) => a.toString(),
    fromdec: (text) => JSBI.BigInt(text),
    toradix: (a, radix) => a.toString(radix),
    fromradix: (text, radix) => {
      // BigInt has these radixes, and a sign only in decimal.
      only(radix in PREFIXES && (radix === 10 || !text.startsWith("-")));
      return JSBI.BigInt(PREFIXES[radix] + text);
    },
    tof64: JSBI.toNumber,
    // A fraction is a RangeError, as for BigInt.
    fromf64: (x) => JSBI.BigInt(Math.trunc(x)),
  },
});
