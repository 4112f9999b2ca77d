//! Modular powers by squaring and multiplying, from the top bit down (the note's Lemma 2.2).

use super::number::Num;
use super::{Failure, Label, Observed};

/// The binary digits of n ≥ 0, most significant first.
pub(super) fn binary_digits<B: Observed>(n: &Num<'_, B>) -> Vec<bool> {
    let mut digits = Vec::new();
    let mut rest = n.clone();
    while rest > n.z.zero() {
        let (half, digit) = rest.div_mod(&n.z.two());
        digits.push(digit.is_one());
        rest = half;
    }
    digits.reverse();
    digits
}

/// base^exponent mod modulus, for exponent ≥ 0 and modulus ≥ 2.
pub(super) fn power<'z, B: Observed>(
    base: &Num<'z, B>,
    exponent: &Num<'z, B>,
    modulus: &Num<'z, B>,
) -> Result<Num<'z, B>, Failure> {
    let z = base.z;
    let base = base % modulus;
    let mut power = z.one();
    for digit in binary_digits(exponent) {
        let factor = if digit { base.clone() } else { z.one() };
        let (quotient, residue) = (&power * &power * &factor).div_mod(modulus);
        z.label(Label::Rung, [&power, &factor, &quotient, &residue]);
        power = residue;
    }

    let own = base.pow_mod(exponent, modulus);
    if own != power {
        let [base, exponent, modulus, power, own] =
            [&base, exponent, modulus, &power, &own].map(Num::decimal);
        return z.impossible(format!(
            "{base}^{exponent} mod {modulus} is {power} by the ladder but {own} by pow_mod"
        ));
    }
    z.label(Label::Power, [&base, exponent, modulus, &power]);
    Ok(power)
}
