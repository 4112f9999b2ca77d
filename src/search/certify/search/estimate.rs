//! Estimates hR, a multiple of the regulator, from the class number formula 2hR = √Δ·L(1, χ).

use std::f64::consts::LN_2;

use num_modular::ModularSymbols;

use crate::primes::primes_below;
use crate::search::cycle::Cycle;

/// Where the cycle is expected to have closed h times, in units of skew.
pub(super) struct Estimate {
    pub centre: f64,
    /// The standard deviation, if χ behaves randomly on the primes left out. It only sizes the
    /// search, which widens until it succeeds.
    pub spread: f64,
}

impl Estimate {
    pub fn by_euler_product(cycle: &Cycle) -> Self {
        // This gives the product about a quarter of the time that the search takes.
        let bound = (cycle.discriminant as f64).powf(0.2).max(64.0);
        let discriminant = cycle.discriminant.unsigned_abs();
        let mut centre = cycle.root / LN_2;
        for prime in primes_below(bound as u32) {
            let period = if prime == 2 { 8 } else { prime };
            let residue = (discriminant % u128::from(period)) as u32;
            centre *= f64::from(prime) / (f64::from(prime) - f64::from(residue.kronecker(&prime)));
        }
        Self { centre, spread: centre / (bound * bound.ln()).sqrt() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn is_close_for_the_mordell_prime() {
        // h = 1, and y has 1,880,023 digits.
        let length = 2.0 * (1_880_022.5 * 10f64.log2() + 39_028_039_587_479f64.log2() / 2.0);
        let estimate = Estimate::by_euler_product(&Cycle::new(4 * 39_028_039_587_479));
        assert!((estimate.centre - length).abs() < 3.0 * estimate.spread);
        assert!(estimate.spread < length / 50.0);
    }
}
