"""The sides that try to notice a fault: the crate's own suite, `pellcheck stress`, and for a field
a million uniform cases.

All are optimised, with debug assertions and overflow checks. Each first runs without a fault.
That run must pass, and it records the switches that are reached: the others need no run.
"""

import filecmp
import hashlib
import json
import math
import os
import random
import re
import shlex
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from limited_runs import MeasurementError, Run, cargo, replace_json, run_limited, say
from planting import FIELDS, Crate, Fault

UNREACHED, MISSED = "not reached", "missed"
NOTICED = FAILED, CRASHED, HUNG = "failed", "crashed", "hung"


def executables(lines: list[Any]) -> list[str]:
    return sorted(line["executable"] for line in lines if line.get("executable"))


def kind_of(crate: Crate, fault: Fault) -> str:
    """The adapter's argument for the field that the fault is in, if it is in one."""
    return "" if crate.name not in FIELDS else "scalar" if "scalar" in fault.file else "base"


class Side:
    """Keeps each result with the hash of the binaries and settings that gave it."""

    name: str

    def __init__(self, crate: Crate, binaries: list[str], settings: str = "") -> None:
        self.crate, self.binaries = crate, binaries
        digest = hashlib.sha256(settings.encode())
        for binary in binaries:
            digest.update(Path(binary).read_bytes())
        self.key = digest.hexdigest()[:16]
        self.path = crate.folder / f"{self.name}.json"
        self.kept = json.loads(self.path.read_text()) if self.path.exists() else {"faults": {}}

    def without_fault(self) -> Any:
        raise NotImplementedError

    def with_fault(self, fault: Fault) -> str:
        raise NotImplementedError

    def require_pass(self, run: Run) -> None:
        if run.code != 0:
            raise MeasurementError(
                f"{self.crate.name}: {self.name} fails without a fault:\n{run.output}"
            )

    def result(self, fault: Fault) -> tuple[str, str]:
        key, outcome = self.kept["faults"].get(str(fault.number), ("", MISSED))
        return key, outcome

    def is_current(self, fault: Fault) -> bool:
        return self.result(fault)[0] == self.key

    def measure(self, faults: list[Fault], only_missed: bool = False) -> dict[Fault, str]:
        if self.kept.get("key") != self.key:
            say(f"{self.crate.name}: {self.name} without a fault")
            self.kept |= {"baseline": self.without_fault(), "key": self.key}
            replace_json(self.path, self.kept)
        outcomes = {}
        for index, fault in enumerate(faults, 1):
            _, outcome = self.result(fault)
            if not self.is_current(fault) and not (only_missed and outcome in NOTICED):
                outcome = self.with_fault(fault)
                self.kept["faults"][str(fault.number)] = (self.key, outcome)
                replace_json(self.path, self.kept)
                place = f"{self.crate.name}:{fault.number} at {fault.file}:{fault.line}"
                say(f"{self.name} {index}/{len(faults)}: {place}: {outcome}")
            outcomes[fault] = outcome
        return outcomes


class Suite(Side):
    """Unit and integration tests with the default features. Doc tests are not run."""

    name = "suite"
    FAILURE = re.compile(r"\.\.\. FAILED$", re.M)

    def __init__(self, crate: Crate) -> None:
        say(f"{crate.name}: building the suite")
        profile = ["--config=profile.dev.opt-level=1", "--config=profile.dev.debug=false"]
        build = ["test", "--tests", "--no-run", "--message-format=json", "--target-dir=target"]
        super().__init__(crate, executables(cargo(crate.folder, *build, *profile)))

    def run(self, binary: str, fault: object, cpu_seconds: int) -> Run:
        command, switch = [binary, "--test-threads=1"], f"{self.crate.name}:{fault}"
        return run_limited(command, switch, self.FAILURE, cpu_seconds, 10 * cpu_seconds)

    def without_fault(self) -> Any:
        runs = {binary: self.run(binary, "none", 600) for binary in self.binaries}
        for run in runs.values():
            self.require_pass(run)
        return sorted((run.seconds, binary, run.reached) for binary, run in runs.items())

    def with_fault(self, fault: Fault) -> str:
        outcome = UNREACHED
        for seconds, binary, reached in self.kept["baseline"]:
            if fault.number in reached:
                # The limit is on processor time, which a busy machine hardly stretches.
                limit = math.ceil(2 + 10 * seconds)
                run = self.run(binary, fault.number, limit)
                if self.FAILURE.search(run.output):
                    return FAILED
                if run.code != 0:
                    return HUNG if run.seconds >= limit else CRASHED
                outcome = MISSED
        return outcome


class Stress(Side):
    """Notices by a finding or by dying of a signal. Any other end is a miss, even a hang."""

    name = "stress"
    SAVED = re.compile(r"^saved ", re.M)
    FOUND = 3

    def __init__(self, crate: Crate, binaries: list[str], seconds: int, known: str | None) -> None:
        """`binaries` are the tester, and the adapter unless the crate is built in."""
        super().__init__(crate, binaries, f"{seconds} {known}")
        self.seconds, self.options = seconds, ["--known", known] if known else []

    def run(self, kind: str, fault: object, seconds: int) -> Run:
        tester, *adapter = self.binaries
        library = (
            ["--external", shlex.join([*adapter, kind])]
            if kind
            else ["--backends", self.crate.name]
        )
        command = [tester, "stress", *library, *self.options, "--seconds", str(seconds)]
        limit = seconds + 120
        # The clock must end a hang first: the signal of the other limit would look like a crash.
        cpu_seconds = 2 * limit * (os.cpu_count() or 1)
        return run_limited(command, f"{self.crate.name}:{fault}", self.SAVED, cpu_seconds, limit)

    def without_fault(self) -> Any:
        # The seed is fixed, so twice the time covers what a run with a fault gets to, unless the
        # machine is then over twice as fast. A wrong skip can only count against `stress`.
        reached = []
        for kind in sorted({kind_of(self.crate, fault) for fault in self.crate.faults}):
            run = self.run(kind, "none", 2 * self.seconds)
            self.require_pass(run)
            reached += run.reached
        if not reached:
            raise MeasurementError(f"stress reached no switch: is {self.crate.name} patched in?")
        return reached

    def reaches(self, fault: Fault) -> bool:
        return fault.number in self.kept["baseline"]

    def with_fault(self, fault: Fault) -> str:
        if not self.reaches(fault):
            return UNREACHED
        run = self.run(kind_of(self.crate, fault), fault.number, self.seconds)
        if self.SAVED.search(run.output) or run.code == self.FOUND:
            return FAILED
        if run.code is None:
            return f"{MISSED}, and never ended"
        if run.code < 0:
            return CRASHED
        return f"{MISSED}, with exit code {run.code}" if run.code else MISSED


class Uniform(Side):
    """Notices by an answer of the adapter that differs from the one without the fault."""

    name = "uniform"
    CASES = 1_000_000
    # The last three are hundreds of products each.
    WEIGHTS = (("add", 20), ("sub", 20), ("mul", 35), ("sqr", 10), ("neg", 5), ("reduce", 7))
    COSTLY = (("inv", 1), ("sqrt", 1), ("bigpow", 1))

    def __init__(self, crate: Crate, binaries: list[str]) -> None:
        # Its results do not depend on the tester, which is linked into the adapter.
        super().__init__(crate, [], f"{self.CASES} {self.WEIGHTS} {self.COSTLY}")
        self.binaries = binaries

    def requests(self, kind: str) -> Iterator[str]:
        described = subprocess.check_output([*self.binaries, kind], input=b"describe\n")
        keys, rng = json.loads(described), random.Random(1)
        modulus, pairs = int(keys["modulus"], 16), self.WEIGHTS + self.COSTLY
        names = [
            name for name, weight in pairs if name in keys["operations"] for _ in range(weight)
        ]
        for name in rng.choices(names, k=self.CASES):
            call = rng.choice([name, *(f"{name}@{form}" for form in keys["forms"][name])])
            count = 2 if name in ("add", "sub", "mul", "bigpow") else 1
            operands = " ".join(f"{rng.randrange(modulus):x}" for _ in range(count))
            wide = rng.randbytes(rng.choice([32, 64])).hex()
            yield f"{call} {wide if name == 'reduce' else operands}\n"

    def run(self, kind: str, fault: object, script: str) -> Run:
        files = [str(self.crate.folder / f"{kind}.{end}") for end in ("requests", "answers")]
        command = ["sh", "-c", '"$0" "$1" <"$2" ' + script, *self.binaries, kind, *files]
        return run_limited(command, f"{self.crate.name}:{fault}", re.compile("differ"), 120, 600)

    def without_fault(self) -> Any:
        reached = []
        for kind in ("base", "scalar"):
            with (self.crate.folder / f"{kind}.requests").open("w") as file:
                file.writelines(self.requests(kind))
            run = self.run(kind, "none", '>"$3"')
            self.require_pass(run)
            reached += run.reached
        return reached

    def with_fault(self, fault: Fault) -> str:
        if fault.number not in self.kept["baseline"]:
            return UNREACHED
        run = self.run(kind_of(self.crate, fault), fault.number, '| cmp - "$3"')
        return MISSED if run.code == 0 else FAILED


def source_files(folder: Path) -> Iterator[Path]:
    for parent, folders, files in os.walk(folder):
        folders[:] = set(folders) - {".git", "target", "node_modules"}
        yield from (Path(parent, file).relative_to(folder) for file in files if file != ".git")


def mirror(checkout: Path, copy: Path) -> None:
    """Touches only the files that differ, since Cargo goes by their times."""
    # Cargo rewrites the lock file for the patches, so a second copy is the one to compare.
    lock, original_lock = Path("Cargo.lock"), Path("Cargo.lock.original")
    files = {file for file in source_files(checkout) if (checkout / file).is_file()}
    for file in set(source_files(copy)) - files - {original_lock}:
        (copy / file).unlink()
    for file in files:
        twin = copy / (original_lock if file == lock else file)
        if not (twin.exists() and filecmp.cmp(checkout / file, twin, shallow=False)):
            twin.parent.mkdir(parents=True, exist_ok=True)
            for target in (copy / file, twin):
                shutil.copyfile(checkout / file, target)


def build_tester(checkout: Path, crates: list[Crate], work: Path) -> str:
    say(f"Building a copy of {checkout}")
    mirror(checkout, work / "tester")
    build = ["build", "--bin=pellcheck", "--profile=quick", "--message-format=json"]
    build += ["--no-default-features", "--features=" + ",".join(crate.name for crate in crates)]
    build += [f"--target-dir={work}/tester-target", "--config=profile.quick.debug-assertions=true"]
    [tester] = executables(cargo(work / "tester", *build, *map(patch, crates)))
    return tester


def patch(crate: Crate) -> str:
    return f"--config=patch.crates-io.{crate.name}.path={json.dumps(str(crate.folder))}"


def build_adapter(crate: Crate, work: Path) -> str:
    """From the copy that `build_tester` has made."""
    build = ["build", "--release", f"--bin={crate.name}", f"--features={crate.name}"]
    build += [f"--target-dir={work}/adapter-target", "--message-format=json", patch(crate)]
    [adapter] = executables(cargo(work / "tester/adapters/rust", *build))
    return adapter
