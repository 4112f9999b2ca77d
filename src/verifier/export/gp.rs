//! A certificate as a script that proves its claim in PARI/GP.
//!
//! The argument is in `proof.gp`. gp proves primes and finds witnesses by itself, so of the
//! Pocklington entries and the witnesses it only tests the primes.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::verifier::certificate::{Certificate, Claim, Decimal, Method, Row};

pub(crate) fn to_gp(certificate: &Certificate) -> String {
    include_str!("proof.gp")
        .replace("@D@", certificate.d.as_str())
        .replace("@DIVIDES@", if certificate.claim == Claim::Divides { "1" } else { "0" })
        .replace("@PRIMES_OF_D@", &vector(&certificate.d_factors))
        .replace("@OTHER_PRIMES@", &vector(other_primes(certificate)))
        .replace("@ROWS@", &certificate.unit.iter().map(row).join(",\n    "))
}

/// The primes that only the entries and the witnesses name.
fn other_primes(certificate: &Certificate) -> BTreeSet<&Decimal> {
    let mut primes = BTreeSet::new();
    for entry in &certificate.primes {
        primes.insert(&entry.n);
        primes.extend(&entry.factors);
    }
    for witness in &certificate.not_a_power {
        if let Method::Residue { prime, .. } = &witness.by {
            primes.insert(prime);
        }
    }
    for p in certificate.unit.iter().flat_map(|row| &row.primes).chain(&certificate.d_factors) {
        primes.remove(p);
    }
    primes
}

fn row(Row { a, b, e, primes }: &Row) -> String {
    format!("[{a}, {b}, {e}, {}]", vector(primes))
}

fn vector<'a>(numbers: impl IntoIterator<Item = &'a Decimal>) -> String {
    format!("[{}]", numbers.into_iter().format(", "))
}
