//! Numbers to and from bytes and doubles.

use super::Number;

const MANTISSA_BITS: usize = 52;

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

    /// Whether it lies between two finite doubles, or is one.
    pub fn is_within_doubles(&self) -> bool {
        self.bits() < 1024
            || self.abs() <= Number::ones(MANTISSA_BITS + 1) << (1023 - MANTISSA_BITS)
    }

    /// The bits of the nearest double, and of the neighbour on its other side. The two are equal
    /// if it is exact. It must [be within them](Self::is_within_doubles).
    pub fn nearest_doubles(&self) -> [u64; 2] {
        let Some(exponent) = self.bits().checked_sub(1) else { return [0, 0] };
        let top = (self.abs() << MANTISSA_BITS >> exponent).limbs[0];
        let fields = (exponent as u64 + 1023) << MANTISSA_BITS | top & !(1 << MANTISSA_BITS);
        let inner = u64::from(self.negative) << 63 | fields;
        let dropped = exponent.saturating_sub(MANTISSA_BITS);
        if self.trailing_zeros() >= dropped {
            return [inner, inner];
        }
        let is_tie = self.trailing_zeros() == dropped - 1;
        let rounds_out = self.bit(dropped - 1) && !(is_tie && top.is_multiple_of(2));
        if rounds_out { [inner + 1, inner] } else { [inner, inner + 1] }
    }

    /// The double with these bits, rounded toward zero. `None` unless it is finite.
    pub fn from_double(bits: u64) -> Option<Number> {
        let mantissa = Number::new(false, vec![bits % (1 << MANTISSA_BITS) + (1 << MANTISSA_BITS)]);
        let magnitude = match (bits >> MANTISSA_BITS) as usize % 2048 {
            2047 => return None,
            biased @ 1023.. => mantissa << (biased - 1023) >> MANTISSA_BITS,
            _ => Number::ZERO,
        };
        Some(magnitude.with_sign(bits >> 63 == 1))
    }
}
