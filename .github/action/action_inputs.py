"""The action's inputs: checked, and turned into arguments and names."""

from __future__ import annotations

import hashlib
import json
import os
import re
import shlex
from pathlib import Path


class InputError(Exception):
    """The workflow gave the action something that it cannot use."""


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:10]


class Inputs:
    def __init__(self, text: str) -> None:
        self.given = {key: str(value or "").strip() for key, value in json.loads(text).items()}
        self.name = self.matching("name", r"[\w.-]{1,60}", "up to 60 letters, digits and ._-")
        self.seed = self.matching("seed", r"\d{1,19}", "a number")
        self.shard = self.matching("shard", r"\d{1,3}/\d{1,3}", "I/N, such as 2/4")
        index, count = map(int, self.shard.split("/"))
        if not 1 <= index <= count <= 256:
            raise InputError("the input `shard` takes I/N with 1 <= I <= N <= 256")
        self.part = f"{index}of{count}"
        self.is_strict = self.matching("strict", "true|false|", "true or false") == "true"
        self.stress = self.stress_arguments()
        self.crate = self.fuzz_crate()
        self.campaign = self.campaign_arguments()
        if not self.stress and not self.campaign:
            raise InputError("nothing would be tested: give `external`, `backends` or `fuzz-dir`")

    def text(self, key: str) -> str:
        return self.given.get(key, "")

    def listed(self, key: str) -> list[str]:
        return re.findall(r"[^,\s]+", self.text(key))

    def matching(self, key: str, pattern: str, wanted: str) -> str:
        if not re.fullmatch(pattern, self.text(key), re.ASCII):
            raise InputError(f"the input `{key}` takes {wanted}, not {self.text(key)!r}")
        return self.text(key)

    def shared_arguments(self, seconds: str) -> list[str]:
        time = self.matching(seconds, r"[1-9]\d{0,6}", "a number of seconds from 1")
        # With `=`, a value cannot be taken for an option.
        arguments = [f"--seconds={time}", f"--seed={self.seed}", f"--shard={self.shard}"]
        if known := self.listed("known"):
            arguments.append(f"--known={','.join(known)}")
        # One of two tests cannot tell that a signature matches in neither, so `report` does that.
        is_shared = (
            known and self.text("fuzz-dir") and self.text("external") + self.text("backends")
        )
        if self.is_strict and not is_shared:
            arguments.append("--strict")
        return arguments

    def stress_arguments(self) -> list[str]:
        external, backends = self.text("external"), self.listed("backends")
        for key, needed in ("baseline", "external"), ("max-slowdown", "baseline"):
            if self.text(key) and not self.text(needed):
                raise InputError(f"the input `{key}` needs `{needed}`")
        if self.text("package") and self.text("pellcheck"):
            raise InputError("give only one of the inputs `package` and `pellcheck`")
        if not external and not backends:
            if self.text("stress-args"):
                raise InputError("the input `stress-args` needs `external` or `backends`")
            return []
        arguments = self.shared_arguments("stress-seconds")
        for key in "external", "baseline", "max-slowdown":
            arguments += [f"--{key}={self.text(key)}"] if self.text(key) else []
        if external and backends == ["all"]:
            raise InputError("beside `external`, the input `backends` must name each library")
        if backends and backends != ["all"]:
            arguments.append(f"--backends={','.join(backends)}")
        try:
            return arguments + shlex.split(self.text("stress-args"))
        except ValueError as error:
            raise InputError(f"the input `stress-args` cannot be split: {error}") from error

    def fuzz_crate(self) -> Path | None:
        if not self.text("fuzz-dir"):
            if self.text("targets"):
                raise InputError("the input `targets` needs `fuzz-dir`")
            return None
        crate = Path(self.text("fuzz-dir")).resolve()
        # The cache takes its path as patterns, one to a line.
        if not str(crate).isprintable() or re.search(r"[*?\[\]\\]", str(crate)):
            raise InputError("the input `fuzz-dir` cannot hold line ends or any of *?[]\\")
        if not crate.is_dir():
            raise InputError(f"the input `fuzz-dir` names {crate}, which is not a folder")
        return crate

    def needs_program(self) -> bool:
        """A crate links its judge, while an executable starts it."""
        return bool(self.stress or self.crate and not (self.crate / "Cargo.toml").is_file())

    def campaign_arguments(self) -> list[str]:
        if self.crate is None:
            return []
        sanitizer = self.matching("sanitizer", "auto|address|none", "auto, address or none")
        arguments = self.shared_arguments("fuzz-seconds")
        arguments += [f"--fuzz-dir={self.crate}", f"--sanitizer={sanitizer}"]
        arguments += [f"--target={target}" for target in self.listed("targets")]
        if self.matching("value-profile", "true|false", "true or false") == "true":
            arguments.append("--value-profile")
        return arguments

    def storage(self) -> dict[str, str]:
        """Names for the artifact and the cache, neither of which can be written twice."""
        job = [os.environ.get(key) for key in ("GITHUB_JOB", "RUNNER_OS", "RUNNER_ARCH")]
        # A job that is run again keeps its run's number.
        unique = f"{digest(self.given, job)}-{os.environ['GITHUB_RUN_ATTEMPT']}"
        names = {"artifact": f"{self.name}-{self.part}-{unique}"}
        if self.crate is not None:
            crate = digest(self.name, self.text("fuzz-dir"), sorted(self.listed("targets")))
            of_crate = f"pellcheck-corpus-{crate}-"
            of_shard = f"{of_crate}{self.part}-"
            names |= {
                "corpus": str(self.crate / "corpus"),
                "cache-key": f"{of_shard}{os.environ['GITHUB_RUN_ID']}-{unique}",
                "cache-of-shard": of_shard,
                "cache-of-crate": of_crate,
            }
        return names
