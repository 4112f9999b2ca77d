//! An outside program as one more backend of a verification.
//!
//! Numbers rest here between requests, and the program does the arithmetic on them. What it
//! answers with `unsupported` is composed, down to `add` or `sub` alone. A request that fails is a
//! panic, which the cross-check reports as this backend's fault. What the cross-check cannot see
//! is told by [`External::finish`].

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::{Compose, Stop};
use crate::backend::Backend;
use crate::number::Number;
use crate::tester::operations::Operation::{self, *};
use crate::tester::operations::{Answer, Case};
use crate::tester::targets::program::Program;
use crate::tester::targets::{FailedCase, Outcome, Purpose, Request, Runner};
use crate::tester::triage;
use crate::watch::TICK;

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
    runner: Runner,
    /// The operations that it declined on the plainest operands. They are not asked for again.
    lacking: BTreeSet<Operation>,
    /// Those that it has declined on any operands.
    declined: BTreeSet<Operation>,
    /// The last request that it declined, and the one that could not be done without.
    last_declined: Option<Case>,
    indispensable: Option<Case>,
    /// The first answer that was not right. A wrong one may cancel out before it is compared.
    failed: Option<FailedCase>,
}

/// Why a verification with the program does not stand.
pub(crate) enum Objection {
    /// It declined this request, and nothing could be built in its place. That is no fault.
    Declined(Box<Case>),
    Failed(Box<FailedCase>),
    /// Its adapter breaks the protocol. This is the whole message.
    ProtocolError(String),
}

/// Waits for as long as the limit allows.
fn ask_plainly(runner: &mut Runner, case: Case) -> Outcome {
    let mut outcome = runner.ask(&[Request::new(case, 0)], Purpose::Owed).remove(0);
    while outcome.is_overdue() {
        runner.poll(&mut outcome, TICK, None);
    }
    outcome
}

impl External {
    /// Finds out what the program can do. The error is a whole message.
    pub fn new(program: Program, timeout: Duration) -> Result<External, String> {
        let mut runner = Runner::new(program, timeout);
        let (mut lacking, mut failed) = (BTreeSet::new(), None);
        for &operation in NEEDED.iter().flat_map(|(_, operations)| *operations).chain(&[MulMod]) {
            let operands = [7, 5, 3].into_iter().take(operation.kinds().len()).map(Number::small);
            match ask_plainly(&mut runner, Case::new(operation, Vec::from_iter(operands))) {
                Outcome::Declined => drop(lacking.insert(operation)),
                Outcome::Failed(found) => {
                    failed = Some(*found);
                    break;
                }
                _ => {}
            }
        }
        if let Some(error) = runner.error() {
            return Err(error.into());
        }
        if lacking.contains(&Add) && lacking.contains(&Sub) && failed.is_none() {
            let name = &runner.profile.identity.name;
            return Err(format!(
                "the outside program {name} has neither `add` nor `sub` to build on"
            ));
        }
        let (declined, last_declined, indispensable) = (lacking.clone(), None, None);
        let state = State { runner, lacking, declined, last_declined, indispensable, failed };
        Ok(External(Arc::new(Mutex::new(state))))
    }

    /// Lets the program end after a verification. The next one starts it again.
    pub fn finish(&self) -> Option<Objection> {
        let mut state = self.state();
        let (ending, declined) = (triage::finish(&mut state.runner), state.indispensable.take());
        let failed = state.failed.take().or(ending.err().map(|failed| *failed));
        let error = state.runner.error().map(|error| Objection::ProtocolError(error.into()));
        let failed = failed.map(|failed| Objection::Failed(failed.into()));
        error.or(failed).or(declined.map(|case| Objection::Declined(case.into())))
    }

    /// [`Backend`] has no other way to fail.
    fn or_panic<T>(&self, result: Result<T, Stop>) -> T {
        result.unwrap_or_else(|stop| match stop {
            Stop::Broken(message) => panic!("{message}"),
            Stop::Lacking(operation) => {
                let mut state = self.state();
                state.indispensable = state.last_declined.take();
                drop(state);
                panic!("`{operation}` is unsupported for these operands")
            }
        })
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
        if let Some(cause) = case.outside_domain() {
            return Err(Stop::Broken(format!("its earlier answers lead to {case}, but {cause}")));
        }
        match ask_plainly(&mut state.runner, case.clone()) {
            Outcome::Right(answer) => Ok(Some(answer)),
            Outcome::Declined if state.runner.error().is_some() => {
                Err(Stop::Broken("its adapter breaks the protocol".into()))
            }
            Outcome::Declined | Outcome::Overdue(_) => {
                state.declined.insert(case.operation);
                state.last_declined = Some(case);
                Ok(None)
            }
            // A wrong answer is passed on, so that the report shows it beside the right ones.
            Outcome::Failed(failed) => {
                let is_own = failed.case.operands == case.operands;
                let has_shape =
                    |answer: &Answer| *answer != Answer::None || case.operation == InvMod;
                let answer = failed.answer.clone().filter(|answer| is_own && has_shape(answer));
                let result = answer.map(Some).ok_or_else(|| Stop::Broken(failed.to_string()));
                state.failed.get_or_insert(*failed);
                result
            }
        }
    }
}

impl Backend for External {
    type Int = Number;

    fn name(&self) -> String {
        self.state().runner.profile.identity.name.clone()
    }

    fn version(&self) -> String {
        self.state().runner.profile.identity.version.clone()
    }

    fn parse(&self, decimal: &str) -> Number {
        let case = Case::of_decimal(decimal.into()).expect("the text is a plain decimal number");
        let own = self.or_panic(self.ask(case.clone()));
        own.as_ref().map_or(&case.operands[..], Answer::numbers)[0].clone()
    }

    fn to_decimal(&self, a: &Number) -> String {
        let own = self.or_panic(self.ask(Case::new(ToDec, [a.clone()])));
        own.map_or_else(|| a.to_decimal(), |answer| answer.line())
    }

    fn add(&self, a: &Number, b: &Number) -> Number {
        self.or_panic(self.sum(a, b))
    }

    fn sub(&self, a: &Number, b: &Number) -> Number {
        self.or_panic(self.difference(a, b))
    }

    fn mul(&self, a: &Number, b: &Number) -> Number {
        self.or_panic(self.product(a, b))
    }

    fn div_mod(&self, a: &Number, m: &Number) -> (Number, Number) {
        self.or_panic(self.floor_quotient(a, m)).into()
    }

    fn compare(&self, a: &Number, b: &Number) -> Ordering {
        let Some([sign]) = self.or_panic(self.numbers(Cmp, &[a, b])) else {
            return self.sub(a, b).cmp(&Number::ZERO);
        };
        assert!(sign.bits() <= 1, "`cmp` of {a} and {b} gave {sign}");
        sign.cmp(&Number::ZERO)
    }

    fn bit_length(&self, a: &Number) -> u64 {
        let bits = self.or_panic(self.own_or(Bits, &[a], || Ok(Number::count(a.bits()))));
        let length = bits.to_i128().and_then(|bits| u64::try_from(bits).ok());
        length.unwrap_or_else(|| panic!("`bits` of {a} gave {bits}"))
    }

    fn gcd(&self, a: &Number, b: &Number) -> Number {
        self.or_panic(self.common_divisor(a, b))
    }

    fn pow_mod(&self, a: &Number, e: &Number, m: &Number) -> Number {
        self.or_panic(self.power_mod(a, e, m))
    }

    fn inv_mod(&self, a: &Number, m: &Number) -> Option<Number> {
        self.or_panic(self.inverse(a, m))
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
