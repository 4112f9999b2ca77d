//! The judge's arithmetic, checked against dashu-int, which no backend uses.

use dashu_int::IBig;
use dashu_int::ops::{DivRem, Gcd};
use quickcheck::{Arbitrary, Gen, QuickCheck};

use super::Number;

/// Up to 299 limbs, past the thresholds of the recursive methods, most of them values that make carries.
impl Arbitrary for Number {
    fn arbitrary(source: &mut Gen) -> Number {
        let length = usize::arbitrary(source) % source.choose(&[3, 8, 8, 40, 300]).unwrap();
        let limbs = (0..length).map(|_| {
            let any = u64::arbitrary(source);
            *source.choose(&[0, 1, 1 << 63, u64::MAX, u64::MAX, any, any]).unwrap()
        });
        let limbs = limbs.collect();
        Number::new(bool::arbitrary(source), limbs)
    }
}

fn peer(number: &Number) -> IBig {
    IBig::from_str_radix(&number.to_hex(), 16).unwrap()
}

fn check(property: fn(Number, Number, u8)) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 1)).tests(400).quickcheck(property);
}

#[test]
fn arithmetic_agrees_with_dashu() {
    check(|a, b, count| {
        let (x, y, count) = (peer(&a), peer(&b), usize::from(count));
        assert_eq!(peer(&(&a + &b)), &x + &y);
        assert_eq!(peer(&(&a - &b)), &x - &y);
        assert_eq!(peer(&(&a * &b)), &x * &y);
        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert_eq!(peer(&(&a << count)), &x << count);
        assert_eq!(peer(&(&a >> count)), &x >> count);
        assert_eq!(peer(&a.bitwise(&b, |a, b| a & b)), &x & &y);
        assert_eq!(peer(&a.bitwise(&b, |a, b| a ^ b)), &x ^ &y);
        if !b.is_zero() {
            let below_a_multiple = a.abs() * b.abs() + b.abs() - 1;
            assert_eq!(below_a_multiple.div_rem(&b.abs()), (a.abs(), b.abs() - 1));
            let (q, r) = a.div_rem(&b);
            assert_eq!((peer(&q), peer(&r)), (&x).div_rem(&y));
            assert_eq!(peer(&a.gcd(&b)), (&x).gcd(&y).into());
        }
    });
}

#[test]
fn text_agrees_with_dashu() {
    check(|a, _, _| {
        let decimal = peer(&a).to_string();
        assert_eq!(a.to_hex(), format!("{:x}", peer(&a)));
        assert_eq!(a.to_decimal(), decimal);
        assert_eq!(Number::decimal_residue(&decimal, u64::MAX - 58), a.residue(u64::MAX - 58));
        assert_eq!(Number::from_hex(&a.to_hex()).as_ref(), Some(&a));
        assert_eq!(Number::from_decimal(&decimal), Some(a));
    });
}

#[test]
fn roots_and_cofactors_meet_their_definitions() {
    check(|a, b, degree| {
        let degree = usize::from(degree) % 9 + 1;
        let root = a.abs().root(degree);
        assert!(root.pow(degree) <= a.abs() && a.abs() < (root + 1).pow(degree));
        let (gcd, x) = a.gcd_and_cofactor(&b);
        assert!(b.is_zero() || (a * x - gcd).modulo(&b).is_zero());
    });
}

#[test]
fn prints_compactly() {
    let two = Number::power_of_two;
    for (number, text) in [
        (Number::small(-12), "-12"),
        (two(2112) - 1, "2^2112 - 1"),
        (-two(64), "-2^64"),
        (two(256_000) + two(64) * 3 - 1, "2^256000 + 3*2^64 - 1"),
        (-(two(300) - two(200) * 5 + 1000), "-2^300 + 5*2^200 - 1000"),
        (Number::small(10).pow(500) - 1, "10^500 - 1"),
        (-(Number::small(10).pow(38) + 2), "-10^38 - 2"),
        (Number::small(0x1234_5678_9abc_def1), "0x123456789abcdef1"),
        (Number::small(3).pow(200), "0x1fd5863c3eb0469e...5bfaff1eaaf8b0a1 (317 bits)"),
    ] {
        assert_eq!(number.to_string(), text);
    }
}

#[test]
fn residues_are_those_of_i128() {
    for n in [0, 7, -7, -1, i128::MAX, i128::MIN, 1 << 64] {
        for m in [1, 7, u64::MAX - 58] {
            let residue = Number::small(n).residue(m);
            assert_eq!(i128::from(residue), n.rem_euclid(m.into()), "{n} mod {m}");
        }
    }
}
