"""What an executable shows of how it was built."""

from __future__ import annotations

import re
import shutil
import subprocess
from pathlib import Path

# In each target whose answers pellcheck judges, in Rust and in C.
JUDGED = re.compile(rb"the library does not conform|PELLCHECK_SERVE")
RUNTIMES = re.compile(
    r"lib(c|m|dl|rt|util|resolv|pthread|gcc_s|unwind|(std)?c\+\+(abi)?|clang_rt)\."
)


def has_undefined_checks(code: bytes) -> bool:
    """clang links UBSan's runtime into every fuzzer, but only its checks describe integer types."""
    return re.search(rb"\0\0[\x06-\x0f]\0'[\w :]+'( \(aka '[\w ]+'\))?\0", code) is not None


def uninstrumented_libraries(program: Path) -> list[str]:
    """The shared libraries that neither guide the fuzzer nor are checked, such as a system's."""
    if not shutil.which("ldd"):
        return []
    listed = subprocess.run(["ldd", program], capture_output=True, text=True, check=False).stdout
    return [
        name
        for name, path in re.findall(r"(\S+) => (.+) \(0x", listed)
        if not RUNTIMES.match(name) and b"__sanitizer_cov" not in Path(path).read_bytes()
    ]


def constants_in(program: Path) -> bytes:
    """A dictionary of the 64-bit constants in x86-64 code, for pellcheck to use as limbs.

    libFuzzer alone takes millions of runs to put one in the right place. A few false ones, and
    other processors' code, do no harm.
    """
    code = program.read_bytes()
    if not JUDGED.search(code):
        return b""
    constants = sorted(set(re.findall(rb"(?s)[\x48\x49][\xb8-\xbf](.{8})", code)))
    words = ("".join(f"\\x{byte:02x}" for byte in constant) for constant in constants[:8000])
    return "".join(f'"limb={word}"\n' for word in words).encode()
