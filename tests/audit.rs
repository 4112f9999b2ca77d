//! `pellcheck audit`, as a user runs it.

mod common;
mod user;

use common::Outcome;
use serde_json::json;
use user::{assert_fields, assert_has, assert_lacks, feed, run};

const NOTE: &str = include_str!("../certificates/note-equations.yaml");

fn audit_with(old: &str, new: &str, format: &str) -> Outcome {
    assert!(NOTE.contains(old), "{old}");
    feed(&format!("audit - --format {format}"), &NOTE.replacen(old, new, 1))
}

#[test]
fn every_printed_equation_holds() {
    let outcome = run("audit --format json");
    let report = outcome.json();
    assert_eq!(outcome.code, 0);
    assert_fields(&report, json!({"result": "confirmed", "findings": [], "equations": 1_134}));
    let sections = report["sections"].as_array().unwrap();
    let counts: Vec<_> =
        sections.iter().map(|section| section["equations"].as_u64().unwrap()).collect();
    assert_eq!(counts, [0, 35, 228, 5, 56, 28, 388, 57, 57, 111, 112, 57, 0, 0]);
    for (key, comparisons) in [("ladders", 114 + 3), ("part-e", 111), ("running-product", 112 + 1)]
    {
        let section = sections.iter().find(|section| section["section"] == key).unwrap();
        assert_eq!(section["kernel_comparisons"], comparisons, "{key}");
    }
    let is_cross_checked = report["backends"].as_array().unwrap().len() > 1;
    assert_eq!(report["values_compared"].as_u64().unwrap() > 30_000, is_cross_checked);
}

#[test]
fn the_text_report_gives_the_counts() {
    let text = run("audit certificates/note-equations.yaml --backends schoolbook").clean_output();
    assert_has(&text, &["CONFIRMED", "All 1,134 printed equations hold", "compared with nothing"]);
}

#[test]
fn a_changed_number_is_reported_with_its_place() {
    let text = audit_with("-131890", "-131891", "text");
    text.assert_printed(1, &["Claim 2, part B: a1 modulo c3\n"]);
    assert!(text.stdout.starts_with("MISMATCH"), "{text:?}");
    assert_lacks(&text.stdout, &["CONFIRMED"]);

    let report = audit_with("-131890", "-131891", "json").json();
    let finding = json!({
        "section": "part-b",
        "place": "Claim 2, part B: a1 modulo c3",
        "message": "a1 = -131891·c3 - e3 is false: the left side is -3033477 and the right side -3033500",
    });
    assert_eq!((&report["result"], &report["findings"]), (&json!("mismatch"), &json!([finding])));
}

#[test]
fn a_malformed_copy_is_refused_with_its_line_and_cause() {
    let long = format!("k: {}", "1".repeat(61));
    let many = format!("factors: [{}c1, c2^2", "c2^16, ".repeat(40));
    for (old, new, cause) in [
        ("pellcheck-note/1", "pellcheck/1", "reads the format `pellcheck-note/1`"),
        ("k: 1561121583499", "k: 1.5e12", "scientific notation"),
        ("k: 1561121583499", &long, "limit of 60"),
        ("k: 1561121583499", "kk: 1561121583499", "unknown key `kk`"),
        ("k: 1561121583499, ", "", "missing field `k`"),
        ("modulus: c2^5", "modulus: c2^999999999", "limit of 16"),
        ("modulus: c2^5", "modulus: P2^5", "such as `c7` or `c7^2`"),
        ("rest: -e3", "rest: -e3^2", "such as `e7` or `-e7`"),
        ("factors: [c1, c2^2", &many, "limit of 40 items"),
    ] {
        let line = NOTE[..NOTE.find(old).unwrap()].matches('\n').count() + 1;
        let outcome = audit_with(old, new, "json");
        assert_eq!(outcome.code, 2, "{outcome:?}");
        assert_fields(&outcome.json(), json!({"result": "malformed", "line": line}));
        assert_has(&outcome.stderr, &[&format!("line {line},"), cause]);
    }
}

#[test]
fn an_unreadable_or_cut_copy_is_refused() {
    run("audit no-such-file.yaml").assert_error(2, "cannot read no-such-file.yaml");
    let cut = &NOTE[..NOTE.find("bounds:\n").unwrap()];
    feed("audit -", cut).assert_error(2, "missing field `bounds`");
}

#[test]
fn a_part_of_the_proof_in_latex_does_not_pass_for_the_whole() {
    let source = "Let $d=39028039587479$ and $\\xi=7$.\n\\[p=3617\\]\n$p=1808\\cdot 2+2$\n";
    let report = feed("audit - --format json", source).json();
    assert_eq!(report["unchecked"], json!([{"line": 1, "formula": "\\xi=7", "has_number": true}]));
    let findings = report["findings"].as_array().unwrap();
    assert!(findings.iter().any(|finding| finding["line"] == 3
        && finding["message"].as_str().unwrap().starts_with("3617 = 1808·2 + 2 is false")));
    let digest = "f6f842b1755b19d4db1fd157263238d8aceaf33208dd306adeacc7d9c45b1863";
    assert_fields(&report, json!({"result": "mismatch", "sha256": digest}));
    let parts = ["line 3: Claim 1, trial divisions: p by 2", "is missing here", digest];
    feed("audit -", source).assert_printed(1, &parts);
}
