//! Programs and files on which a careless tester passes a bad library, or blames a good one.

#![cfg(unix)]

mod common;
#[path = "data/stress/scratch.rs"]
mod scratch;

use common::{pellcheck, pellcheck_with_input};
use scratch::{Scratch, adder, assert_says, findings, flawed, row};
use serde_json::json;

const VECTORS: &str = "tests/data/stress/vectors.txt";

fn misbehave(mode: &str) -> String {
    format!("python3 tests/data/stress/misbehave.py {mode}")
}

#[test]
#[ignore = "needs python3 and many seconds"]
fn a_hang_on_long_operands_is_named_and_the_run_goes_on() {
    for options in ["--seconds 20", "--cases 9000 --ops gcd,add --timeout 2"] {
        let outcome =
            Scratch::new().stress(Some(&misbehave("hang")), &format!("{options} --format json"));
        let report = outcome.json();
        assert_eq!(
            (outcome.code, findings(&report, "symptom")),
            (3, vec!["hang".into()]),
            "{report}"
        );
        let request = &findings(&report, "request")[0];
        // Shrinking must stay above the 700 limbs where the hang begins.
        assert!(request.starts_with("gcd ") && request.len() > 16 * 700, "{report}");
        assert!(row(&report, "gcd")["stopped"].as_str().unwrap().contains("after a hang"));
        assert_eq!(row(&report, "gcd")["too_few"], false);
    }
}

#[test]
#[ignore = "needs python3 and many seconds"]
fn a_default_run_tries_long_exponents_and_long_moduli() {
    std::thread::scope(|scope| {
        for mode in ["rsa4096", "long-modulus"] {
            scope.spawn(move || {
                let outcome = Scratch::new().stress(Some(&misbehave(mode)), "");
                assert_says(&outcome, 3, "FINDING misbehave-powmod-wrong-");
                assert_says(&outcome, 3, "at full length up to 4,096 bits");
            });
        }
    });
}

#[test]
#[ignore = "needs python3"]
fn a_library_that_answers_nothing_does_not_pass_beside_others() {
    let (scratch, nothing) = (Scratch::new(), misbehave("nothing"));
    assert_says(
        &pellcheck(&["vectors", VECTORS, "--external", &nothing]),
        2,
        "nothing was tested on misbehave",
    );
    let options =
        format!("--backends schoolbook --cases 3000 --junit {}", scratch.path("report.xml"));
    assert_says(&scratch.stress(Some(&nothing), &options), 2, "Nothing was tested on misbehave");
    assert_eq!(
        scratch.read("report.xml").matches(r#"<error message="nothing was tested""#).count(),
        1
    );
    let report = scratch.stress(Some(&nothing), &format!("{options} --format json")).json();
    let results =
        [&report["result"], &report["backends"][0]["result"], &report["backends"][1]["result"]];
    assert_eq!(results, ["nothing-tested", "passed", "nothing-tested"]);
}

#[cfg(feature = "ibig")]
#[test]
fn only_a_library_that_was_named_has_to_be_tested() {
    let options = "--ops lcm --cases 150 --max-limbs 2";
    assert_says(&Scratch::new().stress(None, options), 0, "ibig 0.3.6: 0 cases: nothing-tested");
    let named = Scratch::new().stress(None, &format!("{options} --backends ibig,schoolbook"));
    assert_says(&named, 2, "nothing was tested on ibig");
}

#[test]
fn the_last_exit_status_is_judged_by_every_command() {
    let (scratch, leaky) =
        (Scratch::new(), format!("sh -c '{}; echo leaked >&2; exit 23'", adder("right")));
    let said = "ended badly (exit status: 23): leaked";
    assert_says(&scratch.stress(Some(&leaky), "--ops add --cases 50"), 3, said);
    let saved = scratch.path("findings");
    for command in [["replay", &saved], ["vectors", VECTORS], ["verify", "tests/cases/d14.yaml"]] {
        assert_says(&pellcheck(&[&command[..], &["--external", &leaky]].concat()), 3, said);
    }
    assert_says(&pellcheck(&["replay", &saved, "--external", &adder("right")]), 0, "passed");
}

#[test]
fn a_program_that_outlives_its_input_is_not_blamed() {
    let command = format!("sh -c '{}; sleep 100'", adder("right"));
    let outcome = Scratch::new().stress(Some(&command), "--ops add --cases 5 --timeout 1");
    assert_says(&outcome, 0, "no exit status was judged");
}

#[test]
#[ignore = "needs python3"]
fn a_bad_exit_status_is_traced_to_its_operation() {
    assert_says(
        &Scratch::new().stress(Some(&misbehave("bad-exit")), "--cases 3000"),
        3,
        "memory was leaked",
    );
    let report = Scratch::new().stress(Some(&flawed("leak")), "--cases 3000 --format json").json();
    assert_eq!([findings(&report, "symptom"), findings(&report, "operation")], [["exit"], ["lcm"]]);
    assert_eq!(report["findings"][0]["repeats"], true);
}

#[test]
#[ignore = "needs python3"]
fn verify_judges_its_probes_and_does_not_blame_a_refusal() {
    let verify = |mode| {
        pellcheck(&["verify", "mordell", "--format", "json", "--external", &misbehave(mode)])
    };
    let outcome = verify("first-product");
    assert_says(&outcome, 3, "the request `mul 7 5` failed: wrong: 36");
    assert_eq!(outcome.json()["fault"]["odd_ones_out"], json!(["misbehave"]));
    let outcome = verify("narrow");
    assert_says(&outcome, 2, "misbehave declines ");
    assert_eq!(outcome.json()["result"], "unsupported");
}

#[test]
fn verify_takes_a_time_limit() {
    let outcome = pellcheck(&[
        "verify",
        "tests/cases/d14.yaml",
        "--timeout",
        "0.5",
        "--external",
        &adder("hang"),
    ]);
    assert_says(&outcome, 3, "no answer within 0.5 s");
}

#[test]
#[ignore = "needs python3 and many seconds"]
fn slowness_is_no_hang() {
    let runs = [
        (misbehave("slow"), "--ops add --cases 600"),
        // At 160 limbs it takes five times the time-out.
        (flawed("slow-and-long"), "--ops gcd --cases 140 --max-limbs 160 --timeout 0.5"),
    ];
    std::thread::scope(|scope| {
        for (command, options) in &runs {
            scope.spawn(|| {
                assert_says(&Scratch::new().stress(Some(command), options), 0, "No new finding")
            });
        }
    });
}

#[test]
fn a_hang_that_does_not_repeat_is_not_reported() {
    let scratch = Scratch::new();
    let (once, never) = (adder("hang"), adder("right"));
    let script =
        format!("if mkdir '{}'; then exec {once}; else exec {never}; fi", scratch.path("started"));
    let command = format!("sh {}", scratch.write("once.sh", script));
    assert_says(
        &scratch.stress(Some(&command), "--ops add --cases 121"),
        0,
        "No new finding in 121 cases",
    );
}

#[test]
#[ignore = "needs python3"]
fn a_program_of_version_1_never_sees_a_new_request() {
    let strict = misbehave("strict");
    assert_says(
        &Scratch::new().stress(Some(&strict), "--cases 3000"),
        0,
        "Not offered, and so not tested: neg",
    );
    assert_says(
        &Scratch::new().stress(Some(&strict), "--ops jacobi,wadd --cases 9"),
        2,
        "not tested",
    );
    let finding = br#"{"format": "pellcheck-finding/1", "request": "ctz 8"}"#;
    assert_says(
        &pellcheck_with_input(&["replay", "-", "--external", &strict], finding),
        2,
        "unsupported",
    );
}

#[cfg(feature = "num-bigint")]
#[test]
fn a_known_fault_fails_no_vector_file() {
    let outcome = pellcheck(&["vectors", "tests/data/stress/modulo-one.txt"]);
    assert_says(&outcome, 0, "num-bigint 0.5.1: 0 passed, 1 known");
}

#[test]
fn vectors_takes_known_signatures() {
    let run = |stanzas: &str, mode, known| {
        let timeout = if mode == "hang" { "1" } else { "20" };
        let args =
            ["vectors", "-", "--timeout", timeout, "--external", &adder(mode), "--known", known];
        pellcheck_with_input(&args, stanzas.as_bytes())
    };
    let sum = "Sum = 9\nA = 4\nB = 5\n\n";
    assert_says(&run(sum, "wrong", "another"), 3, "Sum fails (adder-add-wrong-4b2f3a6e)");
    assert_says(&run(sum, "wrong", "adder-add-wrong-4b2f3a6e"), 0, "1 known");
    // A known fault of the library does not excuse the file.
    assert_says(
        &run(&sum.replace('9', "a"), "wrong", "adder-add-wrong-4b2f3a6e"),
        1,
        "given as 10",
    );
    let hang = run(sum, "hang", "").stdout;
    let signature =
        hang.split(['(', ')']).find(|word| word.starts_with("adder-add-hang-")).unwrap();
    assert_says(&run(&sum.repeat(3), "hang", signature), 2, "stanzas were not run");
}

#[test]
fn a_vector_file_may_say_that_there_is_no_inverse() {
    let outcome = pellcheck(&["vectors", "tests/data/stress/no-inverse.txt"]);
    assert_says(&outcome, 0, "schoolbook 0.1.0: 2 passed");
    assert_says(&outcome, 0, "`ModInv = 0 with M below 1`: 1 not checked");
    let false_claim = pellcheck_with_input(&["vectors", "-"], b"ModInv = 0\nA = 2\nM = 9");
    assert_says(&false_claim, 1, "ModInv is given as 0, and is 5");
}
