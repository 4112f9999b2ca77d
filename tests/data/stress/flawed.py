#!/usr/bin/env python3
"""Python's adapter as a program of version 2, with the flaws that its first argument names. The
other arguments are the adapter's."""

import json
import math
import os
import sys
import time
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "adapters"))
import pellcheck  # noqa: E402
import python_int  # noqa: E402

modes = sys.argv.pop(1).split(",")
LATER_OPERATIONS = "div", "rem", "sqrt", "negmod", "bigpow", "format", "tof32"
WORD = 2**64
# The subtle flaws are for this signed width.
WIDTH = 131
LEAST = -(2 ** (WIDTH - 1))


def limbs(n):
    return (abs(n).bit_length() + 63) // 64


def flip(result):
    return result[0], not result[1]


def fermat(n):
    small = n > 1000 and all(n % p for p in range(2, 1000))
    return pow(2, n - 1, n) == 1 if small else python_int.isprime(n)


def without_inner_zeros(text):
    return text.replace("0" * 12, "0" * 11, 1)


# For each operation: when it goes wrong, and what it then makes of the right result.
SUBTLE = {
    "wadd": (lambda a, b: a + b == LEAST, flip),
    "wsub": (lambda a, b: b == LEAST and a < 0, flip),
    "wmul": (lambda a, b: a * b == LEAST and min(abs(a), abs(b)) > 1, flip),
    "wneg": (lambda a: a == LEAST, flip),
    "wpow": (lambda a, n: a % 2 == 0 and a != 0 and n >= WIDTH, flip),
    "wshl": (lambda a, n: n > 0 and a << n == -LEAST, flip),
    "mulwide": (lambda a, b: a == b == LEAST, lambda r: -r),
    "rotl": (lambda a, n: n == 128 and a > WORD, lambda r: r ^ 1),
    "rotr": (lambda a, n: n > WIDTH and a > WORD, lambda r: r ^ 1),
    "neg": (lambda a: a == -(2**63), lambda r: -r),
    "abs": (lambda a: a == -(2**127), lambda r: -r),
    "shrx": (lambda a, n: n > 64 and a % WORD == 0 and a % 2**n != 0, flip),
    "not": (lambda a: a == WORD - 1, lambda r: 0),
    "ctz": (lambda a: a % WORD**2 == 0, lambda r: r - 64),
    "cto": (lambda a: a == WORD**2 - 1, lambda r: r - 1),
    "popcount": (lambda a: a >> 64 == WORD - 1, lambda r: r - 64),
    "bit": (lambda a, n: a < 0 and a % WORD == 0 and n == python_int.ctz(a), lambda r: 0),
    "setbit": (
        lambda a, n, flag: a < 0 and n >= 64 and a % 2**n == 0 and not flag,
        lambda r: r + 1,
    ),
    "lowbits": (lambda a, n: n == 64 and a > WORD, lambda r: r + WORD),
    "divceil": (lambda a, b: b > WORD and a > b and a % b == 1, lambda r: (r[0] - 1, 1)),
    "diveuclid": (lambda a, b: a < b < -WORD and a % b == 0, lambda r: (r[0] + 1, r[1])),
    "divexact": (lambda a, b: b % WORD == 0 and abs(a) > abs(b), lambda r: r + 1),
    "addmod": (lambda a, b, m: m > WORD and a + b == m and a > 0 < b, lambda r: r + 1),
    "submod": (lambda a, b, m: m > WORD and b - a == 1 and a > WORD, lambda r: r - 1),
    "oddroot": (
        lambda a, n: a < -WORD and n > 1 and python_int.root(-a, n) ** n == -a,
        lambda r: r + 1,
    ),
    "ilog": (lambda a, b: int(math.log(a, b)) > python_int.ilog(a, b), lambda r: r + 1),
    "jacobi": (lambda a, n: a % WORD == 0 and n % 8 == 3 and n > WORD, lambda r: -r),
    "sqrtmod": (lambda a, p: p % 2**16 == 1, lambda r: None),
    "isprime": (lambda n: fermat(n), lambda r: True),
    "toradix": (lambda a, radix: radix == 32, without_inner_zeros),
    "fromradix": (lambda text, radix: radix == 8 and len(text) > 21, lambda r: r & ~(2**63)),
    "narrow": (lambda a, w, signed: signed and a == -(2 ** (w - 1)), lambda r: None),
    "tobytes": (
        lambda a: a > WORD and a & (a - 1) == 0 and a.bit_length() % 8 == 0,
        lambda r: r[1:],
    ),
    "frombytes": (lambda data: data.startswith(b"\xff" * 8), abs),
    "toubytes": (lambda a: a > WORD and a % WORD == 0, lambda r: r[:-1]),
    "fromubytes": (lambda data: data.startswith(bytes(7)) and len(data) > 8, lambda r: r + 1),
    "tof64": (lambda a: a > WORD and a & (a + 1) == 0, lambda r: r / 2),
    "fromf64": (lambda x: -1 < x <= -0.5, lambda r: -1),
}


def spoil(operations, name, when, change):
    right = operations[name]
    operations[name] = lambda *x: change(right(*x)) if when(*x) else right(*x)


def plant(operations):
    if "subtle" in modes:
        for name, flaw in SUBTLE.items():
            spoil(operations, name, *flaw)
    if "short-square" in modes:
        spoil(operations, "sqr", lambda a: a % WORD == WORD - 1, lambda r: r + 1)
    if "narrow-square" in modes:
        spoil(operations, "sqr", lambda a: 5 <= limbs(a) <= 8, lambda r: r + 1)
    if "long-square" in modes:
        spoil(operations, "sqr", lambda a: limbs(a) > 300, lambda r: r + 1)
    if "dense-product" in modes:
        # It strikes at every length, and hardly any edit of the operands keeps it.
        spoil(operations, "mul", lambda a, b: (a + 3 * b) % 211 == 100, lambda r: r + 1)
    if "form" in modes:
        spoil(operations, "divfloor@apart", lambda a, b: a < 0 < b, lambda r: (r[0] + 1, r[1]))
    if "slow-and-long" in modes:
        spoil(operations, "gcd", lambda a, b: time.sleep(limbs(a) ** 2 / 1e4), None)
    if "brittle" in modes:
        for name in "sub", "and", "or", "xor":
            spoil(operations, name, lambda a, b: a > 3 and os._exit(9), None)
    if "leak" in modes:
        spoil(operations, "lcm", lambda a, b: leaks.append(a), None)


def tof64(a):
    try:
        return float(a)
    except OverflowError:  # version 2 has no refusals
        return "unsupported"


def answer(request):
    if request.startswith("hello"):
        return f"{adapter.name} pellcheck/2"
    if request.startswith("describe"):
        return json.dumps({k: v for k, v in adapter.describe().items() if "rounding" not in k})
    line = adapter.answer(request)
    if "hexadecimal" in modes and not request.startswith("to"):
        return " ".join(word[1:] if len(word) == 85 else word for word in line.split())
    return line


leaks = []
library = python_int.from_arguments()
for name in LATER_OPERATIONS:
    del library["operations"][name]
library["operations"]["tof64"] = tof64
plant(library["operations"])
adapter = pellcheck.Adapter(**library)
if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)
for request in sys.stdin:
    sys.stdout.write(answer(request) + "\n")
    sys.stdout.flush()
sys.exit("leaked in lcm" if leaks else 0)
