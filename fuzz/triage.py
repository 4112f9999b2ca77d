"""Turns what a run saved into findings, each with its own input, cause and command."""

from __future__ import annotations

import json
import re
import shlex
import time
from collections.abc import Callable
from pathlib import Path

from fuzz_crate import CargoFuzz
from libfuzzer import Program, Run, scratch_folder
from results import Finding, SavedFinding, shown, write_atomically

SHRINKING_SECONDS = 30


def findings_of(run: Run, program: Program, cargo: CargoFuzz) -> list[Finding]:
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
        reproduce = reproducer(program, cargo, path, kind)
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
    errors: list[str] = re.findall(r"ERROR: .*", log)
    return errors[-1][:600] if errors else f"{kind}; see the log"


def reproducer(program: Program, cargo: CargoFuzz, path: Path, kind: str) -> str:
    flags = dict(program.target.flags)
    if kind == "slow-unit":
        # Under the same time-out, it would slip through again.
        flags["timeout"] = max(1, program.timeout // 2)
    limits = [key for key in flags if key == "timeout" or key.endswith("_limit_mb")]
    variables = {
        "PELLCHECK_KNOWN": ",".join(program.known),
        "ASAN_OPTIONS": ":".join(program.target.asan_options),
    }
    prefix = "".join(f"{name}={shlex.quote(text)} " for name, text in variables.items() if text)
    command = [*cargo.command("run", program.target, portable=True), shown(path), "--"]
    return prefix + shlex.join([*command, *(f"-{key}={flags[key]}" for key in limits)])


def replayer(program: Program, cargo: CargoFuzz, saved: SavedFinding, is_linked: bool) -> str:
    """Only the target itself has the library that it links."""
    if not is_linked:
        return f"pellcheck replay {shlex.quote(saved.file)}"
    command = [*cargo.command("run", program.target, portable=True), "--", "-runs=0"]
    return f"PELLCHECK_REPLAY={shlex.quote(saved.file)} {shlex.join(command)}"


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
