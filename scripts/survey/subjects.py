"""The libraries of the survey, and how the current release of each is installed."""

import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ADAPTERS = ROOT / "adapters"


@dataclass(frozen=True)
class Subject:
    library: str
    # Builds under the given folder, and returns the command that starts the adapter.
    install: Callable[[Path], list[str]]
    # The adapter's argument, for a library with several types.
    kind: str = ""

    @property
    def label(self) -> str:
        return f"{self.library}-{self.kind}" if self.kind else self.library

    def command(self, work: Path) -> list[str]:
        return self.install(work) + ([self.kind] if self.kind else [])


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def need(*tools: str) -> None:
    output_of(ROOT / "scripts/need.sh", *tools)


@cache
def from_registry(name: str, tools: tuple[str, ...], _work: Path) -> list[str]:
    need(*tools)
    return [output_of(ROOT / "scripts/old_releases.sh", "build", name, "latest")]


def crate(name: str, *kinds: str) -> list[Subject]:
    return [Subject(name, partial(from_registry, name, ("cc",)), kind) for kind in kinds or [""]]


def npm(name: str, kind: str = "") -> Subject:
    return Subject(name, partial(from_registry, name, ("node", "npm")), kind)


def node(_work: Path) -> list[str]:
    need("node")
    return ["node", str(ADAPTERS / "node_bigint.mjs")]


def python(_work: Path) -> list[str]:
    return [sys.executable, str(ADAPTERS / "python_int.py")]


def java(work: Path) -> list[str]:
    need("javac")
    classes = work / "java"
    output_of("javac", "-d", classes, *ADAPTERS.glob("java/*.java"))
    # -esa turns on the assertions inside BigInteger.
    return ["java", "-esa", "-cp", str(classes), "BigIntegerAdapter"]


def c(source: str, module: str, package: str, work: Path) -> list[str]:
    need("cc", "pkg-config", package)
    flags = output_of("pkg-config", "--cflags", "--libs", module).split()
    flags.append(f'-DVERSION="{output_of("pkg-config", "--modversion", module)}"')
    program, sources = work / source, ADAPTERS / "c"
    output_of("cc", "-O2", "-o", program, sources / "serve.c", sources / f"{source}.c", *flags)
    return [str(program)]


def boost(work: Path) -> list[str]:
    need("c++", "libboost-dev")
    sources = [ADAPTERS / "c" / name for name in ("serve.c", "boost.cpp")]
    output_of("c++", "-O2", "-o", work / "boost", "-x", "c++", *sources)
    return [str(work / "boost")]


def go(work: Path) -> list[str]:
    need("go")
    output_of("go", "build", "-o", work / "math_big", *ADAPTERS.glob("go/*.go"))
    return [str(work / "math_big")]


SUBJECTS = [
    *crate("num-bigint"),
    *crate("num-bigint-dig"),
    *crate("dashu-int"),
    *crate("malachite"),
    *crate("ruint", "u256", "u100", "u521"),
    *crate("crypto-bigint", "u256", "u2048", "i256", "boxed"),
    *crate("bnum", "u256", "i256", "i131"),
    Subject("Node BigInt", node),
    npm("bn.js"),
    npm("jsbi"),
    npm("bigi"),
    npm("bignumber.js"),
    npm("big.js"),
    npm("big-integer"),
    npm("long", "signed"),
    npm("long", "unsigned"),
    Subject("Python int", python),
    Subject("Java BigInteger", java),
    Subject("OpenSSL", partial(c, "openssl", "libcrypto", "libssl-dev")),
    Subject("libtommath", partial(c, "libtommath", "libtommath", "libtommath-dev")),
    Subject("Boost cpp_int", boost),
    Subject("Go big.Int", go),
]
