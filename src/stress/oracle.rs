//! Decides whether an answer is right, without asking any library.
//!
//! Short cases, and those of the linear and modular operations, are computed again by schoolbook
//! methods. Long products, quotients, roots and decimal texts are checked through the identity
//! that defines them, modulo two primes, in linear time. A right answer is never rejected, and a
//! wrong one passes only if its error is a multiple of both primes.

use std::cmp::Ordering;

use super::case::{Answer, Case};
use super::number::{Number, is_plain_decimal};
use crate::backends::extended::Operation::*;

/// Safe primes of no special form, so no difference of two powers of two in reach is a multiple.
const PRIMES: [u64; 2] = [0xe1f5_fc0c_4938_7ef3, 0xc04d_b86b_6201_972f];

/// With a factor this short, an exact product costs no more than residues do.
const EXACT_LIMBS: usize = 24;

/// Whether the sum of the products equals `total`.
fn is_sum(total: &Number, products: &[(&Number, &Number)]) -> bool {
    let short = |number: &Number| number.limbs().len() <= EXACT_LIMBS;
    if products.iter().all(|(a, b)| short(a) || short(b)) {
        return *total == products.iter().fold(Number::ZERO, |sum, &(a, b)| sum + a * b);
    }
    PRIMES.iter().all(|&prime| {
        let residue = |number: &Number| u128::from(number.residue(prime));
        let terms = products.iter().map(|(a, b)| residue(a) * residue(b) % u128::from(prime));
        terms.sum::<u128>() % u128::from(prime) == residue(total)
    })
}

fn is_division(a: &Number, b: &Number, q: &Number, r: &Number, sign_from: &Number) -> bool {
    let sign_is_right = r.is_zero() || r.is_negative() == sign_from.is_negative();
    sign_is_right && r.compare_magnitude(b).is_lt() && is_sum(&(a - r), &[(q, b)])
}

fn is_power(a: &Number, n: &Number, power: &Number) -> bool {
    PRIMES.iter().all(|&prime| {
        a.pow_mod(n, &Number::small(prime.into())) == Number::small(power.residue(prime).into())
    })
}

fn is_root(a: &Number, degree: usize, root: &Number) -> bool {
    if a.bits() <= degree {
        return *root == a.root(degree);
    }
    // The length is checked first, since the power of a wild answer would never finish.
    let plausible = root.is_positive() && root.bits() == a.bits().div_ceil(degree);
    plausible && root.pow(degree) <= *a && *a < (root + 1).pow(degree)
}

/// A positive combination of a and b that divides both is their greatest common divisor.
fn is_bezout(a: &Number, b: &Number, [g, x, y]: [&Number; 3]) -> bool {
    let divides = |n: &Number| n.is_zero() || (g.is_positive() && n.div_rem(g).1.is_zero());
    divides(a) && divides(b) && is_sum(g, &[(a, x), (b, y)])
}

pub(crate) fn is_right(case: &Case, answer: &Answer) -> bool {
    match (case.operation, &case.operands[..], answer.numbers()) {
        (Mul, [a, b], [product]) => is_sum(product, &[(a, b)]),
        (Sqr, [a], [square]) => is_sum(square, &[(a, a)]),
        (DivRem, [a, b], [q, r]) => is_division(a, b, q, r, a),
        (DivFloor, [a, b], [q, r]) => is_division(a, b, q, r, b),
        (Pow, [a, n], [power]) if case.limbs() > 64 => is_power(a, n, power),
        (InvMod, [a, m], [x]) => !x.is_negative() && x < m && (a * x - 1).modulo(m).is_zero(),
        (Xgcd, [a, b], [g, x, y]) => is_bezout(a, b, [g, x, y]),
        (SqrtRem, [a], [s, r]) => !r.is_negative() && *r <= s * 2 && is_sum(&(a - r), &[(s, s)]),
        (Root, [a, _], [root]) => is_root(a, case.count(), root),
        (ToDec, [a], _) if case.limbs() > 64 => {
            let agrees = |text, prime| Number::decimal_residue(text, prime) == a.residue(prime);
            matches!(answer, Answer::Text(text)
                if is_plain_decimal(text) && PRIMES.iter().all(|&prime| agrees(text, prime)))
        }
        _ => *answer == expected(case),
    }
}

/// A right answer: the only one, except for `xgcd`.
pub(crate) fn expected(case: &Case) -> Answer {
    let operand = |i: usize| &case.operands[i.min(case.operands.len() - 1)];
    let (a, b, m) = (operand(0), operand(1), operand(2));
    let pair = |(first, second)| Answer::of([first, second]);
    let number = match case.operation {
        Add => a + b,
        Sub => a - b,
        Mul | Sqr => a * b,
        Cmp => Number::small(match a.cmp(b) {
            Ordering::Less => -1,
            Ordering::Equal => 0,
            Ordering::Greater => 1,
        }),
        DivRem => return pair(a.div_rem(b)),
        DivFloor => return pair(a.div_floor(b)),
        Shl => a << case.count(),
        Shr => a >> case.count(),
        And => a.bitwise(b, |a, b| a & b),
        Or => a.bitwise(b, |a, b| a | b),
        Xor => a.bitwise(b, |a, b| a ^ b),
        Bits => Number::count(a.bits()),
        Pow => a.pow(case.count()),
        MulMod => (a * b).modulo(m),
        PowMod => a.pow_mod(b, m),
        InvMod => return a.inverse(m).map_or(Answer::NoInverse, |x| Answer::of([x])),
        Gcd => a.gcd(b),
        Lcm if a.is_zero() => Number::ZERO,
        Lcm => (a.div_rem(&a.gcd(b)).0 * b).abs(),
        Xgcd => {
            let (g, x) = a.gcd_and_cofactor(b);
            let y = if b.is_zero() { Number::ZERO } else { (&g - a * &x).div_rem(b).0 };
            return Answer::of([g, x, y]);
        }
        SqrtRem => {
            let s = a.root(2);
            return pair((s.clone(), a - &s * &s));
        }
        Root => a.root(case.count()),
        ToDec => return Answer::Text(case.decimal().into()),
        FromDec => a.clone(),
    };
    Answer::of([number])
}
