// bn.js, from release 4.6.4 on, as an outside program. With an argument, such as k256, it serves the
// residues modulo that named prime, from release 0.16.0 on.

import { Buffer } from "node:buffer";
import process from "node:process";
import BN from "bn.js";
import { installed, only, serve } from "./serve.mjs";

/** The README has the methods that end in `n` take numbers below 2^26. @type {(n: number) => number} */
const count = (n) => (only(n < 2 ** 26), n);

/** @type {(b: BN) => number} */
const small = (b) => (only(b.bitLength() <= 26), b.toNumber());

/**
 * Its bits are those of the magnitude, and the README has `toTwos` for two's complement. Most bit
 * operations assert that there is no sign.
 * @type {(a: BN) => BN}
 */
const natural = (a) => (only(!a.isNeg()), a);

/** Room for a and its sign, in whole bytes. @type {(a: BN) => number} */
const width = (a) => 8 * (a.byteLength() + 1);

/** @typedef {ReturnType<BN["toRed"]>} Residue */
/** @typedef {(m: BN, operands: BN[], call: (...residues: Residue[]) => Residue) => BN} Ring */

/** @type {(context: (m: BN) => BN.ReductionContext) => Ring} */
const ring = (context) => (m, operands, call) => {
  // It states "modulus must be greater than 1" and "red works only with positives".
  only(m.cmpn(1) !== 0);
  const reduction = context(m);
  return call(...operands.map((a) => (a.isNeg() ? a.umod(m) : a).toRed(reduction))).fromRed();
};
const red = ring(BN.red);
// Montgomery's method, to which the README refers, needs an odd modulus.
const mont = ring((m) => (only(m.isOdd()), BN.mont(m)));

// The README does not say what happens where there is no inverse or root. The forms named `any`
// get those requests too. The others do not, so that one finding cannot hide another.
/** @type {(a: BN, m: BN) => void} */
const invertible = (a, m) => only(m.isZero() || a.gcd(m).cmpn(1) === 0);

/** @type {(a: BN, p: BN) => void} */
const square = (a, p) => only(red(p, [a], (x) => x.redPow(p.shrn(1))).cmpn(1) <= 0);

/** Early releases lack some methods. @type {(method: string) => boolean} */
const has = (method) => method in BN.prototype;

/** @type {(prime: BN.IPrimeName) => import("./library.d.ts").Library<Residue>} */
const field = (prime) => {
  const context = BN.red(prime);
  /** @type {(hex: string) => Residue} */
  const read = (hex) => new BN(hex, 16).toRed(context);
  /** @type {(a: Residue) => string} */
  const write = (a) => a.fromRed().toString(16);
  const modulus = BigInt(`0x${/** @type {any} */ (BN)._prime(prime).p.toString(16)}`);
  /** @type {(a: Residue) => boolean} */
  const isSquare = (a) => a.redPow(new BN((modulus / 2n).toString(16), 16)).cmpn(1) <= 0;
  return {
    name: installed("bn.js"),
    modulus,
    read,
    write,
    limb: "2^26",
    in_place: ["add@redIAdd", "sub@redISub", "mul@redIMul", "sqr@redISqr"],
    operations: {
      add: (a, b) => a.redAdd(b),
      "add@redIAdd": (a, b) => a.redIAdd(b),
      sub: (a, b) => a.redSub(b),
      "sub@redISub": (a, b) => a.redISub(b),
      neg: (a) => a.redNeg(),
      mul: (a, b) => a.redMul(b),
      "mul@redIMul": (a, b) => a.redIMul(b),
      sqr: (a) => a.redSqr(),
      "sqr@redISqr": (a) => a.redISqr(),
      bigpow: (a, e) => a.redPow(new BN(e.toString(16), 16)),
      inv: (a) => (only(a.cmpn(0) !== 0), a.redInvm()),
      sqrt: (a) => (only(isSquare(a)), a.redSqrt()),
      reduce: (bytes) => read(bytes.toString("hex")),
    },
  };
};

/** @type {import("./library.d.ts").Library<BN>} */
const integers = {
  name: installed("bn.js"),
  read: (hex) => new BN(hex, 16),
  write: (a) => a.toString(16),
  limb: "2^26",
  in_place: ["add@iadd", "sub@isub", "mul@imul", "sqr@isqr", "and@iand", "or@ior", "xor@ixor", "setbit"],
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
    // The prefix `u` is documented to ignore signs.
    "cmp@ucmp": (a, b) => natural(a).ucmp(natural(b)),
    div: (a, b) => a.div(b),
    "div@divn": (a, b) => a.divn(small(b)),
    rem: (a, b) => a.mod(b),
    ...(has("modrn") && { "rem@modrn": (a, b) => a.modrn(small(b)) }),
    divrem: (a, b) => {
      const { div, mod } = a.divmod(b);
      return [div, mod];
    },
    diveuclid: (a, b) => [a.sub(a.umod(b)).div(b), a.umod(b)],
    shl: (a, n) => natural(a).shln(count(n)),
    "shl@ushln": (a, n) => a.ushln(count(n)),
    shr: (a, n) => natural(a).shrn(count(n)),
    and: (a, b) => natural(a).and(natural(b)),
    "and@iand": (a, b) => natural(a).iand(natural(b)),
    or: (a, b) => natural(a).or(natural(b)),
    "or@ior": (a, b) => natural(a).ior(natural(b)),
    xor: (a, b) => natural(a).xor(natural(b)),
    "xor@ixor": (a, b) => natural(a).ixor(natural(b)),
    bits: (a) => a.bitLength(),
    ctz: (a) => a.zeroBits(),
    bit: (a, n) => natural(a).testn(count(n)),
    setbit: (a, n, flag) => natural(a).setn(count(n), flag ? 1 : 0),
    lowbits: (a, n) => a.maskn(count(n)),
    pow: (a, n) => a.pow(new BN(n)),
    bigpow: (a, e) => a.pow(e),
    gcd: (a, b) => a.gcd(b),
    xgcd: (a, b) => {
      // It asserts b > 0.
      only(b.cmpn(0) > 0);
      const found = a.egcd(b);
      return [found.gcd, found.a, found.b];
    },
    addmod: (a, b, m) => red(m, [a, b], (x, y) => x.redAdd(y)),
    "addmod@redIAdd": (a, b, m) => red(m, [a, b], (x, y) => x.redIAdd(y)),
    submod: (a, b, m) => red(m, [a, b], (x, y) => x.redSub(y)),
    "submod@redISub": (a, b, m) => red(m, [a, b], (x, y) => x.redISub(y)),
    negmod: (a, m) => red(m, [a], (x) => x.redNeg()),
    mulmod: (a, b, m) => red(m, [a, b], (x, y) => x.redMul(y)),
    "mulmod@redIMul": (a, b, m) => red(m, [a, b], (x, y) => x.redIMul(y)),
    "mulmod@mont": (a, b, m) => mont(m, [a, b], (x, y) => x.redMul(y)),
    "mulmod@mont.redIMul": (a, b, m) => mont(m, [a, b], (x, y) => x.redIMul(y)),
    powmod: (a, e, m) => red(m, [a], (x) => x.redPow(e)),
    "powmod@mont": (a, e, m) => mont(m, [a], (x) => x.redPow(e)),
    invmod: (a, m) => (invertible(a, m), a.invm(m)),
    "invmod@any": (a, m) => a.invm(m),
    "invmod@red": (a, m) => (invertible(a, m), red(m, [a], (x) => x.redInvm())),
    "invmod@mont": (a, m) => (invertible(a, m), mont(m, [a], (x) => x.redInvm())),
    sqrtmod: (a, p) => (square(a, p), red(p, [a], (x) => x.redSqrt())),
    "sqrtmod@any": (a, p) => red(p, [a], (x) => x.redSqrt()),
    "sqrtmod@mont": (a, p) => (square(a, p), mont(p, [a], (x) => x.redSqrt())),
    todec: (a) => a.toString(),
    fromdec: (text) => new BN(text),
    toradix: (a, radix) => a.toString(radix),
    fromradix: (text, radix) => new BN(text, radix),
    ...(has("toTwos") && {
      not: (a) => a.toTwos(width(a)).notn(width(a)).fromTwos(width(a)),
      tobytes: (a) => Buffer.from(a.toTwos(width(a)).toArray("be", width(a) / 8)),
      frombytes: (bytes) => new BN(bytes).fromTwos(8 * bytes.length),
    }),
    toubytes: (a) => Buffer.from(a.toArray("be")),
    ...(has("toBuffer") && { "toubytes@le": (a) => a.toBuffer("le").reverse() }),
    fromubytes: (bytes) => new BN(bytes),
    "fromubytes@le": (bytes) => new BN(bytes.reverse(), "le"),
    // The README limits numbers to 53 bits, and rules out fractions.
    tof64: (a) => (only(a.bitLength() <= 53), a.toNumber()),
    fromf64: (x) => (only(Number.isSafeInteger(x) || !Number.isFinite(x)), new BN(x)),
  },
};

const prime = /** @type {BN.IPrimeName | undefined} */ (process.argv[2]);
if (prime) serve(field(prime));
else serve(integers);
