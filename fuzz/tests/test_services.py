"""Runs the shell steps of the GitHub action, the GitLab example and ClusterFuzzLite's build.

Folders stand in for the services' caches and artifacts. PELLCHECK names the program to use.
"""

from __future__ import annotations

import json
import os
import re
import shutil
import signal
import subprocess
import tempfile
import time
import zipfile
from pathlib import Path
from typing import Any

import yaml
from markdown_it import MarkdownIt
from mock_project import CAMPAIGN, REPOSITORY, ProjectTest

PELLCHECK = str(Path(os.environ.get("PELLCHECK", REPOSITORY / "target/debug/pellcheck")).resolve())
ACTION = yaml.safe_load((REPOSITORY / "action.yml").read_text())
QUICK = {"pellcheck": PELLCHECK, "stress-args": "--ops add --cases 200 --max-limbs 2"}
FUZZ = {"fuzz-dir": "fuzz", "fuzz-seconds": "1", "sanitizer": "none"}
LOOP = "adapters/pellcheck.py"
MARKUP = "<img src=x> [link](x) **bold** | @name ``` `` $(touch injected)"


class ServiceTest(ProjectTest):
    def wheel(self) -> str:
        """Laid out like the real one, around a script that starts the program."""
        path, info = self.scratch / "pellcheck-0-py3-none-any.whl", "pellcheck-0.dist-info"
        script = zipfile.ZipInfo("pellcheck-0.data/scripts/pellcheck")
        script.external_attr = 0o100755 << 16
        with zipfile.ZipFile(path, "w") as wheel:
            wheel.writestr(script, f'#!/bin/sh\nexec "{PELLCHECK}" "$@"\n')
            wheel.write(REPOSITORY / LOOP, "pellcheck/__init__.py")
            wheel.writestr(f"{info}/METADATA", "Metadata-Version: 2.1\nName: pellcheck\nVersion: 0")
            wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
            wheel.writestr(f"{info}/RECORD", "")
        return str(path)

    def adapter(self, *, wrong: bool, with_loop: bool = True) -> str:
        source = (REPOSITORY / "adapters/python_int.py").read_text()
        fault = f'"add": lambda a, b: a + b if a != 3 else int({MARKUP!r}),'
        self.assertIn('"add": operator.add,', source)
        if with_loop:
            self.write("pellcheck.py", (REPOSITORY / LOOP).read_text())
        self.write("adapter.py", source.replace('"add": operator.add,', fault) if wrong else source)
        return "python3 adapter.py"


class GitHub(ServiceTest):
    def setUp(self) -> None:
        super().setUp()
        self.caches: dict[str, Path] = {}
        self.artifacts: dict[str, Path] = {}
        self.context: dict[str, str] = {}
        self.action = REPOSITORY

    def expand(self, text: str) -> str:
        return re.sub(r"\$\{\{ (.*?) \}\}", lambda name: self.context.get(name[1], ""), text)

    def applies(self, condition: str, failed: bool) -> bool:
        terms = [term for term in condition.split(" && ") if term not in ("", "always()")]
        for name, relation, value in map(str.split, terms):
            if (self.context.get(name, "") == value.strip("'")) != (relation == "=="):
                return False
        return not failed or "always()" in condition

    def store(self, place: dict[str, Path], name: str, folder: str) -> None:
        self.assertNotIn(name, place, "GitHub writes each name only once")
        if Path(folder).exists():
            place[name] = Path(tempfile.mkdtemp(dir=self.scratch))
            shutil.copytree(folder, place[name], dirs_exist_ok=True)

    def use(self, action: str, given: dict[str, str]) -> None:
        if action.startswith("actions/cache/restore@"):
            prefixes = [given["key"], *given.get("restore-keys", "").split()]
            hits = [key for p in prefixes for key in reversed(self.caches) if key.startswith(p)]
            if hits:
                shutil.copytree(self.caches[hits[0]], given["path"], dirs_exist_ok=True)
        elif action.startswith("actions/cache/save@"):
            self.store(self.caches, given["key"], given["path"])
        else:
            self.assertRegex(action, "^actions/upload-artifact@")
            self.store(self.artifacts, given["name"], given["path"])
            self.uploaded = self.artifacts[given["name"]]

    def step(self, script: str, variables: dict[str, str]) -> tuple[int, str]:
        """Cancels as the runner does, by a signal to the shell alone, once `running` appears."""
        running, log = self.root / "running", self.scratch / "step.log"
        # From a file, and to one, so that neither bash nor a pipe hides a program that runs on.
        shell = ["bash", "-eo", "pipefail", str(self.write("step.sh", script))]
        with log.open("w") as output:
            environment = self.environment | variables
            process = subprocess.Popen(
                shell, cwd=self.root, env=environment, stdout=output, stderr=output
            )
        while process.poll() is None and not running.exists():
            time.sleep(0.02)
        if running.exists():
            number, *programs = map(int, running.read_text().split())
            running.unlink()
            process.send_signal(number)
            process.wait(120)
            for program in programs:
                state = subprocess.getoutput(f"cut -d' ' -f3 /proc/{program}/stat 2>/dev/null")
                self.assertIn(state, ["", "Z"], "it outlived its step")
        return process.returncode, log.read_text()

    def job(self, result: str, given: dict[str, str], attempt: int = 1) -> None:
        """Runs the action, and requires this result."""
        self.assertLessEqual(set(given), set(ACTION["inputs"]))
        self.context = {"github.run_number": "7"}
        inputs = {key: self.expand(i.get("default", "")) for key, i in ACTION["inputs"].items()}
        self.context["toJSON(inputs)"] = json.dumps(inputs | given, indent=2)
        # As on a runner, it has the same name in every job, and starts empty.
        temporary = self.scratch / "runner"
        shutil.rmtree(temporary, ignore_errors=True)
        temporary.mkdir()
        summary, outputs = temporary / "summary", temporary / "outputs"
        runner = {
            "GITHUB_ACTION_PATH": str(self.action),
            "GITHUB_OUTPUT": str(outputs),
            "GITHUB_STEP_SUMMARY": str(summary),
            "GITHUB_RUN_ID": "1234",
            "GITHUB_RUN_ATTEMPT": str(attempt),
            "RUNNER_TEMP": str(temporary),
        }
        failed, self.log = False, ""
        for step in ACTION["runs"]["steps"]:
            if not self.applies(step.get("if", ""), failed):
                continue
            if "uses" in step:
                self.use(step["uses"], {key: self.expand(v) for key, v in step["with"].items()})
                continue
            self.assertRegex(step["run"], r'^exec python3 "\$GITHUB_ACTION_PATH/[\w./]+" \w+$')
            outputs.write_text("")
            variables = runner | {key: self.expand(value) for key, value in step["env"].items()}
            status, log = self.step(step["run"], variables)
            self.assertRegex(log, r"(?s)\A::stop-commands::(\w+)\n.*\n::\1::\n\Z")
            failed, self.log = failed or status != 0, self.log + log
            for name, value in re.findall(r"(.*?)=(.*)", outputs.read_text()):
                self.context[f"steps.{step['id']}.outputs.{name}"] = value
        self.assertEqual(failed, result != "passed", self.log)
        self.assertEqual(self.expand(ACTION["outputs"]["result"]["value"]) or "error", result)
        self.page = MarkdownIt("commonmark").enable("table").render(summary.read_text())
        self.assertIn(f": {result}</h2>", self.page)
        ours = {"h2", "h3", "h4", "p", "pre", "code", "table", "thead", "tbody", "tr", "th", "td"}
        self.assertLessEqual(set(re.findall(r"<(\w+)", self.page)), ours)
        self.assertEqual(self.page.count("<code"), self.page.count("</code>"))
        self.assertFalse((self.root / "injected").exists())

    def test_the_corpus_outlives_a_run_and_a_second_attempt(self) -> None:
        given = QUICK | FUZZ | {"external": self.adapter(wrong=False)}
        self.write("fuzz/corpus/mock/first", "from the first attempt")
        self.job("passed", given)
        self.assertTrue((self.uploaded / "stress.xml").is_file())
        kept = {path.name for path in (self.crate / "corpus/mock").iterdir()}
        shutil.rmtree(self.crate / "corpus")
        self.seeds("crash-input")
        self.job("failed", given, attempt=2)
        self.assertLessEqual(kept, {path.name for path in (self.crate / "corpus/mock").iterdir()})
        self.assertEqual((len(self.caches), len(self.artifacts)), (2, 2))

    def test_findings_of_both_kinds_are_uploaded_and_shown_as_text(self) -> None:
        self.seeds("crash-input")
        self.job("failed", QUICK | FUZZ | {"external": self.adapter(wrong=True)})
        self.assertIn("&lt;img src=x&gt; [link](x) **bold**", self.page)
        self.assertIn("planted \\x1b[31m&lt;/code&gt; ```\n::error::text", self.page)
        self.assertTrue(any(self.uploaded.glob("artifacts/mock/crash-*")))
        [saved] = self.uploaded.glob("stress-findings/*.json")
        known = json.loads(saved.read_text())["signature"]
        self.job("passed", QUICK | {"external": "python3 adapter.py", "known": known})
        self.assertIn("<h4>Known", self.page)

    def test_a_baseline_excuses_a_fault_and_strict_excuses_no_gap(self) -> None:
        wrong = self.adapter(wrong=True)
        given = QUICK | {"external": wrong, "baseline": wrong, "max-slowdown": "50"}
        self.job("passed", given)
        self.assertIn("shared: cpython-add-error-", self.page)
        self.job("error", given | {"strict": "true"})
        self.assertIn("Too few cases", self.page)

    def test_a_call_with_no_right_answer_fails_a_job_that_is_not_strict(self) -> None:
        self.environment["MOCK_TALLY"] = "+call mul"
        self.job("error", FUZZ)
        self.assertIn("No right answer in", self.page)

    def test_a_signature_need_match_in_only_one_strict_test(self) -> None:
        self.environment["MOCK_TALLY"] = "+known old\n-known old"
        enough = {"stress-args": "--ops add --cases 900 --max-limbs 2", "strict": "true"}
        given = QUICK | FUZZ | enough | {"external": self.adapter(wrong=False)}
        self.job("passed", given | {"known": "old"})
        self.job("error", given | {"known": "old,stale"})
        self.job("error", given | QUICK | {"known": "old"})
        self.assertIn("Too few cases", self.page)

    def test_markup_in_a_name_stays_in_its_cell(self) -> None:
        report = {
            "result": "passed",
            "backends": [{"name": MARKUP, "version": "\n# 1", "cases": 5, "operations": []}],
            "findings": [{"signature": "s", "known": "é" * 5000}] * 200,
        }
        self.write("report.json", json.dumps(report))
        self.stand_in("pellcheck", "cat report.json")
        self.job("passed", {"backends": "all", "pellcheck": "pellcheck"})
        self.assertIn("<td><code>&lt;img src=x&gt; [link](x) **bold** | @name ```", self.page)
        self.assertLess((self.uploaded / "summary.md").stat().st_size, 1 << 20)

    def test_pellcheck_is_built_once_for_each_version_of_its_source(self) -> None:
        self.action = self.root / "vendored"
        for part in ".github", "scripts", "src":
            shutil.copytree(REPOSITORY / part, self.action / part)
        self.write("vendored/adapters/pellcheck.py", (REPOSITORY / LOOP).read_text())
        self.environment |= {"RUSTUP_TOOLCHAIN": "1.70", "RUSTFLAGS": "-Ctarget-cpu=native"}
        builds = self.scratch / "builds"
        build = f'echo "$PWD $RUSTUP_TOOLCHAIN${{RUSTFLAGS-}}" >>"{builds}"; mkdir -p "$5/release"'
        self.stand_in("cargo", f'{build}; ln -s "{PELLCHECK}" "$5/release/pellcheck"')
        self.stand_in("rustup", "")
        given = QUICK | {"pellcheck": "", "external": self.adapter(wrong=True, with_loop=False)}
        for attempt, count in (1, 1), (2, 1), (3, 2):
            if attempt == 3:
                self.write("vendored/src/lib.rs", "// another commit")
            self.job("failed", given, attempt)
            self.assertEqual(builds.read_text(), f"{self.scratch}/runner stable\n" * count)

    def test_a_failed_build_is_not_cached_and_does_not_skip_the_fuzzing(self) -> None:
        self.stand_in("cargo", '[ "${3-}" != --locked ] || exit 101; exec "$real" "$@"')
        self.job("error", QUICK | FUZZ | {"pellcheck": "", "backends": "ibig"})
        self.assertIn("pellcheck could not be installed", self.page)
        self.assertIn("Fuzzing: passed", self.page)
        self.assertEqual([key for key in self.caches if "program" in key], [])

    def test_a_wheel_needs_no_build(self) -> None:
        self.stand_in("cargo", "exit 1")
        adapter = self.adapter(wrong=False, with_loop=False)
        given = QUICK | {"pellcheck": "", "external": adapter, "package": self.wheel()}
        self.job("passed", given | {"package": f"{self.scratch}/*.whl"})
        self.assertEqual(self.caches, {})
        self.job("error", given | {"package": "./lost-0-py3-none-any.whl"})
        self.assertIn("pellcheck could not be installed", self.page)
        self.environment["PIP_INDEX_URL"] = (self.scratch / "index").as_uri()
        link = f'<a href="{Path(given["package"]).as_uri()}">pellcheck</a>'
        self.write("../index/pellcheck/index.html", link)
        self.job("error", given | {"package": "pellcheck"})
        self.assertIn("No matching distribution", self.log)
        self.job("error", given | {"pellcheck": PELLCHECK})
        self.assertIn("only one of the inputs", self.page)

    def test_cancelling_ends_the_campaign_before_its_corpus_is_saved(self) -> None:
        for attempt, number in enumerate([signal.SIGINT, signal.SIGTERM], 1):
            self.environment["MOCK_RUNNING"] = str(number.value)
            self.job("error", FUZZ | {"fuzz-seconds": "300"}, attempt)
            self.assertIn("the job was cancelled", self.log)
            summary = json.loads((self.uploaded / "fuzz.json").read_text())
            self.assertEqual((summary["error"], len(self.caches)), ("interrupted", attempt))

    def test_cancelling_ends_the_stress_test_and_skips_the_fuzzing(self) -> None:
        adapter = "sh -c 'echo 2 $PPID >soon; mv soon running; exec sleep 300'"
        self.job("error", QUICK | FUZZ | {"external": adapter, "stress-args": "--timeout 300"})
        self.assertIn("the job was cancelled", self.log)
        self.assertFalse((self.uploaded / "fuzz.json").exists())

    def test_a_test_that_did_not_run_is_no_pass(self) -> None:
        for given in [
            QUICK | {"external": "./lost; touch injected"},
            QUICK | {"backends": "all", "pellcheck": "true"},
            QUICK | {"backends": "all", "pellcheck": "$(touch injected)"},
            QUICK | {"backends": "all", "stress-args": f"--ops {MARKUP}"},
            FUZZ | {"targets": MARKUP},
        ]:
            with self.subTest(given):
                self.job("error", given)

    def test_bad_inputs_are_refused_by_name(self) -> None:
        self.job("error", {})
        self.assertIn("nothing would be tested", self.page)
        for key in ["name", "seed", "shard", "fuzz-dir", "fuzz-seconds", "value-profile"]:
            with self.subTest(key):
                self.job("error", FUZZ | {key: f"1\nresults=/\n{MARKUP}"})
                self.assertIn(f"the input `{key}`", self.log)


class GitLab(ServiceTest):
    def job(self, name: str, **variables: str) -> tuple[int, dict[str, Any]]:
        file = yaml.safe_load((REPOSITORY / "examples/ci/gitlab.yml").read_text())
        job = file[file[name]["extends"]] | file[name]
        script = "\n".join(job["before_script"] + job["script"])
        checked = subprocess.run(["shellcheck", "--shell=bash", "-"], input=script, text=True)
        self.assertEqual(checked.returncode, 0)
        # A clone would lack what is not committed yet.
        copy = f'cd "{REPOSITORY}"; cp -r --parents scripts fuzz/*.py {LOOP} "$5"'
        commit = variables.get("PELLCHECK_COMMIT", "c0")
        self.stand_in("git", f"case $* in clone*) {copy};; *rev-parse*) echo {commit};; esac")
        install = f'echo "$PWD" >>"{self.scratch}/builds"; mkdir -p "$6/bin"; '
        install += f'ln -s "{PELLCHECK}" "$6/bin/pellcheck"'
        self.stand_in(
            "cargo",
            f'if [ "$1 ${{3-}}" = "install --path" ]; then {install}; else "$real" "$@"; fi',
        )
        # The example's image has no nightly toolchain.
        self.stand_in("rustup", "exit 1")
        runner = {"CI_PIPELINE_IID": "7", "CI_NODE_INDEX": "2", "CI_NODE_TOTAL": "2"}
        variables = file["variables"] | runner | {"TMPDIR": str(self.scratch)} | variables
        return self.execute("bash", "-eo", "pipefail", "-c", script, **variables).returncode, job

    def test_stress_leaves_what_the_job_uploads(self) -> None:
        # With one operation, even a slow machine meets the fault in time.
        self.write("adapter.py", 'import pellcheck\npellcheck.serve("toy 1", int, {"add": max})')
        status, job = self.job("stress", STRESS_SECONDS="2")
        self.assertEqual(status, 3)
        for path in [*job["artifacts"]["paths"], job["artifacts"]["reports"]["junit"]]:
            self.assertTrue((self.root / path).exists(), path)

    def test_stress_builds_each_commit_once_and_outside_the_project(self) -> None:
        given = {"ADAPTER": self.adapter(wrong=False, with_loop=False), "STRESS_SECONDS": "1"}
        for commit, count in ("c1", 1), ("c1", 1), ("c2", 2):
            status, job = self.job("stress", PELLCHECK_COMMIT=commit, **given)
            builds = (self.scratch / "builds").read_text().splitlines()
            self.assertEqual((status, len(builds)), (0, count))
            self.assertFalse(Path(builds[-1]).is_relative_to(self.root))
            [cached] = job["cache"]["paths"]
            self.assertEqual(os.listdir(self.root / cached), [commit])

    def test_stress_with_a_wheel_needs_no_build(self) -> None:
        given = {"ADAPTER": self.adapter(wrong=False, with_loop=False), "STRESS_SECONDS": "1"}
        self.assertEqual(self.job("stress", PELLCHECK_PACKAGE=self.wheel(), **given)[0], 0)
        self.assertFalse((self.scratch / "builds").exists())

    def test_fuzzing_leaves_what_the_job_keeps(self) -> None:
        self.seeds("wrong-input", "then crash-input")
        status, job = self.job("fuzz", KNOWN="mock-mul-wrong-1")
        self.assertEqual(status, 1)
        for path in [*job["artifacts"]["paths"], *job["cache"]["paths"]]:
            self.assertTrue((self.root / path).exists(), path)
        self.assertIn("planted", (self.crate / "summary.json").read_text())


class ClusterFuzzLite(ProjectTest):
    def test_the_build_gives_a_fuzzer_with_its_files(self) -> None:
        self.seeds("a seed")
        self.write("fuzz/regressions/mock/0", "crash-input")
        self.write("fuzz/words/a.dict", '"word"\n')
        self.options("max_len = 64", "dict = words/a.dict")
        out, script = self.scratch / "out", str(REPOSITORY / ".clusterfuzzlite/build.sh")
        built = self.crate / "target/none"
        variables = {"OUT": str(out), "SANITIZER": "none", "CARGO_TARGET_DIR": str(built)}
        done = self.execute("bash", "-eu", script, **variables)
        self.assertEqual(done.returncode, 0, done.stdout)
        options = (out / "mock.options").read_text()
        self.assertEqual(options, "[libfuzzer]\nmax_len = 64\ndict = mock.dict\n")
        self.assertEqual((out / "mock.dict").read_text(), '"word"\n')
        with zipfile.ZipFile(out / "mock_seed_corpus.zip") as seeds:
            self.assertEqual(set(map(seeds.read, seeds.namelist())), {b"a seed", b"crash-input"})
            seeds.extractall(self.root / "seeds")
        self.assertIn("planted", self.execute(str(out / "mock"), "-runs=0", "seeds").stdout)

        (self.crate / "words/a.dict").unlink()
        self.assertIn("which is missing", self.execute("bash", script, **variables).stdout)

    def test_a_cargo_fuzz_without_codegen_units_builds_too(self) -> None:
        # The real one still gets the option, so that it need not build again.
        self.stand_in(
            "cargo",
            """case $* in
                *--codegen-units*) exit 2 ;;
                "fuzz help build") "$real" "$@" | grep -v codegen-units ;;
                "fuzz build"*) "$real" "$@" --codegen-units 16 ;;
                *) "$real" "$@" ;;
            esac""",
        )
        built = str(self.crate / "target/none")
        variables = {"OUT": str(self.scratch), "SANITIZER": "none", "CARGO_TARGET_DIR": built}
        for done in [
            self.execute(str(REPOSITORY / ".clusterfuzzlite/build.sh"), **variables),
            self.execute(*CAMPAIGN, "--seconds=1"),
        ]:
            self.assertEqual(done.returncode, 0, done.stdout)
