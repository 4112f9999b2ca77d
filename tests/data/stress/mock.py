"""Python's adapter, changed by its arguments. With none it is right.

CALLS | WHEN | HOW   A fault of the library, such as `mul* | a < 0 | r + 1`. CALLS is a pattern,
                     a, b and c are the operands, and r is the right result.
line | WHEN | HOW    A fault in what is written: r is the line, and None leaves it out.
                     `op` is the request's first word, and `count` its number.
--OPTION             An option of the adapter.
STATEMENT            Anything else runs before the first request, such as `keep("add mul")`.

With MENDED in its environment it has no faults.
"""

import fnmatch
import math  # noqa: F401
import os
import random  # noqa: F401
import sys
from pathlib import Path
from time import sleep

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[3] / "adapters"))
import pellcheck  # noqa: E402
import python_int  # noqa: E402

WORD = 2**64
seen = set()


class Stale(int):
    """A result that prints well, and that a later call can tell from a fresh number."""


def limbs(n):
    return (abs(n).bit_length() + 63) // 64


def first(key):
    return key not in seen and not seen.add(key)


def crash(last_words=""):
    print(last_words, file=sys.stderr, flush=True)
    os._exit(9)


def hang():
    sleep(1000)


def decline():
    pellcheck.only(False)


def throw():
    raise RuntimeError("it failed")


def keep(names):
    calls.update({"mul@fast": calls["mul"], "div@checked": calls["div"]})
    for name in set(calls) - set(names.split()):
        del calls[name]


def spoiled(right, when, how):
    applies, result = (eval(f"lambda a, b=0, c=0, r=0: ({part})") for part in (when, how))
    needs_right = "r" in compile(how, "fault", "eval").co_names

    def call(*operands):
        if not applies(*operands):
            return right(*operands)
        return result(*operands, r=needs_right and right(*operands))

    return call


changes = [word for word in sys.argv[1:] if not word.startswith("--")]
sys.argv[1:] = [word for word in sys.argv[1:] if word.startswith("--")]
library = python_int.from_arguments()
calls, edits = library["operations"], []
for change in changes:
    pattern, *fault = change.split(" | ", 2)
    if not fault:
        exec(change)
    elif "MENDED" not in os.environ:
        edits += [[compile(part, "fault", "eval") for part in fault]] * (pattern == "line")
        calls.update({n: spoiled(calls[n], *fault) for n in fnmatch.filter(calls, pattern)})

adapter, output = pellcheck.Adapter(**library), open(1, "w", closefd=False)
sys.set_int_max_str_digits(0)
for count, request in enumerate(sys.stdin):  # noqa: B007
    op, r = request.split()[0], adapter.answer(request)
    for when, how in edits:
        r = eval(how) if eval(when) else r
    if r is not None:
        print(r, file=output, flush="held" not in seen)
output.flush()
sys.exit("memory was leaked" if "leak" in seen else 0)
