//! Primes, and composites that look like primes.

use super::Maker;
use crate::number::{Number, is_prime_word};

/// Longer primes come from the list, since a search would take too long.
const SEARCHED_BITS: usize = 192;

/// Primes in wide use, for which libraries have special code, and the greatest below round powers
/// of two. Each is 2^n plus the terms c·2^k.
const LISTED_PRIMES: &[(usize, &[(i128, usize)])] = &[
    (61, &[(-1, 0)]),
    (64, &[(-1, 32), (1, 0)]),
    (89, &[(-1, 0)]),
    (127, &[(-1, 0)]),
    (130, &[(-5, 0)]),
    (192, &[(-1, 64), (-1, 0)]),
    (224, &[(-1, 96), (1, 0)]),
    (251, &[(17, 192), (1, 0)]),
    (255, &[(-19, 0)]),
    (256, &[(-1, 32), (-977, 0)]),
    (256, &[(-1, 224), (1, 192), (1, 96), (-1, 0)]),
    (256, &[(-189, 0)]),
    (384, &[(-1, 128), (-1, 96), (1, 32), (-1, 0)]),
    (448, &[(-1, 224), (-1, 0)]),
    (512, &[(-569, 0)]),
    (521, &[(-1, 0)]),
    (768, &[(-825, 0)]),
    (1024, &[(-105, 0)]),
    (1279, &[(-1, 0)]),
    (1536, &[(-3453, 0)]),
    (2048, &[(-1557, 0)]),
    (2281, &[(-1, 0)]),
];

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

fn listed_prime(&(bits, terms): &(usize, &[(i128, usize)])) -> Number {
    terms.iter().fold(Number::power_of_two(bits), |sum, &(c, k)| sum + (Number::small(c) << k))
}

impl Maker<'_> {
    /// The longest listed prime of up to so many bits, or 3.
    pub fn prime_within(&mut self, bits: usize) -> Number {
        let within = LISTED_PRIMES.iter().rfind(|prime| prime.0 <= bits);
        within.map_or(Number::small(3), listed_prime)
    }

    /// An odd prime of about `bits` bits. Square roots take a path for each power of 2 in p − 1.
    pub fn odd_prime(&mut self, bits: usize) -> Number {
        if bits > SEARCHED_BITS || (bits > 64 && !self.rng.one_in(4)) {
            let listed = LISTED_PRIMES.iter().filter(|prime| prime.0 <= bits).count();
            return listed_prime(&LISTED_PRIMES[listed - 1 - self.rng.below(listed.min(5))]);
        }
        let twos = if self.rng.one_in(2) { 1 } else { self.rng.scaled(1, bits.max(2) * 2 / 3) };
        let (step, length) = (Number::power_of_two(twos), bits.saturating_sub(twos).max(1));
        let start = (self.positive(length).low_bits(length) << twos) + 1;
        // Downward, so that it keeps within its length.
        let candidates = std::iter::successors(Some(start), |n| Some(n - &step));
        let prime = candidates.take_while(Number::is_positive).find(Number::is_prime);
        prime.unwrap_or(Number::small(3))
    }

    /// The product of m·k + 1 for each multiplier m, with the first k from a random start of so
    /// many bits that makes all those factors prime.
    fn related_primes(&mut self, bits: usize, multipliers: &[u64]) -> Number {
        let start = self.rng.word() >> (64 - bits);
        let factors = |k: u64| multipliers.iter().map(move |m| m * k + 1);
        let k = (start..).find(|&k| factors(k).all(is_prime_word)).unwrap_or(start);
        factors(k).fold(Number::one(), |product, factor| product * i128::from(factor))
    }

    /// A composite of about `bits` bits that trial division or a weak test would let through.
    pub fn false_prime(&mut self, bits: usize) -> Number {
        match self.rng.below(8) {
            0 if bits <= 128 => Number::small(self.rng.pick(&PSEUDOPRIMES)),
            // Carmichael numbers, after Chernick.
            1 if bits <= 128 => self.related_primes((bits / 3).clamp(2, 14), &[6, 12, 18]),
            // These pass the strong test for a quarter of all bases.
            2..=3 if bits <= 128 => self.related_primes((bits / 2).clamp(4, 58), &[2, 4]),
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
        // The longer ones are too slow without optimisation. A wrong entry would only be left unsent.
        for prime in LISTED_PRIMES.iter().filter(|prime| prime.0 <= 1024) {
            assert!(listed_prime(prime).is_prime(), "{prime:?}");
        }
        assert!(PSEUDOPRIMES.iter().all(|&n| !Number::small(n).is_prime()));
    }
}
