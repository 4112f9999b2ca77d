//! Each rule of each step: a certificate that just breaks it, and one that just keeps it.

use super::*;
use crate::tests::table::table;

fn verdict(keys: &str) -> String {
    outcome(&certificate(keys), BuiltIn::ALL)
}

/// On 1 + √2 times these rows.
fn verdict_with(rows: &str) -> String {
    verdict(&format!("d: 2, claim: does-not-divide, unit: [{{a: 1, b: 1, e: 1}}, {rows}]"))
}

#[test]
fn each_rule_gives_its_verdict() {
    for [keys, expected] in table::<[String; 2]>("rules") {
        assert_eq!(verdict(&keys), expected, "{keys}");
    }
}

#[test]
fn the_last_prime_below_two_to_the_24_needs_no_entry() {
    let verdict = verdict("d: 16777213, claim: does-not-divide, unit: [{a: 1, b: 0, e: 1}]");
    assert!(verdict.starts_with("step order"), "{verdict}");
}

#[test]
fn every_power_of_a_ramified_prime_cancels() {
    for k in 0..40 {
        let (b, e) = (1_u64 << k, 2 * k + 1);
        let rows =
            format!("{{a: 0, b: {b}, e: 1, primes: [2]}}, {{a: 0, b: 1, e: -{e}, primes: [2]}}");
        assert_eq!(verdict_with(&rows), "proved", "{rows}");
    }
}

#[test]
fn a_long_list_of_rows_is_cut() {
    let rows = ["{a: 3, b: 0, e: 1, primes: [3]}"; 33].join(", ");
    let listed = Vec::from_iter((2..32).map(|row| row.to_string())).join(", ");
    let fault = "step unit: the norm of η has valuation 66, not 0, at 3";
    assert_eq!(verdict_with(&rows), format!("{fault} (listed in rows {listed} and 3 more)"));
}
