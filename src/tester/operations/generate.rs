//! From an operation's generator to a repeatable series of cases, with the twists that all get.

use std::mem::take;

use super::*;

pub(crate) struct Draft {
    operands: Vec<Number>,
    /// The first operand as it is sent, if the generator has that at hand.
    text: Option<String>,
    /// How rarely a signed operand is made negative. `None` leaves the operands as they are.
    negative_one_in: Option<usize>,
}

impl Draft {
    /// Magnitudes, which will now and then get a sign or give way to an edge.
    pub(super) fn of(magnitudes: impl Into<Vec<Number>>) -> Draft {
        Draft { operands: magnitudes.into(), text: None, negative_one_in: Some(4) }
    }

    /// The same where signs change what is done with the limbs.
    pub(super) fn often_negative(magnitudes: impl Into<Vec<Number>>) -> Draft {
        Draft { negative_one_in: Some(2), ..Draft::of(magnitudes) }
    }

    /// Operands whose relation must not be disturbed.
    pub(super) fn exact(operands: impl Into<Vec<Number>>) -> Draft {
        Draft { negative_one_in: None, ..Draft::of(operands) }
    }

    pub(super) fn written(operands: impl Into<Vec<Number>>, text: String) -> Draft {
        Draft { text: Some(text), ..Draft::exact(operands) }
    }
}

impl Operation {
    /// A case whose longest number has about `bits` bits. Now and then it is outside the domain
    /// or the range. `moduli` are some that the library accepts, if it declines many.
    pub(crate) fn generate(self, maker: &mut Maker<'_>, bits: usize, moduli: &[Number]) -> Case {
        let (definition, is_field) =
            (self.definition_in(maker.range), maker.range.modulus.is_some());
        // One operand at the end of a wide range would make a short case a long one.
        maker.has_edges = maker.range.most_bits().is_some_and(|most| most <= 4 * bits.max(160));
        if is_field || self.takes_modulus() {
            maker.pin(moduli, bits);
        }
        let Draft { mut operands, text, negative_one_in } = (definition.generate)(maker, bits);
        // Code for one modulus mostly takes reduced operands only.
        if let Some(m) = maker.pinned.take().filter(|_| is_field || !maker.rng.one_in(4)) {
            // A field shares generators with the operations whose last operand is the modulus.
            operands.truncate(definition.operands.len());
            let typed = operands.iter_mut().zip(definition.operands);
            typed
                .filter(|(_, operand)| operand.1 == Kind::Integer)
                .for_each(|(n, _)| *n = n.modulo(&m));
        } else if let Some(one_in) = negative_one_in {
            // Inline representations overflow when every operand is at an edge, as in −2⁶³ / −1.
            let at_edges = bits <= 128 && maker.rng.one_in(4);
            for (operand, kind) in operands.iter_mut().zip(self.kinds()) {
                if at_edges && kind.is_value() {
                    *operand = maker.machine_edge().max(Number::one());
                }
            }
            let one_in = if at_edges { 2 } else { one_in };
            let signed = operands.iter_mut().zip(self.kinds()).filter(|(_, kind)| kind.is_signed());
            for (operand, kind) in signed {
                let kept = if maker.rng.one_in(200) { Number::ZERO } else { take(operand) };
                *operand = kept.with_sign(maker.range.signed && maker.rng.one_in(one_in));
                if matches!(kind, Kind::NonZero(_)) && operand.is_zero() {
                    *operand = Number::one();
                }
            }
            if maker.range.most_bits().is_some() {
                self.crowd_the_edges(maker, &mut operands);
            }
        }
        Case::new(self, operands).written_as(text).on(maker.range)
    }

    /// Moves some values to the edges of a bounded range, and brings the others into it.
    fn crowd_the_edges(self, maker: &mut Maker<'_>, operands: &mut [Number]) {
        let one_in = maker.rng.pick(&[1, 2, 2, 50, 50, 50, 50, 50]);
        let values = operands.iter_mut().zip(self.kinds()).filter(|(_, kind)| kind.is_value());
        for (operand, kind) in values {
            let edge = maker.rng.one_in(one_in).then(|| maker.range_edge()).flatten();
            let inside = maker.range.wrap(edge.as_ref().unwrap_or(operand));
            if kind.objection(&inside).is_none() {
                *operand = inside;
            }
        }
    }
}

/// An endless, repeatable series of cases for one operation and one band of sizes.
pub(crate) struct Series {
    pub operation: Operation,
    pub band: Band,
    /// Those that its calls have accepted, where they decline many.
    pub moduli: Vec<Number>,
    aim: Aim,
    rng: Rng,
}

impl Series {
    pub fn new(seed: u64, operation: Operation, band: Band, aim: Aim) -> Series {
        let key = operation.name().bytes().map(u64::from).chain([band.shortest as u64]);
        Series {
            operation,
            band,
            moduli: Vec::new(),
            aim,
            rng: Rng::new(key.fold(mix(0, seed), mix)),
        }
    }

    pub fn next(&mut self, results: &Results) -> Case {
        let mut maker = Maker::new(&mut self.rng, results, self.aim);
        let bits = maker.bits_in(self.band);
        self.operation.generate(&mut maker, bits, &self.moduli)
    }

    /// The case with one operand changed a little, or taken from another. This costs far less than
    /// a fresh one, and mostly keeps what made the case hard.
    pub fn near(&mut self, case: &Case, other: &[Number]) -> Case {
        let place = self.rng.below(case.operands.len());
        let (n, rng) = (&case.operands[place], &mut self.rng);
        let (edge, any) = (32 * rng.below(n.bits() / 32 + 1), rng.below(n.bits()));
        let mut changed = match rng.below(8) {
            0..=1 => other[place].clone(),
            _ if !case.definition().operands[place].1.is_value() => (n + rng.nudge()).abs(),
            kind => {
                let position = [0, rng.near(edge), any][kind % 3];
                n + Number::power_of_two(position).with_sign(kind < 5)
            }
        };
        let operand =
            |(i, n): (_, &Number)| if i == place { take(&mut changed) } else { n.clone() };
        Case::new(self.operation, case.operands.iter().enumerate().map(operand)).on(self.aim.range)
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
