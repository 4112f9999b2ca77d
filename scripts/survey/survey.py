#!/usr/bin/env python3
"""Runs `pellcheck stress` on the current release of each library that has an adapter, and
rewrites its row in docs/library-findings.md from the reports that are kept.

A library is skipped if its report is of the same release, time and seed. $PELLCHECK names the
binary; the default is a release build of this checkout. Findings fail no survey: the exit code
is 1 if a library could not be tested, or if Python disagrees with the tester about a finding.
"""

import argparse
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path
from typing import Any

from second_opinion import Opinion, second_opinion
from subjects import ROOT, SUBJECTS, Subject
from survey_table import around_table, replace_file, row, write_table

# The exit codes of `stress` that come with a full report.
PASSED, FOUND = 0, 3


def say(message: str) -> None:
    sys.stderr.write(message + "\n")


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--seconds", type=positive, default=120, help="for each library (default: %(default)s)")
    add("--seed", type=int, default=1, help="passed to `stress` (default: %(default)s)")
    add("--jobs", type=positive, default=1, help="runs at a time (default: %(default)s)")
    add("--only", default="", metavar="REGEX", help="test the names that match, such as ruint-u256")
    add("--again", action="store_true", help="run even where a report is kept")
    add("--work", type=Path, default=cache / "pellcheck/survey", help="for reports and findings")
    add("--page", type=Path, default=ROOT / "docs/library-findings.md", help="holds the table")
    options = parser.parse_args()
    try:
        around_table(options.page)
        options.subjects = [s for s in SUBJECTS if re.search(options.only, s.label, re.I)]
    except (OSError, ValueError, re.error) as error:
        parser.error(str(error))
    if not options.subjects:
        parser.error(f"--only matches none of {', '.join(s.label for s in SUBJECTS)}")
    options.work = options.work.resolve()
    return options


def tester() -> str:
    if binary := os.environ.get("PELLCHECK"):
        return binary
    subprocess.run(["make", "-C", ROOT, "build"], check=True, stdout=sys.stderr)
    return str(ROOT / "target/release/pellcheck")


def record_path(subject: Subject, work: Path) -> Path:
    return work / f"{re.sub('[ /]', '-', subject.label)}.json"


def kept(subject: Subject, work: Path) -> dict[str, Any]:
    """The `settings` and `report` of the last finished run, or nothing."""
    path = record_path(subject, work)
    return dict(json.loads(path.read_text(encoding="utf-8"))) if path.exists() else {}


def stress(
    subject: Subject, command: list[str], pellcheck: str, options: argparse.Namespace
) -> None:
    hello = subprocess.check_output(command, input="hello\n", text=True, timeout=60).strip()
    settings = {
        "command": command,
        "hello": hello,
        "seconds": options.seconds,
        "seed": options.seed,
    }
    if not options.again and kept(subject, options.work).get("settings") == settings:
        say(f"{subject.label}: using the kept report")
        return
    say(f"{subject.label}: testing for {options.seconds} s")
    path = record_path(subject, options.work)
    arguments = [pellcheck, "stress", "--external", shlex.join(command), "--format", "json"]
    arguments += ["--seconds", str(options.seconds), "--seed", str(options.seed)]
    arguments += ["--findings", str(options.work / "findings" / path.stem)]
    run = subprocess.run(arguments, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True)
    if run.returncode not in (PASSED, FOUND):
        raise subprocess.CalledProcessError(run.returncode, "pellcheck stress")
    replace_file(path, json.dumps({"settings": settings, "report": json.loads(run.stdout)}))


def test_all(options: argparse.Namespace) -> bool:
    """Whether every library was tested. One that fails does not stop the others."""
    pellcheck, commands, tested = tester(), {}, 0
    # All builds come first, since one would take time from a run beside it.
    for subject in options.subjects:
        say(f"{subject.label}: installing")
        try:
            commands[subject] = subject.command(options.work)
        except (OSError, subprocess.SubprocessError) as error:
            say(f"error: {subject.label}: {error}")
    pool = ThreadPoolExecutor(options.jobs)
    try:
        runs = {s: pool.submit(stress, s, c, pellcheck, options) for s, c in commands.items()}
        for subject, run in runs.items():
            if failure := run.exception():
                say(f"error: {subject.label}: {failure}")
            else:
                tested += 1
    finally:
        pool.shutdown(cancel_futures=True)
    return tested == len(options.subjects)


def publish(options: argparse.Namespace) -> bool:
    """Whether Python disputes no finding."""
    rows, undisputed = dict[str, str | None](), True
    for library, subjects in groupby(SUBJECTS, lambda subject: subject.library):
        records, rows[library] = [kept(subject, options.work) for subject in subjects], None
        if not all(records):
            continue
        reports = [record["report"] for record in records]
        findings = [finding for report in reports for finding in report["findings"]]
        opinions = [second_opinion(finding) for finding in findings]
        for finding, opinion in zip(findings, opinions, strict=True):
            print(f"{library}: {opinion.value}: {finding.get('file') or finding['signature']}")
        undisputed &= Opinion.DISAGREES not in opinions
        seconds = min(record["settings"]["seconds"] for record in records)
        rows[library] = row(library, seconds, reports, opinions)
    write_table(options.page, rows)
    say(f"Wrote {sum(map(bool, rows.values()))} of {len(rows)} rows to {options.page}")
    return undisputed


def main() -> int:
    options = parse_arguments()
    options.work.mkdir(parents=True, exist_ok=True)
    try:
        complete = test_all(options)
        return 0 if publish(options) and complete else 1
    except subprocess.CalledProcessError as error:
        say(f"error: {error}")
        return 1
    except KeyboardInterrupt:
        say("Interrupted. The finished reports are kept, so the same command goes on from here.")
        return 130


if __name__ == "__main__":
    sys.exit(main())
