"""A cargo-fuzz crate: its targets, their files and options, and building them."""

from __future__ import annotations

import configparser
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from results import CampaignError, shown

# An input that takes longer or needs more is a finding.
LIMITS = {"timeout": 10, "rss_limit_mb": 1024}
# The flags that tune a search. The others could end it early or hide its findings.
TUNING = """close_fd_mask cross_over cross_over_uniform_dist detect_leaks entropic
    entropic_scale_per_exec_time keep_seed len_control malloc_limit_mb max_len mutate_depth
    only_ascii prefer_small reduce_depth reduce_inputs rss_limit_mb shrink shuffle timeout use_cmp
    use_counters use_memmem use_value_profile""".split()
SECTIONS = ["libfuzzer", "asan", "afl", "centipede", "honggfuzz", "msan", "ubsan"]


@dataclass
class Target:
    name: str
    crate: Path
    features: list[str]
    flags: dict[str, int]
    dictionary: Path | None
    asan_options: list[str]

    def folder(self, kind: str) -> Path:
        return self.crate / kind / self.name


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


def find_targets(crate: Path, wanted: list[str]) -> list[Target]:
    """The targets that are named, or else all of them."""
    manifest = crate / "Cargo.toml"
    if not manifest.is_file():
        raise CampaignError(f"{shown(manifest)} is missing; --fuzz-dir takes a cargo-fuzz crate")
    command = ["cargo", "metadata", "--no-deps", "--format-version=1", "--manifest-path"]
    packages = json.loads(output_of([*command, str(manifest)], crate.parent))["packages"]
    package = next((p for p in packages if manifest.samefile(p["manifest_path"])), None)
    if package is None or (package["metadata"] or {}).get("cargo-fuzz") is not True:
        raise CampaignError(f"{shown(manifest)} lacks `cargo-fuzz = true` in [package.metadata]")
    programs = {entry["name"]: entry for entry in package["targets"] if "bin" in entry["kind"]}
    if not programs:
        raise CampaignError(f"{shown(manifest)} has no [[bin]], so there is nothing to fuzz")
    for name in wanted:
        if name not in programs:
            raise CampaignError(f"no target is named {name!r}; choose from {', '.join(programs)}")
    if not wanted:
        refuse_unlisted(crate, {Path(entry["src_path"]).resolve() for entry in programs.values()})
    names = dict.fromkeys(wanted or sorted(programs))
    return [read_target(crate, n, programs[n].get("required-features", [])) for n in names]


def refuse_unlisted(crate: Path, listed: set[Path]) -> None:
    """A target that was written and never listed would pass for one that was fuzzed."""
    for source in sorted(crate.glob("fuzz_targets/*.rs")):
        is_target = re.search(rb"(?m)^(\w+::)?fuzz_target!", source.read_bytes())
        if is_target and source.resolve() not in listed:
            raise CampaignError(f"{shown(source)} is a target with no [[bin]] in Cargo.toml")


def read_target(crate: Path, name: str, features: list[str]) -> Target:
    own = crate / f"{name}.dict"
    target = Target(name, crate, features, dict(LIMITS), own if own.is_file() else None, [])
    path = crate / f"{name}.options"
    if path.exists():
        try:
            apply_options(target, path.read_text(encoding="utf-8-sig"), path.name)
        except (configparser.Error, ValueError) as error:
            raise CampaignError(f"{shown(path)}: {error}") from error
    return target


def apply_options(target: Target, text: str, source: str) -> None:
    """Reads an options file in OSS-Fuzz's format."""
    options = configparser.ConfigParser(interpolation=None)
    options.read_string(text, source)
    for section in options.sections():
        if section not in SECTIONS:
            raise ValueError(f"[{section}] is not supported; use [libfuzzer] or [asan]")
    if options.has_section("asan"):
        target.asan_options = [f"{key}={value}" for key, value in options.items("asan")]
    for key, value in options.items("libfuzzer") if options.has_section("libfuzzer") else []:
        least = 1 if key in LIMITS else 0
        if key == "dict":
            target.dictionary = target.crate / value
            if not target.dictionary.is_file():
                raise ValueError(f"the dictionary {value!r} is missing")
        elif key not in TUNING:
            raise ValueError(f"{key} cannot be set; choose from dict, {', '.join(TUNING)}")
        elif re.fullmatch(r"[0-9]{1,9}", value) and int(value) >= least:
            target.flags[key] = int(value)
        else:
            raise ValueError(f"{key} takes a number from {least} to 999999999, not {value!r}")


class CargoFuzz:
    """cargo-fuzz on one crate, with one choice of sanitizer."""

    def __init__(self, crate: Path, sanitizer: str) -> None:
        if sanitizer == "auto":
            sanitizer = "address" if succeeds("rustup", "run", "nightly", "rustc", "-V") else "none"
        self.crate = crate
        self.sanitizer = sanitizer
        self.toolchain = ["+nightly"] if sanitizer == "address" else []
        # The two builds would otherwise overwrite each other.
        self.output = crate / "target" / sanitizer
        self.parallel_build: list[str] = []

    def command(self, action: str, target: Target, *, portable: bool = False) -> list[str]:
        spell = shown if portable else str
        # -O alone would drop the debug assertions, which some libraries' faults need.
        options = ["-s", self.sanitizer, "-O", "-a", *self.parallel_build]
        options += ["--fuzz-dir", spell(self.crate), "--target-dir", spell(self.output)]
        if target.features:
            options += ["--features", ",".join(target.features)]
        return ["cargo", *self.toolchain, "fuzz", action, *options, target.name]

    def install_tools(self) -> None:
        tools = ["cc", "c++"]
        lock = self.crate / "Cargo.lock"
        # GMP is built from source. Without a lock file, it may turn out to be needed.
        if not lock.exists() or b"gmp-mpfr-sys" in lock.read_bytes():
            tools += ["make", "m4"]
        # A copy of these scripts works without the installer, if the tools are there.
        installer = Path(__file__).resolve().parent.parent / "scripts" / "need.sh"
        if installer.is_file() and not all(map(shutil.which, tools)):
            self.run([str(installer), *tools], self.crate.parent)
        if not succeeds("cargo", "fuzz", "--version"):
            print("cargo-fuzz is missing; installing it with cargo", file=sys.stderr)
            # Outside the project, which may pin a Rust that is too old for it.
            outside = Path(tempfile.gettempdir())
            self.run(["cargo", "install", "--locked", "--debug", "cargo-fuzz"], outside)
        # cargo-fuzz has this option from 0.13 on.
        if "--codegen-units" in output_of(["cargo", "fuzz", "help", "build"], self.crate.parent):
            self.parallel_build = ["--codegen-units", "16"]

    def build(self, targets: list[Target]) -> dict[str, Path]:
        """Returns each target's program."""
        version = output_of(["rustc", *self.toolchain, "-vV"], self.crate.parent)
        host = version.partition("host: ")[2].split("\n")[0]
        # Each is named, since cargo would skip one that needs a feature without a word.
        for target in targets:
            command = [*self.command("build", target), "--target", host]
            self.run(command, self.crate.parent, **self.wrapper())
        return {target.name: self.output / host / "release" / target.name for target in targets}

    def wrapper(self) -> dict[str, str]:
        """In another's crate, pellcheck is only the judge, and its coverage would mislead."""
        script = Path(__file__).resolve().parent / "spare_the_judge.sh"
        is_wanted = script.parent != self.crate and "RUSTC_WRAPPER" not in os.environ
        return {"RUSTC_WRAPPER": str(script)} if is_wanted and script.is_file() else {}

    def run(self, command: list[str], folder: Path, **variables: str) -> None:
        environment = {**os.environ, **variables}
        if subprocess.run(command, cwd=folder, env=environment, check=False).returncode:
            raise CampaignError(f"`{shlex.join(command)}` failed")
