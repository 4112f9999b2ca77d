"""What `make verify` says on a machine that lacks its tools. Scripts stand in for the machine."""

from __future__ import annotations

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from mock_project import REPOSITORY


class MissingTools(unittest.TestCase):
    def steps(self, system: str, working: str, stubs: str = "") -> list[str]:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        scripts = {"uname": f"echo {system}"}
        scripts |= dict.fromkeys(working.split(), "") | dict.fromkeys(stubs.split(), "exit 1")
        for name, script in scripts.items():
            (folder / name).write_text(f"#!/bin/sh\n{script}\n")
            (folder / name).chmod(0o755)
        make = [str(shutil.which("make")), "-sC", str(REPOSITORY), "verify"]
        done = subprocess.run(make, env={"PATH": str(folder)}, capture_output=True, text=True)
        self.assertEqual(done.returncode, 2, done.stderr)
        return [line.strip() for line in done.stderr.splitlines() if line.startswith("    ")]

    def test_a_mac_is_told_each_step_that_it_lacks(self) -> None:
        m4 = 'brew install m4 && export PATH="$(brew --prefix m4)/bin:$PATH"'
        rust = "install Rust from https://rustup.rs, and open a new terminal"
        homebrew = "install Homebrew from https://brew.sh"
        self.assertEqual(self.steps("Darwin", "cargo cc brew", stubs="m4"), [m4])
        self.assertEqual(self.steps("Darwin", "cargo cc"), [homebrew, m4])
        self.assertEqual(self.steps("Darwin", "m4", stubs="cc"), [rust, "xcode-select --install"])

    def test_rust_is_never_taken_from_the_system_s_packages(self) -> None:
        [step] = self.steps("Linux", "cc m4 apt-get")
        self.assertIn("rustup.rs", step)
