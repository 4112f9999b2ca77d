//! Cases in a repeatable order.

use super::{Case, Operation};
use crate::number::Number;
use crate::operands::{Band, Dice, Maker, Results, mix};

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
        operation.generate(&mut maker, bits)
    }

    pub fn at(&mut self, rung: Rung) -> Case {
        let (make, bits) = match rung {
            Rung::Quick(bits) => (self.operation.definition().quick, bits),
            Rung::Made(make, bits) => (make, bits),
        };
        Case::new(self.operation, make(&mut Maker::new(&mut self.dice, &Results::default()), bits))
    }
}

/// A chosen case of so many bits.
#[derive(Clone, Copy)]
pub(crate) enum Rung {
    /// As quick as a case of that size can be.
    Quick(usize),
    Made(fn(&mut Maker<'_>, usize) -> Vec<Number>, usize),
}
