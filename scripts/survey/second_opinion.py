"""Checks what the tester expected in a finding against adapters/python_int.py."""

import math
import struct
import subprocess
import sys
from enum import Enum
from typing import Any

from subjects import ADAPTERS

SECONDS_ALLOWED = 120


class Opinion(Enum):
    AGREES = "Python agrees"
    DISAGREES = "PYTHON DISAGREES"
    NONE = "not checked"


def ask_python(finding: dict[str, Any], request: str) -> str | None:
    command = [sys.executable, str(ADAPTERS / "python_int.py")]
    if finding.get("bits"):
        command += ["--bits", str(finding["bits"])]
    if finding.get("signed") is False:
        command.append("--unsigned")
    try:
        answer = subprocess.check_output(
            command, input=request + "\n", text=True, timeout=SECONDS_ALLOWED
        ).strip()
    except subprocess.TimeoutExpired:
        return None
    return None if answer == "unsupported" or answer.startswith("error") else answer


def numbers(words: list[str]) -> list[int]:
    return [int(word, 16) for word in words]


def is_right(operation: str, operands: list[str], pythons: str, line: str) -> bool:
    """Some operations have several right answers, so lines cannot just be compared."""
    if line == pythons:
        return True
    if operation in ("todec", "toradix") or "none" in (line, pythons):
        return False
    if operation in ("tobytes", "toubytes"):
        value = int.from_bytes(bytes.fromhex(line), "big", signed=operation == "tobytes")
        return [value] == numbers(operands)
    given, known = numbers(line.split()), numbers(pythons.split())
    if operation == "xgcd":
        (a, b), (g, x, y) = numbers(operands), given
        return g == known[0] == a * x + b * y
    if operation == "sqrtmod":
        return given in (known, [-known[0] % numbers(operands)[1]])
    if operation == "tof64":
        x = struct.unpack(">d", bytes.fromhex(line.zfill(16)))[0]
        return math.nextafter(x, -math.inf) < numbers(operands)[0] < math.nextafter(x, math.inf)
    return given == known


def second_opinion(finding: dict[str, Any]) -> Opinion:
    # A bad exit status, for one, belongs to no request.
    if not finding.get("request") or not finding.get("expected"):
        return Opinion.NONE
    call, *operands = finding["request"].split()
    operation = call.partition("@")[0]
    pythons = ask_python(finding, " ".join([operation, *operands]))
    if pythons is None:
        return Opinion.NONE

    def passes(line: str | None) -> bool:
        try:
            return line is not None and is_right(operation, operands, pythons, line)
        except ValueError:
            return False

    blamed_wrongly = finding["symptom"] == "wrong" and passes(finding.get("answer"))
    agrees = passes(finding["expected"]) and not blamed_wrongly
    return Opinion.AGREES if agrees else Opinion.DISAGREES
