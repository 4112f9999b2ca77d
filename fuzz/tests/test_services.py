"""Runs the shell steps of the GitHub action, the GitLab example and ClusterFuzzLite's build."""

from __future__ import annotations

import json
import os
import shutil
import signal
import zipfile
from pathlib import Path

from mock_project import REPOSITORY, CrateTest
from services import LOOP, MARKUP, PELLCHECK, GitHub, GitLab

QUICK = {"pellcheck": PELLCHECK, "stress-args": "--ops add --cases 200 --max-limbs 2"}
FUZZ = {"fuzz-dir": "fuzz", "fuzz-seconds": "1", "sanitizer": "none"}


class Action(GitHub, CrateTest):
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


class GitLabJobs(GitLab, CrateTest):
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
        # As on a system with no sanitizer, so that the mock is not built again.
        self.stand_in("rustc", '[ "$1" != --print=target-libdir ] || exec pwd; exec "$real" "$@"')
        status, job = self.job("fuzz", KNOWN="mock-mul-wrong-1")
        self.assertEqual(status, 1)
        self.assertFalse((self.scratch / "builds").exists())
        for path in [*job["artifacts"]["paths"], *job["cache"][-1]["paths"]]:
            self.assertTrue((self.root / path).exists(), path)
        self.assertIn("planted", (self.crate / "summary.json").read_text())


class ClusterFuzzLite(CrateTest):
    def test_the_build_gives_a_fuzzer_with_its_files(self) -> None:
        self.seeds("a seed")
        self.write("fuzz/regressions/mock/0", "crash-input")
        self.write("fuzz/words/a.dict", '"word"\n')
        self.options("max_len = 64", "dict = words/a.dict")
        out, script = self.scratch / "out", str(REPOSITORY / ".clusterfuzzlite/build.sh")
        built = self.crate / "target/none"
        variables = {"OUT": str(out), "SANITIZER": "none", "CARGO_TARGET_DIR": str(built)}
        # As in the campaign, whose build is then fresh.
        variables["RUSTFLAGS"] = "-Ccodegen-units=16"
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
