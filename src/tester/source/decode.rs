//! From a fuzzer's bytes to a case, so that a small change to them is a small change to it.
//!
//! | Bytes | Choose |
//! |---|---|
//! | 0 | The operation |
//! | 1, 2 | The call form. A second byte from 192 up asks for a [variation](vary) |
//! | 3 | Below 128, raw limbs; else a generated case and its order of length |
//! | Raw: 4 to 9 | For each operand, its sign and limbs; or its value, if that is a count |
//! | Raw: the rest | Limbs as they lie in memory, one for each operand in turn, and over again if they run out |
//! | Generated: the rest | The length, and then each choice of the operation's generator |
//!
//! An input that holds a [word of the dictionary](CONSTANT_MARK) is about that constant instead.

use super::variation::vary;
use crate::number::Number;
use crate::tester::operations::{Case, Kind, Operation};
use crate::tester::patterns::{Aim, Band, Limb, Maker, Results, Rng, mix};
use crate::tester::targets::Profile;

/// Cases of up to so many limbs always run. Of longer ones a share runs, by a hash of the input,
/// so that each order of length takes about the same time and a corpus of them slows nothing down.
const CHEAP_LIMBS: usize = 8;

/// The same for cases of more [steps](Case::steps) than this.
const CHEAP_STEPS: u64 = 2500;

/// With the eight bytes of a limb after it, a word of the dictionary that the campaign makes
/// from the constants in a target's code. It counts wherever libFuzzer puts it.
const CONSTANT_MARK: &[u8] = b"limb=";

pub(crate) struct Decoder {
    pub operations: Vec<Operation>,
    pub aim: Aim,
    pub max_limbs: usize,
    /// How many times as much an input costs, even if it is skipped, as in a linked library.
    pub overhead: u64,
}

impl Decoder {
    /// The case and the index of its call form. The case may be outside its domain.
    pub fn decode(&self, bytes: &[u8]) -> Option<(Case, usize)> {
        let (&[operation, low, high, mode], rest) = bytes.split_first_chunk()?;
        let operation = self.operations[usize::from(operation) % self.operations.len()];
        let form = u16::from_le_bytes([low, high]).into();
        let word = |chunk: &[u8]| chunk.iter().fold(0, |n, &byte| n << 8 | u64::from(byte));
        let lot = bytes.chunks(8).map(word).fold(bytes.len() as u64, mix);
        let mut words = bytes.windows(CONSTANT_MARK.len() + 8);
        let constant = words.find_map(|word| word.strip_prefix(CONSTANT_MARK)?.try_into().ok());
        let (case, form, one_in) = match (constant.map(u64::from_le_bytes), mode) {
            (Some(constant), _) => {
                let mut rng = Rng::new(lot);
                (self.with_constant(constant, &mut rng)?, rng.below(1 << 16), 1)
            }
            (_, ..128) => (self.raw(operation, rest)?, form, 1),
            _ => {
                let longest = self.longest(operation);
                let order = usize::from(mode - 128) * (longest.ilog2() as usize + 1) / 128;
                let band = Band { shortest: 1 << order, longest: longest.min((2 << order) - 1) };
                // This is decided first, since making a long case is costly too.
                let one_in = (band.shortest.div_ceil(CHEAP_LIMBS) * self.rarity(operation)) as u64;
                if !lot.is_multiple_of(one_in) {
                    return None;
                }
                let (mut rng, results) = (Rng::reading(rest), Results::default());
                let mut maker = Maker::new(&mut rng, &results, self.aim);
                let bits = maker.bits_in(band);
                (operation.generate(&mut maker, bits, &[]), form, one_in)
            }
        };
        let work = (case.typical_time().as_nanos() as u64).min(case.steps());
        let excess = (work / CHEAP_STEPS / self.overhead / one_in).max(1);
        let runs = case.limbs() <= self.max_limbs as u64 && mix(lot, 1).is_multiple_of(excess);
        runs.then_some((case, form))
    }

    /// The variation of a case that the bytes ask for, or else the case. They are read from their
    /// end, which the case's own choices reach last.
    pub fn varied(&self, case: Case, bytes: &[u8], profile: &Profile) -> Case {
        if profile.contract.is_none() || bytes[2] < 192 || case.objection().is_some() {
            return case;
        }
        let mut rng = Rng::reading(&Vec::from_iter(bytes.iter().rev().take(64).copied()));
        let varied = vary(&case, &mut rng, profile, &self.operations);
        varied.filter(|varied| varied.limbs() <= self.max_limbs as u64).unwrap_or(case)
    }

    fn longest(&self, operation: Operation) -> usize {
        let longest = self.max_limbs.min(operation.definition().longest);
        self.aim.range.most_bits().map_or(longest, |bits| longest.min(bits.div_ceil(64)))
    }

    /// A short case in which one operand repeats a constant as its limbs.
    ///
    /// libFuzzer can copy such a constant from a comparison into raw limbs, but for any one call
    /// that takes it millions of runs. Here all is drawn from a hash, so every run tries another.
    fn with_constant(&self, constant: u64, rng: &mut Rng) -> Option<Case> {
        let operation = rng.pick(&self.operations);
        let heads = [0; 6].map(|_| rng.below(128) as u8);
        let case = self.raw(operation, &[&heads[..], &rng.word().to_le_bytes()].concat())?;
        let values = operation.kinds().enumerate().filter(|(_, kind)| kind.is_value());
        let places = Vec::from_iter(values.map(|(i, _)| i));
        let (mut operands, place) = (case.operands.clone(), *places.get(rng.below(places.len()))?);
        let width = if let Some(Limb::Bits(bits)) = self.aim.limb { bits } else { 64 };
        let limb = Number::new(operands[place].is_negative(), vec![constant]);
        let count = rng.pick(&[1, 2, 4, 4, 8]).min(self.longest(operation));
        let repeated = (0..count).fold(Number::ZERO, |sum, _| &(&sum << width) + &limb);
        operands[place] = self.aim.range.wrap(&repeated);
        Some(case.with_operands(operands))
    }

    /// An operation that is slow on one limb has a slow generator too: it searches for primes.
    fn rarity(&self, operation: Operation) -> usize {
        let plainest = Case::new(operation, vec![Number::one(); operation.kinds().len()]);
        if plainest.steps() > 8 * CHEAP_STEPS { 32 } else { 1 }
    }

    fn raw(&self, operation: Operation, bytes: &[u8]) -> Option<Case> {
        let (longest, range) = (self.longest(operation), self.aim.range);
        let (heads, limbs) = bytes.split_first_chunk::<6>()?;
        let (limbs, count) = (limbs.as_chunks::<8>().0, operation.kinds().len());
        let operand = |(i, (kind, &[first, second])): (usize, (Kind, &[u8; 2]))| {
            let own = limbs.iter().cycle().skip(i).step_by(count).copied().map(u64::from_le_bytes);
            match kind {
                Kind::Flag => Number::count((first & 1).into()),
                Kind::Radix => Number::count(usize::from(first) % 35 + 2),
                Kind::Count(_) | Kind::Degree => {
                    Number::small(u16::from_le_bytes([first, second % 16]).into())
                }
                Kind::Double => Number::new(false, own.take(1).collect()),
                _ => {
                    let mut limbs = Vec::from_iter(own.take(raw_length(second).min(longest)));
                    // The top limb may be cut short, which makes tiny values easy to reach.
                    if let Some(top) = limbs.last_mut() {
                        *top >>= (first / 2).saturating_sub(64);
                    }
                    let is_negative = first & 1 == 1 && kind.is_signed() && range.signed;
                    let number = Number::new(is_negative, limbs);
                    match range.modulus.map(|m| &m.value) {
                        _ if operation == Operation::Reduce => number,
                        // In place of a sign: the limbs are those of its Montgomery form.
                        Some(m) if first & 1 == 1 && m.bit(0) => {
                            number.halved(64 * m.limbs().len(), m)
                        }
                        _ => range.wrap(&number),
                    }
                }
            }
        };
        let operands = operation.kinds().zip(heads.as_chunks().0).enumerate().map(operand);
        Some(Case::new(operation, Vec::from_iter(operands)).on(range))
    }
}

/// Mostly short, since the cost of a raw case is known only once it is made.
fn raw_length(byte: u8) -> usize {
    match byte {
        ..128 => usize::from(byte) / 32 + 1,
        128..224 => usize::from(byte - 128) / 8 + 5,
        _ => usize::from(byte - 224) * 4 + 17,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_saved_input_means_one_case() {
        let aim = Aim { range: crate::number::Range::ALL, limb: None };
        let operations = vec![Operation::Add, Operation::Mul];
        let decoder = Decoder { operations, aim, max_limbs: 8, overhead: 1 };
        let request = |bytes: &[u8]| decoder.decode(bytes).unwrap().0.request(None);
        assert_eq!(request(b"\x01\0\0\x78\x01\0\0\0\0\0\x05\0\0\0\0\0\0\0"), "mul -5 5");
        let with_word = request(b"any limb=\x67\x4e\xa9\xc2\x13\x7d\xe0\x5b where");
        assert!(with_word.contains("5be07d13c2a94e67"), "{with_word}");
    }
}
