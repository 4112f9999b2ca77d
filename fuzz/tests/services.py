"""Stand-ins for GitHub and GitLab, which run the real shell steps.

Folders stand in for the services' caches and artifacts. PELLCHECK names the program to use.
"""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from typing import Any

import yaml
from markdown_it import MarkdownIt
from mock_project import REPOSITORY, ProjectTest

sys.path.append(str(REPOSITORY / "packaging"))
from build import package_files  # noqa: E402

PELLCHECK = str(Path(os.environ.get("PELLCHECK", REPOSITORY / "target/debug/pellcheck")).resolve())
ACTION = yaml.safe_load((REPOSITORY / "action.yml").read_text())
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
            for name, source in package_files().items():
                wheel.write(source, name)
            wheel.writestr(f"{info}/METADATA", "Metadata-Version: 2.1\nName: pellcheck\nVersion: 0")
            wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
            wheel.writestr(f"{info}/RECORD", f"{script.filename},,")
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

    def value(self, expression: str) -> str:
        """Of names and literals that are joined by ==, !=, && and ||. False is the empty text."""
        first, _, otherwise = expression.partition(" || ")
        value = ""
        for term in first.split(" && "):
            if test := re.fullmatch("(.*) ([=!])= (.*)", term):
                value = "true" * ((self.value(test[1]) == self.value(test[3])) == (test[2] == "="))
            else:
                value = term.strip("'") if re.match(r"['\d]", term) else self.context.get(term, "")
            if not value:
                return self.value(otherwise) if otherwise else ""
        return value

    def expand(self, text: object) -> str:
        text = json.dumps(text) if isinstance(text, bool) else str(text)
        return re.sub(r"\$\{\{ (.*?) \}\}", lambda expression: self.value(expression[1]), text)

    def applies(self, condition: str, failed: bool) -> bool:
        holds = self.value(condition.replace("always()", "1") or "1")
        return bool(holds) and (not failed or "always()" in condition)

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


class GitLab(ServiceTest):
    def job(self, name: str, **variables: str) -> tuple[int, dict[str, Any]]:
        file = yaml.safe_load((REPOSITORY / "examples/ci/gitlab.yml").read_text())
        job = file[file[name]["extends"]] | file[name]
        script = "\n".join(job["before_script"] + job["script"])
        checked = subprocess.run(["shellcheck", "--shell=bash", "-"], input=script, text=True)
        self.assertEqual(checked.returncode, 0)
        # A clone would lack what is not committed yet.
        copy = f'cd "{REPOSITORY}"; cp -r --parents scripts fuzz/*.py fuzz/*.sh {LOOP} "$5"'
        commit = variables.get("PELLCHECK_COMMIT", "c0")
        self.stand_in("git", f"case $* in clone*) {copy};; *rev-parse*) echo {commit};; esac")
        install = f'echo "$PWD" >>"{self.scratch}/builds"; mkdir -p "$6/bin"; '
        install += f'ln -s "{PELLCHECK}" "$6/bin/pellcheck"'
        self.stand_in(
            "cargo",
            f'if [ "$1 ${{3-}}" = "install --path" ]; then {install}; else "$real" "$@"; fi',
        )
        runner = {"CI_PIPELINE_IID": "7", "CI_NODE_INDEX": "2", "CI_NODE_TOTAL": "2"}
        variables = file["variables"] | runner | {"TMPDIR": str(self.scratch)} | variables
        done = self.execute("bash", "-eo", "pipefail", "-c", script, **variables)
        self.log = done.stdout
        return done.returncode, job
