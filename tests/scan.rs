//! `pellcheck scan` and `pellcheck merge`, as a user runs them.

#![cfg(feature = "num-bigint")]

mod common;
mod user;

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use common::{Outcome, finish};
use serde_json::{Value, json};
use user::tables::table;
use user::{Folder, assert_fields, assert_has, gp, read, run};

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/scan");

impl Folder {
    /// It must end with this code, and say all this on one stream or the other.
    fn expect(&self, line: &str, code: i32, parts: &[&str]) -> Outcome {
        let outcome = self.run(line);
        let is_said = |part: &&str| outcome.stdout.contains(part) || outcome.stderr.contains(part);
        assert!(outcome.code == code && parts.iter().all(is_said), "{line}: {outcome:?}");
        outcome
    }

    fn succeed(&self, line: &str) -> Outcome {
        self.expect(line, 0, &[])
    }

    fn json(&self, line: &str) -> Value {
        self.succeed(&format!("{line} --format json")).json()
    }

    #[cfg(unix)]
    fn shell(&self, script: &str) -> Outcome {
        finish(&mut self.script("bash", &format!("set -e; {script}")))
    }

    fn assert_refused(&self, line: &str, cause: &str) {
        self.run(line).assert_error(2, cause);
    }

    /// A log without what differs from run to run.
    fn results(&self, name: &str) -> Vec<String> {
        let bare = |line: &str| {
            line.split_once(",\"run\":").map_or(line.into(), |(start, _)| format!("{start}}}"))
        };
        self.read(name).lines().map(bare).collect()
    }
}

#[test]
fn each_find_is_saved_as_a_certificate_that_verifies() {
    let folder = Folder::new();
    let report = folder.json("scan 1..2k");
    assert_fields(&report, json!({"result": "complete", "from": "2", "to": "2000", "kind": "all"}));
    assert_fields(&report, json!({"tested": 1214, "found": ["46", "430", "1817"]}));
    assert_eq!(report["certificates"][1], "pellcheck-certificates/d430.yaml");
    let claim = "d = 430 is squarefree and divides y";
    folder.expect("verify pellcheck-certificates/d430.yaml", 0, &[claim]);
}

#[test]
fn a_certificate_that_differs_is_kept() {
    let folder = Folder::new();
    folder.write("d46.yaml", "edited");
    for line in ["scan 46 46 --log log", "scan 46 46 --log log", "merge log"] {
        let saved = &folder.json(&format!("{line} --certificates ."))["certificates"];
        assert_eq!(*saved, json!([Path::new(".").join("d46-2.yaml")]));
    }
    assert_eq!(folder.read("d46.yaml"), "edited");
    folder.succeed("verify d46-2.yaml");
}

#[test]
fn a_find_that_cannot_be_saved_is_not_logged() {
    let folder = Folder::new();
    folder.write("pellcheck-certificates", "");
    assert!(folder.succeed("scan 47 47").stderr.contains("warning: a find would end the run"));
    folder.assert_refused("scan 46 46 --log log", "cannot write pellcheck-certificates/d46.yaml");
    assert_eq!(folder.read("log").lines().count(), 1);
}

#[test]
fn both_ends_are_included() {
    let folder = Folder::new();
    for (range, tested, found) in [("46 46", 1, 1), ("44 45", 0, 0), ("47 47", 1, 0), ("2 3", 2, 0)]
    {
        let report = folder.json(&format!("scan {range}"));
        assert_eq!(report["tested"], tested, "{range}");
        assert_eq!(report["found"].as_array().unwrap().len(), found, "{range}");
    }
}

#[test]
fn values_have_a_line_for_each_d() {
    // 32 + 5√41, (13 + 2√42)², 3482 + 531√43 and 48 + 7√47.
    let expected =
        "41 41 4 4.1591\n42 21 10 6.5132\n43 43 28 8.8485\n46 certified\n47 47 7 4.5642\n";
    assert_eq!(Folder::new().succeed("scan 40 50 --values --threads 3").stdout, expected);
}

#[test]
#[ignore = "takes some seconds"]
fn values_leave_the_results_of_wide_blocks_as_they_are() {
    let (folder, scan) = (Folder::new(), "scan 2 2.4e6 --shard 1/8 --log");
    let lines = folder.succeed(&format!("{scan} parts --values")).stdout.lines().count();
    assert_eq!(folder.json(&format!("{scan} whole"))["tested"], lines);
    assert_eq!(folder.results("parts"), folder.results("whole"));
}

#[test]
fn an_estimate_writes_nothing() {
    let (folder, line) = (Folder::new(), "scan 2 60 --log log --estimate");
    folder.expect(line, 0, &["ESTIMATE  squarefree d from 2 to 60", "of processor time here"]);
    assert!(folder.json(line)["seconds"].is_number());
    assert!(folder.names().is_empty());
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let folder = Folder::new();
    folder.write("file", "notes");
    folder.write("wide", b"\xff\xfe{\0");
    for [line, cause] in table::<[String; 2]>("scan-refusals") {
        folder.assert_refused(&line, &cause);
    }
    #[cfg(unix)]
    folder.assert_refused("scan 2 9 --log /dev/null", "it is not a regular file");
    assert_eq!(folder.read("file"), "notes");
}

#[test]
fn a_log_has_the_same_results_on_any_path_and_fits_only_its_own_job() {
    let folder = Folder::new();
    folder.succeed("scan 400 500 --log tuned --threads 1");
    folder.expect("scan 400 500 --log plain --threads 3 --plain", 0, &["62 on the plain path"]);
    assert_eq!(folder.results("tuned"), folder.results("plain"));
    let before = folder.read("tuned");

    let cause = "tuned:1: this is the log of `scan 400 500 --kind all`, not of";
    for other in ["400 501", "401 500", "400 500 --kind aac", "400 500 --shard 1/2"] {
        folder.assert_refused(&format!("scan {other} --log tuned"), cause);
    }
    let advice = "run `scan 501 600 --kind all` with a second log, and give all logs to `merge`";
    folder.assert_refused("scan 400 600 --log tuned", advice);
    assert_eq!(folder.read("tuned"), before);

    folder.write("later", folder.read("tuned").replace("scan/1", "scan/2"));
    folder.assert_refused("merge later", "its format is `pellcheck-scan/2`");
    folder.succeed("scan 2 3 --kind aac --log aac");
    folder.assert_refused("merge tuned aac", "its kind is aac, but that of tuned is all");
}

#[test]
fn only_all_shards_together_speak_of_the_range() {
    let folder = Folder::new();
    let whole = folder.json("scan 2 500");
    for shard in 0..3 {
        let report = folder.succeed(&format!("scan 2 500 --shard {shard}/3 --log {shard}")).stdout;
        assert!(report.contains("this shard's blocks") && !report.contains("range"), "{report}");
    }
    let merged = folder.json("merge 0 1 2");
    for key in ["result", "from", "to", "kind", "tested", "found", "digest"] {
        assert_eq!(merged[key], whole[key], "{key}");
    }
    assert_eq!(merged["redone"].as_array().unwrap().len(), 4);

    let parts =
        ["INCOMPLETE", "Gap: 317 to 379", "counted once: 65 to 127", "first from 128 to 190"];
    assert!(!folder.expect("merge 1 2 2 --sample 0", 2, &parts).stdout.contains("this range"));
}

#[test]
fn only_both_kinds_of_prime_speak_of_all_primes() {
    let folder = Folder::new();
    folder.succeed("scan 2 1000 --kind mordell --log mordell");
    folder.succeed("scan 2 500 --kind aac --log aac");
    let (both, claim) = ("merge mordell aac --range 2..500", "no counterexample to either");
    folder.expect(both, 0, &["all primes from 2 to 500", claim]);
    let report = folder.json(both);
    assert_eq!((&report["result"], &report["tested"]), (&json!("complete"), &json!(94)));
    assert_eq!(report["parts"][1]["digest"], folder.json("merge aac")["digest"]);
    for line in ["merge mordell aac", &format!("{both} --count none")] {
        let report = folder.expect(line, 2, &["INCOMPLETE  all primes"]).stdout;
        assert!(!report.contains(claim), "{report}");
    }
}

#[test]
fn stored_logs_still_open_and_their_blocks_come_out_the_same() {
    let folder = Folder::new();
    let all = "46, 430 and 1817 are the only squarefree d in this range that divide their y.";
    let mordell = "39028039587479 is the only prime ≡ 3 mod 4 in this range that divides its y.";
    for (name, statement) in [("all.log", all), ("mordell.log", mordell)] {
        // As an editor on another system might leave it.
        let text = read(&format!("{STORED}/{name}")).replace('\n', "\r\n");
        folder.write(name, format!("\u{feff}{text}\r\n"));
        let share = "100% of the range was scanned again, with the same result: 8 of 8";
        folder.expect(&format!("merge {name} --sample 8"), 0, &[statement, share]);
    }
}

#[test]
fn a_log_without_stamps_resumes_and_the_new_run_is_on_record() {
    let folder = Folder::new();
    let stored = read(&format!("{STORED}/all.log"));
    folder.write("log", String::from_iter(stored.split_inclusive('\n').take(8)));
    folder.succeed("scan 2 2000 --log log --plain");
    assert_eq!(folder.results("log"), Vec::from_iter(stored.lines()));

    let merged = folder.json("merge log --sample 0");
    assert_eq!((&merged["count"], &merged["new"]), (&json!("moebius"), &json!([])));
    assert_eq!(merged["runs"][0], json!({ "blocks": 7, "log": "log" }));
    let run = &merged["runs"][1];
    let version = env!("CARGO_PKG_VERSION");
    assert_fields(run, json!({"version": version, "path": "plain", "blocks": 1, "confirmed": 1}));
    assert!(run["processor"].as_str().unwrap().contains(std::env::consts::ARCH), "{run}");
    assert!(run["commit"].is_string() && run["seconds"].is_number(), "{run}");

    let parts =
        ["None of the range", "blocks: 3, all found", "no record of what ran", "plain path"];
    folder.expect("merge log --sample 0", 0, &parts);
    let uncounted = folder.expect("merge log --count none", 2, &["INCOMPLETE", "NOT CONFIRMED"]);
    assert!(!uncounted.stdout.contains("the only"), "{uncounted:?}");
}

#[test]
fn a_faulty_scanner_or_a_block_that_is_too_wide_is_caught_without_a_sample() {
    let folder = Folder::new();
    let too_wide = "wide, but `scan` writes none over 1,073,741,824";
    for (log, expected, cause) in [
        ("find-dropped.log", 3, "d = 1752299: it divides its y, which"),
        ("one-short.log", 3, "the block 1000002 to 1250001 holds 151976 d of this kind"),
        ("two-runs", 3, "the range 2 to 20000000 has two results"),
        ("too-wide/rest-of-the-range.log", 2, too_wide),
        ("too-wide/nothing-tested.log", 2, too_wide),
    ] {
        let mut command = folder.command("merge --sample 0");
        finish(command.arg(format!("{STORED}/faulty/{log}"))).assert_error(expected, cause);
    }
}

#[cfg(unix)]
#[test]
fn the_commands_for_missing_shards_can_be_pasted() {
    let folder = Folder::new();
    let shell = |script: &str| folder.shell(script);
    for name in ["Bob's $logs", "odd\x1b\nlogs"] {
        fs::create_dir(folder.path(name)).unwrap();
    }
    // Shard 1 is packed, 2 and 3 are joined, 4 met a full disk, 5 never ran, and 6 is unfinished.
    let made = shell(
        "for i in 1 2 3 6; do pellcheck scan 50 149 --shard $i/6 --log part-0$i.log; done
        gzip part-01.log; cat part-0[23].log >joined; rm part-0[23].log; touch part-04.log
        head -n 1 part-06.log >cut; rm part-06.log; echo done >slurm-7.out
        mv part-* joined slurm-* Bob*; mv cut odd*",
    );
    assert_eq!(made.code, 0, "{made:?}");
    let Outcome { code, stdout, .. } =
        shell("pellcheck merge Bob* odd* --range 47..149 --sample 0");
    assert!(code == 2 && !stdout.contains('\x1b'), "{stdout}");
    let parts =
        ["shard 4/6", "Missing shard 5/6", "Empty, so left", "slurm-7.out", "Gap: 47 to 49"];
    assert_has(&stdout, &parts);
    let commands = stdout.lines().filter_map(|line| Some(&line[line.find("pellcheck scan")?..]));
    assert_eq!(commands.map(|command| shell(command).code).collect::<Vec<_>>(), [0; 4]);
    assert!(folder.read("Bob's $logs/part-04.log").contains(r#""shard":"4/6""#));
    let merged = shell("pellcheck merge Bob* odd* --range 47..149 --sample 0 --format json").json();
    assert_eq!(merged["digest"], folder.json("scan 47 149")["digest"]);
    assert_eq!((&merged["result"], &merged["missing"]), (&json!("complete"), &json!([])));

    let cut = shell("head -c 99 Bob*/part-01.log.gz >cut.gz; pellcheck merge cut.gz");
    assert!(cut.code == 2 && cut.stderr.contains("cut.gz:1: cannot read on"), "{cut:?}");
    let packed = shell("pellcheck scan 50 149 --shard 1/6 --log Bob*/part-01.log.gz");
    assert!(packed.code == 2 && packed.stderr.contains("unpack it with gunzip"), "{packed:?}");
    folder.write("empty", "");
    folder.assert_refused("merge empty", "there is no log with a header in empty");
}

#[test]
fn a_killed_scan_resumes() {
    let (folder, scan) = (Folder::new(), "scan 2 12000 --threads 1 --log");
    let whole = folder.json(&format!("{scan} whole"));
    // Nobody reads its values, which overfill a pipe, so it cannot end first.
    let mut child =
        folder.command(&format!("{scan} killed --values")).stdout(Stdio::piped()).spawn().unwrap();
    let logged = || fs::read_to_string(folder.path("killed")).unwrap_or_default();
    while logged().lines().count() < 2 && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(2));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let lines = ["killed", "whole"].map(|log| folder.read(log).lines().count());
    assert!((2..lines[1]).contains(&lines[0]), "it was not killed midway: {lines:?}");
    fs::remove_dir_all(folder.path("pellcheck-certificates")).unwrap();

    assert_eq!(folder.json(&format!("{scan} killed")), whole);
    assert_eq!(folder.results("killed"), folder.results("whole"));
    assert!(folder.read("pellcheck-certificates/d46.yaml").contains("claim: divides"));

    let held = fs::File::options().write(true).open(folder.path("whole")).unwrap();
    held.lock().unwrap();
    folder.assert_refused(&format!("{scan} whole"), "another scan is writing to it");
}

#[cfg(unix)]
#[test]
fn a_scan_that_runs_out_of_room_fails_and_then_resumes() {
    let folder = Folder::new();
    folder.succeed("scan 500 600 --log whole");
    // Files may have one block of 1,024 bytes.
    let cramped = folder.shell("trap '' XFSZ; ulimit -f 1; pellcheck scan 500 600 --log cramped");
    cramped.assert_error(2, "cannot write cramped");

    let advice = "Unfinished: pellcheck scan 500 600 --kind all --log cramped";
    folder.expect("merge cramped --sample 0", 2, &[advice]);
    folder.expect("scan 500 600 --log cramped", 0, &["in earlier runs"]);
    assert_eq!(folder.results("cramped"), folder.results("whole"));
}

#[cfg(unix)]
#[test]
#[ignore = "takes some seconds"]
fn a_block_that_is_repeated_without_end_is_refused() {
    let folder = Folder::new();
    folder.succeed("scan 47 47 --log log");
    let bomb = r#"yes "$(tail -n 1 log)" | head -n 2000000 | cat log - | gzip >bomb"#;
    assert_eq!(folder.shell(bomb).code, 0);
    folder.assert_refused("merge bomb", "the logs pass the limit of 256 MiB");
}

#[test]
#[ignore = "takes some seconds"]
fn the_shipped_logs_are_complete() {
    let report = run("merge certificates/scans --sample=0").stdout;
    let heading = "COMPLETE  all primes from 2 to 200,000,000,000";
    let parts = ["no counterexample to either", "e83493366c529bbe", "e915132dc3b77cec"];
    assert!(report.starts_with(heading) && parts.iter().all(|p| report.contains(p)), "{report}");
}

#[test]
#[ignore = "takes some seconds"]
fn every_known_d_is_found_and_nothing_else() {
    let folder = Folder::new();
    let report = folder.json("scan 2 5e6");
    let small = ["46", "430", "1817", "58254", "209991", "1752299", "3124318", "4099215"];
    assert_eq!((&report["found"], &report["tested"]), (&json!(small), &json!(3_039_632)));

    let known = fs::read_dir("certificates/known").unwrap();
    let names = known.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let large = names.map(|name| name[1..name.len() - 5].to_owned()).filter(|d| d.len() > 9);
    let mut windows: Vec<_> = large.map(|d| (d, "all")).collect();
    assert_eq!(windows.len(), 12);
    windows.extend([("39028039587479".into(), "mordell"), ("331914313984493".into(), "aac")]);
    for (d, kind) in windows {
        let report = folder.json(&format!("scan {d}-20000 {d}+20000 --kind {kind}"));
        assert_eq!(report["found"], json!([d]));
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn the_manuals_lines_of_gp_redo_a_block() {
    let manual = include_str!("../docs/scan.md");
    let script = manual.split("```gp\n").nth(1).unwrap().split("```").next().unwrap();
    let primes = "print(block(select(p -> p % 4 == 1, primes([10^7, 10^7 + 3000]))));\n";
    let folder = Folder::new();
    let printed = gp(&folder, &["-qf"], &format!("{script}{primes}"));

    let expected = ["2 251", "1e7 1e7+3000 --kind aac"].map(|range| {
        let report = folder.json(&format!("scan {range}"));
        format!("[{}, {}]", report["tested"], report["digest"])
    });
    assert_eq!(Vec::from_iter(printed.stdout.lines()), expected, "{printed:?}");
    assert!(manual.contains(&expected[0]));
}
