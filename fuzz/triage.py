"""Turns what a run saved into findings, each with its own input, cause and command."""

from __future__ import annotations

import json
import os
import re
import shlex
import time
from collections.abc import Callable
from pathlib import Path

from executables import Executables
from instrumentation import has_undefined_checks
from libfuzzer import HALT, Program, Run, scratch_folder
from results import Finding, SavedFinding, assignments, shown, write_atomically
from targets import Builder

SHRINKING_SECONDS = 30


def findings_of(run: Run, program: Program, builder: Builder) -> list[Finding]:
    folder = program.target.folder("artifacts")
    # Everything is saved first, since shrinking can be interrupted.
    for name, content in run.artifacts.items():
        write_atomically(folder / name, content)
        write_atomically(folder / f"{name}.log", run.log.encode())
    findings = []
    for name in sorted(run.artifacts, key=lambda name: name.startswith("slow-unit-")):
        kind = name.rpartition("-")[0]
        path, repeats = folder / name, None
        # Each attempt on a hang would take the whole time limit.
        if kind in ("crash", "leak"):
            path, repeats = minimise(program, path)
        reproduce = reproducer(program, builder, path, kind)
        log = shown(folder / f"{name}.log")
        cause = cause_of(kind, run.log, program.timeout)
        findings.append(Finding(shown(path), cause, reproduce, kind, log, repeats))
    return findings


def cause_of(kind: str, log: str, timeout: int) -> str:
    if kind == "slow-unit":
        return f"an input took {timeout} s or more"
    # Earlier panics may have been caught, so only the last can be the cause.
    panic = log.rfind("panicked at ")
    if kind == "crash" and panic >= 0 and "libFuzzer: deadly signal" in log[panic:]:
        return re.split(r"\n(?:note:|stack backtrace|==\d)", log[panic:])[0].strip()[:600]
    # A sanitizer's word, or the judge's, says more than libFuzzer's "deadly signal".
    for pattern in (
        r"\S+: runtime error: .*",
        r"SUMMARY: \w+Sanitizer.*",
        r"(?m)^FINDING (.*)",
        "ERROR: .*",
    ):
        if found := re.findall(pattern, log):
            return str(found[-1][:600])
    return f"{kind}; see the log"


def reproducer(program: Program, builder: Builder, path: Path, kind: str) -> str:
    flags = dict(program.target.flags)
    if kind == "slow-unit":
        # Under the same time-out, it would slip through again.
        flags["timeout"] = max(1, program.timeout // 2)
    limits = [key for key in flags if key == "timeout" or key.endswith("_limit_mb")]
    variables = {
        "PELLCHECK_KNOWN": ",".join(program.known),
        "ASAN_OPTIONS": ":".join(program.target.asan_options),
        "UBSAN_OPTIONS": HALT if has_undefined_checks(program.code) else "",
        # They decide which case an input stands for.
        **{name: os.environ.get(name, "") for name in ("PELLCHECK_OPS", "PELLCHECK_MAX_LIMBS")},
    }
    given = [f"-{key}={flags[key]}" for key in limits]
    return assignments(variables) + builder.command(program.target.name, [shown(path)], given)


def replayer(program: Program, builder: Builder, saved: SavedFinding, is_linked: bool) -> str:
    """Only the target itself has the library that it links."""
    replay, name = f"pellcheck replay {shlex.quote(saved.file)}", program.target.name
    if b"PELLCHECK_SERVE" in program.code and isinstance(builder, Executables):
        return f"{replay} --external {shlex.quote(builder.command(name, [], []))}"
    if is_linked:
        return assignments({"PELLCHECK_REPLAY": saved.file}) + builder.command(
            name, [], ["-runs=0"]
        )
    return replay


def failure_of(program: Program, content: bytes) -> list[str] | None:
    """What tells this input's failure from another, or None if it passes."""
    with scratch_folder() as findings:
        run = program.run_alone(content, findings)
        # Every wrong answer panics on the same line, but each has its own signature.
        saved = sorted(read_saved(path, []).signature for path in findings.glob("*.json"))
    if run.status == 0:
        return None
    place = re.findall(r"panicked at (.*?:\d+:\d+)", run.log)[-1:]
    symptom = re.findall(r"SUMMARY: (\w+: [A-Za-z -]*)", run.log)[-1:]
    return [str(run.status), *place, *symptom, *saved]


def minimise(program: Program, path: Path) -> tuple[Path, bool]:
    """Returns the smallest input that fails in the same way, and whether it fails at all.

    `cargo fuzz tmin` accepts any failure, so it can end on the input of another fault.
    """
    content = path.read_bytes()
    failure = failure_of(program, content)
    if failure is None:
        return path, False
    # pellcheck has shrunk the case itself, and each attempt would first try every call.
    if program.is_judged:
        return path, True
    smallest = shrink(content, lambda smaller: failure_of(program, smaller) == failure)
    if smallest != content:
        path = path.with_name(f"minimized-from-{path.name.rpartition('-')[2]}")
        write_atomically(path, smallest)
    return path, True


def shrink(content: bytes, fails: Callable[[bytes], bool]) -> bytes:
    """Cuts out ever shorter pieces, from the end, where a cut moves the fewest other bytes."""
    deadline = time.monotonic() + SHRINKING_SECONDS
    length = len(content)
    while length := (length + 1) // 2 if length > 1 else 0:
        for end in range(len(content), 0, -length):
            if time.monotonic() > deadline:
                return content
            smaller = content[: max(0, end - length)] + content[end:]
            if fails(smaller):
                content = smaller
    return content


def stamps(folder: Path) -> dict[Path, int]:
    return {path: path.stat().st_mtime_ns for path in sorted(folder.glob("*.json"))}


def saved_since(before: dict[Path, int], program: Program) -> list[SavedFinding]:
    now = stamps(program.findings)
    return [read_saved(path, program.known) for path in now if now[path] != before.get(path)]


def read_saved(path: Path, known: list[str]) -> SavedFinding:
    try:
        saved = json.loads(path.read_bytes())
        signature = str(saved["signature"])
        is_known = bool(saved.get("known")) or signature in known
        return SavedFinding(shown(path), signature, str(saved.get("case", ""))[:600], is_known)
    except (ValueError, KeyError, TypeError):
        return SavedFinding(shown(path), path.stem, "the file is not a readable finding", False)
