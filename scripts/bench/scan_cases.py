"""Times `pellcheck scan` as a whole process, with its start-up and its checks, beside a peer.

The peer is a scalar scanner in C that is not part of this project, or else PARI's `bnfinit`. Each
set of vector instructions is also timed beside an earlier commit's.
"""

import json
import os
import re
import shutil
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import processes

ROUNDS = 5
VECTORS = ["AVX-512", "AVX2", "Neon"]
# A long run has longer blocks, and so a smaller share of checks: the projection errs upwards.
COST_WINDOW = 3 * 10**7
COST_WINDOWS = 10
OPEN_RANGES = [("mordell", 39028039587479), ("aac", 331914313984493)]


@dataclass(frozen=True)
class Window:
    name: str
    kind: str
    start: int
    width: int


WINDOWS = [
    Window("all near 10^12", "all", 10**12, 4 * 10**6),
    Window("primes 3 mod 4 near 3·10^13", "mordell", 3 * 10**13, 10**8),
    Window("primes 1 mod 4 near 3·10^14", "aac", 3 * 10**14, 10**8),
]


@dataclass(frozen=True)
class Peer:
    name: str
    program: Path | None


@dataclass(frozen=True)
class Case:
    """Medians. The times are for each d, on one core."""

    seconds: float
    peer_seconds: float
    two_cores: float


def choose_peer(source: Path, scratch: Path) -> Peer:
    if not source.exists():
        return Peer("PARI's `bnfinit`", None)
    program = scratch / "baseline"
    subprocess.run(["cc", "-O3", "-march=native", source, "-lm", "-o", program], check=True)
    return Peer("Baseline", program)


def _on_cores(cores: int, command: list[str], text: str = "") -> tuple[str, float]:
    chosen = ",".join(map(str, sorted(os.sched_getaffinity(0))[:cores]))
    start = time.perf_counter()
    done = subprocess.run(
        ["taskset", "-c", chosen, *command], input=text, capture_output=True, text=True, check=True
    )
    return done.stdout, time.perf_counter() - start


def _scan(program: list[str], window: Window, cores: int) -> tuple[int, float]:
    ends = [str(window.start), str(window.start + window.width)]
    options = ["--kind", window.kind, "--threads", str(cores), "--format", "json"]
    report, seconds = _on_cores(cores, [*program, *ends, *options])
    return json.loads(report)["tested"], seconds


def _peer_seconds(peer: Peer, window: Window) -> float:
    """By the peer's own clock, on the start of the window."""
    if peer.program:
        ends = [str(window.start), str(window.start + window.width // 10)]
        report, _ = _on_cores(1, [str(peer.program), window.kind, *ends])
    else:
        residue = 3 if window.kind == "mordell" else 1
        member = "issquarefree(d)" if window.kind == "all" else f"d % 4 == {residue} && isprime(d)"
        script = (
            f"d = {window.start}; gettime();"
            f"for(i = 1, 40, until({member}, d++); bnfunits(bnfinit(x^2 - d, 1)));"
            'print(25 * gettime(), " us each")\n'
        )
        report, _ = _on_cores(1, ["gp", "-q", "-f", "-s", "256M"], script)
    found = re.search(r"([\d.]+) us each", report)
    if not found:
        raise RuntimeError(f"{peer.name} gave no time: {report}")
    return float(found[1]) / 1e6


def measure(program: list[str], window: Window, peer: Peer) -> Case:
    """The runs take turns, so that a change in the machine's pace meets all alike."""
    ours, theirs, gains = [], [], []
    for _ in range(ROUNDS):
        tested, seconds = _scan(program, window, 1)
        ours.append(seconds / tested)
        gains.append(seconds / _scan(program, window, 2)[1])
        theirs.append(_peer_seconds(peer, window))
    return Case(*map(statistics.median, (ours, theirs, gains)))


def vector_sets(program: list[str]) -> list[str]:
    """Those that this processor has."""
    command = [*program, "2", "3", "--vectors"]
    runs = {
        name: subprocess.run([*command, name], capture_output=True, check=False) for name in VECTORS
    }
    return [name for name, run in runs.items() if run.returncode == 0]


def build_earlier(root: Path, commit: str, vectors: str) -> Path:
    """That commit's program, held to these instructions, for which it may have no option."""
    folder = root / "target" / "bench-earlier"
    source, kept = folder / "source", folder / f"pellcheck-{commit}-{vectors}"
    if kept.exists():
        return kept
    shutil.rmtree(source, ignore_errors=True)
    source.mkdir(parents=True)
    archive = subprocess.run(["git", "archive", commit], cwd=root, capture_output=True, check=True)
    subprocess.run(["tar", "-xm"], cwd=source, input=archive.stdout, check=True)
    if vectors == "AVX2":
        [file] = source.glob("src/**/tuned/mod.rs")
        file.write_text(file.read_text().replace("as_avx512()", "as_avx512().filter(|_| false)"))
    build = ["cargo", "build", "--release", "--locked", "--target-dir", str(folder)]
    subprocess.run(build, cwd=source, check=True)
    return (folder / "release" / "pellcheck").rename(kept)


def beside(programs: list[list[str]], window: Window, vectors: str) -> tuple[float, float]:
    """The first program's median time for each d, and the median of its gains on the second."""
    ends = [str(window.start), str(window.start + window.width)]
    options = ["--kind", window.kind, "--threads", "1"]
    times, gains = [], []
    for _ in range(ROUNDS):
        (report, ours), (other, theirs) = (_on_cores(1, [*p, *ends, *options]) for p in programs)
        # The same count and digest, on the path that is being timed.
        results = [re.findall(rf"([\d,]+) (tested.*|on .*{vectors})", r) for r in (report, other)]
        if any(len(result) != 2 or result[0] != results[0][0] for result in results):
            raise RuntimeError(f"the two runs are not alike:\n{report}\n{other}")
        times.append(ours / int(results[0][0][0].replace(",", "")))
        gains.append(theirs / ours)
    return statistics.median(times), statistics.median(gains)


def peak_at_the_limit(program: list[str]) -> int:
    """The sieve's primes and the baby steps both grow with d, and nothing grows with the width."""
    return processes.peak_bytes([*program, "2e16-1e6", "2e16", "--values", "--threads", "2"])


def cost_below(program: list[str], kind: str, end: int) -> tuple[float, float]:
    """The count and the core-seconds up to `end`, from windows amid equal parts of the range."""
    starts = [end * (2 * part + 1) // (2 * COST_WINDOWS) for part in range(COST_WINDOWS)]
    scans = [_scan(program, Window("", kind, start, COST_WINDOW), 1) for start in starts]
    scale = end / (COST_WINDOW * COST_WINDOWS)
    return scale * sum(tested for tested, _ in scans), scale * sum(time for _, time in scans)
