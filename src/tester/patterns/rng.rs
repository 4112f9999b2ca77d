//! Random choices. Only raw words are taken from the generator, so that a seed keeps its meaning
//! on every platform and with every release of `rand`.

use rand::Rng as _;
use rand_pcg::Pcg64Mcg;

pub(crate) struct Rng {
    generator: Pcg64Mcg,
    /// A fuzzer's bytes, last first. They make the choices for as long as they last.
    tape: Vec<u8>,
}

impl Rng {
    pub fn new(seed: u64) -> Rng {
        let generator = Pcg64Mcg::new((u128::from(seed) << 64) | u128::from(mix(seed, 1)));
        Rng { generator, tape: Vec::new() }
    }

    /// Each choice takes few bytes and rises with them, so a small change to them is a small
    /// change to the choices.
    pub fn reading(bytes: &[u8]) -> Rng {
        Rng { tape: bytes.iter().rev().copied().collect(), ..Rng::new(0) }
    }

    /// A word whose top is so many bytes of the tape, as a fuzzer would see them in memory.
    fn draw(&mut self, bytes: usize) -> u64 {
        let Some(rest) = self.tape.len().checked_sub(bytes) else {
            return self.generator.next_u64();
        };
        self.tape.drain(rest..).fold(0, |high, byte| high << 8 | u64::from(byte))
            << (64 - 8 * bytes)
    }

    pub fn word(&mut self) -> u64 {
        self.draw(8)
    }

    /// 0 if `count` is 0.
    pub fn below(&mut self, count: usize) -> usize {
        let bytes = count.saturating_sub(1).max(1).ilog2() as usize / 8 + 1;
        ((u128::from(self.draw(bytes)) * count as u128) >> 64) as usize
    }

    /// Both ends included.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.below(high.saturating_sub(low) + 1)
    }

    /// Like [`between`](Self::between), but each order of magnitude is as likely as any other.
    pub fn scaled(&mut self, low: usize, high: usize) -> usize {
        let order = self.between(low.max(1).ilog2() as usize, high.max(1).ilog2() as usize);
        let start = if order == 0 { low } else { low.max(1 << order) };
        self.between(start, high.min((2 << order) - 1))
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    pub fn weighted<T: Copy>(&mut self, choices: &[(T, usize)]) -> T {
        let mut ticket = self.below(choices.iter().map(|choice| choice.1).sum());
        for &(choice, weight) in choices {
            match ticket.checked_sub(weight) {
                Some(rest) => ticket = rest,
                None => return choice,
            }
        }
        unreachable!("the ticket is below the sum of the weights")
    }

    /// A small step to either side, or none.
    pub fn nudge(&mut self) -> i128 {
        self.pick(&[0, 0, 0, -1, -1, -1, 1, 1, 1, -2, 2, -3, 3])
    }

    /// `count`, or a near neighbour.
    pub fn near(&mut self, count: usize) -> usize {
        count.saturating_add_signed(self.pick(&[0, 0, 0, -1, -1, 1, 1, 1, -2, 2]))
    }
}

/// One step of a hash, after SplitMix64.
pub(crate) fn mix(state: u64, word: u64) -> u64 {
    let z = (state ^ word).wrapping_add(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}
