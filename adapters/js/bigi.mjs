// bigi, from release 1.4.1 on, as an outside program. The comments in its source are its manual.

import { Buffer } from "node:buffer";
import { createRequire } from "node:module";
import { installed, only, serve } from "./serve.mjs";

// The published declarations get several signatures wrong, so it is used without them.
const BigInteger = createRequire(import.meta.url)("bigi");

/** A limit of memory: it allocates n bits even where they all stay zero. @type {(n: number) => number} */
const room = (n) => (only(n <= 2 ** 24), n);

/** @type {(a: typeof BigInteger, m: typeof BigInteger) => typeof BigInteger} */
const inverse = (a, m) => {
  // It refuses 0 with "division by zero", and otherwise gives 0 for no inverse.
  only(a.signum() !== 0);
  const found = a.modInverse(m);
  return found.signum() === 0 && !m.equals(BigInteger.ONE) ? null : found;
};

serve({
  name: installed("bigi"),
  read: (hex) => new BigInteger(hex, 16),
  write: (a) => a.toString(16),
  limb: "2^26",
  equal: (a, b) => a.equals(b),
  in_place: [],
  operations: {
    add: (a, b) => a.add(b),
    sub: (a, b) => a.subtract(b),
    mul: (a, b) => a.multiply(b),
    sqr: (a) => a.square(),
    neg: (a) => a.negate(),
    abs: (a) => a.abs(),
    cmp: (a, b) => Math.sign(a.compareTo(b)),
    divrem: (a, b) => a.divideAndRemainder(b),
    div: (a, b) => a.divide(b),
    rem: (a, b) => a.remainder(b),
    shl: (a, n) => a.shiftLeft(room(n)),
    shr: (a, n) => a.shiftRight(n),
    and: (a, b) => a.and(b),
    "and@andNot": (a, b) => a.andNot(b.not()),
    or: (a, b) => a.or(b),
    xor: (a, b) => a.xor(b),
    not: (a) => a.not(),
    bits: (a) => a.abs().bitLength(),
    ctz: (a) => a.getLowestSetBit(),
    popcount: (a) => a.bitCount(),
    bit: (a, n) => a.testBit(n),
    setbit: (a, n, flag) => (flag ? a.setBit(room(n)) : a.clearBit(room(n))),
    pow: (a, n) => a.pow(n),
    mulmod: (a, b, m) => a.multiply(b).mod(m),
    powmod: (a, e, m) => a.modPow(e, m),
    // It is documented for e < 2^32.
    "powmod@modPowInt": (a, e, m) => (only(e.bitLength() <= 32), a.modPowInt(Number(e.toString()), m)),
    // Two calls, so that a finding for one sign cannot hide one for the other.
    invmod: (a, m) => (only(a.signum() >= 0), inverse(a, m)),
    "invmod@negative": (a, m) => (only(a.signum() < 0), inverse(a, m)),
    gcd: (a, b) => a.gcd(b),
    isprime: (n) => n.isProbablePrime(80),
    todec: (a) => a.toString(10),
    fromdec: (text) => new BigInteger(text, 10),
    toradix: (a, radix) => a.toString(radix),
    fromradix: (text, radix) => new BigInteger(text, radix),
    tobytes: (a) => Buffer.from(a.toByteArray()),
    frombytes: (bytes) => new BigInteger([...bytes]),
    // Zero is documented to give no bytes.
    toubytes: (a) => (only(a.signum() > 0), Buffer.from(a.toByteArrayUnsigned())),
    fromubytes: (bytes) => BigInteger.fromBuffer(bytes),
  },
});
