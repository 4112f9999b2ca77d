//! The kinds of stanza, and what each one claims.

use crate::number::Number;
use crate::tester::compose::{Compose, Stop};
use crate::tester::operations::Case;
use crate::tester::operations::Operation::{self, *};

type Keys = &'static [&'static str];

#[derive(Debug)]
pub(crate) struct Kind {
    pub name: &'static str,
    /// The first tells the kind. A last `LCM` may be left out.
    pub(super) keys: Keys,
    /// The costliest operation that it asks for, and which of its values are the operands.
    heaviest: (Operation, &'static [usize]),
}

const fn kind(keys: Keys, operation: Operation, operands: &'static [usize]) -> Kind {
    Kind { name: keys[0], keys, heaviest: (operation, operands) }
}

pub(super) const KINDS: &[Kind] = &[
    kind(&["Sum", "A", "B"], Add, &[1, 2]),
    kind(&["LShift1", "A"], Add, &[1, 1]),
    kind(&["LShift", "A", "N"], Shl, &[1, 2]),
    kind(&["RShift", "A", "N"], Shr, &[1, 2]),
    kind(&["Square", "A"], Sqr, &[1]),
    kind(&["Product", "A", "B"], Mul, &[1, 2]),
    kind(&["Quotient", "Remainder", "A", "B"], DivRem, &[2, 3]),
    kind(&["ModMul", "A", "B", "M"], MulMod, &[1, 2, 3]),
    kind(&["ModSquare", "A", "M"], MulMod, &[1, 1, 2]),
    kind(&["ModSqr", "A", "M"], MulMod, &[1, 1, 2]),
    kind(&["ModExp", "A", "E", "M"], PowMod, &[1, 2, 3]),
    kind(&["Exp", "A", "E"], Pow, &[1, 2]),
    kind(&["ModSqrt", "A", "P"], MulMod, &[0, 1, 2]),
    kind(&["NotModSquare", "P"], PowMod, &[0, 1, 1]),
    kind(&["ModInv", "A", "M"], InvMod, &[1, 2]),
    kind(&["GCD", "A", "B", "LCM"], Gcd, &[1, 2]),
    Kind { name: "MillerRabin", ..kind(&["W", "B", "Result"], PowMod, &[1, 0, 0]) },
];

#[derive(Debug)]
pub(crate) struct Stanza {
    pub line: usize,
    pub kind: &'static Kind,
    /// In the order of the kind's keys. `Result` is 1 for `Composite`, and 0 for `PossiblyPrime`.
    pub(super) values: Vec<Number>,
}

/// `None` if a stanza holds, or else what is false in it.
type Contradiction = Option<String>;

fn compare(key: &str, stated: &Number, computed: &Number) -> Contradiction {
    (stated != computed).then(|| format!("{key} is given as {stated}, and is {computed}"))
}

impl Stanza {
    /// The case by which its domain and its work are measured.
    pub(super) fn heaviest_case(&self) -> Case {
        let (operation, operands) = self.kind.heaviest;
        Case::new(operation, Vec::from_iter(operands.iter().map(|&i| self.values[i].clone())))
    }

    pub(super) fn check(&self, library: &impl Compose) -> Result<Contradiction, Stop> {
        let one = Number::one();
        let shift_left = |a: &Number, n: &Number| {
            library
                .own_or(Shl, &[a, n], || library.product(a, &library.power(&Number::small(2), n)?))
        };
        let computed = match (self.kind.name, &self.values[..]) {
            ("Sum", [_, a, b]) => {
                // These vectors were made to test subtraction too; the answers are judged as they come.
                let sum = library.sum(a, b)?;
                library.difference(&sum, a)?;
                library.difference(&sum, b)?;
                sum
            }
            ("LShift1", [_, a]) => shift_left(a, &one)?,
            ("LShift", [_, a, n]) => shift_left(a, n)?,
            // The file rounds toward zero and `shr` rounds down, so the magnitude is shifted.
            ("RShift", [_, a, n]) => {
                let divide = || library.quotient(&a.abs(), &shift_left(&one, n)?).map(|[q, _]| q);
                library.own_or(Shr, &[&a.abs(), n], divide)?.with_sign(a.is_negative())
            }
            ("Square", [_, a]) => library.own_or(Sqr, &[a], || library.product(a, a))?,
            ("Product", [_, a, b]) => library.product(a, b)?,
            ("Quotient", [quotient, remainder, a, b]) => {
                let [q, r] = library.quotient(a, b)?;
                let of_remainder = compare("Remainder", remainder, &r);
                return Ok(compare("Quotient", quotient, &q).or(of_remainder));
            }
            ("ModMul", [_, a, b, m]) => library.product_mod(a, b, m)?,
            ("ModSquare" | "ModSqr", [_, a, m]) => library.product_mod(a, a, m)?,
            ("ModExp", [_, a, e, m]) => library.power_mod(a, e, m)?,
            ("Exp", [_, a, e]) => library.power(a, e)?,
            ("ModSqrt", [root, a, p]) => {
                let is_root = library.product_mod(root, root, p)? == library.residue(a, p)?;
                let holds = is_root && !root.is_negative() && root < p;
                return Ok((!holds).then(|| "ModSqrt is no square root of A in [0, P)".into()));
            }
            // Euler's criterion. Modulo 2, everything is a square.
            ("NotModSquare", [a, p]) => {
                let holds = library.power_mod(a, &(p >> 1), p)? == p - 1 && *p > Number::small(2);
                let claim = "NotModSquare is a square, or P is no odd prime";
                return Ok((!holds).then(|| claim.into()));
            }
            ("ModInv", [_, a, m]) => match library.inverse(a, m)? {
                Some(inverse) => inverse,
                // 0 is an inverse only modulo 1, so a file can use it to say that there is none.
                None if self.values[0].is_zero() => return Ok(None),
                None => return Ok(Some("A has no inverse modulo M".into())),
            },
            ("GCD", [_, a, b]) => library.common_divisor(a, b)?,
            ("GCD", [gcd, a, b, lcm]) => {
                let divisor = library.common_divisor(a, b)?;
                let multiple = library.own_or(Lcm, &[a, b], || match library.product(a, b)? {
                    zero if zero.is_zero() => Ok(zero),
                    product => library.quotient(&product.abs(), &divisor).map(|[q, _]| q),
                })?;
                return Ok(compare("GCD", gcd, &divisor).or(compare("LCM", lcm, &multiple)));
            }
            ("MillerRabin", [w, base, composite]) => {
                let is_witness = is_witness(library, w, base)?;
                let result = if is_witness { "Composite" } else { "PossiblyPrime" };
                return Ok((is_witness != composite.is_one())
                    .then(|| format!("Result should be {result}")));
            }
            _ => unreachable!("the reader gives each kind its values"),
        };
        Ok(compare(self.kind.name, &self.values[0], &computed))
    }
}

/// One round of Miller and Rabin, for an odd w ≥ 3.
fn is_witness(library: &impl Compose, w: &Number, base: &Number) -> Result<bool, Stop> {
    let minus_one = w - 1;
    let twos = minus_one.trailing_zeros();
    let mut power = library.power_mod(base, &(&minus_one >> twos), w)?;
    if power.is_one() {
        return Ok(false);
    }
    for _ in 0..twos {
        if power == minus_one {
            return Ok(false);
        }
        power = library.product_mod(&power, &power, w)?;
    }
    Ok(true)
}
