"""Runs Cargo, and runs programs that a fault may send into a loop or out of memory."""

import json
import os
import re
import resource
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ADDRESS_SPACE = 3 << 30


class MeasurementError(Exception):
    pass


@dataclass(frozen=True)
class Run:
    # Negative for a signal, and None if the run was stopped from here.
    code: int | None
    output: str
    seconds: float
    reached: list[int]


def say(message: str) -> None:
    sys.stderr.write(message + "\n")


def replace_json(path: Path, value: object) -> None:
    draft = path.with_suffix(f".{os.getpid()}.tmp")
    draft.write_text(json.dumps(value, indent=1))
    draft.replace(path)


def cargo(folder: Path, *arguments: str, may_fail: bool = False) -> list[Any]:
    """The lines of JSON that Cargo prints."""
    # Only the planted crates may use an unstable feature.
    variables = os.environ | {"RUSTC_BOOTSTRAP": "num_bigint,ibig,p256,k256"}
    command = ["cargo", *arguments]
    run = subprocess.run(command, cwd=folder, env=variables, capture_output=True, text=True)
    lines = [json.loads(line) for line in run.stdout.splitlines()]
    if run.returncode and not (may_fail and lines):
        messages = [line["message"] for line in lines if "message" in line]
        errors = "".join(m["rendered"] for m in messages if m["level"] == "error")
        raise MeasurementError(f"cargo {arguments[0]} failed in {folder}:\n{errors}{run.stderr}")
    return lines


def run_limited(
    command: list[str], switch: str, stop_at: re.Pattern[str], cpu_seconds: int, wall_seconds: int
) -> Run:
    """Runs in an empty folder with this switch set, until the output matches `stop_at`."""

    def set_limits() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))
        resource.setrlimit(resource.RLIMIT_CPU, (cpu_seconds, cpu_seconds + 1))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    with tempfile.TemporaryDirectory() as folder:
        log, reach = Path(folder, "output"), Path(folder, "reach")
        reach.touch()
        variables = {"PLANTED_FAULT": switch, "PLANTED_REACH": str(reach), "RUST_BACKTRACE": "0"}
        start = time.monotonic()
        with log.open("wb") as output:
            process = subprocess.Popen(
                command,
                cwd=folder,
                env=os.environ | variables,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                preexec_fn=set_limits,
                process_group=0,
            )
        try:
            while process.poll() is None and time.monotonic() - start < wall_seconds:
                if stop_at.search(log.read_text(errors="replace")):
                    break
                time.sleep(0.02)
        finally:
            if (code := process.poll()) is None:
                os.killpg(process.pid, signal.SIGKILL)
                process.wait()
        reached = sorted({int(number) for number in reach.read_text().split()})
        return Run(code, log.read_text(errors="replace"), time.monotonic() - start, reached)
