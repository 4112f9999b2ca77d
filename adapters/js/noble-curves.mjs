// The fields of @noble/curves as an outside program. The arguments name a curve, and Fp or Fn.

import process from "node:process";
import { bls12_381 } from "@noble/curves/bls12-381.js";
import { ed25519 } from "@noble/curves/ed25519.js";
import { p256 } from "@noble/curves/nist.js";
import { secp256k1 } from "@noble/curves/secp256k1.js";
import { installed, only, serve } from "./serve.mjs";

const [curve = "secp256k1", part = "Fp"] = process.argv.slice(2);
const point = { secp256k1, p256, ed25519, bls12_381: bls12_381.G1 }[curve]?.Point;
if (!point || (part !== "Fp" && part !== "Fn")) throw new Error(`there is no field ${curve} ${part}`);
const field = point[part];

/** It throws where there is no inverse or root. @type {(cause: RegExp, call: () => bigint) => bigint | null} */
const orNone = (cause, call) => {
  try {
    return call();
  } catch (error) {
    if (cause.test(String(error))) return null;
    throw error;
  }
};

/** @type {(bytes: Uint8Array) => Uint8Array} */
const ordered = (bytes) => (field.isLE ? bytes.reverse() : bytes);

serve({
  name: installed("@noble/curves"),
  modulus: field.ORDER,
  read: (hex) => BigInt(`0x${hex}`),
  write: (a) => a.toString(16),
  operations: {
    add: (a, b) => field.add(a, b),
    sub: (a, b) => field.sub(a, b),
    neg: (a) => field.neg(a),
    mul: (a, b) => field.mul(a, b),
    sqr: (a) => field.sqr(a),
    bigpow: (a, e) => field.pow(a, e),
    inv: (a) => orNone(/invert/, () => field.inv(a)),
    "inv@batch": (a) => (only(a > 0n), field.invertBatch([field.ONE, a, a])[1]),
    sqrt: (a) => orNone(/square root/, () => field.sqrt(a)),
    reduce: (bytes) => field.create(BigInt(`0x${bytes.toString("hex")}`)),
    toubytes: (a) => ordered(field.toBytes(a)),
    fromubytes: (bytes) => (only(bytes.length === field.BYTES), field.fromBytes(ordered(bytes))),
  },
});
