//! Random choices. Only raw words are taken from the generator, so that a seed keeps its meaning
//! on every platform and with every release of `rand`.

use rand::Rng;
use rand_pcg::Pcg64Mcg;

pub(crate) struct Dice(Pcg64Mcg);

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice(Pcg64Mcg::new((u128::from(seed) << 64) | u128::from(mix(seed, 1))))
    }

    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// 0 if `count` is 0.
    pub fn below(&mut self, count: usize) -> usize {
        ((u128::from(self.word()) * count as u128) >> 64) as usize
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
