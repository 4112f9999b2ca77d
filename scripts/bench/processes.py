"""Times whole processes."""

import statistics
import subprocess
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Measurement:
    seconds: float
    peak_bytes: int


def _run(command: list[str], code: int) -> str:
    """The standard error of a run that ended as it should: a quick failure is no result."""
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False
    )
    if done.returncode != code:
        raise RuntimeError(f"{command} exited {done.returncode}, not {code}:\n{done.stderr}")
    return done.stderr


def peak_bytes(command: list[str], code: int = 0) -> int:
    """Through GNU time, since a child of this process would report at least our own size."""
    return 1024 * int(_run(["time", "-f", "%M", *command], code).split()[-1])


def seconds(command: list[str], code: int = 0) -> float:
    start = time.perf_counter()
    _run(command, code)
    return time.perf_counter() - start


def measure(command: list[str], code: int = 0) -> Measurement:
    """The median of 3 to 101 runs, as many as fit in three seconds, after one for the memory."""
    peak = peak_bytes(command, code)
    times: list[float] = []
    while len(times) < 3 or (len(times) < 101 and sum(times) < 3):
        times.append(seconds(command, code))
    return Measurement(statistics.median(times), peak)
