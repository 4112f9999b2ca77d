"""Runs the campaign, with the real cargo-fuzz and libFuzzer, on a target that misbehaves."""

from __future__ import annotations

import json
import shutil
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from mock_project import CAMPAIGN, CrateTest

# Over a time-out of 1 s, and never caught in the act.
SLOW = "deaf-input slow-input"
IDLE = "#![no_main]\nlibfuzzer_sys::fuzz_target!(init: std::process::exit(0), |_bytes: &[u8]| {});"


class CampaignTest(CrateTest):
    def campaign(self, status: int, *arguments: str, **variables: str) -> dict[str, Any]:
        """Requires the exit code, and returns the first target's result."""
        done = self.execute(*CAMPAIGN, "--seconds=1", "--seed=1", *arguments, **variables)
        self.output = done.stdout
        self.assertEqual(done.returncode, status, done.stdout)
        self.assertNotIn("Traceback", done.stdout)
        self.summary = json.loads((self.crate / "summary.json").read_text())
        self.assertEqual(self.summary["result"], ["passed", "failed", "error"][status])
        return self.summary["targets"][0] if self.summary["targets"] else {}

    def inputs(self, result: dict[str, Any]) -> list[tuple[str, str]]:
        return [(f["kind"], (self.root / f["input"]).read_text()) for f in result["findings"]]

    def add_target(self, name: str, source: str, extra: str = "") -> None:
        self.write(f"fuzz/fuzz_targets/{name}.rs", source)
        with (self.crate / "Cargo.toml").open("a") as manifest:
            manifest.write(f'[[bin]]\nname = "{name}"\npath = "fuzz_targets/{name}.rs"\n{extra}')


class Findings(CampaignTest):
    def test_a_slow_input_is_a_finding(self) -> None:
        self.options("timeout = 1")
        self.seeds(SLOW)
        result = self.campaign(1, MOCK_MILLIS="1100")
        self.assertEqual(self.inputs(result), [("slow-unit", SLOW)])
        self.assertEqual(result["findings"][0]["cause"], "an input took 1 s or more")

    def test_a_crash_after_a_slow_input_has_its_own_minimised_input(self) -> None:
        self.options("timeout = 1")
        self.seeds(SLOW, "." * 40 + "crash-input" + "." * 17)
        result = self.campaign(1, MOCK_MILLIS="1100")
        self.assertEqual(self.inputs(result), [("crash", "crash-input"), ("slow-unit", SLOW)])
        crash = result["findings"][0]
        self.assertIn("planted", crash["cause"])
        self.assertIn("planted", (self.root / crash["log"]).read_text())
        self.assertNotIn("\x1b", self.output)
        again = self.execute("sh", "-c", crash["reproduce"])
        self.assertNotEqual(again.returncode, 0)
        self.assertIn("planted", again.stdout)

    def test_a_hang_and_a_large_input_are_findings(self) -> None:
        for kind, seed, limit in [
            ("timeout", "slow-input", "timeout = 1"),
            ("oom", "huge-input", "rss_limit_mb = 100"),
        ]:
            with self.subTest(kind):
                self.options(limit)
                self.seeds(seed)
                result = self.campaign(1, MOCK_MILLIS="60000")
                self.assertEqual(self.inputs(result), [(kind, seed)])

    def test_minimising_keeps_to_one_fault_and_saves_no_other(self) -> None:
        self.seeds("0123456789 wrong-input 0123456789")
        result = self.campaign(1, MOCK="two-faults")
        self.assertEqual(self.inputs(result), [("crash", "wrong-input")])
        [saved] = result["saved_findings"]
        self.assertEqual(saved["file"], "fuzz/artifacts/mock/findings/mock-mul-wrong-1.json")
        self.assertIn(f"pellcheck replay {saved['file']}", self.output)

    def test_a_linked_library_is_replayed_in_its_own_target(self) -> None:
        self.seeds("wrong-input")
        [saved] = self.campaign(1, MOCK_TALLY="+case\n-case")["saved_findings"]
        self.assertRegex(self.output, f"replay: PELLCHECK_REPLAY={saved['file']} .*cargo fuzz run")

    def test_a_target_that_judged_nothing_fails(self) -> None:
        self.assertIn("judged no case", self.campaign(2, MOCK_TALLY="+case")["error"])

    def test_a_call_with_no_right_answer_is_an_error(self) -> None:
        result = self.campaign(2, MOCK_TALLY="+case\n+call add\n+call mul\n-case\n-call add")
        self.assertEqual(result["never_ran"], ["mul"])
        self.assertIn("no right answer: mul", self.output)

    def test_a_stale_signature_fails_only_a_strict_campaign(self) -> None:
        done = "+case\n+call add\n+known old\n-case\n-call add\n-known old\n"
        self.campaign(0, "--strict", "--known=old", MOCK_TALLY=done)
        for status, flags in (0, []), (2, ["--strict"]):
            self.campaign(status, "--known=x", *flags, MOCK_TALLY=done)
            self.assertIn("not seen: x", self.output)

    def test_a_crash_that_needs_earlier_inputs_is_marked(self) -> None:
        self.seeds("later-input", "later-input again")
        result = self.campaign(1)
        self.assertEqual(self.inputs(result), [("crash", "later-input again")])
        self.assertIs(result["findings"][0]["repeats"], False)

    def test_known_signatures_and_old_files_fail_nothing(self) -> None:
        self.seeds("wrong-input")
        self.campaign(1)
        self.assertEqual(len(self.campaign(1)["saved_findings"]), 1)
        result = self.campaign(0, "--known", "other,mock-mul-wrong-1")
        self.assertEqual((result["findings"], result["saved_findings"]), ([], []))

    def test_a_campaign_goes_on_past_a_finding_that_it_can_skip(self) -> None:
        self.seeds("wrong-input", "wrong-input, and then crash-input")
        result = self.campaign(1, "--seconds=600")
        self.assertEqual(self.inputs(result), [("crash", "wrong-input"), ("crash", "crash-input")])
        self.assertEqual([saved["known"] for saved in result["saved_findings"]], [False])
        self.assertIn("PELLCHECK_KNOWN=mock-mul-wrong-1 ", result["findings"][1]["reproduce"])

    def test_a_saved_finding_counts_without_a_crash(self) -> None:
        self.seeds("wrong-input")
        result = self.campaign(1, MOCK="swallows")
        self.assertEqual([saved["case"] for saved in result["saved_findings"]], ["mul(2, 3)"])


class Corpus(CampaignTest):
    def test_a_clean_run_minimises_it_and_loading_takes_none_of_the_time(self) -> None:
        for index in range(20):
            self.write(f"fuzz/corpus/mock/same-{index}", "the same")
        self.seeds("slow-input")
        result = self.campaign(0, MOCK_MILLIS="1100")
        self.assertGreater(result["runs"], 100)
        self.assertGreater(result["edges_covered"], 0)
        names = [path.name for path in (self.crate / "corpus/mock").iterdir()]
        self.assertEqual(result["corpus_files"], len(names))
        self.assertTrue(names)
        self.assertEqual([name for name in names if name.startswith("same")], [])

    def test_a_failed_merge_is_reported_and_loses_nothing(self) -> None:
        for mode, status, words in [
            ("merge-fails", 2, "could not be minimised"),
            ("merge-loses-all", 2, "could not be minimised"),
            ("merge-crashes", 1, "only in a merge"),
        ]:
            with self.subTest(mode):
                kept = self.write("fuzz/corpus/mock/kept", "a long and precious input")
                self.campaign(status, MOCK=mode)
                self.assertIn(words, self.output)
                self.assertTrue(kept.exists())


class NotReallyFuzzed(CampaignTest):
    def test_an_early_end_is_an_error(self) -> None:
        for seed, words in [("quit-input", "before its time"), ("kill-input", "signal 9")]:
            with self.subTest(seed):
                self.seeds(seed)
                self.assertIn(words, self.campaign(2)["error"])

    def test_rejecting_every_input_is_an_error(self) -> None:
        self.assertIn("covered no code", self.campaign(2, MOCK="rejects")["error"])

    def test_a_variable_that_turns_targets_off_is_dropped(self) -> None:
        self.seeds("crash-input")
        self.campaign(1, RUST_LIBFUZZER_DEBUG_PATH=str(self.scratch / "debug"))

    def test_a_hang_that_libfuzzer_misses_is_ended(self) -> None:
        self.options("timeout = 1")
        self.seeds("deaf-input")
        self.assertIn("was killed", self.campaign(2, MOCK="stalls", MOCK_MILLIS="60000")["error"])

    def test_a_target_that_never_starts_is_an_error_and_the_others_still_run(self) -> None:
        extra = 'required-features = ["extra"]\n[features]\nextra = []\n'
        self.add_target("idle", IDLE, extra)
        self.seeds("crash-input")
        self.assertIn("before its time", self.campaign(2)["error"])
        self.assertEqual(self.inputs(self.summary["targets"][1]), [("crash", "crash-input")])

    def test_an_unlisted_target_is_an_error(self) -> None:
        self.write("fuzz/fuzz_targets/lost.rs", "libfuzzer_sys::fuzz_target!(|_: &[u8]| {});")
        self.campaign(2)
        self.assertIn("lost.rs is a target with no [[bin]]", self.output)

    def test_a_failed_build_leaves_no_earlier_pass(self) -> None:
        self.write("fuzz/summary.json", '{"result": "passed"}')
        self.add_target("broken", "not Rust")
        self.campaign(2)
        self.assertIn("broken", self.summary["error"])

    def test_a_cancelled_campaign_ends_its_fuzzer(self) -> None:
        command = [sys.executable, *CAMPAIGN, "--seconds=600"]
        quiet = subprocess.DEVNULL
        with subprocess.Popen(command, cwd=self.root, env=self.environment, stderr=quiet) as job:
            while job.poll() is None and not any(self.crate.glob("corpus/mock/*")):
                time.sleep(0.02)
            [fuzzer] = Path(f"/proc/{job.pid}/task/{job.pid}/children").read_text().split()
            flags = Path(f"/proc/{fuzzer}/cmdline").read_text().split("\0")
            job.terminate()
        self.assertEqual(job.returncode, 2)
        # Python kills it without waiting, and an orphan keeps its id until that is collected.
        deadline = time.monotonic() + 60
        while Path(f"/proc/{fuzzer}/exe").exists() and time.monotonic() < deadline:
            time.sleep(0.02)
        self.assertFalse(Path(f"/proc/{fuzzer}/exe").exists())
        self.assertEqual(json.loads((self.crate / "summary.json").read_text())["result"], "error")
        self.assertLessEqual({"-timeout=10", "-report_slow_units=10"}, set(flags))


class Settings(CampaignTest):
    def test_options_and_dictionaries_reach_libfuzzer(self) -> None:
        self.write("fuzz/mock.dict", '"crash-input"\n')
        self.write("fuzz/words/other.dict", '"kill-input"\n')
        self.options("len_control = 0")
        # Nothing but the dictionary can lead to these words.
        self.assertEqual(self.inputs(self.campaign(1, "--seconds=60")), [("crash", "crash-input")])
        shutil.rmtree(self.crate / "corpus")
        self.options("len_control = 0", "dict = words/other.dict")
        self.assertIn("signal 9", self.campaign(2, "--seconds=60")["error"])

    def test_the_value_profile_is_off_unless_asked_for(self) -> None:
        self.write("fuzz/regressions/mock/old", "crash-input")
        for lines, arguments, wanted in [
            ([], [], False),
            ([], ["--value-profile"], True),
            (["use_value_profile = 1"], [], True),
        ]:
            self.options(*lines)
            log = self.root / self.campaign(1, *arguments)["findings"][0]["log"]
            self.assertEqual("-use_value_profile=1" in log.read_text(), wanted)

    def test_bad_options_are_refused(self) -> None:
        for line, words in [
            ("runs = 0", "runs cannot be set"),
            ("timeout = 0", "timeout takes a number from 1"),
            ("max_len = many", "max_len takes a number from 0"),
            ("dict = lost.dict", "'lost.dict' is missing"),
            ("[libfuzer]", "[libfuzer] is not supported"),
            ("detect_leaks = 0", "detect_leaks takes a number from 1"),
            ("[asan]\ndetect_leaks = false", "detect_leaks takes a number from 1"),
            ("[asan]\npoison_heap = 0", "poison_heap cannot be set"),
            ("[asan]\nsymbolize = 1:poison_heap=0", "symbolize takes a number"),
            ("no value", "parsing errors"),
        ]:
            with self.subTest(line):
                self.options(line)
                self.campaign(2)
                self.assertIn(words, self.summary["error"])

    def test_bad_arguments_are_refused(self) -> None:
        for argument, words in [
            ("--target=lost", "choose from mock"),
            ("--fuzz-dir=lost", "not a folder"),
            ("--fuzz-dir=.", "Cargo.toml is missing"),
            ("--summary=fuzz", "is a folder"),
            ("--summary=fuzz/Cargo.toml/summary.json", "cannot write"),
            ("--seconds=0", "at least 1"),
            ("--shard=3/2", "write I/N"),
        ]:
            with self.subTest(argument):
                done = self.execute(*CAMPAIGN, argument)
                self.assertEqual(done.returncode, 2)
                self.assertIn(words, done.stdout)
