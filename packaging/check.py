#!/usr/bin/env python3
"""Tries the wheel and the archive of `make wheel` as someone with no Rust would."""

from __future__ import annotations

import argparse
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
IS_WINDOWS = sys.platform == "win32"
LIBRARIES = ["num-bigint", "ibig"] + ([] if IS_WINDOWS else ["rug"])
# qemu's names for the processors with the fewest instructions.
OLDEST_PROCESSORS = {"x86_64": "qemu64", "aarch64": "cortex-a53"}
NOTICES = {"LICENSE", "NOTICE.txt", "LGPL-3.0.txt", "GPL-3.0.txt", "CRATES.txt"}
ADAPTER = """\
from gmpy2 import mpz, version
from pellcheck import operators, serve

calls = operators(mpz)
# gmpy2 has faults in these two.
del calls["format"], calls["fromdec"]
serve(f"gmpy2 {version()}", mpz, calls)
"""
FAULT = 'calls["mul"] = lambda a, b: a * b + (a.bit_length() > 128)\nserve('
STRESS = ["stress", "--seed=1", "--cases=5000", "--max-limbs=200", "--format=json"]


def require(holds: object, what: str) -> None:
    if not holds:
        sys.exit(f"error: it is not true that {what}")
    print(f"ok: {what}", flush=True)


def run(*command: str | Path, status: int = 0) -> str:
    words = [shutil.which(command[0]) or command[0], *command[1:]]
    done = subprocess.run(words, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != status:
        sys.exit(f"{done.stdout}{done.stderr}error: {words} exited with {done.returncode}")
    return done.stdout


def only_file(folder: Path) -> Path:
    files = list(folder.glob("pellcheck-*"))
    if len(files) != 1:
        sys.exit(f"error: {folder} should hold one build of pellcheck; run `make wheel`")
    return files[0]


def check_proofs(how: str, *program: str | Path) -> None:
    report = run(*program, "verify", "mordell", "aac")
    count = len(LIBRARIES) + 1
    agreed = report.count(f"All {count} backends agreed")
    require(agreed == 2, f"{how} proves both counterexamples on {count} backends")
    lock = (ROOT / "Cargo.lock").read_text()
    for library in LIBRARIES:
        [version] = re.findall(f'name = "{library}"\nversion = "(.*)"', lock)
        if not re.search(rf"{library} +{re.escape(version)}\s", report):
            sys.exit(f"{report}error: the report does not name {library} {version}")


def check_old_processor(program: Path) -> None:
    qemu = shutil.which(f"qemu-{platform.machine()}-static")
    if not qemu:
        print("not tried: an old processor, since qemu-user-static is missing")
        return
    processor = OLDEST_PROCESSORS[platform.machine()]
    emulated = [qemu, "-cpu", processor, str(program)]
    check_proofs(f"on qemu's {processor}, the wheel", *emulated)
    run(*emulated, *STRESS, "--backends=rug")
    run(*emulated, "scan", "2", "200")


def check_tester() -> None:
    run("python", "-m", "pip", "install", "--only-binary=:all:", "gmpy2==2.2.*")
    # An absolute path, which on Windows has backslashes.
    adapter = Path("my adapter.py").resolve()
    external = f'--external="{shutil.which("python")}" "{adapter}"'
    adapter.write_text(ADAPTER)
    report = json.loads(run("pellcheck", *STRESS, external))
    [library] = report["backends"]
    is_tested = report["result"] == "passed" and library["name"] == "gmpy2" and library["cases"]
    lines = ADAPTER.count("\n")
    require(is_tested, f"gmpy2 passes {library['cases']} cases through an adapter of {lines} lines")
    adapter.write_text(ADAPTER.replace("serve(", FAULT))
    findings = json.loads(run("pellcheck", *STRESS, external, "--ops=mul", status=3))["findings"]
    require(any("-mul-" in each["signature"] for each in findings), "a planted fault is found")
    report = json.loads(run("pellcheck", *STRESS, "--external=python -m pellcheck.python_int"))
    require(report["result"] == "passed", "Python's int passes through the wheel's own adapter")


def check_scan() -> None:
    scan = ["pellcheck", "scan", "2", "2000", "--log=scan.log", "--format=json"]
    whole, log = json.loads(run(*scan)), Path("scan.log")
    log.write_bytes(log.read_bytes()[:-30])
    require(json.loads(run(*scan))["digest"] == whole["digest"], "a scan resumes from a torn log")
    run("pellcheck", "merge", "scan.log")


def check_files(where: str, notices: Path, loops: Path) -> None:
    require(NOTICES <= {path.name for path in notices.rglob("*")}, f"{where} has the notices")
    names = ["c/serve.c", "c/serve.h", "java/Library.java", "js/serve.mjs"]
    same = all((loops / n).read_bytes() == (ROOT / "adapters" / n).read_bytes() for n in names)
    require(same, f"{where} has the loops for C, Java and JavaScript")


def check_licences(metadata: Path) -> None:
    [expression] = re.findall(
        "License-Expression: (.*)", (metadata / "METADATA").read_text("utf-8")
    )
    wanted = {"MIT", "Apache-2.0", "BSD-3-Clause"} | (
        set() if IS_WINDOWS else {"LGPL-3.0-or-later"}
    )
    require(set(expression.split(" AND ")) == wanted, f"the wheel is under {expression}")


def main(built: Path, scratch: Path) -> None:
    wheel, archive = only_file(built / "wheels"), only_file(built / "archives")
    venv.create(scratch / "venv", with_pip=True, symlinks=not IS_WINDOWS)
    programs = scratch / "venv" / ("Scripts" if IS_WINDOWS else "bin")
    others = [path for path in os.get_exec_path() if not shutil.which("cargo", path=path)]
    os.environ["PATH"] = os.pathsep.join([str(programs), *others])
    os.environ.pop("PYTHONPATH", None)
    require(not shutil.which("cargo"), "there is no cargo on the PATH")

    run("python", "-m", "pip", "install", "--no-index", wheel)
    installed = Path(shutil.which("pellcheck") or "")
    require(installed.parent == programs, f"{wheel.name} installs")
    check_proofs("the wheel", "pellcheck")
    is_same = run("python", "-m", "pellcheck", "--version") == run("pellcheck", "--version")
    require(is_same, "`python -m pellcheck` starts the program")
    if "manylinux" in wheel.name:
        check_old_processor(installed)
    check_tester()
    check_scan()
    run("python", "-m", "pellcheck", "loops", "loops")
    metadata = next(scratch.glob("venv/**/pellcheck-*.dist-info"))
    check_files("the wheel", metadata, Path("loops"))
    check_licences(metadata)
    if not IS_WINDOWS:
        require(
            "--fuzz-dir" in run("python", "-m", "pellcheck", "campaign", "--help"),
            "it has the campaign",
        )
        scripts = [os.access(path, os.X_OK) for path in metadata.parent.glob("pellcheck/*/*.sh")]
        require(scripts and all(scripts), "the campaign's scripts can be run")
    Path("loops/c/serve.c").write_text("edited")
    run("python", "-m", "pellcheck", "loops", "loops", status=2)
    require(Path("loops/c/serve.c").read_text() == "edited", "an edited loop is not replaced")

    shutil.unpack_archive(archive, "unpacked")
    top = only_file(scratch / "unpacked")
    is_same = (top / installed.name).read_bytes() == installed.read_bytes()
    require(is_same, f"{archive.name} holds the same program")
    require(run(top / installed.name, "--version"), "the archive's program starts")
    check_files("the archive", top, top / "adapters")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--trial", action="store_true", help="try those of `build.py --trial`")
    built = ROOT / ("target/trial" if parser.parse_args().trial else "target")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        try:
            main(built, Path(folder).resolve())
        finally:
            # Windows cannot remove the folder that a program is in.
            os.chdir(ROOT)
