//! The Montgomery backend of lambdaworks-math as an external program. The argument chooses a prime.

use lambdaworks_math::field::element::FieldElement;
use lambdaworks_math::field::fields::montgomery_backed_prime_fields::{
    IsModulus, MontgomeryBackendPrimeField,
};
use lambdaworks_math::unsigned_integer::element::UnsignedInteger;
use pellcheck_adapters::{Field, choose, description};
use pellcheck_tester::{calls, serve};

macro_rules! field {
    ($name:literal, $limbs:literal, $modulus:literal) => {{
        type Uint = UnsignedInteger<$limbs>;
        #[derive(Clone, Debug)]
        struct Prime;
        impl IsModulus<Uint> for Prime {
            const MODULUS: Uint = Uint::from_hex_unchecked($modulus);
        }
        type Element = FieldElement<MontgomeryBackendPrimeField<Prime, $limbs>>;
        serve(Field {
            description: description($name, "lambdaworks-math").modulus($modulus),
            read: |hex| Element::new(Uint::from_hex_unchecked(hex)),
            write: |a| a.representative().limbs.map(|limb| format!("{limb:016x}")).concat(),
            equal: Element::eq,
            calls: || {
                calls![Element;
                    Add(a, b) => a + b,
                    Sub(a, b) => a - b,
                    Neg(a) => -a,
                    Mul(a, b) => a * b,
                    Sqr(a) => a.square(),
                    Pow(a, n as u64) => a.pow(n),
                    Inv(a) => a.inv().ok(),
                    Sqrt(a) => a.sqrt().map(|roots| roots.0),
                ]
            },
        })
    }};
}

#[rustfmt::skip]
fn main() -> std::process::ExitCode {
    choose(&[
        ("goldilocks", || field!("lambdaworks Goldilocks", 1, "ffffffff00000001")),
        ("stark", || field!("lambdaworks Stark", 4, "800000000000011000000000000000000000000000000000000000000000001")),
        ("secp256k1", || field!("lambdaworks secp", 4, "fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f")),
    ])
}
