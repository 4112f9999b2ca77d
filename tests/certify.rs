//! `pellcheck certify`, as a user runs it.

#![cfg(feature = "num-bigint")]

mod common;
mod user;

use std::fs;

use common::{Outcome, pellcheck};
use serde_json::json;
use user::tables::table;
use user::{Folder, assert_fields, assert_has, feed, read, rows, run};

const AAC: &str = "331914313984493";
const MORDELL: &str = "39028039587479";
/// What gp 2.15.2 prints for `bnfunits(bnfinit(X^2-1817,1))`.
const BNFUNITS_1817: &str = "[[[2, 21; 13, 2; [10, 1]~, 2; [9, -1]~, -1; [-16, 1]~, 1; [23, 1]~, -6; \
    [22, -1]~, 7; [-29, 1]~, 1; [-30, -1]~, -8; [-3, -1]~, -2], Mat([-1, 1])], [], [;], 1]";

/// The claim that `verify` proves from the output of a successful run.
fn proved_claim(certified: &Outcome) -> String {
    assert_eq!(certified.code, 0, "{certified:?}");
    let report = feed("verify - --format json", &certified.stdout).json();
    assert_eq!(report["result"], "proved");
    report["claim"].as_str().unwrap().to_owned()
}

fn with_unit(d: &str, unit: &str) -> Outcome {
    feed(&format!("certify {d} --unit -"), unit)
}

/// The unit was set aside for this reason, and the search gave its own certificate.
fn assert_searched(d: &str, unit: &str, cause: &str) {
    let outcome = with_unit(d, unit);
    assert_eq!(outcome.code, 0, "{outcome:?}");
    assert_eq!(outcome.stdout, run(&format!("certify {d}")).stdout);
    let note = outcome.stderr.lines().next().unwrap();
    let start = "note: searching for a unit instead of using standard input";
    assert!(note.starts_with(start) && note.contains(cause), "{note} lacks {cause}");
}

#[test]
fn the_shipped_certificates_are_what_certify_writes() {
    let known = rows::<6>("tests/data/known-units.tsv");
    assert_eq!((known.len(), fs::read_dir("certificates/known").unwrap().count()), (22, 20));
    for [d, ..] in known {
        let certified = run(&format!("certify {d}"));
        assert_eq!(proved_claim(&certified), "divides");
        let name = match d.as_str() {
            MORDELL => continue,
            AAC => "aac.yaml".to_owned(),
            _ => format!("known/d{d}.yaml"),
        };
        assert_eq!(certified.stdout, read(&format!("certificates/{name}")));
    }
}

#[test]
fn the_second_method_confirms_both_claims() {
    for (d, claim) in [("209991", "divides"), ("1000000007", "does-not-divide")] {
        let certificate = run(&format!("certify {d}")).stdout;
        let report = feed("verify - --thorough --format json", &certificate).json();
        assert_fields(&report, json!({"result": "proved", "claim": claim}));
    }
}

#[test]
fn d_is_read_as_it_is_typed() {
    let plain = run("certify 3124318");
    assert!(plain.stderr.starts_with("proved: d = 3124318 is squarefree and divides y"));
    let grouped = ["3_124_318", "3 124 318", "3,124,318", "3\u{202f}124\u{202f}318"];
    for spelling in grouped.into_iter().chain(["+03124318", "2*1562159", "5^5*10^3-682"]) {
        assert_eq!(pellcheck(&["certify", spelling]).stdout, plain.stdout);
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    for [arguments, input, cause] in table::<[String; 3]>("certify-refusals") {
        feed(&format!("certify {arguments}"), &input).assert_error(2, &cause);
    }
}

#[test]
fn one_bad_d_among_many_does_not_stop_the_rest() {
    let manual = "pellcheck certify 46 47 48 --format json";
    assert!(include_str!("../docs/certify.md").contains(manual));
    let from_arguments = run(manual.trim_start_matches("pellcheck "));
    let list = "\u{feff}# d\r\n46\r\n\r\n 47 # a prime\r\n48\r\nsix\r\n1,817";
    let outcome = feed("certify --format json", list);
    let objects = outcome.json_lines();
    assert_eq!((from_arguments.code, &from_arguments.json_lines()[..]), (2, &objects[..3]));
    let shown =
        |key: &str| serde_json::Value::from_iter(objects.iter().map(|one| one[key].clone()));
    assert_eq!((outcome.code, shown("d")), (2, json!(["46", "47", "48", null, "1817"])));
    assert_eq!(shown("claim"), json!(["divides", "does-not-divide", null, null, "divides"]));
    assert_eq!(shown("result"), json!(["proved", "proved", "malformed", "malformed", "proved"]));
    assert_has(&outcome.stderr, &["line 5: D = 48 is not squarefree", "line 6: `six`: "]);
    let [first, second] = ["46", "47"].map(|d| run(&format!("certify {d}")).stdout);
    assert_eq!(objects[1]["certificate"], second);
    let text = feed("certify 46 -", "47");
    assert_eq!((text.code, text.stdout), (0, format!("---\n{first}---\n{second}")));
}

#[test]
fn an_output_file_is_replaced_only_by_a_verified_certificate() {
    let (folder, old) = (Folder::new(), run("certify 46").stdout);
    folder.write("out", &old);
    folder.run("certify 48 -o out").assert_error(2, "not squarefree");
    folder.run(&format!("certify {AAC} -o out --max-work 0")).assert_error(2, "units of work");
    folder.run("certify 2 --unit out -o out").assert_error(2, "one of the inputs");
    assert_eq!(folder.read("out"), old);

    let written = folder.run("certify 47 -o out");
    assert_eq!((written.code, written.stdout.as_str()), (0, ""));
    assert_eq!(folder.read("out"), run("certify 47").stdout);
}

#[test]
fn a_given_power_of_the_unit_gets_the_right_claim() {
    // ε = 24335 + 3588√46, and 46 divides its y.
    assert_eq!(proved_claim(&with_unit("46", "3588*x + 24335")), "divides");
    assert_eq!(proved_claim(&with_unit("46", "Mat([3588*x + 24335, -46])")), "divides");
    let cube = "[3588*x + 24335, 2; -3588*x + 24335, -1]";
    assert_eq!(proved_claim(&with_unit("46", cube)), "divides");
    assert_searched("46", "174627960*x + 1184384449", "k divisible by the prime 2 of D");

    // ε = 2 + √3 has y = 1, but 3 divides the y of ε³ = 26 + 15√3.
    assert_eq!(proved_claim(&with_unit("3", "4*x + 7")), "does-not-divide");
    assert_eq!(proved_claim(&with_unit("3", "Mat([x + 2, 3])")), "does-not-divide");
    assert_searched("3", "15*x + 26", "k divisible by the prime 3 of D");
    assert_searched("3", "[x + 2, 1; -x + 2, 1]", "or ±1");
}

#[test]
fn a_unit_of_no_use_gives_way_to_the_search_if_that_reaches_d() {
    let long = format!("x + {}", "7".repeat(100_001));
    assert_searched("46", &long, "passes the limit of 100,000 digits");
    assert_searched("46", &"7".repeat(5 << 20), "passes the limit of 4 MiB");
    let hard = "((2^89 - 1)*(2^107 - 1))";
    assert_searched("46", &format!("[{hard}*(3588x + 24335), 1; {hard}, -1]"), "hard to factor");
    with_unit("10^40+1", &long).assert_error(2, "line 1, column 5: this number passes the limit");
}

#[test]
fn the_report_says_which_meaning_of_the_generator_held() {
    for (d, unit, claim, meaning) in [
        ("109", "? quadunit(4*109)\n%1 = 8890182 + 851525*w", "does-not-divide", "`w` as √D"),
        ("109", "25 a + 118", "does-not-divide", "`a` as (1 + √D)/2"),
        ("430", "[(2862251, 138030)]", "divides", "(x, y) as x + y·√D"),
        ("1817", BNFUNITS_1817, "divides", "(x, y) as x + y·(√D − 1)/2"),
    ] {
        let outcome = with_unit(d, unit);
        assert_eq!(proved_claim(&outcome), claim);
        assert_has(&outcome.stdout, &["--unit FILE"]);
        let end = format!("The unit holds with {meaning}.\n");
        assert!(outcome.stderr.ends_with(&end), "{outcome:?}");
    }
}

#[test]
fn a_given_unit_reaches_beyond_the_search() {
    // n + √(n² + 1) is a unit; here n = 10³⁰ + 44.
    let d = "1000000000000000000000000000088000000000000000000000000001937";
    let certified = with_unit(d, "x + 1000000000000000000000000000044");
    assert_eq!(proved_claim(&certified), "does-not-divide");
}

#[test]
fn known_factors_stand_in_for_those_that_resist() {
    // D = n² + 1 is prime for n = 2kpq, and p and q have 30 digits each.
    let (p, q) = ("10^29+319", "3*10^29+7");
    let n = format!("2*209*({p})*({q})");
    let (d, unit) = (format!("({n})^2+1"), format!("x + {n}"));
    let certified = feed(&format!("certify {d} --unit - --factors 91 --factors {p},1"), &unit);
    assert_eq!(proved_claim(&certified), "does-not-divide");
}

#[test]
fn a_number_that_resists_is_named_with_the_remedy() {
    // The norm is too long for even one attempt.
    let unit = "[(2^50021 - 1)(x + 10^20), 1; 2^50021 - 1, -1]";
    let outcome = with_unit("10^40+1", unit);
    outcome.assert_error(2, "the proof needs a factor of ");
    outcome.assert_error(2, "add its primes with `--factors P,Q,…`");
}

#[test]
fn a_d_typed_as_a_product_needs_no_factoring() {
    // (n + √(n² − 4))/2 is a unit, and here n − 2 and n + 2 are prime.
    let n = "(10^29+2255)";
    let certified = with_unit(&format!("({n}-2)*({n}+2)"), &format!("(x + {n})/2"));
    assert_eq!(proved_claim(&certified), "does-not-divide");
}

/// Runs the gp line that `--help` gives for d, then `more`. Returns the file that the line
/// wrote and everything that gp printed.
fn gp(d: &str, more: &str) -> (String, String) {
    let help = run("certify --help").stdout;
    let line = help.lines().find(|line| line.contains("bnfinit")).unwrap().trim();
    assert!(include_str!("../docs/certify.md").contains(line));
    let (folder, script) = (Folder::new(), format!("{};\n{more}\n", line.replace("1817", d)));
    let printed = user::gp(&folder, &["-f", "-s", "256M"], &script).stdout;
    (folder.read("unit.txt"), printed)
}

#[test]
#[ignore = "needs PARI/GP"]
fn the_documented_line_gives_the_same_claim_as_the_search() {
    let large = ["5374184665", MORDELL, AAC, "1000000000000000003"];
    for d in ["2", "3", "5", "46", "1817", "58254"].into_iter().chain(large) {
        let expected = proved_claim(&run(&format!("certify {d}")));
        assert_eq!(proved_claim(&with_unit(d, &gp(d, "").0)), expected, "{d}");
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn every_way_of_showing_the_unit_is_read() {
    for more in table::<String>("gp-displays") {
        for d in ["1817", "209991"] {
            let certified = with_unit(d, &gp(d, &more).1);
            assert_eq!(proved_claim(&certified), "divides", "{more}");
            assert!(certified.stdout.contains("--unit FILE"), "{more}");
        }
    }
}

#[test]
fn every_sample_of_a_unit_gives_its_claim() {
    for [file, d, claim] in rows("tests/data/units/expected.tsv") {
        let outcome = run(&format!("certify {d} --unit tests/data/units/{file}"));
        outcome.assert_printed(0, &[&format!("claim: {claim}\n"), "--unit FILE"]);
    }
}

#[test]
fn an_unreadable_unit_points_to_the_search_if_d_is_within_its_reach() {
    for (d, is_within) in [("46", true), ("10^40+121", false)] {
        let outcome = with_unit(d, "no idea");
        outcome.assert_error(2, "there is no unit in the file");
        assert_eq!(outcome.stderr.contains("`pellcheck certify 46` alone will do"), is_within);
    }
}
