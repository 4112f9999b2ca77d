//! The adapter for ibig, whose modular routines live on the elements of a `ModuloRing`.

mod calls;
mod further_calls;

use ibig::IBig;
use ibig::modular::ModuloRing;
use ibig::ops::{DivRemEuclid, UnsignedAbs};

use super::built_in::{Binary, Shipped, exported};
use super::standard::standard_methods;
use crate::backend::Backend;
use crate::number::Number;
use crate::tester::operations::Operation;
use crate::tester::targets::{KnownFault, Quirks};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ibig;

impl Backend for Ibig {
    type Int = IBig;

    standard_methods!();

    fn name(&self) -> String {
        "ibig".into()
    }

    fn version(&self) -> String {
        env!("PELLCHECK_IBIG_VERSION").into()
    }

    fn div_mod(&self, a: &IBig, m: &IBig) -> (IBig, IBig) {
        a.div_rem_euclid(m)
    }

    fn bit_length(&self, a: &IBig) -> u64 {
        u64::try_from(a.unsigned_abs().bit_len()).expect("a length fits in 64 bits")
    }

    fn gcd(&self, a: &IBig, b: &IBig) -> IBig {
        a.gcd(b)
    }

    fn pow_mod(&self, a: &IBig, e: &IBig, m: &IBig) -> IBig {
        let ring = ModuloRing::new(&m.unsigned_abs());
        ring.from(a).pow(&e.unsigned_abs()).residue().into()
    }

    fn inv_mod(&self, a: &IBig, m: &IBig) -> Option<IBig> {
        let ring = ModuloRing::new(&m.unsigned_abs());
        Some(ring.from(a).inverse()?.residue().into())
    }

    fn to_i128(&self, a: &IBig) -> Option<i128> {
        i128::try_from(a).ok()
    }
}

impl Binary for Ibig {
    fn import(&self, n: u128) -> IBig {
        n.into()
    }

    fn export(&self, a: &IBig) -> Number {
        let mut bytes = a.unsigned_abs().to_le_bytes();
        bytes.resize(bytes.len().next_multiple_of(8), 0);
        let magnitude = bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes);
        exported(*a < IBig::from(0), magnitude.collect())
    }
}

impl Shipped for Ibig {
    const UNIT_DIGITS: u64 = 20_000_000;
    const QUIRKS: Quirks = Quirks {
        slow_past_limbs: None,
        known: &[KnownFault {
            version: "0.3.6",
            is_this: |failed| match failed.in_numbers() {
                (Operation::SetBit, [a, _, flag], [result]) => {
                    let word = usize::BITS as usize;
                    a.is_positive()
                        && a.bits() <= word
                        && failed.case.count() >= word
                        && flag.is_zero()
                        && result.is_zero()
                }
                _ => false,
            },
            description: "clear_bit beyond the only word of a number makes that number 0",
        }],
    };
}
