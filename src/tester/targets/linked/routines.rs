//! Answers requests with the calls of a Rust library, on the present thread.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::objects::{Objects, Read, compares};
use crate::number::Number;
use crate::panics::catch_panic;
use crate::tester::library::{Call, Library, Operands, Output, form_names, keep, repeated};
use crate::tester::operations::{Answer, Case, Operation};
use crate::tester::targets::{Failure, Form, Reply, Request, Standing, Symptom};

pub(crate) struct Routines<L: Library> {
    pub objects: Objects<L>,
    /// Both are by operation, and then in the order of the table.
    calls: Vec<Vec<Call<L::Value>>>,
    pub forms: Vec<Vec<Form>>,
    /// The results of the previous request.
    pub held: Read<L>,
    /// Its operands, which serve the case's other forms too.
    read: Option<(Arc<Case>, Read<L>)>,
}

impl<L: Library> Routines<L> {
    pub fn of(library: Arc<L>) -> Self {
        let range = library.description().aim.range;
        let mut calls = Vec::from_iter(Operation::ALL.iter().map(|_| Vec::new()));
        for call in library.routines() {
            match call.operation.unsuited(range) {
                None => calls[call.operation as usize].push(call),
                // One table may serve types with and without a width.
                Some(_) if call.operation.definition().needs_width => {}
                Some(cause) => panic!("the call `{}` cannot be tested: {cause}", call.source),
            }
        }
        let form = |(call, name): (&Call<_>, _)| Form {
            name,
            source: Some(call.source.clone()),
            is_checked: call.source.is_checked(call.operation.definition_in(range)),
            standing: Standing::Declared,
        };
        let forms =
            calls.iter().map(|calls| calls.iter().zip(form_names(calls)).map(form).collect());
        let (forms, objects) = (forms.collect(), Objects { library, range });
        Routines { forms, calls, objects, held: Default::default(), read: None }
    }

    /// Looking at the operands after each of a hundred calls is slow. So unless it `is_careful`, a
    /// call that gets clones of them is trusted.
    pub fn answer(&mut self, request: &Request, is_careful: bool) -> Reply {
        let (case, held) = (&request.case, std::mem::take(&mut self.held));
        let read = self.read.take().filter(|(earlier, _)| Arc::ptr_eq(earlier, case));
        let own = match read.map_or_else(|| self.objects.read(case), |(_, own)| Ok(own)) {
            Ok(own) => own,
            Err(message) => {
                let failure =
                    Failure::new(Symptom::Panic, &format!("reading an operand: {message}"));
                return Reply::failed(request, failure.outside_call());
            }
        };
        let values: [_; 3] = std::array::from_fn(|place| match case.link_at(place) {
            Some(result) => held[result].as_ref(),
            None => own[place].as_ref(),
        });
        let calls = &self.calls[case.operation as usize];
        if let Some(repeats) = request.times.checked_sub(1) {
            let time =
                catch_panic(|| time(&calls[request.form], &Operands { case, values, repeats }));
            let nanoseconds =
                time.ok().flatten().map(|time| Number::small(time.as_nanos() as i128));
            return Reply { form: request.form, result: nanoseconds.map(|n| Ok(Answer::of([n]))) };
        }
        let mut reply = Reply { form: request.form, result: None };
        for form in (request.form..).take(if request.or_next { calls.len() } else { 1 }) {
            let run = || {
                let output =
                    (calls[form % calls.len()].function)(&Operands { case, values, repeats: 0 })?;
                let answer =
                    self.objects.export(case, &output, &self.calls[Operation::Cmp as usize]);
                self.held = output.values;
                Some(answer)
            };
            let panicked = |message: String| Some(Err(Failure::new(Symptom::Panic, &message)));
            reply = Reply {
                form: form % calls.len(),
                result: catch_panic(run).unwrap_or_else(panicked),
            };
            if reply.result.is_some() {
                break;
            }
        }
        if (is_careful || compares(case) || calls[reply.form].source.borrows())
            && let Some(failure) =
                self.objects.change(case, &values).or_else(|| self.objects.confusion(case, &values))
        {
            return Reply { result: Some(Err(failure)), ..reply };
        }
        self.read = Some((case.clone(), own));
        reply
    }
}

/// What the calls take beyond the cloning of their operands, and never less than half of the whole.
fn time<Int: Clone>(call: &Call<Int>, operands: &Operands<'_, Int>) -> Option<Duration> {
    let idle = |operands: &Operands<'_, Int>| {
        let [first, second, _] = operands.values.map(Option::<&Int>::cloned);
        keep(second);
        Some(Output { values: [first, None, None], ..Output::of([]) })
    };
    let began = Instant::now();
    let _output = (call.function)(operands)?;
    let whole = began.elapsed();
    repeated(idle, operands);
    Some(whole.saturating_sub(began.elapsed() - whole).max(whole / 2))
}
