//! Claim 1: d is a prime ≡ 3 mod 4, by Pocklington's test with the factors p and q of d − 1.

use super::Section;
use super::auditor::{Auditor, Num};
use super::note::{Class, Coprime, Division, Ladder, Note, Number, Rung, Size, TrialDivisions};
use crate::verifier::kernel::Label;

pub(super) fn check(audit: &Auditor<'_>, note: &Note) {
    check_class(audit, &note.class.0);
    let trials = &note.trial_divisions.0;
    let p = check_trial_divisions(audit, "p", &trials.p.0);
    let q = check_trial_divisions(audit, "q", &trials.q.0);

    let (ladders, pocklington) = (&note.ladders.0, &note.pocklington.0);
    let fermat = check_ladder(audit, "d−1", &audit.z.one(), &ladders.full.0);
    audit.require("2^(d−1) ≡ 1", fermat.is_one());
    let (cofactors, coprime) = (&pocklington.cofactors.0, &pocklington.coprime.0);
    for (name, prime, cofactor, ladder, coprime) in [
        ("p", &p, &cofactors.p, &ladders.p, &coprime.p),
        ("q", &q, &cofactors.q, &ladders.q, &coprime.q),
    ] {
        let exponent = format!("(d−1)/{name}");
        let power = check_ladder(audit, &exponent, prime, &ladder.0);
        check_cofactor(audit, name, prime, cofactor);
        check_coprime(audit, &exponent, &power, &coprime.0);
    }
    check_cofactor(audit, "pq", &(&p * &q), &cofactors.pq);
    audit.as_kernel("(d−1)/pq", &audit.read(&cofactors.pq), (Label::FactoredPart, &[], "cofactor"));
    check_size(audit, &p, &q, &pocklington.size.0);
}

/// The primes up to √n, which settle whether n is prime.
pub(super) fn trial_divisors(audit: &Auditor<'_>, n: &Number) -> Option<Vec<u64>> {
    audit.turn_to(n);
    let Some(n) = n.0.as_str().parse::<u64>().ok().filter(|n| (2..1 << 24).contains(n)) else {
        audit.report(format!("{n} is no prime within the reach of trial division"));
        return None;
    };
    Some((2..=n.isqrt()).filter(|t| (2..=t.isqrt()).all(|k| t % k != 0)).collect())
}

fn check_class(audit: &Auditor<'_>, Class { tail, quotient, remainder }: &Class) {
    let (z, d) = (audit.z, &audit.d);
    audit.at(Section::SETTING, "d");
    audit.as_kernel("d", d, (Label::Field, &[], "d"));
    audit.at(Section::SETTING, "d mod 4");
    audit.same(tail, "d mod 100", &(d % z.int(100)));
    let sum = audit.read(quotient) * z.int(4) + audit.read(remainder);
    audit.same(tail, format_args!("{quotient}·4 + {remainder}"), &sum);
    audit.same(remainder, "Mordell's class", &z.int(3));
}

fn check_trial_divisions<'z>(
    audit: &Auditor<'z>,
    name: &str,
    TrialDivisions { n: number, divisions }: &TrialDivisions,
) -> Num<'z> {
    audit.at(Section::TRIAL_DIVISIONS, name);
    let n = audit.read(number);
    let divisors = trial_divisors(audit, number).unwrap_or_default();
    // Pocklington's identities check this too, but would not point at a misprint in n itself.
    if !divisors.is_empty() && !(&audit.d % &n).is_one() {
        audit.report(format!("{number} does not divide d − 1"));
    }
    let place =
        (Section::TRIAL_DIVISIONS, |prime: &dyn std::fmt::Display| format!("{name} by {prime}"));
    audit.each(place, divisions, (divisors, |row| &row.prime), |_, division| {
        let Division { quotient, prime, remainder } = division;
        audit.turn_to(number);
        let [q, t, r] = [quotient, prime, remainder].map(|printed| audit.read(printed));
        let right = &q * &t + &r;
        audit.equation(format_args!("{number} = {quotient}·{prime} + {remainder}"), &n, &right);
        audit.require(format_args!("0 < {remainder} < {prime}"), audit.z.zero() < r && r < t);
        audit.as_kernel("the remainder", &r, (Label::TrialDivision, &[number, prime], "remainder"));
        Some(())
    });
    n
}

/// Returns the printed result, which must be 2^((d−1)/divisor) mod d.
fn check_ladder<'z>(
    audit: &Auditor<'z>,
    name: &str,
    divisor: &Num<'z>,
    ladder: &Ladder,
) -> Num<'z> {
    let (z, d, exponent) = (audit.z, &audit.d, &ladder.exponent);
    let name = format!("2^({name})");
    audit.at(Section::LADDERS, format_args!("{name}, the exponent"));
    let holds = audit.read(exponent) * divisor + z.one() == *d;
    audit.require(format_args!("the exponent is {exponent}"), holds);

    let (mut prefix, mut power, mut binary) = (z.zero(), z.one(), z.zero());
    for (step, rung) in (1..).zip(&ladder.steps.0) {
        let Rung { from, bit, to, factor, h, quotient, residue } = &rung.0;
        audit.at(Section::LADDERS, format_args!("{name}, step {step}"));
        audit.same(from, "the exponent so far", &prefix);
        audit.same(h, "the power so far", &power);
        let (digit, previous) = (audit.read(bit), audit.read(h));
        audit.require(format_args!("{bit} is a binary digit"), digit.is_zero() || digit.is_one());
        audit.same(factor, format_args!("2^{bit}"), &(&digit + z.one()));

        (prefix, power) = (audit.read(to), audit.read(residue));
        let left = z.two() * audit.read(from) + &digit;
        audit.equation(format_args!("2·{from} + {bit} = {to}"), &left, &prefix);
        let left = audit.read(factor) * &previous * &previous;
        let right = audit.read(quotient) * d + &power;
        audit.equation(format_args!("{factor}·{h}² = {quotient}·d + {residue}"), &left, &right);
        audit.as_kernel("the residue", &power, (Label::Rung, &[exponent, &step], "residue"));
        binary = binary * z.int(10) + digit;
    }

    audit.at(Section::LADDERS, format_args!("{name}, the result"));
    audit.same(exponent, "the exponent after the last step", &prefix);
    audit.same(&ladder.binary, "the binary digits of the steps", &binary);
    audit.same(&ladder.result, "the power after the last step", &power);
    let result = audit.read(&ladder.result);
    audit.as_kernel("the result", &result, (Label::Power, &[exponent], "residue"));
    result
}

fn check_cofactor<'z>(audit: &Auditor<'z>, name: &str, factor: &Num<'z>, cofactor: &Number) {
    audit.at(Section::POCKLINGTON, format_args!("{name} divides d−1"));
    let right = audit.z.one() + audit.read(cofactor) * factor;
    audit.equation(format_args!("d = 1 + {cofactor}·{name}"), &audit.d, &right);
}

fn check_coprime<'z>(audit: &Auditor<'z>, exponent: &str, power: &Num<'z>, coprime: &Coprime) {
    let Coprime { multiplier, number, quotient, remainder } = coprime;
    audit.at(Section::POCKLINGTON, format_args!("gcd(2^({exponent}) − 1, d)"));
    audit.same(number, "the ladder's result less 1", &(power - audit.z.one()));
    let left = audit.read(multiplier) * audit.read(number);
    let right = audit.read(quotient) * &audit.d + audit.read(remainder);
    let printed = format!("{multiplier}·{number} = {quotient}·d + {remainder}");
    audit.equation(printed, &left, &right);
    audit.require(format_args!("{remainder} is ±1"), audit.read(remainder).abs().is_one());
}

fn check_size<'z>(audit: &Auditor<'z>, p: &Num<'z>, q: &Num<'z>, size: &Size) -> Option<()> {
    let Size { below_p, below_q, digits } = size;
    audit.at(Section::POCKLINGTON, "(pq)² > d");
    for (below, name, prime) in [(below_p, "p", p), (below_q, "q", q)] {
        let rounded = prime - prime % audit.z.int(1_000);
        audit.same(below, format_args!("{name} rounded down to thousands"), &rounded);
    }
    let exact = audit.power(&(p * q), 2);
    let rounded = audit.power(&(audit.read(below_p) * audit.read(below_q)), 2);
    let round = audit.round_number(10, digits)?;
    let holds = exact > rounded && rounded > round && round > audit.d;
    audit.require(format_args!("(pq)² > ({below_p}·{below_q})² > 10^{digits} > d"), holds);
    Some(())
}
