//! The two fields of k256 as an external program. The argument chooses one.

use k256::elliptic_curve::ff::{Field, FromUniformBytes, PrimeField};
use k256::elliptic_curve::{hazmat::FieldArithmetic, ops::BatchInvert, ops::Reduce};
use k256::{FieldBytes, Scalar, Secp256k1};
use pellcheck_adapters::{choose, rust_crypto_field};
use pellcheck_tester::{Call, calls, serve};

/// Its limbs may grow, by a "magnitude" that the caller has to keep within each routine's bound.
type Base = <Secp256k1 as FieldArithmetic>::FieldElement;

fn with_magnitude(a: Base, magnitude: u32) -> Base {
    a + Base::ZERO.negate(magnitude - 2)
}

fn base_calls() -> Vec<Call<Base>> {
    calls![Base;
        Add@"normalize"(a, b) => with_magnitude(a + b, 30).normalize(),
        Inv@"batch"(a) if a.normalize() != Base::ZERO => {
            let mut all = [Base::ONE.double(), a, a];
            Base::batch_invert_in_place(&mut all, &mut [Base::ZERO; 3]);
            all[1]
        },
        Mul@"magnitude-8"(a, b) => with_magnitude(a, 8) * with_magnitude(b, 8),
        Sqr@"magnitude-8"(a) => with_magnitude(a, 8).square(),
        Neg@"magnitude-8"(a) => with_magnitude(a, 8).negate(8).normalize(),
        Neg@"mul_single"(a) => (a.mul_single(3) + a.mul_single(4).negate(4)).normalize_weak(),
    ]
}

fn scalar_calls() -> Vec<Call<Scalar>> {
    calls![Scalar;
        Reduce(bytes as [u8; 64]) => Scalar::from_uniform_bytes(&bytes),
        Reduce@"narrow"(bytes as [u8; 32]) => Scalar::reduce(&FieldBytes::from(bytes)),
    ]
}

#[rustfmt::skip]
fn main() -> std::process::ExitCode {
    choose(&[
        ("base", || {
            let equal = |a: &Base, b: &Base| a.normalize() == b.normalize() && (*a - b).normalizes_to_zero().into();
            let mut field = rust_crypto_field!("k256 base", Base, 32, |a| a.normalize_weak(), equal, base_calls());
            field.description = field.description.limb(52);
            serve(field)
        }),
        ("scalar", || serve(rust_crypto_field!("k256 scalar", Scalar, 32, |a| a, Scalar::eq, scalar_calls()))),
    ])
}
