//! An outside program as one more backend of a verification.
//!
//! Numbers rest here between requests, and the program does the arithmetic on them. What it
//! answers with `unsupported` is built from its other operations, down to `add` or `sub` alone;
//! only signs, binary digits and, if need be, decimal text are read off here. A request that
//! fails is a panic, which the cross-check reports as this backend's fault.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Program;
use crate::backends::Backend;
use crate::backends::extended::Operation::{self, *};
use crate::stress::case::{Answer, Case};
use crate::stress::number::Number;
use crate::stress::subject::{DEFAULT_TIMEOUT, Subject, Terms};

/// The operation behind each method of [`Backend`]. `div_mod` can use either division.
const NEEDED: [(&str, &[Operation]); 11] = [
    ("parse", &[FromDec]),
    ("to_decimal", &[ToDec]),
    ("add", &[Add]),
    ("sub", &[Sub]),
    ("mul", &[Mul]),
    ("div_mod", &[DivFloor, DivRem]),
    ("compare", &[Cmp]),
    ("bit_length", &[Bits]),
    ("gcd", &[Gcd]),
    ("pow_mod", &[PowMod]),
    ("inv_mod", &[InvMod]),
];

/// Clones share the program, so one can say after a run what had to be composed during it.
#[derive(Clone)]
pub(crate) struct External(Arc<Mutex<State>>);

struct State {
    program: Program,
    /// The operations that it declined on the plainest operands. They are not asked for again.
    lacking: BTreeSet<Operation>,
    /// Those that it has declined on any operands.
    declined: BTreeSet<Operation>,
}

impl External {
    /// Starts the command and finds out what it can do. The error is a whole message.
    pub fn start(command: &str) -> Result<External, String> {
        let mut program = Program::start(command, DEFAULT_TIMEOUT)?;
        let mut lacking = BTreeSet::new();
        for &operation in NEEDED.iter().flat_map(|(_, operations)| *operations).chain(&[MulMod]) {
            let operands = [7, 5, 3].into_iter().zip(operation.operand_names());
            let case =
                Case::new(operation, Vec::from_iter(operands.map(|(n, _)| Number::small(n))));
            match program.ask_one(&case, Terms::new(DEFAULT_TIMEOUT)) {
                Some(reply) if reply.is_unsupported() => drop(lacking.insert(operation)),
                // The verification will meet the same trouble, and report it.
                Some(reply) if reply.first_answer().is_none() => break,
                _ => {}
            }
        }
        if lacking.contains(&Add) && lacking.contains(&Sub) {
            let name = &program.identity().name;
            return Err(format!(
                "the outside program {name} has neither `add` nor `sub` to build on"
            ));
        }
        Ok(External(Arc::new(Mutex::new(State { program, declined: lacking.clone(), lacking }))))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `None` if the program does not support the case.
    fn ask(&self, case: &Case) -> Option<Answer> {
        let mut state = self.state();
        if state.lacking.contains(&case.operation) {
            return None;
        }
        let mut reply = state.program.ask_one(case, Terms::new(DEFAULT_TIMEOUT))?;
        let Some((_, result)) = reply.results.pop() else {
            state.declined.insert(case.operation);
            return None;
        };
        Some(result.unwrap_or_else(|failure| {
            let request = crate::text::excerpt(&case.request());
            panic!("the request `{request}` failed: {failure}")
        }))
    }

    fn numbers<const N: usize>(
        &self,
        operation: Operation,
        operands: &[&Number],
    ) -> Option<[Number; N]> {
        let answer =
            self.ask(&Case::new(operation, Vec::from_iter(operands.iter().copied().cloned())))?;
        answer.numbers().to_vec().try_into().ok()
    }

    fn number(&self, operation: Operation, operands: &[&Number]) -> Option<Number> {
        self.numbers(operation, operands).map(|[number]| number)
    }

    /// Combines copies of `a` as the binary digits of |n| say: n·a under addition, aⁿ under multiplication.
    fn ladder(
        a: &Number,
        n: &Number,
        neutral: Number,
        combine: impl Fn(&Number, &Number) -> Number,
    ) -> Number {
        (0..n.bits()).rev().fold(neutral, |high, position| {
            let doubled = combine(&high, &high);
            if n.bit(position) { combine(&doubled, a) } else { doubled }
        })
    }

    /// Binary long division, rounding toward zero.
    fn long_division(&self, a: &Number, m: &Number) -> [Number; 2] {
        let push = |n: &Number, bit: bool| {
            let twice = self.add(n, n);
            if bit { self.add(&twice, &Number::one()) } else { twice }
        };
        let (mut q, mut r) = (Number::ZERO, Number::ZERO);
        for position in (0..a.bits()).rev() {
            r = push(&r, a.bit(position));
            let less = self.sub(&r, m);
            q = push(&q, !less.is_negative());
            r = if less.is_negative() { r } else { less };
        }
        [q, r].map(|part| part.with_sign(a.is_negative()))
    }

    /// Euclid's algorithm on a ≥ 0 and b ≥ 0, which tells `step` each quotient.
    fn euclid(&self, mut a: Number, mut b: Number, mut step: impl FnMut(&Number)) -> Number {
        // Right remainders halve in two steps; wrong ones might go on for ever.
        for _ in 0..2 * b.bits() + 2 {
            if !b.is_positive() {
                return a;
            }
            let (quotient, remainder) = self.div_mod(&a, &b);
            step(&quotient);
            (a, b) = (b, remainder);
        }
        panic!("Euclid's algorithm does not end on its remainders")
    }
}

impl Backend for External {
    type Int = Number;

    fn name(&self) -> String {
        self.state().program.identity().name.clone()
    }

    fn version(&self) -> String {
        self.state().program.identity().version.clone()
    }

    fn parse(&self, decimal: &str) -> Number {
        let case = Case::of_decimal(decimal.into()).expect("the text is a plain decimal number");
        self.ask(&case)
            .map_or_else(|| case.operands[0].clone(), |answer| answer.numbers()[0].clone())
    }

    fn to_decimal(&self, a: &Number) -> String {
        self.ask(&Case::new(ToDec, [a.clone()]))
            .map_or_else(|| a.to_decimal(), |answer| answer.line())
    }

    fn add(&self, a: &Number, b: &Number) -> Number {
        let sum = self.number(Add, &[a, b]).or_else(|| self.number(Sub, &[a, &-b.clone()]));
        sum.unwrap_or_else(|| panic!("neither `add` nor `sub` is supported for {a} and {b}"))
    }

    fn sub(&self, a: &Number, b: &Number) -> Number {
        self.number(Sub, &[a, b]).unwrap_or_else(|| self.add(a, &-b.clone()))
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        self.number(Mul, &[a, b]).unwrap_or_else(|| {
            let product = External::ladder(a, b, Number::ZERO, |x, y| self.add(x, y));
            if b.is_negative() { -product } else { product }
        })
    }

    fn div_mod(&self, a: &Number, m: &Number) -> (Number, Number) {
        if let Some(floored) = self.numbers(DivFloor, &[a, m]) {
            return floored.into();
        }
        let [q, r] = self.numbers(DivRem, &[a, m]).unwrap_or_else(|| self.long_division(a, m));
        if a.is_negative() && !r.is_zero() {
            (self.sub(&q, &Number::one()), self.add(&r, m))
        } else {
            (q, r)
        }
    }

    fn compare(&self, a: &Number, b: &Number) -> Ordering {
        let Some(sign) = self.number(Cmp, &[a, b]) else {
            return self.sub(a, b).cmp(&Number::ZERO);
        };
        assert!(sign.bits() <= 1, "`cmp` of {a} and {b} gave {sign}");
        sign.cmp(&Number::ZERO)
    }

    fn bit_length(&self, a: &Number) -> u64 {
        let bits = self.number(Bits, &[a]).unwrap_or_else(|| Number::count(a.bits()));
        let length = bits.to_i128().and_then(|bits| u64::try_from(bits).ok());
        length.unwrap_or_else(|| panic!("`bits` of {a} gave {bits}"))
    }

    fn gcd(&self, a: &Number, b: &Number) -> Number {
        self.number(Gcd, &[a, b]).unwrap_or_else(|| self.euclid(a.abs(), b.abs(), |_| {}))
    }

    fn pow_mod(&self, a: &Number, e: &Number, m: &Number) -> Number {
        self.number(PowMod, &[a, e, m]).unwrap_or_else(|| {
            let reduce = |n: &Number| self.div_mod(n, m).1;
            External::ladder(&reduce(a), e, reduce(&Number::one()), |x, y| {
                self.number(MulMod, &[x, y, m]).unwrap_or_else(|| reduce(&self.mul(x, y)))
            })
        })
    }

    fn inv_mod(&self, a: &Number, m: &Number) -> Option<Number> {
        if let Some(answer) = self.ask(&Case::new(InvMod, [a.clone(), m.clone()])) {
            return answer.numbers().first().cloned();
        }
        let mut x = [Number::ZERO, Number::one()];
        let gcd = self.euclid(m.clone(), self.div_mod(a, m).1, |quotient| {
            x = [x[1].clone(), self.sub(&x[0], &self.mul(quotient, &x[1]))];
        });
        gcd.is_one().then(|| self.div_mod(&x[0], m).1)
    }

    fn to_i128(&self, a: &Number) -> Option<i128> {
        a.to_i128()
    }

    fn composed(&self) -> Vec<String> {
        let declined = self.state().declined.clone();
        let lacks = |operations: &[Operation]| operations.iter().all(|o| declined.contains(o));
        NEEDED
            .iter()
            .filter(|(_, operations)| lacks(operations))
            .map(|(method, _)| (*method).into())
            .collect()
    }
}
