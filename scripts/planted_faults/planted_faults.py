#!/usr/bin/env python3
"""Plants faults in copies of num-bigint and ibig, and in the fields of p256 and k256. It counts
those that `pellcheck stress` notices, beside the crate's own unit and integration tests, and for a
field beside a million uniform cases. Doc tests are not run.

The faults are a seeded sample of swapped operators, negated conditions, integer literals that are
off by one, deleted statements, `-` and `!`, dropped carries and skipped reductions. Each is behind
a switch, so one build holds them all, and PLANTED_FAULT=CRATE:NUMBER turns one on. Some change no
result, so only a fault that one side notices is known to be one. Each release's own known faults
are mended first.

Results are kept with the hash of the binaries, so the same command goes on after an interruption,
and runs only `stress` again after a change of the tester. The checkout is never written to.
The exit code is 1 if something fails to build, or fails without any fault.
"""

import argparse
import os
import subprocess
import sys
import tomllib
from pathlib import Path

from fault_report import Result, print_report
from limited_runs import MeasurementError, say
from planting import FIELDS, MENDS, planted
from sides import Stress, Suite, Uniform, build_adapter, build_tester

ROOT = Path(__file__).resolve().parents[2]


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("--seed", type=int, default=1, help="chooses the faults (default: %(default)s)")
    add("--faults", type=positive, default=200, help="for each crate (default: %(default)s)")
    add("--seconds", type=positive, default=10, help="of `stress` a fault (default: %(default)s)")
    add("--crate", action="append", choices=[*MENDS, *FIELDS], help="measure only these")
    add("--checkout", type=Path, default=ROOT, help="the tester to build (default: this one)")
    add("--work", type=Path, default=cache / "pellcheck/planted-faults", help="for all it keeps")
    add("--known", metavar="LIST", help="passed to `stress`, for a fault that is not yet mended")
    add("--first", type=int, metavar="N", help="run `stress` on only so many faults of a crate")
    add("--only-missed", action="store_true", help="keep what an earlier tester noticed")
    add("--neither", action="store_true", help="list the faults that neither side notices")
    add("--unreached", action="store_true", help="list the functions of unreached faults")
    options = parser.parse_args()
    if not (options.checkout / "Cargo.toml").is_file():
        parser.error(f"{options.checkout} has no Cargo.toml")
    if (options.first or 0) < 0:
        parser.error("--first must be at least 0")
    options.work = options.work.resolve()
    if options.work.is_relative_to(options.checkout.resolve()):
        parser.error("--work must lie outside the checkout")
    return options


def measure(options: argparse.Namespace) -> list[Result]:
    options.work.mkdir(parents=True, exist_ok=True)
    pins = tomllib.loads((options.checkout / "Cargo.toml").read_text())["dependencies"]
    versions = {name: pins[name]["version"].lstrip("=") for name in MENDS} | FIELDS
    crates = [
        planted(name, version, options.seed, options.faults, options.work)
        for name, version in versions.items()
        if name in (options.crate or versions)
    ]
    built_in, results = [crate for crate in crates if crate.name in MENDS], []
    tester = build_tester(options.checkout, built_in, options.work)
    for crate in crates:
        adapter = [] if crate in built_in else [build_adapter(crate, options.work)]
        by_suite = Suite(crate).measure(crate.faults)
        by_uniform = Uniform(crate, adapter).measure(crate.faults) if adapter else {}
        stress = Stress(crate, [tester, *adapter], options.seconds, options.known)
        by_stress = stress.measure(crate.faults[: options.first], options.only_missed)
        unreached = {fault for fault in crate.faults if not stress.reaches(fault)}
        carried_over = sum(not stress.is_current(fault) for fault in by_stress)
        results.append(Result(crate, by_suite, by_uniform, by_stress, unreached, carried_over))
    return results


def main() -> int:
    options = parse_arguments()
    try:
        print_report(measure(options), options.neither, options.unreached)
        return 0
    except (MeasurementError, OSError, subprocess.CalledProcessError) as error:
        say(f"error: {error}")
        return 1
    except KeyboardInterrupt:
        say("Interrupted. The results so far are kept, so the same command goes on from here.")
        return 130


if __name__ == "__main__":
    sys.exit(main())
