"""The steps of action.yml. Usage: steps.py prepare|install|stress|fuzz|report"""

from __future__ import annotations

import json
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import program
from action_inputs import InputError, Inputs
from children import Cancelled, run
from job_summary import Report, block, campaign_parts, document, inline, stress_parts

# From the best to the worst, so that each one's place is its exit code.
RESULTS = ["passed", "failed", "error"]


def append(variable: str, text: str) -> None:
    with open(os.environ[variable], "a", encoding="utf-8") as file:
        file.write(text)


def set_outputs(outputs: dict[str, str]) -> None:
    append("GITHUB_OUTPUT", "".join(f"{name}={value}\n" for name, value in outputs.items()))


def results_folder() -> Path:
    return Path(os.environ["PELLCHECK_RESULTS"])


def write_result(name: str, content: bytes) -> None:
    unfinished = results_folder() / f".{name}"
    unfinished.write_bytes(content)
    unfinished.replace(results_folder() / name)


def prepare(inputs: Inputs) -> int:
    results = tempfile.mkdtemp(prefix="pellcheck-", dir=os.environ["RUNNER_TEMP"])
    install = inputs.needs_program()
    set_outputs({"results": results, "install": json.dumps(install), **inputs.storage()})
    if install and not inputs.text("pellcheck") and not inputs.text("package"):
        set_outputs({"program": str(program.home(inputs)), "program-key": program.cache_key()})
    return 0


def end_stress(status: int, messages: bytes) -> int:
    sys.stdout.buffer.write(messages)
    write_result("stress.log", messages)
    write_result("stress.status", str(status).encode())
    return 0


def install(inputs: Inputs) -> int:
    """A failure is the stress test's result, so that a crate is still fuzzed."""
    try:
        if package := inputs.text("package"):
            program.install_package(package, program.home(inputs))
        elif not inputs.text("pellcheck") and not (program.home(inputs) / "bin/pellcheck").exists():
            program.build(program.home(inputs))
            set_outputs({"built": "true"})
    except (OSError, subprocess.CalledProcessError) as error:
        message = f"pellcheck could not be installed: {error}\n".encode()
        write_result("fuzz.log", message)
        return end_stress(2, message)
    set_outputs({"stress": json.dumps(bool(inputs.stress))})
    return 0


def stress(inputs: Inputs) -> int:
    results = results_folder()
    if not inputs.text("pellcheck"):
        # For `import pellcheck` in an adapter.
        folders = filter(None, [os.environ.get("PYTHONPATH"), str(program.home(inputs))])
        os.environ["PYTHONPATH"] = os.pathsep.join(folders)
    files = [f"--findings={results / 'stress-findings'}", f"--junit={results / 'stress.xml'}"]
    command = [program.path(inputs), "stress", "--format=json", *files, *inputs.stress]
    try:
        done = run(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    except OSError as error:
        return end_stress(2, f"pellcheck could not be started: {error}\n".encode())
    if done.stdout:
        write_result("stress.json", done.stdout)
    return end_stress(done.returncode, done.stderr)


def fuzz(inputs: Inputs) -> int:
    os.environ["PELLCHECK"] = program.path(inputs)
    command = [sys.executable, str(program.SOURCE / "fuzz" / "campaign.py"), *inputs.campaign]
    done = run([*command, f"--summary={results_folder() / 'fuzz.json'}"])
    write_result("fuzz.status", str(done.returncode).encode())
    return 0


def text_of(name: str) -> str:
    path = results_folder() / name
    return path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""


def outcome(
    step: str, status_of_finding: str, describe: Callable[[Report], list[str]]
) -> tuple[str, list[str]]:
    """A step passes or fails only if its exit code and its report agree."""
    status = text_of(f"{step}.status")
    try:
        found = json.loads(text_of(f"{step}.json"))
        claimed, parts = found["result"], describe(found)
    except (ValueError, KeyError, TypeError):
        claimed, parts = None, ["It left no readable report."]
    if (claimed, status) in [("passed", "0"), ("failed", status_of_finding)]:
        return str(claimed), parts
    parts.append(f"Its exit code was {inline(status)}." if status else "It did not finish.")
    if claimed == "nothing-tested":
        parts.append("Nothing was tested.")
    if log := text_of(f"{step}.log"):
        parts.append(block(log[-3000:].strip()))
    return "error", parts


def is_incomplete() -> bool:
    """For two passed tests: whether a call had too few cases, or neither met a signature."""
    stressed, fuzzed = json.loads(text_of("stress.json")), json.loads(text_of("fuzz.json"))
    return bool(
        any(backend.get("gaps", {}).get("too_few") for backend in stressed["backends"])
        or set(stressed.get("unmatched_known", [])) & set(fuzzed["unmatched_known"])
    )


def report(inputs: Inputs) -> int:
    outcomes = {}
    if inputs.stress:
        outcomes["Stress test"] = outcome("stress", "3", stress_parts)
    if inputs.crate is not None:
        outcomes["Fuzzing"] = outcome("fuzz", "1", campaign_parts)
        if (artifacts := inputs.crate / "artifacts").is_dir():
            shutil.copytree(artifacts, results_folder() / "artifacts", dirs_exist_ok=True)
    are_both_passed = [result for result, _ in outcomes.values()] == ["passed"] * 2
    if inputs.is_strict and are_both_passed and is_incomplete():
        outcomes["Strict"] = "error", ["A call had too few cases, or a signature was not seen."]
    worst = max((result for result, _ in outcomes.values()), key=RESULTS.index)
    parts = [
        f"## {inline(inputs.name)}: {worst}",
        f"Seed {inputs.seed}, shard {inputs.shard}. "
        f"The files are in the artifact {inline(inputs.storage()['artifact'])}.",
    ]
    for title, (result, details) in outcomes.items():
        print(f"{title}: {result}; see the job's summary")
        parts += [f"### {title}: {result}", *details]
    write_result("summary.md", document(parts).encode())
    append("GITHUB_STEP_SUMMARY", document(parts))
    set_outputs({"result": worst})
    return RESULTS.index(worst)


def main() -> int:
    steps = {step.__name__: step for step in (prepare, install, stress, fuzz, report)}
    if len(sys.argv) != 2 or sys.argv[1] not in steps:
        print(__doc__, file=sys.stderr)
        return 2
    # The runner would obey a line such as `::add-mask::` in a library's output.
    token = secrets.token_hex(16)
    print(f"::stop-commands::{token}", flush=True)
    try:
        # Taken out, so that the programs under test do not inherit it.
        return steps[sys.argv[1]](Inputs(os.environ.pop("PELLCHECK_INPUTS")))
    except InputError as error:
        print(f"error: {error}")
        append("GITHUB_STEP_SUMMARY", document(["## pellcheck: error", block(error)]))
        return 2
    except (Cancelled, KeyboardInterrupt):
        print("error: the job was cancelled")
        return 2
    finally:
        print(f"\n::{token}::", flush=True)


if __name__ == "__main__":
    sys.exit(main())
