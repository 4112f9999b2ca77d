"""Follows the guide for CI, and runs the example workflows, on the libraries in projects/."""

from __future__ import annotations

import json
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path
from typing import Any

import yaml
from mock_project import REPOSITORY
from services import GitHub, GitLab, ServiceTest

PROJECTS = Path(__file__).with_name("projects")
# Every case shows these, so that no test depends on the time that it gets.
WRONG, OVERREAD = "*a + *b + 1", "*a + b[1]"
# A target of the user's own, in which nothing tells UBSan to halt.
OVERFLOW = """int LLVMFuzzerTestOneInput(const char *bytes, unsigned long length) {
    volatile int most = 0x7fffffff;
    return most += 1, 0;
}"""


def block(page: str, language: str, word: str = "") -> str:
    text = (REPOSITORY / "docs" / page).read_text()
    blocks: list[str] = re.findall(f"(?s)```{language}\n(.*?)```", text)
    return next(body for body in blocks if word in body)


class Example(ServiceTest):
    def lay_out(self, language: str) -> None:
        shutil.copytree(PROJECTS / language, self.root, dirs_exist_ok=True)
        if language == "c":
            shutil.copytree(REPOSITORY / "adapters/c", self.root / "adapters/c")
            self.write("fuzz/build.sh", block("guide-ci.md", "bash"))

    def plant(self, fault: str) -> None:
        self.write("mylib.c", (PROJECTS / "c/mylib.c").read_text().replace("*a + *b", fault))

    def summary(self) -> Any:
        return json.loads((self.crate / "summary.json").read_text())


class Workflows(GitHub, Example):
    def workflow(self, result: str, steps: list[dict[str, Any]], **shorter: str) -> None:
        """For a pull request from the project's folder to the folder `base` beside it."""
        base = {"github.event.pull_request.base.sha": "base"}
        shorter["fuzz-seconds"] = "1"
        self.context = {"github.event_name": "pull_request", **base}
        shutil.rmtree(self.root / "baseline", ignore_errors=True)
        for step in filter(lambda step: self.applies(step.get("if", ""), False), steps):
            given = {key: self.expand(value) for key, value in step.get("with", {}).items()}
            if "run" in step:
                script = f"cd {step.get('working-directory', '.')}\n{step['run']}"
                status, log = self.step(script, {})
                self.assertEqual(status, 0, log)
            elif step["uses"].startswith("PELLCHECK-OWNER/"):
                return self.job(result, given | shorter, attempt=len(self.artifacts) + 1)
            elif given:
                self.assertRegex(step["uses"], "^actions/checkout@")
                shutil.copytree(self.scratch / given["ref"], self.root / given["path"])
        self.fail("no step uses the action")

    def pull_request(self, result: str, example: str) -> None:
        if not (self.scratch / "base").exists():
            shutil.copytree(self.root, self.scratch / "base")
        [job] = yaml.safe_load((REPOSITORY / "examples/ci" / example).read_text())["jobs"].values()
        shorter = {"package": self.wheel(), "stress-args": "--cases 3000 --max-limbs 2"}
        self.workflow(result, job["steps"], **shorter)

    def test_a_new_fault_in_an_installed_python_library_fails(self) -> None:
        # pip's own script cannot take a path with a dollar.
        self.root = self.scratch / "project"
        self.lay_out("python")
        self.pull_request("passed", "github.yml")
        self.write("src/mylib/__init__.py", "def add(a, b): return a + b + (a == 3)")
        self.pull_request("failed", "github.yml")
        self.assertIn("new: mylib-add-wrong-", self.page)

    def test_a_new_fault_in_c_fails_both_tests(self) -> None:
        self.lay_out("c")
        self.stand_in("cargo", "exit 1")
        self.pull_request("passed", "github-c.yml")
        self.assertIn("<code>address,undefined</code>", self.page)
        self.plant(WRONG)
        self.pull_request("failed", "github-c.yml")
        self.assertIn("new: mylib-add-wrong-", self.page)
        self.assertIn("Fuzzing: failed", self.page)

    def test_a_crate_gets_the_tester_from_git_and_its_c_is_checked(self) -> None:
        self.lay_out("rust")
        self.assertEqual(self.execute("cargo", "fuzz", "init").returncode, 0)
        head = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=REPOSITORY, text=True)
        line = block("fuzzing.md", "toml").partition("\n")[2].replace("PELLCHECK-COMMIT", head[:-1])
        line = line.replace("PELLCHECK-URL", REPOSITORY.as_uri())
        manifest = (self.crate / "Cargo.toml").read_text()
        self.write("fuzz/Cargo.toml", manifest.replace("[dependencies]\n", line))
        [target] = self.crate.glob("fuzz_targets/*.rs")
        target.write_text((self.root / "target.rs").read_text() + block("fuzzing.md", "rust"))
        # The test is mostly this build.
        self.environment |= {f"CARGO_PROFILE_RELEASE_{key}": "0" for key in ("OPT_LEVEL", "DEBUG")}
        steps = yaml.safe_load(block("guide-ci.md", "yaml"))
        self.workflow("passed", steps)
        self.assertIn("<code>address</code>", self.page)
        [compiled] = self.crate.glob("target/**/out/libmylib.a")
        self.assertIn(b"__sanitizer_cov_8bit_counters_init", compiled.read_bytes())
        self.plant(OVERREAD)
        self.workflow("failed", steps)
        self.assertIn("heap-buffer-overflow", self.page)


class Guide(Example):
    def setUp(self) -> None:
        super().setUp()
        self.lay_out("c")
        shutil.rmtree(self.root / "adapters")
        self.stand_in("cargo", "exit 1")
        venv.create(self.scratch / "venv", symlinks=True)
        programs = self.scratch / "venv/bin"
        pip = [sys.executable, "-m", "pip", f"--python={programs / 'python'}", "install"]
        subprocess.run([*pip, "--quiet", "--no-index", self.wheel()], check=True)
        self.environment["PATH"] = f"{programs}:{self.environment['PATH']}"

    def follow(self, status: int, options: str = "1", **variables: str) -> str:
        script = block("guide-ci.md", "sh", "campaign").replace("120", options)
        done = self.execute("sh", "-ec", script, **variables)
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout

    def assert_repeats(self, cause: str) -> Any:
        [target] = self.summary()["targets"]
        found = target["findings"][0]
        self.assertIn(cause, found["cause"])
        again = self.execute("sh", "-c", found["reproduce"])
        self.assertTrue(again.returncode and cause in again.stdout, again.stdout)
        return target

    def test_a_wrong_answer_and_an_overread_are_found_and_replayed(self) -> None:
        for fault, cause in (WRONG, "mylib-add-wrong-"), (OVERREAD, "heap-buffer-overflow"):
            self.plant(fault)
            self.follow(1)
            replay = self.assert_repeats(cause)["saved_findings"][0]["replay"]
            self.assertEqual(self.execute("sh", "-c", replay).returncode, 3)

    def test_undefined_behaviour_in_any_target_is_a_finding(self) -> None:
        self.write("plain.c", OVERFLOW)
        self.write("fuzz/build.sh", "clang -fsanitize=fuzzer,undefined -o fuzz/plain plain.c")
        self.follow(1)
        self.assert_repeats("runtime error: signed integer overflow")

    def test_the_summary_says_what_was_checked(self) -> None:
        self.follow(0, CFLAGS="-fsanitize=undefined")
        self.assertEqual(self.summary()["sanitizer"], "undefined")
        (self.root / "mylib.c").rename(self.scratch / "mylib.c")
        self.execute("cc", "-shared", "-o", "../libmylib.so", "../mylib.c")
        linked = f"-L.. -lmylib -Wl,-rpath,{self.scratch}"
        self.assertIn("no sanitizer in: libmylib.so\n", self.follow(0, CFLAGS=linked))
        self.assertEqual(self.summary()["sanitizer"], "none")
        self.assertIn("built without it", self.follow(2, "1 --sanitizer address", CFLAGS=linked))

    def test_what_cannot_be_fuzzed_is_an_error(self) -> None:
        self.assertIn("./lost", self.follow(2, PELLCHECK="./lost").replace(str(self.root), "."))
        campaign = ["python3", "-m", "pellcheck", "campaign"]
        (self.crate / "mylib").chmod(0o644)
        self.assertIn("fuzz/mylib is not executable", self.execute(*campaign).stdout)
        shutil.copy(str(shutil.which("sh")), self.crate / "mylib")
        self.assertIn("fuzz/mylib is no libFuzzer target", self.execute(*campaign).stdout)


class OtherServices(GitLab, Example):
    def test_gitlab_fuzzes_c_with_a_wheel_or_a_build(self) -> None:
        self.lay_out("c")
        given = {"BUILD": "sh fuzz/build.sh", "FUZZ_SECONDS": "1"}
        self.assertEqual(self.job("fuzz", **given)[0], 0, self.log)
        self.plant(WRONG)
        given |= {"PELLCHECK_PACKAGE": self.wheel()}
        self.assertEqual(self.job("fuzz", **given)[0], 1, self.log)
        self.assertIn("FINDING mylib-add-wrong-", self.log)

    def test_clusterfuzzlite_ships_a_target_in_c_with_its_judge(self) -> None:
        self.lay_out("c")
        self.plant("*a + *b + (*a == 0x6c1f93d207b8e45)")
        out, script = self.scratch / "out", str(REPOSITORY / ".clusterfuzzlite/build.sh")
        self.assertIn("name pellcheck's wheel", self.execute(script, OUT=str(out)).stdout)
        done = self.execute(script, OUT=str(out), PELLCHECK_PACKAGE=self.wheel())
        self.assertEqual(done.returncode, 0, done.stdout)
        # The service moves the folder before it runs anything.
        out = out.rename(self.scratch / "moved")
        words = f"-dict={out / 'mylib.dict'}"
        self.assertIn(r"limb=\x45\x8e\x7b\x20\x3d\xf9\xc1\x06", (out / "mylib.dict").read_text())
        done = self.execute(str(out / "mylib"), words, "-max_total_time=600")
        self.assertIn("FINDING mylib-add-wrong-", done.stdout)
