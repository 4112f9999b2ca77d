"""What a campaign reports, on the terminal and as JSON."""

from __future__ import annotations

import json
import os
import shlex
import sys
from dataclasses import asdict, dataclass, field
from pathlib import Path

# The summary has the rest.
MOST_LISTED = 10


class CampaignError(Exception):
    """The tools failed, which is not a finding."""


@dataclass
class Finding:
    """An input that libFuzzer saved."""

    input: str
    cause: str
    reproduce: str
    kind: str
    log: str
    # Whether it fails when run alone; None if that was not tried.
    repeats: bool | None


@dataclass
class SavedFinding:
    """A file for `pellcheck replay` that the target saved."""

    file: str
    signature: str
    case: str
    known: bool
    # The command that runs it again.
    replay: str = ""


@dataclass
class Result:
    target: str
    seed: int
    seconds: int
    sanitizer: str
    uninstrumented: list[str]
    runs: int = 0
    edges_covered: int = 0
    corpus_files: int = 0
    ends: dict[str, int] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    saved_findings: list[SavedFinding] = field(default_factory=list)
    never_ran: list[str] = field(default_factory=list)
    error: str | None = None

    def found_something(self) -> bool:
        return bool(self.findings) or any(not saved.known for saved in self.saved_findings)


@dataclass
class Summary:
    targets: list[Result] = field(default_factory=list)
    unmatched_known: list[str] = field(default_factory=list)
    # Cleared only at the end, so that a campaign that is killed leaves no pass behind.
    error: str | None = "the campaign did not finish"

    def result(self) -> str:
        if self.error or any(result.error for result in self.targets):
            return "error"
        return "failed" if any(result.found_something() for result in self.targets) else "passed"

    def sanitizer(self) -> str:
        """Those that every target ran under."""
        each = [set(result.sanitizer.split(",")) for result in self.targets] or [set()]
        return ",".join(sorted(set.intersection(*each))) or "none"

    def write(self, path: Path) -> None:
        fields = {"result": self.result(), "sanitizer": self.sanitizer(), **asdict(self)}
        write_atomically(path, (json.dumps(fields, indent=2) + "\n").encode())


def write_atomically(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        unfinished.write_bytes(content)
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)


def shown(path: Path) -> str:
    """Relative where that is possible, so that a command from CI works in another checkout."""
    return str(path.relative_to(Path.cwd()) if Path.cwd() in (path, *path.parents) else path)


def assignments(variables: dict[str, str]) -> str:
    """The start of a shell's command."""
    return "".join(f"{name}={shlex.quote(text)} " for name, text in variables.items() if text)


def printable(text: str) -> str:
    """A target's output may quote the input, which must not reach a terminal as it is."""
    escaped = "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)
    return escaped.replace("\n", "\n    ")


def report(result: Result, regressions: Path) -> None:
    print(
        f"{result.target}: {result.runs:,} runs, {result.edges_covered:,} edges, "
        f"{result.corpus_files:,} files kept, {len(result.findings)} findings; "
        f"sanitizer: {result.sanitizer}"
    )
    if result.uninstrumented:
        print(f"  no coverage and no sanitizer in: {printable(', '.join(result.uninstrumented))}")
    if result.ends:
        ends = ", ".join(f"{end} {count:,}" for end, count in result.ends.items())
        print(f"  ended at: {printable(ends)}")
    for found in result.findings:
        print(f"  FINDING {printable(found.cause)}\n  log: {found.log}")
        print(f"  reproduce: {found.reproduce}")
        if found.repeats is False:
            print("  it passes when run alone, so it depends on earlier inputs or on chance")
        print(f"  once it is fixed, copy {found.input} to {shown(regressions)}/")
    for saved in result.saved_findings:
        label = "known" if saved.known else "SAVED"
        print(printable(f"  {label} {saved.signature}: {saved.case}"))
        print(printable(f"  replay: {saved.replay}"))
    if result.never_ran:
        more = len(result.never_ran) - MOST_LISTED
        listed = ", ".join(result.never_ran[:MOST_LISTED]) + f" and {more} more" * (more > 0)
        print(f"  no right answer: {printable(listed)}")
    sys.stdout.flush()
    if result.error:
        print(f"error: {result.target}: {printable(result.error)}", file=sys.stderr)
