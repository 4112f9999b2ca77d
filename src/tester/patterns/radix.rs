//! Patterns in another base than two. A library that counts in 10⁷, 10⁹ or 10¹⁴ has its carries and
//! its quotient estimates there, and every binary pattern looks random to it.

use std::iter::repeat_n;

use super::Maker;
use crate::number::Number;

/// Digits in a limb, with their weights: what fits in a word, in half of one, or in a double.
pub(super) const LIMB_DIGITS: [(u32, usize); 9] =
    [(7, 5), (14, 5), (9, 4), (19, 2), (4, 2), (18, 1), (15, 1), (8, 1), (1, 1)];

impl Maker<'_> {
    pub fn near_power_of_small_base(&mut self, bits: usize) -> Number {
        let base = Number::count(self.rng.pick(&[3, 3, 5, 6, 7, 10, 10, 10, 11, 12]));
        let exponent = bits * 64 / (base.pow(16).bits() * 4);
        (base.pow(exponent) + self.rng.nudge()).abs()
    }

    /// A number whose digits in that base are in runs of zeros and of the top digit.
    pub fn radix_runs(&mut self, radix: u32, bits: usize) -> Number {
        let length = ((bits as f64 / f64::from(radix).log2()) as usize).max(1);
        let chunk = self.rng.pick(&[1, u64::MAX.ilog(radix.into()), u32::MAX.ilog(radix)]) as usize;
        let longest = self.rng.scaled(1, length / chunk + 1);
        let mut reversed = Vec::with_capacity(length);
        while reversed.len() < length {
            let any = self.rng.below(radix as usize) as u32;
            let digit = self.rng.pick(&[0, 0, radix - 1, radix - 1, any]);
            reversed.extend(repeat_n(digit, chunk * self.rng.between(1, longest)));
        }
        Number::from_radix(&spelled(&reversed[..length]), radix).expect("these are digits")
    }

    pub fn decimal_number(&mut self, bits: usize) -> Number {
        Number::from_decimal(&self.decimal_runs(bits)).expect("these are digits")
    }

    /// Decimal digits in runs of zeros, nines and others, often in step with the chunks in which
    /// libraries convert.
    pub fn decimal_runs(&mut self, bits: usize) -> String {
        let chunk = self.rng.pick(&[1, 1, 4, 7, 9, 9, 15, 18, 19, 19, 19]);
        let mut length = (bits * 3 / 10).max(1);
        if self.rng.one_in(2) && length >= chunk {
            let chunks = self.rng.pick(&[length / chunk, 1 << (length / chunk).ilog2()]);
            length = self.rng.near(chunks * chunk).max(1);
        }
        let longest = self.rng.scaled(1, 2 * length / chunk + 1);
        let mut reversed = Vec::with_capacity(length);
        while reversed.len() < length {
            let (run, kind) = (chunk * self.rng.between(1, longest), self.rng.below(6));
            for i in 0..run.min(length - reversed.len()) {
                reversed.push(match kind {
                    0..=1 => 0,
                    2..=3 => 9,
                    4 => u32::from(i == 0),
                    _ => self.rng.below(10) as u32,
                });
            }
        }
        spelled(&reversed)
    }

    /// The digits in a limb, if a number of this length is to be decimal. Long cases are few, and
    /// decimal libraries too slow for them.
    pub(super) fn decimal_for(&self, bits: usize) -> Option<u32> {
        self.decimal.filter(|_| bits <= 64 * 160)
    }

    fn special_decimal_limb(&mut self, digits: u32) -> u64 {
        let (base, root) = (10_u64.pow(digits), 10_u64.pow(digits / 2));
        let any = self.rng.word();
        let slight = self.rng.pick(&[0, 0, 0, 1, 1, 2, any % 10, any % root]);
        let power = 10_u64.pow(self.rng.below(digits as usize) as u32);
        let limb = match self.rng.below(16) {
            0..=1 => 0,
            2 => slight,
            3..=6 => (base - 1).saturating_sub(slight),
            // A divisor is scaled until its top limb is just past this.
            7..=10 => base / 2 + slight,
            11 => (base / 2).saturating_sub(slight + 1),
            12 => self.rng.pick(&[power, power - 1, base - power]),
            13 => self.rng.pick(&[root, root - 1, base / 3, base / 4]),
            _ => any,
        };
        limb % base
    }

    /// A number of about `bits` bits, in limbs of so many digits.
    pub(super) fn decimal_limbs(&mut self, digits: u32, bits: usize) -> Number {
        let top = self.special_decimal_limb(digits).max(1);
        self.decimal_limbs_below(top, digits, limbs_in(bits, digits))
    }

    fn decimal_limbs_below(&mut self, top: u64, digits: u32, limbs: usize) -> Number {
        let stay = self.rng.pick(&[1, 2, 2, 4, limbs]);
        // Only the top limbs are not zero, as in a power of the base.
        let filled = if self.rng.one_in(5) { self.rng.between(1, 3) } else { limbs };
        let (mut limb, mut number) = (top, Number::ZERO);
        for i in 0..limbs {
            number = number * 10_i128.pow(digits) + if i < filled { i128::from(limb) } else { 0 };
            if self.rng.one_in(stay) {
                limb = self.special_decimal_limb(digits);
            }
        }
        number
    }

    /// A quotient limb is estimated from the divisor's top, and the estimate is at its worst
    /// where that top is the least that needs no scaling and the quotient limb is the greatest.
    pub(super) fn worst_decimal_division(&mut self, digits: u32, bits: usize) -> [Number; 2] {
        let (base, limbs) = (10_u64.pow(digits), limbs_in(bits, digits).max(3));
        let slight = [0; 2].map(|_| self.rng.below(4) as u64);
        let length = self.rng.between(2, limbs - 1);
        let b = self.decimal_limbs_below(base / 2 + slight[0], digits, length);
        let q = self.decimal_limbs_below(base - 1 - slight[1], digits, limbs - length);
        [q * &b + self.below(&b), b]
    }
}

fn limbs_in(bits: usize, digits: u32) -> usize {
    ((bits * 3 / 10 + digits as usize / 2) / digits as usize).max(1)
}

/// The text of digits that are given lowest first. A leading 0 becomes 1, to keep the length.
fn spelled(reversed: &[u32]) -> String {
    let digits = reversed.iter().rev().enumerate().map(|(i, &digit)| digit.max((i == 0).into()));
    digits.filter_map(|digit| char::from_digit(digit, 36)).collect()
}
