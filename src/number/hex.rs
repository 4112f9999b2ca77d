//! Numbers as hexadecimal text, in linear time.

use super::Number;

pub(super) fn split_sign(text: &str) -> (bool, &[u8]) {
    let digits = text.strip_prefix('-');
    (digits.is_some(), digits.unwrap_or(text).as_bytes())
}

impl Number {
    /// Reads lower-case hexadecimal with an optional `-`.
    pub fn from_hex(text: &str) -> Option<Number> {
        // A table, since branching on random digits would take most of a run's time.
        const VALUES: [u8; 256] = {
            let (mut values, mut value) = ([u8::MAX; 256], 0);
            while value < 16 {
                values[b"0123456789abcdef"[value as usize] as usize] = value;
                value += 1;
            }
            values
        };
        let (negative, digits) = split_sign(text);
        let mut seen = 0;
        let mut limbs = super::limbs::zeros(digits.len().div_ceil(16));
        for (limb, chunk) in limbs.iter_mut().zip(digits.rchunks(16)) {
            *limb = chunk.iter().fold(0, |high, &digit| {
                let value = VALUES[usize::from(digit)];
                seen |= value;
                (high << 4) | u64::from(value)
            });
        }
        (!digits.is_empty() && seen < 16).then(|| Number::of(negative, limbs))
    }

    pub fn to_hex(&self) -> String {
        let mut text = Vec::with_capacity(16 * self.limbs.len() + 1);
        if self.negative {
            text.push(b'-');
        }
        let mut skipped = (64 * self.limbs.len() - self.bits()) / 4;
        for limb in self.limbs.iter().rev() {
            let digit = |i| b"0123456789abcdef"[usize::from((limb >> (60 - 4 * i)) as u8 & 15)];
            text.extend_from_slice(&std::array::from_fn::<u8, 16, _>(digit)[skipped..]);
            skipped = 0;
        }
        if self.is_zero() {
            text.push(b'0');
        }
        String::from_utf8(text).expect("the digits are ASCII")
    }
}
