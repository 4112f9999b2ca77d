//! Cases in a repeatable order.

use super::{Case, Operation};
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

    /// A case of the band's full length that is as quick as such a case can be.
    pub fn quick_at_full_length(&mut self) -> Case {
        self.operation
            .quick(&mut Maker::new(&mut self.dice, &Results::default()), 64 * self.band.longest)
    }
}
