//! Montgomery forms, for moduli that leave no bit of 256 to spare, and one bit.

use crypto_bigint::modular::{BoxedMontyForm, BoxedMontyParams, FixedMontyForm, FixedMontyParams};
use crypto_bigint::{BoxedUint, U256};
use pellcheck_adapters::{Field, description, from_hex, hex};
use pellcheck_tester::calls;

use crate::PACKAGE;

const MODULI: [&str; 2] = [
    "ffffffff00000001000000000000000000000000ffffffffffffffffffffffff",
    "73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001",
];

type Fixed = FixedMontyForm<{ U256::LIMBS }>;

fn fixed_of<const M: usize>(bytes: [u8; 32]) -> Fixed {
    let parameters =
        const { FixedMontyParams::new(crypto_bigint::Odd::<U256>::from_be_hex(MODULI[M])) };
    Fixed::new(&U256::from_be_slice(&bytes), &parameters)
}

pub fn fixed<const M: usize>() -> Field<Fixed> {
    Field {
        description: description("crypto-bigint FixedMontyForm", PACKAGE).modulus(MODULI[M]),
        read: |hex| fixed_of::<M>(from_hex(hex)),
        write: |a| hex(a.retrieve()),
        equal: Fixed::eq,
        calls: || {
            calls![Fixed;
                Add(a, b) => a + b,
                Add@"double"(a, b) if a == b => a.double(),
                Add@"div_by_2"(a, b) => (a.div_by_2() + b.div_by_2()).double(),
                Sub(a, b) => a - b,
                Neg(a) => -a,
                Mul(a, b) => a * b,
                Mul@"lincomb"(a, b) => Fixed::lincomb_vartime(&[(&a, &b), (&-a, &b), (&b, &a)]),
                Sqr(a) => a.square(),
                Pow(a, n as u64) => a.pow_vartime(&U256::from_u64(n)),
                Pow@"square_repeat"(a, n as u64) if n.is_power_of_two() => a.square_repeat_vartime(n.ilog2()),
                BigPow(a, e as [u8; 32]) => a.pow(&U256::from_be_slice(&e)),
                BigPow@"amm"(a, e as [u8; 32]) => a.pow_amm(&U256::from_be_slice(&e)),
                Inv(a) => a.invert().into_option(),
                Inv@"vartime"(a) => a.invert_vartime().into_option(),
                Reduce(bytes as [u8; 32]) => fixed_of::<M>(bytes),
            ]
        },
    }
}

pub fn boxed<const M: usize>() -> Field<BoxedMontyForm> {
    Field {
        description: description("crypto-bigint BoxedMontyForm", PACKAGE).modulus(MODULI[M]),
        read: |hex| {
            let [a, m] = [hex, MODULI[M]]
                .map(|hex| BoxedUint::from(U256::from_be_slice(&from_hex::<32>(hex))));
            BoxedMontyForm::new(a, &BoxedMontyParams::new_vartime(m.to_odd().unwrap()))
        },
        write: |a| hex(a.retrieve()),
        equal: BoxedMontyForm::eq,
        calls: || {
            calls![BoxedMontyForm;
                Add(a, b) => a + b,
                Add@"div_by_2"(a, b) => (a.div_by_2() + b.div_by_2()).double(),
                Sub(a, b) => a - b,
                Neg(a) => -a,
                Mul(a, b) => a * b,
                Sqr(a) => a.square(),
                BigPow(a, e as Vec<u8>) => a.pow(&BoxedUint::from_be_slice_vartime(&e)),
                Inv(a) => a.invert().into_option(),
                Inv@"vartime"(a) => a.invert_vartime().into_option(),
            ]
        },
    }
}
