//! Residues that are hard for one modulus.
//!
//! A carry is lost where some limbs on the way are all ones or all zeros. So the special number may
//! be an operand, a result or a partial result, and each as it is or in Montgomery form, x·R mod m.

use super::Maker;
use super::pair::QUADRATIC_BITS;
use crate::number::Number;

/// Up to this length, a generator may spend a modular square root on one case.
const ROOT_BITS: usize = 1024;

impl Maker<'_> {
    /// The bits of R, or 0 if this case is aimed at residues as they are.
    fn radix_bits(&mut self, m: &Number) -> usize {
        let spare = self
            .spare_limbs
            .get_or_insert_with(|| self.rng.weighted(&[(None, 7), (Some(0), 8), (Some(1), 1)]));
        let spare = spare.filter(|_| m.bit(0) && m.bits() <= QUADRATIC_BITS);
        spare.map_or(0, |spare| (m.bits().div_ceil(self.width) + spare) * self.width)
    }

    /// The residue that a library stores as this number.
    fn stored_as(&mut self, stored: &Number, m: &Number) -> Number {
        stored.halved(self.radix_bits(m), m)
    }

    /// It may lie outside [0, m), as a result does before its last correction.
    fn special(&mut self, m: &Number) -> Number {
        let (bits, whole) = (m.bits(), m.bits().next_multiple_of(self.width));
        match self.rng.below(16) {
            0..=2 => self.below(m),
            3..=7 => {
                let number = self.number(bits);
                if number < *m { number } else { number.low_bits(bits - 1) }
            }
            8..=9 => self.special_limbs(bits),
            // Some limbs equal those of m, so a borrow runs through them.
            10 => m - self.number(bits),
            11 => m - self.special_limbs(bits),
            12 => self.number(whole),
            13 if bits <= QUADRATIC_BITS => self.reduced_power_of_two(m),
            14 => Number::count(self.rng.between(2, 10)),
            _ => self.uniform(bits),
        }
    }

    /// Montgomery's constants R and R², and their like. Binary methods halve them for long.
    pub(super) fn reduced_power_of_two(&mut self, m: &Number) -> Number {
        let (radix, beyond) =
            (m.bits().next_multiple_of(self.width), self.rng.below(self.width + 1));
        let exponent = self.rng.pick(&[radix, radix, m.bits() + beyond, 2 * radix]);
        Number::power_of_two(exponent).with_sign(self.rng.one_in(2)).modulo(m)
    }

    /// A residue in [0, m). The first of a case is the earlier result that it is to use, if any.
    pub fn element(&mut self, m: &Number) -> Number {
        self.previous.take().unwrap_or_else(|| {
            let special = self.special(m);
            self.stored_as(&special, m)
        })
    }

    /// The same, but now and then not reduced.
    pub fn residue(&mut self, m: &Number) -> Number {
        let bits = m.bits();
        match self.rng.below(14) {
            _ if self.range.modulus.is_some() => self.element(m),
            0 => (m * Number::count(self.rng.between(1, 3)) + self.rng.nudge()).abs(),
            1 => {
                let longer =
                    self.rng.pick(&[bits, bits + self.width, 2 * bits, 2 * bits + self.width]);
                self.number(longer)
            }
            2 => self.number(bits.next_multiple_of(self.width)),
            _ => self.element(m),
        }
    }

    /// A second operand for the sum or the difference with `a`.
    pub(super) fn summand(&mut self, a: &Number, m: &Number) -> Number {
        let other = self.residue(m);
        match self.rng.below(8) {
            0..=1 => (other - a).modulo(m),
            2..=3 => (a - other).modulo(m),
            4 => (a.clone().with_sign(self.rng.one_in(2)) + self.rng.nudge()).modulo(m),
            _ => other,
        }
    }

    /// A second operand for the product with `a`.
    pub(super) fn factor(&mut self, a: &Number, m: &Number) -> Number {
        let (radix_bits, whole) = (self.radix_bits(m), m.bits().next_multiple_of(self.width));
        let stored = (a << radix_bits).modulo(m);
        let over = |n: Number, divisor: &Number, modulus: &Number| {
            (n * divisor.inverse(modulus).unwrap_or_else(Number::one)).modulo(modulus)
        };
        let other = match self.rng.below(16) {
            _ if m.bits() > QUADRATIC_BITS || stored.is_zero() => return self.residue(m),
            0 => return a.clone(),
            // The result is chosen first, or that of the first few limbs of a.
            1..=3 => return over(self.element(m), a, m),
            4..=5 => {
                let cut = self.rng.between(1, whole / self.width) * self.width;
                over(self.special(m) << cut.min(radix_bits), &stored.low_bits(cut), m)
            }
            // The product before its reduction: its low half, or its high half.
            6 => over(self.number(whole), &stored, &Number::power_of_two(whole)),
            7..=8 => {
                let product = self.number(stored.bits() + m.bits() - 1);
                product.div_rem(&stored).0 + self.rng.pick(&[0, 1])
            }
            // The multiple of m that the reduction adds or takes away.
            9 if radix_bits > 0 => {
                over(-(self.number(whole) * m), &stored, &Number::power_of_two(whole))
            }
            9 => (self.number(stored.bits() - 1) * m).div_rem(&stored).0 + self.rng.pick(&[0, 1]),
            _ => return self.residue(m),
        };
        self.stored_as(&other, m)
    }

    /// A residue to square. Now and then its square is chosen first, before or after the reduction.
    pub fn modular_base(&mut self, bits: usize) -> Number {
        let m = self.modulus(bits);
        let is_prime = self.range.modulus.is_some_and(|modulus| modulus.is_prime());
        match self.rng.below(32) {
            _ if self.previous.is_some() => self.element(&m),
            0..=5 => {
                let root = self.number(2 * m.bits()).root(2) + self.rng.pick(&[0, 1]);
                self.stored_as(&root, &m)
            }
            6..=7 if is_prime && m.bits() <= ROOT_BITS => {
                let square = self.element(&m);
                square.sqrt_mod(&m).unwrap_or(square).with_sign(self.rng.one_in(2)).modulo(&m)
            }
            _ => self.element(&m),
        }
    }

    /// A number of up to twice as many bytes as the modulus has.
    pub fn unreduced(&mut self, bits: usize) -> Number {
        let m = self.modulus(bits);
        let (bits, half) = (m.bits(), m.bits().next_multiple_of(8));
        let any = self.rng.between(1, 2 * half);
        let length =
            self.rng.pick(&[bits, bits + 1, half - 1, half, any, 2 * bits, 2 * half, 2 * half]);
        let number = match self.rng.below(8) {
            0..=1 => self.number(length.saturating_sub(bits)) * &m + self.element(&m),
            // Each half is often reduced by itself.
            2 => (self.special(&m).abs() << half) + self.special(&m).abs(),
            3 => self.special_limbs(length),
            _ => self.number(length),
        };
        number.low_bits(2 * half)
    }
}
