//! Runs a case through the calls of a Rust library, on the present thread.

use std::collections::BTreeMap;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::time::Instant;

use super::objects::Objects;
use super::{Form, Forms, Reply, Roll, Symptom, Trouble, allowing_refusal};
use crate::panics::catch_panic;
use crate::tester::library::{Call, Library, Operands, Source, named};
use crate::tester::operations::{Answer, Case, Operation, Shape};
use crate::tester::patterns::mix;

pub(crate) struct Routines<L: Library> {
    objects: Objects<L>,
    calls: BTreeMap<Operation, Vec<Call<L::Value>>>,
    /// In version 3, the name and the place of each arm but the plain one.
    arms: BTreeMap<Operation, Vec<(Arc<str>, usize)>>,
    roll: Roll,
}

/// What a call gave, and those of its results that are objects of the library.
type Outcome<Value> = (Result<Answer, Trouble>, Vec<Value>);

/// Told of each call before it is made, and with `None` of reading the operands.
trait Begin: Fn(Option<&Arc<Source>>) {}
impl<F: Fn(Option<&Arc<Source>>)> Begin for F {}

fn panicked(message: &str) -> Trouble {
    Trouble::new(Symptom::Panic, message)
}

impl<L: Library> Routines<L> {
    /// The calls that run are marked on `roll`.
    pub fn of(library: Arc<L>, roll: Roll) -> Self {
        let mut calls: BTreeMap<Operation, Vec<_>> = BTreeMap::new();
        for call in library.clone().__every_routine() {
            calls.entry(call.operation).or_default().push(call);
        }
        let mut routines =
            Routines { objects: Objects::of(library), calls, arms: BTreeMap::new(), roll };
        if routines.objects.contract.is_some() {
            let form = |(name, place): (String, _)| Some((name.split_once('@')?.1.into(), place));
            let arms = routines.sources().map(|(operation, sources)| {
                (operation, named(operation, &sources).into_iter().filter_map(form).collect())
            });
            routines.arms = arms.collect();
        }
        routines
    }

    pub fn has(&self, operation: Operation) -> bool {
        self.calls.contains_key(&operation)
    }

    pub fn sources(&self) -> impl Iterator<Item = (Operation, Vec<Source>)> {
        let sources = |calls: &[Call<_>]| calls.iter().map(|call| *call.source).collect();
        self.calls.iter().map(move |(&operation, calls)| (operation, sources(calls)))
    }

    pub fn arms(&self, operation: Operation) -> impl Iterator<Item = &(Arc<str>, usize)> {
        self.arms.get(&operation).into_iter().flatten()
    }

    fn calls(&self, operation: Operation) -> &[Call<L::Value>] {
        self.calls.get(&operation).map_or(&[], Vec::as_slice)
    }

    pub fn perform(
        &self,
        case: &Case,
        forms: Forms,
        begin: impl Fn(Option<&Arc<Source>>),
    ) -> Reply {
        let began = Instant::now();
        // Looking at the operands after each of a hundred calls is slow, and seldom needed.
        let mut reply = self.try_forms(case, forms, &begin, !case.earlier.is_empty());
        if reply.has(Symptom::Changed) && case.earlier.is_empty() {
            reply = Some(self.try_forms(case, forms, &begin, true))
                .filter(|again| again.has(Symptom::Changed))
                .unwrap_or(reply);
        }
        reply.rounding =
            self.objects.contract.as_ref().and_then(|contract| contract.rounding_of(case));
        reply.time = began.elapsed();
        reply
    }

    /// Unless it `is_careful`, it looks for a changed operand only after the last call.
    fn try_forms(&self, case: &Case, forms: Forms, begin: &impl Begin, is_careful: bool) -> Reply {
        let (calls, mut reply) = (self.calls(case.operation), Reply::default());
        if calls.is_empty() {
            return reply;
        }
        begin(None);
        let own = match catch_panic(|| self.objects.read(case)) {
            Ok(own) => own,
            Err(message) => {
                return Reply::of(None, panicked(&format!("reading an operand: {message}")));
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
        for (index, call) in order {
            let Some((held, earlier_calls)) = self.lead_up_to(case, begin) else { break };
            let values = operands(case, &own, &held);
            begin(Some(&call.source));
            let Some((mut result, _)) = self.run(call, case, &values) else { continue };
            let change = is_careful.then(|| self.objects.change(case, &values)).flatten();
            let is_last = !is_every_form || change.is_some();
            result = change.map_or(result, Err);
            self.roll.mark(case.operation, index);
            reply.add(Some(Form::Rust(call.source.clone())), result);
            reply.earlier_calls = earlier_calls;
            if is_last {
                break;
            }
        }
        if self.objects.contract.is_some() && reply.calls > 0 && case.earlier.is_empty() {
            let values = operands(case, &own, &[]);
            let change = (!is_careful).then(|| self.objects.change(case, &values)).flatten();
            let trouble = change.or_else(|| self.objects.confusion(case, &values));
            trouble.into_iter().for_each(|trouble| reply.add(None, Err(trouble)));
        }
        reply
    }

    /// Runs a case's earlier requests. Gives the last one's results and each one's arm, unless a
    /// result that is needed is missing or wrong.
    #[allow(clippy::type_complexity, reason = "it has one caller")]
    fn lead_up_to(
        &self,
        case: &Case,
        begin: &impl Begin,
    ) -> Option<(Vec<L::Value>, Vec<Arc<Source>>)> {
        let (mut previous, mut held, mut sources) = (None, Vec::new(), Vec::new());
        for step in &case.earlier {
            step.case.can_follow(previous.as_ref()).then_some(())?;
            begin(None);
            let own = catch_panic(|| self.objects.read(&step.case)).ok()?;
            let (calls, values) =
                (self.calls(step.case.operation), operands(&step.case, &own, &held));
            let arm = self.arms(step.case.operation).find(|arm| Some(&arm.0) == step.form.as_ref());
            let mut from_there =
                calls.iter().cycle().skip(arm.map_or(0, |arm| arm.1)).take(calls.len());
            let (result, results) = from_there.find_map(|call| {
                begin(Some(&call.source));
                self.run(call, &step.case, &values).inspect(|_| sources.push(call.source.clone()))
            })?;
            (previous, held) = (result.ok(), results);
        }
        case.can_follow(previous.as_ref()).then_some((held, sources))
    }

    /// `None` if the arm does not apply.
    fn run(
        &self,
        call: &Call<L::Value>,
        case: &Case,
        values: &[Option<&L::Value>],
    ) -> Option<Outcome<L::Value>> {
        let run = || {
            let output = (call.function)(&Operands { case, values })?;
            Some((self.objects.export(case, &output, self.calls(Operation::Cmp)), output.values))
        };
        let (result, results) = catch_panic(run)
            .unwrap_or_else(|message| Some((Err(panicked(&message)), Vec::new())))?;
        Some((allowing_refusal(case, call.source.is_checked(case.operation), result), results))
    }

    /// Answers a request of the protocol with one arm, after a request that gave `held`. The
    /// digits are as the library prints them. A panic of the library goes on to the caller.
    pub fn answer(
        &self,
        request: &str,
        arm: usize,
        held: &[L::Value],
    ) -> Option<(String, Vec<L::Value>)> {
        let (objects, is_version_3) = (&self.objects, self.objects.contract.is_some());
        let mut case = match Case::parse(request, objects.range, is_version_3) {
            Ok((case, _)) => case,
            Err(cause) => return Some((format!("error {cause}"), Vec::new())),
        };
        for link in &case.links {
            case.operands[link.operand] = objects.printed(held.get(link.result)?)?;
        }
        let own = objects.read(&case);
        let (call, values) = (self.calls(case.operation).get(arm)?, operands(&case, &own, held));
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            (call.function)(&Operands { case: &case, values: &values })
        }));
        let fault = |trouble: Trouble| {
            Some((format!("fault {} {}", trouble.symptom.name(), trouble.detail), Vec::new()))
        };
        let before =
            || objects.change(&case, &values).or_else(|| objects.confusion(&case, &values));
        if let Some(trouble) = is_version_3.then(before).flatten() {
            return fault(trouble);
        }
        let output = outcome.unwrap_or_else(|payload| panic::resume_unwind(payload))?;
        let is_wide = case.operation.definition().answer == Shape::Wide;
        let export = || objects.export(&case, &output, self.calls(Operation::Cmp));
        let line = match (is_version_3 || is_wide).then(export) {
            Some(Ok(answer)) if is_wide => answer.line(),
            Some(Err(trouble)) if is_version_3 => return fault(trouble),
            Some(Err(trouble)) => format!("error {trouble}"),
            _ => {
                let digits = output.values.iter().map(|value| objects.library.write_hex(value));
                let rest = Some(output.rest.line()).filter(|rest| !rest.is_empty());
                Vec::from_iter(digits.chain(rest)).join(" ")
            }
        };
        Some((line, output.values))
    }
}

/// The object for each operand: a result that is held, or else one that was read for the case.
fn operands<'a, Value>(
    case: &Case,
    own: &'a [Option<Value>],
    held: &'a [Value],
) -> Vec<Option<&'a Value>> {
    let object = |(place, own): (usize, &'a Option<Value>)| {
        case.link_at(place).map_or(own.as_ref(), |result| held.get(result))
    };
    own.iter().enumerate().map(object).collect()
}
