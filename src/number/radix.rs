//! Numbers as digits in a base from 2 to 36, by splitting them in halves down to limbs.

use super::Number;
use super::hex::split_sign;

const DIGITS: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

fn value(digit: u8) -> u32 {
    match digit {
        b'0'..=b'9' => u32::from(digit - b'0'),
        b'a'..=b'z' => u32::from(digit - b'a') + 10,
        _ => u32::MAX,
    }
}

fn are_digits(digits: &[u8], radix: u32) -> bool {
    !digits.is_empty() && digits.iter().all(|&digit| value(digit) < radix)
}

/// Whether `text` is the one way to write an integer: no `+`, `-0`, capital or leading zero.
pub(crate) fn is_plain(text: &str, radix: u32) -> bool {
    let (_, digits) = split_sign(text);
    text == "0" || (are_digits(digits, radix) && digits[0] != b'0')
}

#[derive(Clone, Copy)]
struct Base {
    radix: u64,
    /// The most digits that always fit in one limb.
    per_limb: usize,
}

impl Base {
    fn new(radix: u32) -> Base {
        Base { radix: radix.into(), per_limb: u64::MAX.ilog(radix.into()) as usize }
    }

    fn limb_power(self) -> u64 {
        self.radix.pow(self.per_limb as u32)
    }

    fn limb(self, digits: &[u8]) -> u64 {
        digits.iter().fold(0, |high, &digit| self.radix * high + u64::from(value(digit)))
    }

    /// The limb's power, its square and so on: enough to split a number of so many digits.
    fn splitting_powers(self, digits: usize) -> Vec<Number> {
        let mut powers: Vec<Number> = Vec::new();
        while self.per_limb << powers.len() < digits {
            let first = || Number::small(self.limb_power().into());
            powers.push(powers.last().map_or_else(first, |last| last * last));
        }
        powers
    }

    fn parse(self, digits: &[u8], powers: &[Number]) -> Number {
        let Some((power, smaller)) = powers.split_last().filter(|_| !digits.is_empty()) else {
            return Number::small(self.limb(digits).into());
        };
        let (high, low) =
            digits.split_at(digits.len().saturating_sub(self.per_limb << smaller.len()));
        self.parse(high, smaller) * power + self.parse(low, smaller)
    }

    /// Fills `digits`, which has a limb's worth for each halving.
    fn write(self, number: &Number, powers: &[Number], digits: &mut [u8]) {
        if let Some((power, smaller)) = powers.split_last().filter(|_| !number.is_zero()) {
            let ((high, low), (left, right)) =
                (number.div_rem(power), digits.split_at_mut(digits.len() / 2));
            self.write(&high, smaller, left);
            self.write(&low, smaller, right);
        } else {
            let mut limb = number.limbs.first().copied().unwrap_or(0);
            for digit in digits.iter_mut().rev().take(self.per_limb) {
                (*digit, limb) = (DIGITS[(limb % self.radix) as usize], limb / self.radix);
            }
        }
    }
}

impl Number {
    /// Reads lower-case digits with an optional `-`.
    pub fn from_radix(text: &str, radix: u32) -> Option<Number> {
        let ((negative, digits), base) = (split_sign(text), Base::new(radix));
        are_digits(digits, radix)
            .then(|| base.parse(digits, &base.splitting_powers(digits.len())).with_sign(negative))
    }

    pub fn to_radix(&self, radix: u32) -> String {
        let base = Base::new(radix);
        let limbs = self.bits().div_ceil(base.limb_power().ilog2() as usize);
        let powers = base.splitting_powers(limbs * base.per_limb);
        let mut digits = vec![b'0'; base.per_limb << powers.len()];
        base.write(&self.abs(), &powers, &mut digits);
        let start = digits.iter().position(|&digit| digit != b'0').unwrap_or(digits.len() - 1);
        let sign = if self.negative { "-" } else { "" };
        sign.to_owned() + str::from_utf8(&digits[start..]).expect("the digits are ASCII")
    }

    pub fn from_decimal(text: &str) -> Option<Number> {
        Number::from_radix(text, 10)
    }

    pub fn to_decimal(&self) -> String {
        self.to_i128().map_or_else(|| self.to_radix(10), |small| small.to_string())
    }

    /// What [`residue`](Self::residue) gives for the number in [plain](is_plain) `text`, in linear time.
    pub fn residue_of_text(text: &str, radix: u32, modulus: u64) -> u64 {
        let ((negative, digits), base) = (split_sign(text), Base::new(radix));
        let power = u128::from(base.limb_power());
        let residue = digits.rchunks(base.per_limb).rev().fold(0, |high, chunk| {
            (high * power + u128::from(base.limb(chunk))) % u128::from(modulus)
        });
        Number::small(residue.cast_signed()).with_sign(negative).residue(modulus)
    }
}
