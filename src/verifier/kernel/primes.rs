//! Step 2 (the note's Claim 1): every number that is used as a prime is one.
//!
//! An entry may lean on another entry in any order. That cannot be circular, because an entry's
//! factors divide n − 1 and so lie below n, and because every entry is checked.

use std::collections::BTreeMap;

use super::number::{Integers, Num};
use super::{Failure, Item, Label, Observed, Reason, Step, ladder};
use crate::verifier::certificate::{Certificate, Decimal, Method, Pocklington};

const TRIAL_DIVISION_LIMIT: u64 = 1 << 24;

/// Every prime that the certificate names, by its decimal text.
pub(super) type Primes<'z, B> = BTreeMap<Decimal, Num<'z, B>>;

pub(super) fn check<'z, B: Observed>(
    z: &'z Integers<'z, B>,
    certificate: &Certificate,
) -> Result<Primes<'z, B>, Failure> {
    z.enter(Step::Primes, Item::Whole);
    let mut prover = Prover {
        z,
        limit: z.int(TRIAL_DIVISION_LIMIT),
        divisors: Vec::new(),
        primes: Primes::new(),
    };
    for (i, entry) in certificate.primes.iter().enumerate() {
        z.enter(Step::Primes, Item::Entry(i));
        let n = z.read(&entry.n);
        if n <= z.two() {
            return z.reject(Reason::EntryTooSmall { n: n.decimal() });
        }
        prover.primes.insert(entry.n.clone(), n);
    }
    for (i, entry) in certificate.primes.iter().enumerate() {
        z.enter(Step::Primes, Item::Entry(i));
        prover.pocklington(entry)?;
    }

    for (i, factor) in certificate.d_factors.iter().enumerate() {
        z.enter(Step::Primes, Item::Factor(i));
        prover.prove(factor)?;
    }
    for (i, row) in certificate.unit.iter().enumerate() {
        z.enter(Step::Primes, Item::Row(i));
        for p in &row.primes {
            prover.prove(p)?;
        }
    }
    for (i, witness) in certificate.not_a_power.iter().enumerate() {
        if let Method::Residue { prime, .. } = &witness.by {
            z.enter(Step::Primes, Item::Witness(i));
            prover.prove(prime)?;
        }
    }
    Ok(prover.primes)
}

struct Prover<'z, B: Observed> {
    z: &'z Integers<'z, B>,
    limit: Num<'z, B>,
    /// The first primes in order, as far as trial division has needed them.
    divisors: Vec<(u64, Num<'z, B>)>,
    primes: Primes<'z, B>,
}

impl<'z, B: Observed> Prover<'z, B> {
    fn prove(&mut self, text: &Decimal) -> Result<Num<'z, B>, Failure> {
        if let Some(prime) = self.primes.get(text) {
            return Ok(prime.clone());
        }
        let n = self.z.read(text);
        if n < self.z.two() {
            return self.z.reject(Reason::BelowTwo { n: n.decimal() });
        }
        if n >= self.limit {
            return self.z.reject(Reason::NoEntry { n: n.decimal() });
        }
        self.trial_division(&n)?;
        self.primes.insert(text.clone(), n.clone());
        Ok(n)
    }

    fn trial_division(&mut self, n: &Num<'z, B>) -> Result<(), Failure> {
        for i in 0.. {
            let divisor = self.nth_prime(i);
            let (quotient, remainder) = n.div_mod(&divisor);
            if quotient < divisor {
                break; // divisor² > n
            }
            self.z.label(Label::TrialDivision, [n, &divisor, &quotient, &remainder]);
            if remainder.is_zero() {
                return self
                    .z
                    .reject(Reason::Composite { n: n.decimal(), divisor: divisor.decimal() });
            }
        }
        self.z.label(Label::SmallPrime, [n]);
        Ok(())
    }

    /// Only picks which divisors to try, so machine words will do.
    fn nth_prime(&mut self, i: usize) -> Num<'z, B> {
        let mut next = self.divisors.last().map_or(2, |(last, _)| last + 1);
        while self.divisors.len() <= i {
            if (2..=next.isqrt()).all(|k| !next.is_multiple_of(k)) {
                self.divisors.push((next, self.z.int(next)));
            }
            next += 1;
        }
        self.divisors[i].1.clone()
    }

    /// The conditions make every prime factor of n ≡ 1 modulo the factored part, so above √n.
    fn pocklington(&mut self, entry: &Pocklington) -> Result<(), Failure> {
        let z = self.z;
        let (n, base) = (z.read(&entry.n), z.read(&entry.base));
        let n_minus_one = &n - z.one();

        let mut part = z.one();
        let mut distinct = BTreeMap::new();
        for text in &entry.factors {
            let q = self.prove(text)?;
            part = part * &q;
            distinct.insert(text, q);
        }
        let Some(cofactor) = n_minus_one.divided_by(&part) else {
            return z.reject(Reason::PartDoesNotDivide { part: part.decimal(), n: n.decimal() });
        };
        if &part * &part <= n {
            return z.reject(Reason::PartTooSmall { part: part.decimal(), n: n.decimal() });
        }
        z.label(Label::FactoredPart, [&n, &part, &cofactor]);

        let fermat = ladder::power(&base, &n_minus_one, &n)?;
        if !fermat.is_one() {
            return z.reject(Reason::FermatFails {
                base: base.decimal(),
                n: n.decimal(),
                residue: fermat.decimal(),
            });
        }
        for q in distinct.values() {
            let power = ladder::power(&base, &n_minus_one.div_mod(q).0, &n)?;
            let gcd = (&power - z.one()).gcd(&n);
            z.label(Label::Coprime, [q, &power, &gcd]);
            if !gcd.is_one() {
                let [base, n, q, gcd] = [&base, &n, q, &gcd].map(Num::decimal);
                return z.reject(Reason::NotCoprime { base, n, q, gcd });
            }
        }
        Ok(())
    }
}
