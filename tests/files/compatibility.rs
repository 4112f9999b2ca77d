//! What earlier releases wrote still opens. Each folder is named after the commit that wrote it.

use serde_json::json;

use crate::common::pellcheck;

#[test]
fn old_certificates_findings_and_logs_give_the_same_results() {
    let scratch = tempfile::tempdir().unwrap();
    let assert_gives = |file: &str, command: &[&str], code: i32, result: &str| {
        let path = format!("tests/data/compatibility/{file}");
        let outcome = pellcheck(&[command, &[&path, "--format", "json"]].concat());
        let report = outcome.json();
        assert_eq!((outcome.code, report["result"].as_str()), (code, Some(result)), "{outcome:#?}");
        report
    };
    for release in ["a83434d", "e8ffce3", "5009029", "c2fd6d9"] {
        for (d, claim) in [("1817", "divides"), ("61", "does-not-divide")] {
            let report = assert_gives(&format!("{release}/d{d}.yaml"), &["verify"], 0, "proved");
            assert_eq!([&report["d"], &report["claim"]], [d, claim]);
        }
        let replay = ["replay", "--backends", "num-bigint"];
        assert_gives(&format!("{release}/known"), &replay, 0, "known");
        for (adder, code, result) in [("wrong", 3, "failed"), ("right", 0, "passed")] {
            let replay =
                ["replay", "--external", &format!("sh tests/data/stress/adder.sh {adder}")];
            assert_gives(&format!("{release}/outside"), &replay, code, result);
        }
    }
    assert_gives("c2fd6d9/cases.jsonl", &["replay", "--backends", "rug"], 0, "passed");
    let merge = ["merge", "--certificates", scratch.path().to_str().unwrap()];
    let report = assert_gives("5009029/scan.log", &merge, 0, "complete");
    assert_eq!((&report["tested"], &report["found"]), (&json!(60), &json!(["46"])));
}
