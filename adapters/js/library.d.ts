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
  Record<"frombytes" | "fromubytes", [Buffer]> & {
    fromdec: [string];
    fromradix: [string, number];
    fromf64: [number];
  } & Record<
    | "add" | "sub" | "mul" | "sqr" | "cmp" | "neg" | "abs"
    | "wadd" | "wsub" | "wmul" | "wneg" | "mulwide"
    | "divrem" | "divfloor" | "divceil" | "diveuclid" | "divexact"
    | "and" | "or" | "xor" | "not" | "bits" | "ctz" | "cto" | "popcount"
    | "addmod" | "submod" | "mulmod" | "powmod" | "invmod" | "sqrtmod" | "jacobi"
    | "gcd" | "lcm" | "xgcd" | "sqrtrem" | "ilog" | "isprime"
    | "todec" | "tobytes" | "toubytes" | "tof64",
    T[]
  >;

export interface Library<T> {
  /** Name and version. */
  name: string;
  read: (hex: string) => T;
  write: (value: T) => string;
  range?: { bits?: number; signed?: boolean; max_bits?: number };
  limb?: string;
  /** Keyed by `operation` or `operation@form`. Operands are fresh, so a call may change them. */
  operations: {
    [Name in keyof Operands<T> as Name | `${Name}@${string}`]?: (
      ...operands: Operands<T>[Name]
    ) => Answer<T>;
  };
}
