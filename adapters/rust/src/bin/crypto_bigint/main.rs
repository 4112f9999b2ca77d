//! crypto-bigint as an outside program. The argument chooses the type.
//!
//! The plain forms are the constant-time routines. Its widths are whole limbs.

mod boxed;
mod int;
mod uint;

use std::process::ExitCode;

use crypto_bigint::nlimbs;
use pellcheck_adapters::choose;

const PACKAGE: &str = "crypto-bigint";

fn main() -> ExitCode {
    choose(&[
        ("u256", uint::serve::<{ nlimbs(256) }, { nlimbs(512) }>),
        ("u192", uint::serve::<{ nlimbs(192) }, { nlimbs(384) }>),
        ("u2048", uint::serve::<{ nlimbs(2048) }, { nlimbs(4096) }>),
        ("i256", int::serve::<{ nlimbs(256) }>),
        ("boxed", boxed::serve),
    ])
}
