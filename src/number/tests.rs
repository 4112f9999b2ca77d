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
fn modular_powers_and_halves_agree_with_dashu() {
    check(|a, b, count| {
        let (odd, exponent) = ((b.low_bits(2000) << 1) + 1, a.low_bits(count.into()));
        for m in [&odd + 1, odd.clone()].into_iter().filter(|m| !m.is_one()) {
            let ring = dashu_int::fast_div::ConstDivisor::new(peer(&m).try_into().unwrap());
            let power = ring.reduce(peer(&a)).pow(&peer(&exponent).try_into().unwrap());
            assert_eq!(peer(&a.pow_mod(&exponent, &m)), power.residue().into());
        }
        let half = a.halved(count.into(), &odd);
        assert!(half < odd && (half << count.into()).modulo(&odd) == a.modulo(&odd));
    });
}

#[test]
fn text_agrees_with_dashu() {
    check(|a, _, radix| {
        let radix = u32::from(radix) % 35 + 2;
        let digits = a.to_radix(radix);
        assert_eq!(IBig::from_str_radix(&digits, radix).unwrap(), peer(&a));
        assert!(super::is_plain(&digits, radix));
        assert_eq!(Number::from_radix(&digits, radix).as_ref(), Some(&a));
        assert_eq!(
            Number::residue_of_text(&digits, radix, u64::MAX - 58),
            a.residue(u64::MAX - 58)
        );
        let decimal = peer(&a).to_string();
        assert_eq!(a.to_hex(), format!("{:x}", peer(&a)));
        assert_eq!(a.to_decimal(), decimal);
        assert_eq!(Number::residue_of_text(&decimal, 10, u64::MAX - 58), a.residue(u64::MAX - 58));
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

#[test]
fn bytes_and_doubles_are_those_of_i128() {
    let edges =
        (0..127).flat_map(|bits| [-1, 0, 1, 3 << (bits / 2)].map(|step| (1_i128 << bits) + step));
    for n in edges.chain([(1 << 54) + 2, (1 << 54) + 6]).flat_map(|n| [n, -n]) {
        let (number, whole) = (Number::small(n), format!("{n:032x}"));
        let fewest = number.to_bytes(true);
        assert!(
            whole.ends_with(&fewest)
                && Number::from_bytes(&fewest[2..], true).as_ref() != Some(&number)
        );
        assert!(
            [whole, fewest]
                .iter()
                .all(|text| Number::from_bytes(text, true).as_ref() == Some(&number))
        );
        let [nearest, other] = number.nearest_floats(super::Float::Double).map(f64::from_bits);
        assert_eq!(nearest, n as f64);
        assert!((nearest.min(other) as i128..=nearest.max(other) as i128).contains(&n));
        assert_eq!(nearest == other, nearest as i128 == n);
        assert_eq!(
            Number::from_double((nearest / 3.0).to_bits()),
            Some(Number::small((nearest / 3.0) as i128))
        );
    }
    assert_eq!(Number::from_double(f64::INFINITY.to_bits()), None);
}

#[test]
fn primes_squares_and_symbols_meet_their_definitions() {
    for n in 0..3000_i128 {
        let is_prime = n > 1 && (2..n).all(|divisor| n % divisor != 0);
        assert_eq!(Number::small(n).is_prime(), is_prime, "{n}");
        for a in (0..n).filter(|_| is_prime && (3..260).contains(&n)) {
            let (root, p) = ((0..n).find(|root| root * root % n == a), Number::small(n));
            assert_eq!(Number::small(a - n).sqrt_mod(&p), root.map(Number::small));
            assert_eq!(Number::small(a).jacobi(&p), root.map_or(-1, |root| (root > 0).into()));
        }
    }
    // The composite ones among these pass the strong test to base 2.
    for exponent in [67, 71, 89, 101, 107, 127, 257, 521] {
        assert_eq!(Number::ones(exponent).is_prime(), [89, 107, 127, 521].contains(&exponent));
    }
    let after = (0..100).filter(|&step| (Number::power_of_two(64) + step).is_prime());
    assert_eq!(Vec::from_iter(after), [13, 37, 51, 81, 93]);
}

#[test]
fn eight_limbs_need_no_heap() {
    let (a, half) = (Number::ones(511), Number::ones(255));
    let (quotient, remainder) = a.div_rem(&half);
    let read = Number::from_hex(&a.to_hex()).unwrap();
    for n in [&a + &a, &a - 1, &half * (&half << 2), &a << 1, &a >> 1, quotient, remainder, read] {
        assert!(!n.limbs.spilled(), "{n}");
    }
}
