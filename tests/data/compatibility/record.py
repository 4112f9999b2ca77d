#!/usr/bin/env python3
"""Records what a release writes and answers, for tests/files/compatibility.rs.

Usage, from the root of the repository: record.py PROGRAM COMMIT
"""

import json
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

ADDER = "--external 'sh tests/data/stress/adder.sh {}'"
RIGHT, WRONG, CRASHING = map(ADDER.format, ["right", "wrong", "crash"])
CASES = "tests/cases"

# `@` stands for the release's folder.
WRITING = [
    "certify 1817 -o @/d1817.yaml",
    "certify 61 --output @/d61.yaml",
    f"stress {WRONG} --ops add --cases 121 --findings @/outside",
    "stress --backends num-bigint --ops invmod --cases 60 --findings @/known",
    "scan 2 100 --log @/scan.log --certificates $SCRATCH",
]
ANSWERING = [
    "verify @/d1817.yaml @/d61.yaml --thorough --format json",
    f"verify {CASES}/forged-norm-prime-left-out.yaml @/flags.txt --format json",
    f"verify {CASES}/forged-cube-of-the-unit.yaml --backends ibig,rug --format json",
    f"verify {CASES}/d14.yaml {WRONG} --format json",
    "verify mordell --max-work 1 --format json",
    "verify @/d61.yaml --trace $SCRATCH/trace.tsv",
    "explain @/d61.yaml --format latex -o $SCRATCH/proof.tex",
    "export @/d1817.yaml --output $SCRATCH/Data.v",
    "audit missing --format json",
    "audit --backends rug --format json",
    "unit 46 --redo-all --format json",
    "unit 61 --print y",
    "unit 12",
    "certify 12",
    "replay @/known --backends num-bigint,schoolbook --format json",
    f"replay @/outside {WRONG} --timeout 9 --format json",
    f"replay @/outside {RIGHT} --format json",
    "vectors tests/data/stress/vectors.txt --backends ibig --format json",
    f"stress {WRONG} --ops add --cases 121 --seed 7 --findings $SCRATCH --format json",
    # Only a run by the clock reports times. The crashes end this one long before its time is up.
    f"stress {CRASHING} --ops add --seconds 600 --max-limbs 1 --findings $SCRATCH --format json",
    "stress --backends rug --ops mul --cases 50 --shard 1/2 --max-limbs 2 --format json",
    "stress --backends ibig --ops add --cases 9 --junit $SCRATCH/junit.xml --known none",
    "stress --ops modexp",
    "scan 2 100 --kind aac --shard 1/1 --certificates $SCRATCH --format json",
    "merge @/scan.log --seed 1 --certificates $SCRATCH --format json",
    "completions bash",
]


def main(program, commit, scratch):
    folder = Path("tests/data/compatibility", commit)
    folder.mkdir()

    def run(command):
        words = shlex.split(command.replace("$SCRATCH", scratch))
        done = subprocess.run([program, *words], capture_output=True, text=True)
        return done.returncode, done.stdout.replace(scratch, "$SCRATCH")

    for command in WRITING:
        run(command.replace("@", str(folder)))
    with open(folder / "flags.txt", "w") as flags:
        for name in sorted({command.split()[0] for command in ANSWERING}):
            lines = re.findall(r"^ +(?:(-\w), )?(--[\w-]+)", run(f"{name} --help")[1], re.M)
            print(name, *(flag for line in lines for flag in line if flag), file=flags)
    with open(folder / "runs.jsonl", "w") as runs:
        for command in (command.replace("@", str(folder)) for command in ANSWERING):
            code, output = run(command)
            record = {"command": command, "code": code}
            if "--format json" in command or "--print" in command:
                record["json"] = [json.loads(line) for line in output.splitlines()]
            print(json.dumps(record), file=runs)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(*sys.argv[1:], scratch)
