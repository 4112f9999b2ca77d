#!/usr/bin/env node
// JavaScript's BigInt as an outside program. It has no gcd, modular power, inverse or root.
// `divfloor`, `mulmod` and `bits` are built from other operations.

import process from "node:process";
import { only, serve } from "./js/serve.mjs";

/** @type {(hex: string) => bigint} */
const read = (hex) => (hex.startsWith("-") ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`));

/** @type {Record<number, string>} */
const PREFIXES = { 2: "0b", 8: "0o", 10: "", 16: "0x" };

/** @type {(a: bigint, b: bigint) => [bigint, bigint]} */
const divFloor = (a, b) => {
  const [q, r] = [a / b, a % b];
  return r !== 0n && r < 0n !== b < 0n ? [q - 1n, r + b] : [q, r];
};

serve({
  name: `Node ${process.versions.node} (V8 ${process.versions.v8})`,
  read,
  write: (a) => a.toString(16),
  // By the standard, text that is empty or blank is 0.
  refuses: ["zero-divisor", "bad-text", "bad-radix", "not-finite"],
  rounding: "nearest",
  operations: {
    add: (a, b) => a + b,
    "add@increment": (a, b) => (only(b === 1n), ++a),
    sub: (a, b) => a - b,
    "sub@decrement": (a, b) => (only(b === 1n), --a),
    mul: (a, b) => a * b,
    sqr: (a) => a * a,
    neg: (a) => -a,
    cmp: (a, b) => Number(a > b) - Number(a < b),
    "cmp@number": (a, b) => {
      const x = Number(b);
      only(Number.isFinite(x) && BigInt(x) === b);
      return Number(a > x) - Number(a < x);
    },
    div: (a, b) => a / b,
    rem: (a, b) => a % b,
    divrem: (a, b) => [a / b, a % b],
    divfloor: divFloor,
    shl: (a, n) => a << BigInt(n),
    "shl@negative-count": (a, n) => a >> -BigInt(n),
    shr: (a, n) => a >> BigInt(n),
    "shr@negative-count": (a, n) => a << -BigInt(n),
    and: (a, b) => a & b,
    or: (a, b) => a | b,
    xor: (a, b) => a ^ b,
    not: (a) => ~a,
    bits: (a) => (a === 0n ? 0 : (a < 0n ? -a : a).toString(2).length),
    lowbits: (a, n) => BigInt.asUintN(n, a),
    narrow: (a, w, signed) => ((signed ? BigInt.asIntN : BigInt.asUintN)(w, a) === a ? a : null),
    pow: (a, n) => a ** BigInt(n),
    bigpow: (a, e) => a ** e,
    mulmod: (a, b, m) => divFloor(a * b, m)[1],
    todec: (a) => a.toString(),
    fromdec: (text) => BigInt(text),
    toradix: (a, radix) => a.toString(radix),
    fromradix: (text, radix) => {
      // The standard has these radixes, and a sign only in decimal.
      only(radix in PREFIXES && (radix === 10 || !text.startsWith("-")));
      return BigInt(PREFIXES[radix] + text);
    },
    tof64: (a) => Number(a),
    // A fraction is a RangeError by the standard.
    fromf64: (x) => BigInt(Math.trunc(x)),
  },
});
