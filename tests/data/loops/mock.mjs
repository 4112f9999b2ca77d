// mock.mjs FAULT: a small library on the JavaScript loop. FAULT `opt-out` sets `protocol` to 2.
// A fault in `add` strikes only some sums, and none of their digits is wrong.

import process from "node:process";
import { serve } from "../../../adapters/js/serve.mjs";

// A printed test has this name too.
const toHex = (a) => a.n.toString(16);
const fault = process.argv[2];
const number = (n, mark = "none") => ({ n, mark });
const differ = (a, b, mark) => (a.mark === mark) !== (b.mark === mark);

const add = (a, b) => {
  const sum = a.n + b.n;
  const mark = sum % 7n === 5n || (fault === "reused" && sum % 2n === 0n) ? fault : "none";
  if (mark === "changed") b.n += 1n;
  return number(sum + BigInt(a.mark === "reused"), mark);
};

serve({
  name: "mock 1.0",
  ...(fault === "opt-out" && { protocol: 2 }),
  read: (hex) => number(hex.startsWith("-") ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`)),
  write: (a) => (a.mark === "blank" ? "" : toHex(a)),
  range: { max_bits: 60 },
  equal: (a, b) => a.n === b.n && !differ(a, b, "unnormalised"),
  hash: (a) => a.n + BigInt(a.mark === "hash"),
  operations: {
    add,
    "add@assign": (a, b) => ((a.n += b.n), a),
    cmp: (a, b) => Number(a.n > b.n) - Number(a.n < b.n) || Number(differ(a, b, "order")),
    div: (a, b) => number(fault === "accepted" && b.n === 0n ? 0n : a.n / b.n),
  },
});
