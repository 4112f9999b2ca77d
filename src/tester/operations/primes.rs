//! Quadratic residues and primality.

use super::*;

/// Past this length, one test of primality costs the judge a good part of a second.
const LONGEST_PRIME: usize = 40;

pub(super) const JACOBI: Definition = euclid::GCD
    .operands(&[("a", Kind::Integer), ("n", Kind::Positive("modulus"))])
    .requires("the modulus must be odd", |case| case.b().bit(0))
    .longest(2560)
    .generate(|maker, bits| {
        let [a, n] = maker.modular_inverse(bits);
        let odd = &n >> n.trailing_zeros();
        Draft::exact([maker.signed(a), odd])
    })
    .quick(euclid::just_below_an_odd_modulus)
    .gives(Shape::Symbol, |case| Answer::of([Number::small(case.a().jacobi(case.b()).into())]))
    .views(|_| vec![View::Operands, View::Division]);

pub(super) const SQRT_MOD: Definition = USUAL
    .operands(&[("a", Kind::Integer), ("p", Kind::Positive("modulus"))])
    .requires("the modulus must be an odd prime", |case| case.b().bit(0) && is_prime(case.b()))
    .longest(LONGEST_PRIME)
    .size(|case| last_length(case).0)
    .cost(Growth::Quadratic, many_powers)
    .generate(modulo_a_prime)
    .quick(|maker, bits| vec![Number::small(4), maker.prime_within(bits)])
    .gives(Shape::EitherRoot, |case| Answer::if_any(case.a().sqrt_mod(case.modulus())))
    .judge(is_square_root);

pub(super) const IS_PRIME: Definition = USUAL
    .operands(&[("n", Kind::Natural("operand"))])
    .longest(LONGEST_PRIME)
    .cost(Growth::Quadratic, many_powers)
    .generate(|maker, bits| match maker.rng.below(8) {
        0 => Draft::exact([maker.number(bits)]),
        1..=3 => Draft::exact([maker.odd_prime(bits)]),
        _ => Draft::exact([maker.false_prime(bits)]),
    })
    .landmarks(&[
        Milestone::Made(hardest::<false>, 384),
        Milestone::Made(hardest::<true>, 384),
        Milestone::Made(hardest::<false>, 960),
        Milestone::Made(hardest::<true>, 960),
        Milestone::Made(hardest::<false>, 2368),
        Milestone::Made(hardest::<true>, 2368),
    ])
    .gives(Shape::Flag, |case| Answer::flag(is_prime(case.a())));

fn hardest<const IS_LUCAS: bool>(maker: &mut Maker<'_>, bits: usize) -> Vec<Number> {
    vec![maker.hardest_false_prime(bits, IS_LUCAS)]
}

/// Some dozens of modular powers at full length.
fn many_powers(case: &Case) -> Steps {
    wide(32 * 64) * linear(case) * (wide(3) * quadratic(case) + wide(20))
}

fn modulo_a_prime(maker: &mut Maker<'_>, bits: usize) -> Draft {
    let p = maker.pinned.clone().unwrap_or_else(|| maker.odd_prime(bits));
    let a = match maker.rng.below(4) {
        0 => {
            let a = maker.residue(&p);
            maker.signed(a)
        }
        1 => maker.element(&p),
        // The root is chosen first.
        _ => maker.element(&p).pow(2).modulo(&p),
    };
    Draft::exact([a, p])
}

fn is_square_root(case: &Case, answer: &Answer) -> bool {
    let (a, p) = (case.a(), case.modulus());
    match answer {
        Answer::None => p.bit(0) && a.jacobi(p) == -1,
        _ => answer.holds(|[r]| !r.is_negative() && r < p && (r * r - a).modulo(p).is_zero()),
    }
}
