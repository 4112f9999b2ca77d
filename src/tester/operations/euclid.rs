//! What Euclid's algorithm and its faster relatives compute.

use super::*;

pub(super) const GCD: Definition = USUAL
    .operands(TWO_INTEGERS)
    .size(shortest_operand)
    .cost(Growth::Euclid, |case| wide(16) * quadratic(case) + wide(1000) * linear(case))
    .generate(|maker, bits| Draft::of(maker.in_either_order(|maker| maker.euclidean(bits))))
    .quick(with_common_factor)
    .expected(|case| Answer::of([case.a().gcd(case.b())]))
    .views(|_| vec![View::Operands, View::CommonFactor, View::Difference, View::Division]);

pub(super) const LCM: Definition = GCD.expected(|case| Answer::of([lcm(case.a(), case.b())]));

pub(super) const XGCD: Definition =
    GCD.gives(Shape::Bezout, |case| Answer::of(bezout(case.a(), case.b()))).judge(is_bezout);

pub(super) const INV_MOD: Definition = GCD
    .operands(&[("a", Kind::Integer), modular::MODULUS])
    .refused(by_zero)
    .generate(|maker, bits| Draft::of(maker.modular_inverse(bits)))
    .quick(just_below_an_odd_modulus)
    .gives(Shape::ValueOrNone, |case| Answer::if_any(case.a().inverse(case.modulus())))
    .judge(is_inverse);

/// Two even numbers would be answered at once, which says nothing about the time of the next size.
pub(super) fn just_below_an_odd_modulus(maker: &mut Maker<'_>, bits: usize) -> Vec<Number> {
    let modulus = (maker.full(bits - 1) << 1) + 1;
    vec![&modulus - maker.full(16), modulus]
}

fn with_common_factor(maker: &mut Maker<'_>, bits: usize) -> Vec<Number> {
    let common = maker.full(bits - 32);
    vec![maker.full(32) * &common, maker.full(32) * common]
}

fn lcm(a: &Number, b: &Number) -> Number {
    if a.is_zero() { Number::ZERO } else { (a.div_rem(&a.gcd(b)).0 * b).abs() }
}

fn bezout(a: &Number, b: &Number) -> [Number; 3] {
    let (g, x) = a.gcd_and_cofactor(b);
    let y = if b.is_zero() { Number::ZERO } else { (&g - a * &x).div_rem(b).0 };
    [g, x, y]
}

fn is_inverse(case: &Case, answer: &Answer) -> bool {
    let (a, m) = (case.a(), case.modulus());
    match answer {
        Answer::None => !a.gcd(m).is_one(),
        _ => answer.holds(|[x]| !x.is_negative() && x < m && (a * x - 1).modulo(m).is_zero()),
    }
}

/// A positive combination of a and b that divides both is their greatest common divisor.
fn is_bezout(case: &Case, answer: &Answer) -> bool {
    answer.holds(|[g, x, y]| {
        let divides = |n: &Number| n.is_zero() || (g.is_positive() && n.div_rem(g).1.is_zero());
        divides(case.a())
            && divides(case.b())
            && is_sum(g, &[(case.a(), x), (case.b(), y)])
            && (!case.is_least || g.is_zero() || are_least(case, g, x, y))
    })
}

/// |x| + |y| is convex along the solutions, so only the two neighbours could be less.
fn are_least(case: &Case, g: &Number, x: &Number, y: &Number) -> bool {
    let [a, b] = [case.a(), case.b()].map(|n| n.div_rem(g).0);
    [-1, 1].iter().all(|&k| x.abs() + y.abs() <= (x + &b * k).abs() + (y - &a * k).abs())
}
