//! `pellcheck certify`, as a user runs it.

#![cfg(feature = "num-bigint")]

mod common;

use std::fs;
use std::path::Path;

use common::{Outcome, pellcheck, pellcheck_with_input};
use serde_json::json;

const AAC: &str = "331914313984493";
const MORDELL: &str = "39028039587479";
/// What gp 2.15.2 prints for `bnfunits(bnfinit(X^2-1817,1))`.
const BNFUNITS_1817: &str = "[[[2, 21; 13, 2; [10, 1]~, 2; [9, -1]~, -1; [-16, 1]~, 1; [23, 1]~, -6; \
    [22, -1]~, 7; [-29, 1]~, 1; [-30, -1]~, -8; [-3, -1]~, -2], Mat([-1, 1])], [], [;], 1]";

/// The claim that `verify` proves from the output of a successful run.
fn proved_claim(certified: &Outcome) -> String {
    assert_eq!(certified.code, 0, "{certified:?}");
    let verify = ["verify", "-", "--format", "json"];
    let report = pellcheck_with_input(&verify, certified.stdout.as_bytes()).json();
    assert_eq!(report["result"], "proved");
    report["claim"].as_str().unwrap().to_owned()
}

fn assert_refused(outcome: &Outcome, cause: &str) {
    assert_eq!((outcome.code, outcome.stdout.as_str()), (2, ""), "{outcome:?}");
    assert!(outcome.stderr.contains(cause), "{outcome:?} lacks {cause}");
}

fn with_unit(d: &str, unit: &str) -> Outcome {
    pellcheck_with_input(&["certify", d, "--unit", "-"], unit.as_bytes())
}

/// The unit was set aside for this reason, and the search gave its own certificate.
fn assert_searched(d: &str, unit: &str, cause: &str) {
    let outcome = with_unit(d, unit);
    assert_eq!(outcome.code, 0, "{outcome:?}");
    assert_eq!(outcome.stdout, pellcheck(&["certify", d]).stdout);
    let note = outcome.stderr.lines().next().unwrap();
    assert!(
        note.starts_with("note: searching for a unit instead of using standard input"),
        "{note}"
    );
    assert!(note.contains(cause), "{note} lacks {cause}");
}

#[test]
fn the_shipped_certificates_are_what_certify_writes() {
    let known: Vec<&str> = include_str!("data/known-units.tsv")
        .lines()
        .filter_map(|line| line.split('\t').next().filter(|d| d.parse::<u64>().is_ok()))
        .collect();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("certificates");
    assert_eq!((known.len(), fs::read_dir(folder.join("known")).unwrap().count()), (22, 20));
    for d in known {
        let certified = pellcheck(&["certify", d]);
        assert_eq!(proved_claim(&certified), "divides");
        let name = match d {
            MORDELL => continue,
            AAC => "aac.yaml".to_owned(),
            _ => format!("known/d{d}.yaml"),
        };
        assert_eq!(certified.stdout, fs::read_to_string(folder.join(name)).unwrap());
    }
}

#[test]
fn the_second_method_confirms_both_claims() {
    for (d, claim) in [("209991", "divides"), ("1000000007", "does-not-divide")] {
        let certificate = pellcheck(&["certify", d]).stdout;
        let verify = ["verify", "-", "--thorough", "--format", "json"];
        let report = pellcheck_with_input(&verify, certificate.as_bytes()).json();
        assert_eq!([&report["result"], &report["claim"]], ["proved", claim]);
    }
}

#[test]
fn d_is_read_as_it_is_typed() {
    let plain = pellcheck(&["certify", "3124318"]);
    assert!(plain.stderr.starts_with("proved: d = 3124318 is squarefree and divides y"));
    for spelling in [
        "3_124_318",
        "3 124 318",
        "+03124318",
        "3,124,318",
        "2*1562159",
        "5^5*10^3-682",
        "3\u{202f}124\u{202f}318",
    ] {
        assert_eq!(pellcheck(&["certify", spelling]).stdout, plain.stdout);
    }
}

#[test]
fn an_unfit_d_is_refused_with_the_reason() {
    let power = |zeros: usize| format!("1{}", "0".repeat(zeros));
    for (d, cause) in [
        ("1", "D = 1 is below 2"),
        ("0", "D = 0 is below 2"),
        ("-7", "D = -7 is below 2"),
        ("49", "D = 49 is the square of 7"),
        (&power(40), "is the square of 100000000000000000000,"),
        ("360", "not squarefree, as 2² divides it; `certify 10` treats the same field"),
        // 3·100000000000031²
        ("30000000000018600000000002883", "as 100000000000031² divides it; `certify 3`"),
        (&power(37), "too large: it has 38 digits, and the search for a unit takes at most 36"),
        (&power(301), "too large: it has 302 digits, and the limit with `--unit` is 300"),
        ("1e30", "is the square of 1000000000000000,"),
        ("18,17", "must group its digits in threes"),
        ("10^10^10", "more than 1,000 digits"),
    ] {
        assert_refused(&pellcheck(&["certify", d]), cause);
    }
}

#[test]
fn one_bad_d_among_many_does_not_stop_the_rest() {
    let manual = "pellcheck certify 46 47 48 --format json";
    assert!(include_str!("../docs/certify.md").contains(manual));
    let from_arguments = pellcheck(&Vec::from_iter(manual.split(' ').skip(1)));
    let list = "\u{feff}# d\r\n46\r\n\r\n 47 # a prime\r\n48\r\nsix\r\n1,817";
    let outcome = pellcheck_with_input(&["certify", "--format", "json"], list.as_bytes());
    let objects = outcome.json_lines();
    assert_eq!((from_arguments.code, &from_arguments.json_lines()[..]), (2, &objects[..3]));
    let shown =
        |key: &str| serde_json::Value::from_iter(objects.iter().map(|one| one[key].clone()));
    assert_eq!((outcome.code, shown("d")), (2, json!(["46", "47", "48", null, "1817"])));
    assert_eq!(shown("claim"), json!(["divides", "does-not-divide", null, null, "divides"]));
    assert_eq!(shown("result"), json!(["proved", "proved", "malformed", "malformed", "proved"]));
    for cause in ["line 5: D = 48 is not squarefree", "line 6: `six`: "] {
        assert!(outcome.stderr.contains(cause), "{outcome:?}");
    }
    let [first, second] = ["46", "47"].map(|d| pellcheck(&["certify", d]).stdout);
    assert_eq!(objects[1]["certificate"], second);
    let text = pellcheck_with_input(&["certify", "46", "-"], b"47");
    assert_eq!((text.code, text.stdout), (0, format!("---\n{first}---\n{second}")));

    assert_refused(&pellcheck(&["certify"]), "there is no D");
    assert_refused(&pellcheck(&["certify", "46", "47", "--unit", "-"]), "exactly one D");
}

#[test]
fn an_output_file_is_replaced_only_by_a_verified_certificate() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out.yaml");
    let name = file.to_str().unwrap();
    let old = pellcheck(&["certify", "46"]).stdout;
    fs::write(&file, &old).unwrap();
    assert_refused(&pellcheck(&["certify", "48", "-o", name]), "not squarefree");
    assert_refused(&pellcheck(&["certify", AAC, "-o", name, "--max-work", "0"]), "units of work");
    assert_refused(&pellcheck(&["certify", "2", "--unit", name, "-o", name]), "one of the inputs");
    assert_eq!(fs::read_to_string(&file).unwrap(), old);

    let written = pellcheck(&["certify", "47", "-o", name]);
    assert_eq!((written.code, written.stdout.as_str()), (0, ""));
    assert_eq!(fs::read_to_string(&file).unwrap(), pellcheck(&["certify", "47"]).stdout);
}

#[test]
fn a_given_power_of_the_unit_gets_the_right_claim() {
    // ε = 24335 + 3588√46, and 46 divides its y.
    assert_eq!(proved_claim(&with_unit("46", "3588*x + 24335")), "divides");
    assert_eq!(proved_claim(&with_unit("46", "Mat([3588*x + 24335, -46])")), "divides");
    assert_eq!(
        proved_claim(&with_unit("46", "[3588*x + 24335, 2; -3588*x + 24335, -1]")),
        "divides"
    );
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
    assert_refused(&with_unit("10^40+1", &long), "line 1, column 5: this number passes the limit");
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
        assert!(outcome.stdout.contains("--unit FILE"), "{outcome:?}");
        assert!(
            outcome.stderr.ends_with(&format!("The unit holds with {meaning}.\n")),
            "{outcome:?}"
        );
    }
}

#[test]
fn what_is_no_unit_of_the_field_is_refused() {
    assert_refused(&with_unit("47", "3588*x + 24335"), "its norm is not ±1");
    assert_refused(&with_unit("47", "Mod(3588*x + 24335, x^2 - 46)"), "belongs to another field");
    // The norm of a quotient of conjugates is 1.
    assert_refused(
        &with_unit("46", "[x + 7, 1; x - 7, -1]"),
        "a prime ideal above 3 does not cancel",
    );
    assert_refused(
        &with_unit("46", "[2, 1;\n[10, 1, 0]~, 2]"),
        "standard input: line 2, column 1: a list",
    );
    assert_refused(
        &pellcheck(&["certify", "46", "--unit", "absent.txt"]),
        "cannot read absent.txt",
    );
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
    let certify = ["certify", &d, "--unit", "-", "--factors", "91", "--factors", &format!("{p},1")];
    assert_eq!(proved_claim(&pellcheck_with_input(&certify, unit.as_bytes())), "does-not-divide");
    assert_refused(
        &pellcheck(&["certify", "46", "--factors", "2,,23"]),
        "at character 3: expected",
    );
}

#[test]
fn a_number_that_resists_is_named_with_the_remedy() {
    // The norm is too long for even one attempt.
    let unit = "[(2^50021 - 1)(x + 10^20), 1; 2^50021 - 1, -1]";
    let outcome = with_unit("10^40+1", unit);
    assert_refused(&outcome, "the proof needs a factor of ");
    assert_refused(&outcome, "add its primes with `--factors P,Q,…`");
}

#[test]
fn a_d_typed_as_a_product_needs_no_factoring() {
    // (n + √(n² − 4))/2 is a unit, and here n − 2 and n + 2 are prime.
    let n = "(10^29+2255)";
    let certified = with_unit(&format!("({n}-2)*({n}+2)"), &format!("(x + {n})/2"));
    assert_eq!(proved_claim(&certified), "does-not-divide");
}

mod with_gp {
    use std::process::Command;

    use super::*;

    /// Runs the gp line that `--help` gives for d, then `more`. Returns the file that the line
    /// wrote and everything that gp printed.
    fn gp(d: &str, more: &str) -> (String, String) {
        let help = pellcheck(&["certify", "--help"]).stdout;
        let line = help.lines().find(|line| line.contains("bnfinit")).unwrap().trim();
        assert!(include_str!("../docs/certify.md").contains(line));
        let folder = tempfile::tempdir().unwrap();
        let script = folder.path().join("script.gp");
        fs::write(&script, format!("{};\n{more}\n", line.replace("1817", d))).unwrap();
        let output = Command::new("gp")
            .args(["-f", "-s", "256M"])
            .current_dir(&folder)
            .stdin(fs::File::open(script).unwrap())
            .output()
            .expect("gp is installed");
        let written = fs::read_to_string(folder.path().join("unit.txt")).unwrap();
        (written, String::from_utf8(output.stdout).unwrap())
    }

    #[test]
    #[ignore = "needs PARI/GP"]
    fn the_documented_line_gives_the_same_claim_as_the_search() {
        for d in [
            "2",
            "3",
            "5",
            "46",
            "1817",
            "58254",
            "5374184665",
            MORDELL,
            AAC,
            "1000000000000000003",
        ] {
            let expected = proved_claim(&pellcheck(&["certify", d]));
            assert_eq!(proved_claim(&with_unit(d, &gp(d, "").0)), expected, "{d}");
        }
    }

    #[test]
    #[ignore = "needs PARI/GP"]
    fn every_way_of_showing_the_unit_is_read() {
        for more in [
            "u",
            "print(u)",
            "bnfunits(bnfinit(X^2 - K.disc, 1))",
            "u[,1] = [nfbasistoalg(K, g) | g <- u[,1]]~; u",
            "default(linewrap, 37)\nprint(u)",
            "default(linewrap, 23)\ndefault(colors, \"darkbg\")\nK.no\nu",
            "default(output, 0)\nu",
            "K.fu",
            "quadunit(K.disc)",
            "quadunit(4*core(K.disc))\nnorm(%)",
        ] {
            for d in ["1817", "209991"] {
                let certified = with_unit(d, &gp(d, more).1);
                assert_eq!(proved_claim(&certified), "divides", "{more}");
                assert!(certified.stdout.contains("--unit FILE"), "{more}");
            }
        }
    }
}

#[test]
fn every_sample_of_a_unit_gives_its_claim() {
    for sample in include_str!("data/units/expected.tsv").lines().skip(1) {
        let [file, d, claim] = sample.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{sample}")
        };
        let outcome = pellcheck(&["certify", d, "--unit", &format!("tests/data/units/{file}")]);
        for part in [&format!("claim: {claim}\n"), "--unit FILE"] {
            assert!(outcome.code == 0 && outcome.stdout.contains(part), "{file}: {outcome:?}");
        }
    }
}

#[test]
fn an_unreadable_unit_points_to_the_search_if_d_is_within_its_reach() {
    for (d, is_within) in [("46", true), ("10^40+121", false)] {
        let outcome = pellcheck_with_input(&["certify", d, "--unit", "-"], b"no idea");
        assert_refused(&outcome, "there is no unit in the file");
        assert_eq!(outcome.stderr.contains("`pellcheck certify 46` alone will do"), is_within);
    }
}
