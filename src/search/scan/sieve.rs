//! Lists the d of one kind in a range, exactly: there is no probable prime here.

use crate::primes::primes_below;
use crate::search::record::{Kind, Span};

/// How many members of the progression are sieved at once. Their bits take 512 KiB.
pub(super) const SEGMENT: u64 = 1 << 22;

pub(super) struct Sieve {
    kind: Kind,
    primes: Vec<u32>,
}

impl Sieve {
    /// For ranges that end at or before `last`.
    pub fn new(kind: Kind, last: u64) -> Self {
        // The primes up to √last come from this sieve too, as `primes_below` would leave the cache.
        let (root, mut primes) = (last.isqrt().max(2), vec![2]);
        let narrow = |n| u32::try_from(n).expect("d is within the limit");
        for kind in [Kind::Mordell, Kind::Aac] {
            let small = Self { kind, primes: primes_below(narrow(root.isqrt() + 1)).collect() };
            primes.extend(small.members(Span { from: 2, to: root }).map(narrow));
        }
        primes.sort();
        Self { kind, primes }
    }

    /// Every d of the kind in `span`, which starts at 2 or later, in order.
    pub fn members(&self, span: Span) -> impl Iterator<Item = u64> {
        span.pieces(SEGMENT * self.kind.step()).flat_map(|segment| self.survivors(segment))
    }

    fn survivors(&self, span: Span) -> impl Iterator<Item = u64> + use<> {
        let (first, step) = (self.kind.first_from(span.from), self.kind.step());
        let count = (span.to + step - first) / step;
        // Bit i stands for first + step·i.
        let mut alive = vec![u64::MAX; count.div_ceil(64) as usize];
        let mut strike = |mut index: u64, stride: u64| {
            while index < count {
                alive[(index / 64) as usize] &= !(1 << (index % 64));
                index += stride;
            }
        };
        let primes = self.primes.iter().map(|&prime| u64::from(prime));
        for prime in primes.take_while(|prime| prime * prime <= span.to) {
            let square = prime * prime;
            if self.kind == Kind::All {
                strike(first.next_multiple_of(square) - first, square);
            } else if prime > 2 {
                // An odd prime is its own inverse mod 4, so the cofactor is ≡ first·prime.
                let least = first.div_ceil(prime).max(prime);
                let cofactor = least + (first % 4 * prime).wrapping_sub(least) % 4;
                strike((cofactor * prime - first) / 4, prime);
            }
        }
        let indices = alive.into_iter().zip(0u64..).flat_map(|(mut word, position)| {
            std::iter::from_fn(move || {
                let bit = (word != 0).then(|| word.trailing_zeros())?;
                word &= word - 1;
                Some(64 * position + u64::from(bit))
            })
        });
        indices.take_while(move |&index| index < count).map(move |index| first + step * index)
    }
}
