//! The adapter for rug, which wraps GMP.

mod calls;

use gmp_mpfr_sys::gmp::{VERSION, VERSION_MINOR, VERSION_PATCHLEVEL};
use rug::{Complete, Integer};

use super::built_in::{Binary, Shipped, exported};
use super::standard::standard_methods;
use crate::backend::Backend;
use crate::number::Number;
use crate::tester::operations::Operation::{Root, Sqrt};
use crate::tester::targets::{FailedCase, KnownFault, Quirks};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rug;

impl Backend for Rug {
    type Int = Integer;

    standard_methods!();

    fn name(&self) -> String {
        "rug".into()
    }

    fn version(&self) -> String {
        let rug = env!("PELLCHECK_RUG_VERSION");
        format!("{rug} (GMP {VERSION}.{VERSION_MINOR}.{VERSION_PATCHLEVEL})")
    }

    fn div_mod(&self, a: &Integer, m: &Integer) -> (Integer, Integer) {
        a.div_rem_floor_ref(m).complete()
    }

    fn bit_length(&self, a: &Integer) -> u64 {
        a.significant_bits().into()
    }

    fn gcd(&self, a: &Integer, b: &Integer) -> Integer {
        a.gcd_ref(b).complete()
    }

    fn pow_mod(&self, a: &Integer, e: &Integer, m: &Integer) -> Integer {
        let power = a.pow_mod_ref(e, m);
        power.expect("the exponent is not negative").complete()
    }

    fn inv_mod(&self, a: &Integer, m: &Integer) -> Option<Integer> {
        a.invert_ref(m).map(Integer::from)
    }

    fn to_i128(&self, a: &Integer) -> Option<i128> {
        a.to_i128()
    }
}

impl Binary for Rug {
    fn import(&self, n: u128) -> Integer {
        n.into()
    }

    fn export(&self, a: &Integer) -> Number {
        exported(a.is_negative(), a.to_digits(rug::integer::Order::Lsf))
    }
}

impl Shipped for Rug {
    const UNIT_DIGITS: u64 = 50_000_000;
    const QUIRKS: Quirks = Quirks {
        slow_past_limbs: None,
        known: &[KnownFault {
            version: "1.30.0 (GMP 6.3.0)",
            is_this: is_a_root_corrected_twice,
            description: "mpz_sqrt is 1 too small for some remainders near a whole number of limbs",
        }],
    };
}

/// Where GMP wants no remainder, it looks only at the low limbs of one that it has corrected. So
/// it takes one that is near 2 to the length of the root for a negative one.
fn is_a_root_corrected_twice(failed: &FailedCase) -> bool {
    let (a, root) = match failed.in_numbers() {
        (Sqrt, [a], [seen]) => (a, seen + 1),
        (Root, [a, _], [seen]) if failed.case.count() == 2 => (a, seen + 1),
        _ => return false,
    };
    let (bits, distance) = (root.bits(), a - &root * &root - Number::power_of_two(root.bits()));
    root == a.root(2) && bits > 256 && bits % 64 == 0 && distance.bits() + 64 <= bits
}
