//! Turns a unit into a certificate, by adding the hints that the kernel checks.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::claim::{divides_omega_part, not_a_power};
use super::field::{Field, Power};
use super::pocklington::prove_all;
use super::{CertifyError, Stage, decimal};
use crate::primes::Factorizer;
use crate::verifier::certificate::{Certificate, Claim, Method, Row, Witness};

/// A witness that does not exist is left out. The kernel then says what is wrong with the unit.
pub(super) fn assemble(
    field: &Field,
    primes_of_d: &[BigUint],
    unit: &[Power],
    factorizer: &mut Factorizer,
    progress: &dyn Fn(Stage),
) -> Result<Certificate, CertifyError> {
    let mut to_prove: BTreeSet<BigUint> = primes_of_d.iter().cloned().collect();
    let mut rows = Vec::new();
    for Power { base, exponent } in unit {
        progress(Stage::Norms { done: rows.len(), rows: unit.len() });
        let mut primes = factorizer.factor(&field.norm(base))?;
        primes.dedup();
        let [a, b, e] = [&base.a, &base.b, exponent].map(decimal);
        rows.push(Row { a, b, e, primes: primes.iter().map(decimal).collect() });
        to_prove.extend(primes);
    }

    let divides = primes_of_d.iter().all(|p| divides_omega_part(field, unit, p));
    let mut witnesses = Vec::new();
    for p in primes_of_d.iter().filter(|_| divides) {
        let Some(by) = not_a_power(field, unit, p) else { break };
        if let Method::Residue { prime, .. } = &by {
            to_prove.insert(prime.as_str().parse().expect("a prime is positive"));
        }
        witnesses.push(Witness { p: decimal(p), by });
    }

    let conjecture = if field.half_integral {
        "the Ankeny-Artin-Chowla conjecture"
    } else {
        "Mordell's Pellian equation conjecture"
    };
    Ok(Certificate {
        title: (divides && primes_of_d.len() == 1)
            .then(|| format!("A counterexample to {conjecture}")),
        source: None,
        d: decimal(&field.d),
        claim: if divides { Claim::Divides } else { Claim::DoesNotDivide },
        d_factors: primes_of_d.iter().map(decimal).collect(),
        primes: prove_all(to_prove, factorizer)?,
        unit: rows,
        not_a_power: witnesses,
    })
}
