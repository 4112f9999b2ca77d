#!/usr/bin/env python3
"""Runs a fuzz campaign. Exits 1 on a finding, and 2 if the campaign could not run."""

from __future__ import annotations

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import asdict, dataclass, field
from pathlib import Path

FUZZ = Path(__file__).resolve().parent
TARGETS = sorted(path.stem for path in (FUZZ / "fuzz_targets").glob("*.rs"))
# An input that takes longer or needs more is a finding.
LIMITS = ["-timeout=10", "-rss_limit_mb=1024"]
MAX_LENGTH = {"arithmetic": 512, "soundness": 128}


class CampaignError(Exception):
    """The tools failed, which is not a finding."""


@dataclass
class Finding:
    input: str
    cause: str
    reproduce: str


@dataclass
class Result:
    target: str
    seed: int
    seconds: int
    runs: int
    edges_covered: int
    corpus_files: int = 0
    ends: dict[str, int] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)


class Fuzzer:
    """cargo-fuzz with one choice of sanitizer."""

    def __init__(self, sanitizer: str) -> None:
        if sanitizer == "auto":
            sanitizer = "address" if succeeds("rustup", "run", "nightly", "rustc", "-V") else "none"
        self.sanitizer = sanitizer
        self.cargo = ["cargo", "+nightly"] if sanitizer == "address" else ["cargo"]

    def command(self, action: str, *arguments: str) -> list[str]:
        # -O alone would drop the debug assertions, which some libraries' faults need.
        options = ["-s", self.sanitizer, "-O", "-a", "--codegen-units", "16"]
        # The two builds would otherwise overwrite each other.
        options += ["--target-dir", f"fuzz/target/{self.sanitizer}"]
        return [*self.cargo, "fuzz", action, *options, *arguments]

    def log_of(self, action: str, *arguments: str) -> tuple[bool, str]:
        done = subprocess.run(
            self.command(action, *arguments),
            cwd=FUZZ.parent,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            check=False,
        )
        return done.returncode == 0, done.stdout.decode(errors="replace")


def succeeds(*command: str) -> bool:
    found = shutil.which(command[0]) is not None
    return found and subprocess.run(command, capture_output=True, check=False).returncode == 0


def prepare(fuzzer: Fuzzer) -> None:
    steps = [[str(FUZZ.parent / "scripts" / "need.sh"), "cc", "c++", "make", "m4"]]
    if not succeeds("cargo", "fuzz", "--version"):
        print("cargo-fuzz is missing; installing it with cargo", file=sys.stderr)
        steps.append(["cargo", "install", "--locked", "--debug", "cargo-fuzz"])
    for step in [*steps, fuzzer.command("build")]:
        if subprocess.run(step, cwd=FUZZ.parent, check=False).returncode != 0:
            raise CampaignError(f"`{' '.join(step)}` failed")


def last_number(pattern: str, log: str) -> int:
    return int(["0", *re.findall(pattern, log)][-1])


def fuzz(fuzzer: Fuzzer, target: str, seconds: int, seed: int) -> Result:
    corpus = FUZZ / "corpus" / target
    corpus.mkdir(parents=True, exist_ok=True)
    committed = [FUZZ / kind / target for kind in ("seeds", "regressions")]
    folders = [str(folder) for folder in [corpus, *committed] if folder.is_dir()]
    flags = [*LIMITS, f"-max_len={MAX_LENGTH.get(target, 4096)}"]
    if target not in MAX_LENGTH:
        flags.append(f"-dict={FUZZ / 'tokens.dict'}")
    flags += [f"-max_total_time={seconds}", f"-seed={seed}", "-print_final_stats=1"]
    clean, log = fuzzer.log_of("run", target, *folders, "--", *flags)

    runs = last_number(r"number_of_executed_units: (\d+)", log)
    result = Result(target, seed, seconds, runs, last_number(r" cov: (\d+)", log))
    result.ends = json.loads(["{}", *re.findall(r"^ends: (\{.*\})$", log, re.MULTILINE)][-1])
    if clean:
        minimised, log = fuzzer.log_of("cmin", target, "--", *LIMITS)
        if not minimised:
            raise CampaignError(f"the corpus of {target} could not be minimised:\n{log[-2000:]}")
    else:
        result.findings.append(finding(fuzzer, target, log))
    result.corpus_files = len(list(corpus.iterdir()))
    return result


def finding(fuzzer: Fuzzer, target: str, log: str) -> Finding:
    written = re.search(r"Test unit written to (.+)", log)
    if written is None:
        raise CampaignError(f"{target} failed without saving an input:\n{log[-2000:]}")
    saved = Path(written[1])
    saved.with_name(f"{saved.name}.log").write_text(log, encoding="utf-8")
    smallest = saved
    # Each attempt on a hang would take the whole time limit.
    if saved.name.startswith("crash"):
        _, shrinking = fuzzer.log_of("tmin", "--runs", "2000", target, str(saved))
        smaller = [Path(path) for path in re.findall(r"Test unit written to (.+)", shrinking)]
        smallest = min([saved, *filter(Path.exists, smaller)], key=lambda path: path.stat().st_size)
    cause = re.search(r"panicked at (?s:.*?)(?=\nnote:|\nstack backtrace|\n==)|ERROR: .*", log)
    path = os.path.relpath(smallest, FUZZ.parent)
    reproduce = " ".join(fuzzer.command("run", target, path, "--", *LIMITS))
    return Finding(path, cause[0][:600] if cause else f"see {saved}.log", reproduce)


def report(result: Result) -> None:
    print(
        f"{result.target}: {result.runs:,} runs, {result.edges_covered:,} edges, "
        f"{result.corpus_files:,} files kept, {len(result.findings)} findings"
    )
    if result.ends:
        print("  ended at: " + ", ".join(f"{end} {n:,}" for end, n in result.ends.items()))
    for found in result.findings:
        # The cause may quote the input, which must not reach a terminal as it is.
        lines = [repr(line)[1:-1] for line in found.cause.split("\n")]
        print("  FINDING " + "\n    ".join(lines) + f"\n  reproduce: {found.reproduce}")
        print(f"  once it is fixed, copy {found.input} to fuzz/regressions/{result.target}/")
    sys.stdout.flush()


def write_summary(path: Path, sanitizer: str, results: list[Result]) -> None:
    summary = {"sanitizer": sanitizer, "targets": [asdict(result) for result in results]}
    unfinished = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        unfinished.write_text(json.dumps(summary, indent=2) + "\n", encoding="utf-8")
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)


def shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d+)/(\d+)", text)
    if match is None or not 1 <= int(match[1]) <= int(match[2]):
        raise argparse.ArgumentTypeError("write I/N with I from 1 to N, such as 2/4")
    return int(match[1]), int(match[2])


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--seconds", type=int, default=60, help="fuzzing time, shared among the targets")
    add("--shard", type=shard, default=(1, 1), metavar="I/N", help="shards differ in their seeds")
    add("--seed", type=int, default=int.from_bytes(os.urandom(3), "big"), help="default: random")
    add("--target", action="append", choices=TARGETS, help="may be repeated; default: all")
    add("--sanitizer", choices=["auto", "address", "none"], default="auto")
    add("--summary", type=Path, default=FUZZ / "summary.json", metavar="FILE")
    options = parser.parse_args()
    if options.seconds < 1:
        parser.error("--seconds must be at least 1")
    return options


def main() -> int:
    options = arguments()
    targets: list[str] = options.target or TARGETS
    index, count = options.shard
    # libFuzzer takes the seed 0 to mean a random one.
    seed = (options.seed * count + index - 1) % (2**32 - 1) + 1
    fuzzer = Fuzzer(options.sanitizer)
    results: list[Result] = []
    try:
        prepare(fuzzer)
        for target in targets:
            results.append(fuzz(fuzzer, target, max(1, options.seconds // len(targets)), seed))
            report(results[-1])
            write_summary(options.summary, fuzzer.sanitizer, results)
    except (CampaignError, OSError, KeyboardInterrupt) as error:
        print(f"error: {str(error) or 'interrupted'}", file=sys.stderr)
        return 2
    return 1 if any(result.findings for result in results) else 0


if __name__ == "__main__":
    sys.exit(main())
