//! Numbers as short expressions, such as `2^2112 - 1`.

use std::fmt;

use super::{Number, limbs};

/// An expression of more terms is no easier to read than the digits.
const MOST_TERMS: usize = 6;

/// Powers of two this close together become one term with a coefficient.
const NEIGHBOURHOOD: usize = 12;

/// A longer number with no short expression is displayed by its two ends.
const MOST_DIGITS: usize = 64;

/// coefficient · base^exponent.
type Term = (i128, usize);

fn sum_of(base: u8, terms: &[Term]) -> String {
    let mut text = String::new();
    for &(coefficient, exponent) in terms.iter().filter(|term| term.0 != 0) {
        text += match (text.is_empty(), coefficient < 0) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &match (coefficient.unsigned_abs(), exponent) {
            (size, 0) => size.to_string(),
            (1, _) => format!("{base}^{exponent}"),
            (size, _) => format!("{size}*{base}^{exponent}"),
        };
    }
    text
}

impl Number {
    /// Bit i + 1 of this is set where the non-adjacent form has a term ±2^i.
    fn signed_digit_mask(&self) -> Number {
        let magnitude = self.abs();
        (&magnitude * 3).bitwise(&magnitude, |a, b| a ^ b)
    }

    /// The fewest signed powers of two that add up to the number.
    pub fn signed_weight(&self) -> usize {
        let mask = self.signed_digit_mask();
        mask.limbs.iter().map(|limb| limb.count_ones() as usize).sum()
    }

    fn in_powers_of_two(&self) -> Option<String> {
        let mask = self.signed_digit_mask();
        let mut terms: Vec<Term> = Vec::new();
        for position in (1..mask.bits()).rev().filter(|&i| mask.bit(i)) {
            let sign = if self.bit(position) == self.negative { 1 } else { -1 };
            let exponent = position - 1;
            match terms.last_mut() {
                Some((coefficient, above))
                    if *above - exponent <= NEIGHBOURHOOD && coefficient.abs() < 1 << 64 =>
                {
                    *coefficient = (*coefficient << (*above - exponent)) + sign;
                    *above = exponent;
                }
                _ => terms.push((sign, exponent)),
            }
            if terms.len() > MOST_TERMS {
                return None;
            }
        }
        if let Some(last) = terms.last_mut().filter(|term| term.1 <= NEIGHBOURHOOD) {
            *last = (last.0 << last.1, 0);
        }
        Some(sum_of(2, &terms))
    }

    fn near_power_of_ten(&self) -> Option<String> {
        let sign = if self.negative { -1 } else { 1 };
        let estimate = (self.bits() as f64 * std::f64::consts::LOG10_2) as usize;
        // Comparing the lowest limb first spares nearly every number the full power.
        let low_power = 10_u128.wrapping_pow(u32::try_from(estimate).ok()?);
        let low_offset = self.limbs.first()?.wrapping_sub(limbs::halves(low_power).1);
        let offset = i128::from(i16::try_from(low_offset.cast_signed()).ok()?);
        let exact = Number::small(10).pow(estimate) + offset == self.abs();
        exact.then(|| sum_of(10, &[(sign, estimate), (sign * offset, 0)]))
    }

    /// The shortest of several exact ways to write the number, with `^` for powers.
    pub fn expression(&self) -> String {
        let sign = if self.negative { "-" } else { "" };
        let digits = match self.to_i128() {
            Some(small) if self.bits() <= 20 => return small.to_string(),
            _ => format!("{sign}0x{}", self.abs().to_hex()),
        };
        let formulas = [self.in_powers_of_two(), self.near_power_of_ten()];
        let shortest = formulas.into_iter().flatten().min_by_key(String::len);
        shortest
            .filter(|formula| formula.len() <= digits.len().min(32).max(digits.len() / 2))
            .unwrap_or(digits)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.expression();
        if text.contains('x') && text.len() > MOST_DIGITS + 3 {
            let (start, end) = (&text[..18], &text[text.len() - 16..]);
            write!(f, "{start}...{end} ({} bits)", self.bits())
        } else {
            f.write_str(&text)
        }
    }
}
