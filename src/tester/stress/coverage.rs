//! What was done with one operation on one library.

use serde::Serialize;

use crate::tester::operations::Case;
use crate::tester::patterns::{BAND_TOPS, Band};

/// With fewer cases than this, beyond the tiny ones, a pass says next to nothing.
pub(super) const FEW_CASES: u64 = 100;

/// Judged cases in each band of sizes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sizes {
    pub by_band: [u64; BAND_TOPS.len()],
    pub longest: u64,
}

impl Sizes {
    fn add(&mut self, limbs: u64) {
        self.by_band[Band::index_of(limbs as usize)] += 1;
        self.longest = self.longest.max(limbs);
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Coverage {
    pub sizes: Sizes,
    /// For an operation with an exponent that may be as long as its modulus.
    pub exponents: Option<Exponents>,
    pub calls: u64,
    pub unsupported: u64,
    /// Those of them that were no variation.
    pub plainly_unsupported: u64,
    /// Cases that failed, known findings included.
    pub failed: u64,
    /// Why it was not tested to the end.
    pub stopped: Option<String>,
    /// Cases with a result to judge: all but those to be refused.
    pub with_result: u64,
    beyond_tiny: u64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Exponents {
    pub sizes: Sizes,
    /// The most bits that exponent and modulus both had in one case.
    pub full_length_bits: usize,
}

/// What was done with one kind of request of version 3, over all operations.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Tried {
    pub cases: u64,
    pub unsupported: u64,
    /// Why some were no longer sent.
    pub stopped: Vec<String>,
}

impl Coverage {
    pub fn cases(&self) -> u64 {
        self.sizes.by_band.iter().sum()
    }

    /// Whether it was tested, but too little to mean anything.
    pub fn is_thin(&self) -> bool {
        self.cases() > 0 && self.beyond_tiny < FEW_CASES
    }

    pub(super) fn add(&mut self, case: &Case, calls: u64) {
        // A refusal says nothing about the arithmetic at its length.
        self.sizes.add(if case.must_be_refused() { 0 } else { case.size() });
        self.calls += calls;
        self.with_result += u64::from(!case.must_be_refused());
        self.beyond_tiny += u64::from(case.is_telling());
        if let Some(exponent) = case.long_exponent().filter(|_| !case.must_be_refused()) {
            let seen = self.exponents.get_or_insert_default();
            seen.sizes.add(exponent.limbs().len() as u64);
            seen.full_length_bits =
                seen.full_length_bits.max(exponent.bits().min(case.last().bits()));
        }
    }
}
