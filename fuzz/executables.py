"""A folder of libFuzzer executables that are built already, as in C and C++."""

from __future__ import annotations

import os
import re
import shlex
from pathlib import Path

from results import CampaignError, shown

# ELF, and Mach-O for one processor or several.
NATIVE = (b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe")


def is_program(path: Path) -> bool:
    if not path.is_file() or re.search(r"\.(o|so(\.\d+)*|dylib|class)$|^pellcheck$", path.name):
        return False
    with path.open("rb") as file:
        return file.read(4) in NATIVE


class Executables:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.uninstrumented: list[str] = []

    def names(self, wanted: list[str]) -> list[str]:
        names = sorted(path.name for path in self.folder.iterdir() if is_program(path))
        if not names:
            raise CampaignError(
                f"{shown(self.folder)} has no libFuzzer executable, and its Cargo.toml is missing"
            )
        return names

    def build(self, names: list[str]) -> dict[str, Path]:
        paths = {name: self.folder / name for name in names}
        # To skip such a program would let it pass for one that was fuzzed.
        for path in paths.values():
            if b"ERROR: libFuzzer" not in path.read_bytes():
                advice = "build it with -fsanitize=fuzzer, or choose others with --target"
                raise CampaignError(f"{shown(path)} is no libFuzzer target; {advice}")
            if not os.access(path, os.X_OK):
                raise CampaignError(f"{shown(path)} is not executable; use `chmod +x`")
        return paths

    def command(self, name: str, inputs: list[str], flags: list[str]) -> str:
        path = shown(self.folder / name)
        return shlex.join([path if "/" in path else f"./{path}", *inputs, *flags])
