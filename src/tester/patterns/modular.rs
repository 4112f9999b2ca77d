//! Moduli, residues and exponents.

use super::Maker;
use super::pair::QUADRATIC_BITS;
use crate::number::Number;

/// An exponent is kept short enough for about so many limb products in all, with these weights.
const POWER_BUDGETS: [(usize, usize); 3] = [(100_000, 24), (2_000_000, 7), (60_000_000, 1)];

impl Maker<'_> {
    /// Odd moduli take Montgomery's path; even ones and powers of two each take another.
    pub fn modulus(&mut self, bits: usize) -> Number {
        let odd = |n: Number| (n >> 1 << 1) + 1;
        match self.rng.below(10) {
            0..=4 => odd(self.number(bits)),
            5 => Number::power_of_two(bits - 1),
            6..=7 => {
                let twos = self.position(bits - 1).max(1);
                odd(self.number(bits.saturating_sub(twos))) << twos
            }
            _ => self.positive(bits),
        }
    }

    pub fn residue(&mut self, m: &Number) -> Number {
        let bits = m.bits();
        match self.rng.below(14) {
            0 => (m * Number::count(self.rng.between(1, 3)) + self.rng.nudge()).abs(),
            1 => {
                let longer =
                    self.rng.pick(&[bits, bits + self.width, 2 * bits, 2 * bits + self.width]);
                self.number(longer)
            }
            2 => Number::count(self.rng.between(2, 10)),
            // It is the Montgomery form a·R that is special.
            3..=4 if bits <= QUADRATIC_BITS => {
                let radix = Number::power_of_two(bits.next_multiple_of(self.width));
                (radix.inverse(m).unwrap_or_else(Number::one) * self.below(m)).modulo(m)
            }
            5..=7 => self.below(m),
            12..=13 if bits <= QUADRATIC_BITS => self.reduced_power_of_two(m),
            8 => self.number(bits.next_multiple_of(self.width)),
            _ => self.number(bits).modulo(m),
        }
    }

    /// Montgomery's constants R and R², and their like. Binary methods halve them for long.
    fn reduced_power_of_two(&mut self, m: &Number) -> Number {
        let (radix, beyond) =
            (m.bits().next_multiple_of(self.width), self.rng.below(self.width + 1));
        let exponent = self.rng.pick(&[radix, radix, m.bits() + beyond, 2 * radix]);
        Number::power_of_two(exponent).with_sign(self.rng.one_in(2)).modulo(m)
    }

    /// (a, b, m) with a·b ≡ 0: an unfinished reduction then gives m, where 0 is right.
    fn zero_divisors(&mut self, bits: usize) -> [Number; 3] {
        let part = self.factor_bits(bits);
        let (p, q) = (self.modulus(part), self.modulus((bits - part).max(1)));
        let m = &p * &q;
        [p * self.below(&q).max(Number::one()), q, m]
    }

    pub fn modular_product(&mut self, bits: usize) -> [Number; 3] {
        let m = self.modulus(bits);
        let a = self.residue(&m);
        match self.rng.below(10) {
            0 => self.zero_divisors(bits),
            1 => [a.clone(), a, m],
            // The result is chosen first.
            2..=3 if bits <= QUADRATIC_BITS => {
                let b = a.inverse(&m).unwrap_or_else(Number::one) * self.below(&m);
                [a, b.modulo(&m), m]
            }
            4 => {
                let ([a, b], shorter) = (self.factors(bits), self.partner_bits(bits));
                [a, b, self.modulus(shorter)]
            }
            _ => [a, self.residue(&m), m],
        }
    }

    /// (a, b, m) with a ± b at 0 or at m, where the one conditional correction is decided.
    pub fn modular_sum(&mut self, bits: usize) -> [Number; 3] {
        let m = self.modulus(bits);
        let a = self.residue(&m);
        let b = match self.rng.below(6) {
            0 => &m - &a + self.rng.nudge(),
            1 => &a + self.rng.nudge(),
            // The sum carries out of the top limb.
            2 => {
                Number::power_of_two(m.bits().next_multiple_of(self.width)) - &a + self.rng.nudge()
            }
            _ => return [a, self.residue(&m), m],
        };
        [a, b.modulo(&m), m]
    }

    pub fn modular_power(&mut self, bits: usize) -> [Number; 3] {
        let (a, m) = match self.rng.below(12) {
            // Some power of a is 0.
            0 => {
                let degree = self.rng.between(2, 4);
                let root = self.modulus(bits.div_ceil(degree));
                (self.residue(&root).max(Number::one()) * &root, root.pow(degree))
            }
            1..=2 => {
                let shorter = self.partner_bits(bits);
                (self.number(bits), self.modulus(shorter))
            }
            _ => {
                let m = self.modulus(bits);
                (self.residue(&m), m)
            }
        };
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
        if self.rng.one_in(2) {
            let [a, m] = self.in_either_order(|maker| maker.euclidean(bits));
            return [a, m.max(Number::one())];
        }
        let m = self.modulus(bits);
        if m.bit(0) && bits <= QUADRATIC_BITS && self.rng.one_in(3) {
            return [self.reduced_power_of_two(&m), m];
        }
        let a = self.residue(&m);
        // The inverse is chosen first.
        let inverse = (bits <= QUADRATIC_BITS && self.rng.one_in(3)).then(|| a.inverse(&m));
        [inverse.flatten().unwrap_or(a), m]
    }
}
