//! The trusted kernel: the five steps that turn a certificate into a theorem.
//!
//! K = Q(√d) has the ring of integers Z[ω] and the fundamental unit ε = x + yω. The rows of a
//! certificate define η = ∏ (a + bω)^e, and the steps show, each in a file of its own:
//!
//! 1. [`field`]: d is the product of the listed factors, which are distinct.
//! 2. [`primes`]: every number that is used as a prime is one. So d is squarefree.
//! 3. [`unit`]: η is a unit, so η = ±ε^k.
//! 4. [`order`]: whether d divides the ω part of η. If not, d ∤ y.
//! 5. [`not_a_power`]: k is coprime to d, so that what step 4 found for η holds for ε.
//!
//! `docs/mathematics.md` has the argument. The kernel sees only the backend trait and the
//! certificate's plain data, and it only checks hints: it never searches.

mod field;
mod ladder;
mod not_a_power;
mod number;
mod observer;
mod order;
mod primes;
mod rejection;
mod unit;

use crate::verifier::certificate::{Certificate, Claim};
pub(crate) use number::{Integers, Num};
pub(crate) use observer::{Item, Label, Observed, Place, Step};
pub(crate) use rejection::{Failure, Reason, Rejection};

/// What an accepted certificate proves about its d.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Proof {
    pub claim: Claim,
    pub d_is_prime: bool,
    pub d_is_one_mod_four: bool,
    pub refutes: Option<Conjecture>,
}

/// Both say that a prime d never divides y.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Conjecture {
    /// For d ≡ 3 mod 4.
    Mordell,
    /// For d ≡ 1 mod 4.
    AnkenyArtinChowla,
}

pub(crate) fn verify<B: Observed>(
    backend: &B,
    certificate: &Certificate,
) -> Result<Proof, Failure> {
    let z = Integers::new(backend);
    let field = field::check(&z, certificate)?;
    let primes = primes::check(&z, certificate)?;
    let rows = unit::check(&field, &primes, certificate)?;
    order::check(&field, &rows, certificate.claim)?;
    not_a_power::check(&field, &rows, certificate)?;

    let d_is_prime = field.factors.len() == 1;
    let is_counterexample = d_is_prime && certificate.claim == Claim::Divides;
    Ok(Proof {
        claim: certificate.claim,
        d_is_prime,
        d_is_one_mod_four: field.t.is_one(),
        refutes: field.conjecture.filter(|_| is_counterexample),
    })
}
