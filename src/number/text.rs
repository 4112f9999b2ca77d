//! Numbers as hexadecimal and decimal text.

use super::Number;

/// The most decimal digits that always fit in one limb.
const DECIMALS_PER_LIMB: usize = 19;

fn split_sign(text: &str) -> (bool, &[u8]) {
    let digits = text.strip_prefix('-');
    (digits.is_some(), digits.unwrap_or(text).as_bytes())
}

/// Whether `text` is the one way to write a decimal integer: no `+`, `-0` or leading zero.
pub(crate) fn is_plain_decimal(text: &str) -> bool {
    let (_, digits) = split_sign(text);
    text == "0" || (matches!(digits, [b'1'..=b'9', ..]) && digits.iter().all(u8::is_ascii_digit))
}

fn decimal_limb(digits: &[u8]) -> u64 {
    let step = |high: u64, digit: &u8| 10 * high + u64::from(digit - b'0');
    digits.iter().fold(0, step)
}

/// 10^19, 10^38, 10^76, …: enough to split a number of so many digits in halves down to limbs.
fn splitting_powers(digits: usize) -> Vec<Number> {
    let mut powers: Vec<Number> = Vec::new();
    while DECIMALS_PER_LIMB << powers.len() < digits {
        let first = || Number::small(10_000_000_000_000_000_000);
        powers.push(powers.last().map_or_else(first, |last| last * last));
    }
    powers
}

fn parse_decimal(digits: &[u8], powers: &[Number]) -> Number {
    let Some((power, smaller)) = powers.split_last().filter(|_| !digits.is_empty()) else {
        return Number::new(false, vec![decimal_limb(digits)]);
    };
    let low_digits = DECIMALS_PER_LIMB << smaller.len();
    let (high, low) = digits.split_at(digits.len().saturating_sub(low_digits));
    parse_decimal(high, smaller) * power + parse_decimal(low, smaller)
}

/// Appends exactly 19·2^(number of powers) digits.
fn write_decimal(number: &Number, powers: &[Number], text: &mut String) {
    if let Some((power, smaller)) = powers.split_last() {
        let (high, low) = number.div_rem(power);
        write_decimal(&high, smaller, text);
        write_decimal(&low, smaller, text);
    } else {
        let limb = number.limbs.first().unwrap_or(&0);
        text.push_str(&format!("{limb:0DECIMALS_PER_LIMB$}"));
    }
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
        let limbs = digits.rchunks(16).map(|chunk| {
            chunk.iter().fold(0, |high, &digit| {
                let value = VALUES[usize::from(digit)];
                seen |= value;
                (high << 4) | u64::from(value)
            })
        });
        let number = Number::new(negative, limbs.collect());
        (!digits.is_empty() && seen < 16).then_some(number)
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

    /// Reads decimal digits with an optional `-`.
    pub fn from_decimal(text: &str) -> Option<Number> {
        let (negative, digits) = split_sign(text);
        let valid = !digits.is_empty() && digits.iter().all(u8::is_ascii_digit);
        valid.then(|| parse_decimal(digits, &splitting_powers(digits.len())).with_sign(negative))
    }

    pub fn to_decimal(&self) -> String {
        if let Some(small) = self.to_i128() {
            return small.to_string();
        }
        // log₁₀ 2 < 4/13.
        let powers = splitting_powers(self.bits() * 4 / 13 + 1);
        let mut text = String::new();
        write_decimal(&self.abs(), &powers, &mut text);
        let sign = if self.negative { "-" } else { "" };
        format!("{sign}{}", text.trim_start_matches('0'))
    }

    /// What [`residue`](Self::residue) gives for the number in plain decimal `text`, in linear time.
    pub fn decimal_residue(text: &str, modulus: u64) -> u64 {
        let (negative, digits) = split_sign(text);
        let chunks = digits.rchunks(DECIMALS_PER_LIMB).rev();
        let residue = chunks.fold(0, |high, chunk| {
            (high * 10_u128.pow(19) + u128::from(decimal_limb(chunk))) % u128::from(modulus)
        });
        Number::new(negative, vec![super::limbs::halves(residue).1]).residue(modulus)
    }
}
