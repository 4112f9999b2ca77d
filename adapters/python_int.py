#!/usr/bin/env python3
"""Python's int, from Python 3.8 on, as an outside program for pellcheck.

    pellcheck stress --external 'python3 adapters/python_int.py'
    pellcheck stress --external 'python3 adapters/python_int.py --bits 256 --unsigned'

It has every operation, so that it can serve as a second opinion on any finding. Python has no
routine of its own for these, which are built here from the others: div, rem, divrem, divceil,
diveuclid, shrx, ctz, cto, popcount, bit, setbit, lowbits, narrow, addmod, submod, negmod, mulmod,
lcm, xgcd, root, oddroot, ilog, jacobi, sqrtmod, isprime, toradix, tof32, and all that need --bits.
"""

from __future__ import annotations

import argparse
import math
import operator
import platform
import random
import sys
from typing import Any, Callable

from pellcheck import Operations, only, serve


def divrem(a: int, b: int) -> tuple[int, int]:
    q, r = divmod(a, b)
    return (q + 1, r - b) if r and q < 0 else (q, r)


def divceil(a: int, b: int) -> tuple[int, int]:
    q, r = divmod(a, b)
    return (q + 1, r - b) if r else (q, r)


def ctz(a: int) -> int:
    return (a & -a).bit_length() - 1


def lowbits(a: int, n: int) -> int:
    return a - (a >> n << n)


def fits(a: int, width: int, signed: bool) -> bool:
    least = -(1 << (width - 1)) if signed else 0
    return least <= a < least + (1 << width)


def invmod(a: int, m: int) -> int | None:
    try:
        return pow(a, -1, m)
    except ValueError:
        return None


def xgcd(a: int, b: int) -> tuple[int, int, int]:
    g = math.gcd(a, b)
    if b == 0:
        return g, -1 if a < 0 else 1, 0
    x = pow(a // g, -1, abs(b) // g)
    return g, x, (g - a * x) // b


def sqrtrem(a: int) -> tuple[int, int]:
    s = math.isqrt(a)
    return s, a - s * s


def root(a: int, n: int) -> int:
    """Newton's method from above, starting at the root of the top half."""
    if a < 0 or n < 1:
        raise ValueError("no such root")
    if n == 1 or a.bit_length() <= n:
        return a if n == 1 else min(a, 1)
    dropped = a.bit_length() // (2 * n)
    x = (root(a >> (n * dropped), n) + 1) << dropped if dropped else 4
    while (lower := ((n - 1) * x + a // x ** (n - 1)) // n) < x:
        x = lower
    return x


def ilog(a: int, b: int) -> int:
    """The floating-point logarithm is only a guess, which the loops correct."""
    k = int(math.log(a, b))
    while b**k > a:
        k -= 1
    while b ** (k + 1) <= a:
        k += 1
    return k


def jacobi(a: int, n: int) -> int:
    a, symbol = a % n, 1
    while a:
        twos = ctz(a)
        a >>= twos
        if twos & 1 and n & 7 in (3, 5):
            symbol = -symbol
        if a & 3 == n & 3 == 3:
            symbol = -symbol
        a, n = n % a, a
    return symbol if n == 1 else 0


def sqrtmod(a: int, p: int) -> int | None:
    """Cipolla's method: if d = t² − a is no square, then (t + √d)^((p+1)/2) is a root of a."""
    if a % p == 0:
        return 0
    if jacobi(a, p) != 1:
        return None
    t = next(t for t in range(p) if jacobi(t * t - a, p) == -1)
    d = (t * t - a) % p
    x, y = 1, 0
    for digit in f"{(p + 1) // 2:b}":
        x, y = (x * x + y * y * d) % p, 2 * x * y % p
        if digit == "1":
            x, y = (x * t + y * d) % p, (x + y * t) % p
    return x


def isprime(n: int) -> bool:
    """Miller–Rabin. The bases are drawn at random, since some n are built to pass fixed ones."""
    if n < 5 or n % 2 == 0:
        return n in (2, 3)
    twos = ctz(n - 1)

    def passes(base: int) -> bool:
        x = pow(base, (n - 1) >> twos, n)
        if x == 1:
            return True
        for _ in range(twos):
            if x == n - 1:
                return True
            x = x * x % n
        return False

    bases = random.Random(n)
    return all(passes(bases.randrange(2, n - 1)) for _ in range(20))


def toradix(a: int, radix: int) -> str:
    if radix < 2:
        raise ValueError("no such radix")
    if a < 0:
        return "-" + toradix(-a, radix)
    if a < radix:
        return "0123456789abcdefghijklmnopqrstuvwxyz"[a]
    # Splitting in the middle keeps long numbers quick. Any cut below the length would do.
    cut = max(1, int(math.log(a, radix)) // 2)
    high, low = divmod(a, radix**cut)
    return toradix(high, radix) + toradix(low, radix).rjust(cut, "0")


def fromradix(text: str, radix: int) -> int:
    only(radix != 0)  # documented to take the radix from a prefix, as in a literal
    return int(text, radix)


def tof32(a: int) -> float:
    """The double keeps a trace of the dropped bits, so that narrowing it rounds only once."""
    dropped = max(0, a.bit_length() - sys.float_info.mant_dig + 1)
    return math.ldexp(a >> dropped | (lowbits(a, dropped) != 0), dropped)


UNBOUNDED: Operations = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "sqr": lambda a: a * a,
    "neg": operator.neg,
    "abs": abs,
    "cmp": lambda a, b: (a > b) - (a < b),
    "div": lambda a, b: divrem(a, b)[0],
    "rem": lambda a, b: divrem(a, b)[1],
    "divrem": divrem,
    "divfloor": divmod,
    "divfloor@apart": lambda a, b: (a // b, a % b),
    "divceil": divceil,
    "diveuclid": lambda a, b: divmod(a, b) if b > 0 else divceil(a, b),
    "divexact": operator.floordiv,
    "shl": operator.lshift,
    "shr": operator.rshift,
    "shrx": lambda a, n: (a >> n, lowbits(a, n) != 0),
    "and": operator.and_,
    "or": operator.or_,
    "xor": operator.xor,
    "not": operator.invert,
    "bits": int.bit_length,
    "ctz": ctz,
    "cto": lambda a: ctz(~a),
    "popcount": lambda a: f"{a:b}".count("1"),
    "bit": lambda a, n: a >> n & 1,
    "setbit": lambda a, n, flag: a if a >> n & 1 == flag else a ^ (1 << n),
    "lowbits": lowbits,
    "narrow": lambda a, width, signed: a if fits(a, width, signed) else None,
    "pow": pow,
    "bigpow": pow,
    "negmod": lambda a, m: -a % m,
    "addmod": lambda a, b, m: (a + b) % m,
    "submod": lambda a, b, m: (a - b) % m,
    "mulmod": lambda a, b, m: a * b % m,
    "powmod": pow,
    "invmod": invmod,
    "gcd": math.gcd,
    "lcm": lambda a, b: abs(a * b) // math.gcd(a, b) if a and b else 0,
    "xgcd": xgcd,
    "sqrt": math.isqrt,
    "sqrtrem": sqrtrem,
    "root": root,
    "oddroot": lambda a, n: -root(-a, n) if a < 0 and n % 2 else root(a, n),
    "ilog": ilog,
    "jacobi": jacobi,
    "sqrtmod": sqrtmod,
    "isprime": isprime,
    "todec": str,
    "fromdec": int,
    "toradix": toradix,
    "fromradix": fromradix,
    "format": format,
    "tobytes": lambda a: a.to_bytes(a.bit_length() // 8 + 1, "big", signed=True),
    "frombytes": lambda data: int.from_bytes(data, "big", signed=True),
    "toubytes": lambda a: a.to_bytes(max(1, (a.bit_length() + 7) // 8), "big"),
    "fromubytes": lambda data: int.from_bytes(data, "big"),
    "tof64": float,
    "tof32": tof32,
    "fromf64": int,
}


def fixed_width(width: int, signed: bool) -> Operations:
    modulus = 1 << width

    def wrap(a: int) -> int:
        residue = a % modulus
        return residue if fits(residue, width, signed) else residue - modulus

    def flagged(exact: int) -> tuple[int, bool]:
        return wrap(exact), not fits(exact, width, signed)

    def wpow(a: int, n: int) -> tuple[int, bool]:
        # The exact power may be too long to compute, but then it surely does not fit.
        if abs(a) >= 2 and (a.bit_length() - 1) * n > width:
            return wrap(pow(a, n, modulus)), True
        return flagged(a**n)

    def rotl(a: int, n: int) -> int:
        a, n = a % modulus, n % width
        return wrap(a << n | a >> (width - n))

    return {
        "wadd": lambda a, b: flagged(a + b),
        "wsub": lambda a, b: flagged(a - b),
        "wmul": lambda a, b: flagged(a * b),
        "wneg": lambda a: flagged(-a),
        "wpow": wpow,
        "wshl": lambda a, n: flagged(a << n),
        "mulwide": operator.mul,
        "rotl": rotl,
        "rotr": lambda a, n: rotl(a, -n),
    }


def within_range(width: int | None, signed: bool) -> Operations:
    """The calls that are asked for results which the declared type cannot hold."""

    def checked(call: Callable[..., int]) -> Callable[..., int | None]:
        def result(*operands: Any) -> int | None:
            a = call(*operands)
            return a if (fits(a, width, signed) if width else signed or a >= 0) else None

        return result

    names = ["fromdec", "fromradix", "frombytes", "fromubytes"] + ([] if signed else ["sub"])
    return {name: checked(UNBOUNDED[name]) for name in names}


def from_arguments() -> dict[str, Any]:
    """What `serve` takes, for the type that the command line declares."""
    parser = argparse.ArgumentParser(description="Python's int as an outside program.")
    parser.add_argument("--bits", type=int, metavar="W", help="declare a fixed width")
    parser.add_argument("--unsigned", action="store_true", help="declare no negative values")
    options = parser.parse_args()
    width, signed = options.bits, not options.unsigned
    if width is not None and width < 1:
        parser.error("--bits must be at least 1")
    wrapping = fixed_width(width, signed) if width else {}
    return {
        "name": f"{platform.python_implementation()} {platform.python_version()}",
        "kind": int,
        "operations": {**UNBOUNDED, **within_range(width, signed), **wrapping},
        "bits": width,
        "signed": signed,
        "limb": f"2^{sys.int_info.bits_per_digit}",
        "rounding": "nearest",
        "rounding_f32": "nearest",
    }


if __name__ == "__main__":
    serve(**from_arguments())
