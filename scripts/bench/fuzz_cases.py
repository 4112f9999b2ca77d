"""Runs a second of fuzz targets in C++ and in Rust, on short operands and with no sanitizer."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.append(str(ROOT / "fuzz"))
from fuzz_crate import INSTALLER, CargoFuzz  # noqa: E402

RUNS = 300_000
VARIABLES = {"PELLCHECK_OPS": "add,sub,mul,sqr,divrem,gcd,shl,xor", "PELLCHECK_MAX_LIMBS": "4"}


def boost(scratch: Path) -> Path:
    """It is all in headers, so the library is instrumented with its adapter."""
    subprocess.run([INSTALLER, "clang", "libboost-dev"], check=True)
    sources = [str(ROOT / "adapters" / "c" / name) for name in ("boost.cpp", "serve.c")]
    flags = ["-O2", "-fsanitize=fuzzer", "-o", str(scratch / "boost"), "-x", "c++"]
    subprocess.run(["clang++", *flags, *sources], check=True)
    return scratch / "boost"


def targets(scratch: Path) -> Iterator[tuple[str, Path]]:
    yield "Boost's `cpp_int`, in C++", boost(scratch)
    crate, names = CargoFuzz(ROOT / "fuzz", "none"), ["num_bigint", "ibig"]
    crate.names(names)
    for name, program in crate.build(names).items():
        yield f"`{name}`, in Rust", program


def runs_a_second(target: Path, pellcheck: str, scratch: Path) -> float:
    command = [str(target), f"-runs={RUNS}", "-seed=1", "-max_len=1024", "-len_control=0"]
    variables = {**os.environ, **VARIABLES, "PELLCHECK": pellcheck}
    start = time.perf_counter()
    done = subprocess.run(command, cwd=scratch, env=variables, capture_output=True, text=True)
    if done.returncode != 0:
        raise RuntimeError(f"{target} exited {done.returncode}:\n{done.stderr[-4000:]}")
    return RUNS / (time.perf_counter() - start)
