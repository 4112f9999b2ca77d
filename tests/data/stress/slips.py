#!/usr/bin/env python3
"""A right library behind an adapter with the one slip that its argument names."""

import json
import operator
import sys

CALLS = {"add": operator.add, "sub": operator.sub, "mul": operator.mul, "bits": int.bit_length}
mode = sys.argv[1]


def written(op, n):
    if mode == "decimal" or (mode == "decimal-count" and op == "bits"):
        return str(n)
    if mode == "cut-prefix":
        return hex(n)[2:]
    if mode == "long-suffix" and n > 2**64:
        return f"{n:x}L"
    return format(n, {"upper": "X", "prefix": "#x", "plus": "+x"}.get(mode, "x"))


def answer(op, words):
    if op == "hello":
        return "pellcheck/2 mylib 1.0" if mode == "token-first" else "mylib 1.0 pellcheck/2"
    if op == "describe":
        lacking = ["gcd"] if mode in ("silent", "unknown", "error") else []
        line = json.dumps({"operations": [*CALLS, *lacking], "max_bits": 256})
        return line + "\nWarning: locale not set" * (mode == "warning")
    if op not in CALLS:
        return {"unknown": "what?", "error": f"error unknown operation {op}"}.get(mode)
    base = 10 if mode == "reads-decimal" else 16
    return written(op, CALLS[op](*(int(word, base) for word in words)))


if mode == "banner":
    print("Welcome to MyLib", flush=True)
held = ""
for count, line in enumerate(sys.stdin):
    op, *words = line.split()
    if count == 700 and mode in ("late-log", "late-number"):
        print("[gc] 12 ms" if mode == "late-log" else "12", flush=True)
    if (reply := answer(op, words)) is not None:
        end = "\n\n" if mode == "blank" and count > 1 else "\n"
        held += reply + end
        if mode != "unflushed" or count < 2:
            print(held, end="", flush=True)
            held = ""
print(held, end="")
