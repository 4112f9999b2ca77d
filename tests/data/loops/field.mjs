// Residues modulo 65521. Its one fault is that 0 has an inverse.

import { serve } from "../../../adapters/js/serve.mjs";

const M = 65521n;
const power = (a, e) => (e ? (power((a * a) % M, e / 2n) * (e % 2n ? a : 1n)) % M : 1n);

serve({
  name: "field 1.0",
  modulus: M,
  read: (hex) => BigInt(`0x${hex}`),
  write: (a) => a.toString(16),
  operations: {
    bigpow: (a, e) => power(a, e),
    inv: (a) => power(a, M - 2n),
    reduce: (bytes) => BigInt(`0x${bytes.toString("hex")}`) % M,
  },
});
