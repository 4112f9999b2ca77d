//! The comparison itself, and checks that it cannot pass without comparing.

use std::env::{self, VarError};
use std::str::FromStr;

use super::checker::Checker;
use super::compare;
use super::inputs::inputs;

const DEFAULT_COUNT: usize = 4000;

/// How many certificates to compare, and the seed.
pub(crate) fn settings() -> (usize, u64) {
    (setting("PELLCHECK_COQ_COUNT", DEFAULT_COUNT), setting("PELLCHECK_COQ_SEED", 1))
}

pub(crate) fn setting<T: FromStr>(name: &str, default: T) -> T {
    match env::var(name) {
        Err(VarError::NotPresent) => default,
        text => {
            let number = text.ok().and_then(|text| text.parse().ok());
            number.unwrap_or_else(|| panic!("{name} must be a whole number"))
        }
    }
}

#[test]
#[ignore = "needs Coq"]
fn the_kernel_agrees_with_the_extracted_checker() {
    let (count, seed) = settings();
    let spread = compare(&Checker::extracted(), inputs(count, seed))
        .unwrap_or_else(|error| panic!("with the seed {seed}: {error}"));
    assert!(spread.total() > count, "{spread}");
    println!("\n{spread}\nRust and Coq agree on {} certificates", spread.total());
}

#[test]
#[ignore = "needs Coq"]
fn too_few_certificates_do_not_pass() {
    for count in [0, 5] {
        let error = compare(&Checker::extracted(), inputs(0, 1).take(count)).unwrap_err();
        assert!(error.starts_with("too little was compared"), "{error}");
    }
}

#[test]
#[ignore = "needs Coq"]
fn the_extracted_checker_gives_no_verdict_on_a_malformed_line() {
    let checker = Checker::extracted();
    let valid = "2 does-not-divide [ 2 ] [ ] [ 1 1 1 [ ] ] [ ]";
    assert_eq!(checker.answer(valid).unwrap(), "proved\n");
    for (line, cause) in [
        (format!("{valid} 7"), "unexpected \"7\""),
        (valid.replace("[ 2 ]", "[ 0x2 ]"), "unexpected \"0x2\""),
        (valid.replace("[ 2 ]", "[ - ]"), "unexpected \"-\""),
        (valid.replace("does-not-divide", "maybe"), "unexpected \"maybe\""),
        ("2 divides [ 2".into(), "the line ends too soon"),
    ] {
        let error = checker.answer(&format!("{valid}\n{line}\n")).unwrap_err();
        assert!(error.contains(&format!("line 2: {cause}")), "{error}");
    }
}

#[test]
fn a_broken_checker_does_not_pass() {
    for (script, cause) in [
        ("true", "0 verdicts for 10 certificates"),
        ("sed 's/.*/proved/p'", "20 verdicts for 10 certificates"),
        ("sed 's/.*/proved/'; exit 3", "exit status: 3"),
        ("sed 's/.*/proved/'", "Coq says proved"),
        ("sed 's/.*/unit/'", "Coq says unit"),
    ] {
        let checker = Checker { program: "sh".into(), arguments: vec!["-c".into(), script.into()] };
        let error = compare(&checker, inputs(10, 1).take(10)).unwrap_err();
        assert!(error.contains(cause), "{script}: {error}");
    }
}
