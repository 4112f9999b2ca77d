"""A user's project in a temporary folder."""

from __future__ import annotations

import functools
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
CAMPAIGN = [str(REPOSITORY / "fuzz" / "campaign.py"), "--fuzz-dir=fuzz", "--sanitizer=none"]
MOCK = Path(__file__).with_name("mock")
BUILT = REPOSITORY / "target" / "mock-project"
LIBFUZZER = "fuzz/target/none/*/release/build/libfuzzer-sys-*/out/libfuzzer.a"


@functools.cache
def build_mock() -> dict[str, str]:
    """Builds the crate that every test copies, and returns the environment that keeps it fresh."""
    # Stack traces would be most of the time.
    environment = {**os.environ, "RUST_BACKTRACE": "0", "CARGO_INCREMENTAL": "0"}
    # The examples must find the program by themselves.
    environment = {key: value for key, value in environment.items() if "PELLCHECK" not in key}
    # Compiling libFuzzer again would take as long as all the tests.
    for built in sorted(REPOSITORY.glob(LIBFUZZER))[:1]:
        environment["CUSTOM_LIBFUZZER_PATH"] = str(built)
    shutil.copytree(MOCK, BUILT / "fuzz", dirs_exist_ok=True)
    subprocess.run([*CAMPAIGN, "--seconds=1"], cwd=BUILT, env=environment, check=True)
    return environment


class ProjectTest(unittest.TestCase):
    def setUp(self) -> None:
        self.environment = dict(build_mock())
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        # libFuzzer's own merge cannot take such a path.
        self.root = self.scratch / "a user's $project"
        self.crate = self.root / "fuzz"
        self.root.mkdir()
        # The services' images have no nightly toolchain.
        self.stand_in("rustup", "exit 1")

    def write(self, name: str, text: str) -> Path:
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def stand_in(self, command: str, script: str) -> None:
        """Puts a shell script before the real command, which it finds in $real."""
        header = f"#!/bin/sh\nset -eu\nreal='{shutil.which(command)}'\n"
        path = self.scratch / "bin" / command
        path.parent.mkdir(exist_ok=True)
        path.write_text(header + script)
        path.chmod(0o755)
        self.environment["PATH"] = f"{path.parent}:{os.environ['PATH']}"

    def execute(self, *command: str, **variables: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            command,
            cwd=self.root,
            env={**self.environment, **variables},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            timeout=900,
            check=False,
        )


class CrateTest(ProjectTest):
    """Its fuzz crate is a copy of mock/."""

    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(MOCK, self.crate)
        shutil.copytree(BUILT / "fuzz/target", self.crate / "target")

    def seeds(self, *contents: str) -> None:
        for index, content in enumerate(contents):
            self.write(f"fuzz/seeds/mock/{index}", content)

    def options(self, *lines: str) -> None:
        self.write("fuzz/mock.options", "\n".join(["[libfuzzer]", *lines, ""]))
