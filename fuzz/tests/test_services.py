"""Runs the shell steps of the GitHub action, the GitLab example and ClusterFuzzLite's build.

Folders stand in for the services' caches and artifacts. PELLCHECK names the program to use.
"""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path
from typing import Any

import yaml
from markdown_it import MarkdownIt
from mock_project import REPOSITORY, ProjectTest

PELLCHECK = str(Path(os.environ.get("PELLCHECK", REPOSITORY / "target/debug/pellcheck")).resolve())
ACTION = yaml.safe_load((REPOSITORY / "action.yml").read_text())
QUICK = {"pellcheck": PELLCHECK, "stress-args": "--ops add --cases 200 --max-limbs 2"}
FUZZ = {"fuzz-dir": "fuzz", "fuzz-seconds": "1", "sanitizer": "none"}
MARKUP = "<img src=x> [link](x) **bold** | @name ``` `` $(touch injected)"


class ServiceTest(ProjectTest):
    def adapter(self, *, wrong: bool) -> str:
        source = (REPOSITORY / "adapters/python_int.py").read_text()
        fault = f'"add": lambda a, b: a + b if a != 3 else int({MARKUP!r}),'
        self.assertIn('"add": operator.add,', source)
        self.write("pellcheck.py", (REPOSITORY / "adapters/pellcheck.py").read_text())
        self.write("adapter.py", source.replace('"add": operator.add,', fault) if wrong else source)
        return "python3 adapter.py"


class GitHub(ServiceTest):
    def setUp(self) -> None:
        super().setUp()
        self.caches: dict[str, Path] = {}
        self.artifacts: dict[str, Path] = {}
        self.context: dict[str, str] = {}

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
            prefixes = [given["key"], *given["restore-keys"].split()]
            hits = [key for p in prefixes for key in reversed(self.caches) if key.startswith(p)]
            if hits:
                shutil.copytree(self.caches[hits[0]], given["path"], dirs_exist_ok=True)
        elif action.startswith("actions/cache/save@"):
            self.store(self.caches, given["key"], given["path"])
        else:
            self.assertRegex(action, "^actions/upload-artifact@")
            self.store(self.artifacts, given["name"], given["path"])
            self.uploaded = self.artifacts[given["name"]]

    def job(self, result: str, given: dict[str, str], attempt: int = 1) -> None:
        """Runs the action, and requires this result."""
        self.assertLessEqual(set(given), set(ACTION["inputs"]))
        self.context = {"github.run_number": "7"}
        inputs = {key: self.expand(i.get("default", "")) for key, i in ACTION["inputs"].items()}
        self.context["toJSON(inputs)"] = json.dumps(inputs | given, indent=2)
        temporary = Path(tempfile.mkdtemp(dir=self.scratch))
        summary, outputs = temporary / "summary", temporary / "outputs"
        runner = {
            "GITHUB_ACTION_PATH": str(REPOSITORY),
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
            self.assertRegex(step["run"], r'^python3 "\$GITHUB_ACTION_PATH/[\w./]+" \w+$')
            outputs.write_text("")
            variables = runner | {key: self.expand(value) for key, value in step["env"].items()}
            done = self.execute("bash", "-eo", "pipefail", "-c", step["run"], **variables)
            self.assertRegex(done.stdout, r"(?s)\A::stop-commands::(\w+)\n.*\n::\1::\n\Z")
            failed, self.log = failed or done.returncode != 0, self.log + done.stdout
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

    def test_a_signature_need_match_in_only_one_strict_test(self) -> None:
        self.environment["MOCK_TALLY"] = "+known old\n-known old"
        enough = {"stress-args": "--ops add --cases 900 --max-limbs 2", "strict": "true"}
        given = QUICK | FUZZ | enough | {"external": self.adapter(wrong=False)}
        self.job("passed", given | {"known": "old"})
        self.job("error", given | {"known": "old,stale"})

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

    def test_pellcheck_is_built_unless_one_is_given(self) -> None:
        build = f'[ "$PWD" = "{REPOSITORY}" ]\nmkdir -p "$5/release"\n'
        self.stand_in("cargo", build + f'ln -s "{PELLCHECK}" "$5/release/pellcheck"')
        self.job("passed", QUICK | {"pellcheck": "", "backends": "ibig, schoolbook"})
        self.assertIn("<td><code>ibig", self.page)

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
        copy = f'cp -r "{REPOSITORY}/scripts" "$5"; mkdir "$5/fuzz"; '
        copy += f'cp "{REPOSITORY}"/fuzz/*.py "$5/fuzz"'
        self.stand_in("git", f'if [ "$1" = clone ]; then {copy}; fi')
        install = f'mkdir -p "$6/bin"; ln -s "{PELLCHECK}" "$6/bin/pellcheck"'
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
        status, job = self.job("stress", ADAPTER=self.adapter(wrong=True), STRESS_SECONDS="2")
        self.assertEqual(status, 3)
        for path in [*job["artifacts"]["paths"], job["artifacts"]["reports"]["junit"]]:
            self.assertTrue((self.root / path).exists(), path)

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
