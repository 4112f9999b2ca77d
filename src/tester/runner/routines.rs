//! Runs a case through the calls of a Rust library, on the present thread.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Instant;

use super::{Form, Forms, Reply, Roll, Symptom, Trouble};
use crate::number::{Number, Range};
use crate::panics::catch_panic;
use crate::tester::library::{Call, Library, Operands, Output, Source};
use crate::tester::operations::{Answer, Case, Kind, Operation, Shape};
use crate::tester::patterns::mix;

pub(crate) struct Routines<L: Library> {
    library: Arc<L>,
    range: Range,
    calls: BTreeMap<Operation, Vec<Call<L::Value>>>,
    roll: Roll,
}

impl<L: Library> Routines<L> {
    /// The calls that run are marked on `roll`.
    pub fn of(library: Arc<L>, roll: Roll) -> Self {
        let mut calls: BTreeMap<Operation, Vec<_>> = BTreeMap::new();
        for call in library.clone().__every_routine() {
            calls.entry(call.operation).or_default().push(call);
        }
        Routines { range: library.description().range, library, calls, roll }
    }

    pub fn has(&self, operation: Operation) -> bool {
        self.calls.contains_key(&operation)
    }

    /// `begin` is told of each call before it is made, and with `None` of reading the operands.
    pub fn perform(
        &self,
        case: &Case,
        forms: Forms,
        begin: impl Fn(Option<&Arc<Source>>),
    ) -> Reply {
        let (began, mut reply) = (Instant::now(), Reply::default());
        let Some(calls) = self.calls.get(&case.operation) else { return reply };
        let panicked = |message: String| Trouble::new(Symptom::Panic, &message);
        begin(None);
        let values = match catch_panic(|| self.read(case)) {
            Ok(values) => values,
            Err(message) => {
                return Reply::of(None, panicked(format!("reading an operand: {message}")));
            }
        };
        let (mut order, is_every_form) =
            (Vec::from_iter(calls.iter().enumerate()), forms.are_all_for(case));
        match forms {
            _ if is_every_form => {}
            Forms::One(first) => order.rotate_left(first % calls.len()),
            _ => {
                let mut key = case.fingerprint();
                order.sort_by_cached_key(|_| {
                    key = mix(key, 0);
                    key
                });
            }
        }
        let operands = Operands { case, values: &values };
        for (index, call) in order {
            begin(Some(&call.source));
            let run = || Some(self.export(case, (call.function)(&operands)?));
            if let Some(result) =
                catch_panic(run).unwrap_or_else(|message| Some(Err(panicked(message))))
            {
                self.roll.mark(case.operation, index);
                reply.add(Some(Form::Rust(call.source.clone())), result);
                if !is_every_form {
                    break;
                }
            }
        }
        reply.time = began.elapsed();
        reply
    }

    fn read(&self, case: &Case) -> Vec<Option<L::Value>> {
        let read = |(n, kind): (&Number, Kind)| {
            (!kind.is_text() && self.range.contains(n)).then(|| self.library.read_hex(&n.to_hex()))
        };
        case.operands.iter().zip(case.operation.kinds()).map(read).collect()
    }

    pub fn sources(&self) -> impl Iterator<Item = (Operation, Vec<Source>)> {
        let sources = |calls: &[Call<_>]| calls.iter().map(|call| *call.source).collect();
        self.calls.iter().map(move |(&operation, calls)| (operation, sources(calls)))
    }

    /// The result of one call as a line of the protocol, with the library's digits as it prints them.
    pub fn line(&self, case: &Case, index: usize) -> Option<String> {
        let call = self.calls.get(&case.operation)?.get(index)?;
        let output = (call.function)(&Operands { case, values: &self.read(case) })?;
        if case.operation.definition().answer == Shape::Wide {
            let halves = self.export(case, output);
            return Some(halves.map_or_else(|trouble| format!("error {trouble}"), |n| n.line()));
        }
        let values = output.values.iter().map(|value| self.library.write_hex(value));
        let rest = Some(output.rest.line()).filter(|rest| !rest.is_empty());
        Some(Vec::from_iter(values.chain(rest)).join(" "))
    }

    fn number(&self, value: &L::Value) -> Result<Number, Trouble> {
        let hex = self.library.write_hex(value);
        let unnormalised = |what: &str| {
            Trouble::new(Symptom::Unnormalised, &format!("a result that {what}: {hex}"))
        };
        let number =
            Number::from_hex(&hex).ok_or_else(|| unnormalised("does not print as a number"))?;
        if number.is_negative() != hex.starts_with('-') {
            return Err(Trouble::negative_zero(&hex));
        }
        // A negative zero or a leading zero limb prints well, but spoils later operations.
        let same =
            self.range.contains(&number) && self.library.equal(value, &self.library.read_hex(&hex));
        same.then_some(number).ok_or_else(|| unnormalised("differs from its own digits, read back"))
    }

    fn export(
        &self,
        case: &Case,
        Output { values, rest }: Output<L::Value>,
    ) -> Result<Answer, Trouble> {
        let Answer::Numbers(rest) = rest else { return Ok(rest) };
        let numbers = values.iter().map(|value| self.number(value)).chain(rest.into_iter().map(Ok));
        let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
        Ok(match (case.operation.definition().answer, case.range.bits, &numbers[..]) {
            (Shape::Wide, Some(width), [low, high]) => {
                Answer::of([(high << width) + low.modulo_power_of_two(width)])
            }
            _ => Answer::Numbers(numbers),
        })
    }
}
