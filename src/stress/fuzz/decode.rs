//! From a fuzzer's bytes to a case, so that a small change to them is a small change to it.
//!
//! | Bytes | Choose |
//! |---|---|
//! | 0 | The operation |
//! | 1, 2 | The call form |
//! | 3 | Below 128, raw limbs; from there on, a generated case and its order of length |
//! | Raw: 4 to 9 | For each operand, its sign and limbs; or its value, if that is a count |
//! | Raw: the rest | Limbs as they lie in memory, one for each operand in turn |
//! | Generated: the rest | The length, and then each choice of the operation's generator |

use std::time::Duration;

use crate::number::Number;
use crate::operands::{Aim, Band, Dice, Maker, Results, mix};
use crate::operations::{Case, Kind, Operation};

/// Cases of up to so many limbs always run. Of longer ones a share runs, by a hash of the input,
/// so that each order of length takes about the same time and a corpus of them slows nothing down.
const CHEAP_LIMBS: usize = 8;

/// The same for cases that are estimated to take longer than this.
const CHEAP_TIME: Duration = Duration::from_micros(25);

pub(super) struct Decoder {
    pub operations: Vec<Operation>,
    pub aim: Aim,
    pub max_limbs: usize,
}

impl Decoder {
    /// The case and the index of its call form. The case may be outside its domain.
    pub fn decode(&self, bytes: &[u8]) -> Option<(Case, usize)> {
        let (&[operation, low, high, mode], rest) = bytes.split_first_chunk()?;
        let operation = self.operations[usize::from(operation) % self.operations.len()];
        let longest = self.max_limbs.min(operation.definition().longest);
        let longest =
            self.aim.range.most_bits().map_or(longest, |bits| longest.min(bits.div_ceil(64)));
        let lot = || {
            bytes.chunks(8).fold(0, |hash, chunk| {
                mix(hash, chunk.iter().fold(0, |n, &byte| n << 8 | u64::from(byte)))
            })
        };
        let (case, one_in) = if mode < 128 {
            (self.raw(operation, rest, longest)?, 1)
        } else {
            let orders = longest.ilog2() as usize + 1;
            let order = usize::from(mode - 128) * orders / 128;
            let band = Band { shortest: 1 << order, longest: longest.min((2 << order) - 1) };
            // This is decided first, since making a long case is costly too.
            let one_in = band.shortest.div_ceil(CHEAP_LIMBS) * self.rarity(operation);
            if !lot().is_multiple_of(one_in as u64) {
                return None;
            }
            let (mut dice, results) = (Dice::reading(rest), Results::default());
            let mut maker = Maker::new(&mut dice, &results, self.aim);
            let bits = maker.bits_in(band);
            (operation.generate(&mut maker, bits), one_in)
        };
        let excess = case.typical_time().div_duration_f64(CHEAP_TIME) as u64 / one_in as u64;
        let runs = case.limbs() <= self.max_limbs as u64
            && (excess <= 1 || mix(lot(), 1).is_multiple_of(excess));
        runs.then_some((case, usize::from(u16::from_le_bytes([low, high]))))
    }

    /// An operation that is slow on one limb has a slow generator too: it searches for primes.
    fn rarity(&self, operation: Operation) -> usize {
        let plainest =
            Case::new(operation, Vec::from_iter(operation.kinds().map(|_| Number::one())));
        if plainest.typical_time() > CHEAP_TIME { 32 } else { 1 }
    }

    fn raw(&self, operation: Operation, bytes: &[u8], longest: usize) -> Option<Case> {
        let (heads, limbs) = bytes.split_first_chunk::<6>()?;
        let (limbs, count) = (limbs.as_chunks::<8>().0, operation.kinds().len());
        let operands = operation.kinds().zip(heads.as_chunks().0).enumerate().map(
            |(i, (kind, &[first, second]))| {
                let own = limbs.iter().skip(i).step_by(count).map(|&limb| u64::from_le_bytes(limb));
                match kind {
                    Kind::Flag => Number::count((first & 1).into()),
                    Kind::Radix => Number::count(usize::from(first) % 35 + 2),
                    Kind::Count(_) | Kind::Degree => {
                        Number::count(usize::from(first) + 256 * usize::from(second % 16))
                    }
                    Kind::Double => Number::new(false, own.take(1).collect()),
                    _ => {
                        let is_negative =
                            first & 1 == 1 && kind.is_signed() && self.aim.range.signed;
                        // The top limb may be cut short, which makes tiny values easy to reach.
                        let mut limbs = Vec::from_iter(own.take(usize::from(second) % longest + 1));
                        limbs
                            .last_mut()
                            .into_iter()
                            .for_each(|top| *top >>= (first / 2).saturating_sub(64));
                        self.aim.range.wrap(&Number::new(is_negative, limbs))
                    }
                }
            },
        );
        Some(Case::new(operation, Vec::from_iter(operands)).on(self.aim.range))
    }
}
