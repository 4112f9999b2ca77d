//! The two fields of p256 as an external program. The argument chooses one.

use p256::elliptic_curve::ff::{Field, FromUniformBytes, PrimeField};
use p256::elliptic_curve::{hazmat::FieldArithmetic, ops::Reduce};
use p256::{FieldBytes, NistP256, Scalar};
use pellcheck_adapters::{choose, rust_crypto_field};
use pellcheck_tester::{Call, calls, serve};

type Base = <NistP256 as FieldArithmetic>::FieldElement;

fn scalar_calls() -> Vec<Call<Scalar>> {
    calls![Scalar;
        Reduce(bytes as [u8; 64]) => Scalar::from_uniform_bytes(&bytes),
        Reduce@"narrow"(bytes as [u8; 32]) => Scalar::reduce(&FieldBytes::from(bytes)),
    ]
}

#[rustfmt::skip]
fn main() -> std::process::ExitCode {
    choose(&[
        ("base", || serve(rust_crypto_field!("p256 base", Base, 32, |a| a, Base::eq, []))),
        ("scalar", || serve(rust_crypto_field!("p256 scalar", Scalar, 32, |a| a, Scalar::eq, scalar_calls()))),
    ])
}
