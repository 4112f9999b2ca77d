//! Makes operands. Uniformly random ones miss most real faults, so these are built to make rare
//! branches common: long carries, quotient digits that need correction, exact cancellation.
//!
//! A [`Maker`] first draws what one case will have in common: a limb width, and often one
//! [`shape`] for all operands. [`size`] picks lengths and [`pair`] relates two operands. Each
//! operation builds its cases from these. No known failing operand is listed anywhere.

mod edges;
mod modular;
mod pair;
mod primes;
mod radix;
mod residues;
mod rng;
mod shape;
mod size;

use std::collections::VecDeque;

use crate::number::{Number, Range};
pub(crate) use primes::{STANDARD_PRIMES, is_prime};
pub(crate) use rng::{Rng, mix};
use shape::Pattern;
pub(crate) use size::{BAND_TOPS, Band, LARGEST};

/// Limb widths with their weights. Scripting languages and constant-time code use the odd ones.
const WIDTHS: [(usize, usize); 11] = [
    (64, 56),
    (32, 20),
    (30, 7),
    (26, 4),
    (28, 2),
    (24, 2),
    (16, 2),
    (52, 2),
    (60, 2),
    (63, 2),
    (31, 1),
];

/// One case in so many is aimed at a decimal library.
const DECIMAL_ONE_IN: usize = 6;

/// So many earlier results are kept for each band of sizes.
const KEPT_RESULTS: usize = 16;

/// Recent right answers, to be fed back as operands.
#[derive(Default)]
pub(crate) struct Results([VecDeque<Number>; BAND_TOPS.len()]);

impl Results {
    pub fn remember(&mut self, result: &Number) {
        let kept = &mut self.0[Band::index_of(result.limbs().len())];
        kept.truncate(KEPT_RESULTS - 1);
        kept.push_front(result.abs());
    }
}

/// What a library says about its numbers, for operands to be aimed at.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Aim {
    pub range: Range,
    pub limb: Option<Limb>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(programs), expect(dead_code))]
pub(crate) enum Limb {
    /// From 2 to 64.
    Bits(usize),
    /// From 1 to 19.
    Digits(u32),
}

pub(crate) struct Maker<'a> {
    pub rng: &'a mut Rng,
    results: &'a Results,
    pub range: Range,
    /// The limb width, in bits, that this case is aimed at.
    pub width: usize,
    /// The digits in a limb, if this case is aimed at a decimal library.
    decimal: Option<u32>,
    /// Many faults need both operands to be special in the same way.
    theme: Option<Pattern>,
    is_hinted: bool,
    /// Whether the ends of the range are near enough in length to be part of this case.
    pub has_edges: bool,
    /// The modulus of this case, if that was chosen before its other operands.
    pub pinned: Option<Number>,
    /// Once it is drawn: for Montgomery form, by how many limbs R is longer than it need be.
    spare_limbs: Option<Option<usize>>,
    /// An earlier result that this case is to take as an operand.
    pub previous: Option<Number>,
}

impl<'a> Maker<'a> {
    pub fn new(rng: &'a mut Rng, results: &'a Results, aim: Aim) -> Self {
        let mut width = rng.weighted(&WIDTHS);
        let theme = (!rng.one_in(3)).then(|| rng.weighted(shape::PATTERNS));
        let mut decimal = rng.one_in(DECIMAL_ONE_IN).then(|| rng.weighted(&radix::LIMB_DIGITS));
        // A hint gets most of the cases. The rest allow for half limbs, and for a wrong hint.
        let hint = aim.limb.filter(|_| !rng.one_in(4));
        match hint {
            Some(Limb::Bits(bits)) => (width, decimal) = (bits, None),
            Some(Limb::Digits(digits)) => decimal = Some(digits),
            None => {}
        }
        let (range, is_hinted, (pinned, spare_limbs, previous)) =
            (aim.range, hint.is_some(), Default::default());
        Maker {
            rng,
            results,
            range,
            width,
            decimal,
            theme,
            is_hinted,
            has_edges: false,
            pinned,
            spare_limbs,
            previous,
        }
    }
}
