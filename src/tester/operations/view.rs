//! Other coordinates for a case, such as quotient, divisor and remainder. Many faults depend on a
//! relation between the operands, which survives an edit only in the right coordinates.

use super::*;

/// 10¹⁹, so that a limb holds a chunk of decimal digits.
const DECIMAL_LIMB: u64 = 10_000_000_000_000_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum View {
    Operands,
    /// (a − b, b).
    Difference,
    /// (q, b, r) with a = q·b + r.
    Division,
    /// (a/g, b/g, g).
    CommonFactor,
    /// (s, r) with a = sⁿ + r, for the nearest power.
    Power(usize),
    DecimalChunks,
    /// (a, q, r) for the operands a and n·q + r, where the second packs two things.
    Packed(i128),
}

impl View {
    pub fn split(self, case: &Case) -> Option<Vec<Number>> {
        Some(match (self, &case.operands[..]) {
            (View::Operands, operands) => operands.into(),
            (View::Difference, [a, b]) => vec![a - b, b.clone()],
            (View::Division, [a, b]) if !b.is_zero() => {
                // The nearest multiple, so that a remainder of b − 1 survives an edit of b.
                let q = (a * 2 + b).div_floor(&(b * 2)).0;
                vec![q.clone(), b.clone(), a - q * b]
            }
            (View::CommonFactor, [a, b]) if !b.is_zero() => {
                let g = a.gcd(b);
                vec![a.div_rem(&g).0, b.div_rem(&g).0, g]
            }
            (View::Power(degree), [a, ..]) if degree < a.bits() => {
                let a = &a.abs();
                let below = a.root(degree);
                let splits = [&below + 1, below].map(|root| (a - root.pow(degree), root));
                let (rest, root) = splits.into_iter().min_by_key(|(rest, _)| rest.bits())?;
                vec![root, rest]
            }
            (View::DecimalChunks, [a]) => {
                let decimal = a.to_decimal();
                let chunks = decimal.trim_start_matches('-').as_bytes().rchunks(19);
                let limbs = chunks.map(|chunk| str::from_utf8(chunk).ok()?.parse().ok());
                vec![Number::new(a.is_negative(), limbs.collect::<Option<_>>()?)]
            }
            (View::Packed(n), [a, packed]) => {
                let (q, r) = packed.div_rem(&Number::small(n));
                vec![a.clone(), q, r]
            }
            _ => return None,
        })
    }

    pub fn join(self, parts: &[Number], original: &Case) -> Option<Case> {
        let operands = match (self, parts) {
            (View::Difference, [difference, b]) => vec![difference + b, b.clone()],
            (View::Division, [q, b, r]) => vec![q * b + r, b.clone()],
            (View::CommonFactor, [a, b, g]) => vec![a * g, b * g],
            (View::Power(degree), [root, rest])
                if root.bits() <= original.a().bits() / degree + 2 =>
            {
                let radicand = root.pow(degree) + rest;
                let radicand = if original.a().is_negative() { -radicand } else { radicand };
                [&[radicand], &original.operands[1..]].concat()
            }
            (View::DecimalChunks, [chunks]) => {
                let chunk = |&limb: &u64| format!("{:019}", limb.min(DECIMAL_LIMB - 1));
                let digits = String::from_iter(chunks.limbs().iter().rev().map(chunk));
                vec![
                    Number::from_decimal(&digits)
                        .unwrap_or_default()
                        .with_sign(chunks.is_negative()),
                ]
            }
            (View::Packed(n), [a, q, r]) => vec![a.clone(), q * n + r],
            (View::Operands, _) => parts.into(),
            _ => return None,
        };
        Some(original.with_operands(operands))
    }
}
