//! The two fields of p384 as an external program. The argument chooses one.

use p384::elliptic_curve::ff::{Field, PrimeField};
use p384::elliptic_curve::{hazmat::FieldArithmetic, ops::Reduce};
use p384::{FieldBytes, NistP384, Scalar};
use pellcheck_adapters::{choose, rust_crypto_field};
use pellcheck_tester::{Call, calls, serve};

type Base = <NistP384 as FieldArithmetic>::FieldElement;

fn scalar_calls() -> Vec<Call<Scalar>> {
    calls![Scalar;
        Reduce@"narrow"(bytes as [u8; 48]) => Scalar::reduce(&FieldBytes::from(bytes)),
    ]
}

#[rustfmt::skip]
fn main() -> std::process::ExitCode {
    choose(&[
        ("base", || serve(rust_crypto_field!("p384 base", Base, 48, |a| a, Base::eq, []))),
        ("scalar", || serve(rust_crypto_field!("p384 scalar", Scalar, 48, |a| a, Scalar::eq, scalar_calls()))),
    ])
}
