"""Runs a built target, and takes nothing for done unless libFuzzer shows that it was.

The program is started directly: `cargo fuzz` hides exit codes and runs failing inputs again.
"""

from __future__ import annotations

import contextlib
import os
import re
import select
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from instrumentation import JUDGED, constants_in, has_undefined_checks
from results import CampaignError, write_atomically
from targets import Target

# For running a whole corpus once, when it is loaded or merged.
CORPUS_SECONDS = 1800
LOG_BYTES = 4 << 20
HALT = "halt_on_error=1"


@dataclass
class Run:
    # None if it had to be killed.
    status: int | None
    log: str
    # The contents of each input that libFuzzer saved, by its name.
    artifacts: dict[str, bytes]
    # What a target that calls `pellcheck::fuzz` had to do, and whether it did: `case`,
    # `call TEXT` and `known SIGNATURE`.
    tally: dict[str, bool] = field(default_factory=dict)

    def last_number(self, pattern: str) -> int:
        return int(["0", *re.findall(pattern, self.log, re.MULTILINE)][-1])

    def runs(self) -> int:
        return self.last_number(r"^stat::number_of_executed_units: (\d+)")

    def edges(self) -> int:
        return self.last_number(r"^#\d+\t\w+ +cov: (\d+)")

    def problem(self, what: str) -> str:
        if self.status is None:
            end = "it did not stop in time, and was killed"
        else:
            end = f"signal {-self.status}" if self.status < 0 else f"exit code {self.status}"
        return f"{what} ({end}):\n{self.log[-2000:].strip()}"


class Clock:
    """Starts a target's time when its corpus is loaded, which could otherwise use it all up."""

    def __init__(self, seconds: int, grace: int, stop_file: Path) -> None:
        self.seconds = seconds
        self.grace = grace
        self.stop_file = stop_file
        self.deadline = time.monotonic() + CORPUS_SECONDS
        self.loading_runs: int | None = None

    def may_go_on(self, recent_output: bytes) -> bool:
        now = time.monotonic()
        if self.loading_runs is None:
            if loaded := re.search(rb"#(\d+)\tINITED", recent_output):
                self.loading_runs = int(loaded[1])
                self.deadline = now + self.seconds
        elif now >= self.deadline and not self.stop_file.exists():
            self.stop_file.write_text("stop")
        return now < self.deadline + self.grace


def within(seconds: float) -> Callable[[bytes], bool]:
    deadline = time.monotonic() + seconds
    return lambda _: time.monotonic() < deadline


@contextlib.contextmanager
def scratch_folder() -> Iterator[Path]:
    # A merge hands its paths to a shell unquoted, so they must be plain.
    plain = re.fullmatch(r"[\w/.+-]+", tempfile.gettempdir())
    with tempfile.TemporaryDirectory(prefix="campaign-", dir=None if plain else "/tmp") as folder:
        yield Path(folder)


def inputs_in(folder: Path) -> list[Path]:
    return [path for path in folder.rglob("*") if path.is_file()]


def follow(process: subprocess.Popen[bytes], may_go_on: Callable[[bytes], bool]) -> Run:
    """Waits for the process, and keeps the end of its output."""
    assert process.stdout is not None
    log = bytearray()
    pipes = [process.stdout.fileno()]
    while True:
        # Polled before reading, so that its last words are not missed.
        status = process.poll()
        wait = 0 if status is not None else 0.05 if pipes else 0.001
        ready = select.select(pipes, [], [], wait)[0]
        chunk = os.read(ready[0], 1 << 16) if ready else b""
        if ready and not chunk:
            pipes = []
        log += chunk
        del log[:-LOG_BYTES]
        # A line may be split between two chunks.
        if not may_go_on(bytes(log[-len(chunk) - 64 :])) or (status is not None and not chunk):
            return Run(status, log.decode(errors="replace"), {})


class Program:
    """A target's executable, with the flags and the environment that every run of it shares."""

    def __init__(self, target: Target, path: Path, known: list[str]) -> None:
        self.target = target
        self.path = path
        self.known = known
        self.findings = target.folder("artifacts") / "findings"
        self.code = path.read_bytes()
        self.is_judged = JUDGED.search(self.code) is not None
        if self.is_judged:
            # Long operands need long inputs, from the start.
            target.flags = {"max_len": 1024, "len_control": 0, **target.flags}
        self.timeout = target.flags["timeout"]
        # libFuzzer notices a hang up to half a time-out late, and then prints a stack.
        self.grace = 2 * self.timeout + 5

    def execute(
        self, arguments: list[str], may_go_on: Callable[[bytes], bool], **variables: str
    ) -> Run:
        asan = ["detect_odr_violation=0", os.environ.get("ASAN_OPTIONS", "")]
        environment = {
            **os.environ,
            # UBSan would go on after its report, and the run would pass.
            "UBSAN_OPTIONS": f"{HALT}:print_stacktrace=1:{os.environ.get('UBSAN_OPTIONS', '')}",
            "ASAN_OPTIONS": ":".join(filter(None, [*asan, *self.target.asan_options])),
            "PELLCHECK_FINDINGS": str(self.findings),
            "PELLCHECK_KNOWN": ",".join(self.known),
            # Else a merge would fail for what is owed, which the search has reported.
            "PELLCHECK_TALLY": os.devnull,
            **variables,
        }
        # With this set, libfuzzer-sys prints each input in place of testing it.
        environment.pop("RUST_LIBFUZZER_DEBUG_PATH", None)
        environment.pop("PELLCHECK_REPLAY", None)
        with scratch_folder() as scratch:
            # Whatever is in a new folder was saved by this run, whatever the log may say.
            artifacts = scratch / "artifacts"
            artifacts.mkdir()
            link = scratch / "program"
            link.symlink_to(self.path)
            flags = [f"-{key}={value}" for key, value in self.target.flags.items()]
            # An input that ends after the time-out but before libFuzzer looks is only "slow".
            flags += [f"-report_slow_units={self.timeout}", f"-artifact_prefix={artifacts}/"]
            with subprocess.Popen(
                [str(link), *flags, *arguments],
                cwd=self.target.home.parent,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            ) as process:
                try:
                    run = follow(process, may_go_on)
                finally:
                    with contextlib.suppress(ProcessLookupError, PermissionError):
                        os.killpg(process.pid, signal.SIGKILL)
            run.artifacts = {path.name: path.read_bytes() for path in sorted(artifacts.iterdir())}
        return run

    def sanitizers(self) -> list[str]:
        """Asks the program, since what a build was told may not be what it did."""
        asking = {f"{letter}SAN_OPTIONS": "help=1" for letter in "AMT"}
        # Without its judge, a target in C ends before it tries any call.
        log = self.execute(["-help=1"], within(self.grace), **asking, PELLCHECK=os.devnull).log
        named = re.findall(r"Available flags for (Address|Memory|Thread)Sanitizer", log)[:1]
        return [name.lower() for name in named] + ["undefined"] * has_undefined_checks(self.code)

    def fuzz(self, seconds: int, seed: int) -> tuple[Run, str | None]:
        """Returns the run, and what is wrong with it other than its findings."""
        corpus = self.target.folder("corpus")
        corpus.mkdir(parents=True, exist_ok=True)
        folders = [corpus, self.target.folder("seeds"), self.target.folder("regressions")]
        arguments = [f"-seed={seed}", "-print_final_stats=1"]
        arguments += [str(folder) for folder in folders if folder.is_dir()]
        with scratch_folder() as scratch:
            own = self.target.dictionary
            if words := own.read_bytes() if own else constants_in(self.path):
                (scratch / "words").write_bytes(words)
                arguments.append(f"-dict={scratch / 'words'}")
            clock = Clock(seconds, self.grace, scratch / "stop")
            # This ends the program only if the campaign is killed.
            arguments.append(f"-max_total_time={seconds + CORPUS_SECONDS + 2 * self.grace}")
            arguments.append(f"-stop_file={clock.stop_file}")
            tally = scratch / "tally"
            tally.touch()
            run = self.execute(arguments, clock.may_go_on, PELLCHECK_TALLY=str(tally))
            lines = tally.read_text(encoding="utf-8", errors="replace").splitlines()
            done = {line[1:] for line in lines if line.startswith("-")}
            run.tally = {line[1:]: line[1:] in done for line in lines}
            had_its_time = clock.stop_file.exists()

        if any(not name.startswith("slow-unit-") for name in run.artifacts):
            return run, None
        if run.status != 0:
            return run, run.problem("it failed without saving an input")
        if not had_its_time or not run.last_number(r"Done (\d+) runs in"):
            return run, run.problem("it ended before its time was up")
        if run.runs() <= (clock.loading_runs or 0):
            return run, run.problem("it tried no new input")
        if run.edges() == 0:
            return run, run.problem("it covered no code: it rejects all or is not instrumented")
        if run.tally.get("case") is False:
            return run, "it judged no case: does any call's guard ever hold?"
        return run, None

    def run_alone(self, content: bytes, findings: Path) -> Run:
        with scratch_folder() as scratch:
            path = scratch / "input"
            path.write_bytes(content)
            variables = {"PELLCHECK_FINDINGS": str(findings), "RUST_BACKTRACE": "0"}
            return self.execute([str(path)], within(self.grace), **variables)

    def minimise_corpus(self) -> Run | None:
        """Returns the run if an input failed in it. Only a whole merge changes the corpus."""
        corpus = self.target.folder("corpus")
        before = [path for path in inputs_in(corpus) if path.stat().st_size]
        if not before:
            return None
        with scratch_folder() as scratch:
            merged, link = scratch / "merged", scratch / "corpus"
            merged.mkdir()
            link.symlink_to(corpus)
            arguments = ["-merge=1", f"-merge_control_file={scratch / 'control'}"]
            run = self.execute([*arguments, str(merged), str(link)], within(CORPUS_SECONDS))
            if run.artifacts:
                return run
            kept = {corpus / path.name: path.read_bytes() for path in merged.iterdir()}
        # libFuzzer drops the inputs that its workers die on, even all, and still exits with 0.
        if run.status != 0 or "MERGE-OUTER: successful in 1 attempt" not in run.log or not kept:
            raise CampaignError(run.problem("the corpus could not be minimised, and is unchanged"))
        for path, content in kept.items():
            if not path.exists() or path.read_bytes() != content:
                write_atomically(path, content)
        for path in before:
            if path not in kept:
                path.unlink()
        return None
