//! The scalars of bls12_381 as an external program. Its base field is private.

use bls12_381::Scalar;
use ff::{Field as _, PrimeField};
use pellcheck_adapters::{Field, description, from_hex, reversed, to_hex};
use pellcheck_tester::{calls, serve};

fn main() -> std::process::ExitCode {
    serve(Field {
        description: description("bls12_381", "bls12_381").modulus(Scalar::MODULUS).limb(64),
        read: |hex| Scalar::from_bytes(&reversed(from_hex(hex))).unwrap(),
        write: |a| to_hex(&reversed(a.to_bytes())),
        equal: Scalar::eq,
        calls: || {
            calls![Scalar;
                Add(a, b) => a + b,
                Add@"double"(a, b) if a == b => a.double(),
                Sub(a, b) => a - b,
                Neg(a) => -a,
                Mul(a, b) => a * b,
                Sqr(a) => a.square(),
                BigPow(a, e as [u64; 4]) => a.pow(&e),
                BigPow@"vartime"(a, e as [u64; 4]) => a.pow_vartime(&e),
                Inv(a) => a.invert().into_option(),
                Sqrt(a) => a.sqrt().into_option(),
                Reduce(bytes as [u8; 64]) => Scalar::from_bytes_wide(&reversed(bytes)),
                Reduce@"from_raw"(limbs as [u64; 4]) => Scalar::from_raw(limbs),
                FromUBytes(bytes as [u8; 32]) => Scalar::from_bytes(&reversed(bytes)).into_option(),
            ]
        },
    })
}
