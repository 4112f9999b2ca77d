//! Numbers whose pattern shows in another base than two.

use super::Maker;
use crate::number::Number;

impl Maker<'_> {
    pub fn near_power_of_small_base(&mut self, bits: usize) -> Number {
        let base = Number::count(self.rng.pick(&[3, 3, 5, 6, 7, 10, 10, 10, 11, 12]));
        let exponent = bits * 64 / base.pow(64).bits();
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
            let digit = char::from_digit(self.rng.pick(&[0, 0, radix - 1, radix - 1, any]), radix);
            reversed
                .extend(std::iter::repeat_n(digit, chunk * self.rng.between(1, longest)).flatten());
        }
        reversed.truncate(length);
        if reversed[length - 1] == '0' {
            reversed[length - 1] = '1';
        }
        Number::from_radix(&String::from_iter(reversed.iter().rev()), radix)
            .expect("these are digits")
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
                    0..=1 => '0',
                    2..=3 => '9',
                    4 if i == 0 => '1',
                    4 => '0',
                    _ => self.rng.pick(&['0', '1', '2', '3', '4', '5', '6', '7', '8', '9']),
                });
            }
        }
        if reversed[length - 1] == '0' {
            reversed[length - 1] = '1';
        }
        reversed.iter().rev().collect()
    }
}
