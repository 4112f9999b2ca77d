// long, from release 3.0.3 on, as an outside program. The argument is `signed` or `unsigned`.

import process from "node:process";
import Long from "long";
import { installed, serve } from "./serve.mjs";

const unsigned = process.argv[2] === "unsigned";
/** Early releases lack some methods. @type {(method: string) => boolean} */
const has = (method) => method in Long.prototype;

serve({
  name: installed("long"),
  read: (hex) => Long.fromString(hex, unsigned, 16),
  write: (a) => a.toString(16),
  range: { bits: 64, signed: !unsigned },
  equal: (a, b) => a.equals(b),
  in_place: [],
  // A number that is not finite is documented to give zero.
  refuses: ["zero-divisor", "bad-text", "empty-text", "bad-radix", "out-of-range"],
  rounding: "nearest",
  operations: {
    add: (a, b) => a.add(b), sub: (a, b) => a.sub(b), mul: (a, b) => a.mul(b),
    div: (a, b) => a.div(b), rem: (a, b) => a.mod(b),
    neg: (a) => a.neg(), cmp: (a, b) => a.compare(b),
    and: (a, b) => a.and(b), or: (a, b) => a.or(b), xor: (a, b) => a.xor(b), not: (a) => a.not(),
    shl: (a, n) => a.shl(n), shr: (a, n) => (unsigned ? a.shru(n) : a.shr(n)),
    ...(has("rotl") && { rotl: (a, n) => a.rotl(n), rotr: (a, n) => a.rotr(n) }),
    ...(has("ctz") && { ctz: (a) => a.ctz() }),
    todec: (a) => a.toString(),
    fromdec: (text) => Long.fromString(text, unsigned),
    toradix: (a, radix) => a.toString(radix),
    fromradix: (text, radix) => Long.fromString(text, unsigned, radix),
    tof64: (a) => a.toNumber(),
    fromf64: (x) => Long.fromNumber(x, unsigned),
  },
});
