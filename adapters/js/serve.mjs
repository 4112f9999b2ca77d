// The library's side of pellcheck's line protocol, for JavaScript. See docs/adapters.md.

import { Buffer } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { createInterface } from "node:readline";

/** @import { Library } from "./library.js" */

const DECLINED = Symbol("unsupported");

/**
 * Answers the present request with `unsupported` unless the condition holds.
 * @type {(condition: boolean) => void}
 */
export const only = (condition) => {
  if (!condition) throw DECLINED;
};

/**
 * The name and version of an installed npm package.
 * @type {(name: string) => string}
 */
export const installed = (name) => {
  // A package's `exports` may hide its manifest from `require`.
  const folders = createRequire(process.argv[1]).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => `${folder}/${name}/package.json`).find(existsSync);
  return `${name} ${manifest ? JSON.parse(readFileSync(manifest, "utf8")).version : "unknown"}`;
};

/** @type {Record<string, (word: string) => unknown>} */
const READERS = {
  n: (word) => parseInt(word, 16),
  t: (word) => word,
  b: (word) => Buffer.from(word, "hex"),
  f: (word) => Buffer.from(word, "hex").readDoubleBE(),
};

/**
 * A letter for each operand, where not all are values: value, number, text, bytes or float.
 * @type {Record<string, string>}
 */
const OPERANDS = {
  shl: "vn", shr: "vn", shrx: "vn", wshl: "vn", rotl: "vn", rotr: "vn",
  pow: "vn", wpow: "vn", root: "vn", oddroot: "vn",
  bit: "vn", setbit: "vnn", lowbits: "vn", narrow: "vnn",
  toradix: "vn", fromradix: "tn", fromdec: "t", frombytes: "b", fromubytes: "b", fromf64: "f",
};

/** @type {<T>(library: Library<T>) => string} */
const describe = ({ operations, range, limb }) => {
  /** @type {Record<string, string[]>} */
  const forms = {};
  const calls = Object.keys(operations).map((key) => key.split("@"));
  for (const [name, form] of calls) if (form) (forms[name] ??= []).push(form);
  const names = new Set(calls.map(([name]) => name));
  return JSON.stringify({ ...range, limb, operations: [...names], forms });
};

/** @type {<T>(library: Library<T>, name: string, result: unknown) => string} */
const show = (library, name, result) => {
  if (result === null) return "none";
  if (typeof result === "string") return result;
  if (typeof result === "boolean") return result ? "1" : "0";
  if (result instanceof Uint8Array) return Buffer.from(result).toString("hex");
  if (typeof result === "number") {
    if (name !== "tof64") return result.toString(16);
    return new BigUint64Array(Float64Array.of(result).buffer)[0].toString(16);
  }
  // Not Array.isArray: some libraries' numbers are a subclass of Array.
  if (Object.getPrototypeOf(result) === Array.prototype) {
    return /** @type {unknown[]} */ (result).map((part) => show(library, name, part)).join(" ");
  }
  return library.write(/** @type {never} */ (result));
};

/** @type {<T>(library: Library<T>, request: string) => string} */
const answer = (library, request) => {
  const [call, ...words] = request.trim().split(" ");
  if (call === "hello") return `${library.name} pellcheck/2`;
  if (call === "describe") return describe(library);
  const operations = /** @type {Record<string, Function>} */ (library.operations);
  if (!Object.hasOwn(operations, call)) return "unsupported";
  const [name] = call.split("@");
  try {
    const operands = words.map((word, i) => (READERS[OPERANDS[name]?.[i]] ?? library.read)(word));
    return show(library, name, operations[call](...operands));
  } catch (error) {
    return error === DECLINED ? "unsupported" : `error ${String(error).replaceAll("\n", " ")}`;
  }
};

/**
 * Answers requests until standard input ends. An exception becomes an `error` line.
 * @type {<T>(library: Library<T>) => void}
 */
export const serve = (library) => {
  createInterface({ input: process.stdin }).on("line", (request) => {
    process.stdout.write(`${answer(library, request)}\n`);
  });
};
