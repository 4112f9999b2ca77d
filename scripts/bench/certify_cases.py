"""Times `pellcheck certify` beside PARI's `bnfunits(bnfinit(x^2-D,1))`, on the same primes.

pellcheck is timed as a whole process, with its start-up and its verification on every backend.
PARI is timed on that one call, in a process that is already running and warm.

The interpreter needs `pip install passagemath-pari`, which brings PARI 2.17.
"""

from __future__ import annotations

import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import processes

# For each power of ten, how many times as fast as PARI `certify` must be.
TARGETS = {14: 3.0, 18: 3.0, 24: 3.0, 30: 1.0}
MEMORY_TARGET = 10**9
PRIMES_PER_SIZE = 9

# Runs apart, so that PARI's large stack does not slow the start of the other processes.
PARI_SERVER = """
import sys, cypari2
pari = cypari2.Pari(size=2**28, sizemax=2**32)
pari("bnfunits(bnfinit(x^2-1000003,1))")
for line in sys.stdin:
    print(pari(line), flush=True)
"""


@dataclass(frozen=True)
class Case:
    """The medians over the first primes above 10**exponent."""

    exponent: int
    primes: int
    seconds: float
    pari_seconds: float
    pari_version: str
    peak_bytes: int

    @property
    def speedup(self) -> float:
        return self.pari_seconds / self.seconds

    @property
    def target(self) -> float:
        return TARGETS[self.exponent]

    @property
    def met(self) -> bool:
        return self.speedup >= self.target and self.peak_bytes < MEMORY_TARGET


def _ask(pari: subprocess.Popen[str], expression: str) -> str:
    assert pari.stdin and pari.stdout
    print(expression, file=pari.stdin, flush=True)
    answer = pari.stdout.readline().strip()
    if not answer:
        raise RuntimeError(f"PARI did not evaluate {expression}; is passagemath-pari installed?")
    return answer


def _time_pari(pari: subprocess.Popen[str], d: int) -> float:
    start = time.perf_counter()
    _ask(pari, f"#bnfunits(bnfinit(x^2-{d},1))")
    return time.perf_counter() - start


def _measure_size(pellcheck: Path, pari: subprocess.Popen[str], exponent: int) -> Case:
    ours, theirs, peaks = [], [], []
    d = 10**exponent
    for _ in range(PRIMES_PER_SIZE):
        d = int(_ask(pari, f"nextprime({d + 1})"))
        command = [str(pellcheck), "certify", str(d)]
        peaks.append(processes.peak_bytes(command))
        ours.append(processes.seconds(command))
        theirs.append(_time_pari(pari, d))
    return Case(
        exponent=exponent,
        primes=PRIMES_PER_SIZE,
        seconds=statistics.median(ours),
        pari_seconds=statistics.median(theirs),
        pari_version=_ask(pari, 'strjoin(version()[1..3], ".")'),
        peak_bytes=max(peaks),
    )


def measure(pellcheck: Path, python: str = sys.executable) -> list[Case]:
    """One case for each size, in about a minute. `python` is the interpreter that has PARI."""
    server = [python, "-c", PARI_SERVER]
    with subprocess.Popen(server, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as pari:
        return [_measure_size(pellcheck, pari, exponent) for exponent in TARGETS]
