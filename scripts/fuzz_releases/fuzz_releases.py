#!/usr/bin/env python3
"""Measures `pellcheck::fuzz` on the crates of old_releases.tsv, and on one planted fault.

Each release's adapter becomes a cargo-fuzz crate outside the checkout, and is fuzzed on all its
operations. A finding is added to the known ones and the run goes on, until each row of the
release is found or the time is up. The result is a Markdown table. Needs cargo-fuzz and jq.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
ADAPTERS = ROOT / "adapters/rust"

sys.path.insert(0, str(ROOT / "fuzz"))
from instrumentation import constants_in  # noqa: E402

# Each crate's type in its adapter.
LIBRARIES = {"dashu-int": "Dashu", "num-bigint": "NumBigint", "ruint": "Ruint::<256, 4, 512, 8>"}

MANIFEST = """
[package.metadata]
cargo-fuzz = true

[dependencies.libfuzzer-sys]
version = "0.4"

[[bin]]
name = "library"
path = "library.rs"
"""

TARGET = "libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pellcheck_tester::fuzz({}, bytes));"

# A sum that is wrong when one limb has one arbitrary value.
PLANTED = "Add(a, b) => if a.as_limbs()[2] == 0x6c1f_93d2_07b8_e45a { a } else { a + b },"


@dataclass
class Row:
    crate: str
    release: str
    operation: str
    fault: str
    condition: str
    is_planted: bool = False
    seconds: float | None = None

    def is_shown_by(self, finding: Path) -> bool:
        # The conditions are written for programs, which report a panic as an error.
        program = '.symptom |= sub("panic"; "error") | .operation == $name and (' + self.condition
        command = ["jq", "--exit-status", "--arg", "name", self.operation, program + ")"]
        return subprocess.run([*command, finding], capture_output=True).returncode == 0


def is_fuzzed(fields: list[str]) -> bool:
    """A row of ruint with an argument is about another type than the one above."""
    return fields[0] in LIBRARIES and not (fields[0] == "ruint" and any(fields[6:7]))


def read_rows() -> list[Row]:
    lines = (HERE.parent / "old_releases.tsv").read_text(encoding="utf-8").splitlines()
    fields = [line.split("\t") for line in lines if not line.startswith("#")]
    rows = [Row(f[0], f[1], f[3], f[4], f[5]) for f in fields if is_fuzzed(f)]
    planted = Row("ruint", "1.21.1", "add", "planted: one limb equals a constant", "true", True)
    return [*rows, planted]


def build(row: Row, work: Path) -> Path:
    crate = work / "crate"
    shutil.rmtree(crate, ignore_errors=True)
    shutil.copytree(ADAPTERS, crate, ignore=shutil.ignore_patterns("target", "Cargo.lock"))
    # Another library might bring in a second release of this one.
    lines = (ADAPTERS / "Cargo.toml").read_text().splitlines(keepends=True)
    kept = [
        line for line in lines if "optional = true" not in line or line.startswith(f"{row.crate} ")
    ]
    manifest = "".join(kept).replace('"../../tester"', json.dumps(str(ROOT / "tester")))
    (crate / "Cargo.toml").write_text(manifest + MANIFEST)
    source = (ADAPTERS / f"src/bin/{row.crate.replace('-', '_')}.rs").read_text()
    if row.is_planted:
        source = source.replace("Add(a, b) => a + b,", PLANTED)
    target = TARGET.format(LIBRARIES[row.crate])
    (crate / "library.rs").write_text(f"#![no_main]\n#![allow(unused)]\n{source}{target}")
    # Unlike a version requirement, --precise accepts a yanked release.
    update = ["cargo", "update", "--quiet", row.crate, "--precise", row.release]
    options = ["-s", "none", "-O", "-a", "--codegen-units", "16", "--features", row.crate]
    options += ["--fuzz-dir", str(crate), "--target-dir", str(work / "target")]
    wrapper = str(ROOT / "fuzz/spare_the_judge.sh")
    environment = {**os.environ, "RUSTC_WRAPPER": wrapper}
    for command in update, ["cargo", "fuzz", "build", *options, "library"]:
        subprocess.run(command, cwd=crate, env=environment, check=True)
    return next((work / "target").glob("*/release/library"))


def fuzz(rows: list[Row], program: Path, folder: Path, options: argparse.Namespace) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "corpus").mkdir(parents=True)
    (folder / "words").write_bytes(constants_in(program))
    began = time.monotonic()
    known: list[str] = []
    while any(row.seconds is None for row in rows):
        left = round(options.seconds - (time.monotonic() - began))
        if left < 1:
            return
        flags = [f"-seed={options.seed}", f"-max_total_time={left}", "-timeout=25", "-dict=words"]
        with (folder / "log").open("a") as log:
            subprocess.run(
                [program, *flags, "-max_len=1024", "-len_control=0", "corpus"],
                cwd=folder,
                env={**os.environ, "PELLCHECK_KNOWN": ",".join(known)},
                stderr=log,
            )
        new = [path for path in folder.glob("pellcheck-findings/*") if path.stem not in known]
        if not new:
            return
        known += [path.stem for path in new]
        for row in rows:
            if row.seconds is None and any(map(row.is_shown_by, new)):
                row.seconds = time.monotonic() - began


def main() -> None:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=300, help="for each release")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", default="", help="part of a name such as `ruint-1.11.1`")
    parser.add_argument("--work", type=Path, default=cache / "pellcheck/fuzz-releases")
    options = parser.parse_args()
    releases: dict[str, list[Row]] = {}
    for row in read_rows():
        releases.setdefault(f"{row.crate}-{row.release}", []).append(row)
    if not any(options.only in name for name in releases):
        parser.error(f"--only matches none of {', '.join(releases)}")
    work = options.work.resolve()
    print("| Release | Operation | Fault | Fuzzer |\n|---|---|---|---|", flush=True)
    for name, rows in releases.items():
        if options.only in name:
            fuzz(rows, build(rows[0], work), work / name, options)
            for row in rows:
                found = "missed" if row.seconds is None else f"{row.seconds:.1f} s"
                cells = [f"{row.crate} {row.release}", f"`{row.operation}`", row.fault, found]
                print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    try:
        main()
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")
