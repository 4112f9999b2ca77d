//! `pellcheck certify`, as a user runs it.

#![cfg(feature = "num-bigint")]

mod common;

use std::fs;
use std::path::Path;

use common::{Outcome, pellcheck, pellcheck_with_input};

const AAC: &str = "331914313984493";
const MORDELL: &str = "39028039587479";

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
fn an_output_file_is_replaced_only_by_a_verified_certificate() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("out.yaml");
    let name = file.to_str().unwrap();
    fs::write(&file, "old").unwrap();
    assert_refused(&pellcheck(&["certify", "48", "-o", name]), "not squarefree");
    assert_refused(&pellcheck(&["certify", AAC, "-o", name, "--max-work", "0"]), "units of work");
    assert_refused(&pellcheck(&["certify", "2", "--unit", name, "-o", name]), "one of the inputs");
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");

    let written = pellcheck(&["certify", "47", "-o", name]);
    assert_eq!((written.code, written.stdout.as_str()), (0, ""));
    assert_eq!(fs::read_to_string(&file).unwrap(), pellcheck(&["certify", "47"]).stdout);
    assert_refused(&pellcheck(&["certify", "47", "-o", &format!("{name}/x")]), "cannot write");
}

#[test]
fn a_given_power_of_the_unit_gets_the_right_claim_or_a_message() {
    // ε = 24335 + 3588√46, and 46 divides its y.
    assert_eq!(proved_claim(&with_unit("46", "3588*x + 24335")), "divides");
    assert_eq!(proved_claim(&with_unit("46", "Mat([3588*x + 24335, -46])")), "divides");
    assert_eq!(
        proved_claim(&with_unit("46", "[3588*x + 24335, 2; -3588*x + 24335, -1]")),
        "divides"
    );
    assert_refused(&with_unit("46", "174627960*x + 1184384449"), "k divisible by the prime 2 of D");

    // ε = 2 + √3 has y = 1, but 3 divides the y of ε³ = 26 + 15√3.
    assert_eq!(proved_claim(&with_unit("3", "4*x + 7")), "does-not-divide");
    assert_eq!(proved_claim(&with_unit("3", "Mat([x + 2, 3])")), "does-not-divide");
    assert_refused(&with_unit("3", "15*x + 26"), "k divisible by the prime 3 of D");
    assert_refused(&with_unit("3", "[x + 2, 1; -x + 2, 1]"), "or ±1");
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
        &with_unit("46", "[2, 1;\n[10, 1]~, 2]"),
        "standard input: line 2, column 1: a vector",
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
            "lift(u)",
            "print(lift(u))",
            "default(linewrap, 37)\nprint(u)",
            "default(linewrap, 23)\ndefault(colors, \"darkbg\")\nK.no\nlift(u)",
            "default(output, 0)\nu",
            "K.fu",
            "quadunit(K.disc)",
        ] {
            for d in ["1817", "209991"] {
                assert_eq!(proved_claim(&with_unit(d, &gp(d, more).1)), "divides", "{more}");
            }
        }
        assert_refused(&with_unit("1817", &gp("1817", "bnfunits(K)[1][1]").1), "a vector stands");
    }
}
