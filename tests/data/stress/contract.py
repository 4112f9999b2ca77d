"""A program of version 3 that is written from the manual alone, with the faults that its arguments name."""

import json
import os
import re
import struct
import sys
import time
from urllib.parse import quote, unquote

faults = sys.argv[1:]
constants = {"one": 1}


class Stale(int):
    """A result that prints well, and is one too large when it is used again."""


def read(text, radix=10):
    if "octal" in faults and re.fullmatch("0[0-7]+", text):
        radix = 8
    if "underscore" in faults:
        text = text.partition("_")[0]
    if "empty" in faults and not text.strip():
        return 0
    if not 2 <= radix <= 36:
        raise ValueError(radix)
    return int(text, radix)


def div(a, b):
    if b == 0 and "hang" in faults:
        time.sleep(100)
    if b == 0 and "crash" in faults:
        os._exit(8)
    if b == 0 and "nan" in faults:
        return "NaN"
    quotient = abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
    return Stale(quotient) if "stale" in faults and quotient > 9 else quotient


def neg(a):
    if a == 4 and "constant" in faults:
        constants["one"] = 2
    return -a


def tof64(a):
    excess = max(0, a.bit_length() - 54) if "rounding" in faults else 0
    return struct.pack(">d", (abs(a) >> excess << excess) * (-1 if a < 0 else 1)).hex()


def lowbits(a, n):
    return "" if "blank" in faults and n == 0 else a % (1 << n) + ("blank" in faults and a > 2**900)


CALLS = {
    "add": lambda a, b: a + b + isinstance(a, Stale),
    "div": div,
    "div@checked": lambda a, b: div(a, b) if b or "throws" in faults else None,
    "neg": neg,
    "not": lambda a: -a - constants["one"],
    "lowbits": lowbits,
    "fromdec": read,
    "fromradix": read,
    "tof64": tof64,
    "format": lambda a, spec: "=" + quote(format(a, spec), safe=""),
}
DESCRIPTION = {
    "operations": [name for name in CALLS if "@" not in name],
    "forms": {"div": ["checked"]},
    "checked": ["div@checked"],
    "rounding": "nearest",
    "float_overflow": True,
}


def answer(call, words, previous):
    if any(word[0] == "$" for word in words) and "no-dollar" not in faults:
        if "stateless" in faults or not isinstance(previous, int):
            return "unsupported"
    operands = []
    for place, word in enumerate(words):
        if word == "$1" and "no-dollar" not in faults:
            operands.append(previous)
        elif word[0] == "=" and "no-decoding" not in faults:
            operands.append(unquote(word[1:]))
        else:
            operands.append(word if call.startswith("from") and place == 0 else int(word, 16))
    if "only-hex" in faults and call == "fromradix" and operands[1] != 16:
        return "unsupported"
    return CALLS[call](*operands)


if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)
result = None
for line in sys.stdin:
    call, *words = line.split()
    try:
        if call == "hello":
            result = "mylib 1.0 pellcheck/3"
        elif call == "describe":
            result = json.dumps(DESCRIPTION)
        else:
            result = answer(call, words, result)
    except (ArithmeticError, ValueError, struct.error) as error:
        result = f"error {type(error).__name__}"
    print(
        "none" if result is None else result if isinstance(result, str) else f"{result:x}",
        flush=True,
    )
