//! Each rule of each step: a certificate that just breaks it, and one that just keeps it.

use super::*;

#[track_caller]
fn expect(keys: &str, expected: &str) {
    assert_eq!(outcome(&certificate(keys), BuiltIn::ALL), expected, "{keys}");
}

const ONE: &str = "claim: does-not-divide, unit: [{a: 1, b: 0, e: 1}]";
const ROOT_TWO: &str = "d: 2, claim: does-not-divide, unit: [{a: 1, b: 1, e: 1}]";
/// ε for d = 46 = 2·23, whose y is 3588 = 46·78.
const FORTY_SIX: &str =
    "d: 46, claim: divides, d-factors: [2, 23], unit: [{a: 24335, b: 3588, e: 1}]";

#[test]
fn field() {
    expect(ROOT_TWO, "proved");
    for d in [1, 0, -7] {
        expect(&format!("d: {d}, {ONE}"), &format!("step field: d = {d} is below 2"));
    }
    expect(
        &format!("d: 9, d-factors: [3, +03], {ONE}"),
        "step field, d-factor 2: 3 is listed twice, but d must be squarefree",
    );
    expect(
        &format!("d: 6, d-factors: [3], {ONE}"),
        "step field: the d-factors multiply to 3, not to d = 6",
    );
    expect(
        &format!("d: 6, d-factors: [], {ONE}"),
        "step field: the d-factors multiply to 1, not to d = 6",
    );
}

#[test]
fn trial_division() {
    let factor = "step primes, d-factor 1:";
    expect(
        &format!("d: 6, d-factors: [-2, -3], {ONE}"),
        &format!("{factor} -2 is not prime: it is below 2"),
    );
    expect(
        &format!("d: 3, d-factors: [1, 3], {ONE}"),
        &format!("{factor} 1 is not prime: it is below 2"),
    );
    // 4093 is the last prime below 2^12, and 2^24 − 3 the last below 2^24.
    for (n, divisor) in [(4, 2), (9, 3), (25, 5), (49, 7), (4093 * 4093, 4093), (16_777_215, 3)] {
        expect(
            &format!("d: {n}, {ONE}"),
            &format!("{factor} {n} is not prime: {divisor} divides it"),
        );
    }
    assert!(
        outcome(&certificate(&format!("d: 16777213, {ONE}")), BuiltIn::ALL)
            .starts_with("step order")
    );
    expect(
        &format!("d: 16777216, {ONE}"),
        &format!("{factor} 16777216 is not below 2^24, so it needs an entry under `primes`"),
    );
    expect(
        "d: 2, claim: divides, unit: [{a: 1, b: 1, e: 1}, {a: 2, b: 0, e: 0, primes: [4]}]",
        "step primes, row 2: 4 is not prime: 2 divides it",
    );
    expect(
        &format!("{FORTY_SIX}, not-a-power: [{{p: 2, by: residue, prime: 45, root: 1}}]"),
        "step primes, witness 1: 45 is not prime: 3 divides it",
    );
}

#[test]
fn pocklington() {
    let entry = |fields: &str, expected: &str| {
        let expected = if expected == "proved" {
            expected.into()
        } else {
            format!("step primes, entry 1: {expected}")
        };
        expect(&format!("{ROOT_TWO}, primes: [{{{fields}}}]"), &expected);
    };
    entry("n: 3, base: 2, factors: [2]", "proved");
    entry("n: 17, base: -31, factors: [2, 2, 2]", "proved");
    entry("n: 2, base: 1, factors: []", "an entry needs n > 2, but n = 2");
    entry("n: -5, base: 1, factors: []", "an entry needs n > 2, but n = -5");
    entry("n: 17, base: 3, factors: [8]", "8 is not prime: 2 divides it");
    entry("n: 17, base: 3, factors: [0]", "0 is not prime: it is below 2");
    entry(
        "n: 17, base: 3, factors: [5]",
        "the factors multiply to 5, which does not divide n − 1 for n = 17",
    );
    entry(
        "n: 17, base: 3, factors: [2, 2]",
        "the factors multiply to 4, whose square does not exceed n = 17",
    );
    entry(
        "n: 17, base: 3, factors: []",
        "the factors multiply to 1, whose square does not exceed n = 17",
    );
    entry("n: 15, base: 2, factors: [7]", "2^(n−1) ≡ 4, not 1, modulo n = 15");
    entry("n: 17, base: 0, factors: [2, 2, 2]", "0^(n−1) ≡ 0, not 1, modulo n = 17");
    entry("n: 17, base: 2, factors: [2, 2, 2]", "gcd(2^((n−1)/2) − 1, n) = 17, not 1, for n = 17");
    entry("n: 561, base: 2, factors: [5, 7]", "gcd(2^((n−1)/5) − 1, n) = 51, not 1, for n = 561");
    // An entry cannot vouch for itself, and one that another leans on must hold too.
    entry(
        "n: 15, base: 2, factors: [15]",
        "the factors multiply to 15, which does not divide n − 1 for n = 15",
    );
    expect(
        &format!(
            "{ROOT_TWO}, primes: [{{n: 31, base: 3, factors: [15]}}, {{n: 15, base: 2, factors: [7]}}]"
        ),
        "step primes, entry 2: 2^(n−1) ≡ 4, not 1, modulo n = 15",
    );
}

#[test]
fn unit() {
    let rows = |rows: &str, expected: &str| {
        expect(
            &format!("d: 2, claim: does-not-divide, unit: [{{a: 1, b: 1, e: 1}}, {rows}]"),
            expected,
        )
    };
    rows("{a: 0, b: 0, e: 0}", "step unit, row 2: a = b = 0");
    rows("{a: 3, b: 1, e: 0}", "step unit, row 2: the listed primes leave 7 of the norm 7");
    rows(
        "{a: 1, b: 2, e: 0, primes: [7, 7]}",
        "step unit, row 2: the listed prime 7 does not divide 1, which is what is left of the norm -7",
    );
    rows(
        "{a: 3, b: 1, e: 2, primes: [7]}",
        "step unit: the norm of η has valuation 2, not 0, at 7 (listed in row 2)",
    );
    rows(
        "{a: 3, b: 1, e: 1, primes: [7]}, {a: 3, b: -1, e: -1, primes: [7]}",
        "step unit: η is not integral: the ideal (7, ω − 3) has the sum -1, but its conjugate (7, ω − 4) has 1 (listed in rows 2, 3)",
    );
    rows(
        "{a: 3, b: 1, e: 2, primes: [7]}, {a: 7, b: 0, e: -1, primes: [7]}",
        "step unit: η is not integral: the ideal (7, ω − 4) has the sum 2, but its conjugate (7, ω − 3) has 0 (listed in rows 2, 3)",
    );
    // Split, inert and ramified primes, with a common factor in a and b.
    rows(
        "{a: 21, b: 7, e: 1, primes: [7]}, {a: 3, b: -1, e: 1, primes: [7]}, {a: 7, b: 0, e: -2, primes: [7]}",
        "proved",
    );
    rows("{a: 81, b: 0, e: 1, primes: [3]}, {a: 3, b: 0, e: -4, primes: [3]}", "proved");
    for k in 0..40 {
        rows(
            &format!(
                "{{a: 0, b: {}, e: 1, primes: [2]}}, {{a: 0, b: 1, e: -{}, primes: [2]}}",
                1_u64 << k,
                2 * k + 1
            ),
            "proved",
        );
    }
    let listed: Vec<_> = (2..32).map(|row| row.to_string()).collect();
    rows(
        &["{a: 3, b: 0, e: 1, primes: [3]}"; 33].join(", "),
        &format!(
            "step unit: the norm of η has valuation 66, not 0, at 3 (listed in rows {} and 3 more)",
            listed.join(", ")
        ),
    );
}

#[test]
fn order() {
    let in_order =
        "step order: the claim is `does-not-divide`, but the √d part of the product is 0 modulo d";
    expect("d: 3, claim: does-not-divide, unit: [{a: 2, b: 1, e: 3}]", in_order);
    expect(&FORTY_SIX.replace("divides", "does-not-divide"), in_order);
    expect(
        "d: 3, claim: divides, unit: [{a: 2, b: 1, e: 2}]",
        "step order: the claim is `divides`, but the √d part of the product is 2, not 0, modulo 3",
    );
    // ε = 5 + 2√6: only one of the two primes divides y.
    expect("d: 6, d-factors: [2, 3], claim: does-not-divide, unit: [{a: 5, b: 2, e: 1}]", "proved");
    expect(
        "d: 6, d-factors: [2, 3], claim: divides, unit: [{a: 5, b: 2, e: 1}]",
        "step order: the claim is `divides`, but the √d part of the product is 2, not 0, modulo 3",
    );
}

#[test]
fn one_witness_for_each_prime() {
    let (two, twenty_three) =
        ("{p: 2, by: residue, prime: 37, root: 3}", "{p: 23, by: residue, prime: 139, root: 18}");
    let surplus = |number, p| {
        format!(
            "step not-a-power, witness {number}: the witness for {p} is one too many: `divides` has one for each prime of d, and `does-not-divide` has none"
        )
    };
    expect(&format!("{FORTY_SIX}, not-a-power: [{twenty_three}, {two}]"), "proved");
    expect(
        &format!("{FORTY_SIX}, not-a-power: [{two}]"),
        "step not-a-power: the prime 23 of d has no witness",
    );
    expect(&format!("{FORTY_SIX}, not-a-power: [{two}, {two}]"), &surplus(2, 2));
    expect(&format!("{FORTY_SIX}, not-a-power: [{{p: 0, by: size, modulus: 3}}]"), &surplus(1, 0));
    expect(&format!("{ROOT_TWO}, not-a-power: [{two}]"), &surplus(1, 2));
}

#[test]
fn by_residue() {
    let witness = |fields: &str, expected: &str| {
        expect(
            &format!("{FORTY_SIX}, not-a-power: [{{by: residue, {fields}}}]"),
            &format!("step not-a-power, witness 1: {expected}"),
        )
    };
    witness("p: 2, prime: 7, root: 2", "the prime 7 is not 1 modulo 2·2");
    witness("p: 23, prime: 2, root: 0", "the prime 2 is not 1 modulo 2·23");
    witness("p: 2, prime: 37, root: -4", "-4 is not a root of ω's polynomial modulo 37");
    witness(
        "p: 2, prime: 41, root: 13",
        "η ≡ 8 is a p-th power modulo 41 for p = 2, so p might divide k in η = ±ε^k",
    );
    let with_37 = FORTY_SIX.replace("e: 1}", "e: 1}, {a: 3, b: -1, e: 0, primes: [37]}");
    expect(
        &format!("{with_37}, not-a-power: [{{p: 2, by: residue, prime: 37, root: 40}}]"),
        "step not-a-power, witness 1: row 2 has a + b·40 ≡ 0 modulo 37",
    );
}

#[test]
fn by_size() {
    // ω⁰ and ω⁻¹·ω are 1; ω has |a| + |b|·d = 101, of 7 bits, and 2 has 2.
    let one = |rows: &str, modulus: i32, expected: &str| {
        expect(
            &format!(
                "d: 101, claim: divides, unit: [{rows}], not-a-power: [{{p: 101, by: size, modulus: {modulus}}}]"
            ),
            &format!("step not-a-power, witness 1: {expected}"),
        )
    };
    let cancelling = |e: i32| {
        format!(
            "{{a: 0, b: 1, e: 1, primes: [5]}}, {{a: 0, b: -1, e: -1, primes: [5]}}, {{a: -1, b: 0, e: {e}}}"
        )
    };
    one(&cancelling(-37), 3, "the size bound is B = 51, and 2B is not below p = 101");
    for modulus in [2, 3, 1_000_003] {
        one(
            &cancelling(36),
            modulus,
            &format!("the product has no ω part modulo {modulus}, so η might be ±1"),
        );
    }
    for modulus in [1, 0, -3] {
        one(&cancelling(0), modulus, &format!("the modulus {modulus} is below 2"));
    }
    expect(
        "d: 2, claim: divides, unit: [{a: 1, b: 0, e: 1}], not-a-power: [{p: 2, by: size, modulus: 3}]",
        "step not-a-power, witness 1: the size bound is B = 1, and 2B is not below p = 2",
    );
}
