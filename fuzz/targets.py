"""A fuzz target with its files and options, whatever built it."""

from __future__ import annotations

import configparser
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol

from results import CampaignError, shown

# An input that takes longer or needs more is a finding.
LIMITS = {"timeout": 10, "rss_limit_mb": 1024}
# The flags that tune a search. The others could end it early or hide its findings.
TUNING = """close_fd_mask cross_over cross_over_uniform_dist detect_leaks entropic
    entropic_scale_per_exec_time keep_seed len_control malloc_limit_mb max_len mutate_depth
    only_ascii prefer_small reduce_depth reduce_inputs rss_limit_mb shrink shuffle timeout use_cmp
    use_counters use_memmem use_value_profile""".split()
# The address sanitizer's checks, which may only be turned on, and what shapes its reports.
CHECKS = """alloc_dealloc_mismatch check_initialization_order detect_container_overflow
    detect_invalid_pointer_pairs detect_leaks detect_odr_violation detect_stack_use_after_return
    strict_init_order strict_memcmp strict_string_checks""".split()
REPORTING = "fast_unwind_on_malloc malloc_context_size print_stats symbolize verbosity".split()
SECTIONS = ["libfuzzer", "asan", "afl", "centipede", "honggfuzz", "msan", "ubsan"]


@dataclass
class Target:
    name: str
    home: Path
    flags: dict[str, int] = field(default_factory=LIMITS.copy)
    dictionary: Path | None = None
    asan_options: list[str] = field(default_factory=list)

    def folder(self, kind: str) -> Path:
        return self.home / kind / self.name


class Builder(Protocol):
    """Where the executables come from."""

    # The libraries that it had to build with neither coverage nor a sanitizer.
    uninstrumented: list[str]

    def names(self, wanted: list[str]) -> list[str]:
        """Every target. With none `wanted`, it refuses what only looks like one."""

    def build(self, names: list[str]) -> dict[str, Path]: ...

    def command(self, name: str, inputs: list[str], flags: list[str]) -> str:
        """For a shell, in this checkout or another."""


def find_targets(builder: Builder, home: Path, wanted: list[str]) -> list[Target]:
    """The targets that are named, or else all of them."""
    names = builder.names(wanted)
    for name in wanted:
        if name not in names:
            raise CampaignError(f"no target is named {name!r}; choose from {', '.join(names)}")
    return [read_target(home, name) for name in dict.fromkeys(wanted or names)]


def read_target(home: Path, name: str) -> Target:
    own, path = home / f"{name}.dict", home / f"{name}.options"
    target = Target(name, home, dictionary=own if own.is_file() else None)
    if path.exists():
        try:
            apply_options(target, path.read_text(encoding="utf-8-sig"), path.name)
        except (configparser.Error, ValueError) as error:
            raise CampaignError(f"{shown(path)}: {error}") from error
    return target


def number(key: str, value: str, allowed: list[str]) -> int:
    least = 1 if key in LIMITS or key in CHECKS else 0
    if key not in allowed:
        raise ValueError(f"{key} cannot be set; choose from {', '.join(allowed)}")
    value = {"true": "1", "false": "0"}.get(value, value)
    if not re.fullmatch(r"[0-9]{1,9}", value) or int(value) < least:
        raise ValueError(f"{key} takes a number from {least} to 999999999, not {value!r}")
    return int(value)


def apply_options(target: Target, text: str, source: str) -> None:
    """Reads an options file in OSS-Fuzz's format."""
    options = configparser.ConfigParser(interpolation=None)
    options.read_string(text, source)
    for section in options.sections():
        if section not in SECTIONS:
            raise ValueError(f"[{section}] is not supported; use [libfuzzer] or [asan]")
        for key, value in options.items(section):
            if section == "asan":
                target.asan_options.append(f"{key}={number(key, value, CHECKS + REPORTING)}")
            elif (section, key) == ("libfuzzer", "dict"):
                target.dictionary = target.home / value
                if not target.dictionary.is_file():
                    raise ValueError(f"the dictionary {value!r} is missing")
            elif section == "libfuzzer":
                target.flags[key] = number(key, value, ["dict", *TUNING])
