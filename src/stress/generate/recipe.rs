//! What is hard for each operation.

use super::Maker;
use super::shape::Shape;
use crate::backends::extended::Operation::{self, *};
use crate::stress::case::Case;
use crate::stress::number::Number;

impl Maker<'_> {
    /// A case inside the operation's domain, whose longest number has about `bits` bits.
    pub(super) fn case(&mut self, operation: Operation, bits: usize) -> Case {
        let mut operands: Vec<Number> = match operation {
            Add | Sub | Cmp | And | Or | Xor => {
                self.in_either_order(|maker| maker.pair(bits)).into()
            }
            Mul => self.in_either_order(|maker| maker.factors(bits)).into(),
            Sqr if bits <= 64 * 200 && self.dice.one_in(8) => {
                vec![self.number(2 * bits).root(2) + self.dice.pick(&[0, 1])]
            }
            Sqr | Bits => vec![self.number(bits)],
            DivRem | DivFloor if self.dice.one_in(24) => {
                let [a, b] = self.division(bits);
                vec![b, a.max(Number::one())]
            }
            DivRem | DivFloor => self.division(bits).into(),
            Shl | Shr => self.shift(operation, bits).into(),
            Pow => self.power(bits).into(),
            MulMod => self.modular_product(bits).into(),
            PowMod => self.modular_power(bits).into(),
            InvMod => self.modular_inverse(bits).into(),
            Gcd | Lcm | Xgcd => self.in_either_order(|maker| maker.euclidean(bits)).into(),
            SqrtRem => vec![self.radicand(bits, 2)],
            Root => {
                let degree = self.degree(bits);
                vec![self.radicand(bits, degree), Number::count(degree)]
            }
            FromDec if self.dice.one_in(2) => {
                let text = self.dice.pick(&["", "", "-"]).to_owned() + &self.decimal_runs(bits);
                return Case::of_decimal(text).expect("the digits begin with no zero");
            }
            ToDec if self.dice.one_in(2) => vec![self.shaped(Shape::DecimalRuns, bits)],
            ToDec | FromDec => vec![self.number(bits)],
        };
        // Inline representations overflow when every operand is at an edge, as in −2⁶³ / −1.
        let at_edges = bits <= 128 && self.dice.one_in(4);
        if at_edges {
            let count = if matches!(operation, Shl | Shr | Pow | Root) { 1 } else { 3 };
            operands
                .iter_mut()
                .take(count)
                .for_each(|operand| *operand = self.machine_edge().max(Number::one()));
        }
        let signed = match operation {
            SqrtRem | Root => 0,
            Shl | Shr | Pow | PowMod | InvMod => 1,
            _ => 2,
        };
        // Signs matter most where they change what is done with the limbs.
        let negative_one_in =
            if at_edges || matches!(operation, Add | Sub | Cmp | And | Or | Xor | Shr | DivFloor) {
                2
            } else {
                4
            };
        for operand in operands.iter_mut().take(signed) {
            let kept = if self.dice.one_in(200) { Number::ZERO } else { std::mem::take(operand) };
            *operand = kept.with_sign(self.dice.one_in(negative_one_in));
        }
        if matches!(operation, DivRem | DivFloor) && operands[1].is_zero() {
            operands[1] = Number::one();
        }
        Case::new(operation, operands)
    }

    /// A case with a number of exactly `bits` bits that even a slow library is soon done with.
    pub(super) fn quick_case(&mut self, operation: Operation, bits: usize) -> Case {
        let mut full = |bits: usize| self.uniform(bits - 1) + Number::power_of_two(bits - 1);
        let (a, short) = (full(bits), full(bits.min(256)));
        let operands = match operation {
            Add | Sub | Mul | Cmp | And | Or | Xor => vec![a, full(bits)],
            Sqr | Bits | SqrtRem | ToDec | FromDec => vec![a],
            DivRem | DivFloor => vec![a, full(bits - bits / 8)],
            Shl => vec![full(bits / 2), Number::count(bits / 2)],
            Shr => vec![a, Number::count(bits / 3)],
            Pow => vec![full(bits / 2), Number::small(2)],
            Root => vec![a, Number::small(2)],
            MulMod => vec![a, full(64), short],
            PowMod => vec![a, full(16), short],
            InvMod => vec![full(16), a],
            Gcd | Lcm | Xgcd => {
                let common = full(bits - 32);
                vec![full(32) * &common, full(32) * common]
            }
        };
        Case::new(operation, operands)
    }

    pub(super) fn in_either_order(
        &mut self,
        make: impl FnOnce(&mut Self) -> [Number; 2],
    ) -> [Number; 2] {
        let [a, b] = make(self);
        if self.dice.one_in(2) { [a, b] } else { [b, a] }
    }

    fn shift(&mut self, operation: Operation, bits: usize) -> [Number; 2] {
        let length = if operation == Shl { self.factor_bits(bits) } else { bits };
        let a = self.number(length);
        let count = match self.dice.below(8) {
            0 => self.dice.below(2 * self.width + 2),
            1 => self.dice.near(a.bits()),
            2 => self.dice.near(a.trailing_zeros()),
            // The top bit lands at the edge of a limb.
            3 => self.dice.near(bits.next_multiple_of(self.width).saturating_sub(a.bits())),
            4 => a.bits().next_multiple_of(self.width) + self.position(bits),
            _ => self.position(bits),
        };
        [a, Number::count(count)]
    }

    fn power(&mut self, bits: usize) -> [Number; 2] {
        let exponent = match self.dice.below(8) {
            0..=2 => self.dice.between(0, 5),
            3 => {
                let power_of_two = 1 << self.dice.scaled(1, bits).ilog2();
                self.dice.near(power_of_two)
            }
            4 => {
                let base = Number::count(self.dice.between(0, 17));
                let exponent = self.dice.near(bits / base.bits().max(1));
                return [base, Number::count(exponent)];
            }
            _ => self.dice.scaled(2, bits),
        };
        let length = (bits / exponent.max(1)).max(1);
        let length =
            self.dice.pick(&[length, (length / self.width * self.width).max(length % self.width)]);
        let base = self.number(length);
        // A machine edge may be far longer than was asked for.
        let base =
            if base.bits() * exponent > 2 * bits + 640 { base.low_bits(length) } else { base };
        [base, Number::count(exponent)]
    }

    fn degree(&mut self, bits: usize) -> usize {
        // Newton's method may take n² rounds, which long radicands cannot afford.
        let highest = (64 * 20_000 / bits).clamp(5, 200);
        match self.dice.below(10) {
            0..=4 => self.dice.pick(&[1, 2, 2, 3, 3, 3, 4, 5]),
            5 if bits <= highest => self.dice.near(bits).max(1),
            5 => bits + self.dice.between(2, 2 * self.width),
            6 => self.dice.scaled(2, highest),
            _ => self.dice.between(2, highest.min(12)),
        }
    }

    /// The root is chosen first, with a remainder at either end of its range.
    fn radicand(&mut self, bits: usize, degree: usize) -> Number {
        if self.dice.one_in(3) || degree > bits {
            return self.number(bits);
        }
        let length = bits.div_ceil(degree);
        let root = self.number(length).low_bits(length + 1);
        let power = root.pow(degree);
        match self.dice.below(4) {
            0 => &power + self.below(&((root + 1).pow(degree) - &power)),
            // The top half, which recursive methods take first, is a perfect power or just short.
            1 => {
                let cut = self.position(length);
                let top = ((root >> cut).pow(degree) - self.dice.pick(&[0, 1])).abs();
                (top << (cut * degree)) + self.number(cut * degree).low_bits(cut * degree)
            }
            _ => (power + self.dice.nudge()).abs(),
        }
    }
}
