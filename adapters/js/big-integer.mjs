// big-integer, from release 1.0.0 on, as an outside program.

import bigInt from "big-integer";
import { installed, only, serve, toDecimal, toHex } from "./serve.mjs";

/** Its remainders have the sign of the dividend. @type {(a: bigInt.BigInteger, m: bigInt.BigInteger) => bigInt.BigInteger} */
const residue = (a, m) => (a.isNegative() ? a.add(m) : a);

serve({
  name: installed("big-integer"),
  read: (hex) => bigInt(toDecimal(hex)),
  write: (a) => toHex(a.toString()),
  limb: "10^7",
  // Its bit operations take quadratic time, which on longer numbers would pass for a hang.
  range: { max_bits: 8192 },
  equal: (a, b) => a.equals(b),
  in_place: [],
  // The radixes 0 and 1 are documented.
  refuses: ["zero-divisor", "bad-text", "empty-text"],
  operations: {
    add: (a, b) => a.add(b), sub: (a, b) => a.minus(b), mul: (a, b) => a.times(b),
    div: (a, b) => a.divide(b), rem: (a, b) => a.mod(b),
    neg: (a) => a.negate(), abs: (a) => a.abs(), cmp: (a, b) => a.compare(b),
    todec: (a) => a.toString(), fromdec: (text) => bigInt(text), tof64: (a) => a.toJSNumber(),
    // Early releases lack most of these.
    ...("modInv" in bigInt.one && {
      and: (a, b) => a.and(b), or: (a, b) => a.or(b), xor: (a, b) => a.xor(b), not: (a) => a.not(),
      shl: (a, n) => a.shiftLeft(n), shr: (a, n) => a.shiftRight(n),
      sqr: (a) => a.square(), pow: (a, n) => a.pow(n), bigpow: (a, e) => a.pow(e),
      gcd: bigInt.gcd, lcm: bigInt.lcm, isprime: (n) => n.isPrime(),
      powmod: (a, e, m) => residue(a.modPow(e, m), m),
      // It throws "not co-prime" where there is no inverse.
      invmod: (a, m) => (only(bigInt.gcd(a, m).isUnit()), residue(a.modInv(m), m)),
      toradix: (a, radix) => a.toString(radix), fromradix: (text, radix) => bigInt(text, radix),
    }),
  },
});
