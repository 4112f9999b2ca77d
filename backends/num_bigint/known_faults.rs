//! The faults of the pinned release of num-bigint.

use crate::number::Number;
use crate::tester::operations::Operation::{DivEuclid, InvMod, Rem};
use crate::tester::targets::{FailedCase, KnownFault, Symptom};

pub(super) const ALL: &[KnownFault] = &[
    KnownFault {
        version: "0.5.1",
        is_this: |failed| match failed.in_numbers() {
            (InvMod, [a, m], [inverse]) => a.is_negative() && m.is_one() && inverse.is_one(),
            _ => false,
        },
        description: "modinv of a negative number modulo 1 gives 1, outside the documented range",
    },
    KnownFault {
        version: "0.5.1",
        is_this: |failed| {
            (failed.case.operation, failed.symptom()) == (DivEuclid, Symptom::Panic)
                && failed.case.must_be_refused()
                && is_in(failed, "checked_div_rem_euclid")
        },
        description: "checked_div_rem_euclid panics on a divisor of 0, in place of giving None",
    },
    KnownFault {
        version: "0.5.1",
        is_this: takes_more_than_a_half_for_a_tie,
        description: "to_f64 overlooks the high bits of the third limb and those below it",
    },
    KnownFault {
        version: "0.5.1",
        is_this: |failed| match failed.in_numbers() {
            (Rem, [a, b], [rest]) => {
                let is_least =
                    a.is_negative() && a.bits() == a.trailing_zeros() + 1 && a.bits() % 8 == 0;
                is_least
                    && (a + b).is_zero()
                    && rest == a
                    && is_in(failed, "a %= &b; Int::from(a) }, a: i")
            }
            _ => false,
        },
        description: "the least signed machine integer %= its magnitude as a BigUint is not 0",
    },
];

fn is_in(failed: &FailedCase, call: &str) -> bool {
    failed.form.label().is_some_and(|form| form.contains(call))
}

/// Of each limb from the third down, it looks only at as many bits as the top limb has.
fn takes_more_than_a_half_for_a_tie(failed: &FailedCase) -> bool {
    let ((_, [a], [bits]), Some(float)) = (failed.in_numbers(), failed.case.float()) else {
        return false;
    };
    let seen = u64::MAX >> (a.bits().wrapping_neg() % 64);
    let mut limbs = a.limbs().to_vec();
    limbs.iter_mut().rev().skip(2).for_each(|limb| *limb &= seen);
    let as_seen = Number::new(a.is_negative(), limbs);
    bits.to_word() == Some(as_seen.nearest_floats(float)[0])
}
