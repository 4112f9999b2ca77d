//! The wider operations on the schoolbook backend, each straight from its definition.

use super::{Integer as Int, Schoolbook};
use crate::backend::Backend;
use crate::backends::built_in::{described, kernel_calls};
use crate::calls;
use crate::tester::library::{Call, Description, Library};

/// So many hexadecimal digits fit in one decimal limb.
const HEX_CHUNK: usize = 7;

fn small(value: u32) -> Int {
    Int::parse(&value.to_string())
}

/// The verifier hands `parse` only digits, so any other text is refused here.
fn read(text: &str) -> Option<Int> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let are_digits = !digits.is_empty() && digits.bytes().all(|c| c.is_ascii_digit());
    are_digits.then(|| negated_if(digits != text, Int::parse(digits)))
}

fn is_negative(a: &Int) -> bool {
    a.compare(&Int::zero()).is_lt()
}

fn negated_if(negate: bool, a: Int) -> Int {
    if negate { Int::zero().sub(&a) } else { a }
}

fn pow(a: &Int, n: &Int) -> Int {
    n.bits().iter().rev().fold(Int::one(), |power, &bit| {
        let square = power.mul(&power);
        if bit { square.mul(a) } else { square }
    })
}

fn div_floor(a: &Int, b: &Int) -> (Int, Int) {
    let (q, r) = negated_if(is_negative(b), a.clone()).div_mod(&b.abs());
    (q, negated_if(is_negative(b), r))
}

fn div_rem(a: &Int, b: &Int) -> (Int, Int) {
    let (q, r) = a.abs().div_mod(&b.abs());
    let opposite = is_negative(a) != is_negative(b);
    (negated_if(opposite, q), negated_if(is_negative(a), r))
}

fn bitwise(a: &Int, b: &Int, operation: fn(bool, bool) -> bool) -> Int {
    // A negative a is the complement of −1 − a.
    let complement_if =
        |flip: bool, a: &Int| if flip { Int::parse("-1").sub(a) } else { a.clone() };
    let [a, b] = [a, b].map(|a| (is_negative(a), complement_if(is_negative(a), a).bits()));
    let bit = |(sign, bits): &(bool, Vec<bool>), i| *sign != (bits.get(i) == Some(&true));
    let sign = operation(a.0, b.0);
    let magnitude = (0..a.1.len().max(b.1.len())).rev().fold(Int::zero(), |high, i| {
        let twice = high.add(&high);
        if operation(bit(&a, i), bit(&b, i)) == sign { twice } else { twice.add(&Int::one()) }
    });
    complement_if(sign, &magnitude)
}

fn lcm(a: &Int, b: &Int) -> Int {
    let product = a.mul(b).abs();
    if product.is_zero() { product } else { product.div_mod(&Schoolbook.gcd(a, b)).0 }
}

fn xgcd(a: &Int, b: &Int) -> (Int, Int, Int) {
    if b.is_zero() {
        return (a.abs(), negated_if(is_negative(a), Int::one()), Int::zero());
    }
    let g = Schoolbook.gcd(a, b);
    let x = Schoolbook.inv_mod(&a.div_mod(&g).0, &b.abs().div_mod(&g).0);
    let x = x.expect("a/g and b/g are coprime");
    let y = div_rem(&g.sub(&a.mul(&x)), b).0;
    (g, x, y)
}

/// Newton's method, from a power of two that is too high.
fn root(a: &Int, n: u32) -> Int {
    assert!(n > 0 && !is_negative(a), "there is no such root");
    let digits = u32::try_from(a.bits().len()).map_or(u32::MAX, |bits| bits.div_ceil(n));
    let mut root = pow(&small(2), &small(digits));
    while pow(&root, &small(n)).compare(a).is_gt() {
        let quotient = a.div_mod(&pow(&root, &small(n - 1))).0;
        root = root.mul(&small(n - 1)).add(&quotient).div_mod(&small(n)).0;
    }
    root
}

impl Library for Schoolbook {
    type Value = Int;

    fn description(&self) -> Description {
        described(self).test_prelude("let int = |hex| Schoolbook.read_hex(hex);")
    }

    fn equal(&self, a: &Int, b: &Int) -> bool {
        a.compare(b).is_eq()
    }

    fn read_hex(&self, hex: &str) -> Int {
        let base = small(1 << (4 * HEX_CHUNK));
        let digits = hex.trim_start_matches('-').as_bytes();
        let magnitude = digits.rchunks(HEX_CHUNK).rev().fold(Int::zero(), |high, chunk| {
            let chunk = u32::from_str_radix(&String::from_utf8_lossy(chunk), 16);
            high.mul(&base).add(&small(chunk.expect("hexadecimal digits")))
        });
        negated_if(hex.starts_with('-'), magnitude)
    }

    fn write_hex(&self, a: &Int) -> String {
        let digit = |bits: &[bool]| bits.iter().rev().fold(0, |n, &bit| 2 * n + u32::from(bit));
        let bits = a.bits();
        let digits = bits.chunks(4).rev().filter_map(|bits| char::from_digit(digit(bits), 16));
        let start = if a.is_zero() {
            "0"
        } else if is_negative(a) {
            "-"
        } else {
            ""
        };
        start.chars().chain(digits).collect()
    }

    fn routines(&self) -> Vec<Call<Int>> {
        let count = |n: &Int| u32::try_from(n.to_i128()?).ok();
        let mut calls = calls![Int;
            Sqr(a) => a.mul(&a),
            DivRem(a, b) => div_rem(&a, &b),
            DivFloor(a, b) => div_floor(&a, &b),
            Shl(a, n) => a.mul(&pow(&small(2), &n)),
            Shr(a, n) => a.div_mod(&pow(&small(2), &n)).0,
            And(a, b) => bitwise(&a, &b, |a, b| a & b),
            Or(a, b) => bitwise(&a, &b, |a, b| a | b),
            Xor(a, b) => bitwise(&a, &b, |a, b| a ^ b),
            Pow(a, n) => pow(&a, &n),
            MulMod(a, b, m) => a.mul(&b).div_mod(&m).1,
            Gcd(a, b) => Schoolbook.gcd(&a, &b),
            Lcm(a, b) => lcm(&a, &b),
            Xgcd(a, b) => xgcd(&a, &b),
            SqrtRem(a) => { let s = root(&a, 2); (s.clone(), a.sub(&s.mul(&s))) },
            Root(a, n) => root(&a, count(&n)?),
            Neg(a) => negated_if(true, a),
            Abs(a) => a.abs(),
            DivEuclid(a, b) => { let (q, r) = a.div_mod(&b.abs()); (negated_if(is_negative(&b), q), r) },
            AddMod(a, b, m) => a.add(&b).div_mod(&m).1,
            SubMod(a, b, m) => a.sub(&b).div_mod(&m).1,
            PowMod(a, e, m) => Schoolbook.pow_mod(&a, &e, &m),
            InvMod(a, m) => Schoolbook.inv_mod(&a, &m),
            NegMod(a, m) => negated_if(true, a).div_mod(&m).1,
            Div(a, b) => div_rem(&a, &b).0,
            Rem(a, b) => div_rem(&a, &b).1,
            Sqrt(a) => root(&a, 2),
            BigPow(a, e) => pow(&a, &e),
            FromDec(text) => read(text),
        ];
        calls.extend(kernel_calls(*self));
        calls
    }
}
