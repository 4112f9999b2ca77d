//! Primes: listing them, factoring into them, and proving them as cheaply as the kernel allows.

mod cost;
mod factor;
mod pocklington;
mod ring;
mod sieve;
mod split;

pub(super) use cost::norm_cost;
pub(super) use factor::{Factorizer, is_probable_prime};
pub(super) use pocklington::prove_all;
pub(super) use sieve::primes_below;
