"""`python -m pellcheck loops FOLDER` writes out the loops, and `campaign` runs a fuzz campaign.

With any other arguments it runs the program, which pip may have put outside the PATH. In the wheel
this file is `pellcheck/__main__.py`.
"""

from __future__ import annotations

import argparse
import importlib.metadata
import os
import subprocess
import sys
from pathlib import Path


def write_loops(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m pellcheck loops",
        description="Write the library's side of the line protocol for C, Java and JavaScript, "
        "each with an example adapter. No file is replaced.",
    )
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    folder = parser.parse_args(arguments).folder
    loops = Path(__file__).with_name("loops")
    sources = sorted(path for path in loops.rglob("*") if path.is_file())
    files = {folder / path.relative_to(loops): path.read_bytes() for path in sources}
    for path, content in files.items():
        if path.exists() and path.read_bytes() != content:
            raise FileExistsError(f"{path} exists and differs; move it, or choose another folder")
    for path, content in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_name(f".{path.name}.{os.getpid()}")
        try:
            unfinished.write_bytes(content)
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
        print(path)
    return 0


def find_program() -> str:
    name = "pellcheck.exe" if sys.platform == "win32" else "pellcheck"
    recorded = [file for file in importlib.metadata.files("pellcheck") or [] if file.name == name]
    # After `pip install --target`, the record is wrong.
    beside = Path(__file__).parent.parent / "bin" / name
    for path in [beside, *(Path(file.locate()) for file in recorded)]:
        if path.is_file():
            return str(path)
    raise FileNotFoundError("the program is missing; install pellcheck's wheel again")


def main(arguments: list[str]) -> int:
    try:
        if arguments[:1] == ["loops"]:
            return write_loops(arguments[1:])
        program = find_program()
        if arguments[:1] == ["campaign"]:
            if sys.platform == "win32":
                raise OSError("a campaign does not run on Windows")
            # A target in C starts this as its judge.
            os.environ.setdefault("PELLCHECK", program)
            script = str(Path(__file__).with_name("campaign") / "campaign.py")
            program, arguments = sys.executable, [script, *arguments[1:]]
        if sys.platform == "win32":
            # There `exec` would return to the shell at once.
            return subprocess.call([program, *arguments])
        os.execv(program, [program, *arguments])
    except (OSError, importlib.metadata.PackageNotFoundError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
