//! The laws of the integers, as seeded properties of every backend.

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use super::{Backend, BuiltIn, with_backend};

/// Runs a property on the same inputs every time.
pub(crate) fn check(property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(40, 1817)).tests(300).quickcheck(property);
}

/// A decimal integer of up to 120 digits, rich in the runs of 0 and 9 that make carries.
#[derive(Clone, Debug)]
pub(crate) struct Numeral(pub String);

impl Arbitrary for Numeral {
    fn arbitrary(g: &mut Gen) -> Numeral {
        let mut digits = String::new();
        for _ in 0..u8::arbitrary(g) % 11 {
            let length = usize::from(u8::arbitrary(g) % 13);
            digits += &match u8::arbitrary(g) % 4 {
                0 => "0".repeat(length),
                1 => "9".repeat(length),
                _ => u32::arbitrary(g).to_string(),
            };
        }
        Numeral(match digits.trim_start_matches('0') {
            "" => "0".into(),
            digits if bool::arbitrary(g) => format!("-{digits}"),
            digits => digits.into(),
        })
    }
}

/// Defines a test of `$law(z, a, b, c)` on every backend.
macro_rules! on_every_backend {
    ($($test:ident: $law:ident,)*) => {$(
        #[test]
        fn $test() {
            check((|a, b, c| {
                for built_in in BuiltIn::ALL {
                    with_backend!(built_in, |z| {
                        let [a, b, c] = [&a, &b, &c].map(|Numeral(text)| z.parse(text));
                        $law(&z, &a, &b, &c)
                    });
                }
            }) as fn(Numeral, Numeral, Numeral));
        }
    )*};
}

on_every_backend! {
    the_integers_are_a_commutative_ring: ring,
    division_leaves_the_least_residue: division,
    comparison_follows_the_sign_of_the_difference: order,
    gcd_and_inverse_fit_together: gcd_and_inverse,
    modular_powers_add_their_exponents: powers,
    bit_length_lies_between_powers_of_two: bit_length,
}

fn same<B: Backend>(z: &B, left: &B::Int, right: &B::Int) {
    assert_eq!(z.to_decimal(left), z.to_decimal(right), "on {}", z.name());
}

fn abs<B: Backend>(z: &B, a: &B::Int) -> B::Int {
    z.parse(z.to_decimal(a).trim_start_matches('-'))
}

/// |a| + 2: a modulus.
fn modulus<B: Backend>(z: &B, a: &B::Int) -> B::Int {
    z.add(&abs(z, a), &z.parse("2"))
}

fn ring<B: Backend>(z: &B, a: &B::Int, b: &B::Int, c: &B::Int) {
    same(z, &z.add(a, b), &z.add(b, a));
    same(z, &z.mul(a, b), &z.mul(b, a));
    same(z, &z.add(&z.add(a, b), c), &z.add(a, &z.add(b, c)));
    same(z, &z.mul(&z.mul(a, b), c), &z.mul(a, &z.mul(b, c)));
    same(z, &z.mul(a, &z.add(b, c)), &z.add(&z.mul(a, b), &z.mul(a, c)));
    same(z, &z.add(&z.sub(a, b), b), a);
    same(z, &z.sub(a, a), &z.parse("0"));
    same(z, &z.mul(a, &z.parse("1")), a);
}

fn division<B: Backend>(z: &B, a: &B::Int, b: &B::Int, c: &B::Int) {
    let m = modulus(z, b);
    let (q, r) = z.div_mod(a, &m);
    same(z, &z.add(&z.mul(&q, &m), &r), a);
    assert!(z.compare(&r, &z.parse("0")).is_ge() && z.compare(&r, &m).is_lt());
    // Choosing the result first reaches the extreme remainders.
    for r in [z.parse("0"), z.sub(&m, &z.parse("1"))] {
        let (quotient, remainder) = z.div_mod(&z.add(&z.mul(c, &m), &r), &m);
        same(z, &quotient, c);
        same(z, &remainder, &r);
    }
}

fn order<B: Backend>(z: &B, a: &B::Int, b: &B::Int, _: &B::Int) {
    let difference = z.to_decimal(&z.sub(a, b));
    assert_eq!(z.compare(a, b).is_lt(), difference.starts_with('-'));
    assert_eq!(z.compare(a, b).is_eq(), difference == "0");
    assert_eq!(z.to_i128(a), z.to_decimal(a).parse().ok());
}

fn gcd_and_inverse<B: Backend>(z: &B, a: &B::Int, b: &B::Int, c: &B::Int) {
    let (m, k) = (modulus(z, b), modulus(z, c));
    let g = z.gcd(a, &m);
    same(z, &z.div_mod(a, &g).1, &z.parse("0"));
    same(z, &z.div_mod(&m, &g).1, &z.parse("0"));
    same(z, &z.gcd(&z.mul(&m, &k), &z.mul(a, &k)), &z.mul(&g, &k));
    let inverse = z.inv_mod(a, &m);
    assert_eq!(inverse.is_some(), z.to_decimal(&g) == "1");
    if let Some(inverse) = inverse {
        same(z, &z.div_mod(&inverse, &m).1, &inverse);
        same(z, &z.div_mod(&z.mul(a, &inverse), &m).1, &z.parse("1"));
    }
}

fn powers<B: Backend>(z: &B, a: &B::Int, b: &B::Int, c: &B::Int) {
    let (e, m) = (z.div_mod(b, &z.parse("100000000000")).1, modulus(z, c));
    let power = |e: &B::Int| z.pow_mod(a, e, &m);
    let reduce = |n: &B::Int| z.div_mod(n, &m).1;
    same(z, &power(&z.parse("0")), &z.parse("1"));
    same(z, &power(&z.add(&e, &z.parse("1"))), &reduce(&z.mul(&power(&e), a)));
    same(z, &power(&z.add(&e, &e)), &reduce(&z.mul(&power(&e), &power(&e))));
    same(z, &z.pow_mod(a, &e, &z.parse("1")), &z.parse("0"));
}

fn bit_length<B: Backend>(z: &B, a: &B::Int, _: &B::Int, _: &B::Int) {
    let bound = (0..z.bit_length(a)).fold(z.parse("1"), |power, _| z.add(&power, &power));
    let size = abs(z, a);
    assert!(z.compare(&size, &bound).is_lt());
    assert!(z.bit_length(a) == 0 || z.compare(&z.add(&size, &size), &bound).is_ge());
}
