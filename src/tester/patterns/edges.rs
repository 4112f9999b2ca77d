//! Operands at the edges of a bounded range, and operands whose results lie there.

use super::Maker;
use crate::number::Number;

impl Maker<'_> {
    /// Negative half of the time, if the range has such numbers.
    pub fn signed(&mut self, magnitude: Number) -> Number {
        magnitude.with_sign(self.range.signed && self.rng.one_in(2))
    }

    /// A value at an end of the range or at its middle, or the square root of one.
    pub fn range_edge(&mut self) -> Option<Number> {
        let [least, greatest] = self.has_edges.then(|| self.range.ends())??;
        let edge = match self.rng.below(10) {
            0..=2 => greatest,
            3..=4 => least,
            5 => Number::ZERO,
            6 => (greatest >> 1) + 1,
            7 if greatest.bits().is_multiple_of(2) => Number::ones(greatest.bits() / 2),
            7 => greatest.root(2),
            // The top limb is only partly used, and what lies below it is whole.
            8 => Number::power_of_two(greatest.bits().saturating_sub(1) / self.width * self.width),
            _ => greatest - self.number(self.width.min(self.range.most_bits()?)),
        };
        Some(edge + self.rng.pick(&[0, 0, 0, -1, 1, -2, 2]))
    }

    /// Now and then, for a bounded range: a result just inside or just outside it.
    fn result_at_edge(&mut self) -> Option<Number> {
        let most = self.range.most_bits().filter(|_| self.has_edges)?;
        let edge = match self.rng.below(16) {
            0..=4 => self.rng.pick(&self.range.ends()?),
            // The wrapped result looks innocent, and only a lost carry would tell.
            5 => Number::power_of_two(most + self.position(most)),
            _ => return None,
        };
        Some(edge + self.rng.nudge())
    }

    fn value(&mut self, bits: usize) -> Number {
        let magnitude = self.positive(bits);
        self.range.wrap(&self.signed(magnitude))
    }

    /// Two values whose sum, or else whose difference, is at an edge.
    pub fn summands_at_edge(&mut self, bits: usize, is_difference: bool) -> Option<[Number; 2]> {
        let (result, b) = (self.result_at_edge()?, self.value(bits));
        let pairs =
            [b.clone(), -b].map(|b| [if is_difference { &result + &b } else { &result - &b }, b]);
        pairs.into_iter().find(|pair| pair.iter().all(|n| self.range.contains(n)))
    }

    pub fn factors_at_edge(&mut self) -> Option<[Number; 2]> {
        let result = self.result_at_edge()?;
        let bits = self.factor_bits(result.bits().max(1));
        let a = Some(self.value(bits)).filter(|a| !a.is_zero())?;
        // Only a divisor lands on the edge exactly.
        let a = if self.rng.one_in(3) { self.signed(result.gcd(&a)) } else { a };
        let b = result.div_rem(&a).0 + self.rng.pick(&[0, 0, 1, -1]);
        Some([a, b]).filter(|pair| pair.iter().all(|n| self.range.contains(n)))
    }

    /// A base whose power is at an edge.
    pub fn base_at_edge(&mut self, exponent: usize) -> Option<Number> {
        let result = self.result_at_edge()?;
        let base = result.abs().root(exponent.max(1)) + self.rng.pick(&[0, 0, 1]);
        Some(self.signed(base)).filter(|base| self.range.contains(base))
    }

    /// A value, and a count that shifts it to an edge.
    pub fn shift_to_edge(&mut self) -> Option<[Number; 2]> {
        let result = self.result_at_edge()?;
        let count = self.position(self.range.most_bits()? - 1);
        let a = (result >> count) + self.rng.pick(&[0, 0, 1]);
        self.range.contains(&a).then(|| [a, Number::count(count)])
    }
}
