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
    # The adapter's arguments, for a library with several types.
    kind: str = ""

    @property
    def label(self) -> str:
        return f"{self.library}-{self.kind}" if self.kind else self.library

    def command(self, work: Path) -> list[str]:
        return self.install(work) + self.kind.split()


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def need(*tools: str) -> None:
    output_of(ROOT / "scripts/need.sh", *tools)


@cache
def from_registry(name: str, tools: tuple[str, ...], _work: Path) -> list[str]:
    need(*tools)
    return [output_of(ROOT / "scripts/old_releases.sh", "build", name, "latest")]


def published(tools: tuple[str, ...], library: str, *kinds: str) -> list[Subject]:
    """The first word of `library` is the name of its package."""
    install = partial(from_registry, library.split()[0], tools)
    return [Subject(library, install, kind) for kind in kinds or [""]]


crate, npm = partial(published, ("cc",)), partial(published, ("node", "npm"))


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
    *npm("bn.js"),
    *npm("jsbi"),
    *npm("bigi"),
    *npm("bignumber.js"),
    *npm("big.js"),
    *npm("big-integer"),
    *npm("long", "signed", "unsigned"),
    Subject("Python int", python),
    Subject("Java BigInteger", java),
    Subject("OpenSSL", partial(c, "openssl", "libcrypto", "libssl-dev")),
    Subject("libtommath", partial(c, "libtommath", "libtommath", "libtommath-dev")),
    Subject("Boost cpp_int", boost),
    Subject("Go big.Int", go),
    *crate("k256", "base", "scalar"),
    *crate("p256", "base", "scalar"),
    *crate("p384", "base", "scalar"),
    *crate("curve25519-dalek"),
    *crate("ark-bn254", "base", "scalar"),
    *crate("bls12_381"),
    *crate("lambdaworks-math", "goldilocks", "secp256k1"),
    *crate("crypto-bigint fields", "monty-p256", "monty-bls12-381", "boxed-monty"),
    *npm("@noble/curves", "secp256k1 Fp", "ed25519 Fp", "p256 Fn"),
    *npm("bn.js fields", "k256", "p224", "p192", "p25519"),
]
