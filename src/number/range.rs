//! The integers that a library's type can hold.

use super::{Modulus, Number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Range {
    /// A fixed width, at least 1. With `signed`, the range is that of two's complement.
    pub bits: Option<usize>,
    pub signed: bool,
    /// A cap on magnitudes, for a library that does not wrap.
    pub max_bits: Option<usize>,
    /// For a type of residues, which is unsigned and has no other bound.
    pub modulus: Option<&'static Modulus>,
}

impl Range {
    pub const ALL: Range = Range { bits: None, signed: true, max_bits: None, modulus: None };

    pub fn modulo(hex: &str) -> Result<Range, String> {
        Ok(Range { signed: false, modulus: Some(Modulus::read(hex)?), ..Range::ALL })
    }

    /// What `bits` and `max_bits` may be.
    pub const LENGTHS: std::ops::RangeInclusive<usize> = 1..=1 << 22;

    /// No magnitude in it has more bits.
    pub fn most_bits(self) -> Option<usize> {
        let of_residues = self.modulus.map(|m| m.value.bits());
        of_residues.or_else(|| self.bits.into_iter().chain(self.max_bits).min())
    }

    #[inline]
    pub fn contains(&self, n: &Number) -> bool {
        let fits = |width: usize| match n.bits() {
            _ if !self.signed => n.bits() <= width,
            bits => {
                bits < width
                    || (bits == width && n.is_negative() && n.trailing_zeros() + 1 == width)
            }
        };
        (self.signed || !n.is_negative())
            && self.bits.is_none_or(fits)
            && self.max_bits.is_none_or(|most| n.bits() <= most)
            && self.modulus.is_none_or(|m| *n < m.value)
    }

    /// The least and the greatest value, if it is bounded.
    pub fn ends(self) -> Option<[Number; 2]> {
        if let Some(m) = self.modulus {
            return Some([Number::ZERO, &m.value - 1]);
        }
        let most = self.most_bits()?;
        let is_complement = self.signed && self.bits == Some(most);
        let greatest = Number::ones(most - usize::from(is_complement));
        let least =
            if self.signed { -greatest.clone() - i128::from(is_complement) } else { Number::ZERO };
        Some([least, greatest])
    }

    /// The value that is congruent to `n` modulo the modulus or 2 to the width, or else `n` itself.
    pub fn wrap(self, n: &Number) -> Number {
        if let Some(m) = self.modulus {
            return n.modulo(&m.value);
        }
        let Some(width) = self.bits.filter(|_| !self.contains(n)) else { return n.clone() };
        let residue = n.modulo_power_of_two(width);
        let is_negative = self.signed && residue.bit(width - 1);
        if is_negative { residue - Number::power_of_two(width) } else { residue }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_machine_integers() {
        let byte = |signed| Range { bits: Some(8), signed, ..Range::ALL };
        for n in -600..600_i128 {
            let number = Number::small(n);
            assert_eq!(byte(true).contains(&number), i8::try_from(n).is_ok(), "{n}");
            assert_eq!(byte(false).contains(&number), u8::try_from(n).is_ok(), "{n}");
            assert_eq!(byte(true).wrap(&number), Number::small((n as i8).into()));
            assert_eq!(byte(false).wrap(&number), Number::small((n as u8).into()));
        }
        let capped = Range { max_bits: Some(8), ..Range::ALL };
        for (range, ends) in
            [(byte(true), [-128, 127]), (byte(false), [0, 255]), (capped, [-255, 255])]
        {
            assert_eq!(range.ends(), Some(ends.map(Number::small)));
        }
    }
}
