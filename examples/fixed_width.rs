//! pellcheck's stress test on a type of fixed width, here Rust's own `u128`. In your own crate this
//! is a file in `tests/`; docs/from-rust.md has the dev-dependency.

use pellcheck::{Call, Description, Library, Plan, calls, conformance};

pub(crate) struct U128;

#[rustfmt::skip]
impl Library for U128 {
    type Value = u128;
    fn description(&self) -> Description { Description::new("u128", "1").bits(128).unsigned() }
    fn read_hex(&self, hex: &str) -> u128 { u128::from_str_radix(hex, 16).unwrap() }
    fn write_hex(&self, a: &u128) -> String { format!("{a:x}") }
    fn equal(&self, a: &u128, b: &u128) -> bool { a == b }
    fn routines(&self) -> Vec<Call<u128>> {
        calls![u128;
            Add(a, b) => a + b,  Mul(a, b) => a * b,  DivRem(a, b) => (a / b, a % b),
            WAdd(a, b) => a.overflowing_add(b),  WMul(a, b) => a.overflowing_mul(b),
            WPow(a, n as u32) => a.overflowing_pow(n),  RotL(a, n as u32) => a.rotate_left(n),
            Shr(a, n as u32) if n < 128 => a >> n,  Cto(a) => a.trailing_ones(),
            ILog(a, b) => a.ilog(b),  ToUBytes(a) => a.to_be_bytes(),
            FromF64(x as f64) => x.is_finite().then_some(x as u128),
        ]
    }
}

// In your own crate, make this a `#[test]`.
pub(crate) fn main() {
    print!("{}", conformance(U128, &Plan::default().cases(10_000)));
}
