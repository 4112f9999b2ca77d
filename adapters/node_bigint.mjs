#!/usr/bin/env node
// JavaScript's BigInt as an outside library for pellcheck.
//
//     pellcheck stress --external 'node adapters/node_bigint.mjs'
//
// BigInt has no gcd, modular power, inverse or root, so those are answered
// with `unsupported`. The protocol is described in docs/outside-libraries.md.

import process from "node:process";
import { createInterface } from "node:readline";

/** @type {(hex: string) => bigint} */
const fromHex = (hex) =>
  hex.startsWith("-") ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`);

/** @type {(a: bigint, b: bigint) => [bigint, bigint]} */
const divFloor = (a, b) => {
  const [q, r] = [a / b, a % b];
  return r !== 0n && r < 0n !== b < 0n ? [q - 1n, r + b] : [q, r];
};

/** @type {Record<string, (...operands: bigint[]) => bigint | bigint[] | string>} */
const operations = {
  hello: () => `Node ${process.versions.node} (V8 ${process.versions.v8})`,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  sqr: (a) => a * a,
  cmp: (a, b) => BigInt(a > b) - BigInt(a < b),
  divrem: (a, b) => [a / b, a % b],
  divfloor: divFloor,
  shl: (a, n) => a << n,
  shr: (a, n) => a >> n,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  bits: (a) => (a === 0n ? 0n : BigInt((a < 0n ? -a : a).toString(2).length)),
  pow: (a, n) => a ** n,
  mulmod: (a, b, m) => divFloor(a * b, m)[1],
  todec: (a) => a.toString(),
  fromdec: (a) => a,
};

/** @type {(request: string) => string} */
const answer = (request) => {
  const [name, ...operands] = request.trim().split(" ");
  if (!Object.hasOwn(operations, name)) return "unsupported";
  const read = name === "fromdec" ? BigInt : fromHex;
  const result = operations[name](...operands.map((text) => read(text)));
  if (typeof result === "string") return result;
  return [result].flat().map((number) => number.toString(16)).join(" ");
};

createInterface({ input: process.stdin }).on("line", (request) => {
  let line;
  try {
    line = answer(request);
  } catch (error) {
    line = `error ${String(error).replaceAll("\n", " ")}`;
  }
  process.stdout.write(`${line}\n`);
});
