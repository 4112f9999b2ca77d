#!/usr/bin/env python3
"""Builds this system's wheel in target/wheels, and an archive of it in target/archives."""

from __future__ import annotations

import argparse
import os
import platform
import shlex
import shutil
import subprocess
import sys
import tempfile
import venv
import zipfile
from collections.abc import Mapping
from pathlib import Path

from notices import licences_of_crates

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
TARGET = ROOT / "target"
IS_WINDOWS = sys.platform == "win32"
# GMP cannot be built with MSVC.
FEATURES = ["--no-default-features", "--features=num-bigint,ibig"] if IS_WINDOWS else []
# Any of these could tie the program to the processor that built it.
TUNING = ["CFLAGS", "CC", "RUSTFLAGS", "CARGO_BUILD_RUSTFLAGS"]
# Within adapters/: each language's loop, and an example of its use.
PYTHON_LOOP = ["pellcheck.py", "python_int.py"]
OTHER_LOOPS = ["c/serve.c", "c/serve.h", "c/serve_lines.h", "c/serve_fuzz.h"]
OTHER_LOOPS += ["c/openssl.c", "c/libtommath.c", "c/boost.cpp", "go/serve.go", "go/math_big.go"]
OTHER_LOOPS += ["java/Library.java", "java/BigIntegerAdapter.java"]
OTHER_LOOPS += ["js/serve.mjs", "js/library.d.ts", "node_bigint.mjs"]
CAMPAIGN = [*ROOT.glob("fuzz/*.py"), *ROOT.glob("fuzz/*.sh"), ROOT / "scripts" / "need.sh"]


def install_tools(*, with_zig: bool) -> Path:
    """Returns the folder with maturin, and with the Python that has zig."""
    folder = TARGET / "wheel-venv"
    programs = folder / ("Scripts" if IS_WINDOWS else "bin")
    if not shutil.which("pip", path=programs):
        print(f"Installing maturin in {folder}", file=sys.stderr)
        venv.create(folder, with_pip=True, symlinks=not IS_WINDOWS)
    install = [str(programs / "python"), "-m", "pip", "install", "--disable-pip-version-check"]
    packages = ["maturin==1.16.*"] + (["ziglang==0.17.*"] if with_zig else [])
    subprocess.run([*install, "--quiet", *packages], check=True)
    return programs


def copy_files(sources: Mapping[str, Path], folder: Path) -> None:
    for name, source in sources.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, folder / name)


def package_files() -> dict[str, Path]:
    """The wheel's Python package: each file's place there, and its source."""
    adapters = ROOT / "adapters"
    return {
        "pellcheck/__init__.py": adapters / "pellcheck.py",
        "pellcheck/__main__.py": HERE / "launcher.py",
        "pellcheck/python_int.py": adapters / "python_int.py",
        **{f"pellcheck/loops/{name}": adapters / name for name in OTHER_LOOPS},
        **{f"pellcheck/campaign/{path.name}": path for path in CAMPAIGN},
    }


def lay_out_project(folder: Path) -> None:
    """Gathers what maturin packs, so that the repository needs neither copies nor links."""
    licences = {path.name: path for path in [ROOT / "LICENSE", *HERE.glob("licences/*.txt")]}
    copy_files({**package_files(), **licences}, folder)
    (folder / "pellcheck" / "py.typed").touch()
    expression, notices = licences_of_crates(ROOT, FEATURES)
    (folder / "CRATES.txt").write_text(notices, encoding="utf-8")
    project = (HERE / "pyproject.toml").read_text(encoding="utf-8")
    (folder / "pyproject.toml").write_text(project.replace("EXPRESSION", expression), "utf-8")


def portable_build() -> tuple[list[str], dict[str, str]]:
    """maturin's options and environment for a program that runs on other machines."""
    environment = {key: value for key, value in os.environ.items() if key not in TUNING}
    # This outranks the flags in Cargo's own configuration. Windows may lack the C runtime's DLL.
    environment["CARGO_ENCODED_RUSTFLAGS"] = "-Ctarget-feature=+crt-static" if IS_WINDOWS else ""
    # Apart from other builds, which have other flags.
    options = ["--release", "--strip", f"--target-dir={TARGET / 'wheel-build'}"]
    if sys.platform == "linux":
        # zig links against glibc 2.17, the oldest that Rust allows, and maturin checks the result.
        options += ["--zig", "--compatibility=manylinux2014", "--auditwheel=check"]
    elif sys.platform == "darwin":
        # A GMP from the user's cache would have been built for the newest macOS only.
        environment["MACOSX_DEPLOYMENT_TARGET"] = "11.0"
        environment["GMP_MPFR_SYS_CACHE"] = str(TARGET / "wheel-gmp")
    return options, environment


def build_wheel(project: Path, trial: str | None) -> Path:
    if trial:
        options, environment = [f"--profile={trial}", "--compatibility=linux"], dict(os.environ)
    else:
        options, environment = portable_build()
    tools = install_tools(with_zig="--zig" in options)
    if "--zig" in options:
        environment["PATH"] = f"{tools}{os.pathsep}{os.environ['PATH']}"
    command = [str(tools / "maturin"), "build", *options, *FEATURES, f"--out={project}"]
    subprocess.run(command, cwd=project, env=environment, check=True)
    [wheel] = project.glob("*.whl")
    return wheel


def build_archive(wheel: Path, project: Path) -> Path:
    """The wheel's program, with the other files as they lie in the repository."""
    system = {"darwin": "macos", "win32": "windows"}.get(sys.platform, sys.platform)
    machine = platform.machine().lower().replace("amd64", "x86_64")
    top = project / f"pellcheck-{wheel.name.split('-')[1]}-{system}-{machine}"
    names = [
        "LICENSE",
        "README.md",
        "CHANGELOG.md",
        "action.yml",
        *(f"adapters/{name}" for name in PYTHON_LOOP + OTHER_LOOPS),
        *(path.relative_to(ROOT).as_posix() for path in CAMPAIGN),
    ]
    copy_files({name: ROOT / name for name in names}, top)
    copy_files({f"licences/{path.name}": path for path in project.glob("*.txt")}, top)
    for part in "docs", "certificates":
        shutil.copytree(ROOT / part, top / part, ignore=shutil.ignore_patterns("scans"))
    with zipfile.ZipFile(wheel) as contents:
        [entry] = [name for name in contents.namelist() if ".data/scripts/" in name]
        program = top / Path(entry).name
        program.write_bytes(contents.read(entry))
        program.chmod(0o755)
    kind = "zip" if IS_WINDOWS else "gztar"
    return Path(shutil.make_archive(str(top), kind, project, top.name))


def publish(file: Path, folder: Path) -> None:
    """Leaves it alone in the folder, so that a pattern finds just one."""
    folder.mkdir(parents=True, exist_ok=True)
    placed = file.replace(folder / file.name)
    for earlier in set(folder.glob("pellcheck-*")) - {placed}:
        earlier.unlink()
    print(placed.relative_to(ROOT))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--trial",
        metavar="PROFILE",
        help="pack Cargo's ordinary build in this profile, for this machine only, under target/trial",
    )
    trial = parser.parse_args().trial
    output = TARGET / "trial" if trial else TARGET
    TARGET.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=TARGET) as name:
        project = Path(name)
        lay_out_project(project)
        wheel = build_wheel(project, trial)
        archive = build_archive(wheel, project)
        publish(wheel, output / "wheels")
        publish(archive, output / "archives")


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as error:
        sys.exit(f"error: `{shlex.join(error.cmd)}` failed")
    except OSError as error:
        sys.exit(f"error: {error}")
