//! Primes, and composites that look like primes.

use std::sync::LazyLock;

use super::Maker;
use crate::number::{Number, is_prime_word};

/// Longer primes are standard ones, since a search would take too long.
const SEARCHED_BITS: usize = 192;

/// In rising order.
pub(crate) static STANDARD_PRIMES: LazyLock<Vec<Number>> = LazyLock::new(|| {
    let term = |text: &str| {
        let (hex, shift) = text.split_once("<<").unwrap_or((text, "0"));
        Number::from_hex(hex).zip(shift.parse().ok()).map(|(n, shift): (_, usize)| n << shift)
    };
    let sum = |line: &str| line.split(' ').map_while(term).reduce(|sum, term| sum + term);
    include_str!("standard_primes.txt").lines().filter_map(sum).collect()
});

/// Quick for the standard ones, which come up again and again.
pub(crate) fn is_prime(n: &Number) -> bool {
    STANDARD_PRIMES.binary_search(n).is_ok() || n.is_prime()
}

/// A bound, and the steps after which [`fooling`] finds its Lucas and its Miller–Rabin pseudoprime.
/// These are the 20th, the 46th and the 100th prime. The last search would take minutes.
const SHORT_CUTS: [(u64, [u64; 2]); 3] =
    [(71, [1036, 1854]), (199, [8553, 164]), (541, [30_892, 200_559])];

/// The least strong pseudoprimes to the first n prime bases (OEIS A014233), the first strong
/// Lucas pseudoprimes (A217255), and the squares of the two Wieferich primes.
const PSEUDOPRIMES: [i128; 16] = [
    2047,
    1_373_653,
    25_326_001,
    3_215_031_751,
    2_152_302_898_747,
    3_474_749_660_383,
    341_550_071_728_321,
    3_825_123_056_546_413_051,
    318_665_857_834_031_151_167_461,
    3_317_044_064_679_887_385_961_981,
    5459,
    5777,
    10_877,
    16_109,
    1093 * 1093,
    3511 * 3511,
];

/// The product of k·t + sign for each k, at the first t of a progression that makes all those prime.
fn related_primes(multipliers: &[u64], sign: i128, start: Number, step: &Number) -> Number {
    let mut progression = std::iter::successors(Some(start), |t| Some(t + step));
    let product = |t: Number| {
        let mut factors = multipliers.iter().map(|&k| &t * i128::from(k) + sign);
        factors
            .try_fold(Number::one(), |product, factor| factor.is_prime().then(|| product * factor))
    };
    progression.find_map(product).unwrap_or_default()
}

/// A composite that passes the strong test for every base with no prime factor above the bound, or
/// else the strong Lucas test with such parameters. The search skips so many steps.
///
/// After Arnault, Math. Comp. 64 and 66. With t an odd multiple of all those primes, each has the
/// same Jacobi symbol modulo the three factors k·t ± 1, so no test can tell those apart.
fn fooling(bound: u64, is_lucas: bool, skipped: u64) -> Number {
    let primes = || (2..).filter(|&n| is_prime_word(n));
    let primorial =
        primes().take_while(|&p| p <= bound).fold(Number::one(), |n, p| n * i128::from(p));
    let k = Vec::from_iter(primes().filter(|&k| k > bound && k % 4 == 1).take(2));
    let (sign, sum, both) = (
        if is_lucas { -1 } else { 1 },
        i128::from(k[0] + k[1]),
        Number::small((k[0] * k[1]).into()),
    );
    // This makes each k·t divide the product ∓ 1.
    let inverse = (&primorial * sum).inverse(&both).unwrap_or_default();
    let multiple = (inverse * (-sign * (sum + 1))).modulo(&both);
    let odd = if multiple.bit(0) { multiple } else { multiple + &both };
    let step = &primorial * both * 2;
    related_primes(&[1, k[0], k[1]], sign, primorial * odd + &step * i128::from(skipped), &step)
}

impl Maker<'_> {
    /// The longest standard prime of up to so many bits, or 3.
    pub fn prime_within(&mut self, bits: usize) -> Number {
        STANDARD_PRIMES
            .iter()
            .rfind(|prime| prime.bits() <= bits)
            .cloned()
            .unwrap_or(Number::small(3))
    }

    /// One of up to so many bits, and at most one limb or a half shorter.
    pub(super) fn standard_prime(&mut self, bits: usize) -> Option<Number> {
        let up_to = |bits| STANDARD_PRIMES.partition_point(|prime| prime.bits() <= bits);
        let near = &STANDARD_PRIMES[up_to(bits.saturating_sub(64).min(bits / 2))..up_to(bits)];
        (!near.is_empty()).then(|| self.rng.pick(near))
    }

    /// An odd prime of about `bits` bits. Square roots take a path for each power of 2 in p − 1.
    pub fn odd_prime(&mut self, bits: usize) -> Number {
        if bits > SEARCHED_BITS || (bits > 64 && !self.rng.one_in(4)) {
            return self.standard_prime(bits).unwrap_or_else(|| self.prime_within(bits));
        }
        let twos = if self.rng.one_in(2) { 1 } else { self.rng.scaled(1, bits.max(2) * 2 / 3) };
        let (step, length) = (Number::power_of_two(twos), bits.saturating_sub(twos).max(1));
        let start = (self.positive(length).low_bits(length) << twos) + 1;
        // Downward, so that it keeps within its length.
        let candidates = std::iter::successors(Some(start), |n| Some(n - &step));
        let prime = candidates.take_while(Number::is_positive).find(Number::is_prime);
        prime.unwrap_or(Number::small(3))
    }

    /// [`related_primes`] from a random start of so many bits.
    fn related(&mut self, bits: usize, multipliers: &[u64]) -> Number {
        related_primes(multipliers, 1, self.uniform(bits), &Number::one())
    }

    /// The pseudoprime for the greatest bound that so many bits have room for.
    pub fn hardest_false_prime(&mut self, bits: usize, is_lucas: bool) -> Number {
        let within = SHORT_CUTS.iter().rfind(|(bound, _)| 4 * *bound <= bits as u64);
        let (bound, skipped) = within.unwrap_or(&SHORT_CUTS[0]);
        fooling(*bound, is_lucas, skipped[usize::from(!is_lucas)])
    }

    /// A composite of about `bits` bits that trial division or a weak test would let through.
    pub fn false_prime(&mut self, bits: usize) -> Number {
        match self.rng.below(8) {
            0 if bits <= 128 => Number::small(self.rng.pick(&PSEUDOPRIMES)),
            // Carmichael numbers, after Chernick.
            1 if bits <= 128 => self.related((bits / 3).clamp(2, 14), &[6, 12, 18]),
            // These pass the strong test for a quarter of all bases.
            2..=3 if bits <= 128 => self.related((bits / 2).clamp(4, 58), &[2, 4]),
            0..=3 if bits <= 512 && self.rng.one_in(8) => {
                let skipped = self.rng.word() >> 52;
                fooling(bits as u64 / 7, self.rng.one_in(2), skipped)
            }
            // Mersenne and Fermat numbers pass for base 2, and nearly all are composite.
            0..=3 => {
                Number::ones((2..=bits as u64).rfind(|&n| is_prime_word(n)).unwrap_or(2) as usize)
            }
            4 => Number::power_of_two(1 << bits.saturating_sub(1).max(1).ilog2()) + 1,
            5 => self.odd_prime(bits.div_ceil(2)).pow(2),
            _ => {
                let part = self.factor_bits(bits);
                self.odd_prime(part) * self.odd_prime((bits - part).max(1))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lists_are_what_they_claim() {
        let lines = include_str!("standard_primes.txt").lines();
        assert_eq!(STANDARD_PRIMES.len(), lines.filter(|line| !line.starts_with('#')).count());
        assert!(STANDARD_PRIMES.is_sorted() && STANDARD_PRIMES.iter().all(Number::is_prime));
        assert!(PSEUDOPRIMES.iter().all(|&n| !Number::small(n).is_prime()));
    }

    #[test]
    fn no_small_base_exposes_a_constructed_composite() {
        for (bound, [_, skipped]) in SHORT_CUTS.into_iter().chain([(19, [0, 0])]) {
            let n = fooling(bound, false, skipped);
            // As n is 3 modulo 4, this is the strong test.
            let passes =
                |base| (Number::small(base).pow_mod(&(&n >> 1), &n) + 1).modulo(&n).bits() <= 2;
            assert!(
                n.residue(4) == 3 && [2, 3, 12, bound.into()].into_iter().all(passes),
                "{bound}"
            );
            assert!(!n.is_prime());
        }
    }

    #[test]
    fn the_lucas_test_exposes_no_composite_made_for_it() {
        for (bound, [skipped, _]) in SHORT_CUTS.into_iter().chain([(19, [0, 0])]) {
            let n = fooling(bound, true, skipped);
            assert!(n.passes_lucas() && !n.is_prime(), "{bound}");
        }
    }
}
