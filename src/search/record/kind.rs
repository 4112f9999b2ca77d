//! Which d a scan tests, and the range that it covers.

use clap::ValueEnum;
use derive_more::Display;
use serde::{Deserialize, Serialize};

/// The largest d. It keeps √Δ below 2^28.1, on which the tuned path's exactness rests.
pub(crate) const LIMIT: u64 = 20_000_000_000_000_000;

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, ValueEnum, Display,
)]
#[display(rename_all = "lowercase")]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    /// Every squarefree d
    #[default]
    All,
    /// Primes ≡ 3 mod 4
    Mordell,
    /// Primes ≡ 1 mod 4
    Aac,
}

impl Kind {
    /// The d of this kind lie in a progression with this step.
    pub fn step(self) -> u64 {
        if self == Kind::All { 1 } else { 4 }
    }

    /// The first member of that progression that is at least `from`.
    pub fn first_from(self, from: u64) -> u64 {
        match self {
            Kind::All => from,
            Kind::Mordell => from | 3,
            Kind::Aac => ((from + 2) | 3) - 2,
        }
    }

    /// One d of this kind, and several.
    pub fn nouns(self) -> (&'static str, &'static str) {
        match self {
            Kind::All => ("squarefree d", "squarefree d"),
            Kind::Mordell => ("prime ≡ 3 mod 4", "primes ≡ 3 mod 4"),
            Kind::Aac => ("prime ≡ 1 mod 4", "primes ≡ 1 mod 4"),
        }
    }
}

/// A range of integers, with both ends included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Display)]
#[display("{from} to {to}")]
pub(crate) struct Span {
    pub from: u64,
    pub to: u64,
}

impl Span {
    pub fn width(self) -> u64 {
        self.to - self.from + 1
    }

    pub fn contains(self, d: u64) -> bool {
        (self.from..=self.to).contains(&d)
    }

    /// The part that lies in both, if there is one.
    pub fn within(self, other: Span) -> Option<Span> {
        let (from, to) = (self.from.max(other.from), self.to.min(other.to));
        (from <= to).then_some(Span { from, to })
    }

    /// The least span that holds both.
    pub fn hull(self, other: Span) -> Span {
        Span { from: self.from.min(other.from), to: self.to.max(other.to) }
    }

    /// The same integers in as few spans as can be, in order.
    pub fn joined(spans: impl IntoIterator<Item = Span>) -> Vec<Span> {
        let mut spans = Vec::from_iter(spans);
        spans.sort_unstable();
        spans.dedup_by(|span, last| {
            let touches = span.from <= last.to + 1;
            *last = if touches { last.hull(*span) } else { *last };
            touches
        });
        spans
    }

    /// What is left without these others, in order.
    pub fn without(self, others: impl IntoIterator<Item = Span>) -> Vec<Span> {
        let others = Span::joined(others.into_iter().filter_map(|other| other.within(self)));
        let starts = [self.from].into_iter().chain(others.iter().map(|other| other.to + 1));
        let ends = others.iter().map(|other| other.from - 1).chain([self.to]);
        let parts = starts.zip(ends).map(|(from, to)| Span { from, to });
        parts.filter(|part| part.from <= part.to).collect()
    }

    /// Piece number `index`, when this is cut into pieces of `width`.
    pub fn piece(self, width: u64, index: u64) -> Span {
        let from = self.from + index * width;
        Span { from, to: self.to.min(from + (width - 1)) }
    }

    pub fn pieces(self, width: u64) -> impl Iterator<Item = Span> {
        (0..self.width().div_ceil(width)).map(move |index| self.piece(width, index))
    }
}
