//! Pocklington proofs, from the part of n − 1 that is cheapest for the kernel to check.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;
use num_traits::One;

use super::cost::{POWER_COST, TRIAL_DIVISION_BITS, proof_cost};
use super::{CertifyError, decimal};
use crate::primes::Factorizer;
use crate::verifier::certificate::Pocklington;

/// A prime has a suitable base far below this.
const MAX_BASE: u32 = 10_000;

/// The entries that prove all these primes, largest first.
pub(super) fn prove_all(
    mut wanted: BTreeSet<BigUint>,
    factorizer: &mut Factorizer,
) -> Result<Vec<Pocklington>, CertifyError> {
    let mut entries = Vec::new();
    while let Some(n) = wanted.pop_last().filter(|n| n.bits() > TRIAL_DIVISION_BITS) {
        let order = &n - 1u8;
        let is_enough = |part: &BigUint| part * part > n;
        let found =
            factorizer.factor_until(&order, |primes| is_enough(&primes.iter().product()))?;
        let cost = |q: &BigUint| {
            let proof = if wanted.contains(q) { 0 } else { proof_cost(q) };
            proof + POWER_COST * (n.bits() - q.bits())
        };
        let factors = cheapest_part(&found, cost, is_enough);
        let suits =
            |base: &BigUint| factors.iter().all(|q| !base.modpow(&(&order / q), &n).is_one());
        // If there is none, n is composite, which the kernel will say.
        let base = (2..MAX_BASE).find(|&base| suits(&base.into())).unwrap_or(MAX_BASE);
        entries.push(Pocklington {
            n: decimal(&n),
            base: base.into(),
            factors: factors.iter().map(decimal).collect(),
        });
        wanted.extend(factors);
    }
    Ok(entries)
}

/// The cheapest choice of whole prime powers, out of the sorted `primes`, whose product is enough.
/// This is a knapsack problem, solved by keeping the largest product for each cost.
fn cheapest_part(
    primes: &[BigUint],
    cost_of: impl Fn(&BigUint) -> u64,
    is_enough: impl Fn(&BigUint) -> bool,
) -> Vec<BigUint> {
    let mut best = BTreeMap::from([(0, (BigUint::one(), Vec::new()))]);
    for power in primes.chunk_by(PartialEq::eq) {
        let (extra, value) = (cost_of(&power[0]), power.iter().product::<BigUint>());
        for (cost, (part, chosen)) in best.clone() {
            let larger = part * &value;
            if best.get(&(cost + extra)).is_none_or(|(rival, _)| *rival < larger) {
                best.insert(cost + extra, (larger, [&chosen[..], power].concat()));
            }
        }
        let mut record = BigUint::ZERO;
        best.retain(|_, (part, _)| {
            let improves = *part > record && !is_enough(&record);
            record = record.clone().max(part.clone());
            improves
        });
    }
    best.pop_last().map(|(_, (_, chosen))| chosen).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn proof_of(prime: u64) -> Vec<String> {
        let entries = prove_all([prime.into()].into(), &mut Factorizer::new(&|_, _| ())).unwrap();
        let line = |Pocklington { n, base, factors }| {
            let factors: Vec<_> = factors.iter().map(ToString::to_string).collect();
            format!("{n} by {base}: {}", factors.join(" "))
        };
        entries.into_iter().map(line).collect()
    }

    #[test]
    fn takes_the_smallest_primes_that_suffice() {
        // 39028039587479 − 1 = 2·421·3187·3617·4021
        assert_eq!(proof_of(39_028_039_587_479), ["39028039587479 by 2: 3187 3617"]);
    }

    #[test]
    fn proves_large_factors_in_turn_and_leaves_small_primes_to_trial_division() {
        assert_eq!(
            proof_of(331_914_313_984_493),
            ["331914313984493 by 2: 2242664283679", "2242664283679 by 2: 4591 68821"]
        );
        assert_eq!(proof_of((1 << 24) - 3), [""; 0]);
    }

    #[test]
    fn one_high_power_beats_several_primes() {
        // 2013265921 − 1 = 2²⁷·3·5, and 11 is the least non-residue.
        assert_eq!(proof_of(2_013_265_921), [format!("2013265921 by 11: {}", ["2"; 27].join(" "))]);
    }
}
