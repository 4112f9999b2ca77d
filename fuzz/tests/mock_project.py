"""A user's project in a temporary folder, whose fuzz crate is a copy of mock/."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
# Shared by all copies, so that libFuzzer is built once.
BUILD = REPOSITORY / "target" / "mock-fuzz"
LIBFUZZER = "fuzz/target/none/*/release/build/libfuzzer-sys-*/out/libfuzzer.a"


class ProjectTest(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        # libFuzzer's own merge cannot take such a path.
        self.root = self.scratch / "a user's $project"
        self.crate = self.root / "fuzz"
        shutil.copytree(Path(__file__).with_name("mock"), self.crate)
        BUILD.mkdir(parents=True, exist_ok=True)
        (self.crate / "target").symlink_to(BUILD)
        # Stack traces would be most of the time.
        self.environment = {**os.environ, "RUST_BACKTRACE": "0"}
        self.environment.pop("PELLCHECK_KNOWN", None)
        # Compiling libFuzzer again would take as long as all the tests.
        for built in sorted(REPOSITORY.glob(LIBFUZZER))[:1]:
            self.environment["CUSTOM_LIBFUZZER_PATH"] = str(built)

    def write(self, name: str, text: str) -> Path:
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def seeds(self, *contents: str) -> None:
        for index, content in enumerate(contents):
            self.write(f"fuzz/seeds/mock/{index}", content)

    def options(self, *lines: str) -> None:
        self.write("fuzz/mock.options", "\n".join(["[libfuzzer]", *lines, ""]))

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
