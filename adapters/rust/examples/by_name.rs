//! A table whose calls are named by strings. It is built so that such adapters keep compiling.

use pellcheck_adapters::{Library, Range, calls, hex, narrow};
use ruint::aliases::U256;

fn main() -> std::process::ExitCode {
    let calls = calls![U256;
        "add"(a, b) => a + b,
        "wadd"(a, b) => a.overflowing_add(b),
        "shr"(a, n: usize) => a >> n,
        "invmod"(a, m) if m.bit_len() > 1 => a.inv_mod(m),
        "narrow"(a, w: u32, s: bool) => narrow!(w, s, N => N::try_from(a).ok()),
    ];
    let read = |text: &str| U256::from_str_radix(text, 16).unwrap();
    let range = Range::Fixed { bits: 256, signed: false };
    Library { package: "ruint", range, read, write: |a| hex(a), calls }.serve()
}
