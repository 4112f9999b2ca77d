"""A cargo-fuzz crate: finding its targets, and building them."""

from __future__ import annotations

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from results import CampaignError, assignments, shown

HERE = Path(__file__).resolve().parent
# The wheel has a copy beside this file.
INSTALLER = str(next(HERE.glob("need.sh"), HERE.parent / "scripts" / "need.sh"))
CLANG = {"CC": "clang", "CXX": "clang++"}


def output_of(command: list[str], folder: Path) -> str:
    if shutil.which(command[0]) is None:
        raise CampaignError(f"{command[0]} is missing; please install Rust")
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise CampaignError(f"`{shlex.join(command)}` failed:\n{done.stderr.strip()}")
    return done.stdout


def succeeds(*command: str) -> bool:
    found = shutil.which(command[0]) is not None
    return found and subprocess.run(command, capture_output=True, check=False).returncode == 0


def run(command: list[str], folder: Path, **variables: str) -> None:
    if subprocess.run(command, cwd=folder, env={**os.environ, **variables}).returncode:
        raise CampaignError(f"`{shlex.join(command)}` failed")


def compiles_c(package: dict[str, Any]) -> bool:
    has_script = any("custom-build" in target["kind"] for target in package["targets"])
    tools = {entry["name"] for entry in package["dependencies"] if entry["kind"] == "build"}
    is_binding = package["name"].endswith("-sys") or bool(tools & {"cc", "cmake", "autotools"})
    return has_script and is_binding and package["name"] != "libfuzzer-sys"


def may_use_clang() -> bool:
    """Installs it if need be. Another compiler that the user chose is kept."""
    chosen = {os.environ[key] for key in os.environ if re.match(r"(\w+_)?(CC|CXX)$|CC_", key)}
    return chosen <= set(CLANG.values()) and subprocess.call([INSTALLER, "clang"]) == 0


class CargoFuzz:
    """cargo-fuzz on one crate."""

    def __init__(self, crate: Path, sanitizer: str) -> None:
        self.crate = crate
        self.manifest = crate / "Cargo.toml"
        has_nightly = sanitizer != "none" and succeeds("rustup", "run", "nightly", "rustc", "-V")
        self.toolchain = ["+nightly"] if has_nightly else []
        if sanitizer == "auto":
            libraries = Path(self.rustc("--print=target-libdir").strip())
            sanitizer = "address" if any(libraries.glob("*rt.asan*")) else "none"
        self.sanitizer = sanitizer
        # cargo-fuzz's single unit builds on one core, and runs num-bigint only 5% faster.
        self.variables = {"RUSTFLAGS": f"-Ccodegen-units=16 {os.getenv('RUSTFLAGS', '')}".strip()}
        if sanitizer == "address" and not has_nightly:
            # A stable Rust ships the sanitizer too, and this lets it be used.
            self.variables["RUSTC_BOOTSTRAP"] = "1"
        self.features: dict[str, list[str]] = {}
        self.uninstrumented: list[str] = []

    def rustc(self, option: str) -> str:
        return output_of(["rustc", *self.toolchain, option], self.crate.parent)

    def packages(self, *options: str) -> Any:
        command = ["cargo", *self.toolchain, "metadata", "--format-version=1", *options]
        command.append(f"--manifest-path={self.manifest}")
        return json.loads(output_of(command, self.crate.parent))["packages"]

    def names(self, wanted: list[str]) -> list[str]:
        manifest, packages = shown(self.manifest), self.packages("--no-deps")
        package = next((p for p in packages if self.manifest.samefile(p["manifest_path"])), None)
        if package is None or (package["metadata"] or {}).get("cargo-fuzz") is not True:
            raise CampaignError(f"{manifest} lacks `cargo-fuzz = true` in [package.metadata]")
        programs = [entry for entry in package["targets"] if "bin" in entry["kind"]]
        if not programs:
            raise CampaignError(f"{manifest} has no [[bin]], so there is nothing to fuzz")
        # A target that was written and never listed would pass for one that was fuzzed.
        listed = {Path(entry["src_path"]).resolve() for entry in programs}
        for source in [] if wanted else sorted(self.crate.glob("fuzz_targets/*.rs")):
            is_target = re.search(rb"(?m)^(\w+::)?fuzz_target!", source.read_bytes())
            if is_target and source.resolve() not in listed:
                raise CampaignError(f"{shown(source)} is a target with no [[bin]] in Cargo.toml")
        self.features = {entry["name"]: entry.get("required-features", []) for entry in programs}
        return sorted(self.features)

    def cargo_fuzz(self, action: str, name: str, crate: str, output: str) -> list[str]:
        # -O alone would drop the debug assertions, which some libraries' faults need.
        options = ["-s", self.sanitizer, "-O", "-a"]
        options += ["--fuzz-dir", crate, "--target-dir", f"{crate}/target/{output}"]
        if self.features[name]:
            options += ["--features", ",".join(self.features[name])]
        return ["cargo", *self.toolchain, "fuzz", action, *options, name]

    def command(self, name: str, inputs: list[str], flags: list[str]) -> str:
        command = self.cargo_fuzz("run", name, shown(self.crate), self.sanitizer)
        return assignments(self.variables) + shlex.join([*command, *inputs, "--", *flags])

    def build(self, names: list[str]) -> dict[str, Path]:
        host = self.rustc("-vV").partition("host: ")[2].split("\n")[0]
        features = ",".join(feature for name in names for feature in self.features[name])
        packages = self.packages(f"--filter-platform={host}", f"--features={features}")
        bindings = sorted(package["name"] for package in packages if compiles_c(package))
        self.install_tools(["make", "m4"] if "gmp-mpfr-sys" in bindings else [])
        # Cargo notices neither a wrapper nor every change of compiler, so each build has a folder.
        output, variables = self.sanitizer, dict(self.variables)
        if bindings and may_use_clang():
            output += "-c"
            variables.update(self.instrument_c())
        else:
            self.uninstrumented = bindings
        # In another's crate, pellcheck is only the judge, and its coverage would mislead.
        if self.crate != HERE and "RUSTC_WRAPPER" not in os.environ:
            variables["RUSTC_WRAPPER"] = str(HERE / "spare_the_judge.sh")
        # Each is named, since cargo would skip one that needs a feature without a word.
        for name in names:
            command = self.cargo_fuzz("build", name, str(self.crate), output)
            run([*command, "--target", host], self.crate.parent, **variables)
        return {name: self.crate / "target" / output / host / "release" / name for name in names}

    def instrument_c(self) -> dict[str, str]:
        """The build's variables. A reproducer gets plainer ones, which hold on any machine."""
        variables = {
            # By name, since build scripts split a path at its spaces.
            "PATH": f"{os.environ['PATH']}{os.pathsep}{HERE}",
            "CC": "instrument_c.sh",
            "CXX": "instrument_c.sh --driver-mode=g++",
            # A build runs programs of its own, whose leaks do not matter.
            "ASAN_OPTIONS": "detect_leaks=0",
            # GMP's cache cannot tell these builds apart, and its self-test would take minutes.
            "GMP_MPFR_SYS_CACHE": "",
            "CARGO_FEATURE_C_NO_TESTS": "1",
        }
        if self.sanitizer == "address":
            flags = "-O2 -fsanitize=address"
            self.variables.update(CLANG, CFLAGS=flags, CXXFLAGS=flags)
        return variables

    def install_tools(self, others: list[str]) -> None:
        run([INSTALLER, "cc", "c++", *others], self.crate.parent)
        if not succeeds("cargo", "fuzz", "--version"):
            print("cargo-fuzz is missing; installing it with cargo", file=sys.stderr)
            # Outside the project, which may pin a Rust that is too old for it.
            outside = Path(tempfile.gettempdir())
            run(["cargo", "install", "--locked", "--debug", "cargo-fuzz"], outside)
