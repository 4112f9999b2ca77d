#!/usr/bin/env python3
"""Runs a fuzz campaign on a cargo-fuzz crate.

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
import traceback
from pathlib import Path

from fuzz_crate import CargoFuzz, find_targets
from libfuzzer import Program, inputs_in
from results import CampaignError, Result, Summary, printable, report, shown
from triage import findings_of, replayer, saved_since, stamps

EXIT_CODES = {"passed": 0, "failed": 1, "error": 2}


def ends_in(log: str) -> dict[str, int]:
    """A target may count where its inputs end, on lines such as `ends: {"proved": 7}`."""
    for line in reversed(re.findall(r"^ends: (\{.*\})$", log, re.MULTILINE)):
        with contextlib.suppress(ValueError, TypeError, OverflowError):
            return {end: int(count) for end, count in json.loads(line).items()}
    return {}


def fuzz(program: Program, cargo: CargoFuzz, result: Result) -> set[str]:
    """Returns the known signatures that the target met."""
    earlier = stamps(program.findings)
    run, problem = program.fuzz(result.seconds, result.seed)
    result.runs, result.edges_covered, result.ends = run.runs(), run.edges(), ends_in(run.log)
    result.findings = findings_of(run, program, cargo)
    if not problem and not result.findings:
        try:
            if failed := program.minimise_corpus():
                result.findings = findings_of(failed, program, cargo)
        except CampaignError as error:
            problem = str(error)
    result.saved_findings = saved_since(earlier, program)
    result.corpus_files = len(inputs_in(program.target.folder("corpus")))
    result.error = problem
    for saved in result.saved_findings:
        saved.replay = replayer(program, cargo, saved, bool(run.tally))
    # A finding ends a run before its time.
    if not result.found_something():
        idle = (item for item, is_done in run.tally.items() if not is_done)
        result.never_ran = [item[5:] for item in idle if item.startswith("call ")]
    met = {item[6:] for item, is_done in run.tally.items() if is_done and item.startswith("known ")}
    return met | {saved.signature for saved in result.saved_findings}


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


def campaign(options: argparse.Namespace, cargo: CargoFuzz, summary: Summary) -> None:
    targets = find_targets(cargo.crate, options.target)
    # This also replaces an earlier campaign's pass, and tries the file before the long work.
    summary.write(options.summary)
    print(f"Fuzzing {', '.join(t.name for t in targets)} in {shown(cargo.crate)}", file=sys.stderr)
    cargo.install_tools()
    paths = cargo.build(targets)
    index, count = options.shard
    # libFuzzer takes the seed 0 to mean a random one.
    seed = (options.seed * count + index - 1) % (2**32 - 1) + 1
    met: set[str] = set()
    for target in targets:
        if options.value_profile:
            target.flags["use_value_profile"] = 1
        result = Result(target.name, seed, max(1, options.seconds // len(targets)))
        met |= fuzz(Program(target, paths[target.name], options.known), cargo, result)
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
    here = Path(__file__).resolve().parent
    add("--fuzz-dir", type=Path, default=here, metavar="FOLDER", help="default: this script's")
    add("--seconds", type=int, default=60, help="shared among the targets; default: 60")
    add("--shard", type=shard, default=(1, 1), metavar="I/N", help="shards differ in their seeds")
    add("--seed", type=int, default=int.from_bytes(os.urandom(3), "big"), help="default: random")
    add("--target", action="append", default=[], help="may be repeated; default: all")
    sanitizers = ["auto", "address", "none"]
    add("--sanitizer", choices=sanitizers, default="auto", help="address needs a nightly Rust")
    add("--value-profile", action="store_true", help="let near misses in comparisons guide it")
    add("--known", type=signatures, action="extend", metavar="LIST", help="signatures to skip")
    add("--strict", action="store_true", help="also fail if a known signature was not seen")
    add("--summary", type=Path, metavar="FILE", help="default: summary.json in the fuzz crate")
    options = parser.parse_args()
    if not 1 <= options.seconds <= 10**9:
        parser.error("--seconds must be at least 1, and at most 1000000000")
    if not options.fuzz_dir.is_dir():
        parser.error(f"--fuzz-dir: {options.fuzz_dir} is not a folder")
    options.fuzz_dir = options.fuzz_dir.resolve()
    options.summary = options.summary or options.fuzz_dir / "summary.json"
    if options.summary.is_dir():
        parser.error(f"--summary: {options.summary} is a folder")
    options.known = signatures(os.environ.get("PELLCHECK_KNOWN", "")) + (options.known or [])
    return options


def main() -> int:
    options = arguments()
    # A cancelled job must not leave its fuzzer running.
    for number in (signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) == signal.SIG_DFL:
            signal.signal(number, signal.default_int_handler)
    cargo = CargoFuzz(options.fuzz_dir, options.sanitizer)
    summary = Summary(cargo.sanitizer)
    try:
        campaign(options, cargo, summary)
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
