"""Gets the pellcheck that the tests run: from a wheel, or from a build that is cached."""

from __future__ import annotations

import glob
import hashlib
import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from action_inputs import Inputs, digest
from children import run

SOURCE = Path(__file__).resolve().parents[2]
BUILT_FROM = ["Cargo.*", "build.rs", "src/**/*", "backends/**/*.rs", "certificates/*.yaml"]
BUILT_FROM += ["adapters/pellcheck.py"]
# These are meant for the user's library, and could tie a cached build to one processor.
USERS_SETTINGS = ("RUSTUP_TOOLCHAIN", "RUSTFLAGS", "CFLAGS")
USERS_SETTINGS_START = ("CARGO_BUILD_", "CARGO_ENCODED_", "CARGO_PROFILE_")


def cache_key() -> str:
    """An action comes without its history, so its sources stand for its commit."""
    sources = sorted(path for part in BUILT_FROM for path in SOURCE.glob(part) if path.is_file())
    hashes = [hashlib.sha256(path.read_bytes()).hexdigest() for path in sources]
    system = "-".join([sys.platform, platform.machine(), *platform.libc_ver()])
    return f"pellcheck-program-{system}-{digest(hashes)}"


def home(inputs: Inputs) -> Path:
    """The folder with bin/pellcheck and the Python loop. A cache needs the same on every run."""
    package = inputs.text("package")
    name = f"pellcheck-package-{digest(package)}" if package else cache_key()
    return Path(os.environ["RUNNER_TEMP"]) / name


def path(inputs: Inputs) -> str:
    return inputs.text("pellcheck") or str(home(inputs) / "bin" / "pellcheck")


def install_package(package: str, folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    # With no index, a slip cannot fetch a stranger's package of that name.
    pip = [sys.executable, "-m", "pip", "install", "--disable-pip-version-check", "--no-index"]
    run([*pip, f"--target={folder}", "--", *(glob.glob(package) or [package])]).check_returncode()


def build(folder: Path) -> None:
    run([str(SOURCE / "scripts" / "need.sh"), "cc", "make", "m4"]).check_returncode()
    environment = {
        key: value
        for key, value in os.environ.items()
        if key not in USERS_SETTINGS and not key.startswith(USERS_SETTINGS_START)
    }
    # A job that tests an old Rust has often made that the default.
    stable = ["rustup", "run", "stable", "cargo", "--version"]
    if shutil.which("rustup") and run(stable, stderr=subprocess.DEVNULL).returncode == 0:
        environment["RUSTUP_TOOLCHAIN"] = "stable"
    output = folder.with_name("pellcheck-build")
    command = ["cargo", "build", "--release", "--locked", "--target-dir", str(output)]
    command += ["--manifest-path", str(SOURCE / "Cargo.toml")]
    # Started outside the user's project, whose toolchain and settings would apply within it.
    run(command, cwd=folder.parent, env=environment).check_returncode()
    (folder / "bin").mkdir(parents=True, exist_ok=True)
    shutil.copy(SOURCE / "adapters" / "pellcheck.py", folder)
    shutil.copy(output / "release" / "pellcheck", folder / "bin")
