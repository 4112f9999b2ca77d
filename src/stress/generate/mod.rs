//! Makes the cases. Uniformly random operands miss most real faults, so these are built to make
//! rare branches common: long carries, quotient digits that need correction, exact cancellation.
//!
//! A [`Maker`] first draws what one case will have in common: a limb width, and often one
//! [`shape`] for all operands. [`size`] picks lengths, [`pair`] relates two operands, and
//! [`recipe`] knows what is hard for each operation. No known failing operand is listed anywhere.

mod dice;
mod modular;
mod pair;
mod radix;
mod recipe;
mod shape;
mod size;
#[cfg(test)]
mod tests;
mod tiny;

use std::collections::VecDeque;

use super::case::{Case, mix};
use super::number::Number;
use crate::backends::extended::Operation;
use dice::Dice;
use shape::Shape;
pub(crate) use size::{BAND_TOPS, Band, LARGEST};
pub(crate) use tiny::tiny_cases;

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

/// An endless, repeatable series of cases for one operation and one band of sizes.
pub(crate) struct Series {
    pub operation: Operation,
    pub band: Band,
    dice: Dice,
}

impl Series {
    pub fn new(seed: u64, operation: Operation, band: Band) -> Series {
        let key = operation.name().bytes().map(u64::from).chain([band.shortest as u64]);
        Series { operation, band, dice: Dice::new(key.fold(mix(0, seed), mix)) }
    }

    pub fn next(&mut self, results: &Results) -> Case {
        let (operation, band) = (self.operation, self.band);
        let mut maker = Maker::new(&mut self.dice, results);
        let bits = maker.bits_in(band);
        maker.case(operation, bits)
    }

    /// A case of the band's full length that is as quick as such a case can be.
    pub fn quick_at_full_length(&mut self) -> Case {
        Maker::new(&mut self.dice, &Results::default())
            .quick_case(self.operation, 64 * self.band.longest)
    }
}

struct Maker<'a> {
    dice: &'a mut Dice,
    results: &'a Results,
    /// The limb width, in bits, that this case is aimed at.
    width: usize,
    /// Many faults need both operands to be special in the same way.
    theme: Option<Shape>,
}

impl<'a> Maker<'a> {
    fn new(dice: &'a mut Dice, results: &'a Results) -> Self {
        let width = dice.weighted(&WIDTHS);
        let theme = (!dice.one_in(3)).then(|| dice.weighted(shape::SHAPES));
        Maker { dice, results, width, theme }
    }
}
