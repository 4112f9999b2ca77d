#!/usr/bin/env python3
"""Measures `pellcheck::fuzz` on the crates of old_releases.tsv, and on one planted fault.

Each release gets a cargo-fuzz crate outside the checkout and an empty corpus, and is fuzzed on all
its operations. A finding is added to the known ones and the run goes on, until each row of the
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

MANIFEST = """\
[package]
name = "scratch"
version = "0.0.0"
edition = "2024"

[package.metadata]
cargo-fuzz = true

[features]
planted = []
since-0-5 = []

[dependencies]
libfuzzer-sys = "0.4"
num-integer = "0.1"
num-traits = "0.2"
pellcheck = {{ path = {root}, default-features = false }}
{crate} = {{ version = ">=0.1", features = {features} }}

[[bin]]
name = "library"
path = "library.rs"

[workspace]
"""


@dataclass
class Row:
    crate: str
    release: str
    operation: str
    fault: str
    condition: str
    features: str = ""
    seconds: float | None = None

    def is_shown_by(self, finding: Path) -> bool:
        # The conditions are written for programs, which report a panic as an error.
        program = '.symptom |= sub("panic"; "error") | .operation == $name and (' + self.condition
        command = ["jq", "--exit-status", "--arg", "name", self.operation, program + ")"]
        return subprocess.run([*command, finding], capture_output=True).returncode == 0


def source_of(crate: str) -> Path:
    return HERE / f"{crate.replace('-', '_')}.rs"


def read_rows() -> list[Row]:
    lines = (HERE.parent / "old_releases.tsv").read_text(encoding="utf-8").splitlines()
    fields = [line.split("\t") for line in lines if not line.startswith("#")]
    rows = [Row(f[0], f[1], f[3], f[4], f[5]) for f in fields if source_of(f[0]).exists()]
    planted = Row("ruint", "1.21.1", "add", "planted: one limb equals a constant", "true")
    planted.features = "planted"
    for row in rows:
        if row.crate == "num-bigint" and row.release.startswith("0.5"):
            row.features = "since-0-5"
    return [*rows, planted]


def build(row: Row, work: Path) -> Path:
    crate = work / "crate"
    shutil.rmtree(crate, ignore_errors=True)
    crate.mkdir(parents=True)
    features = ["num-integer", "num-traits"] if row.crate == "dashu-int" else []
    root, listed = json.dumps(str(ROOT)), json.dumps(features)
    (crate / "Cargo.toml").write_text(MANIFEST.format(root=root, crate=row.crate, features=listed))
    shutil.copy(source_of(row.crate), crate / "library.rs")
    # Unlike a version requirement, --precise accepts a yanked release.
    update = ["cargo", "update", "--quiet", row.crate, "--precise", row.release]
    options = ["-s", "none", "-O", "-a", "--codegen-units", "16", "--features", row.features]
    options += ["--fuzz-dir", str(crate), "--target-dir", str(work / "target")]
    wrapper = str(ROOT / "fuzz/spare_the_judge.sh")
    environment = {**os.environ, "RELEASE": row.release, "RUSTC_WRAPPER": wrapper}
    for command in update, ["cargo", "fuzz", "build", *options]:
        subprocess.run(command, cwd=crate, env=environment, check=True)
    return next((work / "target").glob("*/release/library"))


def fuzz(rows: list[Row], program: Path, folder: Path, options: argparse.Namespace) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "corpus").mkdir(parents=True)
    began = time.monotonic()
    known: list[str] = []
    while any(row.seconds is None for row in rows):
        left = round(options.seconds - (time.monotonic() - began))
        if left < 1:
            return
        flags = [f"-seed={options.seed}", f"-max_total_time={left}", "-timeout=25"]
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
