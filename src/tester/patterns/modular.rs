//! Moduli, residues and exponents.

use super::Maker;
use super::pair::QUADRATIC_BITS;
use crate::number::Number;

/// An exponent is kept short enough for about so many limb products in all, with these weights.
const POWER_BUDGETS: [(usize, usize); 3] = [(100_000, 24), (2_000_000, 7), (60_000_000, 1)];

/// Limb widths of code for one modulus, with their weights. Most leave room for carries to wait.
const FIELD_WIDTHS: [(usize, usize); 11] = [
    (64, 50),
    (32, 14),
    (52, 8),
    (26, 7),
    (51, 5),
    (29, 4),
    (62, 4),
    (28, 2),
    (30, 2),
    (56, 2),
    (58, 2),
];

impl Maker<'_> {
    /// Settles the modulus of a case: that of the range, or now and then one of `accepted`, or a
    /// standard one of about so many bits.
    pub fn pin(&mut self, accepted: &[Number], bits: usize) {
        self.pinned = match self.range.modulus {
            Some(m) => Some(m.value.clone()),
            None if !accepted.is_empty() && self.rng.one_in(2) => Some(self.rng.pick(accepted)),
            None if self.rng.one_in(4) => self.standard_prime(bits.next_multiple_of(64)),
            None => None,
        };
        if self.pinned.is_some() && !self.is_hinted {
            (self.width, self.decimal) = (self.rng.weighted(&FIELD_WIDTHS), None);
        }
    }

    /// Odd moduli take Montgomery's path; even ones and powers of two each take another.
    pub fn modulus(&mut self, bits: usize) -> Number {
        let odd = |n: Number| (n >> 1 << 1) + 1;
        if let Some(m) = &self.pinned {
            return m.clone();
        }
        match self.rng.below(12) {
            0..=4 => odd(self.number(bits)),
            5 => Number::power_of_two(bits - 1),
            6..=7 => {
                let twos = self.position(bits - 1).max(1);
                odd(self.number(bits.saturating_sub(twos))) << twos
            }
            // Just below a power of two, where reduction is a product with the difference.
            8 => {
                let length = self.rng.scaled(1, bits / 2 + self.width).min(bits - 1);
                Number::ones(bits) - self.number(length).low_bits(length)
            }
            9 if bits <= 128 => {
                let length = self.rng.between(2, bits.min(64));
                self.odd_prime(length)
            }
            // That code is chosen if the difference fits in a limb, so it just does or just does not.
            10 => {
                let power = Number::power_of_two(bits.max(self.width + 2));
                power - Number::power_of_two(self.width) + self.rng.pick(&[-1, 0, 0, 1])
            }
            _ => self.positive(bits),
        }
    }

    /// (a, b, m) with a·b ≡ 0: an unfinished reduction then gives m, where 0 is right.
    fn zero_divisors(&mut self, bits: usize) -> [Number; 3] {
        let part = self.factor_bits(bits);
        let (p, q) = (self.modulus(part), self.modulus((bits - part).max(1)));
        let m = &p * &q;
        [p * self.below(&q).max(Number::one()), q, m]
    }

    pub fn modular_product(&mut self, bits: usize) -> [Number; 3] {
        match self.rng.below(10) {
            0 if self.pinned.is_none() => self.zero_divisors(bits),
            1 if self.pinned.is_none() => {
                let ([a, b], shorter) = (self.factors(bits), self.partner_bits(bits));
                [a, b, self.modulus(shorter)]
            }
            _ => self.modular_pair(bits, Maker::factor),
        }
    }

    pub fn modular_sum(&mut self, bits: usize) -> [Number; 3] {
        self.modular_pair(bits, Maker::summand)
    }

    fn modular_pair(
        &mut self,
        bits: usize,
        partner: fn(&mut Self, &Number, &Number) -> Number,
    ) -> [Number; 3] {
        let m = self.modulus(bits);
        let [a, b] = self.in_either_order(|maker| {
            let a = maker.residue(&m);
            [partner(maker, &a, &m), a]
        });
        [a, b, m]
    }

    pub fn modular_power(&mut self, bits: usize) -> [Number; 3] {
        let (a, m) = match self.rng.below(12) {
            // Some power of a is 0.
            0 if self.pinned.is_none() => {
                let degree = self.rng.between(2, 4);
                let root = self.modulus(bits.div_ceil(degree));
                (self.residue(&root).max(Number::one()) * &root, root.pow(degree))
            }
            1..=2 if self.pinned.is_none() => {
                let shorter = self.partner_bits(bits);
                (self.number(bits), self.modulus(shorter))
            }
            _ => {
                let m = self.modulus(bits);
                (self.residue(&m), m)
            }
        };
        let bits = bits.max(m.bits());
        let budget = self.rng.weighted(&POWER_BUDGETS);
        let affordable = (budget / (m.limbs().len().pow(2) + 100)).clamp(3, 2 * bits + 200);
        let e = match self.rng.below(12) {
            0..=2 => Number::count(self.rng.pick(&[0, 1, 1, 2, 2, 2, 3, 3])),
            3 if m.bits() <= affordable => (&m + self.rng.nudge()).abs(),
            5 if m.bits() <= affordable => self.number(m.bits()),
            // Window sizes change with the exponent's length, and its limbs are read one by one.
            4 if affordable > 4 * self.width => {
                let limbs = self.rng.between(1, 4);
                let length = self.rng.near(limbs * self.width);
                self.number(length)
            }
            _ => {
                let length = self.rng.scaled(2, affordable);
                self.number(length).low_bits(length + 1)
            }
        };
        [a, e, m]
    }

    pub fn modular_inverse(&mut self, bits: usize) -> [Number; 2] {
        if self.pinned.is_none() && self.rng.one_in(2) {
            let [a, m] = self.in_either_order(|maker| maker.euclidean(bits));
            return [a, m.max(Number::one())];
        }
        let m = self.modulus(bits);
        if m.bit(0) && bits <= QUADRATIC_BITS && self.previous.is_none() && self.rng.one_in(3) {
            return [self.reduced_power_of_two(&m), m];
        }
        let a = self.residue(&m);
        // The inverse is chosen first.
        let inverse = (bits <= QUADRATIC_BITS && self.rng.one_in(3)).then(|| a.inverse(&m));
        [inverse.flatten().unwrap_or(a), m]
    }
}
