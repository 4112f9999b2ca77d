//! The faults of the pinned release of num-bigint.

use crate::number::Number;
use crate::tester::operations::Operation::{DivEuclid, InvMod, Rem};
use crate::tester::runner::{Flaw, KnownFault, Symptom};

pub(super) const ALL: &[KnownFault] = &[
    KnownFault {
        version: "0.5.1",
        is_this: |flaw| match flaw.in_numbers() {
            (InvMod, [a, m], [inverse]) => a.is_negative() && m.is_one() && inverse.is_one(),
            _ => false,
        },
        description: "modinv of a negative number modulo 1 gives 1, outside the documented range",
    },
    KnownFault {
        version: "0.5.1",
        is_this: |flaw| {
            (flaw.case.operation, flaw.symptom()) == (DivEuclid, Symptom::Panic)
                && flaw.case.must_be_refused()
                && is_in(flaw, "checked_div_rem_euclid")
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
        is_this: |flaw| match flaw.in_numbers() {
            (Rem, [a, b], [rest]) => {
                let is_least =
                    a.is_negative() && a.bits() == a.trailing_zeros() + 1 && a.bits() % 8 == 0;
                is_least
                    && (a + b).is_zero()
                    && rest == a
                    && is_in(flaw, "a %= &b; Int::from(a) }, a: i")
            }
            _ => false,
        },
        description: "the least signed machine integer %= its magnitude as a BigUint is not 0",
    },
];

fn is_in(flaw: &Flaw, call: &str) -> bool {
    flaw.form.as_ref().is_some_and(|form| form.to_string().contains(call))
}

/// Of each limb from the third down, it looks only at as many bits as the top limb has.
fn takes_more_than_a_half_for_a_tie(flaw: &Flaw) -> bool {
    let ((_, [a], [bits]), Some(float)) = (flaw.in_numbers(), flaw.case.float()) else {
        return false;
    };
    let seen = u64::MAX >> (a.bits().wrapping_neg() % 64);
    let mut limbs = a.limbs().to_vec();
    limbs.iter_mut().rev().skip(2).for_each(|limb| *limb &= seen);
    let as_seen = Number::new(a.is_negative(), limbs);
    bits.to_word() == Some(as_seen.nearest_floats(float)[0])
}
