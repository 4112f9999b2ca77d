// The library's side of pellcheck's line protocol, for JavaScript. See docs/adapters.md.

import { Buffer } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { createInterface } from "node:readline";

/** @import { Library } from "./library.js" */

/**
 * An object of the library's type, with the digits that it stood for when it was last seen.
 * @template T
 * @typedef {{ value: T, digits: string }} Held
 */

const DECLINED = Symbol("unsupported");

/** So many calls are timed together. */
const BATCH = 256;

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

/** @type {(text: string, convert: (magnitude: string) => string) => string} */
const signed = (text, convert) =>
  text.startsWith("-") ? `-${convert(text.slice(1))}` : convert(text);

/**
 * For the `read` of a library that knows only decimal.
 * @type {(hex: string) => string}
 */
export const toDecimal = (hex) => signed(hex, (digits) => BigInt(`0x${digits}`).toString());

/**
 * For its `write`. What is no decimal integer stays as it is, for the tester to see.
 * @type {(decimal: string) => string}
 */
export const toHex = (decimal) =>
  /^-?\d+$/.test(decimal) ? signed(decimal, (digits) => BigInt(digits).toString(16)) : decimal;

/** @type {Record<string, (word: string) => unknown>} */
const READERS = {
  n: (word) => parseInt(word, 16),
  e: (word) => BigInt(`0x${word}`),
  t: (word) => word,
  b: (word) => Buffer.from(word, "hex"),
  f: (word) => Buffer.from(word, "hex").readDoubleBE(),
};

/**
 * A letter for each operand, where not all are values: value, number, exponent, text, bytes or float.
 * @type {Record<string, string>}
 */
const OPERANDS = {
  shl: "vn", shr: "vn", shrx: "vn", wshl: "vn", rotl: "vn", rotr: "vn",
  pow: "vn", wpow: "vn", root: "vn", oddroot: "vn",
  bit: "vn", setbit: "vnn", lowbits: "vn", narrow: "vnn", format: "vt",
  toradix: "vn", fromradix: "tn", fromdec: "t", frombytes: "b", fromubytes: "b", fromf64: "f",
  reduce: "b",
};

/** An exponent is no residue. @type {Record<string, string>} */
const FIELD_OPERANDS = { ...OPERANDS, bigpow: "ve" };

/** @type {<T>(library: Library<T>) => string} */
const describe = (library) => {
  const { operations, range, limb, refuses, checked, rounding, rounding_f32, modulus, least_bezout } = library;
  /** @type {Record<string, string[]>} */
  const forms = {};
  const calls = Object.keys(operations).map((key) => key.split("@"));
  for (const [name, form] of calls) if (form) (forms[name] ??= []).push(form);
  const names = new Set(calls.map(([name]) => name));
  return JSON.stringify({
    ...range, limb, operations: [...names], forms, refuses, checked, rounding, rounding_f32,
    modulus: modulus?.toString(16), least_bezout, source: process.argv[1], times: true,
  });
};

/**
 * Not Array.isArray: some libraries' numbers are a subclass of Array.
 * @type {(result: unknown) => unknown[]}
 */
const partsOf = (result) =>
  result !== null && Object.getPrototypeOf(result) === Array.prototype
    ? /** @type {unknown[]} */ (result).flatMap(partsOf)
    : [result];

/**
 * The word for a result that is not of the library's type.
 * @type {(name: string, result: unknown) => string | undefined}
 */
const plainWord = (name, result) => {
  if (result === null) return "none";
  if (typeof result === "string") return name === "format" ? `=${encodeURIComponent(result)}` : result;
  if (typeof result === "boolean") return result ? "1" : "0";
  if (result instanceof Uint8Array) return Buffer.from(result).toString("hex");
  if (typeof result !== "number") return undefined;
  if (name === "tof64") return new BigUint64Array(Float64Array.of(result).buffer)[0].toString(16);
  if (name === "tof32") return new Uint32Array(Float32Array.of(result).buffer)[0].toString(16);
  return result.toString(16);
};

/** @type {<R>(action: () => R) => R | undefined} */
const attempt = (action) => {
  try {
    return action();
  } catch {
    return undefined;
  }
};

/** @type {(digits: unknown) => string} */
const canonical = (digits) => String(digits).toLowerCase().replace(/^(-?)0+(?=.)/, "$1");

/** @type {(digits: unknown) => string} */
const brief = (digits) => String(digits).replace(/\s/g, " ").replace(/(?<=^.{40}).+/, "...");

/** A primitive cannot change, and has one form. @type {(held: Held<unknown>) => boolean} */
const isObject = ({ value }) => typeof value === "object";

/** @type {<T>(library: Library<T>, call: string, isReturned: boolean) => boolean} */
const mayChange = ({ in_place }, call, isReturned) =>
  in_place ? in_place.includes(call) : isReturned || call.includes("in-place");

/** @type {<T>(library: Library<T>, operand: Held<T>) => string | undefined} */
const operandFault = (library, { value, digits }) => {
  const now = attempt(() => library.write(value));
  if (now === digits || canonical(now) === canonical(digits)) return undefined;
  // A fault in reading or printing shows in a copy that no call has touched, too.
  if (now === attempt(() => library.write(library.read(digits)))) return undefined;
  return `changed the operand ${brief(digits)} is now ${brief(now ?? "unprintable")}`;
};

/**
 * What must hold between a result and a copy of it, each with the fault if it does not.
 * @type {<T>(library: Library<T>) => [string, (a: T, b: T) => boolean][]}
 */
const relations = (library) => {
  const { equal, hash, operations: { cmp } } = library;
  /** @type {ReturnType<typeof relations<Parameters<typeof library.write>[0]>>} */
  const all = [];
  if (equal) all.push(["unnormalised the result is not equal to", equal]);
  if (cmp && !mayChange(library, "cmp", false)) {
    all.push(["inconsistent the result does not compare equal to", (a, b) => Number(cmp(a, b)) === 0]);
  }
  if (hash) all.push(["inconsistent the result does not hash like", (a, b) => hash(a) === hash(b)]);
  return all;
};

/** @type {<T>(library: Library<T>, result: Held<T>) => string | undefined} */
const resultFault = (library, { value, digits }) => {
  // An empty line would pass for a slip of the adapter.
  if (digits === "") return "unnormalised the result prints as nothing";
  // The tester itself reports other digits that are no number.
  if (!/^(?!-0+$)-?[0-9a-f]+$/i.test(digits)) return undefined;
  const copy = attempt(() => library.read(digits));
  if (copy === undefined) return undefined;
  for (const [fault, holds] of relations(library)) {
    if (attempt(() => holds(value, copy) && holds(copy, value))) continue;
    // The result is to blame only if copies are read rightly and agree with each other.
    const isSound = attempt(() => {
      const [one, other] = [library.read(digits), library.read(digits)];
      return canonical(library.write(one)) === canonical(digits) && holds(one, other);
    });
    if (isSound) return `${fault} a fresh copy of ${brief(digits)}`;
  }
  return undefined;
};

/**
 * Reads the operands of a call, and adds those of the library's type to `operands`.
 * @type {<T>(library: Library<T>, call: string, words: string[], previous: (Held<T> | undefined)[],
 *   operands: Held<T>[]) => unknown[]}
 */
const readAll = (library, call, words, previous, operands) => {
  only(Object.hasOwn(library.operations, call));
  const letters = (library.modulus ? FIELD_OPERANDS : OPERANDS)[call.split("@")[0]];
  return words.map((word, index) => {
    const [mark, reader] = [word[0], READERS[letters?.[index]]];
    if (reader) return mark === "=" ? decodeURIComponent(word.slice(1)) : reader(word);
    const held = mark === "$" ? previous[Number(word.slice(1)) - 1] : { value: library.read(word), digits: word };
    if (!held) throw DECLINED;
    operands.push(held);
    return held.value;
  });
};

/**
 * The nanoseconds of so many calls. A first one shows whether the operands last. If not, each gets new ones.
 * @template T
 * @param {Library<T>} library
 * @param {string[]} request
 */
const time = (library, [count, call, ...words]) => {
  /** @type {Held<T>[]} */
  const operands = [];
  const first = readAll(library, call, words, [], operands);
  const body = /** @type {Record<string, Function>} */ (library.operations)[call].bind(library.operations);
  const parts = partsOf(body(...first));
  const doLast = operands.filter(isObject).every(
    (held) => !mayChange(library, call, parts.includes(held.value)) && !operandFault(library, held),
  );
  let total = 0n;
  for (let left = parseInt(count, 16); left > 0; left -= BATCH) {
    const batch = Array.from({ length: Math.min(left, BATCH) }, () =>
      doLast ? first : readAll(library, call, words, [], []));
    const began = process.hrtime.bigint();
    // A result that is kept cannot be optimised away.
    for (const given of batch) parts[0] = body(...given);
    total += process.hrtime.bigint() - began;
  }
  return total.toString(16);
};

/**
 * Makes one call. The results that are not of the library's type are left undefined.
 * @template T
 * @param {Library<T>} library
 * @param {string} call
 * @param {string[]} words
 * @param {(Held<T> | undefined)[]} previous The results of the request before.
 * @returns {{ line: string, operands: Held<T>[], results: (Held<T> | undefined)[] }}
 */
const perform = (library, call, words, previous) => {
  const [name] = call.split("@");
  const operations = /** @type {Record<string, Function>} */ (library.operations);
  /** @type {Held<T>[]} */
  const operands = [];
  try {
    const given = readAll(library, call, words, previous, operands);
    const parts = partsOf(operations[call](...given));
    const shown = parts.map((part) => plainWord(name, part) ?? library.write(/** @type {T} */ (part)));
    const results = parts.map((part, i) =>
      // A wide product may be of another type.
      name === "mulwide" || plainWord(name, part) !== undefined
        ? undefined
        : { value: /** @type {T} */ (part), digits: shown[i] },
    );
    return { line: shown.join(" "), operands, results };
  } catch (error) {
    if (error === DECLINED) return { line: "unsupported", operands: [], results: [] };
    return { line: `error ${String(error).replaceAll("\n", " ")}`, operands, results: [] };
  }
};

/** @type {<T>(library: Library<T>, call: string, operands: Held<T>[], results: Held<T>[]) => string | undefined} */
const firstFault = (library, call, operands, results) => {
  const fixed = operands.filter(
    (operand) => !mayChange(library, call, results.some(({ value }) => value === operand.value)),
  );
  return [
    ...fixed.filter(isObject).map((operand) => operandFault(library, operand)),
    ...results.filter(isObject).map((result) => resultFault(library, result)),
  ].find(Boolean);
};

/**
 * Answers requests until standard input ends. An exception becomes an `error` line.
 * @template T
 * @param {Library<T>} library
 */
export const serve = (library) => {
  // An adapter may give some results as primitives that only `write` understands.
  const ownKind = typeof attempt(() => library.read("0"));
  /** @type {(Held<T> | undefined)[]} */
  let previous = [];

  /** @type {(request: string) => string} */
  const answer = (request) => {
    const [call, ...words] = request.trim().split(" ");
    if (call === "hello") return `${library.name} pellcheck/${library.protocol === 2 ? 2 : 3}`;
    if (call === "describe") return describe(library);
    if (call === "time") {
      previous = [];
      return attempt(() => time(library, words)) ?? "unsupported";
    }
    const { line, operands, results } = perform(library, call, words, previous);
    previous = results.map((held) => (typeof held?.value === ownKind ? held : undefined));
    const fault = firstFault(library, call, operands, previous.flatMap((held) => held ?? []));
    if (!fault) return line;
    previous = [];
    return `fault ${fault}`;
  };

  createInterface({ input: process.stdin }).on("line", (request) => {
    process.stdout.write(`${answer(request)}\n`);
  });
};
