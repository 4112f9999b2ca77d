"""mock.py FAULT: the library of mock.mjs on the Python loop. FAULT `mixed` is in int + Number."""

import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "adapters"))
from pellcheck import serve  # noqa: E402

fault = sys.argv[1]


class Number:
    def __init__(self, n, mark="none"):
        self.n, self.mark = n, mark

    def __int__(self):
        return self.n

    def __eq__(self, other):
        return self.n == other.n and not differ(self, other, "unnormalised")

    def __hash__(self):
        return hash(self.n + (self.mark == "hash"))

    def __add__(self, other):
        total = self.n + other.n
        mark = fault if total % 7 == 5 or (fault == "reused" and total % 2 == 0) else "none"
        other.n += mark == "changed"
        return Number(total + (self.mark == "reused"), mark)

    def __radd__(self, other):
        total = other + self.n
        return Number(total + (fault == "mixed" and total % 7 == 5))


def differ(a, b, mark):
    return (a.mark == mark) != (b.mark == mark)


def write(a):
    return "" if a.mark == "blank" else f"{a.n:x}"


def assign(a, b):
    a.n += b.n
    return a


def divide(a, b):
    if fault == "accepted" and b.n == 0:
        return Number(0)
    return Number(abs(a.n) // abs(b.n) * (1 if (a.n < 0) == (b.n < 0) else -1))


CALLS = {
    "add": lambda a, b: a + b,
    "add@assign": assign,
    "cmp": lambda a, b: (a.n > b.n) - (a.n < b.n) or differ(a, b, "order"),
    "div": divide,
}
serve("mock 1.0", Number, CALLS, max_bits=60, write=write)
