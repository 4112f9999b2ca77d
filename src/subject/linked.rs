//! A library that is linked into this program. It runs on a thread of its own, so that a call
//! that never returns can be reported; that thread is then abandoned and another started.

use std::collections::BTreeMap;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::{Ending, Forms, Origin, Reply, Subject, Symptom, Trouble};
use crate::backends::{BuiltIn, Call, Extended, Identity, Output, Source, with_backend};
use crate::number::Number;
use crate::operations::{Answer, Case, Operation};
use crate::panics::catch_panic;
use crate::watch;

/// A case that takes longer than this is run in one call form, picked by its fingerprint.
const EVERY_FORM_BELOW: Duration = Duration::from_micros(12);

/// Recursive algorithms get what they would have on the main thread.
const STACK_BYTES: usize = 16 << 20;

type Batch = (Arc<[Case]>, Forms);

#[derive(Default)]
struct Progress {
    replies: Vec<Reply>,
    /// How many calls have begun, and the form of the last.
    calls: u64,
    form: Option<Source>,
}

#[derive(Clone, Default)]
struct SharedProgress(Arc<Mutex<Progress>>);

impl SharedProgress {
    fn lock(&self) -> MutexGuard<'_, Progress> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Worker {
    batches: Sender<Batch>,
    finished: Receiver<()>,
    progress: SharedProgress,
}

pub(crate) struct Linked {
    identity: Identity,
    origin: Origin,
    start: Box<dyn Fn() -> Worker + Send>,
    worker: Option<Worker>,
}

impl Linked {
    pub fn new(library: impl Extended + Send + Sync + 'static) -> Linked {
        let (identity, origin) = (
            Identity::of(&library),
            Origin::Linked { prelude: library.test_prelude(), built_in: None },
        );
        let library = Arc::new(library);
        // A malformed table of calls panics here, where its author sees the message.
        drop(library.calls());
        Linked { identity, origin, start: Box::new(move || start(library.clone())), worker: None }
    }

    pub fn built_in(backend: BuiltIn) -> Linked {
        let mut linked = with_backend!(backend, |library| Linked::new(library));
        if let Origin::Linked { built_in, .. } = &mut linked.origin {
            *built_in = Some(backend);
        }
        linked
    }
}

impl Subject for Linked {
    fn identity(&self) -> &Identity {
        &self.identity
    }

    fn origin(&self) -> &Origin {
        &self.origin
    }

    fn ask(&mut self, cases: &Arc<[Case]>, limits: &[Duration], forms: Forms) -> Vec<Reply> {
        let worker = self.worker.take().unwrap_or_else(&self.start);
        worker.batches.send((cases.clone(), forms)).ok();
        let calls = || {
            let progress = worker.progress.lock();
            let (answered, calls, form) = (progress.replies.len(), progress.calls, progress.form);
            Vec::from_iter(limits.get(answered).map(|&limit| ((calls, answered, form), limit)))
        };
        let finished = watch::wait(&worker.finished, calls);
        let mut replies = std::mem::take(&mut worker.progress.lock().replies);
        match finished {
            Ok(Some(())) => self.worker = Some(worker),
            Ok(None) => panic!("the library's thread died"),
            Err(watch::Stuck { on: (_, answered, form), .. }) => {
                replies.truncate(answered);
                replies.push(Reply::of(form, Trouble::hang(limits[answered])));
            }
        }
        replies
    }

    fn finish(&mut self, _: Duration) -> Ending {
        Ending::Clean
    }
}

fn start<L: Extended + Send + Sync + 'static>(library: Arc<L>) -> Worker {
    let (batches, inbox) = mpsc::channel::<Batch>();
    let (finish, finished) = mpsc::channel();
    let progress = SharedProgress::default();
    let shared = progress.clone();
    let work = move || {
        let mut calls: BTreeMap<Operation, Vec<Call<L::Int>>> = BTreeMap::new();
        for call in library.calls().into_iter().chain(kernel_calls(&library)) {
            calls.entry(call.operation).or_default().push(call);
        }
        for (cases, which) in inbox {
            // The loop also ends if this thread has been abandoned.
            for case in cases.iter().take_while(|_| Arc::strong_count(&shared.0) > 1) {
                let forms = calls.get(&case.operation);
                let reply = forms.map(|forms| perform(&*library, forms, case, which, &shared));
                shared.lock().replies.push(reply.unwrap_or_default());
            }
            finish.send(()).ok();
        }
    };
    thread::Builder::new().stack_size(STACK_BYTES).spawn(work).expect("a thread can be started");
    Worker { batches, finished, progress }
}

/// The methods of the kernel's trait, as further call forms.
fn kernel_calls<L: Extended + 'static>(shared: &Arc<L>) -> Vec<Call<L::Int>> {
    let is = |library: &L, a: &L::Int| library.compare(a, &library.parse("0"));
    macro_rules! with {
        ($library:ident: $([$($call:tt)*])*) => {
            [$({
                let $library = shared.clone();
                crate::calls![L::Int; $($call)*]
            }),*].into_iter().flatten().collect()
        };
    }
    with! { library:
        [Add(a, b) => library.add(&a, &b)]
        [Sub(a, b) => library.sub(&a, &b)]
        [Mul(a, b) => library.mul(&a, &b)]
        [Sqr(a) => library.mul(&a, &a)]
        [Cmp(a, b) => library.compare(&a, &b)]
        [DivFloor(a, b) if is(&library, &b).is_gt() => library.div_mod(&a, &b)]
        [Bits(a) => library.bit_length(&a)]
        [PowMod(a, e, m) => library.pow_mod(&a, &e, &m)]
        [InvMod(a, m) => library.inv_mod(&a, &m)]
        [Gcd(a, b) if is(&library, &a).is_ne() || is(&library, &b).is_ne() => library.gcd(&a, &b)]
        [ToDec(a) => library.to_decimal(&a)]
        [FromDec(text) => library.parse(text)]
    }
}

fn perform<L: Extended>(
    library: &L,
    forms: &[Call<L::Int>],
    case: &Case,
    which: Forms,
    progress: &SharedProgress,
) -> Reply {
    let panicked = |message: String| Trouble::new(Symptom::Panic, &message);
    let (numbers, text) = match case.operation {
        Operation::FromDec => (&[][..], case.text()),
        _ => (&case.operands[..], ""),
    };
    let began = Instant::now();
    progress.lock().form = None;
    let read = || numbers.iter().map(|number| library.parse_hex(&number.to_hex())).collect();
    let operands: Vec<L::Int> = match catch_panic(read) {
        Ok(operands) => operands,
        Err(message) => {
            return Reply::of(None, panicked(format!("reading an operand: {message}")));
        }
    };
    let every_form = which == Forms::Every || case.typical_time() < EVERY_FORM_BELOW;
    let (mut order, mut reply) = (Vec::from_iter(forms), Reply::default());
    if !every_form {
        let mut key = case.fingerprint();
        order.sort_by_cached_key(|_| {
            key = crate::operands::mix(key, 0);
            key
        });
    }
    for call in order {
        let mut shared = progress.lock();
        (shared.calls, shared.form) = (shared.calls + 1, Some(call.source));
        drop(shared);
        let run = || Some(export(library, (call.function)(&operands, text)?));
        let Some(result) = catch_panic(run).unwrap_or_else(|message| Some(Err(panicked(message))))
        else {
            continue;
        };
        reply.add(Some(call.source), result);
        if !every_form {
            break;
        }
    }
    reply.time = began.elapsed();
    reply
}

fn export<L: Extended>(library: &L, output: Output<L::Int>) -> Result<Answer, Trouble> {
    let number = |result: &L::Int| {
        let hex = library.to_hex(result);
        let unnormalised = |what: &str| {
            Trouble::new(Symptom::Unnormalised, &format!("a result that {what}: {hex}"))
        };
        let number =
            Number::from_hex(&hex).ok_or_else(|| unnormalised("does not print as a number"))?;
        if number.is_negative() != hex.starts_with('-') {
            return Err(Trouble::negative_zero(&hex));
        }
        // A negative zero or a leading zero limb prints well, but spoils later operations.
        let same = library.compare(result, &library.parse_hex(&hex)).is_eq();
        same.then_some(number).ok_or_else(|| unnormalised("differs from its own digits, read back"))
    };
    Ok(match output {
        Output::Numbers(results) => {
            Answer::Numbers(results.iter().map(number).collect::<Result<_, _>>()?)
        }
        Output::Machine(value) => Answer::of([Number::small(value)]),
        Output::Text(text) => Answer::Text(text),
        Output::NoInverse => Answer::None,
    })
}
