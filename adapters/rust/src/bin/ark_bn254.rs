//! The two fields of ark-bn254 as an external program. The argument chooses one.

use ark_ff::{BigInt, BigInteger, PrimeField};
use pellcheck_adapters::{Field, choose, description, from_hex, to_hex};
use pellcheck_tester::{calls, serve};

fn field<F: PrimeField<BigInt = BigInt<4>>>(name: &str) -> Field<F> {
    Field {
        description: description(name, "ark-bn254").modulus(&to_hex(&F::MODULUS.to_bytes_be())),
        read: |hex| F::from_be_bytes_mod_order(&from_hex::<32>(hex)),
        write: |a| to_hex(&a.into_bigint().to_bytes_be()),
        equal: F::eq,
        calls: || {
            calls![F;
                Add(a, b) => a + b,
                Add@"double"(a, b) if a == b => a.double(),
                Add@"sum_of_products"(a, b) => F::sum_of_products(&[a, F::ONE], &[F::ONE, b]),
                Sub(a, b) => a - b,
                Neg(a) => -a,
                Mul(a, b) => a * b,
                Mul@"sum_of_products"(a, b) => F::sum_of_products(&[a, a, -a], &[b, b, b]),
                Sqr(a) => a.square(),
                Pow(a, n as u64) => a.pow([n]),
                BigPow(a, e as [u64; 12]) => a.pow(e),
                Inv(a) => a.inverse(),
                Sqrt(a) => a.sqrt(),
                Reduce(bytes as Vec<u8>) => F::from_be_bytes_mod_order(&bytes),
                FromUBytes(limbs as [u64; 4]) => F::from_bigint(BigInt(limbs)),
                ToDec(a) => a.to_string(),
            ]
        },
    }
}

fn main() -> std::process::ExitCode {
    choose(&[
        ("base", || serve(field::<ark_bn254::Fq>("ark-bn254 base"))),
        ("scalar", || serve(field::<ark_bn254::Fr>("ark-bn254 scalar"))),
    ])
}
