//! Runs requests through the calls of a Rust library, on the present thread.

use std::sync::Arc;

use super::objects::Objects;
use crate::panics::catch_panic;
use crate::tester::library::{Call, Library, Operands, form_names};
use crate::tester::operations::{Answer, Case, Operation};
use crate::tester::target::{Failure, Form, Reply, Request, Standing, Symptom};

pub(crate) struct Routines<L: Library> {
    pub objects: Objects<L>,
    /// Both are by operation, and then in the order of the table.
    calls: Vec<Vec<Call<L::Value>>>,
    pub forms: Vec<Vec<Form>>,
}

/// What a call gave, and those of its results that are objects of the library.
type Returned<Value> = (Result<Answer, Failure>, Vec<Value>);

impl<L: Library> Routines<L> {
    pub fn of(library: Arc<L>) -> Self {
        let range = library.description().range;
        let mut calls = Vec::from_iter(Operation::ALL.iter().map(|_| Vec::new()));
        for call in library.routines() {
            if range.bits.is_some() || !call.operation.definition().needs_width {
                calls[call.operation as usize].push(call);
            }
        }
        let forms = calls.iter().map(|calls: &Vec<Call<_>>| {
            let form = |(call, name): (&Call<_>, _)| Form {
                name,
                source: Some(call.source.clone()),
                is_checked: call.source.is_checked(call.operation),
                standing: Standing::Declared,
            };
            calls.iter().zip(form_names(calls)).map(form).collect()
        });
        Routines { forms: forms.collect(), calls, objects: Objects { library, range } }
    }

    /// Runs one case in some forms. `tell` gets each reply, and `None` after each earlier request,
    /// and says whether to go on.
    ///
    /// Looking at the operands after each of a hundred calls is slow. So unless it `is_careful`, a
    /// call that gets clones of them is trusted until the last has run.
    pub fn perform(
        &self,
        requests: &[Request],
        is_careful: bool,
        mut tell: impl FnMut(Option<Reply>) -> bool,
    ) {
        let (case, mut own) = (&*requests[0].case, None);
        for (i, request) in requests.iter().enumerate() {
            let read = || self.objects.read(case).map_err(|message| unreadable(&message));
            let operands = match own.get_or_insert_with(read) {
                Ok(operands) => operands,
                Err(failure) => {
                    tell(Some(Reply::failed(failure.clone())));
                    continue;
                }
            };
            let (mut reply, held) = self.lead_up_to(case, &mut tell);
            if let Some(held) = held {
                reply.result = self.call(case, request.form, operands, &held).map(|done| done.0);
                let source = &self.calls[case.operation as usize][request.form].source;
                let is_suspect =
                    reply.result.is_some() && (is_careful || source.borrows() || !held.is_empty());
                if (is_suspect || i + 1 == requests.len())
                    && let Some(failure) = self.examine(case, operands, &held)
                {
                    (reply.result, own) = (Some(Err(failure)), None);
                }
            }
            if !tell(Some(reply)) {
                return;
            }
        }
    }

    /// Runs a case's earlier requests, and gives the last one's results. If one that is needed is
    /// missing or wrong, the reply is about the request that should have given it.
    fn lead_up_to(
        &self,
        case: &Case,
        tell: &mut impl FnMut(Option<Reply>) -> bool,
    ) -> (Reply, Option<Vec<L::Value>>) {
        let (mut reply, mut held) = (Reply::default(), Vec::new());
        let followers = case.earlier.iter().skip(1).map(|step| &step.case).chain([case]);
        for (i, (step, next)) in case.earlier.iter().zip(followers).enumerate() {
            let forms = &self.forms[step.case.operation as usize];
            let first = forms.iter().position(|form| form.name == step.form).unwrap_or(0);
            let done = self.objects.read(&step.case).ok().and_then(|own| {
                let mut from_there = (first..forms.len()).chain(0..first);
                from_there.find_map(|arm| Some((arm, self.call(&step.case, arm, &own, &held)?)))
            });
            let Some((arm, (result, results))) = done else { return (reply, None) };
            reply.earlier_calls.extend(forms[arm].source.clone());
            if !next.can_follow(result.as_ref().ok()) {
                return (Reply { result: Some(result), step: Some(i), ..reply }, None);
            }
            held = results;
            tell(None);
        }
        (reply, Some(held))
    }

    /// Makes one call on the operands that were read for it and on results that are `held`. `None`
    /// if the arm does not apply.
    pub fn call(
        &self,
        case: &Case,
        arm: usize,
        own: &[Option<L::Value>],
        held: &[L::Value],
    ) -> Option<Returned<L::Value>> {
        let (values, comparisons) =
            (&objects(case, own, held)[..own.len()], &self.calls[Operation::Cmp as usize]);
        let run = || {
            let output =
                (self.calls[case.operation as usize][arm].function)(&Operands { case, values })?;
            Some((self.objects.export(case, &output, comparisons), output.values))
        };
        let panicked =
            |message: String| Some((Err(Failure::new(Symptom::Panic, &message)), Vec::new()));
        catch_panic(run).unwrap_or_else(panicked)
    }

    /// What is wrong with those operands after a call.
    pub fn examine(
        &self,
        case: &Case,
        own: &[Option<L::Value>],
        held: &[L::Value],
    ) -> Option<Failure> {
        let values = &objects(case, own, held)[..own.len()];
        self.objects.change(case, values).or_else(|| self.objects.confusion(case, values))
    }
}

/// The object for each operand, of which there are at most three.
fn objects<'a, Value>(
    case: &Case,
    own: &'a [Option<Value>],
    held: &'a [Value],
) -> [Option<&'a Value>; 3] {
    std::array::from_fn(|place| match case.link_at(place) {
        Some(result) => held.get(result),
        None => own.get(place)?.as_ref(),
    })
}

fn unreadable(message: &str) -> Failure {
    Failure::new(Symptom::Panic, &format!("reading an operand: {message}")).outside_call()
}
