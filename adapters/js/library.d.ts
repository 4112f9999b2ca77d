// What an adapter hands to `serve`. T is the library's integer type.

/** A number is a count or a small result, a boolean is a flag, and null is `none`. */
type Answer<T> = T | number | boolean | string | Uint8Array | null | (T | number | boolean)[];

/** The operands of the operations that take more than values. */
type Operands<T> = Record<
  | "shl" | "shr" | "shrx" | "wshl" | "rotl" | "rotr"
  | "pow" | "wpow" | "root" | "oddroot" | "bit" | "lowbits" | "toradix",
  [T, number]
> &
  Record<"setbit" | "narrow", [T, number, number]> &
  Record<"frombytes" | "fromubytes" | "reduce", [Buffer]> & {
    /** The exponent is a bigint if there is a `modulus`, and else a T. */
    bigpow: [T, T & bigint];
    fromdec: [string];
    fromradix: [string, number];
    fromf64: [number];
    format: [T, string];
  } & Record<
    | "add" | "sub" | "mul" | "sqr" | "cmp" | "neg" | "abs"
    | "wadd" | "wsub" | "wmul" | "wneg" | "mulwide"
    | "div" | "rem" | "sqrt" | "negmod" | "inv" | "tof32"
    | "divrem" | "divfloor" | "divceil" | "diveuclid" | "divexact"
    | "and" | "or" | "xor" | "not" | "bits" | "ctz" | "cto" | "popcount"
    | "addmod" | "submod" | "mulmod" | "powmod" | "invmod" | "sqrtmod" | "jacobi"
    | "gcd" | "lcm" | "xgcd" | "sqrtrem" | "ilog" | "isprime"
    | "todec" | "tobytes" | "toubytes" | "tof64",
    T[]
  >;

type Refusal =
  | "zero-divisor" | "no-root" | "bad-text" | "empty-text" | "bad-radix" | "not-finite" | "out-of-range";

type Rounding = "nearest" | "toward-zero";

export interface Library<T> {
  /** Name and version. */
  name: string;
  read: (hex: string) => T;
  write: (value: T) => string;
  range?: { bits?: number; signed?: boolean; max_bits?: number };
  limb?: string;
  /** Makes T a type of residues. */
  modulus?: bigint;
  /** Whether `xgcd` promises the least coefficients. */
  least_bezout?: boolean;
  /** 2 opts out of refusals, other spellings, reused results and a set rounding. 3 if absent. */
  protocol?: 2 | 3;
  /** The kinds of request outside the domain that the library must refuse. All, if absent. */
  refuses?: Refusal[];
  /** The calls that promise not to throw. */
  checked?: string[];
  /** Of `tof64`. */
  rounding?: Rounding;
  rounding_f32?: Rounding;
  /**
   * The calls that may change their operands. If absent, a call may change an operand that it
   * returns, and a form with `in-place` in its name may change any.
   */
  in_place?: string[];
  equal?: (a: T, b: T) => boolean;
  hash?: (a: T) => number | bigint | string;
  /** Keyed by `operation` or `operation@form`. */
  operations: {
    [Name in keyof Operands<T> as Name | `${Name}@${string}`]?: (
      ...operands: Operands<T>[Name]
    ) => Answer<T>;
  };
}
