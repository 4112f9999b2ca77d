//! Cases in a repeatable order.

use super::{Case, Operation};
use crate::number::Number;
use crate::tester::patterns::{Aim, Band, Maker, Results, Rng, mix};

/// An endless, repeatable series of cases for one operation and one band of sizes.
pub(crate) struct Series {
    pub operation: Operation,
    pub band: Band,
    aim: Aim,
    rng: Rng,
}

impl Series {
    pub fn new(seed: u64, operation: Operation, band: Band, aim: Aim) -> Series {
        let key = operation.name().bytes().map(u64::from).chain([band.shortest as u64]);
        Series { operation, band, aim, rng: Rng::new(key.fold(mix(0, seed), mix)) }
    }

    pub fn next(&mut self, results: &Results) -> Case {
        let (operation, band) = (self.operation, self.band);
        let mut maker = Maker::new(&mut self.rng, results, self.aim);
        let bits = maker.bits_in(band);
        operation.generate(&mut maker, bits)
    }

    pub fn at(&mut self, milestone: Milestone) -> Case {
        let (make, bits) = match milestone {
            Milestone::Quick(bits) => (self.operation.definition().quick, bits),
            Milestone::Made(make, bits) => (make, bits),
        };
        let (results, range) = (Results::default(), self.aim.range);
        // The top milestone of a bounded type is its greatest length, which may be below any limb's.
        let bits = range.ends().map_or(bits, |[_, greatest]| bits.min(greatest.bits()).max(64));
        Case::new(self.operation, make(&mut Maker::new(&mut self.rng, &results, self.aim), bits))
            .on(range)
    }
}

/// A chosen case of so many bits.
#[derive(Clone, Copy)]
pub(crate) enum Milestone {
    /// As quick as a case of that size can be.
    Quick(usize),
    Made(fn(&mut Maker<'_>, usize) -> Vec<Number>, usize),
}

impl Milestone {
    pub fn bits(self) -> usize {
        let (Milestone::Quick(bits) | Milestone::Made(_, bits)) = self;
        bits
    }
}
