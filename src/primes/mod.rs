//! Listing primes and factoring into probable ones, for `certify` and `unit`.

mod factor;
mod ring;
mod sieve;
mod split;

pub(crate) use factor::{Factorizer, Unfactored, is_probable_prime, primes_of};
pub(crate) use sieve::primes_below;
