//! Two operands that have to do with each other.

use super::Maker;
use crate::number::Number;

/// Up to this length, a generator may spend a division or an inverse on one case.
pub(super) const QUADRATIC_BITS: usize = 64 * 640;

/// The product of the matrices (q 1; 1 0) for a series of partial quotients q.
type Convergents = [[Number; 2]; 2];

impl Maker<'_> {
    /// Two numbers that are not negative, the first of about `bits` bits.
    pub fn pair(&mut self, bits: usize) -> [Number; 2] {
        let (a, other_bits) = (self.number(bits), self.partner_bits(bits));
        let b = match self.rng.below(20) {
            0 => a.clone(),
            1 => &a + self.rng.nudge(),
            2 => &a + self.either_sign(|maker| Number::power_of_two(maker.position(bits))),
            3 => &a + self.either_sign(|maker| maker.number(other_bits)),
            4 => {
                let cut = self.position(bits);
                self.above(&a >> cut, cut)
            }
            5 => self.rng.pick(&[&a >> bits.saturating_sub(other_bits), a.low_bits(other_bits)]),
            6 => Number::ones(a.bits().next_multiple_of(self.width)) - &a + self.rng.nudge(),
            // The sum or the difference is chosen first.
            7 => self.number(bits) - &a,
            _ => self.number(other_bits),
        };
        [a, b.abs()]
    }

    pub fn in_either_order(&mut self, make: impl FnOnce(&mut Self) -> [Number; 2]) -> [Number; 2] {
        let [a, b] = make(self);
        if self.rng.one_in(2) { [a, b] } else { [b, a] }
    }

    fn either_sign(&mut self, make: impl FnOnce(&mut Self) -> Number) -> Number {
        make(self).with_sign(self.rng.one_in(2))
    }

    pub fn factors(&mut self, bits: usize) -> [Number; 2] {
        // Every column sum is then at its largest.
        if self.rng.one_in(50) {
            return [Number::ones(bits), Number::ones(self.partner_bits(bits))];
        }
        if bits > QUADRATIC_BITS || !self.rng.one_in(6) {
            return self.pair(bits);
        }
        // The product is chosen first, so that even dense factors make a carry run a long way.
        let other_bits = self.partner_bits(bits);
        let b = self.positive(other_bits);
        let a = if self.rng.one_in(3) {
            let inverse = b.inverse(&Number::power_of_two(bits)).unwrap_or_else(Number::one);
            (inverse * self.number(bits)).low_bits(bits)
        } else {
            self.number(bits + b.bits() - 1).div_rem(&b).0 + self.rng.pick(&[0, 1])
        };
        [a, b]
    }

    /// A number in [0, `bound`), for a positive bound; often at an end of that range.
    pub fn below(&mut self, bound: &Number) -> Number {
        let bits = self.partner_bits(bound.bits());
        let number = match self.rng.below(12) {
            0..=1 => Number::ZERO,
            2 => Number::one(),
            3..=5 => bound - 1,
            6 => bound - self.number(bits),
            7 => (bound >> 1) + self.rng.nudge(),
            8 => self.number(bits),
            _ => self.number(bound.bits()),
        };
        number.modulo(bound)
    }

    /// A dividend and a positive divisor.
    pub fn division(&mut self, bits: usize) -> [Number; 2] {
        if let Some(digits) = self.decimal_for(bits).filter(|_| self.rng.one_in(2)) {
            return self.worst_decimal_division(digits, bits);
        }
        let divisor_bits = self.factor_bits(bits);
        let b = self.positive(divisor_bits);
        let room = bits.saturating_sub(b.bits());
        let quotient_bits = self.rng.pick(&[room, room / self.width * self.width, room + 1]);
        let a = match self.rng.below(12) {
            0..=2 => self.number(bits),
            3 => return self.pair(bits).map(|n| n.max(Number::one())),
            // The dividend begins like the divisor, so a quotient digit is estimated as the base.
            4..=5 => {
                let cut = self.position(b.bits());
                let top = ((&b >> cut) - self.rng.pick(&[0, 0, 1])).abs();
                self.above(top, cut + quotient_bits)
            }
            // A multiple of the divisor's top alone makes the estimate too high: the add-back step.
            6 => {
                let cut = self.position(b.bits());
                (self.number(quotient_bits) * (&b >> cut)) << cut
            }
            // The partial remainder is at its largest in the middle of the division.
            7 => {
                let cut = self.position(quotient_bits);
                let high = self.number(quotient_bits - cut) * &b + self.below(&b);
                self.above(high, cut)
            }
            _ => self.number(quotient_bits) * &b + self.below(&b),
        };
        [a, b]
    }

    /// Operands for Euclid's algorithm and its faster relatives.
    pub fn euclidean(&mut self, bits: usize) -> [Number; 2] {
        let common_bits = if self.rng.one_in(2) { 0 } else { self.factor_bits(bits) };
        let rest = bits - common_bits;
        let [a, b] = match self.rng.below(11) {
            0..=3 => self.pair(rest.max(1)),
            4..=5 => self.division(rest.max(1)),
            // Their sum or difference ends in many zeros, which binary methods shift out at once.
            7 => {
                let (a, zeros) = (self.number(rest), self.position(rest));
                let other = self.number(rest - zeros) << zeros;
                [(if self.rng.one_in(2) { other - &a } else { other + &a }).abs(), a]
            }
            6 => [self.number(rest), Number::count(self.rng.between(1, 3))],
            _ => {
                let rarity = self.rng.pick(&[2, 4, 16, usize::MAX]);
                let largest = self.rng.pick(&[1, 2, 4, 100, 1 << 16]);
                let [[a, _], [b, _]] = self.convergents(rest, rarity, largest);
                [a, b]
            }
        };
        match (common_bits, self.rng.below(5)) {
            (0, _) => [a, b],
            (_, 0) => [a << common_bits, b << self.position(common_bits)],
            _ => {
                let common = self.positive(common_bits);
                [a * &common, b * common]
            }
        }
    }

    /// Chooses the quotients of Euclid's algorithm first. Lehmer's method and the half-gcd go
    /// wrong where long runs of small quotients meet one that fills a limb, or many.
    fn convergents(&mut self, bits: usize, rarity: usize, largest: usize) -> Convergents {
        if self.rng.one_in(rarity) {
            return [[self.positive(bits), Number::one()], [Number::one(), Number::ZERO]];
        }
        if bits <= 64 {
            let mut rows: [[i128; 2]; 2] = [[1, 0], [0, 1]];
            while rows[0][0] >> bits == 0 {
                let quotient = self.rng.scaled(1, largest) as i128;
                rows = rows.map(|[last, before]| [quotient * last + before, last]);
            }
            return rows.map(|row| row.map(Number::small));
        }
        let first = self.rng.between(bits / 4, bits * 3 / 4);
        let [left, right] =
            [first, bits - first].map(|part| self.convergents(part, rarity, largest));
        left.map(|[p, q]| [0, 1].map(|column| &p * &right[0][column] + &q * &right[1][column]))
    }
}
