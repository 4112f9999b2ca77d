"""The licences of the crates in the program, most of which ask to be passed on with it."""

from __future__ import annotations

import json
import re
import subprocess
from pathlib import Path

LICENCE_FILE = re.compile("licen[cs]e|copying|copyright|notice|unlicense", re.IGNORECASE)


def notices_of_crates(root: Path, features: list[str]) -> str:
    def cargo(*arguments: str) -> str:
        command = ["cargo", *arguments, "--locked", *features]
        return subprocess.check_output(command, cwd=root, encoding="utf-8")

    # Unlike the metadata, the tree leaves out what only tests or other systems need.
    tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none")
    linked = set(re.findall(r"(?m)^(\S+) v(\S+)", tree))
    lines = ["The Rust crates in pellcheck, and then their licences.", ""]
    holders: dict[str, list[str]] = {}
    for crate in json.loads(cargo("metadata", "--format-version=1"))["packages"]:
        name, version = crate["name"], crate["version"]
        if (name, version) not in linked or name == "pellcheck":
            continue
        source = f"https://crates.io/crates/{name}/{version}"
        lines.append(f"{name} {version}: {crate['license']}, {source}")
        for path in sorted(Path(crate["manifest_path"]).parent.iterdir()):
            if path.is_file() and LICENCE_FILE.match(path.name):
                text = path.read_text(encoding="utf-8", errors="replace").strip("\n")
                holders.setdefault(text, []).append(f"{name} ({path.name})")
    for text, names in holders.items():
        lines += ["", "=" * 80, *names, "=" * 80, "", text]
    return "\n".join(lines) + "\n"
