#!/usr/bin/env python3
"""Python's int as an outside library for pellcheck.

    pellcheck stress --external 'python3 adapters/python_int.py'

Python has no extended gcd and no n-th root, so those two are built from its
other operations. The protocol is described in docs/outside-libraries.md.
"""

import math
import operator
import platform
import sys
from collections.abc import Callable

Answer = int | str | tuple[int, ...]


def divrem(a: int, b: int) -> tuple[int, int]:
    q, r = divmod(a, b)
    return (q + 1, r - b) if r and q < 0 else (q, r)


def invmod(a: int, m: int) -> int | str:
    try:
        return pow(a, -1, m)
    except ValueError:
        return "none"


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
    if n == 1 or a.bit_length() <= n:
        return a if n == 1 else min(a, 1)
    dropped = a.bit_length() // (2 * n)
    x = (root(a >> (n * dropped), n) + 1) << dropped if dropped else 4
    while (lower := ((n - 1) * x + a // x ** (n - 1)) // n) < x:
        x = lower
    return x


OPERATIONS: dict[str, Callable[..., Answer]] = {
    "hello": lambda: f"{platform.python_implementation()} {platform.python_version()}",
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "sqr": lambda a: a * a,
    "cmp": lambda a, b: (a > b) - (a < b),
    "divrem": divrem,
    "divfloor": divmod,
    "shl": operator.lshift,
    "shr": operator.rshift,
    "and": operator.and_,
    "or": operator.or_,
    "xor": operator.xor,
    "bits": int.bit_length,
    "pow": pow,
    "mulmod": lambda a, b, m: a * b % m,
    "powmod": pow,
    "invmod": invmod,
    "gcd": math.gcd,
    "lcm": math.lcm,
    "xgcd": xgcd,
    "sqrtrem": sqrtrem,
    "root": root,
    "todec": str,
    "fromdec": lambda a: a,
}


def answer(request: str) -> str:
    name, *operands = request.split()
    if name not in OPERATIONS:
        return "unsupported"
    base = 10 if name == "fromdec" else 16
    result = OPERATIONS[name](*(int(operand, base) for operand in operands))
    if isinstance(result, str):
        return result
    numbers = result if isinstance(result, tuple) else (result,)
    return " ".join(f"{number:x}" for number in numbers)


def main() -> None:
    # By default Python refuses to convert more than 4,300 decimal digits.
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    for request in sys.stdin:
        try:
            line = answer(request)
        except Exception as error:  # noqa: BLE001 (any failure is the answer)
            line = f"error {error!r}"
        sys.stdout.write(line + "\n")
        sys.stdout.flush()


if __name__ == "__main__":
    main()
