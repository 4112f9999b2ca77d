//! Every number of the Mordell certificate matters.

use super::*;

#[test]
fn adding_one_to_any_number_is_rejected_unless_that_is_a_proof_too() {
    let text = Certificate { title: None, source: None, ..mordell() }.to_string();
    let body = text.find("\nd: ").unwrap();
    let is_numeric = |c: char| c.is_ascii_digit() || c == '-';
    let (mut changed, mut accepted) = (0, Vec::new());
    for (start, _) in text.char_indices().skip(body) {
        let numeral = text[start..].split(|c| !is_numeric(c)).next().unwrap();
        let Ok(number) = numeral.parse::<i64>() else { continue };
        if text[..start].ends_with(is_numeric) {
            continue;
        }
        let forged = format!("{}{}{}", &text[..start], number + 1, &text[start + numeral.len()..]);
        let outcome = outcome(&Certificate::read(forged.as_bytes()).unwrap(), &BuiltIn::ALL[..1]);
        changed += 1;
        if outcome == "proved" {
            accepted.push(format!("{} {number}", text[..start].split_whitespace().last().unwrap()));
        } else {
            assert!(outcome.starts_with("step "), "{outcome}");
        }
    }
    // d, the entry's 4 numbers, 3 for each of 113 rows, their 444 primes, and the witness's 2.
    assert_eq!(changed, 1 + 4 + 3 * 113 + 444 + 2);
    // Pocklington's test works with any base whose order is divisible by 3617·4021, as 3's is.
    // The size witness works with any modulus that leaves an ω part; modulo 4 none is left,
    // since the product is a multiple of a high power of 2.
    assert_eq!(accepted, ["base: 2"]);
}
