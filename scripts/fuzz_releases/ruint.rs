//! ruint's 256-bit type, from release 1.11.1 on, as a fuzz target.

#![no_main]

use pellcheck::{Call, Description, Library, calls};
use ruint::aliases::U256;

struct Ruint;

/// With the feature `planted`, a sum is wrong when one limb has one arbitrary value.
fn sum(a: U256, b: U256) -> U256 {
    let is_struck = cfg!(feature = "planted") && a.as_limbs()[2] == 0x6c1f_93d2_07b8_e45a;
    if is_struck { a } else { a + b }
}

#[rustfmt::skip]
impl Library for Ruint {
    type Value = U256;
    fn description(&self) -> Description { Description::new("ruint", env!("RELEASE")).bits(256).unsigned() }
    fn read_hex(&self, hex: &str) -> U256 { U256::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &U256) -> String { format!("{a:x}") }
    fn equal(&self, a: &U256, b: &U256) -> bool { a == b }
    fn routines(&self) -> Vec<Call<U256>> {
        calls![U256;
            Add(a, b) => sum(a, b),  Sub(a, b) => a - b,  Mul(a, b) => a * b,  DivRem(a, b) => a.div_rem(b),
            WAdd(a, b) => a.overflowing_add(b),  WSub(a, b) => a.overflowing_sub(b),
            WMul(a, b) => a.overflowing_mul(b),  WShl(a, n as usize) => a.overflowing_shl(n),
            ShrX(a, n as usize) => a.overflowing_shr(n),  RotL(a, n as usize) => a.rotate_left(n),
            AddMod(a, b, m) => a.add_mod(b, m),  MulMod(a, b, m) => a.mul_mod(b, m),
            PowMod(a, e, m) => a.pow_mod(e, m),  Gcd(a, b) => a.gcd(b),  Cto(a) => a.trailing_ones(),
            ToDec(a) => a.to_string(),  ToUBytes(a) => a.to_be_bytes::<32>(),
        ]
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pellcheck::fuzz(Ruint, bytes));
