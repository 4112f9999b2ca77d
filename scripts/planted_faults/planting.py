"""Copies a crate out of Cargo's registry and plants a seeded sample of faults in it.

A site becomes `if on(NUMBER) { changed } else { original }`. The compiler decides which sites
stay: one with an error is dropped, and so is one whose `on` raises no deprecation warning, since
that is code in a test, for another target or behind an optional feature.
"""

import json
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from limited_runs import MeasurementError, cargo, replace_json, say

HERE = Path(__file__).resolve().parent

# The releases' own faults would be findings in every run. Line numbers stay as they are.
CHECKED_DIVISION = "fn checked_div_rem_euclid(&self, v: &Self) -> Option<(Self, Self)> {"
MENDS = {
    "num-bigint": [
        (
            "src/bigint.rs",
            "let result = self.data.modinv(&modulus.data)?;",
            " if result.is_zero() { return Some(Self::ZERO); }",
        ),
        ("src/bigint/division.rs", CHECKED_DIVISION, " if v.is_zero() { return None; }"),
        ("src/biguint/division.rs", CHECKED_DIVISION, " if v.is_zero() { return None; }"),
        (
            "src/biguint/division.rs",
            "*self = match other.$to_scalar() {",
            " None if crate::BigInt::from(*self).magnitude() == other => 0,",
        ),
        ("src/biguint/convert.rs", "bits -= bits_want;", " bits -= digit_bits - bits_want;"),
    ],
    "ibig": [
        (
            "src/bits.rs",
            "*self = UBig::from_word(word & !(1 << n))\n                }",
            " else { *self = UBig::from_word(word) }",
        )
    ],
}

# Crates of which only the fields get faults, with their releases. One has saturated limbs, and the
# base field of the other has not.
FIELDS = {"p256": "0.14.0", "k256": "0.14.0"}
FIELD_FILES = re.compile(r"src/arithmetic/(field|scalar)")
# It lies in those files, but is private and serves only the multiplication of points.
NOT_OF_THE_FIELD = "mul_shift_vartime"

# What the switch needs. It shares the first line, so that line numbers stay as they are.
UNSTABLE = "#![feature(core_intrinsics, const_eval_select)] "

# A fault that is sure to panic is still a fault.
MANIFEST_END = """
[workspace]

[lints.rust]
internal_features = "allow"
arithmetic_overflow = "allow"
unconditional_panic = "allow"
"""


@dataclass(frozen=True)
class Fault:
    number: int
    file: str
    start: int
    end: int
    line: int
    function: str
    replacement: str
    change: str


@dataclass(frozen=True)
class Crate:
    name: str
    folder: Path
    faults: list[Fault]


# Where each fault's `if` lies in the planted file, in bytes.
Places = dict[Fault, range]


def copy_release(name: str, version: str, folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "Cargo.toml").write_text(
            '[package]\nname = "fetch"\n[lib]\npath = "lib.rs"\n[workspace]\n[dependencies]\n'
            f'{name} = {{ version = "={version}", default-features = false }}\n'
        )
        [metadata] = cargo(Path(scratch), "metadata", "--format-version=1")
    [manifest] = (p["manifest_path"] for p in metadata["packages"] if p["name"] == name)
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(Path(manifest).parent, folder)
    # Criterion is only for benchmarks, and takes minutes to build.
    text = (folder / "Cargo.toml").read_text()
    text = re.sub(r"\[dev-dependencies\.criterion\]\n(.+\n)+", "", text)
    text = re.sub(r"\[lints\.\S+\]\n(.+\n)+", "", text)
    (folder / "Cargo.toml").write_text(text + MANIFEST_END)
    for file, anchor, addition in MENDS.get(name, []):
        (folder / file).write_text((folder / file).read_text().replace(anchor, anchor + addition))


def find_sites(folder: Path, work: Path) -> list[Fault]:
    python = work / "venv/bin/python"
    subprocess.run([sys.executable, "-m", "venv", work / "venv"], check=True)
    subprocess.run([python, "-m", "pip", "install", "-qr", HERE / "requirements.txt"], check=True)
    sites = json.loads(subprocess.check_output([python, HERE / "fault_sites.py", folder]))
    return [Fault(number, **site) for number, site in enumerate(sites)]


def with_switches(source: bytes, faults: list[Fault]) -> tuple[bytes, Places]:
    """Only one fault is ever on, so sites inside another go into its `else` alone."""
    waiting = sorted(faults, key=lambda fault: (fault.start, -fault.end, fault.number))
    output, places = bytearray(), Places()

    def write(start: int, end: int) -> None:
        while waiting and waiting[0].start < end:
            fault = waiting.pop(0)
            output.extend(source[start : fault.start])
            opening = len(output)
            switch = f"crate::switch::on({fault.number})"
            output.extend(f"(if {switch} {{ {fault.replacement} }} else {{ ".encode())
            write(fault.start, fault.end)
            # A statement that can be deleted must have no value in the other branch either.
            output.extend(b" })" if fault.replacement else b"; })")
            places[fault], start = range(opening, len(output)), fault.end
        output.extend(source[start:end])

    write(0, len(source))
    return bytes(output), places


def write_sources(folder: Path, sources: dict[str, bytes], faults: list[Fault]) -> Places:
    places: Places = {}
    for file, source in sources.items():
        planted, here = with_switches(source, [fault for fault in faults if fault.file == file])
        (folder / file).write_bytes(planted)
        places |= here
    return places


def spans(error: Any) -> Iterator[Any]:
    """The main span first, each followed by the macro calls that it came from."""
    for span in sorted(error["spans"], key=lambda span: not span["is_primary"]):
        while span:
            yield span
            span = span["expansion"] and span["expansion"]["span"]


def site_around(message: Any, places: Places) -> Fault | None:
    # `places` lists inner sites before outer ones.
    for span in spans(message):
        for fault, place in places.items():
            if fault.file == os.path.normpath(span["file_name"]) and span["byte_start"] in place:
                return fault
    return None


def compiled(
    folder: Path, features: str, sources: dict[str, bytes], faults: list[Fault]
) -> list[Fault]:
    """Those of the faults that compile together and are in code that is used."""

    def check(some: list[Fault]) -> tuple[Places, list[Any], list[Any]]:
        places = write_sources(folder, sources, some)
        options = ["--no-default-features", f"--features={features}", "--message-format=json"]
        lines = cargo(folder, "check", *options, may_fail=True)
        messages = [line["message"] for line in lines if line["reason"] == "compiler-message"]
        errors = [message for message in messages if message["level"] == "error"]
        if not errors and not lines[-1]["success"]:
            raise MeasurementError(f"`cargo check` fails in {folder}, with no error in the code")
        return places, messages, errors

    while True:
        places, messages, errors = check(faults)
        if not errors:
            break
        # Errors of syntax have no code. A broken macro causes others far away, at sound sites.
        wrong = {site_around(e, places) for e in [e for e in errors if not e["code"]] or errors}
        if wrong == {None}:
            # No site holds the error, as when a value is never set. So find it by halving.
            starts = [faults[:count] for count in range(len(faults))]
            count = bisect_left(starts, True, key=lambda start: bool(check(start)[2]))
            if count == 0:
                raise MeasurementError(f"no fault explains this:\n{errors[0]['rendered']}")
            wrong = {faults[count - 1]}
        faults = [fault for fault in faults if fault not in wrong]
    used = {site_around(m, places) for m in messages if "function `switch::on`" in m["message"]}
    return [fault for fault in faults if fault in used]


def plant(name: str, version: str, folder: Path, seed: int, count: int, work: Path) -> list[Fault]:
    copy_release(name, version, folder)
    root_file = folder / "src/lib.rs"
    root_file.write_text(UNSTABLE + root_file.read_text() + "\nmod switch;\n")
    untried = find_sites(folder, work)
    if name in FIELDS:
        untried = [fault for fault in untried if FIELD_FILES.match(fault.file)]
        untried = [fault for fault in untried if NOT_OF_THE_FIELD not in fault.function]
    say(f"{name}: planting {count} faults out of {len(untried)} candidates")
    random.Random(seed).shuffle(untried)
    sources = {file: (folder / file).read_bytes() for file in {fault.file for fault in untried}}
    shutil.copy(HERE / "switch.rs", folder / "src")
    features = "arithmetic" if name in FIELDS else "std"
    faults: list[Fault] = []
    while untried and len(faults) < count:
        faults = compiled(folder, features, sources, faults + untried[:count])
        del untried[:count]
    write_sources(folder, sources, faults[:count])
    return faults[:count]


def planted(name: str, version: str, seed: int, count: int, work: Path) -> Crate:
    """Plants only once for each sample, so that builds and results stay valid."""
    folder = work / f"{name}-{version}-seed-{seed}-faults-{count}"
    record = folder / "faults.json"
    if not record.exists():
        faults = plant(name, version, folder, seed, count, work)
        replace_json(record, [asdict(fault) for fault in faults])
    return Crate(name, folder, [Fault(**fault) for fault in json.loads(record.read_text())])
