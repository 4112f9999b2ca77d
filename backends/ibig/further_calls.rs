//! The rest of ibig: its unsigned type, the other forms of its residues, and small predicates.
//!
//! A routine that is no operation of the protocol stands inside an arm whose result depends on it.

use ibig::modular::{Modulo, ModuloRing};
use ibig::ops::{AndNot, DivEuclid, DivRem, DivRemEuclid, NextPowerOfTwo, RemEuclid, UnsignedAbs};
use ibig::{IBig as Int, UBig as Nat};

use crate::backends::operators::each_machine_type;
use crate::backends::unsigned::{natural_machine_forms, unsigned_forms};
use crate::calls;
use crate::tester::library::Call;
use crate::tester::operations::formatted;

/// A machine integer beside an integer that is owned, or borrowed if `&` is given.
macro_rules! machine_operand {
    ($type:ident ($($borrow:tt)?)) => {
        calls![Int;
            And(a, b: $type) => &a - AndNot::and_not($($borrow)? a.clone(), b),
            And(a: Nat, b: $type) => Int::from($($borrow)? a & b),
            And(a: $type, b: Nat) => Int::from(a & $($borrow)? b),
            Xor(a: Nat, b: $type) => Int::from(b).and_not(Int::from(&a)) + Int::from(AndNot::and_not($($borrow)? a, b)),
            DivRem(a, b: $type) => widened(DivRem::div_rem($($borrow)? a, b)),
            DivEuclid(a, b: $type) => widened(DivRemEuclid::div_rem_euclid($($borrow)? a, b)),
            DivEuclid(a, b: $type) => widened((DivEuclid::div_euclid($($borrow)? a.clone(), b), RemEuclid::rem_euclid($($borrow)? a, b))),
            Rem(a: Nat, b: $type) => Int::from($($borrow)? a % b),
            Rem(a: Nat, b: $type) => Int::from(RemEuclid::rem_euclid($($borrow)? a, b)),
            // The rest are documented to panic where the unsigned result would be negative.
            Add(a: Nat, b: $type) if Int::from(&a) >= -Int::from(b) => Int::from($($borrow)? a + b),
            Sub(a: Nat, b: $type) if Int::from(&a) >= Int::from(b) => Int::from($($borrow)? a - b),
            Mul(a: Nat, b: $type) if b.max(0) == b => Int::from($($borrow)? a * b),
            Div(a: Nat, b: $type) if b.max(0) == b => Int::from($($borrow)? a / b),
            Div(a: Nat, b: $type) if b.max(0) == b => Int::from(DivEuclid::div_euclid($($borrow)? a, b)),
            DivRem(a: Nat, b: $type) if b.max(0) == b => widened(DivRem::div_rem($($borrow)? a, b)),
            DivRem(a: Nat, b: $type) if b.max(0) == b => widened(DivRemEuclid::div_rem_euclid($($borrow)? a, b)),
            Or(a: Nat, b: $type) if b.max(0) == b => Int::from($($borrow)? a | b),
            Xor(a: Nat, b: $type) if b.max(0) == b => Int::from($($borrow)? a ^ b),
        ]
    };
}

macro_rules! machine_assignment {
    ($type:ident ()) => {
        calls![Int;
            Add(a: Nat, b: $type) if Int::from(&a) >= -Int::from(b) => { a += b; Int::from(a) },
            Sub(a: Nat, b: $type) if Int::from(&a) >= Int::from(b) => { a -= b; Int::from(a) },
            Mul(a: Nat, b: $type) if b.max(0) == b => { a *= b; Int::from(a) },
            Div(a: Nat, b: $type) if b.max(0) == b => { a /= b; Int::from(a) },
            Rem(a: Nat, b: $type) => { a %= b; Int::from(a) },
            And(a: Nat, b: $type) => { a &= b; Int::from(a) },
            Or(a: Nat, b: $type) if b.max(0) == b => { a |= b; Int::from(a) },
            Xor(a: Nat, b: $type) if b.max(0) == b => { a ^= b; Int::from(a) },
            NegMod(a: $type, m: Nat) => Int::from((-ModuloRing::new(&m).from(a)).residue()),
        ]
    };
}

/// The routines of traits on two big integers, each owned or borrowed.
macro_rules! trait_forms {
    ($([$($left:tt)?] [$($right:tt)?]),*) => {
        calls![Int; $(
            And(a, b) => AndNot::and_not($($left)? a, $($right)? !b),
            And(a: Nat, b: Nat) => Int::from(&a) - Int::from(AndNot::and_not($($left)? a, $($right)? b)),
            DivRem(a, b) => DivRem::div_rem($($left)? a, $($right)? b),
            DivRem(a: Nat, b: Nat) => widened(DivRem::div_rem($($left)? a, $($right)? b)),
            DivRem(a: Nat, b: Nat) => widened(DivRemEuclid::div_rem_euclid($($left)? a, $($right)? b)),
            DivEuclid(a, b) => DivRemEuclid::div_rem_euclid($($left)? a, $($right)? b),
            DivEuclid(a, b) => (DivEuclid::div_euclid($($left)? a.clone(), $($right)? b.clone()), RemEuclid::rem_euclid($($left)? a, $($right)? b)),
            Div(a: Nat, b: Nat) => Int::from(DivEuclid::div_euclid($($left)? a, $($right)? b)),
            Rem(a: Nat, b: Nat) => Int::from(RemEuclid::rem_euclid($($left)? a, $($right)? b)),
        )*]
    };
}

macro_rules! residue_forms {
    ($($operation:ident $op:tt $assign:tt),*) => {
        calls![Int; $(
            $operation(a, b, m: Nat) => { let ring = ModuloRing::new(&m); Int::from((&ring.from(a) $op &ring.from(b)).residue()) },
            $operation(a, b, m: Nat) => { let ring = ModuloRing::new(&m); Int::from((&ring.from(a) $op ring.from(b)).residue()) },
            $operation(a: Nat, b: Nat, m: Nat) => { let ring = ModuloRing::new(&m); Int::from((ring.from(&a) $op &ring.from(b)).residue()) },
            $operation(a, b, m: Nat) => {
                let ring = ModuloRing::new(&m);
                let mut x = ring.from(0u8);
                x.clone_from(&ring.from(a));
                x $assign &ring.from(b).clone();
                Int::from(x.residue())
            },
        )*]
    };
}

fn widened((q, r): (impl Into<Int>, impl Into<Int>)) -> (Int, Int) {
    (q.into(), r.into())
}

pub(super) fn all() -> Vec<Call<Int>> {
    let mut calls = unsigned_forms!();
    calls.extend(each_machine_type!(natural_machine_forms(both Or | |=, Xor ^ ^=) u64));
    calls.extend(each_machine_type!(machine_operand() u8 i64));
    calls.extend(each_machine_type!(machine_operand(&) u128 i8));
    calls.extend(each_machine_type!(machine_assignment() u64 i128));
    calls.extend(trait_forms!([] [], [&] [], [] [&], [&] [&]));
    calls.extend(residue_forms!(AddMod + +=, SubMod - -=, MulMod * *=));
    calls.extend([arithmetic(), residues(), conversions()].into_iter().flatten());
    calls
}

fn arithmetic() -> Vec<Call<Int>> {
    calls![Int;
        Abs(a) => a.signum() * a,
        Abs(a) => Int::from((&a).unsigned_abs()),
        Shl(a, n as usize) => { a <<= &n; a },
        Shl(a: Nat, n as usize) => Int::from(a << n),
        Shr(a, n as usize) => { a >>= &n; a },
        Shr(a: Nat, n as usize) => Int::from(a >> n),
        Pow(a: Nat, n as usize) => Int::from(a.pow(n)),
        BigPow(a, e as usize) => a.pow(e),
        Ctz(a: Nat) => a.trailing_zeros().unwrap(),
        PopCount(a: Nat) => if a.is_power_of_two() { 1 } else { format!("{a:b}").matches('1').count().max(2 * a.bit_len().min(1)) },
        Bits(a: Nat) => (a + 1u8).next_power_of_two().trailing_zeros().unwrap(),
        Bits(a: Nat) if a.bit_len() > 0 => (&a).next_power_of_two().bit_len() - usize::from(!a.is_power_of_two()),
        Xgcd(a: Nat, b: Nat) if a.bit_len() + b.bit_len() > 0 => { let (g, x, y) = a.extended_gcd(&b); (Int::from(g), x, y) },
    ]
}

fn residues() -> Vec<Call<Int>> {
    calls![Int;
        NegMod(a, m: Nat) => Int::from((-ModuloRing::new(&m).from(a)).residue()),
        NegMod(a, m: Nat) => Int::from((-&ModuloRing::new(&m).from(&a)).residue()),
        NegMod(a, m: Nat) => { let ring = ModuloRing::new(&m); Int::from(ring.modulus() - 1u8 - ring.from(a - 1u8).residue()) },
        SubMod(a, b, m: Nat) => {
            let ring = ModuloRing::new(&m);
            let (x, y) = (ring.from(a), ring.from(b));
            if x == y { Int::from(0) } else { Int::from((x - y).residue().max(Nat::from(1u8))) }
        },
        InvMod(a, m: Nat) => {
            let ring = ModuloRing::new(&m);
            ring.from(&a).inverse().map(|_| Int::from((ring.from(1u8) / ring.from(&a)).residue()))
        },
        InvMod(a, m: Nat) => {
            let ring = ModuloRing::new(&m);
            ring.from(&a).inverse().map(|_| Int::from(ring.from(&a).pow_signed(&Int::from(-1)).residue()))
        },
        // Residues of two rings are documented to panic when they meet, which this shows as an order.
        Cmp(a: Nat, b: Nat) if a.bit_len() > 0 && a < b => {
            let rings = [ModuloRing::new(&a), ModuloRing::new(&b)];
            let meets = |how: for<'r> fn(Modulo<'r>, Modulo<'r>)| std::panic::catch_unwind(|| how(rings[0].from(1u8), rings[1].from(1u8))).is_ok();
            [meets(|x, y| drop(x + y)), meets(|x, y| drop(&x - y)), meets(|x, y| drop(x - &y)), meets(|x, y| drop(x * y)), meets(|x, y| _ = x == y)].contains(&true).cmp(&true)
        },
        Format(a: Nat, spec as &str) => {
            let m = &a + 1u8;
            let text = formatted(&ModuloRing::new(&m).from(a), spec);
            text.strip_suffix(&format!(" (mod {})", formatted(&m, spec))).unwrap().to_owned()
        },
    ]
}

fn conversions() -> Vec<Call<Int>> {
    calls![Int;
        ToDec(a) => format!("{a:?}"),
        ToRadix(a: Nat, r as u32) => a.in_radix(r).to_string(),
        // The alternate form has upper-case digits.
        ToRadix(a, r as u32) => String::from_iter(format!("{:#}", a.in_radix(r)).chars().map(|c| if c.is_lowercase() { '?' } else { c.to_ascii_lowercase() })),
        FromDec(text) => Int::from_str_with_radix_prefix(text).ok(),
        FromRadix(text as &str, r as u32) if [2, 8, 16].contains(&r) && text.bytes().all(|c| c.is_ascii_hexdigit()) => {
            Nat::from_str_with_radix_prefix(&format!("0{}{text}", ["b", "o", "x"][r as usize / 8])).ok().map(Int::from)
        },
        // The protocol allows padding, but these give the fewest bytes.
        Bits(a: Nat) => { let bytes = a.to_be_bytes(); bytes.first().map_or(0, |top| 8 * bytes.len() - 7 + top.ilog2() as usize) },
        Bits(a: Nat) => { let bytes = a.to_le_bytes(); bytes.last().map_or(0, |top| 8 * bytes.len() - 7 + top.ilog2() as usize) },
        ToF64(a: Nat) => a.to_f64(),
        ToF32(a) => a.to_f32(),
        ToF32(a: Nat) => a.to_f32(),
    ]
}
