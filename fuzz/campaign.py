#!/usr/bin/env python3
"""Runs a fuzz campaign on a cargo-fuzz crate, or on a folder of libFuzzer executables.

Exits 1 on a finding. Exits 2 if the campaign could not run, if a target was not really fuzzed,
or if a call that a library declares never gave a right answer.
"""

from __future__ import annotations

import argparse
import contextlib
import json
import os
import re
import signal
import sys
import time
import traceback
from pathlib import Path

from executables import Executables
from fuzz_crate import HERE, CargoFuzz
from instrumentation import uninstrumented_libraries
from libfuzzer import Program, inputs_in
from results import CampaignError, Result, Summary, printable, report, shown
from targets import Builder, find_targets
from triage import findings_of, replayer, saved_since, stamps

EXIT_CODES = {"passed": 0, "failed": 1, "error": 2}


def ends_in(log: str) -> dict[str, int]:
    """A target may count where its inputs end, on lines such as `ends: {"proved": 7}`."""
    for line in reversed(re.findall(r"^ends: (\{.*\})$", log, re.MULTILINE)):
        with contextlib.suppress(ValueError, TypeError, OverflowError):
            return {end: int(count) for end, count in json.loads(line).items()}
    return {}


def fuzz_once(program: Program, builder: Builder, result: Result, seconds: int) -> set[str]:
    """Adds one run to the result, and returns the known signatures that it met."""
    earlier = stamps(program.findings)
    run, result.error = program.fuzz(seconds, result.seed)
    result.runs += run.runs()
    result.edges_covered, result.ends = max(result.edges_covered, run.edges()), ends_in(run.log)
    found = findings_of(run, program, builder)
    if not result.error and not found:
        try:
            if failed := program.minimise_corpus():
                found = findings_of(failed, program, builder)
        except CampaignError as error:
            result.error = str(error)
    causes = {finding.cause for finding in result.findings}
    result.findings += [finding for finding in found if finding.cause not in causes]
    signatures = {saved.signature for saved in result.saved_findings}
    for saved in saved_since(earlier, program):
        if saved.signature not in signatures:
            saved.replay = replayer(program, builder, saved, bool(run.tally))
            result.saved_findings.append(saved)
    result.corpus_files = len(inputs_in(program.target.folder("corpus")))
    # A finding ends a run before its time.
    if not result.found_something():
        idle = (item for item, is_done in run.tally.items() if not is_done)
        result.never_ran = [item[5:] for item in idle if item.startswith("call ")]
    return {
        item[6:] for item, is_done in run.tally.items() if is_done and item.startswith("known ")
    }


def fuzz(program: Program, builder: Builder, result: Result) -> set[str]:
    """Goes on past each new signature, so that a shallow fault does not hide the deeper ones."""
    met: set[str] = set()
    seconds, deadline = result.seconds, time.monotonic() + result.seconds
    while seconds > 0:
        met |= fuzz_once(program, builder, result, seconds)
        saved = {saved.signature for saved in result.saved_findings}
        met |= saved
        if result.error or not result.found_something() or saved <= set(program.known):
            break
        program.known = sorted(saved.union(program.known))
        seconds = int(deadline - time.monotonic())
    return met


def conclude(summary: Summary, unmatched: list[str], is_strict: bool) -> None:
    if any(result.found_something() for result in summary.targets):
        return
    summary.unmatched_known = unmatched
    if unmatched:
        print(printable(f"Given as known, but not seen: {', '.join(unmatched)}"), flush=True)
    if idle := [result.target for result in summary.targets if result.never_ran]:
        raise CampaignError(f"a declared call or check gave no right answer in {', '.join(idle)}")
    if is_strict and unmatched:
        raise CampaignError("--strict: a known signature matched nothing")


def campaign(options: argparse.Namespace, summary: Summary) -> None:
    # This also replaces an earlier campaign's pass, and tries the file before the long work.
    summary.write(options.summary)
    home, is_crate = options.fuzz_dir, (options.fuzz_dir / "Cargo.toml").is_file()
    builder: Builder = CargoFuzz(home, options.sanitizer) if is_crate else Executables(home)
    targets = find_targets(builder, home, options.target)
    names = [target.name for target in targets]
    print(printable(f"Fuzzing {', '.join(names)} in {shown(home)}"), file=sys.stderr)
    paths = builder.build(names)
    index, count = options.shard
    # libFuzzer takes the seed 0 to mean a random one.
    seed = (options.seed * count + index - 1) % (2**32 - 1) + 1
    met: set[str] = set()
    for target in targets:
        if options.value_profile:
            target.flags["use_value_profile"] = 1
        program = Program(target, paths[target.name], options.known)
        sanitizer = ",".join(program.sanitizers()) or "none"
        if options.sanitizer == "address" and "address" not in sanitizer:
            raise CampaignError(f"--sanitizer address: {target.name} was built without it")
        blind = builder.uninstrumented + uninstrumented_libraries(program.path)
        result = Result(
            target.name, seed, max(1, options.seconds // len(targets)), sanitizer, blind
        )
        met |= fuzz(program, builder, result)
        summary.targets.append(result)
        report(result, target.folder("regressions"))
        summary.write(options.summary)
    conclude(summary, [entry for entry in options.known if entry not in met], options.strict)


def shard(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d+)/(\d+)", text)
    if match is None or not 1 <= int(match[1]) <= int(match[2]):
        raise argparse.ArgumentTypeError("write I/N with I from 1 to N, such as 2/4")
    return int(match[1]), int(match[2])


def signatures(text: str) -> list[str]:
    return [entry.strip() for entry in text.split(",") if entry.strip()]


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    home = HERE if (HERE / "Cargo.toml").is_file() else Path("fuzz")
    add("--fuzz-dir", type=Path, default=home, metavar="FOLDER", help="default: %(default)s")
    add("--seconds", type=int, default=60, help="shared among the targets; default: 60")
    add("--shard", type=shard, default=(1, 1), metavar="I/N", help="shards differ in their seeds")
    add("--seed", type=int, default=int.from_bytes(os.urandom(3), "big"), help="default: random")
    add("--target", action="append", default=[], help="may be repeated; default: all")
    sanitizers = ["auto", "address", "none"]
    add("--sanitizer", choices=sanitizers, default="auto", help="auto: address if it can")
    add("--value-profile", action="store_true", help="let near misses in comparisons guide it")
    add("--known", type=signatures, action="extend", metavar="LIST", help="signatures to skip")
    add("--strict", action="store_true", help="also fail if a known signature was not seen")
    add("--summary", type=Path, metavar="FILE", help="default: summary.json in that folder")
    options = parser.parse_args()
    if not 1 <= options.seconds <= 10**9:
        parser.error("--seconds must be at least 1, and at most 1000000000")
    if not options.fuzz_dir.is_dir():
        parser.error(f"--fuzz-dir: {options.fuzz_dir} is not a folder")
    options.fuzz_dir = options.fuzz_dir.resolve()
    options.summary = options.summary or options.fuzz_dir / "summary.json"
    if options.summary.is_dir():
        parser.error(f"--summary: {options.summary} is a folder")
    # A target runs in another folder.
    if "/" in os.environ.get("PELLCHECK", ""):
        os.environ["PELLCHECK"] = os.path.abspath(os.environ["PELLCHECK"])
    options.known = signatures(os.environ.get("PELLCHECK_KNOWN", "")) + (options.known or [])
    return options


def main() -> int:
    options = arguments()
    # A cancelled job must not leave its fuzzer running.
    for number in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, signal.default_int_handler)
    summary = Summary()
    try:
        campaign(options, summary)
        summary.error = None
    except (CampaignError, OSError, KeyboardInterrupt) as error:
        summary.error = str(error) or "interrupted"
        print(f"error: {printable(summary.error)}", file=sys.stderr)
    try:
        summary.write(options.summary)
    except OSError as error:
        print(f"error: cannot write {options.summary}: {error.strerror}", file=sys.stderr)
        return EXIT_CODES["error"]
    return EXIT_CODES[summary.result()]


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Exception:
        # Python's own exit code, 1, would mean a finding.
        traceback.print_exc()
        sys.exit(EXIT_CODES["error"])
