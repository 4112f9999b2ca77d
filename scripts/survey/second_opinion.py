"""Checks what the tester expected in a finding against adapters/python_int.py."""

import math
import re
import struct
import subprocess
import sys
from enum import Enum
from typing import Any
from urllib.parse import quote, unquote

from subjects import ADAPTERS

SECONDS_ALLOWED = 120
FLOATS = {"tof64": struct.Struct(">d"), "tof32": struct.Struct(">f")}


class Opinion(Enum):
    AGREES = "Python agrees"
    DISAGREES = "PYTHON DISAGREES"
    NONE = "not checked"


def ask_python(finding: dict[str, Any], requests: list[str]) -> list[str] | None:
    """One answer for each request, or None if they take too long."""
    command = [sys.executable, str(ADAPTERS / "python_int.py")]
    if finding.get("bits"):
        command += ["--bits", str(finding["bits"])]
    if finding.get("signed") is False:
        command.append("--unsigned")
    lines = "".join(f"{request}\n" for request in requests)
    try:
        answers = subprocess.check_output(command, input=lines, text=True, timeout=SECONDS_ALLOWED)
    except subprocess.TimeoutExpired:
        return None
    return answers.splitlines()


def in_plain_form(request: str) -> str:
    call, *operands = request.split()
    return " ".join([call.partition("@")[0], *operands])


def without_ornaments(request: str) -> str:
    """Drops what a person reads past in a text, and Python may refuse."""
    call, text, *rest = request.split()
    bare = re.sub(r"\.0*$", "", re.sub(r"[\s_]", "", unquote(text.removeprefix("="))))
    return " ".join([call, "=" + quote(bare), *rest])


def numbers(words: list[str]) -> list[int]:
    return [int(word, 16) for word in words]


def neighbours(a: int, nearest: int, kind: struct.Struct) -> list[int]:
    """The bits of the floats on both sides of a, given those of the nearest."""
    (x,) = kind.unpack(nearest.to_bytes(kind.size, "big"))
    # The bits of floats of one sign count upward with the magnitude.
    toward_zero = nearest - (abs(x) > abs(a))
    return [toward_zero, toward_zero + (x != a)]


def is_right(request: list[str], pythons: str, line: str) -> bool:
    """Some operations have several right answers, so lines cannot just be compared."""
    operation, *operands = request
    if operation in ("todec", "toradix") or "none" in (line, pythons):
        return line == pythons
    if operation == "format":
        return unquote(line).replace("0X", "0x") == unquote(pythons).replace("0X", "0x")
    if operation in FLOATS:
        return int(line, 16) in neighbours(
            int(operands[0], 16), int(pythons, 16), FLOATS[operation]
        )
    if operation in ("tobytes", "toubytes"):
        value = int.from_bytes(bytes.fromhex(line), "big", signed=operation == "tobytes")
        return [value] == numbers(operands)
    given, known = numbers(line.split()), numbers(pythons.split())
    if operation == "xgcd":
        (a, b), (g, x, y) = numbers(operands), given
        return g == known[0] == a * x + b * y
    if operation == "sqrtmod":
        return given in (known, [-known[0] % numbers(operands)[1]])
    return given == known


def is_right_in_field(finding: dict[str, Any], line: str) -> bool:
    """Follows the requests in Python's own integers. Only the last may be of other than residues."""
    m, result = int(finding["modulus"], 16), 0
    for request in [*finding.get("earlier", []), finding["request"]]:
        name, *words = in_plain_form(request).split()
        radix = 10 if name == "fromdec" else 16
        a, b, *_ = *(result if word == "$1" else int(word, radix) for word in words), 0
        if name == "inv":
            result = pow(a, -1, m) if math.gcd(a, m) == 1 else m
        elif name in ("pow", "bigpow"):
            result = pow(a, b, m)
        else:
            exact = {"add": a + b, "sub": a - b, "mul": a * b, "sqr": a * a, "neg": -a, "reduce": a}
            result = exact[name] % m if name in exact else a
    if name == "sqrt" and line == "none":
        return pow(a, m // 2, m) == m - 1
    if name == "sqrt":
        return int(line, 16) < m and int(line, 16) ** 2 % m == a
    return result >= m if line == "none" else int(line, 10 if name == "todec" else 16) == result < m


def second_opinion(finding: dict[str, Any]) -> Opinion:
    # A bad exit status, for one, belongs to no request.
    if not finding.get("request") or not finding.get("expected"):
        return Opinion.NONE
    if finding.get("modulus"):
        try:
            is_wrong = finding["symptom"] not in ("wrong", "accepted")
            is_wrong = is_wrong or not is_right_in_field(finding, finding["answer"])
            agrees = is_wrong and is_right_in_field(finding, finding["expected"])
        except ValueError:
            return Opinion.NONE
        return Opinion.AGREES if agrees else Opinion.DISAGREES
    requests = [in_plain_form(line) for line in [*finding.get("earlier", []), finding["request"]]]
    if finding.get("check") == "spelling":
        requests[-1] = without_ornaments(requests[-1])
    answers = ask_python(finding, requests)
    if not answers:
        return Opinion.NONE
    pythons = answers[-1]
    before = answers[-2].split() if len(answers) > 1 else []
    results = {f"${position}": word for position, word in enumerate(before, 1)}
    request = [results.get(word, word) for word in requests[-1].split()]
    # To Python a radix of 0 means that a prefix names it, so its adapter declines that.
    if pythons.startswith("error") or request[::2] == ["fromradix", "0"]:
        # It may refuse a spelling that another library reads, which shows nothing.
        if finding["expected"] != "none":
            return Opinion.NONE
        pythons = "none"
    if pythons == "unsupported":
        return Opinion.NONE

    def passes(line: str | None) -> bool:
        try:
            return line is not None and is_right(request, pythons, line)
        except ValueError:
            return False

    answer = finding.get("answer")
    blamed_wrongly = finding["symptom"] in ("wrong", "accepted") and passes(answer)
    if blamed_wrongly and request[0] in FLOATS:
        # A finding does not say whether the library states its rounding.
        blamed_wrongly = int(str(answer), 16) == int(finding["expected"], 16)
    agrees = passes(finding["expected"]) and not blamed_wrongly
    return Opinion.AGREES if agrees else Opinion.DISAGREES
