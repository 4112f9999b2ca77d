//! The scalars of curve25519-dalek as an external program.

use curve25519_dalek::scalar::Scalar;
use pellcheck_adapters::{Field, description, from_hex, reversed, to_hex};
use pellcheck_tester::{calls, serve};

const ORDER: &str = "1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed";

/// Before release 4, arithmetic was also defined on scalars that are not reduced.
fn canonical(a: &Scalar) -> Scalar {
    if cfg!(curve25519_dalek_4) { *a } else { Scalar::from_bytes_mod_order(a.to_bytes()) }
}

fn main() -> std::process::ExitCode {
    serve(Field {
        description: description("curve25519-dalek", "curve25519-dalek").modulus(ORDER).limb(52),
        read: |hex| Scalar::from_bytes_mod_order(reversed(from_hex(hex))),
        write: |a| to_hex(&reversed(canonical(a).to_bytes())),
        equal: |a, b| canonical(a) == canonical(b),
        calls: || {
            calls![Scalar;
                Add(a, b) => a + b,
                Sub(a, b) => a - b,
                Mul(a, b) => a * b,
                Neg(a) => -a,
                // It documents that 0 must not be inverted.
                Inv(a) if canonical(&a) != Scalar::default() => a.invert(),
                Reduce(bytes as [u8; 64]) => Scalar::from_bytes_mod_order_wide(&reversed(bytes)),
                Reduce@"narrow"(bytes as [u8; 32]) => Scalar::from_bytes_mod_order(reversed(bytes)),
                #[cfg(not(curve25519_dalek_4))]
                Reduce@"from_bits"(bytes as [u8; 32]) if bytes[0] < 128 => Scalar::from_bits(reversed(bytes)),
                FromUBytes(bytes as [u8; 32]) => Option::<Scalar>::from(Scalar::from_canonical_bytes(reversed(bytes))),
            ]
        },
    })
}
