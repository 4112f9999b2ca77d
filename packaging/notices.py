"""The licences of the crates in the program, most of which ask to be passed on with it."""

from __future__ import annotations

import json
import re
import subprocess
from pathlib import Path
from typing import Any

LICENCE_FILE = re.compile("licen[cs]e|copying|copyright|notice|unlicense", re.IGNORECASE)


def licence_of(crate: dict[str, Any]) -> str:
    """As an SPDX expression, also where the crate has an old spelling, or only a file."""
    if crate["license"]:
        return str(crate["license"]).replace("/", " OR ").replace("+", "-or-later")
    file = Path(crate["manifest_path"]).parent / (crate["license_file"] or "LICENSE")
    if "Permission is hereby granted, free of charge" not in file.read_text(encoding="utf-8"):
        raise OSError(f"{file} is not the MIT licence, and {crate['name']} names no other")
    return "MIT"


def whole_expression(licences: list[str]) -> str:
    """All of them, without the choices that another term already settles."""
    terms = {term.strip("()") for licence in licences for term in licence.split(" AND ")}
    choices = {f"({term})" for term in terms if terms.isdisjoint(term.split(" OR "))}
    return " AND ".join(sorted({term for term in terms if " OR " not in term} | choices))


def licences_of_crates(root: Path, features: list[str]) -> tuple[str, str]:
    """The expression for the whole program, and the text to pass on."""

    def cargo(*arguments: str) -> str:
        command = ["cargo", *arguments, "--locked", *features]
        return subprocess.check_output(command, cwd=root, encoding="utf-8")

    # Unlike the metadata, the tree leaves out what only tests or other systems need.
    tree = cargo("tree", "--edges=normal,no-proc-macro", "--prefix=none")
    linked = set(re.findall(r"(?m)^(\S+) v(\S+)", tree))
    lines = ["The Rust crates in pellcheck, and then their licences.", ""]
    holders: dict[str, list[str]] = {}
    licences = ["MIT"]
    for crate in json.loads(cargo("metadata", "--format-version=1"))["packages"]:
        name, version = crate["name"], crate["version"]
        if (name, version) not in linked or name == "pellcheck":
            continue
        source = f"https://crates.io/crates/{name}/{version}"
        licences.append(licence_of(crate))
        lines.append(f"{name} {version}: {licences[-1]}, {source}")
        for path in sorted(Path(crate["manifest_path"]).parent.iterdir()):
            if path.is_file() and LICENCE_FILE.match(path.name):
                text = path.read_text(encoding="utf-8", errors="replace").strip("\n")
                holders.setdefault(text, []).append(f"{name} ({path.name})")
    for text, names in holders.items():
        lines += ["", "=" * 80, *names, "=" * 80, "", text]
    return whole_expression(licences), "\n".join(lines) + "\n"
