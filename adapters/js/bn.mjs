// bn.js, from release 5.0.0 on, as an outside program.

import BN from "bn.js";
import { installed, only, serve } from "./serve.mjs";

/** The methods that end in `n` take numbers below 2^26. @type {(b: BN) => number} */
const small = (b) => (only(b.bitLength() <= 26), b.toNumber());

/** Its bit operations assert this, or ignore the sign. @type {(a: BN) => BN} */
const natural = (a) => (only(!a.isNeg()), a);

/** It allocates n bits even where they all stay zero. @type {(n: number) => number} */
const room = (n) => (only(n <= 2 ** 24), n);

/** Room for a and its sign, in whole bytes. @type {(a: BN) => number} */
const width = (a) => 8 * (a.byteLength() + 1);

/** It has no way to say that there is no inverse. @type {(a: BN, m: BN) => void} */
const invertible = (a, m) => only(a.gcd(m).eqn(1));

/** @typedef {ReturnType<BN["toRed"]>} Residue */
/** @typedef {(m: BN, operands: BN[], call: (...residues: Residue[]) => Residue) => BN} Ring */

/** @type {(context: (m: BN) => BN.ReductionContext) => Ring} */
const ring = (context) => (m, operands, call) => {
  // It asserts a modulus above 1 and operands that are not negative.
  only(m.gtn(1));
  const reduction = context(m);
  return call(...operands.map((a) => (a.isNeg() ? a.umod(m) : a).toRed(reduction))).fromRed();
};
const red = ring(BN.red);
const mont = ring((m) => (only(m.isOdd()), BN.mont(m)));

/** It has no way to say that there is no root. @type {(ring: Ring, a: BN, p: BN) => BN} */
const sqrtmod = (ring, a, p) => {
  only(red(p, [a], (x) => x.redPow(p.shrn(1))).lten(1));
  return ring(p, [a], (x) => x.redSqrt());
};

serve({
  name: installed("bn.js"),
  read: (hex) => new BN(hex, 16),
  write: (a) => a.toString(16),
  limb: "2^26",
  operations: {
    add: (a, b) => a.add(b),
    "add@iadd": (a, b) => a.iadd(b),
    "add@addn": (a, b) => a.addn(small(b)),
    sub: (a, b) => a.sub(b),
    "sub@isub": (a, b) => a.isub(b),
    "sub@subn": (a, b) => a.subn(small(b)),
    mul: (a, b) => a.mul(b),
    "mul@imul": (a, b) => a.imul(b),
    "mul@muln": (a, b) => a.muln(small(b)),
    sqr: (a) => a.sqr(),
    "sqr@isqr": (a) => a.isqr(),
    neg: (a) => a.neg(),
    abs: (a) => a.abs(),
    cmp: (a, b) => a.cmp(b),
    "cmp@cmpn": (a, b) => a.cmpn(small(b)),
    "cmp@ucmp": (a, b) => natural(a).ucmp(natural(b)),
    divrem: (a, b) => [a.div(b), a.mod(b)],
    "divrem@divmod": (a, b) => {
      const { div, mod } = a.divmod(b);
      return [div, mod];
    },
    "divrem@divn": (a, b) => [a.divn(small(b)), a.mod(b)],
    // It works on the magnitude of a, and gives the result the sign of b on purpose.
    "divrem@modrn": (a, b) => [a.div(b), natural(a).modrn(small(natural(b)))],
    diveuclid: (a, b) => [a.sub(a.umod(b)).div(b), a.umod(b)],
    shl: (a, n) => natural(a).shln(room(n)),
    "shl@ushln": (a, n) => a.ushln(room(n)),
    shr: (a, n) => natural(a).shrn(n),
    and: (a, b) => natural(a).and(natural(b)),
    "and@iand": (a, b) => natural(a).iand(natural(b)),
    or: (a, b) => natural(a).or(natural(b)),
    "or@ior": (a, b) => natural(a).ior(natural(b)),
    xor: (a, b) => natural(a).xor(natural(b)),
    "xor@ixor": (a, b) => natural(a).ixor(natural(b)),
    not: (a) => a.toTwos(width(a)).notn(width(a)).fromTwos(width(a)),
    bits: (a) => a.bitLength(),
    ctz: (a) => a.zeroBits(),
    bit: (a, n) => natural(a).testn(n),
    setbit: (a, n, flag) => natural(a).setn(room(n), flag ? 1 : 0),
    lowbits: (a, n) => a.maskn(n),
    pow: (a, n) => a.pow(new BN(n)),
    gcd: (a, b) => a.gcd(b),
    xgcd: (a, b) => {
      // It asserts b > 0, and for a negative a answers for a mod b.
      only(b.gtn(0));
      const found = natural(a).egcd(b);
      return [found.gcd, found.a, found.b];
    },
    addmod: (a, b, m) => red(m, [a, b], (x, y) => x.redAdd(y)),
    "addmod@redIAdd": (a, b, m) => red(m, [a, b], (x, y) => x.redIAdd(y)),
    submod: (a, b, m) => red(m, [a, b], (x, y) => x.redSub(y)),
    "submod@redISub": (a, b, m) => red(m, [a, b], (x, y) => x.redISub(y)),
    mulmod: (a, b, m) => red(m, [a, b], (x, y) => x.redMul(y)),
    "mulmod@redIMul": (a, b, m) => red(m, [a, b], (x, y) => x.redIMul(y)),
    "mulmod@mont": (a, b, m) => mont(m, [a, b], (x, y) => x.redMul(y)),
    "mulmod@mont.redIMul": (a, b, m) => mont(m, [a, b], (x, y) => x.redIMul(y)),
    powmod: (a, e, m) => red(m, [a], (x) => x.redPow(e)),
    "powmod@mont": (a, e, m) => mont(m, [a], (x) => x.redPow(e)),
    invmod: (a, m) => (invertible(a, m), a.invm(m)),
    // Its source says that the routine behind these is for odd moduli.
    "invmod@red": (a, m) => (only(m.isOdd()), invertible(a, m), red(m, [a], (x) => x.redInvm())),
    "invmod@mont": (a, m) => (invertible(a, m), mont(m, [a], (x) => x.redInvm())),
    sqrtmod: (a, p) => sqrtmod(red, a, p),
    "sqrtmod@mont": (a, p) => sqrtmod(mont, a, p),
    todec: (a) => a.toString(),
    fromdec: (text) => new BN(text),
    toradix: (a, radix) => a.toString(radix),
    fromradix: (text, radix) => new BN(text, radix),
    tobytes: (a) => a.toTwos(width(a)).toBuffer("be", width(a) / 8),
    frombytes: (bytes) => new BN(bytes).fromTwos(8 * bytes.length),
    toubytes: (a) => a.toBuffer("be"),
    "toubytes@le": (a) => a.toBuffer("le").reverse(),
    fromubytes: (bytes) => new BN(bytes),
    "fromubytes@le": (bytes) => new BN(bytes.reverse(), "le"),
    tof64: (a) => (only(a.bitLength() <= 53), a.toNumber()),
    fromf64: (x) => (only(Number.isSafeInteger(x)), new BN(x)),
  },
});
