"""Runs a step's programs so that cancelling the job ends them before the step ends."""

from __future__ import annotations

import contextlib
import os
import signal
import subprocess
from typing import Any


class Cancelled(Exception):
    """The job was cancelled, and the program has ended."""


def run(command: list[str], **options: Any) -> subprocess.CompletedProcess[bytes]:
    """The runner signals only the step's own process, so this passes the signal on, and waits."""
    started: list[subprocess.Popen[bytes]] = []
    is_cancelled = False

    def cancel(*_: object) -> None:
        nonlocal is_cancelled
        is_cancelled = True
        for process in started:
            # The whole group, for the compilers of a build.
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGTERM)

    earlier = {number: signal.signal(number, cancel) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        with subprocess.Popen(command, start_new_session=True, **options) as process:
            started.append(process)
            if is_cancelled:
                cancel()
            output, messages = process.communicate()
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)
    if is_cancelled:
        raise Cancelled
    return subprocess.CompletedProcess(command, process.returncode, output, messages)
