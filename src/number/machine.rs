//! Numbers to and from bytes and floats.

use super::Number;

const MANTISSA_BITS: usize = Float::Double.mantissa_bits();

/// A binary format of IEEE 754.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Float {
    Double,
    Single,
}

impl Float {
    const fn width(self) -> usize {
        [64, 32][self as usize]
    }

    /// Without the leading 1, which is not stored.
    pub const fn mantissa_bits(self) -> usize {
        [52, 23][self as usize]
    }

    pub const fn greatest_exponent(self) -> usize {
        [1023, 127][self as usize]
    }
}

impl Number {
    /// The fewest bytes, high byte first and at least one, as hexadecimal text.
    pub fn to_bytes(&self, signed: bool) -> String {
        let magnitude_bits = if self.negative { (self + 1).bits() } else { self.bits() };
        let length = (magnitude_bits + usize::from(signed)).div_ceil(8).max(1);
        let digits = self.modulo_power_of_two(8 * length).to_hex();
        "0".repeat(2 * length - digits.len()) + &digits
    }

    /// Reads one or more bytes, each as two lower-case hexadecimal digits.
    pub fn from_bytes(text: &str, signed: bool) -> Option<Number> {
        let is_whole = text.len().is_multiple_of(2) && !text.starts_with('-');
        let (number, bits) = (Number::from_hex(text).filter(|_| is_whole)?, 4 * text.len());
        Some(if signed && number.bit(bits - 1) {
            number - Number::power_of_two(bits)
        } else {
            number
        })
    }

    /// Whether it lies between two finite floats, or is one.
    pub fn is_within(&self, float: Float) -> bool {
        let (mantissa, top) = (float.mantissa_bits(), float.greatest_exponent());
        self.bits() <= top || self.abs() <= Number::ones(mantissa + 1) << (top - mantissa)
    }

    /// The bits of the nearest float, and of the neighbour on its other side. The two are equal
    /// if it is exact. Past the greatest float, they are that and infinity.
    pub fn nearest_floats(&self, float: Float) -> [u64; 2] {
        let (mantissa, bias) = (float.mantissa_bits(), float.greatest_exponent());
        let Some(exponent) = self.bits().checked_sub(1) else { return [0, 0] };
        let sign = u64::from(self.negative) << (float.width() - 1);
        if exponent > bias {
            let infinity = sign | (2 * bias as u64 + 1) << mantissa;
            return [infinity, infinity - 1];
        }
        let top = (self.abs() << mantissa >> exponent).limbs[0];
        let inner = sign | ((exponent + bias) as u64) << mantissa | top & !(1 << mantissa);
        let dropped = exponent.saturating_sub(mantissa);
        if self.trailing_zeros() >= dropped {
            return [inner, inner];
        }
        let is_tie = self.trailing_zeros() == dropped - 1;
        let rounds_out = self.bit(dropped - 1) && !(is_tie && top.is_multiple_of(2));
        if rounds_out { [inner + 1, inner] } else { [inner, inner + 1] }
    }

    /// The double with these bits, rounded toward zero. `None` unless it is finite.
    pub fn from_double(bits: u64) -> Option<Number> {
        let mantissa = Number::small(bits.into()).low_bits(MANTISSA_BITS) + (1 << MANTISSA_BITS);
        let magnitude = match (bits >> MANTISSA_BITS) as usize % 2048 {
            2047 => return None,
            biased @ 1023.. => mantissa << (biased - 1023) >> MANTISSA_BITS,
            _ => Number::ZERO,
        };
        Some(magnitude.with_sign(bits >> 63 == 1))
    }
}
