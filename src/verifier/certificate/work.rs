//! An estimate of the work that a certificate asks for, made before any of it is done.
//!
//! A short file can ask for hours of modular powers, so limits on size are not enough. The
//! estimate follows the kernel's steps, and looks only at the lengths of numbers.

use std::collections::HashSet;

use super::{Certificate, Decimal, Method, Pocklington, Row, Witness};
use crate::text::{TextError, grouped};

/// One unit of work is about a millisecond on four backends.
pub(crate) const DEFAULT_MAX_WORK: u64 = 60_000;

const NANOSECONDS_PER_UNIT: f64 = 1e6;

impl Certificate {
    pub fn work(&self) -> u64 {
        let factor_digits = total_digits(&self.d_factors);
        let field = product_cost(&self.d_factors) + cost(digits(&self.d));
        let primes = self.trial_division_cost() + self.primes.iter().map(entry_cost).sum::<f64>();
        let unit: f64 = self.unit.iter().map(|row| self.row_cost(row)).sum();
        let order = count(self.d_factors.len()) * self.pass_cost(longest(&self.d_factors));
        // Without this bound on their number, summing would itself be the long job.
        let passes = count(self.not_a_power.len()) * self.pass_cost(0.0);
        let witnesses = if passes > 1e11 {
            passes
        } else {
            self.not_a_power.iter().map(|w| self.witness_cost(w)).sum()
        };
        let nanoseconds = cost(factor_digits) + field + primes + unit + order + witnesses;
        // The conversion saturates.
        (nanoseconds / NANOSECONDS_PER_UNIT).ceil() as u64
    }

    /// Reads a certificate that asks for at most `limit` units of work.
    pub fn read_within(bytes: &[u8], limit: u64) -> Result<Certificate, TextError> {
        let certificate = Certificate::read(bytes)?;
        let work = certificate.work();
        if work > limit {
            return Err(TextError::new(format!(
                "the certificate asks for {} units of work, past the limit of {}; `--max-work {work}` allows it",
                grouped(work),
                grouped(limit)
            )));
        }
        Ok(certificate)
    }

    fn trial_division_cost(&self) -> f64 {
        let in_entries = self.primes.iter().flat_map(|entry| &entry.factors);
        let in_rows = self.unit.iter().flat_map(|row| &row.primes);
        let distinct: HashSet<_> = in_entries.chain(in_rows).chain(&self.d_factors).collect();
        let small = distinct.iter().filter_map(|p| p.as_str().parse::<u32>().ok());
        // There are fewer than 3 + √p/6 primes below √p.
        let divisions: u64 = small.map(|p| u64::from(3 + p.min(1 << 24).isqrt() / 6)).sum();
        3.0 * cost(0.0) * divisions as f64
    }

    fn row_cost(&self, row: &Row) -> f64 {
        let (a, b) = (digits(&row.a), digits(&row.b));
        let norm = (2.0 * a).max(2.0 * b + digits(&self.d));
        let gcd = cost(0.0) * a.min(b) + 20.0 * cost(a.min(b));
        let per_prime = |p: &Decimal| {
            let inverse = digits(p) * cost(digits(p));
            8.0 * cost(norm) + 12.0 * cost(digits(&row.e) + digits(p)) + inverse
        };
        16.0 * cost(norm) + gcd + row.primes.iter().map(per_prime).sum::<f64>()
    }

    /// A dozen operations on each row together with d and a number of `extra` digits.
    fn pass_cost(&self, extra: f64) -> f64 {
        let size =
            |row: &Row| digits(&row.a).max(digits(&row.b)) + digits(&row.e) + digits(&self.d);
        self.unit.iter().map(|row| 12.0 * cost(size(row) + extra)).sum()
    }

    fn witness_cost(&self, witness: &Witness) -> f64 {
        // Neither kind of witness climbs a ladder that is longer than its prime.
        let exponents = |prime: &Decimal| {
            let longest = digits(prime);
            self.unit.iter().map(move |row| digits(&row.e).min(longest))
        };
        match &witness.by {
            Method::Size { modulus } => {
                let rungs = BITS_PER_DIGIT * exponents(&witness.p).sum::<f64>();
                let rung = 22.0 * cost(2.0 * digits(modulus)) + 3.0 * cost(digits(&witness.p));
                self.pass_cost(digits(modulus)) + rungs * rung
            }
            Method::Residue { prime, root } => {
                let size = digits(prime);
                let rows: f64 =
                    exponents(prime).map(|e| power_cost(e, size) + size * cost(size)).sum();
                self.pass_cost(size)
                    + rows
                    + power_cost(size, size)
                    + cost(digits(root))
                    + 1700.0 * cost(0.0)
            }
        }
    }
}

const BITS_PER_DIGIT: f64 = std::f64::consts::LOG2_10;

/// Nanoseconds for one operation on numbers of this many digits, its comparison included.
fn cost(digits: f64) -> f64 {
    // Past 128 bits, results are compared as decimal text.
    let printing = if digits > 38.0 { 15.0 * digits } else { 0.0 };
    300.0 + printing + 0.01 * digits * digits
}

fn power_cost(exponent_digits: f64, modulus_digits: f64) -> f64 {
    BITS_PER_DIGIT * exponent_digits * 8.0 * cost(2.0 * modulus_digits)
}

fn product_cost(factors: &[Decimal]) -> f64 {
    2.0 * count(factors.len()) * cost(total_digits(factors))
}

fn entry_cost(entry: &Pocklington) -> f64 {
    let n = digits(&entry.n);
    let powers = 1 + entry.factors.iter().collect::<HashSet<_>>().len();
    product_cost(&entry.factors) + count(powers) * (power_cost(n, n) + cost(digits(&entry.base)))
}

fn count(n: usize) -> f64 {
    n as f64
}

fn digits(number: &Decimal) -> f64 {
    count(number.digits())
}

fn total_digits(numbers: &[Decimal]) -> f64 {
    numbers.iter().map(digits).sum()
}

fn longest(numbers: &[Decimal]) -> f64 {
    numbers.iter().map(digits).fold(0.0, f64::max)
}
