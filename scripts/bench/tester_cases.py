"""The tester's cases a second on one core, through each of its interfaces, for any checkout."""

import json
import resource
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
SECONDS = 5
SHORT = ["--ops", "add,sub,mul,divrem", "--max-limbs", "4"]
LONG_DIGITS = 16 * 160

MANIFEST = """
[package]
name = "tester"
edition = "2024"
[[bin]]
name = "tester"
path = {source}
[dependencies]
pellcheck = {{ package = "pellcheck-tester", path = {tester} }}
ethnum = "1"
num-bigint = "0.5"
num-integer = "0.1"
quickcheck = {{ version = "1", default-features = false }}
[workspace]
"""


def on_one_core(*command: str | Path) -> tuple[str, float]:
    """What it printed, and its processor time, which other work hardly stretches."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(["taskset", "-c", "0", *command], capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode != 0:
        raise RuntimeError(f"{command} exited {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


@dataclass(frozen=True)
class Build:
    tree: Path
    # Each has its own, since Cargo cannot tell two checkouts of one package apart.
    folder: Path

    @property
    def program(self) -> Path:
        return self.folder / "target/release/pellcheck"

    @property
    def linked(self) -> Path:
        return self.folder / "target/release/tester"

    def make(self) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        paths = {"source": HERE / "tester.rs", "tester": self.tree / "tester"}
        manifest = MANIFEST.format(**{key: json.dumps(str(path)) for key, path in paths.items()})
        (self.folder / "Cargo.toml").write_text(manifest)
        cargo = ["cargo", "build", "--quiet", "--release", f"--target-dir={self.folder}/target"]
        subprocess.run(cargo, cwd=self.folder, check=True)
        small = ["--no-default-features", "--features=ibig", "--bin=pellcheck"]
        subprocess.run([*cargo, *small], cwd=self.tree, check=True)
        sources = [self.tree / "adapters/c" / name for name in ("serve.c", "openssl.c")]
        subprocess.run(["cc", "-O2", "-o", self.folder / "c", *sources, "-lcrypto"], check=True)
        classes = self.tree.glob("adapters/java/*.java")
        subprocess.run(["javac", "-d", self.folder / "java", *classes], check=True)

    def loops(self) -> dict[str, str]:
        return {
            "Rust": f"{self.linked} serve bigint 0",
            "C": f"{self.folder}/c",
            "Java": f"java -cp {self.folder}/java BigIntegerAdapter",
            "JavaScript": f"node {self.tree}/adapters/node_bigint.mjs",
            "Python": f"{sys.executable} {self.tree}/adapters/python_int.py",
        }

    def rate(self, *arguments: str) -> float:
        count, seconds = on_one_core(self.linked, *arguments, str(SECONDS))
        return int(count) / seconds

    def rates(self) -> Iterator[tuple[str, float]]:
        for kind in ("u128", "u256", "bigint"):
            yield f"`conformance`, {kind}", self.rate("conformance", kind)
        for kind in ("u128", "bigint"):
            yield f"fuzz target, {kind} (inputs)", self.rate("fuzz", kind)
        for name, command in self.loops().items():
            options = ["--external", command, "--seconds", str(SECONDS), "--format", "json"]
            report, seconds = on_one_core(self.program, "stress", *options, *SHORT)
            yield f"{name} loop, up to 4 limbs", json.loads(report)["cases"] / seconds

    def seconds(self, command: str, file: Path) -> float:
        return min(on_one_core(self.program, command, file, "--backends=ibig")[1] for _ in range(3))


def builds(root: Path, commit: str) -> tuple[Build, Build]:
    """This checkout, and that commit."""
    work = root / "target/bench"
    earlier = Build(work / f"{commit}-tree", work / commit)
    if not earlier.tree.exists():
        archive = subprocess.check_output(["git", "archive", commit], cwd=root)
        earlier.tree.mkdir(parents=True)
        subprocess.run(["tar", "-x", "-C", earlier.tree], input=archive, check=True)
    both = Build(root, work / "now"), earlier
    for build in both:
        build.make()
    return both


def long_cases(build: Build, scratch: Path) -> dict[str, Path]:
    """For each operation, a file with those of its cases that have an operand of 160 limbs."""
    saved, lines = scratch / "cases.jsonl", defaultdict(list)
    options = ["--backends=ibig", "--cases=150000", "--max-limbs=2560", f"--save-cases={saved}"]
    subprocess.run([build.program, "stress", *options], cwd=scratch, capture_output=True)
    for line in saved.read_text().splitlines(keepends=True):
        operation, *operands = json.loads(line)["request"].split()
        if max(map(len, operands)) >= LONG_DIGITS:
            lines[operation].append(line)
    for operation, own in lines.items():
        (scratch / f"{operation}.jsonl").write_text("".join(own[:100]))
    return {name: scratch / f"{name}.jsonl" for name, own in lines.items() if len(own) >= 10}


def tiny_vectors(scratch: Path) -> Path:
    file = scratch / "tiny.txt"
    file.write_text(
        "".join(f"Sum = {3 * n:x}\nA = {n:x}\nB = {2 * n:x}\n\n" for n in range(200_000))
    )
    return file
