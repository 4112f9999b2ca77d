//! crypto-bigint as an external program. The argument chooses the type.
//!
//! The plain forms are the constant-time routines. Its widths are whole limbs.

#![allow(deprecated, reason = "releases before 0.7.11 have only `bits`")]

mod boxed;
mod int;
mod monty;
mod uint;

use std::process::ExitCode;

use crypto_bigint::nlimbs;
use pellcheck_adapters::choose;
use pellcheck_tester::serve;

const PACKAGE: &str = "crypto-bigint";

fn main() -> ExitCode {
    choose(&[
        ("u256", || serve(uint::Unsigned::<{ nlimbs(256) }, { nlimbs(512) }>)),
        ("u192", || serve(uint::Unsigned::<{ nlimbs(192) }, { nlimbs(384) }>)),
        ("u2048", || serve(uint::Unsigned::<{ nlimbs(2048) }, { nlimbs(4096) }>)),
        ("i256", || serve(int::Signed::<{ nlimbs(256) }>)),
        ("boxed", || serve(boxed::Boxed)),
        ("monty-p256", || serve(monty::fixed::<0>())),
        ("monty-bls12-381", || serve(monty::fixed::<1>())),
        ("boxed-monty", || serve(monty::boxed::<1>())),
    ])
}
