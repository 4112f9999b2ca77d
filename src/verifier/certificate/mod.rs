//! Certificates in the format `pellcheck/1`: the plain data, and text to data and back.
//!
//! Integers stay decimal text, so that each backend reads them for itself. Being well formed
//! says nothing about being true: that is for the kernel.

mod built_in;
mod decimal;
mod read;
#[cfg(test)]
mod tests;
mod work;
mod write;

pub(crate) use built_in::{BUILT_IN, built_in};
pub(crate) use decimal::Decimal;
pub(crate) use read::MAX_BYTES;
pub(crate) use work::DEFAULT_MAX_WORK;

const FORMAT: &str = "pellcheck/1";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Certificate {
    pub title: Option<String>,
    pub source: Option<String>,
    pub d: Decimal,
    pub claim: Claim,
    pub d_factors: Vec<Decimal>,
    pub primes: Vec<Pocklington>,
    pub unit: Vec<Row>,
    pub not_a_power: Vec<Witness>,
}

/// Whether d divides the y of the fundamental unit x + yω.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    Divides,
    DoesNotDivide,
}

impl Claim {
    pub fn keyword(self) -> &'static str {
        match self {
            Claim::Divides => "divides",
            Claim::DoesNotDivide => "does-not-divide",
        }
    }

    /// For a sentence.
    pub fn verb(self) -> &'static str {
        if self == Claim::Divides { "divides" } else { "does not divide" }
    }
}

/// A proof that n is prime, from prime factors of n − 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Pocklington {
    pub n: Decimal,
    pub base: Decimal,
    pub factors: Vec<Decimal>,
}

/// The factor (a + bω)^e of η, with the primes of its norm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub a: Decimal,
    pub b: Decimal,
    pub e: Decimal,
    pub primes: Vec<Decimal>,
}

/// Evidence that p does not divide k in η = ±ε^k.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Witness {
    pub p: Decimal,
    pub by: Method,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Size { modulus: Decimal },
    Residue { prime: Decimal, root: Decimal },
}
