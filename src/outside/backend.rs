//! An outside program as one more backend of a verification.
//!
//! Numbers rest here between requests, and the program does the arithmetic on them. What it
//! answers with `unsupported` is composed, down to `add` or `sub` alone. A request that fails is a
//! panic, which the cross-check reports as this backend's fault.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Program;
use crate::backends::Backend;
use crate::number::Number;
use crate::operations::Operation::{self, *};
use crate::operations::{Answer, Case};
use crate::subject::{Compose, DEFAULT_TIMEOUT, Stop, Subject, Terms};
use crate::text::excerpt;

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
            let operands = [7, 5, 3].into_iter().zip(operation.kinds());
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
}

impl Compose for External {
    const FROM_ADDITIONS: bool = true;

    fn ask(&self, case: Case) -> Result<Option<Answer>, Stop> {
        let mut state = self.state();
        if state.lacking.contains(&case.operation) {
            return Ok(None);
        }
        let mut reply =
            state.program.ask_one(&case, Terms::new(DEFAULT_TIMEOUT)).unwrap_or_default();
        if reply.is_unsupported() {
            state.declined.insert(case.operation);
        }
        reply.results.pop().map(|(_, result)| result).transpose().map_err(|failure| {
            Stop::Fault(format!("the request `{}` failed: {failure}", excerpt(&case.request())))
        })
    }
}

/// [`Backend`] has no other way to fail.
fn or_panic<T>(result: Result<T, Stop>) -> T {
    result.unwrap_or_else(|stop| match stop {
        Stop::Fault(message) => panic!("{message}"),
        Stop::Lacking(operation) => panic!("`{operation}` is unsupported for these operands"),
    })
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
        let own = or_panic(self.ask(case.clone()));
        own.as_ref().map_or(&case.operands[..], Answer::numbers)[0].clone()
    }

    fn to_decimal(&self, a: &Number) -> String {
        let own = or_panic(self.ask(Case::new(ToDec, [a.clone()])));
        own.map_or_else(|| a.to_decimal(), |answer| answer.line())
    }

    fn add(&self, a: &Number, b: &Number) -> Number {
        or_panic(self.sum(a, b))
    }

    fn sub(&self, a: &Number, b: &Number) -> Number {
        or_panic(self.difference(a, b))
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        or_panic(self.product(a, b))
    }

    fn div_mod(&self, a: &Number, m: &Number) -> (Number, Number) {
        or_panic(self.floor_quotient(a, m)).into()
    }

    fn compare(&self, a: &Number, b: &Number) -> Ordering {
        let Some([sign]) = or_panic(self.numbers(Cmp, &[a, b])) else {
            return self.sub(a, b).cmp(&Number::ZERO);
        };
        assert!(sign.bits() <= 1, "`cmp` of {a} and {b} gave {sign}");
        sign.cmp(&Number::ZERO)
    }

    fn bit_length(&self, a: &Number) -> u64 {
        let bits = or_panic(self.own_or(Bits, &[a], || Ok(Number::count(a.bits()))));
        let length = bits.to_i128().and_then(|bits| u64::try_from(bits).ok());
        length.unwrap_or_else(|| panic!("`bits` of {a} gave {bits}"))
    }

    fn gcd(&self, a: &Number, b: &Number) -> Number {
        or_panic(self.common_divisor(a, b))
    }

    fn pow_mod(&self, a: &Number, e: &Number, m: &Number) -> Number {
        or_panic(self.power_mod(a, e, m))
    }

    fn inv_mod(&self, a: &Number, m: &Number) -> Option<Number> {
        or_panic(self.inverse(a, m))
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
